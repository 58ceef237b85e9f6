//! Greedy moves that bring a hypergraph's parts within their limits, and leave none empty.
//!
//! Vertices leave parts that are too heavy in the order of gain over weight, and only for parts that
//! have room. So each moves at most once, and its gain is computed at most three times.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::kway::{GainScratch, KWayPartition};
use crate::error::Result;
use crate::partition::heap::Heap;
use crate::runtime::collections::{heap_of, set_of};
use crate::runtime::{Buffer, Context, buffer};

/// Moves vertices out of parts that are too heavy, those first that lose the least for their
/// weight. With unit weights this always ends in balance.
pub(super) fn relieve_heavy_parts(kway: &mut KWayPartition<'_>, context: &Context) -> Result<()> {
    if kway.room.iter().all(|&room| room >= 0) {
        return Ok(());
    }
    let weights = &kway.netlist.weights;
    let mut scratch = GainScratch::new(kway.room.len());
    let mut by_room = set_of(kway.room.iter().copied().zip(0u32..));
    let mut best_exit = |kway: &KWayPartition<'_>, by_room: &BTreeSet<(i64, u32)>, vertex: u32| {
        let weight = weights[vertex as usize];
        let &(most_room, roomiest) = by_room.last()?;
        let is_wanted_out = kway.room[kway.part_of[vertex as usize] as usize] < 0;
        (is_wanted_out && weight > 0 && weight <= most_room).then(|| {
            let found = kway.best_move(vertex, &mut scratch);
            let (to, gain) = found.best.unwrap_or((roomiest, found.gain_elsewhere));
            (to, gain as f32 / weight as f32)
        })
    };
    let (mut queue, mut promised) = (Heap::new(weights.len()), buffer![0.0; weights.len()]);
    for vertex in 0..weights.len() as u32 {
        if let Some((_, merit)) = best_exit(kway, &by_room, vertex) {
            context.check()?;
            promised[vertex as usize] = merit;
            queue.set(vertex, merit);
        }
    }
    // A vertex whose move has got worse goes back once only, which bounds the work on hubs.
    let mut is_deferred = buffer![false; weights.len()];
    while let Some(vertex) = queue.pop() {
        let Some((to, merit)) = best_exit(kway, &by_room, vertex) else { continue };
        context.check()?;
        let at = vertex as usize;
        if merit < promised[at] && !std::mem::replace(&mut is_deferred[at], true) {
            promised[at] = merit;
            queue.set(vertex, merit);
            continue;
        }
        let ends = [kway.part_of[at], to];
        for part in ends {
            by_room.remove(&(kway.room[part as usize], part));
        }
        kway.shift(vertex, to, |pins, rise| {
            for &pin in pins {
                if queue.contains(pin) {
                    promised[pin as usize] += rise as f32 / weights[pin as usize] as f32;
                    queue.set(pin, promised[pin as usize]);
                }
            }
        });
        by_room.extend(ends.map(|part| (kway.room[part as usize], part)));
    }
    Ok(())
}

/// Gives each empty part the most loosely held vertex that fits and that its own part can spare.
pub(super) fn fill_empty_parts(kway: &mut KWayPartition<'_>) {
    let is_empty = |&part: &usize| kway.sizes[part] == 0;
    let empty = (0..kway.sizes.len()).filter(is_empty);
    let mut empty = heap_of(empty.map(|part| (kway.room[part], Reverse(part))));
    if empty.is_empty() {
        return;
    }
    let mut order: Buffer<usize> = (0..kway.part_of.len()).collect();
    order.sort_by_key(|&vertex| kway.netlist.degrees[vertex]);
    for vertex in order {
        let Some(&(room, Reverse(part))) = empty.peek() else { break };
        if kway.sizes[kway.part_of[vertex] as usize] > 1 && kway.netlist.weights[vertex] <= room {
            kway.shift(vertex as u32, part as u32, |_, _| ());
            empty.pop();
        }
    }
}
