//! What each preset means for a layout and a dissection. `partition/presets.rs` has the same for
//! partitions.

use crate::kernels::bit_rows::Care;
use crate::options::Preset;

/// Deeper than this, a part is a leaf: the recursion must fit a small stack.
pub(crate) const DEEPEST: u32 = 60;

const NEVER: f32 = f32::INFINITY;
const ALL: f32 = f32::INFINITY;
const NONE: usize = usize::MAX;

/// The table of presets.
#[rustfmt::skip]
pub(crate) fn strategy_of(preset: Preset) -> Strategy {
    use Care::{Bound, Exact};
    use Rivals::{Everywhere, WhereLikely as Likely};
    let column = match preset {
        Preset::Fast => 0,
        Preset::Default => 1,
        Preset::Quality => 2,
        Preset::Paper => 3,
    };
    let is_paper = preset == Preset::Paper;
    Strategy {
        //                      fast  default     quality   paper
        layout: LayoutSettings {
            force_levels:    [   2.0,     3.0,        3.0,    ALL][column],
            steps:           [     8,      10,         10,      8][column],
            coarse_steps:    [    12,      12,         20,     40][column],
            momentum:        [   0.7,     0.7,        0.7,    0.0][column],
            cooling:         [   1.0,     1.0,        1.0,    0.9][column],
            sweeps:          [     2,       2,          2,      0][column],
            clump_above:     [  1000, 100_000,       NONE,   NONE][column],
            share: 0.0,
        },
        rule: if is_paper { Rule::Plane } else { Rule::Refined {
            major_share:     [0.0625,  0.0625,   0.015625        ][column],
            major: SeparatorEffort {
                candidates:  [     1,       2,          8        ][column],
                patience:    [   1.0,     3.0,       10.0        ][column],
                flow_rounds: [     0,       2,          4        ][column],
                band:        [   3.0,     3.0,        6.0        ][column],
                band_share:  [   0.0,    0.03,        0.1        ][column],
                flow_stakes: NEVER,
                coarse_stakes: NEVER,
            },
            minor: SeparatorEffort {
                candidates:  [     1,       1,          3        ][column],
                patience:    [   0.5,     3.0,        6.0        ][column],
                flow_rounds: [     0,       0,          2        ][column],
                flow_stakes: [ NEVER,   200.0,      NEVER        ][column],
                band: 3.0,
                band_share: 0.0,
                coarse_stakes: NEVER,
            },
        }},
        coarse_stakes: [
                             [ 200.0,   200.0,        0.0,  NEVER][column],
                             [ 200.0,    20.0,        0.0,  NEVER][column],
                             [ NEVER,   NEVER,     1000.0,  NEVER][column],
        ],
        leaf:                [   400,     160,         60,      2][column],
        care:                [ Bound,   Bound,      Exact,  Bound][column],
        rivals:              [Likely,  Likely, Everywhere, Likely][column],
        path_price:          [   1.5,     1.0,        0.2,    0.0][column],
        domains:             [&[16][..], &[12, 64], &[12, 24, 48, 96, 256, 4096], &[]][column],
        min_fill: !is_paper,
        dissect_cuts: is_paper,
        max_depth: DEEPEST,
        seed: 0,
    }
}

/// One column of the table.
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
    Refined { major: SeparatorEffort, minor: SeparatorEffort, major_share: f32 },
}

/// The work spent on one separator.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SeparatorEffort {
    /// Planes that are refined; the best is kept.
    pub(crate) candidates: usize,
    /// From these stakes of the first plane on, there is at least one round of flow. A separator's
    /// stakes are the flops of its dense block for each edge of its part.
    pub(crate) flow_stakes: f32,
    /// From these stakes on, a separator from the coarse levels competes with the planes.
    pub(crate) coarse_stakes: f32,
    /// Fruitless moves that a refinement pass makes, for each vertex of the separator.
    pub(crate) patience: f32,
    /// The most rounds of flow.
    pub(crate) flow_rounds: usize,
    /// The weight of the flow band on each side, in separators.
    pub(crate) band: f32,
    /// The least weight of the band on each side, as a share of the part. This widens it where
    /// separators are small, as in two dimensions, and there it costs least and gains most.
    pub(crate) band_share: f32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct LayoutSettings {
    /// Forces act on levels of up to this many times the square root of the finest level's size;
    /// finer levels are only smoothed. Infinite for forces on every level.
    pub(crate) force_levels: f32,
    /// Steps of descent on a level with forces.
    pub(crate) steps: usize,
    /// Steps on levels small enough for all-pairs forces, where the shape unfolds.
    pub(crate) coarse_steps: usize,
    /// The share of the last move that a step repeats. Zero is steepest descent.
    pub(crate) momentum: f32,
    /// The factor on the step size from one step to the next.
    pub(crate) cooling: f32,
    /// Spring sweeps on a level without forces. More of them make cuts worse.
    pub(crate) sweeps: usize,
    /// Larger levels than this merge whole neighbourhoods, not pairs: a third of the levels, and
    /// rougher cuts.
    pub(crate) clump_above: usize,
    /// The share of the call's progress that the layout is.
    pub(crate) share: f64,
}

impl LayoutSettings {
    pub(crate) fn of(preset: Preset) -> Self {
        strategy_of(preset).layout
    }
}
