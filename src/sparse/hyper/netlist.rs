//! The form in which algorithms work on a hypergraph.

use crate::runtime::{Buffer, Pace, buffer, par, poll, poll_at};
use crate::sparse::{Components, DisjointSets, Lists, NONE};

/// Pins that a light pass reads between two chances to cancel.
const PINS_PER_POLL: usize = 1 << 17;

/// A hypergraph that lists the pins of each net and the nets of each vertex, without the nets that
/// no partition pays for: each has two pins or more and a positive cost. Sums of weights and of
/// costs stay below 2^63.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Netlist {
    /// The vertices of each net; rising, if there are more than [`Self::LARGE_NET`].
    pub(crate) pins: Lists,
    /// The nets of each vertex.
    pub(crate) nets: Lists,
    pub(crate) weights: Buffer<i64>,
    pub(crate) costs: Buffer<i64>,
    /// The cost of all nets of each vertex.
    pub(crate) degrees: Buffer<i64>,
}

impl Netlist {
    /// The largest net of which a vertex looks at every pin to find a mate. Larger ones find better
    /// mates, at a cost that grows with the square of the net. Refinement queues no pins of those.
    pub(crate) const LARGE_NET: usize = 48;

    pub(crate) fn from_pins(pins: Lists, weights: Buffer<i64>, costs: Buffer<i64>) -> Self {
        debug_assert!(pins.iter().zip(&costs).all(|(pins, &cost)| {
            pins.len() >= 2 && cost > 0 && (pins.len() <= Self::LARGE_NET || pins.is_sorted())
        }));
        if Lists::are_grouped_in_parallel(pins.len()) {
            let nets = pins.transposed(weights.len());
            let degree = |vertex: usize| nets[vertex].iter().map(|&net| costs[net as usize]).sum();
            return Self {
                degrees: par::tabulate(weights.len(), degree),
                nets,
                pins,
                weights,
                costs,
            };
        }
        // On one thread it pays to transpose and to add up the degrees in the same pass.
        let mut offsets = buffer![0; weights.len() + 2];
        for chunk in pins.items.chunks(PINS_PER_POLL) {
            poll();
            chunk.iter().for_each(|&pin| offsets[pin as usize + 2] += 1);
        }
        for vertex in 2..offsets.len() {
            offsets[vertex] += offsets[vertex - 1];
        }
        let (mut items, mut degrees) = (buffer![0; pins.items.len()], buffer![0; weights.len()]);
        for ((pins, cost), net) in pins.iter().zip(&costs).zip(0..) {
            poll_at(net as usize);
            for &pin in pins {
                let next = &mut offsets[pin as usize + 1];
                items[*next] = net;
                *next += 1;
                degrees[pin as usize] += cost;
            }
        }
        offsets.pop();
        Self { nets: Lists { offsets, items }, pins, weights, costs, degrees }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.weights.len()
    }

    pub(crate) fn total_weight(&self) -> i64 {
        self.weights.iter().sum()
    }

    pub(crate) fn components(&self) -> Components {
        let mut sets = DisjointSets::new(self.len());
        let mut pace = Pace::default();
        for pins in self.pins.iter() {
            pace.step(pins.len());
            sets.merge(pins[0], &pins[1..]);
        }
        sets.into_components()
    }

    /// The hypergraph on the rising `members`. `local` holds each member's place among them, and
    /// [`NONE`] for every other pin of `nets`. Each of those nets keeps its pins among the members
    /// if `split_nets`, and otherwise is kept whole or not at all.
    pub(crate) fn restricted(
        &self,
        members: &[u32],
        local: &[u32],
        nets: impl Iterator<Item = usize>,
        split_nets: bool,
    ) -> Self {
        let bound = members.iter().map(|&vertex| self.nets.span(vertex as usize).len()).sum();
        let (mut offsets, mut costs) = (buffer![0], Buffer::new());
        // One spare slot lets every pin be written before it is known to stay.
        let (mut items, mut kept) = (buffer![0; 1usize.saturating_add(bound)], 0);
        for net in nets {
            poll_at(net);
            let (pins, mut end) = (&self.pins[net], kept);
            for &pin in pins {
                items[end] = local[pin as usize];
                end += usize::from(items[end] != NONE);
            }
            if end - kept >= if split_nets { 2 } else { pins.len() } {
                kept = end;
                offsets.push(end);
                costs.push(self.costs[net]);
            }
        }
        items.truncate(kept);
        let weights = members.iter().map(|&vertex| self.weights[vertex as usize]).collect();
        Self::from_pins(Lists { offsets, items }, weights, costs)
    }
}
