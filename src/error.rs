//! An error is a kind with its values, so that the page can translate it.

use crate::compact::read_decimal;
use std::fmt;

/// The page's first module leaves every refusal to the full one, so its errors carry only their kind.
const IS_TERSE: bool = cfg!(feature = "basic");

/// The result of anything that reads a user's input.
pub type Result<T> = std::result::Result<T, Error>;

/// A cause of refusal.
#[derive(Debug, PartialEq, Eq)]
pub struct Kind {
    /// A permanent name, and the key of its translations.
    pub name: &'static str,
    /// The English text, with a `{name}` for each value.
    pub template: &'static str,
}

/// A kind's template. Only the first module reads links, so it keeps the words of their errors.
pub(crate) const fn worded(name: &str, template: &'static str) -> &'static str {
    let is_of_link = matches!(name.as_bytes(), [b'l', b'i', b'n', b'k', b'-', ..]);
    if IS_TERSE && !is_of_link { "" } else { template }
}

/// Declares a module's [`Kind`]s, and `ALL`, the list that translations are checked against.
/// After a semicolon may follow kinds from elsewhere, which the list holds too.
macro_rules! kinds {
    ($($constant:ident $name:literal: $template:literal,)* $(; $($shared:ident),*)?) => {
        $(
            #[doc = $template]
            pub static $constant: $crate::error::Kind =
                $crate::error::Kind { name: $name, template: $crate::error::worded($name, $template) };
        )*
        /// Every kind of this module.
        pub static ALL: &[&$crate::error::Kind] = &[$(&$constant,)* $($(&$shared),*)?];
    };
}
pub(crate) use kinds;

/// A part of a typed text, in UTF-16 code units as JavaScript counts them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    /// The first unit.
    pub start: u32,
    /// One past the last unit.
    pub end: u32,
}

impl Span {
    /// From the start of this span to the end of a later one.
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }
}

/// Why an input was refused, and where.
#[derive(Clone, Debug, PartialEq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq)]
struct Details {
    kind: &'static Kind,
    field: String,
    span: Option<Span>,
    values: Vec<(&'static str, String)>,
}

impl Kind {
    /// An error of this kind, with no field or values yet.
    #[cfg_attr(feature = "basic", inline(never))]
    pub fn error(&'static self) -> Error {
        Error(Box::new(Details {
            kind: self,
            field: String::new(),
            span: None,
            values: Vec::new(),
        }))
    }
}

impl Error {
    /// Fills `{name}` with a text, cut short if it is long.
    #[cfg_attr(feature = "basic", inline(always))]
    pub fn with(self, name: &'static str, text: &str) -> Self {
        if IS_TERSE { self } else { self.always_with(name, text) }
    }

    /// The same, in the page's first module too.
    pub(crate) fn always_with(mut self, name: &'static str, text: &str) -> Self {
        let shown = match text.char_indices().nth(200) {
            Some((cut, _)) => format!("{}…", &text[..cut]),
            None => text.to_owned(),
        };
        self.0.values.push((name, shown));
        self
    }

    /// Fills `{name}` with a number.
    #[cfg_attr(feature = "basic", inline(always))]
    pub fn number(self, name: &'static str, value: f64) -> Self {
        if IS_TERSE { self } else { self.with(name, &short_number(value)) }
    }

    /// Names the field, unless an inner call has already.
    #[cfg_attr(feature = "basic", inline(always))]
    pub fn in_field(mut self, field: &str) -> Self {
        if !IS_TERSE && self.0.field.is_empty() {
            self.0.field = field.to_owned();
        }
        self
    }

    /// Marks the faulty part of the field's text.
    #[cfg_attr(feature = "basic", inline(always))]
    pub fn at(mut self, span: Span) -> Self {
        if !IS_TERSE {
            self.0.span = Some(span);
        }
        self
    }

    /// The cause.
    pub fn kind(&self) -> &'static Kind {
        self.0.kind
    }

    /// The path of the field, as `left.value`.
    pub fn field(&self) -> &str {
        &self.0.field
    }

    /// The faulty part of the field's text, if it is a formula.
    pub fn span(&self) -> Option<Span> {
        self.0.span
    }

    /// The values of the kind's template.
    pub fn values(&self) -> &[(&'static str, String)] {
        &self.0.values
    }

    /// The cause in English, without the field.
    pub fn reason(&self) -> String {
        let mut parts = self.0.kind.template.split('{');
        let mut text = parts.next().unwrap_or_default().to_owned();
        for (name, rest) in parts.filter_map(|part| part.split_once('}')) {
            let value = self.0.values.iter().find(|(key, _)| *key == name);
            text += value.map_or(name, |(_, value)| value);
            text += rest;
        }
        text
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.field() {
            "" => out.write_str(&self.reason()),
            field => write!(out, "{field}: {}", self.reason()),
        }
    }
}

impl std::error::Error for Error {}

/// A number to nine significant digits, as a message would print it.
pub fn short_number(value: f64) -> String {
    let rounded: f64 = read_decimal(&format!("{value:.8e}")).unwrap_or(value);
    if rounded == 0.0 || (1e-4..1e9).contains(&rounded.abs()) {
        format!("{}", rounded + 0.0)
    } else {
        format!("{rounded:e}")
    }
}
