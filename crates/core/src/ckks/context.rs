//! Parameters together with the tables made from them.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

use covertlab_ring::Ring;

use super::encoder::Encoder;
use super::{Ciphertext, Error, Parameters, Result};

pub(super) static CRC32: crc::Crc<u32> = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC);

/// The public tables for one set of [`Parameters`]. Clones share them.
#[derive(Clone)]
pub struct Context(Arc<Tables>);

struct Tables {
    parameters: Parameters,
    ring: Ring,
    encoder: Encoder,
    fingerprint: u32,
}

impl Context {
    /// Computes the tables.
    pub fn new(parameters: Parameters) -> Self {
        let mut fingerprint = CRC32.digest();
        for word in [parameters.degree() as u32].iter().chain(parameters.primes()) {
            fingerprint.update(&word.to_le_bytes());
        }
        Self(Arc::new(Tables {
            ring: Ring::new(parameters.degree(), parameters.primes()),
            encoder: Encoder::new(parameters.degree()),
            fingerprint: fingerprint.finalize(),
            parameters,
        }))
    }

    /// The parameters that this context was made from.
    pub fn parameters(&self) -> &Parameters {
        &self.0.parameters
    }

    pub(crate) fn ring(&self) -> &Ring {
        &self.0.ring
    }

    /// Tells ciphertexts of different parameters apart.
    pub(super) fn fingerprint(&self) -> u32 {
        self.0.fingerprint
    }

    pub(super) fn check(&self, ciphertext: &Ciphertext) -> Result<()> {
        let own = ciphertext.shape.fingerprint == self.fingerprint();
        if own { Ok(()) } else { Err(Error::ForeignCiphertext) }
    }

    pub(super) fn check_values(&self, values: &[f64]) -> Result<()> {
        let (available, limit) = (self.parameters().slots(), self.parameters().max_value());
        if values.len() > available {
            return Err(Error::TooFewSlots { needed: values.len(), available });
        }
        match values.iter().find(|value| !(-limit..=limit).contains(*value)) {
            Some(&value) => Err(Error::Overflow { value, limit }),
            None => Ok(()),
        }
    }

    /// The plaintext's coefficients: two for each slot.
    pub(super) fn encode(&self, values: &[f64], scale: f64) -> Result<Vec<f64>> {
        self.check_values(values)?;
        Ok(self.0.encoder.encode(values, scale))
    }

    pub(super) fn decode(&self, coefficients: &[f64], scale: f64) -> Vec<f64> {
        self.0.encoder.decode(coefficients, scale)
    }
}

impl fmt::Debug for Context {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Context").field(self.parameters()).finish()
    }
}
