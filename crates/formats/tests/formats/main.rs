//! The readers and writers, through their public interface.
#![allow(clippy::unwrap_used, clippy::panic, reason = "test helpers fail by panicking")]

mod csv;
mod editing;
mod forms;
mod link;
mod matrix_text;
mod process;
mod scenario;
mod schema;

use covertlab_core::Error;
use covertlab_formats::ScenarioFile;
use serde_json::Value;

fn read(json: &Value) -> Result<ScenarioFile, Error> {
    ScenarioFile::read(json.to_string().as_bytes())
}

/// The file of a built-in example, with the value at each dotted path replaced.
fn example_with(id: &str, changes: &[(&str, Value)]) -> Value {
    let file = covertlab_formats::examples::find(id).unwrap();
    let mut json: Value = serde_json::from_str(&file.to_json()).unwrap();
    for (path, value) in changes {
        *path.split('.').fold(&mut json, |json, key| &mut json[key]) = value.clone();
    }
    json
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: Result<T, Error>, field: &str, cause: &str) {
    let error = result.unwrap_err();
    assert!(error.field == field && error.cause.contains(cause), "{error}");
}
