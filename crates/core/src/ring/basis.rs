//! Moving between bases: extending a residue to more primes, and dividing by some of them.

use alloc::vec::Vec;

use super::Ring;
use super::poly::{Limb, Line, Poly};
use super::simd::{Kernel, Lanes};

/// Fractional bits of the sum that [`Overflow`] rounds; 8 more bits hold its whole part.
const FRACTION_BITS: u32 = 56;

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
        self.build(&others, |limb| self.convert(&lifted, 1, limb)).joined(poly.part(digit))
    }

    /// Divides `poly` by the product of its primes from `first` on, and rounds.
    pub(crate) fn divide(&self, mut poly: Poly, first: usize) -> Poly {
        let remainder = poly.split_off(first);
        let divisor = remainder.basis();
        let remainder = self.lift(remainder);
        self.update(&mut poly, |limb| {
            let modulus = self.modulus(limb.prime);
            let inverse = modulus.inverse(self.product_modulo(&divisor, limb.prime));
            let mut quotient = Limb::zero(limb.prime, self.degree);
            self.convert(&remainder, modulus.neg(inverse), &mut quotient);
            self.add_multiples(&mut quotient, &[(limb.lines(), inverse)]);
            *limb = quotient;
        });
        poly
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

    /// Fills a zero limb with `factor` times the lifted polynomial.
    fn convert(&self, lifted: &Lifted, factor: u32, limb: &mut Limb) {
        let modulus = self.modulus(limb.prime);
        let weights = lifted.weights.limbs();
        // Each cofactor S/s_i is the product of the primes before s_i and of those after it.
        let mut terms = Vec::with_capacity(weights.len() + 1);
        let mut before = modulus.montgomery(factor);
        for weight in weights {
            terms.push((weight.lines(), before));
            before = modulus.mul(before, self.modulus(weight.prime).value());
        }
        let mut after = 1;
        for (weight, (_, cofactor)) in weights.iter().zip(&mut terms).rev() {
            *cofactor = modulus.mul(*cofactor, after);
            after = modulus.mul(after, self.modulus(weight.prime).value());
        }
        terms.push((lifted.overflow.lines(), modulus.neg(before)));
        self.meter.count_conversion_products(terms.len());
        self.add_multiples(limb, &terms);
        self.forward(limb);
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
            for (i, out) in line.0.chunks_exact_mut(L::WIDTH).enumerate() {
                let mut sum = L::splat_wide(1 << (FRACTION_BITS - 1));
                for (y, reciprocal) in terms {
                    sum = L::add_wide(sum, y[index].vector::<L>(i).mul_wide(L::splat(*reciprocal)));
                }
                L::high(sum).mul_high(shift).store(out);
            }
        }
    }
}
