//! Harwell-Boeing and Rutherford-Boeing files (Duff, Grimes and Lewis).

use std::ops::Range;

use super::fields::{Fields, check_index, quoted};
use super::fortran::CardFormat;
use super::limits::{append, exceeded, with_room};
use super::text::{Block, Text, ends_early, fault, keep_comment, malformed, on_line};
use super::triplets::{Shape, Triplets};
use super::{Field, Format, Limits, MatrixFile, Symmetry, Vectors};
use crate::error::Result;
use crate::runtime::par;

/// Lines, blank ones included, among which the header is looked for.
const HEADER_SEARCH_LINES: usize = 24;

/// How many lines come before the card counts, if the text starts with this format's header.
pub(super) fn find_header(text: &Text<'_>) -> Option<usize> {
    let lines = text.preview().take(HEADER_SEARCH_LINES).map(Fields::new).enumerate();
    let cards: Vec<_> = lines.filter(|(_, card)| !card.is_empty()).collect();
    cards.windows(3).find_map(|cards| {
        let [(before, _), (_, mut sizes), (_, formats)] = cards[..] else { return None };
        let is_type = sizes.next()?.iter().map(u8::is_ascii_alphabetic).eq([true; 3]);
        (is_type && formats.rest().starts_with(b"(")).then_some(before)
    })
}

pub(super) fn read(text: &mut Text<'_>) -> Result<MatrixFile> {
    let header = Header::read(text)?;
    let mut sections = header.sections()?;
    read_sections(text, &mut sections, header.sides.is_some())?;
    let Shape { field, symmetry, .. } = header.shape;
    let (pointers, indices) = (sections[0].pointers(&sections[1])?, &sections[1].numbers);
    let values = &sections[2].numbers;
    let matrix = match header.elements {
        None => header.shape.assemble_listed(&[by_columns(&pointers, indices, values, field)?]),
        Some(_) => (header.by_elements(&pointers, indices, values, &text.limits))
            .and_then(|entries| Ok(header.shape.assemble(&[entries])?.canonical())),
    };
    let matrix = matrix.map_err(|error| on_line(header.sizes_line, error))?;
    Ok(MatrixFile {
        symmetry,
        stored: header.indices,
        elements: header.elements,
        right_hand_sides: header.right_hand_sides(&sections, &text.limits)?,
        ..MatrixFile::new(matrix, Format::HarwellBoeing, field)
    })
}

struct Header {
    shape: Shape,
    sizes_line: u64,
    elements: Option<usize>,
    /// Whether each element lists its rows and then its columns.
    rectangular: bool,
    indices: usize,
    values: usize,
    /// For pointers, indices, values and right-hand sides.
    formats: Vec<Result<CardFormat>>,
    sides: Option<Sides>,
}

/// What the fifth card says of the right-hand sides.
#[derive(Clone, Copy)]
struct Sides {
    count: usize,
    /// Whether they are stored as the matrix is, and not in full.
    like_matrix: bool,
    indices: usize,
}

impl Header {
    fn read(text: &mut Text<'_>) -> Result<Self> {
        let cause = "there is no Harwell-Boeing header: a title, card counts, a type and formats";
        for _ in 0..find_header(text).ok_or_else(|| fault(1, cause))? {
            let title = text.line()?.unwrap_or_default().to_vec();
            keep_comment(&mut text.comments, &title);
        }
        let cards: Vec<u64> = text.record("the card counts", |counts| {
            std::iter::from_fn(|| (!counts.is_empty()).then(|| counts.whole("a count of cards")))
                .take(5)
                .collect()
        })?;
        let limits = text.limits;
        let has_values = cards.get(3) != Some(&0);
        let mut header = text.record("the type", |card| Self::sizes(card, has_values, &limits))?;
        header.sizes_line = text.line_number();
        let formats = text.record("the formats", |card| Ok(split_formats(card.rest())))?;
        let line = text.line_number();
        let formats =
            formats.into_iter().chain(std::iter::repeat(Err(malformed("a format is missing"))));
        header.formats = formats.take(4).map(|f| f.map_err(|error| on_line(line, error))).collect();
        if cards.get(4).is_some_and(|&cards| cards > 0) {
            let rows = header.shape.rows.max(header.indices) as u64;
            let sides =
                text.record("the right-hand sides", |card| Sides::read(card, rows, &limits));
            header.sides = Some(sides?);
        }
        Ok(header)
    }

    fn sizes(card: &mut Fields<'_>, has_values: bool, limits: &Limits) -> Result<Self> {
        let kind = card.next().unwrap_or_default().to_ascii_uppercase();
        let unknown = || malformed(format!("{} is not a type of matrix", quoted(&kind)));
        let [field, symmetry, storage @ (b'A' | b'E')] = kind[..] else { return Err(unknown()) };
        let rectangular = symmetry == b'R';
        let mut field = match field {
            b'R' => Field::Real,
            b'C' => Field::Complex,
            b'I' => Field::Integer,
            b'P' | b'Q' => Field::Pattern,
            _ => return Err(unknown()),
        };
        let symmetry = match symmetry {
            b'U' | b'R' => Symmetry::General,
            b'S' => Symmetry::Symmetric,
            b'Z' => Symmetry::SkewSymmetric,
            b'H' => Symmetry::Hermitian,
            _ => return Err(unknown()),
        };
        let rows = card.whole("the number of rows")?;
        let lists = card.whole("the number of columns or elements")?;
        let indices = card.whole("the number of entries")?;
        limits.check_shape(rows, lists, indices)?;
        if !has_values && indices > 0 {
            field = Field::Pattern;
        }
        let elements = (storage == b'E').then_some(lists as usize);
        let values = match (field, elements) {
            (Field::Pattern, _) => 0,
            (_, None) => indices,
            (_, Some(_)) => card.whole("the number of element values")?,
        };
        limits.check_entries(values)?;
        let cols = if elements.is_some() { rows } else { lists };
        let shape = Shape { rows: rows as usize, cols: cols as usize, field, symmetry };
        shape.check_square()?;
        let (indices, values, formats) = (indices as usize, values as usize, Vec::new());
        Ok(Self {
            shape,
            sizes_line: 0,
            elements,
            rectangular,
            indices,
            values,
            formats,
            sides: None,
        })
    }

    /// Pointers, indices and values of the matrix, and then those of the right-hand sides.
    fn sections(&self) -> Result<Vec<Section>> {
        let Shape { rows, cols, field, .. } = self.shape;
        let lists =
            self.elements.map_or(cols, |count| count * if self.rectangular { 2 } else { 1 });
        let (side_pointers, side_indices, side_values) = match self.sides {
            None => (0, 0, 0),
            Some(Sides { count, like_matrix: false, .. }) => (0, 0, count * rows),
            Some(Sides { count, .. }) if self.elements.is_some() => (0, 0, count * self.indices),
            Some(Sides { count, indices, .. }) => (count + 1, indices, indices),
        };
        let mut first_card = 0;
        let mut section = |things, count: usize, format: usize, bound: Option<usize>| {
            let format = self.formats[if count > 0 { format } else { 0 }].clone()?;
            let cards = first_card..first_card + count.div_ceil(format.per_card);
            first_card = cards.end;
            Ok(Section { things, count, format, bound, cards, numbers: Vec::new(), first_line: 0 })
        };
        let side_numbers = side_values.saturating_mul(field.width().max(1));
        [
            section("pointers", lists + 1, 0, Some(self.indices.saturating_add(1))),
            section("row indices", self.indices, 1, Some(rows)),
            section("values", self.values.saturating_mul(field.width()), 2, None),
            section("right-hand side pointers", side_pointers, 0, Some(side_indices + 1)),
            section("right-hand side indices", side_indices, 1, Some(rows)),
            section("right-hand side values", side_numbers, 3, None),
        ]
        .into_iter()
        .collect()
    }

    /// The entries of every element: a dense matrix on its variables, stored by columns.
    fn by_elements(
        &self,
        pointers: &[usize],
        variables: &[f64],
        values: &[f64],
        limits: &Limits,
    ) -> Result<Triplets> {
        let Shape { field, symmetry, .. } = self.shape;
        let lists: Vec<_> = pointers.windows(2).map(|ends| &variables[ends[0]..ends[1]]).collect();
        let elements = lists.chunks(if self.rectangular { 2 } else { 1 });
        let columns = elements.flat_map(|lists| {
            let (rows, cols) = (lists[0], lists[lists.len() - 1]);
            cols.iter()
                .enumerate()
                .map(move |(k, &col)| (&rows[symmetry.first_stored_row(k)..], col))
        });
        let count: usize = columns.clone().map(|(rows, _)| rows.len()).sum();
        if field != Field::Pattern && count != self.values {
            let declared = self.values;
            return Err(malformed(format!("the elements need {count} values, not {declared}")));
        }
        let allowed = limits.max_expansion.saturating_mul(self.indices as u64);
        if field == Field::Pattern && count as u64 > allowed.saturating_add(limits.max_empty) {
            let what = format!("{} element indices expand to {count} entries", self.indices);
            return Err(exceeded(what, "max-expansion", limits.max_expansion));
        }
        let mut entries = Triplets::with_room(count, field)?;
        for (rows, col) in columns {
            entries.positions.extend(rows.iter().map(|&row| [row as u32 - 1, col as u32 - 1]));
        }
        entries.numbers.extend_from_slice(values);
        Ok(entries)
    }

    fn right_hand_sides(&self, sections: &[Section], limits: &Limits) -> Result<Option<Vectors>> {
        let (Some(sides), [_, variables, _, pointers, indices, values]) = (self.sides, sections)
        else {
            return Ok(None);
        };
        let field = if self.shape.field == Field::Complex { Field::Complex } else { Field::Real };
        let (rows, cols, values) = (self.shape.rows, sides.count, &values.numbers);
        if !sides.like_matrix {
            return Vectors::new(rows, cols, field.values(values.clone())).map(Some);
        }
        limits.check_empty((rows * cols).saturating_sub(values.len()) as u64, "places")?;
        let entries = if self.elements.is_some() {
            let pointers: Vec<_> = (0..=cols).map(|side| side * self.indices).collect();
            by_columns(&pointers, &variables.numbers.repeat(cols), values, field)?
        } else {
            by_columns(&pointers.pointers(indices)?, &indices.numbers, values, field)?
        };
        let shape = Shape { rows, cols, field, symmetry: Symmetry::General };
        Vectors::from_sparse(&shape.assemble(&[entries])?, limits).map(Some)
    }
}

impl Sides {
    /// `rows` is the most values that one right-hand side can have.
    fn read(card: &mut Fields<'_>, rows: u64, limits: &Limits) -> Result<Self> {
        let like_matrix = match card.next().unwrap_or_default() {
            [b'F' | b'f', ..] => false,
            [b'M' | b'm', ..] => true,
            kind => {
                return Err(malformed(format!("{} is no type of right-hand side", quoted(kind))));
            }
        };
        // A type such as "F X" has a blank in it.
        if card.rest().first().is_some_and(u8::is_ascii_alphabetic) {
            card.next();
        }
        let count = card.whole("the number of right-hand sides")?;
        let indices = if card.is_empty() { 0 } else { card.whole("the number of their indices")? };
        limits.check_shape(0, count, count.saturating_mul(rows).max(indices))?;
        Ok(Self { count: count as usize, like_matrix, indices: indices as usize })
    }
}

/// The formats on a card, each in its outermost brackets.
fn split_formats(card: &[u8]) -> Vec<Result<CardFormat>> {
    let mut depth = 0;
    let formats = card.split_inclusive(|&byte| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        byte == b')' && depth == 0
    });
    formats
        .map(<[u8]>::trim_ascii)
        .filter(|f| !f.is_empty())
        .take(4)
        .map(CardFormat::parse)
        .collect()
}

fn by_columns(pointers: &[usize], rows: &[f64], values: &[f64], field: Field) -> Result<Triplets> {
    let mut entries = Triplets::with_room(rows.len(), field)?;
    for (ends, col) in pointers.windows(2).zip(0..) {
        entries.positions.extend(rows[ends[0]..ends[1]].iter().map(|&row| [row as u32 - 1, col]));
    }
    entries.numbers.extend_from_slice(values);
    Ok(entries)
}

/// One array of the file, which starts on a card of its own.
struct Section {
    things: &'static str,
    count: usize,
    format: CardFormat,
    /// For pointers and indices, which count from 1: the highest.
    bound: Option<usize>,
    /// Its place among the cards after the header. Blank lines are not cards.
    cards: Range<usize>,
    numbers: Vec<f64>,
    first_line: u64,
}

impl Section {
    fn read_card(&self, card: usize, line: &[u8], numbers: &mut Vec<f64>) -> Result<()> {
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
    fn pointers(&self, indices: &Self) -> Result<Vec<usize>> {
        let mut pointers = with_room(self.count)?;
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
fn read_sections(text: &mut Text<'_>, sections: &mut [Section], more_follows: bool) -> Result<()> {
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
                append(&mut section.numbers, &numbers)?;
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
    block: &Block,
    first_card: usize,
    sections: &[Section],
    more_follows: bool,
) -> Result<Vec<(u64, Vec<f64>)>> {
    let mut pieces = vec![(0, Vec::new()); sections.len()];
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
