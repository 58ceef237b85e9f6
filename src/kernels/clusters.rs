//! The two halves of a k-means iteration.

use super::dispatch::Kernel;
use super::lanes::{GROUP, Lanes, difference, dot_axes, padded, splat_axes};
use super::{Path, Point};

/// Finds each point's nearest centre, the first of equals, and its squared distance.
pub(crate) fn nearest(
    path: Path,
    centres: &[Point],
    points: &[Point],
    labels: &mut [u32],
    distances: &mut [f32],
) {
    path.run(Nearest { centres, points, labels, distances });
}

struct Nearest<'a> {
    centres: &'a [Point],
    points: &'a [Point],
    labels: &'a mut [u32],
    distances: &'a mut [f32],
}

impl Kernel for Nearest<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self) {
        let (groups, rest) = self.points.as_chunks::<GROUP>();
        let (labels, last_labels) = self.labels.as_chunks_mut::<GROUP>();
        let (distances, last_distances) = self.distances.as_chunks_mut::<GROUP>();
        for ((group, labels), distances) in groups.iter().zip(labels).zip(distances) {
            (*labels, *distances) = nearest_in_group::<L>(self.centres, group);
        }
        if !rest.is_empty() {
            let (labels, distances) = nearest_in_group::<L>(self.centres, &padded(rest));
            last_labels.copy_from_slice(&labels[..rest.len()]);
            last_distances.copy_from_slice(&distances[..rest.len()]);
        }
    }
}

#[inline(always)]
fn nearest_in_group<L: Lanes>(
    centres: &[Point],
    group: &[Point; GROUP],
) -> ([u32; GROUP], [f32; GROUP]) {
    // A label rides in a lane as the float with its bits; it is only ever selected.
    let (mut labels, mut distances) = ([0.0; GROUP], [0.0; GROUP]);
    for lane in (0..GROUP).step_by(L::WIDTH) {
        let here = L::load_axes(&group[lane..]);
        let (mut label, mut least) = (L::splat(0.0), L::splat(f32::MAX));
        for (centre, bits) in centres.iter().zip(0..) {
            let away = difference(here, splat_axes(centre));
            let squared = dot_axes(away, away);
            label = squared.if_less(least, L::splat(f32::from_bits(bits)), label);
            least = squared.min(least);
        }
        label.store(&mut labels[lane..]);
        least.store(&mut distances[lane..]);
    }
    (bytemuck::cast(labels), distances)
}

/// Adds each point to its cluster's sum, and counts it.
pub(crate) fn accumulate(path: Path, points: &[Point], labels: &[u32], sums: &mut [(Point, u32)]) {
    path.run(Accumulate { points, labels, sums });
}

struct Accumulate<'a> {
    points: &'a [Point],
    labels: &'a [u32],
    sums: &'a mut [(Point, u32)],
}

impl Kernel for Accumulate<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self) {
        for (&point, &label) in self.points.iter().zip(self.labels) {
            let (sum, count) = &mut self.sums[label as usize];
            *sum += point;
            *count += 1;
        }
    }
}
