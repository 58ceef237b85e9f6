//! The multilevel layout (the paper's Algorithm 2, after Walshaw, J. Graph Algorithms Appl. 7, 2003).
//!
//! The graph is coarsened to a few vertices, which are placed at random. On each finer level a vertex
//! starts at its coarse vertex's point. Small levels then descend on the energy of `descent.rs`, and
//! large ones are only smoothed by their springs. With forces on levels of O(sqrt n) vertices, the time
//! is linear in the edges.

use super::charge_tree::Bounds;
use super::descent::descend;
use super::{LayoutSettings, Level};
use crate::coarsen::{CoarseLevel, coarse_levels};
use crate::error::Result;
use crate::kernels::Point;
use crate::runtime::{Buffer, Context, Random, buffer, par, phase};

/// A level of this many vertices unfolds from a random start.
const COARSEST: usize = 12;
/// Forces always act on levels this small.
const MIN_FORCE_LEVEL: f32 = 32.0;
/// The random displacement that parts merged vertices, in spring lengths.
const JITTER: f32 = 0.05;
/// The share of the way to its anchor that a smoothing sweep moves a vertex.
const SMOOTHING: f32 = 0.8;

/// A point for each vertex of a connected graph or hypergraph.
pub(crate) fn lay_out_connected<L: Level>(
    finest: &L,
    settings: &LayoutSettings,
    mut random: Random,
    context: &Context,
) -> Result<Buffer<Point>> {
    let levels = levels_for_layout(finest, settings, &mut random);
    lay_out_levels(finest, &levels, settings, random, context)
}

/// The coarse levels that a layout unfolds from.
pub(crate) fn levels_for_layout<L: Level>(
    finest: &L,
    settings: &LayoutSettings,
    random: &mut Random,
) -> Buffer<CoarseLevel<L>> {
    let size = |level: &L| level.weights().len();
    coarse_levels(finest, size, COARSEST, |level| {
        if size(level) > settings.clump_above { level.clump(random) } else { level.coarsen(random) }
    })
}

/// [`lay_out_connected`], for a caller who has a further use for the `levels`.
pub(crate) fn lay_out_levels<L: Level>(
    finest: &L,
    mut levels: &[CoarseLevel<L>],
    settings: &LayoutSettings,
    mut random: Random,
    context: &Context,
) -> Result<Buffer<Point>> {
    let _phase = phase("smoothing");
    let size = |level: &L| level.weights().len();
    if size(finest) <= 2 {
        return Ok((0..size(finest))
            .map(|at| Point::from_array([at as f32, 0.0, 0.0, 0.0]))
            .collect());
    }
    let largest_forced =
        (settings.force_levels * (size(finest) as f32).sqrt()).max(MIN_FORCE_LEVEL);
    let all_levels: usize = levels.iter().map(|level| level.labels.len()).sum();
    let coarsest = levels.last().map_or(finest, |level| &level.graph);
    let mut points: Buffer<Point> = (0..size(coarsest)).map(|_| random.in_cube().into()).collect();
    if points.len() > 1 {
        descend(coarsest, &mut points, settings, context)?;
    }
    while let Some(CoarseLevel { labels, .. }) = levels.split_off_last() {
        let level = levels.last().map_or(finest, |level| &level.graph);
        let collapsed = points.len() < 3;
        points = par::tabulate(labels.len(), |vertex| points[labels[vertex] as usize]);
        if size(level) as f32 <= largest_forced || collapsed {
            points
                .iter_mut()
                .for_each(|point| *point += Point::from_array(random.in_cube()) * JITTER);
            descend(level, &mut points, settings, context)?;
        } else {
            context.check()?;
            smooth(level, &mut points, settings.sweeps);
        }
        context.advance(settings.share * size(level) as f64 / all_levels as f64);
    }
    Ok(points)
}

/// Moves each vertex most of the way to its anchor: the springs alone.
fn smooth(level: &impl Level, points: &mut [Point], sweeps: usize) {
    let mut anchors = par::zeros(points.len());
    for _ in 0..sweeps {
        level.anchors(points, &mut anchors);
        par::map_chunks(points, par::ROWS_PER_TASK, |start, points| {
            for (point, &anchor) in points.iter_mut().zip(&anchors[start..]) {
                *point += (anchor - *point) * SMOOTHING;
            }
        });
    }
}

/// A point for each vertex. The energy has no minimum unless the graph is connected, so each
/// component is laid out alone, and then they are set side by side.
pub(crate) fn lay_out_components<L: Level>(
    whole: &L,
    settings: &LayoutSettings,
    random: Random,
    context: &Context,
) -> Result<Buffer<Point>> {
    let components = whole.components();
    if components.count <= 1 {
        return lay_out_connected(whole, settings, random, context);
    }
    let members = components.members();
    let mut local = components.labels;
    for members in members.iter() {
        members.iter().zip(0..).for_each(|(&vertex, place)| local[vertex as usize] = place);
    }
    let layouts = par::map((0..members.len()).collect(), |component| match &members[component] {
        [_] => Ok(buffer![Point::ZERO]),
        members => {
            let random = random.branch(component as u64);
            let share = settings.share * members.len() as f64 / local.len() as f64;
            lay_out_connected(
                &whole.component(members, &local),
                &LayoutSettings { share, ..*settings },
                random,
                context,
            )
        }
    });
    let mut layouts = layouts.into_iter().collect::<Result<Buffer<_>>>()?;
    shelve(&mut layouts);
    let mut points = buffer![Point::ZERO; local.len()];
    for (&vertex, &point) in members.items.iter().zip(layouts.iter().flatten()) {
        points[vertex as usize] = point;
    }
    Ok(points)
}

/// Scales each component into a cube whose face grows with its vertices, and sets the cubes in rows
/// that fill a square, the largest first and at the origin, where floats are finest.
fn shelve(layouts: &mut [Buffer<Point>]) {
    const CELL_OVER_CUBE: f32 = 1.25;
    let cell = |vertices: usize| CELL_OVER_CUBE * (vertices as f32).sqrt();
    let width = cell(layouts.iter().map(Buffer::len).sum());
    let mut by_size: Buffer<&mut Buffer<Point>> = layouts.iter_mut().collect();
    by_size.sort_by_key(|points| std::cmp::Reverse(points.len()));
    let largest = cell(by_size[0].len());
    let (mut x, mut y, mut row_height) = (0.0, 0.0, largest);
    for points in by_size {
        let (side, bounds) = (cell(points.len()), Bounds::of(points));
        if x + side > width && x > 0.0 {
            (x, y, row_height) = (0.0, y + row_height, side);
        }
        let place =
            Point::from_array([x + (side - largest) / 2.0, y + (side - largest) / 2.0, 0.0, 0.0]);
        let scale = side / CELL_OVER_CUBE / bounds.longest_side().max(f32::EPSILON);
        points.iter_mut().for_each(|point| *point = (*point - bounds.centre()) * scale + place);
        x += side;
    }
}
