//! What consoles and source code put around the numbers.

use covertlab_core::nalgebra::DMatrix;

use super::Reading;
use crate::text::parse_number;

/// Removes comments, prompts, a leading `name =`, and MATLAB's line continuations.
pub fn tidy(text: &str) -> String {
    let mut tidy = String::new();
    for line in text.trim_start_matches('\u{feff}').lines() {
        let line = without_comment(line);
        let line = line
            .strip_prefix(">>")
            .map_or(line, |rest| rest.trim_start_matches('>'));
        if let Some(name) = line
            .split_once('=')
            .map(|(name, _)| name)
            .filter(|name| is_name(name))
        {
            // `>> A` before `A =` is the command that printed it.
            if is_name(&tidy) {
                tidy.clear();
            }
            if tidy.trim().is_empty() {
                // Excel's `sep=;` announces a separator; it is not the start of the numbers.
                let rest = if name == "sep" {
                    ""
                } else {
                    &line[name.len() + 1..]
                };
                push_line(&mut tidy, rest);
                continue;
            }
        }
        push_line(&mut tidy, line);
    }
    tidy
}

fn push_line(text: &mut String, line: &str) {
    // A line of nothing but dots is NumPy's mark for rows that it left out.
    match line
        .trim_end()
        .strip_suffix("...")
        .filter(|start| !start.trim().is_empty())
    {
        Some(start) => text.extend([start, " "]),
        None => text.extend([line, "\n"]),
    }
}

/// A comment follows a space or punctuation, unlike the signs in `5%` and a spreadsheet's `#N/A`.
fn without_comment(line: &str) -> &str {
    let starts_comment = |&(at, sign): &(usize, &str)| {
        let (before, after) = (&line[..at], &line[at + 1..]);
        match sign {
            "%" => {
                !before.ends_with(|last: char| last.is_ascii_digit())
                    && !is_percentage(before, after)
            }
            _ => after.is_empty() || after.starts_with(' '),
        }
    };
    line.match_indices(['%', '#'])
        .find(starts_comment)
        .map_or(line, |(at, _)| &line[..at])
}

/// `5 %` ends a cell, where a comment would go on with words.
fn is_percentage(before: &str, after: &str) -> bool {
    before
        .trim_end()
        .ends_with(|last: char| last.is_ascii_digit())
        && !after.contains(char::is_alphabetic)
}

fn is_name(text: &str) -> bool {
    let text = text.trim();
    text.starts_with(|first: char| first.is_ascii_alphabetic())
        && text
            .chars()
            .all(|letter| letter.is_ascii_alphanumeric() || "_.".contains(letter))
}

/// Splits off a common factor, as in `1.0e+03 *`.
pub fn split_factor(text: &str) -> (Option<f64>, &str) {
    let scales_all = |rest: &str| {
        let same_line = rest.lines().next().unwrap_or_default().trim();
        same_line.is_empty() || same_line.contains('[')
    };
    match text
        .split_once('*')
        .map(|(factor, rest)| (parse_number(factor), rest))
    {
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
            return Err(format!(
                "the group that starts at column {} is missing",
                columns + 1
            ));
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
