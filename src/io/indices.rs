//! Lists of whole numbers: permutations, matchings, weights and groups.

use super::arrays::{self, Companion, Variables};
use super::faults::{fault, malformed};
use super::fields::{Fields, is_blank};
use super::input::{Contents, Input};
use super::integer_lines::{for_each_line, narrow};
use super::limits::Limits;
use super::options::ReadOptions;
use super::table::TextTable;
use super::text::Text;
use super::{matrix_market, scotch, supplement};
use crate::error::{Error, Result};
use crate::runtime::Buffer;
use crate::sparse::{Permutation, Values, check_dimension};

const ONE_ROW_OR_COLUMN: &str = "a list has one number on each line, or all on one line";

/// Reads whole numbers from 0 up, such as parts, weights or groups: one on each line, all on one
/// line, a column of a table, a vector in any format, or a Scotch mapping.
pub fn read_integers(input: Input<'_>, options: &ReadOptions) -> Result<Vec<u32>> {
    input.parse_contents(options, "", |contents, _| {
        Ok(IntegerList::read(contents, &options.limits)?.integers.into_vec())
    })
}

/// Reads a permutation that lists the old index of each new place, counted from 0 or from 1.
/// For a file that lists the new place of each old index, as METIS's `.iperm` does, take the
/// [`inverse`](Permutation::inverse) of the result. Scotch's orderings show their direction, and
/// need no such step.
pub fn read_permutation(input: Input<'_>, options: &ReadOptions) -> Result<Permutation> {
    input.parse_contents(options, "", |contents, _| {
        let list = IntegerList::read(contents, &options.limits)?;
        let count = list.integers.len();
        check_dimension("indices", count)?;
        let base = u32::from(!list.integers.contains(&0));
        let mut seen = Buffer::<bool>::zeroed(count);
        for (at, &index) in list.integers.iter().enumerate() {
            let cause = match seen.get_mut((index - base) as usize) {
                Some(seen @ false) => {
                    *seen = true;
                    continue;
                }
                Some(true) => format!("{index} is listed a second time"),
                None => format!("{index} is too high for {count} indices that start at {base}"),
            };
            return Err(list.fault(at, cause));
        }
        let listed = Permutation::read("perm", &list.integers, base.into())?;
        Ok(if list.is_by_vertex { listed.inverse() } else { listed })
    })
}

#[derive(Default)]
struct IntegerList {
    integers: Buffer<u32>,
    /// The place and the line of each number that is not on the line after its forerunner.
    jumps: Buffer<(usize, u64)>,
    lines: usize,
    /// Whether the file says that it has a number for each vertex, and not a vertex for each place.
    is_by_vertex: bool,
}

impl IntegerList {
    fn read(contents: Contents<'_, '_>, limits: &Limits) -> Result<Self> {
        let text = match contents {
            Contents::Text(text) => text,
            Contents::Variables(variables) => return Self::from_variables(variables, limits),
        };
        supplement::refuse(text, "a list")?;
        if matrix_market::find_banner(text).is_some() {
            return Self::read_bare(text, true);
        }
        if let Some(format) = arrays::text_format(text) {
            return Self::from_variables(arrays::read_text(text, format)?, limits);
        }
        if scotch::is_list(text) {
            return Ok(Self {
                integers: scotch::read_list(text)?,
                is_by_vertex: true,
                ..Self::default()
            });
        }
        let first = text.peek_record()?.unwrap_or_default().trim_ascii();
        if first.starts_with(b"[") {
            return Self::read_bracketed(text);
        }
        let mut records = text.preview().map(Fields::new).filter(|line| !line.is_empty());
        let is_bare = |line: Fields<'_>| {
            line.flatten().all(|byte| b"0123456789+-.eEdD".contains(byte))
                && !line.rest()[0].is_ascii_alphabetic()
        };
        let (first, second) = (records.next(), records.next());
        drop(records);
        let widens = first.zip(second).is_some_and(|(a, b)| a.count() == 1 && b.count() == 2);
        if first.is_none_or(is_bare) && !widens {
            Self::read_bare(text, false)
        } else {
            Self::read_table(text)
        }
    }

    fn from_variables(variables: Variables, limits: &Limits) -> Result<Self> {
        let vectors = variables.into_companion(Companion::List, limits)?;
        match (vectors.values(), vectors.rows(), vectors.cols()) {
            (Values::Real(numbers), ..=1, _) | (Values::Real(numbers), _, 1) => {
                Self::from_numbers(numbers)
            }
            (_, rows, cols) => Err(malformed(format!(
                "a list is one real row or column, not this {rows} by {cols} array"
            ))),
        }
    }

    fn from_numbers(numbers: &[f64]) -> Result<Self> {
        let whole = |(at, &number): (usize, &f64)| match number as u32 {
            integer if f64::from(integer) == number => Ok(integer),
            _ => Err(Self::default()
                .fault(at, format!("{number} is no whole number from 0 to {}", u32::MAX))),
        };
        Ok(Self {
            integers: numbers.iter().enumerate().map(whole).collect::<Result<_>>()?,
            ..Self::default()
        })
    }

    /// One column or one row, with any headings and labels.
    fn read_table(text: &mut Text<'_>) -> Result<Self> {
        let table = TextTable::start(text)?;
        let number =
            |fields: &mut Fields<'_>| fields.whole("the number").and_then(narrow).map(f64::from);
        let (columns, numbers) = table.read_values(text, number)?;
        if columns.len() > 1 && numbers.len() > columns.len() {
            return Err(table.fault(ONE_ROW_OR_COLUMN));
        }
        text.limits.check_entries(numbers.len() as u64)?;
        Self::from_numbers(&numbers)
    }

    /// A list as Python, Julia or MATLAB would have it in a program: `[3, 1, 2]`.
    fn read_bracketed(text: &mut Text<'_>) -> Result<Self> {
        let (line, bytes) = (text.line_number() + 1, text.rest()?);
        let whole = bytes.trim_ascii();
        let inner = whole.strip_suffix(b";").unwrap_or(whole)[1..].strip_suffix(b"]");
        let inner =
            inner.ok_or_else(|| fault(line, "the list that starts here does not end in \"]\""))?;
        let fields = inner.split(|&byte| is_blank(byte) || b",;".contains(&byte));
        let numbers = fields
            .filter(|field| !field.is_empty())
            .map(|field| Fields::new(field).whole("the number").and_then(narrow));
        let integers: Buffer<_> = numbers.collect::<Result<_>>()?;
        text.limits.check_entries(integers.len() as u64)?;
        Ok(Self { integers, ..Self::default() })
    }

    fn read_bare(text: &mut Text<'_>, has_header: bool) -> Result<Self> {
        let declared = has_header.then(|| matrix_market::read_list_header(text)).transpose()?;
        let (mut list, sizes_line) = (Self::default(), text.line_number());
        for_each_line(text, |line| {
            let at = list.integers.len();
            if list.jumps.last().is_none_or(|jump| jump.1 + (at - jump.0) as u64 != line.number) {
                list.jumps.push((at, line.number));
            }
            list.integers.extend_from_slice(line.integers);
            list.lines += 1;
            if list.lines > 1 && list.lines != list.integers.len() {
                return Err(malformed(ONE_ROW_OR_COLUMN));
            }
            Ok(())
        })?;
        match (declared, list.integers.len()) {
            (Some(count), held) if count != held as u64 => Err(fault(
                sizes_line,
                format_args!("{count} numbers are declared, but there are {held}"),
            )),
            _ => Ok(list),
        }
    }

    /// A fault of the number at a place: on its line, if that is known.
    fn fault(&self, at: usize, cause: String) -> Error {
        if self.lines == 0 {
            return malformed(format!("item {}: {cause}", at + 1));
        }
        let at = at.min(self.lines - 1);
        let (first, line) = self.jumps[self.jumps.partition_point(|jump| jump.0 <= at) - 1];
        fault(line + (at - first) as u64, cause)
    }
}
