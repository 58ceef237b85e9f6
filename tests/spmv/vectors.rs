//! Products through the permutations.

use vmo::{ErrorKind, Matrix, Options, Permutation, Values};

use crate::checks::{PRESETS, ordered};
use crate::common::generators::{Stream, from_rows};

fn product(matrix: &Matrix<'_>, x: &[f64]) -> Vec<f64> {
    let Values::Real(values) = matrix.values() else { panic!("the values are lost") };
    let term = |at: usize| values[at] * x[matrix.col_idx()[at] as usize];
    matrix.row_ptr().windows(2).map(|ends| (ends[0]..ends[1]).map(term).sum()).collect()
}

#[test]
fn the_permuted_product_is_the_product() {
    let mut stream = Stream(3);
    let pattern =
        from_rows(700, 9000, |row, cols| cols.extend((0..row % 9).map(|_| stream.below(9000))));
    // Whole numbers add up exactly in any order.
    let mut whole = |len| (0..len).map(|_| stream.below(100) as f64).collect::<Vec<_>>();
    let (values, x) = (whole(pattern.entries()), whole(9000));
    let matrix = pattern.with_values(Values::Real(values.into())).unwrap();
    for preset in PRESETS {
        let (ordering, permuted) = ordered(&matrix, &Options::new(preset));
        let y = product(&permuted, &ordering.col_perm().apply(&x).unwrap());
        assert_eq!(ordering.row_perm().apply_inverse(&y).unwrap(), product(&matrix, &x));
    }
}

#[test]
fn vectors_move_both_ways_and_wrong_lengths_write_nothing() {
    let (permutation, mut output) = (Permutation::from_new_to_old(&[2, 0, 1]).unwrap(), ['?'; 3]);
    permutation.apply_into(&['a', 'b', 'c'], &mut output).unwrap();
    assert_eq!(output, ['c', 'a', 'b']);
    permutation.apply_inverse_into(&['c', 'a', 'b'], &mut output).unwrap();
    assert_eq!(output, ['a', 'b', 'c']);
    for error in [
        permutation.apply(&[1, 2]).unwrap_err(),
        permutation.apply_inverse(&[1, 2, 3, 4]).unwrap_err(),
        permutation.apply_into(&['x'; 3], &mut output[..2]).unwrap_err(),
        permutation.apply_inverse_into(&['x'; 2], &mut output).unwrap_err(),
    ] {
        assert_eq!(error.kind(), ErrorKind::Argument);
    }
    assert_eq!(output, ['a', 'b', 'c']);
}
