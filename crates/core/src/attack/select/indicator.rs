//! From a request to 1 in its replicas and 0 in its challenges, by sums and products alone.
//!
//! ```text
//! equal(i, j) = (1 - |w_i - w_j|^2 / R^2) ^ (2^t)
//! x_i         = the sum of equal(i, j) over the other blocks j, over (lambda/2 - 1)
//! indicator_i = 3 x_i^2 - 2 x_i^3
//! ```
//!
//! The last polynomial is flat at 0 and at 1, so it squares the noise that the power has grown.

use alloc::vec::Vec;

use crate::Result;
use crate::attack::{Briefing, MessageLayout, Selection};
use crate::decimal::power_of_two;
use crate::error::ensure;
use crate::linalg::{self, SlotArithmetic, rotate, sum_of_rotations};

/// Two points are told apart once `equal` is below `exp(-this)`.
const CONTRAST: f64 = 18.0;
/// Each squaring doubles the noise. After more than these, its square would pass epsilon.
const MAX_SQUARINGS: usize = 26;
/// The chance of a failed step that each of its two causes may have.
const FAILURES: f64 = 0.01;

#[derive(Clone, Copy)]
pub(super) struct Indicator {
    pub(super) selection: Selection,
    /// A challenge that is drawn twice has `x = 1 / (lambda/2 - 1)`. Where that is common, `x` is
    /// squared this often, which takes it to zero.
    sharpenings: usize,
}

impl Indicator {
    pub(super) fn new(
        &Briefing { layout, widths, reach, challenges, .. }: &Briefing,
    ) -> Result<Self> {
        let half = (layout.blocks / 2) as f64;
        let challenge_pairs = half * (half - 1.0) / 2.0;
        let sharpens = half > 2.0 && challenge_pairs / challenges as f64 > FAILURES;
        let sharpenings = if sharpens {
            libm::ceil(libm::log2(CONTRAST / libm::log(half - 1.0))) as usize
        } else {
            0
        };
        let pairs = half + if sharpens { 0.0 } else { challenge_pairs };

        let radius =
            widths.iter().zip(reach).map(|(width, reach)| width + reach).fold(0.0, libm::hypot);
        // An estimate of the chance that two different blocks are too close to tell apart.
        let confusion = |squarings: usize| {
            let blur = radius * libm::sqrt(CONTRAST / power_of_two(squarings as f64));
            pairs * widths.iter().map(|width| (2.0 * blur / width).min(1.0)).product::<f64>()
        };
        let most = MAX_SQUARINGS - sharpenings;
        ensure!(
            confusion(most) < 0.5,
            "attack.inputs",
            "move the plant so far beyond the challenges' range that select could not tell the \
             challenges apart. It needs a smaller push"
        );
        let squarings =
            (1..most).find(|&squarings| confusion(squarings) <= FAILURES).unwrap_or(most);
        Ok(Self { selection: Selection { radius, squarings }, sharpenings })
    }

    /// The indicator of each block, in the slots of `y` and of `u`.
    pub(super) fn of<A: SlotArithmetic>(
        &self,
        slots: &A,
        layout: &MessageLayout,
        request: &A::Vector,
    ) -> linalg::Result<A::Vector> {
        let (step, period) = (layout.block_step(), layout.blocks.next_power_of_two());
        let (mut shifted, mut ahead) = (request.clone(), Vec::new());
        for shift in 1..=period / 2 {
            shifted = rotate(slots, &shifted, step)?;
            let difference = slots.add(request, &slots.scale(&shifted, -1.0)?)?;
            ahead.push(self.equal(slots, layout, &difference, shift)?);
        }
        // A comparison with a block ahead also serves that block, once it is rotated there.
        let mut behind = None;
        for equal in ahead.iter().rev().skip(1) {
            let sum = slots.add_optional(behind, Some(equal.clone()))?;
            behind = sum.map(|sum| rotate(slots, &sum, -step)).transpose()?;
        }
        let x = ahead
            .iter()
            .skip(1)
            .chain(&behind)
            .try_fold(ahead[0].clone(), |sum, x| slots.add(&sum, x))?;

        let x = squared(slots, x, self.sharpenings)?;
        let falling = slots.add_plain(&slots.scale(&x, -2.0)?, &[3.0])?;
        let indicator =
            slots.rotated_dot(&[(&squared(slots, x, 1)?, &slots.hoist(&falling), 0)])?;
        sum_of_rotations(slots, indicator, layout.inputs.max(layout.outputs), -1)
    }

    /// `equal(i, i + shift) / (lambda/2 - 1)` in the first slot of each block, and 0 elsewhere.
    fn equal<A: SlotArithmetic>(
        &self,
        slots: &A,
        layout: &MessageLayout,
        difference: &A::Vector,
        shift: usize,
    ) -> linalg::Result<A::Vector> {
        let Selection { radius, squarings } = self.selection;
        let distance =
            sum_of_rotations(slots, squared(slots, difference.clone(), 1)?, layout.signals, 1)?;
        // The blocks of zeros that fill a message up are compared with nothing.
        let has_partner = |place: &usize| {
            (place / layout.lanes + shift) % layout.blocks.next_power_of_two() < layout.blocks
        };
        let mask = |value| {
            layout.packing().spread(&[value], layout.every_place().into_iter().filter(has_partner))
        };
        // Dividing before the squarings, by this root, costs no level.
        let root = libm::pow((layout.blocks / 2 - 1) as f64, -power_of_two(-(squarings as f64)));
        let falloff = slots.plain_dot(&[(&distance, &mask(-root / (radius * radius)))])?;
        squared(slots, slots.add_plain(&falloff, &mask(root))?, squarings)
    }
}

fn squared<A: SlotArithmetic>(slots: &A, x: A::Vector, times: usize) -> linalg::Result<A::Vector> {
    (0..times).try_fold(x, |x, _| slots.rotated_dot(&[(&x, &slots.hoist(&x), 0)]))
}
