//! What the core leaves to its host: a clock, randomness, and somewhere to report progress.

use covertlab_core::{Error, Monitor, Progress};
use wasm_bindgen::prelude::*;

use crate::convert::{Result, to_js};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;

    /// A JavaScript function that takes each progress report.
    #[wasm_bindgen(typescript_type = "(progress: T.Progress) => void")]
    pub type OnProgress;

    #[wasm_bindgen(method)]
    fn call(this: &OnProgress, receiver: JsValue, progress: JsValue);
}

impl Monitor for OnProgress {
    fn now_ms(&self) -> f64 {
        now()
    }

    fn progress(&mut self, progress: Progress) {
        if let Ok(progress) = to_js(&progress) {
            self.call(JsValue::UNDEFINED, progress);
        }
    }
}

/// A seed from the system's random source.
pub(crate) fn entropy() -> Result<[u8; 32]> {
    let mut seed = [0; 32];
    getrandom::fill(&mut seed)
        .map_err(|_| Error::new("seed", "this system has no secure random source"))?;
    Ok(seed)
}

/// The size of this instance's memory, which never shrinks.
#[wasm_bindgen(js_name = memoryBytes)]
pub fn memory_bytes() -> f64 {
    const PAGE_BYTES: f64 = 65536.0;
    core::arch::wasm32::memory_size::<0>() as f64 * PAGE_BYTES
}
