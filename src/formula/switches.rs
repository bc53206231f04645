//! Where a formula changes branch (`if`, `abs`, `min`, `floor`, …), and the smooth formula between.

use super::operations::{Binary, Unary};
use super::tape::{Builder, Id, Step, Tape};
use crate::compact::sort_numbers;
use crate::special::roots::bisect;

/// The most jumps and kinks in one formula over one range.
pub const MAX_BREAKS: usize = 20_000;

/// Past this many undecided intervals, a switch is judged by its state at their ends.
const MAX_UNDECIDED: usize = 2048;

/// A switch changes branch where its `level` changes `state`.
struct Switch {
    level: Tape,
    state: Unary,
}

impl Switch {
    fn state_at(&self, x: f64) -> f64 {
        let state = self.state.apply(self.level.at(x));
        // Being undefined is a state like any other.
        if state.is_nan() { 0.5 } else { state }
    }

    /// Appends the changes between two points whose states differ. False if there are too many.
    fn locate(&self, mut lo: f64, hi: f64, breaks: &mut Vec<f64>) -> bool {
        let last = self.state_at(hi);
        let mut state = self.state_at(lo);
        while state != last && breaks.len() <= 2 * MAX_BREAKS {
            let (before, after) = bisect(|x| self.state_at(x) != state, lo, hi);
            let next = self.state_at(after);
            // A level that is exactly zero at a double has its break there, and only there.
            if !(self.state == Unary::Sign && state == 0.0 && before <= lo) {
                breaks.push(if self.state == Unary::Sign && state == 0.0 { before } else { after });
            }
            (lo, state) = (after, next);
        }
        state == last
    }

    /// Halves [`lo`, `hi`] until interval evaluation shows each part to hold no change, or one.
    fn search(&self, lo: f64, hi: f64, breaks: &mut Vec<f64>) -> bool {
        let is_line = self.level.line().is_some();
        let mut undecided = vec![(lo, hi)];
        for depth in 0.. {
            undecided.retain(|&(lo, hi)| {
                let range = self.level.enclose(lo, hi);
                self.state.apply(range.lo) != self.state.apply(range.hi)
            });
            if is_line || depth == 50 || undecided.is_empty() || undecided.len() > MAX_UNDECIDED {
                break;
            }
            let halves = |&(lo, hi): &(f64, f64)| [(lo, lo.midpoint(hi)), (lo.midpoint(hi), hi)];
            undecided = undecided.iter().flat_map(halves).collect();
        }
        undecided.into_iter().all(|(lo, hi)| self.locate(lo, hi, breaks))
    }
}

impl Tape {
    /// If step `id` is a switch, appends its level to `builder`, a copy of this tape.
    pub(super) fn level_of(&self, id: Id, builder: &mut Builder) -> Option<(Id, Unary)> {
        use Binary::*;
        Some(match self.steps[id] {
            Step::Unary(Unary::Abs | Unary::Sign, x) => (x, Unary::Sign),
            Step::Unary(Unary::Floor, x) => (x, Unary::Floor),
            Step::Binary(Modulo, a, b) => (builder.binary(Divide, a, b), Unary::Floor),
            Step::Binary(Min | Max | Below | AtMost | Equal | Unequal, a, b) => {
                (builder.binary(Subtract, a, b), Unary::Sign)
            }
            _ => return None,
        })
    }

    /// For each switch, a formula that jumps where it changes branch. `None` past `most` of them.
    pub fn switches(&self, most: usize) -> Option<Vec<Tape>> {
        let (mut builder, mut switches) = (self.builder(), Vec::new());
        for id in 0..self.size() {
            if let Some((level, state)) = self.level_of(id, &mut builder) {
                let root = builder.unary(state, level);
                (switches.len() < most).then(|| switches.push(builder.finish(root)))?;
            }
        }
        Some(switches)
    }

    /// The points strictly between `lo` and `hi` where a function of one variable changes branch,
    /// ascending. `None` if there are more than [`MAX_BREAKS`].
    pub fn breaks(&self, lo: f64, hi: f64) -> Option<Vec<f64>> {
        let (mut builder, mut breaks) = (self.builder(), Vec::new());
        for id in 0..self.size() {
            if let Some((level, state)) = self.level_of(id, &mut builder) {
                let switch = Switch { level: builder.finish(level), state };
                switch.search(lo, hi, &mut breaks).then_some(())?;
            }
        }
        breaks.retain(|&x| lo < x && x < hi);
        sort_numbers(&mut breaks);
        breaks.dedup();
        (breaks.len() <= MAX_BREAKS).then_some(breaks)
    }

    /// The function of one variable with every switch held in its state at `x`.
    pub fn branch_at(&self, x: f64) -> Tape {
        use Binary::*;
        let values = self.trace([x, 0.0, 0.0]);
        self.rewritten(&mut |builder, id, moved| {
            Some(match self.steps[id] {
                Step::Unary(Unary::Abs, a) if values[a] < 0.0 => {
                    builder.unary(Unary::Negate, moved[a])
                }
                Step::Unary(Unary::Abs, a) => moved[a],
                Step::Binary(Min | Max, a, b) if !values[id].is_nan() => {
                    moved[if values[id] == values[a] { a } else { b }]
                }
                Step::Binary(Modulo, a, b) => {
                    let whole =
                        builder.number_with((values[a] / values[b]).floor(), Multiply, moved[b]);
                    builder.binary(Subtract, moved[a], whole)
                }
                Step::Select(test, yes, no) => {
                    let test = builder.number(values[test]);
                    builder.select(test, moved[yes], moved[no])
                }
                Step::Unary(Unary::Sign | Unary::Floor, _)
                | Step::Binary(Min | Max | Below | AtMost | Equal | Unequal | And | Or, ..) => {
                    builder.number(values[id])
                }
                _ => return None,
            })
        })
    }
}
