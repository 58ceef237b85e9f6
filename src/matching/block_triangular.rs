//! Block triangular form of a matrix with a full diagonal: singletons, and the strong components of
//! the rest (Tarjan, SIAM J. Comput. 1, 1972). Both take time linear in the entries.

use crate::runtime::{Buffer, buffer, par, phase, poll_at};
use crate::sparse::{Components, Digraph, Lists, NONE};

/// A matrix taken apart into what needs no ordering and what does.
pub(crate) struct Reduction {
    /// Pivots whose row or column is empty by their turn, so that they fill nothing.
    pub(crate) singletons: Buffer<u32>,
    /// The irreducible blocks of the rest in a triangular order, each in rising order.
    pub(crate) blocks: Lists,
}

impl Reduction {
    pub(crate) fn new(graph: &Digraph) -> Self {
        let _phase = phase("block triangular form");
        if par::threads() > 2 && is_connected_by_mutual_arcs(graph) {
            let items = par::tabulate(graph.len(), |vertex| vertex as u32);
            let blocks = Lists { offsets: buffer![0, graph.len()], items };
            return Self { singletons: Buffer::new(), blocks };
        }
        let (singletons, is_peeled) = peel_singletons(graph);
        // A singleton lies on no cycle, so it is a component of its own.
        let components = strong_components(&graph.rows);
        let mut kept: Buffer<&[u32]> =
            components.iter().filter(|block| !is_peeled[block[0] as usize]).collect();
        // A solver that does not know the blocks fills each one's rows (upper form) or columns
        // (lower form) out to the later blocks, so the largest should have few after it.
        let largest = (0..kept.len()).max_by_key(|&block| kept[block].len()).unwrap_or(0);
        let size = |blocks: &[&[u32]]| blocks.iter().map(|block| block.len()).sum::<usize>();
        if !kept.is_empty() && size(&kept[..largest]) < size(&kept[largest + 1..]) {
            kept.reverse();
        }
        let mut blocks = Lists::with_capacity(kept.len(), graph.len() - singletons.len());
        for block in kept {
            blocks.items.extend(block);
            blocks.end_list();
        }
        debug_assert_eq!(singletons.len() + blocks.items.len(), graph.len());
        Self { singletons, blocks }
    }
}

/// Whether the arcs that have a reverse join two vertices or more, and leave none out. That proves
/// most matrices from meshes irreducible, and unlike Tarjan's search it runs in parallel.
fn is_connected_by_mutual_arcs(graph: &Digraph) -> bool {
    let mutual = |vertex: usize| {
        let reversed = &graph.cols[vertex];
        graph.rows[vertex].iter().copied().filter(|other| reversed.binary_search(other).is_ok())
    };
    par::all(graph.len(), |vertex| mutual(vertex).next().is_some())
        && Components::of(graph.len(), mutual).count == 1
}

/// Column singletons go first: they are safe whatever the values, as they have no multipliers.
/// Removing a row singleton empties no column, so none is missed.
fn peel_singletons(graph: &Digraph) -> (Buffer<u32>, Buffer<bool>) {
    let (mut singletons, mut is_peeled) = (Buffer::new(), buffer![false; graph.len()]);
    for (emptied, crossing) in [(&graph.cols, &graph.rows), (&graph.rows, &graph.cols)] {
        let mut head = singletons.len();
        let mut lengths: Buffer<u32> = emptied.iter().map(|line| line.len() as u32).collect();
        let is_ready = |&vertex: &u32| lengths[vertex as usize] == 0 && !is_peeled[vertex as usize];
        singletons.extend((0..graph.len() as u32).filter(is_ready));
        while let Some(&vertex) = singletons.get(head) {
            poll_at(head);
            head += 1;
            is_peeled[vertex as usize] = true;
            for &other in &crossing[vertex as usize] {
                lengths[other as usize] -= 1;
                if lengths[other as usize] == 0 && !is_peeled[other as usize] {
                    singletons.push(other);
                }
            }
        }
    }
    (singletons, is_peeled)
}

/// The strong components of the graph with an arc from `i` to each of `arcs[i]`, each in rising
/// order. Every arc stays within its component or goes to a later one: block upper triangular form.
pub(crate) fn strong_components(arcs: &Lists) -> Lists {
    let n = arcs.len();
    // The lowest place on `open` that a vertex is known to reach; `n` and more once it has left,
    // where the excess is its component.
    let mut lows = buffer![NONE; n];
    let mut open: Buffer<u32> = Buffer::new();
    let mut path: Buffer<(u32, u32, std::slice::Iter<'_, u32>)> = Buffer::new();
    let (mut count, mut steps) = (0, 0);
    for root in (0..n as u32).rev() {
        let mut entering = Some(root).filter(|&root| lows[root as usize] == NONE);
        loop {
            poll_at(steps);
            steps += 1;
            if let Some(vertex) = entering.take() {
                lows[vertex as usize] = open.len() as u32;
                path.push((vertex, open.len() as u32, arcs[vertex as usize].iter()));
                open.push(vertex);
            }
            let Some((vertex, place, targets)) = path.last_mut() else { break };
            let mut low = lows[*vertex as usize];
            entering = targets.copied().find(|&target| {
                low = low.min(lows[target as usize]);
                lows[target as usize] == NONE
            });
            lows[*vertex as usize] = low;
            if entering.is_some() {
                continue;
            }
            if low == *place {
                open.drain(low as usize..).for_each(|done| lows[done as usize] = n as u32 + count);
                count += 1;
            }
            path.pop();
            if let Some(&(parent, ..)) = path.last() {
                lows[parent as usize] = lows[parent as usize].min(low);
            }
        }
    }
    // Components close in reverse topological order.
    lows.iter_mut().for_each(|label| *label = count - 1 - (*label - n as u32));
    Lists::by_label(count as usize, &lows)
}
