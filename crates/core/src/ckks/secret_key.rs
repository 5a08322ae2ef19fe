//! The secret key, and decryption.

use alloc::vec::Vec;
use core::fmt;

use covertlab_ring::{Poly, Term};
use zeroize::{Zeroize, ZeroizeOnDrop, Zeroizing};

use super::{Ciphertext, Context, Result, limbs_at};
use crate::Random;

/// A ternary polynomial `s`. It cannot be cloned, printed or exported, and is wiped when dropped.
pub struct SecretKey {
    pub(super) context: Context,
    pub(super) s: Zeroizing<Poly>,
}

impl SecretKey {
    /// Draws a new key.
    pub fn generate(context: &Context, random: &mut Random) -> Self {
        let ring = context.ring();
        let all: Vec<_> = (0..context.parameters().primes().len()).collect();
        let s = ring.compose(&all, &[], Some(&ring.ternary(random.generator())), &[]);
        Self { context: context.clone(), s: Zeroizing::new(s) }
    }

    /// Wipes the limbs that only key generation needs; after this, the key can only decrypt.
    pub(crate) fn keep_for_decryption(&mut self) {
        self.s.split_off(limbs_at(1)).zeroize();
    }

    /// The values, with noise. That noise depends on the key: do not show the result to anyone
    /// who also saw the ciphertext.
    pub fn decrypt(&self, ciphertext: &Ciphertext) -> Result<Vec<f64>> {
        self.context.check(ciphertext)?;
        let (ring, parameters) = (self.context.ring(), self.context.parameters());
        let (shape, [c0, c1]) = (ciphertext.shape, &ciphertext.parts);
        // The message fits in the lowest primes, so the others have nothing to add.
        let basis = parameters.basis(usize::from(shape.is_product), 0);
        let terms = [Term::Multiple(c0, &ring.integer(1.0)), Term::Product(c1, &self.s)];
        let plaintext = Zeroizing::new(ring.sum(&basis, &terms));
        let coefficients = ring.coefficients(&plaintext, 2 * shape.slots);
        Ok(self.context.decode(&coefficients, shape.scale(parameters)))
    }
}

impl ZeroizeOnDrop for SecretKey {}

impl fmt::Debug for SecretKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SecretKey").finish_non_exhaustive()
    }
}
