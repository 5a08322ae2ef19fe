//! Linear algebra on packed vectors, by the diagonal method of Halevi and Shoup
//! (<https://eprint.iacr.org/2014/106>).
//!
//! Everything here is written over [`SlotArithmetic`], so the same code runs on ciphertexts, on
//! plain numbers, and on a [`circuit::Recorder`] that plans levels, keys and memory.

#[expect(clippy::wildcard_enum_match_arm, reason = "each pass cares about few of the operations")]
pub(crate) mod circuit;
mod diagonal;
mod giant_steps;
mod inverse;
mod layout;
mod least_squares;
mod norm;
mod plain;
mod powers;
mod rotations;
mod scheme;
mod singular;
mod slots;
mod symmetric;
#[cfg(test)]
mod tests;
mod trajectory;

pub(crate) use diagonal::DiagonalMatrix;
pub(crate) use giant_steps::GiantSteps;
pub(crate) use inverse::Chebyshev;
pub(crate) use layout::Layout;
pub(crate) use least_squares::Samples;
pub(crate) use norm::{distance, max_norm};
pub(crate) use plain::{Plain, padded_product};
pub(crate) use powers::Powers;
pub(crate) use rotations::{rotate, rotate_in_parts, sum_of_rotations};
pub(crate) use scheme::{Ckks, Keys, Scheme};
pub(crate) use singular::Singular;
pub(crate) use slots::SlotArithmetic;
pub(crate) use symmetric::Symmetric;
pub(crate) use trajectory::Trajectory;

pub(crate) type Result<T> = core::result::Result<T, crate::ckks::Error>;
