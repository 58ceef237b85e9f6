//! A point for every vertex of a distributed graph, and its cluster in the coarsest graph.
//!
//! The graph is coarsened in place until one rank can hold it. That rank lays it out. On the way
//! back, a vertex starts at its cluster's point and is smoothed by the springs alone, as on the fine
//! levels of a serial layout, with one exchange of ghosts for each sweep.

use super::blocks::FIRST_NAME;
use super::call::Call;
use super::clusters::{Limits, cluster};
use super::contraction::{Projection, contract};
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
/// The share of the way to its anchor that a sweep moves a vertex.
const SMOOTHING: f32 = 0.8;

/// Both arrays have items for the ghosts too.
pub(super) struct Embedding {
    pub(super) points: Buffer<Point>,
    pub(super) clusters: Buffer<u32>,
    pub(super) cluster_count: u64,
}

/// Embeds a graph that is to be cut into about so many `parts`.
pub(super) fn embed(call: &Call<'_>, finest: &Shard, parts: u64) -> Result<Embedding> {
    let team = call.team;
    let mut hierarchy = coarsen(call, finest, parts)?;
    let coarsest = hierarchy.last().map_or(finest, |level| &level.0);
    let cluster_count = coarsest.blocks.total();
    let names: Buffer<u64> = (0..coarsest.known()).map(|vertex| coarsest.name(vertex)).collect();
    let mut clusters: Buffer<u32> = names.iter().map(|name| (name - FIRST_NAME) as u32).collect();

    let (gathered, back) = contract(team, coarsest, (names, coarsest.blocks.all()), &[], |_| 0)?;
    let (graph, _) = gathered.into_graph();
    let shrinkage = (finest.blocks.total() as f32 / cluster_count as f32).min(MOST_SHRINKAGE);
    let force_levels = call.top.layout.force_levels * shrinkage.sqrt();
    let settings = LayoutSettings { force_levels, ..call.top.layout };
    let random = call.random.branch(0);
    let points = call.locally(graph.adjacency.items.len(), 0.0, |context| {
        lay_out_components(&graph, &settings, random, context)
    })?;
    drop(graph);

    let mut points = coarsest.with_ghosts(team, back.project(team, &points)?)?;
    while let Some((_, back)) = hierarchy.pop() {
        let shard = hierarchy.last().map_or(finest, |level| &level.0);
        clusters = back.project(team, &clusters)?;
        points = shard.with_ghosts(team, back.project(team, &points)?)?;
        for _ in 0..SWEEPS {
            call.locally(shard.size(), 0.0, |_| {
                smooth(shard, &mut points);
                Ok(())
            })?;
            shard.update_ghosts(team, &mut points)?;
        }
    }
    clusters.truncate(finest.len());
    Ok(Embedding { points, clusters: finest.with_ghosts(team, clusters)?, cluster_count })
}

/// Ever coarser graphs, each with the way back to the one before it.
fn coarsen(call: &Call<'_>, finest: &Shard, parts: u64) -> Result<Buffer<(Shard, Projection)>> {
    let (team, mut hierarchy) = (call.team, Buffer::<(Shard, Projection)>::new());
    // A level that keeps three quarters of its vertices has stalled. The next one then has no limits.
    let mut stalls = 0;
    while stalls < 2 {
        let fine = hierarchy.last().map_or(finest, |level| &level.0);
        let mut totals = [fine.size() as u64, fine.weights.iter().sum()];
        team.sum(&mut totals)?;
        let ([size, weight], vertices) = (totals, fine.blocks.total());
        if size <= COARSEST_SIZE.max(SIZE_PER_PART * parts) {
            break;
        }
        let degree = (HUB_OVER_MEAN * size / vertices) as usize;
        let limits = Limits { degree, weight: weight.div_ceil(CLUSTERS_PER_PART * parts) };
        let salt = call.random.branch(size).bits();
        let (blocks, labels) = cluster(call, fine, (stalls == 0).then_some(limits), salt)?;
        stalls = if 4 * blocks.total() > 3 * vertices { stalls + 1 } else { 0 };
        let owner = |label| blocks.owner(label);
        let (merged, back) = contract(team, fine, (labels, blocks.all()), &[], owner)?;
        let edges = (merged.adjacency, merged.costs);
        hierarchy.push((Shard::new(team, blocks, edges, merged.weights, merged.ghosts)?, back));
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
