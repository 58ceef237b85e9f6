//! The best planes through every part of a level (compare Kirmani and Raghavan, SC13).
//!
//! A part's first rank chooses the directions from a sample of its points. Every rank then sizes the
//! separators of all parallel planes in each direction among its own vertices, in one pass over their
//! edges and without a message. The first rank adds up those tables.

use wide::u8x16;

use super::call::Call;
use super::level::{CANDIDATES, MassPair, ShardLevel, SharedPart, Sides, add};
use super::ragged::Ragged;
use crate::error::Result;
use crate::kernels::sweep::{self, DIRECTIONS, Frame, MAX_SAMPLE, SLABS};
use crate::kernels::{Path, Point};
use crate::runtime::{Buffer, Random, buffer, par};
use crate::separator::{Side, frame};
use crate::sparse::{Lists, NONE};

/// The vertices of a part that a rank samples to weigh the sides. More balance them more exactly.
const SAMPLED: usize = 4096;

/// For each plane, the masses on its left and in its separator. Floats halve the messages.
type PlaneCounts = [[[[f32; 2]; 2]; SLABS]; DIRECTIONS];

/// A direction, and the slab after which the plane lies.
type PlaneNumber = [u8; 2];

/// Writes the best planes of each part, of different directions, to the candidates in `slots`.
pub(super) fn cut_by_planes(
    call: &Call<'_>,
    level: &ShardLevel<'_>,
    (points, random): (&[Point], Random),
    slots: &[usize],
    sides: &mut [Sides],
) -> Result<()> {
    let (team, shard) = (call.team, level.shard);
    let frames = frames(call, level, points, random)?;
    let placed = level.part_of.iter().copied().zip(0..).filter(|it| it.0 != NONE);
    let members = Lists::group(level.parts.len(), placed);
    let (slabs, reach, tables) = call.locally(shard.size(), 0.0, |_| {
        // A vertex of no part stays in slab 0, where it puts no neighbour in a separator.
        let (mut slabs, mut found) = (buffer![u8x16::ZERO; shard.known()], [u8x16::ZERO; 256]);
        let mut given = [Point::ZERO; 256];
        for (members, frame) in members.iter().zip(&frames) {
            for run in members.chunks(found.len()) {
                run.iter().zip(&mut given).for_each(|(&it, point)| *point = points[it as usize]);
                sweep::project(Path::chosen(), frame, &given[..run.len()], &mut found);
                run.iter().zip(found).for_each(|(&vertex, own)| slabs[vertex as usize] = own);
            }
        }
        let reach = par::tabulate(shard.len(), |vertex| {
            let around = shard.neighbours(vertex).iter().map(|&next| slabs[next as usize]);
            around.fold(slabs[vertex], u8x16::max)
        });
        let mut tables = Ragged::with_capacity(0);
        for (members, part) in members.iter().zip(&level.parts) {
            let own = &members[..members.partition_point(|&it| (it as usize) < shard.len())];
            tables.end_lists(part.ranks.start);
            tables.items.extend((!own.is_empty()).then(|| tabulate(level, own, &slabs, &reach)));
        }
        Ok((slabs, reach, tables))
    })?;

    let mut tables = tables;
    tables.end_lists(team.ranks);
    let tables = team.exchange(tables)?.items;
    let mut planes = buffer![[[0; 2]; CANDIDATES]; level.parts.len()];
    if let Some(part) = level.part_of_rank(team.rank).filter(|_| !tables.is_empty()) {
        planes[part] = best_planes(&level.parts[part], &tables);
    }
    team.publish(&mut planes)?;
    for (vertex, part) in level.members() {
        for (&slot, [direction, slab]) in slots.iter().zip(planes[part]) {
            let beyond =
                |slabs: u8x16| usize::from(slabs.as_array()[usize::from(direction)] > slab);
            let place = beyond(slabs[vertex]) + beyond(reach[vertex]);
            sides[vertex].set(slot, [Side::Left, Side::Separator, Side::Right][place]);
        }
    }
    Ok(())
}

/// The directions of each part, from a sample in which each vertex stands by its load.
fn frames(
    call: &Call<'_>,
    level: &ShardLevel<'_>,
    points: &[Point],
    mut random: Random,
) -> Result<Buffer<Frame>> {
    /// Leaves room for the sample to come out larger than expected.
    const EXPECTED: f64 = 0.85 * MAX_SAMPLE as f64;
    let (team, mut draws) = (call.team, random.branch(call.team.rank as u64));
    let sample: Buffer<(usize, Point)> = (level.members())
        .filter(|&(vertex, part)| {
            draws.fraction() < EXPECTED * level.parts[part].load(level.mass(vertex))
        })
        .map(|(vertex, part)| (level.parts[part].ranks.start, points[vertex]))
        .collect();
    let sample = team.exchange(Ragged::group(team.ranks, sample.iter().copied()))?.items;
    let mut frames = buffer![([0.0; 4], [[0.0; DIRECTIONS]; 4]); level.parts.len()];
    if let Some(part) = level.part_of_rank(team.rank).filter(|_| !sample.is_empty()) {
        let Frame { origin, axes } = frame(&sample[..sample.len().min(MAX_SAMPLE)], &mut random);
        frames[part] = (origin.to_array(), axes);
    }
    let (mut origins, mut axes): (Buffer<_>, Buffer<_>) = frames.into_iter().unzip();
    team.publish(&mut origins)?;
    team.publish(&mut axes)?;
    let frame = |(origin, axes)| Frame { origin: Point::from_array(origin), axes };
    Ok(origins.into_iter().zip(axes).map(frame).collect())
}

/// A vertex is before a plane if its own slab is, and in its separator if a neighbour's slab is not.
/// Separators are weighed exactly, and what is before them from a sample.
fn tabulate(
    level: &ShardLevel<'_>,
    members: &[u32],
    slabs: &[u8x16],
    reach: &[u8x16],
) -> PlaneCounts {
    // The masses that enter and leave the separators at each slab, and those sampled in it.
    let [mut entering, mut leaving, mut sampled] = [[[[0; 2]; SLABS]; DIRECTIONS]; 3];
    let (mut total, mut sample): (MassPair, MassPair) = Default::default();
    let count = |counts: &mut [MassPair; SLABS], slab: u8, mass| {
        add(&mut counts[usize::from(slab) % SLABS], mass);
    };
    for vertex in members.iter().map(|&vertex| vertex as usize) {
        let (mass, from, to) = (level.mass(vertex), slabs[vertex], reach[vertex]);
        let mut crossed = !from.simd_eq(to).to_bitmask() as u16;
        while crossed != 0 {
            let direction = crossed.trailing_zeros() as usize;
            count(&mut entering[direction], from.as_array()[direction], mass);
            count(&mut leaving[direction], to.as_array()[direction], mass);
            crossed &= crossed - 1;
        }
        add(&mut total, mass);
    }
    // An odd stride does not fall in step with the rows of a grid.
    for vertex in members.iter().step_by((members.len() / SAMPLED) | 1).map(|&it| it as usize) {
        let (mass, own) = (level.mass(vertex), slabs[vertex].to_array());
        sampled.iter_mut().zip(own).for_each(|(counts, slab)| count(counts, slab, mass));
        add(&mut sample, mass);
    }
    std::array::from_fn(|direction| {
        let [mut entered, mut left, mut before] = [[0; 2]; 3];
        std::array::from_fn(|slab| {
            add(&mut entered, entering[direction][slab]);
            add(&mut left, leaving[direction][slab]);
            add(&mut before, sampled[direction][slab]);
            let separator = [0, 1].map(|k| (entered[k] - left[k]) as f32);
            let before = |k: usize| before[k] as f32 / sample[k].max(1) as f32 * total[k] as f32;
            [[0, 1].map(|k| (before(k) - separator[k]).max(0.0)), separator]
        })
    })
}

fn best_planes(part: &SharedPart, tables: &[PlaneCounts]) -> [PlaneNumber; CANDIDATES] {
    let cost = |direction: usize, slab: usize| {
        let [left, separator]: [MassPair; 2] = [0, 1].map(|side| {
            [0, 1].map(|k| tables.iter().map(|table| table[direction][slab][side][k] as u64).sum())
        });
        let right = [0, 1].map(|k| part.mass[k].saturating_sub(left[k] + separator[k]));
        // Where no plane has two sides, refinement has the best chance from the middle one.
        (part.cost([left, right, separator]).to_bits(), slab.abs_diff(SLABS / 2))
    };
    let mut planes: [_; DIRECTIONS] = std::array::from_fn(|direction| {
        (0..SLABS - 1).map(|slab| (cost(direction, slab), [direction as u8, slab as u8])).min()
    });
    planes.sort_unstable();
    std::array::from_fn(|at| planes[at].map_or([0; 2], |plane| plane.1))
}
