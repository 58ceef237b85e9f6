//! What a factorisation would hold under a given order, counted exactly without its values.

mod cholesky;
mod lu;

pub(crate) use cholesky::count_columns;
pub use cholesky::{CholeskyAnalysis, analyse_cholesky};
pub use lu::count_lu_entries;
pub(crate) use lu::{STEPS_PER_CHECK, lu_entries};
