//! k-way refinement of a hypergraph by many short Fiduccia-Mattheyses searches.
//!
//! Each search spreads from one boundary vertex, and keeps the best prefix of its moves. So the
//! objective never rises, and no part passes its limit or becomes empty. No table of gains is kept,
//! since it would grow with vertices times parts: the queue holds estimates from above, and a gain is
//! computed when its vertex comes to the top. A round reads a fixed multiple of the pins at most.
//!
//! Localised searches are those of Akhremtsev, Heuer, Sanders and Schlag, "Engineering a Direct k-way
//! Hypergraph Partitioning Algorithm".

use std::cmp::Reverse;

use super::kway::{GainScratch, KWayPartition};
use crate::error::Result;
use crate::partition::heap::Heap;
use crate::partition::presets::SearchLimits;
use crate::runtime::{Buffer, Context, Pace, Random, buffer, par};
use crate::sparse::Netlist;

/// Vertices whose gains one task computes at the start of a round.
const VERTICES_PER_TASK: usize = 1024;
/// Vertices that a search may look at for each move that its patience allows.
const LOOKS_PER_MOVE: usize = 4;

struct HypergraphSearches<'a, 'b> {
    kway: &'b mut KWayPartition<'a>,
    scratch: GainScratch,
    queue: Heap,
    /// An estimate from above of each vertex's best gain.
    bounds: Buffer<i64>,
    is_locked: Buffer<bool>,
    /// Whether a search of this round has moved each vertex, whether or not the move was kept.
    is_tried: Buffer<bool>,
    /// Whether each vertex is worth a look in the next round: it may gain from a move that was
    /// kept, or no search has started from it yet.
    is_unsettled: Buffer<bool>,
    /// The moves that found nothing better yet: each vertex, and the part it came from.
    moves: Buffer<(u32, u32)>,
    /// The bounds from before those moves.
    old_bounds: Buffer<(u32, i64)>,
    nets_read: usize,
}

/// Lowers the objective without taking a part past its limit or emptying one.
pub(super) fn refine(
    kway: &mut KWayPartition<'_>,
    limits: SearchLimits,
    random: &mut Random,
    context: &Context,
) -> Result<()> {
    let vertices = kway.part_of.len();
    let budget = (limits.budget * kway.netlist.pins.items.len() as f64) as usize;
    let mut searches = HypergraphSearches {
        scratch: GainScratch::new(kway.room.len()),
        bounds: kway.netlist.degrees.iter().map(|degree| -degree).collect(),
        is_unsettled: kway.boundary(),
        kway,
        queue: Heap::new(vertices),
        is_locked: buffer![false; vertices],
        is_tried: buffer![false; vertices],
        moves: Buffer::new(),
        old_bounds: Buffer::new(),
        nets_read: 0,
    };
    for _ in 0..limits.rounds {
        let mut saved = 0;
        for seed in searches.start_round(random, context)? {
            if searches.nets_read > budget {
                break;
            }
            if !searches.is_tried[seed as usize] {
                searches.is_unsettled[seed as usize] = false;
                saved += searches.search(seed, limits, budget, context)?;
            }
        }
        if saved == 0 {
            break;
        }
    }
    debug_assert!(searches.kway.matches_recount());
    Ok(())
}

impl HypergraphSearches<'_, '_> {
    /// Computes the bounds of unsettled vertices afresh, and lists those that can move without loss,
    /// the best first.
    fn start_round(&mut self, random: &mut Random, context: &Context) -> Result<Buffer<u32>> {
        self.is_locked.fill(false);
        self.is_tried.fill(false);
        self.nets_read = 0;
        let (kway, is_unsettled) = (&*self.kway, &self.is_unsettled);
        let chunk = VERTICES_PER_TASK.max(kway.room.len());
        let seeds = par::map_chunks(&mut self.bounds, chunk, |start, bounds| {
            context.check()?;
            let (mut scratch, mut seeds) = (GainScratch::new(kway.room.len()), Buffer::new());
            let mut pace = Pace::default();
            for (bound, vertex) in bounds.iter_mut().zip(start..) {
                if is_unsettled[vertex] {
                    pace.step(kway.netlist.nets.span(vertex).len());
                    let found = kway.best_move(vertex as u32, &mut scratch);
                    *bound = found.best.map_or(found.gain_elsewhere, |best| best.1);
                    if found.best.is_some() && *bound >= 0 {
                        seeds.push(vertex as u32);
                    }
                }
            }
            Ok(seeds)
        });
        let mut seeds = seeds.into_iter().collect::<Result<Buffer<_>>>()?.concat();
        self.is_unsettled.fill(false);
        seeds.iter().for_each(|&seed| self.is_unsettled[seed as usize] = true);
        random.shuffle(&mut seeds);
        seeds.sort_by_key(|&seed| Reverse(self.bounds[seed as usize]));
        Ok(seeds)
    }

    /// Keeps the best prefix of a run of moves, the longest if several tie, and returns its gain.
    fn search(
        &mut self,
        seed: u32,
        SearchLimits { patience, deepest_loss, .. }: SearchLimits,
        budget: usize,
        context: &Context,
    ) -> Result<i64> {
        context.check()?;
        let netlist = self.kway.netlist;
        let deepest = (deepest_loss * netlist.degrees[seed as usize] as f64) as i64;
        let (mut saved, mut behind, mut looks) = (0i64, 0, 0);
        let mut pace = Pace::default();
        self.queue.set(seed, 0.0);
        while let Some(vertex) = self.queue.pop() {
            let at = vertex as usize;
            looks += 1;
            pace.step(netlist.nets.span(at).len());
            self.nets_read += netlist.nets.span(at).len();
            if self.moves.len() >= patience
                || looks > LOOKS_PER_MOVE * patience
                || self.nets_read > budget
            {
                break;
            }
            let found = self.kway.best_move(vertex, &mut self.scratch);
            let bound = found.best.map_or(found.gain_elsewhere, |best| best.1);
            self.old_bounds.push((vertex, std::mem::replace(&mut self.bounds[at], bound)));
            let Some((to, gain)) = found.best else { continue };
            if self.kway.sizes[self.kway.part_of[at] as usize] == 1 {
                continue;
            }
            if self.queue.top().is_some_and(|next| self.bounds[next as usize] > gain) {
                self.queue.set(vertex, gain as f32);
                continue;
            }
            behind -= gain;
            if behind > deepest {
                break;
            }
            self.advance(vertex, to);
            if behind <= 0 {
                (saved, behind, looks) = (saved.saturating_sub(behind), 0, 0);
                self.moves.clear();
                self.old_bounds.drain(..).for_each(|(it, _)| self.is_unsettled[it as usize] = true);
            }
        }
        self.retreat();
        Ok(saved)
    }

    fn advance(&mut self, vertex: u32, to: u32) {
        self.moves.push((vertex, self.kway.part_of[vertex as usize]));
        self.is_locked[vertex as usize] = true;
        self.is_tried[vertex as usize] = true;
        self.kway.shift(vertex, to, |pins, rise| {
            // A large net would queue many pins for little.
            if pins.len() > Netlist::LARGE_NET {
                return;
            }
            for &pin in pins.iter().filter(|&&pin| !self.is_locked[pin as usize]) {
                let bound = &mut self.bounds[pin as usize];
                self.old_bounds.push((pin, *bound));
                *bound = bound.saturating_add(rise);
                self.queue.set(pin, *bound as f32);
            }
        });
    }

    /// Takes back the moves that led nowhere.
    fn retreat(&mut self) {
        for (vertex, from) in self.moves.drain(..).rev() {
            self.kway.shift(vertex, from, |_, _| ());
            self.is_locked[vertex as usize] = false;
        }
        for (vertex, bound) in self.old_bounds.drain(..).rev() {
            self.bounds[vertex as usize] = bound;
        }
        self.queue.clear();
    }
}
