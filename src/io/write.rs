//! The formats that results are written in. Give these a buffered writer.

use std::io::{self, Write};

use super::entries::{Field, Symmetry, numbers};
use super::fields::EXACT_INTEGERS;
use super::matrix_file::MatrixFile;
use super::options::IndexBase;
use super::vectors::Vectors;
use crate::sparse::{Layout, Matrix, Permutation};

/// Writes the old index of each new place, one on each line. For the new place of each old index,
/// as in METIS's `.iperm`, give it the [`inverse`](Permutation::inverse).
pub fn write_permutation(
    out: &mut dyn Write,
    permutation: &Permutation,
    base: IndexBase,
) -> io::Result<()> {
    write_lines(out, permutation.new_to_old().iter().map(|&index| index + base.first()))
}

/// Writes one number on each line, such as the part of each vertex.
pub fn write_integers(out: &mut dyn Write, integers: &[u32]) -> io::Result<()> {
    write_lines(out, integers.iter().copied())
}

fn write_lines(out: &mut dyn Write, mut integers: impl Iterator<Item = u32>) -> io::Result<()> {
    let mut digits = itoa::Buffer::new();
    integers.try_for_each(|integer| {
        out.write_all(digits.format(integer).as_bytes())?;
        out.write_all(b"\n")
    })
}

/// Writes every entry in Matrix Market coordinate format. The values read back bit for bit.
pub fn write_matrix(out: &mut dyn Write, matrix: &Matrix<'_>) -> io::Result<()> {
    write_entries(out, matrix, field_of(numbers(matrix.values()).1), Symmetry::General)
}

impl MatrixFile {
    /// Writes the permuted matrix as [`write_matrix`] does. It keeps the file's field, and its
    /// symmetry if the two permutations are the same and Matrix Market can declare it.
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
        write_entries(out, &matrix, field, declarable(symmetry, &matrix))
    }
}

/// What a banner may say of a matrix that was mirrored by `symmetry`. Matrix Market has no
/// Hermitian matrix that is not complex, no skew pattern, and no diagonal that breaks its rule.
fn declarable(symmetry: Symmetry, matrix: &Matrix<'_>) -> Symmetry {
    let (numbers, width) = numbers(matrix.values());
    let mut diagonal = matrix.positions().enumerate().filter(|(_, (row, col))| row == col);
    match (symmetry, width) {
        (Symmetry::Hermitian, 0 | 1) | (Symmetry::SkewSymmetric, 0) => Symmetry::Symmetric,
        (Symmetry::Hermitian, _) if diagonal.any(|(at, _)| numbers[2 * at + 1] != 0.0) => {
            Symmetry::General
        }
        (Symmetry::SkewSymmetric, _) if diagonal.next().is_some() => Symmetry::General,
        _ => symmetry,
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
    let (mut line, mut digits) = (Vec::<u8>::default(), itoa::Buffer::new());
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
