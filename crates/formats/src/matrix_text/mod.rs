//! Matrices as people paste them: from MATLAB, NumPy, JSON, spreadsheets and CSV.
//!
//! ```
//! use covertlab_formats::matrix_text::parse;
//!
//! assert_eq!(parse("plant.B", "[0.5 1; 0 2]")?, parse("plant.B", "0,5;1\n0;2")?);
//! assert!(parse("plant.B", "1,5").is_err(), "one number or two?");
//! # Ok::<(), covertlab_core::Error>(())
//! ```

mod bracketed;
mod console;
mod delimited;

use covertlab_core::Error;
use covertlab_core::nalgebra::DMatrix;

use crate::MAX_BYTES;
use crate::number::{parse_number, write_number};
use crate::text::{quote, too_large, unix_lines};

/// A matrix, or why the text is none.
type Reading = Result<DMatrix<f64>, String>;

/// Reads a matrix. A flat list is one row.
///
/// `field` is its place in a scenario file, such as `plant.A`. Text that can be read in two ways
/// is an error, unless only one of them gives the square or the vector that the field needs.
pub fn parse(field: &str, text: &str) -> Result<DMatrix<f64>, Error> {
    if text.len() > MAX_BYTES {
        return Err(too_large(field));
    }
    let expected = Expected::of(field);
    let text = console::tidy(&unix_lines(text));
    let (factor, text) = console::split_factor(&text);
    let matrix = if text.contains(['[', ']']) {
        bracketed::read(text, expected)
    } else {
        console::read_column_groups(text, |group| delimited::read(group, expected))
    };
    matrix.and_then(|matrix| scale(matrix, factor)).map_err(|cause| Error::new(field, cause))
}

/// One line for each row, in aligned columns. [`parse`] reads the same matrix back.
pub fn write(matrix: &DMatrix<f64>) -> String {
    let width = |column: usize| {
        matrix.column(column).iter().map(|&entry| write_number(entry).len()).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..matrix.ncols()).map(width).collect();
    let lines = matrix.row_iter().map(|row| {
        let cells = row.iter().zip(&widths);
        let cells = cells.map(|(&entry, &width)| format!("{:width$}", write_number(entry)));
        cells.collect::<Vec<_>>().join("  ").trim_end().to_owned()
    });
    lines.collect::<Vec<_>>().join("\n")
}

fn scale(mut matrix: DMatrix<f64>, factor: Option<f64>) -> Reading {
    let Some(factor) = factor else {
        return Ok(matrix);
    };
    for entry in matrix.iter_mut() {
        // Rounded to 15 digits, so that 1.0e+03 * 1.0010 is 1001 and not 1000.9999999999999.
        *entry = parse_number(&format!("{:.14e}", *entry * factor))
            .ok_or("the scale factor makes an entry too large")?;
    }
    Ok(matrix)
}

/// What a field's name tells of its shape.
#[derive(Clone, Copy, PartialEq)]
enum Expected {
    Square,
    Vector,
    Any,
}

impl Expected {
    fn of(field: &str) -> Self {
        match field.rsplit('.').next() {
            Some("A" | "F") => Self::Square,
            Some("x0" | "u0" | "xc0" | "spectrum" | "num" | "den" | "reference" | "threshold") => {
                Self::Vector
            }
            _ => Self::Any,
        }
    }

    fn fits(self, matrix: &DMatrix<f64>) -> bool {
        match self {
            Self::Square => matrix.is_square(),
            Self::Vector => matrix.nrows() == 1 || matrix.ncols() == 1,
            Self::Any => true,
        }
    }

    /// The only one of two readings that works, or else why there is none. Where neither works,
    /// the first one's error stands.
    fn settle(self, first: Reading, second: Reading, doubt: &str) -> Reading {
        let (first, second) = match (first, second) {
            (Ok(first), Ok(second)) => (first, second),
            (Err(_), Ok(only)) => return Ok(only),
            (first, Err(_)) => return first,
        };
        let same_entries = self == Self::Vector && first.as_slice() == second.as_slice();
        match (self.fits(&first), self.fits(&second)) {
            _ if first == second || same_entries => Ok(first),
            (true, false) => Ok(first),
            (false, true) => Ok(second),
            _ => {
                let [first, second] =
                    [first, second].map(|one| format!("{}×{}", one.nrows(), one.ncols()));
                Err(format!("is ambiguous: it could be {first} or {second}, since {doubt}"))
            }
        }
    }
}

/// The matrix of `rows`, which must be equally long. `number` describes a cell that it refuses.
pub(crate) fn assemble<Row: AsRef<[Cell]>, Cell>(
    rows: &[Row],
    number: impl Fn(&Cell) -> Result<f64, String>,
) -> Reading {
    let columns = rows.first().map_or(0, |first| first.as_ref().len());
    let mut entries = Vec::new();
    for (cells, row) in rows.iter().map(Row::as_ref).zip(1..) {
        for (cell, column) in cells.iter().zip(1..) {
            entries.push(number(cell).map_err(|found| {
                format!("row {row}, column {column} must be a number, not {found}")
            })?);
        }
        if cells.len() != columns {
            let length = cells.len();
            return Err(format!(
                "rows differ in length: {columns} in row 1, {length} in row {row}"
            ));
        }
    }
    if entries.is_empty() {
        return Err("has no numbers".into());
    }
    Ok(DMatrix::from_row_slice(rows.len(), columns, &entries))
}

fn cell_number(cell: &str) -> Result<f64, String> {
    parse_number(cell).ok_or_else(|| match cell {
        "" => "an empty cell".into(),
        "..." => "\"...\": the printout leaves entries out".into(),
        _ => quote(cell),
    })
}

/// Reads rows whose entries are separated by commas or by spaces.
fn read_rows(rows: &[&str]) -> Reading {
    let mut table = Vec::new();
    for row in rows.iter().map(|row| row.trim()).filter(|row| !row.is_empty()) {
        let mut cells = Vec::new();
        for piece in row.strip_suffix(',').unwrap_or(row).split(',') {
            let words = piece.split_whitespace().map(|word| word.trim_matches('"'));
            cells.extend(words.chain(piece.trim().is_empty().then_some("")));
        }
        let spaced = row.split(',').any(|piece| piece.split_whitespace().nth(1).is_some());
        if let Some(word) = row.split_whitespace().find(|word| has_decimal_comma(word, spaced)) {
            let word = quote(word);
            return Err(format!(
                "is ambiguous: {word} seems to have a decimal comma, but here commas separate \
                 entries; write decimal points"
            ));
        }
        table.push(cells);
    }
    assemble(&table, |cell| cell_number(cell))
}

/// Whether `word` has a comma that no one would have meant as a separator: before a padded number,
/// as in `0,041`, or between digits in a row that is otherwise `spaced`.
fn has_decimal_comma(word: &str, spaced: bool) -> bool {
    word.as_bytes().windows(3).enumerate().any(|(at, window)| match window {
        [b'0'..=b'9', b',', next @ b'0'..=b'9'] => {
            let padded =
                *next == b'0' && word.as_bytes().get(at + 3).is_some_and(u8::is_ascii_digit);
            padded || (spaced && !word.contains('.'))
        }
        _ => false,
    })
}
