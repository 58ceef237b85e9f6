//! Refines candidate separators in their bands, each on a rank of its own.
//!
//! A band is sent to one rank, with two heavy anchors in place of the rest of the two sides, and is
//! refined there by the serial code (Chevalier and Pellegrini, PT-Scotch, Parallel Computing 34,
//! 2008). A band too large for that is cut into patches round random points of its separator. Of two
//! neighbours in different patches one is held still, so patches cannot undo each other's separation.

use super::band::{Member, Quotas, grow_bands};
use super::call::Call;
use super::level::{CANDIDATES, MassPair, ShardLevel, SharedPart, Sides, add, side_from};
use super::names::Names;
use super::ragged::Ragged;
use super::rows::{self, HEAD_WORDS, ShardRow, name_of, note_of, noted, push_row, scaled_to_fit};
use crate::error::Result;
use crate::kernels::{Point, dot, prefetch};
use crate::runtime::{Buffer, Context, Random, buffer, par};
use crate::separator::{Domain, SeparatorEffort, Side, SplitWorkspace};
use crate::sparse::{Graph, Lists, NONE};

/// A band is this many times as wide as the serial flow's, which leaves that room to follow the cut.
const WIDENING: f64 = 1.5;
/// Flow takes more than linear time in its band, so a band's share of its part is of at most this
/// many vertices and entries.
const WIDENED_SIZE: f64 = (1 << 24) as f64;
/// The most rounds of flow in one band. Further ones would only meet its rim.
const FLOW_ROUNDS: usize = 2;
/// The most that a band takes of a side. The rest holds the cut in balance.
const DEEPEST_SHARE: f64 = 0.4;
/// A side gives this many separators' weight even where that may upset the balance.
const NARROWEST: f64 = 1.5;
/// A patch has up to this many vertices and entries, or a rank's share of the graph if that is more.
const PATCH_SIZE: u64 = 1 << 19;

/// The candidates of all parts of a level.
pub(super) struct CandidateCuts {
    /// With items for the ghosts.
    pub(super) sides: Buffer<Sides>,
    /// How many of each part are refined.
    pub(super) counts: Buffer<usize>,
    pub(super) masses: Buffer<[[MassPair; 3]; CANDIDATES]>,
}

impl CandidateCuts {
    /// One round of refinement. `share` is the size of a rank's share of the graph.
    pub(super) fn refine(
        &mut self,
        call: &Call<'_>,
        level: &ShardLevel<'_>,
        (points, share): (&[Point], u64),
        random: &Random,
    ) -> Result<()> {
        let (team, shard, effort) = (call.team, level.shard, call.effort);
        let own_random = random.branch(team.rank as u64);
        let quotas = (level.parts.iter().zip(&self.masses).zip(&self.counts))
            .map(|((part, masses), &count)| quotas(part, &masses[..count], &effort))
            .collect();
        let given = (&self.sides[..], &self.counts[..]);
        let members = grow_bands(team, level, given, quotas, own_random.branch(0))?;
        let patches = self.patches(call, level, &members, (points, share), own_random.branch(1))?;
        let addressed: Buffer<(usize, Member)> = (members.into_iter())
            .filter_map(|member| Some((patches.destination(level, points, member)?, member)))
            .collect();
        let members = Ragged::group(team.ranks, addressed.iter().copied());

        let words =
            members.items.iter().map(|it| HEAD_WORDS + shard.neighbours(it[0] as usize).len());
        let mut sent = Ragged::with_capacity(words.sum());
        for (rank, members) in members.iter().enumerate() {
            for (at, &[vertex, candidate]) in members.iter().enumerate() {
                let upcoming = |turns: usize| members.get(at + turns).map(|member| member[0]);
                for &next in shard.look_ahead(upcoming) {
                    prefetch(&self.sides, next as usize);
                    shard.prefetch_name(next as usize);
                }
                let word = |&at: &u32| {
                    let side = self.sides[at as usize].get(candidate as usize);
                    noted(shard.name(at as usize), candidate << 2 | side as u32)
                };
                let mass = (shard.weights[vertex as usize], level.outside[vertex as usize]);
                let edges = shard.neighbours(vertex as usize).iter().map(word);
                push_row(&mut sent.items, word(&vertex), mass, edges);
            }
            sent.end_lists(rank + 1);
        }
        let received = team.exchange(sent)?;
        let mut answers = rows::for_each_row(&received, |row| row.note as u8);
        let (part, range) = (level.part_of_rank(team.rank), shard.blocks.all());
        let masses = part.map_or([[[0; 2]; 3]; CANDIDATES], |part| self.masses[part]);
        let refined = call.locally(received.items.len(), 0.0, |context| {
            let bands = (0..CANDIDATES).map(|candidate| {
                let own =
                    rows::rows(&received.items).filter(|it| it.note as usize >> 2 == candidate);
                SharedBand::new(own, range.clone(), masses[candidate])
            });
            let bands = bands.collect::<Result<Buffer<_>>>()?;
            drop(received);
            Ok(par::map(bands, |band| band.refined(&effort, context)))
        })?;
        let mut refined: Buffer<_> =
            refined.into_iter().map(|it| it.map(Buffer::into_iter)).collect::<Result<_>>()?;
        for answer in &mut answers.items {
            *answer = refined[usize::from(*answer >> 2)].next().map_or(*answer, |side| side as u8);
        }
        for (&[vertex, candidate], side) in members.items.iter().zip(team.exchange(answers)?.items)
        {
            self.sides[vertex as usize].set(candidate as usize, side_from(side.into()));
        }
        shard.update_ghosts(team, &mut self.sides)?;
        self.masses = level.weigh(team, &self.sides, &self.counts)?;
        Ok(())
    }

    fn patches(
        &self,
        call: &Call<'_>,
        level: &ShardLevel<'_>,
        members: &[Member],
        (points, share): (&[Point], u64),
        mut random: Random,
    ) -> Result<PatchCentres> {
        let band = |[vertex, candidate]: Member| {
            level.part_of[vertex as usize] as usize * CANDIDATES + candidate as usize
        };
        let mut sizes = buffer![0; level.parts.len() * CANDIDATES];
        for &member in members {
            sizes[band(member)] += 1 + level.shard.neighbours(member[0] as usize).len() as u64;
        }
        call.team.sum(&mut sizes)?;
        let mut starts = buffer![0];
        for (band, size) in sizes.into_iter().enumerate() {
            let wanted = size.div_ceil(share.max(PATCH_SIZE)) as usize;
            starts.push(starts[band] + wanted.min(level.parts[band / CANDIDATES].ranks.len()));
        }
        // The highest draw for a patch brings the coordinates of its vertex along.
        let mut draws = buffer![[0u64; 4]; starts[starts.len() - 1]];
        if starts.windows(2).any(|ends| ends[1] - ends[0] > 1) {
            for &member @ [vertex, candidate] in members {
                if self.sides[vertex as usize].get(candidate as usize) == Side::Separator {
                    let own = &mut draws[starts[band(member)]..starts[band(member) + 1]];
                    let (patch, draw) = (random.below(own.len()), random.bits() >> 33 << 32);
                    let words =
                        points[vertex as usize].to_array().map(|x| draw | u64::from(x.to_bits()));
                    own[patch] = own[patch].max(words);
                }
            }
            call.team.max(draws.as_flattened_mut())?;
        }
        let centre = |words: [u64; 4]| Point::from_array(words.map(|it| f32::from_bits(it as u32)));
        Ok(PatchCentres(Ragged { offsets: starts, items: draws.into_iter().map(centre).collect() }))
    }
}

/// What each side may give to the band: as much as the serial search would look at, but no more than
/// the other side has room for.
fn quotas(part: &SharedPart, candidates: &[[MassPair; 3]], effort: &SeparatorEffort) -> Quotas {
    let thinnest = candidates.iter().map(|masses| masses[2][0]).min().unwrap_or(0) as f64;
    let counted = part.mass[0] as f64 * (WIDENED_SIZE / part.size as f64).min(1.0);
    let wanted =
        WIDENING * (f64::from(effort.band) * thinnest).max(f64::from(effort.band_share) * counted);
    let mut quotas = Quotas::default();
    for (quotas, masses) in quotas.iter_mut().zip(candidates) {
        let weights = masses.map(|mass| mass[0] as f64);
        *quotas = [0, 1].map(|side| {
            let spare = part.limit * (weights[0] + weights[1]) - weights[1 - side];
            wanted.min(spare.max(NARROWEST * thinnest)).min(DEEPEST_SHARE * weights[side]) as u64
        });
    }
    quotas
}

/// The centres of the patches of each candidate of each part.
struct PatchCentres(Ragged<Point>);

impl PatchCentres {
    /// The rank that may move a member of a band, if any. No rank gets two patches of one band.
    fn destination(
        &self,
        level: &ShardLevel<'_>,
        points: &[Point],
        member: Member,
    ) -> Option<usize> {
        let [vertex, candidate] = member.map(|it| it as usize);
        let part = level.part_of[vertex];
        let first = part as usize * CANDIDATES;
        let centres = self.0.list(first + candidate);
        let nearest = |vertex: usize| {
            let distance = |&centre: &Point| dot(points[vertex] - centre, points[vertex] - centre);
            centres.iter().map(|it| distance(it).to_bits()).zip(0..).min().map_or(0, |it| it.1)
        };
        let patch = if centres.len() > 1 { nearest(vertex) } else { 0 };
        let mut around = level.shard.neighbours(vertex).iter().map(|&next| next as usize);
        if patch > 0 && around.any(|next| level.part_of[next] == part && nearest(next) < patch) {
            return None;
        }
        let ranks = &level.parts[part as usize].ranks;
        let earlier = self.0.offsets[first + candidate] - self.0.offsets[first];
        Some(ranks.start + (earlier + patch) % ranks.len())
    }
}

/// A band or a patch, in the order in which its rows came, and then the two anchors.
struct SharedBand {
    graph: Graph,
    outside: Buffer<u32>,
    sides: Buffer<Side>,
}

impl SharedBand {
    /// `whole` is the masses on the three sides of the part.
    fn new<'a>(
        rows: impl Iterator<Item = ShardRow<'a>> + Clone,
        range: std::ops::Range<u64>,
        whole: [MassPair; 3],
    ) -> Result<Self> {
        let (len, edges) =
            rows.clone().fold((0, 0), |(len, sum), row| (len + 1, sum + row.edges.len()));
        let names = Names::new(rows.clone().map(|row| row.name), edges, range)?;
        let mut vertex_at = buffer![NONE; len];
        rows.clone().zip(0..).for_each(|(row, at)| vertex_at[names.place(row.name) as usize] = at);
        let mut adjacency = Lists::with_capacity(len + 2, edges);
        let (mut sides, mut masses) =
            (Buffer::with_capacity(len + 2), Buffer::with_capacity(len + 2));
        let (mut rims, mut held) = ([Buffer::new(), Buffer::new()], [[0; 2]; 3]);
        for (row, vertex) in rows.zip(0..) {
            let mut touches = [false; 3];
            for &edge in row.edges {
                match names.find(name_of(edge)) {
                    Some(place) => adjacency.items.push(vertex_at[place as usize]),
                    None => touches[side_from(note_of(edge)) as usize] = true,
                }
            }
            for side in (0..2).filter(|&side| touches[side]) {
                adjacency.items.push((len + side) as u32);
                rims[side].push(vertex);
            }
            adjacency.end_list();
            sides.push(side_from(row.note));
            masses.push([row.weight, row.outside.into()]);
            add(&mut held[side_from(row.note) as usize], masses[vertex as usize]);
        }
        // A patch answers for as much of the sides as it has of the separator, so that all patches
        // together weigh the balance as one band would.
        let share = held[2][0] as f64 / whole[2][0].max(1) as f64;
        for side in [Side::Left, Side::Right] {
            let at = side as usize;
            let rest =
                |k: usize| ((share * whole[at][k] as f64) as u64).saturating_sub(held[at][k]);
            masses.push([rest(0).max(held[at][0]).max(1), rest(1)]);
            sides.push(side);
            adjacency.items.extend_from_slice(&rims[at]);
            adjacency.end_list();
        }
        let [weights, outside] = [0, 1]
            .map(|k| scaled_to_fit(&masses.iter().map(|mass| mass[k]).collect::<Buffer<_>>()));
        Ok(Self { graph: Graph { adjacency, weights, costs: Buffer::new() }, outside, sides })
    }

    /// The new sides; the old ones if refinement would move an anchor.
    fn refined(self, effort: &SeparatorEffort, context: &Context) -> Result<Buffer<Side>> {
        if !self.sides.contains(&Side::Separator) {
            return Ok(self.sides);
        }
        let domain = Domain::new(&self.graph, &self.outside).with_anchors(2);
        let effort =
            SeparatorEffort { flow_rounds: effort.flow_rounds.min(FLOW_ROUNDS), ..*effort };
        let found =
            SplitWorkspace::default().improve(&domain, self.sides.clone(), &effort, context)?;
        Ok(if found.sides.ends_with(&[Side::Left, Side::Right]) { found.sides } else { self.sides })
    }
}
