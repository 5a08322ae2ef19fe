//! The bounds on the Gramian's eigenvalues: the attacker's only side information.

use alloc::format;

use crate::control::Model;
use crate::error::ensure;
use crate::linalg::Singular;
use crate::{Error, Result};

/// The least and the greatest eigenvalue that is not zero.
pub(super) fn extremes(model: &Model, steps: usize) -> Result<[f64; 2]> {
    let singular = Singular::new(&model.reachability(steps));
    let extremes =
        singular.map_or([0.0; 2], |singular| singular.extremes()).map(|value| value * value);
    if extremes.iter().all(|value| value.is_normal()) {
        return Ok(extremes);
    }
    let cause = format!("the Gramian of {steps} steps is zero or overflows, so it has no inverse");
    Err(Error::new("attack.cooldown.steps", cause))
}

/// The `given` bounds if they hold, or the powers of ten that enclose the extremes.
pub(super) fn bounds(given: Option<[f64; 2]>, [least, greatest]: [f64; 2]) -> Result<[f64; 2]> {
    let exponents = [libm::floor(libm::log10(least)), libm::floor(libm::log10(greatest)) + 1.0];
    let enclosing = exponents.map(power_of_ten);
    let Some([low, high]) = given else { return Ok(enclosing) };
    ensure!(
        low <= least && greatest <= high,
        "attack.spectrum",
        "[{low:e}, {high:e}] does not enclose the Gramian's eigenvalues, {least:.2e} to \
         {greatest:.2e}, so the inversion would give garbage; [{:e}, {:e}] does",
        enclosing[0],
        enclosing[1]
    );
    Ok([low, high])
}

/// Rounded as the decimal literal is, so that it prints as one.
fn power_of_ten(exponent: f64) -> f64 {
    let magnitude = libm::pow(10.0, libm::fabs(exponent));
    if exponent < 0.0 { 1.0 / magnitude } else { magnitude }
}
