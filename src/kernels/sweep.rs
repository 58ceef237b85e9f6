//! The separators of 16 x 15 planes, sized in one pass over the edges.
//!
//! A vertex's place along 16 directions is a byte each: its slab. The plane after slab `t` puts a
//! vertex in the separator when its own slab is at most `t` and a neighbour's is higher. The planes
//! that do so are one run of bits in each direction, 256 bits in all, and a carry-save adder counts
//! all positions at once (Harley and Seal's method; see Mula, Kurz and Lemire, Comput. J. 61, 2018).

use bytemuck::{cast, cast_ref};
use wide::u8x16;

use super::dispatch::Kernel;
use super::lanes::{Lanes, dot_axes, splat_axes};
use super::{Path, Point};

pub(crate) const DIRECTIONS: usize = 16;
pub(crate) const SLABS: usize = 16;
/// The most points that [`count_before`] takes.
pub(crate) const MAX_SAMPLE: usize = 512;
/// The vertices that are added to the counts in one turn, and those whose slabs are gathered first.
const TURN: usize = 16;
const BATCH: usize = 8 * TURN;

/// A count for the plane after each slab, in each direction.
pub(crate) type Counts = [[u32; DIRECTIONS]; SLABS];

/// For two vertices, a bit for each plane in each direction. The first 32 bytes hold the first eight
/// planes, and the others the rest.
type PlaneBits = [u64; 8];

/// The highest slab among a vertex and its neighbours, in half a byte for each direction. The first
/// eight directions have the low halves.
#[derive(Clone, Copy, bytemuck::Zeroable)]
pub(crate) struct Reach(u64);

impl Reach {
    const LOW_HALVES: u64 = u64::MAX / 17;

    #[inline(always)]
    fn of(slabs: u8x16) -> Self {
        let [low, high]: [u64; 2] = cast(slabs);
        Self(low | high << 4)
    }

    #[inline(always)]
    pub(crate) fn slabs(self) -> u8x16 {
        cast([self.0 & Self::LOW_HALVES, self.0 >> 4 & Self::LOW_HALVES])
    }

    #[inline(always)]
    pub(crate) fn along(self, direction: usize) -> u8 {
        self.0.to_ne_bytes()[direction % 8] >> (direction / 8 * 4) & 15
    }
}

/// Sixteen directions through one point, scaled so that a slab is one unit thick.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    pub(crate) origin: Point,
    /// `axes[k][j]` is coordinate `k` of direction `j`.
    pub(crate) axes: [[f32; DIRECTIONS]; 4],
}

/// Finds each point's slab in every direction. The origin lies between the two middle slabs.
pub(crate) fn project(path: Path, frame: &Frame, points: &[Point], slabs: &mut [u8x16]) {
    path.run(Project { frame, places: 0..points.len().min(slabs.len()), points, slabs });
}

/// [`project`] for some `vertices`. Both slices start at vertex `first`.
pub(crate) fn project_some(
    path: Path,
    frame: &Frame,
    (vertices, first): (&[u32], usize),
    points: &[Point],
    slabs: &mut [u8x16],
) {
    let places = vertices.iter().map(|&vertex| vertex as usize - first);
    path.run(Project { frame, places, points, slabs });
}

struct Project<'a, I> {
    frame: &'a Frame,
    places: I,
    points: &'a [Point],
    slabs: &'a mut [u8x16],
}

impl<I: Iterator<Item = usize>> Kernel for Project<'_, I> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Frame { origin, axes: [x, y, z, w] } = *self.frame;
        let axes =
            |j: usize| [L::load(&x[j..]), L::load(&y[j..]), L::load(&z[j..]), L::load(&w[j..])];
        let mut shifts = [0.0; DIRECTIONS];
        for j in (0..DIRECTIONS).step_by(L::WIDTH) {
            (L::splat((SLABS / 2) as f32) - dot_axes(splat_axes(&origin), axes(j)))
                .store(&mut shifts[j..]);
        }
        let last = L::splat((SLABS - 1) as f32);
        for place in self.places {
            let (here, mut bytes) = (splat_axes::<L>(&self.points[place]), [0; DIRECTIONS]);
            for register in 0..DIRECTIONS / L::WIDTH {
                let j = register * L::WIDTH;
                let slab = dot_axes(here, axes(j)) + L::load(&shifts[j..]);
                slab.max(L::splat(0.0)).min(last).store_bytes(&mut bytes[j..]);
            }
            self.slabs[place] = u8x16::from_array(bytes);
        }
    }
}

/// Counts the `vertices` in every plane's separator. It also sets the `reach` of each in turn.
pub(crate) fn count_separators(
    path: Path,
    (offsets, neighbours): (&[usize], &[u32]),
    slabs: &[u8x16],
    vertices: &[u32],
    reach: &mut [Reach],
) -> Counts {
    path.run(CountSeparators { offsets, neighbours, slabs, vertices, reach })
}

struct CountSeparators<'a> {
    offsets: &'a [usize],
    neighbours: &'a [u32],
    slabs: &'a [u8x16],
    vertices: &'a [u32],
    reach: &'a mut [Reach],
}

impl Kernel for CountSeparators<'_> {
    type Output = Counts;

    #[inline(always)]
    fn run<L: Lanes>(self) -> Counts {
        let Self { offsets, neighbours, slabs, vertices, reach } = self;
        let (mut counter, mut own) = (Counter::new(vertices.len()), [u8x16::ZERO; BATCH]);
        let mut highs = own;
        let highest = |[a, b, c, d]: [u32; 4]| {
            let slab = |vertex: u32| slabs[vertex as usize];
            slab(a).max(slab(b)).max(slab(c).max(slab(d)))
        };
        for (vertices, reach) in vertices.chunks(BATCH).zip(reach.chunks_mut(BATCH)) {
            for ((&vertex, own), reach) in vertices.iter().zip(&mut own).zip(&mut highs) {
                let list = &neighbours[offsets[vertex as usize]..offsets[vertex as usize + 1]];
                *own = slabs[vertex as usize];
                // A maximum may repeat an item, so lists are read in fours: fewer loops end unforeseen.
                *reach = match *list {
                    [] => *own,
                    [ref before @ .., _, _, _, _, _] => {
                        let fours = list[..before.len() + 4].as_chunks().0.iter();
                        let last = highest(list[before.len() + 1..].as_chunks().0[0]).max(*own);
                        fours.fold(last, |most, &four| most.max(highest(four)))
                    }
                    _ => {
                        let last = list.len() - 1;
                        highest([list[0], list[last / 2], list[list.len() / 2], list[last]])
                            .max(*own)
                    }
                };
            }
            counter.add_runs::<L>(&own[..vertices.len()], &highs[..vertices.len()]);
            reach.iter_mut().zip(&highs).for_each(|(reach, &slabs)| *reach = Reach::of(slabs));
        }
        counter.counts()
    }
}

/// Counts the given points that lie before each plane.
pub(crate) fn count_before(path: Path, slabs: &[u8x16]) -> Counts {
    path.run(CountBefore(slabs))
}

struct CountBefore<'a>(&'a [u8x16]);

impl Kernel for CountBefore<'_> {
    type Output = Counts;

    #[inline(always)]
    fn run<L: Lanes>(self) -> Counts {
        static LAST: [u8x16; MAX_SAMPLE] = [u8x16::from_array([SLABS as u8 - 1; 16]); MAX_SAMPLE];
        let mut counter = Counter::new(self.0.len());
        counter.add_runs::<L>(self.0, &LAST[..self.0.len()]);
        counter.counts()
    }
}

/// A binary counter for each bit of [`PlaneBits`].
struct Counter {
    /// `digits[d]` holds bit `d` of all counts.
    digits: [PlaneBits; 32],
    used: usize,
}

impl Counter {
    #[inline(always)]
    fn new(vertices: usize) -> Self {
        let used = (usize::BITS - vertices.div_ceil(2).leading_zeros()).max(3) as usize;
        Self { digits: [[0; 8]; 32], used }
    }

    /// Counts, for each plane, the `i` for which it lies between slabs `from[i]` and `to[i]`.
    #[inline(always)]
    fn add_runs<L: Lanes>(&mut self, from: &[u8x16], to: &[u8x16]) {
        let ((from, from_rest), (to, to_rest)) = (from.as_chunks(), to.as_chunks());
        for (from, to) in from.iter().zip(to) {
            self.add_turn::<L>(from, to);
        }
        if !from_rest.is_empty() {
            let mut padded = [[u8x16::ZERO; TURN]; 2];
            padded[0][..from_rest.len()].copy_from_slice(from_rest);
            padded[1][..to_rest.len()].copy_from_slice(to_rest);
            self.add_turn::<L>(&padded[0], &padded[1]);
        }
    }

    #[inline(always)]
    fn add_turn<L: Lanes>(&mut self, from: &[u8x16; TURN], to: &[u8x16; TURN]) {
        let (from, to): (&[[u8; 32]; 8], &[[u8; 32]; 8]) = (cast_ref(from), cast_ref(to));
        let [ones, twos, fours, higher @ ..] = &mut self.digits;
        let a = add(ones, run_of::<L>(from[0], to[0]), run_of::<L>(from[1], to[1]));
        let b = add(ones, run_of::<L>(from[2], to[2]), run_of::<L>(from[3], to[3]));
        let first = add(twos, a, b);
        let c = add(ones, run_of::<L>(from[4], to[4]), run_of::<L>(from[5], to[5]));
        let d = add(ones, run_of::<L>(from[6], to[6]), run_of::<L>(from[7], to[7]));
        let second = add(twos, c, d);
        let mut carry = add(fours, first, second);
        for digit in &mut higher[..self.used - 3] {
            carry = add(digit, carry, [0; 8]);
        }
    }

    /// Reads the counters eight digits at a time, so that each count is put together in a byte.
    #[inline(always)]
    fn counts(&self) -> Counts {
        const LOWEST_BITS: u64 = u64::MAX / 255;
        let mut counts = [[0; DIRECTIONS]; SLABS];
        for (digits, shift) in self.digits[..self.used].chunks(8).zip((0..).step_by(8)) {
            for bit in 0..8 {
                let mut bytes: PlaneBits = [0; 8];
                for digit in digits.iter().rev() {
                    for word in 0..8 {
                        bytes[word] = bytes[word] << 1 | digit[word] >> bit & LOWEST_BITS;
                    }
                }
                let halves: [[[u8; DIRECTIONS]; 2]; 2] = cast(bytes);
                for (half, [even, odd]) in halves.into_iter().enumerate() {
                    for j in 0..DIRECTIONS {
                        counts[8 * half + bit][j] +=
                            (u32::from(even[j]) + u32::from(odd[j])) << shift;
                    }
                }
            }
        }
        counts
    }
}

/// The planes from slab `from` up to slab `to`, for two vertices.
#[inline(always)]
fn run_of<L: Lanes>(from: [u8; 32], to: [u8; 32]) -> PlaneBits {
    // The planes before each slab, as two bytes.
    const LOW: [u8; SLABS] = [0, 1, 3, 7, 15, 31, 63, 127, 255, 255, 255, 255, 255, 255, 255, 255];
    const HIGH: [u8; SLABS] = [0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 3, 7, 15, 31, 63, 127];
    let from: PlaneBits = cast([L::look_up(LOW, from), L::look_up(HIGH, from)]);
    let mut planes: PlaneBits = cast([L::look_up(LOW, to), L::look_up(HIGH, to)]);
    for word in 0..8 {
        planes[word] ^= from[word];
    }
    planes
}

/// A full adder at every position: adds `a` and `b` to `digit` and returns the carry.
#[inline(always)]
fn add(digit: &mut PlaneBits, a: PlaneBits, b: PlaneBits) -> PlaneBits {
    let mut carry = [0; 8];
    for word in 0..8 {
        carry[word] = (a[word] & b[word]) | (digit[word] & (a[word] ^ b[word]));
        digit[word] ^= a[word] ^ b[word];
    }
    carry
}
