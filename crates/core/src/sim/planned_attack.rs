//! The attack's part of a [`Blueprint`](super::Blueprint).

use super::{AttackPlan, Cost, Scenario};
use crate::Result;
use crate::attack::{Attack, EncryptedAttack, Kind, Signals};
use crate::ckks::{Parameters, limbs_at};
use crate::control::REQUEST_LEVEL;
use crate::linalg::{Layout, max_norm};

pub(super) struct PlannedAttack {
    pub(super) kind: Kind,
    /// From the readable model. An encrypted-model attacker is not given them, but judged by them.
    pub(super) signals: Signals,
    pub(super) encrypted: Option<EncryptedAttack>,
    /// How many steps from `k = 0` on are simulated.
    steps: usize,
}

impl PlannedAttack {
    pub(super) fn new(attack: &Attack, scenario: &Scenario, layout: Layout) -> Result<Self> {
        let (plant, steps) = (&scenario.plant.model, (scenario.end + 1).max(0) as usize);
        let signals = Signals::new(attack, plant)?;
        let encrypted = attack
            .uses_encrypted_model()
            .then(|| EncryptedAttack::new(attack, plant, &signals, layout, steps));
        Ok(Self { kind: attack.kind, encrypted: encrypted.transpose()?, signals, steps })
    }

    pub(super) fn report(&self, parameters: &Parameters) -> AttackPlan {
        let (signals, encrypted) = (&self.signals, self.encrypted.as_ref());
        let plaintext_cost = self.plaintext_cost(parameters);
        AttackPlan {
            cooldown_start: signals.cooldown_start,
            length: signals.length(),
            cooldown_peak: max_norm(signals.cooldown()),
            cooldown_energy: signals.cooldown().fold(0.0, |sum, input| sum + input * input),
            cost: encrypted.map_or(plaintext_cost, |attack| attack.cost(parameters)),
            plaintext_cost,
            spectrum: encrypted.and_then(|attack| attack.spectrum),
            iterations: encrypted.and_then(EncryptedAttack::iterations),
        }
    }

    fn plaintext_cost(&self, parameters: &Parameters) -> Cost {
        /// The public key, an encryption with its secret polynomial, and the sum.
        const POLYNOMIALS: usize = 7;
        let forged = match self.kind {
            Kind::Replay => 0,
            _ => self.signals.a_u.len().min(self.steps) + self.signals.a_y.len().min(self.steps),
        };
        let memory_bytes = (POLYNOMIALS * limbs_at(REQUEST_LEVEL)) as u64 * parameters.limb_bytes();
        Cost { encryptions: forged, additions: forged, memory_bytes, ..Cost::default() }
    }
}
