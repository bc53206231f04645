//! A cell that holds a number or a layer.
//!
//! ```text
//! cell    = numeral [unit] [("-" | "~" | "to" | "bis" | "から" | "至" | "到") numeral [unit]]
//! numeral = [sign] digits with "." "," "'" [exponent]  |  [whole " "] numerator "/" power of two
//! ```

use super::unit::DepthUnit;
use super::vocabulary::{self as words, Phrase};
use crate::compact::read_decimal;

/// What stands between the two faces of a layer.
pub const CONNECTORS: [&str; 9] = ["--", "-", "~", "to", "bis", "à", "から", "至", "到"];

/// What a numeral's points and commas tell of the decimal mark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Marks {
    /// `120`
    None,
    /// `0,368` and `1.234,5` can only have the comma for it.
    Decimal(char),
    /// `1,234` may be a thousand times larger than it looks.
    Ambiguous(char),
    /// `1 1/2`, as inches are written.
    Fraction,
}

#[derive(Clone, Copy, Debug)]
pub struct Numeral<'a> {
    pub text: &'a str,
    pub marks: Marks,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Suffix<'a> {
    None,
    Depth(DepthUnit),
    Content(&'a str),
}

#[derive(Clone, Copy, Debug)]
pub struct Cell<'a> {
    pub first: Numeral<'a>,
    /// The inner face, if it is a layer.
    pub last: Option<Numeral<'a>>,
    pub suffix: Suffix<'a>,
}

/// No number is this long, and the limit keeps the work on a cell small.
const LONGEST: usize = 100;

pub fn is_number(text: &str) -> bool {
    Cell::read(text).is_some()
}

impl<'a> Cell<'a> {
    pub fn read(text: &'a str) -> Option<Self> {
        if text.len() > LONGEST {
            return None;
        }
        // Spreadsheets keep a layer from becoming a date with '5-10 or ="5-10".
        let text = match text.strip_prefix(['\'', '=']) {
            Some(rest) => rest.trim_matches(['\'', '"']),
            None => text,
        };
        // The fit is not weighted, so it has no use for a stated uncertainty.
        let text = match text.split_once('±') {
            Some((value, spread)) if is_number(spread.trim()) => value.trim_end(),
            _ => text,
        };
        let (first, rest) = Numeral::read(text)?;
        if let Some(suffix) = Suffix::read(rest) {
            return Some(Cell { first, last: None, suffix });
        }
        let splits = CONNECTORS.iter().filter_map(|word| rest.split_once(word));
        let (first_unit, rest) = splits.min_by_key(|(before, _)| before.len())?;
        let (last, rest) = Numeral::read(rest.trim_start())?;
        let (first_unit, suffix) = (Suffix::read(first_unit)?, Suffix::read(rest)?);
        let agree = first_unit == Suffix::None || first_unit == suffix;
        agree.then_some(Cell { first, last: Some(last), suffix })
    }

    pub fn numerals(&self) -> impl Iterator<Item = Numeral<'a>> + use<'a> {
        [Some(self.first), self.last].into_iter().flatten()
    }
}

impl<'a> Suffix<'a> {
    pub fn read(text: &'a str) -> Option<Self> {
        let text = text.trim();
        match text {
            "" => return Some(Suffix::None),
            "%" => return Some(Suffix::Content(text)),
            _ => {}
        }
        let without_powers = text.replace("m3", "m").replace("d3", "d").replace("^3", "");
        if without_powers.contains(|c: char| c.is_ascii_digit() || ",;|\t".contains(c)) {
            return None;
        }
        let content =
            || Phrase::new(text).has(words::CONTENT_UNIT).then_some(Suffix::Content(text));
        DepthUnit::named(text).map(Suffix::Depth).or_else(content)
    }
}

fn count_digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

impl<'a> Numeral<'a> {
    /// The numeral at the start of a text, and the rest.
    pub fn read(text: &'a str) -> Option<(Self, &'a str)> {
        let sign = usize::from(text.starts_with(['+', '-']));
        let run = text[sign..].bytes().take_while(|byte| b"0123456789.,'".contains(byte)).count();
        let mantissa = text[sign..sign + run].trim_end_matches([',', '\'']);
        let mut marks = marks_of(mantissa)?;
        let mut end = sign + mantissa.len();
        if let Some(exponent) = text[end..].strip_prefix(['e', 'E']) {
            let sign = usize::from(exponent.starts_with(['+', '-']));
            end += 1 + sign + Some(count_digits(&exponent[sign..])).filter(|&count| count > 0)?;
            if let Marks::Ambiguous(mark) = marks {
                marks = Marks::Decimal(mark);
            }
        } else if let (Marks::None, Some((_, length))) = (marks, fraction(text)) {
            (marks, end) = (Marks::Fraction, length);
        }
        Some((Numeral { text: &text[..end], marks }, &text[end..]))
    }

    /// Its value, given the decimal mark for the case that its own marks are ambiguous.
    pub fn value(&self, decimal: char) -> Option<f64> {
        let decimal = match self.marks {
            Marks::Fraction => return fraction(self.text).map(|(value, _)| value),
            Marks::Decimal(mark) => mark,
            Marks::None | Marks::Ambiguous(_) => decimal,
        };
        let plain: String = (self.text.chars())
            .filter(|&c| c == decimal || !".,'".contains(c))
            .map(|c| if c == decimal { '.' } else { c })
            .collect();
        read_decimal(&plain).filter(|value| value.is_finite())
    }
}

/// The value and length of a fraction at the start of a text.
fn fraction(text: &str) -> Option<(f64, usize)> {
    let (above, below) = text.split_once('/')?;
    let (whole, numerator) = above.split_once(' ').unwrap_or(("0", above));
    let digits = count_digits(below);
    let [whole, numerator, denominator] =
        [whole, numerator, &below[..digits]].map(|part| part.parse::<u16>().ok());
    let (whole, numerator, denominator) = (whole?, numerator?, denominator?);
    let value = f64::from(whole) + f64::from(numerator) / f64::from(denominator);
    let is_proper = denominator.is_power_of_two() && (1..denominator).contains(&numerator);
    is_proper.then_some((value, above.len() + 1 + digits))
}

pub fn other_mark(mark: char) -> char {
    if mark == '.' { ',' } else { '.' }
}

/// `None` if the digits and marks make no number, as in the date `1.5.2024`.
fn marks_of(mantissa: &str) -> Option<Marks> {
    if mantissa.starts_with(',') || !mantissa.contains(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let is_digits = |text: &str| count_digits(text) == text.len();
    let is_grouped = |text: &str, separator: char| {
        text.split_once(separator).is_some_and(|(first, rest)| {
            (1..=3).contains(&first.len())
                && is_digits(first)
                && !first.starts_with('0')
                && rest.split(separator).all(|group| group.len() == 3 && is_digits(group))
        })
    };
    let Some(at) = mantissa.rfind(['.', ',']) else {
        return (is_digits(mantissa) || is_grouped(mantissa, '\'')).then_some(Marks::None);
    };
    let (whole, mark) = (&mantissa[..at], char::from(mantissa.as_bytes()[at]));
    if is_grouped(mantissa, mark) {
        let repeats = whole.contains(mark);
        return Some(if repeats {
            Marks::Decimal(other_mark(mark))
        } else {
            Marks::Ambiguous(mark)
        });
    }
    let valid = is_digits(whole) || is_grouped(whole, other_mark(mark)) || is_grouped(whole, '\'');
    (valid && is_digits(&mantissa[at + 1..])).then_some(Marks::Decimal(mark))
}
