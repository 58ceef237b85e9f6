//! Harwell-Boeing and Rutherford-Boeing files (Duff, Grimes and Lewis).

use super::entries::{Field, Symmetry};
use super::faults::{fault, malformed, on_line};
use super::fields::{Fields, quoted};
use super::format::Format;
use super::limits::{Limits, exceeded};
use super::matrix_file::MatrixFile;
use super::sections::{Deck, Section, by_columns, read_sections};
use super::text::Text;
use super::triplets::{MatrixShape, Triplets};
use super::vectors::Vectors;
use crate::error::Result;
use crate::runtime::Buffer;

/// Lines, blank ones included, among which the header is looked for.
pub(super) const HEADER_SEARCH_LINES: usize = 24;

/// How many lines come before the card counts, if the text starts with this format's header.
pub(super) fn find_header(text: &Text<'_>) -> Option<usize> {
    let lines = text.preview().take(HEADER_SEARCH_LINES).map(Fields::new).enumerate();
    let cards: Buffer<_> = lines.filter(|(_, card)| !card.is_empty()).collect();
    cards.windows(3).find_map(|cards| {
        let [(before, _), (_, mut sizes), (_, formats)] = cards[..] else { return None };
        let is_type = sizes.next()?.iter().map(u8::is_ascii_alphabetic).eq([true; 3]);
        (is_type && formats.rest().starts_with(b"(")).then_some(before)
    })
}

pub(super) fn read(text: &mut Text<'_>) -> Result<MatrixFile> {
    let (header, deck) = HarwellBoeingHeader::read(text)?;
    let mut sections = header.sections(deck)?;
    read_sections(text, &mut sections, header.sides.is_some())?;
    let MatrixShape { field, symmetry, .. } = header.shape;
    let (pointers, indices) = (sections[0].pointers(&sections[1])?, &sections[1].numbers);
    let values = &sections[2].numbers;
    let matrix = match header.elements {
        None => header.shape.assemble_listed(&[by_columns(&pointers, indices, values, field)]),
        Some(_) => (header.by_elements(&pointers, indices, values, &text.limits))
            .map(|entries| header.shape.assemble(&[entries]).canonical()),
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

struct HarwellBoeingHeader {
    shape: MatrixShape,
    sizes_line: u64,
    elements: Option<usize>,
    /// Whether each element lists its rows and then its columns.
    rectangular: bool,
    indices: usize,
    values: usize,
    sides: Option<RightHandSideCard>,
}

/// What the fifth card says of the right-hand sides.
#[derive(Clone, Copy)]
struct RightHandSideCard {
    count: usize,
    /// Whether they are stored as the matrix is, and not in full.
    like_matrix: bool,
    indices: usize,
}

impl HarwellBoeingHeader {
    fn read(text: &mut Text<'_>) -> Result<(Self, Deck)> {
        let cause = "there is no Harwell-Boeing header: a title, card counts, a type and formats";
        text.pass_title(find_header(text).ok_or_else(|| fault(1, cause))?)?;
        let cards: Buffer<u64> = text.record("the card counts", |counts| {
            std::iter::from_fn(|| (!counts.is_empty()).then(|| counts.whole("a count of cards")))
                .take(5)
                .collect()
        })?;
        let limits = text.limits;
        // Some programs leave every count at 0, which then says nothing of the values.
        let has_values = cards.get(3) != Some(&0) || cards[1] == 0;
        let mut header = text.record("the type", |card| Self::sizes(card, has_values, &limits))?;
        header.sizes_line = text.line_number();
        let deck = Deck::read(text)?;
        if cards.get(4).is_some_and(|&cards| cards > 0) {
            let rows = header.shape.rows.max(header.indices) as u64;
            let sides = text.record("the right-hand sides", |card| {
                RightHandSideCard::read(card, rows, &limits)
            });
            header.sides = Some(sides?);
        }
        Ok((header, deck))
    }

    fn sizes(card: &mut Fields<'_>, has_values: bool, limits: &Limits) -> Result<Self> {
        let kind = card.next().unwrap_or_default();
        let unknown = || malformed(format!("{} is not a type of matrix", quoted(kind)));
        let letters = <[u8; 3]>::try_from(kind).map(|all| all.map(|b| b.to_ascii_uppercase()));
        let Ok([field, symmetry, storage @ (b'A' | b'E')]) = letters else { return Err(unknown()) };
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
        let shape = MatrixShape { rows: rows as usize, cols: cols as usize, field, symmetry };
        shape.check_square()?;
        let (indices, values) = (indices as usize, values as usize);
        Ok(Self { shape, sizes_line: 0, elements, rectangular, indices, values, sides: None })
    }

    /// Pointers, indices and values of the matrix, and then those of the right-hand sides.
    fn sections(&self, mut deck: Deck) -> Result<Buffer<Section>> {
        let MatrixShape { rows, cols, field, .. } = self.shape;
        let lists =
            self.elements.map_or(cols, |count| count * if self.rectangular { 2 } else { 1 });
        let (side_pointers, side_indices, side_values) = match self.sides {
            None => (0, 0, 0),
            Some(RightHandSideCard { count, like_matrix: false, .. }) => (0, 0, count * rows),
            Some(RightHandSideCard { count, .. }) if self.elements.is_some() => {
                (0, 0, count * self.indices)
            }
            Some(RightHandSideCard { count, indices, .. }) => (count + 1, indices, indices),
        };
        let mut section = |things, count, format, bound| deck.section(things, count, format, bound);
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
        let MatrixShape { field, symmetry, .. } = self.shape;
        let lists: Buffer<_> =
            pointers.windows(2).map(|ends| &variables[ends[0]..ends[1]]).collect();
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
        let mut entries = Triplets::with_room(count, field);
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
            let pointers: Buffer<_> = (0..=cols).map(|side| side * self.indices).collect();
            let rows = (0..cols).flat_map(|_| variables.numbers.iter().copied());
            by_columns(&pointers, &rows.collect::<Buffer<_>>(), values, field)
        } else {
            by_columns(&pointers.pointers(indices)?, &indices.numbers, values, field)
        };
        let shape = MatrixShape { rows, cols, field, symmetry: Symmetry::General };
        Vectors::from_sparse(&shape.assemble(&[entries]), limits).map(Some)
    }
}

impl RightHandSideCard {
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
