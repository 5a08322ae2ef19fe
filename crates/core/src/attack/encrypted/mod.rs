//! The covert attack from `Enc(A)`, `Enc(B)` and `Enc(C)`.
//!
//! `circuit`, `trajectory` and `gramian` are the attacker's mathematics. They see the model only
//! as wires, which cannot be read. `attacker` runs the result on ciphertexts. `plan`, `spectrum`
//! and `rehearsal` belong to the experimenter, who knows the model and decides beforehand whether
//! the run can work.

mod attacker;
mod circuit;
mod gramian;
mod plan;
mod rehearsal;
mod spectrum;
mod trajectory;

pub(crate) use attacker::EncryptedModelAttacker;
pub(crate) use plan::EncryptedAttack;
