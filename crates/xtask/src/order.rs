//! Puts like functions side by side in a wasm module. gzip looks back only 32 KB, so that makes the
//! download about 3 % smaller.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use anyhow::Result;
use wasm_encoder::{NameMap, NameSection, Section};
use wasmparser::{Parser, Payload};

/// Functions are alike if they share runs of this many bytes.
const RUN: usize = 6;

/// A run that more functions have is always within gzip's reach.
const COMMON: usize = 40;

/// The bytes after which a function counts half as much for choosing the next.
const HALF_LIFE: f64 = 3000.0;

/// Names each function of a nameless `module` by its place, for wasm-opt to sort them by.
pub fn name_by_place(module: &Path) -> Result<()> {
    let mut bytes = std::fs::read(module)?;
    let (mut imported, mut bodies) = (0, Vec::new());
    for payload in Parser::new(0).parse_all(&bytes) {
        match payload? {
            // wasm-bindgen imports nothing but functions.
            Payload::ImportSection(imports) => imported = imports.count(),
            Payload::CodeSectionEntry(body) => bodies.push(body.as_bytes()),
            _ => {}
        }
    }
    let mut names = NameMap::new();
    for (index, place) in (imported..).zip(places(&bodies)) {
        names.append(index, &format!("{place:06}"));
    }
    let mut section = NameSection::new();
    section.functions(&names);
    section.append_to(&mut bytes);
    Ok(std::fs::write(module, bytes)?)
}

/// Each function's place, when the next is always the one most like the last few.
fn places(bodies: &[&[u8]]) -> Vec<usize> {
    let runs: Vec<BTreeSet<_>> = bodies.iter().map(|body| body.windows(RUN).collect()).collect();
    let mut owners = BTreeMap::<_, Vec<_>>::new();
    for (function, runs) in runs.iter().enumerate() {
        runs.iter().for_each(|run| owners.entry(run).or_default().push(function));
    }
    let (mut places, mut likeness) = (vec![0; bodies.len()], vec![0.0; bodies.len()]);
    let mut waiting = Vec::from_iter(0..bodies.len());
    for place in 0..bodies.len() {
        let best = (0..waiting.len())
            .max_by(|&a, &b| f64::total_cmp(&likeness[waiting[a]], &likeness[waiting[b]]));
        let next = waiting.remove(best.unwrap_or_default());
        places[next] = place;
        let fading = 0.5_f64.powf(bodies[next].len() as f64 / HALF_LIFE);
        likeness.iter_mut().for_each(|likeness| *likeness *= fading);
        for sharers in runs[next].iter().map(|run| &owners[run]).filter(|all| all.len() < COMMON) {
            for &other in sharers {
                likeness[other] += 1.0 / (sharers.len() * runs[other].len()) as f64;
            }
        }
    }
    places
}

#[cfg(test)]
mod tests {
    #[test]
    fn like_functions_become_neighbours() {
        let bodies = ["a first function", "zzzzzzzzzzzz", "the first function", "yzzzzzzzzzzz"];
        let places = super::places(&bodies.map(str::as_bytes));
        assert_eq!([places[0].abs_diff(places[2]), places[1].abs_diff(places[3])], [1, 1]);
    }
}
