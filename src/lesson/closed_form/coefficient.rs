//! Cₙ as a formula of n: on a rod whose ends are fixed or have a given slope, and on a sphere
//! whose surface is fixed.

use super::pieces::{Algebra, Letters, Piece};
use super::print::{ALTERNATING, ALTERNATING_FROM_PLUS, Printer, Terms};
use super::transform::{Jump, Wave, jumps};
use super::{ClosedForm, MAX_TERMS, verified};
use crate::Result;
use crate::formula::{PointSource, Polynomial};
use crate::lesson::series::decaying_modes;
use crate::lesson::setting::{End, Setting};
use crate::lesson::writer::Writer;
use crate::problem::Body;
use crate::solution::Solution;

/// The coefficients that a closed form must reproduce.
const CHECKED: usize = 24;

/// The closed form of the coefficient of the n-th mode, if the problem has one that is short.
pub fn coefficient(solution: &Solution) -> Result<Option<ClosedForm>> {
    let setting = Setting::new(solution);
    let applies = match setting.body {
        Body::Rod { .. } => setting.ends.iter().all(|end| end.biot().is_none()),
        Body::Sphere { .. } => setting.ends == [End::Held],
        _ => false,
    };
    if !setting.is_classic || !applies || setting.is_moving() {
        return Ok(None);
    }
    let modes = decaying_modes(&setting, CHECKED)?;
    let truth = Vec::from_iter(modes.iter().map(|mode| (mode.index as f64, mode.coefficient)));
    Ok(Letters::CHOICES.into_iter().find_map(|letters| {
        let (size, jumps) = all_jumps(&setting, &Algebra { problem: setting.problem, letters })?;
        let print = |printer: &Printer| print(&setting, printer, &size, &jumps);
        verified(&print, &setting.problem.scope, "n", &truth)
    }))
}

pub fn write_coefficient(writer: &mut Writer, setting: &Setting) -> Result<()> {
    match coefficient(setting.solution)? {
        Some(ClosedForm { formula, is_exact, .. }) => {
            writer.say(if is_exact { "closed-form" } else { "closed-form.rounded" });
            writer.show_with("C_n = @0(n)", &[&formula]);
        }
        None => writer.say("closed-form.none"),
    }
    Ok(())
}

/// The part of the steady state that the faces make. A constant more changes no coefficient.
fn steady_of_faces(setting: &Setting, algebra: &Algebra, size: &Polynomial) -> Option<Polynomial> {
    let data = |face: usize| {
        let face = &setting.problem.faces[face];
        Some(algebra.expand(&face.value, 0.0)?.0.scaled(face.gain))
    };
    let x = Polynomial::symbol(Polynomial::VARIABLE);
    Some(match setting.ends[..] {
        [_] => data(0)?,
        [End::Held, End::Held] => {
            data(0)?.plus(1.0, &data(1)?.plus(-1.0, &data(0)?).times(&x).over(size)?)
        }
        [End::Held, _] => data(0)?.plus(1.0, &data(1)?.times(&x)),
        [_, End::Held] => data(1)?.plus(1.0, &data(0)?.times(&size.plus(-1.0, &x))),
        _ => {
            let bend = data(0)?.plus(1.0, &data(1)?).over(size)?.scaled(0.5);
            bend.times(&x).plus(-1.0, &data(0)?).times(&x)
        }
    })
}

/// The body's size, and the jumps of the initial profile less the steady state.
fn all_jumps(setting: &Setting, algebra: &Algebra) -> Option<(Polynomial, Vec<Jump>)> {
    let (_, name, length) = setting.body.sizes()[0];
    let mut profiles = vec![algebra.of_field(&setting.problem.initial, 0.0, length)?];
    for source in &setting.sources {
        profiles.push(algebra.of_formula(source, 0.0, length)?);
    }
    // The size is a letter if the user's own formulas name it, or name a place that it divides.
    let is_named = profiles.iter().flatten().any(|piece| {
        let mut places = piece.start.terms().keys().flat_map(|term| term.keys());
        places.any(|letter| letter != "pi")
            || piece.polynomial.terms().keys().any(|term| term.contains_key(name))
    });
    let size = if is_named { algebra.constant(name, length) } else { algebra.number(length) };

    let weight = match setting.body {
        Body::Sphere { .. } => Polynomial::symbol(Polynomial::VARIABLE),
        _ => Polynomial::number(1.0),
    };
    let transform = |pieces: &[Piece], less: &Polynomial, point_sources: &[PointSource]| {
        let weighted = |piece: &Piece| Piece {
            start: piece.start.clone(),
            polynomial: piece.polynomial.plus(-1.0, less).times(&weight),
        };
        let mut jumps = jumps(&Vec::from_iter(pieces.iter().map(weighted)), &size);
        jumps.extend(point_sources.iter().map(|source| Jump {
            place: algebra.number(source.position),
            power: 0,
            size: algebra.number(source.strength),
        }));
        jumps
    };
    let steady = steady_of_faces(setting, algebra, &size)?;
    let mut all = transform(&profiles[0], &steady, setting.problem.initial.point_sources());
    // A source S adds its own coefficient over κλ² to the steady state.
    for (pieces, source) in profiles[1..].iter().zip(&setting.sources) {
        for jump in transform(pieces, &Polynomial::default(), source.point_sources()) {
            let size = jump.size.scaled(1.0 / setting.problem.diffusivity);
            all.push(Jump { place: jump.place, power: jump.power + 2, size });
        }
    }
    Some((size, all))
}

fn print(
    setting: &Setting,
    printer: &Printer,
    size: &Polynomial,
    jumps: &[Jump],
) -> Option<String> {
    let is_sphere = matches!(setting.body, Body::Sphere { .. });
    let mode = if setting.ends[0] == End::Held { Wave::Sine } else { Wave::Cosine };
    // λL is nπ, or (2n − 1)π/2 where the two ends differ.
    let is_odd = setting.ends.first() != setting.ends.last();
    let (index, half) = if is_odd { ("(2n - 1)", 0.5) } else { ("n", 1.0) };
    let (one, mut terms) = (Polynomial::number(1.0), Terms::default());
    for jump in jumps.iter().filter(|jump| !jump.size.is_zero()) {
        let (sign, wave) = mode.turned(jump.power);
        let share = jump.place.over(size)?;
        let text = match (share.is_zero(), share.plus(-1.0, &one).is_zero(), wave, is_odd) {
            (true, _, Wave::Cosine, _) => String::new(),
            (_, true, Wave::Cosine, false) => ALTERNATING.to_owned(),
            (_, true, Wave::Sine, true) => ALTERNATING_FROM_PLUS.to_owned(),
            (false, false, ..) => {
                let angle = printer.angle(&format!("{index} pi"), &share.scaled(half));
                format!("{}({angle})", wave.name())
            }
            _ => continue,
        };
        // The sphere's modes are the sines over λr, which takes one power of λ away.
        let power = jump.power - i32::from(is_sphere);
        let per_wave = size.scaled(1.0 / half);
        let scaled = (0..power).fold(jump.size.clone(), |product, _| product.times(&per_wave));
        terms.add(power, &text, &scaled.over(size)?.scaled(2.0 * sign));
    }
    (terms.count() <= MAX_TERMS).then(|| printer.terms(&terms, index, true))
}
