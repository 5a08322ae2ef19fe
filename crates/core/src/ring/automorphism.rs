//! The maps `X -> X^g`, which only reorder a limb in the NTT domain.

use alloc::vec::Vec;

use super::ntt::bit_reverse;
use super::poly::{Limb, Poly};
use super::{Ring, Term};

/// Its powers modulo `2N` put the slots in order, so `X -> X^5` rotates them by one.
pub(crate) const SLOT_GENERATOR: usize = 5;

/// For each position of a limb, the position that it is read from.
pub(crate) struct Automorphism(Vec<u32>);

impl Ring {
    /// The automorphism that moves slot `i + step` to slot `i`.
    pub(crate) fn rotation(&self, step: isize) -> Automorphism {
        let (degree, mask) = (self.degree, 2 * self.degree - 1);
        let step = step.rem_euclid(degree as isize / 2);
        let g = (0..step).fold(1, |g, _| (g * SLOT_GENERATOR) & mask);
        let source = |position| {
            let exponent = (2 * bit_reverse(position, degree) + 1).wrapping_mul(g) & mask;
            bit_reverse(exponent / 2, degree) as u32
        };
        Automorphism((0..degree).map(source).collect())
    }

    /// `map` applied to the sum of `terms`.
    pub(crate) fn mapped_sum(&self, basis: &[usize], terms: &[Term], map: &Automorphism) -> Poly {
        self.build(basis, |limb| {
            let mut sum = Limb::zero(limb.prime, self.degree);
            self.add_terms(&mut sum, terms);
            map.gather(&sum, limb);
        })
    }

    /// `map` applied to `poly`, leaving no copy of it behind.
    pub(crate) fn mapped(&self, basis: &[usize], poly: &Poly, map: &Automorphism) -> Poly {
        self.build(basis, |limb| map.gather(poly.limb(limb.prime), limb))
    }
}

impl Automorphism {
    fn gather(&self, from: &Limb, to: &mut Limb) {
        let from = from.values();
        for (value, &source) in to.values_mut().iter_mut().zip(&self.0) {
            *value = from[source as usize];
        }
    }
}
