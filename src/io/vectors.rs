//! Dense columns: coordinates, right-hand sides and solutions.

use super::entries::{Field, numbers};
use super::limits::Limits;
use crate::error::{Error, Result, check_length};
use crate::runtime::Buffer;
use crate::sparse::{Matrix, Values};

/// Vectors of one length, stored one after another.
#[derive(Clone, Debug, PartialEq)]
pub struct Vectors {
    rows: usize,
    cols: usize,
    values: Values<'static>,
}

impl Vectors {
    /// `cols` vectors of `rows` real or complex values each.
    pub fn new(rows: usize, cols: usize, values: Values<'static>) -> Result<Self> {
        let (numbers, width) = numbers(&values);
        if width == 0 {
            return Err(Error::argument("vectors need values, not a pattern"));
        }
        check_length("values", numbers.len() / width, rows.saturating_mul(cols), "places")?;
        Ok(Self { rows, cols, values })
    }

    /// The columns of a matrix that has values.
    pub(super) fn from_sparse(matrix: &Matrix<'_>, limits: &Limits) -> Result<Self> {
        let (rows, cols, (given, width)) = (matrix.rows(), matrix.cols(), numbers(matrix.values()));
        limits.check_empty((rows * cols).saturating_sub(matrix.entries()) as u64, "places")?;
        let mut dense = Buffer::<f64>::zeroed(rows * cols * width);
        for ((row, col), value) in matrix.positions().zip(given.chunks(width)) {
            let sums = &mut dense[(col as usize * rows + row as usize) * width..];
            sums.iter_mut().zip(value).for_each(|(sum, number)| *sum += number);
        }
        Self::new(rows, cols, if width == 2 { Field::Complex } else { Field::Real }.values(dense))
    }

    /// The length of each vector.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of vectors.
    pub fn cols(&self) -> usize {
        self.cols
    }

    /// The values of each vector in turn.
    pub fn values(&self) -> &Values<'static> {
        &self.values
    }
}
