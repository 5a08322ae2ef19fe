//! What the unit tests share.

pub(crate) use covertlab_testing::{assert_distribution, seeded};
use nalgebra::DMatrix;

use crate::Random;
use crate::linalg::distance;

pub(crate) fn random_values(count: usize, random: &mut Random) -> Vec<f64> {
    (0..count).map(|_| random.between(-1.0, 1.0)).collect()
}

pub(crate) fn random_matrix(rows: usize, columns: usize, random: &mut Random) -> DMatrix<f64> {
    DMatrix::from_vec(rows, columns, random_values(rows * columns, random))
}

/// `actual` may go on with padding.
#[track_caller]
pub(crate) fn assert_close(actual: &[f64], expected: &[f64], tolerance: f64) {
    assert!(actual.len() >= expected.len(), "{actual:?} is shorter than {expected:?}");
    let error = distance(actual, expected);
    assert!(error <= tolerance, "off by {error:e}: {actual:?} is not {expected:?}");
}
