//! Coarsens a graph by heavy-edge matching.
//!
//! A vertex whose neighbours are all taken joins one of them. That covers the paper's rule for
//! single-neighbour vertices, and halves every level, stars included.
//!
//! The method is Karypis and Kumar's (SISC 20, 1998). A coarse vertex weighs as much as its members, and
//! a coarse edge costs as much as the edges that it stands for. A level takes time linear in the edges.

use crate::kernels::prefetch;
use crate::runtime::{Buffer, buffer, par, phase, poll_at};
use crate::sparse::{Graph, Lists, NONE};

/// The most vertices that start a clump.
const CLUMP: usize = 8;
/// Vertices are matched within ranges of at least this many, one task each.
const MIN_RANGE: usize = 1 << 14;
/// No pair spans two ranges, and those seams bend the layout. So a range is this many times as long
/// as the numbering's bandwidth. At 2, a grid's fill rises by a fifth.
const BANDWIDTHS_PER_RANGE: usize = 64;
/// The vertices from which the bandwidth is estimated.
const SAMPLE: usize = 61;
/// How many clusters ahead contraction asks for their members' neighbours.
const LOOK_AHEAD: usize = 3;

/// The coarse graph, and the vertex of it that each vertex becomes.
pub(crate) fn coarsen(graph: &Graph) -> (Graph, Buffer<u32>) {
    shrink(graph, false)
}

/// Like [`coarsen`], but a vertex takes all of its free neighbours, up to [`CLUMP`] in all.
pub(crate) fn clump(graph: &Graph) -> (Graph, Buffer<u32>) {
    shrink(graph, true)
}

fn shrink(graph: &Graph, clumps: bool) -> (Graph, Buffer<u32>) {
    let _phase = phase("matching");
    let range = graph.len().div_ceil(count_ranges(graph)).max(1);
    let (labels, weights) = match_in_ranges(graph, clumps, range);
    let total = |weights: &[u32]| weights.iter().fold(0u32, |sum, &it| sum.saturating_add(it));
    debug_assert_eq!(total(&weights), total(&graph.weights), "weights add up through contraction");
    (contract(graph, &labels, weights), labels)
}

/// One, if the numbering has no locality.
fn count_ranges(graph: &Graph) -> usize {
    if graph.len() < 2 * MIN_RANGE {
        return 1;
    }
    let reach = |vertex: usize| {
        let neighbours = graph.neighbours(vertex).iter();
        neighbours.map(|&other| vertex.abs_diff(other as usize)).max().unwrap_or(0)
    };
    let bandwidth = (1..=SAMPLE).map(|at| reach(graph.len() / (SAMPLE + 1) * at) / SAMPLE);
    let shortest = bandwidth.sum::<usize>().saturating_mul(BANDWIDTHS_PER_RANGE);
    (graph.len() / shortest.max(MIN_RANGE)).max(1)
}

/// The cluster of each vertex, and the weight of each cluster.
fn match_in_ranges(graph: &Graph, clumps: bool, range: usize) -> (Buffer<u32>, Buffer<u32>) {
    let mut labels = par::tabulate(graph.len(), |_| NONE);
    let weights = par::map_chunks(&mut labels, range, |first, labels| {
        if graph.costs.is_empty() {
            match_range(graph, clumps, first, labels, |_| 1.0)
        } else {
            match_range(graph, clumps, first, labels, |edge| graph.costs[edge])
        }
    });
    let shifts = par::prefix_sums(weights.len(), |task| weights[task].len());
    par::map_chunks(&mut labels, range, |first, labels| {
        let shift = shifts[first / range] as u32;
        if shift > 0 {
            labels.iter_mut().for_each(|label| *label += shift);
        }
    });
    (labels, par::concat(weights))
}

/// Matches the vertices from `first` on among themselves, each along its edge of most cost for the
/// other end's weight.
fn match_range(
    graph: &Graph,
    clumps: bool,
    first: usize,
    labels: &mut [u32],
    cost: impl Fn(usize) -> f32,
) -> Buffer<u32> {
    let own_weights = &graph.weights[first..first + labels.len()];
    // One over the weight of a free vertex, and zero once it is taken. The last item stands for all
    // vertices outside the range.
    let mut appeal =
        par::tabulate_ranges(labels.len() + 1, par::ITEMS_PER_TASK, |range, appeal| {
            let pairs = appeal.iter_mut().zip(&own_weights[range.start..]);
            pairs.for_each(|(appeal, &weight)| *appeal = 1.0 / weight.max(1) as f32);
        });
    let mut weights: Buffer<u32> = Buffer::with_capacity(labels.len() / 2 + 1);
    let outside = labels.len();
    let local =
        |edge: usize| (graph.adjacency.items[edge] as usize).wrapping_sub(first).min(outside);
    for vertex in 0..labels.len() {
        poll_at(vertex);
        if labels[vertex] != NONE {
            continue;
        }
        let edges = graph.adjacency.span(first + vertex);
        appeal[vertex] = 0.0;
        let mut label = weights.len();
        let is_free = |&other: &usize| appeal[other] > 0.0;
        if clumps && edges.clone().map(local).filter(is_free).count() > 1 {
            let (mut weight, mut size) = (0u32, 1);
            for other in edges.map(local) {
                if appeal[other] > 0.0 && size < CLUMP {
                    (appeal[other], labels[other]) = (0.0, label as u32);
                    (weight, size) = (weight.saturating_add(own_weights[other]), size + 1);
                }
            }
            weights.push(weight);
        } else if let Some(mate) =
            best(edges.clone().map(|e| (cost(e) * appeal[local(e)], local(e))))
        {
            (appeal[mate], labels[mate]) = (0.0, label as u32);
            weights.push(own_weights[mate]);
        } else {
            let taken = edges.filter_map(|e| Some((cost(e), *labels.get(local(e))? as usize)));
            let scored =
                taken.filter_map(|(cost, c)| Some((cost / (*weights.get(c)?).max(1) as f32, c)));
            match best(scored) {
                Some(cluster) => label = cluster,
                None => weights.push(0),
            }
        }
        labels[vertex] = label as u32;
        weights[label] = weights[label].saturating_add(own_weights[vertex]);
    }
    weights
}

/// The first choice of highest positive score. Such floats order as their bits do.
#[inline(always)]
fn best(choices: impl Iterator<Item = (f32, usize)>) -> Option<usize> {
    let (score, choice) = choices.fold((0, 0), |(most, chosen), (score, choice)| {
        let better = score.to_bits() > most;
        (most.max(score.to_bits()), std::hint::select_unpredictable(better, choice, chosen))
    });
    (score > 0).then_some(choice)
}

/// Merges each cluster into one vertex, and edges with the same ends into one of their summed cost.
pub(super) fn contract(graph: &Graph, labels: &[u32], weights: Buffer<u32>) -> Graph {
    let _phase = phase("contraction");
    let members = Lists::by_label(weights.len(), labels);
    let scratch = par::Scratch::<Buffer<f32>>::new();
    let parts = par::map_ranges(weights.len(), Lists::per_task(weights.len()), |clusters| {
        scratch.with(|sums| {
            if sums.is_empty() {
                *sums = buffer![0.0; members.len()];
            }
            if graph.costs.is_empty() {
                contract_range(graph, labels, &members, clusters, sums, |_| 1.0)
            } else {
                contract_range(graph, labels, &members, clusters, sums, |edge| graph.costs[edge])
            }
        })
    });
    drop((members, scratch));
    let (lists, costs): (Buffer<_>, Buffer<_>) = parts.into_iter().unzip();
    Graph { adjacency: Lists::concat(lists), weights, costs: par::concat(costs) }
}

/// `sums` holds the cost so far of the edge from the current cluster to each other, which is positive
/// once it is seen. It is all zeros before and after.
fn contract_range(
    graph: &Graph,
    labels: &[u32],
    members: &Lists,
    clusters: std::ops::Range<usize>,
    sums: &mut [f32],
    cost: impl Fn(usize) -> f32,
) -> (Lists, Buffer<f32>) {
    let fine = &members.items[members.offsets[clusters.start]..members.offsets[clusters.end]];
    let bound: usize = fine.iter().map(|&vertex| graph.degree(vertex as usize)).sum();
    let (mut lists, mut costs) =
        (Lists::with_capacity(clusters.len(), bound), Buffer::with_capacity(bound));
    let mut seen = buffer![0; members.len().min(bound) + 1];
    for cluster in clusters {
        let mut count = 0;
        sums[cluster] = 1.0;
        // Where the numbering has no locality, each list is a cache miss.
        if cluster + 2 * LOOK_AHEAD < members.len() {
            let Lists { offsets, items } = &graph.adjacency;
            members[cluster + 2 * LOOK_AHEAD].iter().for_each(|&it| prefetch(offsets, it as usize));
            members[cluster + LOOK_AHEAD]
                .iter()
                .for_each(|&it| prefetch(items, offsets[it as usize]));
        }
        for &vertex in &members[cluster] {
            let span = graph.adjacency.span(vertex as usize);
            for (edge, &neighbour) in span.clone().zip(&graph.adjacency.items[span]) {
                let other = labels[neighbour as usize];
                let sum = &mut sums[other as usize];
                seen[count] = other;
                count += usize::from(sum.to_bits() == 0);
                *sum += cost(edge);
            }
        }
        sums[cluster] = 0.0;
        lists.items.extend(seen[..count].iter().copied());
        costs.extend(seen[..count].iter().map(|&other| std::mem::take(&mut sums[other as usize])));
        lists.end_list();
    }
    (lists, costs)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::sparse::samples::{self, seeded};

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn a_coarse_edge_costs_the_edges_that_it_stands_for(graph in samples::weighted_graphs(60), clumps: bool) {
            let (coarse, labels) = shrink(&graph, clumps);
            let mut costs = vec![vec![0.0; coarse.len()]; coarse.len()];
            for (from, to) in samples::edges(&graph).filter(|&(from, to)| labels[from] != labels[to]) {
                costs[labels[from] as usize][labels[to] as usize] += 1.0;
            }
            for ((from, to), &cost) in samples::edges(&coarse).zip(&coarse.costs) {
                prop_assert_eq!(std::mem::take(&mut costs[from][to]), cost);
            }
            prop_assert!(costs.iter().flatten().all(|&cost| cost == 0.0));
            for (members, &weight) in Lists::by_label(coarse.len(), &labels).iter().zip(&coarse.weights) {
                prop_assert_eq!(members.iter().map(|&v| graph.weights[v as usize]).sum::<u32>(), weight);
                prop_assert!(members.len() > 1 || graph.degree(members[0] as usize) == 0);
            }
        }
    }

    #[test]
    fn a_narrow_band_is_matched_in_ranges_alike_on_any_threads() {
        let (narrow, wide) = (samples::grid(50, 1400), samples::grid(1400, 50));
        assert_eq!((count_ranges(&narrow), count_ranges(&wide)), (4, 1));
        let (coarse, _) = par::same_on_any_threads(|| coarsen(&narrow));
        assert_eq!(coarse.weights.iter().sum::<u32>(), 70_000);
        assert!(coarse.len() <= 35_000);
    }

    #[test]
    fn a_star_collapses_in_one_level() {
        let star = samples::from_edges(100, &(1..100).map(|leaf| (0, leaf)).collect::<Vec<_>>());
        assert_eq!(coarsen(&star).0.weights, [100]);
    }
}
