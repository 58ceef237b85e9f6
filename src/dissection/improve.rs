//! What follows a dissection: minimum fill gets its chance wherever it may do better.

use super::contest::{Contests, WORK_PER_EDGE};
use super::multisection::reorder_separators;
use super::problem::Problem;
use super::strategy::Strategy;
use super::tree::Dissection;
use crate::error::Result;
use crate::greedy::{Limits, Region, min_fill};
use crate::runtime::{Buffer, Context, par};

/// The dissection that `nested` makes, improved. A graph with `hubs` is known beforehand to need
/// minimum fill as a rival, and that is serial, so it runs beside the dissection.
pub(super) fn improve(
    nested: impl Fn() -> Result<Dissection> + Sync,
    problem: &Problem<'_>,
    hubs: bool,
    strategy: &Strategy,
    context: &Context,
) -> Result<Dissection> {
    let graph = problem.graph;
    if !hubs || strategy.contests == Contests::None || problem.pinned.contains(&true) {
        return replace_subtrees(nested()?, problem, true, strategy, context);
    }
    let rival = || {
        let limits = Limits { work: WORK_PER_EDGE * graph.adjacency.items.len(), ..Limits::NONE };
        min_fill(graph.adjacency.clone(), &graph.weights, 0, graph.len(), limits, context)
    };
    let (rival, dissected) = par::join(rival, || {
        let dissection = replace_subtrees(nested()?, problem, false, strategy, context)?;
        let mut region = Region::default();
        region.enclose(graph, &dissection.order);
        Ok((dissection, region.fill()))
    });
    let (dissection, fill) = dissected?;
    Ok(rival?.filter(|rival| rival.1 < fill).map_or(dissection, |rival| Dissection::leaf(rival.0)))
}

/// Lets minimum fill replace what it orders better: pockets, then separators, then `components`.
fn replace_subtrees(
    mut dissection: Dissection,
    problem: &Problem<'_>,
    components: bool,
    strategy: &Strategy,
    context: &Context,
) -> Result<Dissection> {
    if dissection.nodes.len() == 1 {
        return Ok(dissection);
    }
    let (graph, contests) = (problem.graph, strategy.contests);
    let border =
        problem.pinned.contains(&true) || dissection.nodes[dissection.nodes.len() - 1].len == 0;
    let mut suspects = Buffer::new();
    if contests != Contests::None {
        if components {
            suspects = dissection.suspects(graph, &dissection.components(border), contests);
        }
        dissection.contest(graph, &dissection.pockets(contests), context)?;
    }
    let mut sizes: Buffer<usize> =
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
    let roots: Buffer<usize> = components
        .filter(|&(root, suspect)| suspect && !dissection.is_leaf(root))
        .map(|(root, _)| root)
        .collect();
    dissection.contest(graph, &roots, context)?;
    Ok(dissection)
}
