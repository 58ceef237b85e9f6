//! The public calls.

use std::fmt;

use super::measure::Partition;
use super::multilevel::Groundwork;
use super::shares::Shares;
use crate::error::{Result, check_length};
use crate::options::Options;
use crate::runtime::Context;
use crate::sparse::Hypergraph;

/// The share of a first partition's progress that goes to coarsening and layout.
const PREPARATION: f64 = 0.3;

/// Splits a hypergraph into `parts` parts of equal weight.
///
/// It reads `imbalance`, `objective` and `layout` of the options, and `kernighan_lin_passes` under
/// [`Preset::Paper`](crate::Preset::Paper). Weights that rule out the balance are no error: see
/// [`Partition::is_balanced`].
pub fn partition(hypergraph: &Hypergraph, parts: usize, options: &Options) -> Result<Partition> {
    run(hypergraph, None, &Shares::equal(hypergraph, parts, options)?, options)
}

/// Like [`partition`], with a part for each of `shares` and weights in proportion to them.
pub fn partition_by_shares(
    hypergraph: &Hypergraph,
    shares: &[f64],
    options: &Options,
) -> Result<Partition> {
    run(hypergraph, None, &Shares::given(hypergraph, shares, options)?, options)
}

/// A hypergraph with its layout and coarse levels, kept so that it can be partitioned many times.
///
/// With the options that it was made with, it gives what [`partition`] gives.
pub struct Partitioner {
    hypergraph: Hypergraph,
    groundwork: Groundwork,
}

impl Partitioner {
    /// Does the work that does not depend on the number of parts, the balance or the objective.
    pub fn new(hypergraph: Hypergraph, options: &Options) -> Result<Self> {
        check_layout(&hypergraph, options)?;
        let prepare = |context: &Context| Groundwork::new(&hypergraph, options, context);
        Ok(Self { groundwork: options.run(hypergraph.work(), prepare)?, hypergraph })
    }

    /// The hypergraph that it partitions.
    pub fn hypergraph(&self) -> &Hypergraph {
        &self.hypergraph
    }

    /// Like [`partition`], from the kept layout.
    pub fn partition(&self, parts: usize, options: &Options) -> Result<Partition> {
        let shares = Shares::equal(&self.hypergraph, parts, options)?;
        run(&self.hypergraph, Some(&self.groundwork), &shares, options)
    }

    /// Like [`partition_by_shares`], from the kept layout.
    pub fn partition_by_shares(&self, shares: &[f64], options: &Options) -> Result<Partition> {
        let shares = Shares::given(&self.hypergraph, shares, options)?;
        run(&self.hypergraph, Some(&self.groundwork), &shares, options)
    }
}

impl fmt::Debug for Partitioner {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (vertices, nets) = (self.hypergraph.vertices(), self.hypergraph.nets());
        write!(f, "Partitioner of {vertices} vertices and {nets} nets")
    }
}

fn check_layout(hypergraph: &Hypergraph, options: &Options) -> Result<()> {
    let Some(layout) = &options.layout else { return Ok(()) };
    check_length("layout", layout.len(), hypergraph.vertices(), "vertices")
}

fn run(
    hypergraph: &Hypergraph,
    kept: Option<&Groundwork>,
    shares: &Shares,
    options: &Options,
) -> Result<Partition> {
    check_layout(hypergraph, options)?;
    options.run(hypergraph.work(), |context| {
        let part_of = match kept {
            _ if shares.usable(hypergraph.vertices()) < 2 || hypergraph.vertices() == 0 => {
                vec![0; hypergraph.vertices()]
            }
            Some(groundwork) => groundwork.partition(shares, options, 1.0, context)?,
            None => {
                let groundwork = Groundwork::new(hypergraph, options, context)?;
                context.advance(PREPARATION);
                groundwork.partition(shares, options, 1.0 - PREPARATION, context)?
            }
        };
        Ok(Partition::new(hypergraph, part_of, shares))
    })
}
