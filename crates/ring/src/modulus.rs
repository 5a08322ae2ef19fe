//! Arithmetic modulo one prime: plain for constants, lane-wise for the kernels.

use crate::simd::Lanes;

/// An odd prime below 2^30, so that four times it fits a `u32` and reductions can be put off.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Modulus(u32);

impl Modulus {
    pub(crate) fn new(q: u32) -> Self {
        Self(q)
    }

    pub(crate) fn value(self) -> u32 {
        self.0
    }

    pub(crate) fn reduce(self, x: u64) -> u32 {
        (x % u64::from(self.0)) as u32
    }

    pub(crate) fn reduce_signed(self, x: i64) -> u32 {
        x.rem_euclid(i64::from(self.0)) as u32
    }

    /// The residue of a whole number of any size.
    pub(crate) fn reduce_float(self, x: f64) -> u32 {
        const WORD: f64 = (1u64 << 32) as f64;
        if libm::fabs(x) < WORD * WORD / 4.0 {
            return self.reduce_signed(x as i64);
        }
        let high = libm::floor(x / WORD);
        let low = (x - high * WORD) as u64;
        self.reduce((u64::from(self.reduce_float(high)) << 32) + low)
    }

    /// The representative nearest to zero.
    pub(crate) fn centered(self, x: u32) -> i64 {
        i64::from(x) - if x > self.0 / 2 { i64::from(self.0) } else { 0 }
    }

    pub(crate) fn add(self, a: u32, b: u32) -> u32 {
        Ord::min(a + b, (a + b).wrapping_sub(self.0))
    }

    pub(crate) fn neg(self, a: u32) -> u32 {
        self.add(self.0 - a, 0)
    }

    pub(crate) fn mul(self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b))
    }

    pub(crate) fn pow(self, base: u32, exponent: u32) -> u32 {
        (0..u32::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    pub(crate) fn inverse(self, a: u32) -> u32 {
        self.pow(a, self.0 - 2)
    }

    /// `a * 2^32`: Montgomery form.
    pub(crate) fn montgomery(self, a: u32) -> u32 {
        self.reduce(u64::from(a) << 32)
    }

    /// `2^-32`, which takes a value out of Montgomery form.
    pub(crate) fn montgomery_inverse(self) -> u32 {
        self.inverse(self.montgomery(1))
    }

    /// `floor(w * 2^32 / q)`, which makes products with a fixed `w` cheap (Shoup).
    pub(crate) fn quotient(self, w: u32) -> u32 {
        ((u64::from(w) << 32) / u64::from(self.0)) as u32
    }

    #[inline(always)]
    pub(crate) fn factor<L: Lanes>(self, w: u32) -> Factor<L> {
        Factor { value: L::splat(w), quotient: L::splat(self.quotient(w)) }
    }

    #[inline(always)]
    pub(crate) fn lanes<L: Lanes>(self) -> LaneModulus<L> {
        // Newton's iteration doubles the correct low bits, and q is its own inverse modulo 8.
        let refine = |x: u32, _| x.wrapping_mul(2u32.wrapping_sub(self.0.wrapping_mul(x)));
        LaneModulus {
            q: L::splat(self.0),
            twice: L::splat(2 * self.0),
            inverse: L::splat((0..4).fold(self.0, refine)),
        }
    }
}

/// A fixed factor with its [`Modulus::quotient`].
#[derive(Clone, Copy)]
pub(crate) struct Factor<L> {
    pub(crate) value: L,
    pub(crate) quotient: L,
}

/// A [`Modulus`] in every lane.
#[derive(Clone, Copy)]
pub(crate) struct LaneModulus<L> {
    q: L,
    pub(crate) twice: L,
    /// `q^-1` modulo 2^32.
    inverse: L,
}

impl<L: Lanes> LaneModulus<L> {
    /// `[0, 4q)` to `[0, 2q)`. If the difference wraps, it is the larger one.
    #[inline(always)]
    pub(crate) fn below_twice(self, x: L) -> L {
        x.min(x.sub(self.twice))
    }

    /// `[0, 2q)` to `[0, q)`.
    #[inline(always)]
    pub(crate) fn below_once(self, x: L) -> L {
        x.min(x.sub(self.q))
    }

    /// `x * factor` in `[0, 2q)`, for any `x`.
    #[inline(always)]
    pub(crate) fn mul_lazy(&self, x: L, factor: &Factor<L>) -> L {
        x.mul_low(factor.value).sub(x.mul_high(factor.quotient.fetch()).mul_low(self.q))
    }

    /// `sum * 2^-32` in `[0, q)`, for a 64-bit `sum` below `2^32 * q`.
    #[inline(always)]
    pub(crate) fn reduced(&self, sum: L::Wide) -> L {
        self.below_once(L::high(sum).add(self.q).sub(self.excess(sum)))
    }

    /// `addend + sum * 2^-32` in `[0, q)`, for `addend < q` and any 64-bit `sum` below `2^32 * 4q`.
    #[inline(always)]
    pub(crate) fn add_reduced(&self, addend: L, sum: L::Wide) -> L {
        let total = self.below_twice(L::high(sum)).add(addend).add(self.q).sub(self.excess(sum));
        self.below_once(self.below_twice(total))
    }

    /// The high half of the multiple of `q` that has the same low half as `sum` (Montgomery).
    #[inline(always)]
    fn excess(&self, sum: L::Wide) -> L {
        L::low(sum).mul_low(self.inverse).mul_high(self.q.fetch())
    }
}
