//! What the unit tests share.

use nalgebra::DMatrix;
use proptest::test_runner::{Config, RngSeed};

use crate::Random;
use crate::linalg::distance;

/// A few cases, and the same ones in every run.
pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2026), ..Config::default() }
}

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

/// Pearson's test, at five standard deviations of the statistic. Rare outcomes are pooled.
#[track_caller]
pub(crate) fn assert_distribution(counts: &[usize], probabilities: &[f64]) {
    assert_eq!(counts.len(), probabilities.len());
    let total = counts.iter().sum::<usize>() as f64;
    let cells = counts.iter().zip(probabilities).map(|(&count, p)| (count as f64, p * total));
    let (mut cells, rare): (Vec<_>, Vec<_>) = cells.partition(|&(_, expected)| expected >= 10.0);
    cells[0] = rare.iter().fold(cells[0], |sum, cell| (sum.0 + cell.0, sum.1 + cell.1));
    let statistic: f64 =
        cells.iter().map(|(seen, expected)| (seen - expected).powi(2) / expected).sum();
    let freedom = (cells.len() - 1) as f64;
    assert!(
        statistic < freedom + 5.0 * (2.0 * freedom).sqrt(),
        "chi-squared {statistic}: {counts:?}"
    );
}
