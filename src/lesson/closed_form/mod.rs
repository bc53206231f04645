//! Coefficients and spectra of piecewise polynomial profiles, in closed form.
//!
//! Each is compared with the solver's numbers before it is shown, and dropped if it disagrees.

mod coefficient;
mod pieces;
mod print;
mod spectrum;
mod transform;

pub use coefficient::{coefficient, write_coefficient};
pub use pieces::{Algebra, Letters};
pub use spectrum::{unbounded_pieces, write_spectrum};

use super::numbers::{DIGITS, largest};
use crate::formula::{Formula, Scope, Variable};
use print::Printer;

/// A sum of more terms tells a reader nothing.
const MAX_TERMS: usize = 30;

/// A formula of one variable.
#[derive(Clone, Debug)]
pub struct ClosedForm {
    /// In the formula language.
    pub text: String,
    /// That text, read.
    pub formula: Formula,
    /// Whether none of its numbers is rounded.
    pub is_exact: bool,
}

/// What `print` writes with the fewest digits that reproduce `truth`: pairs of variable and value.
fn verified(
    print: &dyn Fn(&Printer) -> Option<String>,
    constants: &Scope,
    variable: &str,
    truth: &[(f64, f64)],
) -> Option<ClosedForm> {
    let scope = constants.clone().with_variable(variable, Variable::Slot(0));
    let scale = largest(truth.iter().map(|pair| pair.1));
    [DIGITS, 12].into_iter().find_map(|digits| {
        let printer = Printer::new(digits);
        let text = print(&printer)?;
        let (formula, is_exact) = (Formula::parse(&text, &scope).ok()?, printer.is_exact.get());
        let allowed = if is_exact { 1e-8 } else { 2e-5 } * scale;
        let agrees = |&(at, value): &(f64, f64)| (formula.tape().at(at) - value).abs() <= allowed;
        truth.iter().all(agrees).then_some(ClosedForm { text, formula, is_exact })
    })
}
