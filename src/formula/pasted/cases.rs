//! Piecewise formulas: LaTeX's `cases`, a book's `1 for x < 1, 0 otherwise`, Python's
//! `a if c else b`, and `c ? a : b`. All become `if(c, a, …)`.

use super::Commas;
use super::calls::joined;
use super::piece::{Class, Piece, SILENT, compares, span_of};
use crate::formula::MAX_DEPTH;

const WORDS: &str = "if for when where on then else elif elseif otherwise elsewhere";

fn conditional(parts: &[&[Piece]], whole: &[Piece]) -> Vec<Piece> {
    let span = span_of(whole);
    let call = vec![Piece::new(Class::Word, "if", span), joined(parts, ",", span)];
    vec![Piece::group(SILENT, call, span)]
}

/// `c ? a : b`, where `a` and `b` may be the same again.
fn ternary(pieces: &[Piece], depth: usize) -> Option<Vec<Piece>> {
    let (mut parts, mut rest) = (Vec::new(), pieces);
    while let Some(question) = rest.iter().position(|piece| piece.is("?")) {
        let mut open = 0;
        let closes = |piece: &Piece| {
            open += i32::from(piece.is("?")) - i32::from(piece.is(":"));
            open == 0 && piece.is(":")
        };
        let colon = rest.iter().position(closes).filter(|colon| *colon > question)?;
        let value = ternary(&rest[question + 1..colon], depth.checked_sub(1)?)?;
        parts.extend([rest[..question].to_vec(), value]);
        rest = &rest[colon + 1..];
    }
    let parts = Vec::from_iter(parts.iter().map(Vec::as_slice).chain([rest]));
    Some(if parts.len() == 1 { rest.to_vec() } else { conditional(&parts, pieces) })
}

/// Values and conditions in turn, parted by words or by `marks`.
fn alternation(pieces: &[Piece], marks: &str) -> Option<Vec<Piece>> {
    let has_else = pieces.iter().any(|piece| piece.is_any("else then"));
    let parts_them = |at: usize| {
        let is_call = pieces[at].is("if")
            && pieces.get(at + 1).is_some_and(|list| list.inner.iter().any(|p| p.is_any(", ;")));
        // In `1 for x < 1 and 0 otherwise` a value follows the "and", and no condition.
        let starts_case = pieces[at].is("and") && {
            let rest = &pieces[at + 1..];
            let end = rest.iter().position(|next| next.is_any(WORDS) || next.is_any("and , ;"));
            end.is_some_and(|end| {
                rest[end].is_any("if for when otherwise elsewhere") && !compares(&rest[..end])
            })
        };
        starts_case || pieces[at].is_any(marks) || pieces[at].is_any(WORDS) && !is_call
    };
    let cuts = Vec::from_iter((0..pieces.len()).filter(|&at| parts_them(at)));
    let starts = [0].into_iter().chain(cuts.iter().map(|cut| cut + 1));
    let ends = cuts.iter().copied().chain([pieces.len()]);
    let parts = starts.zip(ends).map(|(start, end)| &pieces[start..end]);
    let mut parts = Vec::from_iter(parts.filter(|part| !part.is_empty()));
    let is_condition_first = pieces.first()?.is("if") && cuts.first() == Some(&0);
    let (pairs, rest) = parts.as_chunks_mut::<2>();
    if !is_condition_first {
        pairs.iter_mut().for_each(|pair| pair.reverse());
    }
    let is_sound = !pairs.is_empty()
        && pairs.iter().all(|[condition, _]| has_else || compares(condition))
        && !rest.iter().any(|value| value.iter().any(Piece::is_comparison));
    is_sound.then(|| conditional(&parts, pieces))
}

/// `pieces` with a break before each condition that only a space parts from its value, as in
/// `x (0 < x < 1), 2 - x (1 < x < 2)` and `1 - x  0 < x < 1`.
fn with_breaks(pieces: &[Piece]) -> Vec<Piece> {
    let is_spaced =
        |at: usize| at > 0 && pieces[at - 1].is_operand() && !pieces[at - 1].touches(&pieces[at]);
    let is_next = |at: usize, test: fn(&Piece) -> bool| pieces.get(at + 1).map(test);
    let starts_condition = |at: usize| match &pieces[at] {
        group if group.opens("(") => {
            compares(&group.inner) && is_next(at, |next| next.is_any(", ; \n")).unwrap_or(true)
        }
        zero => zero.is("0") && is_next(at, Piece::is_comparison) == Some(true),
    };
    let one = |(at, piece): (usize, &Piece)| {
        let gap = (is_spaced(at) && starts_condition(at))
            .then(|| Piece::new(Class::Mark, "\n", piece.span));
        gap.into_iter().chain([piece.clone()])
    };
    pieces.iter().enumerate().flat_map(one).collect()
}

fn one_formula(pieces: &[Piece], marks: &str) -> Vec<Piece> {
    let unbroken = || Vec::from_iter(pieces.iter().filter(|piece| !piece.is("\n")).cloned());
    alternation(pieces, marks)
        .or_else(|| alternation(&unbroken(), marks))
        .or_else(|| ternary(&unbroken(), MAX_DEPTH))
        .unwrap_or_else(unbroken)
}

/// Whether it is a table of cases, in which `&` parts the columns, and Word's `@` the rows.
pub fn is_table(group: &Piece, before: Option<&Piece>) -> bool {
    group.opens("cases") || before.is_some_and(|mark| mark.is_any("█ ■"))
}

pub fn rewrite(pieces: Vec<Piece>, commas: Commas) -> Vec<Piece> {
    match commas {
        Commas::Free => one_formula(&with_breaks(&pieces), ", ; \n"),
        // `&&` is an empty column, or else "and".
        Commas::Table => {
            let pieces = Vec::from_iter(pieces.into_iter().filter(|piece| !piece.is("\n")));
            let by_columns = alternation(&pieces, ", ; & && @ . :");
            by_columns.unwrap_or_else(|| one_formula(&pieces, ", ; & @ . :"))
        }
        Commas::Arguments | Commas::Lists => {
            let argument = |part: &[Piece]| match part {
                [formula @ .., comma] if comma.is_any(", ;") => {
                    [one_formula(formula, ","), vec![comma.clone()]].concat()
                }
                _ => one_formula(part, ","),
            };
            pieces.split_inclusive(|piece| piece.is_any(", ;")).flat_map(argument).collect()
        }
    }
}
