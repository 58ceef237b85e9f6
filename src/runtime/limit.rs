//! The limit that a host may set on the bytes that the library's arrays hold at once.
//!
//! One count serves the whole process. Without a limit or a host's allocator, nothing is counted.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use super::thread_state;
use crate::error::{Error, ErrorKind, Result};

const VARIABLE: &str = "VMO_MEMORY_LIMIT";

/// The limit before the environment has been read. No real one is as large.
const UNREAD: usize = usize::MAX;
const LARGEST: usize = isize::MAX as usize;

static LIMIT: AtomicUsize = AtomicUsize::new(UNREAD);
static HELD: AtomicUsize = AtomicUsize::new(0);

/// Whether the limit stands for a variable that could not be read. A misspelt limit must not pass
/// for none, so it leaves room for nothing, and each refusal says why.
static IS_MISSPELT: AtomicBool = AtomicBool::new(false);

/// Limits the bytes that vmo's arrays hold at once, over all calls and results in this process. A
/// call that would need more fails with [`ErrorKind::OutOfMemory`]. 0 removes the limit.
///
/// The limit starts as `VMO_MEMORY_LIMIT` gives it. Arrays that were made while there was none are
/// not counted, nor is a `Vec` that vmo has returned. A function that returns no `Result` is never
/// refused. The memory itself comes from the program's global allocator.
///
/// ```
/// vmo::set_memory_limit(1 << 20);
/// let error = vmo::Permutation::identity(1 << 20).unwrap_err();
/// assert_eq!(error.kind(), vmo::ErrorKind::OutOfMemory);
/// vmo::set_memory_limit(0);
/// assert!(vmo::Permutation::identity(1 << 20).is_ok());
/// ```
pub fn set_memory_limit(bytes: usize) {
    LIMIT.store(bytes.min(LARGEST), Relaxed);
    IS_MISSPELT.store(false, Relaxed);
}

/// The limit of [`set_memory_limit`], in bytes; 0 if there is none.
#[inline]
pub fn memory_limit() -> usize {
    match LIMIT.load(Relaxed) {
        UNREAD => read_environment(),
        limit => limit,
    }
}

#[cold]
fn read_environment() -> usize {
    let text = std::env::var_os(VARIABLE).filter(|text| !text.is_empty());
    let limit = text.map_or(Ok(0), |text| parse_size(VARIABLE, &text.to_string_lossy()));
    let bytes = *limit.as_ref().unwrap_or(&1);
    // Another thread may have been first, or have set a limit meanwhile.
    let outcome = LIMIT.compare_exchange(UNREAD, bytes, Relaxed, Relaxed);
    if outcome.is_ok() {
        IS_MISSPELT.store(limit.is_err(), Relaxed);
    }
    outcome.err().unwrap_or(bytes)
}

/// The bytes in a size such as `4096`, `1.5G` or `512MiB`. Every unit is a power of 1024, as for
/// Docker and Slurm. Messages call the size `name`.
pub fn parse_size(name: &str, text: &str) -> Result<usize> {
    let lower = text.trim().to_ascii_lowercase();
    let number = lower.trim_end_matches(char::is_alphabetic);
    let unit = &lower[number.len()..];
    let power = match unit.strip_suffix('b').unwrap_or(unit) {
        "" => Some(0),
        "k" | "ki" => Some(1),
        "m" | "mi" => Some(2),
        "g" | "gi" => Some(3),
        "t" | "ti" => Some(4),
        _ => None,
    };
    let number = number.trim_end().parse::<f64>().ok().filter(|&number| number >= 0.0);
    let bytes = number.zip(power).map(|(number, power)| number * 1024f64.powi(power));
    let rule = "must be a size in bytes, such as 500000, 512M or 1.5G";
    let bytes = bytes.ok_or_else(|| Error::refusing(name, format_args!("{text:?}"), rule))?;
    Ok((bytes.ceil() as usize).min(LARGEST))
}

/// Bytes that count against the limit until this is dropped.
#[derive(Debug, Default)]
pub(crate) struct Charge(usize);

impl Charge {
    /// For memory that is not a buffer's. It ends the call if the limit leaves no room.
    pub(crate) fn new(bytes: usize) -> Self {
        if memory_limit() == 0 { Self(0) } else { Self::or_abandon(bytes) }
    }

    /// Outside a call that can fail, the bytes are counted all the same.
    pub(super) fn or_abandon(bytes: usize) -> Self {
        Self::within_limit(bytes).unwrap_or_else(|| {
            thread_state::abandon(refusal(bytes));
            HELD.fetch_add(bytes, Relaxed);
            Self(bytes)
        })
    }

    pub(super) fn within_limit(bytes: usize) -> Option<Self> {
        let limit = Some(memory_limit()).filter(|&limit| limit > 0).unwrap_or(usize::MAX);
        let grown = |held: usize| held.checked_add(bytes).filter(|&sum| sum <= limit);
        (bytes == 0 || HELD.fetch_update(Relaxed, Relaxed, grown).is_ok()).then(|| Self(bytes))
    }

    /// Leaves the bytes counted, for an owner that knows their number and will [`release`] them.
    pub(super) fn keep(self) {
        std::mem::forget(self);
    }
}

pub(super) fn release(bytes: usize) {
    HELD.fetch_sub(bytes, Relaxed);
}

impl Drop for Charge {
    fn drop(&mut self) {
        if self.0 > 0 {
            release(self.0);
        }
    }
}

impl Clone for Charge {
    fn clone(&self) -> Self {
        Self::new(self.0)
    }
}

/// What is counted is no part of a value.
impl PartialEq for Charge {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

#[cold]
fn refusal(bytes: usize) -> Error {
    let misspelt = std::env::var_os(VARIABLE).filter(|_| IS_MISSPELT.load(Relaxed));
    if let Some(Err(error)) = misspelt.map(|text| parse_size(VARIABLE, &text.to_string_lossy())) {
        return error;
    }
    let (limit, held) = (memory_limit(), HELD.load(Relaxed));
    let message = format!(
        "out of memory: no room for {bytes} more bytes beside {held}, under the limit of {limit}"
    );
    Error::new(ErrorKind::OutOfMemory, message)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_read_as_people_write_them() {
        let read = |text| parse_size("size", text).ok();
        let sizes = ["0", " 4096 ", "7b", "2k", "512MiB", "1.5G", "4 GB", "1Ti", "2e3", "0.1"];
        let bytes = [0, 4096, 7, 2 << 10, 512 << 20, 3 << 29, 4 << 30, 1 << 40, 2000, 1];
        assert_eq!(sizes.map(read), bytes.map(Some));
        assert_eq!(read("1e99"), Some(LARGEST));
        assert_eq!(["", "G", "-1", "4X", "1,5G", "inf", "nan", "4 G B", "4é"].map(read), [None; 9]);
    }
}
