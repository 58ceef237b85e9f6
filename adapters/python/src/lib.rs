//! `vmo_sparse._native`, which turns NumPy's arrays into vmo's arguments and back.
//!
//! The Python code beside it is the public interface. That code has already brought each array to
//! the type and the layout that are named here. `_native.pyi` states the signatures.

mod arrays;
mod call;
mod options;
mod orderings;
mod partitions;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::options::{Options, memory_limit, set_memory_limit};
    #[pymodule_export]
    use crate::orderings::{analyse_cholesky, count_lu_entries, match_diagonal, order};
    #[pymodule_export]
    use crate::partitions::{lay_out, measure_partition, partition};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
