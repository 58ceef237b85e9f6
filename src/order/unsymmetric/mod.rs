//! Orderings for LU.
