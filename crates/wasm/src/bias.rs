//! How far a bias that verification cannot see moves the tanks.

use covertlab_core::attack::{Attack, Kind};
use covertlab_core::sim::{BROWSER_MEMORY_LIMIT, Phase, Scenario, Simulation};
use covertlab_core::verify::Verification;
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::convert::{Result, to_js};
use crate::host::entropy;

#[derive(Default, Serialize)]
struct BiasEffect {
    biased: usize,
    accepted: usize,
    largest_shift: f64,
    largest_level: f64,
    ring_degree: usize,
    security_bits: Option<u32>,
}

/// Runs the verified tanks with and without the bias, and compares their levels.
#[wasm_bindgen(js_name = measureBias, unchecked_return_type = "T.BiasEffect")]
pub fn measure_bias() -> Result {
    let mut scenario = Scenario::quadruple_tank();
    scenario.verification = Some(Verification::new(4));
    let mut honest = Simulation::new(&scenario, BROWSER_MEMORY_LIMIT, entropy()?, &mut ())?;
    let bias = scenario.attack.insert(Attack::new(Kind::Bias, Vec::new()));
    bias.length = Some(scenario.end as usize);
    let mut biased = Simulation::new(&scenario, BROWSER_MEMORY_LIMIT, entropy()?, &mut ())?;

    let plan = biased.plan();
    let mut effect = BiasEffect {
        ring_degree: plan.ring_degree,
        security_bits: plan.security_bits,
        ..Default::default()
    };
    while let (Some(expected), Some(step)) = (honest.step(&mut ())?, biased.step(&mut ())?) {
        if step.phase != Phase::Idle {
            effect.biased += 1;
            effect.accepted += usize::from(step.u.is_some());
        }
        for (expected, level) in expected.x.iter().zip(&step.x) {
            effect.largest_shift = effect.largest_shift.max((level - expected).abs());
            effect.largest_level = effect.largest_level.max(level.abs());
        }
    }
    to_js(&effect)
}
