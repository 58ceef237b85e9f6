//! The size below which a pivot is only a rounding error, and the error for a column without one.

use super::analysis::Plan;
use crate::error::{Error, ErrorKind};

/// Roundings of a scaled entry that a pivot must exceed, for the root of each pivot before it.
const NOISE_ROUNDINGS: f64 = 4.0;

/// The size up to which a scaled column holds nothing but the errors of `pivots` eliminations.
pub(super) fn negligible(pivots: usize) -> f64 {
    NOISE_ROUNDINGS * f64::EPSILON * (pivots as f64).sqrt()
}

/// The error for a column of the permuted matrix.
pub(super) fn no_pivot(plan: &Plan, col: u32) -> Error {
    let col = plan.cols.new_to_old()[col as usize];
    let message = format!(
        "the matrix is singular to working precision: column {col} (counted from 0) has no pivot"
    );
    Error::new(ErrorKind::Singular, message).at(col as usize)
}
