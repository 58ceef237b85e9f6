//! MATLAB's Level 5 files, which `save -v6` and `save -v7` write (MathWorks, *MAT-File Format*).
//!
//! A header of 128 bytes is followed by elements, each a type, a length and that many bytes. An
//! array is an element made of others: flags, dimensions, a name and then its data.

use super::array::{Array, DenseArray, SparseArray};
use super::numbers::{Numbers, Type, cut_short, size, take};
use super::variables::Variables;
use crate::error::Result;
use crate::io::encoding::displayable;
use crate::io::entries::Field;
use crate::io::faults::{malformed, within};
use crate::io::format::Format;
use crate::io::meter::Meter;
use crate::io::stream::read_all;
use crate::runtime::Buffer;

const HEADER_BYTES: usize = 128;

/// The types of elements that hold others.
const ARRAY: u32 = 14;
const COMPRESSED: u32 = 15;

/// The classes of arrays. Those from `DOUBLE` to `UINT64` are dense and numeric.
const STRUCTURE: u32 = 2;
const SPARSE: u32 = 5;
const DOUBLE: u32 = 6;
const SINGLE: u32 = 7;
const UINT64: u32 = 15;

const IS_COMPLEX: u32 = 0x800;
const IS_LOGICAL: u32 = 0x200;

/// The longest name that MATLAB allows, in bytes.
const LONGEST_NAME: usize = 63;

/// Structures within more others than this are passed over.
const MAX_DEPTH: usize = 8;

/// The header ends in the version, 0x0100, and the letters `MI`, both in the file's byte order.
pub fn has_header(head: &[u8]) -> bool {
    matches!(head.get(HEADER_BYTES - 4..HEADER_BYTES), Some(b"\0\x01IM" | b"\x01\0MI"))
}

/// Level 4 has no magic: a code of the format, two sizes, a flag, and the length of a name.
pub fn is_level_4(head: &[u8]) -> bool {
    [(false, 0), (true, 1000)].into_iter().any(|(is_big_endian, machine)| {
        let mut words = Elements { rest: head, is_big_endian };
        let [Ok(code), _, _, Ok(0 | 1), Ok(2..=64)] = [(); 5].map(|()| words.word()) else {
            return false;
        };
        (machine..=machine + 52).contains(&code)
            && words.rest.first().is_some_and(u8::is_ascii_alphabetic)
    })
}

pub fn read(bytes: &[u8], meter: &Meter) -> Result<Variables> {
    let mut variables = Variables::new(Format::Matlab);
    let (header, rest) = bytes.split_at(HEADER_BYTES);
    let mut elements = Elements { rest, is_big_endian: header.ends_with(b"MI") };
    while !elements.rest.is_empty() {
        let (mut kind, mut contents) = elements.next()?;
        let inflated;
        if kind == COMPRESSED {
            inflated = read_all(meter.expanded(flate2::bufread::ZlibDecoder::new(contents.rest)))?;
            (kind, contents) = Elements { rest: &inflated, ..contents }.next()?;
        }
        if kind != ARRAY {
            return Err(malformed(format!("the file is damaged: a variable has the type {kind}")));
        }
        read_variable(contents, None, 0, &mut variables)?;
    }
    Ok(variables)
}

#[derive(Clone, Copy)]
struct Elements<'a> {
    rest: &'a [u8],
    is_big_endian: bool,
}

impl<'a> Elements<'a> {
    fn word(&mut self) -> Result<u32> {
        let (bytes, is_big_endian) = (take(&mut self.rest, 1, 4)?, self.is_big_endian);
        Ok(Numbers { bytes, kind: Type::Unsigned(4), is_big_endian }.get(0) as u32)
    }

    /// The type and the contents of the next element. Up to four bytes may share a word of eight
    /// with their type and length. All but compressed elements are padded to such words.
    fn next(&mut self) -> Result<(u32, Self)> {
        let first = self.word()?;
        let (kind, rest) = match first >> 16 {
            0 => {
                let length = self.word()? as usize;
                let contents = take(&mut self.rest, length, 1)?;
                let padding = if first == COMPRESSED { 0 } else { length.wrapping_neg() % 8 };
                self.rest = self.rest.get(padding..).unwrap_or_default();
                (first, contents)
            }
            length => {
                let room = take(&mut self.rest, 1, 4)?;
                (first & 0xffff, room.get(..length as usize).ok_or_else(cut_short)?)
            }
        };
        Ok((kind, Self { rest, ..*self }))
    }

    /// Numbers are stored in any type that holds them exactly, whatever their array's class.
    fn numbers(&mut self) -> Result<Numbers<'a>> {
        let (kind, Self { rest: bytes, is_big_endian }) = self.next()?;
        let kind = match kind {
            1 => Type::Signed(1),
            2 => Type::Unsigned(1),
            3 => Type::Signed(2),
            4 => Type::Unsigned(2),
            5 => Type::Signed(4),
            6 => Type::Unsigned(4),
            7 => Type::Float(4),
            9 => Type::Float(8),
            12 => Type::Signed(8),
            13 => Type::Unsigned(8),
            _ => {
                return Err(malformed(format!("the file is damaged: {kind} is no type of number")));
            }
        };
        Ok(Numbers { bytes, kind, is_big_endian })
    }

    /// The first `count` values: their real parts and then, if they have them, their imaginary parts.
    fn values(&mut self, count: usize, field: Field) -> Result<Buffer<f64>> {
        let parts: Buffer<_> = (0..field.width()).map(|_| self.numbers()).collect::<Result<_>>()?;
        if parts.iter().any(|part| part.len() < count) {
            return Err(malformed(format!("there are fewer values than the {count} declared")));
        }
        let mut numbers = Buffer::with_capacity(count * parts.len());
        (0..count).for_each(|at| numbers.extend(parts.iter().map(|part| part.get(at))));
        Ok(numbers)
    }
}

fn name_of(bytes: &[u8]) -> String {
    let letters = bytes[..bytes.len().min(LONGEST_NAME)].split(|&byte| byte == 0).next();
    displayable(letters.unwrap_or_default())
}

/// Adds a numeric array, or those in a structure. A field has its `path` for a name.
fn read_variable(
    mut array: Elements<'_>,
    path: Option<String>,
    depth: usize,
    variables: &mut Variables,
) -> Result<()> {
    if array.rest.is_empty() {
        return Ok(());
    }
    let flags = array.next()?.1.word()?;
    let class = flags & 0xff;
    if !matches!(class, STRUCTURE | SPARSE..=UINT64) {
        return Ok(());
    }
    let (sizes, own_name) = (array.numbers()?, array.next()?.1.rest);
    let name = path.unwrap_or_else(|| name_of(own_name));
    // The data of a file's objects is an array without a name.
    if sizes.len() != 2 || name.is_empty() {
        return Ok(());
    }
    let [rows, cols] = [size(sizes.get(0))?, size(sizes.get(1))?];
    if class == STRUCTURE {
        let is_read = [rows, cols] == [1, 1] && depth < MAX_DEPTH;
        return if is_read { read_fields(array, &name, depth, variables) } else { Ok(()) };
    }
    let field = match class {
        _ if flags & IS_COMPLEX != 0 => Field::Complex,
        SPARSE | DOUBLE | SINGLE if flags & IS_LOGICAL == 0 => Field::Real,
        _ => Field::Integer,
    };
    // Octave gives a sparse logical array a dense one's class, which has one element of data.
    let mut after_one = array;
    let has_more = after_one.next().is_ok() && !after_one.rest.is_empty();
    let read = if class == SPARSE || (flags & IS_LOGICAL != 0 && has_more) {
        read_sparse(array, [rows, cols], field).map(Array::Sparse)
    } else {
        let numbers = array.values(rows.saturating_mul(cols), field);
        numbers.map(|numbers| Array::Dense(DenseArray { rows, cols, field, numbers }))
    };
    let read = read.map_err(|error| within(&name, error))?;
    variables.add(name, read);
    Ok(())
}

/// The length of a field's name, all the names, and an array for each.
fn read_fields(
    mut structure: Elements<'_>,
    name: &str,
    depth: usize,
    variables: &mut Variables,
) -> Result<()> {
    let length = structure.next()?.1.word()?.max(1) as usize;
    for field in structure.next()?.1.rest.chunks(length) {
        let path = format!("{name}.{}", name_of(field));
        read_variable(structure.next()?.1, Some(path), depth + 1, variables)?;
    }
    Ok(())
}

/// Compressed columns, whose arrays may have room for more entries than there are.
fn read_sparse(
    mut array: Elements<'_>,
    [rows, cols]: [usize; 2],
    field: Field,
) -> Result<SparseArray> {
    let (mut sparse, indices) = (SparseArray::new(rows, cols, field)?, array.numbers()?);
    let pointers = array.numbers()?.pointers(cols, indices.len())?;
    for (col, ends) in pointers.windows(2).enumerate() {
        (ends[0]..ends[1]).try_for_each(|at| sparse.place([indices.get(at), col as f64]))?;
    }
    // MATLAB stores a logical array's values as bytes but labels them doubles. All are true.
    sparse.edges.entries.numbers = match field {
        Field::Integer => Buffer::filled(1.0, pointers[cols]),
        _ => array.values(pointers[cols], field)?,
    };
    Ok(sparse)
}
