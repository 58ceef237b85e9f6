//! Choosing the member of a tar or zip archive. In the SuiteSparse collection, `name/name.mtx` is
//! the matrix, and `name/name_b.mtx` or `name/name_coord.mtx` go with it.
//!
//! Tar's members are walked here, because those of `tar::Archive` cannot be read from another thread.

use std::io::{self, Read};
use std::path::Path;

use super::faults::{malformed, read_error, within};
use super::format::{is_matrix_name, without_compression};
use super::stream::{Stream, read_some};
use crate::error::{Error, Result};

pub(super) const RECORD_BYTES: usize = 512;

/// The bytes of a long name or of extended headers that are looked at.
const EXTENSION_BYTES: usize = 1 << 16;

pub(super) fn is_tar(head: &[u8]) -> bool {
    head.len() == RECORD_BYTES && &head[257..262] == b"ustar" && head.contains(&0)
}

/// Parses the member that is named after its folder and then `suffix`, or else the only one that
/// could be meant.
pub(super) fn parse_member<T>(
    mut archive: Stream<'_>,
    suffix: &str,
    parse: impl Fn(Stream<'_>, &str) -> Result<T>,
) -> Result<T> {
    let (mut first, mut candidates) = (None, 0);
    while let Some(TarMember { name, size, is_file }) = TarMember::next(&mut archive)? {
        let mut member = archive.by_ref().take(size);
        let role = if is_file { role(&name, suffix) } else { MemberRole::Other };
        let mut read = || parse(Box::new(&mut member), &name).map_err(|error| within(&name, error));
        match role {
            MemberRole::Wanted => {
                let parsed = read()?;
                skip_to_end(&mut member)?;
                return drain(&mut archive).map(|()| parsed);
            }
            MemberRole::Candidate => {
                first.get_or_insert_with(read);
                candidates += 1;
            }
            MemberRole::Other => {}
        }
        skip_to_end(&mut member)?;
        skip_padding(&mut archive, size)?;
    }
    drain(&mut archive)?;
    first.filter(|_| candidates == 1).unwrap_or_else(|| Err(no_choice(candidates, suffix)))
}

/// The place of the member that [`parse_member`] would take from an archive with these names.
pub(super) fn choose_member(names: &[String], suffix: &str) -> Result<usize> {
    let with = |wanted| (0..names.len()).filter(move |&at| role(&names[at], suffix) == wanted);
    let candidates = with(MemberRole::Candidate).count();
    let only = with(MemberRole::Candidate).next().filter(|_| candidates == 1);
    let sole = (names.len() == 1).then_some(0);
    with(MemberRole::Wanted).next().or(only).or(sole).ok_or_else(|| no_choice(candidates, suffix))
}

fn no_choice(candidates: usize, suffix: &str) -> Error {
    let wanted = format!("NAME/NAME{suffix}.mtx");
    malformed(match candidates {
        0 => format!("the archive holds no file named like {wanted}"),
        _ => format!(
            "the archive holds {candidates} matrices, and none is named like {wanted}; unpack it"
        ),
    })
}

#[derive(Clone, Copy, PartialEq)]
enum MemberRole {
    Wanted,
    Candidate,
    Other,
}

fn role(name: &str, suffix: &str) -> MemberRole {
    let path = Path::new(without_compression(name));
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let folder = path.parent().and_then(Path::file_name).unwrap_or_default().to_string_lossy();
    // macOS adds a `._name` for each file.
    if !is_matrix_name(name) || stem.starts_with("._") {
        return MemberRole::Other;
    }
    match stem.strip_prefix(&*folder) {
        Some(rest) if rest == suffix => MemberRole::Wanted,
        Some(rest) if rest.starts_with('_') => MemberRole::Other,
        _ if stem.ends_with(suffix) => MemberRole::Candidate,
        _ => MemberRole::Other,
    }
}

/// What the headers say of the bytes after them.
struct TarMember {
    name: String,
    size: u64,
    is_file: bool,
}

impl TarMember {
    /// A name past 100 bytes or a size past 8 GiB comes in a member of its own before the file's.
    fn next(archive: &mut Stream<'_>) -> Result<Option<Self>> {
        let damaged = || malformed("the archive is damaged");
        let (mut name, mut size) = (None, None);
        while let Some(header) = next_header(archive)? {
            let (kind, own_size) =
                (header.entry_type(), header.entry_size().map_err(|_| damaged())?);
            if !kind.is_gnu_longname() && !kind.is_pax_local_extensions() {
                let name = name.unwrap_or_else(|| text_of(&header.path_bytes()));
                return Ok(Some(Self {
                    name,
                    size: size.unwrap_or(own_size),
                    is_file: kind.is_file(),
                }));
            }
            let mut extension = archive.by_ref().take(own_size);
            let bytes = read_some(&mut extension, EXTENSION_BYTES).map_err(read_error)?;
            skip_to_end(&mut extension)?;
            skip_padding(archive, own_size)?;
            if kind.is_gnu_longname() {
                name = Some(text_of(&bytes));
                continue;
            }
            for record in tar::PaxExtensions::new(&bytes).map_while(io::Result::ok) {
                match (record.key_bytes(), text_of(record.value_bytes())) {
                    (b"path", path) => name = Some(path),
                    (b"size", digits) => size = Some(digits.parse().map_err(|_| damaged())?),
                    _ => {}
                }
            }
        }
        Ok(None)
    }
}

fn text_of(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).trim_end_matches('\0').into()
}

fn next_header(archive: &mut Stream<'_>) -> Result<Option<tar::Header>> {
    let mut header = tar::Header::new_old();
    archive.read_exact(header.as_mut_bytes()).map_err(read_error)?;
    Ok(header.as_bytes().iter().any(|&byte| byte != 0).then_some(header))
}

fn skip_padding(archive: &mut Stream<'_>, size: u64) -> Result<()> {
    skip_to_end(&mut archive.take(size.wrapping_neg() % RECORD_BYTES as u64))
}

fn skip_to_end(part: &mut io::Take<impl Read>) -> Result<()> {
    drain(part)?;
    if part.limit() > 0 { Err(malformed("the archive is cut short")) } else { Ok(()) }
}

/// Reads on to the end, where a compressed stream has its checksum.
fn drain(stream: &mut impl Read) -> Result<()> {
    io::copy(stream, &mut io::sink()).map(drop).map_err(read_error)
}
