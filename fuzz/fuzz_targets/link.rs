//! Any link is refused or opens, and then survives being shared again.
#![no_main]

use covertlab_formats::link::{pack, unpack};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(file) = unpack(text) {
        assert_eq!(unpack(&pack(&file)).unwrap().to_json(), file.to_json());
    }
});
