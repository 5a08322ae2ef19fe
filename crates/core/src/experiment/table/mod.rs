//! The paper's Table 1: at which step verification catches a covert attack on the tank.

mod batch;
mod report;
mod settings;

use alloc::boxed::Box;
use alloc::{vec, vec::Vec};

use nalgebra::DVector;

use batch::{Bench, Outcome, Rig};
use report::Tally;
pub use report::{Cell, Row, TableReport};
pub use settings::{Strategy, TableSettings};

use crate::ckks::{Context, Parameters, Preset};
use crate::control::{Law, REQUEST_LEVEL};
use crate::linalg::{Keys, Plain};
use crate::sim::Scenario;
use crate::{Monitor, Progress, Random, Result, Stage, parallel};

/// `L`, the length of the attack.
const STEPS: usize = 10;
/// A cohort of trials fills this many slots, so one step of it takes about as long in any ring.
const COHORT_SLOTS: usize = 1 << 19;

/// The experiment, advanced piece by piece so that results can be shown as they come.
///
/// Trials go in cohorts. Each call of [`advance`](Self::advance) takes one cohort's survivors
/// through one step, packed side by side into as few ciphertexts as hold them.
pub struct Table {
    settings: TableSettings,
    parameters: Parameters,
    bench: Box<dyn Bench>,
    /// For each `lambda`, the cohorts that have finished.
    tallies: Vec<Tally>,
    cohort: Option<Cohort>,
    packed_steps: u64,
    random: Random,
}

struct Cohort {
    row: usize,
    k: usize,
    /// The plant's state in each trial that is still going.
    survivors: Vec<DVector<f64>>,
    tally: Tally,
}

impl Table {
    /// Checks the settings and makes the keys: from `entropy`, unless the settings have a seed.
    pub fn new(
        settings: &TableSettings,
        entropy: [u8; 32],
        monitor: &mut dyn Monitor,
    ) -> Result<Self> {
        let scenario = Scenario::quadruple_tank();
        let law = Law::new(&scenario.controller);
        settings.check(law.stride())?;
        let widest =
            settings.lambdas.iter().fold(0, |widest, lambda| widest.max(lambda * law.stride()));
        // An unencrypted run takes its slot count and its epsilon from the reduced preset.
        let parameters =
            settings.preset.unwrap_or(Preset::Reduced).parameters(REQUEST_LEVEL, widest)?;
        let mut random = Random::from_seed_or(settings.seed, entropy);
        let bench: Box<dyn Bench> = if settings.preset.is_some() {
            monitor.progress(Progress::new(Stage::Keys, 0.0));
            let keys = Keys::generate(
                &Context::new(parameters.clone()),
                law.key_request(),
                &mut random,
                &mut || (),
            )?;
            monitor.progress(Progress::new(Stage::Gain, 0.7));
            Box::new(Rig::new(settings, scenario, &parameters, keys, &mut random)?)
        } else {
            Box::new(Rig::new(settings, scenario, &parameters, Keys::<Plain>::NONE, &mut random)?)
        };
        let tallies = vec![Tally::default(); settings.lambdas.len()];
        Ok(Self {
            settings: settings.clone(),
            parameters,
            bench,
            tallies,
            cohort: None,
            packed_steps: 0,
            random,
        })
    }

    /// Does the next piece of work. Returns `false` once all trials are finished.
    pub fn advance(&mut self) -> Result<bool> {
        let Some(Cohort { row, k, survivors, mut tally }) =
            self.cohort.take().or_else(|| self.next_cohort())
        else {
            return Ok(false);
        };
        // Each batch has a stream of its own, so a seed gives one result on any number of cores.
        let batches: Vec<_> = survivors
            .chunks(self.lanes(row))
            .map(|trials| (trials, self.random.entropy()))
            .collect();
        let bench = &*self.bench;
        let outcomes = parallel::map(&batches, |&(trials, seed)| {
            bench.step(row, k, trials, &mut Random::from_entropy(seed))
        });
        self.packed_steps += batches.len() as u64;

        let mut survivors = Vec::new();
        for outcomes in outcomes {
            for outcome in outcomes? {
                tally.record(k, &outcome, bench.epsilon());
                if let Outcome::Accepted { state, .. } = outcome {
                    survivors.push(state);
                }
            }
        }
        if survivors.is_empty() || k + 1 == STEPS {
            self.tallies[row] = tally;
        } else {
            self.cohort = Some(Cohort { row, k: k + 1, survivors, tally });
        }
        Ok(self.tallies.iter().any(|tally| tally.trials() < self.settings.trials))
    }

    /// The trials that have finished so far.
    pub fn report(&self) -> TableReport {
        let rows = self.settings.lambdas.iter().zip(&self.tallies);
        let rows: Vec<_> = rows.map(|(&lambda, tally)| tally.row(lambda, &self.settings)).collect();
        let slots = |trials: &dyn Fn(&Row) -> u64| {
            rows.iter().map(|row| row.lambda as f64 * trials(row) as f64).sum::<f64>()
        };
        let encrypted = self.settings.preset.map(|_| &self.parameters);
        TableReport {
            fraction: slots(&|row| row.trials) / slots(&|_| self.settings.trials),
            rows,
            encrypted: encrypted.is_some(),
            ring_degree: encrypted.map(Parameters::degree),
            security_bits: encrypted.and_then(Parameters::security_bits),
            epsilon: self.bench.epsilon(),
            packed_steps: self.packed_steps,
        }
    }

    /// New trials for the row that is furthest behind.
    fn next_cohort(&self) -> Option<Cohort> {
        let (row, tally) =
            self.tallies.iter().enumerate().min_by_key(|(_, tally)| tally.trials())?;
        let size = self.lanes(row) * (COHORT_SLOTS / self.parameters.slots());
        let size = (self.settings.trials - tally.trials()).min(size as u64) as usize;
        (size > 0).then(|| Cohort {
            row,
            k: 0,
            survivors: vec![self.bench.start(); size],
            tally: tally.clone(),
        })
    }

    /// How many trials share a ciphertext.
    fn lanes(&self, row: usize) -> usize {
        self.bench.blocks() / self.settings.lambdas[row]
    }
}
