//! Eliminates the vertices that any good ordering takes first: simplicial ones, whose neighbours are
//! a clique already, and those of very low degree. Trees, chains and much of a circuit go this way.

use crate::runtime::{Buffer, ToBuffer, buffer, par};
use crate::sparse::{Graph, Lists, NONE, gather};
use crate::symbolic::Cost;

/// Vertices of up to this degree are eliminated though they fill. Up to 3, no edges are gained.
const LOW_DEGREE: u32 = 3;
/// A round that would remove less than this share of the vertices does not repay its copy.
const WORTHWHILE: f32 = 0.1;
/// A vertex is tested for being simplicial when its neighbours have at most this many edges, for
/// each of its own.
const TEST_BUDGET: usize = 96;

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Free,
    /// Stays: it is pinned, or gains edges in this round.
    Held,
    /// Eliminated without fill.
    Dropped,
    /// Eliminated, making a clique of its neighbours.
    Contracted,
}

impl State {
    fn stays(self) -> bool {
        matches!(self, Self::Free | Self::Held)
    }
}

/// By default, nothing was peeled.
#[derive(Default)]
pub(crate) struct Peeled {
    /// The vertex of the first graph that each vertex of the core is. Empty if nothing was peeled.
    pub(crate) core: Buffer<u32>,
    /// The others, in the order of their elimination.
    pub(crate) sequence: Buffer<u32>,
    /// The neighbours that each had when it went.
    pub(crate) cliques: Lists,
    /// What their columns cost. Each lies on a path of its own, which is short beside the core's.
    pub(crate) cost: Cost,
}

impl Peeled {
    /// Peels `graph` down to its core. `pinned` is empty, or marks the vertices that must stay.
    pub(crate) fn new(graph: &mut Graph, pinned: &[bool]) -> Self {
        let mut peeled = Self { core: (0..graph.len() as u32).collect(), ..Self::default() };
        loop {
            let is_pinned = |&vertex: &u32| pinned.get(vertex as usize) == Some(&true);
            let states = peeled
                .core
                .iter()
                .map(|vertex| if is_pinned(vertex) { State::Held } else { State::Free });
            let mut round = Round::new(graph, states.collect());
            round.drop_simplicial();
            round.contract_low_degrees();
            if round.sequence.len() as f32 <= WORTHWHILE * graph.len() as f32 {
                return if peeled.sequence.is_empty() { Self::default() } else { peeled };
            }
            peeled.record(&round);
            let (smaller, kept) = round.remainder();
            (*graph, peeled.core) = (smaller, gather(&peeled.core, &kept));
        }
    }

    /// Of an item for each vertex of the first graph, those of the core.
    pub(crate) fn of_core<T: Copy>(&self, items: &[T]) -> Buffer<T> {
        if self.sequence.is_empty() { items.to_buffer() } else { gather(items, &self.core) }
    }

    fn record(&mut self, round: &Round<'_>) {
        let mut gone = buffer![false; round.states.len()];
        for &vertex in &round.sequence {
            gone[vertex as usize] = true;
            let later =
                round.graph.neighbours(vertex as usize).iter().filter(|&&u| !gone[u as usize]);
            let weight = |&vertex: &u32| round.graph.weights[vertex as usize];
            self.cost += Cost::of_supernode(weight(&vertex), later.clone().map(weight).sum(), 0.0);
            self.cliques.items.extend(later.map(|&u| self.core[u as usize]));
            self.cliques.end_list();
            self.sequence.push(self.core[vertex as usize]);
        }
    }
}

/// The eliminations that can be made on one graph before it has to be copied.
struct Round<'a> {
    graph: &'a Graph,
    states: Buffer<State>,
    /// The neighbours of each vertex that have not been dropped.
    degrees: Buffer<u32>,
    sequence: Buffer<u32>,
}

impl<'a> Round<'a> {
    fn new(graph: &'a Graph, states: Buffer<State>) -> Self {
        let degrees = graph.adjacency.iter().map(|neighbours| neighbours.len() as u32).collect();
        Self { graph, states, degrees, sequence: Buffer::new() }
    }

    fn drop_simplicial(&mut self) {
        let simplicial = par::map_ranges(self.graph.len(), par::ROWS_PER_TASK, |range| {
            range
                .filter(|&vertex| self.is_simplicial(vertex))
                .map(|vertex| vertex as u32)
                .collect::<Buffer<_>>()
        });
        let mut pending = simplicial.concat();
        while let Some(vertex) = pending.pop() {
            if self.states[vertex as usize] != State::Free {
                continue;
            }
            self.states[vertex as usize] = State::Dropped;
            self.sequence.push(vertex);
            for &neighbour in self.graph.neighbours(vertex as usize) {
                self.degrees[neighbour as usize] -= 1;
                if self.degrees[neighbour as usize] == 1 {
                    pending.push(neighbour);
                }
            }
        }
    }

    fn is_simplicial(&self, vertex: usize) -> bool {
        let neighbours = self.graph.neighbours(vertex);
        let (degree, mut edges) = (neighbours.len(), 0);
        // Every neighbour of a simplicial vertex has more neighbours than it, or is its twin.
        let is_lowest = neighbours.iter().all(|&neighbour| {
            edges += self.degrees[neighbour as usize] as usize;
            self.degrees[neighbour as usize] as usize > degree
        });
        let joins_the_rest = |at: usize| {
            let around = self.graph.neighbours(neighbours[at] as usize);
            neighbours[at + 1..].iter().all(|other| around.contains(other))
        };
        degree <= 1
            || is_lowest && edges <= TEST_BUDGET * degree && (0..degree - 1).all(joins_the_rest)
    }

    /// Contracts an independent set, lowest degrees first.
    fn contract_low_degrees(&mut self) {
        let weights = &self.graph.weights;

        for degree in 2..=LOW_DEGREE {
            for vertex in 0..self.graph.len() {
                if self.degrees[vertex] != degree || self.states[vertex] != State::Free {
                    continue;
                }
                let neighbours =
                    self.graph.neighbours(vertex).iter().map(|&neighbour| neighbour as usize);
                // A light vertex between heavy ones is a good separator, and costly to eliminate.
                let around: u64 = neighbours
                    .clone()
                    .filter(|&u| self.states[u].stays())
                    .map(|u| u64::from(weights[u]))
                    .sum();
                if around <= u64::from(LOW_DEGREE) * u64::from(weights[vertex]) {
                    self.states[vertex] = State::Contracted;
                    self.sequence.push(vertex as u32);
                    for neighbour in neighbours {
                        if self.states[neighbour] == State::Free {
                            self.states[neighbour] = State::Held;
                        }
                    }
                }
            }
        }
    }

    /// The graph after this round's eliminations, and which vertices of the old one it has.
    fn remainder(&self) -> (Graph, Buffer<u32>) {
        let kept: Buffer<u32> = (0..self.graph.len() as u32)
            .filter(|&vertex| self.states[vertex as usize].stays())
            .collect();
        let mut places = buffer![NONE; self.graph.len()];
        kept.iter().zip(0..).for_each(|(&vertex, place)| places[vertex as usize] = place);
        let task = kept.len().div_ceil(par::threads()).max(par::ROWS_PER_TASK);
        let parts = par::map_ranges(kept.len(), task, |range| {
            let mut lists = Lists::with_capacity(
                range.len(),
                self.graph.adjacency.items.len() / par::threads(),
            );
            // One more than the vertex whose list last took each.
            let mut taken_by = buffer![0; kept.len()];
            for vertex in range {
                let stamp = vertex as u32 + 1;
                taken_by[vertex] = stamp;
                let mut take = |old: u32| {
                    let new = places[old as usize];
                    if new != NONE && std::mem::replace(&mut taken_by[new as usize], stamp) != stamp
                    {
                        lists.items.push(new);
                    }
                };
                for &neighbour in self.graph.neighbours(kept[vertex] as usize) {
                    if self.states[neighbour as usize] == State::Contracted {
                        self.graph
                            .neighbours(neighbour as usize)
                            .iter()
                            .for_each(|&beyond| take(beyond));
                    } else {
                        take(neighbour);
                    }
                }
                lists.end_list();
            }
            lists
        });
        (
            Graph {
                adjacency: Lists::concat(parts),
                weights: gather(&self.graph.weights, &kept),
                costs: Buffer::new(),
            },
            kept,
        )
    }
}
