//! The released items of `formula`, `profile`, `special`.

use super::*;

const _: fn() -> &'static &'static [&'static error::Kind] = || &formula::errors::ALL;

fields!(formula::Disc, formula::Disc { centre: f64, radius: f64 });
implements!(formula::Disc: Clone + Copy + Debug + Send + Sync);

fields!(formula::Expansion<'static>, formula::Expansion { scope: &'static formula::Scope, constant: &'static dyn Fn(&str, f64) -> formula::Polynomial, at: f64, switches: Vec<formula::Polynomial> });
implements!(formula::Expansion<'static>: Sized);
const _: fn(&mut formula::Expansion<'static>, &formula::Formula) -> Option<formula::Polynomial> = formula::Expansion::of;

fields!(formula::Interval, formula::Interval { lo: f64, hi: f64 });
implements!(formula::Interval: Clone + Copy + Debug + PartialEq + Send + Sync);
const _: fn(f64, f64) -> formula::Interval = formula::Interval::between;
const _: fn(formula::Interval) -> f64 = formula::Interval::width;
const _: fn(formula::Interval) -> f64 = formula::Interval::middle;
const _: fn(formula::Interval) -> f64 = formula::Interval::magnitude;
const _: fn(&str) -> String = formula::escape;
use exact_heat::formula::Monomial as _;

implements!(formula::Polynomial: Clone + Debug + Default + PartialEq + Send + Sync);
const _: &str = formula::Polynomial::VARIABLE;
const _: fn(f64) -> formula::Polynomial = formula::Polynomial::number;
const _: fn(&str) -> formula::Polynomial = formula::Polynomial::symbol;
const _: fn(formula::Monomial, f64) -> formula::Polynomial = formula::Polynomial::term;
const _: for<'a> fn(&'a formula::Polynomial) -> &'a BTreeMap<formula::Monomial, f64> = formula::Polynomial::terms;
const _: fn(&formula::Polynomial) -> bool = formula::Polynomial::is_zero;
const _: fn(&formula::Polynomial) -> Option<f64> = formula::Polynomial::constant;
const _: fn(&formula::Polynomial, &dyn Fn(&str) -> f64) -> f64 = formula::Polynomial::value;
const _: fn(&formula::Polynomial, f64, &formula::Polynomial) -> formula::Polynomial = formula::Polynomial::plus;
const _: fn(&formula::Polynomial, f64) -> formula::Polynomial = formula::Polynomial::scaled;
const _: fn(&formula::Polynomial, &formula::Polynomial) -> formula::Polynomial = formula::Polynomial::times;
const _: fn(&formula::Polynomial, &formula::Polynomial) -> Option<formula::Polynomial> = formula::Polynomial::over;
const _: fn(&formula::Polynomial) -> (i32, i32) = formula::Polynomial::degrees;
const _: fn(&formula::Polynomial) -> formula::Polynomial = formula::Polynomial::derivative;
const _: fn(&formula::Polynomial, &formula::Polynomial) -> formula::Polynomial = formula::Polynomial::at;

implements!(formula::Scope: Clone + Debug + Default + Send + Sync);
const _: fn(formula::Scope, &str, f64) -> formula::Scope = formula::Scope::with_constant;
const _: fn(formula::Scope, &str, formula::Variable) -> formula::Scope = formula::Scope::with_variable;
const _: fn(&formula::Scope, &str) -> bool = formula::Scope::can_define;

variants!(formula::Variable, formula::Variable::Slot { 0: usize }, formula::Variable::Across {}, formula::Variable::Up {});
implements!(formula::Variable: Clone + Copy + Debug + PartialEq + Send + Sync);

fields!(formula::PointSource, formula::PointSource { position: f64, strength: f64 });
implements!(formula::PointSource: Clone + Copy + Debug + PartialEq + Send + Sync);
const _: fn(char) -> Option<char> = formula::lowered;
const _: fn(char) -> char = formula::plain;
const _: usize = formula::MAX_BREAKS;
use exact_heat::formula::Point as _;

implements!(formula::Tape: Clone + Debug + PartialEq + Send + Sync);
const _: fn(&formula::Tape, f64, f64) -> formula::Disc = formula::Tape::image;
const _: fn(&formula::Tape, f64, f64) -> formula::Interval = formula::Tape::enclose;
const _: fn(&formula::Tape, [formula::Interval; 3]) -> formula::Interval = formula::Tape::enclose_box;
const _: fn(&formula::Tape) -> Option<(f64, f64)> = formula::Tape::line;
const _: fn(&formula::Tape, usize) -> Vec<formula::Tape> = formula::Tape::addends;
const _: fn(&formula::Tape) -> (Vec<(formula::Tape, f64)>, formula::Tape) = formula::Tape::split_periodic;
const _: fn(&formula::Tape) -> Vec<f64> = formula::Tape::centres;
const _: fn(&formula::Tape) -> Vec<formula::Tape> = formula::Tape::sharpeners;
const _: fn(&formula::Tape, f64) -> bool = formula::Tape::overflows_at;
const _: fn(&formula::Tape, f64) -> f64 = formula::Tape::log_magnitude;
const _: fn(&formula::Tape, usize) -> Option<Vec<formula::Tape>> = formula::Tape::switches;
const _: fn(&formula::Tape, f64, f64) -> Option<Vec<f64>> = formula::Tape::breaks;
const _: fn(&formula::Tape, f64) -> formula::Tape = formula::Tape::branch_at;
const _: fn(f64) -> formula::Tape = formula::Tape::number;
const _: fn(&formula::Tape) -> usize = formula::Tape::cost;
const _: fn(&formula::Tape) -> usize = formula::Tape::size;
const _: fn(&formula::Tape) -> Option<f64> = formula::Tape::constant;
const _: fn(&formula::Tape, usize) -> bool = formula::Tape::uses;
const _: fn(&formula::Tape, f64, f64) -> formula::Tape = formula::Tape::affine;
const _: fn(f64, f64) -> formula::Tape = formula::Tape::power_law;
const _: fn(&formula::Tape, &formula::Tape) -> formula::Tape = formula::Tape::after;
const _: fn(&formula::Tape, usize, formula::Point) -> formula::Tape = formula::Tape::along;
const _: fn(&formula::Tape, formula::Point) -> f64 = formula::Tape::at_point;
const _: fn(&formula::Tape, f64) -> f64 = formula::Tape::at;
const _: fn(&formula::Tape, &mut [f64]) = formula::Tape::map;
const _: usize = formula::MAX_LENGTH;
const _: usize = formula::MAX_DEPTH;

implements!(formula::Formula: Clone + Debug + Send + Sync);
const _: fn(&formula::Formula) -> Vec<String> = formula::Formula::mathml_pieces;
const _: fn(&str, &formula::Scope) -> Result<formula::Formula> = formula::Formula::parse;
const _: fn(f64) -> formula::Formula = formula::Formula::number;
const _: fn(formula::Formula, f64) -> formula::Formula = formula::Formula::scaled;
const _: fn(&formula::Formula) -> f64 = formula::Formula::factor;
const _: for<'a> fn(&'a formula::Formula) -> &'a formula::Tape = formula::Formula::tape;
const _: for<'a> fn(&'a formula::Formula) -> &'a [formula::PointSource] = formula::Formula::point_sources;
const _: fn(&formula::Formula) -> Option<f64> = formula::Formula::constant;
const _: fn(&formula::Formula) -> error::Span = formula::Formula::span;
const _: fn(&formula::Formula) -> String = formula::Formula::mathml;

kinds!(formula::errors: EMPTY, TOO_LONG, TOO_DEEP, TOO_COSTLY, UNEXPECTED, DECIMAL_COMMA, UNFINISHED, UNCLOSED, UNKNOWN_NAME, MISSPELT_NAME, NEEDS_BRACKETS, ARGUMENT_COUNT, WHOLE_ARGUMENT, MISPLACED_DELTA);

const _: fn() -> &'static &'static [&'static error::Kind] = || &profile::errors::ALL;

fields!(profile::Mesh, profile::Mesh { nodes: Vec<f64> } ..);
implements!(profile::Mesh: Clone + Debug + Default + Send + Sync);
const _: fn(f64) -> profile::Mesh = profile::Mesh::single;
const _: fn(&[f64], usize) -> profile::Mesh = profile::Mesh::even;
const _: fn(&[f64], &dyn Fn(usize, &mut [f64]), &[f64], f64, usize) -> profile::Mesh = profile::Mesh::adapted;
const _: fn(&profile::Mesh) -> Vec<f64> = profile::Mesh::edges;
const _: fn(&profile::Mesh, &[f64]) -> Vec<profile::Piece> = profile::Mesh::pieces;
const _: fn(&profile::Mesh) -> Vec<(f64, f64)> = profile::Mesh::trial_places;
const _: fn(&profile::Mesh, f64) -> (usize, Vec<f64>) = profile::Mesh::stencil;
const _: fn(&profile::Mesh, usize, f64, &dyn Fn(usize, &mut [f64])) -> Vec<f64> = profile::Mesh::weights;

fields!(profile::Piece, profile::Piece { lo: f64, hi: f64, coefficients: Vec<f64>, error: f64 });
implements!(profile::Piece: Clone + Debug + Send + Sync);
const _: fn(f64, f64, f64, f64) -> profile::Piece = profile::Piece::level;
const _: fn(&profile::Piece) -> f64 = profile::Piece::width;
const _: fn(&profile::Piece, f64) -> f64 = profile::Piece::local;
const _: fn(&profile::Piece, f64) -> f64 = profile::Piece::at;
const _: fn(&profile::Piece) -> Option<f64> = profile::Piece::constant;
const _: fn(&profile::Piece) -> f64 = profile::Piece::bound;
const _: fn(&profile::Piece) -> f64 = profile::Piece::slope_bound;
const _: fn(&profile::Piece) -> f64 = profile::Piece::least_swing;
const _: fn(&profile::Piece) -> f64 = profile::Piece::size;
const _: fn(&[(f64, f64)], f64) -> f64 = profile::value_between;

variants!(profile::Integrand, profile::Integrand::Wave { 0: f64 }, profile::Integrand::Bell {});
implements!(profile::Integrand: Clone + Copy + Send + Sync);
const _: fn(profile::Integrand, f64) -> f64 = profile::Integrand::degree;

fields!(profile::Nodes, profile::Nodes { offsets: Vec<f64>, weights: Vec<f64> });
implements!(profile::Nodes: Default + Send + Sync);
const _: usize = profile::MAX_PIECES;

fields!(profile::Resolver<'static>, profile::Resolver { variable: &'static str, precision: f64, dimension: i32, floor: Option<f64>, budget: usize });
implements!(profile::Resolver<'static>: Clone + Copy + Send + Sync);
const _: for<'a> fn(&'a str, f64) -> profile::Resolver<'a> = profile::Resolver::new;
const _: fn(profile::Resolver<'static>, &formula::Tape, f64, f64) -> Result<profile::Profile> = profile::Resolver::resolve;

implements!(profile::Misfit: Clone + Copy + Debug + Default + Send + Sync);
const _: fn(&profile::Misfit, f64) -> f64 = profile::Misfit::after;

fields!(profile::Solid, profile::Solid { meshes: [profile::Mesh; 3], slices: Vec<Vec<f64>>, heights: Vec<Vec<f64>>, size: f64, misfit: profile::Misfit });
implements!(profile::Solid: Send + Sync);
const _: fn(&formula::Tape, formula::Point, f64, f64) -> Result<profile::Solid> = profile::Solid::resolve;

fields!(profile::Survey, profile::Survey { extent: (f64, f64), limits: [Option<f64>; 2], support: (f64, f64) });
implements!(profile::Survey: Clone + Copy + Debug + Send + Sync);
const _: fn(&[(f64, f64)]) -> profile::Survey = profile::Survey::of_points;
const _: fn(&formula::Tape, &str, f64) -> Result<profile::Survey> = profile::Survey::of_formula;

fields!(profile::Profile, profile::Profile { pieces: Vec<profile::Piece>, point_sources: Vec<formula::PointSource>, breaks: Vec<f64>, size: f64, is_complete: bool } ..);
implements!(profile::Profile: Clone + Debug + Send + Sync);
const _: fn(&[(f64, f64)], f64, f64, i32) -> profile::Profile = profile::Profile::from_points;
const _: fn(&profile::Profile, f64, f64, (f64, f64), profile::Integrand) -> profile::Nodes = profile::Profile::nodes;
const _: fn(Vec<profile::Piece>, i32, f64) -> profile::Profile = profile::Profile::new;
const _: fn(f64, f64, i32) -> profile::Profile = profile::Profile::level;
const _: fn(&profile::Profile) -> (f64, f64) = profile::Profile::range;
const _: fn(&profile::Profile) -> Vec<f64> = profile::Profile::edges;
const _: for<'a> fn(&'a profile::Profile, f64) -> &'a profile::Piece = profile::Profile::piece_at;
const _: fn(profile::Profile, f64, f64) -> profile::Profile = profile::Profile::minus_line;
const _: fn(&profile::Profile) -> f64 = profile::Profile::bound;
const _: fn(&profile::Profile) -> f64 = profile::Profile::strength;
const _: fn(&profile::Profile) -> f64 = profile::Profile::mass;
const _: fn(&profile::Profile, &dyn Fn(&profile::Piece) -> f64) -> f64 = profile::Profile::error_in;
const _: fn(&profile::Profile, f64) -> f64 = profile::Profile::error_after;
const _: fn(&profile::Profile, &[f64], f64) -> f64 = profile::Profile::error_near;
const _: fn(&profile::Profile, f64) -> f64 = profile::Profile::bound_after;

kinds!(profile::errors: NOT_REAL, OVERFLOW, NOT_INTEGRABLE, TOO_MANY_BREAKS, TOO_WILD);

const _: usize = special::bell::MAX_TERMS;
const _: fn(&[f64], &[f64], f64) -> f64 = special::bell::sum;
const _: fn(&[f64], &[f64], f64, usize) -> [f64; 48] = special::bell::derivatives;

implements!(special::bessel::Lattice: Default + Send + Sync);
const _: fn(&mut special::bessel::Lattice, usize, f64) -> special::bessel::Table = special::bessel::Lattice::table;

implements!(special::bessel::Table: Send + Sync);
const _: fn(&special::bessel::Table) -> f64 = special::bessel::Table::reach;
const _: fn(&special::bessel::Table, f64) -> f64 = special::bessel::Table::value;
const _: fn(&special::bessel::Table, f64, &mut [f64]) = special::bessel::Table::map;
const _: fn(&special::bessel::Table, f64) -> (f64, f64) = special::bessel::Table::value_and_slope;
const _: fn(&special::bessel::Table, f64, f64) -> Vec<f64> = special::bessel::Table::roots;
const _: fn(usize, usize) -> f64 = special::bessel::zero;
const _: fn(f64) -> (f64, f64) = special::bessel::spherical;
const _: usize = special::legendre::MAX_NODES;
const _: f64 = special::legendre::LEBESGUE;

fields!(special::legendre::Rule, special::legendre::Rule { nodes: Vec<f64>, weights: Vec<f64> } ..);
implements!(special::legendre::Rule: Send + Sync);
const _: for<'a> fn(&'a special::legendre::Rule) -> &'a [f64] = special::legendre::Rule::cardinals;
const _: fn(&special::legendre::Rule, &[f64]) -> Vec<f64> = special::legendre::Rule::fit;
const _: fn(usize) -> &'static special::legendre::Rule = special::legendre::rule;
const _: fn(f64, &mut [f64]) = special::legendre::basis;
const _: fn(&[f64], f64) -> f64 = special::legendre::evaluate;
const _: fn(&[f64], &mut [f64]) = special::legendre::evaluate_in_place;
const _: fn(&mut [f64], &[f64], &[f64]) = special::legendre::add_moments;
const _: fn(&mut Vec<f64>) = special::legendre::differentiate;
const _: fn(&[f64]) -> f64 = special::legendre::bound;
const _: fn(&[f64]) -> f64 = special::legendre::tail;
const _: fn(&mut Vec<f64>, f64) -> f64 = special::legendre::chop;
const _: fn(usize, f64) -> f64 = special::modified_bessel::scaled;

fields!(special::modified_bessel::Large, special::modified_bessel::Large { factor: Complex64, exponent: Complex64 } ..);
implements!(special::modified_bessel::Large: Send + Sync);
const _: fn(usize, Complex64) -> special::modified_bessel::Large = special::modified_bessel::Large::new;
const _: fn(&special::modified_bessel::Large) -> Complex64 = special::modified_bessel::Large::times_decaying;
const _: fn(&dyn Fn(f64) -> f64, f64, f64) -> f64 = special::roots::first_not_negative;
const _: usize = special::talbot::POINTS;

fields!(special::talbot::Point, special::talbot::Point { z: Complex64, root: Complex64, weight: Complex64 });
implements!(special::talbot::Point: Send + Sync);
const _: fn() -> &'static [special::talbot::Point; 14] = special::talbot::contour;
const _: fn(Complex64) -> Complex64 = special::talbot::square_root;
const _: fn(&[f64]) -> f64 = special::vector::largest;
const _: fn(&[f64], &[f64]) -> f64 = special::vector::dot;
const _: fn(&mut [f64], &[f64], &[f64], usize) = special::vector::add_rows;
const _: fn(&mut [f64], f64, f64, f64) = special::vector::rescale;
const _: fn(&mut [f64]) = special::vector::cosines;
const _: fn(&[f64], &mut [f64]) = special::vector::horner;
const _: fn(f64) -> f64 = special::erfcx;
