//! The separators of the top levels, found by all ranks together.
//!
//! A part has a candidate for each of its ranks, up to four: the best plane, a cut of its coarsest
//! graph, which knows of components, hubs and necks that no plane finds, and further planes. All are
//! refined at once. The best is then refined again, in a band round its new place.

use super::call::Call;
use super::coarse_cut::cut_coarsest;
use super::embedding::{Embedding, embed};
use super::level::{CANDIDATES, SMALL_PART, ShardLevel, Sides};
use super::planes::cut_by_planes;
use super::refinement::CandidateCuts;
use super::shard::Shard;
use super::tree::Tree;
use crate::error::Result;
use crate::runtime::{Buffer, Random, buffer};
use crate::separator::Side;
use crate::sparse::NONE;

const COARSE_SLOT: usize = 1;
const PLANE_SLOTS: [usize; CANDIDATES - 1] = [0, 2, 3];
/// Rounds of refinement. Each costs a band's collectives, while most ranks wait.
const ROUNDS: u64 = 2;
/// The shares of a call's progress that the layout and the separators are.
pub(super) const SHARES: [f64; 2] = [0.15, 0.2];

/// Moves the vertices from the root down the tree, in a graph of `size` vertices and entries in all.
/// `nodes` has items for the ghosts.
pub(super) fn dissect_top(
    call: &Call<'_>,
    (shard, size): (&Shard, u64),
    tree: &mut Tree,
    nodes: &mut [u32],
) -> Result<()> {
    let embedding = embed(call, shard, u64::from(tree.leaves).min(size.div_ceil(SMALL_PART)))?;
    call.advance(SHARES[0])?;
    for depth in 0..tree.height() {
        let level = ShardLevel::new(call.team, shard, (tree, nodes), depth)?;
        if level.parts.is_empty() {
            break;
        }
        let random = call.random.branch(u64::from(depth) + 1);
        let (sides, costs) = split(call, &level, (&embedding, size), &random)?;
        // A part without two sides, such as a clique, stays whole.
        for (part, cost) in level.parts.iter().zip(costs) {
            tree.is_split[part.node as usize] = cost.is_finite();
        }
        for ((node, &part), sides) in nodes.iter_mut().zip(&level.part_of).zip(sides) {
            if part != NONE && tree.is_split[*node as usize] && sides.get(0) != Side::Separator {
                *node = 2 * *node + sides.get(0) as u32;
            }
        }
        call.advance(SHARES[1] / f64::from(tree.height()))?;
    }
    Ok(())
}

/// The best split of each part as its first candidate, and its cost.
fn split(
    call: &Call<'_>,
    level: &ShardLevel<'_>,
    (embedding, size): (&Embedding, u64),
    random: &Random,
) -> Result<(Buffer<Sides>, Buffer<f64>)> {
    let (team, shard) = (call.team, level.shard);
    let mut sides = buffer![Sides::IN_NO_PART; shard.known()];
    cut_by_planes(call, level, (&embedding.points, random.branch(0)), &PLANE_SLOTS, &mut sides)?;
    cut_coarsest(call, level, (embedding, random.branch(1)), COARSE_SLOT, &mut sides)?;
    shard.update_ghosts(team, &mut sides)?;
    let counts: Buffer<usize> =
        level.parts.iter().map(|part| part.ranks.len().min(CANDIDATES)).collect();
    let masses = level.weigh(team, &sides, &counts)?;
    let mut candidates = CandidateCuts { sides, counts, masses };

    let mut costs = buffer![f64::INFINITY; level.parts.len()];
    let geometry = (&embedding.points[..], size / team.ranks as u64);
    for round in 0..ROUNDS {
        candidates.refine(call, level, geometry, &random.branch(2 + round))?;
        let CandidateCuts { sides, counts, masses } = &mut candidates;
        let mut winners = buffer![0; level.parts.len()];
        for (at, part) in level.parts.iter().enumerate() {
            let rated = masses[at][..counts[at]].iter().map(|&it| part.cost(it).to_bits()).zip(0..);
            let (bits, winner) = rated.min().expect("a part has a rank, and so a candidate");
            (costs[at], winners[at]) = (f64::from_bits(bits), winner);
            (counts[at], masses[at][0]) = (1, masses[at][winner]);
        }
        for (sides, &part) in sides.iter_mut().zip(&level.part_of).filter(|it| *it.1 != NONE) {
            sides.set(0, sides.get(winners[part as usize]));
        }
    }
    Ok((candidates.sides, costs))
}
