//! CSV of runs and of detection tables. Every line ends in `\n`.

use covertlab_core::experiment::TableReport;
use covertlab_core::sim::{Outcome, Step};

use crate::ScenarioFile;
use crate::number::write_number;

/// What a run's columns are called.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Headings {
    /// `x1`, `u1` and so on, whatever the file says: for scripts.
    Fixed,
    /// With the file's signal names added, as in `x1 (Tank 1)`: for people.
    Named,
}

/// The first line of a run.
pub fn run_header(file: &ScenarioFile, headings: Headings) -> String {
    let signals = file.signals();
    let groups = [
        ("x", &signals.states),
        ("u", &signals.inputs),
        ("uc", &signals.inputs),
        ("y", &signals.outputs),
        ("yc", &signals.outputs),
    ];
    let mut line = String::from("k,");
    for (prefix, names) in groups {
        for (name, index) in names.iter().zip(1..) {
            let unnamed = *name == format!("{}{index}", &prefix[..1]);
            line += &if headings == Headings::Fixed || unnamed {
                format!("{prefix}{index},")
            } else {
                format!("\"{prefix}{index} ({})\",", inert(name))
            };
        }
    }
    line + "residual,alarm,verdict\n"
}

/// A name for the inside of a quoted cell. The cell starts with a letter, so it is no formula;
/// nor may the name start a cell of its own in a spreadsheet that splits at `;` or tabs.
fn inert(name: &str) -> String {
    let name = name.replace(char::is_control, " ").replace('"', "\"\"");
    let starts_formula =
        |piece: &str| piece.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']);
    let mut inert = String::new();
    for piece in name.split_inclusive([';', ',']) {
        if !inert.is_empty() && starts_formula(piece) {
            inert.push('\'');
        }
        inert += piece;
    }
    inert
}

/// The line of one step.
pub fn run_row(step: &Step) -> String {
    let row = RunRow {
        k: step.k,
        x: &step.x,
        u: step.u.as_deref(),
        uc: &step.uc,
        y: &step.y,
        yc: &step.yc,
        residual: step.residual,
        alarm: step.alarm,
        accepted: step.check.as_ref().map(|check| check.accepted),
    };
    // A step that version 0.1.0 stored has its check, but no outcome.
    if step.outcome == Outcome::Unchecked { row.line() } else { row.line_ending_in(step.outcome) }
}

/// A line made without a [`Step`]. Only [`run_row`] can say `recovered` or `held`.
#[derive(Clone, Copy, Debug)]
pub struct RunRow<'a> {
    /// The time.
    pub k: i64,
    /// The plant's state.
    pub x: &'a [f64],
    /// The input that reached the plant; `None` after a rejection.
    pub u: Option<&'a [f64]>,
    /// The input that the controller sent.
    pub uc: &'a [f64],
    /// The plant's output.
    pub y: &'a [f64],
    /// The output that the controller received.
    pub yc: &'a [f64],
    /// The detector's residual.
    pub residual: f64,
    /// Whether the residual is over its threshold.
    pub alarm: bool,
    /// The verifier's verdict; `None` without verification.
    pub accepted: Option<bool>,
}

impl RunRow<'_> {
    /// The line, with as many digits as it takes to read the same numbers back.
    pub fn line(&self) -> String {
        self.line_ending_in(match self.accepted {
            None => Outcome::Unchecked,
            Some(true) => Outcome::Accepted,
            Some(false) => Outcome::Rejected,
        })
    }

    fn line_ending_in(&self, outcome: Outcome) -> String {
        let cells = |numbers: &[f64]| -> String {
            numbers.iter().map(|&number| write_number(number) + ",").collect()
        };
        let u = self.u.map_or_else(|| ",".repeat(self.uc.len()), cells);
        let [x, uc, y, yc, residual] =
            [self.x, self.uc, self.y, self.yc, &[self.residual]].map(cells);
        let verdict = outcome.name();
        format!("{},{x}{u}{uc}{y}{yc}{residual}{},{verdict}\n", self.k, u8::from(self.alarm))
    }
}

/// How many trials were first caught at each step, or never: `lambda,step,count`.
pub fn table(report: &TableReport) -> String {
    let mut text = String::from("lambda,step,count\n");
    for row in &report.rows {
        for cell in &row.cells {
            let step = cell.step.map_or("never".into(), |step| step.to_string());
            text += &format!("{},{step},{}\n", row.lambda, cell.count);
        }
    }
    text
}
