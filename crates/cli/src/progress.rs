//! A progress bar on standard error, for runs that last and only on a terminal.

use std::time::{Duration, Instant};

use covertlab_core::{Monitor, Progress, Stage};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// A run shorter than this would only flash its bar.
const PATIENCE: Duration = Duration::from_millis(300);
const TICKS: u64 = 1000;

pub struct Bar {
    bar: ProgressBar,
    started: Instant,
    shown: bool,
}

impl Bar {
    pub fn new() -> Self {
        let bar = ProgressBar::with_draw_target(Some(TICKS), ProgressDrawTarget::hidden());
        if let Ok(style) =
            ProgressStyle::with_template("{bar:24} {percent:>3}% {elapsed:>4}  {wide_msg}")
        {
            bar.set_style(style);
        }
        Self { bar, started: Instant::now(), shown: false }
    }

    pub fn show(&mut self, fraction: f64, activity: String) {
        if !self.shown && self.started.elapsed() > PATIENCE {
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
            self.shown = true;
        }
        self.bar.set_position((fraction * TICKS as f64) as u64);
        self.bar.set_message(activity);
    }

    /// Takes the bar off the terminal while `write` writes to it.
    pub fn aside<T>(&self, write: impl FnOnce() -> T) -> T {
        self.bar.suspend(write)
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}

impl Monitor for Bar {
    fn now_ms(&self) -> f64 {
        self.started.elapsed().as_secs_f64() * 1e3
    }

    fn progress(&mut self, progress: Progress) {
        let stage = match progress.stage {
            Stage::Keys => "making keys",
            Stage::Gain => "encrypting the gain",
            Stage::Model => "encrypting the model",
            Stage::Signals => "computing the attack signals",
            Stage::Gramian => "computing the Gramian",
            Stage::Inversion => "inverting the Gramian",
        };
        let activity = match progress.levels_left {
            Some(levels) => format!("{stage}, levels left: {levels}"),
            None => stage.into(),
        };
        self.show(progress.fraction, activity);
    }
}
