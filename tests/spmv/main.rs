//! Orderings for matrix-vector products, and the paper's layout that one of them is cut from.

mod checks;
mod degenerate;
mod dissections;
#[allow(dead_code, reason = "the benchmarks use the rest")]
#[path = "../../benches/common/generators.rs"]
mod generators;
mod locality;
mod unfolding;
mod vectors;
