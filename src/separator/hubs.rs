//! The vertices of high degree as a separator.
//!
//! Linking variables tie many blocks together. Taking them out leaves all of those blocks at once, so
//! they can be the better separator even where a cut through every block is lighter. And a large
//! clique, such as a boundary that an integral equation couples, costs nothing as a separator: every
//! order has an equivalent one that ends with it (Rose, Tarjan and Lueker, SICOMP 5, 1976). The test
//! takes a few passes over the edges.

use super::domain::{Domain, Separator, Side};
use crate::runtime::{Buffer, buffer};
use crate::sparse::{Components, Graph};

/// A vertex is dense when it has more than this many times sqrt(n) neighbours, and four times the mean.
const DENSE: f64 = 10.0;
/// A hub has more than this many times the mean degree.
const OVER_MEAN: usize = 2;
/// Hubs are tried when they weigh between this many times less and more than their rival.
const COMPARABLE: u64 = 4;
/// Hubs are a clique when they have this share of the edges that they could have among them.
const NEARLY_ALL: f64 = 0.9;

/// Marks the dense vertices, which would draw a layout together, and the `pinned` ones. Empty if
/// there are neither.
pub(crate) fn dense_or_pinned(graph: &Graph, pinned: &[bool]) -> Buffer<bool> {
    let len = graph.len();
    let mean = graph.adjacency.items.len() / len.max(1);
    let longest = ((DENSE * (len as f64).sqrt()) as usize).max(4 * mean);
    let is_marked = |vertex| graph.degree(vertex) > longest || pinned.get(vertex) == Some(&true);
    if pinned.is_empty() && !(0..len).any(is_marked) {
        return Buffer::new();
    }
    (0..len).map(is_marked).collect()
}

/// A clique of hubs that weighs as much as `rival`, or else all hubs, if they weigh less than it for
/// the root of the levels of bisection that they save. The other vertices all lie on the left.
pub(crate) fn hub_separator(domain: &Domain<'_>, rival: &Separator) -> Option<Separator> {
    debug_assert!(domain.is_whole());
    let graph = domain.graph;
    let longest = OVER_MEAN * graph.adjacency.items.len() / graph.len();
    let is_hub = |vertex: usize| graph.degree(vertex) > longest;
    let own = |vertex: usize| u64::from(graph.weights[vertex]);
    let largest =
        (0..graph.len()).max_by_key(|&vertex| graph.degree(vertex)).filter(|&v| is_hub(v))?;
    if let Some(clique) = clique_around(domain, largest, is_hub)
        && clique.weight() >= rival.weight()
    {
        return Some(clique);
    }
    let weight: u64 = (0..graph.len()).filter(|&vertex| is_hub(vertex)).map(own).sum();
    if weight > COMPARABLE * rival.weight() || COMPARABLE * weight <= rival.weight() {
        return None;
    }
    let degrees = (0..graph.len()).filter(|&vertex| is_hub(vertex)).map(|it| graph.degree(it));
    // The largest degrees of an unstructured mesh are only just those of hubs.
    if 2 * degrees.clone().sum::<usize>() < 3 * longest * degrees.count() {
        return None;
    }
    let Components { labels, count } = Components::of(graph.len(), |vertex| {
        let neighbours = if is_hub(vertex) { &[] } else { graph.neighbours(vertex) };
        neighbours.iter().copied().filter(|&other| !is_hub(other as usize))
    });
    let mut blocks = buffer![0; count];
    for vertex in (0..graph.len()).filter(|&vertex| !is_hub(vertex)) {
        blocks[labels[vertex] as usize] += own(vertex);
    }
    let [left, right, _] = rival.masses.map(|mass| mass.weight as u64);
    let worth = |weight: u64, blocks: &[u64]| levels(blocks).sqrt() / weight as f64;
    let side = |vertex| if is_hub(vertex) { Side::Separator } else { Side::Left };
    (worth(weight, &blocks) > worth(rival.weight(), &[left, right]))
        .then(|| Separator::new(domain, (0..graph.len()).map(side).collect()))
}

/// A hub and the hubs beside it, if they are a clique.
fn clique_around(
    domain: &Domain<'_>,
    hub: usize,
    is_hub: impl Fn(usize) -> bool,
) -> Option<Separator> {
    let graph = domain.graph;
    let mut sides = buffer![Side::Left; graph.len()];
    let around = graph.neighbours(hub).iter().map(|&vertex| vertex as usize);
    around.filter(|&vertex| is_hub(vertex)).chain([hub]).for_each(|v| sides[v] = Side::Separator);
    let found = Separator::new(domain, sides);
    let ends = found.members.iter().flat_map(|&vertex| graph.neighbours(vertex as usize));
    let within = ends.filter(|&&other| found.sides[other as usize] == Side::Separator).count();
    let len = found.members.len() as f64;
    (within as f64 >= NEARLY_ALL * len * (len - 1.0)).then_some(found)
}

/// About the base-2 logarithm of the number of equal blocks that these are as good as.
fn levels(blocks: &[u64]) -> f64 {
    let total = blocks.iter().sum::<u64>() as f64;
    let squares: f64 = blocks.iter().map(|&block| block as f64 * block as f64).sum();
    // The bits of a float are its logarithm, joined by straight lines between the powers of two.
    let count = (total * total / squares.max(1.0)).max(1.0);
    (count.to_bits() - 1f64.to_bits()) as f64 / (1u64 << (f64::MANTISSA_DIGITS - 1)) as f64
}
