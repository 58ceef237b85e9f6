//! The public calls for graphs.

use super::input::WeightedGraph;
use super::multilevel::GraphMultilevel;
use crate::error::{Error, Result, check_length};
use crate::options::Options;
use crate::partition::measure::Partition;
use crate::partition::shares::{Shares, check_amount};
use crate::runtime::{Buffer, Context, buffer};

/// Splits a graph into `parts` parts, which are of equal weight under each of its constraints.
///
/// It reads `imbalance`, `imbalances`, `objective`, `connected`, `few_neighbours` and `layout` of the
/// options. [`Preset::Paper`](crate::Preset::Paper) counts as the default. Weights or edges that rule
/// out the balance are no error: see [`Partition::is_balanced`].
pub fn partition_graph(
    graph: &WeightedGraph,
    parts: usize,
    options: &Options,
) -> Result<Partition> {
    let request = Request { parts, shares: None, imbalances: options.imbalances.as_deref() };
    options.run(graph.level.work(), |context| request.answer(graph, options, context))
}

/// Like [`partition_graph`], with weights in proportion to `shares`. That holds a number for each
/// constraint of the first part, then for each of the second, and so on.
pub fn partition_graph_by_shares(
    graph: &WeightedGraph,
    shares: &[f64],
    options: &Options,
) -> Result<Partition> {
    let parts = shares.len().div_ceil(graph.constraints());
    let request =
        Request { parts, shares: Some(shares), imbalances: options.imbalances.as_deref() };
    options.run(graph.level.work(), |context| request.answer(graph, options, context))
}

/// The parts that a caller asks for.
pub(crate) struct Request<'a> {
    pub(crate) parts: usize,
    pub(crate) shares: Option<&'a [f64]>,
    pub(crate) imbalances: Option<&'a [f64]>,
}

impl Request<'_> {
    /// The balance of each constraint.
    fn shares(&self, graph: &WeightedGraph, options: &Options) -> Result<Buffer<Shares>> {
        let constraints = graph.constraints();
        if let Some(given) = self.imbalances {
            check_length("imbalances", given.len(), constraints, "constraints")?;
        }
        if let Some(given) = self.shares.filter(|given| given.len() % constraints > 0) {
            let fault = format!("which is no multiple of the {constraints} constraints");
            return Err(Error::argument(format!("shares has {} items, {fault}", given.len()))
                .about("shares"));
        }
        let of = |constraint: usize| {
            let imbalance = match self.imbalances {
                Some(all) => check_amount("imbalances", Some(constraint), all[constraint])?,
                None => options.imbalance,
            };
            let total = graph.weights(constraint).map(u64::from).sum();
            match self.shares {
                Some(all) => Shares::given(total, all, (constraint, constraints), imbalance),
                None => Shares::equal(total, self.parts, imbalance),
            }
        };
        // A graph without vertices may claim any number of constraints.
        (0..if graph.vertices() == 0 { 1 } else { constraints }).map(of).collect()
    }

    /// Partitions a graph within a call that is already running.
    pub(crate) fn answer(
        &self,
        graph: &WeightedGraph,
        options: &Options,
        context: &Context,
    ) -> Result<Partition> {
        let (vertices, shares) = (graph.vertices(), self.shares(graph, options)?);
        if let Some(layout) = &options.layout {
            check_length("layout", layout.len(), vertices, "vertices")?;
        }
        let (part_of, measures) = if self.parts == 1 || vertices == 0 {
            (buffer![0; vertices], (0, 0))
        } else if shares.iter().all(|shares| shares.is_one_each(vertices)) {
            let part_of: Buffer<u32> = (0..vertices as u32).collect();
            let measures = graph.cut_and_volume(&part_of, vertices, |_| true);
            (part_of, measures)
        } else {
            GraphMultilevel::new(graph, &shares, options).run(context)?
        };
        Ok(Partition::weighed(part_of, &shares, |it| graph.weights(it), |_, _| measures))
    }
}
