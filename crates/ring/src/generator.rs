//! Where secret randomness comes from.

use core::convert::Infallible;

use chacha20::ChaCha20Rng;
use rand::{SeedableRng, TryRng};

/// ChaCha20, wiped when dropped. The cipher's own type is generic, and would be compiled again,
/// for size, in each crate that draws from it.
pub struct Generator(ChaCha20Rng);

impl Generator {
    /// Switches to one of the independent streams that a seed has.
    pub fn set_stream(&mut self, number: u64) {
        self.0.set_stream(number);
    }

    /// How far into its stream it is.
    pub fn bytes_drawn(&self) -> u128 {
        4 * self.0.get_word_pos()
    }
}

impl SeedableRng for Generator {
    type Seed = [u8; 32];

    fn from_seed(seed: [u8; 32]) -> Self {
        Self(ChaCha20Rng::from_seed(seed))
    }
}

impl TryRng for Generator {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        self.0.try_next_u32()
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        self.0.try_next_u64()
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        self.0.try_fill_bytes(bytes)
    }
}
