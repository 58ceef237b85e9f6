//! From the rows of a symmetric pattern to their dissection.

use crate::coarsen::Compressed;
use crate::dissection::{Choice, Dissection, Problem, Strategy, choose_order};
use crate::error::Result;
use crate::greedy::Peeled;
use crate::kernels::Point;
use crate::runtime::{Buffer, Context};
use crate::sparse::{Matrix, gather};

/// Weights of at least 1 whose sum fits an `i32`, scaled down if they must be.
pub(crate) fn bounded(weights: &[u32]) -> Buffer<u32> {
    let total: u64 = weights.iter().map(|&weight| u64::from(weight)).sum();
    let room = (i32::MAX as u64 - weights.len() as u64).min(total);
    weights.iter().map(|&weight| (u64::from(weight) * room / total.max(1)).max(1) as u32).collect()
}

/// The rows of a symmetric pattern to order. Weights and points are empty when there are none.
pub(crate) struct Rows<'a> {
    pub(crate) pattern: &'a Matrix<'a>,
    pub(crate) weights: &'a [u32],
    pub(crate) points: &'a [Point],
    /// Rows from this one on are a halo, to be eliminated later by someone else.
    pub(crate) inner: usize,
    /// The share of the call's progress that this is.
    pub(crate) share: f64,
}

impl Rows<'_> {
    /// Reduces the graph, orders what is left, and undoes the reductions.
    pub(crate) fn order(
        &self,
        strategy: &Strategy,
        are_supplied: bool,
        context: &Context,
    ) -> Result<(Dissection, Choice)> {
        let (compressed, mut graph) =
            Compressed::new(self.pattern, self.weights, self.inner, strategy.min_fill);
        context.check()?;
        let mut pinned = Buffer::new();
        if self.inner < self.pattern.rows() {
            pinned.extend(compressed.rows.iter().map(|&row| row as usize >= self.inner));
        }
        let peeled =
            if strategy.min_fill { Peeled::new(&mut graph, &pinned) } else { Peeled::default() };
        let rows =
            if self.points.is_empty() { Buffer::new() } else { peeled.of_core(&compressed.rows) };
        let problem = Problem {
            points: &gather(self.points, &rows),
            are_supplied,
            pinned: &peeled.of_core(&pinned),
            is_one_piece: compressed.is_connected,
            share: self.share,
            ..Problem::new(&graph)
        };
        let (dissection, choice) = choose_order(problem, peeled.cost, strategy, context)?;
        Ok((dissection.with_peeled(&peeled).expanded(&compressed), choice))
    }
}
