//! The keys for relinearisation and rotation, and the digits that they multiply.

use alloc::boxed::Box;
use alloc::vec::Vec;

use covertlab_ring::{Automorphism, Lazy, Poly, Ring, Scalar, Seed, Term};
use once_cell::race::OnceBox;

use super::{Ciphertext, Context, limbs_at};

/// An encryption for each digit: a body, and a uniform mask that comes from a seed.
pub(super) struct SwitchingKey {
    pub(super) context: Context,
    pub(super) level: usize,
    /// The number of primes in its `P`, and in each digit.
    pub(super) special: usize,
    pub(super) bodies: Vec<Poly>,
    pub(super) seeds: Vec<Seed>,
    /// Above this level the masks are grown at every use. The first use at or below it stores them.
    pub(super) stored_level: usize,
    pub(super) masks: OnceBox<Vec<Poly>>,
}

impl SwitchingKey {
    /// The terms of both parts of the inner product with `digits`.
    pub(super) fn terms<'a>(&'a self, digits: &'a Digits) -> [Vec<Term<'a>>; 2] {
        let products = |polys: &'a [Poly]| {
            digits.polys.iter().zip(polys).map(|(digit, poly)| Term::Product(digit, poly)).collect()
        };
        let masks = if digits.level <= self.stored_level {
            products(self.masks.get_or_init(|| Box::new(self.grow_masks())))
        } else {
            digits
                .polys
                .iter()
                .zip(&self.seeds)
                .map(|(digit, seed)| Term::Seeded(digit, seed))
                .collect()
        };
        [products(&self.bodies), masks]
    }

    fn grow_masks(&self) -> Vec<Poly> {
        let limbs = limbs_at(self.stored_level);
        let basis = self.context.parameters().basis(self.stored_level, self.special.min(limbs));
        let seeds = &self.seeds[..limbs.div_ceil(self.special)];
        seeds.iter().map(|seed| self.context.ring().grown(seed, &basis)).collect()
    }
}

pub(super) struct RotationKey {
    pub(super) step: isize,
    pub(super) key: SwitchingKey,
    pub(super) map: Automorphism,
}

impl RotationKey {
    /// `ciphertext`, rotated and raised.
    pub(super) fn rotate_raised<'a>(
        &'a self,
        ciphertext: &'a Ciphertext,
        digits: &'a Digits,
    ) -> [Lazy<'a>; 2] {
        let [mut body, mask] = self.key.terms(digits);
        body.push(Term::Multiple(&ciphertext.parts[0], &digits.p));
        [body, mask].map(|terms| Lazy { terms, map: Some(&self.map) })
    }
}

/// A polynomial, ready to be switched.
pub(super) struct Digits {
    pub(super) level: usize,
    /// That of the keys that it was cut for.
    pub(super) special: usize,
    /// The primes of `Q`, and those of `P` that are in use.
    pub(super) basis: Vec<usize>,
    /// The product of the latter.
    pub(super) p: Scalar,
    pub(super) polys: Vec<Poly>,
}

impl Digits {
    pub(super) fn times(mut self, ring: &Ring, factor: &Scalar) -> Self {
        self.polys.iter_mut().for_each(|poly| ring.multiply(poly, factor));
        self
    }
}
