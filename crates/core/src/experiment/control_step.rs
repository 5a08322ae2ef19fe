//! The benchmark's unit of work.

use alloc::vec::Vec;

use covertlab_ring::Poly;

use super::Work;
use crate::ckks::{Context, Parameters, PublicKey, SecretKey};
use crate::control::{CloudController, Law, REQUEST_LEVEL};
use crate::linalg::{Ckks, Keys, Layout, distance};
use crate::sim::Scenario;
use crate::{Random, Result};

const BLOCKS: usize = 8;

/// One control step of the quadruple tank on 8 blocks of 4 values, through the same code as a
/// simulation: encode and encrypt; three rotations, four ciphertext products, a relinearisation
/// and a rescaling; decrypt and decode.
pub struct ControlStep {
    context: Context,
    secret: SecretKey,
    public: PublicKey,
    cloud: CloudController<Ckks>,
    law: Law,
    random: Random,
    work: Work,
    scratch: Poly,
}

impl ControlStep {
    /// The set-up at `N = 2^log_degree`: tables, keys and the four encrypted diagonals.
    pub fn new(log_degree: u32, entropy: [u8; 32]) -> Result<Self> {
        let context = Context::new(Parameters::new(log_degree, REQUEST_LEVEL)?);
        let (law, mut random) =
            (Law::new(&Scenario::quadruple_tank().controller), Random::from_entropy(entropy));
        let Keys { secret, public, evaluator } =
            Keys::generate(&context, law.key_request(REQUEST_LEVEL), &mut random, &mut || ())?;
        let layout = Layout { stride: law.stride(), blocks: BLOCKS };
        let cloud =
            CloudController::deploy(&law, layout, REQUEST_LEVEL, &public, evaluator, &mut random)?;
        let scratch = context.ring().zero(&[0, 1]);
        Ok(Self { context, secret, public, cloud, law, random, work: Work::default(), scratch })
    }

    /// Runs the step on new measurements, and returns its largest error.
    pub fn run(&mut self) -> Result<f64> {
        let mut measurement = || [(); 2].map(|()| self.random.between(0.0, 1.0));
        let values: Vec<_> =
            (0..BLOCKS).flat_map(|_| self.law.request(&measurement(), &[])).collect();
        self.context.ring().take_work(0);
        let drawn = self.random.generator().bytes_drawn();

        let request = self.public.encrypt(&values, REQUEST_LEVEL, &mut self.random)?;
        let response = self.secret.decrypt(&self.cloud.evaluate(&request)?)?;

        self.work =
            self.context.ring().take_work((self.random.generator().bytes_drawn() - drawn) as usize);
        let exact: Vec<_> =
            values.chunks(self.law.stride()).flat_map(|w| self.law.apply(w)).collect();
        Ok(distance(&response, &exact))
    }

    /// What was counted in the last [`run`](Self::run).
    pub fn work(&self) -> Work {
        self.work
    }

    /// Does that work alone, on data in the cache: the floor under the step's time.
    pub fn run_floor(&mut self) {
        self.context.ring().repeat_work(self.work, &mut self.scratch, self.random.generator());
    }

    /// Does one forward NTT of one 32-bit limb.
    pub fn run_ntt(&mut self) {
        self.context.ring().repeat_ntt(&mut self.scratch);
    }
}
