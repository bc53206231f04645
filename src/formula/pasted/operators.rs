//! The operators and constants of code: `||`, `!`, `%`, `True`, `E^`, `inf`, and angles in degrees.

use super::Rewriter;
use super::arguments::exponent;
use super::piece::{Class, Piece, SILENT, compares, span_of};
use super::scanner::filled;

/// What tells whether the bars in a list mean "or".
#[derive(Clone, Copy)]
struct Logic {
    has_tests: bool,
    /// Whether a comparison stands on both sides of each `|`.
    has_single_bars: bool,
}

/// Where the product that ends `pieces` starts.
fn start_of_product(pieces: &[Piece]) -> usize {
    let ends_it = |at: &usize| {
        let is_sign = pieces[*at].is("-") && (*at == 0 || !pieces[at - 1].is_operand());
        !(pieces[*at].is_operand() || pieces[*at].is_any("* / ^") || is_sign)
    };
    (0..pieces.len()).rev().find(ends_it).map_or(0, |at| at + 1)
}

/// The length of the name, call or power that `pieces` start with.
fn operand(pieces: &[Piece]) -> usize {
    let length = match pieces {
        [name, list, ..] if name.class == Class::Word && list.opens("(") => 2,
        [number, name, ..] if number.class == Class::Number && name.is_any("pi π") => 2,
        [first, ..] if first.is_operand() => 1,
        _ => return 0,
    };
    length + exponent(&pieces[length..])
}

impl Rewriter<'_> {
    fn is_built_in(&self, piece: &Piece, names: &str) -> bool {
        piece.is_any(names) && !self.scope.defines(&piece.text)
    }

    fn is_infinite(&self, piece: &Piece) -> bool {
        self.is_built_in(piece, "∞ inf infty infinity oo")
    }

    /// What `rest` starts with, after `done`: its meaning, and how many pieces of each it takes.
    fn operator(
        &self,
        done: &[Piece],
        rest: &[Piece],
        logic: Logic,
    ) -> Option<(Vec<Piece>, usize, usize)> {
        let (piece, after) = rest.split_first()?;
        let follows_operand = done.last().is_some_and(Piece::is_operand);
        let simply = |text: &str| Some((filled(text, piece.span, &[]), 0, 1));
        match after {
            // `x < ∞` and `-∞ < x` always hold, and so does `x < 1e300` in any body.
            _ if self.is_infinite(piece) => {
                let is_bound =
                    done.iter().rev().take(2).chain(after.first()).any(Piece::is_comparison);
                simply(if is_bound { "1e300" } else { "1e999" })
            }
            _ if self.is_built_in(piece, "true") => simply("1"),
            _ if self.is_built_in(piece, "false") => simply("0"),
            [power, ..] if piece.text == "E" && power.is("^") && !self.scope.defines("E") => {
                simply("e")
            }
            _ if follows_operand && self.is_built_in(piece, "° deg degree degrees") => {
                let is_scale = after.first().is_some_and(|next| next.is_any("C F K R"));
                let number = &done[done.len() - 1..];
                let meant = filled("⸢A pi/180⸣", number[0].span.to(piece.span), &[number]);
                let is_amount =
                    number[0].class != Class::Word || self.scope.is_variable(&number[0].text);
                (!is_scale && is_amount || !piece.is("°")).then_some((meant, 1, 1))
            }
            _ if piece.is("%") && follows_operand && self.is_spreadsheet && operand(after) == 0 => {
                let number = &done[done.len() - 1..];
                Some((filled("⸢A/100⸣", number[0].span.to(piece.span), &[number]), 1, 1))
            }
            _ if piece.is("||") => simply(if logic.has_tests { "or" } else { "| |" }),
            _ if piece.is("|") && logic.has_single_bars => simply("or"),
            [next, ..]
                if piece.is_any("! ~ ¬")
                    && !follows_operand
                    && next.class == Class::Group
                    && next.unit.is_none() =>
            {
                Some((filled("(A = 0)", span_of(&rest[..2]), &[&after[..1]]), 0, 2))
            }
            [_, ..] if piece.is("not") => {
                let goes_on = |next: &&Piece| {
                    next.is_operand()
                        || next.class == Class::Mark && !next.is_any(", ; ? : && ∧ ∨ ||")
                };
                let length = after.iter().take_while(goes_on).count();
                Some((
                    filled("((A) = 0)", span_of(&rest[..=length]), &[&after[..length]]),
                    0,
                    length + 1,
                ))
            }
            [next, ..]
                if follows_operand
                    && (piece.is_any("% //")
                        || piece.is("mod") && !next.inner.iter().any(|p| p.is_any(", ;"))) =>
            {
                let (left, right) = (&done[start_of_product(done)..], &after[..operand(after)]);
                let template = match &*piece.text {
                    "//" => "⸢floor((A)/(B))⸣",
                    "%" if self.is_script => "⸢sign(A) mod(abs(A), abs(B))⸣",
                    _ => "⸢mod(A, B)⸣",
                };
                let span = span_of(left).to(right.last()?.span);
                Some((filled(template, span, &[left, right]), left.len(), right.len() + 1))
            }
            _ => None,
        }
    }

    pub(super) fn operators(&self, pieces: Vec<Piece>) -> Vec<Piece> {
        let (mut done, mut at) = (Vec::new(), 0);
        let has_tests = |pieces: &[Piece]| {
            compares(pieces) || pieces.iter().any(|p| !p.opens(SILENT) && compares(&p.inner))
        };
        let is_either = |part: &[Piece]| {
            !part.iter().any(|p| p.is("|")) || part.split(|p| p.is("|")).all(has_tests)
        };
        let has_single_bars = pieces.split(|piece| piece.is_any(", ;")).all(is_either);
        let logic = Logic { has_tests: has_tests(&pieces), has_single_bars };
        while at < pieces.len() {
            let (meant, before, taken) = self
                .operator(&done, &pieces[at..], logic)
                .unwrap_or_else(|| (vec![pieces[at].clone()], 0, 1));
            done.splice(done.len() - before.., meant);
            at += taken;
        }
        done
    }
}
