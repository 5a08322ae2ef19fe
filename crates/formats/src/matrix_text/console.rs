//! What consoles and source code put around the numbers.

use covertlab_core::nalgebra::DMatrix;

use super::Reading;
use crate::number::{is_numeral, parse_number};

/// What Octave prints above the entries of such a matrix.
const CAPTIONS: [&str; 2] = ["Diagonal Matrix", "Permutation Matrix"];

/// Removes comments, prompts, captions, a leading `name =`, and MATLAB's line continuations.
pub fn tidy(text: &str) -> String {
    let mut tidy = String::new();
    let lines = without_command(text.trim_start_matches('\u{feff}')).lines();
    for line in lines.filter(|line| !CAPTIONS.contains(&line.trim())) {
        let line = without_comment(without_prompt(line));
        match continued(line) {
            Some(start) => tidy.extend([start, " "]),
            None => tidy.extend([line, "\n"]),
        }
    }
    match tidy.split_once('=') {
        // Excel's `sep=;` only announces the separator.
        Some(("sep", rest)) => rest.split_once('\n').unwrap_or_default().1.into(),
        // The command that printed the matrix may stand above its name.
        Some((names, rest)) if names.lines().all(is_name_or_blank) => rest.into(),
        _ => tidy,
    }
}

/// Takes off `>>`, and Octave's `octave:12>`.
fn without_prompt(mut line: &str) -> &str {
    while let Some((prompt, rest)) = line.split_once('>') {
        let is_octave = prompt.trim_start().starts_with("octave") && !prompt.contains('=');
        if !(is_octave || prompt.trim().is_empty() && rest.starts_with('>')) {
            break;
        }
        line = rest.trim_start_matches('>');
    }
    line
}

/// Takes off a first line such as `>> A = eye(2)`, if its result is printed below it.
fn without_command(text: &str) -> &str {
    let Some((first, rest)) = text.trim_start().split_once('\n') else { return text };
    let command = without_prompt(first);
    let printed = rest.split_once('=').map(|(name, _)| name.trim());
    let assigned = command.split_once('=').map(|(name, _)| name.trim());
    let is_result = |name| is_name_or_blank(name) && assigned.is_none_or(|given| given == name);
    if command != first && printed.is_some_and(is_result) { rest } else { text }
}

/// The part before MATLAB's `...`, which a comment may follow. NumPy's dots mark what it left
/// out: they stand alone on a line, or before more numbers.
fn continued(line: &str) -> Option<&str> {
    let (start, rest) = line.split_once("...")?;
    if rest.trim_matches(['.', ' ', '\t']).is_empty() {
        return Some(start).filter(|start| !start.trim().is_empty());
    }
    let mut words = rest.split([' ', '\t', ',', ';', ']', ')']).filter(|word| !word.is_empty());
    (!is_numeral(words.next()?)).then_some(start)
}

/// The signs in `5%`, `5 %` and a spreadsheet's `#N/A` start no comment: they are to be reported.
fn without_comment(line: &str) -> &str {
    let Some((before, after)) = line.split_once(['%', '#']) else {
        return line;
    };
    let ends_in_digit = |text: &str| text.ends_with(|last: char| last.is_ascii_digit());
    let is_comment = if line[before.len()..].starts_with('#') {
        after.is_empty() || after.starts_with(' ')
    } else {
        !ends_in_digit(before.trim_end()) || after.contains(char::is_alphabetic)
    };
    if is_comment { before } else { line }
}

fn is_name_or_blank(text: &str) -> bool {
    let text = text.trim();
    !text.starts_with(|first: char| !first.is_ascii_alphabetic())
        && text.chars().all(|letter| letter.is_ascii_alphanumeric() || "_.".contains(letter))
}

/// Splits off a common factor, as in `1.0e+03 *`.
pub fn split_factor(text: &str) -> (Option<f64>, &str) {
    let scales_all = |rest: &str| {
        let same_line = rest.lines().next().unwrap_or_default().trim();
        same_line.is_empty() || same_line.contains('[')
    };
    match text.split_once('*').map(|(factor, rest)| (parse_number(factor), rest)) {
        Some((Some(factor), rest)) if scales_all(rest) => (Some(factor), rest),
        _ => (None, text),
    }
}

/// Joins the groups into which MATLAB breaks a wide matrix, each under `Columns 1 through 6`.
pub fn read_column_groups(text: &str, read: impl Fn(&str) -> Reading) -> Reading {
    if !text.trim_start().starts_with("Column") {
        return read(text);
    }
    let (mut entries, mut rows, mut columns) = (Vec::new(), 0, 0);
    for group in text.split("Column").skip(1) {
        let (heading, numbers) = group.split_once('\n').unwrap_or((group, ""));
        let group = read(numbers)?;
        let mut words = heading.split([' ', ':']);
        if words.find_map(|word| word.parse().ok()) != Some(columns + 1) {
            return Err(format!("the group that starts at column {} is missing", columns + 1));
        }
        if columns > 0 && group.nrows() != rows {
            return Err(format!(
                "the group that starts at column {} needs {rows} rows",
                columns + 1
            ));
        }
        (rows, columns) = (group.nrows(), columns + group.ncols());
        entries.extend_from_slice(group.as_slice());
    }
    Ok(DMatrix::from_vec(rows, columns, entries))
}
