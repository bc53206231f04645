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
mod motion;
mod operations;
mod parser;
mod polynomial;
mod scope;
mod separate;
mod shape;
mod slope;
mod spelling;
mod spikes;
mod switches;
mod table;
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
pub(crate) use {spikes::Spike, tape::TIME};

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
    spikes: Vec<Spike>,
    /// Those of the spikes that are constant, and pin the first variable alone.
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
        let (tape, spikes) = compile::compile(&tree, scope)?;
        Ok(Formula { tree, ..Formula::number(0.0) }.with_parts(tape, spikes))
    }

    /// The same text with another meaning.
    pub(crate) fn with_parts(self, tape: Tape, spikes: Vec<Spike>) -> Formula {
        let point_sources = spikes.iter().filter_map(Spike::as_point_source).collect();
        Formula { tape, spikes, point_sources, ..self }
    }

    /// A function of the first variable, through `points` as a profile's are joined.
    pub(crate) fn table(points: Vec<(f64, f64)>) -> Formula {
        Formula::number(points[0].1).with_parts(Tape::through(points), Vec::new())
    }

    /// A formula that is one number.
    pub fn number(value: f64) -> Formula {
        let tree = parser::Node { kind: parser::Kind::Number(value), span: Span::default() };
        let (spikes, point_sources) = Default::default();
        Formula { tree, tape: Tape::number(value), spikes, point_sources, factor: 1.0 }
    }

    /// The same formula with every value times `factor`, as a change of unit needs.
    pub fn scaled(mut self, factor: f64) -> Formula {
        self.tape = self.tape.affine(factor, 0.0);
        self.factor *= factor;
        self.spikes.iter_mut().for_each(|spike| spike.weight = spike.weight.affine(factor, 0.0));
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

    /// All its terms in `delta`.
    pub(crate) fn spikes(&self) -> &[Spike] {
        &self.spikes
    }

    /// The terms that are a constant times a `delta` of the first variable.
    pub fn point_sources(&self) -> &[PointSource] {
        &self.point_sources
    }

    /// Its value, if it is the same everywhere.
    pub fn constant(&self) -> Option<f64> {
        self.tape.constant().filter(|_| self.spikes.is_empty())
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
