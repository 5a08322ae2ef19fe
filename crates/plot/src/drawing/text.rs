//! Labels: their width, and numbers as a journal prints them.

/// Typefaces with the same advance widths, so that one layout suits every backend.
pub(crate) const FAMILY: &str = "Helvetica, Arial, Liberation Sans, sans-serif";

/// The size of an index, in em. No type is smaller, which a page counts on for a lecture hall.
pub(crate) const SMALLEST: f64 = 0.68;

/// The width of `text` in em, slightly overestimated.
pub(crate) fn width(text: &str) -> f64 {
    let advance = |letter| match letter {
        'i' | 'j' | 'l' | '\'' => 0.23,
        ' ' | '.' | ',' | ':' | 'f' | 't' | 'I' | '/' => 0.28,
        'r' | '(' | ')' | '-' => 0.34,
        'm' | 'w' | 'M' | '%' => 0.86,
        'W' | '@' | '…' | '\u{2e80}'.. => 1.0,
        'A'..='Z' => 0.72,
        _ => 0.56,
    };
    text.chars().map(advance).sum()
}

/// A user's `text` on one line of at most `room` em, without the characters that XML forbids.
pub(crate) fn fitted(text: &str, room: f64) -> String {
    let mut line = printable(text.chars().take(400));
    if width(&line) > room {
        while width(&line) > room - 1.0 && line.pop().is_some() {}
        line.push('…');
    }
    line
}

/// `letters`, with a space for each one that cannot be shown.
pub(crate) fn printable(letters: impl Iterator<Item = char>) -> String {
    let is_hidden = |letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}');
    letters.map(|letter| if is_hidden(letter) { ' ' } else { letter }).collect()
}

/// `value` to four significant digits.
pub(crate) fn number(value: f64) -> String {
    match value.abs() {
        0.0 => "0".into(),
        1e-3..1e5 => to_place(value, libm::pow(10.0, value.abs().log10().floor() - 3.0), false),
        size if size.is_finite() => with_power_of_ten(value, 3),
        _ => "out of range".into(),
    }
}

/// The same without trailing zeros, for a value that somebody chose.
pub(crate) fn short(value: f64) -> String {
    let text = number(value);
    let (digits, power) = text.split_at(text.find('×').unwrap_or(text.len()));
    if !digits.contains('.') {
        return text;
    }
    format!("{}{power}", digits.trim_end_matches('0').trim_end_matches('.'))
}

/// `value` down to the digit whose worth is `place`, or the next smaller power of ten.
pub(crate) fn to_place(value: f64, place: f64, scientific: bool) -> String {
    if value == 0.0 {
        return "0".into();
    }
    let last = (place.log10() + 1e-9).floor();
    if !scientific {
        return format!("{value:.*}", -last as usize).replace('-', "−");
    }
    with_power_of_ten(value, ((value.abs().log10() + 1e-9).floor() - last) as usize)
}

fn with_power_of_ten(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$e}").replace('-', "−");
    match text.split_once('e') {
        Some((mantissa, exponent)) => format!("{mantissa}×10{}", superscript(exponent)),
        None => text,
    }
}

fn superscript(number: &str) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let raise = |sign: char| sign.to_digit(10).map_or('⁻', |digit| DIGITS[digit as usize]);
    number.chars().map(raise).collect()
}

/// A whole number with a true minus sign.
pub(crate) fn integer(value: i64) -> String {
    value.to_string().replace('-', "−")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_keep_four_digits_at_every_size() {
        let cases = [
            (0.0, "0"),
            (-0.0, "0"),
            (1.0, "1.000"),
            (-14.669, "−14.67"),
            (0.05, "0.05000"),
            (12345.6, "12346"),
            (1.6538e-8, "1.654×10⁻⁸"),
            (-2.5e12, "−2.500×10¹²"),
            (5e-324, "4.941×10⁻³²⁴"),
            (f64::INFINITY, "out of range"),
            (f64::NAN, "out of range"),
        ];
        for (value, text) in cases {
            assert_eq!(number(value), text);
        }
    }

    #[test]
    fn long_names_are_cut_to_fit() {
        assert_eq!(fitted("level\n1", 10.0), "level 1");
        let cut = fitted(&"水位".repeat(500), 6.0);
        assert_eq!(cut, "水位水位水…");
    }
}
