//! What the attacker is doing at a step.

use covertlab_core::sim::Phase;

use super::Sample;

/// A step's [`Phase`], with the probing told apart from the attack that it prepares.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Activity {
    Idle,
    Probing,
    Attack,
    Cooldown,
}

impl Activity {
    pub fn at(step: &Sample) -> Self {
        match step.phase {
            Phase::Idle => Self::Idle,
            Phase::Attack if step.k < 0 => Self::Probing,
            Phase::Attack => Self::Attack,
            Phase::Cooldown => Self::Cooldown,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Idle => "idle",
            Self::Probing => "probing",
            Self::Attack => "attack",
            Self::Cooldown => "cooldown",
        }
    }
}
