//! What follows a dissection: minimum fill gets its chance wherever it may do better.

use super::contest::Contests;
use super::dissect::Problem;
use super::dissection::Dissection;
use super::multisection::reorder_separators;
use super::strategy::Strategy;
use crate::error::Result;
use crate::runtime::Context;

/// Lets minimum fill replace what it orders better: pockets, then separators, then components.
pub(super) fn improve(
    mut dissection: Dissection,
    problem: &Problem<'_>,
    strategy: &Strategy,
    context: &Context,
) -> Result<Dissection> {
    let (graph, contests) = (problem.graph, strategy.contests);
    let border =
        problem.pinned.contains(&true) || dissection.nodes[dissection.nodes.len() - 1].len == 0;
    let mut suspects = Vec::new();
    if contests != Contests::None {
        suspects = dissection.suspects(graph, &dissection.components(border), contests);
        dissection.contest(graph, &dissection.pockets(contests), context)?;
    }
    let mut sizes: Vec<usize> =
        strategy.domains.iter().map(|count| (graph.len() / count).max(strategy.leaf)).collect();
    sizes.dedup();
    let mut most_saved = (0, None);
    for size in sizes {
        if let Some((saved, reordered)) =
            reorder_separators(graph, &dissection, size, border, context)?
            && saved > most_saved.0
        {
            most_saved = (saved, Some(reordered));
        }
    }
    dissection = most_saved.1.unwrap_or(dissection);
    let components = dissection.components(border).into_iter().zip(suspects);
    let roots: Vec<usize> = components
        .filter(|&(root, suspect)| suspect && !dissection.is_leaf(root))
        .map(|(root, _)| root)
        .collect();
    dissection.contest(graph, &roots, context)?;
    Ok(dissection)
}
