//! The max-norm, on readable vectors.

/// The largest magnitude, or NaN if there is one.
pub(crate) fn max_norm(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().map(libm::fabs).max_by(f64::total_cmp).unwrap_or(0.0)
}

/// The max-norm of `a - b`, over the entries that both have.
pub(crate) fn distance(a: &[f64], b: &[f64]) -> f64 {
    max_norm(a.iter().zip(b).map(|(a, b)| a - b))
}
