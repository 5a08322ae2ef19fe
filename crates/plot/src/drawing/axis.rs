//! From values to positions, and where the ticks go.

use super::text;

/// A rectangle.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Area {
    pub left: f64,
    pub right: f64,
    pub top: f64,
    pub bottom: f64,
}

impl Area {
    pub fn width(&self) -> f64 {
        self.right - self.left
    }

    pub fn height(&self) -> f64 {
        self.bottom - self.top
    }
}

/// A linear map from the values `low..=high` to the positions `from..=to`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scale {
    pub low: f64,
    pub high: f64,
    pub from: f64,
    pub to: f64,
}

impl Scale {
    pub fn at(&self, value: f64) -> f64 {
        self.from + (value - self.low) / (self.high - self.low) * (self.to - self.from)
    }

    /// The smallest of 1, 2 and 5 times a power of ten that keeps ticks `gap` apart, or a smaller
    /// one if that would leave fewer than two.
    pub fn tick_step(&self, gap: f64) -> f64 {
        let span = self.high - self.low;
        let wanted = (span * gap / (self.to - self.from).abs()).min(span);
        let decade = libm::pow(10.0, wanted.log10().floor());
        let steps = [0.2, 0.5, 1.0, 2.0, 5.0, 10.0].map(|factor| factor * decade);
        let roomy = steps.iter().position(|&step| step >= wanted).unwrap_or(0);
        let has_two = |step: &&f64| self.multiples(**step).count() >= 2;
        *steps[..=roomy].iter().rev().find(has_two).unwrap_or(&steps[0])
    }

    /// The multiples of `step` on the scale, with their labels.
    pub fn ticks(&self, step: f64) -> Vec<(f64, String)> {
        let largest = self.low.abs().max(self.high.abs());
        let scientific = !(1e-3..1e6).contains(&largest);
        self.multiples(step).map(|value| (value, text::to_place(value, step, scientific))).collect()
    }

    fn multiples(&self, step: f64) -> impl Iterator<Item = f64> {
        let first = (self.low / step - 1e-9).ceil() as i64;
        let last = (self.high / step + 1e-9).floor() as i64;
        (first..=last).take(200).map(move |index| index as f64 * step)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(low: f64, high: f64, length: f64) -> Vec<String> {
        let scale = Scale { low, high, from: length, to: 0.0 };
        scale.ticks(scale.tick_step(30.0)).into_iter().map(|(_, label)| label).collect()
    }

    #[test]
    fn ticks_are_round_and_share_their_decimals() {
        assert_eq!(labels(-0.12, 0.3, 150.0), ["−0.1", "0", "0.1", "0.2", "0.3"]);
        assert_eq!(labels(0.0, 4.2e9, 70.0), ["0", "2×10⁹", "4×10⁹"]);
    }

    #[test]
    fn a_short_axis_still_has_two_ticks() {
        assert_eq!(labels(0.47, 0.98, 20.0), ["0.6", "0.8"]);
    }
}
