//! A measured chloride profile, from a file to a fitted curve.
