//! A remark on input that was accepted, but could have meant something else.

use crate::error::{Error, Kind, Span};
use std::fmt;

/// How doubtful input was read. Like an [`Error`], it is a kind with its values.
#[derive(Clone, Debug, PartialEq)]
pub struct Note {
    pub(crate) remark: Error,
    suggestion: Option<String>,
}

impl Error {
    /// The same remark as a note, with the field's text as its author probably meant it.
    pub(crate) fn suggesting(self, text: String) -> Note {
        Note { remark: self, suggestion: Some(text) }
    }

    /// The same remark as a note.
    pub(crate) fn noted(self) -> Note {
        Note { remark: self, suggestion: None }
    }
}

impl Note {
    /// What the doubt is.
    pub fn kind(&self) -> &'static Kind {
        self.remark.kind()
    }

    /// The path of the field, as `left.value`.
    pub fn field(&self) -> &str {
        self.remark.field()
    }

    /// The doubtful part of the field's text.
    pub fn span(&self) -> Option<Span> {
        self.remark.span()
    }

    /// The values of the kind's template.
    pub fn values(&self) -> &[(&'static str, String)] {
        self.remark.values()
    }

    /// The remark in English, without the field.
    pub fn reason(&self) -> String {
        self.remark.reason()
    }

    /// The field's whole text, as its author probably meant it.
    pub fn suggestion(&self) -> Option<&str> {
        self.suggestion.as_deref()
    }

    pub(crate) fn in_field(self, field: &str) -> Note {
        Note { remark: self.remark.in_field(field), ..self }
    }

    /// Without its span and suggestion, for a field that holds more than the text they refer to.
    pub(crate) fn unplaced(self) -> Note {
        let fill = |remark: Error, (name, value): &(&'static str, String)| remark.with(name, value);
        self.values().iter().fold(self.kind().error(), fill).noted()
    }

    /// The same note on a longer text, which goes on with `rest`.
    pub(crate) fn followed_by(self, rest: &str) -> Note {
        Note { suggestion: self.suggestion.map(|text| text + rest), ..self }
    }

    /// As the JavaScript API and the page receive it.
    #[cfg(any(
        feature = "page",
        all(target_arch = "wasm32", any(feature = "library", feature = "panels"))
    ))]
    pub(crate) fn to_json(&self) -> serde_json::Value {
        use serde_json::{Map, Value};
        let values =
            self.values().iter().map(|(name, text)| ((*name).into(), text.as_str().into()));
        let entries: [(&str, Option<Value>); 8] = [
            ("field", Some(self.field().into())),
            ("kind", Some(self.kind().name.into())),
            ("message", Some(self.to_string().into())),
            ("reason", Some(self.reason().into())),
            ("values", Some(Map::from_iter(values).into())),
            ("start", self.span().map(|span| span.start.into())),
            ("end", self.span().map(|span| span.end.into())),
            ("suggestion", self.suggestion().map(Into::into)),
        ];
        let given = entries.into_iter().filter_map(|(name, value)| Some((name.into(), value?)));
        Map::from_iter(given).into()
    }
}

impl fmt::Display for Note {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.remark.fmt(out)
    }
}
