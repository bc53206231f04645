//! Seeded problems with wild but real data, on every body and with every term.
//!
//! With `SOAK=1`, as `./build.sh test soak` sets, each property takes many more of them. `SEED=n`
//! starts from another seed.

mod bodies;
mod closed_forms;
mod data;
mod laws;
mod manufactured;

use exact_heat::{Entry, Samples, Solution};
use serde_json::Value;

/// What went wrong, if anything.
type Verdict<T = ()> = Result<T, String>;

/// SplitMix64 (Steele, Lea and Flood, 2014).
pub struct Dice(u64);

impl Dice {
    fn below(&mut self, count: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((z ^ (z >> 31)) % count as u64) as usize
    }

    fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    /// Numbers have few binary digits, so that sums and small multiples of them are exact.
    fn between(&mut self, lo: f64, hi: f64) -> f64 {
        lo + (hi - lo) * (1 + self.below(255)) as f64 / 256.0
    }

    fn power_of_two(&mut self, lo: i32, hi: i32) -> f64 {
        2_f64.powi(lo + self.below((hi - lo + 1) as usize) as i32)
    }

    /// Evenly in the logarithm, from 2^`lo` to about 2^`hi`.
    fn size(&mut self, lo: i32, hi: i32) -> f64 {
        self.power_of_two(lo, hi - 1) * self.between(1.0, 2.0)
    }
}

/// Tries `property` on `quick` seeds, or on `long` in the long mode, and lists every failure.
fn holds(quick: u64, long: u64, property: fn(&mut Dice) -> Verdict) {
    let count = if std::env::var("SOAK").is_ok() { long } else { quick };
    let first = std::env::var("SEED").map_or(0, |seed| seed.parse().unwrap());
    let seeds = first..first + count;
    let fails = |seed: &u64| {
        let verdict = std::panic::catch_unwind(|| property(&mut Dice(seed << 20)));
        verdict
            .unwrap_or(Err("panicked".into()))
            .inspect_err(|why| println!("seed {seed}: {why}"))
            .is_err()
    };
    let (count, failures) = (seeds.end - seeds.start, Vec::from_iter(seeds.filter(fails)));
    println!("{} of {count} problems passed", count - failures.len() as u64);
    assert!(failures.is_empty(), "seeds {failures:?} failed");
}

/// Runs `check` on a problem's solution, and names the problem if that fails.
fn on<T>(problem: &Value, check: impl FnOnce(&Solution) -> Verdict<T>) -> Verdict<T> {
    let solution = crate::try_solve(problem).map_err(|error| error.to_string());
    solution.and_then(|solution| check(&solution)).map_err(|why| format!("{why} in {problem}"))
}

/// Values that meet their tolerance.
fn sample(solution: &Solution, t: f64, places: &[Vec<f64>]) -> Verdict<Samples> {
    let samples = solution.sample(&[t], &Vec::from_iter(places.iter().map(Vec::as_slice)));
    match samples.map_err(|error| format!("t = {t:e}: {error}"))? {
        samples if samples.converged => Ok(samples),
        samples => Err(format!("not converged ({:e}) at t = {t:e}, {places:?}", samples.error)),
    }
}

fn near(what: &str, actual: f64, expected: f64, allowed: f64) -> Verdict {
    let off = (actual - expected).abs();
    let fault = || format!("{what} is {actual:e}, off by {off:.1e} where {allowed:.1e} is allowed");
    (off <= allowed).then_some(()).ok_or_else(fault)
}

/// An entry of a balance meets its tolerance, and its error covers the true one but for `rounding`.
fn entry_is(what: &str, entry: Entry, expected: f64, rounding: f64) -> Verdict {
    near(what, entry.value, expected, entry.error + rounding)?;
    entry.converged.then_some(()).ok_or_else(|| format!("{what} is not converged: {entry:?}"))
}
