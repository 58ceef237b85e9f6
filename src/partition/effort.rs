//! What each preset spends.

use super::local_search::Persistence;
use crate::options::Preset;

/// Every field buys a lower cut with time.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// Recursive bisection works on the coarsest level that has this many vertices for each part.
    pub(super) vertices_per_part: usize,
    /// The coarsenings that compete for one bisection.
    pub(super) forks: usize,
    /// They part ways at the first level that has at most this share of the input's pins.
    pub(super) fork_share: f64,
    /// The most first cuts of one coarsening.
    pub(super) candidates: usize,
    /// The pins that all candidates on one level may have together, as a share of the input's.
    pub(super) field_share: f64,
    /// The most passes over a bisection on one level.
    pub(super) passes: usize,
    /// The moves that such a pass makes without finding anything better.
    pub(super) patience: usize,
    /// The refinement of all parts together, on each level.
    pub(super) searches: Persistence,
}

impl Effort {
    pub(super) fn of(preset: Preset) -> Self {
        match preset {
            Preset::Fast => Self {
                vertices_per_part: 20,
                forks: 1,
                fork_share: 0.0,
                candidates: 6,
                field_share: 0.5,
                passes: 2,
                patience: 50,
                searches: Persistence { rounds: 1, patience: 5, deepest_loss: 0.25, budget: 1.0 },
            },
            Preset::Default | Preset::Paper => Self {
                vertices_per_part: 80,
                forks: 4,
                fork_share: 0.15,
                candidates: 8,
                field_share: 1.0,
                passes: 4,
                patience: 100,
                searches: Persistence { rounds: 4, patience: 5, deepest_loss: 0.25, budget: 3.0 },
            },
            Preset::Quality => Self {
                vertices_per_part: 1000,
                forks: 6,
                fork_share: 1.5,
                candidates: 12,
                field_share: 8.0,
                passes: 8,
                patience: 400,
                searches: Persistence { rounds: 8, patience: 30, deepest_loss: 0.5, budget: 10.0 },
            },
        }
    }
}
