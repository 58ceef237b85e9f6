//! Matrix Market files (Boisvert, Pozo and Remington).

use super::entries::{Field, Symmetry};
use super::faults::{fault, malformed, on_line};
use super::fields::{Fields, quoted};
use super::format::Format;
use super::matrix_file::MatrixFile;
use super::text::{LineBlock, RecordCount, Text};
use super::triplets::{MatrixShape, Triplets};
use super::vectors::Vectors;
use crate::error::Result;
use crate::runtime::{Buffer, buffer};
use crate::sparse::Matrix;

/// The words after `%%MatrixMarket`, if this line is a banner.
fn banner(line: &[u8]) -> Option<Fields<'_>> {
    let line = line.trim_ascii_start();
    let marks = line.iter().take_while(|&&byte| byte == b'%').count();
    let mut words = Fields::new(&line[marks..]);
    (marks > 0 && words.next()?.eq_ignore_ascii_case(b"MatrixMarket")).then_some(words)
}

/// How many blank lines and comments come before the banner, if there is one.
pub(super) fn find_banner(text: &Text<'_>) -> Option<usize> {
    let mut comments = text.preview().take_while(|line| Fields::new(line).is_empty());
    comments.position(|line| banner(line).is_some())
}

pub(super) fn read(text: &mut Text<'_>) -> Result<MatrixFile> {
    let header = MatrixMarketHeader::read(text)?;
    let shape = header.shape;
    let file = MatrixFile::new(header.read_matrix(text)?, Format::MatrixMarket, shape.field);
    Ok(MatrixFile { symmetry: shape.symmetry, stored: header.stored as usize, ..file })
}

pub(super) fn read_vectors(text: &mut Text<'_>) -> Result<Vectors> {
    let header = MatrixMarketHeader::read(text)?;
    let MatrixShape { rows, cols, field, symmetry } = header.shape;
    if header.is_array && symmetry == Symmetry::General {
        return Vectors::new(rows, cols, field.values(header.read_numbers(text)?));
    }
    if field == Field::Pattern {
        return Err(fault(header.banner_line, "numbers are needed, but this file is a pattern"));
    }
    Vectors::from_sparse(&header.read_matrix(text)?, &text.limits)
}

/// Reads the header of a list, and gives the number of its items.
pub(super) fn read_list_header(text: &mut Text<'_>) -> Result<u64> {
    let MatrixMarketHeader { shape, is_array, stored, .. } = MatrixMarketHeader::read(text)?;
    if is_array
        && shape.symmetry != Symmetry::SkewSymmetric
        && shape.field != Field::Complex
        && (shape.rows == 1 || shape.cols == 1)
    {
        return Ok(stored);
    }
    Err(fault(text.line_number(), "a list must be an array of one row or one column"))
}

struct MatrixMarketHeader {
    shape: MatrixShape,
    is_array: bool,
    /// Whether sizes and entries leave out the one column.
    is_vector: bool,
    stored: u64,
    banner_line: u64,
}

impl MatrixMarketHeader {
    fn read(text: &mut Text<'_>) -> Result<Self> {
        let Some(skipped) = find_banner(text) else {
            let example = "%%MatrixMarket matrix coordinate real general";
            let found = quoted(text.preview().next().unwrap_or_default());
            return Err(fault(1, format_args!("{found} is no banner, such as \"{example}\"")));
        };
        (0..skipped).try_for_each(|_| text.line().map(drop))?;
        let banner_line = text.line_number() + 1;
        let words = text.line()?.and_then(banner).unwrap_or(Fields::new(&[]));
        let (is_vector, is_array, field, symmetry) =
            read_banner(words).map_err(|error| on_line(banner_line, error))?;
        let limits = text.limits;
        text.record("the line of sizes", |sizes| {
            let rows = sizes.whole("the number of rows")?;
            let cols = if is_vector { 1 } else { sizes.whole("the number of columns")? };
            let stored = match (is_array, symmetry) {
                // The Lis library lists every entry of a vector, and does not say how many.
                (false, _) if is_vector && sizes.is_empty() => rows,
                (false, _) => sizes.whole("the number of entries")?,
                (true, Symmetry::General) => rows.saturating_mul(cols),
                (true, Symmetry::SkewSymmetric) => rows.saturating_mul(rows.saturating_sub(1)) / 2,
                (true, _) => rows.saturating_mul(rows + 1) / 2,
            };
            sizes.finish(match (is_vector, is_array) {
                (false, false) => "rows, columns and entries",
                (false, true) => "rows and columns",
                (true, false) => "rows and entries",
                (true, true) => "the number of rows",
            })?;
            limits.check_shape(rows, cols, stored)?;
            let shape = MatrixShape { rows: rows as usize, cols: cols as usize, field, symmetry };
            shape.check_square()?;
            Ok(Self { shape, is_array, is_vector, stored, banner_line })
        })
    }

    fn read_matrix(&self, text: &mut Text<'_>) -> Result<Matrix<'static>> {
        let parts = if self.is_array { self.read_array(text)? } else { self.read_entries(text)? };
        // A fault of the entries as a whole is put on the banner that they contradict.
        self.shape.assemble_listed(&parts).map_err(|error| on_line(self.banner_line, error))
    }

    fn read_entries(&self, text: &mut Text<'_>) -> Result<Buffer<Triplets>> {
        let (mut parts, mut count) = (Buffer::new(), RecordCount::new(self.stored, "entries"));
        let collect = |part: Triplets, block: &LineBlock| {
            count.add(part.positions.len(), block)?;
            parts.extend((!part.positions.is_empty()).then_some(part));
            Ok(())
        };
        text.parse_blocks(|block| self.parse_entries(block), collect)?;
        count.finish(text).map(|()| parts)
    }

    fn parse_entries(&self, block: &LineBlock) -> Result<Triplets> {
        let MatrixShape { rows, cols, field, .. } = self.shape;
        let expected = [
            "a position alone, as the banner says pattern",
            "a position and one value",
            "a position, a real part and an imaginary part",
        ][field.width()];
        let mut part = Triplets::with_room(block.line_count(), field);
        for (line, mut fields) in block.records() {
            let mut parse = || {
                let row = fields.index("the row", rows as u64)?;
                let col =
                    if self.is_vector { 0 } else { fields.index("the column", cols as u64)? };
                part.positions.push([row, col]);
                read_value(&mut fields, field, &mut part.numbers)?;
                // Some published patterns keep the values that they were made from.
                if field == Field::Pattern && !fields.is_empty() {
                    fields.real("the ignored value")?;
                }
                fields.finish(expected)
            };
            parse().map_err(|error| on_line(line, error))?;
        }
        // Blank lines must not hold on to memory.
        part.positions.shrink_to_fit();
        part.numbers.shrink_to_fit();
        Ok(part)
    }

    /// The numbers of an array, column after column.
    fn read_numbers(&self, text: &mut Text<'_>) -> Result<Buffer<f64>> {
        let field = self.shape.field;
        let parse = |block: &LineBlock| {
            let mut numbers = Buffer::with_capacity(block.line_count() * field.width());
            for (line, mut fields) in block.records() {
                read_value(&mut fields, field, &mut numbers)
                    .and_then(|()| fields.finish("one value of the array"))
                    .map_err(|error| on_line(line, error))?;
            }
            Ok(numbers)
        };
        let (mut all, mut count) = (Buffer::new(), RecordCount::new(self.stored, "values"));
        text.parse_blocks(parse, |numbers, block| {
            count.add(numbers.len() / field.width(), block)?;
            all.extend_from_slice(&numbers);
            Ok(())
        })?;
        count.finish(text).map(|()| all)
    }

    /// The values of an array that are not zero: it has no other way to leave an entry out.
    fn read_array(&self, text: &mut Text<'_>) -> Result<Buffer<Triplets>> {
        let MatrixShape { rows, cols, field, symmetry } = self.shape;
        let numbers = self.read_numbers(text)?;
        let is_entry = |value: &[f64]| value.iter().any(|&number| number != 0.0);
        let values = numbers.chunks(field.width());
        let mut part = Triplets::with_room(values.clone().filter(|v| is_entry(v)).count(), field);
        let positions = (0..cols as u32).flat_map(|col| {
            (symmetry.first_stored_row(col as usize)..rows).map(move |row| (row as u32, col))
        });
        for ((row, col), value) in positions.zip(values).filter(|(_, value)| is_entry(value)) {
            part.push(row, col, value);
        }
        Ok(buffer![part])
    }
}

#[inline(always)]
fn read_value(fields: &mut Fields<'_>, field: Field, numbers: &mut Buffer<f64>) -> Result<()> {
    if field != Field::Pattern {
        numbers.push(fields.real("the value")?);
    }
    if field == Field::Complex {
        numbers.push(fields.real("the imaginary part")?);
    }
    Ok(())
}

/// Whether it is a vector, whether it is an array, its field and its symmetry.
fn read_banner(mut words: Fields<'_>) -> Result<(bool, bool, Field, Symmetry)> {
    let is_vector = choose(&mut words, "object", &[("matrix", false), ("vector", true)])?;
    let is_array = choose(&mut words, "format", &[("coordinate", false), ("array", true)])?;
    let fields = [
        ("real", Field::Real),
        ("double", Field::Real),
        ("complex", Field::Complex),
        ("integer", Field::Integer),
        ("unsigned-integer", Field::Integer),
        ("pattern", Field::Pattern),
    ];
    let field = choose(&mut words, "field", &fields)?;
    let symmetries = [
        ("general", Symmetry::General),
        ("symmetric", Symmetry::Symmetric),
        ("skew-symmetric", Symmetry::SkewSymmetric),
        ("hermitian", Symmetry::Hermitian),
    ];
    let symmetry = choose(&mut words, "symmetry", &symmetries)?;
    if is_array && field == Field::Pattern {
        return Err(malformed("an array cannot be a pattern"));
    }
    Ok((is_vector, is_array, field, symmetry))
}

fn choose<T: Copy>(words: &mut Fields<'_>, name: &str, choices: &[(&str, T)]) -> Result<T> {
    let word = words.next();
    let is_chosen = |choice: &str| word.is_some_and(|w| w.eq_ignore_ascii_case(choice.as_bytes()));
    choices.iter().find(|(choice, _)| is_chosen(choice)).map(|&(_, value)| value).ok_or_else(|| {
        let known: Buffer<_> = choices.iter().map(|&(choice, _)| choice).collect();
        let (found, known) = (word.map_or("missing".into(), quoted), known.join(" or "));
        malformed(format!("the banner's {name} is {found}, but must be {known}"))
    })
}
