//! Byte-order marks, UTF-16, UTF-32 and bare carriage returns, brought to plain lines of bytes.

use std::io::{self, Cursor, Read};

use super::faults::{malformed, read_error};
use super::stream::{Stream, peek, read_some};
use crate::error::Result;

/// Bytes in which the first line break is looked for, and that are decoded at a time.
const WINDOW_BYTES: usize = 1 << 16;

/// The stream as ASCII or a superset of it, with a line feed in each line break.
pub(super) fn decode(stream: Stream<'_>) -> Result<Stream<'_>> {
    let (head, mut stream) = peek(stream, 4)?;
    // Without a mark, the zeros in the first characters tell: every format starts in ASCII.
    let (mark, unit_bytes, big_endian) = match head[..] {
        [0xef, 0xbb, 0xbf, ..] => (3, 1, false),
        [0xff, 0xfe, 0, 0] => (4, 4, false),
        [0, 0, 0xfe, 0xff] => (4, 4, true),
        [0xff, 0xfe, ..] => (2, 2, false),
        [0xfe, 0xff, ..] => (2, 2, true),
        [1..=127, 0, 1..=127, 0] => (0, 2, false),
        [0, 1..=127, 0, 1..=127] => (0, 2, true),
        _ => (0, 1, false),
    };
    stream.read_exact(&mut [0; 4][..mark]).map_err(read_error)?;
    if unit_bytes > 1 {
        stream = Box::new(Wide { stream, unit_bytes, big_endian, decoded: Cursor::default() });
    }
    let (head, stream) = peek(stream, WINDOW_BYTES)?;
    if head.contains(&0) {
        return Err(malformed("this is not a text file: it holds zero bytes"));
    }
    let first_break = head.iter().skip_while(|byte| !b"\r\n".contains(byte));
    let bare = first_break.copied().find(|&byte| byte != b'\r').is_some_and(|byte| byte != b'\n');
    Ok(if bare { Box::new(BareReturns(stream)) } else { stream })
}

/// UTF-16 or UTF-32, read as UTF-8.
struct Wide<'a> {
    stream: Stream<'a>,
    unit_bytes: usize,
    big_endian: bool,
    decoded: Cursor<Vec<u8>>,
}

impl Wide<'_> {
    fn refill(&mut self) -> io::Result<()> {
        let bytes = read_some(&mut self.stream, WINDOW_BYTES)?;
        if !bytes.len().is_multiple_of(self.unit_bytes) {
            return Err(io::Error::new(io::ErrorKind::UnexpectedEof, "it ends within a character"));
        }
        let shift_in = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
        let units = bytes.chunks(self.unit_bytes).map(|bytes| match self.big_endian {
            true => bytes.iter().fold(0, shift_in),
            false => bytes.iter().rev().fold(0, shift_in),
        });
        // A surrogate pair that straddles two windows is replaced. It can only be in a comment.
        let text: String = match self.unit_bytes {
            2 => String::from_utf16_lossy(&units.map(|unit| unit as u16).collect::<Vec<_>>()),
            _ => units.map(|unit| char::from_u32(unit).unwrap_or('\u{fffd}')).collect(),
        };
        self.decoded = Cursor::new(text.into_bytes());
        Ok(())
    }
}

impl Read for Wide<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.decoded.position() == self.decoded.get_ref().len() as u64 {
            self.refill()?;
        }
        self.decoded.read(buffer)
    }
}

/// Text whose lines end in a carriage return alone.
struct BareReturns<'a>(Stream<'a>);

impl Read for BareReturns<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(buffer)?;
        buffer[..count].iter_mut().filter(|byte| **byte == b'\r').for_each(|byte| *byte = b'\n');
        Ok(count)
    }
}

/// A comment for display: UTF-8 if it is that, else Latin-1, and without control characters.
pub(super) fn displayable(bytes: &[u8]) -> String {
    let text = str::from_utf8(bytes)
        .map_or_else(|_| bytes.iter().copied().map(char::from).collect(), String::from);
    text.trim().replace(char::is_control, " ")
}
