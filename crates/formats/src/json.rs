//! A JSON tree that, unlike `serde_json::Value`, keeps the order of keys and repeated keys, and
//! writes each row of a matrix on one line.

use std::fmt;

use covertlab_core::Error;
use covertlab_core::nalgebra::DMatrix;
use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};

use crate::Result;
use crate::number::write_number;
use crate::text::quote;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Json {
    Null,
    Bool(bool),
    /// Kept apart from `Number`, so that a 64-bit seed loses no digit.
    Whole(u64),
    Number(f64),
    Text(String),
    List(Vec<Json>),
    Object(Vec<(String, Json)>),
}

impl Json {
    pub fn parse(field: &str, text: &str) -> Result<Self> {
        if text.trim().is_empty() {
            return Err(Error::new(field, "is empty"));
        }
        serde_json::from_str(text).map_err(|error| Error::new(field, explain(text, &error)))
    }

    pub fn vector<'a>(numbers: impl IntoIterator<Item = &'a f64>) -> Self {
        Self::List(numbers.into_iter().copied().map(Self::Number).collect())
    }

    pub fn matrix(matrix: &DMatrix<f64>) -> Self {
        Self::List(matrix.row_iter().map(|row| Self::vector(row.iter())).collect())
    }

    /// Replaces or removes a key, if this is an object.
    pub fn set(&mut self, key: &str, value: Option<Self>) {
        if let Self::Object(entries) = self {
            entries.retain(|(name, _)| name != key);
            entries.extend(value.map(|value| (key.into(), value)));
        }
    }

    /// What this is, to end the sentence "must be ..., not".
    pub fn describe(&self) -> String {
        match self {
            Self::Text(text) => quote(text),
            Self::List(_) => "a list".into(),
            Self::Object(_) => "an object".into(),
            scalar => scalar.compact(),
        }
    }

    pub fn compact(&self) -> String {
        let mut out = String::new();
        self.write(&mut out, None);
        out
    }

    pub fn pretty(&self) -> String {
        let mut out = String::new();
        self.write(&mut out, Some(0));
        out + "\n"
    }

    fn write(&self, out: &mut String, depth: Option<usize>) {
        let (brackets, members): (_, Vec<(Option<&String>, &Self)>) = match self {
            Self::Null => return out.push_str("null"),
            Self::Bool(flag) => return out.push_str(&flag.to_string()),
            Self::Whole(whole) => return out.push_str(&whole.to_string()),
            Self::Number(number) => return out.push_str(&write_number(*number)),
            Self::Text(text) => return out.push_str(&string(text)),
            Self::List(items) => (['[', ']'], items.iter().map(|item| (None, item)).collect()),
            Self::Object(entries) => {
                (['{', '}'], entries.iter().map(|(key, value)| (Some(key), value)).collect())
            }
        };
        let nested =
            members.iter().any(|member| matches!(member, (Some(_), _) | (_, Self::List(_))));
        let line_break = |depth: Option<usize>| match depth {
            Some(depth) if nested => format!("\n{}", "  ".repeat(depth)),
            _ => String::new(),
        };
        let space = if depth.is_some() { " " } else { "" };
        let inner = depth.map(|depth| depth + 1);
        out.push(brackets[0]);
        for (index, (key, value)) in members.iter().enumerate() {
            if index > 0 {
                out.extend([",", if nested { "" } else { space }]);
            }
            out.push_str(&line_break(inner));
            if let Some(key) = key {
                out.extend([&string(key), ":", space]);
            }
            value.write(out, inner);
        }
        out.push_str(&line_break(depth));
        out.push(brackets[1]);
    }
}

/// Says what stands where the parser stopped, and names the usual causes.
fn explain(text: &str, error: &serde_json::Error) -> String {
    let line = text.lines().nth(error.line().saturating_sub(1)).unwrap_or_default();
    let from = |start: usize| (start..start + 4).find_map(|start| line.get(start..));
    let found = from(error.column().saturating_sub(1)).unwrap_or_default();
    let starts_with = |starts: &[&str]| starts.iter().any(|start| found.starts_with(start));
    let cause = format!("is not valid JSON: {error}");
    if starts_with(&["NaN", "Inf"]) {
        format!("{cause}; every number must be finite, not {}", quote(found))
    } else if starts_with(&["//", "/*", "#", "%"]) {
        format!("{cause}; JSON has no comments")
    } else if starts_with(&["'", "\u{201c}"]) {
        format!("{cause}; JSON needs straight double quotes")
    } else {
        match from(error.column().saturating_sub(20)).unwrap_or_default().trim() {
            "" => cause,
            near => format!("{cause}, near {}", quote(near)),
        }
    }
}

fn string(text: &str) -> String {
    serde_json::to_string(text).unwrap_or_default()
}

impl<'de> Deserialize<'de> for Json {
    fn deserialize<D: Deserializer<'de>>(input: D) -> std::result::Result<Self, D::Error> {
        input.deserialize_any(Builder)
    }
}

struct Builder;

type Built<E> = std::result::Result<Json, E>;

impl<'de> Visitor<'de> for Builder {
    type Value = Json;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("JSON")
    }

    fn visit_unit<E>(self) -> Built<E> {
        Ok(Json::Null)
    }

    fn visit_bool<E>(self, flag: bool) -> Built<E> {
        Ok(Json::Bool(flag))
    }

    fn visit_u64<E>(self, whole: u64) -> Built<E> {
        Ok(Json::Whole(whole))
    }

    fn visit_i64<E>(self, negative: i64) -> Built<E> {
        Ok(Json::Number(negative as f64))
    }

    fn visit_f64<E>(self, number: f64) -> Built<E> {
        Ok(Json::Number(number))
    }

    fn visit_str<E>(self, text: &str) -> Built<E> {
        Ok(Json::Text(text.to_owned()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Built<A::Error> {
        let items = std::iter::from_fn(|| list.next_element().transpose());
        items.collect::<std::result::Result<_, _>>().map(Json::List)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut object: A) -> Built<A::Error> {
        let entries = std::iter::from_fn(|| object.next_entry().transpose());
        entries.collect::<std::result::Result<_, _>>().map(Json::Object)
    }
}
