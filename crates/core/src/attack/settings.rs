//! The description of an attack.

use alloc::vec::Vec;

use nalgebra::DVector;
use serde::Serialize;

use super::Identify;
use crate::control::Model;
use crate::error::ensure;
use crate::{Random, Result};

/// The most steps in a run, and in an attack.
pub(crate) const MAX_STEPS: usize = 100_000;

/// An attack that starts at `k = 0`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Attack {
    /// What the attacker does.
    pub kind: Kind,
    /// `a_u(0), a_u(1), ...`; zero after them, until the cooldown.
    pub inputs: Vec<DVector<f64>>,
    /// In what form a covert attacker has the model.
    pub model: Knowledge,
    /// `L`: nothing is changed from this step on. `None` is the inputs plus the active cooldown,
    /// or 10 steps of replay or bias. A passive cooldown ignores it, unless the model is learned.
    pub length: Option<usize>,
    /// How a covert attack ends.
    pub cooldown: Cooldown,
    /// Gives an active cooldown the fewest steps with which its inputs stay within this size.
    pub cooldown_limit: Option<f64>,
    /// The model as the attacker believes it; `None` is the plant's own.
    pub assumed_model: Option<Model>,
    /// Bounds on the eigenvalues of the cooldown's Gramian, which the encrypted-model attacker
    /// must be told. `None` is the powers of ten that enclose them.
    pub spectrum: Option<[f64; 2]>,
    /// Under verification, how many blocks are changed.
    pub blocks: Blocks,
    /// How the payload's blocks are found.
    pub targeting: Targeting,
    /// With an encrypted model: the attacker is given none, and learns one from the traffic.
    pub identify: Option<Identify>,
}

/// How an attacker finds the payload among the challenges. Only the first is the paper's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Targeting {
    /// It draws blocks at random.
    #[default]
    Guess,
    /// One level of products gives a value that is zero in the challenges. It needs
    /// `lambda = 4`, and corrupts the input without steering it.
    Area,
    /// It compares the blocks with each other, which gives 1 in the replicas and 0 elsewhere. It
    /// needs deep requests.
    Select,
}

impl Targeting {
    /// Every way, the paper's first.
    pub const ALL: &[Self] = &[Self::Guess, Self::Area, Self::Select];

    /// The name in scenario files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Guess => "guess",
            Self::Area => "area",
            Self::Select => "select",
        }
    }
}

/// What an attacker does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    /// Adds `a_u` to the input, and hides nothing.
    Injection,
    /// Adds `a_u` to the input, and subtracts its effect `a_y` from the output.
    Covert,
    /// Sends the response of `k = -1` again and again.
    Replay,
    /// Adds half of the verifier's `epsilon` to the input in every block.
    Bias,
}

impl Kind {
    /// Every kind.
    pub const ALL: [Self; 4] = [Self::Injection, Self::Covert, Self::Replay, Self::Bias];

    /// The name in scenario files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Injection => "injection",
            Self::Covert => "covert",
            Self::Replay => "replay",
            Self::Bias => "bias",
        }
    }

    /// Whether it works from a list of inputs, on blocks that it must guess.
    pub(crate) fn injects(self) -> bool {
        matches!(self, Self::Injection | Self::Covert)
    }
}

/// In what form the attacker has `A`, `B` and `C`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Knowledge {
    /// As numbers. Encryption and homomorphic addition are all that it needs.
    Plaintext,
    /// As ciphertexts. It needs products, rotations and many levels.
    Encrypted,
}

impl Knowledge {
    /// Both forms, the default first.
    pub const ALL: [Self; 2] = [Self::Plaintext, Self::Encrypted];

    /// The name in scenario files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Plaintext => "plaintext",
            Self::Encrypted => "encrypted",
        }
    }
}

/// How a covert attack ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cooldown {
    /// The last inputs steer the attack's effect on the state to exactly zero.
    Active {
        /// How many; `None` is one for each state.
        steps: Option<usize>,
    },
    /// The attacker goes on compensating while the effect dies away.
    Passive {
        /// It stops after the last step with `max |a_y| >= threshold`.
        threshold: f64,
    },
    /// The attacker just stops.
    None,
}

/// How many of the `lambda` blocks an attacker changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Blocks {
    /// As many as there are replicas: the paper's attacker.
    Half,
    /// Every one, as if there were no verification.
    All,
    /// This many.
    Count(usize),
}

impl Blocks {
    pub(crate) fn count(self, lambda: usize) -> usize {
        match self {
            // A message without challenges is one block, the payload.
            Self::Half => lambda.div_ceil(2),
            Self::All => lambda,
            Self::Count(count) => count,
        }
    }

    pub(crate) fn check(self, lambda: usize, field: &str) -> Result<()> {
        let count = self.count(lambda);
        ensure!(
            count <= lambda,
            field,
            "is {count}, but a message has only lambda = {lambda} blocks"
        );
        Ok(())
    }

    /// The permutation is secret, so the attacker draws its blocks uniformly.
    pub(crate) fn guess(self, lambda: usize, random: &mut Random) -> Vec<usize> {
        let mut blocks: Vec<_> = (0..lambda).collect();
        random.shuffle(&mut blocks);
        blocks.truncate(self.count(lambda));
        blocks
    }
}

impl Attack {
    /// An attack with a plaintext model, the shortest usual cooldown, and the paper's guessing.
    pub fn new(kind: Kind, inputs: Vec<DVector<f64>>) -> Self {
        Self {
            kind,
            inputs,
            model: Knowledge::Plaintext,
            length: None,
            cooldown: Cooldown::Active { steps: None },
            cooldown_limit: None,
            assumed_model: None,
            spectrum: None,
            blocks: Blocks::Half,
            targeting: Targeting::Guess,
            identify: None,
        }
    }

    /// The case study's attack on the quadruple tank.
    pub(crate) fn of_the_paper() -> Self {
        let inputs = alloc::vec![DVector::from_element(2, 2.0); 5];
        Self { length: Some(10), ..Self::new(Kind::Covert, inputs) }
    }

    /// How many blocks it changes in a message that has challenges.
    pub(crate) fn guessed_blocks(&self) -> Blocks {
        if self.kind.injects() { self.blocks } else { Blocks::All }
    }

    pub(crate) fn believed<'a>(&'a self, plant: &'a Model) -> &'a Model {
        self.assumed_model.as_ref().unwrap_or(plant)
    }

    pub(crate) fn uses_encrypted_model(&self) -> bool {
        self.kind == Kind::Covert && self.model == Knowledge::Encrypted
    }

    /// The first step at which it must be on the network.
    pub(crate) fn first_step(&self) -> i64 {
        self.identify
            .map_or(-i64::from(self.kind == Kind::Replay), |identify| identify.probing().start)
    }
}
