//! The paper's plane rule (Algorithm 7).

use super::Side;
use crate::error::Result;
use crate::kernels::{Point, dot};
use crate::layout::kmeans::cluster;
use crate::runtime::{Context, Random};
use crate::sparse::{Graph, NONE};

/// Iterations of k-means for one plane. More bring it nearer the principal axis, at a pass each.
const ITERATIONS: usize = 8;
/// The centres come from at most this many points, evenly spaced through the part.
const SAMPLE: usize = 2048;

/// Splits the points between two k-means centres. Of each edge that crosses the plane midway between
/// them, the end nearer to it joins the separator, and takes its mate along.
///
/// `mates` is empty, or pairs vertices along edges, with [`NONE`] for the unpaired.
pub(crate) fn plane_rule(
    graph: &Graph,
    points: &[Point],
    mates: &[u32],
    random: &mut Random,
    context: &Context,
) -> Result<Vec<Side>> {
    let sample: Vec<Point> =
        points.iter().step_by(points.len().div_ceil(SAMPLE)).copied().collect();
    let centres = cluster(&sample, 2, ITERATIONS, random, context)?.centres;
    let (normal, middle) = (centres[1] - centres[0], (centres[0] + centres[1]) * 0.5);
    let heights: Vec<f32> = points.iter().map(|&point| dot(point - middle, normal)).collect();
    let mut sides: Vec<Side> =
        heights.iter().map(|&h| if h <= 0.0 { Side::Left } else { Side::Right }).collect();
    for vertex in 0..graph.len() {
        if sides[vertex] != Side::Left {
            continue;
        }
        for &neighbour in graph.neighbours(vertex) {
            let neighbour = neighbour as usize;
            if sides[neighbour] != Side::Right {
                continue;
            }
            let nearer = if -heights[vertex] <= heights[neighbour] { vertex } else { neighbour };
            sides[nearer] = Side::Separator;
            if let Some(&mate) = mates.get(nearer).filter(|&&mate| mate != NONE) {
                sides[mate as usize] = Side::Separator;
            }
            if sides[vertex] == Side::Separator {
                break;
            }
        }
    }
    Ok(sides)
}
