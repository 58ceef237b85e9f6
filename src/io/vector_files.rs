//! Reading coordinates and right-hand sides, in any of their formats.

use super::columns::Table;
use super::entries::Field;
use super::faults::{fault, malformed};
use super::input::Input;
use super::options::ReadOptions;
use super::text::Text;
use super::vectors::Vectors;
use super::{harwell_boeing, matrix_market, supplement};
use crate::error::{Error, ErrorKind, Result};
use crate::runtime::Buffer;
use crate::sparse::{Layout, Values};

/// Reads vectors from the columns of a Matrix Market file, of Rutherford-Boeing supplementary data
/// or of a plain table. From a SuiteSparse archive or a Harwell-Boeing file it reads the right-hand
/// sides.
pub fn read_vectors(input: Input<'_>, options: &ReadOptions) -> Result<Vectors> {
    input.parse(options, "_b", |text, _| read(text))
}

/// Reads a point of 1 to 4 coordinates from each row of a file of [vectors](read_vectors). From a
/// SuiteSparse archive it reads the coordinates.
///
/// The points are centred and scaled, as by [`Layout::from_coordinates`].
pub fn read_layout(input: Input<'_>, options: &ReadOptions) -> Result<Layout> {
    input.parse(options, "_coord", |text, _| {
        let vectors = read(text)?;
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
        Layout::from_coordinates(cols, &transposed(values, rows))
    })
}

fn read(text: &mut Text<'_>) -> Result<Vectors> {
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
    let table = Table::start(text)?;
    let rule = "every column must hold values";
    table.refuse_heading(0, &["id", "index", "node", "vertex"], rule)?;
    let by_rows = table.read(text, |fields, _| fields.real("the value"))?;
    let is_decimal = |pair: &[f64]| pair[1] >= 0.0 && pair.iter().all(|x| x.fract() == 0.0);
    if table.has_doubtful_commas && table.width % 2 == 0 && by_rows.chunks(2).all(is_decimal) {
        let cause = "these commas could be decimal commas or separators; use decimal points, \
                     separate with blanks, or add a line of headings";
        return Err(fault(table.first_line, cause));
    }
    let rows = by_rows.len() / table.width.max(1);
    Vectors::new(rows, table.width, Field::Real.values(transposed(&by_rows, table.width)))
}

/// From runs of `length` numbers to runs of their first numbers, their second, and so on.
fn transposed(numbers: &[f64], length: usize) -> Buffer<f64> {
    let mut result = Buffer::with_capacity(numbers.len());
    (0..length).for_each(|k| result.extend(numbers.iter().skip(k).step_by(length)));
    result
}
