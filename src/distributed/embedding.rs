//! A point for every vertex of a distributed graph, and its cluster in the coarsest graph.
//!
//! The graph is coarsened in place until one rank can hold it. That rank lays it out. On the way
//! back, a vertex starts at its cluster's point and is smoothed by the springs alone, as on the fine
//! levels of a serial layout, with one exchange of ghosts for each sweep.

use super::blocks::FIRST_NAME;
use super::call::Call;
use super::cells::grow_cells;
use super::clusters::{ClusterLimits, cluster};
use super::contraction::{Projection, contract};
use super::gather::Gathered;
use super::shard::Shard;
use crate::error::Result;
use crate::kernels::Point;
use crate::layout::{LayoutSettings, lay_out_components, means};
use crate::runtime::{Buffer, par};

/// The vertices and entries of the coarsest graph: this many, or more if that leaves each of the last
/// parts fewer than the second number. More give better coarse cuts, in more serial time.
const COARSEST_SIZE: u64 = 1 << 17;
const SIZE_PER_PART: u64 = 2048;
/// A hub has more than this many times the mean degree.
const HUB_OVER_MEAN: u64 = 8;
/// A cluster stops growing at this share of one of the last parts, which keeps those divisible.
const CLUSTERS_PER_PART: u64 = 32;
/// Forces act on as many vertices as in a serial layout of a graph at most this many times the
/// coarsest. They act on one rank, so more would hold up the others.
const MOST_SHRINKAGE: f32 = 64.0;
/// Spring sweeps on each level. These levels shrink faster than a serial layout's, so they get more.
const SWEEPS: usize = 4;
/// The finest level gets fewer: a sweep there costs most, and more do not give smaller separators.
const FINEST_SWEEPS: usize = 2;
/// The share of the way to its anchor that a sweep moves a vertex.
const SMOOTHING: f32 = 0.8;

pub(super) struct Embedding {
    /// With items for the ghosts.
    pub(super) points: Buffer<Point>,
    pub(super) coarsest: Shard,
    /// For each own vertex, the number of the vertex of the coarsest graph that it went into.
    pub(super) clusters: Buffer<u32>,
}

/// Embeds a graph that is to be cut into about so many `parts`.
pub(super) fn embed(call: &Call<'_>, finest: &Shard, parts: u64) -> Result<Embedding> {
    let team = call.team;
    let mut hierarchy = coarsen(call, finest, parts)?;
    let (coarsest, mut back) = hierarchy.pop().expect("the cells make a level");
    let number = |vertex: usize| (coarsest.name(vertex) - FIRST_NAME) as u32;
    let mut clusters: Buffer<u32> = (0..coarsest.len()).map(number).collect();

    let all = coarsest.weights.iter().enumerate().map(|(vertex, &weight)| (0, vertex, [weight, 0]));
    let gathered = Gathered::new(team, &coarsest, all)?;
    let shrinkage = finest.blocks.total() as f32 / coarsest.blocks.total() as f32;
    let force_levels = call.top.layout.force_levels * shrinkage.min(MOST_SHRINKAGE).sqrt();
    let settings = LayoutSettings { force_levels, ..call.top.layout };
    let (graph, random) = (&gathered.graph, call.random.branch(0));
    let points = call.locally(graph.adjacency.items.len(), 0.0, |context| {
        lay_out_components(graph, &settings, random, context)
    })?;
    let mut points = gathered.answer(team, points)?;

    loop {
        let finer = hierarchy.pop();
        let (shard, sweeps) = finer.as_ref().map_or((finest, FINEST_SWEEPS), |it| (&it.0, SWEEPS));
        clusters = back.project(team, &clusters)?.collect();
        points = shard.with_ghosts(team, back.project(team, &points)?)?;
        for _ in 0..sweeps {
            call.locally(shard.size(), 0.0, |_| {
                smooth(shard, &mut points);
                Ok(())
            })?;
            shard.update_ghosts(team, &mut points)?;
        }
        let Some(finer) = finer else { return Ok(Embedding { points, coarsest, clusters }) };
        back = finer.1;
    }
}

/// One or more ever coarser graphs, each with the way back to the one before it.
fn coarsen(call: &Call<'_>, finest: &Shard, parts: u64) -> Result<Buffer<(Shard, Projection)>> {
    let (team, mut hierarchy) = (call.team, Buffer::<(Shard, Projection)>::new());
    // A matching that keeps three quarters of the vertices has stalled. The next then has no limits.
    let (mut stalls, mut total_weight) = (0, None);
    while stalls < 2 {
        let fine = hierarchy.last().map_or(finest, |level| &level.0);
        let mut totals = [fine.size() as u64, fine.weights.iter().sum()];
        team.sum(&mut totals)?;
        let ([size, weight], vertices) = (totals, fine.blocks.total());
        debug_assert_eq!(
            *total_weight.get_or_insert(weight),
            weight,
            "contraction keeps the weight"
        );
        let degree = (HUB_OVER_MEAN * size / vertices) as usize;
        let limits = ClusterLimits { degree, weight: weight.div_ceil(CLUSTERS_PER_PART * parts) };
        let salt = call.random.branch(size).bits();
        let clusters = if hierarchy.is_empty() {
            grow_cells(call, fine, limits, salt)?
        } else if size > COARSEST_SIZE.max(SIZE_PER_PART * parts) {
            let clusters = cluster(call, fine, (stalls == 0).then_some(limits), salt)?;
            stalls = if 4 * clusters.0.total() > 3 * vertices { stalls + 1 } else { 0 };
            clusters
        } else {
            break;
        };
        hierarchy.push(contract(team, fine, clusters)?);
    }
    Ok(hierarchy)
}

/// Moves each own vertex that has neighbours most of the way to their mean.
fn smooth(shard: &Shard, points: &mut [Point]) {
    let mut anchors = Buffer::zeroed(shard.len());
    means(&shard.adjacency, &shard.costs, points, &mut anchors);
    par::map_chunks(&mut points[..shard.len()], par::ROWS_PER_TASK, |start, points| {
        for (point, vertex) in points.iter_mut().zip(start..) {
            if !shard.adjacency.span(vertex).is_empty() {
                *point += (anchors[vertex] - *point) * SMOOTHING;
            }
        }
    });
}
