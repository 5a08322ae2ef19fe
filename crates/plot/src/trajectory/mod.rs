//! A run's signals over time: what is true of the plant, beside what the controller has of it.

mod activity;
mod lane;
mod layout;
mod limits;
mod overview;
mod range;
mod rescues;
mod sample;
mod words;

use std::ops::Range;

use covertlab_core::sim::{Outcome, Step};
use serde::Deserialize;

use crate::drawing::text;
use crate::{Chart, Figure, Look, Readout};
use activity::Activity;
use limits::Gauge;
pub use limits::Limits;
pub use overview::{Trajectories, run_svg};
pub use sample::Sample;

/// What is known of a run before its first step.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Frame {
    /// The first step's k.
    pub start: i64,
    /// The last step's k.
    pub end: i64,
    /// The residual at which the detector raises its alarm.
    pub alarm_threshold: f64,
    /// The names of the states.
    pub states: Vec<String>,
    /// The names of the inputs.
    pub inputs: Vec<String>,
    /// The names of the outputs.
    pub outputs: Vec<String>,
}

/// What a [`Trajectory`] shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub enum Quantity {
    /// y against y_c.
    Outputs,
    /// u against u_c.
    Inputs,
    /// x against the detector's estimate.
    States,
    /// The detector's residual against its threshold.
    Residual,
}

/// What to draw the eye to in a [`Trajectory`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Emphasis {
    /// The solid line: what is true, or measured.
    Actual,
    /// The dashed line: the controller's side of it.
    Believed,
    /// The steps of the attack.
    Attack,
}

struct Signal {
    name: String,
    /// One value a step; for inputs, none for a rejected last step.
    actual: Vec<f64>,
    /// The controller's side of it; for the residual, the threshold.
    believed: Vec<f64>,
    gauge: Gauge,
}

struct Moment {
    phase: Activity,
    alarm: bool,
    outcome: Outcome,
    saturated: bool,
    overflowing: bool,
    dry: bool,
}

/// The chart of one quantity. It grows a step at a time.
pub struct Trajectory {
    /// Replaces the quantity's own title.
    pub title: Option<String>,
    /// The index of the step to mark. Later steps are faded.
    pub cursor: Option<usize>,
    /// Which of the signals to draw; all of them at first.
    pub shown: Range<usize>,
    /// What stands out.
    pub emphasis: Option<Emphasis>,
    quantity: Quantity,
    against_expected: bool,
    has_tanks: bool,
    start: i64,
    end: i64,
    alarm_threshold: f64,
    /// Each output's threshold, if they differ. The residual is then drawn in multiples of them.
    unequal_thresholds: Option<Vec<f64>>,
    signals: Vec<Signal>,
    /// In em. It allows for the inputs and outputs too, so that a run's time axes line up.
    name_width: f64,
    moments: Vec<Moment>,
}

impl Trajectory {
    /// An empty chart, whose time axis already covers the whole run.
    pub fn new(quantity: Quantity, frame: &Frame) -> Self {
        let names = match quantity {
            Quantity::Outputs => &frame.outputs[..],
            Quantity::Inputs => &frame.inputs,
            Quantity::States => &frame.states,
            Quantity::Residual => &["residual".into()],
        };
        let signal = |name: &String| Signal {
            name: name.clone(),
            actual: Vec::new(),
            believed: Vec::new(),
            gauge: Gauge::PLAIN,
        };
        let states = frame.states.iter().filter(|_| quantity == Quantity::States);
        let labelled = states.chain(&frame.inputs).chain(&frame.outputs);
        Self {
            title: None,
            cursor: None,
            shown: 0..names.len(),
            emphasis: None,
            quantity,
            against_expected: false,
            has_tanks: false,
            start: frame.start,
            end: frame.end,
            alarm_threshold: frame.alarm_threshold,
            unequal_thresholds: None,
            signals: names.iter().map(signal).collect(),
            name_width: labelled.map(|name| text::width(name)).fold(1.0, f64::max),
            moments: Vec::new(),
        }
    }

    /// An empty chart of the outputs that the controller receives, against those that its detector
    /// expects. The largest gap between the two is the residual.
    pub fn expected_outputs(frame: &Frame) -> Self {
        Self { against_expected: true, ..Self::new(Quantity::Outputs, frame) }
    }

    /// Adds what the run's plan knows, before the first step.
    ///
    /// Input limits and the tanks' rim become lines, and real tanks are drawn in centimetres and
    /// volts. If the outputs' thresholds differ, the residual's chart shows the output that is
    /// nearest to its threshold, as a multiple of it.
    pub fn set_limits(&mut self, limits: &Limits) {
        self.has_tanks = limits.has_tanks();
        for (index, signal) in self.signals.iter_mut().enumerate() {
            signal.gauge = limits.gauge(self.quantity, index);
        }
        let thresholds = &limits.thresholds;
        let Some(&first) = thresholds.first() else { return };
        let differ = thresholds.iter().any(|&threshold| threshold != first);
        self.alarm_threshold = if differ { 1.0 } else { first };
        self.unequal_thresholds = differ.then(|| thresholds.clone());
    }

    fn residual(&self, step: &Sample) -> f64 {
        let Some(thresholds) = &self.unequal_thresholds else { return step.residual };
        let shares = step.residuals.iter().zip(thresholds).map(|(miss, limit)| miss / limit);
        shares.fold(0.0, f64::max)
    }

    /// Appends the run's next step.
    pub fn push(&mut self, step: &Step) {
        self.push_sample(&step.into());
    }

    /// [`push`](Self::push), for a step that was serialised.
    pub fn push_sample(&mut self, step: &Sample) {
        let (actual, believed) = match self.quantity {
            Quantity::Outputs if self.against_expected => (&step.yc[..], &step.y_expected[..]),
            Quantity::Outputs => (&step.y[..], &step.yc[..]),
            Quantity::Inputs => (step.u.as_deref().unwrap_or_default(), &step.uc[..]),
            Quantity::States => (&step.x[..], &step.x_believed[..]),
            Quantity::Residual => (&[self.residual(step)][..], &[self.alarm_threshold][..]),
        };
        for (index, signal) in self.signals.iter_mut().enumerate() {
            let read = |&value| signal.gauge.read(value);
            signal.actual.extend(actual.get(index).map(read));
            signal.believed.extend(believed.get(index).map(read));
        }
        self.moments.push(Moment {
            phase: Activity::at(step),
            alarm: step.alarm,
            outcome: step.outcome,
            saturated: !step.saturated.is_empty(),
            overflowing: !step.overflowing.is_empty(),
            dry: !step.dry.is_empty(),
        });
    }

    /// The indices of the steps that had this outcome.
    fn steps_with(&self, outcome: Outcome) -> impl Iterator<Item = usize> {
        (0..self.moments.len()).filter(move |&index| self.moments[index].outcome == outcome)
    }

    fn shown_signals(&self) -> &[Signal] {
        self.signals
            .get(self.shown.start..self.shown.end.min(self.signals.len()))
            .unwrap_or_default()
    }

    /// The stretches of steps in the probing, the attack or its cooldown.
    fn stretches(&self) -> impl Iterator<Item = (Activity, Range<usize>)> {
        let mut next = 0;
        self.moments.chunk_by(|before, after| before.phase == after.phase).filter_map(
            move |stretch| {
                next += stretch.len();
                (stretch[0].phase != Activity::Idle)
                    .then(|| (stretch[0].phase, next - stretch.len()..next))
            },
        )
    }
}

impl Chart for Trajectory {
    fn figure(&self, look: &Look) -> Figure {
        layout::figure(self, look)
    }

    fn description(&self) -> String {
        words::description(self)
    }

    fn readout(&self, column: usize) -> Option<Readout> {
        words::readout(self, column)
    }
}
