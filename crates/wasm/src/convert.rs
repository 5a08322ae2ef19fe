//! Values on their way between Rust and JavaScript.

use covertlab_core::Error;
use covertlab_core::ckks::Preset;
use covertlab_core::verify::Mode;
use covertlab_formats::choose;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"import type * as T from "../engine/types.ts";"#;

pub type Result<T = JsValue> = std::result::Result<T, Thrown>;

/// An error that JavaScript catches as `{ field, cause }`.
#[derive(Debug)]
pub struct Thrown(pub Error);

impl From<Error> for Thrown {
    fn from(error: Error) -> Self {
        Self(error)
    }
}

impl From<Thrown> for JsValue {
    fn from(Thrown(error): Thrown) -> Self {
        to_js(&error).unwrap_or_default()
    }
}

/// Plain objects and arrays, with `null` for `None`.
pub fn to_js(value: &impl Serialize) -> Result {
    value.serialize(&Serializer::json_compatible()).map_err(unconvertible)
}

pub fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T> {
    serde_wasm_bindgen::from_value(value).map_err(unconvertible)
}

/// The value of JSON text that Rust wrote.
pub fn parse_json(text: &str) -> JsValue {
    js_sys::JSON::parse(text).unwrap_or_default()
}

fn unconvertible(error: serde_wasm_bindgen::Error) -> Thrown {
    Error::new("", error.to_string()).into()
}

/// A count from a form. wasm-bindgen's own conversion would wrap or round a bad one.
pub fn count(field: &str, value: f64) -> Result<usize> {
    let whole = value as usize;
    if whole as f64 == value {
        return Ok(whole);
    }
    Err(Error::new(field, format!("must be a whole number from 0 to {}", usize::MAX)).into())
}

pub fn preset(name: &str) -> Result<Preset> {
    Ok(choose("preset", name, &Preset::ALL, Preset::name)?)
}

pub fn mode(name: &str) -> Result<Mode> {
    Ok(choose("mode", name, &Mode::ALL, Mode::name)?)
}
