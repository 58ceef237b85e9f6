//! Defers the update of [hubs](super::hubs) in a quotient graph, and catches up with it.
//!
//! A deferred hub's place in the queue is never later than its true degree would give it. So it is
//! counted exactly when it comes up, and put back if it was early. Deferring costs O(1) for each step.

use super::hubs::{FAR_ABOVE, LONG_LIST};
use super::quotient::{Clique, QuotientGraph, Variable, take_new};
use super::score::twice_fill_beside;
use crate::sparse::NONE;

impl QuotientGraph {
    /// Moves the hubs that can wait out of the first `len` of the front, and returns how many stay.
    pub(super) fn defer_hubs(&mut self, len: usize, eliminated: u32, weight: u32) -> usize {
        let (near, mut kept) = ((weight as f32 * FAR_ABOVE) as u32, 0);
        for at in 0..len {
            let vertex = self.front[at];
            let is_far = |graph: &Self| {
                graph.variables[vertex as usize].len > LONG_LIST
                    && graph.hubs.floors[vertex as usize] > near
            };
            if !is_far(self) && self.hubs.is_out_of_date(vertex) {
                self.catch_up(vertex);
                let room = self.remaining - eliminated - weight;
                let beyond = self.count_reach(vertex, len, room.min(self.enough(vertex, near)));
                let size = self.sizes[vertex as usize].unsigned_abs();
                self.hubs.floors[vertex as usize] = beyond + weight - size + eliminated;
                if !is_far(self) {
                    self.variables[vertex as usize].counted = beyond;
                }
            }
            if is_far(self) {
                self.hubs.deferred.push(vertex);
                self.hubs.deferred_sizes[vertex as usize] =
                    self.sizes[vertex as usize].unsigned_abs();
                continue;
            }
            self.front[kept] = vertex;
            kept += 1;
        }
        kept
    }

    /// The weight at which a count may stop, when a hub's degree is only to be shown well above `near`.
    fn enough(&self, hub: u32, near: u32) -> u32 {
        if self.variables[hub as usize].len > LONG_LIST {
            near.saturating_add(near / 2 + 1)
        } else {
            NONE
        }
    }

    /// Gives a hub's list the elements that it lacks. Each took the place of something that is gone.
    pub(super) fn catch_up(&mut self, hub: u32) {
        let variable = &mut self.variables[hub as usize];
        let list = &mut self.lists[variable.start..];
        let (elements, neighbours) =
            list[..variable.len as usize].split_at(variable.elements as usize);
        let is_alive = |&id: &u32| self.elements.get(id as usize).is_some_and(|it| it.mark != 0);
        self.met.clear();
        self.met.extend(std::iter::from_fn(|| self.hubs.take_note(hub)).filter(is_alive));
        self.met.extend(elements.iter().copied().filter(is_alive));
        variable.elements = self.met.len() as u32;
        self.met.extend(neighbours.iter().filter(|&&other| self.sizes[other as usize] != 0));
        variable.len = self.met.len() as u32;
        list[..self.met.len()].copy_from_slice(&self.met);
    }

    /// The weight of the variables of positive size that `vertex` reaches. The count stops once it
    /// is at `most`. The first `used` items of `front` are kept.
    fn count_reach(&mut self, vertex: u32, used: usize, most: u32) -> u32 {
        let Variable { start, elements, len, .. } = self.variables[vertex as usize];
        let (elements, neighbours) =
            self.lists[start..start + len as usize].split_at(elements as usize);
        let (mut len, mut weight) = (used, 0);
        let members = elements.iter().map(|&element| {
            let Clique { start, len, .. } = self.cliques[element as usize];
            &self.members[start..start + len as usize]
        });
        for vertices in [neighbours].into_iter().chain(members) {
            self.work += vertices.len() as u64 / 4;
            take_new(vertices, &mut self.sizes, &mut self.front, &mut len, &mut weight);
            if weight >= most {
                break;
            }
        }
        self.front[used..len].iter().for_each(|&other| self.sizes[other as usize] *= -1);
        weight
    }

    /// Counts a hub's degree, and puts it back in the queue.
    pub(super) fn rescore_exactly(&mut self, hub: u32) {
        let size = std::mem::take(&mut self.sizes[hub as usize]);
        let (room, enough) =
            (self.remaining - size as u32, self.enough(hub, self.hubs.floors[hub as usize]));
        let degree = self.count_reach(hub, 0, room.min(enough));
        self.sizes[hub as usize] = size;
        let is_exact = degree < enough || degree == room;
        if !is_exact {
            self.hubs.note(hub, NONE);
        }
        let variable = &mut self.variables[hub as usize];
        let elements = self.lists[variable.start..][..variable.elements as usize].iter();
        let joined = elements.map(|&element| self.elements[element as usize].weight).max();
        variable.twice_fill = twice_fill_beside(degree, joined.map_or(0, |all| all - size as u32));
        variable.degree = if is_exact { degree } else { variable.degree };
        self.hubs.floors[hub as usize] = degree;
        self.queue.insert(hub, self.score.of(variable.twice_fill, degree as f32, size as u32));
    }

    /// Takes the deferred hubs off the marks of the elements that the rest of the front meets.
    pub(super) fn measure_deferred(&mut self, len: usize) {
        self.met.clear();
        for &vertex in &self.front[..len] {
            let Variable { start, elements, .. } = self.variables[vertex as usize];
            for &id in &self.lists[start..start + elements as usize] {
                let element = &mut self.elements[id as usize];
                if element.hubs == 0
                    || element.mark == 0
                    || std::mem::replace(&mut self.seen[2 * id as usize], true)
                {
                    continue;
                }
                self.met.push(id);
                self.work += u64::from(element.hubs) / 4;
                let start = self.cliques[id as usize].start;
                let hubs = self.members[start..start + element.hubs as usize].iter();
                let inside: u32 = hubs.map(|&hub| self.hubs.deferred_sizes[hub as usize]).sum();
                element.mark -= u64::from(inside);
            }
        }
        self.met.iter().for_each(|&id| self.seen[2 * id as usize] = false);
    }
}
