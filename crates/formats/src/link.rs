//! Share links: a whole scenario as text that a URL's fragment can hold.
//!
//! The text is the file's JSON, compressed with zlib and written in unpadded base64url.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use covertlab_core::Error;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use crate::text::too_large;
use crate::{MAX_BYTES, Result, ScenarioFile};

const FIELD: &str = "link";

/// The scenario in letters, digits, `-` and `_`.
pub fn pack(file: &ScenarioFile) -> String {
    URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(file.to_compact_json().as_bytes(), 9))
}

/// Undoes [`pack`]. White space, which mail programs put into long links, is passed over.
pub fn unpack(text: &str) -> Result<ScenarioFile> {
    if text.len() > 2 * MAX_BYTES {
        return Err(too_large(FIELD));
    }
    let damaged = || Error::new(FIELD, "is damaged or cut short; copy the whole link again");
    let text: String = text.split_whitespace().collect();
    let packed = URL_SAFE_NO_PAD.decode(text.trim_end_matches('=')).map_err(|_| damaged())?;
    match decompress_to_vec_zlib_with_limit(&packed, MAX_BYTES) {
        Ok(json) => ScenarioFile::read(&json),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(too_large(FIELD)),
        Err(_) => Err(damaged()),
    }
}
