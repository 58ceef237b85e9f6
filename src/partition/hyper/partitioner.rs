//! The public calls for hypergraphs.

use std::fmt;

use super::kmeans::partition_points;
use super::multilevel::LaidOutHierarchy;
use crate::error::{Error, Result, check_length};
use crate::kernels::Point;
use crate::layout::lay_out_netlist;
use crate::options::{Objective, Options, Preset};
use crate::partition::halving::given_points;
use crate::partition::measure::Partition;
use crate::partition::shares::Shares;
use crate::runtime::{Buffer, Context, ToBuffer, buffer};
use crate::sparse::{Hypergraph, Netlist};

/// The share of a first partition's progress that goes to coarsening and layout.
const PREPARATION: f64 = 0.4;

/// Splits a hypergraph into `parts` parts of equal weight.
///
/// It reads `imbalance`, `objective` and `layout` of the options, and `kernighan_lin_passes` under
/// [`Preset::Paper`]. Weights that rule out the balance are no error: see
/// [`Partition::is_balanced`].
pub fn partition(hypergraph: &Hypergraph, parts: usize, options: &Options) -> Result<Partition> {
    run(hypergraph, None, &Shares::equal_in(hypergraph, parts, options)?, options)
}

/// Like [`partition`], with a part for each of `shares` and weights in proportion to them.
/// [`Preset::Paper`] does not balance, and only measures its result against the shares.
pub fn partition_by_shares(
    hypergraph: &Hypergraph,
    shares: &[f64],
    options: &Options,
) -> Result<Partition> {
    run(hypergraph, None, &Shares::given_in(hypergraph, shares, options)?, options)
}

/// A hypergraph with its layout and coarse levels, kept so that it can be partitioned many times.
///
/// With the options that it was made with, it gives what [`partition`] gives. Other options
/// may follow, another preset too, though a change to or from [`Preset::Paper`] saves little.
pub struct Partitioner {
    hypergraph: Hypergraph,
    kept: Prepared,
}

impl Partitioner {
    /// Does the work that does not depend on the number of parts, the balance or the objective.
    pub fn new(hypergraph: Hypergraph, options: &Options) -> Result<Self> {
        check_layout(&hypergraph, options)?;
        let prepare =
            |context: &Context| Prepared::new(&hypergraph, given_points(options), options, context);
        Ok(Self { kept: options.run(hypergraph.work(), prepare)?, hypergraph })
    }

    /// The hypergraph that it partitions.
    pub fn hypergraph(&self) -> &Hypergraph {
        &self.hypergraph
    }

    /// Like [`partition`], from the kept layout.
    pub fn partition(&self, parts: usize, options: &Options) -> Result<Partition> {
        let shares = Shares::equal_in(&self.hypergraph, parts, options)?;
        run(&self.hypergraph, Some(&self.kept), &shares, options)
    }

    /// Like [`partition_by_shares`], from the kept layout.
    pub fn partition_by_shares(&self, shares: &[f64], options: &Options) -> Result<Partition> {
        let shares = Shares::given_in(&self.hypergraph, shares, options)?;
        run(&self.hypergraph, Some(&self.kept), &shares, options)
    }
}

impl fmt::Debug for Partitioner {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (vertices, nets) = (self.hypergraph.vertices(), self.hypergraph.nets());
        write!(f, "Partitioner of {vertices} vertices and {nets} nets")
    }
}

/// What the preset at hand needs for any number of parts.
enum Prepared {
    /// For the paper's method: a point for every vertex.
    Points(Buffer<Point>),
    Levels(LaidOutHierarchy),
}

impl Prepared {
    fn new(
        hypergraph: &Hypergraph,
        given: Option<&[Point]>,
        options: &Options,
        context: &Context,
    ) -> Result<Self> {
        match (options.preset, given) {
            (Preset::Paper, Some(points)) => Ok(Self::Points(points.to_buffer())),
            (Preset::Paper, None) => {
                lay_out_netlist(Netlist::new(hypergraph), options, context).map(Self::Points)
            }
            _ => LaidOutHierarchy::new(hypergraph, given, options, context).map(Self::Levels),
        }
    }

    fn partition(
        &self,
        hypergraph: &Hypergraph,
        shares: &Shares,
        options: &Options,
        context: &Context,
    ) -> Result<Buffer<u32>> {
        match self {
            Self::Points(points) => partition_points(hypergraph, points, shares, options, context),
            Self::Levels(hierarchy) => hierarchy.partition(shares, options, context),
        }
    }
}

fn check_layout(hypergraph: &Hypergraph, options: &Options) -> Result<()> {
    let Some(layout) = &options.layout else { return Ok(()) };
    check_length("layout", layout.len(), hypergraph.vertices(), "vertices")
}

fn run(
    hypergraph: &Hypergraph,
    kept: Option<&Prepared>,
    shares: &Shares,
    options: &Options,
) -> Result<Partition> {
    check_layout(hypergraph, options)?;
    if options.connected || options.few_neighbours || options.objective == Objective::GraphVolume {
        let cause =
            "connected parts, few neighbours and the graph volume are for partitions of graphs";
        return Err(Error::argument(format!("{cause}, but this is one of a hypergraph")));
    }
    options.run(hypergraph.work(), |context| {
        let vertices = hypergraph.vertices();
        let prepare = |given| {
            let kept = Prepared::new(hypergraph, given, options, &context.portion(PREPARATION))?;
            kept.partition(hypergraph, shares, options, &context.portion(1.0 - PREPARATION))
        };
        let part_of = match (kept, options.preset == Preset::Paper) {
            _ if shares.parts == 1 || vertices == 0 => buffer![0; vertices],
            _ if shares.is_one_each(vertices) => (0..vertices as u32).collect(),
            (Some(kept @ Prepared::Points(_)), true)
            | (Some(kept @ Prepared::Levels(_)), false) => {
                kept.partition(hypergraph, shares, options, context)?
            }
            (Some(Prepared::Points(points)), false) => prepare(Some(points))?,
            _ => prepare(given_points(options))?,
        };
        Ok(Partition::new(hypergraph, part_of, shares))
    })
}
