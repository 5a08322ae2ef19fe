//! Helpers for readable vectors and matrices.

use nalgebra::{DMatrix, Dyn, SVD};

/// The largest magnitude, or NaN if there is one.
pub(crate) fn max_norm(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().map(libm::fabs).max_by(f64::total_cmp).unwrap_or(0.0)
}

/// The max-norm of `a - b`, over the entries that both have.
pub(crate) fn distance(a: &[f64], b: &[f64]) -> f64 {
    max_norm(a.iter().zip(b).map(|(a, b)| a - b))
}

/// In no particular order. `None` if an entry is too large, where the iteration would not end.
pub(crate) fn singular_decomposition(matrix: DMatrix<f64>) -> Option<SVD<f64, Dyn, Dyn>> {
    let finite = matrix.norm().is_finite();
    finite.then(|| SVD::try_new_unordered(matrix, true, true, 5.0 * f64::EPSILON, 10_000)).flatten()
}
