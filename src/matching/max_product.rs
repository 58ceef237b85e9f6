//! The matching of largest product, and the scalings that come with it (Duff and Koster, SIMAX 22, 2001).
//!
//! Under the costs -log2 |a(i, j)| it is a cheapest assignment. With that assignment's prices u and v,
//! |a(i, j)| 2^(u(i) + v(j)) is at most 1, and is 1 on the matching.

use std::f64::consts::{LOG2_E, SQRT_2};

use super::assignment::Assignment;
use super::costs::{FORBIDDEN, STEPS_PER_OCTAVE};
use super::hopcroft_karp::Mates;
use super::moduli::modulus;
use crate::error::Result;
use crate::runtime::{Buffer, Context, buffer, par};
use crate::sparse::{Matrix, Values};

/// Returns the matching and the base-2 logarithms of the column scalings. Once each row is
/// scaled to a largest entry of 1 too, the entries of a perfect matching are those largest ones.
pub(super) fn max_product_matching(
    matrix: &Matrix<'_>,
    context: &Context,
) -> Result<(Mates, Buffer<f64>)> {
    if diagonal_leads_every_row(matrix) {
        return Ok((Mates::identity(matrix.rows()), buffer![0.0; matrix.cols()]));
    }
    let mut costs = match matrix.values() {
        // Without a branch on the kind of value, this loop is vectorised.
        Values::Real(values) => par::convert(values, |value| cost(value.abs())),
        _ => par::tabulate(matrix.entries(), |at| cost(modulus(matrix, at))),
    };
    let Assignment { mut mates, col_prices, .. } = Assignment::cheapest(matrix, &costs, context)?;
    if mates.size() < matrix.rows().min(matrix.cols()) && costs.contains(&FORBIDDEN) {
        // Only stored zeros can add to the matching now: take as few of them as possible.
        costs.iter_mut().for_each(|cost| *cost = i32::from(*cost == FORBIDDEN));
        mates = Assignment::grown(mates, matrix, &costs, context)?.mates;
    }
    Ok((mates, par::convert(&col_prices, |price| price as f64 / STEPS_PER_OCTAVE)))
}

fn diagonal_leads_every_row(matrix: &Matrix<'_>) -> bool {
    let leads = |row: usize| {
        let place = matrix.row(row).iter().position(|&col| col as usize == row);
        let diagonal = place.map_or(0.0, |place| modulus(matrix, matrix.row_ptr()[row] + place));
        diagonal > 0.0 && matrix.span(row).all(|at| modulus(matrix, at) <= diagonal)
    };
    matrix.rows() == matrix.cols() && par::all(matrix.rows(), leads)
}

#[inline(always)]
fn cost(modulus: f64) -> i32 {
    // Adding this leaves the nearest integer in the low bits.
    const ROUNDER: f64 = (3u64 << 51) as f64;
    let rounded = (ROUNDER - log2(modulus) * STEPS_PER_OCTAVE).to_bits() as i32;
    if modulus == 0.0 { FORBIDDEN } else { rounded }
}

/// The logarithm of a positive number to nine places, by the series of 2 atanh((m - 1) / (m + 1)).
/// The system's own may round differently from one processor to the next.
#[inline(always)]
pub(super) fn log2(x: f64) -> f64 {
    const MANTISSA: u64 = (1 << 52) - 1;
    let (x, bias) = if x < f64::MIN_POSITIVE { (x * (1u64 << 54) as f64, 1077) } else { (x, 1023) };
    let exponent = f64::from((x.to_bits() >> 52) as i32 - bias);
    let mantissa = f64::from_bits(x.to_bits() & MANTISSA | 1f64.to_bits());
    let s = (mantissa - SQRT_2) / (mantissa + SQRT_2);
    let series = [9.0, 7.0, 5.0, 3.0, 1.0].iter().fold(0.0, |sum, odd| sum * (s * s) + 1.0 / odd);
    exponent + 0.5 + 2.0 * LOG2_E * s * series
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn logarithms_hold_over_the_whole_range() {
        for x in [5e-324, 3e-310, f64::MIN_POSITIVE, 1e-9, 0.999, 1.0, 1.5, 1.999, 7e200, f64::MAX]
        {
            assert!((log2(x) - x.log2()).abs() < 1e-8, "{x}");
            assert_ne!(cost(x), FORBIDDEN);
        }
    }
}
