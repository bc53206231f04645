//! What was made for version 0.1.0 keeps working. See README.md beside this file.

mod program;
mod stored;
#[rustfmt::skip]
mod surface;
