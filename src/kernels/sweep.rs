//! The separators of 16 x 31 planes, sized in one pass over the edges.
//!
//! A vertex's place along 16 directions is a byte each: its slab. The plane after slab `t` puts a
//! vertex in the separator when its own slab is at most `t` and a neighbour's is higher. The planes
//! that do so are one run of bits in each direction, 512 bits in all, and a carry-save adder counts
//! all 512 positions at once.

use wide::u8x16;

use super::dispatch::Kernel;
use super::lanes::{Lanes, dot_axes, splat_axes};
use super::{Path, Point};

pub(crate) const DIRECTIONS: usize = 16;
pub(crate) const SLABS: usize = 32;
/// The most points that [`count_before`] takes.
pub(crate) const MAX_SAMPLE: usize = 512;
/// Neighbours read in one turn of the loop.
const STRIDE: usize = 4;

/// A count for the plane after each slab, in each direction.
pub(crate) type Counts = [[u32; DIRECTIONS]; SLABS];

/// A bit for each plane in each direction.
type Planes = [u32; DIRECTIONS];

/// Sixteen directions through one point, scaled so that a slab is one unit thick.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    pub(crate) origin: Point,
    /// `axes[k][j]` is coordinate `k` of direction `j`.
    pub(crate) axes: [[f32; DIRECTIONS]; 4],
}

/// Finds each point's slab in every direction. The origin lies between the two middle slabs.
pub(crate) fn project(path: Path, frame: &Frame, points: &[Point], slabs: &mut [u8x16]) {
    path.run(Project { frame, points, slabs });
}

struct Project<'a> {
    frame: &'a Frame,
    points: &'a [Point],
    slabs: &'a mut [u8x16],
}

impl Kernel for Project<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Frame { origin, axes: [x, y, z, w] } = *self.frame;
        let (middle, last) = (L::splat((SLABS / 2) as f32), L::splat((SLABS - 1) as f32));
        for (&point, slabs) in self.points.iter().zip(self.slabs) {
            let (here, mut bytes) = (splat_axes::<L>(&(point - origin)), [0; DIRECTIONS]);
            for register in 0..DIRECTIONS / L::WIDTH {
                let j = register * L::WIDTH;
                let axes = [L::load(&x[j..]), L::load(&y[j..]), L::load(&z[j..]), L::load(&w[j..])];
                let place = dot_axes(here, axes) + middle;
                place.max(L::splat(0.0)).min(last).store_bytes(&mut bytes[j..]);
            }
            *slabs = u8x16::from_array(bytes);
        }
    }
}

/// For consecutive vertices, whose own slabs are `own`, finds the highest slab among each one and
/// its neighbours, and counts the vertices in every plane's separator.
pub(crate) fn count_separators(
    path: Path,
    offsets: &[usize],
    neighbours: &[u32],
    slabs: &[u8x16],
    own: &[u8x16],
    reach: &mut [u8x16],
) -> Counts {
    path.run(CountSeparators { offsets, neighbours, slabs, own, reach })
}

struct CountSeparators<'a> {
    offsets: &'a [usize],
    neighbours: &'a [u32],
    slabs: &'a [u8x16],
    own: &'a [u8x16],
    reach: &'a mut [u8x16],
}

impl Kernel for CountSeparators<'_> {
    type Output = Counts;

    #[inline(always)]
    fn run<L: Lanes>(self) -> Counts {
        let Self { offsets, neighbours, slabs, own, reach } = self;
        for ((ends, &own), reach) in offsets.windows(2).zip(own).zip(&mut *reach) {
            let (mut list, mut highest) = (&neighbours[ends[0]..ends[1]], own);
            // A maximum may repeat an item, so lists run in strides: fewer loops end unforeseen.
            while let Some(last) = list.len().checked_sub(1) {
                for step in 0..STRIDE {
                    highest = highest.max(slabs[list[step.min(last)] as usize]);
                }
                list = &list[STRIDE.min(list.len())..];
            }
            *reach = highest;
        }
        count_runs(own, reach)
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
        count_runs(self.0, &LAST[..self.0.len()])
    }
}

/// Counts, for each plane, the `i` for which it lies between slabs `from[i]` and `to[i]`.
#[inline(always)]
fn count_runs(from: &[u8x16], to: &[u8x16]) -> Counts {
    // `digits[d]` holds bit `d` of all 512 counts.
    let mut digits = [[0; DIRECTIONS]; 32];
    let digits = &mut digits[..(usize::BITS - from.len().leading_zeros()).max(3) as usize];
    let (mut ones, mut twos, mut fours) = (digits[0], digits[1], digits[2]);
    let ((from, from_rest), (to, to_rest)) = (from.as_chunks::<8>(), to.as_chunks::<8>());
    for (from, to) in from.iter().zip(to) {
        let a = add(&mut ones, run_of(from[0], to[0]), run_of(from[1], to[1]));
        let b = add(&mut ones, run_of(from[2], to[2]), run_of(from[3], to[3]));
        let first = add(&mut twos, a, b);
        let c = add(&mut ones, run_of(from[4], to[4]), run_of(from[5], to[5]));
        let d = add(&mut ones, run_of(from[6], to[6]), run_of(from[7], to[7]));
        let second = add(&mut twos, c, d);
        ripple(&mut digits[3..], add(&mut fours, first, second));
    }
    (digits[0], digits[1], digits[2]) = (ones, twos, fours);
    for (&from, &to) in from_rest.iter().zip(to_rest) {
        ripple(digits, run_of(from, to));
    }
    let mut counts = [[0; DIRECTIONS]; SLABS];
    for (slab, counts) in counts.iter_mut().enumerate() {
        for digit in digits.iter().rev() {
            for j in 0..DIRECTIONS {
                counts[j] = 2 * counts[j] + (digit[j] >> slab & 1);
            }
        }
    }
    counts
}

#[inline(always)]
fn run_of(from: u8x16, to: u8x16) -> Planes {
    let (from, to, mut planes) = (from.to_array(), to.to_array(), [0; DIRECTIONS]);
    for j in 0..DIRECTIONS {
        planes[j] = 1u32.wrapping_shl(to[j].into()).wrapping_sub(1u32.wrapping_shl(from[j].into()));
    }
    planes
}

/// A full adder at every position: adds `a` and `b` to `digit` and returns the carry.
#[inline(always)]
fn add(digit: &mut Planes, a: Planes, b: Planes) -> Planes {
    let mut carry = [0; DIRECTIONS];
    for j in 0..DIRECTIONS {
        carry[j] = (a[j] & b[j]) | (digit[j] & (a[j] ^ b[j]));
        digit[j] ^= a[j] ^ b[j];
    }
    carry
}

#[inline(always)]
fn ripple(digits: &mut [Planes], mut carry: Planes) {
    for digit in digits {
        carry = add(digit, carry, [0; DIRECTIONS]);
    }
}
