//! From a file or a stream to its text: decompression, with a guard on how far it expands.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::archive;
use super::faults::{malformed, read_error, within};
use super::limits::{Limits, exceeded};
use super::options::ReadOptions;
use super::stream::{BZIP2_BYTES, Stream, peek};
use super::text::Text;
use crate::error::Result;
use crate::runtime::{self, Buffer, Context, memory};

/// Layers of compression that are undone. A browser can add one to a file that has one.
const MAX_LAYERS: usize = 2;

/// File bytes that take about as long to parse as one unit of the runtime's work.
const BYTES_PER_WORK: u64 = 8;

/// What a stream of unknown length counts as, in choosing how many threads to start.
const ASSUMED_STREAM_BYTES: u64 = 8 << 20;

/// Containers that are recognised only to say what they are.
const FOREIGN: [(&[u8], &str); 5] = [
    (b"\xfd7zXZ\0", "an xz file; unpack it first"),
    (b"\x28\xb5\x2f\xfd", "a Zstandard file; unpack it first"),
    (b"PK\x03\x04", "a zip archive or a spreadsheet; unpack it, or save it as text"),
    (b"\x1f\x9d", "a .Z file; unpack it first"),
    (b"MATLAB ", "a MATLAB file; save or download the matrix in Matrix Market format"),
];

/// Bytes to read, with a name for messages.
pub struct Input<'a> {
    name: String,
    bytes: Stream<'a>,
    size: Option<u64>,
}

impl std::fmt::Debug for Input<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Input").field(&self.name).finish()
    }
}

impl<'a> Input<'a> {
    /// Opens a file.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let name = path.as_ref().display().to_string();
        let file = File::open(path).map_err(|error| within(&name, read_error(error)))?;
        let size = file.metadata().ok().filter(|about| about.is_file()).map(|about| about.len());
        Ok(Self { name, bytes: Box::new(file), size })
    }

    /// Any stream, such as standard input. The ending of `name` is a hint at the format.
    pub fn new(name: impl Into<String>, bytes: impl Read + Send + 'a) -> Self {
        Self { name: name.into(), bytes: Box::new(bytes), size: None }
    }

    /// Gives `parse` the text and its name. From an archive, that is the member whose name is its
    /// folder's and then `suffix`.
    pub(super) fn parse<T: Send>(
        self,
        options: &ReadOptions,
        suffix: &str,
        parse: impl Fn(&mut Text<'_>, &str) -> Result<T> + Send,
    ) -> Result<T> {
        let Self { name, bytes, size } = self;
        let (name, limits) = (name.as_str(), options.limits);
        let work = (size.unwrap_or(ASSUMED_STREAM_BYTES) / BYTES_PER_WORK) as usize;
        let read = runtime::run(options.threads, options.progress.as_ref(), work, move |context| {
            let taken = AtomicU64::new(0);
            let counted = Box::new(Counted { bytes, size, taken: &taken, context });
            let (head, stream) = decompress(counted, &taken, limits)?;
            let parse = |bytes: Stream<'_>, name: &str| parse(&mut Text::new(bytes, limits)?, name);
            if archive::is_tar(&head) {
                return archive::parse_member(stream, suffix, |member, name| {
                    parse(decompress(member, &taken, limits)?.1, name)
                });
            }
            parse(stream, name)
        });
        read.map_err(|error| within(name, error))
    }
}

/// Undoes each layer of compression. Returns the first bytes of the result too.
fn decompress<'a>(
    mut stream: Stream<'a>,
    taken: &'a AtomicU64,
    limits: Limits,
) -> Result<(Buffer<u8>, Stream<'a>)> {
    for _ in 0..=MAX_LAYERS {
        let (head, packed) = peek(stream, archive::RECORD_BYTES)?;
        let bytes: Stream<'a> = match head[..] {
            [0x1f, 0x8b, ..] => Box::new(flate2::read::MultiGzDecoder::new(packed)),
            [b'B', b'Z', b'h', b'1'..=b'9', 0x31 | 0x17, ..] => {
                memory::make_sure_of(BZIP2_BYTES);
                Box::new(bzip2::read::MultiBzDecoder::new(packed))
            }
            _ => {
                let foreign = FOREIGN.iter().find(|(magic, _)| head.starts_with(magic));
                return match foreign {
                    Some((_, what)) if head.contains(&0) || !head.is_ascii() => {
                        Err(malformed(format!("this is {what}")))
                    }
                    _ => Ok((head, packed)),
                };
            }
        };
        stream = Box::new(Expanded { bytes, given: 0, taken, limits });
    }
    Err(malformed(format!("the file is compressed more than {MAX_LAYERS} times over")))
}

/// The bytes as they are stored, counted for progress and for [`Expanded`].
struct Counted<'a> {
    bytes: Stream<'a>,
    size: Option<u64>,
    taken: &'a AtomicU64,
    context: &'a Context,
}

impl Read for Counted<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.context.check().map_err(io::Error::other)?;
        let count = self.bytes.read(buffer)?;
        self.taken.fetch_add(count as u64, Relaxed);
        if let Some(size) = self.size {
            self.context.advance(count as f64 / size.max(1) as f64);
        }
        Ok(count)
    }
}

/// Decompressed bytes, which may not outgrow the stored ones without bound.
struct Expanded<'a> {
    bytes: Stream<'a>,
    given: u64,
    taken: &'a AtomicU64,
    limits: Limits,
}

impl Read for Expanded<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.bytes.read(buffer)?;
        self.given += count as u64;
        let (given, taken) = (self.given, self.taken.load(Relaxed));
        let Limits { max_expansion, free_expansion_bytes, .. } = self.limits;
        if given.saturating_sub(free_expansion_bytes) > taken.saturating_mul(max_expansion) {
            let what = format!("{taken} compressed bytes expand to {given} or more");
            return Err(io::Error::other(exceeded(what, "max-expansion", max_expansion)));
        }
        Ok(count)
    }
}
