//! Encrypted control loops, covert attacks on them, and the verification that catches those.
//!
//! This is all the mathematics of covertlab, after Binfet, Adamek and Schulze Darup, "On the
//! (non-)resilience of encrypted controllers to covert attacks" (2026). It needs `alloc` but not
//! `std`: randomness and the clock are handed in. It is unaudited teaching and research code.
//!
//! Each layer uses only those before it:
//! the crate `covertlab-ring`, [`ckks`], `linalg`, then [`control`] and [`verify`], [`attack`],
//! and last [`sim`] and [`experiment`].
//!
//! # A covert attack, and its detection
//!
//! ```
//! use covertlab_core::attack::{Attack, Kind};
//! use covertlab_core::nalgebra::DVector;
//! use covertlab_core::sim::{BROWSER_MEMORY_LIMIT, Scenario, Simulation, Step};
//! use covertlab_core::verify::Verification;
//! # use covertlab_core::Error;
//!
//! fn run(scenario: &Scenario) -> Result<Vec<Step>, Error> {
//!     let entropy = [7; 32]; // from `getrandom`, for keys that are secret
//!     let mut simulation = Simulation::new(scenario, BROWSER_MEMORY_LIMIT, entropy, &mut ())?;
//!     std::iter::from_fn(|| simulation.step(&mut ()).transpose()).collect()
//! }
//!
//! let mut scenario = Scenario::quadruple_tank();
//! scenario.seed = Some(1);
//! scenario.attack = Some(Attack::new(Kind::Covert, vec![DVector::repeat(2, 2.0); 5]));
//!
//! // The tanks move, and the controller's detector stays silent.
//! let steps = run(&scenario)?;
//! assert!(steps.iter().any(|step| step.y[0] - step.yc[0] > 0.4));
//! assert!(steps.iter().all(|step| !step.alarm));
//!
//! // With challenges in the spare slots, the first forged input never reaches the plant.
//! scenario.verification = Some(Verification::new(16));
//! let last = run(&scenario)?.pop().unwrap();
//! assert_eq!((last.k, last.u), (0, None));
//! # Ok::<(), Error>(())
//! ```
// A new case must fail to compile wherever it is not handled.
#![warn(clippy::wildcard_enum_match_arm)]
#![cfg_attr(not(any(test, feature = "typescript")), no_std)]

extern crate alloc;

mod decimal;
mod error;
mod monitor;
mod random;
#[cfg(test)]
mod testing;

pub mod ckks;

mod linalg;

pub mod control;
pub mod verify;

pub mod attack;

pub mod experiment;
pub mod sim;

pub use error::Error;
pub use monitor::{Monitor, Progress, Stage};
pub use nalgebra;
pub use random::Random;

type Result<T, E = Error> = core::result::Result<T, E>;
