//! What the recursion knows of a part from the separators above it.

use super::tree::Node;
use crate::separator::Side;

/// Where a part stands in the tree.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) depth: u32,
    /// The separators found above it.
    pub(super) splits: u32,
    pub(super) side: Side,
    /// Whether it lies within a separator, whose inner order is no part of the tree.
    pub(super) in_cut: bool,
    /// Whether its sides are likely to fall apart: it has hubs, or came from a side that did. Only
    /// then are they searched for components, which doubles the cost of copying them.
    pub(super) may_fall_apart: bool,
    /// The largest leaf in its component.
    pub(super) leaf: usize,
    /// How many times as much the best plane cost as the separator above it. Half of the excess
    /// is carried on to each further level.
    pub(super) plane_excess: f32,
}

impl Place {
    pub(super) const ROOT: Self = Self {
        depth: 0,
        splits: 0,
        side: Side::Left,
        in_cut: false,
        may_fall_apart: false,
        leaf: 0,
        plane_excess: 1.0,
    };

    /// A root whose separator was given. It is no split, so the count wraps to zero below it.
    pub(super) const BORDER: Self = Self { splits: u32::MAX, may_fall_apart: true, ..Self::ROOT };

    pub(super) fn below(self, side: Side) -> Self {
        Self { depth: self.depth + 1, splits: self.splits.wrapping_add(1), side, ..self }
    }

    pub(super) fn node(self, len: usize) -> Node {
        Node { len: len as u32, depth: self.depth, side: self.side }
    }
}
