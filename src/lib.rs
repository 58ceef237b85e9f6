//! Sparse matrix orderings and hypergraph partitions, cut from a four-dimensional layout.
//!
//! vmo lays a matrix's graph out once, with vectorised force kernels, and then cuts that layout with
//! planes. The method is that of Fagginger Auer and Bisseling, "A Geometric Approach to Matrix
//! Ordering", with refinement added.
//!
//! | To | Call |
//! |---|---|
//! | order for Cholesky or LDL' | [`order_cholesky`], and [`analyse_cholesky`] for the exact fill |
//! | order for LU | [`order_lu`], [`count_lu_entries`] for the fill, and [`match_diagonal`] for the matching alone |
//! | order for matrix-vector products | [`order_spmv`] |
//! | partition a hypergraph | [`partition::partition`] |
//! | partition a graph or a mesh | [`partition::partition_graph`], [`partition::Mesh`] |
//! | keep or draw a layout | [`lay_out`], [`kmeans`] |
//! | solve a sparse system | the module `lu`, behind the feature of that name |
//! | read and write files | the module `io`, behind the feature of that name |
//! | limit the memory that calls take | [`set_memory_limit`] |
//!
//! ```
//! use vmo::{Matrix, Options, analyse_cholesky, order_cholesky};
//!
//! // The lower triangle of a path of four unknowns, in compressed rows.
//! let matrix = Matrix::from_csr(4, 4, &[0, 1, 3, 5, 7], &[0, 0, 1, 1, 2, 2, 3])?;
//! let ordering = order_cholesky(&matrix, &Options::default())?;
//! let perm: &[u32] = ordering.row_perm().new_to_old();
//! assert_eq!(perm.len(), 4);
//! assert_eq!(analyse_cholesky(&matrix, ordering.row_perm())?.nnz(), 7);
//! # Ok::<(), vmo::Error>(())
//! ```

#![cfg_attr(not(test), warn(clippy::disallowed_macros, clippy::disallowed_methods))]

// A module imports only from those above it.
mod error;

#[allow(clippy::disallowed_methods)]
mod runtime;

mod kernels;

mod sparse;

mod options;

mod presets;

mod coarsen;

mod layout;

mod separator;

mod symbolic;

mod greedy;

mod matching;

mod dissection;

mod locality;

mod order;

pub mod partition;

mod distributed;

#[cfg(feature = "lu")]
pub mod lu;

#[cfg(feature = "io")]
pub mod io;

mod ffi;

pub use dissection::{Block, Candidate, Method, Ordering};
pub use error::{Error, ErrorKind, Result};
pub use layout::{Clustering, kmeans, lay_out, lay_out_hypergraph};
pub use matching::{Matching, match_diagonal};
pub use num_complex::Complex64;
pub use options::{CutOrder, Form, Objective, Options, Preset};
pub use order::{order_cholesky, order_lu, order_spmv};
// The program reads sizes as the library does. That is not promised to others.
#[doc(hidden)]
pub use runtime::parse_size;
#[cfg(feature = "phases")]
#[doc(hidden)]
pub use runtime::trace;
pub use runtime::{Progress, memory_limit, set_memory_limit};
pub use sparse::{Hypergraph, Index, Layout, MAX_DIMENSION, Matrix, Model, Permutation, Values};
pub use symbolic::{CholeskyAnalysis, analyse_cholesky, count_lu_entries};
