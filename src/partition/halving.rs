//! What the recursive bisections of graphs and of hypergraphs have in common.

use std::ops::Range;

use crate::error::Result;
use crate::kernels::{Point, dot};
use crate::options::Options;
use crate::runtime::{Buffer, Random, buffer, par};
use crate::sparse::Layout;

/// On a coarse level, a half may exceed its limit by this many mean vertex weights. Tight limits
/// there would rule out good cuts that finer levels can balance at no cost.
pub(super) const COARSE_SLACK: f64 = 0.5;
/// Within a Fiduccia-Mattheyses pass, a half may exceed its limit by this many mean vertex weights.
/// That lets a full half swap vertices; much more would waste moves on hubs that never fit.
pub(super) const OVERSHOOT: u32 = 4;

/// The caller's points, unless they all coincide and so say nothing.
pub(super) fn given_points(options: &Options) -> Option<&[Point]> {
    let points = options.layout.as_deref().map(Layout::points)?;
    points.iter().any(|&point| point != points[0]).then_some(points)
}

/// The vertices in the order in which a plane of random direction sweeps over them.
pub(super) fn across_plane(
    points: &[Point],
    random: &mut Random,
) -> impl Iterator<Item = usize> + use<> {
    let normal = Point::from_array(random.in_cube());
    let mut order: Buffer<(f32, usize)> =
        points.iter().map(|&point| dot(point, normal)).zip(0..).collect();
    order.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    order.into_iter().map(|(_, vertex)| vertex)
}

/// The parts that each half of a bisection is divided into. They are consecutive, so parts with near
/// numbers lie near each other.
pub(super) fn halves_of(parts: &Range<usize>) -> [Range<usize>; 2] {
    let middle = parts.start + parts.len() / 2;
    [parts.start..middle, middle..parts.end]
}

/// The part of each vertex, from `divide(half, members)`, which gives those of one half's vertices.
/// The two halves run in parallel.
pub(super) fn divide_halves(
    is_in_second: &[bool],
    divide: impl Fn(usize, &[u32]) -> Result<Buffer<u32>> + Sync,
) -> Result<Buffer<u32>> {
    let divide_half = |half: usize| {
        let is_member = |&vertex: &u32| usize::from(is_in_second[vertex as usize]) == half;
        let members: Buffer<u32> = (0..is_in_second.len() as u32).filter(is_member).collect();
        divide(half, &members).map(|parts| (members, parts))
    };
    let (first, second) = par::join(|| divide_half(0), || divide_half(1));
    let mut part_of = buffer![0; is_in_second.len()];
    for (members, parts) in [first?, second?] {
        debug_assert_eq!(members.len(), parts.len());
        members.iter().zip(parts).for_each(|(&vertex, part)| part_of[vertex as usize] = part);
    }
    Ok(part_of)
}
