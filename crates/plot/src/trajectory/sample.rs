//! The part of a step that a chart shows.

use covertlab_core::sim::{Outcome, Phase, Step};
use serde::Deserialize;

/// A [`Step`] without its messages, its check and its times. A serialised step reads as one, with
/// less time and code than it takes to read it whole.
#[derive(Clone, Debug, Deserialize)]
#[non_exhaustive]
pub struct Sample {
    pub(super) k: i64,
    pub(super) x: Vec<f64>,
    pub(super) u: Option<Vec<f64>>,
    pub(super) uc: Vec<f64>,
    pub(super) y: Vec<f64>,
    pub(super) yc: Vec<f64>,
    pub(super) x_believed: Vec<f64>,
    pub(super) y_expected: Vec<f64>,
    pub(super) residual: f64,
    pub(super) residuals: Vec<f64>,
    pub(super) alarm: bool,
    pub(super) phase: Phase,
    pub(super) outcome: Outcome,
    pub(super) saturated: Vec<usize>,
    pub(super) overflowing: Vec<usize>,
    pub(super) dry: Vec<usize>,
}

impl From<&Step> for Sample {
    fn from(step: &Step) -> Self {
        Self {
            k: step.k,
            x: step.x.clone(),
            u: step.u.clone(),
            uc: step.uc.clone(),
            y: step.y.clone(),
            yc: step.yc.clone(),
            x_believed: step.x_believed.clone(),
            y_expected: step.y_expected.clone(),
            residual: step.residual,
            residuals: step.residuals.clone(),
            alarm: step.alarm,
            phase: step.phase,
            outcome: step.outcome,
            saturated: step.saturated.clone(),
            overflowing: step.overflowing.clone(),
            dry: step.dry.clone(),
        }
    }
}
