//! Moving between bases: extending a residue to more primes, and dividing by some of them.

use alloc::vec::Vec;

use crate::poly::{Limb, Poly};
use crate::{Lazy, Ring};

/// The coefficients of a polynomial modulo `S`, as the integers nearest to zero:
/// `x = sum_i y_i S/s_i - v S` (Halevi, Polyakov and Shoup, <https://eprint.iacr.org/2018/117>).
/// Any other prime can reduce that sum.
///
/// This holds `y_i = x (S/s_i)^-1` modulo each prime `s_i` of `S`. From those follows
/// `v = round(sum_i y_i / s_i)`.
struct Lifted(Poly);

impl Ring {
    /// The residue of `poly` modulo the primes of `digit`, centred and extended to `basis`.
    pub fn extend(&self, poly: &Poly, digit: &[usize], basis: &[usize]) -> Poly {
        let lifted = self.lift(poly.part(digit));
        let others: Vec<_> = basis.iter().copied().filter(|prime| !digit.contains(prime)).collect();
        self.convert(&lifted, &others, |_| 1, |_| ()).joined(poly.part(digit))
    }

    /// Divides `poly` by the product of its primes from `first` on, and rounds.
    pub fn divide(&self, mut poly: Poly, first: usize) -> Poly {
        let remainder = poly.split_off(first);
        let divisor = remainder.basis();
        let inverse = |prime| self.inverse_modulo(&divisor, prime);
        let negated = |prime| self.modulus(prime).neg(inverse(prime));
        self.convert(&self.lift(remainder), &poly.basis(), negated, |limb| {
            let (prime, dividend) = (limb.prime, poly.limb(limb.prime).lines());
            self.add_multiple(prime, limb.lines_mut(), dividend, inverse(prime));
        })
    }

    /// [`divide`](Self::divide), for a polynomial modulo `basis` that is never stored whole.
    pub fn divide_lazy(&self, lazy: &Lazy, basis: &[usize], first: usize) -> Poly {
        let (kept, divisor) = basis.split_at(basis.partition_point(|&prime| prime < first));
        let remainder = self.lift(self.sum(divisor, &lazy.terms));
        let minus_one = |prime| self.modulus(prime).neg(1);
        self.convert(&remainder, kept, minus_one, |limb| {
            self.add_terms(limb, &lazy.terms);
            self.scale(limb, self.inverse_modulo(divisor, limb.prime), 0);
            // Rounding commutes with the map, which has fewer limbs to move afterwards.
            if let Some(map) = lazy.map {
                let unmapped = core::mem::replace(limb, Limb::zero(limb.prime, self.degree));
                self.gather(map, unmapped.lines(), self.all_lines(), limb.lines_mut());
            }
        })
    }

    fn lift(&self, mut poly: Poly) -> Lifted {
        self.meter.count_conversion();
        let basis = poly.basis();
        self.update(&mut poly, |limb| {
            let modulus = self.modulus(limb.prime);
            let others: Vec<_> = basis.iter().copied().filter(|&p| p != limb.prime).collect();
            let cofactor = self.product_modulo(&others, limb.prime);
            self.inverse(limb, modulus.inverse(modulus.montgomery(cofactor)));
        });
        Lifted(poly)
    }

    /// `factor(prime)` times the lifted polynomial, modulo each of `primes`. Each limb goes
    /// through `finish` while it is in the cache.
    fn convert(
        &self,
        lifted: &Lifted,
        primes: &[usize],
        factor: impl Fn(usize) -> u32 + Sync,
        finish: impl Fn(&mut Limb) + Sync,
    ) -> Poly {
        let weights = lifted.0.limbs();
        let factors = |prime| self.cofactors(weights, prime, factor(prime));
        let share = primes.len().div_ceil(self.threads()).max(1);
        let mut shares: Vec<_> = primes.chunks(share).map(|primes| (primes, Vec::new())).collect();
        self.for_each(&mut shares, |(primes, limbs)| {
            *limbs = self.combine(weights, primes, factors);
            for limb in limbs {
                self.forward(limb);
                finish(limb);
            }
        });
        Poly::new(shares.into_iter().flat_map(|(_, limbs)| limbs).collect())
    }

    /// `factor` times each `S/s_i`, and then times `-S`, modulo `prime`.
    fn cofactors(&self, weights: &[Limb], prime: usize, factor: u32) -> Vec<u32> {
        let modulus = self.modulus(prime);
        // S/s_i is the product of the primes before s_i and of those after it.
        let (mut cofactors, mut before) = (Vec::new(), modulus.montgomery(factor));
        for weight in weights {
            cofactors.push(before);
            before = modulus.mul(before, self.modulus(weight.prime).value());
        }
        let mut after = 1;
        for (weight, cofactor) in weights.iter().zip(&mut cofactors).rev() {
            *cofactor = modulus.mul(*cofactor, after);
            after = modulus.mul(after, self.modulus(weight.prime).value());
        }
        cofactors.push(modulus.neg(before));
        cofactors
    }
}
