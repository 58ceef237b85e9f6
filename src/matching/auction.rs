//! Nearly optimal prices for an assignment, by Bertsekas's auction with ever smaller steps.

use std::collections::VecDeque;

use super::costs::{STEPS_PER_OCTAVE, allowed};
use super::hopcroft_karp::Mates;
use crate::error::Result;
use crate::runtime::{Buffer, Context, phase, poll_at};
use crate::sparse::{Matrix, NONE};

/// The least that a bid adds in each round. More rounds leave shorter searches to do afterwards.
const STEPS: [i64; 6] = [OCTAVE, OCTAVE >> 3, OCTAVE >> 6, OCTAVE >> 9, OCTAVE >> 12, OCTAVE >> 15];
const OCTAVE: i64 = STEPS_PER_OCTAVE as i64;

/// The most that a bid adds beyond its step. Larger bids would spread the scalings for nothing.
const HIGHEST_BID: i64 = 8 * OCTAVE;

/// A round ends with one row in this many still free: the last few would take most of the bids.
const ROWS_PER_STRAGGLER: usize = 4096;

/// A round also ends after this many bids a row, since not every row may have a mate to find.
const BIDS_PER_ROW: usize = 16;

/// Improves the columns' `prices`, at which `mates` are each row's best buy. A bid lowers a price,
/// because a row pays the cost less the price.
pub(super) fn auction(
    matrix: &Matrix<'_>,
    costs: &[i32],
    mut mates: Mates,
    mut prices: Buffer<i64>,
    context: &Context,
) -> Result<Buffer<i64>> {
    let _phase = phase("auction");
    for step in STEPS {
        for row in 0..matrix.rows() {
            poll_at(row);
            let mate = mates.col_of_row[row];
            if mate != NONE {
                let net = |(col, cost): (u32, i64)| cost - prices[col as usize];
                let own = allowed(matrix, costs, row).find(|entry| entry.0 == mate).map_or(0, net);
                if allowed(matrix, costs, row).any(|entry| net(entry) + step < own) {
                    (mates.col_of_row[row], mates.row_of_col[mate as usize]) = (NONE, NONE);
                }
            }
        }
        let mut bidders = VecDeque::from(mates.free_rows().into_vec());
        for _ in 0..BIDS_PER_ROW {
            context.check()?;
            for bid in 0..matrix.rows() {
                poll_at(bid);
                if bidders.len() <= matrix.rows() / ROWS_PER_STRAGGLER {
                    break;
                }
                let Some(row) = bidders.pop_front() else { break };
                let Some((col, lead)) = best_buy(matrix, costs, &prices, row) else { continue };
                prices[col as usize] -= lead.min(HIGHEST_BID) + step;
                let outbid = mates.row_of_col[col as usize];
                if outbid != NONE {
                    mates.col_of_row[outbid as usize] = NONE;
                    bidders.push_back(outbid);
                }
                mates.pair(row, col);
            }
        }
    }
    Ok(prices)
}

/// A row's cheapest column, and its lead on the next.
#[inline]
fn best_buy(matrix: &Matrix<'_>, costs: &[i32], prices: &[i64], row: u32) -> Option<(u32, i64)> {
    let (mut best, mut least, mut second) = (NONE, i64::MAX, i64::MAX);
    for (col, cost) in allowed(matrix, costs, row as usize) {
        let net = cost - prices[col as usize];
        second = second.min(net.max(least));
        best = if net < least { col } else { best };
        least = least.min(net);
    }
    (best != NONE).then(|| (best, second.saturating_sub(least)))
}
