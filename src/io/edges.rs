//! Edges with the numbers that their file gives to their ends, on the way to a matrix.

use super::entries::{Field, Symmetry};
use super::faults::{malformed, on_line};
use super::fields::Fields;
use super::format::Format;
use super::limits::Limits;
use super::matrix_file::MatrixFile;
use super::options::IndexBase;
use super::text::{LineBlock, Text};
use super::triplets::{MatrixShape, Triplets};
use crate::error::Result;
use crate::sparse::check_dimension;

/// The two ends, and the weight if there is one.
pub(super) type Edge = ([u32; 2], Option<f64>);

pub(super) struct Edges {
    pub(super) entries: Triplets,
    pub(super) field: Field,
}

impl Default for Edges {
    fn default() -> Self {
        Self { entries: Triplets::default(), field: Field::Pattern }
    }
}

impl Edges {
    /// Parses the remaining lines in parallel. `parse` passes over a line by giving `None`.
    pub(super) fn read(
        text: &mut Text<'_>,
        parse: impl Fn(Fields<'_>) -> Result<Option<Edge>> + Send + Sync,
    ) -> Result<Self> {
        let parse_block = |block: &LineBlock| {
            let mut part = Self::default();
            for (line, fields) in block.records() {
                if let Some(edge) = parse(fields).map_err(|error| on_line(line, error))? {
                    part.push(edge);
                }
            }
            Ok(part)
        };
        let (mut all, limits) = (Self::default(), text.limits);
        text.parse_blocks(parse_block, |mut part, _| {
            all.entries.positions.append(&mut part.entries.positions);
            all.entries.numbers.append(&mut part.entries.numbers);
            if part.field != Field::Pattern {
                all.field = part.field;
            }
            limits.check_entries(all.count())
        })?;
        Ok(all)
    }

    /// Where some edges have a weight, the others weigh 1.
    pub(super) fn push(&mut self, ([from, to], weight): Edge) {
        self.entries.push(from, to, &[weight.unwrap_or(1.0)]);
        if weight.is_some() {
            self.field = Field::Real;
        }
    }

    pub(super) fn count(&self) -> u64 {
        self.entries.positions.len() as u64
    }

    /// One more than the highest row, and than the highest column.
    pub(super) fn extent(&self) -> [u64; 2] {
        let past =
            |side: usize| self.entries.positions.iter().map(move |at| u64::from(at[side]) + 1);
        [0, 1].map(|side| past(side).max().unwrap_or(0))
    }

    /// The square matrix that reaches the highest vertex. Without a `base`, vertices count from 0
    /// if there is a vertex 0.
    pub(super) fn into_square(
        mut self,
        base: Option<IndexBase>,
        limits: &Limits,
    ) -> Result<MatrixFile> {
        let ends = self.entries.positions.as_flattened_mut();
        let base = base.map_or_else(|| u32::from(!ends.contains(&0)), IndexBase::first);
        ends.iter_mut().for_each(|vertex| *vertex -= base);
        let [rows, cols] = self.extent();
        self.into_file([rows.max(cols); 2], Symmetry::General, Format::EdgeList, limits)
    }

    /// The ends must count from 0 and lie within the sizes. Under a symmetry, an edge that is
    /// listed twice, in either direction, is one entry with the sum of the weights.
    pub(super) fn into_file(
        self,
        [rows, cols]: [u64; 2],
        symmetry: Symmetry,
        format: Format,
        limits: &Limits,
    ) -> Result<MatrixFile> {
        limits.check_shape(rows, cols, self.count())?;
        let (stored, field) = (self.entries.positions.len(), self.field);
        let shape = MatrixShape { rows: rows as usize, cols: cols as usize, field, symmetry };
        let matrix = shape.assemble(&[self.entries]);
        let matrix = if symmetry == Symmetry::General { matrix } else { matrix.canonical() };
        Ok(MatrixFile { symmetry, stored, ..MatrixFile::new(matrix, format, field) })
    }
}

/// A vertex of a list that may count from 0 or from 1.
#[inline(always)]
pub(super) fn read_vertex(fields: &mut Fields<'_>, base: Option<IndexBase>) -> Result<u32> {
    match fields.whole("the vertex")? {
        0 if base == Some(IndexBase::One) => {
            Err(malformed("a vertex is 0, but they were said to count from 1"))
        }
        vertex => {
            check_dimension("rows", usize::try_from(vertex).unwrap_or(usize::MAX))?;
            Ok(vertex as u32)
        }
    }
}
