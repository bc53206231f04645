//! Why a view cannot be shown.

crate::error::kinds! {
    NOT_LIST "view-not-list": "it must be a list of at most {limit} entries",
    NOT_RANGE "view-not-range": "it must be two values, the lower first",
    NOT_LINE "view-not-line": "each line needs either “x” or “value”",
}
