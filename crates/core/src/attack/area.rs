//! A forger with one level. It is ours, not the paper's; Cheon and Jang break other replication
//! checks in a like way (<https://arxiv.org/abs/2502.12628>).
//!
//! Take the first two entries of each of the four blocks as a point. The three points other than a
//! challenge's include both replicas, so they span no area. Those other than a replica's do. That
//! area is a change which lands in the replicas alone, and it is the same in both if they are
//! neighbours: in 4 of the 6 placements.

use alloc::boxed::Box;
use alloc::sync::Arc;

use super::{Arm, Briefing, Channel, Interceptor, Kit, Needs, Passage, SideInformation, Tactic};
use crate::ckks::{KeyRequest, Parameters};
use crate::control::REQUEST_LEVEL;
use crate::error::ensure;
use crate::linalg::circuit::Cost;
use crate::linalg::{self, Scheme, SlotArithmetic, max_norm, rotate};
use crate::{Monitor, Random, Result};

/// The multiple grows the challenges' noise by about itself times their spread. Up to this product,
/// that stays far below the default epsilon.
const NOISE_GROWTH: f64 = 64.0;
/// The request, three rotations, two sides, and the product's three parts.
const CIPHERTEXTS: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Area {
    /// Rotating `hops` times by `hop` moves on by one block.
    hop: isize,
    hops: isize,
    /// Many lanes make a block's step long, so the table gives it a key for that.
    has_own_keys: bool,
    /// A whole number, which costs no level.
    multiple: f64,
    length: usize,
}

impl Area {
    pub(super) fn new(briefing: &Briefing) -> Result<Self> {
        let Briefing { layout, signals, widths, cloud_rotations, steps, .. } = *briefing;
        ensure!(
            layout.blocks == 4,
            "attack.targeting",
            "area needs verification with lambda = 4: only then do the three blocks beside a \
             challenge always include two equal ones"
        );
        ensure!(
            layout.signals >= 2,
            "attack.targeting",
            "area needs two entries of a request that vary, to make a point in the plane, but this \
             loop has one output and a static controller"
        );
        let (step, has_own_keys) = (layout.block_step(), layout.lanes > 1);
        let divisors = cloud_rotations.iter().copied().filter(|&hop| hop > 0 && step % hop == 0);
        let hop = if has_own_keys { step } else { divisors.max().unwrap_or(1) };

        // No area is larger than the challenges' rectangle, which is to give the attack's size.
        let size = max_norm(signals.a_u.iter().flatten().copied()) / layout.response_units[0];
        let most = NOISE_GROWTH / widths[0].max(widths[1]);
        let multiple = libm::rint((size / (widths[0] * widths[1])).min(most)).max(1.0);
        Ok(Self {
            hop,
            hops: step / hop,
            has_own_keys,
            multiple,
            length: signals.length().min(steps),
        })
    }

    /// In the first slot of each block, `det(b - a, c - a)` of the three blocks after it.
    fn areas<A: SlotArithmetic>(&self, slots: &A, w: &A::Vector) -> linalg::Result<A::Vector> {
        let next =
            |w: &A::Vector| (0..self.hops).try_fold(w.clone(), |w, _| rotate(slots, &w, self.hop));
        let a = next(w)?;
        let b = next(&a)?;
        let c = next(&b)?;
        let minus_a = slots.scale(&a, -1.0)?;
        let (side, other) =
            (slots.scale(&slots.add(&b, &minus_a)?, self.multiple)?, slots.add(&c, &minus_a)?);
        let minus_other = slots.scale(&other, -1.0)?;
        slots.rotated_dot(&[
            (&side, &slots.hoist(&other), 1),
            (&minus_other, &slots.hoist(&side), 1),
        ])
    }
}

impl Tactic for Area {
    fn needs(&self) -> Needs {
        let keys = self.has_own_keys.then(|| KeyRequest {
            level: REQUEST_LEVEL,
            relinearization: Some(REQUEST_LEVEL - 1),
            rotations: [1, self.hop].into(),
            ..KeyRequest::default()
        });
        Needs { keys: keys.into_iter().collect(), ..Needs::default() }.holding(CIPHERTEXTS)
    }

    fn cost(&self, parameters: &Parameters) -> Cost {
        let (needs, steps) = (self.needs(), self.length);
        Cost {
            additions: 4 * steps,
            plaintext_products: 3 * steps,
            ciphertext_products: 2 * steps,
            rotations: (3 * self.hops as usize + 2) * steps,
            relinearizations: steps,
            rescales: steps,
            keys: needs.key_count(),
            depth: 1,
            memory_bytes: needs.memory_bytes(parameters),
            ..Cost::default()
        }
    }

    fn side_information(&self) -> SideInformation {
        SideInformation { area_multiple: Some(self.multiple), ..SideInformation::default() }
    }

    fn follows_the_guess(&self) -> bool {
        false
    }
}

impl<S: Scheme> Arm<S> for Area {
    fn arm(
        &self,
        kit: &Kit<S>,
        _: &mut Random,
        _: &mut dyn FnMut(),
    ) -> Result<Box<dyn Interceptor<S::Vector>>> {
        Ok(Box::new(Forger::<S> {
            area: *self,
            evaluator: Arc::clone(&kit.evaluator),
            areas: None,
        }))
    }
}

struct Forger<S: Scheme> {
    area: Area,
    evaluator: Arc<S::Evaluator>,
    /// From this step's request.
    areas: Option<S::Vector>,
}

impl<S: Scheme> Interceptor<S::Vector> for Forger<S> {
    fn intercept(
        &mut self,
        at: Passage,
        message: &S::Vector,
        _: &mut dyn Monitor,
    ) -> Result<S::Vector> {
        if let Some(areas) = self.areas.take() {
            return Ok(self.evaluator.add(message, &areas)?);
        }
        if at.channel == Channel::Request && (0..self.area.length as i64).contains(&at.k) {
            self.areas = Some(self.area.areas(&*self.evaluator, message)?);
        }
        Ok(message.clone())
    }
}
