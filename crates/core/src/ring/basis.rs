//! Moving between bases: extending a residue to more primes, and dividing by some of them.

use alloc::vec::Vec;

use super::Ring;
use super::poly::{LINE, Limb, Line, Poly};
use super::simd::{Kernel, Lanes};

/// Fractional bits of the sum that [`Overflow`] rounds; 8 more bits hold its whole part.
const FRACTION_BITS: u32 = 56;

/// The most limbs that one pass over a lifted polynomial makes.
const MAX_GROUP: usize = 32;

/// The coefficients of a polynomial modulo `S`, as the integers nearest to zero:
/// `x = sum_i y_i S/s_i - v S` (Halevi, Polyakov and Shoup). Any other prime can reduce that sum.
struct Lifted {
    /// `y_i = x (S/s_i)^-1` modulo each prime `s_i` of `S`.
    weights: Poly,
    /// `v = round(sum_i y_i / s_i)`.
    overflow: Limb,
}

impl Ring {
    /// The residue of `poly` modulo the primes of `digit`, centred and extended to `basis`.
    pub(crate) fn extend(&self, poly: &Poly, digit: &[usize], basis: &[usize]) -> Poly {
        let lifted = self.lift(poly.part(digit));
        let others: Vec<_> = basis.iter().copied().filter(|prime| !digit.contains(prime)).collect();
        let mut groups: Vec<_> = others
            .chunks(self.group_size(others.len()))
            .map(|primes| (primes, Vec::new()))
            .collect();
        self.for_each(&mut groups, |(primes, limbs)| {
            *limbs = self.convert(&lifted, primes, |_| 1);
            limbs.iter_mut().for_each(|limb| self.forward(limb));
        });
        Poly::new(groups.into_iter().flat_map(|(_, limbs)| limbs).collect())
            .joined(poly.part(digit))
    }

    /// Divides `poly` by the product of its primes from `first` on, and rounds.
    pub(crate) fn divide(&self, mut poly: Poly, first: usize) -> Poly {
        let remainder = poly.split_off(first);
        let divisor = remainder.basis();
        let remainder = self.lift(remainder);
        let inverse = |prime| self.modulus(prime).inverse(self.product_modulo(&divisor, prime));
        let group_size = self.group_size(poly.limbs().len());
        self.for_each(&mut Vec::from_iter(poly.limbs_mut().chunks_mut(group_size)), |limbs| {
            let primes: Vec<_> = limbs.iter().map(|limb| limb.prime).collect();
            let negated = |prime| self.modulus(prime).neg(inverse(prime));
            for (limb, mut quotient) in
                limbs.iter_mut().zip(self.convert(&remainder, &primes, negated))
            {
                self.forward(&mut quotient);
                self.add_multiple(&mut quotient, limb.lines(), inverse(limb.prime));
                *limb = quotient;
            }
        });
        poly
    }

    /// Equal groups of `primes`, as large as may be, and at least one for each thread.
    fn group_size(&self, primes: usize) -> usize {
        primes.div_ceil(primes.div_ceil(MAX_GROUP).next_multiple_of(self.threads()).max(1)).max(1)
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
        let reciprocal =
            |prime| ((1 << FRACTION_BITS) / u64::from(self.modulus(prime).value())) as u32;
        let terms: Vec<_> = poly.limbs().iter().map(|y| (y.lines(), reciprocal(y.prime))).collect();
        let mut overflow = Limb::zero(0, self.degree);
        self.backend.run(Overflow(overflow.lines_mut(), &terms));
        Lifted { weights: poly, overflow }
    }

    /// The coefficients of `factor(prime)` times the lifted polynomial, modulo each of `primes`.
    fn convert(
        &self,
        lifted: &Lifted,
        primes: &[usize],
        factor: impl Fn(usize) -> u32,
    ) -> Vec<Limb> {
        let weights = lifted.weights.limbs();
        let sources: Vec<_> = weights.iter().chain([&lifted.overflow]).map(Limb::lines).collect();
        self.combine(&sources, primes, |prime| {
            let modulus = self.modulus(prime);
            // Each cofactor S/s_i is the product of the primes before s_i and of those after it.
            let (mut cofactors, mut before) = (Vec::new(), modulus.montgomery(factor(prime)));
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
        })
    }
}

/// Rounds a sum of fixed-point products to whole numbers.
struct Overflow<'a>(&'a mut [Line], &'a [(&'a [Line], u32)]);

impl Kernel for Overflow<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self(rounded, terms) = self;
        let shift = L::splat(1 << (64 - FRACTION_BITS));
        for (index, line) in rounded.iter_mut().enumerate() {
            let mut sums = [L::splat_wide(1 << (FRACTION_BITS - 1)); LINE];
            let sums = &mut sums[..LINE / L::WIDTH];
            for (y, reciprocal) in terms {
                let (y, reciprocal) = (&y[index], L::splat(*reciprocal).fetch());
                for (i, sum) in sums.iter_mut().enumerate() {
                    *sum = L::add_wide(*sum, y.vector::<L>(i).mul_wide(reciprocal));
                }
            }
            for (sum, out) in sums.iter().zip(line.0.chunks_exact_mut(L::WIDTH)) {
                L::high(*sum).mul_high(shift.fetch()).store(out);
            }
        }
    }
}
