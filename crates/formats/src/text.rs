//! Bytes to text, and numbers to and from text.

use covertlab_core::Error;

use crate::Result;

/// The largest file, unpacked link or pasted text that is read: 4 MiB.
pub const MAX_BYTES: usize = 4 << 20;

pub(crate) fn too_large(field: &str) -> Error {
    Error::new(field, format!("is larger than the limit of {} MiB", MAX_BYTES >> 20))
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark.
pub(crate) fn decode(field: &str, bytes: &[u8]) -> Result<String> {
    if bytes.len() > MAX_BYTES {
        return Err(too_large(field));
    }
    // JSON starts with an ASCII character, so a zero byte there gives unmarked UTF-16 away.
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => None,
        [0xff, 0xfe, ..] | [_, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, ..] => utf16(bytes, u16::from_be_bytes),
        _ => Some(utf8(field, bytes)?),
    };
    let text = text.ok_or_else(|| Error::new(field, "is not UTF-8 or UTF-16 text"))?;
    Ok(unix_lines(text.trim_start_matches('\u{feff}')))
}

pub(crate) fn unix_lines(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

fn utf8(field: &str, bytes: &[u8]) -> Result<String> {
    str::from_utf8(bytes).map(str::to_owned).map_err(|error| {
        let line = bytes[..error.valid_up_to()].split(|&byte| byte == b'\n').count();
        Error::new(field, format!("line {line} is not UTF-8 text; save the file as UTF-8"))
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (pairs, []) = bytes.as_chunks() else {
        return None;
    };
    char::decode_utf16(pairs.iter().copied().map(unit)).map(|decoded| decoded.ok()).collect()
}

/// A user's text for a message: quoted, short, and free of control characters.
pub(crate) fn quote(text: &str) -> String {
    format!("\"{}\"", excerpt(text))
}

pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 40;
    let visible = |character: char| {
        if character.is_control() { ' ' } else { character }
    };
    let mut short: String = text.chars().take(LONGEST).map(visible).collect();
    if text.chars().nth(LONGEST).is_some() {
        short.push('…');
    }
    short
}
