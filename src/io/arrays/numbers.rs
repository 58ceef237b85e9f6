//! Numbers in binary, of any type and byte order, read as doubles.

use crate::error::{Error, Result};
use crate::io::entries::Field;
use crate::io::faults::malformed;
use crate::runtime::Buffer;

/// A kind of number, and its bytes: 1, 2, 4 or 8, and 4 or 8 for a float.
#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Signed(usize),
    Unsigned(usize),
    Float(usize),
}

impl Type {
    pub fn bytes(self) -> usize {
        let (Self::Signed(bytes) | Self::Unsigned(bytes) | Self::Float(bytes)) = self;
        bytes
    }

    pub fn field(self) -> Field {
        if matches!(self, Self::Float(_)) { Field::Real } else { Field::Integer }
    }
}

#[derive(Clone, Copy)]
pub struct Numbers<'a> {
    pub bytes: &'a [u8],
    pub kind: Type,
    pub is_big_endian: bool,
}

impl Numbers<'_> {
    pub fn len(&self) -> usize {
        self.bytes.len() / self.kind.bytes()
    }

    #[inline]
    pub fn get(&self, at: usize) -> f64 {
        let width = self.kind.bytes();
        let bits = match self.bytes[at * width..][..width] {
            [a] => a.into(),
            [a, b] => u16::from_le_bytes([a, b]).into(),
            [a, b, c, d] => u32::from_le_bytes([a, b, c, d]).into(),
            ref eight => bytemuck::pod_read_unaligned::<u64>(eight).to_le(),
        };
        let spare = 64 - 8 * width;
        let bits = if self.is_big_endian { bits.swap_bytes() >> spare } else { bits };
        match self.kind {
            Type::Signed(_) => ((bits << spare) as i64 >> spare) as f64,
            Type::Unsigned(_) => bits as f64,
            Type::Float(4) => f32::from_bits(bits as u32).into(),
            Type::Float(_) => f64::from_bits(bits),
        }
    }

    pub fn iter(self) -> impl ExactSizeIterator<Item = f64> + Clone {
        (0..self.len()).map(move |at| self.get(at))
    }

    /// These numbers as the bounds of `lists` lists among `items` items.
    pub fn pointers(self, lists: usize, items: usize) -> Result<Buffer<usize>> {
        if self.len().checked_sub(1) != Some(lists) {
            let count = self.len();
            return Err(malformed(format!(
                "there are {count} pointers for {lists} rows or columns"
            )));
        }
        let pointers: Buffer<usize> = self.iter().map(size).collect::<Result<_>>()?;
        if pointers[0] != 0 || !pointers.is_sorted() || pointers[lists] > items {
            return Err(malformed(format!("the pointers must rise from 0 to at most {items}")));
        }
        Ok(pointers)
    }
}

/// A number that stands for a size or a count.
pub fn size(number: f64) -> Result<usize> {
    if number >= 0.0 && number.fract() == 0.0 {
        return Ok(number as usize);
    }
    Err(malformed(format!("{number} is no size or count")))
}

/// Takes `count` items of `width` bytes from the start of `bytes`.
pub fn take<'a>(bytes: &mut &'a [u8], count: usize, width: usize) -> Result<&'a [u8]> {
    count.checked_mul(width).and_then(|length| bytes.split_off(..length)).ok_or_else(cut_short)
}

pub fn cut_short() -> Error {
    malformed("the file is damaged or cut short")
}
