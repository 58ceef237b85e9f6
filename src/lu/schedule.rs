//! Divides the tree of fronts into tasks of about equal cost.
//!
//! A task is a run of whole subtrees. The division depends on the tree alone, and not on the number of
//! threads, so neither does the order of any sum.

use std::ops::Range;

use super::front_tree::FrontTree;
use crate::runtime::{Buffer, buffer};

/// About how many tasks a large factorisation makes: more balance better, and cost more set-up.
const TASKS: f64 = 128.0;

/// The least cost of a task, in entries moved.
const LEAST_TASK: f64 = 100_000.0;

/// A subtree with more than this share of a task's cost gets no task of its own: its children are
/// shared out instead. So tasks shrink by this factor at every level, which bounds the recursion.
const DOMINANT_SHARE: f64 = 0.75;

/// Whole subtrees, consecutive in postorder. The `parts` run first, side by side, and then the
/// fronts that they leave out.
#[derive(Debug)]
pub(super) struct Task {
    pub(super) fronts: Range<usize>,
    /// In rising order.
    pub(super) parts: Buffer<Task>,
}

/// The tasks of a factorisation.
#[derive(Debug)]
pub(super) struct Schedule {
    pub(super) root: Task,
    /// The cost of all fronts before each, and then of all.
    costs: Buffer<f64>,
}

impl Schedule {
    pub(super) fn new(tree: &FrontTree) -> Self {
        let mut costs = buffer![0.0; tree.len() + 1];
        (0..tree.len()).for_each(|front| costs[front + 1] = costs[front] + tree.cost(front));
        let mut schedule = Self { root: Task { fronts: 0..0, parts: Buffer::new() }, costs };
        schedule.root = schedule.divide(tree, 0..tree.len());
        schedule
    }

    pub(super) fn cost(&self, fronts: Range<usize>) -> f64 {
        self.costs[fronts.end] - self.costs[fronts.start]
    }

    pub(super) fn total(&self) -> f64 {
        self.costs[self.costs.len() - 1]
    }

    fn divide(&self, tree: &FrontTree, fronts: Range<usize>) -> Task {
        let (whole, grain) = (self.cost(fronts.clone()), LEAST_TASK.max(self.total() / TASKS));
        let mut parts = Buffer::new();
        let mut siblings = Some(fronts.clone()).filter(|_| whole > 2.0 * grain);
        while let Some(forest) = siblings.take() {
            let mut batch_end = forest.end;
            for root in tree.roots(forest.start, forest.end) {
                let first = tree.firsts[root] as usize;
                if self.cost(first..root + 1) > DOMINANT_SHARE * whole {
                    (siblings, batch_end) = (Some(first..root), first);
                } else if self.cost(first..root + 1) >= grain {
                    parts.push(self.divide(tree, first..root + 1));
                    batch_end = first;
                } else if self.cost(first..batch_end) >= grain {
                    parts.push(Task { fronts: first..batch_end, parts: Buffer::new() });
                    batch_end = first;
                }
            }
        }
        parts.sort_by_key(|part| part.fronts.start);
        debug_assert!(parts.windows(2).all(|two| two[0].fronts.end <= two[1].fronts.start));
        Task { fronts, parts }
    }
}
