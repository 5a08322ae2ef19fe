//! Hybrid key switching (Han and Ki, <https://eprint.iacr.org/2019/688>), and the rotations built
//! on it.
//!
//! A polynomial is cut into digits of a few primes each, and these are extended to `QP`. Their
//! inner product with a key is `P` times the wanted ciphertext, plus noise that dividing by `P`
//! removes. Such a pair of polynomials modulo `QP` is called *raised* here.

use alloc::sync::Arc;
use core::cell::OnceCell;

use covertlab_ring::{Poly, Term};

use super::switching_key::{Digits, RotationKey, SwitchingKey};
use super::{Ciphertext, Error, Evaluator, Result, limbs_at};

/// A ciphertext that keeps its digits, so that all its rotations share the cost of making them
/// (Halevi and Shoup, <https://eprint.iacr.org/2018/244>).
pub struct Hoisted {
    pub(super) ciphertext: Ciphertext,
    digits: OnceCell<Arc<Digits>>,
}

impl Hoisted {
    /// Prepares `ciphertext`. The digits are made by the first rotation that needs them.
    pub fn new(ciphertext: &Ciphertext) -> Self {
        Self { ciphertext: ciphertext.clone(), digits: OnceCell::new() }
    }
}

impl Evaluator {
    /// Moves slot `i + step` to slot `i`.
    pub fn rotate(&self, ciphertext: &Ciphertext, step: isize) -> Result<Ciphertext> {
        self.rotate_hoisted(&Hoisted::new(ciphertext), step)
    }

    /// [`rotate`](Self::rotate), for a ciphertext that is rotated by several steps.
    pub fn rotate_hoisted(&self, hoisted: &Hoisted, step: isize) -> Result<Ciphertext> {
        let ciphertext = &hoisted.ciphertext;
        self.context.check(ciphertext)?;
        if step == 0 {
            return Ok(ciphertext.clone());
        }
        let level = ciphertext.level();
        let rotation = self.rotation_key(step, level)?;
        let digits = self.digits(hoisted, &rotation.key);
        let parts = rotation
            .rotate_raised(ciphertext, &digits)
            .map(|part| self.ring().divide_lazy(&part, &digits.basis, limbs_at(level)));
        Ok(Ciphertext::new(parts, ciphertext.shape))
    }

    pub(super) fn rotation_key(&self, step: isize, level: usize) -> Result<&RotationKey> {
        let serves = |rotation: &&RotationKey| rotation.step == step && rotation.key.level >= level;
        self.rotations.iter().find(serves).ok_or(Error::NoRotationKey(step))
    }

    pub(super) fn relinearization_key(&self, level: usize) -> Result<&SwitchingKey> {
        let serves = |key: &&SwitchingKey| key.level >= level;
        self.relinearizations.iter().find(serves).ok_or(Error::NoRelinearizationKey)
    }

    /// The digits of `hoisted` for `key`. The first that are asked for are kept.
    pub(super) fn digits(&self, hoisted: &Hoisted, key: &SwitchingKey) -> Arc<Digits> {
        let ciphertext = &hoisted.ciphertext;
        let decompose = || Arc::new(self.decompose(&ciphertext.parts[1], ciphertext.level(), key));
        let digits = hoisted.digits.get_or_init(decompose);
        if digits.special == key.special { digits.clone() } else { decompose() }
    }

    /// `P` need be no larger than a digit, so at a low level some of its primes are left out. The
    /// key multiplies by those too, which dividing `poly` by them beforehand makes up for.
    pub(super) fn decompose(&self, poly: &Poly, level: usize, key: &SwitchingKey) -> Digits {
        let (ring, parameters) = (self.ring(), self.context.parameters());
        let (q, p) = (parameters.basis(level, 0), parameters.special_basis(key.special));
        let (used, left_out) = p.split_at(key.special.min(q.len()));
        let poly = match left_out {
            [] => poly.clone(),
            _ => ring.sum(&q, &[Term::Multiple(poly, &ring.inverse_product(left_out))]),
        };
        let basis = [&q, used].concat();
        let polys = q.chunks(key.special).map(|digit| ring.extend(&poly, digit, &basis)).collect();
        Digits { level, special: key.special, basis, p: ring.product(used), polys }
    }
}
