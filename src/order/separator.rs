//! One vertex separator, for callers that do their own recursion.

use crate::coarsen::Compressed;
use crate::dissection::{Rule, Strategy};
use crate::error::{Result, check_length};
use crate::layout::lay_out_connected;
use crate::options::Options;
use crate::order::cholesky::bounded;
use crate::runtime::{Buffer, Context, Random, buffer};
use crate::separator::{
    Domain, SeparatorEffort, Side, SplitWorkspace, dense_or_pinned, plane_rule, refined_separator,
};
use crate::sparse::{Graph, Matrix, places_in};

/// A component with up to this share of the weight is not cut. More gives smaller separators, and
/// less even sides.
const WHOLE_SHARE: f64 = 0.6;
/// A side with less than this share of the weight is a sliver.
const SLIVER: f32 = 0.1;

/// The side of each row, such that no entry of A + A' joins the left to the right. Dense rows go
/// into the separator. It reads the preset, the seed and the vertex weights.
pub(crate) fn find_separator(matrix: &Matrix<'_>, options: &Options) -> Result<Buffer<Side>> {
    matrix.check_square("a separator")?;
    let (len, strategy) = (matrix.rows(), Strategy::of(options)?);
    options.run(matrix.work(), |context| {
        let weights = match &options.vertex_weights {
            Some(weights) => check_length("vertex_weights", weights.len(), len, "rows")
                .map(|()| bounded(weights))?,
            None => Buffer::new(),
        };
        let (compressed, graph) = Compressed::new(&matrix.symmetrised(), &weights, len, true);
        let dense = dense_or_pinned(&graph, &[]);
        let sides = if !dense.is_empty() {
            let others: Buffer<u32> =
                (0..graph.len() as u32).filter(|&v| !dense[v as usize]).collect();
            let mut sides = buffer![Side::Separator; graph.len()];
            let found = share_out(&induced(&graph, &others), &strategy, context)?;
            others.iter().zip(found).for_each(|(&vertex, side)| sides[vertex as usize] = side);
            sides
        } else if compressed.is_connected {
            cut(&graph, &strategy, context)?
        } else {
            share_out(&graph, &strategy, context)?
        };
        let mut side_of_row = buffer![Side::Separator; len];
        for (vertex, &side) in sides.iter().enumerate() {
            compressed.rows_of(vertex).for_each(|row| side_of_row[row as usize] = side);
        }
        Ok(side_of_row)
    })
}

fn induced(graph: &Graph, members: &[u32]) -> Graph {
    graph.subgraph(members, &places_in(members, graph.len()))
}

/// Splits a connected graph. One that has no two sides, such as a clique, is all separator.
fn cut(graph: &Graph, strategy: &Strategy, context: &Context) -> Result<Buffer<Side>> {
    let uncut = || buffer![Side::Separator; graph.len()];
    if graph.len() < 3 {
        return Ok(uncut());
    }
    let mut random = Random::new(strategy.seed);
    let points = lay_out_connected(graph, &strategy.layout, random.branch(0), context)?;
    let Rule::Refined { major, .. } = strategy.rule else {
        return plane_rule(graph, &points, &[], &mut random, context);
    };
    let no_halo = buffer![0; graph.len()];
    let (domain, mut work) = (Domain::new(graph, &no_halo), SplitWorkspace::default());
    let mut find =
        |effort| refined_separator(&domain, &points, &effort, &mut random, &mut work, context);
    let mut found = find(SeparatorEffort { coarse_stakes: 0.0, ..major })?;
    // On a graph with hubs the coarse levels find a sliver, which is of no use to such a caller.
    if found.lighter_share() < SLIVER {
        let plane = find(major)?;
        found = if plane.lighter_share() > found.lighter_share() { plane } else { found };
    }
    Ok(if found.cost(&domain).is_finite() { found.sides } else { uncut() })
}

/// Gives components to the lighter side, the heaviest first, and cuts that one if it is too heavy.
fn share_out(graph: &Graph, strategy: &Strategy, context: &Context) -> Result<Buffer<Side>> {
    let members = graph.components().members();
    let weight = |vertex: &u32| u64::from(graph.weights[*vertex as usize]);
    let mut components: Buffer<(u64, usize)> =
        members.iter().map(|vertices| vertices.iter().map(weight).sum()).zip(0..).collect();
    components.sort_unstable();
    let total: u64 = components.iter().map(|component| component.0).sum();

    let (mut sides, mut loads) = (buffer![Side::Left; graph.len()], [0; 3]);
    for &(own, component) in components.iter().rev() {
        let vertices = &members[component];
        let mut place = |vertex: &u32, side: Side, loads: &mut [u64; 3]| {
            sides[*vertex as usize] = side;
            loads[side as usize] += weight(vertex);
        };
        if own as f64 > WHOLE_SHARE * total as f64 {
            let found = cut(&induced(graph, vertices), strategy, context)?;
            let is_cut = found.contains(&Side::Left) && found.contains(&Side::Right);
            for (vertex, &side) in vertices.iter().zip(&found) {
                place(vertex, if is_cut { side } else { Side::Left }, &mut loads);
            }
        } else {
            let side = if loads[1] < loads[0] { Side::Right } else { Side::Left };
            vertices.iter().for_each(|vertex| place(vertex, side, &mut loads));
        }
    }
    Ok(sides)
}
