//! The paper's plane rule (Algorithm 7).
//!
//! It takes a fixed number of k-means steps on a sample, and one pass over the edges.

use super::domain::Side;
use crate::error::Result;
use crate::kernels::{Point, dot};
use crate::layout::kmeans::cluster;
use crate::runtime::{Buffer, Context, Random, poll_at};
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
) -> Result<Buffer<Side>> {
    let sample: Buffer<Point> =
        points.iter().step_by(points.len().div_ceil(SAMPLE)).copied().collect();
    let centres = cluster(&sample, 2, ITERATIONS, random, context)?.centres;
    let (normal, middle) = (centres[1] - centres[0], (centres[0] + centres[1]) * 0.5);
    let heights: Buffer<f32> = points.iter().map(|&point| dot(point - middle, normal)).collect();
    let mut sides: Buffer<Side> =
        heights.iter().map(|&h| if h <= 0.0 { Side::Left } else { Side::Right }).collect();
    for vertex in 0..graph.len() {
        poll_at(vertex);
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sparse::Lists;

    fn graph(len: usize, mut edges: Vec<(u32, u32)>) -> Graph {
        edges.extend(edges.clone().into_iter().map(|(from, to)| (to, from)));
        edges.retain(|(from, to)| from != to);
        edges.sort_unstable();
        edges.dedup();
        Graph::unweighted(Lists::group(len, edges.into_iter()))
    }

    fn split(graph: &Graph, points: &[Point], mates: &[u32]) -> Buffer<Side> {
        plane_rule(graph, points, mates, &mut Random::new(1), &Context::new(None)).unwrap()
    }

    #[test]
    fn no_edge_crosses_the_separator_and_mates_stay_together() {
        let mut random = Random::new(7);
        for len in (1..60).chain([3 * SAMPLE]) {
            let paired = len as u32 / 3 * 2;
            let mates: Vec<u32> =
                (0..len as u32).map(|v| if v < paired { v ^ 1 } else { NONE }).collect();
            let mut edges: Vec<_> = (0..paired).map(|vertex| (vertex, vertex ^ 1)).collect();
            edges.extend((0..len).map(|_| (random.below(len) as u32, random.below(len) as u32)));
            let graph = graph(len, edges);
            let points: Vec<Point> = (0..len).map(|_| random.in_cube().into()).collect();
            for mates in [&mates[..], &[]] {
                let sides = split(&graph, &points, mates);
                for vertex in (0..len).filter(|&vertex| sides[vertex] == Side::Left) {
                    assert!(
                        graph.neighbours(vertex).iter().all(|&u| sides[u as usize] != Side::Right)
                    );
                }
                let mut pairs = sides.iter().zip(mates).filter(|(_, mate)| **mate != NONE);
                assert!(pairs.all(|(&side, &mate)| side == sides[mate as usize]));
            }
        }
    }

    #[test]
    fn the_end_nearer_to_the_plane_is_cut() {
        let path = graph(6, (1..6).map(|vertex| (vertex - 1, vertex)).collect());
        for (places, nearer) in
            [([0.0, 1.0, 9.0, 20.0, 21.0, 22.0], 2), ([0.0, 1.0, 2.0, 13.0, 21.0, 22.0], 3)]
        {
            let sides = split(&path, &places.map(Point::splat), &[]);
            let cut: Vec<usize> = (0..6).filter(|&at| sides[at] == Side::Separator).collect();
            assert_eq!(cut, [nearer]);
            assert_eq!(sides[0], sides[5].opposite());
        }
    }

    #[test]
    fn coincident_points_are_not_split() {
        let path = graph(3, vec![(0, 1), (1, 2)]);
        assert_eq!(split(&path, &[Point::ONE; 3], &[]), [Side::Left; 3]);
    }
}
