//! The released items of `error`, `problem`, `solution`.

use super::*;

use exact_heat::error::Result as _;

fields!(error::Kind, error::Kind { name: &'static str, template: &'static str });
implements!(error::Kind: Debug + Eq + PartialEq + Send + Sync);
const _: fn(&'static error::Kind) -> Error = error::Kind::error;

fields!(error::Span, error::Span { start: u32, end: u32 });
implements!(error::Span: Clone + Copy + Debug + Default + Eq + PartialEq + Send + Sync);
const _: fn(error::Span, error::Span) -> error::Span = error::Span::to;
use exact_heat::error::Error as _;
const _: fn(f64) -> String = error::short_number;

implements!(Error: Clone + Debug + Display + PartialEq + Send + Sync + std::error::Error);
const _: fn(Error, &'static str, &str) -> Error = Error::with;
const _: fn(Error, &'static str, f64) -> Error = Error::number;
const _: fn(Error, &str) -> Error = Error::in_field;
const _: fn(Error, error::Span) -> Error = Error::at;
const _: fn(&Error) -> &'static error::Kind = Error::kind;
const _: for<'a> fn(&'a Error) -> &'a str = Error::field;
const _: fn(&Error) -> Option<error::Span> = Error::span;
const _: for<'a> fn(&'a Error) -> &'a [(&'static str, String)] = Error::values;
const _: fn(&Error) -> String = Error::reason;
use exact_heat::Result as _;

const _: fn() -> &'static &'static [&'static error::Kind] = || &problem::errors::ALL;

fields!(problem::materials::Material, problem::materials::Material { name: &'static str, conductivity: f64, density: f64, specific_heat: f64, temperature: f64 });
implements!(problem::materials::Material: Clone + Copy + Debug + PartialEq + Send + Sync);
const _: &[problem::materials::Material] = problem::materials::ALL;
const _: fn(&str) -> Result<&'static problem::materials::Material> = problem::materials::find;

variants!(problem::quantity::Dimension, problem::quantity::Dimension::Value {}, problem::quantity::Dimension::Any {}, problem::quantity::Dimension::Number {}, problem::quantity::Dimension::Length {}, problem::quantity::Dimension::Time {}, problem::quantity::Dimension::Diffusivity {}, problem::quantity::Dimension::Conductivity {}, problem::quantity::Dimension::Density {}, problem::quantity::Dimension::SpecificHeat {}, problem::quantity::Dimension::Transfer {}, problem::quantity::Dimension::Flux {}, problem::quantity::Dimension::Generation {});
implements!(problem::quantity::Dimension: Clone + Copy + Debug + Eq + PartialEq + Send + Sync);

fields!(problem::quantity::Reader<'static>, problem::quantity::Reader { units: &'static problem::units::Units, scope: &'static formula::Scope });
implements!(problem::quantity::Reader<'static>: Clone + Copy + Send + Sync);
const _: fn(&problem::quantity::Reader<'static>, &Value, problem::quantity::Dimension) -> Result<f64> = problem::quantity::Reader::number;
const _: fn(&problem::quantity::Reader<'static>, &Value, problem::quantity::Dimension) -> Result<f64> = problem::quantity::Reader::positive;
const _: fn(&problem::quantity::Reader<'static>, &Value, problem::quantity::Dimension) -> Result<formula::Formula> = problem::quantity::Reader::formula;
const _: fn(&Value, problem::quantity::Dimension) -> Result<f64> = problem::quantity::si;
const _: fn(f64, f64, f64) -> Result<f64> = problem::quantity::within;
const _: [&str; 8] = problem::units::LENGTHS;
const _: [&str; 9] = problem::units::TIMES;
const _: fn(&str) -> Option<f64> = problem::units::metres;
const _: fn(&str) -> Option<f64> = problem::units::seconds;

fields!(problem::units::Units, problem::units::Units { length: String, time: String, value: String, metres: f64, seconds: f64 });
implements!(problem::units::Units: Clone + Debug + Default + PartialEq + Send + Sync);
const _: fn(&problem::units::Units) -> f64 = problem::units::Units::diffusivity;

fields!(problem::Ageing, problem::Ageing { exponent: f64, age: f64, kind: problem::AgeingKind });
implements!(problem::Ageing: Clone + Copy + Debug + PartialEq + Send + Sync);
const _: fn(&problem::Ageing, f64) -> f64 = problem::Ageing::clock;
const _: fn(&problem::Ageing, f64) -> f64 = problem::Ageing::time_at;
const _: fn(&problem::Ageing, f64) -> f64 = problem::Ageing::pace;
const _: fn(&problem::Ageing) -> (formula::Tape, formula::Tape) = problem::Ageing::time_and_slope;

variants!(problem::AgeingKind, problem::AgeingKind::Instantaneous {}, problem::AgeingKind::Apparent {});
implements!(problem::AgeingKind: Clone + Copy + Debug + Eq + PartialEq + Send + Sync);

variants!(problem::Body, problem::Body::Rod { length: f64 }, problem::Body::Infinite {}, problem::Body::SemiInfinite {}, problem::Body::Cylinder { radius: f64, height: f64 }, problem::Body::LongCylinder { radius: f64 }, problem::Body::Sphere { radius: f64 });
implements!(problem::Body: Clone + Copy + Debug + PartialEq + Send + Sync);
const _: [&str; 6] = problem::Body::NAMES;
const _: fn(&problem::Body) -> &'static str = problem::Body::name;
const _: fn(&problem::Body) -> &'static [&'static str] = problem::Body::coordinates;
const _: fn(&problem::Body) -> &'static [&'static str] = problem::Body::face_names;
const _: fn(&problem::Body, usize) -> (usize, bool) = problem::Body::face_place;
const _: fn(&problem::Body, usize) -> (f64, f64) = problem::Body::extent;
const _: fn(&problem::Body) -> bool = problem::Body::is_bounded;
const _: fn(&problem::Body) -> bool = problem::Body::is_straight;
const _: fn(&problem::Body, usize) -> Option<f64> = problem::Body::length_across;
const _: fn(&problem::Body) -> f64 = problem::Body::volume;
const _: fn(&problem::Body, usize) -> f64 = problem::Body::area;
const _: fn(&problem::Body) -> Vec<(&'static str, &'static str, f64)> = problem::Body::sizes;
const _: fn(&problem::Body, &formula::Scope) -> formula::Scope = problem::Body::positions;

fields!(problem::Face, problem::Face { name: &'static str, kind: problem::FaceKind, value: formula::Formula, a: f64, b: f64, gain: f64 });
implements!(problem::Face: Clone + Debug + Send + Sync);
const _: fn(&problem::Face) -> formula::Tape = problem::Face::data;
const _: fn(&problem::Face) -> String = problem::Face::value_field;

variants!(problem::FaceKind, problem::FaceKind::Fixed {}, problem::FaceKind::Insulated {}, problem::FaceKind::Flux {}, problem::FaceKind::Convection { h: f64 }, problem::FaceKind::Robin { a: f64, b: f64 });
implements!(problem::FaceKind: Clone + Copy + Debug + PartialEq + Send + Sync);

variants!(problem::Field, problem::Field::Formula { 0: formula::Formula }, problem::Field::Points { 0: Vec<(f64, f64)> });
implements!(problem::Field: Clone + Debug + Send + Sync);
const _: fn(&problem::Field) -> Option<f64> = problem::Field::constant;
const _: for<'a> fn(&'a problem::Field) -> &'a [formula::PointSource] = problem::Field::point_sources;
const _: usize = problem::MAX_POINTS;

fields!(problem::Parameter, problem::Parameter { name: String, value: f64, range: Option<(f64, f64)> });
implements!(problem::Parameter: Clone + Debug + PartialEq + Send + Sync);
use exact_heat::problem::Units as _;
const _: u32 = problem::VERSION;
const _: usize = problem::MAX_TEXT;

fields!(problem::Problem, problem::Problem { title: Option<String>, body: problem::Body, units: problem::units::Units, diffusivity: f64, conductivity: Option<f64>, parameters: Vec<problem::Parameter>, initial: problem::Field, faces: Vec<problem::Face>, source: Option<formula::Formula>, generation: Option<formula::Formula>, ageing: Option<problem::Ageing>, tolerance: f64, view: Value, scope: formula::Scope } ..);
implements!(problem::Problem: Clone + Debug + Send + Sync);
const _: fn(&str) -> Result<problem::Problem> = problem::Problem::from_json;
const _: fn(&Value) -> Result<problem::Problem> = problem::Problem::from_value;
const _: fn(&problem::Problem) -> Vec<(String, String)> = problem::Problem::readings;
const _: fn(&problem::Problem, &str, problem::quantity::Dimension) -> Result<f64> = problem::Problem::quantity;
const _: fn(&problem::Problem, usize) -> Option<f64> = problem::Problem::biot;
const _: fn(&problem::Problem, f64) -> Option<f64> = problem::Problem::fourier;
const _: fn(&problem::Problem, f64) -> f64 = problem::Problem::clock;
const _: fn(&problem::Problem, f64) -> f64 = problem::Problem::time_at;
const _: fn(&problem::Problem) -> Option<f64> = problem::Problem::heat_capacity;

kinds!(problem::errors: NOT_JSON, TEXT_TOO_LONG, TOO_MANY_ENTRIES, NEWER_VERSION, BAD_VERSION, UNKNOWN_FIELD, NOT_FOR_BODY, NOT_FOR_FACE, MISSING, NOT_OBJECT, NOT_TEXT, NOT_QUANTITY, NOT_CHOICE, NOT_FINITE, NOT_POSITIVE, NEGATIVE, OUT_OF_RANGE, UNKNOWN_UNIT, WRONG_UNIT, NO_DIFFUSIVITY, NO_CONDUCTIVITY, PROPERTIES_DISAGREE, UNKNOWN_MATERIAL, BAD_PARAMETER_NAME, TOO_MANY_PARAMETERS, EMPTY_RANGE, BAD_POINTS, TOO_MANY_POINTS, DELTA_NOT_HERE, DELTA_OUTSIDE, EMPTY_ROBIN);

const _: fn() -> &'static &'static [&'static error::Kind] = || &solution::errors::ALL;

variants!(solution::Method, solution::Method::Initial {}, solution::Method::Series {}, solution::Method::Kernel {}, solution::Method::Duhamel {}, solution::Method::Mixed {});
implements!(solution::Method: Clone + Copy + Debug + Default + Eq + PartialEq + Send + Sync);
const _: fn(solution::Method) -> &'static str = solution::Method::name;

fields!(solution::Balance, solution::Balance { mean: Option<f64>, gained: f64, heat: Option<f64>, gradients: Vec<f64>, fluxes: Option<Vec<f64>>, error: f64, converged: bool });
implements!(solution::Balance: Clone + Debug + Send + Sync);
const _: usize = solution::MAX_MODES;

fields!(solution::Mode, solution::Mode { rate: f64, coefficient: f64, order: usize, index: usize, wavenumber: f64, phase: f64, angle: f64, axial_index: usize, axial_wavenumber: f64, axial_phase: f64 });
implements!(solution::Mode: Clone + Copy + Debug + Default + PartialEq + Send + Sync);
const _: fn(&solution::Mode, &problem::Body, [f64; 3]) -> f64 = solution::Mode::shape;
const _: usize = solution::MAX_AXIS;
const _: usize = solution::MAX_GRID;
const _: usize = solution::MAX_MINOR_AXIS;

fields!(solution::Samples, solution::Samples { values: Vec<f64>, error: f64, converged: bool, method: solution::Method, terms: usize });
implements!(solution::Samples: Clone + Debug + Send + Sync);

fields!(solution::Line, solution::Line { wavenumber: f64, cosine: f64, sine: f64 });
implements!(solution::Line: Clone + Copy + Debug + PartialEq + Send + Sync);

variants!(solution::Spectrum, solution::Spectrum::Density { cosine: Vec<f64>, sine: Vec<f64> }, solution::Spectrum::Lines { 0: Vec<solution::Line> }, solution::Spectrum::None {});
implements!(solution::Spectrum: Clone + Debug + PartialEq + Send + Sync);

implements!(solution::Solution: Sized);
const _: fn(&solution::Solution, f64) -> Result<solution::Balance> = solution::Solution::balance;
const _: fn(&solution::Solution, usize) -> Result<Vec<solution::Mode>> = solution::Solution::modes;
const _: fn(&solution::Solution, usize, f64, &[&[f64]]) -> Result<Vec<f64>> = solution::Solution::partial_sum;
const _: for<'a> fn(&'a solution::Solution) -> &'a [formula::PointSource] = solution::Solution::point_sources;
const _: fn(&solution::Solution) -> f64 = solution::Solution::time_scale;
const _: fn(&solution::Solution, f64) -> (f64, f64) = solution::Solution::range;
const _: fn(&solution::Solution) -> Vec<f64> = solution::Solution::landmarks;
const _: fn(&solution::Solution, f64, f64, &[f64]) -> Result<Option<f64>> = solution::Solution::position_of;
const _: fn(&solution::Solution, f64, &[f64]) -> Result<Option<f64>> = solution::Solution::time_to_reach;
const _: fn(&solution::Solution, &[f64], &[&[f64]]) -> Result<usize> = solution::Solution::count;
const _: fn(&solution::Solution, &[f64], &[&[f64]], &mut dyn FnMut(usize, &[f64])) -> Result<solution::Samples> = solution::Solution::sample_into;
const _: fn(&solution::Solution, &[f64], &[&[f64]]) -> Result<solution::Samples> = solution::Solution::sample;
const _: fn(&solution::Solution, &[&[f64]]) -> Result<Option<solution::Samples>> = solution::Solution::steady;
const _: fn(&solution::Solution) -> f64 = solution::Solution::drift;
const _: fn(&solution::Solution, &[f64]) -> Result<solution::Spectrum> = solution::Solution::spectrum;
const _: fn(problem::Problem) -> Result<solution::Solution> = solution::Solution::new;
const _: for<'a> fn(&'a solution::Solution) -> &'a problem::Problem = solution::Solution::problem;
const _: fn(&solution::Solution, f64) -> f64 = solution::Solution::spread;

kinds!(solution::errors: GROWING_MODE, NO_SOLUTION, TOO_LARGE, BAD_TIME, OUTSIDE, COORDINATE_COUNT, AXIS_TOO_LONG, GRID_TOO_LARGE, TOO_MANY_MODES, UNDECIDED_TIME, INEXACT_ANSWER, TOO_ROUGH, NO_FIRST_POSITION);
