//! Matchings, LU orderings and the LU solver.

#[path = "../common/mod.rs"]
mod common;
mod matching;
mod ordering;
mod samples;

#[cfg(all(feature = "lu", feature = "io"))]
mod collection;
#[cfg(feature = "lu")]
mod dense;
#[cfg(feature = "lu")]
mod refusals;
#[cfg(feature = "lu")]
mod solver;
