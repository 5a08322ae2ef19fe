//! Checks and controller design, for the editor.

use covertlab_core::Error;
use covertlab_core::control::{self, Diagnosis};
use covertlab_core::sim::{BROWSER_MEMORY_LIMIT, Plan};
use covertlab_formats::{ScenarioFile, controller_json, read_plant};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::convert::{Result, parse_json, to_js};
use crate::simulation::Outline;

#[derive(Serialize)]
struct Problem {
    field: String,
    reason: String,
}

#[derive(Serialize)]
struct Review<'a> {
    diagnosis: Option<Diagnosis>,
    outline: Option<Outline<'a>>,
    problems: Vec<Problem>,
}

/// As much as can be said of a file that may be unfinished: a sound plant is diagnosed even while
/// its controller is missing or wrong.
#[wasm_bindgen(unchecked_return_type = "T.Review")]
pub fn review(bytes: &[u8]) -> Result {
    let file = ScenarioFile::read(bytes);
    let scenario = file.as_ref().map(ScenarioFile::scenario).map_err(Error::clone);
    let plan = scenario.clone().and_then(|scenario| Plan::new(scenario, BROWSER_MEMORY_LIMIT));
    let diagnosis = scenario
        .and_then(|scenario| control::diagnose(&scenario.plant.model, Some(&scenario.controller)))
        .or_else(|_| control::diagnose(&read_plant(bytes)?.model, None));
    let problem = |Error { field, cause }| Problem { field, reason: cause };
    to_js(&Review {
        diagnosis: diagnosis.ok(),
        outline: file.iter().zip(&plan).map(|(file, plan)| Outline::new(file, plan)).next(),
        problems: plan.as_ref().err().cloned().map(problem).into_iter().collect(),
    })
}

/// An observer-based LQR controller for a file's plant.
#[wasm_bindgen(js_name = designController, unchecked_return_type = "T.Controller")]
pub fn design_controller(file: &[u8]) -> Result {
    let controller = control::design_lqr(&read_plant(file)?.model)?;
    Ok(parse_json(&controller_json(&controller)))
}
