//! The times and places at which a solution is worth looking at.

use super::Solution;
use super::drive::Data;
use super::flow::Flow;
use crate::compact::sort_numbers;
use crate::formula::PointSource;

const MOST_LANDMARKS: usize = 400;

impl Solution {
    /// The terms in `delta` of the initial profile.
    pub fn point_sources(&self) -> &[PointSource] {
        self.problem.initial.point_sources()
    }

    /// The data of position: the sources, and the initial profile.
    pub(super) fn flows(&self) -> impl Iterator<Item = &dyn Flow> {
        self.drives.iter().filter_map(|drive| drive.response.flow()).chain([&*self.initial])
    }

    /// Where those data's pieces meet along a coordinate, and where their point sources lie.
    pub(super) fn data_edges(&self, slot: usize) -> Vec<f64> {
        let formulas = self.problem.source.iter().chain(&self.problem.generation);
        let points =
            formulas.flat_map(|formula| formula.point_sources()).chain(self.point_sources());
        self.flows()
            .flat_map(|flow| flow.edges(slot))
            .chain(points.map(|point| point.position))
            .collect()
    }

    /// Where an unbounded body's initial profile does something.
    pub(super) fn extent(&self) -> (f64, f64) {
        let sources = self.point_sources().iter().map(|source| (source.position, source.position));
        let is_level = matches!(&self.problem.initial, crate::problem::Field::Formula(f) if f.tape().constant().is_some());
        let own = self.survey.filter(|_| !is_level).map(|survey| survey.extent);
        let (lo, hi) =
            sources.chain(own).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((0.0, 0.0));
        if self.problem.body.extent(0).0 == 0.0 { (0.0, hi.max(0.0)) } else { (lo, hi) }
    }

    /// The times that the faces' formulas name: two periods, or twice their last switch.
    pub(super) fn forcing_time(&self) -> Option<f64> {
        let of_face = |face: &crate::problem::Face| {
            let (periodic, rest) = face.value.tape().split_periodic();
            periodic
                .iter()
                .map(|part| part.1)
                .chain(rest.centres())
                .filter(|&t| t > 0.0)
                .reduce(f64::max)
        };
        self.problem.faces.iter().filter_map(of_face).reduce(f64::max).map(|t| 2.0 * t)
    }

    /// A time by which most of what happens has happened.
    pub fn time_scale(&self) -> f64 {
        let kappa = self.problem.diffusivity;
        let by_diffusion = if self.problem.body.is_bounded() {
            // A profile of one fast mode is over long before the slowest mode would be.
            let modes = self.modes(12).unwrap_or_default();
            let decaying = || modes.iter().filter(|mode| mode.rate > 0.0);
            let largest = decaying()
                .map(|mode| mode.coefficient.abs())
                .fold(1e-6 * self.data_size(), f64::max);
            let slowest = decaying().find(|mode| mode.coefficient.abs() > 0.01 * largest);
            Some(
                3.0 / slowest
                    .map_or(kappa * self.axes.slowest_decaying().powi(2), |mode| mode.rate),
            )
        } else {
            let (lo, hi) = self.extent();
            let periods = match &self.problem.initial {
                crate::problem::Field::Formula(formula) => formula.tape().split_periodic().0,
                _ => Vec::new(),
            };
            let length = periods
                .iter()
                .map(|part| 0.25 * part.1)
                .reduce(f64::max)
                .unwrap_or(0.35 * (hi - lo));
            let film =
                self.problem.faces.iter().map(|face| 2.0 * face.b / face.a).find(|l| l.is_normal());
            Some(length)
                .filter(|&length| length > 0.0)
                .or(film)
                .map(|length| length * length / kappa)
        };
        let by_diffusion = by_diffusion.map(|clock| self.problem.time_at(clock));
        let is_driven = self.drives.iter().any(|drive| matches!(drive.data, Data::Varying(_)));
        let time = self.forcing_time().filter(|_| is_driven).or(by_diffusion);
        time.filter(|time| time.is_normal()).unwrap_or(1.0)
    }

    /// The stretch of the first coordinate that is worth showing up to `t`.
    pub fn range(&self, t: f64) -> (f64, f64) {
        let (start, end) = self.problem.body.extent(0);
        if self.problem.body.is_bounded() {
            return (start, end);
        }
        let ((lo, hi), sigma) = (self.extent(), self.spread(t));
        let settles = |side: usize| self.survey.is_some_and(|survey| survey.limits[side].is_some());
        let margin = |side| if settles(side) { (3.0 * sigma).max(0.25 * (hi - lo)) } else { 0.0 };
        let (lo, hi) = ((lo - margin(0)).max(start), hi + margin(1));
        let least = 1e-9 * lo.abs().max(hi.abs());
        if hi - lo > least {
            (lo, hi)
        } else {
            ((lo - least.max(1.0)).max(start), hi + least.max(1.0))
        }
    }

    /// Places along the first coordinate that a picture should not miss: jumps, kinks, point sources
    /// and narrow features. Ascending.
    pub fn landmarks(&self) -> Vec<f64> {
        let thinned = |places: Vec<f64>| {
            let step = places.len().div_ceil(MOST_LANDMARKS).max(1);
            places.into_iter().step_by(step)
        };
        let (lo, hi) = self.range(0.0);

        let mut landmarks =
            Vec::from_iter(self.point_sources().iter().map(|source| source.position));
        for flow in self.flows() {
            let edges = flow.edges(0);
            let narrow = edges
                .windows(2)
                .filter(|ends| (1e-7..0.02).contains(&((ends[1] - ends[0]) / (hi - lo))));
            landmarks.extend(thinned(
                narrow.flat_map(|ends| [ends[0], ends[0].midpoint(ends[1]), ends[1]]).collect(),
            ));
            landmarks.extend(thinned(flow.breaks()));
        }
        sort_numbers(&mut landmarks);
        landmarks.dedup();
        landmarks
    }
}
