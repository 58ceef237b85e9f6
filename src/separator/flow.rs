//! The lightest separator within a band round the present one, by maximum flow.
//!
//! The separator first moves to the lightest cut on one side of it, and from there to the lightest
//! on the other. Cuts are submodular, so that is the lightest of all. Each move starts its flow at
//! a separator that is nearly as light as the next, so little of it has nowhere to go.
//!
//! A move is Goldberg and Tarjan's push-relabel method, on a network that is never built. Each vertex
//! is an exit with a unit of flow per weight, and an entry with room for as much, which its own units fill
//! at first. The separator's entries are closed, so its units must move: into a neighbour's entry,
//! whose units then move in turn, until those of an exit on the band's rim give way.
//!
//! The method is in J. ACM 35 (1988), and its use on separators in Sanders and Schulz (SEA 2016). Its time
//! grows faster than the band's size, which is why wide bands are cut in patches.

use super::band::{Band, direction};
use super::domain::{Domain, Separator, Side};
use super::patches::Patches;
use crate::kernels::Point;
use crate::runtime::{Buffer, Pace, par, phase, poll_at};
use crate::sparse::NONE;

/// A band of more vertices than this is cut in patches. Smaller ones take less time and use more
/// threads, but every border holds the separator in place for a round.
const PATCH_VERTICES: f32 = 4000.0;
/// A patch may always have this many times as many separator vertices as its band is wide.
const PATCH_LENGTH: f32 = 8.0;

/// The label of what cannot reach the rim.
const FAR: u32 = u32::MAX - 1;

/// Labels are made exact once pushes have read this many times the edges that the last labelling
/// did, and half of those edges since units last arrived. Less labels too often, and more lets units
/// that are shut in wander for longer.
const PATIENCE: usize = 2;

/// One exit's units in an entry, and the next share of that entry.
#[derive(Clone, Copy)]
struct Share {
    owner: u32,
    amount: u32,
    next: u32,
}

/// An entry that holds units of some exit, and the next that does.
#[derive(Clone, Copy)]
struct Holder {
    entry: u32,
    next: u32,
}

#[derive(Default)]
pub(super) struct Flow {
    places: Buffer<u32>,
    search: BandCutter,
}

/// A vertex, and the side that it moves to.
type Move = (u32, Side);

impl Flow {
    /// Takes the minimum cut in a band that holds `width` times the separator's weight on each side,
    /// if that costs less. A large band is cut in patches, whose borders depend on the `round`.
    pub(super) fn refine(
        &mut self,
        domain: &Domain<'_>,
        points: &[Point],
        separator: &mut Separator,
        (width, round): (f32, usize),
    ) {
        let _phase = phase("flow");
        if self.places.len() < domain.graph.len() {
            self.places = par::zeros(domain.graph.len());
        }
        let (places, members) = (par::shared(&mut self.places), &separator.members);
        let most = (PATCH_VERTICES / (1.0 + 2.0 * width)).max(PATCH_LENGTH * width) as usize;
        let patches = (members.len() > most && !points.is_empty())
            .then(|| Patches::new(members, points, most, round));
        let Some(patches) =
            patches.filter(|it| it.have_short_borders(domain.graph, &separator.sides, points))
        else {
            self.search.band.grow(domain, separator, (members, width), places, |_| true);
            let moves = self.search.lightest_cut(domain, separator);
            return take_if_cheaper(domain, separator, &[moves]);
        };
        let searches = par::Scratch::new();
        let moves = par::map((0..patches.members.len()).collect(), |patch| {
            searches.with(|search: &mut BandCutter| {
                let is_within = |vertex: u32| patches.holding(points[vertex as usize]) == patch;
                let start = (&patches.members[patch][..], width);
                search.band.grow(domain, separator, start, places, is_within);
                search.lightest_cut(domain, separator)
            })
        });
        take_if_cheaper(domain, separator, &moves);
    }
}

/// Makes each patch's moves if they lower the cost. A patch has seen the others as they were, so a
/// vertex joins the separator instead if a neighbour has meanwhile gone to the opposite side.
fn take_if_cheaper(domain: &Domain<'_>, separator: &mut Separator, patches: &[Buffer<Move>]) {
    let mut undo = Buffer::new();
    for moves in patches {
        let (sides, mut masses) = (&mut separator.sides, separator.masses);
        let mut shift = |sides: &mut [Side], (vertex, side): Move| {
            let old = std::mem::replace(&mut sides[vertex as usize], side);
            masses[old as usize] -= domain.mass(vertex as usize);
            masses[side as usize] += domain.mass(vertex as usize);
            (vertex, old)
        };
        undo.clear();
        undo.extend(moves.iter().map(|&it| shift(sides, it)));
        if patches.len() > 1 {
            for &(vertex, side) in moves.iter().filter(|it| it.1 != Side::Separator) {
                let far = side.opposite();
                let neighbours = domain.graph.neighbours(vertex as usize);
                if neighbours.iter().any(|&u| sides[u as usize] == far) {
                    shift(sides, (vertex, Side::Separator));
                }
            }
        }
        if domain.cost(masses) < domain.cost(separator.masses) {
            separator.masses = masses;
            separator
                .members
                .extend(undo.iter().filter(|it| it.1 != Side::Separator).map(|it| it.0));
        } else {
            undo.iter().for_each(|&(vertex, side)| sides[vertex as usize] = side);
        }
    }
    separator.members.retain(|&vertex| separator.sides[vertex as usize] == Side::Separator);
    debug_assert!(separator.is_valid(domain));
}

#[derive(Default)]
struct BandCutter {
    band: Band,
    /// The side of each vertex of the band.
    sides: Buffer<Side>,
    network: Network,
}

impl BandCutter {
    /// The moves that give the lightest cut of the band.
    fn lightest_cut(&mut self, domain: &Domain<'_>, separator: &Separator) -> Buffer<Move> {
        let Self { band, sides, network } = self;
        sides.clear();
        sides.extend(band.vertices.iter().map(|&vertex| separator.sides[vertex as usize]));
        // Of equal cuts a move takes the farthest, so the last is into the side with weight to give.
        let lighter = separator.lighter_side(domain);
        network.move_cut(band, sides, lighter);
        network.move_cut(band, sides, lighter.opposite());
        let placed = band.vertices.iter().copied().zip(sides.iter().copied());
        placed.filter(|&(vertex, side)| separator.sides[vertex as usize] != side).collect()
    }
}

#[derive(Default)]
struct Network {
    /// The first share of each entry, and then all further ones.
    shares: Buffer<Share>,
    /// The units of each exit that lie in no entry.
    excess: Buffer<u32>,
    /// About how many entries lie on the way to the rim. Only the rim's exits are at 0.
    entry_labels: Buffer<u32>,
    exit_labels: Buffer<u32>,
    /// The exits with excess, for this sweep and for the next.
    active: Buffer<u32>,
    waiting: Buffer<u32>,
    has_delivered: bool,
    /// The first holder of each exit's units, and then all further ones.
    holders: Buffer<Holder>,
    queue: Buffer<u32>,
}

impl Network {
    /// Moves the separator to the lightest cut between it and the rim of the side `towards`.
    fn move_cut(&mut self, band: &Band, sides: &mut [Side], towards: Side) {
        self.start(band, sides, towards);
        let mut edges = (band.len() + band.adjacency.items.len()) / 2;
        loop {
            self.push_all(band, edges);
            edges = self.label(band, &band.rims[towards as usize]);
            if !self.activate() {
                break;
            }
        }
        let labels = self.entry_labels.iter().zip(&self.exit_labels);
        for (side, (&entry, &exit)) in sides.iter_mut().zip(labels) {
            *side = match (entry == FAR, exit == FAR) {
                (_, true) => towards.opposite(),
                (true, false) => Side::Separator,
                (false, false) => towards,
            };
        }
    }

    /// The first labels are guessed from the depths, which saves a search.
    fn start(&mut self, band: &Band, sides: &[Side], towards: Side) {
        let weights_on = |side: Side| {
            sides
                .iter()
                .zip(&band.weights)
                .map(move |(&at, &weight)| weight * u32::from(at == side))
        };
        let own = |(amount, owner)| Share { owner, amount, next: NONE };
        self.shares.clear();
        self.shares.extend(weights_on(towards).zip(0..band.len() as u32).map(own));
        self.excess.clear();
        self.excess.extend(weights_on(Side::Separator));

        let (rim, sign) = (&band.rims[towards as usize], direction(towards));
        let beyond = rim.last().map_or(0, |&last| sign * band.depths[last as usize]) + 1;
        self.exit_labels.clear();
        self.exit_labels
            .extend(band.depths.iter().map(|depth| (beyond - sign * depth).max(1) as u32));
        rim.iter().for_each(|&exit| self.exit_labels[exit as usize] = 0);
        let entries = self.exit_labels.iter().zip(&self.shares);
        self.entry_labels.clear();
        self.entry_labels
            .extend(entries.map(|(exit, own)| if own.amount > 0 { exit + 1 } else { FAR }));
        self.activate();
    }

    /// Lists the exits whose excess may still reach the rim, and says whether there are any.
    fn activate(&mut self) -> bool {
        self.active.clear();
        for ((&excess, &label), exit) in self.excess.iter().zip(&self.exit_labels).zip(0..) {
            if excess > 0 && label != 0 && label != FAR {
                self.active.push(exit);
            }
        }
        !self.active.is_empty()
    }

    /// Pushes from the active exits in turn, for as long as a labelling of `edges` deserves.
    fn push_all(&mut self, band: &Band, edges: usize) {
        let (mut allowance, mut pace) = (PATIENCE * edges + 1, Pace::default());
        while allowance > 0 && !self.active.is_empty() {
            for at in 0..self.active.len() {
                let exit = self.active[at] as usize;
                let neighbours = &band.adjacency[exit];
                self.push(exit, neighbours);
                allowance = allowance.saturating_sub(neighbours.len() + 1);
                pace.step(neighbours.len());
            }
            if std::mem::take(&mut self.has_delivered) {
                allowance = allowance.max(edges / 2);
            }
            std::mem::swap(&mut self.active, &mut self.waiting);
            self.waiting.clear();
        }
    }

    /// Puts an exit's excess into the nearest of the entries that it reaches, which ousts as much.
    #[inline(always)]
    fn push(&mut self, exit: usize, neighbours: &[u32]) {
        // Of equal labels, the later vertex lies farther from the separator.
        let key =
            |entry: u32| u64::from(self.entry_labels[entry as usize]) << 32 | u64::from(!entry);
        let (mut least, mut second) = (key(exit as u32), u64::MAX);
        for key in neighbours.iter().map(|&entry| key(entry)) {
            (least, second) = (least.min(key), second.min(least.max(key)));
        }
        if (least >> 32) as u32 == FAR {
            return;
        }
        let (entry, second) = (!(least as u32) as usize, ((second >> 32) as u32).min(FAR - 1));
        let first = &mut self.shares[entry];
        let (ousted, amount, others) = if first.next == NONE && first.amount <= self.excess[exit] {
            (std::mem::replace(&mut first.owner, exit as u32), first.amount, FAR)
        } else {
            self.share(entry, exit as u32, second)
        };
        self.entry_labels[entry] = others.min(second) + 1;
        self.exit_labels[exit] = self.entry_labels[entry].min(second);
        self.excess[exit] -= amount;
        if self.excess[exit] > 0 {
            self.waiting.push(exit as u32);
        }
        if self.exit_labels[ousted as usize] == 0 {
            self.has_delivered = true;
        } else {
            if self.excess[ousted as usize] == 0 {
                self.waiting.push(ousted);
            }
            self.excess[ousted as usize] += amount;
        }
    }

    /// Gives `exit` room in an entry at the expense of the nearest other owner, unless that is
    /// farther than `limit`. Returns that owner, the amount, and the least label of the others left.
    fn share(&mut self, entry: usize, exit: u32, limit: u32) -> (u32, u32, u32) {
        let (mut own, mut unused, mut nearest, mut least, mut second) =
            (NONE, NONE, NONE, FAR, FAR);
        let mut at = entry as u32;
        while let Some(share) = self.shares.get(at as usize) {
            let label = self.exit_labels[share.owner as usize];
            if share.amount == 0 {
                unused = at;
            } else if share.owner == exit {
                own = at;
            } else {
                nearest = if label < least { at } else { nearest };
                (least, second) = (least.min(label), second.min(least.max(label)));
            }
            at = share.next;
        }
        if least > limit {
            return (exit, 0, least);
        }
        let share = &mut self.shares[nearest as usize];
        let (ousted, amount) = (share.owner, share.amount.min(self.excess[exit as usize]));
        share.amount -= amount;
        if share.amount == 0 {
            (unused, least) = (nearest, second);
        }
        match self.shares.get_mut(if own == NONE { unused } else { own } as usize) {
            Some(share) => (share.owner, share.amount) = (exit, share.amount + amount),
            None => {
                let last = self.shares.len() as u32;
                let next = std::mem::replace(&mut self.shares[entry].next, last);
                self.shares.push(Share { owner: exit, amount, next });
            }
        }
        (ousted, amount, least)
    }

    /// Makes the labels exact, breadth first from the rim, and returns the edges that this read.
    fn label(&mut self, band: &Band, rim: &[u32]) -> usize {
        self.list_holders(band.len());
        self.queue.resize(band.len() + 1, 0);
        let Self { entry_labels, exit_labels, holders, queue, .. } = self;
        let (entry_labels, exit_labels) = (&mut entry_labels[..], &mut exit_labels[..]);
        entry_labels.fill(FAR);
        exit_labels.fill(FAR);
        rim.iter().for_each(|&exit| exit_labels[exit as usize] = 0);
        queue[..rim.len()].copy_from_slice(rim);
        let (queue, mut head, mut tail, mut edges) = (&mut queue[..], 0, rim.len(), 0);
        while head < tail {
            poll_at(head);
            let (mut at, label) = (queue[head], exit_labels[queue[head] as usize] + 1);
            head += 1;
            while let Some(&Holder { entry, next }) = holders.get(at as usize) {
                at = next;
                if entry_labels.get(entry as usize) != Some(&FAR) {
                    continue;
                }
                entry_labels[entry as usize] = label;
                let mut visit = |exit: u32| {
                    let old = exit_labels[exit as usize];
                    exit_labels[exit as usize] = old.min(label);
                    queue[tail] = exit;
                    tail += usize::from(old == FAR);
                };
                let neighbours = &band.adjacency[entry as usize];
                visit(entry);
                neighbours.iter().for_each(|&exit| visit(exit));
                edges += neighbours.len() + 1;
            }
        }
        edges
    }

    fn list_holders(&mut self, len: usize) {
        let Self { shares, holders, .. } = self;
        holders.clear();
        holders.resize(len, Holder { entry: NONE, next: NONE });
        for entry in 0..len as u32 {
            let mut at = entry;
            while let Some(&Share { owner, amount, next }) = shares.get(at as usize) {
                at = next;
                let first = holders[owner as usize];
                if amount > 0 && first.entry == NONE {
                    holders[owner as usize].entry = entry;
                } else if amount > 0 {
                    holders[owner as usize].next = holders.len() as u32;
                    holders.push(Holder { entry, next: first.next });
                }
            }
        }
    }
}
