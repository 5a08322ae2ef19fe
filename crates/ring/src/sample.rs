//! The three distributions of ring learning with errors.

use rand::Rng;
use zeroize::{Zeroize, Zeroizing};

use crate::Generator;
use crate::Ring;
use crate::poly::{Limb, Poly};

/// Coin flips on each side of the centred binomial distribution.
const COINS: u32 = 21;

/// The standard deviation of an error coefficient, `sqrt(COINS / 2)`.
pub const ERROR_DEVIATION: f64 = 3.240_370_349_203_93;

/// Random bytes are drawn this many at a time.
const BUFFER: usize = 1536;

/// Secret coefficients of small size, stored with `offset` added so that none is negative.
pub struct Small {
    shifted: Limb,
    offset: u32,
}

impl Drop for Small {
    fn drop(&mut self) {
        self.shifted.lines_mut().zeroize();
    }
}

impl Ring {
    /// Coefficients uniform in -1, 0 and 1.
    pub fn ternary(&self, random: &mut Generator) -> Small {
        const TRITS: usize = 20;
        let mut shifted = Limb::zero(0, self.degree);
        for run in shifted.values_mut().chunks_mut(TRITS) {
            let mut digits = below(3u32.pow(TRITS as u32), u32::MAX, random);
            for value in run {
                (*value, digits) = (digits % 3, digits / 3);
            }
        }
        Small { shifted, offset: 1 }
    }

    /// Centred binomial coefficients, which stand in for a discrete Gaussian and need no branch.
    pub fn error(&self, random: &mut Generator) -> Small {
        const BYTES: usize = size_of::<u128>();
        const SAMPLES: usize = (u128::BITS / (2 * COINS)) as usize;
        let mut shifted = Limb::zero(0, self.degree);
        let mut buffer = Zeroizing::new([0; BUFFER]);
        let mut samples = Zeroizing::new([[0; SAMPLES]; BUFFER / BYTES]);
        for run in shifted.values_mut().chunks_mut(SAMPLES * BUFFER / BYTES) {
            random.fill_bytes(&mut *buffer);
            for (values, &bytes) in samples.iter_mut().zip(buffer.as_chunks::<BYTES>().0) {
                let flips = |i| (u128::from_le_bytes(bytes) >> (2 * COINS * i as u32)) as u64;
                *values =
                    core::array::from_fn(|i| (flips(i) & ((1 << (2 * COINS)) - 1)).count_ones());
            }
            run.copy_from_slice(&samples.as_flattened()[..run.len()]);
        }
        Small { shifted, offset: COINS }
    }

    /// A uniform polynomial; it is uniform in every form, so no transform is needed.
    pub fn uniform(&self, basis: &[usize], random: &mut Generator) -> Poly {
        let mut poly = self.zero(basis);
        for limb in poly.limbs_mut() {
            let q = self.modulus(limb.prime).value();
            limb.values_mut().fill_with(|| below(q, (1 << 30) - 1, random));
        }
        poly
    }

    /// Writes the coefficients into `limb`, in Montgomery form.
    pub(crate) fn load_small(&self, small: &Small, limb: &mut Limb) {
        let modulus = self.modulus(limb.prime);
        limb.lines_mut().copy_from_slice(small.shifted.lines());
        self.scale(limb, modulus.montgomery(1), modulus.neg(modulus.montgomery(small.offset)));
    }
}

/// Rejection sampling, so without bias.
fn below(bound: u32, mask: u32, random: &mut Generator) -> u32 {
    loop {
        let candidate = random.next_u32() & mask;
        if candidate < bound {
            return candidate;
        }
    }
}
