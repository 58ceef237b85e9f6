//! Takes the long, narrow subtrees of a greedy order out of a graph.
//!
//! A solid with a slender part is best swept along that part and dissected elsewhere, which neither
//! method does alone. The greedy order has made the sweep, and its elimination tree shows where: in a
//! subtree of many columns that are all about equally short. Eliminating such a tail leaves a small
//! clique on the vertices that it touches, and the rest of the graph as it was.
//!
//! Finding the tails takes one symbolic analysis and two passes over the elimination tree.

use super::peel::Peeled;
use crate::runtime::{Buffer, buffer};
use crate::sparse::{Graph, Lists, NONE, gather, places_in};
use crate::symbolic::count_columns;

/// A tail whose longest column has w entries has at least this many times w^1.5 columns. No subtree
/// of a mesh does.
const SLENDERNESS: f64 = 4.0;
/// Its longest column is at most this many times its mean.
const EVENNESS: f64 = 2.0;
/// Tails are taken out when they hold at least this share of the vertices, and leave as much.
const LEAST_SHARE: f64 = 0.01;

/// The columns of a subtree.
#[derive(Clone, Copy, Default)]
struct Columns {
    count: f64,
    entries: f64,
    longest: f64,
}

impl Columns {
    fn add(&mut self, other: Self) {
        (self.count, self.entries) = (self.count + other.count, self.entries + other.entries);
        self.longest = self.longest.max(other.longest);
    }

    fn are_a_tail(&self) -> bool {
        self.count >= SLENDERNESS * self.longest * self.longest.sqrt()
            && self.longest * self.count <= EVENNESS * self.entries
    }
}

/// The tails of `order` and the graph that they leave, if both are worth having.
pub(crate) fn without_tails(graph: &Graph, order: &[u32]) -> Option<(Peeled, Graph)> {
    let places = places_in(order, order.len());
    let analysis = count_columns(|vertex| graph.neighbours(vertex), |_| 1, order, &places);
    let mut subtrees = buffer![Columns::default(); order.len()];
    for (column, &parent) in analysis.parents.iter().enumerate() {
        let entries = f64::from(analysis.counts[column]);
        subtrees[column].add(Columns { count: 1.0, entries, longest: entries });
        let own = subtrees[column];
        subtrees.get_mut(parent as usize).into_iter().for_each(|above| above.add(own));
    }
    // The last column of the tail that each column is in.
    let mut tails = buffer![NONE; order.len()];
    for (column, &parent) in analysis.parents.iter().enumerate().rev() {
        let own = if subtrees[column].are_a_tail() { column as u32 } else { NONE };
        tails[column] = tails.get(parent as usize).copied().filter(|&it| it != NONE).unwrap_or(own);
    }
    let tail_of = |vertex: u32| tails[places[vertex as usize] as usize];
    let core: Buffer<u32> = (0..order.len() as u32).filter(|&v| tail_of(v) == NONE).collect();
    if (core.len().min(order.len() - core.len()) as f64) < LEAST_SHARE * order.len() as f64 {
        return None;
    }

    let touched = |&vertex: &u32| {
        let others = graph.neighbours(vertex as usize).iter().map(|&other| tail_of(other));
        others.filter(|&tail| tail != NONE).map(move |tail| (tail, vertex))
    };
    let mut contacts: Buffer<(u32, u32)> = core.iter().flat_map(touched).collect();
    contacts.sort_unstable();
    contacts.dedup();
    let cliques = Lists::group(order.len(), contacts.iter().copied());
    let mut peeled = Peeled { core, ..Peeled::default() };
    for column in (0..order.len()).filter(|&column| tails[column] != NONE) {
        // A column goes wherever its parent does, and so only the last one needs its whole clique.
        if tails[column] == column as u32 {
            peeled.cliques.items.extend(&cliques[column]);
        } else {
            peeled.cliques.items.push(order[analysis.parents[column] as usize]);
        }
        peeled.cliques.end_list();
        peeled.sequence.push(order[column]);
    }
    let left = remainder(graph, &peeled.core, &cliques);
    Some((peeled, left))
}

/// The graph on `core`, with the edges of some cliques of it added.
fn remainder(graph: &Graph, core: &[u32], cliques: &Lists) -> Graph {
    let places = places_in(core, graph.len());
    let memberships = cliques.transposed(graph.len());
    let adjacency = Lists::build(core.len(), |place, items| {
        let vertex = core[place] as usize;
        let joined = memberships[vertex].iter().flat_map(|&clique| &cliques[clique as usize]);
        let others = graph.neighbours(vertex).iter().chain(joined).map(|&v| places[v as usize]);
        let mut found: Buffer<u32> = others.filter(|&v| v != NONE && v as usize != place).collect();
        found.sort_unstable();
        found.dedup();
        items.extend(found);
    });
    Graph { adjacency, weights: gather(&graph.weights, core), costs: Buffer::new() }
}
