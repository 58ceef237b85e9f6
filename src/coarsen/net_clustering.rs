//! Agglomerative clustering of a hypergraph, for partitions.
//!
//! A vertex v that is still alone joins the cluster C that has room for it and the highest rating: the
//! sum, over the nets e of v and their pins in C, of cost(e) / size(e), divided by a penalty on the
//! weight of C. This is a variant of the heavy-connectivity clustering of Çatalyürek and Aykanat,
//! "Hypergraph-Partitioning-Based Decomposition for Parallel Sparse-Matrix Vector Multiplication". A
//! vertex samples a bounded number of its nets and of their pins, so a level costs O(n) ratings.
//!
//! Vertices choose in batches. All of a batch see the same clusters, and their choices are applied in
//! order, so the result does not depend on the threads.

use super::net_contraction::Merging;
use crate::error::Result;
use crate::runtime::{Buffer, Context, Random, buffer, par, poll_at};
use crate::sparse::{Lists, NONE, Netlist};

/// More batches mean fewer choices that are stale when applied, and more waits for the threads.
const BATCHES: usize = 8;
/// The most vertices that choose against the same clusters. Fewer see fresher ones.
const LARGEST_BATCH: usize = 32_768;
/// The fewest choices that are worth a task of their own.
const CHOICES_PER_TASK: usize = 128;
/// The most nets that a vertex looks at. More find better mates where degrees are high, slowly.
const NETS_RATED: usize = 24;
/// A level that keeps more than this share of its vertices merges those without a mate too.
const STALLED: f64 = 0.6;
/// The pins of a large net that a vertex looks at. More cost time and find no better mates.
const WINDOW: usize = 16;
/// A vertex with this many times the mean number of nets is a hub. Hubs choose first, so that those
/// with the same nets merge before their neighbours fill up their clusters.
const HUB: usize = 10;
/// A net is rated as if it had this many more pins. Cutting a small net costs no more than cutting a
/// large one, though merging is likelier to be rid of it.
const EXTRA_PINS: f32 = 2.0;
/// A net with fewer pins than is usual, up to this many, is rated as a little larger than usual.
/// Otherwise the rare small nets between clusters would be the first to be contracted.
const LARGEST_USUAL: usize = 6;
/// How much larger, for each pin that it lacks.
const PINS_PER_LACK: f32 = 0.1;
/// The nets whose median size is the usual one.
const SAMPLES: usize = 256;

/// What a cluster's rating is divided by. Each choice keeps some good cuts that the others lose.
#[derive(Clone, Copy)]
pub(crate) enum WeightPenalty {
    /// The square root of its weight.
    SquareRoot,
    /// Nothing, so clusters grow as the hypergraph's own communities do.
    None,
    /// Its weight, so clusters come out even.
    Linear,
}

impl WeightPenalty {
    pub(crate) const ALL: [Self; 3] = [Self::SquareRoot, Self::None, Self::Linear];

    fn factor(self, weight: i64) -> f32 {
        match self {
            Self::SquareRoot => 1.0 / (weight.max(1) as f32).sqrt(),
            Self::None => 1.0,
            Self::Linear => 1.0 / weight.max(1) as f32,
        }
    }
}

struct NetClusters<'a> {
    netlist: &'a Netlist,
    /// The vertex that names the cluster of each vertex.
    leaders: Buffer<u32>,
    /// The weight of the cluster that each vertex leads.
    weights: Buffer<i64>,
    /// The factor that `penalty` puts on the rating of that cluster.
    factors: Buffer<f32>,
    penalty: WeightPenalty,
    is_alone: Buffer<bool>,
    max_weight: i64,
    count: usize,
    usual_pins: f32,
}

/// What a vertex would like to join.
#[derive(Clone, Copy)]
struct Preference {
    /// The best cluster with room for it.
    open: u32,
    /// The best cluster of all.
    favourite: u32,
}

/// One task's scratch: how much the vertex at hand shares with each cluster, and with which.
struct Ratings {
    shared: Buffer<f32>,
    rated: Buffer<u32>,
}

impl Netlist {
    /// Clusters of at most `max_weight`, unless a single vertex is heavier, and about `fewest` of
    /// them at the least.
    pub(crate) fn clustering(
        &self,
        penalty: WeightPenalty,
        max_weight: i64,
        fewest: usize,
        random: &mut Random,
        context: &Context,
    ) -> Result<Merging> {
        let vertices = self.len();
        let mut clusters = NetClusters {
            netlist: self,
            leaders: (0..vertices as u32).collect(),
            weights: self.weights.clone(),
            factors: self.weights.iter().map(|&weight| penalty.factor(weight)).collect(),
            penalty,
            is_alone: buffer![true; vertices],
            max_weight,
            count: vertices,
            usual_pins: self.usual_pins() as f32,
        };
        let turn = |vertex| {
            let is_hub = self.nets.span(vertex).len() > HUB * self.pins.items.len() / vertices;
            (1 + random.below(BATCHES) as u32) * u32::from(!is_hub)
        };
        let turns: Buffer<u32> = (0..vertices).map(turn).collect();
        let most_tasks = (vertices / BATCHES / CHOICES_PER_TASK).clamp(1, par::threads());
        let mut scratch: Buffer<_> = (0..most_tasks).map(|_| Ratings::new(vertices)).collect();
        let (mut favourites, mut choosers) = (buffer![NONE; vertices], Buffer::new());
        let batches = Lists::by_label(1 + BATCHES, &turns);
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
                let choose = |(step, &vertex): (usize, &u32)| {
                    poll_at(step);
                    clusters.choose(vertex, ratings)
                };
                choosers.iter().enumerate().map(choose).collect::<Buffer<_>>()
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
        debug_assert!(clusters.weights_add_up());
        Ok(Merging::by_label(clusters.leaders, vertices))
    }

    fn usual_pins(&self) -> usize {
        let nets = (0..self.pins.len()).step_by(self.pins.len() / SAMPLES + 1);
        let mut sizes: Buffer<usize> = nets.map(|net| self.pins.span(net).len()).collect();
        sizes.sort_unstable();
        sizes.get(sizes.len() / 2).map_or(0, |&median| median.min(LARGEST_USUAL))
    }
}

impl Ratings {
    fn new(vertices: usize) -> Self {
        Self { shared: buffer![0.0; vertices], rated: buffer![0; NETS_RATED * Netlist::LARGE_NET] }
    }
}

impl NetClusters<'_> {
    /// Whether each cluster weighs what its members do, and no more than it may unless it has one.
    fn weights_add_up(&self) -> bool {
        let mut sums = buffer![0; self.leaders.len()];
        self.leaders
            .iter()
            .zip(&self.netlist.weights)
            .for_each(|(&at, it)| sums[at as usize] += it);
        self.leaders.iter().map(|&leader| leader as usize).all(|leader| {
            sums[leader] == self.weights[leader]
                && (sums[leader] <= self.max_weight || self.is_alone[leader])
        })
    }

    /// The size that a net of so many pins is rated as.
    #[inline(always)]
    fn rated_size(&self, pins: f32) -> f32 {
        pins.max(self.usual_pins + PINS_PER_LACK * (self.usual_pins - pins)) + EXTRA_PINS
    }

    /// Each net gives its cost over its rated size to the cluster of each of its pins.
    fn choose(&self, vertex: u32, ratings: &mut Ratings) -> Preference {
        let (shared, rated) = (&mut ratings.shared[..], &mut ratings.rated[..]);
        let nets = &self.netlist.nets[vertex as usize];
        let (leaders, mut count) = (&self.leaders[..], 0);
        // Finding all nets first lets their cache misses overlap.
        let (mut found, mut nets_found) = ([(&[][..], 0.0); NETS_RATED], 0);
        for &net in nets.iter().step_by(nets.len().div_ceil(NETS_RATED).max(1)) {
            let pins = &self.netlist.pins[net as usize];
            let share =
                self.netlist.costs[net as usize] as f32 / self.rated_size(pins.len() as f32);
            found[nets_found] = (pins, share);
            nets_found += 1;
        }
        for &(pins, share) in &found[..nets_found] {
            for &pin in window(pins, vertex) {
                let leader = leaders[pin as usize];
                let sum = &mut shared[leader as usize];
                rated[count] = leader;
                count += usize::from(sum.to_bits() == 0);
                *sum += share;
            }
        }
        shared[vertex as usize] = 0.0;
        let heaviest = self.max_weight - self.weights[vertex as usize];
        // Positive floats order as their bits do, so one integer holds a rating and its cluster.
        let (mut open, mut favourite) = (0, 0);
        for (&leader, place) in rated[..count].iter().zip(0u64..) {
            let at = leader as usize;
            let rating = std::mem::take(&mut shared[at]) * self.factors[at];
            let key = u64::from(rating.to_bits()) << 32 | place;
            favourite = key.max(favourite);
            open = open.max(key * u64::from(self.weights[at] <= heaviest));
        }
        let leader = |key: u64| if key >> 32 == 0 { NONE } else { rated[key as u32 as usize] };
        Preference { open: leader(open), favourite: leader(favourite) }
    }

    /// Puts `vertex` in the cluster of `other`, if it is still alone and there is still room.
    fn join(&mut self, vertex: u32, other: u32) -> bool {
        let (vertex, leader) = (vertex as usize, self.leaders[other as usize] as usize);
        let weight = self.weights[leader] + self.weights[vertex];
        let joins = self.is_alone[vertex] && leader != vertex && weight <= self.max_weight;
        if joins {
            (self.leaders[vertex], self.weights[leader]) = (leader as u32, weight);
            (self.is_alone[vertex], self.is_alone[leader]) = (false, false);
            self.factors[leader] = self.penalty.factor(weight);
            self.count -= 1;
        }
        joins
    }

    /// Merges lone vertices that wanted the same full cluster, or none: the leaves of a star, and
    /// whole components.
    fn join_by_favourite(&mut self, favourites: &[u32], fewest: usize) {
        let vertices = favourites.len();
        let mut waiting = buffer![NONE; vertices + 1];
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
    let start = pins.partition_point(|&pin| pin < vertex).saturating_sub(WINDOW / 2);
    &pins[start.min(pins.len() - WINDOW)..][..WINDOW]
}
