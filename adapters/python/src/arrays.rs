//! NumPy's arrays as borrowed slices, and results as new arrays.

use std::borrow::Cow;

use numpy::{Complex64, PyReadonlyArray1};
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;
use vmo::{Matrix, Values};

/// An array of one dimension that stays borrowed for the length of a call.
pub type Array<'py, T> = PyReadonlyArray1<'py, T>;

/// Two arrays of indices, of the same width.
#[derive(FromPyObject)]
enum Pattern<'py> {
    Narrow(Array<'py, i32>, Array<'py, i32>),
    Wide(Array<'py, i64>, Array<'py, i64>),
}

#[derive(FromPyObject)]
enum Numbers<'py> {
    Real(Array<'py, f64>),
    Complex(Array<'py, Complex64>),
}

/// The `Compressed` of `_arrays.py`.
#[derive(FromPyObject)]
pub struct Compressed<'py> {
    shape: (usize, usize),
    pattern: Pattern<'py>,
    values: Option<Numbers<'py>>,
}

/// Compressed rows that can be read without the interpreter.
pub struct Rows<'a> {
    shape: (usize, usize),
    pattern: PatternSlices<'a>,
    values: Values<'a>,
}

enum PatternSlices<'a> {
    Narrow(&'a [i32], &'a [i32]),
    Wide(&'a [i64], &'a [i64]),
}

impl Compressed<'_> {
    pub fn rows(&self) -> PyResult<Rows<'_>> {
        let pattern = match &self.pattern {
            Pattern::Narrow(starts, at) => {
                PatternSlices::Narrow(starts.as_slice()?, at.as_slice()?)
            }
            Pattern::Wide(starts, at) => PatternSlices::Wide(starts.as_slice()?, at.as_slice()?),
        };
        let values = match &self.values {
            None => Values::Pattern,
            Some(Numbers::Real(values)) => Values::Real(Cow::Borrowed(values.as_slice()?)),
            Some(Numbers::Complex(values)) => Values::Complex(Cow::Borrowed(values.as_slice()?)),
        };
        Ok(Rows { shape: self.shape, pattern, values })
    }
}

impl<'a> Rows<'a> {
    /// Checks the indices. The matrix borrows the values, and the columns if they have 32 bits.
    pub fn into_matrix(self) -> vmo::Result<Matrix<'a>> {
        let (rows, cols) = self.shape;
        let pattern = match self.pattern {
            PatternSlices::Narrow(starts, at) => Matrix::from_csr(rows, cols, starts, at),
            PatternSlices::Wide(starts, at) => Matrix::from_csr(rows, cols, starts, at),
        };
        pattern?.with_values(self.values)
    }
}

pub fn optional_slice<'a, T: numpy::Element>(
    array: &'a Option<Array<'_, T>>,
) -> PyResult<Option<&'a [T]>> {
    Ok(array.as_ref().map(Array::as_slice).transpose()?)
}

/// Collects the items, or raises `MemoryError` where `collect` would abort the interpreter.
pub fn collected<T>(items: impl ExactSizeIterator<Item = T>) -> PyResult<Vec<T>> {
    let mut all = Vec::new();
    all.try_reserve_exact(items.len()).map_err(|_| PyMemoryError::new_err("out of memory"))?;
    all.extend(items);
    Ok(all)
}

/// A result. NumPy takes the vector over without a copy.
pub type Output<'py, T> = Bound<'py, numpy::PyArray1<T>>;

pub fn output<T: numpy::Element>(
    py: Python<'_>,
    items: impl ExactSizeIterator<Item = T>,
) -> PyResult<Output<'_, T>> {
    Ok(numpy::PyArray1::from_vec(py, collected(items)?))
}

/// Every index of vmo's is below 2^31. `u32::MAX`, which stands for none, becomes -1.
pub fn index_output<'py>(py: Python<'py>, indices: &[u32]) -> PyResult<Output<'py, i32>> {
    output(py, indices.iter().map(|index| index.cast_signed()))
}
