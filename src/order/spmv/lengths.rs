//! Brings rows of equal length together.
//!
//! The end of a row's loop is mispredicted whenever its length is a surprise, which costs as much as
//! several entries. Rows move only within short windows, so x is still read in streams.

use crate::runtime::par;
use crate::sparse::Matrix;

/// Rows that are sorted together. More leave fewer changes of length, and scatter the reads of x.
const WINDOW: usize = 128;
/// A window is sorted if that saves a change of length for every this many rows.
const ROWS_PER_SAVED_CHANGE: usize = 8;
/// From this length on, one misprediction is lost in the row's own time.
const LONG: usize = 63;

/// Sorts each window of `rows` by length, rising and falling in turn, unless it is regular already.
pub(super) fn group_by_length(matrix: &Matrix<'_>, rows: &mut [u32]) {
    par::map_chunks(rows, 32 * WINDOW, |_, rows| {
        for (index, window) in rows.chunks_mut(WINDOW).enumerate() {
            sort_window(matrix, window, index % 2 == 1);
        }
    });
}

fn sort_window(matrix: &Matrix<'_>, rows: &mut [u32], is_falling: bool) {
    let (mut keys, mut given) = ([0u8; WINDOW], [0; WINDOW]);
    let (keys, given) = (&mut keys[..rows.len()], &mut given[..rows.len()]);
    for (key, &row) in keys.iter_mut().zip(&*rows) {
        let length = matrix.span(row as usize).len().min(LONG);
        *key = if is_falling { LONG - length } else { length } as u8;
    }
    let changes = keys.windows(2).filter(|pair| pair[0] != pair[1]).count();
    let distinct = keys.iter().fold(0u64, |seen, &key| seen | 1 << key).count_ones() as usize;
    if (changes + 1 - distinct) * ROWS_PER_SAVED_CHANGE < rows.len() {
        return;
    }
    let mut starts = [0; LONG + 2];
    keys.iter().for_each(|&key| starts[usize::from(key) + 1] += 1);
    for key in 1..starts.len() {
        starts[key] += starts[key - 1];
    }
    given.copy_from_slice(rows);
    for (&key, &row) in keys.iter().zip(&*given) {
        rows[starts[usize::from(key)]] = row;
        starts[usize::from(key)] += 1;
    }
}
