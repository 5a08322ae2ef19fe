//! Solving `G w = t` with sums and products alone.

use alloc::vec::Vec;

use super::{DiagonalMatrix, Result, SlotArithmetic, Symmetric};
use crate::decimal::power_of_two;

/// The iteration stops at a relative error of one over this.
const ACCURACY: f64 = 1e8;

/// A Chebyshev iteration for a symmetric `G` with eigenvalues between known bounds.
///
/// `Z = r I - c G` has its spectrum in `[-1, 1]`, and `c G w = (r I - Z) w`. Multiplying that
/// equation by `2 (r I + Z)` gives one of the same form, with `2 r^2 - 1` for `r` and `2 Z^2 - I`
/// for `Z`. So `r` is squared each time while `Z` stays bounded, until `w` is the right-hand side
/// over `r`. Each iteration takes one level, and about half as many are needed as by Newton-Schulz.
pub(crate) struct Chebyshev {
    c: f64,
    r: f64,
    pub(crate) iterations: usize,
}

impl Chebyshev {
    /// With this as its upper bound, a matrix needs no scaling, which saves a level and some noise.
    pub(crate) const UNSCALED: f64 = 1.999;

    pub(crate) fn new([low, high]: [f64; 2]) -> Self {
        // Scaling by a whole number costs no level.
        let c = if high <= 2.0 { libm::floor(2.0 / high) } else { 2.0 / high };
        // With r = cosh(angle), each iteration doubles the angle.
        let (start, goal) = (2.0 * libm::asinh(libm::sqrt(c * low / 2.0)), libm::acosh(ACCURACY));
        let iterations = libm::ceil(libm::log2(goal / start)).clamp(1.0, 1024.0);
        // Starting a little lower ends exactly at the goal; far beyond it, the factor would be tiny.
        Self { c, r: libm::cosh(goal / power_of_two(iterations)), iterations: iterations as usize }
    }

    /// `G^-1 t` is this times the result of [`Self::solve`]. Applying it would cost a level, so
    /// that is left to the caller, who has operands with levels to spare.
    pub(crate) fn factor(&self) -> f64 {
        let (c, r) =
            (0..self.iterations).fold((self.c, self.r), |(c, r), _| (2.0 * c, 2.0 * r * r - 1.0));
        c / r
    }

    /// `G^-1 t`, up to [`Self::factor`]. Only the upper diagonals of `G` are read, and only its
    /// first `rank` rows are not padding. `begin` is called with the number of each iteration.
    pub(crate) fn solve<A: SlotArithmetic>(
        &self,
        slots: &A,
        g: &DiagonalMatrix<A::Vector>,
        rank: usize,
        t: &A::Vector,
        begin: impl Fn(usize),
    ) -> Result<A::Vector> {
        self.iterate(slots, g, rank, t.clone(), |matrix, v| matrix.times_vector(slots, v), begin)
    }

    /// [`solve`](Self::solve), for any right-hand side that `times` can multiply by a matrix.
    pub(super) fn iterate<A: SlotArithmetic, T>(
        &self,
        slots: &A,
        g: &DiagonalMatrix<A::Vector>,
        rank: usize,
        mut v: T,
        times: impl Fn(&DiagonalMatrix<A::Vector>, &T) -> Result<T>,
        begin: impl Fn(usize),
    ) -> Result<T> {
        let mut r = self.r;
        // The padding stays at zero, within [-1, 1]; at r it would amplify the noise.
        let shift: Vec<_> = (0..g.rows).map(|row| if row < rank { r } else { 0.0 }).collect();
        let mut upper = g.map(|d| slots.scale(d, -self.c))?.plus_diagonal(slots, &shift)?;
        for iteration in 1..=self.iterations {
            begin(iteration);
            let z = Symmetric::from_upper(slots, upper.clone())?;
            v = times(&z.matrix.plus_diagonal(slots, &[r])?, &v)?;
            if iteration < self.iterations {
                let square = z.upper_square(slots)?;
                upper = square.map(|d| slots.scale(d, 2.0))?.plus_diagonal(slots, &[-1.0])?;
            }
            r = 2.0 * r * r - 1.0;
        }
        Ok(v)
    }
}
