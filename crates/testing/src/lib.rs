//! What the tests of several crates share.

use proptest::test_runner::{Config, RngSeed};

/// A few cases, and the same ones in every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..Config::default() }
}

/// Pearson's test, at five standard deviations of the statistic. Rare outcomes are pooled.
#[track_caller]
pub fn assert_distribution(counts: &[usize], probabilities: &[f64]) {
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
