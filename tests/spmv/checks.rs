//! What every product ordering must satisfy.

use vmo::{Block, Form, Matrix, Options, Ordering, order_spmv};

pub use crate::common::{PRESETS, options as with};

pub fn depths(blocks: &[Block]) -> Vec<u32> {
    let mut depths: Vec<u32> = Vec::new();
    for block in blocks {
        depths.push(block.parent.map_or(0, |parent| depths[parent] + 1));
    }
    depths
}

/// Orders a matrix, checks that the blocks tile it and that no entry joins two siblings, and gives
/// the permuted matrix too.
pub fn ordered(matrix: &Matrix<'_>, options: &Options) -> (Ordering, Matrix<'static>) {
    let ordering = order_spmv(matrix, options).unwrap();
    let permuted = matrix.permuted(ordering.row_perm(), ordering.col_perm()).unwrap();
    let blocks = ordering.blocks();
    assert_eq!((&blocks[0].rows, &blocks[0].cols), (&(0..matrix.rows()), &(0..matrix.cols())));
    let (mut row_homes, mut col_homes) = (vec![None; matrix.rows()], vec![None; matrix.cols()]);
    // In preorder, the blocks below one are those up to its last descendant.
    let mut lasts: Vec<usize> = (0..blocks.len()).collect();
    for (index, block) in blocks.iter().enumerate().rev() {
        assert!(block.own_rows.clone().all(|row| row_homes[row].replace(index).is_none()));
        assert!(block.own_cols.clone().all(|col| col_homes[col].replace(index).is_none()));
        assert_eq!(block.is_leaf, lasts[index] == index);
        if let Some(parent) = block.parent {
            let above = &blocks[parent];
            assert!(above.rows.start <= block.rows.start && block.rows.end <= above.rows.end);
            assert!(above.cols.start <= block.cols.start && block.cols.end <= above.cols.end);
            lasts[parent] = lasts[parent].max(lasts[index]);
        }
        if options.symmetric {
            assert_eq!((&block.rows, &block.own_rows), (&block.cols, &block.own_cols));
        }
        if options.form == Some(Form::Bordered) {
            assert_eq!((block.own_rows.end, block.own_cols.end), (block.rows.end, block.cols.end));
        }
    }
    assert!(!row_homes.contains(&None) && !col_homes.contains(&None));
    for (row, home) in row_homes.into_iter().flatten().enumerate() {
        for other in permuted.row(row).iter().filter_map(|&col| col_homes[col as usize]) {
            assert!(home.max(other) <= lasts[home.min(other)], "row {row} joins two siblings");
        }
    }
    if options.symmetric {
        assert_eq!(ordering.row_perm(), ordering.col_perm());
    }
    (ordering, permuted)
}
