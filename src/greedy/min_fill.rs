//! Approximate minimum fill on a quotient graph, for parts of any size.
//!
//! An eliminated vertex becomes an element: the clique of the variables that it reached. Degrees are
//! bounded as by Amestoy, Davis and Duff; a variable's score is the fill that eliminating it would
//! make, less what its elements already cover, for its size (after Rothberg and Eisenstat).

use super::score_queue::ScoreQueue;
use crate::error::Result;
use crate::kernels::prefetch;
use crate::runtime::{Buffer, Context, buffer};
use crate::sparse::{Lists, NONE};

/// List items read between two checks for cancellation.
const CHECK_INTERVAL: usize = 1 << 18;

/// The entries of L in the columns of `size` twins with `degree` other rows below them.
pub(crate) fn entries(size: u32, degree: u32) -> u64 {
    let (size, degree) = (u64::from(size), u64::from(degree));
    size * degree + size * (size + 1) / 2
}

/// When to give up.
#[derive(Clone, Copy)]
pub(crate) struct Limits {
    /// Entries of L that the order must stay under.
    pub(crate) fill: u64,
    /// List items that may be read.
    pub(crate) work: usize,
}

impl Limits {
    pub(crate) const NONE: Self = Self { fill: u64::MAX, work: usize::MAX };
}

/// Orders vertices `0..inner`, and counts the entries of L in their columns exactly, unless a limit
/// is reached. The others, the halo, stay. The first `forced`, of which no two are neighbours, go
/// first. Weights are positive, and their sum fits an `i32`.
pub(crate) fn min_fill(
    adjacency: Lists,
    weights: &[u32],
    forced: usize,
    inner: usize,
    limits: Limits,
    context: &Context,
) -> Result<Option<(Buffer<u32>, u64)>> {
    let mut graph = QuotientGraph::new(adjacency, weights, inner);
    let mut forced = 0..forced as u32;
    let (mut work, mut next_check) = (0, CHECK_INTERVAL);
    while let Some(pivot) =
        forced.next().inspect(|&pivot| graph.queue.remove(pivot)).or_else(|| graph.queue.pop())
    {
        work += graph.eliminate(pivot);
        if graph.fill >= limits.fill || work > limits.work {
            return Ok(None);
        }
        if work > next_check {
            next_check = work + CHECK_INTERVAL;
            context.check()?;
        }
    }
    Ok(Some((graph.order, graph.fill)))
}

/// A variable's list holds its elements and then its neighbouring variables.
#[derive(Clone, Copy)]
struct Variable {
    start: usize,
    elements: u32,
    len: u32,
    /// A bound on the weight that it reaches.
    degree: u32,
    /// Its twins follow it in a ring.
    next_twin: u32,
}

#[derive(Clone, Copy, Default)]
struct Element {
    /// Zero once absorbed. During a step, the stamp plus the weight outside the new element.
    mark: u64,
    weight: u32,
    len: u32,
}

/// What a step has found of one variable of the new element.
#[derive(Clone, Copy)]
struct Reach {
    vertex: u32,
    hash: u32,
    /// A bound on the weight that it reaches outside the new element.
    beyond: u32,
    /// The weight of that which lies in old elements.
    in_elements: u32,
    /// Twice the pairs with an end out there that old elements cover.
    covered: f32,
    /// The next variable in the same slot of the hash table.
    next: u32,
}

struct QuotientGraph {
    inner: usize,
    variables: Buffer<Variable>,
    lists: Buffer<u32>,
    /// Zero once a variable is eliminated or merged; negated while it is in the new element.
    sizes: Buffer<i32>,
    /// Elements are numbered as they arise.
    elements: Buffer<Element>,
    member_starts: Buffer<usize>,
    members: Buffer<u32>,
    /// The length of `members` at which dead elements are cleared out.
    member_limit: usize,
    stamp: u64,
    remaining: u32,
    queue: ScoreQueue,
    front: Buffer<u32>,
    reaches: Buffer<Reach>,
    table: Buffer<u32>,
    /// Marks, for comparing two lists: elements at even places and variables at odd ones.
    seen: Buffer<bool>,
    order: Buffer<u32>,
    fill: u64,
}

impl QuotientGraph {
    fn new(adjacency: Lists, weights: &[u32], inner: usize) -> Self {
        let mut queue = ScoreQueue::new(weights.len());
        let describe = |(neighbours, vertex): (&[u32], u32)| Variable {
            start: adjacency.offsets[vertex as usize],
            elements: 0,
            len: neighbours.len() as u32,
            degree: neighbours.iter().map(|&neighbour| weights[neighbour as usize]).sum(),
            next_twin: vertex,
        };
        let variables: Buffer<Variable> = adjacency.iter().zip(0..).map(describe).collect();
        for vertex in (0..inner).rev() {
            let degree = variables[vertex].degree as f32;
            queue.insert(vertex as u32, score(degree * (degree - 1.0), degree, weights[vertex]));
        }
        Self {
            inner,
            variables,
            sizes: weights.iter().map(|&weight| weight as i32).collect(),
            elements: Buffer::with_capacity(inner),
            member_starts: Buffer::with_capacity(inner),
            members: Buffer::new(),
            member_limit: adjacency.items.len() + weights.len(),
            lists: adjacency.items,
            stamp: 2,
            remaining: weights.iter().sum(),
            queue,
            front: buffer![0; weights.len() + 1],
            reaches: Buffer::new(),
            table: Buffer::new(),
            seen: buffer![false; 2 * weights.len()],
            order: Buffer::with_capacity(inner),
            fill: 0,
        }
    }

    /// Eliminates a variable, and returns about how many list items that read.
    fn eliminate(&mut self, pivot: u32) -> usize {
        let mut size = self.emit(pivot);
        let (len, mut weight) = self.gather_front(pivot);
        let work = self.measure_elements(len);
        self.reaches.clear();
        for at in 0..len {
            let vertex = self.front[at];
            self.queue.remove(vertex);
            let reach = self.update_list(vertex);
            if reach.beyond == 0 && (vertex as usize) < self.inner {
                // Mass elimination: it reaches no further than the pivot did.
                let twins = self.emit(vertex);
                (size, weight) = (size + twins, weight - twins);
            } else {
                self.reaches.push(reach);
            }
        }
        self.fill += entries(size, weight);
        self.stamp += u64::from(self.remaining) + 1;
        self.remaining -= size;
        self.merge_twins();
        self.add_element(weight);
        work + 1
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

    /// Lists what the pivot reaches in `front`, absorbs its elements, and returns the count and weight.
    fn gather_front(&mut self, pivot: u32) -> (usize, u32) {
        let Variable { start, elements, len, .. } = self.variables[pivot as usize];
        let (elements, neighbours) =
            self.lists[start..start + len as usize].split_at(elements as usize);
        let (sizes, front, mut len, mut weight) = (&mut self.sizes[..], &mut self.front[..], 0, 0);
        let mut take = |vertices: &[u32]| {
            for &vertex in vertices {
                let size = sizes[vertex as usize];
                (front[len], sizes[vertex as usize]) = (vertex, -size.abs());
                len += usize::from(size > 0);
                weight += size.max(0) as u32;
            }
        };
        for &element in elements {
            let (start, element) =
                (self.member_starts[element as usize], &mut self.elements[element as usize]);
            if std::mem::take(&mut element.mark) != 0 {
                take(&self.members[start..start + element.len as usize]);
            }
        }
        take(neighbours);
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

    /// Drops from a variable's list what the new element covers, and adds that element.
    #[inline(always)]
    fn update_list(&mut self, vertex: u32) -> Reach {
        let variable = &mut self.variables[vertex as usize];
        let list = &mut self.lists[variable.start..variable.start + variable.len as usize];
        let (mut kept, mut hash, mut beyond, mut covered) = (0, 0u32, 0u64, 0u64);
        for at in 0..variable.elements as usize {
            let id = list[at];
            let element = &mut self.elements[id as usize];
            let outside = element.mark.saturating_sub(self.stamp);
            // An element with nothing outside the new one is absorbed.
            let alive = outside > 0;
            element.mark = std::hint::select_unpredictable(alive, element.mark, 0);
            list[kept] = id;
            kept += usize::from(alive);
            hash = hash.wrapping_add(id * u32::from(alive));
            beyond += outside;
            covered = covered.saturating_add(
                outside * (2 * u64::from(element.weight) - outside).saturating_sub(1),
            );
        }
        let (elements, in_elements) = (kept, beyond.min(self.remaining.into()) as u32);
        for at in variable.elements as usize..list.len() {
            let neighbour = list[at];
            let size = self.sizes[neighbour as usize].max(0) as u32;
            list[kept] = neighbour;
            kept += usize::from(size > 0);
            hash = hash.wrapping_add(neighbour * u32::from(size > 0));
            beyond += u64::from(size);
        }
        // The pivot, or an element that it absorbed, has left room.
        list[kept] = list[elements];
        list[elements] = self.elements.len() as u32;
        (variable.elements, variable.len) = (elements as u32 + 1, kept as u32 + 1);
        let beyond = beyond.min(self.remaining.into()) as u32;
        Reach { vertex, hash, beyond, in_elements, covered: covered as f32, next: NONE }
    }

    /// Merges the variables of the front that have equal lists.
    fn merge_twins(&mut self) {
        let bits = (2 * self.reaches.len() + 2).next_power_of_two().ilog2();
        self.table.clear();
        self.table.resize(1 << bits, NONE);
        for at in 0..self.reaches.len() {
            let Reach { vertex, hash, .. } = self.reaches[at];
            let slot = (u64::from(hash).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (u64::BITS - bits))
                as usize;
            let mut earlier = self.table[slot];
            while let Some(&other) = self.reaches.get(earlier as usize) {
                if other.hash == hash && self.are_twins(other.vertex, vertex) {
                    let (principal, twin) = (other.vertex as usize, vertex as usize);
                    self.sizes[principal] += std::mem::take(&mut self.sizes[twin]);
                    let next = self.variables[principal].next_twin;
                    self.variables[principal].next_twin =
                        std::mem::replace(&mut self.variables[twin].next_twin, next);
                    break;
                }
                earlier = other.next;
            }
            if earlier == NONE {
                self.reaches[at].next = std::mem::replace(&mut self.table[slot], at as u32);
            }
        }
    }

    fn are_twins(&mut self, first: u32, second: u32) -> bool {
        let [a, b] = [first, second].map(|vertex| self.variables[vertex as usize]);
        let is_inner = |vertex: u32| (vertex as usize) < self.inner;
        if (a.len, a.elements, is_inner(first)) != (b.len, b.elements, is_inner(second)) {
            return false;
        }
        let list = |variable: Variable| {
            &self.lists[variable.start..variable.start + variable.len as usize]
        };
        if list(a).iter().zip(list(b)).all(|(a, b)| a == b) {
            return true;
        }
        let marks = |variable| {
            list(variable)
                .iter()
                .zip(0..)
                .map(|(&id, at)| 2 * id as usize + usize::from(at >= a.elements))
        };
        marks(a).for_each(|mark| self.seen[mark] = true);
        let equal = marks(b).all(|mark| self.seen[mark]);
        marks(a).for_each(|mark| self.seen[mark] = false);
        equal
    }

    /// Stores the new element, and scores its variables.
    fn add_element(&mut self, weight: u32) {
        if self.members.len() > self.member_limit {
            self.clear_dead_elements();
        }
        let start = self.members.len();
        for reach in &self.reaches {
            let size = self.sizes[reach.vertex as usize].unsigned_abs();
            if size == 0 {
                continue;
            }
            self.sizes[reach.vertex as usize] = size as i32;
            self.members.push(reach.vertex);
            let variable = &mut self.variables[reach.vertex as usize];
            let beyond = reach.beyond.min(variable.degree).min(self.remaining - weight);
            variable.degree = beyond + weight - size;
            if (reach.vertex as usize) < self.inner {
                let (outer, within) = (beyond as f32, (weight - size) as f32);
                let pairs = outer * (outer - 1.0 + 2.0 * within);
                // Old elements count this variable's own pairs too, and those are no fill.
                let covered = reach.covered - 2.0 * size as f32 * reach.in_elements as f32;
                let covered = if beyond < reach.beyond {
                    covered * outer / reach.beyond as f32
                } else {
                    covered
                };
                let twice_fill = pairs - covered;
                self.queue.insert(reach.vertex, score(twice_fill, outer + within, size));
            }
        }
        self.member_starts.push(start);
        self.elements.push(Element { mark: 1, weight, len: (self.members.len() - start) as u32 });
    }

    fn clear_dead_elements(&mut self) {
        let mut end = 0;
        for (element, start) in self.elements.iter().zip(&mut self.member_starts) {
            if element.mark != 0 {
                self.members.copy_within(*start..*start + element.len as usize, end);
                (*start, end) = (end, end + element.len as usize);
            }
        }
        self.members.truncate(end);
    }
}

/// The degree breaks ties among variables that make little fill. Dividing by the size favours large
/// sets of twins, which go at the price of one; its root does better than the size itself.
#[inline(always)]
fn score(twice_fill: f32, degree: f32, size: u32) -> f32 {
    (twice_fill.max(0.0) + degree) / (size as f32).sqrt()
}
