//! Where the heat is: the mean value, what has been gained, and what crosses each face.

use super::accuracy::Accuracy;
use super::axis::Reading;
use super::block::Moment;
use super::{Samples, Solution};
use crate::compact::sort_numbers;
use crate::error::Result;
use crate::special::{legendre, vector};

const NODES: usize = 20;

/// The most edges of the data that a quadrature is graded towards.
const MOST_EDGES: usize = 2000;

/// The heat balance at one time.
#[derive(Clone, Debug)]
pub struct Balance {
    /// The mean value of a bounded body.
    pub mean: Option<f64>,
    /// ∫ (u − u₀) dV: per unit area of a straight body, and per unit length of a long cylinder.
    /// NaN where an unbounded profile does not settle, so that the integral has no value.
    pub gained: f64,
    /// The same in joules (per m², or per m), if the conductivity is known.
    pub heat: Option<f64>,
    /// The mean of ∂u/∂n over each face. Infinite on fixed faces that meet at different values.
    pub gradients: Vec<f64>,
    /// The same as inward fluxes in W/m², if the conductivity is known.
    pub fluxes: Option<Vec<f64>>,
    /// The error of the values that these come from.
    pub error: f64,
    /// Whether that is within the problem's tolerance.
    pub converged: bool,
}

/// Places along one coordinate, and their weights.
type Rule = (Vec<f64>, Vec<f64>);

impl Solution {
    /// A rule over [0, `length`] whose panels shrink to the spread at the faces and the data's edges.
    fn graded_rule(&self, slot: usize, length: f64, sigma: f64) -> Rule {
        let mut edges = self.data_edges(slot);
        edges.extend([0.0, length]);
        edges.retain(|edge| (0.0..=length).contains(edge));
        sort_numbers(&mut edges);
        // Driven parts keep their kinks and thin layers at every time.
        let is_driven = !self.drives.is_empty();
        let closest = if is_driven { 0.0 } else { sigma }.max(length * 1e-13);
        let closest = if edges.len() > MOST_EDGES {
            closest.max(length / MOST_EDGES as f64)
        } else {
            closest
        };
        edges.dedup_by(|next, kept| *next - *kept < closest && *next < length);
        let mut cuts = edges.clone();
        for ends in edges.windows(2) {
            for (edge, sign) in [(ends[0], 1.0), (ends[1], -1.0)] {
                let is_driven_face = is_driven && (edge == 0.0 || edge == length);
                let finest = if is_driven_face { sigma.min(length) / 256.0 } else { 4.0 * sigma };
                let steps = std::iter::successors(Some(finest.max(1e-13 * length)), |step| {
                    Some(3.0 * step)
                });
                cuts.extend(
                    steps
                        .take_while(|step| *step < 0.5 * (ends[1] - ends[0]))
                        .map(|step| edge + sign * step),
                );
            }
        }
        sort_numbers(&mut cuts);
        let dimension = if slot == 0 { self.problem.shape.axes()[0].dimension() } else { 0 };
        let (rule, mut places, mut weights) = (legendre::rule(NODES), Vec::new(), Vec::new());
        for ends in cuts.windows(2) {
            for (x, weight) in rule.nodes_on(ends[0], ends[1]).zip(&rule.weights) {
                let density = f64::from(dimension + 1) * (x / length).powi(dimension) / length;
                places.push(x);
                weights.push(0.5 * weight * (ends[1] - ends[0]) * density);
            }
        }
        (places, weights)
    }

    /// For each place `across` coordinate `slot`, the mean over the others by `along`.
    fn means(&self, t: f64, slot: usize, across: &[f64], along: &Rule) -> Result<Samples> {
        let (firsts, heights) =
            if slot == 0 { (across, &along.0[..]) } else { (&along.0[..], across) };
        let (mut means, count) = (vec![0.0; across.len()], heights.len());
        let is_round = self.problem.shape.angle().is_some() && t > 0.0;
        let (turn, whole) = if is_round {
            (Reading::Integral(super::axis::Weight::Volume), std::f64::consts::TAU)
        } else {
            (Reading::Value, 1.0)
        };
        let accuracy = self.evaluate(
            &[Moment::At(t)],
            &[firsts.to_vec(), vec![0.0], heights.to_vec()],
            [Reading::Value, turn, Reading::Value],
            &mut |start, run| {
                for (first, line) in (start / count..).zip(run.chunks(count)) {
                    match slot {
                        0 => means[first] = vector::dot(line, &along.1),
                        _ => vector::add_rows(&mut means, &[along.1[first]], line, 0),
                    }
                }
            },
        )?;
        Ok(self
            .report(means.iter().map(|mean| mean / whole).collect(), accuracy.times(1.0 / whole)))
    }

    /// The mean of ∂u/∂n over a face, which `along` covers.
    fn gradient(&self, t: f64, index: usize, along: &Rule) -> Result<f64> {
        let (body, face) = (self.problem.body, &self.problem.faces[index]);
        let data =
            |face: &crate::problem::Face| super::initial::value_or_limit(&face.data(), t, -1.0);
        let (slot, is_upper) = body.face_place(index);
        let (length, sigma) = (body.extent(slot).1, self.spread(t));
        let (place, inward) = if is_upper { (length, -1.0) } else { (0.0, 1.0) };
        if face.b != 0.0 && face.a * sigma.min(length) < 1e3 {
            let value =
                if face.a == 0.0 { 0.0 } else { self.means(t, slot, &[place], along)?.values[0] };
            return Ok(data(face) - face.a * value);
        }
        let neighbours =
            self.problem.faces.iter().enumerate().filter(|(i, _)| body.face_place(*i).0 != slot);
        let clash: f64 = neighbours
            .filter(|(_, other)| other.b + face.b == 0.0)
            .map(|(_, other)| data(face) - data(other))
            .sum();
        if clash != 0.0 {
            return Ok(clash * f64::INFINITY);
        }
        // From a polynomial through a layer under the face, made thinner until it fits.
        let (rule, mut depth) = (legendre::rule(NODES), (1.5 * sigma).min(0.25 * length));
        for attempt in 0.. {
            let places = Vec::from_iter(rule.nodes_on(0.0, depth).map(|d| place + inward * d));
            let Samples { values, error, .. } = self.means(t, slot, &places, along)?;
            let mut fit = rule.fit(&values);
            if legendre::tail(&fit) <= error || attempt == 8 {
                legendre::chop(&mut fit, 1e-3 * error);
                legendre::differentiate(&mut fit);
                return Ok(-2.0 / depth * legendre::evaluate(&fit, -1.0));
            }
            depth *= 0.25;
        }
        unreachable!("the last attempt returns")
    }

    /// ∫ (u − u₀) dx on an unbounded body, and the values behind it.
    fn gained_without_bound(&self, t: f64) -> Result<(f64, Samples)> {
        let (sigma, point) = (self.spread(t), (vec![0.0], vec![1.0]));
        let survey = self.survey().filter(|survey| survey.limits.iter().all(Option::is_some));
        let Some(survey) = survey.filter(|_| !self.problem.faces.is_empty()) else {
            return Ok((
                if survey.is_some() { 0.0 } else { f64::NAN },
                self.means(t, 0, &[0.0], &point)?,
            ));
        };
        let length = survey.support.1.max(self.extent().1).max(0.0) + 9.0 * sigma;
        let (now, before) =
            (self.graded_rule(0, length, sigma), self.graded_rule(0, length, 1e-6 * length));
        let samples = self.means(t, 0, &now.0, &point)?;
        let start = vector::dot(&self.means(0.0, 0, &before.0, &point)?.values, &before.1);
        let sources: f64 = self.point_sources().iter().map(|source| source.strength).sum();
        Ok(((vector::dot(&samples.values, &now.1) - start) * length - sources, samples))
    }

    /// The heat balance at `t`. At t = 0 it is that of the first instant after.
    pub fn balance(&self, t: f64) -> Result<Balance> {
        let (body, units) = (self.problem.body, &self.problem.units);
        self.count(&[t], &vec![&[][..]; body.coordinates().len()])?;
        let (is_start, t) = (t == 0.0, if t == 0.0 { 1e-18 * self.time_scale() } else { t });
        let sigma = self.spread(t);
        let rule = |slot: usize| match body.coordinates().get(slot) {
            Some(_) if body.is_bounded() => self.graded_rule(slot, body.extent(slot).1, sigma),
            _ => (vec![0.0], vec![1.0]),
        };
        let (across, along) = (rule(0), rule(2));
        let start = self.initial.mean().0 + self.lift.at(0.5 * body.extent(0).1.min(1e300));
        let (mean, (gained, Samples { error, converged, .. })) = if is_start {
            let accuracy = Accuracy::default().worse_by(self.initial.mean().1);
            (body.is_bounded().then_some(start), (0.0, self.report(Vec::new(), accuracy)))
        } else if body.is_bounded() {
            let means = self.means(t, 0, &across.0, &along)?;
            let mean = vector::dot(&means.values, &across.1);
            (Some(mean), ((mean - start) * body.volume(), means))
        } else {
            (None, self.gained_without_bound(t)?)
        };
        let gradient = |face| {
            self.gradient(t, face, if body.face_place(face).0 == 0 { &along } else { &across })
        };
        let gradients: Vec<f64> =
            (0..self.problem.faces.len()).map(gradient).collect::<Result<_>>()?;
        let dimensions =
            if body.is_straight() { 1 } else { 3 - i32::from(body.coordinates().len() == 2) };
        let heat = self
            .problem
            .heat_capacity()
            .map(|capacity| capacity * gained * units.kelvins() * units.metres.powi(dimensions));
        let flux = |k: f64| {
            gradients.iter().map(|gradient| k * gradient * units.kelvins() / units.metres).collect()
        };
        Ok(Balance {
            mean,
            gained,
            heat,
            fluxes: self.problem.conductivity.map(flux),
            gradients,
            error,
            converged,
        })
    }
}
