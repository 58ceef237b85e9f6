//! What a product would cost in a given order, from two simulated caches.
//!
//! Only x is simulated: the matrix and y are read in sequence under any order. The caches are fully
//! associative and first in, first out, so a line is present if few enough have entered since it did.
//! The slowdown is 1 + (the cost of the misses) / (the entries), over a sample of bounded size.

use crate::runtime::{buffer, poll};
use crate::sparse::Matrix;

/// Doubles in a cache line.
const LINE: usize = 8;
/// The lines of x that the first and the second cache hold: 24 KB and 512 KB.
const CAPACITIES: [u32; 2] = [384, 8192];
/// What a miss in each costs, beside 1 for an entry. Misses overlap, so this is far below latency.
const MISS_COSTS: [f64; 2] = [0.4, 2.0];
/// What a miss in the second cache adds when no other is under way to share the wait.
const LONE_MISS_COST: f64 = 20.0;
/// The entries that the processor runs ahead of a miss.
const OVERLAP: u32 = 32;
/// The sample is this many stretches of consecutive rows, evenly spaced.
const STRETCHES: usize = 8;
/// The most entries in a stretch. Longer ones make the cold start count for less.
const STRETCH_ENTRIES: usize = 1 << 16;

/// The time of a product, over that of one that never waits for x. `old_row` gives the row in each
/// place, and `new_col` the place of each column.
pub(super) fn slowdown(
    matrix: &Matrix<'_>,
    old_row: impl Fn(usize) -> usize,
    new_col: impl Fn(u32) -> u32,
) -> f64 {
    let lines = matrix.cols().div_ceil(LINE);
    // For each line, the clock of each cache when it entered; a spare line stands at either end.
    let mut entered = buffer![[0u32; 2]; lines + 2];
    // Products are repeated, so an x that fits a cache is there from the start.
    let mut clocks =
        CAPACITIES.map(|capacity| if lines <= capacity as usize { 0 } else { capacity });
    let (mut entries, mut waits) = (0, [0u32; 2]);
    let (mut lone_waits, mut last_wait) = (0, 0);
    for stretch in 0..STRETCHES {
        poll();
        let start = |stretch| (matrix.rows() as u64 * stretch as u64 / STRETCHES as u64) as usize;
        let rows = (start(stretch)..start(stretch + 1)).map(|row| matrix.row(old_row(row)));
        rows.flatten().take(STRETCH_ENTRIES).for_each(|&col| {
            let line = new_col(col) as usize / LINE + 1;
            let is_absent = |stamps: [u32; 2], cache: usize, clocks: [u32; 2]| {
                clocks[cache] - stamps[cache] >= CAPACITIES[cache]
            };
            entries += 1;
            if !is_absent(entered[line], 0, clocks) {
                return;
            }
            // The processor fetches ahead of a stream, in either direction.
            let is_surprise =
                is_absent(entered[line - 1], 0, clocks) & is_absent(entered[line + 1], 0, clocks);
            if is_surprise && is_absent(entered[line], 1, clocks) && entries - last_wait > OVERLAP {
                (lone_waits, last_wait) = (lone_waits + 1, entries);
            }
            for cache in 0..2 {
                if is_absent(entered[line], cache, clocks) {
                    clocks[cache] += 1;
                    entered[line][cache] = clocks[cache];
                    waits[cache] += u32::from(is_surprise);
                }
            }
        });
    }
    let waiting = MISS_COSTS[0] * f64::from(waits[0])
        + MISS_COSTS[1] * f64::from(waits[1])
        + LONE_MISS_COST * f64::from(lone_waits);
    1.0 + waiting / f64::from(entries.max(1))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sparse::Lists;

    /// The slowdown of a diagonal matrix whose columns are renamed.
    fn of_diagonal(len: usize, new_col: impl Fn(u32) -> u32) -> f64 {
        let diagonal = Lists::build(len, |row, items| items.push(row as u32));
        slowdown(&Matrix::from_lists(len, diagonal), |row| row, new_col)
    }

    #[test]
    fn streams_are_free_and_jumps_cost_the_caches_that_x_outgrows() {
        let jump =
            |len: u32| move |col| (crate::runtime::mix(u64::from(col)) % u64::from(len)) as u32;
        assert!(of_diagonal(1 << 20, |col| col) < 1.001);
        assert!(of_diagonal(1 << 20, |col| (1 << 20) - 1 - col) < 1.001);
        assert_eq!(of_diagonal(2000, jump(2000)), 1.0);
        assert!((1.3..=1.4).contains(&of_diagonal(60_000, jump(60_000))));
        assert!((3.0..=4.1).contains(&of_diagonal(1 << 20, jump(1 << 20))));
    }
}
