//! The numbers on one line.

use super::faults::malformed;
use crate::error::{Error, Result};
use crate::runtime::Buffer;

/// Digits that cannot overflow 64 bits.
const SAFE_DIGITS: usize = 19;

/// Characters of a bad field that a message shows.
const QUOTED_CHARACTERS: usize = 40;

/// Every whole number below this is a double.
pub(super) const EXACT_INTEGERS: f64 = (1u64 << 53) as f64;

/// Spaces, tabs and the carriage return of a Windows line break.
#[inline(always)]
pub(super) fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// Whether this follows the `#` of a cell that failed. Taken for a comment, it would lose its line.
#[cold]
fn is_spreadsheet_error(rest: &[u8]) -> bool {
    let errors = ["N/A", "DIV/0!", "VALUE!", "REF!", "NAME?", "NUM!", "NULL!"];
    errors.iter().any(|error| rest.starts_with(error.as_bytes()))
}

/// What is left of a line, from the start of its next field. `%` or `#` there starts a comment.
#[derive(Clone, Copy)]
pub(super) struct Fields<'a>(&'a [u8]);

impl<'a> Fields<'a> {
    #[inline(always)]
    pub(super) fn new(mut line: &'a [u8]) -> Self {
        while let [first, rest @ ..] = line
            && is_blank(*first)
        {
            line = rest;
        }
        Self(line)
    }

    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        match self.0 {
            [] | [b'%', ..] => true,
            [b'#', rest @ ..] => !is_spreadsheet_error(rest),
            _ => false,
        }
    }

    pub(super) fn rest(&self) -> &'a [u8] {
        self.0
    }

    /// Moves past `length` bytes if they are a whole field.
    #[inline(always)]
    fn accept(&mut self, length: usize) -> bool {
        match self.0.get(length) {
            None => self.0 = &[],
            Some(&byte) if is_blank(byte) => *self = Self::new(&self.0[length + 1..]),
            Some(_) => return false,
        }
        true
    }

    /// Moves past the next field if it is this word, in either case.
    #[inline(always)]
    pub(super) fn take_word(&mut self, word: &str) -> bool {
        let start = self.0.get(..word.len());
        start.is_some_and(|it| it.eq_ignore_ascii_case(word.as_bytes())) && self.accept(word.len())
    }

    /// A whole number from 0 up, which messages call `name`.
    #[inline(always)]
    pub(super) fn whole(&mut self, name: &str) -> Result<u64> {
        let (mut value, mut length) = self.0.first_chunk().map_or((0, 0), leading_digits);
        while let Some(digit @ 0..10) = self.0.get(length).map(|byte| byte.wrapping_sub(b'0')) {
            value = value.wrapping_mul(10).wrapping_add(digit.into());
            length += 1;
        }
        if (1..=SAFE_DIGITS).contains(&length) && self.accept(length) {
            return Ok(value);
        }
        unusual_whole(self.next(), name)
    }

    /// An index from 1 to `count`, brought to base 0.
    #[inline(always)]
    pub(super) fn index(&mut self, name: &str, count: u64) -> Result<u32> {
        check_index(self.whole(name)?, name, count)
    }

    #[inline(always)]
    pub(super) fn real(&mut self, name: &str) -> Result<f64> {
        match fast_float2::parse_partial::<f64, _>(self.0) {
            Ok((value, length)) if value.is_finite() && self.accept(length) => Ok(value),
            _ => unusual_real(self.next(), name),
        }
    }

    /// Refuses anything more on a line that should hold `expected`.
    #[inline(always)]
    pub(super) fn finish(&mut self, expected: &str) -> Result<()> {
        if self.is_empty() { Ok(()) } else { Err(surplus(self.next(), expected)) }
    }
}

impl<'a> Iterator for Fields<'a> {
    type Item = &'a [u8];

    fn next(&mut self) -> Option<&'a [u8]> {
        if self.is_empty() {
            return None;
        }
        let field = self.0.split(|&byte| is_blank(byte)).next()?;
        self.accept(field.len());
        Some(field)
    }
}

/// The number that starts eight bytes, and its length. All eight are worked on as one word, which
/// spares a branch and a dependent multiplication for each digit.
#[inline(always)]
fn leading_digits(bytes: &[u8; 8]) -> (u64, usize) {
    const EACH: u64 = 0x0101_0101_0101_0101;
    let digits = u64::from_le_bytes(*bytes) ^ (EACH * u64::from(b'0'));
    // A byte of 10 or more gets its top bit set. Its carry can only spoil the bytes after it.
    let others = (digits.wrapping_add(EACH * (0x80 - 10)) | digits) & (EACH * 0x80);
    let length = others.trailing_zeros() / 8;
    let digits = digits.unbounded_shl(64 - 8 * length);
    let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let quads = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    ((quads * 10_000 + (quads >> 32)) & 0xffff_ffff, length as usize)
}

#[inline(always)]
pub(super) fn check_index(index: u64, name: &str, count: u64) -> Result<u32> {
    if index.wrapping_sub(1) < count {
        Ok(index as u32 - 1)
    } else {
        Err(outside(index, name, count))
    }
}

#[cold]
fn outside(index: u64, name: &str, count: u64) -> Error {
    malformed(match index {
        0 => format!("{name} is 0, but this format counts from 1"),
        _ => format!("{name} is {index}, outside the declared range 1 to {count}"),
    })
}

#[cold]
fn surplus(field: Option<&[u8]>, expected: &str) -> Error {
    let field = quoted(field.unwrap_or_default());
    malformed(format!("{field} is one field too many: the line should hold {expected}"))
}

/// Whole numbers as `+7`, `7.0` or `7.000000e+00`, which is how MATLAB and NumPy save them.
#[cold]
fn unusual_whole(field: Option<&[u8]>, name: &str) -> Result<u64> {
    let field = field.ok_or_else(|| missing(name))?;
    // `7.000` is seven thousand in much of the world.
    let grouped = field.ends_with(b".000") && field.len() <= 7 && field[0] != b'0';
    match fast_float2::parse::<f64, _>(field) {
        Ok(value) if value >= EXACT_INTEGERS => Err(unreadable(field, name, "is too large")),
        Ok(value) if value >= 0.0 && value.fract() == 0.0 && !grouped => Ok(value as u64),
        Ok(value) if value < 0.0 => Err(unreadable(field, name, "is negative")),
        _ => Err(unreadable(field, name, "is not a plain whole number")),
    }
}

/// Fortran's `1.5D+03`, and infinities and NaNs that are spelled out.
#[cold]
fn unusual_real(field: Option<&[u8]>, name: &str) -> Result<f64> {
    let field = field.ok_or_else(|| missing(name))?;
    let with_e = |&byte: &u8| if byte.eq_ignore_ascii_case(&b'd') { b'e' } else { byte };
    match fast_float2::parse::<f64, _>(field.iter().map(with_e).collect::<Buffer<_>>().as_ref()) {
        Ok(value) if value.is_infinite() && field.iter().any(u8::is_ascii_digit) => {
            Err(unreadable(field, name, "is too large for double precision"))
        }
        Ok(value) => Ok(value),
        Err(_) => Err(unreadable(field, name, "is not a number")),
    }
}

fn missing(name: &str) -> Error {
    malformed(format!("{name} is missing"))
}

pub(super) fn unreadable(field: &[u8], name: &str, verdict: &str) -> Error {
    let hint = if field.contains(&b',') {
        "; write a decimal point for a decimal comma, no thousands marks, and blanks between fields"
    } else if !field.is_ascii() {
        "; it has a character outside ASCII, such as a no-break space or a typographic minus"
    } else {
        ""
    };
    malformed(format!("{name} {} {verdict}{hint}", quoted(field)))
}

/// A piece of a file, short and safe to print.
pub(super) fn quoted(field: &[u8]) -> String {
    let start = String::from_utf8_lossy(&field[..field.len().min(QUOTED_CHARACTERS)]);
    format!("{start:?}{}", if field.len() > QUOTED_CHARACTERS { "..." } else { "" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whole_numbers_of_every_length_are_read_whatever_follows() {
        for length in 1..=SAFE_DIGITS {
            for digits in ["9999999999999999999", "1029384756647382910"].map(|all| &all[..length]) {
                for next in 0..=u8::MAX {
                    let line = [digits.as_bytes(), &[next], b"x       "].concat();
                    let expected = is_blank(next).then(|| digits.parse().unwrap());
                    assert_eq!(Fields::new(&line).whole("it").ok(), expected);
                }
                assert_eq!(Fields::new(digits.as_bytes()).whole("it").ok(), digits.parse().ok());
            }
        }
    }
}
