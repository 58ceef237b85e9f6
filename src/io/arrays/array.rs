//! A dense or a sparse array as its file holds it. Until it is chosen, it takes no memory for its
//! empty rows.

use crate::error::Result;
use crate::io::edges::Edges;
use crate::io::entries::{Field, Symmetry};
use crate::io::faults::malformed;
use crate::io::format::Format;
use crate::io::limits::Limits;
use crate::io::matrix_file::MatrixFile;
use crate::io::triplets::Triplets;
use crate::io::vectors::Vectors;
use crate::runtime::{Buffer, poll_at};
use crate::sparse::check_dimension;

pub struct DenseArray {
    pub rows: usize,
    pub cols: usize,
    pub field: Field,
    /// Column after column, with [`Field::width`] numbers for each value.
    pub numbers: Buffer<f64>,
}

impl DenseArray {
    /// From numbers that come row after row.
    pub fn from_rows(rows: usize, cols: usize, field: Field, by_rows: &[f64]) -> Self {
        let (width, mut numbers) = (field.width(), Buffer::with_capacity(by_rows.len()));
        debug_assert_eq!(by_rows.len(), rows * cols * width);
        for col in 0..cols.min(by_rows.len()) {
            poll_at(col);
            let values = by_rows.chunks(width).skip(col).step_by(cols);
            values.for_each(|value| numbers.extend_from_slice(value));
        }
        Self { rows, cols, field, numbers }
    }

    /// Whether this is two or three long columns, or rows, of which the first two could be indices.
    pub fn may_list_entries(&self) -> bool {
        let (short, long) = (self.rows.min(self.cols), self.rows.max(self.cols));
        let place = |at: usize| if self.rows > self.cols { at / self.rows } else { at % self.rows };
        let values = self.numbers.iter().step_by(self.field.width()).enumerate();
        let mut indices = values.filter(|&(at, _)| place(at) < 2).map(|(_, &index)| index);
        (2..=3).contains(&short)
            && long > 3
            && indices.clone().all(|index| index >= 0.0 && index.fract() == 0.0)
            && indices.any(|index| index > 1.0)
    }

    /// The matrix of the values that are not zero.
    pub fn into_file(self, format: Format, limits: &Limits) -> Result<MatrixFile> {
        let Self { rows, cols, field, numbers } = self;
        let values = numbers.chunks(field.width());
        limits.check_shape(rows as u64, cols as u64, values.len() as u64)?;
        let (stored, mut entries) = (values.len(), Triplets::default());
        for (at, value) in values.enumerate().filter(|(_, value)| value.iter().any(|&x| x != 0.0)) {
            entries.push((at % rows) as u32, (at / rows) as u32, value);
        }
        // The file has stored every zero, so empty rows take no more memory than its size allows.
        let limits = Limits { max_empty: u64::MAX, ..*limits };
        let sizes = [rows as u64, cols as u64];
        let file = Edges { entries, field }.into_file(sizes, Symmetry::General, format, &limits)?;
        Ok(MatrixFile { stored, ..file })
    }

    pub fn into_vectors(self, limits: &Limits) -> Result<Vectors> {
        limits.check_shape(self.rows as u64, self.cols as u64, self.numbers.len() as u64)?;
        Vectors::new(self.rows, self.cols, self.field.values(self.numbers))
    }
}

pub struct SparseArray {
    pub sizes: [usize; 2],
    pub symmetry: Symmetry,
    /// Within the sizes.
    pub edges: Edges,
}

impl SparseArray {
    /// No entries yet. The sizes are those that indices can reach.
    pub fn new(rows: usize, cols: usize, field: Field) -> Result<Self> {
        check_dimension("rows", rows)?;
        check_dimension("columns", cols)?;
        let edges = Edges { entries: Triplets::default(), field };
        Ok(Self { sizes: [rows, cols], symmetry: Symmetry::General, edges })
    }

    /// Adds a position, counted from 0. Its value is for the caller to add.
    #[inline]
    pub fn place(&mut self, position: [f64; 2]) -> Result<()> {
        let [row, col] = position;
        let fits =
            |index: f64, size: usize| index == f64::from(index as u32) && (index as usize) < size;
        let [rows, cols] = self.sizes;
        if !fits(row, rows) || !fits(col, cols) {
            let cause = format!("({row}, {col}), counted from 0, is outside {rows} by {cols}");
            return Err(malformed(format!("the entry at {cause}")));
        }
        poll_at(self.edges.entries.positions.len());
        self.edges.entries.positions.push([row as u32, col as u32]);
        Ok(())
    }
}

pub enum Array {
    Dense(DenseArray),
    Sparse(SparseArray),
}

impl Array {
    pub fn sizes(&self) -> [usize; 2] {
        match self {
            Self::Dense(dense) => [dense.rows, dense.cols],
            Self::Sparse(sparse) => sparse.sizes,
        }
    }

    pub fn into_file(self, format: Format, limits: &Limits) -> Result<MatrixFile> {
        match self {
            Self::Dense(dense) => dense.into_file(format, limits),
            Self::Sparse(SparseArray { sizes, symmetry, edges }) => {
                debug_assert_eq!(
                    edges.entries.numbers.len() as u64,
                    edges.count() * edges.field.width() as u64
                );
                edges.into_file(sizes.map(|size| size as u64), symmetry, format, limits)
            }
        }
    }

    pub fn into_vectors(self, format: Format, limits: &Limits) -> Result<Vectors> {
        match self {
            Self::Dense(dense) => dense.into_vectors(limits),
            sparse => Vectors::from_sparse(&sparse.into_file(format, limits)?.matrix, limits),
        }
    }
}
