//! Bindings of `fitProfile`.
