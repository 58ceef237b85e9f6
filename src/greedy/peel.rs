//! Eliminates the vertices that any good ordering takes first: simplicial ones, whose neighbours are
//! a clique already, and those of very low degree. Trees, chains and much of a circuit go this way.
//!
//! Ranges of consecutive vertices are peeled side by side. Each leaves the few vertices that have a
//! neighbour in another range to a last, serial pass.
//!
//! A simplicial vertex makes no fill (Rose, J. Math. Anal. Appl. 32, 1970), and one of degree 3 or less
//! adds no more edges than it removes; Ost, Schulz and Strash (ALENEX 2021) use such rules before
//! dissection. A round takes linear time and removes at least a tenth of the vertices.

use crate::runtime::{Buffer, ToBuffer, buffer, par, phase};
use crate::sparse::{Graph, Lists, NONE, gather, places_in};
use crate::symbolic::Cost;

/// Vertices of up to this degree are eliminated though they fill. Up to 3, no edges are gained.
const LOW_DEGREE: u32 = 3;
/// A round that would remove less than this share of the vertices does not repay its copy.
const WORTHWHILE: f32 = 0.1;
/// A vertex is tested for being simplicial when its neighbours have at most this many edges, for
/// each of its own.
const TEST_BUDGET: usize = 96;
/// The vertices of a range. Fewer use more threads, and leave more to the serial pass.
const RANGE: usize = 1 << 15;

#[derive(Clone, Copy, PartialEq, Eq, bytemuck::Zeroable)]
#[repr(u8)]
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
        let _phase = phase("peeling");
        let mut peeled =
            Self { core: par::tabulate(graph.len(), |vertex| vertex as u32), ..Self::default() };
        let mut cliques = Buffer::new();
        loop {
            let is_pinned = |at: usize| pinned.get(peeled.core[at] as usize) == Some(&true);
            let state = |at| if is_pinned(at) { State::Held } else { State::Free };
            let mut round = Round::new(graph, par::tabulate(graph.len(), state));
            round.drop_simplicial();
            round.contract_low_degrees();
            if round.sequence.len() as f32 <= WORTHWHILE * graph.len() as f32 {
                peeled.cliques = Lists::concat(cliques);
                return if peeled.sequence.is_empty() { Self::default() } else { peeled };
            }
            for (lists, cost) in round.columns(&peeled.core) {
                cliques.push(lists);
                peeled.cost += cost;
            }
            peeled.sequence.extend_from_slice(&gather(&peeled.core, &round.sequence));
            let (smaller, kept) = round.remainder();
            (*graph, peeled.core) = (smaller, gather(&peeled.core, &kept));
        }
    }

    /// Of an item for each vertex of the first graph, those of the core.
    pub(crate) fn of_core<T: Copy + Send + Sync + bytemuck::Zeroable>(
        &self,
        items: &[T],
    ) -> Buffer<T> {
        if self.sequence.is_empty() { items.to_buffer() } else { gather(items, &self.core) }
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
        let degrees = par::tabulate(graph.len(), |vertex| graph.degree(vertex) as u32);
        Self { graph, states, degrees, sequence: Buffer::new() }
    }

    /// Lets `step` work through the rising `candidates`, range by range.
    fn in_ranges(&mut self, candidates: &[u32], step: impl Fn(&mut Window<'_>, &[u32]) + Sync) {
        let graph = self.graph;
        let run = |first: usize, states: &mut [State], degrees: &mut [u32], candidates: &[u32]| {
            let (sequence, deferred) = Default::default();
            let mut window = Window { graph, first, states, degrees, sequence, deferred };
            step(&mut window, candidates);
            (window.sequence, window.deferred)
        };
        let ranges = self.states.chunks_mut(RANGE).zip(self.degrees.chunks_mut(RANGE));
        let outcomes = par::map(ranges.enumerate().collect(), |(range, (states, degrees))| {
            let start = |range| candidates.partition_point(|&it| (it as usize) < range * RANGE);
            run(range * RANGE, states, degrees, &candidates[start(range)..start(range + 1)])
        });
        let (sequences, deferred): (Buffer<_>, Buffer<_>) = outcomes.into_iter().unzip();
        let last = run(0, &mut self.states, &mut self.degrees, &deferred.concat()).0;
        sequences.iter().chain([&last]).for_each(|it| self.sequence.extend_from_slice(it));
    }

    fn drop_simplicial(&mut self) {
        let simplicial = par::select(self.graph.len(), |vertex| self.is_simplicial(vertex));
        self.in_ranges(&simplicial, |window, simplicial| window.drop_all(simplicial.to_buffer()));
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
        for degree in 2..=LOW_DEGREE {
            let is_ready = |at: usize| self.degrees[at] == degree && self.states[at] == State::Free;
            let ready = par::select(self.graph.len(), is_ready);
            self.in_ranges(&ready, |window, ready| window.contract_all(ready));
        }
    }

    /// For each stretch of the sequence, the neighbours that its vertices have when they go, by
    /// their `names`, and what their columns cost.
    fn columns(&self, names: &[u32]) -> Buffer<(Lists, Cost)> {
        let turns = places_in(&self.sequence, self.graph.len());
        par::map_ranges(self.sequence.len(), par::ITEMS_PER_TASK, |range| {
            let mut cliques = Lists::with_capacity(range.len(), 2 * range.len());
            let (weights, mut cost) = (&self.graph.weights, Cost::default());
            for turn in range {
                let (vertex, mut degree) = (self.sequence[turn] as usize, 0);
                for &neighbour in self.graph.neighbours(vertex) {
                    if turns[neighbour as usize] as usize > turn {
                        cliques.items.push(names[neighbour as usize]);
                        degree += weights[neighbour as usize];
                    }
                }
                cliques.end_list();
                cost += Cost::of_supernode(weights[vertex], degree, 0.0);
            }
            (cliques, cost)
        })
    }

    /// The graph after this round's eliminations, and which vertices of the old one it has.
    fn remainder(&self) -> (Graph, Buffer<u32>) {
        let graph = self.graph;
        let kept = par::select(graph.len(), |vertex| self.states[vertex].stays());
        let (places, scratch) = (places_in(&kept, graph.len()), par::Scratch::new());
        let parts = par::map_ranges(kept.len(), Lists::per_task(kept.len()), |range| {
            let edges = graph.adjacency.items.len() / kept.len().div_ceil(range.len());
            let mut lists = Lists::with_capacity(range.len(), edges);
            // One more than the vertex whose list last took each.
            scratch.with(|taken_by: &mut Buffer<u32>| {
                if taken_by.is_empty() {
                    *taken_by = buffer![0; kept.len()];
                }
                for vertex in range {
                    let stamp = vertex as u32 + 1;
                    taken_by[vertex] = stamp;
                    let mut take = |old: u32| {
                        let new = places[old as usize];
                        if new != NONE
                            && std::mem::replace(&mut taken_by[new as usize], stamp) != stamp
                        {
                            lists.items.push(new);
                        }
                    };
                    for &neighbour in graph.neighbours(kept[vertex] as usize) {
                        if self.states[neighbour as usize] == State::Contracted {
                            graph.neighbours(neighbour as usize).iter().for_each(|&it| take(it));
                        } else {
                            take(neighbour);
                        }
                    }
                    lists.end_list();
                }
            });
            lists
        });
        let (adjacency, weights) = (Lists::concat(parts), gather(&graph.weights, &kept));
        (Graph { adjacency, weights, costs: Buffer::new() }, kept)
    }
}

/// The states and degrees of the vertices from `first` on, which one task may change.
struct Window<'a> {
    graph: &'a Graph,
    first: usize,
    states: &'a mut [State],
    degrees: &'a mut [u32],
    sequence: Buffer<u32>,
    /// Vertices whose turn came, but which have a neighbour elsewhere.
    deferred: Buffer<u32>,
}

impl<'a> Window<'a> {
    /// The places here of a vertex's neighbours, if it is free and all of them are here.
    #[inline(always)]
    fn claim(&mut self, vertex: u32) -> Option<impl Iterator<Item = usize> + Clone + use<'a>> {
        let (first, neighbours) = (self.first, self.graph.neighbours(vertex as usize));
        let places = neighbours.iter().map(move |&u| (u as usize).wrapping_sub(first));
        if self.states[vertex as usize - first] != State::Free {
            return None;
        }
        if places.clone().any(|place| place >= self.states.len()) {
            self.deferred.push(vertex);
            return None;
        }
        Some(places)
    }

    /// Drops simplicial vertices, and those that this leaves with one neighbour.
    fn drop_all(&mut self, mut pending: Buffer<u32>) {
        while let Some(vertex) = pending.pop() {
            let Some(neighbours) = self.claim(vertex) else { continue };
            self.states[vertex as usize - self.first] = State::Dropped;
            self.sequence.push(vertex);
            for place in neighbours {
                self.degrees[place] -= 1;
                if self.degrees[place] == 1 {
                    pending.push((self.first + place) as u32);
                }
            }
        }
    }

    fn contract_all(&mut self, vertices: &[u32]) {
        let weights = &self.graph.weights[self.first..];
        for &vertex in vertices {
            let Some(neighbours) = self.claim(vertex) else { continue };
            let own = vertex as usize - self.first;
            // A light vertex between heavy ones is a good separator, and costly to eliminate.
            let staying = neighbours.clone().filter(|&place| self.states[place].stays());
            let around: u64 = staying.map(|place| u64::from(weights[place])).sum();
            if around <= u64::from(LOW_DEGREE) * u64::from(weights[own]) {
                self.states[own] = State::Contracted;
                self.sequence.push(vertex);
                for place in neighbours {
                    if self.states[place] == State::Free {
                        self.states[place] = State::Held;
                    }
                }
            }
        }
    }
}
