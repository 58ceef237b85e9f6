//! Orderings for matrix-vector products, and the paper's layout that one of them is cut from.

mod checks;
#[path = "../common/mod.rs"]
mod common;
mod degenerate;
mod dissections;
mod locality;
mod unfolding;
mod vectors;
