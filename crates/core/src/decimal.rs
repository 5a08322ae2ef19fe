//! Round numbers: powers of two, and those that print as a person would write them.

/// Exact for a whole `exponent`. `libm::exp2` would add a table of 4 KB to the page.
pub(crate) fn power_of_two(exponent: f64) -> f64 {
    libm::pow(2.0, exponent)
}

/// Rounded as the decimal literal is, so that it prints as one.
pub(crate) fn times_power_of_ten(digit: f64, exponent: f64) -> f64 {
    let magnitude = libm::pow(10.0, libm::fabs(exponent));
    if exponent < 0.0 { digit / magnitude } else { digit * magnitude }
}

/// The largest number of one digit that is not above `value`.
pub(crate) fn round_down(value: f64) -> f64 {
    let exponent = libm::floor(libm::log10(value));
    times_power_of_ten(libm::floor(times_power_of_ten(value, -exponent)).max(1.0), exponent)
}
