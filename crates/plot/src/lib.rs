//! Charts of runs and of the detection experiment.
//!
//! A [`Chart`] lays itself out as a [`Figure`], which any plotters backend can draw: the page's
//! canvas, an exported SVG and the command line's `--plot` all show the same picture.

mod chart;
mod detection;
mod drawing;
mod response;
mod trajectory;

pub use chart::{Chart, Readout};
pub use detection::{Detection, detection_svg};
pub use drawing::{Columns, Figure, Look, Theme};
pub use response::StepResponse;
pub use trajectory::{
    Emphasis, Frame, Limits, Quantity, Sample, Trajectories, Trajectory, run_svg,
};
