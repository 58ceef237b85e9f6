//! The size below which a pivot is only a rounding error, and the error for a column without one.

use super::analysis::FactorPlan;
use crate::error::{Error, ErrorKind};

/// After p eliminations, the rounding errors in a scaled entry are about sqrt(p) times the machine
/// epsilon. A pivot must be this many times larger.
const NOISE_ROUNDINGS: f64 = 4.0;

/// The size up to which a scaled column holds nothing but the errors of `pivots` eliminations.
pub(super) fn negligible(pivots: usize) -> f64 {
    NOISE_ROUNDINGS * f64::EPSILON * (pivots as f64).sqrt()
}

/// The error for a column of the permuted matrix.
pub(super) fn no_pivot(plan: &FactorPlan, col: u32) -> Error {
    let col = plan.cols.new_to_old()[col as usize];
    let message = format!(
        "the matrix is singular to working precision: column {col} (counted from 0) has no pivot"
    );
    Error::new(ErrorKind::Singular, message).at(col as usize)
}
