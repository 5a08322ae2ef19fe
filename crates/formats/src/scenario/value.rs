//! Readers of single values. Each takes the field's path, and leaves the value in canonical form.

use covertlab_core::Error;
use covertlab_core::nalgebra::{DMatrix, DVector};

use crate::json::Json;
use crate::number::parse_number;
use crate::{Result, choose};

/// Above this, JavaScript and MATLAB round whole numbers.
const LARGEST_EXACT: u64 = (1 << 53) - 1;

fn mismatch(field: &str, wanted: &str, json: &Json) -> Error {
    Error::new(field, format!("must be {wanted}, not {}", json.describe()))
}

fn as_number(json: &Json) -> Option<f64> {
    match json {
        Json::Whole(whole) => Some(*whole as f64),
        Json::Number(number) => Some(*number),
        Json::Text(text) => parse_number(text),
        _ => None,
    }
}

pub fn number(field: &str, json: &mut Json) -> Result<f64> {
    let number = as_number(json).ok_or_else(|| mismatch(field, "a number", json))?;
    *json = Json::Number(number);
    Ok(number)
}

/// Limited to 32 bits, so that a file means the same in wasm as natively.
pub fn integer(field: &str, json: &mut Json) -> Result<i64> {
    let number = number(field, json)?;
    if number.fract() != 0.0 {
        return Err(mismatch(field, "a whole number", json));
    }
    if number.abs() > i32::MAX.into() {
        let cause =
            format!("{} is far beyond the limit of 100,000 steps or items", json.describe());
        return Err(Error::new(field, cause));
    }
    Ok(number as i64)
}

pub fn count(field: &str, json: &mut Json) -> Result<usize> {
    usize::try_from(integer(field, json)?).map_err(|_| mismatch(field, "zero or more", json))
}

pub fn seed(field: &str, json: &mut Json) -> Result<u64> {
    let digits = match json {
        Json::Whole(whole) => Some(*whole),
        Json::Text(text) => text.trim().parse().ok(),
        _ => None,
    };
    let exact =
        |number: &f64| number.fract() == 0.0 && (0.0..=LARGEST_EXACT as f64).contains(number);
    let seed = digits.or_else(|| as_number(json).filter(exact).map(|number| number as u64));
    let wanted = "a whole number from 0 to 2^64 - 1, with all its digits";
    let seed = seed.ok_or_else(|| mismatch(field, wanted, json))?;
    *json = if seed > LARGEST_EXACT { Json::Text(seed.to_string()) } else { Json::Whole(seed) };
    Ok(seed)
}

pub fn flag(field: &str, json: &mut Json) -> Result<bool> {
    let flag = match json {
        Json::Bool(flag) => *flag,
        Json::Whole(bit @ 0..=1) => *bit == 1,
        _ => return Err(mismatch(field, "true or false", json)),
    };
    *json = Json::Bool(flag);
    Ok(flag)
}

pub fn text(field: &str, json: &mut Json) -> Result<String> {
    match json {
        Json::Text(text) => Ok(text.clone()),
        _ => Err(mismatch(field, "text in quotes", json)),
    }
}

/// A list of texts, or one text alone.
pub fn texts(field: &str, json: &mut Json) -> Result<Vec<String>> {
    match json {
        Json::List(items) => items.iter_mut().map(|item| text(field, item)).collect(),
        _ => {
            let single = text(field, json)?;
            *json = Json::List(vec![json.clone()]);
            Ok(vec![single])
        }
    }
}

pub fn choice<T: Copy>(
    options: &[T],
    name: fn(T) -> &'static str,
) -> impl FnOnce(&str, &mut Json) -> Result<T> {
    move |field, json| {
        let given = text(field, json).unwrap_or_else(|_| json.describe());
        let chosen = choose(field, &given, options, name)?;
        *json = Json::Text(name(chosen).into());
        Ok(chosen)
    }
}

/// A flat list, a row, a column or a single number.
pub fn vector(field: &str, json: &mut Json) -> Result<DVector<f64>> {
    let matrix = grid(field, json)?;
    let (rows, columns) = matrix.shape();
    if rows > 1 && columns > 1 {
        let cause = format!("must be a single row or column, not a {rows}×{columns} matrix");
        return Err(Error::new(field, cause));
    }
    *json = Json::vector(matrix.as_slice());
    Ok(DVector::from_column_slice(matrix.as_slice()))
}

/// One number for all entries, which stays a number, or a [`vector`] with one for each.
pub fn numbers(field: &str, json: &mut Json) -> Result<Vec<f64>> {
    match json {
        Json::List(_) => Ok(vector(field, json)?.as_slice().into()),
        _ => Ok(vec![number(field, json)?]),
    }
}

/// A signal of `width` entries, with a row for each step.
pub fn rows(width: usize) -> impl FnOnce(&str, &mut Json) -> Result<Vec<DVector<f64>>> {
    move |field, json| {
        let rows = read_matrix(field, json, Shape::Columns(width))?;
        Ok(rows.row_iter().map(|row| row.transpose()).collect())
    }
}

/// What is known of a matrix's size before it is read.
///
/// MATLAB's `jsonencode` writes both a row and a column as a flat list; this tells them apart.
#[derive(Clone, Copy)]
pub enum Shape {
    Square,
    Rows(usize),
    Columns(usize),
    Both(usize, usize),
}

pub fn matrix(shape: Shape) -> impl FnOnce(&str, &mut Json) -> Result<DMatrix<f64>> {
    move |field, json| read_matrix(field, json, shape)
}

fn read_matrix(field: &str, json: &mut Json, shape: Shape) -> Result<DMatrix<f64>> {
    let mut matrix = grid(field, json)?;
    let length = matrix.len();
    if !has_rows(json) && length > 1 {
        match shape {
            Shape::Rows(1) | Shape::Both(1, _) => {}
            Shape::Rows(_) | Shape::Columns(1) | Shape::Both(_, 1) => matrix = matrix.transpose(),
            Shape::Columns(_) => {}
            Shape::Square | Shape::Both(..) => {
                let cause = format!(
                    "is a flat list of {length} numbers, which does not show where rows end; \
                     write a list of rows, such as [[1, 2], [3, 4]]"
                );
                return Err(Error::new(field, cause));
            }
        }
    }
    *json = Json::matrix(&matrix);
    Ok(matrix)
}

fn has_rows(json: &Json) -> bool {
    matches!(items(json).first(), Some(Json::List(_)))
}

fn items(json: &Json) -> &[Json] {
    match json {
        Json::List(items) => items,
        single => std::slice::from_ref(single),
    }
}

/// The numbers as they are laid out; a flat list is one row.
fn grid(field: &str, json: &Json) -> Result<DMatrix<f64>> {
    let rows = if has_rows(json) { items(json) } else { std::slice::from_ref(json) };
    let rows: Vec<&[Json]> = rows.iter().map(items).collect();
    crate::matrix_text::assemble(&rows, |entry| {
        as_number(entry).ok_or_else(|| match entry {
            Json::Null => "null (MATLAB's way to write NaN and Inf)".into(),
            other => other.describe(),
        })
    })
    .map_err(|cause| Error::new(field, cause))
}
