//! Contraction of a hypergraph: merged vertices become one, and so do the nets that this makes equal.
//!
//! Weights and costs add up, and nets with one pin left are dropped. So a partition of the coarse
//! hypergraph has the same balance, cut and connectivity as its projection. Equal nets are found by a
//! hash of their pins, so the cost is O(pins), plus the sorting of large nets.

use std::ops::Range;

use crate::runtime::{Buffer, buffer, mix, par, poll_at};
use crate::sparse::{Hypergraph, Lists, NONE, Netlist};

/// The fewest pins that are worth a task of their own.
const PINS_PER_TASK: usize = 16_384;

/// A map from the vertices of one level onto those of the next coarser.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Merging {
    pub(crate) coarse_of: Buffer<u32>,
    pub(crate) count: usize,
}

impl Merging {
    /// Merges the vertices that have the same label below `bound`. Coarse vertices are numbered
    /// by their lowest members, which keeps whatever locality the numbering had.
    pub(crate) fn by_label(mut labels: Buffer<u32>, bound: usize) -> Self {
        let (mut numbers, mut count) = (buffer![NONE; bound], 0);
        for label in &mut labels {
            let number = &mut numbers[*label as usize];
            *number = (*number).min(count);
            count += u32::from(*number == count);
            *label = *number;
        }
        Self { coarse_of: labels, count: count as usize }
    }

    /// Gives each fine vertex what its coarse vertex has.
    pub(crate) fn project<T: Copy>(&self, coarse: &[T]) -> Buffer<T> {
        self.coarse_of.iter().map(|&vertex| coarse[vertex as usize]).collect()
    }
}

/// A net that may yet turn out to repeat another.
struct HashedNet {
    fingerprint: u64,
    cost: i64,
    pins: Range<usize>,
}

impl Netlist {
    /// The next coarser level. Every partition of it costs what its projection costs here.
    pub(crate) fn contracted(&self, merging: &Merging) -> Self {
        debug_assert_eq!(merging.coarse_of.len(), self.len());
        let mut weights = buffer![0; merging.count];
        for (&coarse, weight) in merging.coarse_of.iter().zip(&self.weights) {
            weights[coarse as usize] += weight;
        }
        let tasks = par::map_ranges(self.pins.len(), nets_per_task(&self.pins), |nets| {
            let bound = self.pins.offsets[nets.end] - self.pins.offsets[nets.start];
            let (mut hashed, mut items) = (Buffer::with_capacity(nets.len()), buffer![0; bound]);
            let (mut last_net, mut kept) = (buffer![NONE; merging.count], 0);
            for net in nets {
                poll_at(net);
                let mut end = kept;
                for &pin in &self.pins[net] {
                    let coarse = merging.coarse_of[pin as usize];
                    items[end] = coarse;
                    end += usize::from(last_net[coarse as usize] != net as u32);
                    last_net[coarse as usize] = net as u32;
                }
                let pins = &mut items[kept..end];
                if pins.len() > Self::LARGE_NET {
                    pins.sort_unstable();
                }
                if pins.len() >= 2 {
                    let (fingerprint, cost) = (fingerprint(pins), self.costs[net]);
                    hashed.push(HashedNet { fingerprint, cost, pins: kept..end });
                    kept = end;
                }
            }
            (hashed, items)
        });
        let tasks: Buffer<_> =
            tasks.iter().map(|(hashed, items)| (&hashed[..], &items[..])).collect();
        merge_equal_nets(&tasks, weights)
    }

    /// The nets of `hypergraph` that can be cut, with equal ones merged.
    pub(crate) fn new(hypergraph: &Hypergraph) -> Self {
        let weights = hypergraph.weights.iter().map(|&weight| weight.into()).collect();
        Self::without_repeats(&hypergraph.nets, &hypergraph.costs, weights)
    }

    /// The hypergraph of those `nets` that can be cut, each of which has rising pins.
    fn without_repeats(nets: &Lists, costs: &[u32], weights: Buffer<i64>) -> Self {
        let tasks = par::map_ranges(nets.len(), nets_per_task(nets), |range| {
            let hashed_net = |net: usize| HashedNet {
                fingerprint: fingerprint(&nets[net]),
                cost: costs[net].into(),
                pins: nets.span(net),
            };
            let can_be_cut = |&net: &usize| nets.span(net).len() >= 2 && costs[net] > 0;
            range
                .inspect(|&net| poll_at(net))
                .filter(can_be_cut)
                .map(hashed_net)
                .collect::<Buffer<_>>()
        });
        let tasks: Buffer<_> = tasks.iter().map(|hashed| (&hashed[..], &nets.items[..])).collect();
        merge_equal_nets(&tasks, weights)
    }
}

fn nets_per_task(nets: &Lists) -> usize {
    let tasks = (nets.items.len() / PINS_PER_TASK).clamp(1, par::threads());
    nets.len().div_ceil(tasks).max(1)
}

/// A hash of a set, whatever the order of its pins.
#[inline]
fn fingerprint(pins: &[u32]) -> u64 {
    pins.iter().fold(0, |sum, &pin| sum.wrapping_add(mix(u64::from(pin) + 1)))
}

/// Keeps the first net of each fingerprint, with the cost of them all. Two different nets share
/// one with a chance of 2^-64, and would then cost quality only: results are measured on the input.
fn merge_equal_nets(tasks: &[(&[HashedNet], &[u32])], weights: Buffer<i64>) -> Netlist {
    let count: usize = tasks.iter().map(|task| task.0.len()).sum();
    let bound =
        tasks.iter().filter_map(|task| Some(task.0.last()?.pins.end - task.0[0].pins.start));
    let mut pins = Lists::with_capacity(count, bound.sum());
    let mut table = buffer![NONE; (2 * count).next_power_of_two()];
    let mask = table.len() - 1;
    let (mut fingerprints, mut costs) =
        (Buffer::with_capacity(count), Buffer::with_capacity(count));
    for (hashed, items) in tasks {
        for (step, hashed_net) in hashed.iter().enumerate() {
            poll_at(step);
            let mut slot = hashed_net.fingerprint as usize & mask;
            while table[slot] != NONE
                && fingerprints[table[slot] as usize] != hashed_net.fingerprint
            {
                slot = (slot + 1) & mask;
            }
            if table[slot] == NONE {
                table[slot] = costs.len() as u32;
                fingerprints.push(hashed_net.fingerprint);
                costs.push(hashed_net.cost);
                pins.items.extend_from_slice(&items[hashed_net.pins.clone()]);
                pins.end_list();
            } else {
                costs[table[slot] as usize] += hashed_net.cost;
            }
        }
    }
    Netlist::from_pins(pins, weights, costs)
}

#[cfg(test)]
impl Netlist {
    /// Twice as many random nets as vertices, of mixed sizes and costs.
    pub(crate) fn sample(vertices: usize, random: &mut crate::runtime::Random) -> Self {
        let mut nets = Lists::default();
        for _ in 0..2 * vertices {
            nets.items.extend((0..2 + random.below(5)).map(|_| random.below(vertices) as u32));
            nets.end_list();
        }
        let costs = (0..nets.len()).map(|_| 1 + random.below(4) as u32).collect();
        Self::new(&Hypergraph { costs, ..Hypergraph::unweighted(vertices, nets) })
    }
}
