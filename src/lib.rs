//! The heat and diffusion equation, solved exactly, with an honest error bound.

mod basic;
mod compact;
pub mod error;
pub mod fit;
pub mod formula;
pub mod lesson;
mod note;
pub mod problem;
pub mod profile;
mod released;
mod shape;
pub mod solution;
pub mod special;

#[cfg(feature = "page")]
pub mod chart;
#[cfg(feature = "page")]
pub mod link;
#[cfg(feature = "page")]
pub mod scene;

#[cfg(all(target_arch = "wasm32", any(feature = "library", feature = "page", feature = "panels")))]
mod wasm;

pub use error::{Error, Result};
pub use note::Note;
pub use shape::{Axis, Boundary, Geometry, Shape};
