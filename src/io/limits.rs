//! How much a file may ask of its reader.

use crate::error::{Error, ErrorKind, Result};
use crate::sparse::check_dimension;

/// Bounds that keep the memory a file takes in proportion to its size. Each can be raised.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The most entries that a file may declare or hold: 20,000,000,000.
    pub max_entries: u64,
    /// The most rows or columns beyond what a file's entries can reach, and the most zeros in
    /// vectors that are stored sparsely: 10,000,000.
    pub max_empty: u64,
    /// The longest line, in bytes: 128 MiB.
    pub max_line_bytes: u64,
    /// How many times its own size a compressed file may grow to, and how many entries each index
    /// of an elemental pattern may stand for: 200.
    pub max_expansion: u64,
    /// The decompressed bytes that do not count against [`max_expansion`](Self::max_expansion):
    /// 32 MiB. Raise it for a long list of one number, which compresses without bound.
    pub free_expansion_bytes: u64,
}

/// No limit is raised past this, so that sums and small multiples of counts cannot overflow, and
/// a Harwell-Boeing pointer is exact in double precision.
const MOST_ENTRIES: u64 = (usize::MAX >> if usize::BITS == 64 { 11 } else { 3 }) as u64;

impl Limits {
    /// The limits that apply unless they are changed.
    pub const DEFAULT: Self = Self {
        max_entries: 20_000_000_000,
        max_empty: 10_000_000,
        max_line_bytes: 128 << 20,
        max_expansion: 200,
        free_expansion_bytes: 32 << 20,
    };

    /// Checks the sizes of a matrix, and that `entries` entries leave not too many rows or columns
    /// empty.
    pub(super) fn check_shape(&self, rows: u64, cols: u64, entries: u64) -> Result<()> {
        self.check_entries(entries)?;
        for (name, size) in [("rows", rows), ("columns", cols)] {
            check_dimension(name, usize::try_from(size).unwrap_or(usize::MAX))?;
            // An entry of a symmetric file reaches two rows.
            self.check_empty(size.saturating_sub(entries.saturating_mul(2)), name)?;
        }
        Ok(())
    }

    pub(super) fn check_entries(&self, entries: u64) -> Result<()> {
        let what = || format!("there are {entries} entries");
        if entries > self.max_entries {
            return Err(exceeded(what(), "max-entries", self.max_entries));
        }
        if entries > MOST_ENTRIES {
            return Err(Error::new(ErrorKind::TooLarge, what() + ", more than any memory holds"));
        }
        Ok(())
    }

    pub(super) fn check_empty(&self, count: u64, things: &str) -> Result<()> {
        if count <= self.max_empty {
            return Ok(());
        }
        Err(exceeded(format!("{count} {things} or more are empty"), "max-empty", self.max_empty))
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::DEFAULT
    }
}

pub(super) fn exceeded(what: String, limit: &str, value: u64) -> Error {
    let message = format!("{what}, past the limit {limit} of {value}, which can be raised");
    Error::new(ErrorKind::TooLarge, message).about(limit)
}
