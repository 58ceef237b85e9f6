//! The LU solver: analysed, factored with any values, factored again with safe ones, and solved.

use std::ptr::null_mut;

use vmo::Complex64;

use crate::dice::Dice;
use crate::matrices::Csr;
use crate::outcome::{Handle, Output, Verdict, succeeds};
use crate::settings::Settings;
use crate::symbols::*;

/// The most rows in an order of no merit, whose factors are nearly dense.
const MOST_UNORDERED: usize = 300;

/// The residual that is allowed on a dominant diagonal, with a right-hand side of ones.
const MOST_RESIDUAL: f64 = 1e-9;

pub fn solve<I: Width>(a: &Csr<I>, dice: &mut Dice<'_>) {
    let field = 1 + dice.below(2);
    let safe = dominant(a, field, dice);
    let is_safe = safe.is_some() && !dice.one_in(2);
    let first =
        safe.clone().filter(|_| is_safe).unwrap_or_else(|| dice.numbers(field * a.entries.len()));
    let Some(matrix) = a.handle(field as i32, &first) else { return };
    let settings = Settings::new::<I>(dice, a.rows);
    let (options, verdict) = (settings.get(), Verdict::of(false, settings.may_fail || !is_safe));
    let given = (a.rows <= MOST_UNORDERED && dice.one_in(4))
        .then(|| I::all(dice.shuffled(a.rows).into_iter().map(|row| row as i64 + a.base)));
    // SAFETY: the handles are live, and the permutation has an item for each row.
    let make = |made| unsafe {
        match given.as_ref().map(|perm| perm.as_ptr()) {
            Some(perm) => (I::CALLS.lu_analysis_from_perms)(matrix.0, perm, perm, options, made),
            None => vmo_lu_analysis_from_matrix(matrix.0, options, made),
        }
    };
    let Some(analysis) = Handle::make(verdict, vmo_lu_analysis_free, make) else { return };
    let matrix = dice.one_in(4).then_some(matrix);
    let threshold = dice.pick(&[0.01, 0.1, 1.0, 0.0, 2.0, f64::NAN]);
    // SAFETY: the handle is live.
    let status = unsafe { vmo_lu_analysis_set_pivot_threshold(analysis.0, threshold) };
    Verdict::of(!(threshold > 0.0 && threshold <= 1.0), false).check(status);
    // SAFETY: the handles are live, and there is a value for each entry.
    let make = |made| unsafe {
        match &matrix {
            Some(matrix) => vmo_lu_factors_from_matrix(matrix.0, options, made),
            None => vmo_lu_factors_from_analysis(
                analysis.0,
                field as i32,
                first.as_ptr(),
                options,
                made,
            ),
        }
    };
    let Some(factors) = Handle::make(verdict, vmo_lu_factors_free, make) else { return };
    drop(analysis);
    let [mut rows, mut cols] = [a.rows; 2].map(Output::new);
    // SAFETY: the handles are live, and the arrays have an item for each row.
    unsafe {
        let make = |made| vmo_lu_analysis_from_factors(factors.0, made);
        let kept =
            Handle::make(Verdict::Succeeds, vmo_lu_analysis_free, make).expect("it has succeeded");
        succeeds((I::CALLS.lu_analysis_get_perms)(kept.0, rows.pointer(), cols.pointer()));
    }
    assert!([rows, cols].iter().all(|perm| perm.places(true, a.base).is_some()));

    let mut next = dice.numbers(first.len());
    let is_spoilt = dice.spoil(&mut next);
    // SAFETY: the handles are live, and there is a value for each entry.
    let is_replaced = dice.one_in(2)
        && Verdict::of(is_spoilt, true).check(unsafe {
            vmo_lu_factors_refactor(factors.0, field as i32, next.as_ptr(), options)
        });
    let is_safe = is_safe && !is_replaced;

    let ((transpose, is_known), count) = (dice.constant(3), dice.pick(&[1, 1, 2, 5, 0]));
    let b: Box<[f64]> = vec![1.0; count * field * a.rows].into();
    let mut x: Box<[f64]> = vec![-7.0; b.len()].into();
    // SAFETY: the handles are live, and both arrays have `count` vectors.
    let status = unsafe {
        let (field, count, b, x) = (field as i32, count as i64, b.as_ptr(), x.as_mut_ptr());
        vmo_lu_factors_solve(
            factors.0,
            transpose,
            field,
            count,
            b,
            options,
            x,
            null_mut(),
            null_mut(),
        )
    };
    if !Verdict::of(!is_known, settings.may_fail || !is_safe).check(status) {
        return assert!(x.iter().all(|&x| x == -7.0));
    }
    if is_safe && a.rows > 0 {
        let [values, b, x] = [&first, &b, &x].map(|numbers| complex(numbers, field));
        for (b, x) in b.chunks(a.rows).zip(x.chunks(a.rows)) {
            let mut residual = b.to_vec();
            for (&(row, col), value) in a.entries.iter().zip(&values) {
                match transpose {
                    0 => residual[row] -= value * x[col],
                    1 => residual[col] -= value * x[row],
                    _ => residual[col] -= value.conj() * x[row],
                }
            }
            assert!(residual.iter().all(|r| r.norm() < MOST_RESIDUAL), "{residual:?}");
        }
    }
}

/// Values whose diagonal outweighs its row, if the pattern has a full diagonal.
fn dominant<I: Width>(a: &Csr<I>, field: usize, dice: &mut Dice<'_>) -> Option<Box<[f64]>> {
    let (mut lengths, mut has_diagonal) = (vec![0.0; a.rows], vec![false; a.rows]);
    for &(row, col) in &a.entries {
        lengths[row] += 1.0;
        has_diagonal[row] |= row == col;
    }
    let places = a.entries.iter().flat_map(|&entry| std::iter::repeat_n(entry, field));
    let value = |(row, col): (usize, usize)| match row == col {
        true => 2.0 * lengths[row],
        false => dice.random(200) as f64 / 100.0 - 1.0,
    };
    (!has_diagonal.contains(&false)).then(|| places.map(value).collect())
}

fn complex(numbers: &[f64], field: usize) -> Vec<Complex64> {
    let value = |parts: &[f64]| Complex64::new(parts[0], parts.get(1).copied().unwrap_or(0.0));
    numbers.chunks(field).map(value).collect()
}

/// Both results are permutations, whatever the rank.
pub fn dense<I: Width>(dice: &mut Dice<'_>) {
    let (n, field, settings) = (dice.below(20), 1 + dice.below(2), Settings::new::<I>(dice, 0));
    let (mut values, leading) = (dice.numbers(field * n * n), dice.below(n + 2));
    let verdict = Verdict::of(dice.spoil(&mut values) || leading > n, true);
    let ([mut rows, mut cols], mut rank) = ([n; 2].map(Output::new), Output::new(1));
    // SAFETY: the arrays have the lengths that the arguments claim.
    let is_valid = verdict.check(unsafe {
        let ([n, leading], values) = ([n, leading].map(|it| I::of(it as i64)), values.as_mut_ptr());
        (I::CALLS.factor_dense)(
            n,
            field as i32,
            values,
            leading,
            0,
            settings.get(),
            values,
            rows.pointer(),
            cols.pointer(),
            rank.pointer(),
        )
    });
    rows.places(is_valid, 0);
    cols.places(is_valid, 0);
    rank.indices(is_valid, 0, leading + 1);
}
