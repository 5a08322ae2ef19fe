//! Words from a fixed list.

use covertlab_core::Error;
use covertlab_core::attack::Blocks;

use crate::Result;
use crate::number::parse_number;
use crate::text::{excerpt, quote};

/// The one of `options` that `text` names, in any letter case.
pub fn choose<T: Copy>(
    field: &str,
    text: &str,
    options: &[T],
    name: fn(T) -> &'static str,
) -> Result<T> {
    let names: Vec<&str> = options.iter().copied().map(name).collect();
    position(field, text, &names).map(|index| options[index])
}

fn position(field: &str, text: &str, names: &[&str]) -> Result<usize> {
    names.iter().position(|name| name.eq_ignore_ascii_case(text.trim())).ok_or_else(|| {
        Error::new(field, format!("{} is not known; {}", quote(text), suggest(text, names)))
    })
}

/// Reads `half`, `all` or a count.
pub fn parse_blocks(field: &str, text: &str) -> Result<Blocks> {
    match (text.trim().to_ascii_lowercase().as_str(), parse_number(text)) {
        ("half", _) => Ok(Blocks::Half),
        ("all", _) => Ok(Blocks::All),
        (_, Some(count)) if count.fract() == 0.0 && (0.0..=u32::MAX.into()).contains(&count) => {
            Ok(Blocks::Count(count as usize))
        }
        _ => Err(Error::new(
            field,
            format!("must be half, all or a whole number of blocks, not {}", quote(text)),
        )),
    }
}

/// Names the nearest of `known`, if any is alike at all, and lists them.
pub(crate) fn suggest(unknown: &str, known: &[&str]) -> String {
    let unknown = excerpt(unknown.trim()).to_ascii_lowercase();
    let difference = |name: &str| {
        let edits = strsim::osa_distance(&unknown, &name.to_ascii_lowercase());
        100 * edits / unknown.chars().count().max(name.len())
    };
    let list = known.join(", ");
    match known.iter().min_by_key(|name| difference(name)) {
        Some(nearest) if difference(nearest) < 70 => {
            format!("did you mean \"{nearest}\"? The choices are {list}")
        }
        _ => format!("the choices are {list}"),
    }
}
