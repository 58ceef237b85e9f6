//! The communication volume as the objective.
//!
//! It is the connectivity of a hypergraph with a net for each vertex and its neighbours. The levels
//! minimise a cut that stands in for it, and single moves on that hypergraph finish.

use super::assignment::{Assignment, Loads};
use super::input::WeightedGraph;
use super::level::Level;
use super::rules::{Explorer, Rules};
use crate::options::Objective;
use crate::partition::spread::{Affinities, Spread};
use crate::runtime::{Buffer, Pace, Random};
use crate::sparse::{Hypergraph, Lists, Netlist};

/// Sweeps stop once one takes less than this share of what the first did.
const LEAST_PROGRESS: f64 = 0.02;

/// The graph with edge costs under which a vertex pays its size once if all of its edges are cut. A
/// hub's edges are then cheap, as it is sent to most parts anyway.
pub(super) fn stand_in(graph: &WeightedGraph) -> Level {
    let mut level = graph.level.clone();
    let lists = &level.graph.adjacency;
    let share =
        |vertex: usize| (graph.size(vertex) as f32).max(0.01) / lists.span(vertex).len() as f32;
    let shares: Buffer<f32> = (0..lists.len()).map(share).collect();
    let costs = lists
        .iter()
        .zip(&shares)
        .flat_map(|(others, own)| others.iter().map(|&other| *own + shares[other as usize]));
    level.graph.costs = costs.collect();
    level
}

/// Makes the moves that do not raise the volume, and keep the bounds and the rules.
pub(super) fn refine(
    graph: &WeightedGraph,
    assignment: &Assignment<'_>,
    loads: &mut Loads<'_>,
    rules: &Rules,
    sweeps: usize,
    random: &mut Random,
) {
    let level = assignment.level;
    let nets = Lists::build(level.len(), |vertex, pins| {
        pins.extend(level.graph.neighbours(vertex).iter().copied().chain([vertex as u32]));
    });
    let netlist = Netlist::new(&Hypergraph {
        weights: (0..level.len() as u32).map(|vertex| level.weights(vertex)[0]).collect(),
        costs: (0..level.len()).map(|vertex| graph.size(vertex)).collect(),
        ..Hypergraph::unweighted(level.len(), nets)
    });
    let limits: Buffer<i64> = loads.parts().map(|part| loads.of(part as u32)[0].most).collect();
    let mut spread = Spread::new(&netlist, assignment.part_of(), &limits, Objective::Connectivity);
    let (mut affinities, mut explorer) = (Affinities::new(limits.len()), Explorer::default());
    let (mut first_gain, mut pace) = (None, Pace::default());
    for _ in 0..sweeps {
        let (mut border, mut saved): (Buffer<u32>, _) = (assignment.border().collect(), 0.0);
        border.chunks_mut(4096).for_each(|near| random.shuffle(near));
        for vertex in border {
            pace.step(level.span(vertex).len());
            let weights = level.weights(vertex);
            if loads.can_give(assignment.part(vertex), weights)
                && let Some((to, gain @ 0..)) = spread.prospect(vertex, &mut affinities).best
                && loads.can_take(to, weights)
                && (!rules.is_connected() || assignment.gain(vertex, to).1)
                && rules.allow(assignment, vertex, to, &mut explorer)
            {
                spread.shift(vertex, to, |_, _| ());
                assignment.transfer(vertex, to, loads);
                saved += gain as f64;
            }
        }
        if saved <= LEAST_PROGRESS * *first_gain.get_or_insert(saved) {
            break;
        }
    }
}
