//! Cards of numbers in a Fortran format such as `(16I5)` or `(1P,3D24.15)`.

use super::faults::malformed;
use super::fields::{Fields, is_blank, quoted, unreadable};
use crate::error::Result;
use crate::runtime::Buffer;

/// A punched card has this many columns, of which the last eight may hold a sequence number.
const CARD_COLUMNS: usize = 80;
const DATA_COLUMNS: usize = 72;

/// The longest number that is read, in characters.
const MAX_NUMBER_BYTES: usize = 100;

/// One edit descriptor, repeated along a card.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct CardFormat {
    pub(super) per_card: usize,
    width: usize,
    /// Digits after the point that a number without one implies.
    decimals: i32,
    /// A number without an exponent was multiplied by ten to this power.
    scale: i32,
}

impl CardFormat {
    pub(super) fn parse(format: &[u8]) -> Result<Self> {
        let bytes = format.iter().filter(|&&byte| !is_blank(byte)).map(u8::to_ascii_uppercase);
        let compact: Buffer<u8> = bytes.take(CARD_COLUMNS + 1).collect();
        let parsed = Self::parse_compact(&compact).filter(|_| compact.len() <= CARD_COLUMNS);
        parsed.ok_or_else(|| {
            let format = quoted(format);
            malformed(format!("the format {format} is not one repeated I, E, D, F or G field"))
        })
    }

    fn parse_compact(mut rest: &[u8]) -> Option<Self> {
        let (mut repeats, mut padding, mut scale, mut depth) = (1usize, 0, 0, 0);
        let mut descriptor = None;
        while !rest.is_empty() {
            // These only say how signs are written and blanks are read.
            let modes = ["SP", "SS", "S", "BN"];
            if let Some(after) = modes.iter().find_map(|mode| rest.strip_prefix(mode.as_bytes())) {
                rest = after;
                continue;
            }
            let sign = if take(&mut rest, b"-") { -1 } else { 1 };
            take(&mut rest, b"+");
            let count = take_number(&mut rest);
            match rest.split_off_first()? {
                b'P' => scale = sign * i32::from(count?),
                // Blanks outside the repeated group only indent the card.
                b'X' if depth > 1 => padding += usize::from(count.unwrap_or(1)),
                b'X' | b',' => {}
                b')' => depth -= 1,
                b'(' => {
                    repeats = repeats.checked_mul(count.unwrap_or(1).into())?;
                    depth += 1;
                }
                letter @ (b'I' | b'E' | b'D' | b'F' | b'G') if descriptor.is_none() => {
                    repeats = repeats.checked_mul(count.unwrap_or(1).into())?;
                    take(&mut rest, b"SN");
                    let width = take_number(&mut rest).filter(|&width| width > 0)?;
                    let decimals = if take(&mut rest, b".") { take_number(&mut rest)? } else { 0 };
                    if take(&mut rest, b"E") {
                        take_number(&mut rest)?;
                    }
                    // A scale factor holds from where it stands, and not for whole numbers.
                    let is_whole = *letter == b'I';
                    descriptor =
                        Some(if is_whole { (width, 0, 0) } else { (width, decimals, scale) });
                }
                _ => return None,
            }
        }
        let (width, decimals, scale) = descriptor?;
        let (width, decimals) = (usize::from(width) + padding, decimals.into());
        let per_card = u16::try_from(repeats).ok().filter(|&count| count > 0)?.into();
        Some(Self { per_card, width, decimals, scale })
    }

    /// Appends the `count` numbers on a card.
    ///
    /// Blanks separate them where they can. Numbers that touch are cut by width from the right,
    /// where Fortran aligns them, so it does not matter how the card was indented since.
    pub(super) fn read(&self, card: &[u8], count: usize, numbers: &mut Buffer<f64>) -> Result<()> {
        let start = numbers.len();
        let mut fields = Fields::new(card);
        numbers.extend(fields.by_ref().take(count).map_while(|field| self.number(field)));
        let fits =
            |field: &[u8]| field.len() <= self.width || !field.iter().all(u8::is_ascii_digit);
        if numbers.len() == start + count && fields.is_empty() && Fields::new(card).all(fits) {
            return Ok(());
        }
        numbers.truncate(start);
        let (mut card, width) = (card.trim_ascii_end(), self.width);
        let spans = |card: &[u8]| card.trim_ascii().len().div_ceil(width) == count;
        if !spans(card) && card.len() == CARD_COLUMNS && self.per_card * width <= DATA_COLUMNS {
            card = &card[..DATA_COLUMNS];
        }
        if !spans(card) {
            let bad = Fields::new(card).find(|field| field.contains(&b',') || !field.is_ascii());
            return Err(bad.map_or_else(
                || {
                    malformed(format!(
                        "the header calls for {count} numbers of {width} columns here"
                    ))
                },
                |field| unreadable(field, "the field", "is not a number"),
            ));
        }
        for field in card.trim_ascii().rchunks(width).rev().map(<[u8]>::trim_ascii_start) {
            let bad = || unreadable(field, "the field", "is not a number in double precision");
            numbers.push(self.number(field).ok_or_else(bad)?);
        }
        Ok(())
    }

    /// A number that fits in double precision, or an infinity or a NaN that is spelled out.
    fn number(&self, field: &[u8]) -> Option<f64> {
        let number = self.nearest(field)?;
        (!number.is_infinite() || !field.iter().any(u8::is_ascii_digit)).then_some(number)
    }

    /// A number as Fortran reads it: `1.5D+03`, `1.5+103`, `1.5E 03`, or `1500` under `F8.3`.
    fn nearest(&self, field: &[u8]) -> Option<f64> {
        let (plain, length) = fast_float2::parse_partial::<f64, _>(field).ok()?;
        let (mantissa, exponent) = field.split_at(length);
        let implied =
            if self.decimals > 0 && !mantissa.contains(&b'.') { self.decimals } else { 0 };
        if exponent.is_empty() && implied == 0 && self.scale == 0 {
            return Some(plain);
        }
        let end = field.iter().skip(1).position(|byte| !matches!(byte, b'0'..=b'9' | b'.'));
        let (mantissa, exponent) = field.split_at(end.map_or(field.len(), |end| end + 1));
        if !mantissa.iter().any(u8::is_ascii_digit) {
            return (length == field.len()).then_some(plain);
        }
        let power: i32 = match exponent {
            [] => -self.scale,
            [b'E' | b'e' | b'D' | b'd' | b'Q' | b'q', digits @ ..] | digits @ [b'+' | b'-', ..] => {
                str::from_utf8(digits.trim_ascii_start()).ok()?.parse().ok()?
            }
            _ => return None,
        };
        // Parsed again as a whole, because multiplying by a power of ten would round twice.
        let mut digits = itoa::Buffer::new();
        let (mut text, mut length) = ([0; MAX_NUMBER_BYTES], 0);
        for piece in [mantissa, b"e", digits.format(power.checked_sub(implied)?).as_bytes()] {
            text.get_mut(length..length + piece.len())?.copy_from_slice(piece);
            length += piece.len();
        }
        fast_float2::parse(&text[..length]).ok()
    }
}

/// Moves past the next byte if it is one of `choices`.
fn take(rest: &mut &[u8], choices: &[u8]) -> bool {
    rest.first().is_some_and(|byte| choices.contains(byte)) && rest.split_off_first().is_some()
}

fn take_number(rest: &mut &[u8]) -> Option<u16> {
    let digits = rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let number = str::from_utf8(&rest[..digits]).ok()?.parse().ok()?;
    *rest = &rest[digits..];
    Some(number)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(format: &str, card: &str, count: usize) -> Result<Buffer<f64>> {
        let mut numbers = Buffer::new();
        CardFormat::parse(format.as_bytes())?.read(card.as_bytes(), count, &mut numbers)?;
        Ok(numbers)
    }

    #[test]
    fn formats_give_their_count_and_width() {
        for (format, per_card, width) in [
            ("(16I5)", 16, 5),
            ("(1P3D24.15)", 3, 24),
            ("( 1p, 4e20.12 )", 4, 20),
            ("(4(1X,E19.12))", 4, 20),
            ("(1X,3(1PES25.16E3))", 3, 25),
            ("(I8)", 1, 8),
            ("(SP,+1P,3ES24.16)", 3, 24),
            ("(BN,10I8)", 10, 8),
        ] {
            let parsed = CardFormat::parse(format.as_bytes()).unwrap();
            assert_eq!((parsed.per_card, parsed.width), (per_card, width), "{format}");
        }
        for format in ["(0I5)", "(4I0)", "(2I5,E10.3)", "(8A10)", "()", "(99999I5)"] {
            assert!(CardFormat::parse(format.as_bytes()).is_err(), "{format}");
        }
    }

    #[test]
    fn numbers_are_read_as_fortran_reads_them() {
        assert_eq!(
            read("(3D9.2)", " 1.50D+03-1.50-103 1.50E 02", 3).unwrap(),
            [1.5e3, -1.5e-103, 150.0]
        );
        assert_eq!(read("(2F8.3)", "    1500   1.500", 2).unwrap(), [1.5, 1.5]);
        assert_eq!(read("(1P2E9.2)", "    15.00 1.50E+01", 2).unwrap(), [1.5, 15.0]);
        assert_eq!(read("(1P,2I4)", "  10  20", 2).unwrap(), [10.0, 20.0]);
        assert_eq!(read("(1F6.1,2P)", "  10.0", 1).unwrap(), [10.0]);
        assert!(["1.0E+999", "1.0D+999"].iter().all(|card| read("(1E9.1)", card, 1).is_err()));
    }

    #[test]
    fn touching_fields_are_cut_by_width_however_the_card_is_indented() {
        for card in [" 99100101", "99100101", "    99100101  \r"] {
            assert_eq!(read("(3I3)", card, 3).unwrap(), [99.0, 100.0, 101.0]);
        }
        assert_eq!(read("(2I3)", &format!("{:72}CARD0001", "  1100"), 2).unwrap(), [1.0, 100.0]);
    }

    #[test]
    fn a_card_with_too_few_or_too_many_numbers_is_refused() {
        for (card, count) in [(" 99100", 3), (" 99100101", 2), ("  1  2  3", 2), ("100101", 1)] {
            assert!(read("(3I3)", card, count).is_err(), "{card}");
        }
    }
}
