//! Charts, drawn through any plotters backend.
