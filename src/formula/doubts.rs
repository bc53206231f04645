//! Finds what the grammar reads one way and people often mean another: `x/2L`, `e^-2x`, `7.5×10-3`.
//!
//! Links depend on the grammar's reading, so it stands, with a note.

use super::parser::{Kind, Level, Node};
use super::typed::{self, Edit, brackets, insert};
use super::{Scope, notes};
use crate::Note;
use crate::error::{self, Result, Span};

type Operands = [(char, Node)];

/// θ, brought into the range from −π to π.
const CENTRED: [&str; 2] = ["(mod(", " + pi, 2pi) - pi)"];

struct Finder<'a> {
    text: Vec<u16>,
    scope: &'a Scope,
    /// The first place of each kind of doubt.
    found: Vec<(&'static error::Kind, Span)>,
    edits: Vec<Edit<'static>>,
    angles: Vec<Span>,
}

/// One note for each kind of doubt. Their suggestion settles all of them.
pub fn find(tree: &Node, text: &str, scope: &Scope) -> Result<Vec<Note>> {
    let (found, edits, angles) = Default::default();
    let mut finder = Finder { text: text.encode_utf16().collect(), scope, found, edits, angles };
    if let Kind::Chain(Level::Comparison, sides) = &tree.kind
        && let [(_, left), ('=', right)] = &sides[..]
        && matches!(first_factor(left).kind, Kind::Name(_))
    {
        let label = Span { start: left.span.start, end: right.span.start };
        finder.doubt(&notes::EQUATION, label, &[(label, "")])?;
    }
    finder.node(tree)?;
    if finder.found.is_empty() {
        return Ok(Vec::new());
    }
    crate::basic::beyond()?;
    if finder.found.iter().any(|(kind, _)| *kind == &notes::ANGLE) {
        let centred = |span: &Span| [insert(span.start, CENTRED[0]), insert(span.end, CENTRED[1])];
        finder.edits.extend(finder.angles.iter().flat_map(centred));
    }
    let suggestion = typed::edited(text, &finder.edits);
    let note = |&(kind, span)| typed::quoting(kind, text, span).suggesting(suggestion.clone());
    Ok(finder.found.iter().map(note).collect())
}

fn factors(node: &Node) -> &Operands {
    if let Kind::Chain(Level::Product, factors) = &node.kind { factors } else { &[] }
}

fn unsigned(node: &Node) -> &Node {
    if let Kind::Negated(inner) = &node.kind { inner } else { node }
}

fn first_factor(node: &Node) -> &Node {
    factors(node).first().map_or(node, |(_, first)| first)
}

fn number(node: &Node) -> Option<f64> {
    if let Kind::Number(value) = unsigned(node).kind { Some(value) } else { None }
}

fn is_named(node: &Node, wanted: &str) -> bool {
    matches!(&unsigned(node).kind, Kind::Name(name) if name == wanted)
}

fn is_call(node: &Node, wanted: &str) -> bool {
    matches!(&node.kind, Kind::Call(function, _) if function.names[0] == wanted)
}

fn base(node: &Node) -> &Node {
    if let Kind::Power(base, _) = &node.kind { base } else { node }
}

fn is_exponential(node: &Node) -> bool {
    matches!(&node.kind, Kind::Power(base, _) if is_named(base, "e"))
}

/// Whether it is a number, a name or a root, or a power of one: what people string together.
fn is_simple(node: &Node) -> bool {
    !is_exponential(node)
        && (matches!(base(node).kind, Kind::Number(_) | Kind::Name(_)) || is_call(node, "sqrt"))
}

fn touch(left: &Node, right: &Node) -> bool {
    left.span.end >= right.span.start
}

/// From `first` to the last of the simple factors that follow it and that `belongs` accepts.
fn extent(first: &Node, rest: &Operands, belongs: &dyn Fn(char, &Node, &Node) -> bool) -> Span {
    let mut last = first;
    for (mark, next) in rest.iter().take(16) {
        if !is_simple(next) || !belongs(*mark, last, next) {
            break;
        }
        last = next;
    }
    first.span.to(last.span)
}

impl Finder<'_> {
    fn doubt(
        &mut self,
        kind: &'static error::Kind,
        span: Span,
        edits: &[Edit<'static>],
    ) -> Result<()> {
        crate::basic::beyond()?;
        if self.found.iter().all(|(found, _)| *found != kind) {
            self.found.push((kind, span));
        }
        self.edits.extend(edits);
        Ok(())
    }

    fn typed_at(&self, at: u32) -> char {
        let unit = self.text.get(at as usize).and_then(|unit| char::from_u32((*unit).into()));
        super::plain(unit.unwrap_or(' '))
    }

    fn is_variable(&self, node: &Node) -> bool {
        matches!(&base(unsigned(node)).kind, Kind::Name(name) if self.scope.is_variable(name))
    }

    fn node(&mut self, node: &Node) -> Result<()> {
        match &node.kind {
            Kind::Name(name) if name == "theta" && self.scope.is_variable(name) => {
                self.angles.push(node.span);
            }
            Kind::Negated(inner) if self.typed_at(0) == '=' && inner.span != base(inner).span => {
                self.doubt(&notes::MINUS, node.span, &brackets(inner.span))?;
            }
            Kind::Power(base, exponent) if self.is_angle(base) && number(exponent) == Some(2.0) => {
                self.doubt(&notes::ANGLE, node.span, &[])?;
            }
            Kind::Chain(level, operands) => {
                for at in 1..operands.len() {
                    match level {
                        Level::Product => self.product(operands, at)?,
                        Level::Sum => self.difference(&operands[at - 1].1, &operands[at])?,
                        Level::Comparison => self.comparison(&operands[at - 1].1, &operands[at])?,
                        _ => {}
                    }
                }
            }
            Kind::Call(_, arguments) | Kind::Cases(arguments) => self.call(node, arguments)?,
            _ => {}
        }
        node.children().into_iter().try_for_each(|child| self.node(child))
    }

    /// Whether it is θ, or a multiple.
    fn is_angle(&self, node: &Node) -> bool {
        match &node.kind {
            Kind::Bracketed(inner) | Kind::Negated(inner) => self.is_angle(inner),
            Kind::Name(_) => is_named(node, "theta") && self.is_variable(node),
            _ => factors(node).iter().any(|(_, factor)| self.is_angle(factor)),
        }
    }

    /// Doubts where the factor at `at` joins the one before.
    fn product(&mut self, all: &Operands, at: usize) -> Result<()> {
        let ((own_mark, left), (mark, right)) = (&all[at - 1], &all[at]);
        let (rest, is_joined) = (&all[at..], *mark == ' ' && touch(left, right));
        let before = at.checked_sub(2).map(|before| &all[before].1);
        let is_constant = |node: &Node| !self.is_variable(node) && is_simple(node);
        if *own_mark == '/' && *mark == ' ' && is_simple(left) && !is_call(left, "sqrt") {
            // `1/2 L` is a half, as `4/3 pi` is four thirds.
            let is_fraction = before.and_then(number).and(number(left)).is_some();
            let belongs = |mark, last: &Node, next: &Node| {
                mark == ' '
                    && (touch(last, next)
                        || !is_fraction && is_constant(next)
                        || !touch(left, right) && last.span != left.span)
            };
            let span = match right.kind {
                Kind::Bracketed(_) if is_joined => left.span.to(right.span),
                _ => extent(left, rest, &belongs),
            };
            if span != left.span {
                return self.doubt(
                    &notes::DIVISOR,
                    before.unwrap_or(left).span.to(span),
                    &brackets(span),
                );
            }
        }
        match &unsigned(left).kind {
            Kind::Power(base, exponent)
                if exponent.span.start > base.span.end && is_simple(unsigned(exponent)) =>
            {
                let is_fixed = !self.is_variable(exponent);
                let goes_on = match mark {
                    '/' if number(exponent) == Some(1.0) => number(right).is_some(),
                    '/' => is_named(base, "e") && number(exponent).is_none() && is_constant(right),
                    _ if is_named(base, "e") => is_joined || is_fixed,
                    _ => is_joined && number(exponent).is_none() && is_fixed,
                };
                let span = extent(exponent, rest, &|mark, last, next| {
                    last.span == exponent.span
                        || is_named(base, "e") && (mark != '*' || is_fixed)
                        || touch(last, next)
                });
                if goes_on && span != exponent.span {
                    return self.doubt(&notes::EXPONENT, left.span.to(span), &brackets(span));
                }
            }
            Kind::Call(_, inner)
                if self.typed_at(unsigned(left).span.start) == '√' && is_joined =>
            {
                let span = extent(&inner[0], rest, &|_, last, next| {
                    touch(last, next) && !is_call(next, "sqrt")
                });
                if is_simple(&inner[0]) && span != inner[0].span {
                    return self.doubt(&notes::ROOT, left.span.to(span), &brackets(span));
                }
            }
            // The `5e-2` of `5e-2x`.
            Kind::Number(_) if is_joined && self.is_variable(right) && left.span.end >= 4 => {
                let letter = left.span.end - 3;
                let is_one = letter == left.span.start + 1 && self.typed_at(letter - 1) == '1';
                if self.typed_at(letter) == 'e' && self.typed_at(letter + 1) == '-' && !is_one {
                    let edits = [insert(letter + 1, "^("), insert(right.span.end, ")")];
                    return self.doubt(&notes::LOST_SUPERSCRIPT, left.span.to(right.span), &edits);
                }
            }
            _ => {}
        }
        let is_number_after = *mark == ' ' && number(base(right)).is_some();
        if is_number_after
            && is_named(left, "x")
            && *own_mark == ' '
            && before.and_then(number).is_some()
        {
            let span = before.unwrap_or(left).span.to(right.span);
            self.doubt(&notes::X_FOR_TIMES, span, &[(left.span, "×")])?;
        } else if is_joined
            && matches!(right.kind, Kind::Number(2.0 | 3.0 | 4.0))
            && self.typed_at(left.span.end - 1) == ')'
        {
            let edit = insert(right.span.start, "^");
            self.doubt(&notes::LOST_SUPERSCRIPT, left.span.to(right.span), &[edit])?;
        }
        Ok(())
    }

    /// `7.5×10-3` and `100e-x`.
    fn difference(&mut self, left: &Node, (mark, right): &(char, Node)) -> Result<()> {
        if *mark != '-' || left.span.end + 1 != right.span.start {
            return Ok(());
        }
        let (last, first) =
            (factors(left).last().map_or(left, |(_, last)| last), first_factor(right));
        let is_power_of_ten = number(last) == Some(10.0)
            && number(first).is_some_and(|exponent| exponent.fract() == 0.0)
            && matches!(factors(left), [.., (_, mantissa), ('*' | ' ', _)] if number(mantissa).is_some() || is_named(mantissa, "x"));
        let span = match factors(right) {
            _ if is_power_of_ten => first.span,
            _ if !is_named(last, "e") => return Ok(()),
            [] if number(right).is_some() && left.span == last.span => return Ok(()),
            [] if number(right).is_some() => {
                let e = Span { start: first_factor(left).span.end, end: last.span.end };
                let is_mantissa = factors(left).len() == 2 && number(first_factor(left)).is_some();
                let edits = [(e, "e")];
                return match is_mantissa {
                    true => self.doubt(&notes::LOST_SUPERSCRIPT, left.span.to(right.span), &edits),
                    false => Ok(()),
                };
            }
            [] => right.span,
            [_, rest @ ..] => extent(first, rest, &|_, _, _| true),
        };
        let edits = [insert(left.span.end, "^("), insert(span.end, ")")];
        self.doubt(&notes::LOST_SUPERSCRIPT, left.span.to(span), &edits)
    }

    /// θ against something negative, or below 0.
    fn comparison(&mut self, left: &Node, (mark, right): &(char, Node)) -> Result<()> {
        let (low, high) = if matches!(mark, '>' | '≥') { (right, left) } else { (left, right) };
        let is_negative = |node| matches!(first_factor(node).kind, Kind::Negated(_));
        let is_doubtful = self.is_angle(low) && (is_negative(high) || number(high) == Some(0.0))
            || self.is_angle(high) && is_negative(low);
        if is_doubtful { self.doubt(&notes::ANGLE, left.span.to(right.span), &[]) } else { Ok(()) }
    }

    fn call(&mut self, node: &Node, arguments: &[Node]) -> Result<()> {
        let (Span { start, end }, first) = (node.span, &arguments[0]);
        if (is_call(node, "abs") || is_call(node, "sign")) && self.is_angle(first) {
            self.doubt(&notes::ANGLE, node.span, &[])?;
        }
        if is_call(node, "ln")
            && [0, 1, 2].map(|at| self.typed_at(start + at)) == ['L', 'O', 'G']
            && first.span == (Span { start: start + 4, end: end - 1 })
        {
            let name = Span { start, end: start + 3 };
            self.doubt(&notes::LOGARITHM, name, &[(name, "log10")])?;
        }
        if self.typed_at(start) == '|' && is_test(first) {
            let bars = |at: u32| {
                let is_double = |at| self.typed_at(at) == '|';
                Span {
                    start: at - u32::from(at > 0 && is_double(at - 1)),
                    end: at + 1 + u32::from(is_double(at + 1)),
                }
            };
            let edits = [(bars(start), " or "), (bars(end - 1), " or ")];
            self.doubt(&notes::BARS, node.span, &edits)?;
        }
        let bare = if first.span.end == end { factors(first) } else { &[] };
        if let Some(at) = bare.iter().skip(1).position(|(_, factor)| is_exponential(factor)) {
            self.doubt(
                &notes::BARE_ARGUMENT,
                node.span,
                &brackets(first.span.to(bare[at].1.span)),
            )?;
        }
        let after = |argument: &Node| self.typed_at(argument.span.end);
        if arguments.iter().any(|argument| after(argument) == ';') {
            for pair in arguments.windows(2) {
                let comma = Span { start: pair[0].span.end, end: pair[1].span.start };
                let [left, mark, right] =
                    [0, 1, 2].map(|at| self.typed_at((comma.start + at).saturating_sub(1)));
                if left.is_ascii_digit() && mark == ',' && right.is_ascii_digit() {
                    self.doubt(&notes::COMMAS, pair[0].span.to(pair[1].span), &[(comma, ".")])?;
                }
            }
        }
        Ok(())
    }
}

fn is_test(node: &Node) -> bool {
    match &node.kind {
        Kind::Chain(level, _) if *level <= Level::Comparison => true,
        Kind::Bracketed(inner) => is_test(inner),
        Kind::Call(_, inner) if is_call(node, "abs") => is_test(&inner[0]),
        _ => false,
    }
}
