//! Sizes for signals, from the gains that link them.
//!
//! Osborne's balancing, which LAPACK uses, leaves a triangular matrix as it is. Following the
//! strongest paths through the matrix's graph works for any pattern of zeros. It is done in
//! logarithms, so nothing overflows and nothing cancels.

use alloc::vec::Vec;

use nalgebra::{DMatrix, DVector};

use crate::decimal::power_of_two;

/// Keeps the ratio of any two sizes finite.
const MAX_LOG_SIZE: f64 = 500.0;
const MAX_SWEEPS: usize = 100;
/// The logarithm of a missing link, or of an unknown size.
const NONE: f64 = f64::NEG_INFINITY;

/// A positive size for each signal, where `links[(i, j)]` is the gain from signal `j` to signal `i`.
/// The first `states` signals may feed each other; the others are only read from them.
///
/// A signal is at least as large as `known` says, and as each term that is added to it. One that
/// nothing known feeds gets the size at which it starts to matter to the others. No scaled gain is
/// then above 1, or between states above the strongest cycle's mean gain, which no scaling changes.
pub(super) fn complete_sizes(
    links: &DMatrix<f64>,
    known: &DVector<f64>,
    states: usize,
) -> DVector<f64> {
    let mut gains = links.map(log_size);
    let growth = strongest_cycle(&gains).max(0.0);
    gains.rows_mut(0, states).add_scalar_mut(-growth);
    let backward = gains.transpose();
    let invert = |size: f64| if size == NONE { NONE } else { -size };
    let unknown = |sizes: &DVector<f64>| sizes.iter().filter(|&&size| size == NONE).count();

    let mut sizes = known.map(log_size);
    loop {
        let before = unknown(&sizes);
        sizes = spread(&backward, spread(&gains, sizes).map(invert)).map(invert);
        let Some(first) = sizes.iter().position(|&size| size == NONE) else {
            return sizes.map(|size| power_of_two(size.clamp(-MAX_LOG_SIZE, MAX_LOG_SIZE)));
        };
        if unknown(&sizes) == before {
            // What is left has no link to the rest, so its common factor changes no gain.
            sizes[first] = 0.0;
        }
    }
}

/// The same map between scaled values, where it yields values in the units `to` from those in `from`.
pub(crate) fn rescaled(
    matrix: &DMatrix<f64>,
    to: &DVector<f64>,
    from: &DVector<f64>,
) -> DMatrix<f64> {
    matrix.map_with_location(|row, column, entry| entry * (from[column] / to[row]))
}

pub(crate) fn nearest_power_of_two(size: f64) -> f64 {
    power_of_two(libm::round(libm::log2(size)))
}

/// Osborne's balancing, for states that all feed each other: the similar matrix in which each row
/// is about as long as its column. Its eigenvalues are less sensitive to rounding.
pub(super) fn balanced(matrix: &DMatrix<f64>) -> DMatrix<f64> {
    // Osborne's sweeps hardly move a long chain. This start makes one symmetric if it can be.
    let n = matrix.nrows();
    let [fed, feeding] =
        [matrix, &matrix.transpose()].map(|links| complete_sizes(links, &DVector::zeros(n), n));
    let sizes = fed.zip_map(&feeding, |fed, feeding| libm::sqrt(fed / feeding));
    let mut matrix = rescaled(matrix, &sizes, &sizes);
    for _ in 0..MAX_SWEEPS {
        let mut settled = true;
        for i in 0..n {
            let (mut row, mut column) = (0.0, 0.0);
            for j in (0..n).filter(|&j| j != i) {
                row += libm::fabs(matrix[(i, j)]);
                column += libm::fabs(matrix[(j, i)]);
            }
            let factor = libm::sqrt(row / column);
            if factor.is_normal() && !(0.9..1.1).contains(&factor) {
                settled = false;
                for j in (0..n).filter(|&j| j != i) {
                    matrix[(i, j)] /= factor;
                    matrix[(j, i)] *= factor;
                }
            }
        }
        if settled {
            break;
        }
    }
    matrix
}

fn log_size(value: f64) -> f64 {
    if value.is_finite() { libm::log2(libm::fabs(value)) } else { NONE }
}

/// The largest term that each signal gets from the others.
fn strongest_terms(gains: &DMatrix<f64>, sizes: &DVector<f64>) -> DVector<f64> {
    DVector::from_fn(sizes.len(), |to, _| {
        gains.row(to).iter().zip(sizes).map(|(gain, size)| gain + size).fold(NONE, f64::max)
    })
}

/// Raises each size to the largest that arrives along any path.
fn spread(gains: &DMatrix<f64>, mut sizes: DVector<f64>) -> DVector<f64> {
    for _ in 0..sizes.len() {
        let raised = strongest_terms(gains, &sizes).zip_map(&sizes, f64::max);
        if raised == sizes {
            break;
        }
        sizes = raised;
    }
    sizes
}

/// The largest mean gain around a cycle, by Karp's theorem.
fn strongest_cycle(gains: &DMatrix<f64>) -> f64 {
    let n = gains.nrows();
    let longer = |walks: &DVector<f64>| Some(strongest_terms(gains, walks));
    let walks: Vec<_> =
        core::iter::successors(Some(DVector::zeros(n)), longer).take(n + 1).collect();
    let mean_to = |end: usize| {
        let means = (0..n).map(|k| (walks[n][end] - walks[k][end]) / (n - k) as f64);
        means.fold(f64::INFINITY, f64::min)
    };
    (0..n).filter(|&end| walks[n][end] > NONE).map(mean_to).fold(NONE, f64::max)
}
