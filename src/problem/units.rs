//! Units as people write them: `cm`, `m²/s`, `W/m2K`, `Btu/(h·ft·°F)`.

use super::{errors, object::Object};
use crate::error::Result;
use crate::formula::{lowered, plain};

/// Lengths to offer in a menu.
pub const LENGTHS: [&str; 8] = ["nm", "µm", "mm", "cm", "m", "km", "in", "ft"];

/// Times to offer in a menu.
pub const TIMES: [&str; 9] = ["ns", "µs", "ms", "s", "min", "h", "d", "years", "Myr"];

/// The powers of length, time, mass and temperature.
pub(super) type Powers = [i8; 4];

const LENGTH: Powers = [1, 0, 0, 0];
const TIME: Powers = [0, 1, 0, 0];
const MASS: Powers = [0, 0, 1, 0];
const TEMPERATURE: Powers = [0, 0, 0, 1];
const ENERGY: Powers = [2, -2, 1, 0];
const POWER: Powers = [2, -3, 1, 0];
const YEAR: f64 = 365.25 * 86400.0;

/// Spellings, size in SI, and kind.
const SYMBOLS: &[(&str, f64, Powers)] = &[
    ("m meter meters metre metres メートル 公尺 米", 1.0, LENGTH),
    ("km kilometer kilometers kilometre kilometres 公里", 1e3, LENGTH),
    ("dm", 0.1, LENGTH),
    ("cm centimeter centimeters centimetre centimetres ㎝ 公分", 1e-2, LENGTH),
    ("mm millimeter millimeters millimetre millimetres ㎜ 毫米 公釐", 1e-3, LENGTH),
    ("μm um micron microns micrometer micrometers micrometre micrometres", 1e-6, LENGTH),
    ("nm nanometer nanometers nanometre nanometres", 1e-9, LENGTH),
    ("Å", 1e-10, LENGTH),
    ("in inch inches", 0.0254, LENGTH),
    ("ft foot feet", 0.3048, LENGTH),
    ("s sec secs second seconds 秒", 1.0, TIME),
    ("ms millisecond milliseconds", 1e-3, TIME),
    ("μs us microsecond microseconds", 1e-6, TIME),
    ("ns nanosecond nanoseconds", 1e-9, TIME),
    ("ps", 1e-12, TIME),
    ("min mins minute minutes 分 分鐘", 60.0, TIME),
    ("h hr hrs hour hours 時間 小時", 3600.0, TIME),
    ("d day days 日 天", 86400.0, TIME),
    ("wk week weeks 週", 7.0 * 86400.0, TIME),
    ("month months", YEAR / 12.0, TIME),
    ("a y yr yrs year years 年", YEAR, TIME),
    ("kyr ka", 1e3 * YEAR, TIME),
    ("Myr Ma", 1e6 * YEAR, TIME),
    ("Gyr Ga", 1e9 * YEAR, TIME),
    ("kg", 1.0, MASS),
    ("g", 1e-3, MASS),
    ("lb lbm", 0.45359237, MASS),
    ("K °C ℃ C", 1.0, TEMPERATURE),
    ("°F ℉ F", 5.0 / 9.0, TEMPERATURE),
    ("J", 1.0, ENERGY),
    ("kJ", 1e3, ENERGY),
    ("cal", 4.184, ENERGY),
    ("kcal", 4184.0, ENERGY),
    ("Btu", 1055.05585262, ENERGY),
    ("W", 1.0, POWER),
    ("μW uW", 1e-6, POWER),
    ("mW", 1e-3, POWER),
    ("kW", 1e3, POWER),
    ("MW", 1e6, POWER),
];

/// The longest text that is tried as a unit.
pub(super) const LONGEST: usize = 32;

/// A unit's size in SI, and its kind.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Unit {
    pub size: f64,
    pub powers: Powers,
}

/// The symbol that `text` starts with, longest first, and what follows it.
fn leading_symbol(text: &str, any_case: bool) -> Option<(Unit, &str)> {
    let spellings = SYMBOLS.iter().flat_map(|&(names, size, powers)| {
        names.split(' ').map(move |name| (name, Unit { size, powers }))
    });
    let starts = |name: &str| {
        text.get(..name.len())
            .is_some_and(|head| head == name || any_case && head.eq_ignore_ascii_case(name))
    };
    let found =
        spellings.filter(|(name, _)| starts(name)).min_by_key(|(name, _)| usize::MAX - name.len());
    found.map(|(name, unit)| (unit, &text[name.len()..]))
}

/// Everything after the first slash divides, as in `W/m K`.
fn product(text: &str, any_case: bool) -> Option<Unit> {
    let (mut total, mut rest, mut side) = (None::<Unit>, text, 1);
    while !rest.is_empty() {
        if let Some(after) =
            rest.strip_prefix(['/', ' ', '*', '(', ')', '.', '-']).filter(|_| total.is_some())
        {
            side = if rest.starts_with('/') { -1 } else { side };
            rest = after;
            continue;
        }
        let (unit, after) = leading_symbol(rest, any_case)?;
        let raised = after.strip_prefix('^').or(after.strip_prefix("**")).unwrap_or(after);
        let length = match raised.as_bytes() {
            [b'-', b'1'..=b'4', ..] => 2,
            [b'1'..=b'4', ..] => 1,
            _ => 0,
        };
        let power = side * raised[..length].parse::<i8>().unwrap_or(1);
        rest = if length == 0 { after } else { &raised[length..] };
        let so_far = total.unwrap_or(Unit { size: 1.0, powers: [0; 4] });
        let powers =
            std::array::from_fn(|i| so_far.powers[i].saturating_add(power * unit.powers[i]));
        total = Some(Unit { size: so_far.size * unit.size.powi(power.into()), powers });
    }
    total
}

/// Reads a unit. Letter case is ignored only if the text means nothing as it stands.
pub(super) fn parse(text: &str) -> Option<Unit> {
    let text: String =
        text.trim().chars().take(LONGEST + 1).map(|c| lowered(c).unwrap_or(plain(c))).collect();
    (text.chars().count() <= LONGEST)
        .then(|| product(&text, false).or_else(|| product(&text, true)))?
}

/// The metres in a unit of length.
pub fn metres(name: &str) -> Option<f64> {
    parse(name).filter(|unit| unit.powers == LENGTH).map(|unit| unit.size)
}

/// The seconds in a unit of time.
pub fn seconds(name: &str) -> Option<f64> {
    parse(name).filter(|unit| unit.powers == TIME).map(|unit| unit.size)
}

/// The units of a problem's bare numbers.
#[derive(Clone, Debug, PartialEq)]
pub struct Units {
    /// As typed.
    pub length: String,
    /// As typed.
    pub time: String,
    /// Only a label, perhaps empty. It is the user's text.
    pub value: String,
    /// The metres in one unit of length.
    pub metres: f64,
    /// The seconds in one unit of time.
    pub seconds: f64,
}

impl Default for Units {
    fn default() -> Units {
        Units {
            length: "m".into(),
            time: "s".into(),
            value: String::new(),
            metres: 1.0,
            seconds: 1.0,
        }
    }
}

impl Units {
    pub(super) fn read(object: &Object) -> Result<Units> {
        object.allow_only(&["length", "time", "value"])?;
        let unit = |field, default, size: fn(&str) -> Option<f64>, example| {
            let name = object.text(field)?.unwrap_or(default).trim();
            let kind =
                if parse(name).is_some() { &errors::WRONG_UNIT } else { &errors::UNKNOWN_UNIT };
            let refusal =
                || object.refuse(field, kind.error().with("unit", name).with("example", example));
            Result::Ok((name.to_owned(), size(name).ok_or_else(refusal)?))
        };
        let (length, metres) = unit("length", "m", metres, "mm")?;
        let (time, seconds) = unit("time", "s", seconds, "min")?;
        Ok(Units {
            length,
            time,
            value: object.text("value")?.unwrap_or("").to_owned(),
            metres,
            seconds,
        })
    }

    /// The m²/s in one unit of diffusivity.
    pub fn diffusivity(&self) -> f64 {
        self.metres * self.metres / self.seconds
    }
}
