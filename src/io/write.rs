//! The formats that results are written in. Give these a buffered writer.

use std::io::{self, Write};

use super::fields::EXACT_INTEGERS;
use super::triplets::numbers;
use super::{Field, IndexBase, MatrixFile, Symmetry, Vectors};
use crate::order::Ordering;
use crate::sparse::{Layout, Matrix, Permutation};

/// Writes one index on each line: a permutation, its inverse, or the part of each vertex.
pub fn write_indices(out: &mut dyn Write, indices: &[u32], base: IndexBase) -> io::Result<()> {
    let mut digits = itoa::Buffer::new();
    indices.iter().try_for_each(|&index| {
        out.write_all(digits.format(u64::from(index) + u64::from(base.first())).as_bytes())?;
        out.write_all(b"\n")
    })
}

/// Writes every entry in Matrix Market coordinate format. The values read back bit for bit.
pub fn write_matrix(out: &mut dyn Write, matrix: &Matrix<'_>) -> io::Result<()> {
    write_entries(out, matrix, field_of(numbers(matrix.values()).1), Symmetry::General)
}

impl MatrixFile {
    /// Writes the permuted matrix as [`write_matrix`] does. It keeps the file's field, and its
    /// symmetry if the two permutations are the same.
    ///
    /// Integers of 2^53 and more were rounded when they were read, and are refused.
    pub fn write_permuted(
        &self,
        out: &mut dyn Write,
        rows: &Permutation,
        cols: &Permutation,
    ) -> io::Result<()> {
        let matrix = self.matrix.permuted(rows, cols).map_err(io::Error::other)?;
        let (numbers, width) = numbers(matrix.values());
        let is_integer = self.field == Field::Integer && numbers.iter().all(|x| x.fract() == 0.0);
        if is_integer && numbers.iter().any(|x| x.abs() >= EXACT_INTEGERS) {
            return Err(io::Error::other("integers of 2^53 and more would not be exact"));
        }
        let field = if is_integer { Field::Integer } else { field_of(width) };
        let symmetry = if rows == cols { self.symmetry } else { Symmetry::General };
        write_entries(out, &matrix, field, symmetry)
    }
}

fn field_of(width: usize) -> Field {
    [Field::Pattern, Field::Real, Field::Complex][width]
}

fn write_entries(
    out: &mut dyn Write,
    matrix: &Matrix<'_>,
    field: Field,
    symmetry: Symmetry,
) -> io::Result<()> {
    let (numbers, width) = numbers(matrix.values());
    let is_stored =
        |&(_, (row, col)): &(usize, (u32, u32))| symmetry == Symmetry::General || row >= col;
    let entries = matrix.positions().enumerate().filter(is_stored);
    writeln!(out, "%%MatrixMarket matrix coordinate {field} {symmetry}")?;
    writeln!(out, "{} {} {}", matrix.rows(), matrix.cols(), entries.clone().count())?;
    let (mut line, mut digits) = (Vec::new(), itoa::Buffer::new());
    for (at, (row, col)) in entries {
        line.clear();
        line.extend(digits.format(row + 1).bytes().chain([b' ']));
        line.extend(digits.format(col + 1).bytes());
        for number in &numbers[at * width..][..width] {
            // Both forms give the fewest digits that read back as the same number.
            match field {
                Field::Integer => write!(line, " {number}")?,
                _ => write!(line, " {number:?}")?,
            }
        }
        line.push(b'\n');
        out.write_all(&line)?;
    }
    Ok(())
}

/// Writes vectors as the columns of a Matrix Market array. The values read back bit for bit.
pub fn write_vectors(out: &mut dyn Write, vectors: &Vectors) -> io::Result<()> {
    let (numbers, width) = numbers(vectors.values());
    write_array_header(out, field_of(width), vectors.rows(), vectors.cols())?;
    numbers.chunks(width).try_for_each(|value| match value {
        [real, imaginary] => writeln!(out, "{real:?} {imaginary:?}"),
        _ => writeln!(out, "{:?}", value[0]),
    })
}

/// Writes a layout as a Matrix Market array with a row for each vertex and four columns.
pub fn write_layout(out: &mut dyn Write, layout: &Layout) -> io::Result<()> {
    write_array_header(out, Field::Real, layout.len(), 4)?;
    let points = layout.coordinates();
    (0..4).try_for_each(|axis| points.iter().try_for_each(|p| writeln!(out, "{:?}", p[axis])))
}

fn write_array_header(
    out: &mut dyn Write,
    field: Field,
    rows: usize,
    cols: usize,
) -> io::Result<()> {
    writeln!(out, "%%MatrixMarket matrix array {field} general\n{rows} {cols}")
}

/// Writes the separator tree as a table with tabs: a line of headings, then a line for each
/// [`Block`](crate::Block). Numbers count from 0, ends are exclusive, and the root's parent is -1.
pub fn write_tree(out: &mut dyn Write, ordering: &Ordering) -> io::Result<()> {
    write!(out, "block\tparent\tleaf")?;
    for range in ["rows", "cols", "own_rows", "own_cols"] {
        write!(out, "\t{range}_start\t{range}_end")?;
    }
    writeln!(out)?;
    for (index, block) in ordering.blocks().iter().enumerate() {
        let parent = block.parent.map_or(-1, |parent| parent as i64);
        write!(out, "{index}\t{parent}\t{}", u8::from(block.is_leaf))?;
        for range in [&block.rows, &block.cols, &block.own_rows, &block.own_cols] {
            write!(out, "\t{}\t{}", range.start, range.end)?;
        }
        writeln!(out)?;
    }
    Ok(())
}
