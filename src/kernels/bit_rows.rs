//! Greedy minimum-fill elimination of a small graph, held as a matrix of bits.
//!
//! Row `v` is the closed neighbourhood of `v`. The first vertices are eliminated and the rest, the
//! halo, stay. Vertices that become twins are merged: one represents all, and all keep their bits.
//!
//! Eliminating a pivot ors its row into those of its neighbours. With rows of w words, that takes O(d w)
//! for d neighbours, and O(d^2 w) if fill is counted exactly. The scores are those of Rothberg and
//! Eisenstat (SIMAX 19, 1998).

use std::hint::select_unpredictable;

use super::Path;
use super::dispatch::Kernel;
use super::lanes::Lanes;
use crate::runtime::Buffer;

/// The most bits in a row.
pub(crate) const MAX_BITS: usize = 1024;

const NONE: u16 = u16::MAX;
const GONE: u32 = u32::MAX;

/// 1024 / sqrt(size). Fill is divided by the root of a vertex's size, since twins go together.
static OVER_ROOT: [u16; MAX_BITS] = {
    let (mut table, mut size) = ([32; MAX_BITS], 1);
    while size < MAX_BITS {
        (table[size], size) = (((1 << 20) / size).isqrt() as u16, size + 1);
    }
    table
};

/// How well the fill that a vertex would make is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Care {
    /// A bound from its degree and its latest clique.
    Bound,

    /// Counted whenever it changes.
    Exact,
}

/// A small graph to eliminate, and the space to do it in.
#[derive(Clone, Default)]
pub(crate) struct BitRows {
    /// Cache lines, so that no row straddles two without need.
    lines: Buffer<CacheLine>,
    words: usize,
    bits: usize,
    twins: Buffer<(u16, u16)>,
}

#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C, align(64))]
struct CacheLine([u64; 8]);

impl BitRows {
    /// Starts a graph of `bits` vertices, at most [`MAX_BITS`], without edges.
    pub(crate) fn reset(&mut self, bits: usize) {
        (self.words, self.bits) = (bits.div_ceil(64).next_power_of_two().max(4), bits);
        self.lines.clear();
        self.lines.resize((bits * self.words).div_ceil(8), CacheLine([0; 8]));
        self.twins.clear();
        (0..bits).for_each(|vertex| self.set(vertex, vertex));
    }

    /// Records `to` as a neighbour of `from`. The caller records the reverse too.
    #[inline(always)]
    pub(crate) fn set(&mut self, from: usize, to: usize) {
        let words: &mut [u64] = bytemuck::cast_slice_mut(&mut self.lines);
        words[from * self.words + to / 64] |= 1 << (to % 64);
    }

    /// Records the edges of the first vertices, which have these lists, at both of their ends.
    pub(crate) fn add_edges(&mut self, offsets: &[usize], neighbours: &[u32]) {
        let (words, width): (&mut [u64], _) =
            (bytemuck::cast_slice_mut(&mut self.lines), self.words);
        let inner = offsets.len() - 1;
        for (vertex, ends) in offsets.windows(2).enumerate() {
            for neighbour in neighbours[ends[0]..ends[1]].iter().map(|&it| it as usize) {
                words[neighbour * width + vertex / 64] |= 1 << (vertex % 64);
                if neighbour >= inner {
                    words[vertex * width + neighbour / 64] |= 1 << (neighbour % 64);
                }
            }
        }
    }

    /// Makes `copy`, which has no edges, a further unknown of `vertex`. This is how a vertex gets
    /// weight. Only `vertex` appears in the order.
    pub(crate) fn add_twin(&mut self, vertex: usize, copy: usize) {
        self.twins.push((vertex as u16, copy as u16));
    }

    /// Eliminates vertices `0..inner`, each time the one that makes the least fill for its size,
    /// and sets `order` to their sequence.
    pub(crate) fn eliminate(
        &mut self,
        path: Path,
        care: Care,
        inner: usize,
        order: &mut Buffer<u16>,
    ) {
        order.clear();
        path.run(Eliminate { graph: self, care, inner, order });
    }
}

struct Eliminate<'a> {
    graph: &'a mut BitRows,
    care: Care,
    inner: usize,
    order: &'a mut Buffer<u16>,
}

impl Kernel for Eliminate<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self) {
        match self.graph.words {
            4 => BitElimination::<4>::new(self.graph, self.care, self.inner).finish(self.order),
            8 => BitElimination::<8>::new(self.graph, self.care, self.inner).finish(self.order),
            _ => BitElimination::<16>::new(self.graph, self.care, self.inner).finish(self.order),
        }
    }
}

#[derive(Clone, Copy, bytemuck::Zeroable)]
#[repr(transparent)]
struct BitRow<const W: usize>([u64; W]);

// SAFETY: a transparent wrapper of integers has no padding and no invalid value.
unsafe impl<const W: usize> bytemuck::Pod for BitRow<W> {}

impl<const W: usize> BitRow<W> {
    const EMPTY: Self = Self([0; W]);

    #[inline(always)]
    fn zip(mut self, other: Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        for word in 0..W {
            self.0[word] = operation(self.0[word], other.0[word]);
        }
        self
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        self.zip(other, |a, b| a & b)
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        self.zip(other, |a, b| a | b)
    }

    #[inline(always)]
    fn without(self, other: Self) -> Self {
        self.zip(other, |a, b| a & !b)
    }

    #[inline(always)]
    fn counts(self) -> Self {
        self.zip(self, |word, _| word.count_ones().into())
    }

    #[inline(always)]
    fn sum(self) -> u32 {
        let mut sum = 0;
        for word in self.0 {
            sum += word;
        }
        sum as u32
    }

    #[inline(always)]
    fn is_empty(self) -> bool {
        let mut any = 0;
        for word in self.0 {
            any |= word;
        }
        any == 0
    }

    /// Built by comparison: writing one word of a row and then reading it whole would stall.
    #[inline(always)]
    fn single(bit: usize) -> Self {
        let mut row = Self::EMPTY;
        for word in 0..W {
            row.0[word] = if word == bit / 64 { 1 << (bit % 64) } else { 0 };
        }
        row
    }

    #[inline(always)]
    fn first(bits: usize) -> Self {
        Self(std::array::from_fn(|word| {
            !u64::MAX.unbounded_shl(bits.saturating_sub(64 * word) as u32)
        }))
    }

    /// Visits the bits that are set, in rising order.
    #[inline(always)]
    fn for_each(self, mut visit: impl FnMut(usize)) {
        let mut used = 0u32;
        for word in 0..W {
            used |= u32::from(self.0[word] != 0) << word;
        }
        // One loop over all words: a loop for each would end unforeseen every time.
        let (mut bits, mut word) = (0u64, 0);
        while bits != 0 || used != 0 {
            let spent = bits == 0;
            word = select_unpredictable(spent, used.trailing_zeros() as usize % W, word);
            used = select_unpredictable(spent, used & used.wrapping_sub(1), used);
            bits = select_unpredictable(spent, self.0[word % W], bits);
            visit(word * 64 + bits.trailing_zeros() as usize);
            bits &= bits - 1;
        }
    }

    /// Lists the bits that are set, and returns their number.
    #[inline(always)]
    fn list(self, list: &mut [u16; MAX_BITS]) -> usize {
        let mut len = 0;
        self.for_each(
            #[inline(always)]
            |bit| (list[len % MAX_BITS], len) = (bit as u16, len + 1),
        );
        len
    }
}

struct BitElimination<'a, const W: usize> {
    rows: &'a mut [BitRow<W>],
    care: Care,
    inner: usize,
    /// The vertices that represent themselves and their twins.
    principal: BitRow<W>,
    /// The score of each inner principal, above its number; [`GONE`] for all others.
    keys: [u32; MAX_BITS],
    sizes: [u16; MAX_BITS],
    /// The twins of a principal follow it in a chain.
    next_twin: [u16; MAX_BITS],
}

impl<'a, const W: usize> BitElimination<'a, W> {
    #[inline(always)]
    fn new(graph: &'a mut BitRows, care: Care, inner: usize) -> Self {
        let words: &mut [u64] = bytemuck::cast_slice_mut(&mut graph.lines);
        let mut state = Self {
            rows: bytemuck::cast_slice_mut(&mut words[..graph.bits * W]),
            care,
            inner,
            principal: BitRow::first(graph.bits),
            keys: [GONE; MAX_BITS],
            sizes: [1; MAX_BITS],
            next_twin: [NONE; MAX_BITS],
        };

        for &(vertex, copy) in &graph.twins {
            state.merge(vertex.into(), copy.into());
            state.rows[vertex as usize].and(state.principal).for_each(
                #[inline(always)]
                |neighbour| {
                    state.rows[neighbour] = state.rows[neighbour].or(BitRow::single(copy.into()))
                },
            );
        }
        for vertex in 0..inner {
            state.score(vertex, BitRow::single(vertex));
        }
        state
    }

    #[inline(always)]
    fn merge(&mut self, vertex: usize, twin: usize) {
        let mut last = twin;
        while self.next_twin[last] != NONE {
            last = self.next_twin[last].into();
        }
        self.next_twin[last] = self.next_twin[vertex];
        self.next_twin[vertex] = twin as u16;
        self.sizes[vertex] += self.sizes[twin];
        self.principal = self.principal.without(BitRow::single(twin));
        self.keys[twin] = GONE;
    }

    /// Scores `vertex`, which lies in `clique`. Only pairs with an end outside the clique can be
    /// missing: those with one end there are seen once, and those with both, twice.
    #[inline(always)]
    fn score(&mut self, vertex: usize, clique: BitRow<W>) {
        let row = self.rows[vertex];
        let size = u32::from(self.sizes[vertex]);
        let twice_fill = if self.care == Care::Bound {
            let all = row.counts().sum() - size;
            let joined = clique.counts().sum().saturating_sub(size);
            all * all.saturating_sub(1) - joined * joined.saturating_sub(1)
        } else {
            let mut missing = BitRow::EMPTY;
            row.without(clique).and(self.principal).for_each(
                #[inline(always)]
                |other| {
                    let absent = row.without(self.rows[other]);
                    let size = u64::from(self.sizes[other % MAX_BITS]);
                    let pairs = absent.counts().zip(absent.and(clique).counts(), |a, b| a + b);
                    missing = missing.zip(pairs, |sum, pairs| sum + u64::from(pairs as u32) * size);
                },
            );
            missing.sum()
        };
        let score = (twice_fill * u32::from(OVER_ROOT[size as usize % MAX_BITS])) >> 8;
        self.keys[vertex] = score.min(GONE / MAX_BITS as u32 - 1) * MAX_BITS as u32 + vertex as u32;
    }

    /// Puts a principal and its twins in the order, and returns their bits.
    #[inline(always)]
    fn emit(&mut self, principal: usize, order: &mut Buffer<u16>) -> BitRow<W> {
        self.keys[principal] = GONE;
        let (mut bits, mut vertex) = (BitRow::EMPTY, principal as u16);
        while vertex != NONE {
            if usize::from(vertex) < self.inner {
                order.push(vertex);
            }
            bits = bits.or(BitRow::single(vertex.into()));
            vertex = self.next_twin[vertex as usize];
        }
        bits
    }

    #[inline(always)]
    fn finish(mut self, order: &mut Buffer<u16>) {
        let (mut front, mut prints) = ([0; MAX_BITS], [0u32; MAX_BITS]);
        let inner = BitRow::first(self.inner);
        while order.len() < self.inner {
            let mut least = GONE;
            for &key in &self.keys[..self.inner.next_multiple_of(64)] {
                least = least.min(key);
            }
            let pivot = least as usize % MAX_BITS;
            let mut gone = self.emit(pivot, order);
            let reach = self.rows[pivot];
            // Only exact counts read the rows of the halo.
            let listed =
                if self.care == Care::Exact { self.principal } else { self.principal.and(inner) };
            let len = reach.without(gone).and(listed).list(&mut front);
            let inner_len =
                reach.without(gone).and(self.principal).and(inner).counts().sum() as usize;
            // Mass elimination: a neighbour that reaches no further goes now, at no fill.
            for &vertex in &front[..inner_len] {
                if self.rows[vertex as usize].without(reach).is_empty() {
                    gone = gone.or(self.emit(vertex.into(), order));
                }
            }
            let clique = reach.without(gone);
            for &vertex in &front[..len] {
                let row = &mut self.rows[vertex as usize];
                *row = row.or(clique).without(gone);
            }
            let mut kept = 0;
            for at in 0..inner_len {
                let vertex = usize::from(front[at]);
                if self.keys[vertex] == GONE {
                    continue;
                }
                let row = self.rows[vertex];
                let print = row.zip(row, |word, _| u64::from((word ^ word >> 32) as u32)).sum();
                let mut twin = None;
                for earlier in 0..kept {
                    let other = usize::from(front[earlier]);
                    if prints[earlier] == print
                        && row.zip(self.rows[other], |a, b| a ^ b).is_empty()
                    {
                        twin = Some(other);
                    }
                }
                match twin {
                    Some(other) => self.merge(other, vertex),
                    None => (front[kept], prints[kept], kept) = (vertex as u16, print, kept + 1),
                }
            }
            let mut around = BitRow::EMPTY;
            for &vertex in &front[..kept] {
                self.score(vertex.into(), clique);
                around = around.or(self.rows[vertex as usize]);
            }
            if self.care == Care::Exact {
                let len = around.without(clique).and(self.principal).list(&mut front);
                for &vertex in &front[..len] {
                    if usize::from(vertex) < self.inner
                        && self.rows[vertex as usize].and(clique).counts().sum() > 1
                    {
                        self.score(vertex.into(), BitRow::single(vertex.into()));
                    }
                }
            }
        }
    }
}
