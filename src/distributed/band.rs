//! The vertices within reach of each candidate separator, by one breadth-first search for all.
//!
//! Each step costs an exchange of the vertices just reached and a sum of their weights. A side stops
//! when it has given its room; of its last layer it gives a random share, so that a hub's neighbours
//! cannot make the band as large as the graph.

use super::level::{CANDIDATES, Level, Sides};
use super::ragged::Ragged;
use super::team::Team;
use crate::error::Result;
use crate::runtime::{Buffer, Random, buffer};
use crate::separator::Side;

/// The most steps from the separator. More help only long, thin graphs, at a few collectives each.
const DEEPEST: usize = 32;

/// An own vertex, and a candidate in whose band it lies.
pub(super) type Member = [u32; 2];

/// The weight that each side of each candidate of a part may give.
pub(super) type Rooms = [[u64; 2]; CANDIDATES];

/// The bands of as many candidates of each part as `counts` says, their separators included.
pub(super) fn grow_bands(
    team: &Team<'_>,
    level: &Level<'_>,
    (sides, counts): (&[Sides], &[usize]),
    mut rooms: Buffer<Rooms>,
    mut random: Random,
) -> Result<Buffer<Member>> {
    let shard = level.shard;
    // A bit for each candidate whose search has come to the vertex.
    let mut seen = buffer![0u8; shard.known()];
    let mut is_new = |[vertex, candidate]: Member| {
        let (bits, bit) = (&mut seen[vertex as usize], 1 << candidate);
        std::mem::replace(bits, *bits | bit) & bit == 0
    };
    let place = |[vertex, candidate]: Member| {
        let (vertex, candidate) = (vertex as usize, candidate as usize);
        (level.part_of[vertex] as usize, candidate, sides[vertex].get(candidate) as usize)
    };
    let mut members = Buffer::new();
    for (vertex, part) in level.members() {
        let cut = (0..counts[part]).filter(|&it| sides[vertex].get(it) == Side::Separator);
        cut.for_each(|candidate| members.push([vertex as u32, candidate as u32]));
    }
    let mut done = 0;
    for _ in 0..DEEPEST {
        let (mut reached, mut remote) = (Buffer::new(), Buffer::new());
        for &[vertex, candidate] in &members[done..] {
            let part = level.part_of[vertex as usize] as usize;
            for &next in shard.neighbours(vertex as usize) {
                let (home, _, side) = place([next, candidate]);
                let room = rooms[part][candidate as usize].get(side).filter(|_| home == part);
                if room.is_none_or(|&room| room == 0) || !is_new([next, candidate]) {
                    continue;
                }
                if (next as usize) < shard.len() {
                    reached.push([next, candidate]);
                } else {
                    let name = shard.name(next as usize);
                    let owner = shard.blocks.owner(name);
                    remote.push((owner, [(name - shard.blocks.starts[owner]) as u32, candidate]));
                }
            }
        }
        let received = team.exchange(Ragged::group(team.ranks, remote.iter().copied()))?.items;
        reached.extend(received.into_iter().filter(|&member| is_new(member)));

        let mut layers: Buffer<Rooms> = Buffer::zeroed(rooms.len());
        for &member in &reached {
            let (part, candidate, side) = place(member);
            layers[part][candidate][side] += shard.weights[member[0] as usize];
        }
        team.sum(bytemuck::cast_slice_mut(&mut layers))?;
        done = members.len();
        members.extend(reached.into_iter().filter(|&member| {
            let (part, candidate, side) = place(member);
            let [room, layer] = [&rooms, &layers].map(|it| it[part][candidate][side]);
            layer <= room || random.fraction() * (layer as f64) < room as f64
        }));
        let left: &mut [u64] = bytemuck::cast_slice_mut(&mut rooms);
        for (room, &layer) in left.iter_mut().zip(bytemuck::cast_slice::<_, u64>(&layers)) {
            *room = if layer == 0 { 0 } else { room.saturating_sub(layer) };
        }
        if left.iter().all(|&room| room == 0) {
            break;
        }
    }
    Ok(members)
}
