//! From a file or a stream to its text or its variables, through compression and archives.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::archive;
use super::arrays::{self, Variables};
use super::faults::{malformed, read_error, within};
use super::meter::Meter;
use super::options::ReadOptions;
use super::stream::{BZIP2_BYTES, Stream, peek, read_all};
use super::text::Text;
use super::zip_file::{Zip, is_zip};
use crate::error::Result;
use crate::runtime::{self, Buffer, memory};

/// Layers of compression that are undone. A browser can add one to a file that has one.
const MAX_LAYERS: usize = 2;

/// File bytes that take about as long to parse as one unit of the runtime's work.
const BYTES_PER_WORK: u64 = 8;

/// What a stream of unknown length counts as, in choosing how many threads to start.
const ASSUMED_STREAM_BYTES: u64 = 8 << 20;

/// Binary files that are recognised only to say what they are.
const FOREIGN: [(&[u8], &str); 14] = [
    (b"\xfd7zXZ\0", "an xz file; unpack it first"),
    (b"\x28\xb5\x2f\xfd", "a Zstandard file; unpack it first"),
    (b"\x1f\x9d", "a .Z file; unpack it first"),
    (b"\xd0\xcf\x11\xe0", "a spreadsheet; save the sheet as CSV"),
    (b"MATLAB 7.", "a MATLAB 7.3 file, which is HDF5; save it with -v7"),
    (b"MATLAB ", "a MATLAB file whose header is damaged or cut short"),
    (b"Octave-1-", "in Octave's binary format; save it with -v7 or -text"),
    (b"\x89HDF\r\n", "an HDF5 file; save the matrix in Matrix Market format"),
    (b"HDF5-based Julia", "a JLD2 file; save the matrix in Matrix Market format"),
    (b"X\n\0\0\0", "an R object; save the matrix with Matrix::writeMM"),
    (b"RDX", "an R workspace; save the matrix with Matrix::writeMM"),
    (b"PAR1", "a Parquet file; save the table as CSV"),
    (b"\x80\x04\x95", "a Python pickle; save the matrix with scipy.sparse.save_npz"),
    (b"\x80\x05\x95", "a Python pickle; save the matrix with scipy.sparse.save_npz"),
];

/// What is inside a file's compression and archive.
pub(super) enum Contents<'t, 'a> {
    Text(&'t mut Text<'a>),
    Variables(Variables),
}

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

    /// As [`Self::parse_contents`], for what only a text can hold.
    pub(super) fn parse<T: Send>(
        self,
        options: &ReadOptions,
        suffix: &str,
        parse: impl Fn(&mut Text<'_>, &str) -> Result<T> + Send,
    ) -> Result<T> {
        self.parse_contents(options, suffix, move |contents, name| match contents {
            Contents::Text(text) => parse(text, name),
            Contents::Variables(Variables { format, .. }) => {
                Err(malformed(format!("this is a {format} file, not a text file")))
            }
        })
    }

    /// Gives `parse` the contents and their name. From an archive, that is the member whose name is
    /// its folder's and then `suffix`.
    pub(super) fn parse_contents<T: Send>(
        self,
        options: &ReadOptions,
        suffix: &str,
        parse: impl Fn(Contents<'_, '_>, &str) -> Result<T> + Send,
    ) -> Result<T> {
        let Self { name, bytes, size } = self;
        let (name, limits) = (name.as_str(), options.limits);
        let work = (size.unwrap_or(ASSUMED_STREAM_BYTES) / BYTES_PER_WORK) as usize;
        let read = runtime::run(options.threads, options.progress.as_ref(), work, move |context| {
            let meter = Meter::new(limits);
            let opener = Opener { meter: &meter, suffix, parse: &parse };
            opener.open(Box::new(meter.stored(bytes, size, context)), name, true)
        });
        read.map_err(|error| within(name, error))
    }
}

type Parser<'a, T> = &'a dyn Fn(Contents<'_, '_>, &str) -> Result<T>;

struct Opener<'a, T> {
    meter: &'a Meter,
    suffix: &'a str,
    parse: Parser<'a, T>,
}

impl<T> Opener<'_, T> {
    /// An archive is searched only if it `is_outermost`.
    fn open(&self, stream: Stream<'_>, name: &str, is_outermost: bool) -> Result<T> {
        let (head, stream) = decompress(stream, self.meter)?;
        if is_outermost && archive::is_tar(&head) {
            let open = |member: Stream<'_>, name: &str| self.open(member, name, false);
            return archive::parse_member(stream, self.suffix, open);
        }
        if is_zip(&head) {
            let zip = Zip::open(read_all(stream)?, self.meter)?;
            if arrays::is_npz(&zip) {
                let variables = arrays::read_npz(&zip)?;
                drop(zip);
                return (self.parse)(Contents::Variables(variables), name);
            }
            if !is_outermost {
                return Err(malformed("this is an archive within an archive; unpack it"));
            }
            let index = archive::choose_member(&zip.names, self.suffix)?;
            let (bytes, name) = (zip.member(index)?, &zip.names[index]);
            return self.open(Box::new(&bytes[..]), name, false).map_err(|e| within(name, e));
        }
        if let Some(read) = arrays::binary_reader(&head) {
            let variables = read(&read_all(stream)?, self.meter)?;
            return (self.parse)(Contents::Variables(variables), name);
        }
        match FOREIGN.iter().find(|(magic, _)| head.starts_with(magic)) {
            Some((_, what)) if head.contains(&0) || !head.is_ascii() => {
                Err(malformed(format!("this is {what}")))
            }
            _ => (self.parse)(Contents::Text(&mut Text::new(stream, self.meter.limits)?), name),
        }
    }
}

/// Undoes each layer of compression. Returns the first bytes of the result too.
fn decompress<'a>(mut stream: Stream<'a>, meter: &'a Meter) -> Result<(Buffer<u8>, Stream<'a>)> {
    for _ in 0..=MAX_LAYERS {
        let (head, packed) = peek(stream, archive::RECORD_BYTES)?;
        stream = match head[..] {
            [0x1f, 0x8b, ..] => Box::new(meter.expanded(flate2::read::MultiGzDecoder::new(packed))),
            [b'B', b'Z', b'h', b'1'..=b'9', 0x31 | 0x17, ..] => {
                memory::make_sure_of(BZIP2_BYTES);
                Box::new(meter.expanded(bzip2::read::MultiBzDecoder::new(packed)))
            }
            _ => return Ok((head, packed)),
        };
    }
    Err(malformed(format!("the file is compressed more than {MAX_LAYERS} times over")))
}
