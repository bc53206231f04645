//! The released items of `fit`, `lesson`.

use super::*;

const _: fn() -> &'static &'static [&'static error::Kind] = || &fit::errors::ALL;
use exact_heat::fit::notes::Note as _;
const _: fn() -> &'static &'static [&'static error::Kind] = || &fit::notes::ALL;

fields!(fit::Columns, fit::Columns { depth: usize, depth_to: Option<usize>, value: usize });
implements!(fit::Columns: Clone + Copy + Debug + Eq + PartialEq + Send + Sync);

fields!(fit::Decoded, fit::Decoded { text: String, encoding: &'static str });
implements!(fit::Decoded: Clone + Debug + Send + Sync);
use exact_heat::fit::LegacyDecoder as _;
const _: usize = fit::MAX_BYTES;
const _: fn(usize) -> Result<()> = fit::check_size;
const _: fn(&[u8], fit::LegacyDecoder<'_>) -> Result<fit::Decoded> = fit::decode;

fields!(fit::Curve, fit::Curve { surface: f64, diffusivity: f64, initial: f64, age: f64, surface_error: f64, diffusivity_error: f64, correlation: f64, r_squared: f64, degrees_of_freedom: usize });
implements!(fit::Curve: Clone + Debug + PartialEq + Send + Sync);
const _: fn(&[fit::Point], f64, f64) -> Result<fit::Curve> = fit::Curve::fit;
const _: fn(&fit::Curve) -> f64 = fit::Curve::width;
const _: fn(&fit::Curve, f64) -> f64 = fit::Curve::at;
const _: fn(&fit::Curve, &fit::Structure) -> Result<fit::Prediction> = fit::Curve::predict;
const _: fn(&fit::Curve, f64, &str) -> Value = fit::Curve::problem;
use exact_heat::fit::Note as _;

fields!(fit::Options, fit::Options { age: f64, initial: f64, exclude: Vec<usize>, reading: fit::Reading });
implements!(fit::Options: Clone + Debug + Send + Sync);
const _: fn(f64) -> fit::Options = fit::Options::new;
const _: fn(&Value) -> Result<fit::Options> = fit::Options::from_json;

fields!(fit::Reading, fit::Reading { depth_unit: Option<fit::DepthUnit>, columns: Option<fit::Columns>, decimal: Option<char> });
implements!(fit::Reading: Clone + Debug + Default + Send + Sync);
const _: fn(&Value) -> Result<fit::Reading> = fit::Reading::from_json;

fields!(fit::Point, fit::Point { depth: f64, value: f64 });
implements!(fit::Point: Clone + Copy + Debug + PartialEq + Send + Sync);

fields!(fit::Prediction, fit::Prediction { time: Option<f64>, earliest: Option<f64>, latest: Option<f64> });
implements!(fit::Prediction: Clone + Copy + Debug + PartialEq + Send + Sync);

fields!(fit::Structure, fit::Structure { cover: f64, threshold: f64, ageing: f64 });
implements!(fit::Structure: Clone + Copy + Debug + PartialEq + Send + Sync);
const _: fn(&Value) -> Result<fit::Structure> = fit::Structure::from_json;
const _: f64 = fit::YEAR;

fields!(fit::Preview, fit::Preview { headings: Vec<String>, rows: Vec<fit::PreviewRow>, row_count: usize, columns: Option<fit::Columns>, depth_unit: Option<fit::DepthUnit>, unit_in_file: bool, value_unit: String, notes: Vec<fit::notes::Note> });
implements!(fit::Preview: Clone + Debug + Send + Sync);

fields!(fit::PreviewRow, fit::PreviewRow { line: usize, cells: Vec<String>, point: Option<Result<fit::Point>> });
implements!(fit::PreviewRow: Clone + Debug + Send + Sync);
const _: fn(&str, &fit::Reading) -> Result<fit::Preview> = fit::preview;

fields!(fit::DepthUnit, fit::DepthUnit { symbol: &'static str, metres: f64 });
implements!(fit::DepthUnit: Clone + Copy + Debug + PartialEq + Send + Sync);
const _: fn(&str) -> Option<fit::DepthUnit> = fit::DepthUnit::named;

fields!(fit::Fit, fit::Fit { curve: fit::Curve, points: Vec<fit::Point>, used: Vec<usize>, columns: fit::Columns, depth_unit: Option<fit::DepthUnit>, value_unit: String, notes: Vec<fit::notes::Note> });
implements!(fit::Fit: Clone + Debug + Send + Sync);
const _: fn(&str, &fit::Options) -> Result<fit::Fit> = fit::fit_profile;

kinds!(fit::errors: INPUT, TOO_LARGE, TOO_MANY_CELLS, WORKBOOK, NOT_TEXT, NO_TABLE, SECOND_TABLE, ODD_ROW, EXTRA_CELLS, MISSING_CELLS, COLUMNS_UNCLEAR, NO_COLUMN, NO_UNIT, UNIT_UNCLEAR, UNKNOWN_UNIT, EMPTY_CELL, NOT_A_NUMBER, DETECTION_LIMIT, DATE, LAYER, NEGATIVE, MIXED_UNITS, DECIMAL_MARK, TOO_FEW, ONE_DEPTH, FLAT, STEEP, OUT_OF_RANGE, NO_AGE, POSITIVE, NUMBER, OPTION, UNKNOWN_OPTION, NO_ROW, THRESHOLD_PASSED, EXPONENT);

kinds!(fit::notes: SKIPPED, MORE_SKIPPED, SIDEWAYS, GUESSED_COLUMNS, OTHER_COLUMN, FILE_UNIT, REPEATED_DEPTHS, UNCERTAIN);

const _: usize = lesson::homework::COMPARED;

fields!(lesson::homework::Row, lesson::homework::Row { n: usize, theirs: f64, truth: f64, agrees: bool });
implements!(lesson::homework::Row: Clone + Debug + PartialEq + Send + Sync);

variants!(lesson::homework::Verdict, lesson::homework::Verdict::Right {}, lesson::homework::Verdict::Rounded {}, lesson::homework::Verdict::RightWherePresent {}, lesson::homework::Verdict::Factor { 0: f64 }, lesson::homework::Verdict::Signs { 0: usize }, lesson::homework::Verdict::Wrong { 0: usize });
implements!(lesson::homework::Verdict: Clone + Copy + Debug + PartialEq + Send + Sync);

fields!(lesson::homework::Comparison, lesson::homework::Comparison { formula: formula::Formula, rows: Vec<lesson::homework::Row>, verdict: lesson::homework::Verdict });
implements!(lesson::homework::Comparison: Clone + Debug + Send + Sync);
const _: fn(&solution::Solution, &str) -> Result<lesson::homework::Comparison> = lesson::homework::compare;
const _: usize = lesson::modes::MAX_MODES;
const _: fn(&solution::Solution, usize) -> Result<Vec<solution::Mode>> = lesson::modes::tidy_modes;
const _: fn(&solution::Solution, &[solution::Mode]) -> Result<bool> = lesson::modes::is_rough;

fields!(lesson::modes::Profiles, lesson::modes::Profiles { places: Vec<f64>, exact: Vec<f64>, exact_error: f64, partial: Vec<f64>, worst: (f64, f64) });
implements!(lesson::modes::Profiles: Clone + Debug + Send + Sync);
const _: fn(&solution::Solution, usize, f64, &[f64]) -> Result<lesson::modes::Profiles> = lesson::modes::partial_sum;
const _: fn(&solution::Solution, usize) -> Vec<f64> = lesson::modes::places;
const _: fn(&solution::Solution, &solution::Mode, f64, &[f64], &[f64]) -> Vec<f64> = lesson::modes::term;
const _: fn(&solution::Solution, &solution::Mode, &[f64], &[f64]) -> Vec<f64> = lesson::modes::shape;
const _: fn(&solution::Solution, &solution::Mode) -> Option<f64> = lesson::modes::decay_time;

variants!(lesson::notation::Node, lesson::notation::Node::Number { 0: f64 }, lesson::notation::Node::Symbol { 0: lesson::notation::Symbol }, lesson::notation::Node::Formula { 0: usize, 1: Vec<lesson::notation::Node> }, lesson::notation::Node::Bracketed { 0: Box<lesson::notation::Node> }, lesson::notation::Node::Grouped { 0: Box<lesson::notation::Node> }, lesson::notation::Node::Power { 0: Box<lesson::notation::Node>, 1: Box<lesson::notation::Node> }, lesson::notation::Node::Fraction { 0: Box<lesson::notation::Node>, 1: Box<lesson::notation::Node> }, lesson::notation::Node::Product { 0: Vec<lesson::notation::Node> }, lesson::notation::Node::Sum { 0: Vec<(char, lesson::notation::Node)> });
implements!(lesson::notation::Node: Clone + Debug + PartialEq + Send + Sync);

fields!(lesson::notation::Symbol, lesson::notation::Symbol { name: String, indices: Vec<lesson::notation::Node>, primes: usize, arguments: Vec<lesson::notation::Node> });
implements!(lesson::notation::Symbol: Clone + Debug + Default + PartialEq + Send + Sync);
use exact_heat::lesson::notation::Relation as _;

fields!(lesson::notation::Statement, lesson::notation::Statement { is_trial: bool, relation: lesson::notation::Relation, conditions: Vec<lesson::notation::Relation> });
implements!(lesson::notation::Statement: Clone + Debug + PartialEq + Send + Sync);

fields!(lesson::notation::Equation, lesson::notation::Equation { text: String, formulas: Vec<formula::Formula> });
implements!(lesson::notation::Equation: Clone + Debug + Send + Sync);
const _: fn(&str) -> lesson::notation::Equation = lesson::notation::Equation::new;
const _: fn(&lesson::notation::Equation) -> Option<lesson::notation::Statement> = lesson::notation::Equation::statement;
const _: fn(&lesson::notation::Equation, lesson::notation::Letters, bool) -> String = lesson::notation::Equation::mathml;

fields!(lesson::notation::Letters, lesson::notation::Letters { value: &'static str, diffusivity: &'static str });
implements!(lesson::notation::Letters: Clone + Copy + Debug + Send + Sync);

fields!(lesson::one_term::Factor, lesson::one_term::Factor { shape: &'static str, length: f64, biot: f64, root: f64, coefficient: f64 });
implements!(lesson::one_term::Factor: Clone + Debug + PartialEq + Send + Sync);

fields!(lesson::one_term::OneTerm<'static>, lesson::one_term::OneTerm { factors: Vec<lesson::one_term::Factor> } ..);
implements!(lesson::one_term::OneTerm<'static>: Sized);
const _: fn(&'static solution::Solution) -> Result<Option<lesson::one_term::OneTerm<'static>>> = lesson::one_term::OneTerm::new;
const _: fn(&lesson::one_term::OneTerm<'static>, &[f64], f64) -> f64 = lesson::one_term::OneTerm::value;
const _: fn(&lesson::one_term::OneTerm<'static>, f64, &[f64]) -> Option<f64> = lesson::one_term::OneTerm::time_to_reach;
const _: fn(&lesson::one_term::OneTerm<'static>, &lesson::one_term::Factor, f64) -> f64 = lesson::one_term::OneTerm::fourier;
const _: fn(&solution::Solution) -> Vec<(&'static str, Vec<f64>)> = lesson::questions::named_places;
const _: fn(&solution::Solution, &[f64], f64) -> Result<f64> = lesson::questions::value_worth_asking;
const _: fn(&solution::Solution, &solution::Balance) -> bool = lesson::questions::is_rough;
const _: fn(&solution::Solution, f64) -> Result<solution::Balance> = lesson::questions::tidy_balance;

fields!(lesson::ClosedForm, lesson::ClosedForm { text: String, formula: formula::Formula, is_exact: bool });
implements!(lesson::ClosedForm: Clone + Debug + Send + Sync);
const _: fn(&solution::Solution) -> Result<Option<lesson::ClosedForm>> = lesson::coefficient;

variants!(lesson::Blank, lesson::Blank::Math { 0: lesson::notation::Equation }, lesson::Blank::Message { 0: String });
implements!(lesson::Blank: Clone + Debug + Send + Sync);

variants!(lesson::Block, lesson::Block::Text { 0: String, 1: Vec<(&'static str, lesson::Blank)> }, lesson::Block::Equations { 0: Vec<(lesson::notation::Equation, &'static str)> }, lesson::Block::Figure { 0: Value }, lesson::Block::Homework {});
implements!(lesson::Block: Clone + Debug + Send + Sync);

fields!(lesson::Lesson, lesson::Lesson { steps: Vec<lesson::Step>, letters: lesson::notation::Letters });
implements!(lesson::Lesson: Clone + Debug + Send + Sync);
const _: fn(&lesson::Lesson) -> Value = lesson::Lesson::to_json;
const _: fn(&solution::Solution) -> Result<lesson::Lesson> = lesson::Lesson::new;

fields!(lesson::Step, lesson::Step { name: &'static str, blocks: Vec<lesson::Block> });
implements!(lesson::Step: Clone + Debug + Send + Sync);
const _: fn(&problem::Problem) -> lesson::notation::Letters = lesson::letters;
