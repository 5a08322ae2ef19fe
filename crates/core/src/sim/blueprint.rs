//! From a scenario to everything that can be decided without keys.

use alloc::format;

use super::{AttackPlan, Cost, Plan, Scenario, SignalRange, remedy};
use crate::attack::{Attack, EncryptedAttack, Kind, Signals};
use crate::ckks::{Parameters, limbs_at};
use crate::control::{Law, REQUEST_LEVEL};
use crate::error::ensure;
use crate::linalg::{Layout, max_norm};
use crate::{Error, Result};

const MIB: u64 = 1 << 20;

pub(crate) struct Blueprint {
    pub(crate) plan: Plan,
    pub(super) parameters: Parameters,
    pub(super) law: Law,
    pub(super) layout: Layout,
    pub(super) range: SignalRange,
    pub(super) signals: Option<Signals>,
    pub(super) encrypted: Option<EncryptedAttack>,
}

/// Why there is no blueprint.
pub(super) enum Refusal {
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
        let plant = &scenario.plant.model;
        let attack = scenario.attack.as_ref();

        // The depth decides the parameters, and so the noise and epsilon. Only a bias depends on
        // epsilon in turn, and it adds no depth.
        let signals =
            |epsilon| attack.map(|attack| Signals::new(attack, plant, epsilon)).transpose();
        let deep = attack.filter(|attack| attack.uses_encrypted_model());
        let encrypted = deep.map(|attack| {
            let exact = Signals::new(attack, plant, 0.0)?;
            EncryptedAttack::new(
                attack,
                attack.believed(plant),
                &exact,
                layout,
                scenario.attack_steps(),
            )
        });
        let encrypted = encrypted.transpose()?;
        let depth = encrypted.as_ref().map_or(0, EncryptedAttack::depth).max(REQUEST_LEVEL);
        let parameters = scenario.preset.parameters(depth, layout.slots().max(slots));
        let parameters = parameters.map_err(|error| Refusal::Infeasible(error.into()))?;
        let range = SignalRange::of(scenario, &law, parameters.max_value());
        let default_epsilon = range.default_epsilon(&law, &parameters, layout.slots());
        let epsilon =
            scenario.verification.map(|settings| settings.epsilon.unwrap_or(default_epsilon));
        let signals = signals(epsilon.unwrap_or(0.0))?;
        check_magnitudes(&law, signals.as_ref(), parameters.max_value())?;

        let attack_plan = attack.zip(signals.as_ref()).map(|(attack, signals)| {
            attack_plan(attack, signals, encrypted.as_ref(), scenario.attack_steps(), &parameters)
        });
        let deep_bytes = attack_plan
            .as_ref()
            .filter(|_| deep.is_some())
            .map_or(0, |plan| plan.cost.memory_bytes);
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
            memory_bytes: law.memory_bytes(&parameters) + deep_bytes,
            attack: attack_plan,
        };
        check_memory(&plan, memory_limit).map_err(Refusal::Infeasible)?;
        if let (Some(attack), Some(encrypted), Some(exact)) = (deep, &encrypted, &signals) {
            let precise =
                encrypted.check_precision(attack.believed(plant), exact, law.gain(), &parameters);
            precise.map_err(Refusal::Infeasible)?;
        }
        Ok(Self { plan, parameters, law, layout, range, signals, encrypted })
    }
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

fn check_magnitudes(law: &Law, signals: Option<&Signals>, limit: f64) -> Result<()> {
    let sizes = [
        ("controller", "gain", law.gain()),
        ("attack.inputs", "attack signal", signals.map_or(0.0, Signals::peak)),
    ];
    for (field, what, size) in sizes {
        ensure!(
            size <= limit,
            field,
            "the {what} reaches {size:.2e} and outgrows the modulus, which holds up to {limit:.2e}"
        );
    }
    Ok(())
}

fn check_memory(plan: &Plan, limit: u64) -> Result<()> {
    ensure!(
        plan.memory_bytes <= limit,
        "preset",
        "at N = 2^{} and depth {} the run needs {} MiB of memory, but the limit is {} MiB",
        plan.ring_degree.ilog2(),
        plan.depth,
        plan.memory_bytes.div_ceil(MIB),
        limit / MIB
    );
    Ok(())
}

fn attack_plan(
    attack: &Attack,
    signals: &Signals,
    encrypted: Option<&EncryptedAttack>,
    steps: usize,
    parameters: &Parameters,
) -> AttackPlan {
    let forged = signals.a_u.len().min(steps) + signals.a_y.len().min(steps);
    let forged = if attack.kind == Kind::Replay { 0 } else { forged };
    // The public key, an encryption with its secret polynomial, and the sum.
    let held = 7 * limbs_at(REQUEST_LEVEL) as u64 * parameters.limb_bytes();
    let plaintext_cost =
        Cost { encryptions: forged, additions: forged, memory_bytes: held, ..Cost::default() };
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
