//! One step of many independent trials, in the slots of one ciphertext.

use alloc::vec::Vec;

use nalgebra::DVector;

use super::{Strategy, TableSettings};
use crate::attack::{Additive, Attack, Attacker, Blocks, Channel, Kind, Signals};
use crate::ckks::Parameters;
use crate::control::{CloudController, Law, Model, REQUEST_LEVEL};
use crate::linalg::{Keys, Layout, Scheme, distance};
use crate::sim::{Scenario, SignalRange};
use crate::verify::{Ticket, Verifier};
use crate::{Random, Result};

pub(super) enum Outcome {
    Rejected,
    /// With the plant's next state, and the output's distance from the honest one.
    Accepted {
        state: DVector<f64>,
        error: f64,
    },
}

/// A [`Rig`] of either scheme.
pub(super) trait Bench: Sync {
    /// Step `k` for trials of one row whose plants are in the given states.
    fn step(
        &self,
        row: usize,
        k: usize,
        states: &[DVector<f64>],
        random: &mut Random,
    ) -> Result<Vec<Outcome>>;
    /// The plant's state when the attack starts.
    fn start(&self) -> DVector<f64>;
    /// Blocks in a ciphertext.
    fn blocks(&self) -> usize;
    fn epsilon(&self) -> f64;
}

pub(super) struct Rig<S: Scheme> {
    settings: TableSettings,
    plant: Model,
    law: Law,
    layout: Layout,
    /// The plant's state at `k = -1` and at `k = 0`.
    history: [DVector<f64>; 2],
    signals: Signals,
    blocks: Blocks,
    epsilon: f64,
    verifiers: Vec<Verifier>,
    secret: S::SecretKey,
    public: S::PublicKey,
    cloud: CloudController<S>,
}

impl<S: Scheme> Rig<S> {
    pub(super) fn new(
        settings: &TableSettings,
        scenario: Scenario,
        parameters: &Parameters,
        Keys { secret, public, evaluator }: Keys<S>,
        random: &mut Random,
    ) -> Result<Self> {
        let law = Law::new(&scenario.controller);
        let layout = Layout { stride: law.stride(), blocks: parameters.slots() / law.stride() };
        let range = SignalRange::of(&scenario, &law, parameters.max_value());
        let epsilon = range.default_epsilon(&law, parameters, layout.slots());
        let setup = |&lambda: &usize| {
            Verifier::setup(
                &settings.verification(lambda),
                epsilon,
                &range.0,
                |w| law.apply(w),
                random,
            )
        };
        let verifiers = settings.lambdas.iter().map(setup).collect::<Result<_>>()?;
        let state_at = |k: i64| {
            let mut run = law.closed_loop(&scenario.plant).map(|(state, _)| state);
            run.nth((k - scenario.start) as usize).unwrap_or_else(|| scenario.plant.x0.clone())
        };
        let mut signals = Signals::new(&Attack::of_the_paper(), &scenario.plant.model)?;
        let mut blocks = settings.blocks;
        if settings.strategy == Strategy::Bias {
            (signals, blocks) = (
                Signals::new(&Attack::new(Kind::Bias, Vec::new()), &scenario.plant.model)?,
                Blocks::All,
            );
            signals.set_bias(epsilon);
        }
        Ok(Self {
            settings: settings.clone(),
            history: [-1, 0].map(state_at),
            signals,
            blocks,
            cloud: CloudController::deploy(&law, layout, &public, evaluator, random)?,
            plant: scenario.plant.model,
            law,
            layout,
            epsilon,
            verifiers,
            secret,
            public,
        })
    }

    fn payload(&self, state: &DVector<f64>) -> Vec<f64> {
        self.law.request((&self.plant.c * state).as_slice(), &[])
    }

    /// `Ecd` for each trial, and one encryption for all.
    fn send(
        &self,
        row: usize,
        payloads: &[Vec<f64>],
        random: &mut Random,
    ) -> Result<(S::Vector, Vec<Ticket>)> {
        let (mut slots, mut tickets) = (Vec::new(), Vec::new());
        for payload in payloads {
            let (blocks, ticket) = self.verifiers[row].ecd(payload, random)?;
            slots.extend(blocks);
            tickets.push(ticket);
        }
        Ok((S::encrypt(&self.public, &slots, REQUEST_LEVEL, random)?, tickets))
    }

    /// The way to the cloud and back, past an attacker with a guess of its own for each trial.
    fn round_trip(
        &self,
        lambda: usize,
        k: i64,
        trials: usize,
        request: &S::Vector,
        mut random: Random,
    ) -> Result<S::Vector> {
        let guesses = (0..trials).flat_map(|trial| {
            self.blocks
                .guess(lambda, &mut random)
                .into_iter()
                .map(move |block| trial * lambda + block)
        });
        let guesses: Vec<_> = guesses.collect();
        let (signals, public) = (self.signals.clone(), self.public.clone());
        let mut attacker = Additive::<S> { signals, layout: self.layout, public, random };
        let request = attacker.intercept(k, Channel::Request, request, &guesses, &mut ())?;
        Ok(attacker.intercept(
            k,
            Channel::Response,
            &self.cloud.evaluate(&request)?,
            &guesses,
            &mut (),
        )?)
    }
}

impl<S: Scheme> Bench for Rig<S> {
    fn step(
        &self,
        row: usize,
        k: usize,
        states: &[DVector<f64>],
        random: &mut Random,
    ) -> Result<Vec<Outcome>> {
        let (lambda, trials) = (self.settings.lambdas[row], states.len());
        let payloads: Vec<_> = states.iter().map(|state| self.payload(state)).collect();
        let (request, tickets) = self.send(row, &payloads, random)?;
        let response = if self.settings.strategy == Strategy::Replay {
            let earlier = alloc::vec![self.payload(&self.history[0]); trials];
            self.cloud.evaluate(&self.send(row, &earlier, random)?.0)?
        } else {
            self.round_trip(lambda, k as i64, trials, &request, random.fork())?
        };
        let slots = S::decrypt(&self.secret, &response)?;
        let responses = slots.chunks(lambda * self.layout.stride).zip(tickets);
        let outcomes = responses.zip(states.iter().zip(&payloads)).map(
            |((response, ticket), (state, payload))| {
                let Some(output) = self.verifiers[row].dcd_vrfy(ticket, response, random).output
                else {
                    return Outcome::Rejected;
                };
                let u = DVector::from_column_slice(self.law.split(&output).0);
                Outcome::Accepted {
                    state: self.plant.advance(state, &u),
                    error: distance(&output, &self.law.apply(payload)),
                }
            },
        );
        Ok(outcomes.collect())
    }

    fn start(&self) -> DVector<f64> {
        self.history[1].clone()
    }

    fn blocks(&self) -> usize {
        self.layout.blocks
    }

    fn epsilon(&self) -> f64 {
        self.epsilon
    }
}
