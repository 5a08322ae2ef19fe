//! The modulus chain and its scales.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use covertlab_ring::{ERROR_DEVIATION, ntt_primes};

use super::{Error, Result};
use crate::decimal::power_of_two;

pub(super) const LOG_DEGREES: RangeInclusive<u32> = 4..=17;
/// Slots at the largest degree.
pub(crate) const MAX_SLOTS: usize = 1 << (*LOG_DEGREES.end() - 1);

/// Level 0 has three primes: two for the scale, and one for the whole part of a value.
const BASE_LIMBS: usize = 3;
const MIN_LOG_SCALE: f64 = 59.5;
const MAX_DEPTH: usize = 56;
/// More key-switching digits than this make the keys too large to be worth a smaller modulus.
const MAX_DIGITS: usize = 6;

/// The largest `log2(QP)` with 128-bit classical security for a ternary secret, from N = 2^10 on
/// (Bossuat et al., "Security Guidelines for Implementing Homomorphic Encryption",
/// <https://eprint.iacr.org/2024/463>).
const SECURE_LOG_QP: [u32; 8] = [26, 53, 106, 214, 430, 868, 1747, 3523];

/// The number of primes in the modulus at `level`.
pub(crate) const fn limbs_at(level: usize) -> usize {
    BASE_LIMBS + 2 * level
}

/// The ring degree `N`, the primes of the modulus `Q` and of the key-switching modulus `P`, and
/// the scale at each level. They are cheap to make, so a run can be planned from them.
#[derive(Clone, Debug, PartialEq)]
pub struct Parameters {
    log_degree: u32,
    /// Those of `Q`, from level 0 up, and then those of `P`.
    primes: Vec<u32>,
    scales: Vec<f64>,
}

impl Parameters {
    /// Parameters with `N = 2^log_degree` for `depth` successive products. They need not be
    /// secure: see [`Parameters::security_bits`] and [`Preset`](super::Preset).
    pub fn new(log_degree: u32, depth: usize) -> Result<Self> {
        Self::search(log_degree, depth, |_| true)
    }

    /// The acceptable chain with the largest `P`, which has the smallest keys.
    pub(super) fn search(
        log_degree: u32,
        depth: usize,
        acceptable: impl Fn(&Self) -> bool,
    ) -> Result<Self> {
        if !LOG_DEGREES.contains(&log_degree) {
            return Err(Error::Degree(log_degree));
        }
        if depth > MAX_DEPTH {
            return Err(Error::TooDeep(depth));
        }
        let limbs = limbs_at(depth);
        let primes: Vec<_> = ntt_primes(1 << log_degree).take(2 * limbs).collect();
        (limbs.div_ceil(MAX_DIGITS)..=limbs.div_ceil(2))
            .rev()
            .filter_map(|special| Self::chain(log_degree, depth, special, &primes))
            .find(acceptable)
            .ok_or(Error::TooDeep(depth))
    }

    /// `P` takes the largest primes, which keeps key-switching noise low. The levels pair the next
    /// ones from both ends, so that their products are nearly equal.
    fn chain(log_degree: u32, depth: usize, special: usize, largest: &[u32]) -> Option<Self> {
        let (special, rest) = largest.split_at_checked(special)?;
        let (paired, rest) = rest.split_at_checked(2 * depth)?;
        let mut primes = rest.get(..BASE_LIMBS)?.to_vec();
        let mut scales = Vec::from([f64::from(primes[0]) * f64::from(primes[1])]);
        for (&a, &b) in paired.iter().zip(paired.iter().rev()).take(depth) {
            let divisor = f64::from(a) * f64::from(b);
            if scales.len() == 1 {
                scales[0] = divisor;
            }
            // A rescaled product has scale^2 / divisor. Followed downwards that doubles any drift;
            // solved upwards it is a geometric mean, which cannot drift. For a scale at each level,
            // see <https://eprint.iacr.org/2020/1118>.
            scales.push(libm::sqrt(scales[scales.len() - 1] * divisor));
            primes.extend([a, b]);
        }
        primes.extend(special);
        let precise = scales.iter().all(|&scale| libm::log2(scale) >= MIN_LOG_SCALE);
        precise.then_some(Self { log_degree, primes, scales })
    }

    /// The ring degree `N`.
    pub fn degree(&self) -> usize {
        1 << self.log_degree
    }

    /// How many values one ciphertext holds: `N / 2`.
    pub fn slots(&self) -> usize {
        self.degree() / 2
    }

    /// The highest level.
    pub fn depth(&self) -> usize {
        self.scales.len() - 1
    }

    /// `log2(QP)`, from the primes themselves.
    pub fn log_qp(&self) -> f64 {
        self.primes.iter().map(|&q| libm::log2(f64::from(q))).sum()
    }

    /// `log2` of the scale at level 0. Other levels differ by a fraction of a bit.
    pub fn log_scale(&self) -> f64 {
        libm::log2(self.scales[0])
    }

    /// `Some(128)` if `log2(QP)` is small enough for at least 128-bit security, else `None`.
    pub fn security_bits(&self) -> Option<u32> {
        (self.log_qp() <= f64::from(self.log_qp_limit())).then_some(128)
    }

    pub(crate) fn log_qp_limit(&self) -> u32 {
        self.log_degree.checked_sub(10).map_or(0, |row| SECURE_LOG_QP[row as usize])
    }

    /// The largest magnitude that can be encrypted. Level 0 holds at least twice as much, so the
    /// sum of two such values is safe too; beyond that a result wraps around, unnoticed.
    pub fn max_value(&self) -> f64 {
        let base: f64 = self.primes[..BASE_LIMBS].iter().map(|&q| f64::from(q)).product();
        power_of_two(libm::floor(libm::log2(base / self.scales[0] / 4.0)))
    }

    /// The standard deviation of the error in each of `slots` freshly encrypted values.
    pub(crate) fn fresh_noise(&self, slots: usize) -> f64 {
        // Two products of an error and a ternary polynomial, whose variance is 2/3.
        let coefficient = ERROR_DEVIATION * libm::sqrt(self.degree() as f64 * 4.0 / 3.0);
        coefficient * libm::sqrt(slots as f64) / self.scales[0]
    }

    /// The same for a product that is rescaled before it is relinearised, whose rounding error
    /// is multiplied by the square of the secret.
    pub(crate) fn product_noise(&self, slots: usize) -> f64 {
        let coefficient = self.degree() as f64 * 2.0 / 3.0 * libm::sqrt(2.0 / 12.0);
        coefficient * libm::sqrt(slots as f64) / self.scales[0]
    }

    pub(crate) fn limb_bytes(&self) -> u64 {
        4 * self.degree() as u64
    }

    /// What a context holds: two tables for each prime, and the encoder's roots.
    pub(crate) fn context_bytes(&self) -> u64 {
        (2 * self.primes.len() as u64 + 4) * self.limb_bytes()
    }

    /// How many primes of `P` the keys for `level` use, which is also their digits' size.
    pub(crate) fn special_limbs(&self, level: usize) -> usize {
        let digits = limbs_at(level).div_ceil(self.primes.len() - limbs_at(self.depth()));
        // With one digit, P would be as large as Q, and slow to divide by.
        limbs_at(level).div_ceil(digits.max(2))
    }

    pub(super) fn primes(&self) -> &[u32] {
        &self.primes
    }

    pub(super) fn scale(&self, level: usize) -> f64 {
        self.scales[level]
    }

    /// What rescaling from `level` divides by.
    pub(super) fn divisor(&self, level: usize) -> f64 {
        self.primes[limbs_at(level - 1)..limbs_at(level)].iter().map(|&q| f64::from(q)).product()
    }

    /// The primes of `Q` at `level`, followed by the first `special` of `P`.
    pub(super) fn basis(&self, level: usize, special: usize) -> Vec<usize> {
        (0..limbs_at(level)).chain(self.special_basis(special)).collect()
    }

    pub(super) fn special_basis(&self, special: usize) -> Vec<usize> {
        (limbs_at(self.depth())..).take(special).collect()
    }

    pub(super) fn check_level(&self, wanted: usize) -> Result<()> {
        let available = self.depth();
        if wanted > available { Err(Error::Level { wanted, available }) } else { Ok(()) }
    }
}
