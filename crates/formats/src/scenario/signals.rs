//! The `signals` section.

use covertlab_core::control::Model;
use serde::Serialize;

use super::section::Section;
use super::value::texts;
use crate::Result;
use crate::json::Json;

/// A name for each of the plant's signals: the file's, or else `x1`, `u1`, `y1` and so on.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Signals {
    /// One for each entry of x.
    pub states: Vec<String>,
    /// One for each entry of u.
    pub inputs: Vec<String>,
    /// One for each entry of y.
    pub outputs: Vec<String>,
}

impl Signals {
    pub(super) fn numbered(plant: &Model) -> Self {
        let names = |letter, count| (1..=count).map(|index| format!("{letter}{index}")).collect();
        Self {
            states: names('x', plant.a.nrows()),
            inputs: names('u', plant.b.ncols()),
            outputs: names('y', plant.c.nrows()),
        }
    }

    pub(super) fn rename(&mut self, field: &str, json: &mut Json) -> Result<()> {
        let keys = ["states", "inputs", "outputs"];
        let mut section = Section::open(field, json, &keys)?;
        let groups = [&mut self.states, &mut self.inputs, &mut self.outputs];
        for (key, names) in keys.into_iter().zip(groups) {
            let Some(given) = section.optional(key, texts)? else {
                continue;
            };
            if given.len() != names.len() {
                let (wanted, given) = (names.len(), given.len());
                let cause =
                    format!("needs one name for each of the plant's {key}: {wanted}, not {given}");
                return Err(section.error(key, cause));
            }
            for (name, given) in names.iter_mut().zip(given) {
                if !given.trim().is_empty() {
                    *name = given;
                }
            }
        }
        Ok(())
    }
}
