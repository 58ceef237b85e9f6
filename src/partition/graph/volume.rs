//! The communication volume of a graph as the objective: the sum over vertices v of size(v) times the
//! other parts in which v has a neighbour.
//!
//! The multilevel scheme minimises a surrogate, the cut in which edge (u, v) costs size(u) /
//! degree(u) + size(v) / degree(v). Greedy sweeps over the border then lower the volume itself. It
//! equals the connectivity of the hypergraph that has a net for each vertex and its neighbours, so
//! their gains come from that. A sweep reads the nets of the border vertices once.

use super::assignment::{Loads, PartAssignment};
use super::input::WeightedGraph;
use super::level::GraphLevel;
use super::rules::{MoveRules, RuleScratch};
use crate::options::Objective;
use crate::partition::hyper::{GainScratch, KWayPartition};
use crate::runtime::{Buffer, Pace, Random};
use crate::sparse::{Hypergraph, Lists, Netlist};

/// Sweeps stop once one takes less than this share of what the first did.
const LEAST_PROGRESS: f64 = 0.02;
/// Vertices are visited in random order within runs of this many, which stay in the cache.
const SHUFFLED_TOGETHER: usize = 4096;
/// What a vertex of size 0 counts as in the surrogate, since coarsening needs positive edge costs.
const LEAST_SIZE: f32 = 0.01;

/// The graph with edge costs under which a vertex pays its size once if all of its edges are cut. A
/// hub's edges are then cheap, as it is sent to most parts anyway.
pub(super) fn surrogate(graph: &WeightedGraph) -> GraphLevel {
    let mut level = graph.level.clone();
    let lists = &level.graph.adjacency;
    let share = |vertex: usize| {
        (graph.size(vertex) as f32).max(LEAST_SIZE) / lists.span(vertex).len() as f32
    };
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
    assignment: &PartAssignment<'_>,
    loads: &mut Loads<'_>,
    rules: &MoveRules,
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
    let mut kway =
        KWayPartition::new(&netlist, assignment.part_of(), &limits, Objective::Connectivity);
    let (mut scratch, mut rule_scratch) = (GainScratch::new(limits.len()), RuleScratch::default());
    let (mut first_gain, mut pace) = (None, Pace::default());
    for _ in 0..sweeps {
        let (mut border, mut saved): (Buffer<u32>, _) = (assignment.border().collect(), 0.0);
        border.chunks_mut(SHUFFLED_TOGETHER).for_each(|near| random.shuffle(near));
        for vertex in border {
            pace.step(level.span(vertex).len());
            let weights = level.weights(vertex);
            if loads.can_give(assignment.part(vertex), weights)
                && let Some((to, gain @ 0..)) = kway.best_move(vertex, &mut scratch).best
                && loads.can_take(to, weights)
                && (!rules.is_connected() || assignment.gain(vertex, to).1)
                && rules.allow(assignment, vertex, to, &mut rule_scratch)
            {
                kway.shift(vertex, to, |_, _| ());
                assignment.transfer(vertex, to, loads);
                saved += gain as f64;
            }
        }
        if saved <= LEAST_PROGRESS * *first_gain.get_or_insert(saved) {
            break;
        }
    }
}
