//! The infinite rod's A(p) and B(p), and how exp(−κp²t) damps them.

use super::context::Context;
use super::json::{Node, axis, node, plot};
use super::spacing::{evenly, including, round_up};
use crate::Result;
use crate::solution::{Solution, Spectrum};

const CELLS: usize = 400;
/// Amplitudes below this share of the largest would not be seen.
const FAINT: f64 = 2e-3;

/// A spectrum over the wavenumbers that are worth showing.
pub struct Band {
    /// The greatest wavenumber that was considered.
    pub reach: f64,
    top: f64,
    is_discrete: bool,
    wavenumbers: Vec<f64>,
    /// A, then B.
    amplitudes: [Vec<f64>; 2],
}

impl Band {
    fn up_to(solution: &Solution, reach: f64, top: f64) -> Result<Band> {
        let p = evenly((0.0, top), CELLS);
        let (is_discrete, wavenumbers, amplitudes) = match solution.spectrum(&p)? {
            Spectrum::Density { cosine, sine } => (false, p, [cosine, sine]),
            Spectrum::Lines(lines) => {
                let p = lines.iter().map(|line| line.wavenumber).collect();
                let (cosine, sine) = lines.iter().map(|line| (line.cosine, line.sine)).unzip();
                (true, p, [cosine, sine])
            }
            Spectrum::None => (false, Vec::new(), [Vec::new(), Vec::new()]),
        };
        Ok(Band { reach, top, is_discrete, wavenumbers, amplitudes })
    }

    /// Up to `reach`, or less far where the spectrum fades sooner.
    fn new(solution: &Solution, reach: f64) -> Result<Band> {
        let band = Band::up_to(solution, reach, reach)?;
        let (low, high) = band.range();
        let is_seen = |index: &usize| {
            band.amplitudes.iter().any(|part| part[*index].abs() > FAINT * high.max(-low))
        };
        let last = (0..band.wavenumbers.len()).rfind(is_seen).map(|i| band.wavenumbers[i]);
        match last.filter(|last| *last > 0.0).map(|last| round_up(1.15 * last)) {
            Some(top) if band.is_discrete => Ok(Band { top, ..band }),
            Some(top) if top < reach => Band::up_to(solution, reach, top),
            _ => Ok(band),
        }
    }

    fn range(&self) -> (f64, f64) {
        self.amplitudes.iter().fold((0.0, 0.0), |range, part| including(range, part))
    }
}

/// One of A and B: as it began, and as it is now.
fn part_layers(context: &mut Context, band: &Band, part: usize, left: &[f64]) -> Vec<Node> {
    let (p, initial) = (&band.wavenumbers, &band.amplitudes[part]);
    let now: Vec<f64> =
        initial.iter().zip(left).map(|(amplitude, left)| amplitude * left).collect();
    let [name, first_name] = [["cosine", "cosine-initial"], ["sine", "sine-initial"]][part];
    let layers = if band.is_discrete {
        let x: Vec<f64> = p.iter().flat_map(|p| [*p, *p, f64::NAN]).collect();
        let mut stems = |heights: &[f64]| {
            let y: Vec<f64> = heights.iter().flat_map(|height| [0.0, *height, f64::NAN]).collect();
            context.series("line", &x, &y).with("isGuide", true)
        };
        vec![
            stems(initial).with("name", first_name).with("dash", true).with("width", 1.25),
            stems(&now).with("width", 3),
            context.series("points", p, &now).with("name", name),
        ]
    } else {
        let first = context.series("line", p, initial).with("name", first_name);
        let now = context.series("line", p, &now).with("name", name);
        vec![
            first.with("dash", true).with("width", 1.25),
            now.with("fill", true).with("width", 2.5),
        ]
    };
    layers.into_iter().map(|layer| layer.with("color", part)).collect()
}

pub fn figure(context: &mut Context) -> Result<Node> {
    let (solution, view) = (context.solution, context.view);
    // By a hundredth of the time shown, all beyond this has been damped to e⁻⁴ or less.
    let reach = round_up(8.0_f64.sqrt() / solution.spread(view.end / 100.0));
    let band = match context.memory.band.take() {
        Some(band) if band.reach == reach => band,
        _ => Band::new(solution, reach)?,
    };
    let sigma = solution.spread(view.time);
    let left =
        |p: &[f64]| -> Vec<f64> { p.iter().map(|p| (-0.5 * (p * sigma).powi(2)).exp()).collect() };

    let (p, p_axis) = (evenly((0.0, band.top), CELLS), axis("p", (0.0, band.top)));
    let curve = context.series("line", &p, &left(&p)).with("name", "damping");
    let curve = curve.with("color", 2).with("fill", true);
    let damping = plot(p_axis.clone(), axis("share", (0.0, 1.05)), vec![curve]);
    let figure = if band.wavenumbers.is_empty() {
        context.note("no-spectrum", node());
        damping
    } else {
        context.note(if band.is_discrete { "spectrum-lines" } else { "spectrum" }, node());
        let ((low, high), left) = (band.range(), left(&band.wavenumbers));
        let layers = [1, 0].map(|part| part_layers(context, &band, part, &left)).concat();
        let margin = 0.06 * (high - low);
        plot(p_axis, axis("amplitude", (low - margin, high + margin)), layers)
            .with("below", damping)
    };
    context.memory.band = Some(band);
    Ok(figure)
}
