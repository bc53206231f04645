//! Ranges that plotters can tick, and the labels of their ticks.

use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;

/// A finite, ascending range at least 1e-9 of its size wide. plotters hangs or panics on others.
pub fn guard_range((first, second): (f64, f64)) -> (f64, f64) {
    const LARGEST: f64 = 1e300;
    if first.is_nan() || second.is_nan() {
        return (0.0, 1.0);
    }
    let low = first.min(second).clamp(-LARGEST, LARGEST);
    let high = first.max(second).clamp(-LARGEST, LARGEST);
    let size = low.abs().max(high.abs());
    if size < 1.0 / LARGEST {
        (-1.0, 1.0)
    } else if high - low < 1e-9 * size {
        (low - 0.05 * size, high + 0.05 * size)
    } else {
        (low, high)
    }
}

/// Round values along an axis, with their labels.
pub struct Ticks(pub Vec<(f64, String)>);

impl Ticks {
    /// At most `count` ticks, and at least one.
    pub fn new(range: (f64, f64), count: usize, integer: bool) -> Ticks {
        let (low, high) = guard_range(range);
        // plotters compares with absolute tolerances, so it is given a range near 1 wide.
        let exponent = (high - low).log10().floor();
        let unit = 10.0_f64.powf(exponent);
        let slack = 1e-6;
        let scaled = RangedCoordf64::from(low / unit - slack..high / unit + slack);
        let mut points = scaled.key_points(count.clamp(2, 20));
        if points.len() < 2 {
            points = scaled.key_points(5);
        }
        let step = points.get(1).map_or(1.0, |second| second - points[0]);
        let last_place = (step.log10() + 1e-3).floor() + exponent;
        let size = low.abs().max(high.abs());
        let label = |point: f64| {
            let value = (point / step).round() * step * unit + 0.0;
            (value, write(value, last_place as i32, size))
        };
        let is_wanted =
            |(value, _): &(f64, String)| !integer || (value - value.round()).abs() < 1e-6;
        Ticks(points.into_iter().map(label).filter(is_wanted).collect())
    }
}

/// A value down to the place 10^`last_place`; with an exponent if its axis is very large or small.
fn write(value: f64, last_place: i32, size: f64) -> String {
    let decimals = |shift: i32| (shift - last_place).max(0) as usize;
    let text = if value == 0.0 {
        "0".into()
    } else if (2e-3..1e6).contains(&size) {
        format!("{value:.*}", decimals(0))
    } else {
        let exponent = (size.log10() + 1e-9).floor();
        let mantissa = value / 10.0_f64.powf(exponent);
        format!("{mantissa:.*}e{exponent}", decimals(exponent as i32))
    };
    text.replace('-', "−")
}
