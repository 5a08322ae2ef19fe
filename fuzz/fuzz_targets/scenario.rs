//! Any file is refused or planned, and what is saved reads back the same.
#![no_main]

use covertlab_core::sim::{BROWSER_MEMORY_LIMIT, Plan};
use covertlab_formats::ScenarioFile;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(file) = ScenarioFile::read(bytes) {
        let saved = file.to_json();
        assert_eq!(ScenarioFile::read(saved.as_bytes()).unwrap().to_json(), saved);
        let _ = Plan::new(file.scenario(), BROWSER_MEMORY_LIMIT);
    }
});
