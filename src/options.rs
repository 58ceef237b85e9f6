//! What a caller can choose.

use std::sync::Arc;

use crate::error::Result;
use crate::runtime::{self, Context, Progress, ToBuffer};
use crate::sparse::Layout;

/// A trade between the time a call takes and the quality of its result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Preset {
    /// Less fill than METIS, several times faster.
    #[default]
    Default,
    /// Less refinement, for matrices that are factored once.
    Fast,
    /// More candidates and wider flow bands, for matrices that are factored many times.
    Quality,
    /// The method of Fagginger Auer and Bisseling as published, without refinement.
    Paper,
}

/// Where a separator goes among the two parts that it separates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// After them: Bordered Block Diagonal form, for factorisations.
    Bordered,
    /// Between them: Separated Block Diagonal form, for matrix-vector products.
    Separated,
}

/// How the rows and columns within a separator are ordered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CutOrder {
    /// As the cut found them.
    Found,
    /// By dissecting the separator's own graph, the Schur complement. This keeps the diagonal.
    Dissected,
    /// By two-bit codes that say which sides of the next splits each one touches, to this many
    /// levels (at most 32).
    Coded(u32),
}

/// What a partition minimises.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Objective {
    /// The sum over nets of cost times (parts touched - 1): the communication volume.
    #[default]
    Connectivity,
    /// The cost of the nets that touch more than one part.
    CutNet,
    /// For graphs only: the sum over vertices of size times the other parts in which they have a
    /// neighbour. Under the other two, a graph's edge cut is minimised.
    GraphVolume,
}

/// The settings of a call. Each call reads those that apply to it and ignores the rest.
///
/// The same input, options and seed give the same result at every thread count and on every
/// instruction set.
#[derive(Debug)]
#[non_exhaustive]
pub struct Options {
    /// Time against quality.
    pub preset: Preset,
    /// The most threads to use. 0 means `VMO_NUM_THREADS`, else `OMP_NUM_THREADS`, else the
    /// process's share of the CPUs. With 1, none is started.
    pub threads: usize,
    /// The start of every random stream.
    pub seed: u64,
    /// Hears how far a call is, and can cancel it.
    pub progress: Option<Progress>,
    /// Points to cut in place of a computed layout: one for each vertex. Where rows and columns
    /// are separate vertices, the rows come first; a square matrix may give one point for both.
    pub layout: Option<Arc<Layout>>,
    /// Whether entries of larger modulus pull harder in a computed layout.
    pub edge_costs: bool,
    /// For Cholesky orderings: how many unknowns each row stands for.
    pub vertex_weights: Option<Vec<u32>>,
    /// For Cholesky orderings: a group for each row. Lower groups are eliminated first.
    pub groups: Option<Vec<u32>>,
    /// For LU orderings: the column to put on the diagonal of each row, in place of a computed
    /// matching.
    pub matching: Option<Vec<u32>>,
    /// Where separators go. `None` is bordered for factorisations and separated for products.
    pub form: Option<Form>,
    /// The order within separators. `None` leaves it to the preset.
    pub cut_order: Option<CutOrder>,
    /// The most levels of separators, all of which then appear in the tree. `None` leaves it to the
    /// preset, which may order a subtree by minimum fill and make it one block. For products,
    /// setting this asks for a dissection.
    pub max_depth: Option<u32>,
    /// For product orderings: give the rows and columns of a square matrix the same permutation.
    pub symmetric: bool,
    /// For partitions: how far a part may exceed the mean weight, as a fraction of it.
    pub imbalance: f64,
    /// For partitions of graphs: an imbalance for each constraint, in place of the one above.
    pub imbalances: Option<Vec<f64>>,
    /// For partitions of graphs: keep each part connected, even at the expense of the balance.
    pub connected: bool,
    /// For partitions of graphs: lower the most neighbouring parts that a part has.
    pub few_neighbours: bool,
    /// For partitions: what to minimise.
    pub objective: Objective,
    /// For partitions under [`Preset::Paper`]: Kernighan-Lin passes after k-means.
    pub kernighan_lin_passes: u32,
}

// Not derived, so that a copy within a call can report exhausted memory.
impl Clone for Options {
    fn clone(&self) -> Self {
        let copy = |items: &Option<Vec<u32>>| items.as_ref().map(|it| it.to_buffer().into_vec());
        Self {
            progress: self.progress.clone(),
            layout: self.layout.clone(),
            vertex_weights: copy(&self.vertex_weights),
            groups: copy(&self.groups),
            matching: copy(&self.matching),
            imbalances: self.imbalances.as_ref().map(|it| it.to_buffer().into_vec()),
            ..*self
        }
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new(Preset::Default)
    }
}

impl Options {
    /// A preset, with everything else at its default.
    pub fn new(preset: Preset) -> Self {
        Self {
            preset,
            threads: 0,
            seed: 0,
            progress: None,
            layout: None,
            edge_costs: false,
            vertex_weights: None,
            groups: None,
            matching: None,
            form: None,
            cut_order: None,
            max_depth: None,
            symmetric: false,
            imbalance: 0.03,
            imbalances: None,
            connected: false,
            few_neighbours: false,
            objective: Objective::Connectivity,
            kernighan_lin_passes: 0,
        }
    }

    /// Runs a public call of about `work` matrix entries with these threads and this callback.
    pub(crate) fn run<T: Send>(
        &self,
        work: usize,
        job: impl FnOnce(&Context) -> Result<T> + Send,
    ) -> Result<T> {
        runtime::run(self.threads, self.progress.as_ref(), work, job)
    }
}
