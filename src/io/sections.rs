//! The arrays of a Harwell-Boeing or Rutherford-Boeing file, each a run of cards in one format.

use std::ops::Range;

use super::entries::Field;
use super::faults::{fault, malformed, on_line};
use super::fields::{Fields, check_index};
use super::fortran::CardFormat;
use super::text::{LineBlock, Text, ends_early};
use super::triplets::Triplets;
use crate::error::Result;
use crate::runtime::{Buffer, buffer, par};

/// The most formats on a card: for pointers, indices, values and right-hand sides.
const MAX_FORMATS: usize = 4;

/// Lays sections end to end, in the formats that a card lists.
pub(super) struct Deck {
    /// A format is only at fault if a section needs it.
    formats: Buffer<Result<CardFormat>>,
    line: u64,
    cards: usize,
}

impl Deck {
    /// Reads the card of formats, each in its outermost brackets.
    pub(super) fn read(text: &mut Text<'_>) -> Result<Self> {
        let formats = text.record("the formats", |card| {
            let mut depth = 0;
            let formats = card.rest().split_inclusive(|&byte| {
                depth += i64::from(byte == b'(') - i64::from(byte == b')');
                byte == b')' && depth == 0
            });
            let formats = formats.map(<[u8]>::trim_ascii).filter(|format| !format.is_empty());
            Ok(formats.take(MAX_FORMATS).map(CardFormat::parse).collect())
        })?;
        Ok(Self { formats, line: text.line_number(), cards: 0 })
    }

    /// The next `count` numbers, in the format at the place `format` on the card.
    pub(super) fn section(
        &mut self,
        things: &'static str,
        count: usize,
        format: usize,
        bound: Option<usize>,
    ) -> Result<Section> {
        let format = self.formats.get(if count > 0 { format } else { 0 }).cloned();
        let format = format.unwrap_or_else(|| Err(malformed("a format is missing")));
        let format = format.map_err(|error| on_line(self.line, error))?;
        let cards = self.cards..self.cards + count.div_ceil(format.per_card);
        self.cards = cards.end;
        Ok(Section { things, count, format, bound, cards, numbers: Buffer::new(), first_line: 0 })
    }
}

/// One array of the file, which starts on a card of its own.
pub(super) struct Section {
    things: &'static str,
    count: usize,
    format: CardFormat,
    /// For pointers and indices, which count from 1: the highest.
    bound: Option<usize>,
    /// Its place among the cards after the header. Blank lines are not cards.
    cards: Range<usize>,
    pub(super) numbers: Buffer<f64>,
    first_line: u64,
}

impl Section {
    fn read_card(&self, card: usize, line: &[u8], numbers: &mut Buffer<f64>) -> Result<()> {
        let (start, per_card) = (numbers.len(), self.format.per_card);
        let count = per_card.min(self.count - (card - self.cards.start) * per_card);
        self.format.read(line, count, numbers)?;
        let Some(bound) = self.bound else { return Ok(()) };
        numbers[start..].iter().try_for_each(|&number| {
            if number < 0.0 || number != (number as u64) as f64 {
                return Err(malformed(format!("{number} cannot be one of the {}", self.things)));
            }
            check_index(number as u64, "a pointer or index", bound as u64).map(drop)
        })
    }

    /// These numbers as places from 0 among `indices`.
    pub(super) fn pointers(&self, indices: &Self) -> Result<Buffer<usize>> {
        let mut pointers = Buffer::with_capacity(self.count);
        pointers.extend(self.numbers.iter().map(|&pointer| pointer as usize - 1));
        let (last, end) = (self.count - 1, indices.count);
        let wrong = |at: usize| match at {
            _ if at == 0 && pointers[0] != 0 => Some("the first must be 1".into()),
            _ if at > 0 && pointers[at] < pointers[at - 1] => Some("they must not fall".into()),
            _ if at == last && pointers[at] != end => Some(format!("the last must be {}", end + 1)),
            _ => None,
        };
        match (0..=last).find_map(|at| Some((at, wrong(at)?))) {
            None => Ok(pointers),
            Some((at, rule)) => Err(fault(
                self.first_line + (at / self.format.per_card) as u64,
                format_args!("pointer {} is {}, but {rule}", at + 1, pointers[at] + 1),
            )),
        }
    }
}

/// Fills the sections. Starting guesses and solutions may follow right-hand sides, and are passed.
pub(super) fn read_sections(
    text: &mut Text<'_>,
    sections: &mut [Section],
    more_follows: bool,
) -> Result<()> {
    let mut cards_before = 0;
    while let batch = text.batch()?
        && !batch.is_empty()
    {
        let counts = par::map(batch.iter().collect(), |block| block.records().count());
        let firsts = counts.into_iter().map(|count| {
            cards_before += count;
            cards_before - count
        });
        let parse = |(block, first)| parse_cards(block, first, sections, more_follows);
        for pieces in par::map(batch.iter().zip(firsts).collect(), parse) {
            for (section, (line, numbers)) in sections.iter_mut().zip(pieces?) {
                if section.numbers.is_empty() {
                    section.first_line = line;
                }
                section.numbers.extend_from_slice(&numbers);
            }
        }
    }
    match sections.iter().find(|section| section.numbers.len() < section.count) {
        Some(s) => Err(ends_early(text, s.numbers.len() as u64, s.count as u64, s.things)),
        None => Ok(()),
    }
}

/// For each section, the numbers that a block holds of it and the line on which they start.
fn parse_cards(
    block: &LineBlock,
    first_card: usize,
    sections: &[Section],
    more_follows: bool,
) -> Result<Buffer<(u64, Buffer<f64>)>> {
    let mut pieces = buffer![(0, Buffer::new()); sections.len()];
    let cards = block.lines().filter(|(_, line)| !Fields::new(line).is_empty());
    for ((number, line), card) in cards.zip(first_card..) {
        match sections.iter().position(|section| section.cards.contains(&card)) {
            Some(at) => {
                let (first_line, numbers) = &mut pieces[at];
                if numbers.is_empty() {
                    *first_line = number;
                }
                sections[at].read_card(card, line, numbers).map_err(|e| on_line(number, e))?;
            }
            None if more_follows => break,
            None => return Err(fault(number, "there are more cards than the header calls for")),
        }
    }
    Ok(pieces)
}

/// The entries of compressed columns, whose `rows` count from 1.
pub(super) fn by_columns(
    pointers: &[usize],
    rows: &[f64],
    values: &[f64],
    field: Field,
) -> Triplets {
    let mut entries = Triplets::with_room(rows.len(), field);
    for (ends, col) in pointers.windows(2).zip(0..) {
        entries.positions.extend(rows[ends[0]..ends[1]].iter().map(|&row| [row as u32 - 1, col]));
    }
    entries.numbers.extend_from_slice(values);
    entries
}
