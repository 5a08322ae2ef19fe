//! What the commands' options have in common.

use std::io;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use covertlab_formats::choose;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Format {
    Csv,
    Json,
}

/// Parses one of the core's choices, and lists them in `--help`.
pub fn one_of<T: Copy + Send + Sync>(
    options: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(options.iter().copied().map(name))
        .try_map(move |text| choose("", &text, options, name).map_err(|error| error.cause))
}

/// Checks where a plot is to go, before the run that it would waste.
pub fn svg_path(text: &str) -> Result<PathBuf, String> {
    let path = PathBuf::from(text);
    if !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg")) {
        return Err("plots are SVG, so the name must end in .svg".into());
    }
    match path.parent().filter(|folder| !folder.as_os_str().is_empty()) {
        Some(folder) if !folder.is_dir() => Err(format!("there is no folder {}", folder.display())),
        _ => Ok(path),
    }
}

/// The system's randomness, which a seed would replace.
pub fn entropy() -> io::Result<[u8; 32]> {
    let mut entropy = [0; 32];
    getrandom::fill(&mut entropy)
        .map_err(|error| io::Error::other(format!("the system has no random source: {error}")))?;
    Ok(entropy)
}
