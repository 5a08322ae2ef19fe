//! The public key, and encryption.

use core::fmt;

use covertlab_ring::{Poly, Term};
use zeroize::Zeroizing;

use super::ciphertext::Shape;
use super::{Ciphertext, Context, Error, Result};
use crate::Random;

/// An encryption of zero, `(e - a s, a)`, with which anyone can encrypt. Clones share it.
#[derive(Clone)]
pub struct PublicKey {
    pub(super) context: Context,
    pub(super) level: usize,
    pub(super) parts: [Poly; 2],
}

impl PublicKey {
    /// Encrypts `values`, padded with zeros to a power of two, ready for `level` products.
    pub fn encrypt(&self, values: &[f64], level: usize, random: &mut Random) -> Result<Ciphertext> {
        if level > self.level {
            return Err(Error::Level { wanted: level, available: self.level });
        }
        self.encrypt_modulo(values, level, 0, random)
    }

    /// Encrypts modulo `QP`, not `Q`. Such a ciphertext can multiply a rotation before that is
    /// divided by `P`, so a whole matrix-vector product needs only one such division.
    pub(crate) fn encrypt_weight(&self, values: &[f64], random: &mut Random) -> Result<Ciphertext> {
        let special = self.context.parameters().special_limbs(self.level);
        self.encrypt_modulo(values, self.level, special, random)
    }

    pub(crate) fn context(&self) -> &Context {
        &self.context
    }

    /// `u * key + (message + e0, e1)`.
    fn encrypt_modulo(
        &self,
        values: &[f64],
        level: usize,
        special: usize,
        random: &mut Random,
    ) -> Result<Ciphertext> {
        let (ring, parameters) = (self.context.ring(), self.context.parameters());
        let basis = parameters.basis(level, special);
        let message = self.context.encode(values, parameters.scale(level))?;
        let random = random.generator();
        let u = Zeroizing::new(ring.compose(&basis, &[], Some(&ring.ternary(random)), &[]));
        let mut mask = |message, key| {
            ring.compose(&basis, message, Some(&ring.error(random)), &[Term::Product(&u, key)])
        };
        let parts = [mask(&message, &self.parts[0]), mask(&[], &self.parts[1])];
        let (fingerprint, slots) = (self.context.fingerprint(), message.len() / 2);
        Ok(Ciphertext::new(parts, Shape { fingerprint, level, slots, is_product: false }))
    }
}

impl fmt::Debug for PublicKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PublicKey").field("level", &self.level).finish_non_exhaustive()
    }
}
