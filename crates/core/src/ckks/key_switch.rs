//! Hybrid key switching (Han and Ki), and the rotations built on it.
//!
//! A polynomial is cut into digits of a few primes each, and these are extended to `QP`. Their
//! inner product with a key is `P` times the wanted ciphertext, plus noise that dividing by `P`
//! removes. Such a pair of polynomials modulo `QP` is called *raised* here.

use alloc::vec::Vec;
use core::cell::OnceCell;

use super::{Ciphertext, Error, Evaluator, Result, limbs_at};
use crate::ring::{Automorphism, Lazy, Poly, Scalar, Term};

pub(super) struct SwitchingKey {
    pub(super) level: usize,
    pub(super) digits: Vec<[Poly; 2]>,
}

impl SwitchingKey {
    /// The terms of one part of the inner product with `digits`.
    pub(super) fn terms<'a>(&'a self, digits: &'a [Poly], part: usize) -> Vec<Term<'a>> {
        digits
            .iter()
            .zip(&self.digits)
            .map(|(digit, key)| Term::Product(digit, &key[part]))
            .collect()
    }
}

/// Keys that share one `P`. Shallow work is cheaper with a set of its own, whose `P` is smaller.
pub(super) struct KeySet {
    pub(super) level: usize,
    /// The number of primes in `P`.
    pub(super) special: usize,
    pub(super) p: Scalar,
    pub(super) relinearization: Option<SwitchingKey>,
    pub(super) rotations: Vec<RotationKey>,
}

impl KeySet {
    /// `ciphertext`, rotated and raised. Its `digits` are not read if `step` is 0.
    pub(super) fn rotate_raised<'a>(
        &'a self,
        ciphertext: &'a Ciphertext,
        digits: &'a [Poly],
        step: isize,
    ) -> Result<[Lazy<'a>; 2]> {
        let [c0, c1] = ciphertext.parts.each_ref().map(|part| Term::Multiple(part, &self.p));
        if step == 0 {
            return Ok([c0, c1].map(|part| Lazy { terms: Vec::from([part]), map: None }));
        }
        let rotation = self.rotations.iter().find(|rotation| rotation.step == step);
        let RotationKey { key, map, .. } = rotation.ok_or(Error::NoRotationKey(step))?;
        let mut body = key.terms(digits, 0);
        body.push(c0);
        Ok([body, key.terms(digits, 1)].map(|terms| Lazy { terms, map: Some(map) }))
    }
}

pub(super) struct RotationKey {
    pub(super) step: isize,
    pub(super) key: SwitchingKey,
    pub(super) map: Automorphism,
}

/// A ciphertext that keeps its digits, so that all its rotations share the cost of making them.
pub struct Hoisted {
    pub(super) ciphertext: Ciphertext,
    /// With the number of primes of `P` that they were extended to.
    digits: OnceCell<(usize, Vec<Poly>)>,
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
        let keys = self.keys(ciphertext.level()).ok_or(Error::NoRotationKey(step))?;
        let (ring, level) = (self.ring(), ciphertext.level());
        let basis = self.context.parameters().basis(level, keys.special);
        let digits = self.digits(hoisted, keys);
        let parts = keys
            .rotate_raised(ciphertext, &digits, step)?
            .map(|part| ring.divide_lazy(&part, &basis, limbs_at(level)));
        Ok(Ciphertext::new(parts, ciphertext.shape))
    }

    /// The digits of `hoisted` for `keys`. The first that are asked for are kept.
    pub(super) fn digits(&self, hoisted: &Hoisted, keys: &KeySet) -> Vec<Poly> {
        let ciphertext = &hoisted.ciphertext;
        let decompose = || self.decompose(&ciphertext.parts[1], ciphertext.level(), keys);
        let (special, digits) = hoisted.digits.get_or_init(|| (keys.special, decompose()));
        if *special == keys.special { digits.clone() } else { decompose() }
    }

    pub(super) fn decompose(&self, poly: &Poly, level: usize, keys: &KeySet) -> Vec<Poly> {
        let basis = self.context.parameters().basis(level, keys.special);
        let digits = basis[..limbs_at(level)].chunks(keys.special);
        digits.map(|digit| self.ring().extend(poly, digit, &basis)).collect()
    }
}
