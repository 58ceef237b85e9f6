//! Counts a file's bytes as stored and as decompressed, and bounds the one by the other.

use std::io::{self, Read};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::limits::{Limits, exceeded};
use crate::runtime::{Context, poll};

/// One for each file, so that its layers and members share one allowance.
pub(super) struct Meter {
    pub(super) limits: Limits,
    stored: AtomicU64,
    expanded: AtomicU64,
}

impl Meter {
    pub(super) fn new(limits: Limits) -> Self {
        Self { limits, stored: AtomicU64::new(0), expanded: AtomicU64::new(0) }
    }

    /// The bytes of a file of `size`, as they are stored. Reading them reports progress.
    pub(super) fn stored(&self, bytes: impl Read, size: Option<u64>, call: &Context) -> impl Read {
        CountingReader(bytes, move |count| {
            call.check().map_err(io::Error::other)?;
            self.stored.fetch_add(count, Relaxed);
            if let Some(size) = size {
                call.advance(count as f64 / size.max(1) as f64);
            }
            Ok(())
        })
    }

    /// The output of a decompressor.
    pub(super) fn expanded(&self, bytes: impl Read) -> impl Read {
        CountingReader(bytes, move |count| {
            poll();
            let given = self.expanded.fetch_add(count, Relaxed) + count;
            let taken = self.stored.load(Relaxed);
            let Limits { max_expansion, free_expansion_bytes, .. } = self.limits;
            if given.saturating_sub(free_expansion_bytes) > taken.saturating_mul(max_expansion) {
                let what = format!("{taken} compressed bytes expand to {given} or more");
                return Err(io::Error::other(exceeded(what, "max-expansion", max_expansion)));
            }
            Ok(())
        })
    }
}

/// A stream, and what is told the length of each read.
struct CountingReader<R, F>(R, F);

impl<R: Read, F: Fn(u64) -> io::Result<()>> Read for CountingReader<R, F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(buffer)?;
        self.1(count as u64).map(|()| count)
    }
}
