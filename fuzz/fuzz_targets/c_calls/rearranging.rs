//! The calls that permute, convert and count, each against another way to the same result.

use std::ptr::null_mut;

use crate::dice::Dice;
use crate::matrices::Csr;
use crate::outcome::{Handle, Output, Verdict, succeeds};
use crate::symbols::*;

const REAL: i32 = 1;

/// A permutation, which now and then repeats an item, and whether it does.
fn some_permutation<I: Width>(dice: &mut Dice<'_>, n: usize, base: i64) -> (Box<[I]>, bool) {
    let (mut items, is_spoilt) = (dice.shuffled(n), n > 1 && dice.one_in(12));
    if is_spoilt {
        items[0] = items[n - 1];
    }
    (I::all(items.into_iter().map(|item| item as i64 + base)), is_spoilt)
}

/// Permuting by the inverse is unpermuting, and the columns of L add up to its entries.
pub fn permutations<I: Width>(a: &Csr<I>, dice: &mut Dice<'_>) {
    let ((perm, is_spoilt), x) =
        (some_permutation::<I>(dice, a.rows, a.base), dice.numbers(a.rows));
    let (n, base, perm, calls) = (I::of(a.rows as i64), a.base as i32, perm.as_ptr(), I::CALLS);
    let ([mut inverse, mut counts], mut nnz) = ([a.rows; 2].map(Output::new), 0);
    let [mut one, mut other] = [(); 2].map(|()| x.clone());
    // SAFETY: the arrays have the lengths that the arguments claim.
    unsafe {
        let (size, ptr, idx, counts_at) = (a.sizes[0], a.row_ptr(), a.col_idx(), counts.pointer());
        let status = (calls.analyse_cholesky)(
            size,
            ptr,
            idx,
            perm,
            &mut nnz,
            null_mut(),
            null_mut(),
            counts_at,
        );
        let is_valid = Verdict::of(a.is_damaged || is_spoilt, false).check(status);
        let counts = counts.indices(is_valid, 0, a.rows + 1).unwrap_or_default();
        assert_eq!(counts.iter().sum::<usize>() as i64, nnz);

        let status = (calls.invert_permutation)(n, perm, base, inverse.pointer());
        if inverse.places(Verdict::of(is_spoilt, false).check(status), a.base).is_some() {
            succeeds((calls.permute_vector)(
                n,
                inverse.pointer(),
                base,
                8,
                x.as_ptr(),
                one.as_mut_ptr(),
            ));
            succeeds((calls.unpermute_vector)(n, perm, base, 8, x.as_ptr(), other.as_mut_ptr()));
            assert_eq!(one, other);
        }
    }
}

/// The pointers, the columns and the values of a real matrix.
type Contents<I> = (Box<[I]>, Box<[I]>, Box<[f64]>);

fn contents<I: Width>(matrix: &Handle) -> Contents<I> {
    // SAFETY: the handle is live, and the arrays have its sizes.
    unsafe {
        let (rows, entries) = (vmo_matrix_num_rows(matrix.0), vmo_matrix_num_entries(matrix.0));
        let [mut row_ptr, mut col_idx] = [rows + 1, entries].map(|count| I::all(0..count));
        let mut values: Box<[f64]> = vec![0.0; col_idx.len()].into();
        succeeds((I::CALLS.matrix_get_csr)(matrix.0, row_ptr.as_mut_ptr(), col_idx.as_mut_ptr()));
        succeeds(vmo_matrix_get_values(matrix.0, REAL, values.as_mut_ptr()));
        (row_ptr, col_idx, values)
    }
}

/// Triplets, two transposes and a permuted handle all give what compressed rows do.
pub fn matrices<I: Width>(a: &Csr<I>, dice: &mut Dice<'_>) {
    let values: Box<[f64]> = a.entries.iter().map(|_| dice.random(99) as f64).collect();
    let Some(matrix) = a.handle(0, &[]) else { return };
    let (rows, cols): (Vec<_>, Vec<_>) = a.entries.iter().copied().unzip();
    let [row_idx, col_idx] =
        [rows, cols].map(|all| I::all(all.iter().map(|&it| it as i64 + a.base)));
    let [(row_perm, one), (col_perm, other)] =
        [a.rows, a.cols].map(|n| some_permutation(dice, n, a.base));
    let ([m, n], calls, verdict) = (a.sizes, I::CALLS, Verdict::of(one || other, false));
    let make = |call: &dyn Fn(*mut Object) -> Status| {
        Handle::make(Verdict::Succeeds, vmo_matrix_free, call).expect("it has succeeded")
    };
    // SAFETY: the handles are live, and the arrays have the lengths that the arguments claim.
    unsafe {
        succeeds(vmo_matrix_set_values(matrix.0, REAL, values.as_ptr()));
        let (entries, rows, cols) = (values.len() as i64, row_idx.as_ptr(), col_idx.as_ptr());
        let mut turned = make(&|made| {
            (calls.matrix_from_triplets)(
                m,
                n,
                entries,
                rows,
                cols,
                a.base as i32,
                REAL,
                values.as_ptr(),
                made,
            )
        });
        for _ in 0..2 {
            turned = make(&|made| vmo_matrix_transposed(turned.0, made));
        }
        let [direct, indirect] =
            [&matrix, &turned].map(|it| make(&|made| vmo_matrix_canonical(it.0, made)));
        assert!(contents::<I>(&direct) == contents(&indirect));

        let (rows, cols, mut moved) =
            (row_perm.as_ptr(), col_perm.as_ptr(), contents::<I>(&matrix));
        let (new_ptr, new_idx, new_values) =
            (moved.0.as_mut_ptr(), moved.1.as_mut_ptr(), moved.2.as_mut_ptr());
        verdict.check((calls.permute_csr)(
            m,
            n,
            a.row_ptr(),
            a.col_idx(),
            values.as_ptr(),
            rows,
            cols,
            new_ptr,
            new_idx,
            new_values,
        ));
        let permute = |made| (calls.matrix_permuted)(matrix.0, rows, cols, made);
        assert!(
            Handle::make(verdict, vmo_matrix_free, permute).is_none_or(|it| contents(&it) == moved)
        );
    }
}
