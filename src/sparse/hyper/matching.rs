//! The paper's coarsening: heavy-net matching, with single-neighbour vertices merged.

use std::cmp::Reverse;

use super::{Merging, Netlist};
use crate::runtime::Random;
use crate::sparse::NONE;

impl Netlist {
    /// A maximal matching, taken greedily from the costliest nets, and of equally costly ones from
    /// the smallest. A vertex with one neighbour joins that neighbour, matched or not, so that
    /// stars do not stall the coarsening.
    pub(crate) fn heavy_net_matching(&self, random: &mut Random) -> Merging {
        let mut leaders = vec![NONE; self.len()];
        let mut leaves = Vec::new();
        for pins in self.pins.iter().filter(|pins| pins.len() == 2) {
            // Equal nets are merged, so one neighbour means one net of two pins.
            let is_leaf = |vertex: u32| self.nets.span(vertex as usize).len() == 1;
            let (leaf, stem) =
                if is_leaf(pins[0]) { (pins[0], pins[1]) } else { (pins[1], pins[0]) };
            if is_leaf(leaf) {
                leaders[leaf as usize] = leaf;
                leaves.push((leaf, stem));
            }
        }
        let mut order: Vec<u32> = (0..self.pins.len() as u32).collect();
        random.shuffle(&mut order);
        order.sort_by_key(|&net| {
            (Reverse(self.costs[net as usize]), self.pins.span(net as usize).len())
        });
        for net in order {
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
        for (leader, vertex) in leaders.iter_mut().zip(0..).filter(|pair| *pair.0 == NONE) {
            *leader = vertex;
        }
        for (leaf, stem) in leaves {
            leaders[leaf as usize] = leaders[stem as usize];
        }
        Merging::by_label(leaders, self.len())
    }
}
