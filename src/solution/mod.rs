//! The solution of a problem: lift + flow of the initial profile + a drive for each face and source.
//!
//! ```
//! use exact_heat::{problem::Problem, solution::Solution};
//!
//! let rod = r#"{"body": "rod", "length": 1, "diffusivity": 1, "initial": "sin(pi x)"}"#;
//! let samples = Solution::new(Problem::from_json(rod)?)?.sample(&[0.1], &[&[0.5]])?;
//! let exact = (-0.1 * std::f64::consts::PI.powi(2)).exp();
//! assert!(samples.converged && (samples.values[0] - exact).abs() <= samples.error);
//! # Ok::<(), exact_heat::Error>(())
//! ```

mod accuracy;
mod axes;
mod axis;
mod balance;
mod block;
mod cylinder;
mod drive;
pub mod errors;
mod evolution;
mod flow;
mod grid;
mod initial;
mod kernel;
mod lift;
mod modes;
mod overview;
mod questions;
mod sample;
mod series;
mod setup;
mod spectrum;
mod unbounded;

pub use accuracy::Method;
pub use balance::Balance;
pub use modes::{MAX_MODES, Mode};
pub use sample::{MAX_AXIS, MAX_GRID, MAX_MINOR_AXIS, Samples};
pub use spectrum::{Line, Spectrum};

use crate::error::Result;
use crate::problem::Problem;
use crate::profile::Survey;
use axes::Axes;
use block::Block;
use drive::Drive;
use flow::Flow;
use lift::Lift;
use setup::Setup;
use std::cell::RefCell;
use std::rc::Rc;

/// A solved problem. Times and places are in the problem's units.
///
/// It keeps tables for the grids that it was last asked about, so it belongs to one thread.
pub struct Solution {
    problem: Problem,
    axes: Rc<Axes>,
    lift: Lift,
    initial: Box<dyn Flow>,
    drives: Vec<Drive>,
    /// Of an unbounded body's initial profile.
    survey: Option<Survey>,
    /// The error that each part aims for, as a share of its size.
    precision: f64,
    /// The latest last.
    blocks: RefCell<Vec<Block>>,
}

impl Solution {
    /// Resolves the problem's data. Modes and tables follow when values are asked for.
    pub fn new(problem: Problem) -> Result<Solution> {
        let problem = problem.reshaped();
        setup::refuse_unsolved(&problem)?;
        let (axes, lift) = (Rc::new(Axes::new(&problem)?), Lift::of(&problem));
        let precision = (1e-3 * problem.tolerance).clamp(1e-15, 1e-7);
        let setup = Setup { problem: &problem, axes: &axes, precision };
        let blame = |error| setup::blame(error, "initial", &problem.initial);
        let survey = (!problem.body.is_bounded())
            .then(|| setup::survey(&problem))
            .transpose()
            .map_err(blame)?;
        let initial = setup.initial(lift, survey.as_ref()).map_err(blame)?;
        let drives = setup.drives(lift)?;
        Ok(Solution {
            problem,
            axes,
            lift,
            initial,
            drives,
            survey,
            precision,
            blocks: RefCell::default(),
        })
    }

    /// The problem that it solves.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// √(2κt): how far heat has spread by `t`.
    pub fn spread(&self, t: f64) -> f64 {
        self.spread_by(self.problem.clock(t))
    }

    fn spread_by(&self, clock: f64) -> f64 {
        (2.0 * self.problem.diffusivity).sqrt() * clock.sqrt()
    }
}
