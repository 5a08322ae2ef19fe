//! Deriving the public and evaluation keys from the secret key.

use alloc::vec::Vec;

use zeroize::Zeroizing;

use super::key_switch::{KeySet, RotationKey, SwitchingKey};
use super::{Evaluator, Parameters, PublicKey, Result, SecretKey, limbs_at};
use crate::Random;
use crate::ring::{Poly, Term};

/// The evaluation keys that a computation needs at `level` and below.
#[derive(Clone, Debug, Default)]
pub(crate) struct KeyRequest {
    pub(crate) level: usize,
    /// The highest level at which a product is relinearised.
    pub(crate) relinearization: Option<usize>,
    pub(crate) rotations: Vec<isize>,
}

impl KeyRequest {
    /// Asks for each of `steps` that needs a key and has none yet.
    pub(crate) fn add_rotations(&mut self, steps: impl IntoIterator<Item = isize>) {
        for step in steps {
            if step != 0 && !self.rotations.contains(&step) {
                self.rotations.push(step);
            }
        }
    }
    pub(crate) fn count(&self) -> usize {
        self.rotations.len() + usize::from(self.relinearization.is_some())
    }

    pub(crate) fn bytes(&self, parameters: &Parameters) -> u64 {
        let special = parameters.special_limbs(self.level);
        let key = |level| 2 * limbs_at(level).div_ceil(special) * (limbs_at(level) + special);
        let limbs = self.rotations.len() * key(self.level) + self.relinearization.map_or(0, key);
        limbs as u64 * parameters.limb_bytes()
    }
}

impl SecretKey {
    /// A key that encrypts at `level` and below.
    pub fn public_key(&self, level: usize, random: &mut Random) -> Result<PublicKey> {
        let parameters = self.context.parameters();
        parameters.check_level(level)?;
        let basis = parameters.basis(level, parameters.special_limbs(level));
        let parts = self.hide(&basis, None, &self.s, random);
        Ok(PublicKey { context: self.context.clone(), level, parts })
    }

    /// An evaluator with keys for products and for the given rotations, at `level` and below.
    pub fn evaluator(
        &self,
        level: usize,
        rotations: &[isize],
        random: &mut Random,
    ) -> Result<Evaluator> {
        let mut request = KeyRequest { level, relinearization: Some(level), rotations: Vec::new() };
        request.add_rotations(rotations.iter().copied());
        self.requested_evaluator(&[request], random, &mut || ())
    }

    /// `requests` are in ascending order of level. `key_done` is called after each key.
    pub(crate) fn requested_evaluator(
        &self,
        requests: &[KeyRequest],
        random: &mut Random,
        key_done: &mut dyn FnMut(),
    ) -> Result<Evaluator> {
        let sets = requests.iter().map(|request| self.key_set(request, random, key_done));
        Ok(Evaluator::with_keys(&self.context, sets.collect::<Result<_>>()?))
    }

    fn key_set(
        &self,
        request: &KeyRequest,
        random: &mut Random,
        key_done: &mut dyn FnMut(),
    ) -> Result<KeySet> {
        let (ring, parameters) = (self.context.ring(), self.context.parameters());
        parameters.check_level(request.level)?;
        let (level, special) = (request.level, parameters.special_limbs(request.level));
        let basis = parameters.basis(level, special);
        let mut key = |level, from: &Poly, to: &Poly| {
            let key = self.switching_key(level, special, from, to, random);
            key_done();
            key
        };
        let relinearization = request.relinearization.map(|level| {
            let square = Zeroizing::new(ring.sum(&basis, &[Term::Product(&self.s, &self.s)]));
            key(level, &square, &self.s)
        });
        let mut rotations = Vec::new();
        for &step in &request.rotations {
            // Switching to the secret rotated backwards lets the rotation itself come last,
            // where it moves two polynomials and not every digit.
            let unrotated = ring.mapped(&basis, &self.s, &ring.rotation(step.wrapping_neg()));
            let key = key(level, &self.s, &Zeroizing::new(unrotated));
            rotations.push(RotationKey { step, key, map: ring.rotation(step) });
        }
        let p = ring.product(&parameters.special_basis(special));
        Ok(KeySet { level, special, p, relinearization, rotations })
    }

    /// For each digit, an encryption under `to` of `P * from` on that digit's primes.
    fn switching_key(
        &self,
        level: usize,
        special: usize,
        from: &Poly,
        to: &Poly,
        random: &mut Random,
    ) -> SwitchingKey {
        let (ring, parameters) = (self.context.ring(), self.context.parameters());
        let basis = parameters.basis(level, special);
        let p = ring.product(&parameters.special_basis(special));
        let digit = |primes| {
            self.hide(&basis, Some(Term::Multiple(from, &p.restricted(primes))), to, random)
        };
        SwitchingKey {
            level,
            digits: basis[..limbs_at(level)].chunks(special).map(digit).collect(),
        }
    }

    /// `(message + e + a * secret, -a)`.
    fn hide(
        &self,
        basis: &[usize],
        message: Option<Term>,
        secret: &Poly,
        random: &mut Random,
    ) -> [Poly; 2] {
        let ring = self.context.ring();
        let a = ring.uniform(basis, random);
        let terms: Vec<_> = message.into_iter().chain([Term::Product(&a, secret)]).collect();
        let body = ring.compose(basis, &[], Some(&ring.error(random)), &terms);
        [body, ring.sum(basis, &[Term::Multiple(&a, &ring.integer(-1.0))])]
    }
}
