//! Streams of bytes, read into buffers.

use std::io::{self, Cursor, Read};

use super::faults::read_error;
use crate::error::Result;
use crate::runtime::Buffer;

/// The most that bzip2 allocates, which is when it compresses. It aborts if it cannot.
pub(super) const BZIP2_BYTES: usize = 8 << 20;

pub(super) type Stream<'a> = Box<dyn Read + Send + 'a>;

/// Up to `count` bytes from the start of a stream, and the stream with those put back.
pub(super) fn peek(mut stream: Stream<'_>, count: usize) -> Result<(Buffer<u8>, Stream<'_>)> {
    let head = read_some(&mut stream, count).map_err(read_error)?;
    Ok((head.clone(), Box::new(Cursor::new(head.into_vec()).chain(stream))))
}

/// The next `count` bytes, or all that are left.
pub(super) fn read_some(stream: &mut impl Read, count: usize) -> io::Result<Buffer<u8>> {
    let mut bytes = Buffer::new();
    read_more(stream, count, &mut bytes).map(|_| bytes)
}

/// All that is left of a stream.
pub(super) fn read_all(mut stream: impl Read) -> Result<Buffer<u8>> {
    let mut bytes = Buffer::new();
    // Each read asks for as much again, so that many small members take little room.
    while let count = bytes.len().max(1 << 8)
        && read_more(&mut stream, count, &mut bytes).map_err(read_error)? == count
    {}
    Ok(bytes)
}

/// Appends the next `count` bytes, or all that are left, and says how many those were.
pub(super) fn read_more(
    stream: &mut impl Read,
    count: usize,
    bytes: &mut Buffer<u8>,
) -> io::Result<usize> {
    // With a byte to spare, the standard library finds the end without asking for room itself.
    bytes.reserve(count + 1);
    let mut room = std::mem::take(bytes).into_vec();
    let read = stream.take(count as u64).read_to_end(&mut room);
    *bytes = room.into();
    read
}
