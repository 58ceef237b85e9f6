//! What the presets ask of the dissection.

use super::contest::Contests;
use crate::error::{Error, Result};
use crate::layout::LayoutSettings;
use crate::options::{CutOrder, Options, Preset};
use crate::split::Effort;

/// Deeper than this, a part is a leaf: the recursion must fit a small stack.
const DEEPEST: u32 = 60;

/// How a part is split.
#[derive(Clone, Copy, Debug)]
pub(super) enum Rule {
    /// The paper's plane between two k-means centres.
    Plane,
    /// The best of many planes, refined: with `major` effort in parts that hold at least
    /// `major_share` of the graph, and with `minor` effort in the rest.
    Refined { major: Effort, minor: Effort, major_share: f32 },
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Strategy {
    pub(super) layout: LayoutSettings,
    pub(super) rule: Rule,
    /// Parts of up to this many vertices are not split.
    pub(super) leaf: usize,
    pub(super) max_depth: u32,
    /// Whether leaves, and subtrees where it fills less, are ordered by minimum fill. If not, a leaf
    /// keeps the breadth-first order that it was found in.
    pub(super) min_fill: bool,
    pub(super) contests: Contests,
    /// About how many subtrees are kept when the separators above them are reordered, if they are.
    pub(super) domains: Option<usize>,
    /// Whether each separator's own graph is dissected.
    pub(super) dissect_cuts: bool,
    pub(super) seed: u64,
}

impl Strategy {
    /// The strategy for a factorisation.
    pub(super) fn of(options: &Options) -> Result<Self> {
        if let Some(CutOrder::Coded(levels @ 33..)) = options.cut_order {
            let most = super::codes::MAX_LEVELS;
            return Err(Error::argument(format!(
                "cut codes have {levels} levels, but at most {most} fit"
            )));
        }
        let minor = Effort {
            candidates: crate::knob!("TRY2", 1.0) as usize,
            patience: crate::knob!("PAT2", 3.0),
            flow_rounds: crate::knob!("FLOW2", 0.0) as usize,
            band: crate::knob!("BAND2", 3.0),
            coarsest: crate::knob!("ML2", 1e10) as usize,
        };
        let major = Effort {
            candidates: crate::knob!("TRY", 1.0) as usize,
            patience: crate::knob!("PAT", 3.0),
            flow_rounds: crate::knob!("FLOW", 2.0) as usize,
            band: crate::knob!("BAND", 3.0),
            coarsest: crate::knob!("ML", 1e10) as usize,
        };
        let is_paper = options.preset == Preset::Paper;
        Ok(Self {
            layout: LayoutSettings::of(options.preset),
            rule: if is_paper {
                Rule::Plane
            } else {
                Rule::Refined { major, minor, major_share: 1.0 / crate::knob!("BIG", 16.0) }
            },
            leaf: if is_paper { 2 } else { crate::knob!("LEAF", 200.0) as usize },
            max_depth: options.max_depth.map_or(DEEPEST, |depth| depth.min(DEEPEST)),
            min_fill: !is_paper,
            contests: if options.max_depth.is_some() {
                Contests::None
            } else {
                [Contests::None, Contests::Suspects, Contests::All]
                    [crate::knob!("CON", 1.0) as usize]
            },
            domains: (options.max_depth.is_none() && crate::knob!("DOM", 64.0) > 0.0)
                .then_some(crate::knob!("DOM", 64.0) as usize),
            dissect_cuts: options.cut_order.map_or(is_paper, |order| order == CutOrder::Dissected),
            seed: options.seed,
        })
    }
}
