//! Bindings of `exact-heat.js`.

mod fit;
mod lesson;
mod solve;
