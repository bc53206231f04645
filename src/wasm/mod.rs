//! Bindings: the only code that knows JavaScript or a browser.

mod error;
#[cfg(feature = "library")]
mod library;
#[cfg(feature = "page")]
mod page;
