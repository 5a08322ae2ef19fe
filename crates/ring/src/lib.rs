//! Polynomials in `Z_Q[X] / (X^N + 1)`, with `Q` a product of primes below 2^30.
//!
//! A [`Poly`] has one limb for each prime. Limbs are always in the NTT domain and in Montgomery
//! form, so sums and products are pointwise; coefficients appear only inside a conversion.
//!
//! This is a part of `covertlab-core` with no stable interface: depend on that crate instead. It
//! stands alone so that a browser gets these loops compiled for speed, and the rest for size.
#![cfg_attr(not(any(test, feature = "typescript")), no_std)]

extern crate alloc;

mod accumulate;
mod automorphism;
mod basis;
mod coefficients;
mod combine;
mod generator;
mod lines;
mod modulus;
mod ntt;
pub mod parallel;
mod poly;
mod primes;
mod sample;
mod scale;
mod seeded;
mod simd;
mod tensor;
#[cfg(test)]
mod tests;
mod work;

use alloc::vec::Vec;
use core::ops::Range;

pub use accumulate::{Lazy, Scalar, Term};
pub use automorphism::{Automorphism, SLOT_GENERATOR};
pub use generator::Generator;
pub use ntt::bit_reverse;
pub use poly::Poly;
pub use primes::ntt_primes;
pub use sample::{ERROR_DEVIATION, Small};
pub use seeded::Seed;
pub use tensor::Operand;
pub use work::Work;

use lines::LINE;
use modulus::Modulus;
use ntt::NttTable;
use poly::Limb;
use simd::Backend;
use work::Meter;

/// Below this degree a limb is done sooner than another thread wakes up.
const PARALLEL_DEGREE: usize = 1 << 13;

/// Lines in a tile, the part of a limb that is worked on at a time: 32 KiB.
const TILE: usize = 512;

/// The degree and the primes, with their tables. A *basis* is a list of indices into the primes.
pub struct Ring {
    degree: usize,
    tables: Vec<NttTable>,
    backend: Backend,
    meter: Meter,
}

impl Ring {
    /// The primes must be distinct, between 2^29 and 2^30, and 1 modulo `2 * degree`.
    pub fn new(degree: usize, primes: &[u32]) -> Self {
        Self {
            degree,
            tables: parallel::map(primes.to_vec(), |q| NttTable::new(Modulus::new(q), degree)),
            backend: Backend::detect(),
            meter: Meter::default(),
        }
    }

    fn modulus(&self, prime: usize) -> Modulus {
        self.tables[prime].modulus()
    }

    /// Makes a polynomial limb by limb, so that each stays in the cache while `fill` works on it.
    fn build(&self, basis: &[usize], fill: impl Fn(&mut Limb) + Sync) -> Poly {
        let make = |prime| {
            let mut limb = Limb::zero(prime, self.degree);
            fill(&mut limb);
            limb
        };
        Poly::new(if self.degree >= PARALLEL_DEGREE {
            parallel::map(basis.to_vec(), make)
        } else {
            basis.iter().copied().map(make).collect()
        })
    }

    fn update(&self, poly: &mut Poly, change: impl Fn(&mut Limb) + Sync) {
        self.for_each(poly.limbs_mut(), change);
    }

    fn for_each<T: Send>(&self, items: &mut [T], job: impl Fn(&mut T) + Sync) {
        if self.degree >= PARALLEL_DEGREE {
            parallel::for_each(items, job);
        } else {
            items.iter_mut().for_each(job);
        }
    }

    fn threads(&self) -> usize {
        if self.degree >= PARALLEL_DEGREE { parallel::threads() } else { 1 }
    }

    fn all_lines(&self) -> Range<usize> {
        0..self.degree / LINE
    }

    fn tile_length(&self) -> usize {
        TILE.min(self.all_lines().len())
    }

    fn tiles(&self) -> impl Iterator<Item = Range<usize>> {
        let length = self.tile_length();
        self.all_lines().step_by(length).map(move |first| first..first + length)
    }

    fn forward(&self, limb: &mut Limb) {
        self.meter.count_ntt();
        self.tables[limb.prime].forward(self.backend, limb.values_mut());
    }

    /// Back to coefficients, each multiplied by `factor`.
    fn inverse(&self, limb: &mut Limb, factor: u32) {
        self.meter.count_ntt();
        self.tables[limb.prime].inverse(self.backend, limb.values_mut(), factor);
    }
}
