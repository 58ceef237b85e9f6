//! k-means++ (Arthur and Vassilvitskii, SODA 2007; the paper's Algorithm 4).
//!
//! It lowers the sum of squared distances from each point to its nearest centre. Centres are drawn with
//! a probability in proportion to that distance, and then moved to their points' mean. A step costs
//! O(n k).

use crate::error::{Error, Result};
use crate::kernels::clusters::{accumulate, nearest};
use crate::kernels::{Path, Point};
use crate::options::Options;
use crate::runtime::{Buffer, Context, Random, buffer, par};
use crate::sparse::{Layout, check_dimension};

/// The most iterations of the public call. They end sooner when the centres stop.
const ITERATIONS: usize = 32;

/// Points grouped round their nearest centres.
#[derive(Clone, Debug, PartialEq)]
pub struct Clustering {
    pub(crate) centres: Buffer<Point>,
    pub(crate) labels: Buffer<u32>,
}

impl Clustering {
    /// The centre of each cluster, in the coordinates of the layout.
    pub fn centres(&self) -> &[[f32; 4]] {
        bytemuck::cast_slice(&self.centres)
    }

    /// The cluster of each point, counted from 0.
    pub fn labels(&self) -> &[u32] {
        &self.labels
    }
}

/// Groups a layout's points into `clusters` clusters, which need not be of equal size.
///
/// Points that coincide share a cluster, so some clusters are empty if there are fewer distinct
/// points than clusters; otherwise none is.
pub fn kmeans(layout: &Layout, clusters: usize, options: &Options) -> Result<Clustering> {
    check_dimension("clusters", clusters)?;
    if clusters == 0 {
        return Err(Error::refusing("clusters", 0, "must be at least 1"));
    }
    options.run(layout.len(), |context| {
        cluster(layout.points(), clusters, ITERATIONS, &mut Random::new(options.seed), context)
    })
}

pub(crate) fn cluster(
    points: &[Point],
    clusters: usize,
    iterations: usize,
    random: &mut Random,
    context: &Context,
) -> Result<Clustering> {
    let mut state =
        Nearest { points, labels: buffer![0; points.len()], distances: buffer![0.0; points.len()] };
    let mut centres = state.seed(clusters, random, context)?;
    let mut sums = state.assign(&centres);
    for _ in 0..iterations {
        context.check()?;
        let mut moved = false;
        for (centre, &(sum, count)) in centres.iter_mut().zip(&sums).filter(|(_, sum)| sum.1 > 0) {
            let mean = sum / count as f32;
            moved |= std::mem::replace(centre, mean) != mean;
        }
        if !moved {
            break;
        }
        sums = state.assign(&centres);
        // An empty cluster starts again from the point that is served worst.
        while let Some(empty) = sums.iter().position(|sum| sum.1 == 0) {
            let Some(farthest) = state.farthest() else { break };
            context.check()?;
            centres[empty] = farthest;
            sums = state.assign(&centres);
        }
    }
    centres.resize(clusters, centres.first().copied().unwrap_or_default());
    Ok(Clustering { centres, labels: state.labels })
}

/// Each point's nearest centre and its squared distance.
struct Nearest<'a> {
    points: &'a [Point],
    labels: Buffer<u32>,
    distances: Buffer<f32>,
}

impl Nearest<'_> {
    /// Draws distinct centres, each with a chance that grows as its squared distance from the rest.
    fn seed(
        &mut self,
        clusters: usize,
        random: &mut Random,
        context: &Context,
    ) -> Result<Buffer<Point>> {
        let mut centres = Buffer::new();
        let mut least = buffer![f32::MAX; self.points.len()];
        let mut next = self.points.get(random.below(self.points.len())).copied();
        while let Some(centre) = next {
            centres.push(centre);
            if centres.len() == clusters {
                break;
            }
            context.check()?;
            self.for_each_chunk(&[centre], |_, _| ());
            let mut total = 0.0;
            for (least, &distance) in least.iter_mut().zip(&self.distances) {
                *least = least.min(distance);
                total += f64::from(*least);
            }
            let mut left = random.fraction() * total;
            let drawn = least.iter().position(|&distance| {
                left -= f64::from(distance);
                left < 0.0
            });
            next = drawn.or_else(|| least.iter().rposition(|&d| d > 0.0)).map(|at| self.points[at]);
        }
        Ok(centres)
    }

    /// Assigns the points to `centres`, and returns each cluster's sum and size.
    fn assign(&mut self, centres: &[Point]) -> Buffer<(Point, u32)> {
        let partial = self.for_each_chunk(centres, |points, labels| {
            let mut sums = buffer![(Point::ZERO, 0); centres.len()];
            accumulate(Path::chosen(), points, labels, &mut sums);
            sums
        });
        let total = partial.into_iter().reduce(|mut total, sums| {
            total.iter_mut().zip(sums).for_each(|(a, b)| *a = (a.0 + b.0, a.1 + b.1));
            total
        });
        total.unwrap_or_default()
    }

    fn for_each_chunk<R: Send>(
        &mut self,
        centres: &[Point],
        then: impl Fn(&[Point], &[u32]) -> R + Sync,
    ) -> Buffer<R> {
        let chunk = par::ROWS_PER_TASK.max(centres.len());
        let outputs = self.labels.chunks_mut(chunk).zip(self.distances.chunks_mut(chunk));
        par::map(
            self.points.chunks(chunk).zip(outputs).collect(),
            |(points, (labels, distances))| {
                nearest(Path::chosen(), centres, points, labels, distances);
                then(points, labels)
            },
        )
    }

    /// The point farthest from its centre, unless every point lies on one.
    fn farthest(&self) -> Option<Point> {
        let (&distance, &point) =
            self.distances.iter().zip(self.points).max_by(|a, b| a.0.total_cmp(b.0))?;
        (distance > 0.0).then_some(point)
    }
}
