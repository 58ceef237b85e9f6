//! Lists of whole numbers: permutations, matchings, weights and groups.

use super::integer_lines::for_each_line;
use super::limits::{append, zeros};
use super::text::{Text, fault, malformed};
use super::{Input, ReadOptions, matrix_market};
use crate::error::Result;
use crate::sparse::{Permutation, check_dimension};

/// The number that a file gives to the first row, column or vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IndexBase {
    /// As in C and METIS's output.
    Zero,
    /// As in Fortran and MATLAB.
    One,
}

impl IndexBase {
    pub(super) fn first(self) -> u32 {
        (self == Self::One).into()
    }
}

/// Reads whole numbers from 0 up: one on each line, all on one line, or a Matrix Market array.
pub fn read_integers(input: Input<'_>, options: &ReadOptions) -> Result<Vec<u32>> {
    input.parse(options, "", |text, _| Ok(List::read(text)?.integers))
}

/// Reads a permutation that lists the old index of each new place, counted from 0 or from 1.
/// For a file that lists the new place of each old index, as METIS's `.iperm` does, take the
/// [`inverse`](Permutation::inverse) of the result.
pub fn read_permutation(input: Input<'_>, options: &ReadOptions) -> Result<Permutation> {
    input.parse(options, "", |text, _| {
        let list = List::read(text)?;
        let count = list.integers.len();
        check_dimension("indices", count)?;
        let base = u32::from(!list.integers.contains(&0));
        let mut seen = zeros::<bool>(count)?;
        for (at, &index) in list.integers.iter().enumerate() {
            let cause = match seen.get_mut((index - base) as usize) {
                Some(seen @ false) => {
                    *seen = true;
                    continue;
                }
                Some(true) => format!("{index} is listed a second time"),
                None => format!("{index} is too high for {count} indices that start at {base}"),
            };
            return Err(fault(list.lines[at.min(list.lines.len() - 1)], cause));
        }
        Permutation::read("perm", &list.integers, base.into())
    })
}

#[derive(Default)]
struct List {
    integers: Vec<u32>,
    /// The line of each, or the one line of all.
    lines: Vec<u64>,
}

impl List {
    fn read(text: &mut Text<'_>) -> Result<Self> {
        let mut declared = None;
        if matrix_market::find_banner(text).is_some() {
            let count = text.record("the line of sizes", |sizes| {
                let shape = [sizes.whole("the number of rows")?, sizes.whole("that of columns")?];
                match shape {
                    [count, 1] | [1, count] if sizes.is_empty() => Ok(count),
                    _ => Err(malformed("a list must be an array of one row or one column")),
                }
            })?;
            declared = Some((count, text.line_number()));
        }
        let mut list = Self::default();
        for_each_line(text, |line| {
            append(&mut list.integers, line.integers)?;
            append(&mut list.lines, &[line.number])?;
            if list.lines.len() > 1 && list.lines.len() != list.integers.len() {
                return Err(malformed("a list has one number on each line, or all on one line"));
            }
            Ok(())
        })?;
        match (declared, list.integers.len()) {
            (Some((count, line)), held) if count != held as u64 => {
                Err(fault(line, format_args!("{count} numbers are declared, but there are {held}")))
            }
            _ => Ok(list),
        }
    }
}
