//! Agglomerative clustering: each vertex joins the cluster that it shares the most with.
//!
//! Vertices take their turns in batches. All of a batch choose against the same clusters, and
//! their choices are applied in order, so the result does not depend on the threads.

use super::{Merging, Netlist};
use crate::error::Result;
use crate::runtime::{Context, Random, par};
use crate::sparse::{Lists, NONE};

/// More batches mean fewer choices that are stale when applied, and more waits for the threads.
const BATCHES: usize = 8;
/// The most vertices of a batch that choose between two chances to cancel.
const LARGEST_BATCH: usize = 32_768;
/// The fewest choices that are worth a task of their own.
const CHOICES_PER_TASK: usize = 128;
/// The most nets that a vertex looks at. More find better mates where degrees are high, slowly.
const NETS_RATED: usize = 24;
/// A level that keeps more than this share of its vertices merges those without a mate too.
const STALLED: f64 = 0.6;
const PEN: usize = 1;

struct Clusters<'a> {
    netlist: &'a Netlist,
    /// The vertex that names the cluster of each vertex.
    leaders: Vec<u32>,
    /// The weight of the cluster that each vertex leads.
    weights: Vec<i64>,
    is_alone: Vec<bool>,
    max_weight: i64,
    count: usize,
}

/// What a vertex would like to join.
#[derive(Clone, Copy)]
struct Choice {
    /// The best cluster with room for it.
    open: u32,
    /// The best cluster of all.
    favourite: u32,
}

/// One task's scratch: how much the vertex at hand shares with each cluster, and with which.
struct Ratings {
    shared: Vec<f32>,
    rated: Vec<u32>,
}

impl Netlist {
    /// Clusters of at most `max_weight`, unless a single vertex is heavier, and about `fewest` of
    /// them at the least.
    pub(crate) fn clustering(
        &self,
        max_weight: i64,
        fewest: usize,
        random: &mut Random,
        context: &Context,
    ) -> Result<Merging> {
        let vertices = self.len();
        let mut clusters = Clusters {
            netlist: self,
            leaders: (0..vertices as u32).collect(),
            weights: self.weights.clone(),
            is_alone: vec![true; vertices],
            max_weight,
            count: vertices,
        };
        let turns: Vec<u32> = (0..vertices).map(|_| random.below(BATCHES) as u32).collect();
        let most_tasks = (vertices / BATCHES / CHOICES_PER_TASK).clamp(1, par::threads());
        let mut scratch: Vec<_> = (0..most_tasks).map(|_| Ratings::new(vertices)).collect();
        let (mut favourites, mut choosers) = (vec![NONE; vertices], Vec::new());
        let batches = Lists::by_label(BATCHES, &turns);
        for batch in batches.iter().flat_map(|batch| batch.chunks(LARGEST_BATCH)) {
            context.check()?;
            if clusters.count <= fewest {
                break;
            }
            choosers.clear();
            choosers.extend(batch.iter().filter(|&&vertex| clusters.is_alone[vertex as usize]));
            let share = choosers.len().div_ceil(most_tasks).max(CHOICES_PER_TASK);
            let tasks = choosers.chunks(share).zip(&mut scratch).collect();
            let choices = par::map(tasks, |(choosers, ratings): (&[u32], _)| {
                choosers.iter().map(|&vertex| clusters.choose(vertex, ratings)).collect::<Vec<_>>()
            });
            for (&vertex, choice) in choosers.iter().zip(choices.iter().flatten()) {
                favourites[vertex as usize] = choice.favourite;
                if choice.open != NONE {
                    clusters.join(vertex, choice.open);
                }
            }
        }
        if clusters.count > fewest && clusters.count as f64 > STALLED * vertices as f64 {
            clusters.join_by_favourite(&favourites, fewest);
        }
        Ok(Merging::by_label(clusters.leaders, vertices))
    }
}

impl Ratings {
    fn new(vertices: usize) -> Self {
        Self { shared: vec![0.0; vertices], rated: vec![0; NETS_RATED * Netlist::LARGE_NET] }
    }
}

impl Clusters<'_> {
    /// Each net gives cost / (pins - 1) to the cluster of each of its pins.
    fn choose(&self, vertex: u32, ratings: &mut Ratings) -> Choice {
        let (shared, rated) = (&mut ratings.shared[..], &mut ratings.rated[..]);
        let nets = &self.netlist.nets[vertex as usize];
        let mut count = 0;
        for &net in nets.iter().step_by(nets.len().div_ceil(NETS_RATED).max(1)) {
            let pins = &self.netlist.pins[net as usize];
            let share = self.netlist.costs[net as usize] as f32 / (pins.len() - 1) as f32;
            for &pin in window(pins, vertex) {
                let leader = self.leaders[pin as usize];
                let sum = &mut shared[leader as usize];
                rated[count] = leader;
                count += usize::from(*sum == 0.0);
                *sum += share;
            }
        }
        shared[vertex as usize] = 0.0;
        let own_weight = self.weights[vertex as usize];
        let mut choice = Choice { open: NONE, favourite: NONE };
        let (mut best_open, mut best) = (0.0, 0.0);
        for &leader in &rated[..count] {
            let sum = std::mem::take(&mut shared[leader as usize]);
            let weight = self.weights[leader as usize] + own_weight;
            let rating = match PEN {
                0 => sum,
                1 => sum / (weight.max(1) as f32).sqrt(),
                2 => sum / weight.max(1) as f32,
                _ => sum / (weight - own_weight).max(1) as f32,
            };
            if rating > best {
                (best, choice.favourite) = (rating, leader);
            }
            if rating > best_open && weight <= self.max_weight {
                (best_open, choice.open) = (rating, leader);
            }
        }
        choice
    }

    /// Puts `vertex` in the cluster of `other`, if it is still alone and there is still room.
    fn join(&mut self, vertex: u32, other: u32) -> bool {
        let (vertex, leader) = (vertex as usize, self.leaders[other as usize] as usize);
        let weight = self.weights[leader] + self.weights[vertex];
        let joins = self.is_alone[vertex] && leader != vertex && weight <= self.max_weight;
        if joins {
            (self.leaders[vertex], self.weights[leader]) = (leader as u32, weight);
            (self.is_alone[vertex], self.is_alone[leader]) = (false, false);
            self.count -= 1;
        }
        joins
    }

    /// Merges lone vertices that wanted the same full cluster, or none: the leaves of a star, and
    /// whole components.
    fn join_by_favourite(&mut self, favourites: &[u32], fewest: usize) {
        let vertices = favourites.len();
        let mut waiting = vec![NONE; vertices + 1];
        for (&favourite, vertex) in favourites.iter().zip(0..) {
            if self.is_alone[vertex as usize] && self.count > fewest {
                let wanted = self.leaders.get(favourite as usize).map_or(vertices, |&l| l as usize);
                if waiting[wanted] == NONE || !self.join(vertex, waiting[wanted]) {
                    waiting[wanted] = vertex;
                }
            }
        }
    }
}

/// The pins of a net that `vertex` looks at. In a large net they are those numbered nearest to it,
/// so that a vertex which shares several such nets with it is seen in them all.
#[inline]
fn window(pins: &[u32], vertex: u32) -> &[u32] {
    if pins.len() <= Netlist::LARGE_NET {
        return pins;
    }
    let start = pins.partition_point(|&pin| pin < vertex).saturating_sub(Netlist::LARGE_NET / 2);
    &pins[start.min(pins.len() - Netlist::LARGE_NET)..][..Netlist::LARGE_NET]
}
