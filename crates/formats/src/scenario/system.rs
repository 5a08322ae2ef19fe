//! The `plant` and `controller` sections.

use covertlab_core::Error;
use covertlab_core::control::{Controller, Dynamics, Model, Plant};
use covertlab_core::nalgebra::{DMatrix, DVector};

use super::section::Section;
use super::value::{Shape, flag, matrix, number, vector};
use crate::Result;
use crate::json::Json;

/// The plant as the file has it, which may be in continuous time.
pub struct WrittenPlant {
    pub model: Model,
    x0: DVector<f64>,
    sample_time: Option<f64>,
}

impl WrittenPlant {
    pub fn read(field: &str, json: &mut Json) -> Result<Self> {
        let keys = ["continuous", "sample_time", "A", "B", "C", "x0"];
        let mut plant = Section::open(field, json, &keys)?;
        let sample_time = plant.optional("sample_time", number)?;
        let sample_time = match (plant.optional("continuous", flag)?, sample_time) {
            (Some(true), None) => {
                let cause = "is needed for a continuous-time plant";
                return Err(plant.error("sample_time", cause.into()));
            }
            (None, Some(_)) => {
                let cause = "is needed beside sample_time: true if A and B are in continuous \
                             time, false if they are already discrete";
                return Err(plant.error("continuous", cause.into()));
            }
            (continuous, _) => sample_time.filter(|_| continuous == Some(true)),
        };
        let a = plant.required("A", matrix(Shape::Square))?;
        let b = plant.required("B", matrix(Shape::Rows(a.nrows())))?;
        let c = plant.required("C", matrix(Shape::Columns(a.nrows())))?;
        let x0 = plant.required("x0", vector)?;
        Ok(Self { model: Model { a, b, c }, x0, sample_time })
    }

    pub fn discrete(&self) -> Result<Plant> {
        Ok(Plant { model: self.discretize(self.model.clone())?, x0: self.x0.clone() })
    }

    fn discretize(&self, model: Model) -> Result<Model> {
        match self.sample_time {
            Some(sample_time) => model.discretized(sample_time),
            None => Ok(model),
        }
    }

    /// Reads a model in the plant's kind of time, which has the plant's matrix where it gives none.
    pub fn read_assumed_model(&self, field: &str, json: &mut Json) -> Result<Model> {
        let mut assumed = Section::open(field, json, &["A", "B", "C", "gain_error"])?;
        let mut model = self.model.clone();
        assumed.update("A", &mut model.a, matrix(Shape::Square))?;
        assumed.update("B", &mut model.b, matrix(Shape::Rows(model.a.nrows())))?;
        assumed.update("C", &mut model.c, matrix(Shape::Columns(model.a.nrows())))?;
        if let Some(relative) = assumed.optional("gain_error", number)? {
            model = model.with_gain_error(relative);
        }
        self.discretize(model)
            .map_err(|error| Error::new(error.field.replacen("plant", field, 1), error.cause))
    }
}

pub fn read_controller(field: &str, json: &mut Json, plant: &Model) -> Result<Controller> {
    let mut controller = Section::open(field, json, &["K", "u0", "F", "G", "H", "xc0"])?;
    let (inputs, outputs) = (plant.b.ncols(), plant.c.nrows());
    let k = controller.required("K", matrix(Shape::Both(inputs, outputs)))?;
    let u0 = controller.required("u0", vector)?;
    if !["F", "G", "H", "xc0"].iter().any(|key| controller.has(key)) {
        return Ok(Controller { k, u0, dynamics: None });
    }
    if let Some(key) = ["F", "G", "H"].iter().find(|key| !controller.has(key)) {
        let cause = "is missing; a dynamic controller needs all of F, G and H";
        return Err(controller.error(key, cause.into()));
    }
    let f = controller.required("F", matrix(Shape::Square))?;
    let states = f.nrows();
    let g = controller.required("G", matrix(Shape::Both(states, outputs)))?;
    let h = controller.required("H", matrix(Shape::Both(inputs, states)))?;
    let xc0 = controller.optional("xc0", vector)?.unwrap_or_else(|| DVector::zeros(states));
    Ok(Controller { k, u0, dynamics: Some(Dynamics { f, g, h, xc0 }) })
}

/// The JSON text of a scenario file's `controller`.
pub fn controller_json(controller: &Controller) -> String {
    let matrix = |key: &str, value: &DMatrix<f64>| (key.to_owned(), Json::matrix(value));
    let vector = |key: &str, value: &DVector<f64>| (key.to_owned(), Json::vector(value.as_slice()));
    let mut entries = vec![matrix("K", &controller.k), vector("u0", &controller.u0)];
    if let Some(Dynamics { f, g, h, xc0 }) = &controller.dynamics {
        entries.extend([matrix("F", f), matrix("G", g), matrix("H", h), vector("xc0", xc0)]);
    }
    Json::Object(entries).pretty()
}
