//! What the commands' results have in common.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use serde::Serialize;

pub fn json(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

pub fn save(path: &Path, contents: &str) -> io::Result<()> {
    std::fs::write(path, contents)
        .map_err(|error| io::Error::other(format!("cannot write {}: {error}", path.display())))
}

/// One labelled line of a readable result.
pub fn fact(out: &mut dyn Write, label: &str, value: impl Display) -> io::Result<()> {
    writeln!(out, "{label:14}{value}")
}

/// The ring, and what its parameters are good for.
pub fn security(ring_degree: usize, bits: Option<u32>, seeded: bool) -> String {
    let level = bits.map_or("NOT SECURE".into(), |bits| format!("{bits}-bit security"));
    let keys = if seeded { "; seeded, so the keys are not secret" } else { "" };
    format!("N = 2^{}, {level}{keys}", ring_degree.ilog2())
}

/// A file's text, without the characters that a terminal would obey.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}
