//! Makes every part of a graph connected.
//!
//! A piece is a connected component of one part. Each part keeps its heaviest piece. The others are
//! taken breadth first from those, and each joins the part that it has the costliest edges to,
//! among the pieces that are already placed. This reads each edge a few times, and may upset the
//! balance.

use super::assignment::{Loads, PartAssignment};
use crate::runtime::{Buffer, buffer, poll_at};
use crate::sparse::{DisjointSets, NONE};

/// Afterwards a part has more than one piece only where they lie in different components.
pub(super) fn join_stray_pieces(assignment: &PartAssignment<'_>, loads: &mut Loads<'_>) {
    let (level, parts) = (assignment.level, loads.parts().len());
    let mut sets = DisjointSets::new(level.len());
    for vertex in 0..level.len() as u32 {
        poll_at(vertex as usize);
        level.for_each_edge(vertex, |other, _| {
            if other < vertex && assignment.part(other) == assignment.part(vertex) {
                sets.merge(vertex, &[other]);
            }
        });
    }
    let pieces = sets.into_components();
    let members = pieces.members();
    let weight = |piece: usize| -> u64 {
        members[piece].iter().map(|&it| u64::from(level.graph.weights[it as usize])).sum()
    };
    let mut heaviest_first: Buffer<(u64, usize)> =
        (0..pieces.count).map(|piece| (!weight(piece), piece)).collect();
    heaviest_first.sort_unstable();

    // Kept pieces take in their neighbours, breadth first. A component that has none keeps one.
    let (mut has_piece, mut is_placed) = (buffer![false; parts], buffer![false; pieces.count]);
    let mut queue = Buffer::new();
    for &(_, piece) in &heaviest_first {
        let part = assignment.part(members[piece][0]);
        if !std::mem::replace(&mut has_piece[part as usize], true) {
            is_placed[piece] = true;
            queue.push(piece);
        }
    }
    let (mut is_queued, mut head) = (is_placed.clone(), 0);
    let (mut others, mut ties) = (heaviest_first.iter(), Buffer::new());
    while head < pieces.count {
        poll_at(head);
        if head == queue.len() {
            let Some(&(_, piece)) = others.find(|it| !is_queued[it.1]) else { break };
            (is_queued[piece], is_placed[piece]) = (true, true);
            queue.push(piece);
        }
        let piece = queue[head];
        head += 1;
        ties.clear();
        for &vertex in &members[piece] {
            level.for_each_edge(vertex, |other, cost| {
                let theirs = pieces.labels[other as usize] as usize;
                if is_placed[theirs] && !is_placed[piece] {
                    ties.push((assignment.part(other), cost));
                } else if !std::mem::replace(&mut is_queued[theirs], true) {
                    queue.push(theirs);
                }
            });
        }
        if !std::mem::replace(&mut is_placed[piece], true) {
            let to = best_neighbour(&mut ties, loads);
            members[piece].iter().for_each(|&vertex| assignment.transfer(vertex, to, loads));
        }
    }
}

/// The part whose `ties`, the edges to it, cost the most, of those that are not too heavy if there
/// are any.
fn best_neighbour(ties: &mut [(u32, f32)], loads: &Loads<'_>) -> u32 {
    ties.sort_unstable_by_key(|tie| (tie.0, tie.1.to_bits()));
    let rated = ties.chunk_by(|a, b| a.0 == b.0).map(|same| {
        let has_room = loads.of(same[0].0).iter().all(|load| load.weight <= load.most);
        (has_room, same.iter().map(|tie| tie.1).sum::<f32>().to_bits(), same[0].0)
    });
    rated.max().map_or(NONE, |best| best.2)
}
