//! Deriving the public and evaluation keys from the secret key.

use alloc::boxed::Box;
use alloc::vec::Vec;

use covertlab_ring::{Poly, Seed, Term};
use once_cell::race::OnceBox;
use zeroize::Zeroizing;

use super::switching_key::{RotationKey, SwitchingKey};
use super::{Evaluator, Parameters, PublicKey, Result, SecretKey, limbs_at};
use crate::Random;

/// The evaluation keys that a computation needs at `level` and below.
#[derive(Clone, Debug, Default)]
pub(crate) struct KeyRequest {
    pub(crate) level: usize,
    /// The highest level at which a product is relinearised.
    pub(crate) relinearization: Option<usize>,
    pub(crate) rotations: Vec<isize>,
    /// Half of a key is uniform. At this many of the highest levels it is grown from a seed at each
    /// use, which takes time and saves memory. It is stored once the key is used below them.
    pub(crate) seeded_levels: usize,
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

    /// The highest level at which the uniform halves are stored.
    pub(crate) fn stored_level(&self) -> usize {
        self.level.saturating_sub(self.seeded_levels)
    }

    /// The most memory that the keys take.
    pub(crate) fn bytes(&self, parameters: &Parameters) -> u64 {
        let limbs = [self.level, self.stored_level()].map(|level| self.half(parameters, level));
        (limbs[0] + limbs[1]) * parameters.limb_bytes()
    }

    /// The limbs in one half of all the keys, as far as `level` needs them.
    pub(crate) fn half(&self, parameters: &Parameters, level: usize) -> u64 {
        let special = parameters.special_limbs(self.level);
        let key = |own_level: usize| {
            let limbs = limbs_at(own_level.min(level));
            limbs.div_ceil(special) * (limbs + special.min(limbs))
        };
        (self.rotations.len() * key(self.level) + self.relinearization.map_or(0, key)) as u64
    }
}

impl SecretKey {
    /// A key that encrypts at `level` and below.
    pub fn public_key(&self, level: usize, random: &mut Random) -> Result<PublicKey> {
        let parameters = self.context.parameters();
        parameters.check_level(level)?;
        let basis = parameters.basis(level, parameters.special_limbs(level));
        let ring = self.context.ring();
        let a = ring.uniform(&basis, random.generator());
        let noise = ring.error(random.generator());
        let body = ring.compose(&basis, &[], Some(&noise), &[Term::Product(&a, &self.s)]);
        let parts = [body, ring.sum(&basis, &[Term::Multiple(&a, &ring.integer(-1.0))])];
        Ok(PublicKey { context: self.context.clone(), level, parts })
    }

    /// An evaluator with keys for products and for the given rotations, at `level` and below.
    pub fn evaluator(
        &self,
        level: usize,
        rotations: &[isize],
        random: &mut Random,
    ) -> Result<Evaluator> {
        let mut request =
            KeyRequest { level, relinearization: Some(level), ..KeyRequest::default() };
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
        let (ring, parameters) = (self.context.ring(), self.context.parameters());
        let mut evaluator = Evaluator::new(&self.context);
        for request in requests {
            parameters.check_level(request.level)?;
            let special = parameters.special_limbs(request.level);
            let basis = parameters.basis(request.level, special);
            let secret = |term| Zeroizing::new(ring.sum(&basis, &[term]));
            let minus_one = ring.integer(-1.0);
            let minus_s = secret(Term::Multiple(&self.s, &minus_one));
            if let Some(level) = request.relinearization {
                let square = secret(Term::Product(&self.s, &self.s));
                let key = self.switching_key(request, level, &square, &minus_s, random);
                evaluator.relinearizations.push(key);
                key_done();
            }
            for &step in &request.rotations {
                // Switching to the secret rotated backwards lets the rotation itself come last,
                // where it moves two polynomials and not every digit.
                let backwards = ring.rotation(step.wrapping_neg());
                let minus_to = Zeroizing::new(ring.mapped(&basis, &minus_s, &backwards));
                let key = self.switching_key(request, request.level, &self.s, &minus_to, random);
                evaluator.rotations.push(RotationKey { step, key, map: ring.rotation(step) });
                key_done();
            }
        }
        Ok(evaluator)
    }

    /// For each digit, `(P from + e - a to, a)`, where `P from` is on that digit's primes alone.
    fn switching_key(
        &self,
        request: &KeyRequest,
        level: usize,
        from: &Poly,
        minus_to: &Poly,
        random: &mut Random,
    ) -> SwitchingKey {
        let (ring, parameters) = (self.context.ring(), self.context.parameters());
        let special = parameters.special_limbs(request.level);
        let basis = parameters.basis(level, special.min(limbs_at(level)));
        let p = ring.product(&parameters.special_basis(special));
        let (mut bodies, mut seeds, mut masks) = (Vec::new(), Vec::new(), Vec::new());
        for digit in basis[..limbs_at(level)].chunks(special) {
            let (seed, p) = (Seed::draw(random.generator()), p.restricted(digit));
            let a = ring.grown(&seed, &basis);
            let terms = [Term::Multiple(from, &p), Term::Product(&a, minus_to)];
            bodies.push(ring.compose(&basis, &[], Some(&ring.error(random.generator())), &terms));
            seeds.push(seed);
            masks.push(a);
        }
        let masks = match request.seeded_levels {
            0 => OnceBox::with_value(Box::new(masks)),
            _ => OnceBox::new(),
        };
        let (context, stored_level) = (self.context.clone(), request.stored_level().min(level));
        SwitchingKey { context, level, special, bodies, seeds, stored_level, masks }
    }
}
