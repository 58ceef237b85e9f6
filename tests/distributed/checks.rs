//! What every ordering across ranks must be.

use vmo::{Matrix, Options, Permutation, analyse_cholesky, order_cholesky};

use crate::ranks::{Answer, Rank, run};

#[derive(Debug, PartialEq)]
pub struct Ordered {
    pub perm: Permutation,
    pub sizes: Vec<usize>,
}

impl Ordered {
    pub fn leaves(&self) -> &[usize] {
        &self.sizes[..self.sizes.len().div_ceil(2)]
    }

    /// The largest leaf over the mean.
    pub fn imbalance(&self) -> f64 {
        let (most, sum) =
            (self.leaves().iter().max().unwrap(), self.leaves().iter().sum::<usize>());
        (most * self.leaves().len()) as f64 / sum as f64
    }

    /// The factorisation's flops over those of the serial ordering.
    pub fn excess(&self, matrix: &Matrix<'_>) -> f64 {
        let flops = |perm| analyse_cholesky(matrix, perm).unwrap().flops();
        flops(&self.perm) / flops(&serial(matrix))
    }
}

pub fn serial(matrix: &Matrix<'_>) -> Permutation {
    order_cholesky(matrix, &Options::default()).unwrap().row_perm().clone()
}

pub fn order(matrix: &Matrix<'_>, ranks: &[Rank]) -> Ordered {
    checked(matrix, ranks[0].row_ptr[0], &run(ranks))
}

/// Checks that the answers make one permutation, and a tree in which no edge joins two subtrees.
pub fn checked(matrix: &Matrix<'_>, base: i64, answers: &[Answer]) -> Ordered {
    for answer in answers {
        assert_eq!(answer.status, 0, "{}", answer.message);
        assert_eq!(answer.sizes, answers[0].sizes);
    }
    let whole = |part: fn(&Answer) -> &[i64]| -> Vec<u32> {
        answers.iter().flat_map(part).map(|&index| u32::try_from(index - base).unwrap()).collect()
    };
    let perm = Permutation::from_new_to_old(&whole(|answer| &answer.perm)).unwrap();
    assert!(perm.old_to_new() == whole(|answer| &answer.inverse));
    let sizes: Vec<usize> = answers[0].sizes.iter().map(|&size| size as usize).collect();

    let mut subtree_starts = Vec::new();
    visit(&sizes, 1, &mut subtree_starts);
    assert_eq!(subtree_starts.len(), matrix.rows());
    for row in 0..matrix.rows() {
        for &column in matrix.row(row) {
            let [a, b] = [row, column as usize].map(|end| perm.old_to_new()[end] as usize);
            assert!(
                a.min(b) >= subtree_starts[a.max(b)],
                "entry {row}, {column} joins two subtrees"
            );
        }
    }
    Ordered { perm, sizes }
}

/// Appends, for each place of a subtree, where the subtree of its own node starts. Nodes count from
/// the end of `sizes`, so the higher child is eliminated first.
fn visit(sizes: &[usize], node: usize, starts: &mut Vec<usize>) {
    let start = starts.len();
    if 2 * node < sizes.len() {
        visit(sizes, 2 * node + 1, starts);
        visit(sizes, 2 * node, starts);
    }
    starts.resize(starts.len() + sizes[sizes.len() - node], start);
}
