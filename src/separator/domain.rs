//! The vertices to split, a vertex separator of them, and the cost by which separators compare.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use wide::u8x16;

use crate::runtime::{Buffer, Cow, par};
use crate::sparse::Graph;

/// How much a part's halo counts in the balance, beside 1 for its own weight. Cuts that halve the
/// halo too leave smaller fronts on both sides.
const HALO_SHARE: f32 = 2.0;

/// A separator is poor when its size cubed is this many times its part's size squared. A plane
/// through a cube has 1.
const POOR: f64 = 3.0;

pub(crate) fn is_poor(separator: usize, part: usize) -> bool {
    (separator as f64).powi(3) > POOR * (part as f64).powi(2)
}

/// Where a vertex lies. No edge joins `Left` and `Right`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, bytemuck::NoUninit, bytemuck::Zeroable)]
#[repr(u8)]
pub(crate) enum Side {
    Left,
    Right,
    Separator,
    /// Not in the [`Domain`]. If it touches the domain, it lies in an earlier separator.
    Halo,
}

impl Side {
    /// The vertices on this side.
    pub(crate) fn members(self, sides: &[Side]) -> Buffer<u32> {
        let mut members = Buffer::with_capacity(sides.len() / 8);
        self.each_place(sides, |vertex| members.push(vertex as u32));
        members
    }

    /// Visits the places that hold this side, comparing sixteen at a time.
    #[inline]
    pub(super) fn each_place(self, sides: &[Side], mut visit: impl FnMut(usize)) {
        let (blocks, rest) = bytemuck::cast_slice::<_, u8>(sides).as_chunks::<16>();
        for (&block, first) in blocks.iter().zip((0..).step_by(16)) {
            let mut bits = u8x16::from_array(block).simd_eq(u8x16::splat(self as u8)).to_bitmask();
            while bits != 0 {
                visit(first + bits.trailing_zeros() as usize);
                bits &= bits - 1;
            }
        }
        let rest = rest.iter().zip(16 * blocks.len()..);
        rest.filter(|&(&side, _)| side == self as u8).for_each(|(_, place)| visit(place));
    }

    /// `Right` for `Left`, and the reverse.
    pub(crate) fn opposite(self) -> Self {
        if self == Self::Left { Self::Right } else { Self::Left }
    }
}

/// A vertex's [`Mass`], in one cache line.
#[derive(bytemuck::Zeroable)]
pub(crate) struct VertexMass {
    weight: u32,
    /// Its edges into the halo. Each separator beside it adds to them.
    pub(crate) outside: AtomicU32,
}

impl VertexMass {
    /// `outside` counts each vertex's edges into the halo.
    pub(crate) fn of_all(graph: &Graph, outside: &[u32]) -> Buffer<Self> {
        let mut masses = Buffer::zeroed(graph.len());
        par::map_chunks(&mut masses, par::ITEMS_PER_TASK, |first, masses| {
            let given = graph.weights[first..].iter().zip(&outside[first..]);
            for (mass, (&weight, &outside)) in masses.iter_mut().zip(given) {
                *mass = Self { weight, outside: outside.into() };
            }
        });
        masses
    }

    #[inline(always)]
    pub(super) fn get(&self) -> Mass {
        Mass { weight: self.weight.into(), outside: self.outside.load(Relaxed).into() }
    }
}

enum Masses<'a> {
    Own(Buffer<VertexMass>),
    Shared(&'a [VertexMass]),
}

/// The vertices to split: all of a graph, or those that earlier separators enclose in it.
pub(crate) struct Domain<'a> {
    pub(super) graph: &'a Graph,
    /// Rising.
    pub(super) vertices: Cow<'a, [u32]>,
    /// For each vertex of the graph.
    masses: Masses<'a>,
    /// About the ends of the edges within the domain.
    ends: usize,
    pub(super) total: Mass,
    /// The mean weight of the vertices that refinement is to move.
    pub(super) mean_weight: i64,
    /// A vertex's load is `per_weight * weight + per_outside * outside`; all loads add up to 1.
    per_weight: f32,
    per_outside: f32,
}

impl<'a> Domain<'a> {
    /// All of a graph. `outside` counts each vertex's edges into the halo: the earlier separators.
    pub(crate) fn new(graph: &'a Graph, outside: &[u32]) -> Self {
        let (masses, all) = (VertexMass::of_all(graph, outside), par::identity(graph.len()));
        Self::of(graph, Masses::Own(masses), all.into(), Extent::of(graph, outside))
    }

    /// Some `vertices`, whose other neighbours in the graph are all in the halo.
    pub(crate) fn within(
        graph: &'a Graph,
        masses: &'a [VertexMass],
        vertices: &'a [u32],
        extent: Extent,
    ) -> Self {
        Self::of(graph, Masses::Shared(masses), vertices.into(), extent)
    }

    fn of(graph: &'a Graph, masses: Masses<'a>, vertices: Cow<'a, [u32]>, extent: Extent) -> Self {
        let Extent { mass: total, ends } = extent;
        let halo = if total.outside == 0 { 0.0 } else { HALO_SHARE };
        let domain = Self {
            graph,
            masses,
            ends,
            total,
            mean_weight: total.weight / vertices.len().max(1) as i64,
            vertices,
            per_weight: 1.0 / (1.0 + halo) / total.weight.max(1) as f32,
            per_outside: halo / (1.0 + halo) / total.outside.max(1) as f32,
        };
        debug_assert_eq!(domain.mass_of(&domain.vertices), total, "masses add up through splits");
        domain
    }

    pub(super) fn len(&self) -> usize {
        self.vertices.len()
    }

    pub(crate) fn is_whole(&self) -> bool {
        self.len() == self.graph.len()
    }

    /// For a graph whose last `count` vertices stand for all that lies beyond a band.
    pub(crate) fn with_anchors(self, count: usize) -> Self {
        let band = &self.graph.weights[..self.graph.len() - count];
        let weight: i64 = band.iter().map(|&weight| i64::from(weight)).sum();
        Self { mean_weight: weight / band.len().max(1) as i64, ..self }
    }

    #[inline(always)]
    pub(super) fn mass(&self, vertex: usize) -> Mass {
        self.masses()[vertex].get()
    }

    #[inline(always)]
    pub(super) fn masses(&self) -> &[VertexMass] {
        match &self.masses {
            Masses::Own(masses) => masses,
            Masses::Shared(masses) => masses,
        }
    }

    fn mass_of(&self, vertices: &[u32]) -> Mass {
        let mut sum = Mass::default();
        vertices.iter().for_each(|&vertex| sum += self.mass(vertex as usize));
        sum
    }

    #[inline(always)]
    pub(super) fn load(&self, mass: Mass) -> f32 {
        self.per_weight * mass.weight as f32 + self.per_outside * mass.outside as f32
    }

    /// w(S) / (load(A) load(B) sqrt(w(A) w(B))) for these masses on the three sides. Without the
    /// root, a sliver that takes much of the halo and little of the weight would be cheap.
    /// Infinite if a side is empty.
    #[inline(always)]
    pub(super) fn cost(&self, [left, right, separator]: [Mass; 3]) -> f32 {
        let weights = (left.weight as f32 * right.weight as f32).sqrt();
        separator.weight.max(1) as f32 / (self.load(left) * self.load(right) * weights)
    }
}

/// The sums over a domain. Those of a side follow from its parent's, without a pass over it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Extent {
    mass: Mass,
    ends: usize,
}

impl Extent {
    pub(crate) fn of(graph: &Graph, outside: &[u32]) -> Self {
        let sum = |items: &[u32]| items.iter().map(|&item| i64::from(item)).sum();
        let mass = Mass { weight: sum(&graph.weights), outside: sum(outside) };
        Self { mass, ends: graph.adjacency.items.len() }
    }

    /// With so many further edges into the halo.
    pub(crate) fn beside(mut self, edges: usize) -> Self {
        self.mass.outside += edges as i64;
        self
    }
}

/// The weight of a set of vertices, and their edges into the halo.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Mass {
    pub(super) weight: i64,
    pub(super) outside: i64,
}

impl Mass {
    /// This or nothing, without a branch.
    #[inline(always)]
    pub(super) fn only_if(self, condition: bool) -> Self {
        let mask = -i64::from(condition);
        Self { weight: self.weight & mask, outside: self.outside & mask }
    }
}

impl std::ops::AddAssign for Mass {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        *self = Self { weight: self.weight + other.weight, outside: self.outside + other.outside };
    }
}

impl std::ops::SubAssign for Mass {
    #[inline(always)]
    fn sub_assign(&mut self, other: Self) {
        *self = Self { weight: self.weight - other.weight, outside: self.outside - other.outside };
    }
}

/// A split of a domain into two sides and a separator.
#[derive(Clone, Debug)]
pub(crate) struct Separator {
    pub(crate) sides: Buffer<Side>,
    /// The vertices on [`Side::Separator`].
    pub(crate) members: Buffer<u32>,
    pub(super) masses: [Mass; 3],
}

impl Separator {
    /// Of a domain that is all of its graph.
    pub(super) fn new(domain: &Domain<'_>, sides: Buffer<Side>) -> Self {
        debug_assert!(domain.is_whole());
        let mut left = Mass::default();
        for (&side, mass) in sides.iter().zip(domain.masses()) {
            left += mass.get().only_if(side == Side::Left);
        }
        Self::of_parts(domain, Side::Separator.members(&sides), left, sides)
    }

    /// For a caller who knows the separator's `members`, and the mass on the `left`.
    pub(super) fn of_parts(
        domain: &Domain<'_>,
        members: Buffer<u32>,
        left: Mass,
        sides: Buffer<Side>,
    ) -> Self {
        let (separator, mut right) = (domain.mass_of(&members), domain.total);
        right -= left;
        right -= separator;
        Self { masses: [left, right, separator], sides, members }
    }

    /// Whether no edge joins the two sides, and the members and masses are those of `sides`.
    pub(super) fn is_valid(&self, domain: &Domain<'_>) -> bool {
        let (mut masses, mut members, mut is_crossed) = ([Mass::default(); 3], 0, false);
        for vertex in domain.vertices.iter().map(|&vertex| vertex as usize) {
            let (side, mut around) = (self.sides[vertex], domain.graph.neighbours(vertex).iter());
            masses[side as usize] += domain.mass(vertex);
            members += usize::from(side == Side::Separator);
            is_crossed |=
                side == Side::Left && around.any(|&u| self.sides[u as usize] == Side::Right);
        }
        let is_member = |&vertex: &u32| self.sides[vertex as usize] == Side::Separator;
        !is_crossed
            && masses == self.masses
            && members == self.len()
            && self.members.iter().all(is_member)
    }

    /// The extents of the left and the right, without their edges into this separator. The edges
    /// within are shared out by weight.
    pub(crate) fn extents(&self, domain: &Domain<'_>) -> [Extent; 2] {
        let per_weight = domain.ends as f64 / domain.total.weight.max(1) as f64;
        [self.masses[0], self.masses[1]]
            .map(|mass| Extent { mass, ends: (per_weight * mass.weight as f64) as usize })
    }

    pub(crate) fn cost(&self, domain: &Domain<'_>) -> f32 {
        domain.cost(self.masses)
    }

    pub(crate) fn len(&self) -> usize {
        self.members.len()
    }

    pub(crate) fn weight(&self) -> u64 {
        self.masses[Side::Separator as usize].weight as u64
    }

    /// The flops of its own dense block for each edge of the domain: what a better separator could
    /// save, over what it costs to look for one. It is thousands in a solid, and tens in a plane.
    pub(crate) fn stakes(&self, domain: &Domain<'_>) -> f32 {
        let weight = self.weight() as f32;
        weight * weight * weight / domain.ends.max(1) as f32
    }

    /// The lighter side's share of the weight of both.
    pub(crate) fn lighter_share(&self) -> f32 {
        let [left, right, _] = self.masses.map(|mass| mass.weight as f32);
        left.min(right) / (left + right).max(1.0)
    }

    pub(super) fn lighter_side(&self, domain: &Domain<'_>) -> Side {
        let [left, right, _] = self.masses;
        if domain.load(right) < domain.load(left) { Side::Right } else { Side::Left }
    }
}
