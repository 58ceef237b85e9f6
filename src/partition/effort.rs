//! What each preset spends.

use super::local_search::Persistence;
use crate::options::Preset;

const VPP: usize = 160;
const CANDS: usize = 8;
const FMP: usize = 4;
const PAT: usize = 100;
const ROUNDS: usize = 2;
const KPAT: usize = 10;
const BUDGET: f64 = 3.0;

#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// Recursive bisection works on the coarsest level that has this many vertices for each part.
    pub(super) vertices_per_part: usize,
    /// The cuts that a bisection starts from.
    pub(super) candidates: usize,
    /// The most passes over a bisection on one level.
    pub(super) passes: usize,
    /// The moves that such a pass makes without finding anything better.
    pub(super) patience: usize,
    /// The refinement of all parts together, on each level.
    pub(super) searches: Persistence,
}

impl Effort {
    pub(super) fn of(preset: Preset) -> Self {
        Self {
            vertices_per_part: VPP,
            candidates: CANDS,
            passes: FMP,
            patience: PAT,
            searches: Persistence { rounds: ROUNDS, patience: KPAT, budget: BUDGET },
        }
    }
}
