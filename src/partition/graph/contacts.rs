//! The quotient graph of a partition, and the removal of its weak edges.
//!
//! That graph has a vertex for each part. Its edges are called contacts here, and each knows the border
//! vertices that make it. Building it reads the edges of the border once. Moving the vertices of a weak
//! contact to a third part lowers the number of neighbours that a part has, which is the aim of METIS's
//! option `MINCONN`.

use super::assignment::{Loads, PartAssignment, PartConnections};
use super::rules::{MoveRules, RuleScratch};
use crate::runtime::{Buffer, Pace, par};
use crate::sparse::Lists;

/// A contact is removed only if it costs at most this share of its part's mean one. More would give
/// fewer neighbours and a larger cut.
const WEAK_CONTACT: f32 = 0.5;
/// Parts with at least this share of the most neighbours try to lose some.
const CROWDED: f64 = 0.7;
/// Removing a contact may leave a part this many times its imbalance off its target.
const STRAY: i64 = 3;
/// The most sweeps over the parts.
const SWEEPS: usize = 8;

/// Where one part touches another.
pub(super) struct Contact {
    pub(super) part: u32,
    /// The cost of the edges between the two.
    pub(super) cost: f32,
    /// The first part's vertices that touch the other. Moves may leave this out of date.
    pub(super) vertices: Buffer<u32>,
}

/// The contacts of each part, the costliest first.
pub(super) fn contacts_of(
    assignment: &PartAssignment<'_>,
    parts: usize,
) -> Buffer<Buffer<Contact>> {
    let border: Buffer<(u32, u32)> =
        assignment.border().map(|it| (assignment.part(it), it)).collect();
    let borders = Lists::group(parts, border.iter().copied());
    let tasks = par::map_ranges(parts, parts.div_ceil(4 * par::threads()), |own| {
        let (mut ties, mut pace) = (PartConnections::new(0..parts), Pace::default());
        let (mut places, mut gains) = (Buffer::<usize>::zeroed(parts), Buffer::new());
        let contacts = own.map(|own| {
            let mut contacts: Buffer<Contact> = Buffer::new();
            for &vertex in &borders[own] {
                pace.step(assignment.level.span(vertex).len());
                let inside =
                    ties.for_each(assignment, vertex, |part, gain| gains.push((part, gain)));
                for (part, gain) in gains.drain(..) {
                    let place = &mut places[part as usize];
                    if contacts.get(*place).is_none_or(|contact| contact.part != part) {
                        *place = contacts.len();
                        contacts.push(Contact { part, cost: 0.0, vertices: Buffer::new() });
                    }
                    contacts[*place].cost += gain + inside;
                    contacts[*place].vertices.push(vertex);
                }
            }
            contacts.sort_unstable_by(|a, b| b.cost.total_cmp(&a.cost).then(a.part.cmp(&b.part)));
            contacts
        });
        contacts.collect::<Buffer<_>>()
    });
    tasks.into_iter().flatten().collect()
}

fn neighbours_of(contacts: &[Buffer<Contact>]) -> Lists {
    Lists::build(contacts.len(), |part, items| {
        let start = items.len();
        items.extend(contacts[part].iter().map(|contact| contact.part));
        items[start..].sort_unstable();
    })
}

/// Removes weak contacts of the parts that have the most, and has `rules` forbid new ones. The
/// vertices on one side of such a contact go to a third part, which may become too heavy.
pub(super) fn remove_weak_contacts(
    assignment: &PartAssignment<'_>,
    loads: &mut Loads<'_>,
    rules: &mut MoveRules,
) {
    let (parts, mut rule_scratch) = (loads.parts().len(), RuleScratch::default());
    for sweep in 0..=SWEEPS {
        let contacts = contacts_of(assignment, parts);
        rules.neighbours = Some(neighbours_of(&contacts));
        let most = contacts.iter().map(Buffer::len).max().unwrap_or(0);
        let mut has_moved = false;
        for (own, list) in (0..).zip(&contacts).filter(|_| sweep < SWEEPS) {
            if (list.len() as f64) < CROWDED * most as f64 {
                continue;
            }
            let mean = list.iter().map(|contact| contact.cost).sum::<f32>() / list.len() as f32;
            // The vertices on either side of the contact may go, to any other neighbour of theirs.
            let mut empty = |from: u32, side: &Contact| {
                let mut thirds = contacts[from as usize].iter().filter(|it| it.part != side.part);
                thirds.any(|to| {
                    hand_over(assignment, loads, rules, &mut rule_scratch, from, side, to.part)
                })
            };
            // One contact a sweep, since the lists do not follow the moves.
            let mut weak = list.iter().rev().take_while(|it| it.cost <= WEAK_CONTACT * mean);
            has_moved |= weak.any(|near| {
                let far = contacts[near.part as usize].iter().find(|it| it.part == own);
                empty(own, near) || far.is_some_and(|far| empty(near.part, far))
            });
        }
        if !has_moved {
            return;
        }
    }
}

/// Moves all vertices of one side of a contact to the part `to`, or none.
fn hand_over(
    assignment: &PartAssignment<'_>,
    loads: &mut Loads<'_>,
    rules: &MoveRules,
    rule_scratch: &mut RuleScratch,
    from: u32,
    side: &Contact,
    to: u32,
) -> bool {
    // A part that is far outside its bounds could not be brought back without new contacts.
    let stays_near = |constraint: usize| {
        let weight = |&vertex: &u32| i64::from(assignment.level.weights(vertex)[constraint]);
        let moved: i64 = side.vertices.iter().map(weight).sum();
        [(from, -moved), (to, moved)].into_iter().all(|(part, change)| {
            let load = &loads.of(part)[constraint];
            (load.weight + change - load.target).abs() <= STRAY * (load.most - load.target)
        })
    };
    if !(0..loads.constraints).all(stays_near) {
        return false;
    }
    let is_open =
        |&it: &u32| assignment.part(it) == from && rules.keep_neighbours(assignment, it, to);
    if !side.vertices.iter().all(is_open) {
        return false;
    }
    // Each vertex must touch its new part when it moves, so the moves spread from there.
    let mut waiting = side.vertices.clone();
    loop {
        let before = waiting.len();
        waiting.retain(|&vertex| {
            let moves =
                assignment.gain(vertex, to).1 && rules.allow(assignment, vertex, to, rule_scratch);
            if moves {
                assignment.shift(vertex, to, loads);
            }
            !moves
        });
        if waiting.len() == before {
            break;
        }
    }
    let is_done = waiting.is_empty();
    for &vertex in &side.vertices {
        if is_done { assignment.unsettle(vertex) } else { assignment.shift(vertex, from, loads) }
    }
    is_done
}
