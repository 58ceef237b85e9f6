//! Dense LU with complete pivoting, whole or of a leading block, as in Fagginger Auer and Bisseling,
//! "A Geometric Approach to Matrix Ordering".
//!
//! Each pivot is the largest safe entry that is left. The search reads the whole block for each pivot,
//! so it takes O(n^3) and cannot be blocked. A front uses it only for the columns that `front` left.

use super::front::Front;
use super::scalar::{Scalar, check_finite};
use crate::error::{Error, Result, check_length};
use crate::options::Options;
use crate::runtime::{Buffer, Context, ToBuffer};
use crate::sparse::{Permutation, check_dimension};

impl<T: Scalar> Front<'_, T> {
    /// Goes on from `done` pivots with the largest safe entry of the fully summed block, for as
    /// long as there is one. Returns the number of pivots in all.
    pub(super) fn pivot_completely(&mut self, mut done: usize, context: &Context) -> Result<usize> {
        loop {
            let safe = (done..self.summed).filter_map(|col| {
                let (row, size) = self.largest_summed(col, done);
                (size >= self.least_pivot(col, done)?).then_some((row, col, size))
            });
            let best = safe.reduce(|best, next| if next.2 > best.2 { next } else { best });
            let Some((row, col, _)) = best else { return Ok(done) };
            context.check()?;
            self.swap_rows(done, row);
            self.swap_cols(done, col);
            self.eliminate(done, self.summed);
            done += 1;
        }
    }
}

/// P A Q = L U of a small dense matrix, by complete pivoting: slow, and as stable as LU gets.
#[derive(Clone, Debug, PartialEq)]
pub struct DenseFactors<T> {
    values: Buffer<T>,
    rows: Permutation,
    cols: Permutation,
    rank: usize,
}

impl<T: Scalar> DenseFactors<T> {
    /// Factors the `n` by `n` matrix that `values` holds column after column. Pivots come from
    /// the first `leading` rows and columns only, until all that is left of that block is zero.
    ///
    /// # Errors
    /// If the sizes disagree, a value is NaN or infinite, or the call is cancelled.
    pub fn new(n: usize, values: &[T], leading: usize, options: &Options) -> Result<Self> {
        check_dimension("rows", n)?;
        check_length("values", values.len(), n.saturating_mul(n), "entries")?;
        if leading > n {
            return Err(Error::refusing("leading", leading, format!("there are {n} rows")));
        }
        options.run(values.len(), |context| {
            check_finite("values", values)?;
            let mut values = values.to_buffer();
            let mut rows: Buffer<u32> = (0..n as u32).collect();
            let mut cols = rows.clone();
            let mut front = Front {
                values: &mut values,
                rows: &mut rows,
                cols: &mut cols,
                summed: leading,
                threshold: 0.0,
                negligible: 0.0,
            };
            let rank = front.pivot_completely(0, context)?;
            front.update(0..rank, leading..n, context)?;
            let (rows, cols) = (Permutation::from_order(rows), Permutation::from_order(cols));
            Ok(Self { values, rows, cols, rank })
        })
    }

    /// The permuted matrix, column after column. Its first [`rank`](Self::rank) rows and columns
    /// hold U, and L without its unit diagonal; the rest is their Schur complement.
    pub fn values(&self) -> &[T] {
        &self.values
    }

    /// The row permutation P.
    pub fn row_perm(&self) -> &Permutation {
        &self.rows
    }

    /// The column permutation Q.
    pub fn col_perm(&self) -> &Permutation {
        &self.cols
    }

    /// The number of pivots.
    pub fn rank(&self) -> usize {
        self.rank
    }
}
