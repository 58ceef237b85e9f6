//! Tiny, odd and wrong input.

use std::sync::Arc;

use vmo::{CutOrder, ErrorKind, Layout, Matrix, Options, Preset, Progress, Values, order_spmv};

use crate::checks::{PRESETS, ordered, with};
use crate::common::generators::{Stream, from_rows, grid, shuffled, sites, triangles};

fn every_way(matrix: &Matrix<'_>, presets: &[Preset]) {
    for &preset in presets {
        for max_depth in [None, Some(8)] {
            for symmetric in [false, true] {
                let options = with(preset, |o| (o.max_depth, o.symmetric) = (max_depth, symmetric));
                if !symmetric || matrix.rows() == matrix.cols() {
                    ordered(matrix, &options);
                }
            }
        }
    }
}

#[test]
fn every_tiny_shape_is_ordered() {
    let mut stream = Stream(5);
    for (rows, cols) in (0..10).flat_map(|rows| (0..10).map(move |cols| (rows, cols))) {
        for density in [0.0, 0.15, 0.4, 1.0] {
            let fill = |_, row: &mut Vec<usize>| {
                row.extend((0..cols).filter(|_| stream.fraction() < density));
            };
            every_way(&from_rows(rows, cols, fill), &PRESETS);
        }
    }
}

#[test]
fn stars_dense_blocks_and_many_components_are_ordered() {
    const LEN: usize = 100_000;
    let arrow = |row, cols: &mut Vec<usize>| match row {
        0 => cols.extend(0..LEN),
        _ => cols.extend([0, row]),
    };
    for matrix in [
        from_rows(LEN, LEN, |_, _| ()),
        from_rows(LEN, LEN, |row, cols| cols.push(row * 7919 % LEN)),
        shuffled(&from_rows(LEN, LEN, |row, cols| cols.extend([row, row ^ 1]))),
        shuffled(&from_rows(LEN, LEN, arrow)),
        from_rows(1, LEN, |_, cols| cols.extend(0..LEN)),
        from_rows(LEN, 1, |_, cols| cols.push(0)),
        from_rows(200, 200, |_, cols| cols.extend(0..200)),
    ] {
        every_way(&matrix, &[Preset::Quality]);
        ordered(&matrix, &Options::new(Preset::Paper));
    }
}

#[test]
fn rows_may_be_unsorted_and_repeat_columns() {
    let mesh = triangles(90);
    let (mut rows, mut cols) = (Vec::new(), Vec::new());
    for row in 0..mesh.rows() {
        cols.extend(mesh.row(row).iter().rev().chain(&mesh.row(row)[..2]).copied());
        rows.resize(cols.len(), row as u32);
    }
    let untidy = Matrix::from_triplets(mesh.rows(), mesh.cols(), &rows, &cols, Values::Pattern);
    every_way(&untidy.unwrap(), &[Preset::Default, Preset::Paper]);
}

#[test]
fn the_thread_count_changes_nothing() {
    for matrix in [triangles(130), sites(12_000)] {
        for (preset, max_depth) in
            [(Preset::Quality, None), (Preset::Default, Some(6)), (Preset::Paper, None)]
        {
            let on = |threads| {
                order_spmv(
                    &matrix,
                    &with(preset, |o| (o.threads, o.max_depth) = (threads, max_depth)),
                )
            };
            assert!(on(1).unwrap() == on(3).unwrap(), "{preset:?}");
        }
    }
}

#[test]
fn refusals_name_their_cause() {
    let (wide, square) = (from_rows(2, 3, |row, cols| cols.push(row)), grid(&[2, 2]));
    let refusal = |matrix: &Matrix<'_>, change: &dyn Fn(&mut Options)| {
        order_spmv(matrix, &with(Preset::Default, change)).unwrap_err()
    };
    let three = Some(Arc::new(Layout::from_coordinates(1, &[0.0, 1.0, 2.0]).unwrap()));
    for (error, words) in [
        (refusal(&wide, &|o| o.symmetric = true), "needs a square matrix, not 2 by 3"),
        (
            refusal(&wide, &|o| o.layout = three.clone()),
            "3 items, but there are 5 rows and columns",
        ),
        (refusal(&square, &|o| o.layout = three.clone()), "3 points, but must have 4, or 8"),
        (refusal(&wide, &|o| o.cut_order = Some(CutOrder::Coded(33))), "33 levels"),
    ] {
        assert_eq!(error.kind(), ErrorKind::Argument);
        assert!(error.to_string().contains(words), "{error}");
    }
    let cancel = |o: &mut Options| o.progress = Some(Progress::new(|_| false));
    assert_eq!(refusal(&square, &cancel).kind(), ErrorKind::Cancelled);
    let spoilt = wide.with_values(Values::Real(vec![1.0, f64::NAN].into())).unwrap();
    assert_eq!(refusal(&spoilt, &|o| o.edge_costs = true).kind(), ErrorKind::NotFinite);
}
