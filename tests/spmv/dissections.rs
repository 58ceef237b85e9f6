//! The blocks that a caller gets by asking for a dissection.

use std::sync::Arc;

use vmo::{CutOrder, Form, Layout, Matrix, Ordering, Preset, Values};

use crate::checks::{PRESETS, depths, ordered, with};
use crate::common::generators::{cloud, from_rows, grid, shuffled, sites};

/// The entries on the fuller side of the first split, over half of all.
fn first_balance(ordering: &Ordering, permuted: &Matrix<'_>) -> f64 {
    let (root, mut loads) = (&ordering.blocks()[0], [0, 0]);
    for row in 0..permuted.rows() {
        for col in permuted.row(row).iter().map(|&col| col as usize) {
            loads[0] += usize::from(row < root.own_rows.start || col < root.own_cols.start);
            loads[1] += usize::from(row >= root.own_rows.end || col >= root.own_cols.end);
        }
    }
    2.0 * loads[0].max(loads[1]) as f64 / permuted.entries() as f64
}

#[test]
fn a_fixed_depth_gives_a_full_tree_with_a_short_first_cut() {
    let strip = shuffled(&grid(&[40, 150]));
    for preset in PRESETS {
        for (depth, symmetric) in [(0, false), (1, true), (5, false), (5, true)] {
            let options = with(preset, |o| (o.max_depth, o.symmetric) = (Some(depth), symmetric));
            let (ordering, permuted) = ordered(&strip, &options);
            let (blocks, (rows, cols)) = (ordering.blocks(), ordering.blocks()[0].cut());
            assert_eq!(depths(blocks).into_iter().max(), Some(depth));
            // A line across the strip is 40 rows and 40 columns.
            assert!(
                rows + cols <= if preset == Preset::Paper { 110 } else { 84 },
                "{rows} + {cols}"
            );
            if preset != Preset::Paper && depth > 0 {
                assert_eq!(blocks.len(), (2 << depth) - 1);
                assert!(first_balance(&ordering, &permuted) <= 1.1);
            }
        }
    }
}

#[test]
fn splits_balance_the_entries_whatever_the_pieces_and_degrees() {
    let pieces = |ends: &'static [usize]| {
        let len = ends[ends.len() - 1];
        from_rows(len, len, |row, cols| {
            cols.extend([row].into_iter().chain(Some(row + 1).filter(|next| !ends.contains(next))));
        })
    };
    let tapered =
        from_rows(3000, 5000, |row, cols| cols.extend(row..row + 2 + row * row / 200_000));
    for matrix in
        [pieces(&[900, 1800, 2700]), pieces(&[5, 10, 3000, 3100]), tapered, sites(5000), cloud(14)]
    {
        for preset in [Preset::Default, Preset::Fast, Preset::Quality] {
            let (ordering, permuted) = ordered(&matrix, &with(preset, |o| o.max_depth = Some(1)));
            assert_eq!(ordering.blocks().len(), 3);
            assert!(first_balance(&ordering, &permuted) <= 1.1);
        }
    }
}

#[test]
fn every_form_takes_every_cut_order() {
    let matrix = cloud(11);
    for (preset, form) in
        PRESETS.into_iter().flat_map(|p| [(p, Form::Bordered), (p, Form::Separated)])
    {
        let orderings = [CutOrder::Found, CutOrder::Dissected, CutOrder::Coded(32)].map(|order| {
            let mut options = with(preset, |o| (o.form, o.cut_order) = (Some(form), Some(order)));
            options.max_depth = Some(4);
            ordered(&matrix, &options).0
        });
        for other in &orderings[1..] {
            assert_eq!(other.blocks(), orderings[0].blocks());
            assert_ne!(other.row_perm(), orderings[0].row_perm());
        }
    }
}

#[test]
fn cut_rows_are_sorted_by_the_sides_that_they_touch_below() {
    let options = with(Preset::Default, |o| (o.max_depth, o.symmetric) = (Some(2), true));
    let (ordering, permuted) = ordered(&shuffled(&grid(&[12, 12, 12])), &options);
    let blocks = ordering.blocks();
    // Blocks 2 and 5 are the left leaves, 3 and 6 the right ones.
    let ranks = blocks[0].own_rows.clone().map(|row| {
        let touches = |leaves: [usize; 2]| {
            let mut cols = permuted.row(row).iter().map(|&col| col as usize);
            cols.any(|col| leaves.iter().any(|&leaf| blocks[leaf].cols.contains(&col)))
        };
        match (touches([2, 5]), touches([3, 6])) {
            (true, false) => 0,
            (true, true) => 1,
            (false, false) => 2,
            (false, true) => 3,
        }
    });
    let ranks: Vec<u8> = ranks.collect();
    assert!(ranks.is_sorted() && ranks[0] < ranks[ranks.len() - 1], "{ranks:?}");
}

#[test]
fn supplied_points_steer_the_cut() {
    const SIDE: usize = 30;
    let square = grid(&[SIDE, SIDE]);
    for (preset, symmetric, copies) in [
        (Preset::Paper, false, 1),
        (Preset::Paper, true, 2),
        (Preset::Default, false, 2),
        (Preset::Default, true, 1),
    ] {
        for stride in [1, SIDE] {
            let along = |point: usize| point / stride % SIDE;
            // The plane rule would replace points that lie on one line.
            let breadth = if preset == Preset::Paper { 0.01 } else { 0.0 };
            let across = |point: usize| (point / (SIDE / stride) % SIDE) as f64 * breadth;
            let places: Vec<f64> =
                (0..copies * SIDE * SIDE).flat_map(|at| [along(at) as f64, across(at)]).collect();
            let mut options = with(preset, |o| (o.max_depth, o.symmetric) = (Some(1), symmetric));
            options.layout = Some(Arc::new(Layout::from_coordinates(2, &places).unwrap()));
            let order = ordered(&square, &options).0.row_perm().new_to_old().to_vec();
            let quarter = order[..SIDE * SIDE / 4].iter().map(|&row| along(row as usize));
            let width = quarter.clone().max().unwrap() - quarter.min().unwrap();
            assert!(width < 2 * SIDE / 3, "{preset:?}: {width}");
        }
    }
}

#[test]
fn points_that_all_coincide_still_give_a_split() {
    for preset in PRESETS {
        let mut options = with(preset, |o| o.max_depth = Some(1));
        options.layout = Some(Arc::new(Layout::from_coordinates(1, &[0.0; 900]).unwrap()));
        let (rows, cols) = ordered(&grid(&[30, 30]), &options).0.blocks()[0].cut();
        assert!((1..=120).contains(&(rows + cols)), "{preset:?}: {rows} + {cols}");
    }
}

#[test]
fn edge_costs_draw_the_cut_across_weak_entries() {
    const SIDE: usize = 30;
    let square = grid(&[SIDE, SIDE]);
    for weak in [1, SIDE] {
        let values = (0..square.rows()).flat_map(|row| {
            square.row(row).iter().map(move |&col| f64::from(row.abs_diff(col as usize) != weak))
        });
        let matrix = square.clone().with_values(Values::Real(values.collect())).unwrap();
        let options = with(Preset::Paper, |o| (o.edge_costs, o.symmetric) = (true, true));
        let ordering = ordered(&matrix, &options).0;
        let cut = &ordering.row_perm().new_to_old()[ordering.blocks()[0].own_rows.clone()];
        let places = cut.iter().map(|&row| row as usize / weak % SIDE);
        assert!(places.clone().max().unwrap() - places.min().unwrap() < SIDE / 3);
    }
}
