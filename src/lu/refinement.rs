//! Solving with iterative refinement.
//!
//! Each step solves A d = b - A x with the factors and adds d to x, all in working precision. It costs
//! one product with A and one substitution. Steps end when the backward error is at the level of
//! rounding or has not halved, which is the rule of Arioli, Demmel and Duff, "Solving Sparse Linear
//! Systems with Sparse Backward Error". [`Solution::backward_error`] gives the formula.

use super::factors::{ENTRIES_PER_WORK, Factors};
use super::scalar::{Scalar, check_finite};
use crate::error::{Error, ErrorKind, Result};
use crate::options::Options;
use crate::runtime::{Buffer, Context, ToBuffer, buffer, par, poll_at};

/// Below this backward error, the rounding of the residual would hide any further gain.
const GOOD_ENOUGH: f64 = 2.0 * f64::EPSILON;

/// Each step must halve the error, so this many are reached only on poor factors.
const MOST_STEPS: usize = 10;

/// Which system to solve with the factors of A.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Transpose {
    /// A x = b.
    #[default]
    No,
    /// A' x = b. This is A x = b for a matrix that was handed over in compressed columns.
    Yes,
    /// The conjugate transpose; for real values, the transpose.
    Conjugate,
}

/// The solutions for one or more right-hand sides.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution<T> {
    /// One solution after another.
    pub x: Vec<T>,
    /// The largest, over rows `i` and right-hand sides, of `|b - A x|_i / (|A_i| |x| + |b_i|)`,
    /// in the 1-norm of the row and the max-norm of x. It is never below the normwise backward
    /// error, and scaling the rows does not change it.
    pub backward_error: f64,
    /// The most steps of refinement that a right-hand side took.
    pub refinement_steps: usize,
}

impl<T: Scalar> Factors<T> {
    /// Solves A x = b for each of the right-hand sides that `rhs` holds one after another, and
    /// refines for as long as that pays.
    ///
    /// # Errors
    /// If `rhs` is no whole number of right-hand sides or is not finite, a solution overflows, or
    /// the call is cancelled.
    pub fn solve(&self, rhs: &[T], options: &Options) -> Result<Solution<T>> {
        self.solve_transposed(Transpose::No, rhs, options)
    }

    /// As [`solve`](Self::solve), with A transposed or not.
    ///
    /// # Errors
    /// Those of [`solve`](Self::solve).
    pub fn solve_transposed(
        &self,
        transpose: Transpose,
        rhs: &[T],
        options: &Options,
    ) -> Result<Solution<T>> {
        let n = self.analysis.plan.rows.len();
        if !rhs.len().is_multiple_of(n) {
            let length = rhs.len();
            return Err(Error::argument(format!(
                "rhs has {length} items, which is no multiple of the {n} rows"
            ))
            .about("rhs"));
        }
        let count = rhs.len() / n.max(1);
        let work = count.saturating_sub(1).saturating_mul(self.entries()) / ENTRIES_PER_WORK;
        options.run(work, |context| {
            check_finite("rhs", rhs)?;
            // The conjugate system is the transposed one for the conjugates of b and x.
            let conjugate = |values: &mut [T]| {
                if transpose == Transpose::Conjugate {
                    values.iter_mut().for_each(|value| *value = value.conjugate());
                }
            };
            let system = System::new(self, transpose != Transpose::No);
            let mut solution = Solution {
                x: rhs.to_buffer().into_vec(),
                backward_error: 0.0,
                refinement_steps: 0,
            };
            conjugate(&mut solution.x);
            for outcome in par::map_chunks(&mut solution.x, n.max(1), |_, x| {
                system.solve(x, context).inspect(|_| context.advance(1.0 / count as f64))
            }) {
                let (error, steps) = outcome?;
                solution.backward_error = solution.backward_error.max(error);
                solution.refinement_steps = solution.refinement_steps.max(steps);
            }
            conjugate(&mut solution.x);
            Ok(solution)
        })
    }
}

/// A or its transpose.
struct System<'a, T> {
    factors: &'a Factors<T>,
    transposed: bool,
    row_norms: Buffer<f64>,
}

impl<'a, T: Scalar> System<'a, T> {
    fn new(factors: &'a Factors<T>, transposed: bool) -> Self {
        let mut system = Self { factors, transposed, row_norms: Buffer::new() };
        let mut norms = buffer![0.0; factors.analysis.plan.rows.len()];
        system.accumulate(&mut norms, |norm, _, value| *norm += value.modulus());
        system.row_norms = norms.into_iter().map(|norm: f64| norm.min(f64::MAX)).collect();
        system
    }

    /// Calls `add` with each entry's row of `sums`, its column and its value.
    #[inline]
    fn accumulate<S: Copy>(&self, sums: &mut [S], add: impl Fn(&mut S, usize, T)) {
        let pattern = &self.factors.analysis.plan.pattern;
        for row in 0..pattern.rows() {
            poll_at(row);
            let entries = pattern.row(row).iter().zip(&self.factors.values[pattern.span(row)]);
            if self.transposed {
                entries.for_each(|(&col, &value)| add(&mut sums[col as usize], row, value));
            } else {
                let mut sum = sums[row];
                entries.for_each(|(&col, &value)| add(&mut sum, col as usize, value));
                sums[row] = sum;
            }
        }
    }

    /// Replaces b by x, and returns the backward error and the steps of refinement.
    fn solve(&self, x: &mut [T], context: &Context) -> Result<(f64, usize)> {
        let mut vectors = self.factors.vectors();
        let mut substitute = |b: &mut [T]| {
            context.check().map(|()| match self.transposed {
                false => self.factors.substitute(b, &mut vectors),
                true => self.factors.substitute_transposed(b, &mut vectors),
            })
        };
        let b = x.to_buffer();
        let (mut residual, mut better) = (b.clone(), b.clone());
        substitute(x)?;
        let (mut error, mut steps) = (self.backward_error(&b, x, &mut residual), 0);
        if error.is_infinite() {
            let message =
                "the solution overflows: the matrix is too near singular for this right-hand side";
            return Err(Error::new(ErrorKind::Singular, message));
        }
        while error > GOOD_ENOUGH && steps < MOST_STEPS {
            better.copy_from_slice(&residual);
            substitute(&mut better)?;
            better.iter_mut().zip(&*x).for_each(|(better, &x)| *better += x);
            let (before, after) = (error, self.backward_error(&b, &better, &mut residual));
            if after < before {
                x.copy_from_slice(&better);
                (error, steps) = (after, steps + 1);
            }
            if after > before / 2.0 {
                break;
            }
        }
        Ok((error, steps))
    }

    /// Also leaves b - A x in `residual`. Infinite if anything has overflowed.
    fn backward_error(&self, b: &[T], x: &[T], residual: &mut [T]) -> f64 {
        residual.copy_from_slice(b);
        self.accumulate(residual, |sum, col, value| *sum -= value * x[col]);
        if !residual.iter().chain(x).all(|value| value.finite()) {
            return f64::INFINITY;
        }
        let size = x.iter().map(|x| x.modulus()).fold(0.0, f64::max);
        let rows = residual.iter().zip(b).zip(&self.row_norms);
        // `max` passes over the NaN of a row that is 0 / 0.
        rows.map(|((r, b), norm)| r.modulus() / (norm * size + b.modulus()).min(f64::MAX))
            .fold(0.0, f64::max)
    }
}
