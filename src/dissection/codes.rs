//! Sorts each separator by the paper's two-bit codes.
//!
//! A separator vertex has two bits for each level of splits below it: whether it touches a left side
//! there, and whether a right side. Sorting by them brings the cut rows and columns into the same
//! recursive form as the blocks that they border.
//!
//! It reads each separator's edges once, and sorts each separator.

use super::tree::Dissection;
use crate::options::Form;
use crate::runtime::{Buffer, buffer, par, sort_stably};
use crate::separator::Side;
use crate::sparse::NONE;

/// The levels that fit in a code.
pub(super) const MAX_LEVELS: u32 = u64::BITS / 2;

const LEFT: u64 = 0b01;
const RIGHT: u64 = 0b10;
/// The left bit of every level.
const LEFTS: u64 = u64::MAX / 3;

impl Dissection {
    /// Sorts by `levels` pairs of bits. Mates, which may be empty, share their code.
    pub(crate) fn sort_cuts<'g>(
        &mut self,
        neighbours: impl Fn(usize) -> &'g [u32] + Sync,
        mates: &[u32],
        levels: u32,
        form: Form,
    ) {
        // A node's path has a pair of bits for each of its last 64 turns, the latest lowest.
        let (mut paths, mut homes) =
            (buffer![0u128; self.nodes.len()], buffer![0; self.order.len()]);
        for (node, parent) in self.parents().into_iter().enumerate().rev() {
            let turn = if self.nodes[node].side == Side::Left { LEFT } else { RIGHT };
            paths[node] = paths[parent as usize] << 2 | u128::from(turn);
        }
        for (node, span) in self.spans().enumerate() {
            self.order[span].iter().for_each(|&vertex| homes[vertex as usize] = node as u32);
        }
        let (nodes, wanted) = (&self.nodes, !u64::MAX.unbounded_shr(2 * levels));
        let code = |vertex: u32, depth: u32| {
            neighbours(vertex as usize).iter().fold(0, |code, &neighbour| {
                // The first turn below the separator is its own split, which every member touches.
                let home = homes[neighbour as usize] as usize;
                let turns = nodes[home].depth.saturating_sub(depth + 1).min(u128::BITS / 2);
                code | (paths[home].unbounded_shl(u128::BITS - 2 * turns) >> u64::BITS) as u64
                    & wanted
            })
        };
        let is_cut: Buffer<bool> = (0..nodes.len()).map(|node| !self.is_leaf(node)).collect();
        let owns = par::pieces(&mut self.order, nodes.iter().map(|node| node.len as usize));
        let cuts = owns
            .into_iter()
            .zip(nodes)
            .zip(is_cut)
            .filter(|((own, _), is_cut)| *is_cut && own.len() > 1);
        par::map(cuts.map(|(cut, _)| cut).collect(), |(own, node)| {
            sort_stably(own, |&vertex| {
                let mate = mates.get(vertex as usize).filter(|&&mate| mate != NONE);
                rank(
                    code(vertex, node.depth) | mate.map_or(0, |&mate| code(mate, node.depth)),
                    form,
                )
            });
        });
    }
}

/// Renumbers each pair of bits by its place in the form. Bordered: left, right, both, neither.
/// Separated: left, both, neither, right.
fn rank(code: u64, form: Form) -> u64 {
    let (left, right) = (code & LEFTS, code >> 1 & LEFTS);
    let (high, low) = match form {
        Form::Bordered => (!(left ^ right), !left),
        Form::Separated => (!left, right),
    };
    (high & LEFTS) << 1 | low & LEFTS
}
