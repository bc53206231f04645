//! Bindings of the page.
