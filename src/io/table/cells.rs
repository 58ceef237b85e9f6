//! The cells of one line of a table.

use crate::io::fields::{Fields, is_blank};

/// A cell, without the blanks and the quotes round it.
#[derive(Clone, Copy)]
pub struct Cell<'a> {
    pub text: &'a [u8],
    pub is_quoted: bool,
}

impl Cell<'_> {
    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    pub fn number(&self) -> Option<f64> {
        fast_float2::parse(self.text).ok()
    }

    /// Whether it is meant as a number, if perhaps a misspelt or a missing one. A row of those
    /// would be lost without a word if it were taken for headings.
    pub fn is_numeric(&self) -> bool {
        let gaps = ["na", "n/a", "null", "none", "missing"];
        matches!(self.text, [b'0'..=b'9' | b'#', ..] | [b'-' | b'+' | b'.', b'0'..=b'9', ..])
            || self.text.starts_with("\u{2212}".as_bytes())
            || self.number().is_some()
            || gaps.iter().any(|gap| self.text.eq_ignore_ascii_case(gap.as_bytes()))
    }
}

pub fn is_numeric(text: &[u8]) -> bool {
    Cell { text, is_quoted: false }.is_numeric()
}

/// The cells between separators, empty ones included, or else those between runs of blanks.
#[derive(Clone, Copy)]
pub struct Cells<'a> {
    rest: &'a [u8],
    separator: Option<u8>,
}

impl<'a> Cells<'a> {
    pub fn new(line: &'a [u8], separator: Option<u8>) -> Self {
        Self { rest: line, separator }
    }

    pub fn filled(self) -> impl Iterator<Item = Cell<'a>> + Clone {
        self.filter(|cell| !cell.is_empty())
    }
}

impl<'a> Iterator for Cells<'a> {
    type Item = Cell<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Cell<'a>> {
        let separator = self.separator;
        let start = self.rest.iter().position(|&b| !is_blank(b) || Some(b) == separator)?;
        let line = &self.rest[start..];
        let (mut end, mut next, mut in_quotes) = (line.len(), line.len(), false);
        for (at, &byte) in line.iter().enumerate() {
            match byte {
                b'-'..=b'9' => {}
                b'"' => in_quotes = !in_quotes,
                _ if in_quotes => {}
                b'#' | b'%' if at == 0 && Fields::new(line).is_empty() => return None,
                b'#' | b'%' if at > 0 && Fields::new(&line[at - 1..]).is_empty() => {
                    end = at;
                    break;
                }
                _ if separator.map_or(is_blank(byte), |mark| byte == mark) => {
                    (end, next) = (at, at + 1);
                    break;
                }
                _ => {}
            }
        }
        self.rest = &line[next..];
        Some(match line[..end].trim_ascii_end() {
            [b'"', text @ .., b'"'] => Cell { text: text.trim_ascii(), is_quoted: true },
            text => Cell { text, is_quoted: false },
        })
    }
}

/// A semicolon or a comma. A comma separates only if blanks do not: `1,5 2,5` has decimal commas.
pub fn separator(line: &[u8]) -> Option<u8> {
    let separates = |mark: u8| {
        let mut cells = Cells::new(line, Some(mark));
        cells.next().is_some() && line[..line.len() - cells.rest.len()].ends_with(&[mark])
    };
    if separates(b';') {
        return Some(b';');
    }
    (separates(b',') && !has_two_numbers_in_a_cell(line, b',')).then_some(b',')
}

pub fn has_two_numbers_in_a_cell(line: &[u8], separator: u8) -> bool {
    Cells::new(line, Some(separator)).any(|cell| {
        let words = Cells::new(cell.text, None);
        !cell.is_quoted && words.count() > 1 && words.take(2).all(|word| word.is_numeric())
    })
}

/// Whether the numbers are 0, 1, 2 and so on, or 1, 2, 3 and so on.
pub fn counts_up(mut numbers: impl Iterator<Item = Option<f64>>) -> bool {
    let Some(first @ (0.0 | 1.0)) = numbers.next().flatten() else { return false };
    numbers.zip(1u64..).all(|(number, step)| number == Some(first + step as f64))
}
