//! Cholesky orderings, symbolic analysis, layouts and k-means, through the public API.

mod checks;
mod clusters;
#[cfg(feature = "io")]
mod collection;
#[path = "../common/mod.rs"]
mod common;
mod constraints;
mod fill;
mod forms;
mod peers;
mod refusals;
mod repeatability;
mod samples;
mod shapes;
