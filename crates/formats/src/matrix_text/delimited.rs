//! Text without brackets: console output, spreadsheet cells and CSV.

use super::{Expected, Reading, assemble, cell_number, read_rows};
use crate::text::quote;

pub fn read(text: &str, expected: Expected) -> Reading {
    let is_filled =
        |line: &&str| line.contains(|sign: char| !sign.is_whitespace() && !",;".contains(sign));
    let lines: Vec<&str> = text.lines().filter(is_filled).collect();
    let has_inner =
        |sign: char| lines.iter().any(|line| line.trim().trim_end_matches(';').contains(sign));

    let has_spaced_cell =
        || text.split([';', '\n']).any(|cell| cell.split_whitespace().nth(1).is_some());
    if has_inner(';') && lines.len() > 1 && !has_spaced_cell() {
        return read_cells(&lines, ';');
    }
    if text.contains('"') && !has_inner(';') && !has_inner('\t') {
        let lines: Vec<String> = lines.iter().map(|line| unquoted_commas_to_tabs(line)).collect();
        return read_cells(&lines, '\t');
    }
    let ends_rows = text.contains(';') || text.contains(", ") || text.contains(",\t");
    if text.contains('\t') && !ends_rows && !text.split(['\t', '\n']).any(has_space) {
        return read_cells(&lines, '\t');
    }

    let commas_separate =
        read_rows(&lines.iter().flat_map(|line| line.split(';')).collect::<Vec<_>>());
    if has_inner(';') {
        let doubt = "a semicolon ends a row in MATLAB but a cell in CSV; put a MATLAB literal in \
                     brackets, or separate the cells with spaces";
        return expected.settle(commas_separate, read_cells(&lines, ';'), doubt);
    }
    let words = |line: &&str| line.split_whitespace().collect::<Vec<_>>().join("\t");
    let lines: Vec<String> = lines.iter().map(words).collect();
    let commas_are_decimal = read_decimal_commas(&split_cells(&lines, '\t'));
    let doubt = "a comma may separate entries or be a decimal comma; put a space after each \
                 separating comma, or write decimal points";
    let matrix = expected.settle(commas_separate, commas_are_decimal.clone(), doubt)?;
    // Commas inside numbers may yet be thousands separators.
    if commas_are_decimal.as_ref() == Ok(&matrix) { read_cells(&lines, '\t') } else { Ok(matrix) }
}

fn has_space(cell: &str) -> bool {
    cell.trim().contains(' ')
}

fn unquoted_commas_to_tabs(line: &str) -> String {
    let pieces = line.split('"').enumerate();
    pieces
        .map(|(index, piece)| if index % 2 == 0 { piece.replace(',', "\t") } else { piece.into() })
        .collect()
}

/// Reads cells between `separator`s. A comma inside a cell is a decimal comma.
fn read_cells(lines: &[impl AsRef<str>], separator: char) -> Reading {
    let rows = split_cells(lines, separator);
    let matrix = read_decimal_commas(&rows)?;
    let with_commas: Vec<&str> =
        rows.concat().into_iter().filter(|cell| cell.contains(',')).collect();
    // Semicolons separate cells only where decimal commas are the custom.
    match with_commas.first() {
        Some(cell) if separator != ';' && with_commas.iter().copied().all(may_be_thousands) => {
            Err(format!(
                "is ambiguous: the comma in {} may mark decimals or thousands; write a decimal \
             point, or leave the comma out",
                quote(cell)
            ))
        }
        _ => Ok(matrix),
    }
}

fn read_decimal_commas(rows: &[Vec<&str>]) -> Reading {
    let first_with =
        |mark| rows.iter().flatten().find(|cell| cell.contains(mark)).map(|cell| quote(cell));
    if let (Some(comma), Some(point)) = (first_with(','), first_with('.')) {
        return Err(format!(
            "is ambiguous: there is a comma in {comma} and a point in {point}; use one decimal \
             mark, and no thousands separators"
        ));
    }
    assemble(rows, |cell| {
        let is_digit = |sign: char| sign.is_ascii_digit();
        match cell.split_once(',') {
            Some((whole, decimals))
                if whole.ends_with(is_digit) && decimals.starts_with(is_digit) =>
            {
                cell_number(&format!("{whole}.{decimals}")).map_err(|_| quote(cell))
            }
            _ => cell_number(cell),
        }
    })
}

/// Drops the empty margins of a selection. An empty cell among numbers stays, to be reported.
fn split_cells(lines: &[impl AsRef<str>], separator: char) -> Vec<Vec<&str>> {
    let mut rows: Vec<Vec<&str>> = Vec::new();
    for line in lines {
        let cells = line.as_ref().split(separator);
        rows.push(cells.map(|cell| cell.trim().trim_matches('"')).collect());
    }
    let is_filled = |cell: &&str| !cell.is_empty();
    let start = rows.iter().filter_map(|row| row.iter().position(is_filled)).min().unwrap_or(0);
    let last = rows.iter().filter_map(|row| row.iter().rposition(is_filled)).max().unwrap_or(0);
    for row in &mut rows {
        row.truncate(last + 1);
        row.drain(..start.min(row.len()));
    }
    rows
}

fn may_be_thousands(cell: &str) -> bool {
    let digits = cell.trim_start_matches(|sign: char| !sign.is_ascii_digit());
    let mut groups = digits.split(',');
    groups.next().is_some_and(|first| first.len() <= 3 && !first.starts_with('0'))
        && groups.all(|group| group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit()))
}
