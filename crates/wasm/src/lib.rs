//! The bindings that web/engine calls.
//!
//! One binary serves both threads: workers run the simulation and the experiments, and the page
//! reads files and draws. Bad input is thrown as `{ field, cause }`.

#![cfg(target_arch = "wasm32")]

pub mod benchmark;
pub mod bias;
mod convert;
pub mod design;
pub mod documents;
pub mod experiments;
pub mod host;
pub mod plot;
pub mod simulation;
