//! What each preset spends on a graph.

use crate::options::Preset;

/// Every field buys a lower cut with time.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// The vertices in a cluster. Fewer make more levels, each of which is refined.
    pub(super) cluster_size: usize,
    /// Recursive bisection works on a level that has at least this many vertices for each part.
    pub(super) vertices_per_part: usize,
    /// What all bisections together may read, in passes over the input.
    pub(super) bisection_budget: f64,
    /// The most coarsenings that compete for one bisection.
    pub(super) attempts: usize,
    /// The first cuts of one coarsening.
    pub(super) candidates: usize,
    /// The most rounds of searches on a level.
    pub(super) rounds: usize,
    /// The moves that a search makes without finding anything better.
    pub(super) patience: usize,
    /// A search starts where a move loses at most this share of the cost of the vertex's edges.
    pub(super) seed_loss: f32,
}

impl Effort {
    pub(super) fn of(preset: Preset) -> Self {
        let default = Self {
            cluster_size: 4,
            vertices_per_part: 20,
            bisection_budget: 0.5,
            attempts: 4,
            candidates: 4,
            rounds: 3,
            patience: 10,
            seed_loss: 0.0,
        };
        match preset {
            Preset::Default | Preset::Paper => default,
            Preset::Fast => {
                Self { cluster_size: 8, attempts: 1, rounds: 2, patience: 5, ..default }
            }
            Preset::Quality => Self {
                cluster_size: 2,
                vertices_per_part: 80,
                bisection_budget: 8.0,
                attempts: 8,
                candidates: 8,
                rounds: 8,
                patience: 50,
                seed_loss: 0.4,
            },
        }
    }
}
