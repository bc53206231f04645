//! The worked derivation of a solution.
