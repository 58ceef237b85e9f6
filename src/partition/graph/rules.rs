//! The moves that are allowed when parts must stay connected, or must gain no new neighbours.
//!
//! A vertex may leave a connected part if its neighbours there can still reach each other. Otherwise it
//! is a cut vertex, and what it would cut off is said to hang on it. The test is a search with a budget
//! in proportion to the vertex's degree. It may forbid a harmless move, but allows no harmful one.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::assignment::PartAssignment;
use crate::runtime::{Buffer, Pace};
use crate::sparse::{Lists, NONE};

/// The edges that the test of one move may read, for each edge of its vertex. A way round the vertex
/// that takes more to find counts as none.
const DETOUR: usize = 40;

pub(super) struct MoveRules {
    /// If parts must stay connected: each vertex's search during a test, and [`NONE`] otherwise. A
    /// test stays within one part, so tasks that own different parts can share this.
    searches: Option<Buffer<AtomicU32>>,
    /// If parts must gain no new neighbours: the sorted neighbours of each.
    pub(super) neighbours: Option<Lists>,
}

/// Scratch for the tests.
#[derive(Default)]
pub(super) struct RuleScratch {
    queue: Buffer<u32>,
    /// For each search: the one that it has merged into, and the vertices that it has yet to expand.
    searches: Buffer<(u32, u32)>,
    /// The vertices that the last test found to hang on the vertex alone.
    pub(super) hanging: Buffer<u32>,
    pace: Pace,
}

impl MoveRules {
    pub(super) fn new(vertices: usize, is_connected: bool) -> Self {
        let searches = || (0..vertices).map(|_| AtomicU32::new(NONE)).collect();
        Self { searches: is_connected.then(searches), neighbours: None }
    }

    pub(super) fn is_connected(&self) -> bool {
        self.searches.is_some()
    }

    /// Whether the vertex may move alone to a part that it touches.
    #[inline(always)]
    pub(super) fn allow(
        &self,
        assignment: &PartAssignment<'_>,
        vertex: u32,
        to: u32,
        rule_scratch: &mut RuleScratch,
    ) -> bool {
        let budget = DETOUR * assignment.level.span(vertex).len();
        self.keep_neighbours(assignment, vertex, to)
            && self.find_hanging(assignment, vertex, budget, rule_scratch)
            && rule_scratch.hanging.is_empty()
    }

    #[inline(always)]
    pub(super) fn keep_neighbours(
        &self,
        assignment: &PartAssignment<'_>,
        vertex: u32,
        to: u32,
    ) -> bool {
        let Some(neighbours) = &self.neighbours else { return true };
        let mut parts = assignment
            .level
            .graph
            .neighbours(vertex as usize)
            .iter()
            .map(|&it| assignment.part(it));
        parts.all(|part| part == to || neighbours[to as usize].binary_search(&part).is_ok())
    }

    /// Lists the vertices that must go with `vertex` if its part is to stay connected. False if that
    /// is still open after `budget` edges.
    ///
    /// A breadth-first search starts from each of its neighbours in the part, and searches that meet
    /// merge. When only one is still going, all that the others have found hangs on the vertex.
    pub(super) fn find_hanging(
        &self,
        assignment: &PartAssignment<'_>,
        vertex: u32,
        mut budget: usize,
        rule_scratch: &mut RuleScratch,
    ) -> bool {
        let Some(owners) = &self.searches else { return true };
        let RuleScratch { queue, searches, hanging, pace } = rule_scratch;
        let (graph, part) = (&assignment.level.graph, assignment.part(vertex));
        let owner = |other: u32| &owners[other as usize];
        let within = |from: u32| {
            let others = graph.neighbours(from as usize).iter().copied();
            others.filter(|&other| other != vertex && assignment.part(other) == part)
        };
        queue.clear();
        searches.clear();
        for other in within(vertex).filter(|&other| owner(other).load(Relaxed) == NONE) {
            owner(other).store(queue.len() as u32, Relaxed);
            searches.push((queue.len() as u32, 1));
            queue.push(other);
        }
        let (mut going, mut head) = (searches.len(), 0);
        while going > 1 && budget > 0 {
            let from = queue[head];
            let own = root(searches, owner(from).load(Relaxed));
            (head, budget) = (head + 1, budget.saturating_sub(graph.degree(from as usize)));
            pace.step(graph.degree(from as usize));
            for other in within(from) {
                let theirs = owner(other).load(Relaxed);
                if theirs == NONE {
                    owner(other).store(own as u32, Relaxed);
                    searches[own].1 += 1;
                    queue.push(other);
                } else if let theirs = root(searches, theirs)
                    && theirs != own
                {
                    searches[own].1 += searches[theirs].1;
                    searches[theirs] = (own as u32, 0);
                    going -= 1;
                }
            }
            searches[own].1 -= 1;
            // The last search stands for the rest of the part, even if it has ended.
            if going > 1 && searches[own].1 == 0 {
                (searches[own].1, going) = (NONE, going - 1);
            }
        }
        hanging.clear();
        for &other in queue.iter() {
            let search = root(searches, owner(other).load(Relaxed));
            owner(other).store(NONE, Relaxed);
            if searches[search].1 == NONE {
                hanging.push(other);
            }
        }
        going <= 1
    }
}

fn root(searches: &mut [(u32, u32)], search: u32) -> usize {
    let mut at = search as usize;
    while searches[at].0 as usize != at {
        searches[at].0 = searches[searches[at].0 as usize].0;
        at = searches[at].0 as usize;
    }
    at
}
