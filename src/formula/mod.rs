//! Formulas as people type them: text → syntax tree → tape.
//!
//! The tree keeps what was typed, for showing how it was read. The [`Tape`] is what is evaluated.

mod compile;
mod disc;
pub mod errors;
mod expand;
mod functions;
mod interval;
mod level;
mod lexer;
pub(crate) mod mathml;
mod operations;
mod parser;
mod polynomial;
mod scope;
mod shape;
mod slope;
mod spelling;
mod switches;
mod tape;

pub use disc::Disc;
pub use expand::Expansion;
pub use interval::Interval;
pub(crate) use level::Blur;
pub use level::MAX_BREAKS;
pub use mathml::escape;
pub use polynomial::{Monomial, Polynomial};
pub use scope::{Scope, Variable};
pub use shape::PointSource;
pub use spelling::{lowered, nearest, plain};
pub(crate) use switches::inside;
pub use tape::{Point, Tape};

use crate::error::{Result, Span};

/// The most characters in a formula.
pub const MAX_LENGTH: usize = 50_000;

/// The deepest nesting of brackets, calls, signs and powers.
pub const MAX_DEPTH: usize = 200;

/// A formula that has been read.
#[derive(Clone, Debug)]
pub struct Formula {
    tree: parser::Node,
    tape: Tape,
    point_sources: Vec<PointSource>,
    factor: f64,
}

impl Formula {
    /// Reads `text`, which may use the names of `scope`.
    ///
    /// ```
    /// use exact_heat::formula::{Formula, Scope, Variable};
    ///
    /// let scope = Scope::default().with_constant("L", 2.0).with_variable("x", Variable::Slot(0));
    /// assert_eq!(Formula::parse("3x(L − x)", &scope)?.tape().at(0.5), 2.25);
    /// # Ok::<(), exact_heat::Error>(())
    /// ```
    pub fn parse(text: &str, scope: &Scope) -> Result<Formula> {
        if text.len() > MAX_LENGTH && text.chars().nth(MAX_LENGTH).is_some() {
            let start = MAX_LENGTH as u32;
            let error = errors::TOO_LONG.error().number("limit", MAX_LENGTH as f64);
            return Err(error.at(Span { start, end: start + 1 }));
        }
        let tree = parser::parse(lexer::tokens(text, scope)?)?;
        let (tape, point_sources) = compile::compile(&tree, scope)?;
        Ok(Formula { tree, tape, point_sources, factor: 1.0 })
    }

    /// A formula that is one number.
    pub fn number(value: f64) -> Formula {
        let tree = parser::Node { kind: parser::Kind::Number(value), span: Span::default() };
        Formula { tree, tape: Tape::number(value), point_sources: Vec::new(), factor: 1.0 }
    }

    /// The same formula with every value times `factor`, as a change of unit needs.
    pub fn scaled(mut self, factor: f64) -> Formula {
        self.tape = self.tape.affine(factor, 0.0);
        self.factor *= factor;
        self.point_sources.iter_mut().for_each(|source| source.strength *= factor);
        self
    }

    /// Its values over those of the typed text, which differ after [`Formula::scaled`].
    pub fn factor(&self) -> f64 {
        self.factor
    }

    /// Everything but the point sources.
    pub fn tape(&self) -> &Tape {
        &self.tape
    }

    /// The terms in `delta`.
    pub fn point_sources(&self) -> &[PointSource] {
        &self.point_sources
    }

    /// Its value, if it is the same everywhere.
    pub fn constant(&self) -> Option<f64> {
        self.tape.constant().filter(|_| self.point_sources.is_empty())
    }

    /// The whole of the typed text.
    pub fn span(&self) -> Span {
        self.tree.span
    }

    /// How it was read: one MathML element, to be put inside `<math>`.
    pub fn mathml(&self) -> String {
        mathml::render(&self.tree)
    }
}
