//! Symbolic factorisation: the assembly tree, with the rows and columns of each front.
//!
//! The tree is the elimination tree of A + A', but a front holds only the rows and the columns that
//! reach it, so it is rectangular (Amestoy and Puglisi, "An Unsymmetrized Multifrontal LU
//! Factorization"). A front's border is its rows and columns beyond its pivots. It is the union of its
//! children's borders and its own arrowheads, less the pivots, and its lowest index is in the parent.
//!
//! A child is merged into its parent where the zeros that this stores cost less than a front of its own
//! (Ashcraft and Grimes, "The Influence of Relaxed Supernode Partitions on the Multifrontal Method").
//! Each entry of A and of a closed front's border takes a binary search.

use std::mem::take;
use std::ops::Range;

use super::arrowheads::Arrowheads;
use crate::error::Result;
use crate::runtime::{Buffer, Context, buffer, par};
use crate::sparse::{Lists, NONE};

/// What setting up a front costs, in entries moved.
const FRONT_OVERHEAD: f64 = 300.0;

/// Multiply-adds of a matrix product that take as long as moving one entry.
const PRODUCTS_PER_MOVE: f64 = 20.0;

/// What storing a zero in the factors and solving with it costs, in entries moved. Lower values
/// give fewer, larger fronts and take more memory.
const ZERO_COST: f64 = 4.0;

/// Fronts in postorder. Each tree of the forest is one block of the block triangular form.
#[derive(Debug)]
pub(super) struct FrontTree {
    pub(super) pivots: Lists,
    /// The first front of each front's subtree.
    pub(super) firsts: Buffer<u32>,
    /// For each front, the list in `borders` of its rows; the next list has its columns.
    border_lists: Buffer<u32>,
    borders: Lists,
}

impl FrontTree {
    pub(super) fn new(arrowheads: &Arrowheads, context: &Context) -> Result<Self> {
        let mut builder = FrontTreeBuilder::new(arrowheads.len());
        for pivots in par::ranges(arrowheads.len(), par::ROWS_PER_TASK) {
            context.check()?;
            pivots.for_each(|pivot| builder.add(pivot as u32, arrowheads));
        }
        Ok(builder.into_tree())
    }

    pub(super) fn len(&self) -> usize {
        self.firsts.len()
    }

    /// The rows and the columns that a front passes to its parent, in falling order.
    #[inline]
    pub(super) fn border(&self, front: usize) -> [&[u32]; 2] {
        let list = 2 * self.border_lists[front] as usize;
        [&self.borders[list], &self.borders[list + 1]]
    }

    /// The roots of the subtrees that make up the fronts `start..end`, from the last.
    pub(super) fn roots(&self, start: usize, end: usize) -> impl Iterator<Item = usize> + Clone {
        let last_before = move |end: usize| (end > start).then(|| end - 1);
        std::iter::successors(last_before(end), move |&root| {
            last_before(self.firsts[root] as usize)
        })
    }

    pub(super) fn children(&self, front: usize) -> impl Iterator<Item = usize> + Clone {
        self.roots(self.firsts[front] as usize, front)
    }

    /// A front, after all below it.
    #[inline]
    pub(super) fn subtree(&self, front: usize) -> Range<usize> {
        self.firsts[front] as usize..front + 1
    }

    /// The pivots of a front and of all below it, as places in `pivots.items`. A root's are the
    /// rows of its block.
    #[inline]
    pub(super) fn subtree_span(&self, front: usize) -> Range<usize> {
        self.pivots.offsets[self.firsts[front] as usize]..self.pivots.offsets[front + 1]
    }

    /// The entries of L and U in a front, if no pivot is passed up.
    pub(super) fn entries(&self, front: usize) -> usize {
        let (pivots, [rows, cols]) = (self.pivots[front].len(), self.border(front));
        pivots * (pivots + rows.len() + cols.len())
    }

    /// The time that a front takes, in entries moved.
    pub(super) fn cost(&self, front: usize) -> f64 {
        let pivots = self.pivots[front].len() as f64;
        let [rows, cols] = self.border(front).map(|side| side.len() as f64);
        let products = pivots * (rows * cols + pivots * ((rows + cols) / 2.0 + pivots / 3.0));
        FRONT_OVERHEAD + (pivots + rows) * (pivots + cols) + products / PRODUCTS_PER_MOVE
    }
}

/// A front that may yet be merged into its parent. It is closed, and becomes a front of the tree, if
/// it is not. Its index is that of its last pivot.
#[derive(Clone, Default)]
struct OpenFront {
    /// Rows and columns beyond the pivots, in falling order.
    border: [Buffer<u32>; 2],
    pivots: usize,
    /// The zeros that merging has put in its factors.
    zeros: usize,
}

#[derive(Clone, Copy)]
struct PivotNode {
    parent: u32,
    first_child: u32,
    next_sibling: u32,
    /// Its place among the closed fronts, or [`NONE`] if it was merged into its parent.
    closed: u32,
}

struct FrontTreeBuilder {
    nodes: Buffer<PivotNode>,
    open: Buffer<OpenFront>,
    borders: Lists,
    children: Buffer<u32>,
    /// What the pivot in hand and its other children add to its largest child's border, rising.
    missing: [Buffer<u32>; 2],
    /// Emptied lists, to save allocating.
    spare: Buffer<Buffer<u32>>,
}

impl FrontTreeBuilder {
    fn new(n: usize) -> Self {
        let node = PivotNode { parent: NONE, first_child: NONE, next_sibling: NONE, closed: NONE };
        Self {
            nodes: buffer![node; n],
            open: buffer![OpenFront::default(); n],
            borders: Lists::default(),
            children: Buffer::new(),
            missing: Default::default(),
            spare: Buffer::new(),
        }
    }

    fn add(&mut self, pivot: u32, arrowheads: &Arrowheads) {
        self.list_children(pivot);
        let own = arrowheads.of(pivot);
        self.find_missing(0, pivot, own.iter().map(|entry| entry.row));
        self.find_missing(1, pivot, own.iter().map(|entry| entry.col));
        let mut front = self.take_children(pivot);
        for (side, missing) in front.border.iter_mut().zip(&self.missing) {
            if side.capacity() == 0 {
                *side = self.spare.pop().unwrap_or_default();
                side.clear();
            }
            side.pop_if(|last| *last == pivot);
            insert_falling(side, missing);
            debug_assert!(side.last().is_none_or(|&lowest| lowest > pivot));
        }
        let Some(&parent) = front.border.iter().filter_map(|side| side.last()).min() else {
            self.close(pivot, &front);
            return self.spare.extend(front.border);
        };
        self.nodes[pivot as usize].parent = parent;
        self.nodes[pivot as usize].next_sibling = self.nodes[parent as usize].first_child;
        self.nodes[parent as usize].first_child = pivot;
        self.open[pivot as usize] = front;
    }

    /// Lists the children, the largest first. Its border is grown in place, so a long supernode
    /// costs its entries only.
    fn list_children(&mut self, pivot: u32) {
        self.children.clear();
        let mut child = self.nodes[pivot as usize].first_child;
        while child != NONE {
            self.children.push(child);
            child = self.nodes[child as usize].next_sibling;
        }
        let size =
            |&child: &u32| self.open[child as usize].border.iter().map(Buffer::len).sum::<usize>();
        self.children.sort_by_key(|child| std::cmp::Reverse(size(child)));
    }

    fn find_missing(&mut self, side: usize, pivot: u32, own: impl Iterator<Item = u32>) {
        let mut borders =
            self.children.iter().map(|&child| &self.open[child as usize].border[side][..]);
        let (largest, missing) = (borders.next().unwrap_or_default(), &mut self.missing[side]);
        let absent =
            |index: &u32| *index != pivot && largest.binary_search_by(|x| index.cmp(x)).is_err();
        missing.clear();
        missing.extend(own.chain(borders.flatten().copied()).filter(absent));
        missing.sort_unstable();
        missing.dedup();
    }

    /// Absorbs or closes each child. The front that comes of it has the largest one's border.
    fn take_children(&mut self, pivot: u32) -> OpenFront {
        let mut front = OpenFront { pivots: 1, ..OpenFront::default() };
        let mut sides: usize = self.missing.iter().map(Buffer::len).sum();
        if let Some(&largest) = self.children.first() {
            let beyond = |side: &Buffer<u32>| side.len() - usize::from(side.last() == Some(&pivot));
            sides += self.open[largest as usize].border.iter().map(beyond).sum::<usize>();
        }
        for place in 0..self.children.len() {
            let child = self.children[place];
            let open = take(&mut self.open[child as usize]);
            if !front.absorb(&open, sides) {
                self.close(child, &open);
            }
            match place {
                0 => front.border = open.border,
                _ => self.spare.extend(open.border),
            }
        }
        front
    }

    fn close(&mut self, last_pivot: u32, front: &OpenFront) {
        self.nodes[last_pivot as usize].closed = (self.borders.len() / 2) as u32;
        for side in &front.border {
            debug_assert!(side.is_sorted_by(|a, b| a > b));
            self.borders.items.extend(side);
            self.borders.end_list();
        }
    }

    /// Numbers the closed fronts in postorder, keeping the order of the roots.
    fn into_tree(self) -> FrontTree {
        let (n, count) = (self.nodes.len(), self.borders.len() / 2);
        let mut sizes = buffer![0; n];
        for (pivot, node) in self.nodes.iter().enumerate() {
            sizes[pivot] += u32::from(node.closed != NONE);
            if node.parent != NONE {
                sizes[node.parent as usize] += sizes[pivot];
            }
        }
        let (mut firsts, mut border_lists) = (buffer![0; count], buffer![0; count]);
        // For each pivot: its front, and where the numbers left for the fronts below it end.
        let (mut fronts, mut ends, mut roots_end) = (buffer![0; n], buffer![0; n], count as u32);
        for (pivot, node) in self.nodes.iter().enumerate().rev() {
            let shared = ends.get_mut(node.parent as usize).unwrap_or(&mut roots_end);
            let end = std::mem::replace(shared, *shared - sizes[pivot]);
            if node.closed == NONE {
                (fronts[pivot], ends[pivot]) = (fronts[node.parent as usize], end);
            } else {
                (fronts[pivot], ends[pivot]) = (end - 1, end - 1);
                firsts[end as usize - 1] = end - sizes[pivot];
                border_lists[end as usize - 1] = node.closed;
            }
        }
        FrontTree {
            pivots: Lists::by_label(count, &fronts),
            firsts,
            border_lists,
            borders: self.borders,
        }
    }
}

impl OpenFront {
    /// Takes in a child's pivots if the zeros cost less than the child's own front would.
    /// `sides` is the length of this front's two borders together.
    fn absorb(&mut self, child: &Self, sides: usize) -> bool {
        let [rows, cols] = child.border.each_ref().map(Buffer::len);
        let span = sides + 2 * self.pivots;
        let added = child.pivots * (span - rows - cols);
        let zeros = self.zeros + child.zeros + added;
        let cost = zeros as f64 * (ZERO_COST + span as f64 / (2.0 * PRODUCTS_PER_MOVE));
        let worthwhile = added == 0 || cost < FRONT_OVERHEAD + (rows * cols) as f64;
        if worthwhile {
            (self.pivots, self.zeros) = (self.pivots + child.pivots, zeros);
        }
        worthwhile
    }
}

/// Merges the rising `items` into the falling `list`, from the back.
fn insert_falling(list: &mut Buffer<u32>, items: &[u32]) {
    let mut unmoved = list.len();
    list.resize(unmoved + items.len(), 0);
    for (&item, waiting) in items.iter().zip((0..items.len()).rev()) {
        let place = list[..unmoved].partition_point(|&other| other > item);
        list.copy_within(place..unmoved, place + waiting + 1);
        list[place + waiting] = item;
        unmoved = place;
    }
}
