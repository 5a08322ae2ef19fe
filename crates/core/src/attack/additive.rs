//! The attacker who needs only encryption and homomorphic addition.

use super::{Attacker, Channel, Signals};
use crate::linalg::{Layout, Result, Scheme};
use crate::{Monitor, Random};

/// `[u] = [u_c] + Enc(a_u)` and `[y_c] = [y] + Enc(-a_y)`, in the guessed blocks.
pub(crate) struct Additive<S: Scheme> {
    pub(crate) signals: Signals,
    pub(crate) layout: Layout,
    pub(crate) public: S::PublicKey,
    pub(crate) random: Random,
}

impl<S: Scheme> Attacker<S::Vector> for Additive<S> {
    fn intercept(
        &mut self,
        k: i64,
        channel: Channel,
        message: &S::Vector,
        guess: &[usize],
        _: &mut dyn Monitor,
    ) -> Result<S::Vector> {
        let addend = self.signals.addend(k, channel).filter(|_| !guess.is_empty());
        let Some(addend) = addend else { return Ok(message.clone()) };
        let slots = self.layout.spread(addend.as_slice(), guess.iter().copied());
        S::add_encrypted(&self.public, message, &slots, &mut self.random)
    }
}
