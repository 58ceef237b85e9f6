//! Diagonal pivots by least approximate fill, on the unsymmetric pattern itself.
//!
//! This is Markowitz's rule on a quotient graph, as in Amestoy, Li and Ng, but nothing is made
//! symmetric: each pivot leaves an element, the rectangle of its column by its row, and the
//! rectangles give the Schur complement's pattern exactly. Side 0 of anything is its rows, and
//! side 1 its columns.
//!
//! The sources are Markowitz (Management Science 3, 1957) and Amestoy, Li and Ng (SIMAX 29, 2007). A step
//! reads the lists of the pivot's row and column, and the caller bounds the reads in all.

use super::score_queue::ScoreQueue;
use crate::error::Result;
use crate::runtime::{Buffer, Context, ToBuffer, buffer, mix, poll_at};
use crate::sparse::{Digraph, Lists, NONE, Permutation};
use crate::symbolic::{STEPS_PER_CHECK, lu_entries};

/// A vertex with more arcs than this times the root of the size goes last, unseen: reading its
/// lines at every step would take quadratic time.
const DENSE_DEGREE: usize = 10;

/// A pivot order, with the entries of L and U off the diagonal that it leads to.
pub(crate) struct MarkowitzElimination {
    pub(crate) order: Buffer<u32>,
    pub(crate) entries: u64,
}

/// Orders `graph`, unless that takes more than `steps` for each of its arcs and vertices.
pub(crate) fn markowitz(
    graph: &Digraph,
    steps: usize,
    context: &Context,
) -> Result<Option<MarkowitzElimination>> {
    let limit = DENSE_DEGREE * graph.len().isqrt().max(8);
    let (sparse, mut dense): (Buffer<u32>, Buffer<u32>) =
        (0..graph.len() as u32).partition(|&vertex| graph.degree(vertex as usize) <= limit);
    if dense.is_empty() {
        return eliminate_all(graph, steps, context);
    }
    let mut places = buffer![None; graph.len()];
    sparse.iter().zip(0..).for_each(|(&vertex, place)| places[vertex as usize] = Some(place));
    let rest = graph.subgraph(&sparse, |vertex| places[vertex as usize]);
    let Some(early) = eliminate_all(&rest, steps, context)? else { return Ok(None) };
    dense.sort_by_key(|&vertex| graph.degree(vertex as usize));
    let order = early.order.iter().map(|&place| sparse[place as usize]).chain(dense);
    let order = Permutation::from_order(order.collect());
    let entries = lu_entries(graph, &order, u64::MAX, steps, context)?;
    Ok(entries
        .map(|entries| MarkowitzElimination { order: order.new_to_old().to_buffer(), entries }))
}

fn eliminate_all(
    graph: &Digraph,
    steps: usize,
    context: &Context,
) -> Result<Option<MarkowitzElimination>> {
    let budget = graph.budget(steps);
    let mut quotient = Quotient::new(graph);
    let mut result = MarkowitzElimination { order: Buffer::with_capacity(graph.len()), entries: 0 };
    let mut next_check = 0;
    while let Some(pivot) = quotient.queue.pop() {
        if quotient.steps > budget {
            return Ok(None);
        }
        if quotient.steps >= next_check {
            context.check()?;
            next_check = quotient.steps + STEPS_PER_CHECK;
        }
        result.entries += quotient.eliminate(pivot);
        let next =
            |&twin: &u32| Some(quotient.next_twin[twin as usize]).filter(|&next| next != NONE);
        result.order.extend(std::iter::successors(Some(pivot), next));
    }
    Ok(Some(result))
}

/// A vertex's row or column: its entries that no element covers, and then its elements.
#[derive(Clone, Copy, Default)]
struct Line {
    start: usize,
    entries: u32,
    length: u32,
    room: u32,
    /// A bound on its length off the diagonal.
    degree: u32,
}

#[derive(Clone, Copy)]
struct Vertex {
    /// The twins that it stands for; 0 once eliminated or merged.
    weight: u32,
    /// The last element that took it in, on each side.
    newest: [u32; 2],
    /// How much of its column times its row is known to be filled already.
    covered: f32,
}

#[derive(Clone, Copy)]
struct Rectangle {
    /// The weight of the vertices whose lines list it.
    size: [u32; 2],
    /// The part of `size` that the element `compared` lacks.
    outside: [u32; 2],
    compared: u32,
}

struct Quotient {
    vertices: Buffer<Vertex>,
    lines: Buffer<[Line; 2]>,
    items: Buffer<u32>,
    elements: Buffer<Rectangle>,
    /// Two lists for each element. They may still hold vertices that have left it.
    members: Lists,
    next_twin: Buffer<u32>,
    last_twin: Buffer<u32>,
    remaining: u32,
    queue: ScoreQueue,
    /// Sums over the lines of each vertex on both sides of the newest element: twins have equal ones.
    sums: Buffer<u32>,
    candidates: Buffer<(u32, u32)>,
    /// The items of lines read so far.
    steps: usize,
}

impl Quotient {
    fn new(graph: &Digraph) -> Self {
        let (n, arcs, sides) = (graph.len(), &graph.rows, [&graph.rows, &graph.cols]);
        let mut items = Buffer::with_capacity(3 * arcs.items.len() + 4 * n);
        let mut line = |list: &[u32]| {
            let (start, length) = (items.len(), list.len() as u32);
            items.extend_from_slice(list);
            items.push(NONE);
            Line { start, entries: length, length, room: length + 1, degree: length }
        };
        let lines = (0..n)
            .inspect(|&vertex| poll_at(vertex))
            .map(|vertex| sides.map(|side| line(&side[vertex])))
            .collect();
        let mut graph = Self {
            vertices: buffer![Vertex { weight: 1, newest: [NONE; 2], covered: 0.0 }; n],
            lines,
            items,
            elements: Buffer::with_capacity(n),
            members: Lists::with_capacity(2 * n, 2 * arcs.items.len()),
            next_twin: buffer![NONE; n],
            last_twin: (0..n as u32).collect(),
            remaining: n as u32,
            queue: ScoreQueue::new(n),
            sums: buffer![0; n],
            candidates: Buffer::new(),
            steps: 0,
        };
        (0..n as u32).for_each(|vertex| graph.score(vertex));
        graph
    }

    /// Eliminates `pivot` with its twins, and returns their entries off the diagonal.
    fn eliminate(&mut self, pivot: u32) -> u64 {
        let new = self.elements.len() as u32;
        let weight = std::mem::take(&mut self.vertices[pivot as usize].weight);
        self.remaining -= weight;
        let size = [0, 1].map(|side| self.gather(pivot, weight, side));
        self.elements.push(Rectangle { size, outside: [0; 2], compared: NONE });
        (0..2).for_each(|side| self.compare_elements(new, side));
        (0..2).for_each(|side| self.update_lines(new, side, weight));
        self.merge_twins();
        for side in 0..2 {
            for at in self.members.span(2 * new as usize + side) {
                let member = self.members.items[at];
                let vertex = &mut self.vertices[member as usize];
                let on_both = vertex.newest == [new; 2];
                if vertex.weight == 0 || (on_both && side == 1) {
                    continue;
                }
                if on_both {
                    vertex.covered =
                        (size[0] - vertex.weight) as f32 * (size[1] - vertex.weight) as f32;
                }
                self.queue.remove(member);
                self.score(member);
            }
        }
        u64::from(weight) * (u64::from(weight - 1) + u64::from(size[0]) + u64::from(size[1]))
    }

    /// Lists one side of the pivot's element, which is what its line on the other side holds.
    /// Returns the weight of that side.
    fn gather(&mut self, pivot: u32, weight: u32, side: usize) -> u32 {
        let new = self.elements.len() as u32;
        let line = self.lines[pivot as usize][1 - side];
        let (entries, elements) =
            self.items[line.start..][..line.length as usize].split_at(line.entries as usize);
        let mut size = 0;
        let mut take = |member: u32, members: &mut Buffer<u32>| {
            let vertex = &mut self.vertices[member as usize];
            if vertex.weight != 0 && vertex.newest[side] != new {
                vertex.newest[side] = new;
                size += vertex.weight;
                members.push(member);
            }
        };
        entries.iter().for_each(|&member| take(member, &mut self.members.items));
        for &element in elements {
            self.elements[element as usize].size[1 - side] -= weight;
            for at in self.members.span(2 * element as usize + side) {
                take(self.members.items[at], &mut self.members.items);
            }
        }
        self.members.end_list();
        size
    }

    /// Finds how much of each element that meets the new one lies outside it.
    fn compare_elements(&mut self, new: u32, side: usize) {
        for &member in &self.members[2 * new as usize + side] {
            let (line, weight) =
                (self.lines[member as usize][side], self.vertices[member as usize].weight);
            for &element in &self.items[line.start..][line.entries as usize..line.length as usize] {
                let element = &mut self.elements[element as usize];
                if element.compared != new {
                    (element.compared, element.outside) = (new, element.size);
                }
                element.outside[side] -= weight;
            }
        }
    }

    /// Puts the new element in its members' lines, in place of all that it covers.
    fn update_lines(&mut self, new: u32, side: usize, eliminated: u32) {
        let across = self.elements[new as usize].size[1 - side];
        for &member in &self.members[2 * new as usize + side] {
            let Vertex { weight, newest, .. } = self.vertices[member as usize];
            let line = &mut self.lines[member as usize][side];
            let items = &mut self.items[line.start..][..line.length as usize];
            self.steps += items.len();
            let (mut kept, mut outside, mut sum) = (0, 0u64, 0u32);
            for at in 0..line.entries as usize {
                let other = &self.vertices[items[at] as usize];
                let keep = (other.weight != 0) & (other.newest[1 - side] != new);
                outside += u64::from(if keep { other.weight } else { 0 });
                sum = sum.wrapping_add(if keep { items[at] } else { 0 });
                items[kept] = items[at];
                kept += usize::from(keep);
            }
            let first_element = std::mem::replace(&mut line.entries, kept as u32) as usize;
            for at in first_element..items.len() {
                let element = &mut self.elements[items[at] as usize];
                let keep = element.outside[1 - side] != 0;
                outside += u64::from(element.outside[1 - side]);
                sum = sum.wrapping_add(if keep { items[at] } else { 0 });
                element.size[side] -= if keep { 0 } else { weight };
                items[kept] = items[at];
                kept += usize::from(keep);
            }
            if kept == line.room as usize {
                let old = std::mem::replace(&mut line.start, self.items.len());
                line.room = line.room.saturating_mul(2);
                self.items.extend_from_within(old..old + kept);
                self.items.resize(line.start + line.room as usize, NONE);
            }
            self.items[line.start + kept] = new;
            line.length = kept as u32 + 1;

            let on_both = newest[1 - side] == new;
            let inside = across - if on_both { weight } else { 0 };
            let outside = outside.min(line.degree.saturating_sub(eliminated).into()) as u32;
            line.degree = (inside + outside).min(self.remaining - weight);
            match side {
                0 => self.sums[member as usize] = sum,
                _ if on_both => {
                    let both = u64::from(self.sums[member as usize]) << 32 | u64::from(sum);
                    self.candidates.push((mix(both) as u32, member));
                }
                _ => {}
            }
        }
    }

    /// Merges the members of the new element whose rows and columns have become alike.
    fn merge_twins(&mut self) {
        let mut candidates = std::mem::take(&mut self.candidates);
        candidates.sort_unstable();
        for alike in candidates.chunk_by(|a, b| a.0 == b.0) {
            let mut keeper = alike[0].1 as usize;
            for &(_, twin) in &alike[1..] {
                if (0..2).all(|side| self.same_line(keeper, twin as usize, side)) {
                    self.merge(keeper, twin as usize);
                } else {
                    keeper = twin as usize;
                }
            }
        }
        candidates.clear();
        self.candidates = candidates;
    }

    /// Entries stay sorted and elements stay in their order of birth, so equal sets are equal lists.
    fn same_line(&self, first: usize, second: usize, side: usize) -> bool {
        let [first, second] = [first, second].map(|vertex| {
            let line = self.lines[vertex][side];
            (line.entries, &self.items[line.start..][..line.length as usize])
        });
        first == second
    }

    fn merge(&mut self, keeper: usize, twin: usize) {
        let weight = std::mem::take(&mut self.vertices[twin].weight);
        self.vertices[keeper].weight += weight;
        self.lines[keeper]
            .iter_mut()
            .for_each(|line| line.degree = line.degree.saturating_sub(weight));
        self.next_twin[self.last_twin[keeper] as usize] = twin as u32;
        self.last_twin[keeper] = self.last_twin[twin];
        self.queue.remove(twin as u32);
    }

    /// Queues a vertex by the fill that it would cause, plus its degree. Twins share the bill, by
    /// the root of their number.
    #[inline]
    fn score(&mut self, vertex: u32) {
        let Vertex { weight, covered, .. } = self.vertices[vertex as usize];
        let [row, col] = self.lines[vertex as usize].map(|line| line.degree as f32);
        let fill = row * col - covered + row + col;
        self.queue.insert(vertex, fill / (weight as f32).sqrt());
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::Random;

    fn eliminate_densely(graph: &Digraph, order: &[u32]) -> u64 {
        let line =
            |&row: &u32| order.iter().map(|col| graph.rows[row as usize].contains(col)).collect();
        let (mut rows, mut entries): (Vec<Vec<bool>>, _) = (order.iter().map(line).collect(), 0);
        for pivot in 0..order.len() {
            let upper: Vec<usize> =
                (pivot + 1..order.len()).filter(|&col| rows[pivot][col]).collect();
            entries += upper.len() as u64;
            for row in rows[pivot + 1..].iter_mut().filter(|row| row[pivot]) {
                entries += 1;
                upper.iter().for_each(|&col| row[col] = true);
            }
        }
        entries
    }

    #[test]
    fn counts_equal_those_of_an_explicit_elimination() {
        let (mut random, context) = (Random::new(1), Context::new(None));
        for (n, per_row) in (1..=20).chain([60, 150]).flat_map(|n| (1..8).map(move |k| (n, k))) {
            // Some graphs have a vertex that is joined to all.
            let mut is_arc = |row, col| {
                row != col && (random.below(n) < per_row || (per_row == 2 && row * col == 0))
            };
            let pairs = (0..n as u32).flat_map(|row| (0..n as u32).map(move |col| (row, col)));
            let arcs: Vec<_> = pairs.filter(|&(row, col)| is_arc(row, col)).collect();
            let graph = Digraph::from_rows(Lists::group(n, arcs.into_iter()));

            let greedy = markowitz(&graph, usize::MAX, &context).unwrap().unwrap();
            assert_eq!(greedy.entries, eliminate_densely(&graph, &greedy.order));
            let mut order = greedy.order;
            random.shuffle(&mut order);
            let (entries, order) =
                (eliminate_densely(&graph, &order), Permutation::from_order(order));
            let count = |limit, steps| lu_entries(&graph, &order, limit, steps, &context).unwrap();
            assert_eq!(count(entries, usize::MAX), Some(entries));
            assert!(n < 150 || count(entries, 0).is_none());
            assert!(entries == 0 || count(entries - 1, usize::MAX).is_none());
        }
    }
}
