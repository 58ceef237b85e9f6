//! Bordered and Separated Block Diagonal forms: from a dissection to permutations and blocks.

use super::candidate::Choice;
use super::ordering::{Block, Ordering};
use super::tree::Dissection;
use crate::options::Form;
use crate::runtime::{Buffer, buffer, phase};
use crate::separator::Side;
use crate::sparse::{NONE, Permutation};

/// What the vertices of a dissected graph are in the matrix.
#[derive(Clone, Copy)]
pub(crate) enum Vertices<'a> {
    /// Each is a row and the column of the same number.
    Symmetric,
    /// The first `rows` are rows and the rest columns. `mates` is empty, or pairs vertices that are
    /// to meet on the diagonal, with [`NONE`] for the unpaired.
    Bipartite { rows: usize, mates: &'a [u32] },
}

impl Vertices<'_> {
    /// Appends the rows and the columns that one block's own vertices stand for. Columns that are
    /// the same as the rows are left out.
    fn append(self, own: &[u32], row_order: &mut Buffer<u32>, col_order: &mut Buffer<u32>) {
        let Self::Bipartite { rows, mates } = self else {
            return row_order.extend_from_slice(own);
        };
        let (rows, mate) =
            (rows as u32, |vertex: u32| mates.get(vertex as usize).copied().unwrap_or(NONE));
        for &row in own.iter().filter(|&&vertex| vertex < rows && mate(vertex) != NONE) {
            row_order.push(row);
            col_order.push(mate(row) - rows);
        }
        for &vertex in own.iter().filter(|&&vertex| mate(vertex) == NONE) {
            match vertex.checked_sub(rows) {
                Some(col) => col_order.push(col),
                None => row_order.push(vertex),
            }
        }
    }
}

enum Step {
    Open { node: usize, parent: Option<usize> },
    Own { node: usize, block: usize },
    Close { block: usize },
}

impl Dissection {
    pub(crate) fn arrange(&self, vertices: Vertices<'_>, form: Form) -> Ordering {
        let _phase = phase("permutation");
        let spans: Buffer<_> = self.spans().collect();
        let first = self.firsts();
        let (mut rows, mut cols) = (Buffer::with_capacity(self.order.len()), Buffer::new());
        let ends = |rows: &[u32], cols: &[u32]| match vertices {
            Vertices::Symmetric => (rows.len(), rows.len()),
            Vertices::Bipartite { .. } => (rows.len(), cols.len()),
        };
        let mut blocks: Buffer<Block> = Buffer::with_capacity(self.nodes.len());
        let mut steps = buffer![Step::Open { node: self.nodes.len() - 1, parent: None }];
        while let Some(step) = steps.pop() {
            let (row, col) = ends(&rows, &cols);
            match step {
                Step::Open { node, parent } => {
                    let (block, is_leaf) = (blocks.len(), self.is_leaf(node));
                    blocks.push(Block {
                        parent,
                        rows: row..row,
                        cols: col..col,
                        own_rows: 0..0,
                        own_cols: 0..0,
                        is_leaf,
                    });
                    steps.push(Step::Close { block });
                    // The stack turns the children, met last to first, round again.
                    let (mut own, mut end) = (Some(Step::Own { node, block }), node);
                    while end > first[node] {
                        if form == Form::Bordered || self.nodes[end - 1].side == Side::Left {
                            steps.extend(own.take());
                        }
                        steps.push(Step::Open { node: end - 1, parent: Some(block) });
                        end = first[end - 1];
                    }
                    steps.extend(own);
                }
                Step::Own { node, block } => {
                    vertices.append(&self.order[spans[node].clone()], &mut rows, &mut cols);
                    let (row_end, col_end) = ends(&rows, &cols);
                    (blocks[block].own_rows, blocks[block].own_cols) = (row..row_end, col..col_end);
                }
                Step::Close { block } => {
                    (blocks[block].rows.end, blocks[block].cols.end) = (row, col)
                }
            }
        }
        rows.shrink_to_fit();
        let rows = Permutation::from_order(rows);
        let cols = match vertices {
            Vertices::Symmetric => rows.copied(),
            Vertices::Bipartite { .. } => Permutation::from_order(cols),
        };
        Ordering { rows, cols, blocks, structural_rank: None, choice: Choice::default() }
    }
}
