//! What a factorisation would hold under a given order, counted exactly without its values.

mod cholesky;
mod cost;
mod lu;

pub use cholesky::{CholeskyAnalysis, analyse_cholesky};
pub(crate) use cholesky::{count_columns, elimination_tree};
pub(crate) use cost::Cost;
pub use lu::count_lu_entries;
pub(crate) use lu::{STEPS_PER_CHECK, lu_entries};
