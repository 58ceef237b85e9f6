//! Maximum matchings of rows with columns (Hopcroft and Karp, SIAM J. Comput. 2, 1973).
//!
//! A phase numbers the rows by their distance from a free row along alternating paths, and then
//! augments along disjoint paths on which that distance rises by one at each row. It takes O(m) time.
//! The matching is maximum when no free column is in reach, which takes few phases in practice.

use crate::error::Result;
use crate::runtime::{Buffer, Context, buffer, par, poll_at};
use crate::sparse::{Matrix, NONE};

/// A matching, held from both sides. [`NONE`] marks a free row or column.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Mates {
    pub(crate) col_of_row: Buffer<u32>,
    pub(crate) row_of_col: Buffer<u32>,
}

impl Mates {
    pub(crate) fn empty(matrix: &Matrix<'_>) -> Self {
        Self { col_of_row: buffer![NONE; matrix.rows()], row_of_col: buffer![NONE; matrix.cols()] }
    }

    pub(crate) fn identity(n: usize) -> Self {
        Self { col_of_row: (0..n as u32).collect(), row_of_col: (0..n as u32).collect() }
    }

    /// A maximum matching, grown from the entries on the diagonal.
    pub(crate) fn maximum(matrix: &Matrix<'_>, context: &Context) -> Result<Self> {
        let on_diagonal = |at: usize| matrix.row(at).contains(&(at as u32));
        let col_of_row =
            par::tabulate(matrix.rows(), |row| if on_diagonal(row) { row as u32 } else { NONE });
        let row_of_col =
            par::tabulate(matrix.cols(), |col| col_of_row.get(col).copied().unwrap_or(NONE));
        let mut mates = Self { col_of_row, row_of_col };
        mates.augment(matrix, context)?;
        Ok(mates)
    }

    #[inline]
    pub(crate) fn pair(&mut self, row: u32, col: u32) {
        self.col_of_row[row as usize] = col;
        self.row_of_col[col as usize] = row;
    }

    pub(crate) fn size(&self) -> usize {
        self.col_of_row.iter().filter(|&&col| col != NONE).count()
    }

    pub(crate) fn free_rows(&self) -> Buffer<u32> {
        free(&self.col_of_row)
    }

    /// Pairs the free rows with the free columns, entry or not.
    pub(crate) fn pair_the_rest(&mut self) {
        for (row, col) in self.free_rows().into_iter().zip(free(&self.row_of_col)) {
            self.pair(row, col);
        }
    }

    /// Grows the matching to the largest size. Matched rows and columns stay matched.
    pub(crate) fn augment(&mut self, matrix: &Matrix<'_>, context: &Context) -> Result<()> {
        let mut free_rows = self.free_rows();
        let mut steps = 0;
        let mut levels = buffer![NONE; matrix.rows()];
        let (mut reached, mut path) = (Buffer::new(), Buffer::new());
        while self.find_levels(matrix, &free_rows, &mut levels, &mut reached) {
            context.check()?;
            free_rows.retain(|&row| !self.descend(matrix, row, &mut levels, &mut path, &mut steps));
            reached.iter().for_each(|&row| levels[row as usize] = NONE);
        }
        debug_assert!(self.is_consistent());
        Ok(())
    }

    /// Whether both arrays hold the same pairs.
    fn is_consistent(&self) -> bool {
        let mirrors = |own: &[u32], other: &[u32]| {
            own.iter().zip(0..).all(|(&mate, at)| mate == NONE || other[mate as usize] == at)
        };
        mirrors(&self.col_of_row, &self.row_of_col) && mirrors(&self.row_of_col, &self.col_of_row)
    }

    /// Numbers rows by their distance from a free one, and says whether a free column is in
    /// reach. Going on past the nearest free column lets one phase take longer paths too.
    fn find_levels(
        &self,
        matrix: &Matrix<'_>,
        free_rows: &[u32],
        levels: &mut [u32],
        reached: &mut Buffer<u32>,
    ) -> bool {
        reached.assign(free_rows);
        free_rows.iter().for_each(|&row| levels[row as usize] = 0);
        let (mut head, mut found) = (0, false);
        while let Some(&row) = reached.get(head) {
            poll_at(head);
            head += 1;
            for &col in matrix.row(row as usize) {
                let mate = self.row_of_col[col as usize];
                if mate == NONE {
                    found = true;
                } else if levels[mate as usize] == NONE {
                    levels[mate as usize] = levels[row as usize] + 1;
                    reached.push(mate);
                }
            }
        }
        found
    }

    /// Seeks a free column down the levels from `start`, through rows that this phase has not
    /// used, and flips the path to it. `path` holds each row with the position of its next entry.
    fn descend(
        &mut self,
        matrix: &Matrix<'_>,
        start: u32,
        levels: &mut [u32],
        path: &mut Buffer<(u32, usize)>,
        steps: &mut usize,
    ) -> bool {
        let (row_ptr, col_idx) = (matrix.row_ptr(), matrix.col_idx());
        path.push((start, row_ptr[start as usize]));
        while let Some((row, next)) = path.last_mut() {
            *steps += 1;
            poll_at(*steps);
            if *next == row_ptr[*row as usize + 1] {
                path.pop();
                continue;
            }
            let mate = self.row_of_col[col_idx[*next] as usize];
            *next += 1;
            if mate == NONE {
                path.drain(..).for_each(|(row, next)| self.pair(row, col_idx[next - 1]));
                return true;
            }
            if levels[mate as usize] as usize == path.len() {
                levels[mate as usize] = NONE;
                path.push((mate, row_ptr[mate as usize]));
            }
        }
        false
    }
}

fn free(mates: &[u32]) -> Buffer<u32> {
    par::select(mates.len(), |at| mates[at] == NONE)
}
