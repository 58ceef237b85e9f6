//! Orderings for matrix-vector products.
