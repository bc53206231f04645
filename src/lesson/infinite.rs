//! The infinite rod: from every wavenumber to the heat kernel.

use super::closed_form::{self, Algebra, Letters};
use super::numbers::{combination, largest, number, spaced, tidy};
use super::roots::line;
use super::setting::Setting;
use super::writer::Writer;
use crate::formula::Polynomial;
use crate::solution::{Line, Spectrum};
use serde_json::json;

/// The most terms in an explicit result.
const MAX_TERMS: usize = 8;

pub fn write(writer: &mut Writer, setting: &Setting) {
    writer.step("wavenumbers");
    writer.say("wavenumbers");
    writer.show("try v(x, t) = (A cos(p x) + B sin(p x)) e^{-kappa p^2 $t}");
    writer.show("d(v, t) = kappa $pace d(v, x, x)");
    writer.say("wavenumbers.all");

    let solution = setting.solution;
    let (lo, hi) = solution.range(solution.time_scale());
    let wavenumbers = spaced(0.0, 80.0 / (hi - lo), 160);
    let spectrum = solution.spectrum(&wavenumbers).unwrap_or(Spectrum::None);
    writer.step("fourier");
    match &spectrum {
        Spectrum::Density { cosine, sine } => {
            density(writer, setting, &wavenumbers, [cosine, sine])
        }
        Spectrum::Lines(_) => writer.say("fourier.lines"),
        Spectrum::None => writer.say("fourier.none"),
    }
    kernel(writer);
    point_source(writer);

    writer.step("result");
    writer.say("result.kernel");
    writer.show(
        "u(x, t) = 1/sqrt(4 pi kappa $t) int(f(y) e^{-(x - y)^2/(4 kappa $t)}, y, -inf, inf)",
    );
    let explicit = match &spectrum {
        Spectrum::Lines(lines) => Some(("result.waves", waves(setting, lines))),
        _ => steps_and_spikes(setting).or_else(|| heat_polynomial(setting)),
    };
    match explicit {
        Some((key, text)) => {
            writer.say(key);
            writer.show(&format!("u(x, t) = {text}"));
        }
        None => writer.say("result.quadrature"),
    }
}

fn density(writer: &mut Writer, setting: &Setting, wavenumbers: &[f64], parts: [&[f64]; 2]) {
    writer.say("fourier");
    writer.show("u(x, t) = int((A(p) cos(p x) + B(p) sin(p x)) e^{-kappa p^2 $t}, p, 0, inf)");

    writer.step("spectrum");
    writer.say("spectrum");
    writer.show("A(p) = 1/pi int(f(y) cos(p y), y, -inf, inf)");
    writer.show("B(p) = 1/pi int(f(y) sin(p y), y, -inf, inf)");
    let scale = largest(parts.concat());
    let [cosine, sine] = parts.map(|part| Vec::from_iter(part.iter().map(|&v| tidy(v, scale))));
    closed_form::write_spectrum(writer, setting, wavenumbers, [&cosine, &sine]);
    writer.figure(json!({
        "title": "figure.spectrum",
        "x": { "label": "figure.wavenumber" },
        "y": {},
        "layers": [
            line("figure.cosine", 0, wavenumbers, &cosine),
            line("figure.sine", 1, wavenumbers, &sine),
        ],
    }));
    writer.say("spectrum.damping");
}

fn kernel(writer: &mut Writer) {
    writer.step("kernel");
    writer.say("kernel");
    writer.show(
        "G(x, t) = 1/pi int(cos(p x) e^{-kappa p^2 t}, p, 0, inf) \
         = e^{-x^2/(4 kappa t)}/sqrt(4 pi kappa t)",
    );
    writer.say("kernel.sum");
    writer.show("u(x, t) = int(f(y) G(x - y, $t), y, -inf, inf)");
}

fn point_source(writer: &mut Writer) {
    writer.step("point-source");
    writer.say("point-source");
    writer.show("sigma = sqrt(2 kappa $t)");
    writer.show("G(x, $t) = 1/(sigma sqrt(2 pi)) e^{-x^2/(2 sigma^2)}");
    writer.say("point-source.area");
    writer.show("int(G(x, $t), x, -inf, inf) = 1");
}

/// Whether `lines` add up to the initial profile. The solver lists only the lower harmonics.
fn are_all(setting: &Setting, lines: &[Line], scale: f64) -> bool {
    let (lo, hi) = setting.solution.range(setting.solution.time_scale());
    let places = spaced(lo + 0.0137 * (hi - lo), hi, 23);
    let wave = |line: &Line, x: f64| {
        let (sine, cosine) = (line.wavenumber * x).sin_cos();
        line.cosine * cosine + line.sine * sine
    };
    let agrees = |(&x, f): (&f64, f64)| {
        (lines.iter().map(|line| wave(line, x)).sum::<f64>() - f).abs() <= 1e-8 * scale
    };
    let initial = setting.solution.sample(&[0.0], &[&places]);
    initial.is_ok_and(|initial| places.iter().zip(initial.values).all(agrees))
}

fn waves(setting: &Setting, lines: &[Line]) -> String {
    let diffusivity = setting.problem.diffusivity;
    let scale = largest(lines.iter().flat_map(|line| [line.cosine, line.sine]));
    let mut terms = Vec::new();
    for line in lines {
        let angle = combination(&[(line.wavenumber, "x")]);
        let exponent = combination(&[(-diffusivity * line.wavenumber.powi(2), "$t")]);
        for (size, wave) in [(line.cosine, "cos"), (line.sine, "sin")] {
            let term = format!("{wave}({angle}) e^{{{exponent}}}");
            terms.push((tidy(size, scale), if angle == "0" { String::new() } else { term }));
        }
    }
    terms.retain(|term| term.0 != 0.0);
    if terms.len() > MAX_TERMS || !are_all(setting, lines, scale) {
        terms.truncate(4);
        terms.push((1.0, "rest()".to_owned()));
    }
    combination(&terms)
}

/// A profile of level pieces and point sources: an error function a jump, a Gaussian a source.
fn steps_and_spikes(setting: &Setting) -> Option<(&'static str, String)> {
    let algebra = Algebra { problem: setting.problem, letters: Letters::None };
    let pieces = closed_form::unbounded_pieces(setting, &algebra)?;
    let levels: Vec<f64> = pieces.iter().map(|p| p.polynomial.constant()).collect::<Option<_>>()?;
    let from = |place: f64| match combination(&[(1.0, "x"), (-place, "")]) {
        offset if place == 0.0 => offset,
        offset => format!("({offset})"),
    };
    let mut terms = vec![(levels[0].midpoint(levels[levels.len() - 1]), String::new())];
    for (pair, piece) in levels.windows(2).zip(&pieces[1..]) {
        let offset = from(piece.start.constant()?);
        terms.push(((pair[1] - pair[0]) / 2.0, format!("erf({offset}/(2 sqrt(kappa $t)))")));
    }
    for source in setting.solution.point_sources() {
        let bell = format!("e^{{-{}^2/(4 kappa $t)}}", from(source.position));
        terms.push((source.strength, format!("{{{bell}/sqrt(4 pi kappa $t)}}")));
    }
    terms.retain(|term| term.0 != 0.0);
    (terms.len() <= MAX_TERMS).then(|| ("result.steps", combination(&terms)))
}

/// A polynomial profile: Σ (κt)ᵏ f⁽²ᵏ⁾(x) / k!.
fn heat_polynomial(setting: &Setting) -> Option<(&'static str, String)> {
    let algebra = Algebra { problem: setting.problem, letters: Letters::None };
    let [piece] = &closed_form::unbounded_pieces(setting, &algebra)?[..] else { return None };
    setting.solution.point_sources().is_empty().then_some(())?;
    let raised = |base: &str, power: i32| match power {
        0 => String::new(),
        1 => base.to_owned(),
        _ => format!("{base}^{}", number(power.into())),
    };
    let (mut terms, mut derivative) = (Vec::new(), piece.polynomial.clone());
    for order in 0..=piece.polynomial.degrees().1 / 2 {
        for (monomial, &size) in derivative.terms().iter().rev() {
            let power = monomial.get(Polynomial::VARIABLE).copied().unwrap_or(0);
            let factors = [raised("kappa", order), raised("$t", order), raised("x", power)];
            terms.push((size, factors.join(" ").trim().to_owned()));
        }
        derivative = derivative.derivative().derivative().scaled(1.0 / f64::from(order + 1));
    }
    (terms.len() <= 2 * MAX_TERMS).then(|| ("result.polynomial", combination(&terms)))
}
