//! A parallel sparse LU solver, in real and complex double precision.
//!
//! [`analyse`] orders a matrix and plans its fronts, [`Analysis::factor`] computes the factors,
//! [`Factors::refactor`] takes new values on the same pattern, and [`Factors::solve`] solves with
//! iterative refinement. [`factor`] does the first two at once.
//!
//! ```
//! use vmo::{Matrix, Options, Values, lu};
//!
//! let values = Values::Real(vec![2.0, 1.0, 4.0].into());
//! let matrix = Matrix::from_csr(2, 2, &[0, 2, 3], &[0, 1, 0])?.with_values(values)?;
//! let options = Options::default();
//!
//! let mut factors = lu::factor::<f64>(&matrix, &options)?;
//! assert_eq!(factors.solve(&[4.0, 4.0], &options)?.x, [1.0, 2.0]);
//!
//! factors.refactor(&[1.0, 1.0, 1.0], &options)?;
//! assert_eq!(factors.solve(&[4.0, 4.0], &options)?.x, [4.0, 0.0]);
//! # Ok::<(), vmo::Error>(())
//! ```
//!
//! Results are the same at every thread count. Between processors they may differ in the last
//! bits, because dense updates use fused multiply-adds where there are any.

mod analysis;
mod arrowheads;
mod complete_pivoting;
mod factors;
mod front;
mod front_tree;
mod multifrontal;
mod refinement;
mod scalar;
mod scaling;
mod schedule;
mod singularity;
mod substitution;
mod update;

pub use analysis::{Analysis, analyse, analyse_ordered};
pub use complete_pivoting::DenseFactors;
pub use factors::{Factors, factor};
pub use refinement::{Solution, Transpose};
pub use scalar::Scalar;
