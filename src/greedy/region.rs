//! Some vertices together with their halo, ordered by minimum fill or counted exactly.
//!
//! With its halo in place, a leaf's degrees are those that it has in the whole elimination (Pellegrini,
//! Roman and Amestoy, Concurrency 12, 2000). Enclosing takes time linear in the inner vertices' edges.

use super::elimination::{Elimination, Limit, eliminate};
use super::score::Score;
use crate::error::Result;
use crate::kernels::bit_rows::{BitRows, Care, MAX_BITS};
use crate::kernels::{Path, prefetch};
use crate::runtime::{Buffer, Context, buffer};
use crate::sparse::{Graph, Lists, gather};
use crate::symbolic::{Cost, count_columns};

/// The most vertices that are eliminated on bit rows; past it, the quotient graph is faster.
const MAX_BIT_ROWS: usize = 512;
/// Odd, so that probes reach every slot, and long, so that they leave a run of consecutive vertices.
const PROBE_STEP: usize = 40_503;

/// The vertices to order, then their halo: the other vertices that they touch, which come later in
/// the elimination. Edges within the halo are left out.
#[derive(Default)]
pub(crate) struct Region {
    /// A hash table with open addressing: a vertex of the whole graph, and one more than its place
    /// here. It is zero everywhere between calls. An array over the whole graph, for each thread,
    /// would take more memory than all else.
    places: Buffer<[u32; 2]>,
    /// The slots of the table that are in use.
    slots: Buffer<u32>,
    /// The number of each vertex in the whole graph.
    ids: Buffer<u32>,
    weights: Buffer<u32>,
    /// The neighbours of the inner vertices.
    inner: Lists,
    rows: BitRows,
    sequence: Buffer<u16>,
}

impl Region {
    /// Makes this the region of `ids` in `whole`.
    pub(crate) fn enclose(&mut self, whole: &Graph, ids: &[u32]) {
        let Lists { offsets, items } = &whole.adjacency;
        let mut most = ids.len();
        for &id in ids {
            prefetch(items, offsets[id as usize]);
            most += whole.degree(id as usize);
        }
        let size = (2 * most).min(whole.len()).next_power_of_two();
        if self.places.len() < size {
            self.places = Buffer::zeroed(size);
        }
        let Self { places, slots, ids: found, inner, .. } = self;
        let places = &mut places[..size];
        found.clear();
        let mut place_of = |id: u32| {
            let mut slot = id as usize & (size - 1);
            loop {
                match places[slot] {
                    [_, 0] => {
                        found.push(id);
                        slots.push(slot as u32);
                        places[slot] = [id, found.len() as u32];
                        return found.len() as u32 - 1;
                    }
                    [other, place] if other == id => return place - 1,
                    _ => slot = (slot + PROBE_STEP) & (size - 1),
                }
            }
        };
        ids.iter().for_each(|&id| _ = place_of(id));
        inner.offsets.truncate(1);
        inner.items.clear();
        for &id in ids {
            inner.items.extend(whole.neighbours(id as usize).iter().map(|&it| place_of(it)));
            inner.end_list();
        }
        slots.drain(..).for_each(|slot| places[slot as usize] = [0; 2]);
        self.weights.clear();
        self.weights.extend(self.ids.iter().map(|&id| whole.weights[id as usize]));
    }

    /// The neighbours of every vertex, those of the halo too.
    fn adjacency(&self) -> Lists {
        let inner = self.inner.len() as u32;
        let edges = self
            .inner
            .iter()
            .zip(0..)
            .flat_map(|(list, from)| list.iter().map(move |&to| (to, from)));
        let reversed = edges.filter(|&(to, _)| to >= inner).map(|(to, from)| (to - inner, from));
        Lists::concat(buffer![
            self.inner.clone(),
            Lists::group(self.ids.len() - inner as usize, reversed),
        ])
    }

    /// The region as a graph of its own, and the number of each of its vertices in the whole.
    pub(crate) fn to_graph(&self) -> (Graph, Buffer<u32>) {
        let (adjacency, weights) = (self.adjacency(), self.weights.clone());
        (Graph { adjacency, weights, costs: Buffer::new() }, self.ids.clone())
    }

    /// Writes the inner vertices to `order` by greedy minimum fill.
    pub(crate) fn eliminate(
        &mut self,
        order: &mut [u32],
        care: Care,
        context: &Context,
    ) -> Result<()> {
        if order.len() <= MAX_BIT_ROWS && self.ids.len() <= MAX_BITS {
            self.fill_bit_rows();
            self.rows.eliminate(Path::chosen(), care, order.len(), &mut self.sequence);
            order
                .iter_mut()
                .zip(&self.sequence)
                .for_each(|(id, &place)| *id = self.ids[place as usize]);
        } else {
            let outcome = self.greedy(0, Score::Fill, Limit::at(f64::INFINITY), context)?;
            order.copy_from_slice(&outcome.expect("there is no limit to reach").order);
        }
        Ok(())
    }

    fn fill_bit_rows(&mut self) {
        // A vertex gets a bit for each unit of its weight, with the finest unit that fits.
        let (len, lightest) = (self.ids.len(), self.weights.iter().copied().min().unwrap_or(1));
        let copies = |weight: u32, unit: u64| {
            ((2 * u64::from(weight) + unit) / (2 * unit)).saturating_sub(1) as usize
        };
        let (mut unit, mut extra) = (u64::from(lightest), 0);
        if self.weights.iter().any(|&weight| weight != lightest) {
            let room = len.next_power_of_two().max(MAX_BITS / 2) - len;
            loop {
                extra = self.weights.iter().map(|&weight| copies(weight, unit)).sum();
                if extra <= room {
                    break;
                }
                unit += unit.div_ceil(2);
            }
        }
        self.rows.reset(len + extra);
        self.rows.add_edges(&self.inner.offsets, &self.inner.items);
        if extra > 0 {
            let originals =
                self.weights.iter().enumerate().flat_map(|(vertex, &weight)| {
                    std::iter::repeat_n(vertex, copies(weight, unit))
                });
            originals.zip(len..).for_each(|(vertex, copy)| self.rows.add_twin(vertex, copy));
        }
    }

    /// The inner vertices in a greedy order, the first `forced` first, unless it reaches its
    /// `limit`: then the count so far.
    pub(crate) fn greedy(
        &self,
        forced: usize,
        score: Score,
        limit: Limit,
        context: &Context,
    ) -> Result<Result<Elimination, Cost>> {
        let counts = [forced, self.inner.len()];
        let outcome = eliminate(self.adjacency(), &self.weights, counts, score, limit, context)?;
        Ok(outcome.map(|found| Elimination { order: gather(&self.ids, &found.order), ..found }))
    }

    /// The cost of the inner vertices' columns, when they go in the order in which they were
    /// enclosed.
    pub(crate) fn cost(&self) -> Cost {
        let (adjacency, identity): (_, Buffer<u32>) =
            (self.adjacency(), (0..self.ids.len() as u32).collect());
        let weight = |vertex: usize| self.weights[vertex];
        count_columns(|vertex| &adjacency[vertex], weight, &identity, &identity)
            .cost(0..self.inner.len(), weight)
    }
}
