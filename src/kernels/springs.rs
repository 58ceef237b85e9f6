//! Net centres and spring forces.
//!
//! Both are means over lists. A net's centre is the mean of its pins. The springs on a vertex add
//! up to `stiffness * (anchor - x)`, where the anchor is the cost-weighted mean of its nets' centres
//! or, in a graph, of its neighbours.

use super::dispatch::Kernel;
use super::lanes::Lanes;
use super::{Path, Point};

/// Sets `means[i]` to the mean of the points that `items[offsets[i]..offsets[i + 1]]` lists, or to
/// zero if there are none. `costs` is empty, or holds a weight for each item.
pub(crate) fn means(
    path: Path,
    offsets: &[usize],
    items: &[u32],
    costs: &[f32],
    points: &[Point],
    means: &mut [Point],
) {
    path.run(Means { offsets, items, costs, points, means });
}

struct Means<'a> {
    offsets: &'a [usize],
    items: &'a [u32],
    costs: &'a [f32],
    points: &'a [Point],
    means: &'a mut [Point],
}

impl Kernel for Means<'_> {
    type Output = ();

    /// Lists differ in length and their points are scattered, so every path keeps to one point a
    /// register.
    #[inline(always)]
    fn run<L: Lanes>(self) {
        for (ends, mean) in self.offsets.windows(2).zip(self.means) {
            let items = &self.items[ends[0]..ends[1]];
            let (mut sum, mut total) = (Point::ZERO, 0.0);
            if self.costs.is_empty() {
                for &item in items {
                    sum += self.points[item as usize];
                }
                total = items.len() as u32 as f32;
            } else {
                for (&item, &cost) in items.iter().zip(&self.costs[ends[0]..ends[1]]) {
                    sum += self.points[item as usize] * cost;
                    total += cost;
                }
            }
            *mean = sum / Point::splat(total).fast_max(Point::splat(f32::MIN_POSITIVE));
        }
    }
}
