//! Telling files of variables by their first bytes.

use super::variables::Variables;
use super::{matlab, npy, octave, petsc_binary, petsc_text};
use crate::error::Result;
use crate::io::faults::malformed;
use crate::io::format::Format;
use crate::io::meter::Meter;
use crate::io::text::Text;

type BinaryReader = fn(&[u8], &Meter) -> Result<Variables>;

/// What reads the whole of a binary file that starts with `head`.
pub fn binary_reader(head: &[u8]) -> Option<BinaryReader> {
    if npy::has_magic(head) {
        Some(|bytes, _| npy::read(bytes))
    } else if matlab::has_header(head) {
        Some(matlab::read)
    } else if petsc_binary::has_header(head) {
        Some(|bytes, _| petsc_binary::read(bytes))
    } else if matlab::is_level_4(head) {
        Some(|_, _| Err(malformed("this is a MATLAB 4 file; save it with -v7")))
    } else {
        None
    }
}

pub fn text_format(text: &Text<'_>) -> Option<Format> {
    let octave = octave::has_header(text).then_some(Format::Octave);
    octave.or_else(|| petsc_text::has_header(text).then_some(Format::Petsc))
}

/// Reads a text in one of the formats that [`text_format`] tells.
pub fn read_text(text: &mut Text<'_>, format: Format) -> Result<Variables> {
    if format == Format::Octave { octave::read(text) } else { petsc_text::read(text) }
}
