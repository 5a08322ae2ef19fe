//! Any text is refused or gives finite numbers, which read back the same once written.
#![no_main]

use covertlab_formats::matrix_text::{parse, write};

libfuzzer_sys::fuzz_target!(|text: &str| {
    for field in ["plant.A", "plant.B", "plant.x0"] {
        if let Ok(matrix) = parse(field, text) {
            assert!(!matrix.is_empty() && matrix.iter().all(|entry| entry.is_finite()));
            assert_eq!(parse(field, &write(&matrix)).unwrap(), matrix);
        }
    }
});
