//! Attackers on the network, between the client and the cloud.
//!
//! An attacker holds public keys, its model, and the ciphertexts in transit. Nothing in this
//! module is ever given the secret key, a permutation or the client's random stream.

mod additive;
mod cooldown;
mod encrypted;
mod replay;
mod settings;
mod signals;
#[cfg(test)]
mod tests;

pub(crate) use additive::Additive;
pub(crate) use encrypted::EncryptedAttack;
pub(crate) use replay::Replay;
pub use settings::{Attack, Blocks, Cooldown, Kind, Knowledge};
pub(crate) use signals::{MAX_STEPS, Signals};

use crate::Monitor;
use crate::linalg::Result;

/// The two directions of the network.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Channel {
    /// Towards the controller: `y_c = y - a_y`.
    Request,
    /// Towards the plant: `u = u_c + a_u`.
    Response,
}

pub(crate) trait Attacker<V> {
    /// Takes the message of step `k` off the network, and returns what is passed on. One `guess`
    /// of the payload's blocks serves a step's request and its response.
    fn intercept(
        &mut self,
        k: i64,
        channel: Channel,
        message: &V,
        guess: &[usize],
        monitor: &mut dyn Monitor,
    ) -> Result<V>;
}
