//! A pasted formula while it is rewritten: words, numbers and marks, nested by their brackets.

use crate::error::Span;
use crate::formula::{MAX_DEPTH, Measure};

/// The most pieces that one typed character may grow into. A rewriting that repeats its argument
/// doubles with each nesting, and a few of those fit.
const MOST_GROWTH: u32 = 32;

/// The opening of a group that has no brackets on paper, as a fraction has none.
pub const SILENT: &str = "⸢";

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Class {
    Number,
    Word,
    #[default]
    Mark,
    /// LaTeX's, with its backslash.
    Command,
    Group,
    /// What is left of a group that passed the limit of depth or of growth.
    Overgrown,
}

#[derive(Clone, Debug, Default)]
pub struct Piece {
    pub class: Class,
    /// Of a group, its opening.
    pub text: String,
    pub span: Span,
    pub inner: Vec<Piece>,
    /// A group's closing bracket, if it has one.
    pub close: Option<char>,
    /// Where a group's brackets were typed, if they were.
    pub brackets: Option<(Span, Span)>,
    /// The unit that a group is in.
    pub unit: Option<Box<Measure>>,
    depth: usize,
    size: u32,
}

impl Piece {
    pub fn new(class: Class, text: &str, span: Span) -> Piece {
        Piece { class, text: text.to_owned(), span, ..Piece::default() }
    }

    /// `inner` in round brackets, or in [`SILENT`] ones.
    pub fn group(open: &str, inner: Vec<Piece>, span: Span) -> Piece {
        let close = Some(if open == SILENT { '⸣' } else { ')' });
        Piece { close, ..Piece::new(Class::Group, open, span) }.holding(inner)
    }

    /// The same brackets round `inner`.
    pub fn holding(self, inner: Vec<Piece>) -> Piece {
        let depth = 1 + inner.iter().map(|piece| piece.depth).max().unwrap_or(0);
        let size = inner.iter().map(|piece| piece.size + 1).sum();
        let typed = self.span.end.saturating_sub(self.span.start);
        if depth > MAX_DEPTH || size > MOST_GROWTH * (typed + 1) {
            return Piece { depth, ..Piece::new(Class::Overgrown, "", self.span) };
        }
        Piece { inner, depth, size, ..self }
    }

    pub fn is_too_deep(&self) -> bool {
        self.depth > MAX_DEPTH
    }

    /// Whether it is this mark, number or word, in any letter case.
    pub fn is(&self, text: &str) -> bool {
        self.class != Class::Group && self.text.eq_ignore_ascii_case(text)
    }

    /// Whether it is one of those that `list` parts with spaces.
    pub fn is_any(&self, list: &str) -> bool {
        list.split(' ').any(|text| self.is(text))
    }

    pub fn opens(&self, open: &str) -> bool {
        self.class == Class::Group && self.text == open
    }

    pub fn is_operand(&self) -> bool {
        self.class != Class::Mark && !self.is_any(KEYWORDS)
    }

    pub fn is_whole_number(&self) -> bool {
        self.class == Class::Number && self.text.bytes().all(|byte| byte.is_ascii_digit())
    }

    pub fn is_comparison(&self) -> bool {
        self.is_any("< > ≤ ≥ = == ≠")
    }

    /// Whether no space was typed before `next`.
    pub fn touches(&self, next: &Piece) -> bool {
        self.span.end >= next.span.start
    }
}

/// The words that join parts of a formula.
pub const KEYWORDS: &str =
    "and or not if for when where on then else elif elseif otherwise elsewhere";

/// From the first of `pieces` to the last, in whatever order they now stand.
pub fn span_of(pieces: &[Piece]) -> Span {
    let spans = || pieces.iter().map(|piece| piece.span);
    Span {
        start: spans().map(|span| span.start).min().unwrap_or(0),
        end: spans().map(|span| span.end).max().unwrap_or(0),
    }
}

/// Whether a comparison stands in `pieces`, or in brackets that hold nothing else.
pub fn compares(pieces: &[Piece]) -> bool {
    pieces.iter().any(Piece::is_comparison)
        || !pieces.is_empty()
            && pieces
                .iter()
                .all(|piece| piece.is_any("and or & && | ∧ ∨") || compares(&piece.inner))
}

/// The text of `pieces`, with a space between words.
pub fn text_of(pieces: &[Piece]) -> String {
    let mut text = String::new();
    for piece in pieces {
        if piece.class == Class::Word && text.ends_with(char::is_alphanumeric) {
            text.push(' ');
        }
        text.extend([&*piece.text, &text_of(&piece.inner)]);
        text.extend(piece.close);
    }
    text
}
