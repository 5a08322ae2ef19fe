//! The paper's Table 1: at which step verification catches a covert attack on the tank.

mod cohorts;
mod odds;
mod report;
mod rig;
mod settings;
mod setup;

use alloc::boxed::Box;
use alloc::{vec, vec::Vec};
use core::iter::Peekable;

use cohorts::{Cohorts, Order, RowShape};
use odds::Odds;
pub use report::{Cell, Row, TableReport};
use report::{Observation, Tally};
use rig::{Bench, Rig, Trial};
use settings::STEPS;
pub use settings::{Strategy, TableSettings};
use setup::TableSetup;

use crate::attack::{Attacker, Custom, Planner};
use crate::ckks::Parameters;
use crate::error::ensure;
use crate::linalg::{Ckks, Plain};
use crate::{Monitor, Random, Result};

/// A cohort of trials fills this many slots, and fewer in a deep modulus chain, so one step of it
/// takes about as long with any parameters.
const COHORT_SLOTS: usize = 1 << 19;
/// Room for the plants and clients of a cohort.
const COHORT_BYTES: u64 = 64 << 20;

/// The experiment, advanced piece by piece so that results can be shown as they come.
///
/// Trials go in cohorts. Each call of [`advance`](Self::advance) takes one cohort's survivors
/// through one step, packed side by side into as few ciphertexts as hold them.
pub struct Table {
    settings: TableSettings,
    parameters: Parameters,
    epsilon: f64,
    bench: Box<dyn Bench>,
    /// For each row.
    odds: Vec<Odds>,
    /// For each row, the cohorts that have finished.
    tallies: Vec<Tally>,
    waiting: Peekable<Cohorts>,
    cohort: Option<Cohort>,
    packed_steps: u64,
    /// Each cohort has a stream of its own, so a seed gives one result with any number of workers.
    cohort_entropy: [u8; 32],
}

struct Cohort {
    row: usize,
    k: usize,
    survivors: Vec<Trial>,
    tally: Tally,
    random: Random,
}

impl Table {
    /// Checks the settings and makes the keys: from `entropy`, unless the settings have a seed.
    pub fn new(
        settings: &TableSettings,
        entropy: [u8; 32],
        monitor: &mut dyn Monitor,
    ) -> Result<Self> {
        Self::build(settings, None, entropy, monitor)
    }

    /// [`new`](Self::new), with your own attacker in place of the settings' strategy. No row has
    /// exact values then.
    pub fn with_attacker(
        settings: &TableSettings,
        attacker: &impl Attacker,
        entropy: [u8; 32],
        monitor: &mut dyn Monitor,
    ) -> Result<Self> {
        Self::build(
            settings,
            Some(&|layout| Ok(Custom::tactic(attacker, layout))),
            entropy,
            monitor,
        )
    }

    /// Checks the settings, and estimates the memory of one worker. It makes no keys.
    pub fn memory_bytes(settings: &TableSettings) -> Result<u64> {
        Ok(TableSetup::new(settings, None)?.memory_bytes.saturating_add(COHORT_BYTES))
    }

    fn build(
        settings: &TableSettings,
        outsider: Option<Planner>,
        entropy: [u8; 32],
        monitor: &mut dyn Monitor,
    ) -> Result<Self> {
        let is_possible = outsider.is_none() || settings.preset.is_some();
        ensure!(is_possible, "preset", "is needed, as your own attacker works on ciphertexts");
        let setup = TableSetup::new(settings, outsider)?;
        let (parameters, epsilon) = (setup.parameters.clone(), setup.margin.epsilon);
        let random = &mut Random::from_seed_or(settings.seed, entropy);
        let cohort_entropy = random.entropy();
        let bench: Box<dyn Bench> = match settings.preset {
            Some(_) => Box::new(Rig::<Ckks>::new(settings, setup, random, monitor)?),
            None => Box::new(Rig::<Plain>::new(settings, setup, random, &mut ())?),
        };
        let odds =
            |&lambda| outsider.map_or_else(|| Odds::new(settings, lambda), |_| Odds::UNKNOWN);
        let odds: Vec<_> = settings.lambdas.iter().map(odds).collect();
        let ciphertexts = (COHORT_SLOTS / parameters.slots() / parameters.depth().pow(2)).max(2);
        let shapes = odds.iter().enumerate().map(|(row, odds)| {
            let lanes = bench.lanes(row);
            RowShape { lanes, size: lanes * ciphertexts, odds: *odds }
        });
        let TableSettings { trials, worker, workers, .. } = *settings;
        Ok(Self {
            settings: settings.clone(),
            waiting: Cohorts::new(shapes.collect(), trials, worker, workers).peekable(),
            tallies: vec![Tally::default(); odds.len()],
            parameters,
            epsilon,
            bench,
            odds,
            cohort: None,
            packed_steps: 0,
            cohort_entropy,
        })
    }

    /// Does the next piece of work. Returns `false` once all trials are finished.
    pub fn advance(&mut self) -> Result<bool> {
        let Some(mut cohort) = self.cohort.take().or_else(|| self.next_cohort()) else {
            return Ok(false);
        };
        let (bench, row, k) = (&*self.bench, cohort.row, cohort.k);
        // Each batch has a stream of its own, so a seed gives one result on any number of cores.
        let batches = cohort.survivors.chunks_mut(bench.lanes(row));
        let batches: Vec<_> = batches.map(|trials| (trials, cohort.random.entropy())).collect();
        self.packed_steps += batches.len() as u64;
        let observations = covertlab_ring::parallel::map(batches, |(trials, seed)| {
            bench.step(row, k as i64, trials, &mut Random::from_entropy(seed))
        });
        let observations = observations.into_iter().collect::<Result<Vec<_>>>()?.concat();

        observations.iter().for_each(|seen| cohort.tally.record(k, seen, self.epsilon));
        let mut accepted = observations.iter().map(|seen| *seen != Observation::Rejected);
        cohort.survivors.retain(|_| accepted.next() == Some(true));
        if cohort.survivors.is_empty() || k + 1 == STEPS {
            self.tallies[row] = cohort.tally;
        } else {
            self.cohort = Some(Cohort { k: k + 1, ..cohort });
        }
        Ok(self.cohort.is_some() || self.waiting.peek().is_some())
    }

    /// The trials that have finished so far.
    pub fn report(&self) -> TableReport {
        let rows = self.settings.lambdas.iter().zip(&self.tallies).zip(&self.odds);
        let rows: Vec<_> = rows.map(|((&lambda, tally), odds)| tally.row(lambda, odds)).collect();
        let encrypted = self.settings.preset.map(|_| &self.parameters);
        TableReport {
            fraction: report::fraction(&rows, self.settings.trials),
            rows,
            encrypted: encrypted.is_some(),
            ring_degree: encrypted.map(Parameters::degree),
            security_bits: encrypted.and_then(Parameters::security_bits),
            epsilon: self.epsilon,
            packed_steps: self.packed_steps,
        }
    }

    fn next_cohort(&mut self) -> Option<Cohort> {
        let Order { serial, row, trials } = self.waiting.next()?;
        let mut random = Random::stream(self.cohort_entropy, serial);
        let survivors = (0..trials).map(|_| self.bench.trial(row, &mut random)).collect();
        Some(Cohort { row, k: 0, survivors, tally: self.tallies[row].clone(), random })
    }
}
