//! Notes on a problem's text, and how they reach the problem.
//!
//! [`Reader`](super::quantity::Reader) is a public pair of references that returns bare numbers, so
//! it has nowhere to put a note. They are gathered here while one problem is being read.

use crate::Note;
use crate::error::Result;
use std::cell::RefCell;

crate::error::kinds! {
    READ_AS "read-as": "“{text}” is read as {meant}",
    MIXED_NUMBER "doubt-mixed-number": "“{text}” is read as a subtraction, not as a whole number with a fraction",
    UNIT_WINS "unit-not-parameter": "“{text}” is read as a unit, not as the name that the problem defines",
    NAME_WINS "parameter-not-unit": "“{text}” is read as the name that the problem defines, not as a unit",
    OWN_TERM "unit-of-term": "the unit “{text}” belongs to the number before it, not to the whole sum",
    PREFIX "unit-prefix": "“{text}” is read with an SI prefix, in which letter case counts",
    CALORIE "unit-calorie": "“{text}” is read with the International Table calorie of 4.1868 J; cal_th is the one of 4.184 J",
    RADIANS "unit-radians": "“{text}” is read as an angle, and converted to radians",
    NO_SCALE "no-temperature-scale": "{unit} is not converted, because the problem has no unit of temperature; set one among its units",
    PER_DEGREE "heat-in-degrees": "this heat is converted to the problem’s temperatures in {unit}",
    ROUNDED_PROPERTIES "properties-differ": "conductivity, density and specific heat give a diffusivity of {derived}, but the {value} given here is used",
}

/// More are never read, and a table could have one for each point.
const MOST_NOTES: usize = 50;

thread_local! {
    static GATHERED: RefCell<Option<Vec<Note>>> = const { RefCell::new(None) };
}

/// What `read` gives, and the notes that were added meanwhile.
pub(super) fn gather<T>(read: impl FnOnce() -> T) -> (T, Vec<Note>) {
    let outer = GATHERED.replace(Some(Vec::new()));
    let result = read();
    (result, GATHERED.replace(outer).unwrap_or_default())
}

/// It is dropped unless a problem is being read.
pub(super) fn add(note: Note) {
    GATHERED.with_borrow_mut(|gathered| match gathered {
        Some(all) if all.len() < MOST_NOTES && !all.contains(&note) => all.push(note),
        _ => {}
    });
}

/// Gives `field` the notes of `read`, unless that fails. Spans and suggestions are kept only where
/// they refer to the field's own text, and not to an entry of a list.
pub(super) fn of_field<T>(
    field: &str,
    is_text: bool,
    read: impl FnOnce() -> Result<T>,
) -> Result<T> {
    // Every note is made beyond the first module.
    if crate::basic::IS_BASIC {
        return read();
    }
    let (result, notes) = gather(read);
    for note in notes.into_iter().filter(|_| result.is_ok()) {
        let is_placed = is_text || !note.field().is_empty();
        add(if is_placed { note } else { note.unplaced() }.in_field(field));
    }
    result
}

/// Without a unit of temperature, kelvins alone or °C alone need no conversion, and so no note.
pub(super) fn settled(mut notes: Vec<Note>) -> Vec<Note> {
    let is_only = |scale: &str| {
        notes.iter().all(|note| note.kind() != &NO_SCALE || note.values()[0].1 == scale)
    };
    if is_only("K") || is_only("°C") {
        notes.retain(|note| note.kind() != &NO_SCALE);
    }
    notes
}
