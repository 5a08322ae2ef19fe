//! From a scenario to everything that can be decided without keys.

use alloc::format;

use super::planned_attack::PlannedAttack;
use super::{Plan, Scenario, SignalRange, remedy};
use crate::attack::{EncryptedAttack, Kind};
use crate::ckks::Parameters;
use crate::control::{Law, REQUEST_LEVEL};
use crate::error::ensure;
use crate::linalg::Layout;
use crate::{Error, Result};

const MIB: u64 = 1 << 20;

pub(crate) struct Blueprint {
    pub(crate) plan: Plan,
    pub(super) parameters: Parameters,
    pub(super) law: Law,
    pub(super) layout: Layout,
    pub(super) range: SignalRange,
    pub(super) attack: Option<PlannedAttack>,
}

/// Why there is no blueprint.
enum Refusal {
    /// The scenario makes no sense.
    Invalid(Error),
    /// It makes sense, but needs too much; another setting may do.
    Infeasible(Error),
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::Invalid(error)
    }
}

impl Blueprint {
    pub(super) fn new(scenario: &Scenario, memory_limit: u64) -> Result<Self> {
        Self::with_slots(scenario, memory_limit, 1)
    }

    /// In a ring that has at least `slots` slots.
    pub(crate) fn with_slots(scenario: &Scenario, memory_limit: u64, slots: usize) -> Result<Self> {
        Self::draft(scenario, memory_limit, slots).map_err(|refusal| match refusal {
            Refusal::Invalid(error) => error,
            Refusal::Infeasible(Error { field, cause }) => {
                let works = |changed: &Scenario| Self::draft(changed, memory_limit, slots).is_ok();
                Error::new(field, format!("{cause}. {}", remedy::find(scenario, works)))
            }
        })
    }

    fn draft(scenario: &Scenario, memory_limit: u64, slots: usize) -> Result<Self, Refusal> {
        scenario.check()?;
        let law = Law::new(&scenario.controller);
        let layout = layout(scenario, &law)?;
        let attack =
            scenario.attack.as_ref().map(|attack| PlannedAttack::new(attack, scenario, layout));
        let mut attack = attack.transpose()?;

        // The attack decides the depth, the depth the parameters, and those the noise.
        let depth = encrypted(attack.as_ref()).map_or(0, EncryptedAttack::depth).max(REQUEST_LEVEL);
        let parameters = scenario.preset.parameters(depth, layout.slots().max(slots));
        let parameters = parameters.map_err(|error| Refusal::Infeasible(error.into()))?;
        let range = SignalRange::of(scenario, &law, parameters.max_value());
        let default_epsilon = range.default_epsilon(&law, &parameters, layout.slots());
        let epsilon =
            scenario.verification.map(|settings| settings.epsilon.unwrap_or(default_epsilon));
        if let (Some(PlannedAttack { kind: Kind::Bias, signals, .. }), Some(epsilon)) =
            (&mut attack, epsilon)
        {
            signals.set_bias(epsilon);
        }

        let attacker_bytes =
            encrypted(attack.as_ref()).map_or(0, |attack| attack.cost(&parameters).memory_bytes);
        let plan = Plan {
            preset: scenario.preset,
            ring_degree: parameters.degree(),
            log_qp: parameters.log_qp(),
            log_qp_limit: parameters.log_qp_limit(),
            log_scale: parameters.log_scale(),
            depth,
            security_bits: parameters.security_bits(),
            seeded: scenario.seed.is_some(),
            block_size: layout.stride,
            slots_used: layout.used(),
            request_bytes: parameters.ciphertext_bytes(REQUEST_LEVEL),
            response_bytes: parameters.ciphertext_bytes(REQUEST_LEVEL - 1),
            epsilon,
            steps: scenario.steps(),
            memory_bytes: law.memory_bytes(&parameters) + attacker_bytes,
            attack: attack.as_ref().map(|attack| attack.report(&parameters)),
        };
        let blueprint = Self { plan, parameters, law, layout, range, attack };
        blueprint.check_magnitudes()?;
        blueprint.check_resources(memory_limit).map_err(Refusal::Infeasible)?;
        Ok(blueprint)
    }

    fn check_magnitudes(&self) -> Result<()> {
        let limit = self.parameters.max_value();
        let peak = self.attack.as_ref().map_or(0.0, |attack| attack.signals.peak());
        for (field, what, size) in
            [("controller", "gain", self.law.gain()), ("attack.inputs", "attack signal", peak)]
        {
            ensure!(
                size <= limit,
                field,
                "the {what} reaches {size:.2e} and outgrows the modulus, which holds up to {limit:.2e}"
            );
        }
        Ok(())
    }

    fn check_resources(&self, memory_limit: u64) -> Result<()> {
        let Plan { memory_bytes, ring_degree, depth, .. } = self.plan;
        ensure!(
            memory_bytes <= memory_limit,
            "preset",
            "at N = 2^{} and depth {depth} the run needs {} MiB of memory, but the limit is {} MiB",
            ring_degree.ilog2(),
            memory_bytes.div_ceil(MIB),
            memory_limit / MIB
        );
        match &self.attack {
            Some(PlannedAttack { encrypted: Some(attack), signals, .. }) => {
                attack.check_precision(signals, self.law.gain(), &self.parameters)
            }
            _ => Ok(()),
        }
    }
}

fn encrypted(attack: Option<&PlannedAttack>) -> Option<&EncryptedAttack> {
    attack?.encrypted.as_ref()
}

fn layout(scenario: &Scenario, law: &Law) -> Result<Layout> {
    let stride = law.stride();
    let Some(verification) = &scenario.verification else {
        return Ok(Layout { stride, blocks: 1 });
    };
    verification.check(stride)?;
    if let Some(attack) = &scenario.attack {
        attack.blocks.check(verification.lambda, "attack.blocks")?;
    }
    Ok(Layout { stride, blocks: verification.lambda })
}
