//! Separator trees as tables with tabs, in vmo's own format.

use std::io::{self, Write};
use std::ops::Range;

use super::faults::{fault, malformed, on_line};
use super::fields::{Fields, quoted};
use super::input::Input;
use super::options::ReadOptions;
use super::text::Text;
use crate::dissection::Block;
use crate::error::Result;
use crate::runtime::Buffer;
use crate::sparse::MAX_DIMENSION;

/// The first line, up to its number. Columns can be added on the right without a new number.
const MARK: &str = "# vmo tree version";
const VERSION: u64 = 1;

const HEADINGS: [&str; 11] = [
    "block",
    "parent",
    "leaf",
    "rows_start",
    "rows_end",
    "cols_start",
    "cols_end",
    "own_rows_start",
    "own_rows_end",
    "own_cols_start",
    "own_cols_end",
];

/// Writes the [`blocks`](crate::Ordering::blocks) of an ordering as a table with tabs: a version
/// mark, a line of headings, then a line for each block. Numbers count from 0, ends are exclusive,
/// and the root's parent is -1.
pub fn write_tree(out: &mut dyn Write, blocks: &[Block]) -> io::Result<()> {
    writeln!(out, "{MARK} {VERSION}\n{}", HEADINGS.join("\t"))?;
    for (index, block) in blocks.iter().enumerate() {
        let parent = block.parent.map_or(-1, |parent| parent as i64);
        write!(out, "{index}\t{parent}\t{}", u8::from(block.is_leaf))?;
        for range in [&block.rows, &block.cols, &block.own_rows, &block.own_cols] {
            write!(out, "\t{}\t{}", range.start, range.end)?;
        }
        writeln!(out)?;
    }
    Ok(())
}

/// Reads what [`write_tree`] wrote, and refuses blocks that do not nest.
pub fn read_tree(input: Input<'_>, options: &ReadOptions) -> Result<Vec<Block>> {
    input.parse(options, "", |text, _| {
        read_mark(text)?;
        text.record("the headings", |found| expect_words(found, HEADINGS, "the headings"))?;
        let mut tree = TreeReader::default();
        while text.peek_record()?.is_some() {
            text.limits.check_entries(tree.blocks.len() as u64 + 1)?;
            text.record("a block", |fields| tree.add(fields))?;
        }
        match tree.unclaimed.iter().position(|&count| count != [0, 0]) {
            Some(block) => Err(fault(
                text.line_number(),
                format_args!("the file ends before all of block {block} is accounted for"),
            )),
            None => Ok(tree.blocks.into_vec()),
        }
    })
}

fn read_mark(text: &mut Text<'_>) -> Result<()> {
    let blank_lines = text.preview().take_while(|line| line.trim_ascii().is_empty()).count();
    text.pass_title(blank_lines)?;
    let number = text.line_number() + 1;
    let line = text.line()?.unwrap_or_default().trim_ascii_start();
    let mut words = Fields::new(line.strip_prefix(b"#").unwrap_or_default());
    let mut check = || {
        expect_words(&mut words, MARK.split(' ').skip(1), "a tree's first line")?;
        match words.whole("the version")? {
            VERSION => Ok(()),
            other => Err(malformed(format!("this vmo reads version {VERSION}, not {other}"))),
        }
    };
    check().map_err(|error| on_line(number, error))
}

fn expect_words<'w>(
    found: &mut Fields<'_>,
    words: impl IntoIterator<Item = &'w str>,
    place: &str,
) -> Result<()> {
    words.into_iter().try_for_each(|word| match found.next() {
        Some(field) if field.eq_ignore_ascii_case(word.as_bytes()) => Ok(()),
        other => {
            let other = other.map_or("nothing".into(), quoted);
            Err(malformed(format!("{place} should have \"{word}\" where there is {other}")))
        }
    })
}

#[derive(Default)]
struct TreeReader {
    blocks: Buffer<Block>,
    /// For each block, the rows and the columns that are neither its own nor yet a child's.
    unclaimed: Buffer<[usize; 2]>,
}

impl TreeReader {
    fn add(&mut self, fields: &mut Fields<'_>) -> Result<()> {
        let index = self.blocks.len();
        if fields.whole("the block")? != index as u64 {
            return Err(malformed(format!("block {index} should come here")));
        }
        let parent = match (index, fields.real("the parent")?) {
            (0, -1.0) => None,
            (_, parent) if (0.0..index as f64).contains(&parent) && parent.fract() == 0.0 => {
                Some(parent as usize)
            }
            _ => return Err(malformed("a parent must be an earlier block, and the root's is -1")),
        };
        let is_leaf = match fields.whole("the leaf mark")? {
            mark @ (0 | 1) => mark == 1,
            mark => return Err(malformed(format!("the leaf mark is {mark}, not 0 or 1"))),
        };
        let mut range = || read_range(fields);
        let (rows, cols, own_rows, own_cols) = (range()?, range()?, range()?, range()?);
        let mut unclaimed = [rows.len(), cols.len()];
        let mut nests = claim([&own_rows, &own_cols], [&rows, &cols], &mut unclaimed);
        if let Some(parent) = parent {
            let above = &self.blocks[parent];
            let outer = [&above.rows, &above.cols];
            nests &= !above.is_leaf && claim([&rows, &cols], outer, &mut self.unclaimed[parent]);
        }
        if !nests {
            return Err(malformed(
                "this block's ranges do not fit in one another and its parent's",
            ));
        }
        self.blocks.push(Block { parent, rows, cols, own_rows, own_cols, is_leaf });
        self.unclaimed.push(unclaimed);
        Ok(())
    }
}

fn read_range(fields: &mut Fields<'_>) -> Result<Range<usize>> {
    let (start, end) = (fields.whole("the start of a range")?, fields.whole("the end of a range")?);
    if start > end || end > MAX_DIMENSION as u64 {
        return Err(malformed(format!("{start} to {end} is no range of rows or columns")));
    }
    Ok(start as usize..end as usize)
}

/// Takes rows and columns from those that are `left` of an outer block, if they lie in it.
fn claim(inner: [&Range<usize>; 2], outer: [&Range<usize>; 2], left: &mut [usize; 2]) -> bool {
    inner.into_iter().zip(outer).zip(left).all(|((inner, outer), left)| {
        let is_within = inner.is_empty() || (outer.start <= inner.start && inner.end <= outer.end);
        is_within && left.checked_sub(inner.len()).map(|rest| *left = rest).is_some()
    })
}
