//! The samples that a view of a solution shows.
