//! The graph that every orderer is given.

use vmo::{Matrix, Values};

use crate::failure::Outcome;
use crate::structure::positions;

/// The pattern of A + A' without its diagonal, in sorted rows.
pub fn graph_of(matrix: &Matrix<'_>) -> Outcome<Matrix<'static>> {
    let edges = positions(matrix).filter(|(row, col)| row != col);
    let arcs = edges.flat_map(|(row, col)| [(row as u32, col as u32), (col as u32, row as u32)]);
    let (from, to): (Vec<_>, Vec<_>) = arcs.unzip();
    Ok(Matrix::from_triplets(matrix.rows(), matrix.cols(), &from, &to, Values::Pattern)?
        .canonical())
}

/// The graph's compressed rows, in a library's own type of index.
pub struct Arrays<I> {
    pub vertices: I,
    pub arcs: I,
    pub offsets: Vec<I>,
    pub neighbours: Vec<I>,
}

impl<I: TryFrom<usize>> Arrays<I> {
    pub fn of(graph: &Matrix<'_>) -> Result<Self, String> {
        let index = |number: usize| {
            I::try_from(number).map_err(|_| {
                format!("the matrix is too large for {}-bit indices", 8 * size_of::<I>())
            })
        };
        Ok(Self {
            vertices: index(graph.rows())?,
            arcs: index(graph.entries())?,
            offsets: graph.row_ptr().iter().copied().map(index).collect::<Result<_, _>>()?,
            neighbours: graph
                .col_idx()
                .iter()
                .map(|&col| index(col as usize))
                .collect::<Result<_, _>>()?,
        })
    }
}
