//! Bindings of the worked solution.
