//! Orderings that keep the vertices of each subdomain, or of each part, together.
//!
//! `order_subdomains` is what `METIS_NodeNDP` computes: nested dissection down to a given number of
//! subdomains, and then one Cholesky ordering in which each level of separators is a group. It costs
//! that ordering, and one separator for each inner node of the tree. `order_by_parts` is a
//! breadth-first search of each part.

use crate::error::{Error, Result, check_length};
use crate::options::Options;
use crate::order::{find_separator, order_cholesky};
use crate::runtime::{Buffer, Pace, ToBuffer, buffer, sort_stably};
use crate::separator::Side;
use crate::sparse::{Graph, Matrix, NONE};

/// Where a vertex lies in the top of a separator tree. The nodes are numbered as a heap in which the
/// right child comes first, as METIS numbers them.
#[derive(Clone, Copy, Default)]
struct TreePlace {
    node: usize,
    /// The first place of that node in the ordering.
    first: usize,
    /// 0 in a subdomain, and more the nearer a separator is to the root.
    height: u32,
}

struct SubdomainTree<'a> {
    graph: Graph,
    subdomains: usize,
    places: Buffer<TreePlace>,
    /// [`NONE`] for every vertex, between two uses.
    local: Buffer<u32>,
    options: &'a Options,
}

/// A Cholesky ordering under separators that leave so many subdomains, and the weights of the
/// subdomains and then of the separators, from the lowest up. It reads the preset, the seed and the
/// vertex weights.
pub(crate) fn order_subdomains(
    matrix: &Matrix<'_>,
    subdomains: usize,
    options: &Options,
) -> Result<(Buffer<u32>, Buffer<u64>)> {
    if subdomains == 0 {
        return Err(Error::refusing("subdomains", 0, "must be at least 1"));
    }
    let len = matrix.rows();
    let mut graph = options.run(matrix.work(), |_| Ok(Graph::symmetric(matrix)))?;
    if let Some(weights) = &options.vertex_weights {
        check_length("vertex_weights", weights.len(), len, "rows")?;
        graph.weights = weights.to_buffer();
    }
    let (places, local) = (buffer![TreePlace::default(); len], buffer![NONE; len]);
    let mut tree = SubdomainTree { graph, subdomains, places, local, options };
    let height = subdomains.next_power_of_two().ilog2();
    tree.dissect((0..len as u32).collect(), TreePlace { node: 0, first: 0, height })?;

    // Ordering the nodes from the lowest up, and then gathering each one's vertices, keeps the fill,
    // because no edge joins two nodes of one height.
    let groups: Buffer<u32> = tree.places.iter().map(|place| place.height).collect();
    let grouped = Options {
        groups: Some(groups.into_vec()),
        vertex_weights: options
            .vertex_weights
            .as_ref()
            .map(|_| tree.graph.weights.clone().into_vec()),
        progress: options.progress.clone(),
        threads: options.threads,
        seed: options.seed,
        ..Options::new(options.preset)
    };
    let mut perm = order_cholesky(matrix, &grouped)?.row_perm().new_to_old().to_buffer();
    sort_stably(&mut perm, |&vertex| tree.places[vertex as usize].first);
    let mut sizes = buffer![0; 2 * subdomains - 1];
    for (place, &weight) in tree.places.iter().zip(&tree.graph.weights) {
        sizes[2 * subdomains - 2 - place.node] += u64::from(weight);
    }
    Ok((perm, sizes))
}

impl SubdomainTree<'_> {
    /// The recursion is as deep as the logarithm of the number of subdomains.
    fn dissect(&mut self, members: Buffer<u32>, place: TreePlace) -> Result<()> {
        if place.node + 1 >= self.subdomains || members.is_empty() {
            members
                .iter()
                .for_each(|&it| self.places[it as usize] = TreePlace { height: 0, ..place });
            return Ok(());
        }
        members.iter().zip(0..).for_each(|(&vertex, at)| self.local[vertex as usize] = at);
        let Graph { adjacency, weights, .. } = self.graph.subgraph(&members, &self.local);
        members.iter().for_each(|&vertex| self.local[vertex as usize] = NONE);
        let options = Options {
            vertex_weights: self.options.vertex_weights.as_ref().map(|_| weights.into_vec()),
            // The ordering reports the progress, and this only listens for a cancellation.
            progress: self.options.progress.as_ref().map(|it| it.between(0.0, 0.0)),
            threads: self.options.threads,
            seed: self.options.seed,
            ..Options::new(self.options.preset)
        };
        let sides = find_separator(&Matrix::from_lists(members.len(), adjacency), &options)?;
        let on = |side| -> Buffer<u32> {
            members.iter().zip(&sides).filter(|it| *it.1 == side).map(|it| *it.0).collect()
        };
        let mut first = place.first;
        for (side, node) in [(Side::Left, 2 * place.node + 2), (Side::Right, 2 * place.node + 1)] {
            let (half, child) = (on(side), TreePlace { node, first, height: place.height - 1 });
            first += half.len();
            self.dissect(half, child)?;
        }
        on(Side::Separator)
            .iter()
            .for_each(|&it| self.places[it as usize] = TreePlace { first, ..place });
        Ok(())
    }
}

/// The rows part after part, and breadth first within each part, so that neighbours lie close.
pub(crate) fn order_by_parts(
    matrix: &Matrix<'_>,
    part_of: &[u32],
    options: &Options,
) -> Result<Buffer<u32>> {
    options.run(matrix.work(), |_| {
        let graph = Graph::symmetric(matrix);
        // A search that starts from a vertex of low degree tends to have narrow levels.
        let mut roots: Buffer<u32> = (0..graph.len() as u32).collect();
        roots.sort_by_key(|&it| (part_of[it as usize], graph.degree(it as usize)));
        let (mut order, mut is_seen) =
            (Buffer::with_capacity(graph.len()), buffer![false; graph.len()]);
        let mut pace = Pace::default();
        for root in roots {
            let mut head = order.len();
            if !std::mem::replace(&mut is_seen[root as usize], true) {
                order.push(root);
            }
            while let Some(&vertex) = order.get(head) {
                head += 1;
                pace.step(graph.degree(vertex as usize));
                order.extend(graph.neighbours(vertex as usize).iter().filter(|&&other| {
                    part_of[other as usize] == part_of[root as usize]
                        && !std::mem::replace(&mut is_seen[other as usize], true)
                }));
            }
        }
        Ok(order)
    })
}
