//! The result of an ordering: permutations and the tree of blocks.

use std::ops::Range;

use super::candidate::{Candidate, Choice, Method};
use crate::runtime::{Buffer, buffer};
use crate::sparse::Permutation;

/// A node of the separator tree. Ranges are positions in the permuted matrix.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Block {
    /// The block that this one was split from. The root has none.
    pub parent: Option<usize>,
    /// The rows of this block and of all blocks below it.
    pub rows: Range<usize>,
    /// The columns of this block and of all blocks below it.
    pub cols: Range<usize>,
    /// The rows that no block below has: the cut rows of a split, or all rows of a leaf.
    pub own_rows: Range<usize>,
    /// The columns that no block below has.
    pub own_cols: Range<usize>,
    /// Whether no block is below this one.
    pub is_leaf: bool,
}

impl Block {
    /// The numbers of rows and of columns that this block's split cut; zero for a leaf.
    pub fn cut(&self) -> (usize, usize) {
        if self.is_leaf { (0, 0) } else { (self.own_rows.len(), self.own_cols.len()) }
    }
}

/// Row and column permutations, with the nested blocks that they bring out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ordering {
    pub(crate) rows: Permutation,
    pub(crate) cols: Permutation,
    pub(crate) blocks: Buffer<Block>,
    pub(crate) structural_rank: Option<usize>,
    pub(crate) choice: Choice,
}

impl Ordering {
    /// The row permutation.
    pub fn row_perm(&self) -> &Permutation {
        &self.rows
    }

    /// The column permutation. A Cholesky ordering's equals its row permutation.
    pub fn col_perm(&self) -> &Permutation {
        &self.cols
    }

    /// The separator tree: the root first, and each block before those below it.
    ///
    /// No entry joins two blocks with the same parent, except that those of an LU ordering's root
    /// may be the diagonal blocks of a block triangular form.
    pub fn blocks(&self) -> &[Block] {
        &self.blocks
    }

    /// The most entries that any permutation can put on the diagonal. LU orderings find it.
    pub fn structural_rank(&self) -> Option<usize> {
        self.structural_rank
    }

    /// The method that won a Cholesky ordering. With groups it is that of the first. Orderings for
    /// other purposes have none.
    pub fn method(&self) -> Option<Method> {
        self.choice.method
    }

    /// What each method that competed for the whole matrix counted, the winner included. It is empty
    /// where nothing had to be compared, as on a large mesh, and under groups or a depth limit.
    pub fn candidates(&self) -> &[Candidate] {
        &self.choice.candidates
    }
}

impl Ordering {
    /// One order for rows and columns, in a single block.
    pub(crate) fn unsplit(order: Buffer<u32>) -> Self {
        let (blocks, rows) =
            (buffer![Block::leaf(None, 0..order.len())], Permutation::from_order(order));
        Self { cols: rows.clone(), rows, blocks, structural_rank: None, choice: Choice::default() }
    }
}

impl Block {
    pub(crate) fn leaf(parent: Option<usize>, range: Range<usize>) -> Self {
        let [rows, cols, own_rows, own_cols] = std::array::from_fn(|_| range.clone());
        Self { parent, rows, cols, own_rows, own_cols, is_leaf: true }
    }

    /// This block of a symmetric ordering, with its ranges moved.
    pub(crate) fn with_ranges(&self, moved: impl Fn(&Range<usize>) -> Range<usize>) -> Self {
        let (rows, own_rows) = (moved(&self.rows), moved(&self.own_rows));
        Self { cols: rows.clone(), own_cols: own_rows.clone(), rows, own_rows, ..*self }
    }
}
