//! Matrices in plain tables: a line `from to [weight]` for each entry, or a line for each row.
//!
//! Headings decide which column is which. Where they do not, the columns are taken by their places,
//! and a table that could as well be something else is refused.

use super::arrays::DenseArray;
use super::edges::{Edges, read_vertex};
use super::entries::Field;
use super::format::Format;
use super::matrix_file::MatrixFile;
use super::options::ReadOptions;
use super::table::{Column, Role, TextTable};
use super::text::Text;
use super::triplets::Triplets;
use super::{konect, networkx};
use crate::error::Result;
use crate::runtime::{Buffer, buffer};

/// Reads an edge list, or a dense table unless the file `is_named` as an edge list.
pub(super) fn read(
    text: &mut Text<'_>,
    options: &ReadOptions,
    is_named: bool,
) -> Result<MatrixFile> {
    if konect::has_header(text) {
        return konect::read(text);
    }
    if networkx::is_edge_list(text)? {
        return networkx::read(text, options.edge_base);
    }
    if is_named && networkx::has_bare_names(text) {
        return networkx::read_bare_names(text);
    }
    let table = TextTable::start(text)?;
    if let Some(columns) = by_headings(&table, text)? {
        let numbers = read_edges(&table, text, &columns, options)?;
        return assemble(numbers, columns.len(), options);
    }
    let columns = table.unlabelled();
    let width = columns.len();
    if !is_named && (width > 3 || is_small_and_dense(&table, text, &columns)?) {
        return read_square(&table, text);
    }
    check_places(&table, &columns)?;
    let may_be_headed = width == 3 && table.may_start_with_headings(text);
    let numbers = read_edges(&table, text, &columns, options)?;
    let doubt = if options.format.is_some() {
        None
    } else if starts_with_sizes(&numbers, width) {
        Some("this line could be the sizes or the first edge; remove it")
    } else if may_be_headed {
        Some("this line could be headings or the first edge; remove it")
    } else if !is_named
        && table.may_be_labelled(&numbers, width)
        && are_pairs_after_labels(&numbers, width)
    {
        Some(
            "the first column could number the lines or hold vertices; add headings such as row, \
             col and value",
        )
    } else {
        None
    };
    match doubt {
        Some(doubt) => Err(table.doubt(format_args!("{doubt}, or name the format"))),
        None => assemble(numbers, width, options),
    }
}

/// Reads a table with a line for each row of the matrix.
pub(super) fn read_dense(text: &mut Text<'_>) -> Result<MatrixFile> {
    let (limits, table) = (text.limits, TextTable::start(text)?);
    read_rows(&table, text)?.into_file(Format::Dense, &limits)
}

fn read_rows(table: &TextTable, text: &mut Text<'_>) -> Result<DenseArray> {
    let columns = table.unlabelled();
    let numbers = table.read(text, &columns, |fields, _| fields.real("the value"))?;
    Ok(DenseArray::from_rows(numbers.len() / columns.len(), columns.len(), Field::Real, &numbers))
}

/// Only a square table is taken for a matrix unasked: any other may be a list with more columns.
fn read_square(table: &TextTable, text: &mut Text<'_>) -> Result<MatrixFile> {
    let dense = read_rows(table, text)?;
    let DenseArray { rows, cols, ref numbers, .. } = dense;
    let is_list = cols == 4 && rows == 4 && !table.has_matrix_headings && {
        let are_indices = numbers[..8].iter().all(|&x| x >= 1.0 && x.fract() == 0.0);
        are_indices || numbers[..4] == [0.0, 1.0, 2.0, 3.0]
    };
    if rows != cols || is_list {
        return Err(table.doubt(format_args!(
            "an edge is two vertices and at most a weight, not {cols} fields; head the columns \
             row, col and value, or, for a dense matrix of {rows} rows, name the format"
        )));
    }
    dense.into_file(Format::Dense, &text.limits)
}

/// Whether a table of 2 by 2 or 3 by 3 numbers is a dense matrix, and not two or three edges.
///
/// It is dense if its first two columns cannot be vertices. It is edges if they leave no vertex out,
/// no weight is zero, and it is no symmetric 3 by 3 matrix. Any other is dense under a matrix's
/// headings, and refused without them.
fn is_small_and_dense(table: &TextTable, text: &Text<'_>, columns: &[Column]) -> Result<bool> {
    let width = columns.len();
    let cells = columns.iter().flat_map(|&column| table.preview(text, column).take(width + 1));
    let numbers: Option<Buffer<f64>> = cells.map(|cell| cell.number()).collect();
    let is_square = |numbers: &Buffer<f64>| width > 1 && numbers.len() == width * width;
    let Some(numbers) = numbers.filter(is_square).filter(|_| text.is_all_previewed()) else {
        return Ok(false);
    };
    let (ends, weights) = numbers.split_at(2 * width);
    if ends.iter().any(|&x| x < 0.0 || x.fract() != 0.0) {
        return Ok(true);
    }
    let is_symmetric =
        (0..width * width).all(|at| numbers[at] == numbers[at % width * width + at / width]);
    let is_list = is_unbroken(ends.iter().copied())
        && !weights.contains(&0.0)
        && !(width == 3 && is_symmetric);
    if is_list || table.has_matrix_headings {
        return Ok(!is_list);
    }
    Err(table.doubt(format_args!(
        "this could be {width} edges or a dense {width} by {width} matrix; add headings such as \
         row, col and value, or name the format"
    )))
}

/// The columns of the row, the column and any value, if headings name the first two.
fn by_headings(table: &TextTable, text: &Text<'_>) -> Result<Option<Buffer<Column>>> {
    let only = |role| table.with_role(role).next().filter(|_| table.with_role(role).count() == 1);
    let (Some(row), Some(col)) = (only(Role::Row), only(Role::Col)) else { return Ok(None) };
    if let (Some(real), Some(imaginary)) =
        (only(Role::Real).or(only(Role::Value)), only(Role::Imaginary))
    {
        return Ok(Some(buffer![row, col, real, imaginary]));
    }
    let mut others = table.unlabelled();
    others.retain(|column| ![row.place, col.place].contains(&column.place));
    // Labels under a name of the user's own count the lines, and text is no value.
    if let [first, ..] = others[..]
        && matches!(first.role, Role::Other | Role::Vertex)
        && ((first.place < row.place.min(col.place) && table.counts_lines(text, first))
            || table.preview(text, first).all(|cell| !cell.is_numeric()))
    {
        others.remove(0);
    }
    match (only(Role::Value).or(only(Role::Letter)), &others[..]) {
        (Some(value), _) | (None, &[value]) => Ok(Some(buffer![row, col, value])),
        (None, []) => Ok(Some(buffer![row, col])),
        (None, several) => Err(table.fault(format_args!(
            "any of {} columns could hold the values; head just one of them value",
            several.len()
        ))),
    }
}

/// Refuses columns that cannot be taken by their places.
fn check_places(table: &TextTable, columns: &[Column]) -> Result<()> {
    let width = columns.len();
    if !(2..=3).contains(&width) {
        let labels = if width < table.columns.len() { " after the row's label" } else { "" };
        let cause =
            format!("an edge is two vertices and at most a weight, not {width} fields{labels}");
        return Err(table.doubt(cause));
    }
    let is_astray = |&(at, column): &(usize, &Column)| match column.role {
        Role::Row => at != 0,
        Role::Col => at != 1,
        Role::Value | Role::Real => at != 2,
        Role::Imaginary => true,
        _ => false,
    };
    match columns.iter().enumerate().find(is_astray) {
        Some((_, column)) => Err(table.fault(format_args!(
            "column {} is headed as if the order were not from, to and weight; head the columns \
             row, col and value",
            column.place + 1
        ))),
        None => Ok(()),
    }
}

fn read_edges(
    table: &TextTable,
    text: &mut Text<'_>,
    columns: &[Column],
    options: &ReadOptions,
) -> Result<Buffer<f64>> {
    table.read(text, columns, |fields, slot| match slot {
        0 | 1 => read_vertex(fields, options.edge_base).map(f64::from),
        _ => fields.real("the weight"),
    })
}

fn assemble(numbers: Buffer<f64>, width: usize, options: &ReadOptions) -> Result<MatrixFile> {
    let field = [Field::Pattern, Field::Real, Field::Complex][width - 2];
    let mut entries = Triplets::with_room(numbers.len() / width, field);
    numbers.chunks(width).for_each(|edge| entries.push(edge[0] as u32, edge[1] as u32, &edge[2..]));
    drop(numbers);
    Edges { entries, field }.into_square(options.edge_base, &options.limits)
}

/// Whether the first line reads as `vertices edges` or `rows columns entries` for the rest.
fn starts_with_sizes(numbers: &[f64], width: usize) -> bool {
    let Some((sizes, rest)) = numbers.split_at_checked(width) else { return false };
    let (rows, cols, count) = (sizes[0], sizes[width - 2], sizes[width - 1]);
    let mut edges = rest.chunks(width);
    count > 1.0 && count == edges.len() as f64 && edges.all(|e| e[0] <= rows && e[1] <= cols)
}

/// Whether the last two of three columns make a graph, while the first two make an unlikely one:
/// a diagonal, or one whose last vertex no edge leads to.
fn are_pairs_after_labels(numbers: &[f64], width: usize) -> bool {
    let lines = numbers.chunks(width);
    let last = numbers[numbers.len() - width];
    width == 3
        && (lines.clone().all(|line| line[0] == line[1] && line[1] != line[2])
            || lines.clone().all(|line| line[1] < last && line[2] < last))
        && lines.clone().any(|line| line[2] != numbers[2])
        && is_unbroken(lines.flat_map(|line| [line[1], line[2]]))
}

/// Whether these are all the whole numbers from 0 or 1 up to the highest of them, and no others.
fn is_unbroken(numbers: impl Iterator<Item = f64>) -> bool {
    let mut sorted: Buffer<_> = numbers.collect();
    sorted.sort_unstable_by(f64::total_cmp);
    sorted.dedup();
    matches!(sorted[..], [0.0 | 1.0, ..]) && sorted.windows(2).all(|pair| pair[1] == pair[0] + 1.0)
}
