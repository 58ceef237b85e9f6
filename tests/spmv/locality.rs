//! What the default orderings do for a product, in exact counts.

use vmo::{Matrix, Options, Permutation, Preset};

use crate::checks::{ordered, with};
use crate::common::generators::{Stream, bricks, cloud, from_rows, grid, sites, triangles};

/// The reads of x that miss a direct-mapped cache of 32 KiB, as a share of all.
fn miss_rate(matrix: &Matrix<'_>) -> f64 {
    let mut held = [u32::MAX; 512];
    let lines = matrix.col_idx().iter().map(|col| col / 8);
    let misses =
        lines.filter(|&line| std::mem::replace(&mut held[line as usize % 512], line) != line);
    misses.count() as f64 / matrix.entries() as f64
}

fn length_changes(matrix: &Matrix<'_>) -> usize {
    (1..matrix.rows()).filter(|&row| matrix.row(row).len() != matrix.row(row - 1).len()).count()
}

#[test]
fn a_well_ordered_matrix_is_left_alone() {
    // Lengths that change at every row are no surprise if they repeat.
    let periodic = from_rows(50_000, 50_010, |row, cols| cols.extend(row..=row + row * row % 7));
    for matrix in [periodic, grid(&[300, 300]), grid(&[40, 40, 40]), bricks(20)] {
        for preset in [Preset::Default, Preset::Fast, Preset::Quality] {
            let (ordering, permuted) = ordered(&matrix, &Options::new(preset));
            assert_eq!(ordering.col_perm(), &Permutation::identity(matrix.cols()).unwrap());
            assert!(permuted == matrix);
        }
    }
}

#[test]
fn a_shuffled_mesh_gets_a_band_with_blocks_and_runs_of_equal_rows() {
    for matrix in [triangles(300), cloud(45)] {
        for (preset, symmetric) in
            [(Preset::Default, false), (Preset::Fast, true), (Preset::Quality, true)]
        {
            let (ordering, permuted) = ordered(&matrix, &with(preset, |o| o.symmetric = symmetric));
            assert!(miss_rate(&matrix) > 0.8 && miss_rate(&permuted) < 0.1);
            assert!(5 * length_changes(&permuted) < length_changes(&matrix));
            assert!(ordering.blocks().len() >= 3);
        }
    }
}

#[test]
fn rows_and_columns_that_are_shuffled_apart_are_brought_together() {
    let mesh = grid(&[200, 300]);
    let wide = from_rows(30_000, 60_000, |row, cols| {
        cols.extend(mesh.row(2 * row).iter().chain(mesh.row(2 * row + 1)).map(|&col| col as usize));
    });
    let mut stream = Stream(9);
    for matrix in [wide.transposed(), wide, mesh] {
        let (rows, cols) = (stream.permutation(matrix.rows()), stream.permutation(matrix.cols()));
        let permuted = ordered(&matrix.permuted(&rows, &cols).unwrap(), &Options::default()).1;
        assert!(miss_rate(&permuted) < 0.06, "{}", miss_rate(&permuted));
    }
}

#[test]
fn communities_are_found_despite_hubs_and_long_links() {
    let matrix = sites(100_000);
    for symmetric in [false, true] {
        let rate =
            |preset| miss_rate(&ordered(&matrix, &with(preset, |o| o.symmetric = symmetric)).1);
        let (breadth_first, default) = (rate(Preset::Fast), rate(Preset::Default));
        assert!(default < 0.15 && 2.0 * default < breadth_first, "{default}, {breadth_first}");
    }
}

#[test]
fn leaves_keep_the_order_given_where_it_is_the_better() {
    let ordering =
        ordered(&grid(&[40, 40, 40]), &with(Preset::Default, |o| o.max_depth = Some(1))).0;
    for leaf in &ordering.blocks()[1..] {
        assert!(ordering.col_perm().new_to_old()[leaf.cols.clone()].is_sorted());
    }
}

#[test]
fn the_leaves_of_a_dissection_are_well_ordered_too() {
    let matrix = triangles(250);
    let permuted = ordered(&matrix, &with(Preset::Default, |o| o.max_depth = Some(2))).1;
    assert!(miss_rate(&permuted) < 0.05);
    assert!(5 * length_changes(&permuted) < length_changes(&matrix));
}
