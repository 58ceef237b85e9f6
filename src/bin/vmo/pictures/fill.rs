//! The entries of a factor, row by row, for drawing.
//!
//! Row i of a Cholesky factor has an entry in each column on the paths up the elimination tree from
//! the entries of row i of A to i (Liu, *The Role of Elimination Trees in Sparse Factorization*).
//! Walking those takes one step for each entry, and rows can be skipped.
//!
//! Row i of L + U has an entry in each column that its own entries reach through the earlier rows
//! of U. Once (k, i) and (i, k) are both entries, row i holds what row k has beyond column i, which
//! is then pruned (Eisenstat and Liu's symmetric pruning). No row can be skipped.

use vmo::{Matrix, Permutation, analyse_cholesky};

/// The entries that are visited, about. More give a smoother picture of a large factor, later.
const MOST_ENTRIES: u64 = 40_000_000;

/// The steps of a search through U that are allowed for each of those.
const STEPS_PER_ENTRY: u64 = 10;

/// Calls `visit(row, col, is_fill)` for the entries of the factor of the pattern of A + A', in
/// evenly spread rows, of which there are at least `least_rows`.
pub fn visit_cholesky(
    matrix: &Matrix<'_>,
    least_rows: usize,
    mut visit: impl FnMut(usize, usize, bool),
) -> vmo::Result<()> {
    let (size, mirrored) = (matrix.rows(), matrix.transposed());
    let analysis = analyse_cholesky(matrix, &Permutation::identity(size)?)?;
    let stride = (analysis.nnz().div_ceil(MOST_ENTRIES) as usize).min(size / least_rows).max(1);
    let mut last_row = vec![usize::MAX; size];
    for row in (0..size).rev().step_by(stride) {
        let own = matrix.row(row).iter().chain(mirrored.row(row)).map(|&col| col as usize);
        let own = own.filter(|&col| col < row);
        for col in own.clone().chain([row]) {
            if std::mem::replace(&mut last_row[col], row) != row {
                visit(row, col, false);
            }
        }
        for mut col in own {
            while let Some(parent) = analysis.parent(col).filter(|&up| last_row[up] != row) {
                last_row[parent] = row;
                visit(row, parent, true);
                col = parent;
            }
        }
    }
    Ok(())
}

/// The same for every entry of L and U, with pivots on the diagonal. Gives up on large factors, and
/// says whether it got to the end.
pub fn visit_lu(matrix: &Matrix<'_>, mut visit: impl FnMut(usize, usize, bool)) -> bool {
    let (mut upper, mut found) = (Vec::<Vec<u32>>::new(), Vec::new());
    let (mut last_row, mut entries, mut steps) = (vec![u32::MAX; matrix.rows()], 0, 0);
    for row in 0..matrix.rows() as u32 {
        let mut is_new = |col: &&u32| std::mem::replace(&mut last_row[**col as usize], row) != row;
        found.clear();
        found.extend(matrix.row(row as usize).iter().chain([&row]).filter(&mut is_new));
        let (own, mut next) = (found.len(), 0);
        while let Some(&col) = found.get(next) {
            visit(row as usize, col as usize, next >= own);
            if let Some(reached) = upper.get_mut(col as usize) {
                steps += reached.len() as u64;
                found.extend(reached.iter().filter(&mut is_new));
                if let Ok(at) = reached.binary_search(&row) {
                    reached.truncate(at + 1);
                    reached.shrink_to_fit();
                }
            }
            next += 1;
        }
        entries += found.len() as u64;
        if entries > MOST_ENTRIES || steps > STEPS_PER_ENTRY * MOST_ENTRIES {
            return false;
        }
        let mut right: Vec<u32> = found.iter().copied().filter(|&col| col > row).collect();
        right.sort_unstable();
        upper.push(right);
    }
    true
}

#[cfg(test)]
mod tests {
    use vmo::{Options, Values, count_lu_entries};

    use super::*;

    #[test]
    fn as_many_entries_are_visited_as_the_library_counts() {
        const SIZE: u32 = 300;
        let rows: Vec<u32> = (0..2 * SIZE).map(|entry| entry % SIZE).collect();
        let cols: Vec<u32> =
            (0..2 * SIZE).map(|entry| (entry * entry + entry / 7) % SIZE).collect();
        let size = SIZE as usize;
        let matrix = Matrix::from_triplets(size, size, &rows, &cols, Values::Pattern).unwrap();
        let same = Permutation::identity(size).unwrap();
        let (mut in_cholesky, mut in_lu) = (0, 0);
        visit_cholesky(&matrix, 1, |_, _, _| in_cholesky += 1).unwrap();
        assert_eq!(analyse_cholesky(&matrix, &same).unwrap().nnz(), in_cholesky);
        assert!(visit_lu(&matrix, |_, _, _| in_lu += 1));
        assert_eq!(count_lu_entries(&matrix, &same, &same, &Options::default()), Ok(in_lu));
    }
}
