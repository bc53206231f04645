//! Why a function cannot serve as data.

crate::error::kinds! {
    NOT_REAL "not-real": "it is not a real number at {place}",
    OVERFLOW "overflow": "it is too large to compute with at {place}",
    NOT_INTEGRABLE "not-integrable": "it becomes infinite near {place}, too steeply to have a finite integral",
    TOO_MANY_BREAKS "too-many-breaks": "it has more jumps and kinks than the limit of {limit}",
    TOO_WILD "too-wild": "near {place} it varies too fast to be followed, and has no bound",
}

/// The refusal of a `value` that is NaN or huge, at `place`.
pub(crate) fn unusable(value: f64, overflowed: bool, place: &str) -> crate::Error {
    let kind = if value.is_nan() && !overflowed { &NOT_REAL } else { &OVERFLOW };
    kind.error().with("place", place)
}

/// As `x = 0.5`.
pub(crate) fn place(names: &[&str], point: &[f64]) -> String {
    let one = |(name, &x): (&&str, &f64)| format!("{name} = {}", crate::error::short_number(x));
    Vec::from_iter(names.iter().zip(point).map(one)).join(", ")
}
