//! The ways in which the same graph may be given.

use crate::checks::order;
use crate::common::generators::{Stream, from_rows, grid, triangles};
use crate::ranks::{evenly, in_blocks, run};

#[test]
fn the_order_of_entries_repeats_loops_and_one_sided_edges_change_nothing() {
    let matrix = triangles(210);
    let expected = order(&matrix, &evenly(&matrix, 3));
    let (mut ranks, mut stream, mut row) = (evenly(&matrix, 3), Stream(1), 0);
    for rank in &mut ranks {
        rank.col_idx.clear();
        rank.row_ptr[0] = 1;
        for end in &mut rank.row_ptr[1..] {
            // Each edge stays at one end only, up to three times.
            let is_kept = |&&column: &&u32| (column < row) == (column + row).is_multiple_of(2);
            let kept = matrix.row(row as usize).iter().filter(is_kept);
            let mut columns: Vec<i64> =
                kept.flat_map(|&it| vec![i64::from(it) + 1; 1 + stream.below(3)]).collect();
            stream.shuffle(&mut columns);
            rank.col_idx.extend(columns);
            (*end, row) = (rank.col_idx.len() as i64 + 1, row + 1);
        }
    }
    assert!(order(&matrix, &ranks) == expected);
}

#[test]
fn the_threads_change_nothing_and_the_seed_is_that_of_the_first_rank() {
    let matrix = triangles(210);
    let mut ranks = evenly(&matrix, 2);
    let expected = order(&matrix, &ranks);
    (ranks[0].threads, ranks[1].threads, ranks[1].seed) = (3, 2, 9);
    assert!(order(&matrix, &ranks) == expected);
    ranks[0].seed = 9;
    assert!(order(&matrix, &ranks) != expected);
}

#[test]
fn ranks_may_have_no_rows_or_all() {
    let matrix = triangles(210);
    let len = matrix.rows();
    let layouts = [&[0, 0, 0, len, len][..], &[0, 1, 2, len - 1, len], &[0, len / 2, len / 2, len]];
    for starts in layouts {
        let ordered = order(&matrix, &in_blocks(&matrix, starts));
        assert!(ordered.excess(&matrix) < 1.2 && ordered.imbalance() < 1.5, "{starts:?}");
    }
    let triangle = from_rows(len, len, |row, columns| {
        columns.extend(matrix.row(row).iter().map(|&it| it as usize).filter(|&it| it < row));
    });
    assert!(order(&matrix, &evenly(&triangle, 5)).excess(&matrix) < 1.2);
}

#[test]
fn weights_balance_the_leaves_and_sizes_still_count_rows() {
    for (side, heavy) in [(60, 9), (250, 9), (250, 4_000_000_000)] {
        let matrix = grid(&[side, side]);
        let weight = |row: usize| if row < matrix.rows() / 4 { heavy } else { heavy / 9 };
        let (mut ranks, mut rows) = (evenly(&matrix, 4), 0..);
        for rank in &mut ranks {
            rank.weights = rows.by_ref().take(rank.row_ptr.len() - 1).map(weight).collect();
        }
        let ordered = order(&matrix, &ranks);
        let first = ordered.sizes[0] + ordered.sizes[1] + ordered.sizes[4];
        let sum = |rows: &[u32]| rows.iter().map(|&row| weight(row as usize) as f64).sum::<f64>();
        let share = sum(&ordered.perm.new_to_old()[..first]) / sum(ordered.perm.new_to_old());
        assert!((0.35..0.65).contains(&share), "{share}");
    }
}

#[test]
fn a_rank_without_rows_need_not_know_the_base() {
    let matrix = grid(&[5, 5]);
    let mut ranks = in_blocks(&matrix, &[0, 0, 25]);
    let last = &mut ranks[1];
    last.row_ptr.iter_mut().chain(&mut last.col_idx).for_each(|index| *index += 1);
    assert_eq!(run(&ranks)[1].perm.iter().min(), Some(&1));
}
