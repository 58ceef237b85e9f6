//! The pieces that are left when a separator is taken out.
//!
//! One breadth-first search over a side finds its connected components and copies their edges, in time
//! linear in the size of the part.

use crate::kernels::{Point, prefetch};
use crate::runtime::{Buffer, Cow, ToBuffer, buffer, phase, poll_at};
use crate::separator::Side;
use crate::sparse::{Graph, Lists, NONE, gather};

/// Marks in [`Extractor::places`]; real places are lower.
const UNSEEN: u32 = NONE - 1;
const ELSEWHERE: u32 = NONE;

/// An array longer than this is worth trimming to what it holds: edge lists are then handed over,
/// not copied.
const LONG: usize = 1 << 16;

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
