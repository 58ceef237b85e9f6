//! Lines that hold any number of whole numbers: graphs, hypergraphs and permutations.

use super::faults::{malformed, on_line};
use super::fields::Fields;
use super::text::{LineBlock, Text};
use crate::error::Result;
use crate::runtime::Buffer;
use crate::sparse::Lists;

/// A line that is not a comment. Blank ones are counted, but not handed out.
pub(super) struct IntegerLine<'a> {
    pub(super) number: u64,
    /// How many lines, other than comments, came before it.
    pub(super) place: u64,
    pub(super) integers: &'a [u32],
}

/// Parses the remaining lines in parallel, and shows them to `visit` in order.
pub(super) fn for_each_line(
    text: &mut Text<'_>,
    mut visit: impl FnMut(IntegerLine<'_>) -> Result<()>,
) -> Result<()> {
    let (mut before, mut total, limits) = (0, 0, text.limits);
    text.parse_blocks(parse, |parsed, _| {
        total += parsed.lists.items.len() as u64;
        limits.check_entries(total)?;
        for (integers, &(number, place)) in parsed.lists.iter().zip(&parsed.lines) {
            let line = IntegerLine { number, place: before + place, integers };
            visit(line).map_err(|error| on_line(number, error))?;
        }
        before += parsed.places;
        Ok(())
    })
}

#[derive(Default)]
struct Parsed {
    lists: Lists,
    /// The number and the place within the block of each list's line.
    lines: Buffer<(u64, u64)>,
    places: u64,
}

fn parse(block: &LineBlock) -> Result<Parsed> {
    let mut parsed = Parsed::default();
    for (number, line) in block.lines() {
        let mut fields = Fields::new(line);
        if fields.is_empty() {
            parsed.places += u64::from(fields.rest().is_empty());
            continue;
        }
        while !fields.is_empty() {
            let integer = fields.whole("the number").and_then(narrow);
            parsed.lists.items.push(integer.map_err(|error| on_line(number, error))?);
        }
        parsed.lists.end_list();
        parsed.lines.push((number, parsed.places));
        parsed.places += 1;
    }
    Ok(parsed)
}

#[inline(always)]
pub(super) fn narrow(integer: u64) -> Result<u32> {
    u32::try_from(integer).map_err(|_| malformed(format!("{integer} is more than {}", u32::MAX)))
}

/// Reads the optional format code of METIS and hMETIS: up to `N` digits, each 0 or 1.
pub(super) fn read_flags<const N: usize>(header: &mut Fields<'_>) -> Result<[bool; N]> {
    let code = if header.is_empty() { 0 } else { header.whole("the format code")? };
    let digits = format!("{code:0N$}");
    if digits.len() > N || digits.bytes().any(|digit| digit > b'1') {
        let cause =
            format!("the format code is {code}, but must have up to {N} digits, each 0 or 1");
        return Err(malformed(cause));
    }
    Ok(std::array::from_fn(|at| digits.as_bytes()[at] == b'1'))
}
