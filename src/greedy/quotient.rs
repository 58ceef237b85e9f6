//! The quotient graph of a Gaussian elimination (George and Liu, SIAM Review 31, 1989).
//!
//! An eliminated variable becomes an element: the clique of the variables that it reached, its front.
//! No list ever grows, so the graph stays within the room that it started with. This file holds the
//! graph, and `pivot.rs` one step of the elimination.

use super::hubs::{Hubs, LONG_LIST};
use super::score::{Score, twice_fill_beside};
use super::score_queue::ScoreQueue;
use crate::runtime::{Buffer, buffer};
use crate::sparse::{Lists, NONE};
use crate::symbolic::Cost;

/// A variable's list holds its elements and then its neighbouring variables.
#[derive(Clone, Copy)]
pub(super) struct Variable {
    pub(super) start: usize,
    pub(super) elements: u32,
    pub(super) len: u32,
    /// A bound on the weight that it reaches.
    pub(super) degree: u32,
    /// Its twins follow it in a ring.
    pub(super) next_twin: u32,
    /// Twice the fill that eliminating it would make, roughly.
    pub(super) twice_fill: f32,
    /// The weight that it reaches outside the present front, if that has been counted; else [`NONE`].
    pub(super) counted: u32,
}

impl Variable {
    #[inline(always)]
    pub(super) fn score(&self, score: Score, size: u32) -> f32 {
        score.of(self.twice_fill, self.degree as f32, size)
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Element {
    /// Zero once absorbed. During a step, the stamp plus the weight outside the new element.
    pub(super) mark: u64,
    pub(super) weight: u32,
    /// Its first so many members are hubs.
    pub(super) hubs: u32,
}

/// Where an element's members are, and the heaviest path of the elimination tree up to it.
#[derive(Clone, Copy)]
pub(super) struct Clique {
    pub(super) start: usize,
    pub(super) len: u32,
    pub(super) path: f64,
}

/// What a step has found of one variable of the new element.
#[derive(Clone, Copy)]
pub(super) struct FrontMember {
    pub(super) vertex: u32,
    pub(super) hash: u32,
    /// A bound on the weight that it reaches outside the new element.
    pub(super) beyond: u32,
    /// Twice the pairs with an end out there that are joined already, roughly.
    pub(super) covered: f32,
    /// The next variable in the same slot of the hash table.
    pub(super) next: u32,
}

pub(super) struct QuotientGraph {
    pub(super) score: Score,
    pub(super) inner: usize,
    pub(super) variables: Buffer<Variable>,
    pub(super) lists: Buffer<u32>,
    /// Zero once a variable is eliminated or merged; negated while it is in the new element.
    pub(super) sizes: Buffer<i32>,
    /// Elements are numbered as they arise.
    pub(super) elements: Buffer<Element>,
    pub(super) cliques: Buffer<Clique>,
    pub(super) members: Buffer<u32>,
    /// The length of `members` at which dead elements are cleared out.
    pub(super) member_limit: usize,
    pub(super) stamp: u64,
    pub(super) remaining: u32,
    pub(super) queue: ScoreQueue,
    pub(super) front: Buffer<u32>,
    pub(super) reaches: Buffer<FrontMember>,
    pub(super) table: Buffer<u32>,
    /// Marks, for comparing two lists: elements at even places and variables at odd ones.
    pub(super) seen: Buffer<bool>,
    /// The heaviest path among the elements that this step has absorbed.
    pub(super) below: f64,
    pub(super) hubs: Hubs,
    /// The old elements that meet the front, when some of it is deferred.
    pub(super) met: Buffer<u32>,
    pub(super) order: Buffer<u32>,
    pub(super) cost: Cost,
    /// About how many list items have been read.
    pub(super) work: u64,
}

impl QuotientGraph {
    pub(super) fn new(adjacency: Lists, weights: &[u32], inner: usize, score: Score) -> Self {
        let mut queue = ScoreQueue::new(weights.len());
        let describe = |(neighbours, vertex): (&[u32], u32)| Variable {
            start: adjacency.offsets[vertex as usize],
            elements: 0,
            len: neighbours.len() as u32,
            degree: neighbours.iter().map(|&neighbour| weights[neighbour as usize]).sum(),
            next_twin: vertex,
            twice_fill: 0.0,
            counted: NONE,
        };
        let mut variables: Buffer<Variable> = adjacency.iter().zip(0..).map(describe).collect();
        for vertex in (0..inner).rev() {
            let variable = &mut variables[vertex];
            variable.twice_fill = twice_fill_beside(variable.degree, 0);
            queue.insert(vertex as u32, variable.score(score, weights[vertex]));
        }
        let mut hubs = Hubs::default();
        if variables.iter().any(|variable| variable.len > LONG_LIST) {
            hubs = Hubs::new(variables.iter().map(|variable| variable.degree).collect());
        }
        Self {
            score,
            inner,
            variables,
            sizes: weights.iter().map(|&weight| weight as i32).collect(),
            elements: Buffer::with_capacity(inner),
            cliques: Buffer::with_capacity(inner),
            members: Buffer::new(),
            member_limit: adjacency.items.len() + weights.len(),
            lists: adjacency.items,
            stamp: 2,
            remaining: weights.iter().sum(),
            queue,
            front: buffer![0; weights.len() + 1],
            reaches: Buffer::new(),
            table: Buffer::new(),
            seen: buffer![false; 2 * weights.len()],
            order: Buffer::with_capacity(inner),
            cost: Cost::default(),
            work: 0,
            below: 0.0,
            hubs,
            met: Buffer::new(),
        }
    }
}

/// Appends those of the `vertices` whose size is positive to the front, and negates their size.
#[inline(always)]
pub(super) fn take_new(
    vertices: &[u32],
    sizes: &mut [i32],
    front: &mut [u32],
    len: &mut usize,
    weight: &mut u32,
) {
    for &vertex in vertices {
        let size = sizes[vertex as usize];
        (front[*len], sizes[vertex as usize]) = (vertex, -size.abs());
        *len += usize::from(size > 0);
        *weight += size.max(0) as u32;
    }
}
