//! A sparse matrix in compressed rows, as solvers hold it.

use std::borrow;
use std::ops::Range;

use num_complex::Complex64;

use super::{Index, Lists, check_dimension, read_indices, read_lists};
use crate::error::{Error, ErrorKind, Result, check_length};
use crate::runtime::collections::owned;
use crate::runtime::{Charge, Cow, guarded, par};

/// The numbers in a matrix, one for each entry.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Values<'a> {
    /// Only the positions are known.
    Pattern,
    /// Double precision.
    Real(borrow::Cow<'a, [f64]>),
    /// Complex double precision.
    Complex(borrow::Cow<'a, [Complex64]>),
}

impl Values<'_> {
    /// |a| of the entry at `position`; 1 for a pattern.
    pub(crate) fn modulus(&self, position: usize) -> f64 {
        match self {
            Self::Pattern => 1.0,
            Self::Real(values) => values[position].abs(),
            Self::Complex(values) => values[position].norm(),
        }
    }

    /// Counts owned values against the limit on memory. They are in a `Vec`, which does not do so.
    fn charge(&self) -> Charge {
        match self {
            Self::Real(borrow::Cow::Owned(values)) => Charge::new(size_of_val(&values[..])),
            Self::Complex(borrow::Cow::Owned(values)) => Charge::new(size_of_val(&values[..])),
            _ => Charge::default(),
        }
    }

    fn check_count(&self, entries: usize) -> Result<()> {
        match self {
            Self::Pattern => Ok(()),
            Self::Real(values) => check_length("values", values.len(), entries, "entries"),
            Self::Complex(values) => check_length("values", values.len(), entries, "entries"),
        }
    }
}

/// A sparse matrix in compressed rows, with indices from 0. It borrows what it can of its input.
///
/// Rows may be unsorted and may repeat a column; repeated entries add up. Stored zeros are entries.
#[derive(Clone, Debug, PartialEq)]
pub struct Matrix<'a> {
    cols: usize,
    row_ptr: Cow<'a, [usize]>,
    col_idx: Cow<'a, [u32]>,
    values: Values<'a>,
    charge: Charge,
}

impl<'a> Matrix<'a> {
    fn of_pattern(cols: usize, row_ptr: Cow<'a, [usize]>, col_idx: Cow<'a, [u32]>) -> Self {
        Self { cols, row_ptr, col_idx, values: Values::Pattern, charge: Charge::default() }
    }

    /// The pattern whose row `i` holds the columns `col_idx[row_ptr[i]..row_ptr[i + 1]]`.
    /// `row_ptr[0]`, 0 or 1, is the base of both arrays.
    pub fn from_csr<P: Index, I: Index>(
        rows: usize,
        cols: usize,
        row_ptr: &[P],
        col_idx: &'a [I],
    ) -> Result<Self> {
        guarded(|| {
            check_dimension("rows", rows)?;
            check_dimension("columns", cols)?;
            let (row_ptr, col_idx) =
                read_lists(["row_ptr", "col_idx"], rows, cols, row_ptr, col_idx)?;
            Ok(Self::of_pattern(cols, row_ptr.into(), col_idx))
        })
    }

    /// The matrix with entry `k` at (`row_idx[k]`, `col_idx[k]`), counted from 0.
    pub fn from_triplets<I: Index>(
        rows: usize,
        cols: usize,
        row_idx: &[I],
        col_idx: &[I],
        values: Values<'_>,
    ) -> Result<Matrix<'static>> {
        guarded(|| {
            check_dimension("rows", rows)?;
            check_dimension("columns", cols)?;
            check_length("col_idx", col_idx.len(), row_idx.len(), "row indices")?;
            values.check_count(row_idx.len())?;
            let row_idx = read_indices("row_idx", row_idx, 0, rows)?;
            let col_idx = read_indices("col_idx", col_idx, 0, cols)?;
            Ok(Matrix::compress(rows, cols, &row_idx, &col_idx, &values))
        })
    }

    /// A pattern from rows that are known to be in range.
    pub(crate) fn from_lists(cols: usize, rows: Lists) -> Self {
        Self::of_pattern(cols, rows.offsets.into(), rows.items.into())
    }

    /// The same pattern with these values, in the order of its entries.
    pub fn with_values(self, values: Values<'a>) -> Result<Self> {
        values.check_count(self.entries())?;
        Ok(self.with_trusted_values(values))
    }

    pub(crate) fn with_trusted_values(self, values: Values<'a>) -> Self {
        Self { charge: values.charge(), values, ..self }
    }

    /// A matrix that borrows nothing.
    pub fn into_owned(self) -> Matrix<'static> {
        let (row_ptr, col_idx) = (self.row_ptr.into_owned(), self.col_idx.into_owned());
        drop(self.charge);
        let pattern = Matrix::of_pattern(self.cols, row_ptr.into(), col_idx.into());
        pattern.with_trusted_values(match self.values {
            Values::Pattern => Values::Pattern,
            Values::Real(values) => Values::Real(owned(values)),
            Values::Complex(values) => Values::Complex(owned(values)),
        })
    }

    /// The positions alone, borrowed.
    pub fn pattern(&self) -> Matrix<'_> {
        Matrix::of_pattern(self.cols, self.row_ptr().into(), self.col_idx().into())
    }

    /// The number of rows.
    #[inline]
    pub fn rows(&self) -> usize {
        self.row_ptr.len() - 1
    }

    /// The number of columns.
    #[inline]
    pub fn cols(&self) -> usize {
        self.cols
    }

    /// The number of stored entries.
    #[inline]
    pub fn entries(&self) -> usize {
        self.col_idx.len()
    }

    /// Where each row's entries start, and after them where the last row's end.
    #[inline]
    pub fn row_ptr(&self) -> &[usize] {
        &self.row_ptr
    }

    /// The column of each entry.
    #[inline]
    pub fn col_idx(&self) -> &[u32] {
        &self.col_idx
    }

    /// The value of each entry.
    #[inline]
    pub fn values(&self) -> &Values<'a> {
        &self.values
    }

    /// The columns of one row.
    ///
    /// # Panics
    /// If there is no such row.
    #[inline(always)]
    pub fn row(&self, row: usize) -> &[u32] {
        &self.col_idx[self.span(row)]
    }

    /// The positions of one row's entries.
    #[inline(always)]
    pub(crate) fn span(&self, row: usize) -> Range<usize> {
        self.row_ptr[row]..self.row_ptr[row + 1]
    }

    /// The (row, column) of every entry, in stored order.
    pub(crate) fn positions(&self) -> impl Iterator<Item = (u32, u32)> + Clone {
        (0..self.rows()).flat_map(|row| self.row(row).iter().map(move |&col| (row as u32, col)))
    }

    /// The measure by which a call decides how many threads to start.
    pub(crate) fn work(&self) -> usize {
        self.entries() + self.rows()
    }

    pub(crate) fn check_square(&self, purpose: &str) -> Result<()> {
        let (rows, cols) = (self.rows(), self.cols);
        if rows == cols {
            return Ok(());
        }
        Err(Error::argument(format!("{purpose} needs a square matrix, not {rows} by {cols}")))
    }

    pub(crate) fn check_finite(&self) -> Result<()> {
        let found = match &self.values {
            Values::Pattern => None,
            Values::Real(values) => par::find(values.len(), |at| !values[at].is_finite())
                .map(|at| (at, values[at].to_string())),
            Values::Complex(values) => par::find(values.len(), |at| !values[at].is_finite())
                .map(|at| (at, values[at].to_string())),
        };
        let Some((at, value)) = found else { return Ok(()) };
        let (row, col) = (self.row_ptr.partition_point(|&start| start <= at) - 1, self.col_idx[at]);
        let place = format!(" (row {row}, column {col}, counted from 0)");
        Err(Error::of_value(ErrorKind::NotFinite, "values", Some(at), value, place))
    }
}
