//! What covertlab reads and writes: scenario files, pasted matrices, share links and CSV.
//!
//! The readers check syntax and shape. Whether a scenario makes sense is for
//! [`Plan::new`](covertlab_core::sim::Plan::new) to say.
//!
//! ```
//! use covertlab_formats::{ScenarioFile, link};
//!
//! let file = ScenarioFile::read(br#"{
//!     "plant": {"A": 0.9, "B": 1, "C": 1, "x0": 2},
//!     "controller": {"K": 0.5, "u0": 0}
//! }"#)?;
//! assert_eq!(file.signals().outputs, ["y1"]);
//! assert_eq!(link::unpack(&link::pack(&file))?.to_json(), file.to_json());
//! # Ok::<(), covertlab_core::Error>(())
//! ```

mod applicable;
mod choice;
mod cooldown;
pub mod csv;
pub mod examples;
mod json;
pub mod link;
pub mod matrix_text;
mod number;
mod scenario;
mod text;

pub use applicable::applies;
pub use choice::{choose, parse_blocks};
pub use scenario::{ScenarioFile, Signals, controller_json, read_plant, unfinished_json};
pub use text::MAX_BYTES;

type Result<T> = std::result::Result<T, covertlab_core::Error>;
