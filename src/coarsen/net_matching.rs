//! Heavy-net matching, by which a hypergraph is coarsened for its layout (Fagginger Auer and Bisseling,
//! "A Geometric Approach to Matrix Ordering").
//!
//! Nets are visited from the costliest down, and each pairs up its unmatched pins. Weights are not
//! bounded, since a layout needs no balance. The cost is O(pins), after sorting the nets.

use std::cmp::Reverse;

use super::net_contraction::Merging;
use crate::runtime::{Buffer, Pace, Random, buffer, poll_at};
use crate::sparse::{NONE, Netlist};

impl Netlist {
    /// A maximal matching, taken greedily from the costliest nets, and of equally costly ones from
    /// the smallest. A vertex with one neighbour joins that neighbour, matched or not, so that
    /// stars do not stall the coarsening. Where a few hubs stall it all the same, the vertices
    /// that are left pair up with others beside the same hub.
    pub(crate) fn heavy_net_matching(&self, random: &mut Random) -> Merging {
        let mut leaders = buffer![NONE; self.len()];
        let mut leaves = Buffer::new();
        let mut pace = Pace::default();
        for pins in self.pins.iter().filter(|pins| pins.len() == 2) {
            pace.step(pins.len());
            // Equal nets are merged, so one neighbour means one net of two pins.
            let is_leaf = |vertex: u32| self.nets.span(vertex as usize).len() == 1;
            let (leaf, stem) =
                if is_leaf(pins[0]) { (pins[0], pins[1]) } else { (pins[1], pins[0]) };
            if is_leaf(leaf) {
                leaders[leaf as usize] = leaf;
                leaves.push((leaf, stem));
            }
        }
        let mut order: Buffer<u32> = (0..self.pins.len() as u32).collect();
        random.shuffle(&mut order);
        order.sort_by_key(|&net| {
            (Reverse(self.costs[net as usize]), self.pins.span(net as usize).len())
        });
        for net in order {
            pace.step(self.pins.span(net as usize).len());
            let mut waiting = None;
            for &pin in &self.pins[net as usize] {
                if leaders[pin as usize] != NONE {
                    continue;
                }
                match waiting.take() {
                    Some(mate) => (leaders[pin as usize], leaders[mate as usize]) = (mate, mate),
                    None => waiting = Some(pin),
                }
            }
        }
        let is_stalled = leaders.iter().filter(|&&leader| leader == NONE).count() > self.len() / 2;
        // The lone vertex that waits for a mate beside each matched one.
        let mut waiting = buffer![NONE; if is_stalled { self.len() } else { 0 }];
        for vertex in 0..self.len() as u32 {
            poll_at(vertex as usize);
            if leaders[vertex as usize] != NONE {
                continue;
            }
            leaders[vertex as usize] = vertex;
            if let Some(hub) = self.closest_neighbour(vertex).filter(|_| is_stalled) {
                match std::mem::replace(&mut waiting[hub as usize], NONE) {
                    NONE => waiting[hub as usize] = vertex,
                    mate => leaders[vertex as usize] = mate,
                }
            }
        }
        for (leaf, stem) in leaves {
            leaders[leaf as usize] = leaders[stem as usize];
        }
        Merging::by_label(leaders, self.len())
    }

    /// Another pin of the costliest net of `vertex`.
    fn closest_neighbour(&self, vertex: u32) -> Option<u32> {
        let net = self.nets[vertex as usize].iter().max_by_key(|&&net| self.costs[net as usize])?;
        self.pins[*net as usize].iter().copied().find(|&pin| pin != vertex)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sparse::Hypergraph;

    fn graph(vertices: usize, edges: &[[u32; 2]], costs: &[u32]) -> Netlist {
        let net_ptr: Vec<usize> = (0..=edges.len()).map(|edge| 2 * edge).collect();
        let edges = Hypergraph::from_nets(vertices, edges.len(), &net_ptr, edges.as_flattened());
        Netlist::new(&edges.unwrap().with_net_costs(costs).unwrap())
    }

    #[test]
    fn heavy_nets_are_matched_and_equal_nets_add_up() {
        let square = graph(4, &[[0, 1], [1, 2], [2, 3], [3, 0]], &[2, 9, 3, 8]);
        let merging = square.heavy_net_matching(&mut Random::new(0));
        assert_eq!(merging.coarse_of, [0, 1, 1, 0]);
        let coarse = square.contracted(&merging);
        assert_eq!((coarse.weights, coarse.costs), (buffer![2, 2], buffer![5]));
    }

    #[test]
    fn a_star_collapses_and_two_hubs_do_not_stall() {
        let spokes = |hub| (2..100).map(move |leaf| [hub, leaf]);
        let star: Vec<_> = spokes(0).chain([[0, 1]]).collect();
        assert_eq!(graph(100, &star, &[1; 99]).heavy_net_matching(&mut Random::new(0)).count, 1);
        let hubs: Vec<_> = spokes(0).chain(spokes(1)).collect();
        assert_eq!(graph(100, &hubs, &[1; 196]).heavy_net_matching(&mut Random::new(0)).count, 50);
    }
}
