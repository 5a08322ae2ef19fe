//! The attacker who cannot read its own model.

use alloc::collections::VecDeque;

use super::circuit::Brief;
use crate::attack::{Attacker, Channel};
use crate::ckks::{Ciphertext, Evaluator, PublicKey};
use crate::linalg::circuit::Execution;
use crate::linalg::{Ckks, Result, Scheme, SlotArithmetic};
use crate::{Monitor, Random};

/// Holds public keys, and a program that is under way on `Enc(A)`, `Enc(B)` and `Enc(C)`.
pub(crate) struct EncryptedModelAttacker {
    pub(super) brief: Brief,
    pub(super) public: PublicKey,
    pub(super) evaluator: Evaluator,
    pub(super) execution: Execution<Evaluator>,
    /// The messages that the program's remaining outputs are for.
    pub(super) outputs: VecDeque<(i64, Channel)>,
    pub(super) random: Random,
}

impl Attacker<Ciphertext> for EncryptedModelAttacker {
    fn intercept(
        &mut self,
        k: i64,
        channel: Channel,
        message: &Ciphertext,
        guess: &[usize],
        monitor: &mut dyn Monitor,
    ) -> Result<Ciphertext> {
        let spread = |values: &[f64]| self.brief.layout.spread(values, guess.iter().copied());
        let own_input = usize::try_from(k).ok().and_then(|k| self.brief.own_inputs.get(k));
        if let (Channel::Response, Some(a_u)) = (channel, own_input) {
            return Ckks::add_encrypted(
                &self.public,
                message,
                &spread(a_u.as_slice()),
                &mut self.random,
            );
        }
        if self.outputs.front() == Some(&(k, channel))
            && let Some(signal) =
                self.execution.next_output(&self.evaluator, |_, at| monitor.progress(at))?
        {
            self.outputs.pop_front();
            let addend =
                self.evaluator.plain_dot(&[(&signal, &spread(&self.brief.mask(channel)))])?;
            return self.evaluator.add(message, &addend);
        }
        Ok(message.clone())
    }
}
