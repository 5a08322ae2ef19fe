//! Ciphertexts.

use core::fmt;

use covertlab_ring::Poly;

use super::Parameters;

/// An encrypted vector: `(c0, c1)` with `c0 + c1 s = scale * message + noise`.
///
/// Clones share their memory. Its values repeat with period
/// [`slots`](Self::slots), also when it is combined with a longer vector.
#[derive(Clone, PartialEq)]
pub struct Ciphertext {
    pub(super) parts: [Poly; 2],
    pub(super) shape: Shape,
}

/// What is public about a ciphertext.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Shape {
    pub(super) fingerprint: u32,
    pub(super) level: usize,
    pub(super) slots: usize,
    /// Each level has one scale; a product has its square until it is rescaled.
    pub(super) is_product: bool,
}

impl Shape {
    pub(super) fn scale(self, parameters: &Parameters) -> f64 {
        let scale = parameters.scale(self.level);
        if self.is_product { scale * scale } else { scale }
    }

    /// The shape after an operation with a vector of `slots` values.
    pub(super) fn widened(self, slots: usize) -> Self {
        Self { slots: self.slots.max(slots), ..self }
    }

    /// The shape after a product and its rescaling.
    pub(super) fn rescaled(self) -> Self {
        Self { level: self.level - 1, is_product: false, ..self }
    }
}

impl Ciphertext {
    pub(super) fn new(parts: [Poly; 2], shape: Shape) -> Self {
        Self { parts, shape }
    }

    /// How many more times it can be rescaled.
    pub fn level(&self) -> usize {
        self.shape.level
    }

    /// How many values it holds: a power of two.
    pub fn slots(&self) -> usize {
        self.shape.slots
    }

    /// How many primes of `P` it has limbs for; none unless it was encrypted as a weight.
    pub(super) fn special_limbs(&self) -> usize {
        self.parts[0].residues().count() - super::limbs_at(self.level())
    }
}

impl fmt::Debug for Ciphertext {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ciphertext")
            .field("level", &self.level())
            .field("slots", &self.slots())
            .finish_non_exhaustive()
    }
}
