//! The partitioning of Fagginger Auer and Bisseling, "A Geometric Approach to Matrix Ordering".
//!
//! The parts are the clusters that k-means++ finds in the layout, at O(n k) for each iteration.
//! They are not balanced. Kernighan-Lin passes, if the caller asks for any, are rounds of
//! `local_search`.

use super::kway::KWayPartition;
use super::local_search::refine;
use crate::error::Result;
use crate::kernels::Point;
use crate::layout::kmeans;
use crate::options::Options;
use crate::partition::presets::{SearchLimits, effort_of};
use crate::partition::shares::Shares;
use crate::runtime::{Buffer, Context, Random};
use crate::sparse::{Hypergraph, Netlist};

/// The most iterations of k-means. Later ones move few vertices.
const ITERATIONS: usize = 32;

/// The part of each vertex. Nothing evens the parts out, but no pass takes one past its limit.
pub(super) fn partition_points(
    hypergraph: &Hypergraph,
    points: &[Point],
    shares: &Shares,
    options: &Options,
    context: &Context,
) -> Result<Buffer<u32>> {
    let (parts, mut random) = (shares.parts, Random::new(options.seed));
    let part_of = kmeans::cluster(points, parts, ITERATIONS, &mut random, context)?.labels;
    let rounds = options.kernighan_lin_passes as usize;
    if rounds == 0 {
        return Ok(part_of);
    }
    let netlist = Netlist::new(hypergraph);
    let limits: Buffer<i64> = (0..parts).map(|part| shares.limit(part) as i64).collect();
    let mut kway = KWayPartition::new(&netlist, part_of, &limits, options.objective);
    // A part that starts too heavy may trade vertices, so long as it grows no heavier.
    kway.room.iter_mut().for_each(|room| *room = (*room).max(0));
    let passes = SearchLimits { rounds, ..effort_of(options.preset).hypergraph.searches };
    refine(&mut kway, passes, &mut random, context)?;
    Ok(kway.part_of)
}
