//! One step of the elimination on a quotient graph.
//!
//! A step reads the lists of the pivot's front, but for those of deferred hubs, and so takes time in
//! proportion to their length. It bounds each variable's degree as Amestoy, Davis and Duff do (SIMAX
//! 17, 1996): by the front, plus what each of its older elements has outside the front.

use super::hubs::LONG_LIST;
use super::quotient::{Clique, Element, FrontMember, QuotientGraph, Variable, take_new};
use super::score::twice_fill_beside;
use crate::kernels::prefetch;
use crate::sparse::NONE;
use crate::symbolic::Cost;

impl QuotientGraph {
    /// The variable to eliminate next: `forced`, or else the one of least score.
    pub(super) fn next_pivot(&mut self, forced: Option<u32>) -> Option<u32> {
        if let Some(pivot) = forced {
            self.queue.remove(pivot);
            debug_assert!(!self.hubs.is_out_of_date(pivot), "forced variables are no neighbours");
            return Some(pivot);
        }
        loop {
            let pivot = self.queue.pop()?;
            if !self.hubs.is_out_of_date(pivot) {
                return Some(pivot);
            }
            self.catch_up(pivot);
            self.rescore_exactly(pivot);
        }
    }

    /// Eliminates a variable, and with it those that reach no further.
    pub(super) fn eliminate(&mut self, pivot: u32) {
        let mut size = self.emit(pivot);
        let (mut len, mut weight) = self.gather_front(pivot);
        if !self.hubs.floors.is_empty() {
            len = self.defer_hubs(len, size, weight);
        }
        self.work += (self.measure_elements(len) + self.hubs.deferred.len() + 1) as u64;
        if !self.hubs.deferred.is_empty() {
            self.measure_deferred(len);
        }
        self.reaches.clear();
        let room = self.remaining - size - weight;
        for at in 0..len {
            let vertex = self.front[at];
            self.queue.remove(vertex);
            let reach = self.update_list(vertex, room);
            if reach.beyond == 0 && (vertex as usize) < self.inner {
                // Mass elimination: it reaches no further than the pivot did.
                let twins = self.emit(vertex);
                (size, weight) = (size + twins, weight - twins);
            } else {
                self.reaches.push(reach);
            }
        }
        let cost = Cost::of_supernode(size, weight, self.below);
        self.cost += cost;
        self.stamp += u64::from(self.remaining) + 1;
        self.remaining -= size;
        self.merge_twins();
        self.add_element(size, weight, cost.path);
    }

    /// Puts a variable and its twins in the order, and returns their weight.
    fn emit(&mut self, vertex: u32) -> u32 {
        let mut twin = vertex;
        loop {
            self.order.push(twin);
            twin = self.variables[twin as usize].next_twin;
            if twin == vertex {
                return std::mem::take(&mut self.sizes[vertex as usize]).unsigned_abs();
            }
        }
    }

    /// Lists what the pivot reaches in `front`, and absorbs its elements. Returns the front's length
    /// and weight.
    fn gather_front(&mut self, pivot: u32) -> (usize, u32) {
        let Variable { start, elements, len, .. } = self.variables[pivot as usize];
        let (elements, neighbours) =
            self.lists[start..start + len as usize].split_at(elements as usize);
        let (sizes, front) = (&mut self.sizes[..], &mut self.front[..]);
        let (mut len, mut weight, mut below) = (0, 0, 0.0f64);
        for &element in elements {
            if std::mem::take(&mut self.elements[element as usize].mark) != 0 {
                let Clique { start, len: members, path } = self.cliques[element as usize];
                let members = &self.members[start..start + members as usize];
                take_new(members, sizes, front, &mut len, &mut weight);
                below = below.max(path);
            }
        }
        take_new(neighbours, sizes, front, &mut len, &mut weight);
        self.below = below;
        (len, weight)
    }

    /// Marks each element that meets the front with the weight that it has outside.
    fn measure_elements(&mut self, len: usize) -> usize {
        let (front, mut work) = (&self.front[..len], 0);
        for (at, &vertex) in front.iter().enumerate() {
            // The long fronts of graphs without geometry lie all over memory.
            if let Some(&[.., near, _, _, _, _, _, _, _, far]) = front.get(at..at + 16) {
                prefetch(&self.variables, far as usize);
                prefetch(&self.lists, self.variables[near as usize].start);
                self.queue.prefetch(far);
            }
            let Variable { start, elements, len, .. } = self.variables[vertex as usize];
            let size = u64::from(self.sizes[vertex as usize].unsigned_abs());
            work += len as usize;
            for &element in &self.lists[start..start + elements as usize] {
                let Element { mark, weight, .. } = &mut self.elements[element as usize];
                let fresh = self.stamp + u64::from(*weight);
                let current = std::hint::select_unpredictable(*mark >= self.stamp, *mark, fresh);
                *mark = std::hint::select_unpredictable(*mark == 0, 0, current - size);
            }
        }
        work
    }

    /// Drops from a variable's list what the new element covers, and adds that element. A weight of
    /// `room` is left outside it.
    #[inline(always)]
    fn update_list(&mut self, vertex: u32, room: u32) -> FrontMember {
        let variable = &mut self.variables[vertex as usize];
        let list = &mut self.lists[variable.start..variable.start + variable.len as usize];
        let size = self.sizes[vertex as usize].unsigned_abs();
        let (mut kept, mut hash, mut beyond, mut covered) = (0, 0u32, 0u64, 0.0);
        // The weight of the pivot and its front that it is known to have reached before, with its own.
        let mut inside = size;
        for at in 0..variable.elements as usize {
            let id = list[at];
            let element = &mut self.elements[id as usize];
            let outside = element.mark.saturating_sub(self.stamp) as u32;
            inside = inside.max(element.weight - outside);
            // An element with nothing outside the new one is absorbed.
            let alive = outside > 0;
            if !alive & (element.mark != 0) {
                element.mark = 0;
                self.below = self.below.max(self.cliques[id as usize].path);
            }
            list[kept] = id;
            kept += usize::from(alive);
            hash = hash.wrapping_add(id * u32::from(alive));
            beyond += u64::from(outside);
            covered += outside as f32 * (2 * (element.weight - size) - outside) as f32;
        }
        let (elements, in_elements, mut direct, mut squares) = (kept, beyond, 0, 0);
        for at in variable.elements as usize..list.len() {
            let neighbour = list[at];
            let size = self.sizes[neighbour as usize].max(0) as u32;
            squares += u64::from(size) * u64::from(size);
            list[kept] = neighbour;
            kept += usize::from(size > 0);
            hash = hash.wrapping_add(neighbour * u32::from(size > 0));
            direct += size;
        }
        // The pivot, or an element that it absorbed, has left room.
        let list = &mut self.lists[variable.start..=variable.start + kept];
        list[kept] = list[elements];
        list[elements] = self.elements.len() as u32;
        (variable.elements, variable.len) = (elements as u32 + 1, kept as u32 + 1);
        let most =
            (variable.degree + size - inside).min(std::mem::replace(&mut variable.counted, NONE));
        let beyond = (in_elements + u64::from(direct)).min(most.min(room).into()) as u32;
        // Where elements overlap, their sum overstates both what they reach and what they cover.
        let distinct = beyond.saturating_sub(direct) as f32 / in_elements.max(1) as f32;
        let covered =
            (covered - in_elements as f32) * distinct + (squares - u64::from(direct)) as f32;
        FrontMember { vertex, hash, beyond, covered, next: NONE }
    }

    /// Stores the new element, and scores its variables.
    fn add_element(&mut self, eliminated: u32, weight: u32, path: f64) {
        if self.members.len() > self.member_limit {
            self.clear_dead_elements();
        }
        let start = self.members.len();
        while let Some(hub) = self.hubs.deferred.pop() {
            let size = std::mem::take(&mut self.hubs.deferred_sizes[hub as usize]);
            self.sizes[hub as usize] = size as i32;
            self.members.push(hub);
            self.hubs.note(hub, self.elements.len() as u32);
            let degree = &mut self.variables[hub as usize].degree;
            *degree = (*degree + weight).min(self.remaining) - size;
            let floor = &mut self.hubs.floors[hub as usize];
            *floor = floor.saturating_sub(eliminated).max(weight - size);
            if (hub as usize) < self.inner {
                self.queue.remove(hub);
                let twice_fill = twice_fill_beside(*floor, weight - size);
                self.queue.insert(hub, self.score.of(twice_fill, *floor as f32, size));
            }
        }
        let mut hubs = self.members.len() - start;
        for reach in &self.reaches {
            let size = self.sizes[reach.vertex as usize].unsigned_abs();
            if size == 0 {
                continue;
            }
            self.sizes[reach.vertex as usize] = size as i32;
            self.members.push(reach.vertex);
            let variable = &mut self.variables[reach.vertex as usize];
            variable.degree = reach.beyond + weight - size;
            if variable.len > LONG_LIST {
                self.hubs.floors[reach.vertex as usize] = variable.degree;
                let last = self.members.len() - 1;
                self.members.swap(start + hubs, last);
                hubs += 1;
            }
            if (reach.vertex as usize) < self.inner {
                let (outer, within) = (reach.beyond as f32, (weight - size) as f32);
                variable.twice_fill = outer * (outer - 1.0 + 2.0 * within) - reach.covered;
                self.queue.insert(reach.vertex, variable.score(self.score, size));
            }
        }
        self.cliques.push(Clique { start, len: (self.members.len() - start) as u32, path });
        self.elements.push(Element { mark: 1, weight, hubs: hubs as u32 });
    }

    fn clear_dead_elements(&mut self) {
        let mut end = 0;
        for (element, Clique { start, len, .. }) in self.elements.iter().zip(&mut self.cliques) {
            if element.mark != 0 {
                self.members.copy_within(*start..*start + *len as usize, end);
                (*start, end) = (end, end + *len as usize);
            }
        }
        self.members.truncate(end);
        self.member_limit = self.member_limit.max(2 * end);
    }
}
