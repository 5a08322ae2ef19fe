//! The client at the plant: sensor, actuator, and the only holder of the secret key.

use alloc::vec::Vec;

use crate::control::{Law, REQUEST_LEVEL};
use crate::linalg::Scheme;
use crate::verify::{Ticket, Verdict, Verifier};
use crate::{Random, Result};

pub(super) struct Client<S: Scheme> {
    pub(super) secret: S::SecretKey,
    pub(super) public: S::PublicKey,
    pub(super) law: Law,
    pub(super) verifier: Option<Verifier>,
    /// A dynamic controller's state comes back with each response and is encrypted afresh with
    /// the next request, so the loop never runs out of levels.
    pub(super) xc: Vec<f64>,
    pub(super) encryption_random: Random,
    /// Apart from the encryption's, so that an unencrypted twin can draw the same permutations.
    pub(super) protocol_random: Random,
}

impl<S: Scheme> Client<S> {
    /// `Ecd`, then `Enc`.
    pub(super) fn send(&mut self, y: &[f64]) -> Result<(S::Vector, Option<Ticket>)> {
        let w = self.law.request(y, &self.xc);
        let (slots, ticket) = match &self.verifier {
            Some(verifier) => {
                verifier.ecd(&w, &mut self.protocol_random).map(|(w, ticket)| (w, Some(ticket)))?
            }
            None => (w, None),
        };
        Ok((S::encrypt(&self.public, &slots, REQUEST_LEVEL, &mut self.encryption_random)?, ticket))
    }

    /// `Dec`, then `DcdVrfy`. Returns the input for the plant, unless it was rejected.
    pub(super) fn receive(
        &mut self,
        response: &S::Vector,
        ticket: Option<Ticket>,
    ) -> Result<(Option<Vec<f64>>, Option<Verdict>)> {
        let slots = S::decrypt(&self.secret, response)?;
        let verdict =
            self.verifier.as_ref().zip(ticket).map(|(verifier, ticket)| {
                verifier.dcd_vrfy(ticket, &slots, &mut self.protocol_random)
            });
        let block = verdict.as_ref().map_or(Some(&slots), |verdict| verdict.output.as_ref());
        let Some((u, xc)) = block.map(|block| self.law.split(block)) else {
            return Ok((None, verdict));
        };
        self.xc = xc.to_vec();
        Ok((Some(u.to_vec()), verdict))
    }

    pub(super) fn observer(&self) -> Observer<'_, S> {
        Observer(&self.secret)
    }
}

/// No party to the protocol: it borrows the key to show what the controller's ciphertexts hold.
pub(super) struct Observer<'a, S: Scheme>(&'a S::SecretKey);

impl<S: Scheme> Observer<'_, S> {
    pub(super) fn read(&self, message: &S::Vector) -> Result<Vec<f64>> {
        Ok(S::decrypt(self.0, message)?)
    }
}
