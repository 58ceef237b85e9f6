//! A preset's strategy, adjusted to the caller's options and to the size of a component.

use super::codes::MAX_LEVELS;
use crate::error::{Error, Result};
use crate::options::{CutOrder, Options};
use crate::presets::{DEEPEST, Rivals, Strategy, strategy_of};

/// A component is cut into at least this many leaves, if they can be of the second size.
const FEWEST_LEAVES: usize = 8;
const SMALLEST_LEAF: usize = 40;

impl Strategy {
    /// The strategy for a factorisation.
    pub(crate) fn of(options: &Options) -> Result<Self> {
        if let Some(CutOrder::Coded(levels)) = options.cut_order
            && levels > MAX_LEVELS
        {
            let message = format!("cut codes have {levels} levels, but at most {MAX_LEVELS} fit");
            return Err(Error::argument(message));
        }
        let mut strategy = Self { seed: options.seed, ..strategy_of(options.preset) };
        if let Some(order) = options.cut_order {
            strategy.dissect_cuts = order == CutOrder::Dissected;
        }
        // A caller who asks for a depth wants those separators in the tree, so none is merged away.
        if let Some(depth) = options.max_depth {
            (strategy.max_depth, strategy.rivals) = (depth.min(DEEPEST), Rivals::BelowLimit);
        }
        Ok(strategy)
    }

    /// The strategy for what lies below the depth limit.
    pub(super) fn without_depth_limit(&self) -> Self {
        Self { max_depth: DEEPEST, rivals: Rivals::WhereLikely, ..*self }
    }

    /// The largest leaf in a component of `len` vertices. A small one needs smaller leaves, or it
    /// would hardly be dissected.
    pub(super) fn leaf_in(&self, len: usize) -> usize {
        self.leaf.min((len / FEWEST_LEAVES).max(SMALLEST_LEAF))
    }
}
