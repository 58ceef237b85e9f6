//! NumPy's `.npy` files (the documentation of `numpy.lib.format`): a magic string, a version, a
//! Python dictionary with the type, the order and the shape, and then the numbers.

use super::array::{Array, DenseArray};
use super::numbers::{Numbers, Type, cut_short, take};
use super::variables::Variables;
use crate::error::Result;
use crate::io::entries::Field;
use crate::io::faults::malformed;
use crate::io::fields::{Fields, quoted};
use crate::io::format::Format;
use crate::runtime::Buffer;

const MAGIC: &[u8] = b"\x93NUMPY";

pub fn has_magic(head: &[u8]) -> bool {
    head.starts_with(MAGIC)
}

pub fn read(bytes: &[u8]) -> Result<Variables> {
    let mut variables = Variables::new(Format::Numpy);
    variables.add("array".into(), Array::Dense(Npy::parse(bytes)?.to_dense()?));
    Ok(variables)
}

/// The type's code, the dictionary that has it, and the bytes of the items.
pub fn split(mut bytes: &[u8]) -> Result<(&[u8], &[u8], &[u8])> {
    let width = match take(&mut bytes, MAGIC.len() + 2, 1)?.strip_prefix(MAGIC) {
        Some([1, _]) => 2,
        Some([2 | 3, _]) => 4,
        _ => return Err(malformed("this is no .npy file of version 1, 2 or 3")),
    };
    let length =
        take(&mut bytes, 1, width)?.iter().rev().fold(0, |sum, &b| sum << 8 | usize::from(b));
    let header = take(&mut bytes, length, 1)?;
    let code = match value_of(header, "descr")? {
        [quote @ (b'\'' | b'"'), rest @ ..] => rest.split(|byte| byte == quote).next(),
        _ => None,
    };
    Ok((code.ok_or_else(|| malformed("an array of records cannot be read"))?, header, bytes))
}

/// The dictionary from the value of a key on.
fn value_of<'h>(header: &'h [u8], key: &str) -> Result<&'h [u8]> {
    let after = memchr::memmem::find(header, key.as_bytes()).map(|at| &header[at..]);
    let value = after.and_then(|rest| rest.splitn(2, |&byte| byte == b':').nth(1));
    value.map(<[u8]>::trim_ascii_start).ok_or_else(|| malformed(format!("the header has no {key}")))
}

/// An array of numbers.
pub struct Npy<'a> {
    pub shape: Buffer<usize>,
    pub field: Field,
    /// Two for each complex value.
    pub numbers: Numbers<'a>,
    is_by_columns: bool,
}

impl<'a> Npy<'a> {
    pub fn parse(bytes: &'a [u8]) -> Result<Self> {
        let (code, header, mut items) = split(bytes)?;
        let (kind, is_complex) = match code.get(1..).unwrap_or_default() {
            b"b1" => (Type::Unsigned(1), false),
            &[b'i', width @ (b'1' | b'2' | b'4' | b'8')] => {
                (Type::Signed((width - b'0').into()), false)
            }
            &[b'u', width @ (b'1' | b'2' | b'4' | b'8')] => {
                (Type::Unsigned((width - b'0').into()), false)
            }
            b"f4" => (Type::Float(4), false),
            b"f8" => (Type::Float(8), false),
            b"c8" => (Type::Float(4), true),
            b"c16" => (Type::Float(8), true),
            b"O" => {
                let cause = "this is a pickled Python object; save a sparse matrix with \
                             scipy.sparse.save_npz";
                return Err(malformed(cause));
            }
            _ => {
                let code = quoted(code);
                return Err(malformed(format!(
                    "the type {code} cannot be read; save it as float64"
                )));
            }
        };
        let field = if is_complex { Field::Complex } else { kind.field() };
        let tuple = value_of(header, "shape")?.split(|&byte| byte == b')').next();
        let tuple = tuple.and_then(|tuple| tuple.strip_prefix(b"(")).ok_or_else(cut_short)?;
        // Python 2 wrote `3L`.
        let sizes = tuple
            .split(|byte| b",L".contains(byte))
            .map(Fields::new)
            .filter(|size| !size.is_empty());
        let read_size =
            |mut size: Fields<'_>| Ok(size.whole("a size")?.try_into().unwrap_or(usize::MAX));
        let shape: Buffer<usize> = sizes.map(read_size).collect::<Result<_>>()?;
        let count = shape.iter().fold(1usize, |count, &size| count.saturating_mul(size));
        let bytes = take(&mut items, count, kind.bytes() * field.width())?;
        if !items.is_empty() {
            return Err(malformed("more follows the array; save one array in a file"));
        }
        let numbers = Numbers { bytes, kind, is_big_endian: code[0] == b'>' };
        let is_by_columns = value_of(header, "fortran_order")?.starts_with(b"True");
        Ok(Self { shape, field, numbers, is_by_columns })
    }

    /// The number of values.
    pub fn len(&self) -> usize {
        self.numbers.len() / self.field.width()
    }

    /// The one or two numbers of the value at an index, which has an item for each dimension.
    pub fn value(&self, index: &[usize]) -> impl Iterator<Item = f64> + Clone {
        let step = |at: usize, (&index, &size): (&usize, &usize)| at * size + index;
        let axes = index.iter().zip(&self.shape);
        let at = if self.is_by_columns { axes.rev().fold(0, step) } else { axes.fold(0, step) };
        let (width, numbers) = (self.field.width(), self.numbers);
        (0..width).map(move |part| numbers.get(at * width + part))
    }

    /// An array of one dimension is a column.
    pub fn to_dense(&self) -> Result<DenseArray> {
        let (rows, cols) = match self.shape[..] {
            [rows] => (rows, 1),
            [rows, cols] => (rows, cols),
            _ => {
                let count = self.shape.len();
                return Err(malformed(format!("the array has {count} dimensions, not 1 or 2")));
            }
        };
        let (field, mut numbers) = (self.field, Buffer::with_capacity(self.numbers.len()));
        (0..self.len()).for_each(|at| numbers.extend(self.value(&[at % rows, at / rows])));
        Ok(DenseArray { rows, cols, field, numbers })
    }
}
