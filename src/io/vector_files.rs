//! Reading coordinates and right-hand sides, in any of their formats.

use super::arrays::{self, Companion, DenseArray};
use super::entries::Field;
use super::faults::{fault, malformed};
use super::input::{Contents, Input};
use super::options::ReadOptions;
use super::table::{Role, TextTable};
use super::text::Text;
use super::vectors::Vectors;
use super::{dimacs, harwell_boeing, matrix_market, scotch, supplement};
use crate::error::{Error, ErrorKind, Result};
use crate::sparse::{Layout, Values};

/// Reads vectors from the columns of a Matrix Market file, of Rutherford-Boeing supplementary data
/// or of a plain table. From a SuiteSparse archive or a Harwell-Boeing file it reads the right-hand
/// sides, and from a file of variables `b`, or else the only vector.
pub fn read_vectors(input: Input<'_>, options: &ReadOptions) -> Result<Vectors> {
    input.parse_contents(options, "_b", |contents, _| {
        read(contents, Companion::RightHandSides, options)
    })
}

/// Reads a point of 1 to 4 coordinates from each row of a file of [vectors](read_vectors). From a
/// SuiteSparse archive it reads the coordinates.
///
/// The points are centred and scaled, as by [`Layout::from_coordinates`].
pub fn read_layout(input: Input<'_>, options: &ReadOptions) -> Result<Layout> {
    input.parse_contents(options, "_coord", |contents, _| {
        let vectors = read(contents, Companion::Points, options)?;
        let (rows, cols) = (vectors.rows(), vectors.cols());
        let Values::Real(values) = vectors.values() else {
            return Err(malformed("coordinates cannot be complex"));
        };
        if !(1..=4).contains(&cols) {
            let cause =
                format!("a point is a row of 1 to 4 numbers, but the {rows} rows have {cols}");
            return Err(malformed(cause));
        }
        if let Some(at) = values.iter().position(|x| !x.is_finite()) {
            let message = format!("point {} has the coordinate {}", at % rows + 1, values[at]);
            return Err(Error::new(ErrorKind::NotFinite, message));
        }
        // Columns are the rows of the transpose.
        Layout::from_coordinates(
            cols,
            &DenseArray::from_rows(cols, rows, Field::Real, values).numbers,
        )
    })
}

fn read(
    contents: Contents<'_, '_>,
    companion: Companion,
    options: &ReadOptions,
) -> Result<Vectors> {
    let text = match contents {
        Contents::Text(text) => text,
        Contents::Variables(variables) => {
            return variables.into_companion(companion, &options.limits);
        }
    };
    if matrix_market::find_banner(text).is_some() {
        return matrix_market::read_vectors(text);
    }
    if let Some(title_lines) = supplement::find_header(text) {
        return supplement::read(text, title_lines);
    }
    if harwell_boeing::find_header(text).is_some() {
        let sides = harwell_boeing::read(text)?.right_hand_sides;
        return sides.ok_or_else(|| fault(1, "this Harwell-Boeing file has no right-hand sides"));
    }
    if let Some(format) = arrays::text_format(text) {
        return arrays::read_text(text, format)?.into_companion(companion, &options.limits);
    }
    let dense = if dimacs::has_header(text) {
        dimacs::read_coordinates(text)
    } else if scotch::is_geometry(text) {
        scotch::read_geometry(text)
    } else {
        read_table(text)
    };
    dense?.into_vectors(&options.limits)
}

fn read_table(text: &mut Text<'_>) -> Result<DenseArray> {
    let table = TextTable::start(text)?;
    let is_delimited = table.is_delimited(text);
    let is_bare = |line: &[u8]| line.trim_ascii().iter().all(|byte| b"0123456789,-".contains(byte));
    let has_bare_commas = table.separator == Some(b',') && text.preview().take(1).all(is_bare);
    let starts_with_digits = table.columns.first().is_some_and(|&first| {
        table.preview(text, first).all(|cell| cell.text.iter().all(u8::is_ascii_digit))
    });
    let (columns, numbers) = table.read_values(text, |fields| fields.real("the value"))?;
    let (width, has_fractions) = (columns.len(), numbers.iter().any(|x| x.fract() != 0.0));
    let is_decimal = |pair: &[f64]| pair[1] >= 0.0 && pair.iter().all(|x| x.fract() == 0.0);
    if !table.has_headings && has_bare_commas && width % 2 == 0 && numbers.chunks(2).all(is_decimal)
    {
        return Err(table.fault(
            "these commas could be decimal commas or separators; use decimal points, separate with \
             blanks, or add a line of headings",
        ));
    }
    if !table.has_headings
        && starts_with_digits
        && table.may_be_labelled(&numbers, width)
        && (has_fractions || (is_delimited && numbers[0] == 0.0))
    {
        return Err(table.fault(
            "the first column could number the rows or hold values; add a line of headings, with \
             index over a column that numbers the rows",
        ));
    }
    let roles = || columns.iter().map(|column| column.role);
    if !roles().any(|role| role == Role::Imaginary) {
        return Ok(DenseArray::from_rows(numbers.len() / width, width, Field::Real, &numbers));
    }
    if width % 2 != 0
        || roles().enumerate().any(|(at, role)| (role == Role::Imaginary) != (at % 2 == 1))
    {
        return Err(table.fault("each real part must be followed by its imaginary part"));
    }
    Ok(DenseArray::from_rows(numbers.len() / width, width / 2, Field::Complex, &numbers))
}
