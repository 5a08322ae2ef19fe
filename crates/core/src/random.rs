//! The random source. The crate has no global one: every party is handed its own.

use core::fmt;

use covertlab_ring::Generator;
use rand::distr::{Distribution, Uniform};
use rand::{RngExt, SeedableRng};

/// A cryptographically secure generator (ChaCha20), wiped when dropped.
pub struct Random(Generator);

impl Random {
    /// Starts from 32 bytes of the system's randomness, such as `getrandom` gives.
    pub fn from_entropy(entropy: [u8; 32]) -> Self {
        Self(Generator::from_seed(entropy))
    }

    /// Starts from a number. The output is repeatable, so keys made with it are not secret.
    pub fn from_seed(seed: u64) -> Self {
        Self(Generator::seed_from_u64(seed))
    }

    /// One of many independent streams from the same `entropy`.
    pub(crate) fn stream(entropy: [u8; 32], number: u64) -> Self {
        let mut random = Self::from_entropy(entropy);
        random.0.set_stream(number);
        random
    }

    pub(crate) fn from_seed_or(seed: Option<u64>, entropy: [u8; 32]) -> Self {
        seed.map_or_else(|| Self::from_entropy(entropy), Self::from_seed)
    }

    /// A generator for another party, from which this one's output cannot be told.
    pub(crate) fn fork(&mut self) -> Self {
        Self::from_entropy(self.entropy())
    }

    /// What a fork starts from.
    pub(crate) fn entropy(&mut self) -> [u8; 32] {
        self.0.random()
    }

    /// Two forks with the same output.
    pub(crate) fn fork_twins(&mut self) -> [Self; 2] {
        let seed = zeroize::Zeroizing::new(self.entropy());
        [Self::from_entropy(*seed), Self::from_entropy(*seed)]
    }

    pub(crate) fn generator(&mut self) -> &mut Generator {
        &mut self.0
    }

    /// Exactly uniform in `0..count`, and the same on 32-bit and 64-bit targets.
    pub(crate) fn index(&mut self, count: usize) -> usize {
        Uniform::new(0, count as u32).map_or(0, |range| range.sample(&mut self.0) as usize)
    }

    pub(crate) fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.0.random::<f64>()
    }

    /// Standard normal, by the Box-Muller transform.
    pub(crate) fn normal(&mut self) -> f64 {
        let radius = libm::sqrt(-2.0 * libm::log(1.0 - self.between(0.0, 1.0)));
        radius * libm::cos(self.between(0.0, core::f64::consts::TAU))
    }

    /// Fisher-Yates: every order is equally likely.
    pub(crate) fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.index(last + 1));
        }
    }
}

impl fmt::Debug for Random {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Random").finish_non_exhaustive()
    }
}
