//! Nearly optimal prices for an assignment, by the auction algorithm with epsilon-scaling (Bertsekas,
//! Ann. Oper. Res. 14, 1988).
//!
//! A free row takes the column of least cost less price, and makes it dearer by its lead on the next
//! best plus a step. So each matched row stays within a step of its best column. The steps shrink
//! from round to round, and a round makes at most a fixed number of bids for each row.
//!
//! Rows bid in batches, in parallel and against the same prices, and the bids are then taken in
//! order. Other columns only get dearer meanwhile, so a bid that still beats its own column's price
//! by a step keeps that invariant. Any other row bids again.

use std::collections::VecDeque;

use super::costs::{STEPS_PER_OCTAVE, allowed};
use super::hopcroft_karp::Mates;
use crate::error::Result;
use crate::kernels::prefetch;
use crate::runtime::{Buffer, Context, par, phase};
use crate::sparse::{Matrix, NONE};

/// The least that a bid adds in each round. More rounds leave shorter searches to do afterwards.
const STEPS: [i64; 6] = [OCTAVE, OCTAVE >> 3, OCTAVE >> 6, OCTAVE >> 9, OCTAVE >> 12, OCTAVE >> 15];
const OCTAVE: i64 = STEPS_PER_OCTAVE as i64;

/// The most that a bid adds beyond its step. Larger bids would spread the scalings for nothing.
const HIGHEST_BID: i64 = 8 * OCTAVE;

/// A round ends with one row in this many still free: the last few would take most of the bids.
const ROWS_PER_STRAGGLER: usize = 4096;
/// But no more than this many are left, since each needs a long search afterwards, on one thread.
const MOST_STRAGGLERS: usize = 32;

/// A round also ends after this many bids a row, since not every row may have a mate to find.
const BIDS_PER_ROW: usize = 16;

/// The most rows that bid against the same prices, and those of one task.
const BATCH: usize = 1 << 15;
const BIDS_PER_TASK: usize = 512;
/// How many bids ahead each link in the chain from a row to its prices is asked for.
const LOOK_AHEAD: usize = 6;

/// The price that a row offers for a column. A row without a column to buy names [`NONE`].
#[derive(Clone, Copy, bytemuck::Zeroable)]
struct Bid {
    row: u32,
    col: u32,
    price: i64,
}

/// Improves the columns' `prices`, at which `mates` are each row's cheapest columns. A bid lowers a price,
/// because a row pays the cost less the price.
pub(super) fn auction(
    matrix: &Matrix<'_>,
    costs: &[i32],
    mut mates: Mates,
    mut prices: Buffer<i64>,
    context: &Context,
) -> Result<Buffer<i64>> {
    let _phase = phase("auction");
    let stragglers = (matrix.rows() / ROWS_PER_STRAGGLER).min(MOST_STRAGGLERS);
    for step in STEPS {
        let outpriced = par::select(matrix.rows(), |row| {
            let mate = mates.col_of_row[row];
            let net = |(col, cost): (u32, i64)| cost - prices[col as usize];
            let own = allowed(matrix, costs, row).find(|entry| entry.0 == mate).map(net);
            own.is_some_and(|own| allowed(matrix, costs, row).any(|entry| net(entry) + step < own))
        });
        for row in outpriced {
            let mate = std::mem::replace(&mut mates.col_of_row[row as usize], NONE);
            mates.row_of_col[mate as usize] = NONE;
        }
        let mut bidders = VecDeque::from(mates.free_rows().into_vec());
        let (mut allowance, mut batch) = (BIDS_PER_ROW * matrix.rows(), Buffer::new());
        while allowance > 0 && bidders.len() > stragglers {
            context.check()?;
            batch.clear();
            batch.extend(bidders.drain(..bidders.len().min(BATCH)));
            allowance = allowance.saturating_sub(batch.len());
            let bids = par::tabulate_ranges(batch.len(), BIDS_PER_TASK, |range, bids| {
                make_bids(matrix, costs, (&prices, step), &batch[range], bids);
            });
            for (at, &Bid { row, col, price }) in bids.iter().enumerate() {
                if let Some(ahead) = bids.get(at + 2 * LOOK_AHEAD) {
                    prefetch(&prices, ahead.col as usize);
                    prefetch(&mates.row_of_col, ahead.col as usize);
                }
                let Some(asked) = prices.get_mut(col as usize) else { continue };
                if price > *asked - step {
                    bidders.push_back(row);
                    continue;
                }
                *asked = price;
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

fn make_bids(
    matrix: &Matrix<'_>,
    costs: &[i32],
    (prices, step): (&[i64], i64),
    rows: &[u32],
    bids: &mut [Bid],
) {
    for (at, (&row, bid)) in rows.iter().zip(bids).enumerate() {
        let ahead = |links: usize| rows.get(at + links * LOOK_AHEAD).map(|&row| row as usize);
        if let (Some(near), Some(middle), Some(far)) = (ahead(1), ahead(2), ahead(3)) {
            prefetch(matrix.row_ptr(), far);
            for end in [matrix.row_ptr()[middle], matrix.row_ptr()[middle + 1]] {
                prefetch(matrix.col_idx(), end);
                prefetch(costs, end);
            }
            matrix.row(near).iter().for_each(|&col| prefetch(prices, col as usize));
        }
        let (col, price) = cheapest_column(matrix, costs, prices, row)
            .map_or((NONE, 0), |(col, lead)| {
                (col, prices[col as usize] - lead.min(HIGHEST_BID) - step)
            });
        *bid = Bid { row, col, price };
    }
}

/// A row's cheapest column, and its lead on the next.
#[inline]
fn cheapest_column(
    matrix: &Matrix<'_>,
    costs: &[i32],
    prices: &[i64],
    row: u32,
) -> Option<(u32, i64)> {
    let (mut best, mut least, mut second) = (NONE, i64::MAX, i64::MAX);
    for (col, cost) in allowed(matrix, costs, row as usize) {
        let net = cost - prices[col as usize];
        second = second.min(net.max(least));
        best = if net < least { col } else { best };
        least = least.min(net);
    }
    (best != NONE).then(|| (best, second.saturating_sub(least)))
}
