//! Orderings, in one call and through handles.

use std::ptr::null_mut;

use crate::dice::Dice;
use crate::matrices::{Csr, optional};
use crate::outcome::{Handle, Output, Verdict, succeeds};
use crate::settings::Settings;
use crate::symbols::*;

/// Lower groups come first.
pub fn cholesky<I: Width>(a: &Csr<I>, dice: &mut Dice<'_>) {
    let (settings, mut perm) = (Settings::new::<I>(dice, a.rows), Output::new(a.rows));
    let order = I::CALLS.order_cholesky;
    // SAFETY: the arrays have the lengths that the arguments claim.
    let status =
        unsafe { order(a.sizes[0], a.row_ptr(), a.col_idx(), settings.get(), perm.pointer()) };
    let places = perm.places(settings.verdict(a.is_damaged).check(status), a.base);
    if let (Some(places), Some(groups)) = (places, &settings.groups) {
        let mut placed: Vec<_> = places.iter().zip(groups).collect();
        placed.sort_unstable();
        assert!(placed.is_sorted_by_key(|(_, group)| group));
    }
}

/// No entry joins the two sides.
pub fn separator<I: Width>(a: &Csr<I>, dice: &mut Dice<'_>) {
    let (settings, mut side) = (Settings::new::<I>(dice, a.rows), Output::new(a.rows));
    let find = I::CALLS.find_separator;
    // SAFETY: the arrays have the lengths that the arguments claim.
    let status =
        unsafe { find(a.sizes[0], a.row_ptr(), a.col_idx(), settings.get(), side.pointer()) };
    let is_valid = settings.verdict(a.is_damaged).check(status);
    if let Some(side) = side.indices(is_valid, 0, SIDE_SEPARATOR + 1) {
        let mut ends = a.entries.iter().map(|&(row, col)| [side[row], side[col]]);
        assert!(ends.all(|ends| ends[0] == ends[1] || ends.contains(&SIDE_SEPARATOR)));
    }
}

/// The diagonal is full unless there is a warning.
pub fn lu<I: Width>(a: &Csr<I>, dice: &mut Dice<'_>) {
    let mut values = (!dice.one_in(4)).then(|| dice.numbers(a.entries.len()));
    let is_spoilt = values.as_mut().is_some_and(|values| dice.spoil(values));
    let settings = Settings::new::<I>(dice, a.rows);
    let [mut rows, mut cols] = [a.rows; 2].map(Output::new);
    // SAFETY: the arrays have the lengths that the arguments claim.
    let status = unsafe {
        let (order, values) = (I::CALLS.order_lu, optional(&values));
        order(
            a.sizes[0],
            a.row_ptr(),
            a.col_idx(),
            values,
            settings.get(),
            rows.pointer(),
            cols.pointer(),
        )
    };
    let is_valid = settings.verdict(a.is_damaged || is_spoilt).check(status);
    if let [Some(rows), Some(cols)] = [rows, cols].map(|perm| perm.places(is_valid, a.base)) {
        let mut is_filled = vec![false; a.rows];
        a.entries.iter().for_each(|&(row, col)| is_filled[row] |= rows[row] == cols[col]);
        assert_eq!(is_filled.contains(&false), status > 0);
    }
}

/// The same call gives the same result again.
pub fn spmv<I: Width>(a: &Csr<I>, dice: &mut Dice<'_>) {
    let settings =
        Settings::new::<I>(dice, if a.rows == a.cols { a.rows } else { a.rows + a.cols });
    let verdict = Verdict::of(a.is_damaged, settings.may_fail || a.rows != a.cols);
    let order = || {
        let ([m, n], [mut rows, mut cols]) = (a.sizes, [a.rows, a.cols].map(Output::new));
        // SAFETY: the arrays have the lengths that the arguments claim.
        let is_valid = verdict.check(unsafe {
            (I::CALLS.order_spmv)(
                m,
                n,
                a.row_ptr(),
                a.col_idx(),
                settings.get(),
                rows.pointer(),
                cols.pointer(),
            )
        });
        [rows, cols].map(|perm| perm.places(is_valid, a.base))
    };
    let first = order();
    assert!(settings.may_fail || !dice.one_in(4) || order() == first);
}

/// Each row has one block, and under a Cholesky ordering no entry crosses a separator.
pub fn through_handles<I: Width>(a: &Csr<I>, dice: &mut Dice<'_>) {
    let field = dice.below(3);
    let Some(matrix) = a.handle(field as i32, &dice.numbers(field * a.entries.len())) else {
        return;
    };
    let ((purpose, is_known), settings) = (dice.constant(3), Settings::new::<I>(dice, a.rows));
    let is_oblong = a.rows != a.cols;
    let verdict =
        Verdict::of(!is_known || (is_oblong && purpose < 2), settings.may_fail || is_oblong);
    // SAFETY: the handles are live.
    let make = |made| unsafe { vmo_ordering_from_matrix(matrix.0, purpose, settings.get(), made) };
    let Some(ordering) = Handle::make(verdict, vmo_ordering_free, make) else { return };
    drop(matrix);
    // SAFETY: the handle is live.
    let winner = unsafe { vmo_ordering_method(ordering.0) };
    assert_eq!(winner >= 0, purpose == 0);
    let (mut nnz, mut is_complete) = (0, 0);
    // SAFETY: the handle is live, and the outputs are scalars.
    succeeds(unsafe {
        vmo_ordering_get_candidate(
            ordering.0,
            winner.max(0),
            &mut nnz,
            null_mut(),
            &mut is_complete,
        )
    });
    assert!(nnz == -1 || is_complete == 1, "the winner was stopped");

    let sides =
        [(I::CALLS.ordering_get_row_perm, a.rows), (I::CALLS.ordering_get_col_perm, a.cols)];
    let [places, _] = sides.map(|(get, count)| {
        let mut perm = Output::new(count);
        // SAFETY: the handle is live, and the array has its size.
        let status = unsafe { get(ordering.0, perm.pointer(), null_mut()) };
        perm.places(Verdict::Succeeds.check(status), a.base).unwrap_or_default()
    });
    // SAFETY: the handle is live.
    let blocks = unsafe { vmo_ordering_num_blocks(ordering.0) } as usize;
    let property = |property, base, bound| {
        let mut items = Output::new(blocks);
        // SAFETY: the handle is live, and the array has an item for each block.
        let status =
            unsafe { (I::CALLS.ordering_get_blocks)(ordering.0, property, items.pointer()) };
        items.indices(Verdict::Succeeds.check(status), base, bound).unwrap_or_default()
    };
    // Blocks count from 1 here, so that the root's parent is 0.
    let parents = property(BLOCK_PARENT, a.base - 1, blocks);
    assert!(parents.iter().enumerate().all(|(index, &parent)| parent <= index));
    let firsts = property(BLOCK_FIRST_OWN_ROW, a.base, a.rows + 1);
    let mut owners = vec![0; a.rows];
    for ((first, count), block) in
        firsts.into_iter().zip(property(BLOCK_OWN_ROWS, 0, a.rows + 1)).zip(1..)
    {
        assert!(owners[first..first + count].iter().all(|&owner| owner == 0));
        owners[first..first + count].fill(block);
    }
    assert!(!owners.contains(&0));
    for &(row, col) in a.entries.iter().filter(|_| purpose == 0) {
        let [one, other] = [row, col].map(|vertex| owners[places[vertex]]);
        let mut line = std::iter::successors(Some(one.max(other)), |&block: &usize| {
            parents.get(block.checked_sub(1)?).copied()
        });
        assert!(line.any(|block| block == one.min(other)), "({row}, {col}) crosses a separator");
    }
}

/// Each matched pair is an entry.
pub fn matching<I: Width>(a: &Csr<I>, dice: &mut Dice<'_>) {
    let field = dice.below(3);
    let Some(matrix) = a.handle(field as i32, &dice.numbers(field * a.entries.len())) else {
        return;
    };
    let (settings, mut cols) = (Settings::new::<I>(dice, a.rows), Output::new(a.rows));
    let [mut by_row, mut by_col] =
        [a.rows, a.cols].map(|count| vec![0.0; count].into_boxed_slice());
    // SAFETY: the handles are live, and the arrays have the matrix's sizes.
    let status = unsafe {
        let (by_row, by_col) = (by_row.as_mut_ptr(), by_col.as_mut_ptr());
        (I::CALLS.matrix_match_diagonal)(
            matrix.0,
            settings.get(),
            cols.pointer(),
            null_mut(),
            by_row,
            by_col,
            null_mut(),
        )
    };
    // Columns count from 1 here, so that a row without one has 0.
    let is_valid = settings.verdict(false).check(status);
    let Some(mut cols) = cols.indices(is_valid, a.base - 1, a.cols + 1) else { return };
    for &(row, col) in &a.entries {
        cols[row] *= usize::from(cols[row] != col + 1);
    }
    assert!(cols.iter().all(|&col| col == 0));
}
