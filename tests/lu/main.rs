//! Matchings, LU orderings and the LU solver.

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
