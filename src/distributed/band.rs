//! The vertices within reach of each candidate separator, by one breadth-first search for all.
//!
//! Each step costs an exchange of the vertices just reached and a sum of their weights, and the whole
//! search reads each edge of a band once. A side stops when it has given the band its quota of weight.
//! Of its last layer it gives a random share, so that a hub's neighbours cannot make the band as
//! large as the graph.

use super::level::{CANDIDATES, ShardLevel, Sides};
use super::ragged::Ragged;
use super::team::Team;
use crate::error::Result;
use crate::kernels::prefetch;
use crate::runtime::{Buffer, Random, ToBuffer};
use crate::separator::Side;

/// The most steps from the separator. More help only long, thin graphs, at a few collectives each.
const DEEPEST: usize = 32;

/// An own vertex, and a candidate in whose band it lies.
pub(super) type Member = [u32; 2];

/// The weight that each side of each candidate of a part may give.
pub(super) type Quotas = [[u64; 2]; CANDIDATES];

/// The bands of as many candidates of each part as `counts` says, their separators included.
pub(super) fn grow_bands(
    team: &Team<'_>,
    level: &ShardLevel<'_>,
    (sides, counts): (&[Sides], &[usize]),
    mut quotas: Buffer<Quotas>,
    mut random: Random,
) -> Result<Buffer<Member>> {
    let shard = level.shard;
    // For each vertex and candidate, its side until the search has come to it, and then the separator.
    let mut unseen = sides.to_buffer();
    let mut members = Buffer::new();
    for (vertex, part) in level.members() {
        let cut = (0..counts[part]).filter(|&it| sides[vertex].get(it) == Side::Separator);
        cut.for_each(|candidate| members.push([vertex as u32, candidate as u32]));
    }
    let place = |[vertex, candidate]: Member| {
        let (vertex, candidate) = (vertex as usize, candidate as usize);
        (level.part_of[vertex] as usize, candidate, sides[vertex].get(candidate) as usize)
    };
    let mut done = 0;
    for _ in 0..DEEPEST {
        let (mut reached, mut remote) = (Buffer::new(), Buffer::new());
        for (at, &[vertex, candidate]) in members.iter().enumerate().skip(done) {
            let upcoming = |turns: usize| members.get(at + turns).map(|member| member[0]);
            shard.look_ahead(upcoming).iter().for_each(|&next| prefetch(&unseen, next as usize));
            let part = if quotas.len() == 1 { 0 } else { level.part_of[vertex as usize] as usize };
            let [left, right] = quotas[part][candidate as usize];
            let is_open = [left > 0, right > 0, false];
            for &next in shard.neighbours(vertex as usize) {
                let side = &mut unseen[next as usize];
                if is_open[side.get(candidate as usize) as usize] {
                    side.set(candidate as usize, Side::Separator);
                    reached.push([next, candidate]);
                }
            }
        }
        reached.retain(|&[vertex, candidate]| {
            if vertex as usize >= shard.len() {
                remote.push([vertex, candidate]);
            }
            (vertex as usize) < shard.len()
        });
        let addressed = remote.iter().map(|&[ghost, candidate]| {
            let name = shard.name(ghost as usize);
            let owner = shard.blocks.owner(name);
            (owner, [(name - shard.blocks.starts[owner]) as u32, candidate])
        });
        let remote: Buffer<_> = addressed.collect();
        let received = team.exchange(Ragged::group(team.ranks, remote.iter().copied()))?.items;
        reached.extend(received.into_iter().filter(|&[vertex, candidate]| {
            let (side, candidate) = (&mut unseen[vertex as usize], candidate as usize);
            let is_new = side.get(candidate) != Side::Separator;
            side.set(candidate, Side::Separator);
            is_new
        }));

        let mut layers: Buffer<Quotas> = Buffer::zeroed(quotas.len());
        for &member in &reached {
            let (part, candidate, side) = place(member);
            layers[part][candidate][side] += shard.weights[member[0] as usize];
        }
        team.sum(bytemuck::cast_slice_mut(&mut layers))?;
        done = members.len();
        members.extend(reached.into_iter().filter(|&member| {
            let (part, candidate, side) = place(member);
            let [quota, layer] = [&quotas, &layers].map(|it| it[part][candidate][side]);
            layer <= quota || random.fraction() * (layer as f64) < quota as f64
        }));
        let left: &mut [u64] = bytemuck::cast_slice_mut(&mut quotas);
        for (quota, &layer) in left.iter_mut().zip(bytemuck::cast_slice::<_, u64>(&layers)) {
            *quota = if layer == 0 { 0 } else { quota.saturating_sub(layer) };
        }
        if left.iter().all(|&quota| quota == 0) {
            break;
        }
    }
    Ok(members)
}
