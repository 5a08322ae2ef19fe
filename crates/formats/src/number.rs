//! Numbers as text.

/// A finite number, written with a decimal point and any of the usual minus signs.
pub(crate) fn parse_number(text: &str) -> Option<f64> {
    let ascii = text.trim().replace(['\u{2212}', '\u{2013}', '\u{2010}', '\u{2011}'], "-");
    serde_json::from_str(&as_json(&ascii)?).ok()
}

/// Whether `text` is meant as a number, even if that is not finite.
pub(crate) fn is_numeral(text: &str) -> bool {
    let is_named = |name: &&str| without_sign(text).eq_ignore_ascii_case(name);
    parse_number(text).is_some()
        || as_json(text).is_some()
        || ["inf", "infinity", "nan"].iter().any(is_named)
}

/// The shortest text that reads back as the same number.
pub(crate) fn write_number(number: f64) -> String {
    let text = format!("{:?}", number + 0.0);
    text.strip_suffix(".0").unwrap_or(&text).to_owned()
}

/// Respells the likes of `+.5` and `007.` for JSON's parser. That is in the page anyway, and
/// `str::parse` would add 15 KB to it.
fn as_json(text: &str) -> Option<String> {
    let sign = if text.starts_with('-') { "-" } else { "" };
    let unsigned = without_sign(text);
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let are_digits = |text: &str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit());
    let is_valid = are_digits(&[whole, fraction].concat()) && are_digits(without_sign(exponent));
    let whole = Some(whole.trim_start_matches('0')).filter(|rest| !rest.is_empty()).unwrap_or("0");
    is_valid.then(|| format!("{sign}{whole}.{fraction}0e{exponent}"))
}

fn without_sign(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}
