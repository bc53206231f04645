//! A(p) and B(p) of an infinite rod's profile that is polynomial in pieces and 0 far away.

use super::pieces::{Algebra, Letters, Piece};
use super::print::{Printer, Terms};
use super::transform::{Jump, Wave, jumps};
use super::{MAX_TERMS, verified};
use crate::formula::Polynomial;
use crate::lesson::setting::Setting;
use crate::lesson::writer::Writer;

/// The pieces of the initial profile on an unbounded body. The last has no end, nor has the first
/// a start on the infinite rod.
pub fn unbounded_pieces(setting: &Setting, algebra: &Algebra) -> Option<Vec<Piece>> {
    let (lo, hi) = setting.solution.range(setting.solution.time_scale());
    let (width, start) = (hi - lo, setting.body.extent(0).0);
    let (lo, hi) = ((lo - width).max(start), hi + width);
    if let Some(formula) = setting.initial_formula() {
        let is_plain = |from, to| formula.tape().breaks(from, to).is_some_and(|b| b.is_empty());
        let far = 1e9 * width;
        (is_plain(hi, hi + far) && (lo == start || is_plain(lo - far, lo))).then_some(())?;
    }
    algebra.of_field(&setting.problem.initial, lo, hi)
}

fn print(printer: &Printer, algebra: &Algebra, jumps: &[Jump], part: Wave) -> Option<String> {
    let (over_pi, mut terms) = (Polynomial::symbol("pi"), Terms::default());
    for jump in jumps {
        let (mut sign, wave) = part.turned(jump.power);
        let side = algebra.value(&jump.place).signum();
        if wave == Wave::Sine {
            sign *= side;
        }
        let text = match (jump.place.is_zero(), wave) {
            (true, Wave::Sine) => continue,
            (true, Wave::Cosine) => String::new(),
            _ => format!("{}({})", wave.name(), printer.angle("p", &jump.place.scaled(side))),
        };
        terms.add(jump.power, &text, &jump.size.scaled(sign).over(&over_pi)?);
    }
    (terms.count() <= MAX_TERMS).then(|| printer.terms(&terms, "p", false))
}

/// Writes both, if they agree with the solver's `cosine` and `sine` at `wavenumbers`.
pub fn write_spectrum(
    writer: &mut Writer,
    setting: &Setting,
    wavenumbers: &[f64],
    [cosine, sine]: [&[f64]; 2],
) {
    let forms = Letters::CHOICES.into_iter().find_map(|letters| {
        let algebra = Algebra { problem: setting.problem, letters };
        let pieces = unbounded_pieces(setting, &algebra)?;
        (pieces.first()?.polynomial.is_zero() && pieces.last()?.polynomial.is_zero())
            .then_some(())?;
        let mut jumps = jumps(&pieces, &Polynomial::default());
        jumps.extend(setting.solution.point_sources().iter().map(|source| Jump {
            place: algebra.number(source.position),
            power: 0,
            size: algebra.number(source.strength),
        }));
        let form = |part, values: &[f64]| {
            let truth = wavenumbers.iter().copied().zip(values.iter().copied());
            // Near p = 0 the terms cancel, and a formula is best checked away from there.
            let truth = Vec::from_iter(truth.skip(wavenumbers.len() / 16 + 1));
            let print = |printer: &Printer| print(printer, &algebra, &jumps, part);
            verified(&print, &setting.problem.scope, "p", &truth)
        };
        form(Wave::Cosine, cosine).zip(form(Wave::Sine, sine))
    });
    if let Some((cosine, sine)) = forms {
        writer.say("spectrum.closed-form");
        writer.show_with("A(p) = @0(p)", &[&cosine.formula]);
        writer.show_with("B(p) = @0(p)", &[&sine.formula]);
    }
}
