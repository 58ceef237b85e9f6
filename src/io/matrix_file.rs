//! A matrix, graph or hypergraph with all that its file says about it.

use super::entries::{Field, Symmetry};
use super::format::Format;
use super::vectors::Vectors;
use crate::sparse::Matrix;

/// The contents of a matrix, graph or hypergraph file.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MatrixFile {
    /// Every entry, with the triangle that a symmetric file leaves out.
    pub matrix: Matrix<'static>,
    /// The format that it was read as.
    pub format: Format,
    /// Whether the file describes a graph: row and column k are one vertex, and values are the
    /// weights of edges.
    pub is_graph: bool,
    /// The variable that was read, in a format that has variables.
    pub variable: Option<String>,
    /// The kind of number in the file.
    pub field: Field,
    /// The symmetry that the file declares.
    pub symmetry: Symmetry,
    /// The entries, neighbours, pins or element indices that the file lists.
    pub stored: usize,
    /// The number of elements, if the matrix was assembled from them.
    pub elements: Option<usize>,
    /// The title and the first comments, without control characters.
    pub comments: Vec<String>,
    /// For each balance constraint of a graph or hypergraph, a weight for each vertex (column).
    pub vertex_weights: Vec<Vec<u32>>,
    /// The size of each vertex of a METIS graph: what it costs to send.
    pub vertex_sizes: Option<Vec<u32>>,
    /// The cost of each net (row) of a hypergraph.
    pub net_costs: Option<Vec<u32>>,
    /// The right-hand sides of a Harwell-Boeing file, or the variable `b` beside the matrix.
    pub right_hand_sides: Option<Vectors>,
}

impl MatrixFile {
    pub(super) fn new(matrix: Matrix<'static>, format: Format, field: Field) -> Self {
        Self {
            stored: matrix.entries(),
            matrix,
            format,
            is_graph: matches!(
                format,
                Format::Metis | Format::EdgeList | Format::Dimacs | Format::Scotch
            ),
            variable: None,
            field,
            symmetry: Symmetry::General,
            elements: None,
            comments: Vec::default(),
            vertex_weights: Vec::default(),
            vertex_sizes: None,
            net_costs: None,
            right_hand_sides: None,
        }
    }
}
