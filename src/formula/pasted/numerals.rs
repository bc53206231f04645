//! Numbers as other countries and trades write them: `0,35`, `2 400`, `2½`, `1.2x10^-5`.

use super::piece::{Class, Piece, SILENT, span_of};
use super::scanner::filled;
use super::{Commas, Rewriter};
use crate::error::Result;
use crate::formula::errors;

/// Whether `text` is digits that a thousands separator may follow.
fn leads_thousands(text: &str) -> bool {
    (1..=3).contains(&text.len()) && !text.starts_with('0') && whole_digits(text) == text.len()
}

fn whole_digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

/// The numbers at the start of `pieces` that commas join without a space.
fn comma_run(pieces: &[Piece]) -> Vec<&str> {
    let is_joined = |three: &&[Piece]| {
        three[1].is(",")
            && three[2].class == Class::Number
            && three[0].touches(&three[1])
            && three[1].touches(&three[2])
    };
    let later = pieces.windows(3).step_by(2).take_while(is_joined).map(|three| &*three[2].text);
    std::iter::once(&*pieces[0].text).chain(later).collect()
}

/// The one number that `parts`, joined by commas, can be.
fn with_commas(parts: &[&str], all: &[Piece]) -> Result<Option<String>> {
    let is_grouped = |parts: &[&str]| {
        leads_thousands(parts[0]) && parts[1..].iter().all(|part| whole_digits(part) == 3)
    };
    Ok(match *parts {
        [whole, rest] if is_grouped(parts) && rest.len() == 3 => {
            let error = errors::TWO_READINGS.error().with("text", &parts.join(","));
            let error = error.with("first", &parts.concat());
            return Err(error.with("second", &[whole, ".", rest].concat()).at(span_of(all)));
        }
        [_, rest] if is_grouped(parts) && !rest.contains('.') => Some(parts.join(".")),
        _ if is_grouped(parts) => Some(parts.concat()),
        [whole, rest] if !rest.contains('.') => {
            let groups = Vec::from_iter(whole.split('.'));
            (groups.len() == 1 || is_grouped(&groups)).then(|| groups.concat() + "." + rest)
        }
        _ => None,
    })
}

/// Whether it is a fraction of whole numbers below 1, in one piece or in three.
fn proper_fraction(pieces: &[Piece]) -> Option<usize> {
    let whole = |piece: &Piece| {
        let piece = if let [inner] = &piece.inner[..] { inner } else { piece };
        piece.text.parse::<u32>().ok()
    };
    let is_proper = |pieces: &[Piece]| match pieces {
        [above, slash, below, ..] if slash.is("/") => {
            whole(above).zip(whole(below)).is_some_and(|(above, below)| above < below)
        }
        _ => false,
    };
    match pieces.first()? {
        fraction if fraction.opens(SILENT) => is_proper(&fraction.inner).then_some(1),
        above => (above.is_whole_number() && is_proper(pieces)).then_some(3),
    }
}

impl Rewriter<'_> {
    pub(super) fn numerals(&self, pieces: Vec<Piece>, commas: Commas) -> Result<Vec<Piece>> {
        let has = |marks| pieces.iter().any(|piece| piece.is_any(marks));
        // Commas are decimal wherever something else does their other work.
        let has_decimal_commas = match commas {
            Commas::Free => !pieces.iter().any(Piece::is_comparison) || has(";") && has("& for if"),
            Commas::Table => has("&"),
            _ => has(";"),
        };
        let (mut done, mut at) = (Vec::<Piece>::new(), 0);
        while let Some(piece) = pieces.get(at) {
            let mut piece = piece.clone();
            let is_exponent =
                done.iter().rev().take(2).find(|mark| !mark.is("-")).is_some_and(|m| m.is("^"));
            let mut length = 1;
            if piece.class == Class::Number && has_decimal_commas {
                let parts = comma_run(&pieces[at..]);
                let all = &pieces[at..at + 2 * parts.len() - 1];
                match (parts.len() > 1).then(|| with_commas(&parts, all)).transpose()? {
                    Some(Some(number)) => piece = Piece::new(Class::Number, &number, span_of(all)),
                    Some(None) => {
                        done.extend_from_slice(&all[..all.len() - 1]);
                        piece = all[all.len() - 1].clone();
                    }
                    None => {}
                }
                length = all.len();
            }
            at += length;
            if piece.is_whole_number()
                && !is_exponent
                && let Some(length) = proper_fraction(&pieces[at..])
            {
                let fraction = &pieces[at..at + length];
                let span = piece.span.to(span_of(fraction));
                done.extend(filled("(A + B)", span, &[&[piece], fraction]));
                at += length;
                continue;
            }
            // Switzerland's `2'400`.
            if matches!(&done[..], [.., number, mark] if mark.is("'") && continues(number, &piece))
            {
                done.pop();
            }
            let is_times = piece.is("x") && self.is_times(&done, &piece, &pieces[at..]);
            match done.last_mut() {
                Some(last) if continues(last, &piece) => {
                    last.text += &piece.text;
                    last.span = last.span.to(piece.span);
                }
                // The French `1,2 10^-5`.
                Some(last)
                    if last.class == Class::Number
                        && piece.is("10")
                        && pieces.get(at).is_some_and(|next| next.is("^")) =>
                {
                    done.extend([Piece::new(Class::Mark, "*", piece.span), piece]);
                }
                _ if is_times => done.push(Piece::new(Class::Mark, "*", piece.span)),
                _ => done.push(piece),
            }
        }
        Ok(done)
    }

    /// Whether an `x` between numbers is a multiplication sign.
    fn is_times(&self, before: &[Piece], x: &Piece, after: &[Piece]) -> bool {
        let is_number = |piece: Option<&Piece>| piece.is_some_and(|p| p.class == Class::Number);
        is_number(before.last())
            && is_number(after.first())
            && (!self.scope.defines("x") || x.touches(&after[0]) && after[0].is("10"))
    }
}

/// Whether `next` is the next three digits of `number`, after a space.
fn continues(number: &Piece, next: &Piece) -> bool {
    let is_in_threes = match number.text.split_once('.') {
        Some((_, decimals)) => !decimals.is_empty() && decimals.len() % 3 == 0,
        // A longer number is one that has been joined already.
        None if number.span.end > number.span.start + number.text.len() as u32 => true,
        None => leads_thousands(&number.text),
    };
    let digits = whole_digits(&next.text);
    (number.class, next.class) == (Class::Number, Class::Number)
        && is_in_threes
        && !number.text.contains('e')
        && (digits == 3 || digits < 3 && number.text.contains('.') && !next.text.contains('.'))
}
