//! The matrix exponential. nalgebra's needs `std`, and does not balance.

use nalgebra::{DMatrix, DVector};

use super::balance::{complete_sizes, nearest_power_of_two, rescaled};
use crate::decimal::power_of_two;

/// How far two ways to the result may differ, against its largest scaled entry.
const TOLERANCE: f64 = 1e-8;

/// `None` if the result overflows, or is lost in rounding. `known` is as for [`complete_sizes`].
pub(super) fn exponential(matrix: &DMatrix<f64>, known: &DVector<f64>) -> Option<DMatrix<f64>> {
    let sizes = complete_sizes(matrix, known, matrix.nrows()).map(nearest_power_of_two);
    let scaled = rescaled(matrix, &sizes, &sizes);
    // A third is rounded differently at every step, so its cube shows what rounding has done.
    let (whole, third) = (by_squaring(&scaled), by_squaring(&(scaled / 3.0)));
    let allowed = TOLERANCE * whole.amax();
    let agrees = (&third * &third * &third - &whole).iter().all(|gap| libm::fabs(*gap) <= allowed);
    let back = sizes.map(f64::recip);
    let result = rescaled(&whole, &back, &back);
    (agrees && result.iter().all(|entry| entry.is_finite())).then_some(result)
}

/// A Taylor series for a fraction of the matrix, squared again and again. It carries `exp - I`,
/// or the slow modes of a stiff plant would vanish beside the ones of `I`.
fn by_squaring(matrix: &DMatrix<f64>) -> DMatrix<f64> {
    let bound = matrix.amax() * matrix.nrows() as f64;
    let squarings = libm::ceil(libm::log2(bound) + 1.0).clamp(0.0, 1023.0);
    let small = matrix / power_of_two(squarings);
    let identity = DMatrix::identity(small.nrows(), small.ncols());
    let series =
        (2..=18).rev().fold(identity.clone(), |sum, k| &identity + &small * sum / f64::from(k));
    identity + (0..squarings as usize).fold(small * series, |less, _| &less * &less + less * 2.0)
}
