//! The canonical embedding, between slots and coefficients.
//!
//! With `n` slots, a plaintext is a polynomial `m` of degree below `2n`, and slot `j` holds
//! `m(zeta^(5^j))` for `zeta = exp(2 pi i / 4n)`. As `5^j = 4t + 1`, that is entry `t` of the
//! discrete Fourier transform of `(m_k + i m_(k+n)) zeta^k`. With `n < N/2` (sparse packing) the
//! transform is short, and the `n` values repeat through all `N/2` slots.

use alloc::{vec, vec::Vec};
use core::f64::consts::PI;

use covertlab_ring::{SLOT_GENERATOR, bit_reverse};
use nalgebra::Complex;

pub(super) struct Encoder {
    /// `exp(pi i k / N)` for `k < N`.
    roots: Vec<Complex<f64>>,
}

impl Encoder {
    pub(super) fn new(degree: usize) -> Self {
        let root = |k| {
            let (sin, cos) = libm::sincos(PI * k as f64 / degree as f64);
            Complex::new(cos, sin)
        };
        Self { roots: (0..degree).map(root).collect() }
    }

    /// Pads `values` with zeros to a power of two.
    pub(super) fn encode(&self, values: &[f64], scale: f64) -> Vec<f64> {
        let slots = values.len().next_power_of_two();
        let mut spectrum = vec![Complex::new(0.0, 0.0); slots];
        for (position, &value) in positions(slots).zip(values) {
            spectrum[bit_reverse(position, slots)].re = value;
        }
        // For real values, the inverse transform is the conjugate of the forward one.
        self.transform(&mut spectrum);
        let mut coefficients = vec![0.0; 2 * slots];
        for (k, entry) in spectrum.iter().enumerate() {
            let pair = (entry * self.root(k, 2 * slots)).conj() * (scale / slots as f64);
            coefficients[k] = libm::rint(pair.re);
            coefficients[k + slots] = libm::rint(pair.im);
        }
        coefficients
    }

    pub(super) fn decode(&self, coefficients: &[f64], scale: f64) -> Vec<f64> {
        let slots = coefficients.len() / 2;
        let twisted = |k: usize| {
            Complex::new(coefficients[k], coefficients[k + slots]) * self.root(k, 2 * slots)
        };
        let mut spectrum: Vec<_> = (0..slots).map(|k| twisted(bit_reverse(k, slots))).collect();
        self.transform(&mut spectrum);
        positions(slots).map(|position| spectrum[position].re / scale).collect()
    }

    /// `exp(pi i k / half_turn)`.
    #[inline(always)]
    fn root(&self, k: usize, half_turn: usize) -> Complex<f64> {
        self.roots[k * (self.roots.len() >> half_turn.ilog2())]
    }

    /// A radix-2 FFT, from bit-reversed to natural order.
    fn transform(&self, values: &mut [Complex<f64>]) {
        for half in (0..values.len().ilog2()).map(|layer| 1 << layer) {
            for block in values.chunks_exact_mut(2 * half) {
                let (low, high) = block.split_at_mut(half);
                for (k, (x, y)) in low.iter_mut().zip(high).enumerate() {
                    let product = *y * self.root(k, half);
                    (*x, *y) = (*x + product, *x - product);
                }
            }
        }
    }
}

/// For each slot, its entry `t` of the transform.
fn positions(slots: usize) -> impl Iterator<Item = usize> {
    let next = move |power: &usize| Some((power * SLOT_GENERATOR) & (4 * slots - 1));
    core::iter::successors(Some(1), next).take(slots).map(|power| power / 4)
}
