//! Standing in for CKKS: a program on plain numbers, with the noise added and the modulus watched.

use alloc::vec::Vec;

use super::{Execution, Program};
use crate::Random;
use crate::ckks::{Error, Parameters};
use crate::decimal::power_of_two;
use crate::linalg::{Plain, Result, max_norm};

/// The noise is drawn this much larger than it is, so that a real run is all but certain to do
/// better than the worst of a few rehearsals.
const MARGIN: f64 = 3.0;

pub(crate) struct Understudy {
    random: Random,
    /// The largest error of a fresh encryption.
    fresh: f64,
    /// The largest value at level 0.
    limit: f64,
    /// What each level above it adds to the logarithm of that.
    log_scale: f64,
}

impl Understudy {
    pub(crate) fn new(parameters: &Parameters, slots: usize, seed: u64) -> Self {
        Self {
            random: Random::from_seed(seed),
            // A uniform distribution reaches sqrt(3) standard deviations.
            fresh: MARGIN * libm::sqrt(3.0) * parameters.fresh_noise(slots),
            limit: parameters.max_value(),
            log_scale: parameters.log_scale(),
        }
    }

    /// `values`, as they would decrypt after an encryption.
    pub(crate) fn encrypt(&mut self, values: &[f64]) -> Result<Vec<f64>> {
        let mut values = values.to_vec();
        self.disturb(&mut values, self.fresh, 0)?;
        Ok(values)
    }

    pub(crate) fn start(&mut self, program: Program) -> Result<Execution<Plain>> {
        Execution::start(program, |values, _| self.encrypt(values))
    }

    /// The program's next output, unless a value on the way to it would wrap around.
    pub(crate) fn next_output(
        &mut self,
        execution: &mut Execution<Plain>,
    ) -> Result<Option<Vec<f64>>> {
        let mut fits = Ok(());
        let output = execution.next_output(&Plain, |values, at| {
            let checked = self.round(values, at.levels_left.unwrap_or(0));
            fits = fits.clone().and(checked);
        })?;
        fits.map(|()| output)
    }

    /// What an operation does to its result at `level`: it adds about a quarter of the noise of an
    /// encryption.
    pub(crate) fn round(&mut self, values: &mut [f64], level: usize) -> Result<()> {
        self.disturb(values, self.fresh / 4.0, level)
    }

    fn disturb(&mut self, values: &mut [f64], reach: f64, level: usize) -> Result<()> {
        values.iter_mut().for_each(|value| *value += self.random.between(-reach, reach));
        let limit = (self.limit * power_of_two(self.log_scale * level as f64)).min(f64::MAX);
        let value = max_norm(values.iter().copied());
        if value <= limit { Ok(()) } else { Err(Error::Overflow { value, limit }) }
    }
}
