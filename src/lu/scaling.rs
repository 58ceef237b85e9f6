//! Equilibration of the diagonal blocks: R A C, with R and C diagonal.
//!
//! Their entries are powers of two, so scaling rounds nothing. Afterwards the largest entry of each row
//! and column lies between 1 and 2, unless that takes a factor outside the range of doubles. The pivot
//! threshold and the test for singularity rely on this. It takes two passes over the entries.

use super::arrowheads::Arrowheads;
use super::scalar::Scalar;
use crate::runtime::{Buffer, buffer};

/// The largest exponent whose power of two, and the reciprocal of that, are normal doubles.
const EXPONENT_LIMIT: i32 = 1022;

/// A matching's scalings are dropped for a block whose columns they spread over more factors of
/// two than this: the scaled solution would be in danger of overflowing.
const WIDEST_SPREAD: f64 = 600.0;

/// A factor for each row and column of the permuted matrix.
#[derive(Clone, Debug)]
pub(super) struct Scaling {
    pub(super) rows: Buffer<f64>,
    pub(super) cols: Buffer<f64>,
}

impl Scaling {
    /// Starts from the columns' `exponents`, brings each row's largest entry to between 1 and 2,
    /// and then each column's. For the values that a matching saw, its exponents bring back all of
    /// its scalings; for other values they are a first guess.
    pub(super) fn new<T: Scalar>(arrowheads: &Arrowheads, values: &[T], exponents: &[i32]) -> Self {
        let entries = arrowheads.inside().iter().filter_map(|entry| {
            let size = values[entry.at].size();
            let exponent = (size.to_bits() >> 52) as i32 - 1023;
            (size > 0.0).then_some((entry.row as usize, entry.col as usize, exponent))
        });
        let mut rows = buffer![EXPONENT_LIMIT; exponents.len()];
        let mut cols = rows.clone();
        for (row, col, exponent) in entries.clone() {
            rows[row] = rows[row].min(-exponent - exponents[col]).max(-EXPONENT_LIMIT);
        }
        for (row, col, exponent) in entries {
            cols[col] = cols[col].min(-exponent - rows[row]).max(-EXPONENT_LIMIT);
        }
        let power = |exponent: i32| f64::from_bits(((exponent + 1023) as u64) << 52);
        let [rows, cols] = [rows, cols].map(|side| side.into_iter().map(power).collect());
        Self { rows, cols }
    }
}

/// Rounds the base-2 logarithms of one block's column scalings, centred on zero.
pub(super) fn centred_exponents(
    logs: impl Iterator<Item = f64> + Clone,
) -> impl Iterator<Item = i32> {
    let low = logs.clone().fold(f64::MAX, f64::min);
    let spread = logs.clone().fold(low, f64::max) - low;
    logs.map(
        move |log| {
            if spread > WIDEST_SPREAD { 0 } else { (log - low + 0.5) as i32 - spread as i32 / 2 }
        },
    )
}
