//! Lists of whole numbers: permutations, matchings, weights and groups.

use super::faults::{fault, malformed};
use super::input::Input;
use super::integer_lines::for_each_line;
use super::options::ReadOptions;
use super::text::Text;
use super::{matrix_market, supplement};
use crate::error::Result;
use crate::runtime::Buffer;
use crate::sparse::{Permutation, check_dimension};

/// Reads whole numbers from 0 up, such as parts, weights or groups: one on each line, all on one
/// line, or a Matrix Market array.
pub fn read_integers(input: Input<'_>, options: &ReadOptions) -> Result<Vec<u32>> {
    input.parse(options, "", |text, _| Ok(List::read(text)?.integers.into_vec()))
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
            return Err(fault(list.line_of(at), cause));
        }
        Permutation::read("perm", &list.integers, base.into())
    })
}

#[derive(Default)]
struct List {
    integers: Buffer<u32>,
    /// The place and the line of each number that is not on the line after its forerunner.
    jumps: Buffer<(usize, u64)>,
    lines: usize,
}

impl List {
    fn read(text: &mut Text<'_>) -> Result<Self> {
        supplement::refuse(text, "a list")?;
        let has_header = matrix_market::find_banner(text).is_some();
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
                return Err(malformed("a list has one number on each line, or all on one line"));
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

    fn line_of(&self, at: usize) -> u64 {
        let at = at.min(self.lines - 1);
        let (first, line) = self.jumps[self.jumps.partition_point(|jump| jump.0 <= at) - 1];
        line + (at - first) as u64
    }
}
