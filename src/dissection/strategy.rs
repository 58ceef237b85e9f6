//! What the presets ask of the dissection.

use super::codes::MAX_LEVELS;
use crate::error::{Error, Result};
use crate::kernels::bit_rows::Care;
use crate::layout::LayoutSettings;
use crate::options::{CutOrder, Options, Preset};
use crate::separator::Effort;

/// Deeper than this, a part is a leaf: the recursion must fit a small stack.
const DEEPEST: u32 = 60;

/// A component is cut into at least this many leaves, if they can be of the second size.
const FEWEST_LEAVES: usize = 8;
const SMALLEST_LEAF: usize = 40;

/// The flops of a separator for each edge of its part, from which more effort repays its time.
const HIGH_STAKES: f32 = 200.0;

/// Where greedy orderings compete with dissection.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rivals {
    /// Only within the blocks below the depth limit.
    BelowLimit,
    /// Where the degrees or the separators suggest that they may win.
    WhereLikely,
    /// On the whole graph, every component and every small subtree.
    Everywhere,
}

/// How a part is split.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Rule {
    /// The paper's plane between two k-means centres.
    Plane,
    /// The best of many planes, refined: with `major` effort in parts that are large or hold at
    /// least `major_share` of the graph, and with `minor` effort in the rest.
    Refined { major: Effort, minor: Effort, major_share: f32 },
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Strategy {
    pub(crate) layout: LayoutSettings,
    pub(crate) rule: Rule,
    /// The stakes from which the coarse levels compete with the planes: for the first separator of a
    /// layout, whose levels are at hand; below a separator that they won; and in other major parts.
    pub(crate) coarse_stakes: [f32; 3],
    /// Parts of up to this many vertices are not split.
    pub(crate) leaf: usize,
    pub(crate) max_depth: u32,
    /// Whether leaves, and subtrees where it fills less, are ordered by minimum fill. If not, a leaf
    /// keeps the breadth-first order that it was found in.
    pub(crate) min_fill: bool,
    /// How carefully leaves count fill.
    pub(crate) care: Care,
    pub(crate) rivals: Rivals,
    /// About how many subtrees are kept when the separators above them are reordered. Each number
    /// is tried, and the best taken.
    pub(crate) domains: &'static [usize],
    /// How many flops that reordering must save for each that it adds to a critical path. Greedy
    /// orders make long chains: at no price, a mesh's path grows by 10% for 1% of its flops.
    pub(crate) path_price: f64,
    /// Whether each separator's own graph is dissected.
    pub(crate) dissect_cuts: bool,
    pub(crate) seed: u64,
}

/// One plane and Fiduccia-Mattheyses passes.
const PLAIN: Effort = Effort {
    candidates: 1,
    patience: 3.0,
    flow_rounds: 0,
    band: 3.0,
    band_share: 0.0,
    flow_stakes: f32::INFINITY,
    coarse_stakes: f32::INFINITY,
};

impl Strategy {
    /// The strategy for a factorisation.
    pub(crate) fn of(options: &Options) -> Result<Self> {
        if let Some(CutOrder::Coded(levels)) = options.cut_order
            && levels > MAX_LEVELS
        {
            let message = format!("cut codes have {levels} levels, but at most {MAX_LEVELS} fit");
            return Err(Error::argument(message));
        }
        let mut strategy = Self { seed: options.seed, ..Self::preset(options.preset) };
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

    fn preset(preset: Preset) -> Self {
        let default = Self {
            layout: LayoutSettings::of(preset),
            rule: Rule::Refined {
                major: Effort { candidates: 2, flow_rounds: 2, band_share: 0.03, ..PLAIN },
                minor: Effort { flow_stakes: HIGH_STAKES, ..PLAIN },
                major_share: 1.0 / 16.0,
            },
            coarse_stakes: [HIGH_STAKES, HIGH_STAKES / 10.0, f32::INFINITY],
            leaf: 160,
            max_depth: DEEPEST,
            min_fill: true,
            care: Care::Bound,
            rivals: Rivals::WhereLikely,
            domains: &[64],
            path_price: 1.0,
            dissect_cuts: false,
            seed: 0,
        };
        match preset {
            Preset::Default => default,
            Preset::Fast => Self {
                rule: Rule::Refined {
                    major: Effort { patience: 1.0, ..PLAIN },
                    minor: Effort { patience: 0.5, ..PLAIN },
                    major_share: 1.0 / 16.0,
                },
                coarse_stakes: [HIGH_STAKES, HIGH_STAKES, f32::INFINITY],
                leaf: 400,
                domains: &[16],
                ..default
            },
            Preset::Quality => Self {
                rule: Rule::Refined {
                    major: Effort {
                        candidates: 8,
                        flow_rounds: 4,
                        band: 6.0,
                        band_share: 0.1,
                        patience: 10.0,
                        ..PLAIN
                    },
                    minor: Effort { candidates: 3, flow_rounds: 2, patience: 6.0, ..PLAIN },
                    major_share: 1.0 / 64.0,
                },
                coarse_stakes: [0.0, 0.0, 5.0 * HIGH_STAKES],
                leaf: 60,
                care: Care::Exact,
                rivals: Rivals::Everywhere,
                domains: &[12, 24, 48, 96, 256, 4096],
                path_price: 0.2,
                ..default
            },
            Preset::Paper => {
                Self { rule: Rule::Plane, leaf: 2, min_fill: false, dissect_cuts: true, ..default }
            }
        }
    }
}
