//! Numbers a symmetric pattern breadth first, so that neighbours lie close in memory.
//!
//! The search takes the rows that it has found and not yet read in batches, so it can ask for their
//! memory in advance. A bit set tells without a branch which columns are new. One or two threads
//! copy the rows as they go. More leave only the search itself to one thread, sift wide levels for
//! it, and copy afterwards. The order is that of a plain search either way.
//!
//! It is Cuthill and McKee's order (ACM National Conference, 1969) without the sort by degree, and takes
//! linear time.

use crate::kernels::prefetch;
use crate::runtime::{Buffer, Pace, par};
use crate::sparse::{Lists, Matrix, places_in};

/// The entries in one batch of rows.
const ENTRIES_PER_TASK: usize = 8192;
/// How many rows ahead their entries are asked for. Their offsets are asked for twice as early.
const LOOK_AHEAD: usize = 12;

/// The rows that are kept in breadth-first order, the edges among them, and the number of their
/// components. Each component starts from its lowest row.
pub(super) fn renumber(
    pattern: &Matrix<'_>,
    is_kept: impl Fn(usize) -> bool + Sync,
) -> (Buffer<u32>, Lists, usize) {
    let len = pattern.rows();
    let omitted = par::tabulate_ranges(len.div_ceil(64), par::ROWS_PER_TASK / 8, |words, bits| {
        for (word, bits) in words.zip(bits) {
            let is_omitted = |row: usize| row >= len || !is_kept(row);
            *bits = (0..64).fold(0, |bits, at| bits | u64::from(is_omitted(64 * word + at)) << at);
        }
    });
    let count = omitted.iter().map(|bits| bits.count_zeros() as usize).sum();
    let reader = Reader { pattern, omitted: if count < len { &omitted } else { &[] } };
    let batch = (ENTRIES_PER_TASK * len / pattern.entries().max(1)).max(1);
    let mut search = BreadthFirst { seen: omitted.clone(), rows: par::zeros(count + 1), found: 0 };
    let mut copied = (par::threads() <= 2).then(|| Lists::with_capacity(count, pattern.entries()));
    let (mut head, mut word, mut components, mut pace) = (0, 0, 0, Pace::default());
    while head < count {
        if head == search.found {
            word += search.seen[word..].iter().take_while(|&&bits| bits == u64::MAX).count();
            search.visit(&[64 * word as u32 + search.seen[word].trailing_ones()]);
            components += 1;
        }
        let pending = &search.rows[head..search.found];
        if let Some(lists) = &mut copied {
            let start = lists.items.len();
            reader.copy(pending, batch.min(pending.len()), lists);
            search.visit(&lists.items[start..]);
            pace.step(lists.items.len() - start);
            head = lists.len();
        } else if pending.len() > 4 * batch {
            let unseen = par::map_ranges(pending.len(), batch, |range| {
                reader.unseen(&pending[range.start..], range.len(), &search.seen)
            });
            head = search.found;
            unseen.iter().for_each(|cols| search.visit(cols));
        } else {
            for _ in 0..pending.len() {
                let cols = reader.first(&search.rows[head..search.found]);
                search.visit(cols);
                pace.step(cols.len());
                head += 1;
            }
        }
    }
    let mut rows = search.rows;
    rows.truncate(count);
    let mut lists = copied.unwrap_or_else(|| {
        Lists::concat(par::map_ranges(count, 4 * batch, |range| {
            let mut part = Lists::with_capacity(range.len(), 5 * ENTRIES_PER_TASK);
            reader.copy(&rows[range.start..], range.len(), &mut part);
            part
        }))
    });
    lists.items.shrink_to_fit();
    let places = places_in(&rows, len);
    par::map_chunks(&mut lists.items, par::ITEMS_PER_TASK, |_, items| {
        items.iter_mut().for_each(|item| *item = places[*item as usize]);
    });
    (rows, lists, components)
}

struct BreadthFirst {
    /// A bit for each row that is found or omitted.
    seen: Buffer<u64>,
    /// The rows found, and room for the rest and one more.
    rows: Buffer<u32>,
    found: usize,
}

impl BreadthFirst {
    #[inline(always)]
    fn visit(&mut self, cols: &[u32]) {
        let (seen, rows, mut found) = (&mut self.seen[..], &mut self.rows[..], self.found);
        for &col in cols {
            let (bits, bit) = (&mut seen[col as usize / 64], 1 << (col % 64));
            rows[found] = col;
            found += usize::from(*bits & bit == 0);
            *bits |= bit;
        }
        self.found = found;
    }
}

struct Reader<'a> {
    pattern: &'a Matrix<'a>,
    /// A bit for each row; empty if none is omitted.
    omitted: &'a [u64],
}

impl<'a> Reader<'a> {
    /// The entries of the first of these rows. It asks for those of later ones.
    #[inline(always)]
    fn first(&self, rows: &[u32]) -> &'a [u32] {
        let (starts, cols) = (self.pattern.row_ptr(), self.pattern.col_idx());
        if let Some(&far) = rows.get(2 * LOOK_AHEAD) {
            prefetch(starts, far as usize);
        }
        if let Some(&near) = rows.get(LOOK_AHEAD) {
            prefetch(cols, starts[near as usize]);
            prefetch(cols, starts[near as usize + 1]);
        }
        self.pattern.row(rows[0] as usize)
    }

    /// The columns of the first `count` of these rows that have not been `seen`, with repeats.
    fn unseen(&self, rows: &[u32], count: usize, seen: &[u64]) -> Buffer<u32> {
        let (mut unseen, mut len) = (Buffer::new(), 0);
        for at in 0..count {
            let cols = self.first(&rows[at..]);
            if unseen.len() < len + cols.len() {
                unseen.resize(len + cols.len() + ENTRIES_PER_TASK / 4, 0);
            }
            for &col in cols {
                unseen[len] = col;
                len += usize::from(seen[col as usize / 64] >> (col % 64) & 1 == 0);
            }
        }
        unseen.truncate(len);
        unseen
    }

    /// Appends the first `count` of these rows, without their diagonal and the omitted columns.
    fn copy(&self, rows: &[u32], count: usize, lists: &mut Lists) {
        for (at, &row) in rows[..count].iter().enumerate() {
            let (entries, start) = (self.first(&rows[at..]), lists.items.len());
            lists.items.extend_from_slice(entries);
            if !self.omitted.is_empty() || entries.contains(&row) {
                let (room, mut len) = (&mut lists.items[start..], 0);
                for &col in entries {
                    let bits = self.omitted.get(col as usize / 64).unwrap_or(&0);
                    room[len] = col;
                    len += usize::from((col != row) & (bits >> (col % 64) & 1 == 0));
                }
                lists.items.truncate(start + len);
            }
            lists.end_list();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::Random;
    use crate::sparse::{NONE, samples};

    #[test]
    fn the_order_is_that_of_a_plain_search() {
        const LEN: usize = 40_003;
        let mut random = Random::new(1);
        let mut vertex = || random.below(LEN) as u32;
        let edges: Vec<_> = (0..2 * LEN).map(|_| (vertex(), vertex())).collect();
        let pattern = Matrix::from_lists(LEN, samples::from_edges(LEN, &edges).adjacency);
        for period in [3, usize::MAX] {
            let is_kept = |row: usize| row % period != period - 1;
            let (rows, lists, count) = par::same_on_any_threads(|| renumber(&pattern, is_kept));
            let (mut order, mut places, mut components) = (Vec::new(), vec![NONE; LEN], 0);
            let mut roots = (0..LEN).filter(|&row| is_kept(row));
            for head in 0..rows.len() {
                if head == order.len() {
                    let root = roots.find(|&row| places[row] == NONE).unwrap();
                    (places[root], components) = (head as u32, components + 1);
                    order.push(root as u32);
                }
                let cols = pattern.row(order[head] as usize).iter();
                let renamed = cols.filter(|&&col| is_kept(col as usize)).map(|&col| {
                    if places[col as usize] == NONE {
                        places[col as usize] = order.len() as u32;
                        order.push(col);
                    }
                    places[col as usize]
                });
                assert!(renamed.eq(lists[head].iter().copied()));
            }
            assert!(roots.all(|row| places[row] != NONE));
            assert_eq!((rows.into_vec(), count), (order, components));
        }
    }
}
