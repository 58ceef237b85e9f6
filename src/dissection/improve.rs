//! What follows a dissection: greedy orders of subtrees and of separators, where they fill less.
//!
//! Each step keeps its result only if exact counts show a gain. A subtree's columns depend on its
//! halo and not on the order elsewhere, so subtrees are counted and replaced independently.

use super::multisection::reorder_separators;
use super::problem::Problem;
use super::tree::Dissection;
use crate::error::Result;
use crate::presets::{Rivals, Strategy};
use crate::runtime::{Buffer, Context, par, phase};

/// Whether the root is no separator that was found, but only holds components and pinned vertices.
pub(super) fn has_border(dissection: &Dissection, problem: &Problem<'_>) -> bool {
    problem.pinned.contains(&true) || dissection.nodes[dissection.nodes.len() - 1].len == 0
}

/// With `keep_root` the pinned vertices stay last. Subtrees of more than `largest_subtree`
/// vertices are left to the caller, who orders the whole graph greedily.
pub(super) fn improve(
    mut dissection: Dissection,
    problem: &Problem<'_>,
    keep_root: bool,
    largest_subtree: usize,
    strategy: &Strategy,
    context: &Context,
) -> Result<Dissection> {
    if dissection.nodes.len() == 1 {
        return Ok(dissection);
    }
    let _phase = phase("greedy rivals");
    let (graph, all) = (problem.graph, strategy.rivals == Rivals::Everywhere);
    dissection.try_greedy(graph, &dissection.appendages(largest_subtree, all), context)?;
    if has_border(&dissection, problem) {
        let components = dissection.irregular_components(graph, largest_subtree, all);
        dissection.try_greedy(graph, &components, context)?;
    }
    let mut sizes: Buffer<usize> = strategy
        .domains
        .iter()
        .map(|count| (graph.len() / count).max(strategy.leaf_in(graph.len())))
        .collect();
    sizes.dedup();
    let reorder = |size| {
        reorder_separators(graph, &dissection, size, strategy.path_price, keep_root, context)
    };
    let mut most_saved = (0.0, None);
    for outcome in par::map(sizes, reorder) {
        if let Some((saved, reordered)) = outcome?
            && saved > most_saved.0
        {
            most_saved = (saved, Some(reordered));
        }
    }
    Ok(most_saved.1.unwrap_or(dissection))
}
