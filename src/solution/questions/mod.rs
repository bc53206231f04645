//! When does a point first reach a value, and where is a value first found?

mod crossing;
mod position;
mod time;

use super::{Samples, Solution};
use crate::error::Result;

impl Solution {
    /// Samples less `value`.
    fn excess(&self, value: f64, times: &[f64], coordinates: &[&[f64]]) -> Result<Samples> {
        if !value.is_finite() {
            return Err(crate::problem::errors::NOT_FINITE.error().in_field("value"));
        }
        let mut samples = self.sample(times, coordinates)?;
        // A point source is infinite at t = 0, and must still compare.
        samples
            .values
            .iter_mut()
            .for_each(|sample| *sample = (*sample - value).clamp(-1e300, 1e300));
        Ok(samples)
    }
}
