//! Brings rows of equal length together.
//!
//! The end of a row's loop is mispredicted whenever its length is a surprise, which costs as much as
//! several entries. Rows move only within short windows, so x is still read in streams. A
//! counting sort of each window takes time linear in the rows.

use crate::runtime::{Buffer, buffer, mix, par, poll_at};
use crate::sparse::Matrix;

/// Rows that are sorted together. More leave fewer changes of length, and scatter the reads of x.
const WINDOW: usize = 128;
/// A window is sorted if that saves a change of length for every this many rows.
const ROWS_PER_SAVED_CHANGE: usize = 8;
/// From this length on, one misprediction is lost in the row's own time.
const LONG: usize = 63;

/// What a misprediction costs, beside 1 for an entry.
const SURPRISE_COST: f64 = 10.0;
/// Sorting must save a surprise for every this many rows, to repay the reads that it scatters.
/// The margin is wide because real predictors learn longer patterns than the simulated one.
const ROWS_PER_SAVED_SURPRISE: usize = 10;
/// The simulated predictor guesses a length from this many before it, and remembers this many guesses.
const HISTORY: u32 = 7;
const GUESSES: usize = 4096;
/// The predictor sees this many stretches of at most this many rows, evenly spaced.
const STRETCHES: usize = 4;
const STRETCH_ROWS: usize = 64 * WINDOW;

/// What the lengths of the rows will cost in some order.
#[derive(Clone, Copy)]
pub(crate) struct Forecast {
    /// Whether [`group_by_length`] helps. It does not where lengths follow a pattern that repeats.
    pub(crate) is_worth_grouping: bool,
    /// The time lost to mispredictions, with grouping if it helps, over that of the entries.
    pub(crate) delay: f64,
}

impl Forecast {
    pub(crate) fn of(matrix: &Matrix<'_>, rows: &[u32]) -> Self {
        let spacing = rows.len().div_ceil(STRETCHES).max(STRETCH_ROWS);
        let stretches = rows.chunks(spacing).map(|rows| &rows[..rows.len().min(STRETCH_ROWS)]);
        let mut sample = stretches.collect::<Buffer<_>>().concat();
        let plain = surprises(matrix, &sample);
        group_by_length(matrix, &mut sample);
        let grouped = surprises(matrix, &sample);
        let is_worth_grouping =
            plain.saturating_sub(grouped) * ROWS_PER_SAVED_SURPRISE > sample.len();
        let rate =
            if is_worth_grouping { grouped } else { plain } as f64 / sample.len().max(1) as f64;
        let delay = SURPRISE_COST * rate * rows.len() as f64 / matrix.entries().max(1) as f64;
        Self { is_worth_grouping, delay }
    }
}

/// The rows whose length is not the one that last followed the same history, or for a new history
/// that of the row before.
fn surprises(matrix: &Matrix<'_>, rows: &[u32]) -> usize {
    // A history has a byte for each length, the latest lowest. A guess is a history one longer.
    let (mut guesses, mut history, mut count) = (buffer![0u64; GUESSES], 0u64, 0);
    for (step, &row) in rows.iter().enumerate() {
        poll_at(step);
        let length = matrix.span(row as usize).len().min(LONG) as u8;
        let guess = &mut guesses[mix(history) as usize % GUESSES];
        let expected = std::hint::select_unpredictable(*guess >> 8 == history, *guess, history);
        count += usize::from(expected as u8 != length);
        *guess = history << 8 | u64::from(length);
        history = *guess & ((1 << (8 * HISTORY)) - 1);
    }
    count
}

/// Sorts each window of `rows` by length, rising and falling in turn, unless it is regular already.
pub(crate) fn group_by_length(matrix: &Matrix<'_>, rows: &mut [u32]) {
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
