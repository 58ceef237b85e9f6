//! Sparse matrix orderings and hypergraph partitions, cut from a four-dimensional layout.

mod error;
mod kernels;
mod runtime;

mod sparse;

mod options;

mod layout;

mod split;

mod order;

pub mod partition;

#[cfg(feature = "lu")]
pub mod lu;

#[cfg(feature = "io")]
pub mod io;

mod ffi;

pub use error::{Error, ErrorKind, Result};
pub use layout::*;
pub use num_complex::Complex64;
pub use options::{CutOrder, Form, Objective, Options, Preset};
pub use order::*;
pub use runtime::Progress;
pub use sparse::*;
