//! What each preset means for a partition. Every setting buys a lower cut with time.
//!
//! [`Preset::Paper`] partitions a hypergraph by k-means instead, and takes from here only the limits
//! of its Kernighan-Lin passes. For those, and for graphs, it counts as the default. A hypergraph's
//! layout follows the preset too, by `src/presets.rs`; a graph's is always that of `fast`.

use crate::options::Preset;

/// The table of presets.
#[rustfmt::skip]
pub(super) fn effort_of(preset: Preset) -> PartitionEffort {
    let column = match preset {
        Preset::Fast => 0,
        Preset::Default | Preset::Paper => 1,
        Preset::Quality => 2,
    };
    PartitionEffort {
        //                      fast  default  quality
        hypergraph: HypergraphEffort {
            vertices_per_part: [  20,      80,    1000][column],
            coarsenings:       [   1,       4,       6][column],
            coarsening_share:  [ 0.0,    0.15,     1.5][column],
            candidates:        [   6,       8,      12][column],
            candidate_share:   [ 0.5,     1.0,     8.0][column],
            passes:            [   2,       4,       8][column],
            patience:          [  50,     100,     400][column],
            searches: SearchLimits {
                rounds:        [   1,       4,       8][column],
                patience:      [   5,       5,      30][column],
                deepest_loss:  [0.25,    0.25,     0.5][column],
                budget:        [ 1.0,     3.0,    10.0][column],
            },
        },
        graph: GraphEffort {
            cluster_size:      [   8,       4,       2][column],
            vertices_per_part: [  20,      20,      80][column],
            bisection_budget:  [ 0.5,     0.5,     8.0][column],
            coarsenings:       [   1,       4,       8][column],
            candidates:        [   4,       4,       8][column],
            rounds:            [   2,       3,       8][column],
            patience:          [   5,      10,      50][column],
            seed_loss:         [ 0.0,     0.0,     0.4][column],
        },
    }
}

/// One column of the table.
pub(super) struct PartitionEffort {
    pub(super) hypergraph: HypergraphEffort,
    pub(super) graph: GraphEffort,
}

#[derive(Clone, Copy)]
pub(super) struct HypergraphEffort {
    /// Recursive bisection works on the coarsest level that has this many vertices for each part.
    pub(super) vertices_per_part: usize,
    /// The different coarsenings that are tried for one bisection.
    pub(super) coarsenings: usize,
    /// They differ only from the first level on that has at most this share of the input's pins.
    pub(super) coarsening_share: f64,
    /// The most initial bisections of one coarsening.
    pub(super) candidates: usize,
    /// The pins that all candidates on one level may have together, as a share of the input's.
    pub(super) candidate_share: f64,
    /// The most Fiduccia-Mattheyses passes over a bisection on one level.
    pub(super) passes: usize,
    /// Such a pass ends after this many moves that find nothing better.
    pub(super) patience: usize,
    /// The k-way refinement on each level.
    pub(super) searches: SearchLimits,
}

/// How long the k-way refinement of a hypergraph goes on.
#[derive(Clone, Copy)]
pub(super) struct SearchLimits {
    /// The most rounds of searches on a level.
    pub(super) rounds: usize,
    /// A search ends after this many moves that find nothing better.
    pub(super) patience: usize,
    /// It also ends when it has lost this share of the cost of its first vertex's nets.
    pub(super) deepest_loss: f64,
    /// The nets that the searches of a round may read, for each pin of the hypergraph.
    pub(super) budget: f64,
}

#[derive(Clone, Copy)]
pub(super) struct GraphEffort {
    /// The vertices in a cluster. Fewer make more levels, each of which is refined.
    pub(super) cluster_size: usize,
    /// Recursive bisection works on a level that has at least this many vertices for each part.
    pub(super) vertices_per_part: usize,
    /// The edges that all bisections together may start from, as a share of the input's.
    pub(super) bisection_budget: f64,
    /// The most coarsenings that are tried for one bisection, if that budget allows.
    pub(super) coarsenings: usize,
    /// The initial bisections of one coarsening.
    pub(super) candidates: usize,
    /// The most rounds of k-way searches on a level.
    pub(super) rounds: usize,
    /// A search ends after this many moves that find nothing better.
    pub(super) patience: usize,
    /// A search starts where a move loses at most this share of the cost of the vertex's edges.
    pub(super) seed_loss: f32,
}
