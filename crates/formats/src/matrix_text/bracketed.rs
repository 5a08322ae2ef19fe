//! Text in square brackets: MATLAB literals, NumPy's printouts, Python lists and JSON.

use super::{Expected, Reading, read_rows};
use crate::text::quote;

/// NumPy goes on with a row on the next line rather than exceed this width.
const NUMPY_WIDTH: usize = 75;

const UNBALANCED: &str = "the brackets do not make a list of rows";

pub fn read(text: &str, expected: Expected) -> Reading {
    let text = without_scalar_types(text);
    let (before, rest) = text.split_once('[').ok_or(UNBALANCED)?;
    let (inside, after) = rest.rsplit_once(']').ok_or(UNBALANCED)?;
    let function = ["array(", "matrix("].iter().find_map(|name| before.trim().strip_suffix(name));
    let is_numpy = matches!(function, Some("" | "np." | "numpy."));
    if !is_numpy && !before.trim().is_empty() {
        return Err(stray(before, "before"));
    }
    let matrix = if inside.contains(['[', ']']) {
        read_nested(inside)
    } else if is_numpy {
        read_rows(&[inside])
    } else {
        read_flat(inside, expected)
    }?;
    let after = if is_numpy { after_arguments(after)? } else { after };
    match after.trim().trim_end_matches([';', ',']).trim_end() {
        "" => Ok(matrix),
        "'" | ".'" | "\u{2019}" | ".T" => Ok(matrix.transpose()),
        other => Err(stray(other, "after")),
    }
}

/// NumPy 2 prints the numbers in a Python list as `np.float64(1.0)`.
fn without_scalar_types(text: &str) -> String {
    let mut pieces = text.split("np.float64(");
    let start = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(start, |text, piece| text + &piece.replacen(')', "", 1))
}

/// What follows `, dtype=float32)`.
fn after_arguments(text: &str) -> Result<&str, String> {
    let (arguments, after) = text.split_once(')').ok_or("the closing parenthesis is missing")?;
    let is_option = arguments.trim_start().starts_with(',');
    if is_option || arguments.trim().is_empty() { Ok(after) } else { Err(stray(text, "after")) }
}

fn stray(text: &str, side: &str) -> String {
    format!("{} {side} the brackets is not understood", quote(text.trim()))
}

fn read_nested(mut rest: &str) -> Reading {
    let mut rows = Vec::new();
    loop {
        rest = rest.trim_start_matches(|next: char| next.is_whitespace() || ",;".contains(next));
        if rest.is_empty() {
            return read_rows(&rows);
        }
        if rest.starts_with("...") {
            return Err("the printout leaves rows out (\"...\")".into());
        }
        let (row, after) =
            rest.strip_prefix('[').and_then(|row| row.split_once(']')).ok_or(UNBALANCED)?;
        if row.contains(['[', ';']) || row.trim().is_empty() {
            return Err(UNBALANCED.into());
        }
        rows.push(row);
        rest = after;
    }
}

/// Inside one pair of brackets, a line break ends a row in MATLAB but not in Python or JSON.
fn read_flat(inside: &str, expected: Expected) -> Reading {
    let rows: Vec<&str> = inside.split(['\n', ';']).filter(|row| !row.trim().is_empty()).collect();
    let as_matlab = read_rows(&rows);
    let broken_lines = &rows[..rows.len().saturating_sub(1)];
    let ends_in_comma = |line: &&str| line.trim_end().ends_with(',');
    let is_full = |line: &&str| {
        let widest = line.split_whitespace().map(str::len).max().unwrap_or(0);
        line.len() < NUMPY_WIDTH && line.len() + widest + 4 >= NUMPY_WIDTH
    };
    let may_wrap = broken_lines.iter().all(ends_in_comma) || broken_lines.iter().all(is_full);
    if inside.contains(';') || !may_wrap {
        return as_matlab;
    }
    let doubt = "a line break ends a row in MATLAB but not in Python; end each row with a \
                 semicolon, or join the lines";
    expected.settle(as_matlab, read_rows(&[inside]), doubt)
}
