//! Plain tables of numbers, separated by blanks, commas or semicolons, under optional headings.

use super::faults::{fault, malformed, on_line};
use super::fields::{Fields, is_blank};
use super::text::{Block, Text};
use crate::error::Result;
use crate::runtime::{Buffer, ToBuffer};

/// Lines that may come before the numbers: a title, a spreadsheet's `sep=`, an empty row, headings.
const MAX_HEADING_LINES: usize = 4;

/// The headings that are looked at.
const MAX_HEADINGS: usize = 5;

/// The form that the first line of numbers sets for all.
pub(super) struct Table {
    pub(super) width: usize,
    pub(super) first_line: u64,
    /// Whether nothing up to the first line of numbers rules out that commas are decimal commas.
    pub(super) has_doubtful_commas: bool,
    separator: Option<u8>,
    /// The words of the last line of headings.
    headings: Buffer<Buffer<u8>>,
}

impl Table {
    /// Passes the headings.
    pub(super) fn start(text: &mut Text<'_>) -> Result<Self> {
        let (mut named, mut passed, mut spaced) = (None, 0, Buffer::new());
        let mut headings = Buffer::new();
        loop {
            let Some(line) = text.peek_record()?.map(<[u8]>::to_buffer) else {
                return Err(fault(text.line_number().max(1), "the file holds no numbers"));
            };
            let (first_line, separator) = (text.line_number() + 1, separator(&line));
            let fields = split(&line, separator, &mut spaced);
            if passed < MAX_HEADING_LINES && is_heading(fields) {
                let is_name = |name: &&[u8]| name.iter().any(u8::is_ascii_alphanumeric);
                named = separator.map(|mark| line.split(|&b| b == mark).filter(is_name).count());
                headings = fields.take(MAX_HEADINGS).map(<[u8]>::to_buffer).collect();
                passed += 1;
                text.line()?;
                continue;
            }
            let (width, named) = (fields.count(), named.filter(|&named| named > 1));
            if let Some(named) = named.filter(|&named| named != width) {
                let cause = format!("there are {width} numbers under {named} headings");
                return Err(fault(first_line, cause));
            }
            let is_bare = line.trim_ascii().iter().all(|byte| b"0123456789,-".contains(byte));
            let has_doubtful_commas = separator == Some(b',') && is_bare && named.is_none();
            return Ok(Self { width, first_line, has_doubtful_commas, separator, headings });
        }
    }

    /// Columns are taken by their places, so one is refused if its heading is among `words`.
    pub(super) fn refuse_heading(&self, column: usize, words: &[&str], rule: &str) -> Result<()> {
        let heading = self.headings.get(column).filter(|_| self.headings.len() == self.width);
        match words.iter().find(|word| {
            heading.is_some_and(|heading| heading.eq_ignore_ascii_case(word.as_bytes()))
        }) {
            Some(word) => Err(fault(
                self.first_line,
                format_args!("column {} is headed \"{word}\", but {rule}", column + 1),
            )),
            None => Ok(()),
        }
    }

    /// The numbers, line after line. `number(fields, column)` reads one.
    pub(super) fn read(
        &self,
        text: &mut Text<'_>,
        number: impl Fn(&mut Fields<'_>, usize) -> Result<f64> + Send + Sync,
    ) -> Result<Buffer<f64>> {
        let Self { width, first_line, separator, .. } = *self;
        let expected = format!("{width} numbers, as line {first_line} does");
        let parse_line = |mut fields: Fields<'_>, numbers: &mut Buffer<f64>| {
            for column in 0..width {
                if fields.is_empty() {
                    return Err(malformed(format!("the line should hold {expected}")));
                }
                numbers.push(number(&mut fields, column)?);
            }
            fields.finish(&expected)
        };
        let parse = |block: &Block| {
            let (mut numbers, mut spaced) = (Buffer::new(), Buffer::new());
            for (line, fields) in block.records() {
                let fields = split(fields.rest(), separator, &mut spaced);
                if !fields.is_empty() {
                    parse_line(fields, &mut numbers).map_err(|error| on_line(line, error))?;
                }
            }
            Ok(numbers)
        };
        let (mut all, limits) = (Buffer::new(), text.limits);
        text.parse_blocks(parse, |numbers, _| {
            all.extend_from_slice(&numbers);
            limits.check_entries((all.len() / width.max(1)) as u64)
        })?;
        Ok(all)
    }
}

/// A line of words. One number after a word is allowed only in a longer title.
fn is_heading(fields: Fields<'_>) -> bool {
    let is_number = |field: &[u8]| {
        matches!(field, [b'0'..=b'9', ..] | [b'-' | b'+' | b'.', b'0'..=b'9' | b'.', ..])
            || field.starts_with("\u{2212}".as_bytes())
            || fast_float2::parse::<f64, _>(field).is_ok()
    };
    // A row whose cells failed or are missing would be lost without a word.
    let is_gap = |field: &[u8]| {
        let words = ["na", "n/a", "null", "none"];
        field.starts_with(b"#")
            || words.iter().any(|word| field.eq_ignore_ascii_case(word.as_bytes()))
    };
    let is_number = |field: &[u8]| is_number(field) || is_gap(field);
    let numbers = fields.filter(|field| is_number(field)).count();
    numbers == 0 || (2 * numbers < fields.count() && !fields.take(1).any(is_number))
}

/// A comma separates only if blanks do not: `1,5 2,5` has decimal commas.
fn separator(line: &[u8]) -> Option<u8> {
    let line = line.split(|byte| b"#%".contains(byte)).next()?;
    if line.contains(&b';') {
        return Some(b';');
    }
    let has_two_numbers = |cell: &[u8]| {
        let cell = cell.trim_ascii();
        cell.iter().any(|&byte| is_blank(byte)) && cell.first().is_some_and(u8::is_ascii_digit)
    };
    (line.contains(&b',') && !line.split(|&byte| byte == b',').any(has_two_numbers)).then_some(b',')
}

/// The fields of a line, with blanks for its quotes and for the separators outside them.
fn split<'a>(line: &'a [u8], separator: Option<u8>, spaced: &'a mut Buffer<u8>) -> Fields<'a> {
    if separator.is_none() && line.first() != Some(&b'"') {
        return Fields::new(line);
    }
    let mut is_quoted = false;
    spaced.clear();
    spaced.extend(line.iter().map(|&byte| {
        is_quoted ^= byte == b'"';
        if byte == b'"' || (Some(byte) == separator && !is_quoted) { b' ' } else { byte }
    }));
    Fields::new(spaced)
}
