//! The five hypergraphs of a matrix, as in Table 1 of Fagginger Auer and Bisseling, "A Geometric
//! Approach to Matrix Ordering".

use super::Hypergraph;
use crate::error::Result;
use crate::runtime::{ToBuffer, buffer, guarded};
use crate::sparse::{Graph, Lists, Matrix, check_dimension};

/// A way to see a matrix as a hypergraph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Model {
    /// The graph of A + A', for a square matrix: a vertex for each row.
    Symmetric,
    /// A vertex for each row and then one for each column, and an edge for each entry.
    Bipartite,
    /// A vertex for each row and a net for each column. The volume of a partition is what a
    /// product by rows sends.
    ColumnNet,
    /// A vertex for each column and a net for each row: the dual of [`Model::ColumnNet`].
    RowNet,
    /// A vertex for each entry, in stored order, with a net for each row and then one for each
    /// column: the dual of [`Model::Bipartite`].
    Finegrain,
}

impl Hypergraph {
    /// The hypergraph of a matrix's pattern, with unit weights and costs.
    pub fn from_matrix(matrix: &Matrix<'_>, model: Model) -> Result<Self> {
        guarded(|| {
            model.check(matrix)?;
            let by_row = |items| Lists { offsets: matrix.row_ptr().to_buffer(), items };
            let rows = || by_row(matrix.col_idx().to_buffer());
            match model {
                Model::Symmetric => Self::from_edges(&Graph::symmetric(matrix)),
                Model::Bipartite => Self::from_edges(&Graph::bipartite(matrix)),
                Model::ColumnNet => {
                    Ok(Self::unweighted(matrix.rows(), rows().transposed(matrix.cols())))
                }
                Model::RowNet => Ok(Self::unweighted(matrix.cols(), rows())),
                Model::Finegrain => {
                    let rows = by_row((0..matrix.entries() as u32).collect());
                    let cols = Lists::by_label(matrix.cols(), matrix.col_idx());
                    Ok(Self::unweighted(matrix.entries(), Lists::concat(buffer![rows, cols])))
                }
            }
        })
    }

    fn from_edges(graph: &Graph) -> Result<Self> {
        let ends = graph.adjacency.items.len();
        check_dimension("edges", ends / 2)?;
        let mut nets = Lists::with_capacity(ends / 2, ends);
        for (neighbours, low) in graph.adjacency.iter().zip(0..) {
            for &high in neighbours.iter().filter(|&&high| high > low) {
                nets.items.extend([low, high]);
                nets.end_list();
            }
        }
        Ok(Self::unweighted(graph.len(), nets))
    }
}

impl Model {
    /// Refuses a matrix that has no such model, or one with too many vertices or nets.
    pub(crate) fn check(self, matrix: &Matrix<'_>) -> Result<()> {
        let lines = || check_dimension("rows and columns", matrix.rows() + matrix.cols());
        match self {
            Self::Symmetric => matrix.check_square("the symmetric model"),
            Self::Bipartite => lines(),
            Self::ColumnNet | Self::RowNet => Ok(()),
            Self::Finegrain => lines().and(check_dimension("entries", matrix.entries())),
        }
    }
}
