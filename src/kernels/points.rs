//! Points, and the position update of steepest descent.

use super::Path;
use super::dispatch::Kernel;
use super::lanes::Lanes;

/// A point in four dimensions: one register.
pub(crate) type Point = wide::f32x4;

/// The inner product, in one order of summation on every processor.
#[inline(always)]
pub(crate) fn dot(a: Point, b: Point) -> f32 {
    let [x, y, z, w] = (a * b).to_array();
    (x + y) + (z + w)
}

/// Whether all points lie on one line, to within the rounding of their coordinates.
pub(crate) fn are_collinear(points: &[Point]) -> bool {
    const WIDTH_OVER_LENGTH: f32 = 1e-5;
    let from_first = || points.iter().map(|&point| point - points[0]);
    let longer = |a: Point, b: Point| if dot(b, b) > dot(a, a) { b } else { a };
    let axis = from_first().fold(Point::ZERO, longer);
    let square = dot(axis, axis);
    square == 0.0
        || from_first().all(|offset| {
            let across = offset - axis * (dot(offset, axis) / square);
            dot(across, across) <= WIDTH_OVER_LENGTH * WIDTH_OVER_LENGTH * square
        })
}

/// Asks for `items[index]` to be brought into the cache. The index may be out of range.
#[inline(always)]
pub(crate) fn prefetch<T>(items: &[T], index: usize) {
    let _address = items.as_ptr().wrapping_add(index);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch reads nothing and never faults, and SSE is part of x86-64.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(_address.cast());
    }
}

/// How one step of descent moves a point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Step {
    /// The factor on the repulsion.
    pub(crate) beta: f32,
    /// The share of the way to the balance of forces that is taken.
    pub(crate) rate: f32,
    /// The share of the last move that is repeated.
    pub(crate) momentum: f32,
    /// The farthest move along any axis, which needs no square root. Positive.
    pub(crate) limit: f32,
}

/// Moves each point towards `anchor + beta * push`, and records the move.
pub(crate) fn advance(
    path: Path,
    step: Step,
    anchors: &[Point],
    pushes: &[Point],
    moves: &mut [Point],
    points: &mut [Point],
) {
    path.run(Advance { step, anchors, pushes, moves, points });
}

struct Advance<'a> {
    step: Step,
    anchors: &'a [Point],
    pushes: &'a [Point],
    moves: &'a mut [Point],
    points: &'a mut [Point],
}

impl Kernel for Advance<'_> {
    type Output = ();

    /// Only the longest axis crosses lanes, so every path keeps to one point a register. Turning
    /// six arrays into axes and back would cost more than the arithmetic.
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let Self { step, anchors, pushes, moves, points } = self;
        let limit = Point::splat(step.limit);
        for ((&anchor, &push), (last, point)) in
            anchors.iter().zip(pushes).zip(moves.iter_mut().zip(points))
        {
            let drift = Point::ZERO + *last * step.momentum;
            let free = drift + (anchor + push * step.beta - *point) * step.rate;
            let [x, y, z, w] = free.abs().to_array();
            let pairs = free.abs().fast_max(Point::from_array([y, x, w, z]));
            let [x, y, z, w] = pairs.to_array();
            let longest = pairs.fast_max(Point::from_array([z, w, x, y])).fast_max(limit);
            let taken = free * (limit / longest);
            (*last, *point) = (Point::ZERO + taken, *point + taken);
        }
    }
}
