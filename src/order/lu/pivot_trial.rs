//! Postponing the pivots that would cancel, as an incomplete factorisation finds them.
//!
//! A matching makes the diagonal large, but a leading block may still be singular, as when a part
//! of a circuit floats until its separator is reached. A solver then pivots off the diagonal, and
//! one such swap leads to the next, which can add half to the fill. Moving the pivot behind a
//! neighbour that makes it larger adds little. Cancellation is the work of large entries, so a
//! factorisation that drops small ones predicts it. This one goes row by row with a drop tolerance, as
//! Saad's ILUT does, and stops after a fixed number of updates for each row.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use num_complex::{Complex32, Complex64};

use crate::dissection::{Block, Choice, Ordering};
use crate::error::Result;
use crate::matching::Diagonal;
use crate::runtime::{Buffer, Context, buffer, collections::push_onto, memory, par};
use crate::sparse::{Matrix, NONE, Permutation, Values};

/// Beside a scaled diagonal of 1, entries and updates below this are dropped, and pivots below it
/// wait. Lower values see more exactly and cost more.
const SMALL: f32 = 1e-3;

/// The incomplete factorisation stops when it has made this many updates for each row so far,
const UPDATES_PER_ROW: usize = 40;

/// counting one row in this many as done from the start.
const HEAD_START: usize = 64;

/// Columns and scaled values.
type Row = Buffer<(u32, Complex32)>;

/// A matrix with the scalings of its largest-product matching.
pub(super) struct Scaled<'a> {
    matrix: &'a Matrix<'a>,
    row_of_col: &'a [u32],
    /// For each pair, the power of two that scales its column.
    exponents: Buffer<i64>,
}

impl<'a> Scaled<'a> {
    /// None without values to go by, or where the diagonal led every row as it was.
    pub(super) fn new(matrix: &'a Matrix<'a>, diagonal: &'a Diagonal) -> Option<Self> {
        let logs = diagonal.col_logs.as_ref().filter(|logs| logs.iter().any(|&log| log != 0.0))?;
        let exponents = par::convert(&diagonal.mates.col_of_row, |col| logs[col as usize] as i64);
        Some(Self { matrix, row_of_col: &diagonal.mates.row_of_col, exponents })
    }

    /// A pair's row over its diagonal entry, in the columns that have a `place`.
    fn row(&self, pair: u32, place: impl Fn(u32) -> Option<u32>, row: &mut Row) {
        let value = |at: usize| match self.matrix.values() {
            Values::Complex(values) => values[at],
            Values::Real(values) => values[at].into(),
            Values::Pattern => Complex64::ONE,
        };
        let entries = self.matrix.span(pair as usize).zip(self.matrix.row(pair as usize));
        let entries = entries.map(|(at, &col)| (self.row_of_col[col as usize], value(at)));
        let diagonal: Complex64 =
            entries.clone().filter(|entry| entry.0 == pair).map(|entry| entry.1).sum();
        let reciprocal = diagonal.l1_norm().recip();
        row.clear();
        for (other, value) in entries {
            let exponent = self.exponents[other as usize] - self.exponents[pair as usize];
            let power = f64::from_bits(((exponent.clamp(-1022, 1022) + 1023) as u64) << 52);
            let scaled = value * reciprocal * power;
            let scaled = Complex32::new(scaled.re as f32, scaled.im as f32);
            if scaled.l1_norm() >= SMALL {
                row.extend(place(other).map(|col| (col, scaled)));
            }
        }
    }

    /// The `ordering` of a block with its weak pivots moved later, if it has any. Its vertices
    /// are the pairs `members`, and `vertex` finds a pair among them.
    pub(super) fn postpone_weak_pivots(
        &self,
        ordering: &Ordering,
        members: &[u32],
        vertex: impl Fn(u32) -> Option<u32>,
        context: &Context,
    ) -> Result<Option<Ordering>> {
        let (n, planned) = (members.len(), ordering.rows.new_to_old());
        let place = |pair| vertex(pair).map(|vertex| ordering.rows.old_to_new()[vertex as usize]);
        let (mut factors, mut row) = (Incomplete::new(n), Row::new());
        let mut taken_before = Buffer::with_capacity(n + 1);
        for now in 0..n as u32 {
            if (now as usize).is_multiple_of(par::ROWS_PER_TASK) {
                context.check()?;
            }
            taken_before.push(factors.order.len());
            let waiting = factors.waiting.remove(&now).unwrap_or_default();
            factors.is_spent |= factors.updates > UPDATES_PER_ROW * (now as usize + n / HEAD_START);
            if !factors.is_spent {
                self.row(members[planned[now as usize] as usize], place, &mut row);
            }
            factors.offer(now, &row, now);
            waiting.iter().for_each(|(pivot, row)| factors.offer(*pivot, row, now));
        }
        taken_before.push(n);
        debug_assert_eq!(factors.order.len(), n, "no pivot is left waiting");
        if factors.order.is_sorted() {
            return Ok(None);
        }
        // A pivot moves behind one that its row reaches, so into a separator above it at most.
        let moved =
            |range: &std::ops::Range<usize>| taken_before[range.start]..taken_before[range.end];
        let blocks =
            ordering.blocks.iter().map(|block| block.with_ranges(moved)).collect::<Buffer<Block>>();
        let rows = Permutation::from_order(
            factors.order.iter().map(|&place| planned[place as usize]).collect(),
        );
        Ok(Some(Ordering {
            cols: rows.clone(),
            rows,
            blocks,
            structural_rank: None,
            choice: Choice::default(),
        }))
    }
}

/// U of an incomplete factorisation, row by row. Rows and columns go by their planned places.
struct Incomplete {
    order: Buffer<u32>,
    /// The place in `order` of each pivot that has been taken.
    ranks: Buffer<u32>,
    /// Rows over their pivots, end to end, each with its largest entries first.
    upper: Row,
    starts: Buffer<usize>,
    /// Rows with weak pivots, as far as they are eliminated, under the column that each awaits.
    waiting: BTreeMap<u32, Buffer<(u32, Row)>>,
    updates: usize,
    is_spent: bool,
    /// The row in hand: its values, its columns that are no pivots yet, and the ranks of the rest.
    values: Buffer<Option<Complex32>>,
    open: Buffer<u32>,
    to_eliminate: BinaryHeap<Reverse<u32>>,
}

impl Incomplete {
    fn new(n: usize) -> Self {
        Self {
            order: Buffer::with_capacity(n),
            ranks: buffer![NONE; n],
            upper: Row::new(),
            starts: buffer![0],
            waiting: BTreeMap::new(),
            updates: 0,
            is_spent: false,
            values: buffer![None; n],
            open: Buffer::new(),
            to_eliminate: BinaryHeap::new(),
        }
    }

    /// Takes a pivot, or if it is weak leaves it to wait for a column after `now`.
    fn offer(&mut self, pivot: u32, row: &Row, now: u32) {
        if self.is_spent {
            return self.order.push(pivot);
        }
        self.eliminate(row);
        let value = self.values[pivot as usize].unwrap_or_default();
        let is_weak = value.l1_norm() < SMALL;
        let awaited = self.open.iter().copied().filter(|&col| is_weak && col > now).min();
        let entries =
            self.open.drain(..).filter_map(|col| Some((col, self.values[col as usize].take()?)));
        if let Some(awaited) = awaited {
            memory::make_sure_of(2 * size_of::<(u32, Row)>());
            return self.waiting.entry(awaited).or_default().push((pivot, entries.collect()));
        }
        let (start, reciprocal) =
            (self.upper.len(), if is_weak { Complex32::ZERO } else { value.inv() });
        let entries = entries.map(|(col, value)| (col, value * reciprocal));
        self.upper.extend(entries.filter(|&(col, value)| col != pivot && value.l1_norm() >= SMALL));
        self.upper[start..].sort_unstable_by_key(|&(col, value)| (!value.l1_norm().to_bits(), col));
        self.starts.push(self.upper.len());
        self.ranks[pivot as usize] = self.order.len() as u32;
        self.order.push(pivot);
    }

    fn eliminate(&mut self, row: &Row) {
        row.iter().for_each(|&(col, value)| self.add(col, value));
        while let Some(Reverse(rank)) = self.to_eliminate.pop() {
            let multiplier =
                -self.values[self.order[rank as usize] as usize].take().unwrap_or_default();
            for at in self.starts[rank as usize]..self.starts[rank as usize + 1] {
                let (col, update) = (self.upper[at].0, self.upper[at].1 * multiplier);
                if update.l1_norm() < SMALL {
                    break;
                }
                self.add(col, update);
            }
        }
    }

    #[inline(always)]
    fn add(&mut self, col: u32, value: Complex32) {
        self.updates += 1;
        if let Some(sum) = &mut self.values[col as usize] {
            return *sum += value;
        }
        self.values[col as usize] = Some(value);
        match self.ranks[col as usize] {
            NONE => self.open.push(col),
            rank => push_onto(&mut self.to_eliminate, Reverse(rank)),
        }
    }
}
