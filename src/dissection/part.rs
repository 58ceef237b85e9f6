//! The pieces that are left when a separator is taken out.

use std::borrow::Cow;

use crate::kernels::{Point, prefetch};
use crate::runtime::{Buffer, ToBuffer, buffer, par, phase, poll_at};
use crate::separator::Side;
use crate::sparse::{Graph, Lists, NONE, gather};

/// Marks in [`Extractor::places`]; real places are lower.
const UNSEEN: u32 = NONE - 1;
const ELSEWHERE: u32 = NONE;

/// An array longer than this is worth trimming to what it holds: edge lists are then handed over,
/// not copied.
const LONG: usize = 1 << 16;
/// Vertices whose edges one task copies.
const TASK: usize = 4096;

/// Some vertices of the whole graph, to be ordered together.
#[derive(Default)]
pub(super) struct Part<'a> {
    /// Each vertex's number in the whole graph.
    pub(super) ids: Buffer<u32>,
    /// The graph among them. A leaf has none, and none of what follows.
    pub(super) graph: Cow<'a, Graph>,
    /// Each vertex's edges into the halo: the earlier separators.
    pub(super) outside: Buffer<u32>,
    /// Empty until the part is laid out.
    pub(super) points: Cow<'a, [Point]>,
    /// Empty, or the vertex that each must stay with.
    pub(super) mates: Cow<'a, [u32]>,
}

impl Part<'_> {
    pub(super) fn is_leaf(&self) -> bool {
        self.graph.len() == 0
    }

    /// The part of these vertices, still without edges or mates.
    fn select(&self, members: &[u32], outside: Buffer<u32>) -> Part<'static> {
        Part {
            ids: gather(&self.ids, members),
            graph: Cow::Owned(Graph {
                weights: gather(&self.graph.weights, members),
                ..Graph::default()
            }),
            outside,
            points: gather(&self.points, members).into(),
            mates: Cow::default(),
        }
    }

    /// The numbers, in the whole graph, of the vertices on one side.
    pub(super) fn ids_on(&self, sides: &[Side], side: Side, count: usize) -> Buffer<u32> {
        let (mut ids, mut len) = (buffer![0; count + 1], 0);
        for (&id, &at) in self.ids.iter().zip(sides) {
            ids[len] = id;
            len += usize::from(at == side);
        }
        ids.truncate(count);
        ids
    }
}

#[derive(Default)]
pub(super) struct Extractor {
    /// Each vertex's place in its piece.
    places: Buffer<u32>,
    /// The vertices of the present piece, breadth first.
    members: Buffer<u32>,
    offsets: Buffer<usize>,
    items: Buffer<u32>,
}

impl Extractor {
    /// The connected pieces of the `count` vertices on one side. Each is numbered breadth first, which
    /// keeps neighbours close in memory. Those of at most `leaf` vertices are leaves.
    pub(super) fn pieces(
        &mut self,
        part: &Part<'_>,
        sides: &[Side],
        side: Side,
        count: usize,
        leaf: usize,
    ) -> Buffer<Part<'static>> {
        let _phase = phase("copies, searched");
        let mut pieces = Buffer::new();
        self.places.clear();
        self.places.extend(sides.iter().map(|&at| if at == side { UNSEEN } else { ELSEWHERE }));
        let (mut left, mut root) = (count, 0);
        while left > 0 {
            root += self.places[root..].iter().take_while(|&&place| place != UNSEEN).count();
            let len = self.explore(&part.graph, root, count);
            pieces.push(self.piece(part, len, leaf));
            left -= len;
        }
        pieces
    }

    /// All `count` vertices on one side, in their present order, without looking for components.
    /// Degrees are known beforehand, so the edges are copied in long runs, and in parallel.
    pub(super) fn whole_side(
        &mut self,
        part: &Part<'_>,
        sides: &[Side],
        side: Side,
        count: usize,
        separator: &[u32],
    ) -> Part<'static> {
        let _phase = phase("copies");
        let mut lost = self.number(&part.graph, sides, side, count, separator);
        let (members, places) = (&self.members[..count], &self.places[..]);
        let adjacency = edges_of(&part.graph, members, places, &lost);
        par::map_chunks(&mut lost, par::ITEMS_PER_TASK, |start, lost| {
            let earlier = members[start..].iter().map(|&vertex| part.outside[vertex as usize]);
            lost.iter_mut().zip(earlier).for_each(|(lost, earlier)| *lost += earlier);
        });
        let mut piece = part.select(members, lost);
        piece.graph.to_mut().adjacency = adjacency;
        piece
    }

    /// [`whole_side`](Self::whole_side) for a part that is needed no longer. The side takes over its
    /// arrays, so that the two never lie in memory together.
    pub(super) fn last_side(
        &mut self,
        part: Part<'_>,
        sides: &[Side],
        side: Side,
        count: usize,
        separator: &[u32],
    ) -> Part<'static> {
        let _phase = phase("copies");
        let lost = self.number(&part.graph, sides, side, count, separator);
        let (members, places) = (&self.members[..count], &self.places[..]);
        let points = match part.points {
            Cow::Borrowed(points) => gather(points, members),
            Cow::Owned(points) => narrowed(points.into(), members),
        };
        let (ids, mut outside) = (narrowed(part.ids, members), narrowed(part.outside, members));
        outside.iter_mut().zip(&lost).for_each(|(outside, lost)| *outside += lost);
        let (adjacency, weights) = match part.graph {
            Cow::Borrowed(graph) => {
                (edges_of(graph, members, places, &lost), gather(&graph.weights, members))
            }
            Cow::Owned(graph) => (
                narrowed_edges(graph.adjacency, members, places, &lost),
                narrowed(graph.weights, members),
            ),
        };
        let graph = Cow::Owned(Graph { adjacency, weights, costs: Buffer::new() });
        Part { ids, graph, outside, points: points.into(), mates: Cow::default() }
    }

    /// Lists the `count` vertices on one side, and returns the edges that each loses to the separator.
    fn number(
        &mut self,
        graph: &Graph,
        sides: &[Side],
        side: Side,
        count: usize,
        separator: &[u32],
    ) -> Buffer<u32> {
        if self.members.len() < count {
            self.members = par::zeros(count);
        }
        if self.places.len() < sides.len() {
            self.places = par::zeros(sides.len());
        }
        let (members, places) = (&mut self.members[..count], &mut self.places[..sides.len()]);
        if sides.len() <= par::ITEMS_PER_TASK || par::threads() == 1 {
            number_range(sides, side, (0, 0), members, places);
        } else {
            let counts = par::map_ranges(sides.len(), par::ITEMS_PER_TASK, |range| {
                sides[range].iter().map(|&at| u32::from(at == side)).sum::<u32>() as usize
            });
            let firsts = par::prefix_sums(counts.len(), |task| counts[task]);
            let rooms = par::pieces(members, counts).into_iter();
            let tasks = rooms.zip(places.chunks_mut(par::ITEMS_PER_TASK)).enumerate();
            par::map(tasks.collect(), |(task, (members, places))| {
                let start = task * par::ITEMS_PER_TASK;
                number_range(&sides[start..], side, (start, firsts[task]), members, places);
            });
        }
        // The last item takes the edges of all other vertices.
        let mut lost = par::zeros::<u32>(count + 1);
        for &vertex in separator {
            for &neighbour in graph.neighbours(vertex as usize) {
                lost[count.min(self.places[neighbour as usize] as usize)] += 1;
            }
        }
        lost.truncate(count);
        lost
    }

    /// Numbers the piece that holds `root`, copies its edges, and returns its size.
    fn explore(&mut self, graph: &Graph, root: usize, most: usize) -> usize {
        if self.members.len().min(self.offsets.len()) <= most {
            (self.members, self.offsets) = (buffer![0; most + 1], buffer![0; most + 1]);
        }
        if self.items.len() <= graph.adjacency.items.len() {
            self.items = buffer![0; graph.adjacency.items.len() + 1];
        }
        let (places, members, items) =
            (&mut self.places[..], &mut self.members[..], &mut self.items[..]);
        (members[0], places[root]) = (root as u32, 0);
        let (mut head, mut len, mut edges) = (0, 1, 0);
        while head < len {
            poll_at(head);
            if let Some(&ahead) = members[..len].get(head + 8) {
                prefetch(&graph.adjacency.items, graph.adjacency.offsets[ahead as usize]);
            }
            for &neighbour in graph.neighbours(members[head] as usize) {
                let place = &mut places[neighbour as usize];
                if *place == UNSEEN {
                    (*place, members[len]) = (len as u32, neighbour);
                    len += 1;
                }
                items[edges] = *place;
                edges += usize::from(*place != ELSEWHERE);
            }
            head += 1;
            self.offsets[head] = edges;
        }
        len
    }

    fn piece(&mut self, part: &Part<'_>, len: usize, leaf: usize) -> Part<'static> {
        let (members, offsets) = (&self.members[..len], &self.offsets[..=len]);
        if len <= leaf {
            return Part { ids: gather(&part.ids, members), ..Part::default() };
        }
        let edges = offsets[len];
        let items = if edges > LONG.max(self.items.len() / 8) {
            self.items.truncate(edges);
            self.items.shrink_to_fit();
            std::mem::take(&mut self.items)
        } else {
            self.items[..edges].to_buffer()
        };
        let outside = members.iter().zip(offsets.windows(2)).map(|(&vertex, ends)| {
            part.outside[vertex as usize]
                + (part.graph.degree(vertex as usize) - (ends[1] - ends[0])) as u32
        });
        let mut mates = gather(&part.mates, members);
        mates
            .iter_mut()
            .filter(|mate| **mate != NONE)
            .for_each(|mate| *mate = self.places[*mate as usize]);
        let mut piece = part.select(members, outside.collect());
        piece.graph.to_mut().adjacency = Lists { offsets: offsets.to_buffer(), items };
        Part { mates: mates.into(), ..piece }
    }
}

/// Numbers the vertices on one side of a range, from the given first vertex and first place.
fn number_range(
    sides: &[Side],
    side: Side,
    (first_vertex, first_place): (usize, usize),
    members: &mut [u32],
    places: &mut [u32],
) {
    let mut len = 0;
    for ((place, &at), vertex) in places.iter_mut().zip(sides).zip(first_vertex as u32..) {
        *place = std::hint::select_unpredictable(at == side, (first_place + len) as u32, ELSEWHERE);
        if let Some(member) = members.get_mut(len) {
            *member = vertex;
        }
        len += usize::from(at == side);
    }
}

/// The edges among the members, each of which has `lost` so many to the separator.
fn edges_of(graph: &Graph, members: &[u32], places: &[u32], lost: &[u32]) -> Lists {
    let degree = |at: usize| graph.degree(members[at] as usize) - lost[at] as usize;
    let offsets = par::prefix_sums(members.len(), degree);
    let lengths = par::ranges(members.len(), TASK).map(|it| offsets[it.end] - offsets[it.start]);
    let items = par::assemble(lengths, |task, room| {
        let members = &members[task * TASK..];
        copy_edges(graph, &members[..TASK.min(members.len())], places, room);
    });
    Lists { offsets, items }
}

/// [`gather`] in place, for rising places.
fn narrowed<T: Copy>(mut items: Buffer<T>, members: &[u32]) -> Buffer<T> {
    if items.is_empty() {
        return items;
    }
    let slots = &mut items[..];
    members.iter().enumerate().for_each(|(place, &vertex)| slots[place] = slots[vertex as usize]);
    items.truncate(members.len());
    release_excess(&mut items);
    items
}

/// [`edges_of`] in place. No write overtakes the reading.
fn narrowed_edges(mut lists: Lists, members: &[u32], places: &[u32], lost: &[u32]) -> Lists {
    let (offsets, items, mut len) = (&mut lists.offsets[..], &mut lists.items[..], 0);
    for run in members.chunk_by(|&vertex, &next| vertex + 1 == next) {
        let first = run[0] as usize;
        for at in offsets[first]..offsets[first + run.len()] {
            let place = places[items[at] as usize];
            items[len] = place;
            len += usize::from(place != ELSEWHERE);
        }
    }
    let mut start = 0;
    for (place, (&vertex, &lost)) in members.iter().zip(lost).enumerate() {
        let degree = offsets[vertex as usize + 1] - offsets[vertex as usize];
        offsets[place] = start;
        start += degree - lost as usize;
    }
    offsets[members.len()] = len;
    lists.offsets.truncate(members.len() + 1);
    lists.items.truncate(len);
    release_excess(&mut lists.offsets);
    release_excess(&mut lists.items);
    lists
}

fn release_excess<T>(items: &mut Buffer<T>) {
    if items.capacity() > LONG {
        items.shrink_to_fit();
    }
}

/// Fills `room` with the new names of the members' neighbours, leaving out those elsewhere.
fn copy_edges(graph: &Graph, members: &[u32], places: &[u32], room: &mut [u32]) {
    let (Lists { offsets, items }, mut len) = (&graph.adjacency, 0);
    for run in members.chunk_by(|&vertex, &next| vertex + 1 == next) {
        let first = run[0] as usize;
        for &neighbour in &items[offsets[first]..offsets[first + run.len()]] {
            let Some(slot) = room.get_mut(len) else { return };
            *slot = places[neighbour as usize];
            len += usize::from(*slot != ELSEWHERE);
        }
    }
}
