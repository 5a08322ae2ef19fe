//! The benchmark's entry points.

use covertlab_core::experiment;
use wasm_bindgen::prelude::*;

use crate::convert::{Result, to_js};
use crate::host::entropy;

/// The control step that is timed against other libraries.
#[wasm_bindgen]
pub struct ControlStep(experiment::ControlStep);

#[wasm_bindgen]
impl ControlStep {
    /// The set-up: context, keys and encrypted gain at N = 2^`log_degree`.
    #[wasm_bindgen(constructor)]
    pub fn new(log_degree: u32) -> Result<Self> {
        Ok(Self(experiment::ControlStep::new(log_degree, entropy()?)?))
    }

    /// Runs one step, and gives its largest error.
    pub fn run(&mut self) -> Result<f64> {
        Ok(self.0.run()?)
    }

    /// The NTTs, basis conversions and random bytes of the last step.
    pub fn work(&self) -> Result {
        to_js(&self.0.work())
    }

    /// Does that work and nothing else.
    #[wasm_bindgen(js_name = runFloor)]
    pub fn run_floor(&mut self) {
        self.0.run_floor();
    }

    /// Does one forward NTT.
    #[wasm_bindgen(js_name = runNtt)]
    pub fn run_ntt(&mut self) {
        self.0.run_ntt();
    }
}
