//! Problem → the flows and drives that add up to its solution.

use super::axes::{Axes, LIFETIMES};
use super::axis::End;
use super::cylinder::Cylinder;
use super::drive::{self, Data, Drive, History, Response};
use super::evolution::Evolution;
use super::flow::Flow;
use super::lift::Lift;
use super::unbounded::Unbounded;
use crate::error::{Error, Result};
use crate::formula::{Formula, Tape};
use crate::problem::{Field, Problem};
use crate::profile::{Profile, Resolver, Survey, errors};
use std::rc::Rc;

pub struct Setup<'a> {
    pub problem: &'a Problem,
    pub axes: &'a Rc<Axes>,
    /// The error that each part aims for, as a share of its size.
    pub precision: f64,
}

/// Puts an error at the whole of a field.
pub fn blame(error: Error, name: &str, field: &Field) -> Error {
    match field {
        Field::Formula(formula) if error.field().is_empty() => {
            error.in_field(name).at(formula.span())
        }
        _ => error.in_field(name),
    }
}

/// Refuses what the format can state and the solver cannot yet solve.
pub fn refuse_unsolved(problem: &Problem) -> Result<()> {
    let refusal = |field: &str| {
        let error = crate::problem::errors::NOT_FOR_BODY.error().with("name", field);
        Err(error.with("body", problem.shape.name()).in_field(field))
    };
    if problem.body.shape() != problem.shape {
        return refusal("body");
    }
    if !problem.layers.is_empty() || problem.velocity != 0.0 || problem.decay.rate != 0.0 {
        return refusal("layers");
    }
    for (field, formula) in problem.formulas() {
        let (is_face, tape) = (field.contains('.'), formula.tape());
        let is_source = !is_face && field != "initial" && formula.constant() != Some(0.0);
        let has_spikes = !formula.spikes().is_empty();
        if tape.uses(crate::formula::TIME)
            || is_face && (tape.uses(1) || tape.uses(2) || has_spikes)
            || has_spikes && problem.shape.is_round()
            || formula.spikes().len() > formula.point_sources().len()
            || is_source && !problem.shape.is_bounded()
        {
            return refusal(&field);
        }
    }
    Ok(())
}

/// The outline of the initial profile of an unbounded body.
pub fn survey(problem: &Problem) -> Result<Survey> {
    match &problem.initial {
        Field::Points(points) => Ok(Survey::of_points(points)),
        Field::Formula(formula) => {
            Survey::of_formula(formula.tape(), "x", problem.body.extent(0).0)
        }
    }
}

impl Setup<'_> {
    /// A field that varies along the coordinate in `slot` alone.
    fn profile(&self, field: &Field, slot: usize) -> Result<Profile> {
        let length = self.problem.body.extent(slot).1;
        let dimension = if slot == 0 { self.axes.first(0).dimension() } else { 0 };
        let resolver = Resolver {
            dimension,
            ..Resolver::new(self.problem.body.coordinates()[slot], self.precision)
        };
        let mut profile = match field {
            Field::Points(points) => Profile::from_points(points, 0.0, length, dimension),
            Field::Formula(formula) => {
                resolver.resolve(&formula.tape().along(slot, [0.0; 3]), 0.0, length)?
            }
        };
        profile.point_sources = field.point_sources().to_vec();
        Ok(profile)
    }

    /// `field` less `lift`, diffusing in a bounded body.
    pub fn bounded_flow(&self, field: &Field, lift: Lift) -> Result<Box<dyn Flow>> {
        let (axes, first) = (self.axes.clone(), self.axes.first(0));
        let lifted = |slot| Ok(self.profile(field, slot)?.minus_line(lift.level, lift.slope));
        if self.problem.body.coordinates().len() == 1 {
            return Ok(Box::new(Evolution::new(first, lifted(0)?)));
        }
        crate::basic::beyond()?;
        let tape = if let Field::Formula(formula) = field { Some(formula.tape()) } else { None };
        let cylinder = match tape.map(|tape| (tape, [0, 1, 2].map(|slot| tape.uses(slot)))) {
            None | Some((_, [_, false, false])) => {
                let along = axes.axial.as_ref().map(|axis| Profile::level(1.0, axis.length, 0));
                Cylinder::of_product(axes, lifted(0)?, along)
            }
            Some((_, [false, false, true])) => {
                Cylinder::of_product(axes, Profile::level(1.0, first.length, 1), Some(lifted(2)?))
            }
            Some((tape, _)) => {
                let precision = (3.0 * self.precision).max(1e-13);
                Cylinder::of_formula(
                    axes,
                    &tape.affine(1.0, -lift.level),
                    precision,
                    lift.level.abs(),
                )?
            }
        };
        Ok(Box::new(cylinder))
    }

    pub fn initial(&self, lift: Lift, survey: Option<&Survey>) -> Result<Box<dyn Flow>> {
        let initial = &self.problem.initial;
        let Some(survey) = survey else { return self.bounded_flow(initial, lift) };
        Ok(Box::new(Unbounded::new(
            self.axes.first(0),
            initial,
            lift.level,
            survey,
            self.precision,
        )?))
    }

    fn drive(
        &self,
        response: Box<dyn Response>,
        tape: Tape,
        field: String,
        formula: &Formula,
    ) -> Result<Drive> {
        let kappa = self.problem.diffusivity;
        let (data, slowest) = match tape.constant() {
            Some(value) if value.abs() < 1e290 => {
                (Data::Constant(value), self.axes.slowest_decaying())
            }
            Some(value) => {
                return Err(errors::unusable(value, false, "t = 0")
                    .in_field(&field)
                    .at(formula.span()));
            }
            None => (
                Data::Varying(History::new(tape, field, formula.span(), self.precision)),
                self.axes.slowest(),
            ),
        };
        let horizon = LIFETIMES / kappa / slowest / slowest;
        Ok(Drive { response, data, pace: (2.0 * kappa).sqrt(), horizon, precision: self.precision })
    }

    /// One for each face whose data the lift leaves over, and one for each kind of source.
    pub fn drives(&self, lift: Lift) -> Result<Vec<Drive>> {
        let (problem, mut drives) = (self.problem, Vec::new());
        // With ageing, the equation is the plain one in the clock's reading.
        let clock = problem.ageing.filter(|law| law.exponent > 0.0).map(|law| law.time_and_slope());
        for (index, face) in problem.faces.iter().enumerate() {
            let data = face.data().affine(1.0, -lift.meets(face));
            if data.constant() == Some(0.0) {
                continue;
            }
            let ((slot, is_upper), first) = (problem.body.face_place(index), self.axes.first(0));
            let (axis, other) = match self.axes.axial.clone() {
                Some(axial) if slot == 2 => (axial, Some(first)),
                axial => (first, axial),
            };
            let (side, end) = (usize::from(is_upper), End { a: face.a, b: face.b });
            let other = other.as_ref().map(Evolution::of_one);
            let response = drive::Face { axis, side, end, other, is_axial: slot == 2 };
            let data = clock.as_ref().map_or(data.clone(), |(time, _)| data.after(time));
            drives.push(self.drive(Box::new(response), data, face.value_field(), &face.value)?);
        }
        for (name, formula) in [("source", &problem.source), ("generation", &problem.generation)] {
            let Some(formula) = formula else { continue };
            let field = Field::Formula(formula.clone());
            let flow =
                self.bounded_flow(&field, Lift::default()).map_err(|e| blame(e, name, &field))?;
            let uniform = formula.constant().filter(|_| self.axes.axial.is_none());
            let pace = clock.as_ref().map_or(Tape::number(1.0), |(_, slope)| slope.clone());
            let data = pace.affine(1.0 / problem.diffusivity, 0.0);
            drives.push(self.drive(
                Box::new(drive::Source { flow, axis: self.axes.first(0), uniform }),
                data,
                name.to_owned(),
                formula,
            )?);
        }
        Ok(drives)
    }
}
