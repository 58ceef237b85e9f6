//! Partitions of graphs and meshes, and orderings by parts.

use std::ptr::{null, null_mut};

use crate::dice::Dice;
use crate::matrices::{Csr, optional};
use crate::outcome::{Handle, Output, Verdict};
use crate::partitions::some_parts;
use crate::settings::Settings;
use crate::symbols::*;

fn some_amounts<I: Width>(dice: &mut Dice<'_>, count: usize) -> Option<Box<[I]>> {
    dice.one_in(2).then(|| I::all(dice.weights(count)))
}

/// Settings for so many vertices, and whether they ask for connected parts.
fn with_rules<I: Width>(dice: &mut Dice<'_>, vertices: usize) -> (Settings, bool) {
    let (settings, is_connected) = (Settings::new::<I>(dice, vertices), dice.one_in(3));
    // SAFETY: the handle is live.
    Verdict::Succeeds.check(unsafe {
        vmo_options_set_connected(settings.get(), is_connected.into())
            | vmo_options_set_few_neighbours(settings.get(), dice.one_in(3).into())
    });
    (settings, is_connected)
}

/// The number of connected pieces that these edges make of so many vertices.
fn pieces<'a>(vertices: usize, edges: impl Iterator<Item = &'a (usize, usize)>) -> usize {
    let mut parents: Vec<usize> = (0..vertices).collect();
    for &(from, to) in edges {
        let [from, to] = [from, to].map(|mut at| {
            while parents[at] != at {
                parents[at] = parents[parents[at]];
                at = parents[at];
            }
            at
        });
        parents[from] = to;
    }
    (0..vertices).filter(|&vertex| parents[vertex] == vertex).count()
}

/// In a connected graph, parts are connected if that is asked for.
pub fn partition<I: Width>(a: &Csr<I>, dice: &mut Dice<'_>) {
    let (n, constraints, parts) = (a.rows, dice.pick(&[1, 1, 2, 3, 9]), some_parts(dice, a.rows));
    let [weights, sizes, costs] =
        [n * constraints, n, a.entries.len()].map(|count| some_amounts::<I>(dice, count));
    let [shares, imbalances] = [parts.max(0) as usize * constraints, constraints].map(|count| {
        dice.one_in(3).then(|| dice.numbers(count).iter().map(|it| it.abs()).collect())
    });
    let ((settings, is_connected), mut part) = (with_rules::<I>(dice, n), Output::new(n));
    // SAFETY: the arrays have the lengths that the arguments claim.
    let status = unsafe {
        (I::CALLS.partition_graph)(
            a.sizes[0],
            a.row_ptr(),
            a.col_idx(),
            I::of(constraints as i64),
            optional(&weights),
            optional(&sizes),
            optional(&costs),
            I::of(parts),
            optional(&shares),
            optional(&imbalances),
            settings.get(),
            part.pointer(),
            null_mut(),
        )
    };
    let verdict = Verdict::of(a.is_damaged || parts < 1, settings.may_fail || shares.is_some());
    let Some(part) = part.indices(verdict.check(status), a.base, parts.max(0) as usize) else {
        return;
    };
    if is_connected && pieces(n, a.entries.iter()) == 1 {
        let in_use: std::collections::BTreeSet<_> = part.iter().collect();
        let inside = a.entries.iter().filter(|&&(from, to)| part[from] == part[to]);
        assert_eq!(pieces(n, inside), in_use.len());
    }
}

/// Each row is an element.
pub fn mesh<I: Width>(a: &Csr<I>, dice: &mut Dice<'_>) {
    let ((graph, is_known), common) = (dice.constant(2), dice.pick(&[1, 2, 3, 100]));
    let vertices = if graph == 0 { a.rows } else { a.cols };
    let [weights, sizes] = [vertices; 2].map(|count| some_amounts::<I>(dice, count));
    let (parts, (settings, _)) = (some_parts(dice, vertices), with_rules::<I>(dice, vertices));
    let [mut element_part, mut node_part] = [a.rows, a.cols].map(Output::new);
    // SAFETY: the arrays have the lengths that the arguments claim.
    let status = unsafe {
        (I::CALLS.partition_mesh)(
            a.sizes[0],
            a.sizes[1],
            a.row_ptr(),
            a.col_idx(),
            graph,
            I::of(common),
            optional(&weights),
            optional(&sizes),
            I::of(parts),
            null(),
            settings.get(),
            element_part.pointer(),
            node_part.pointer(),
            null_mut(),
        )
    };
    let is_valid = settings.verdict(a.is_damaged || parts < 1 || !is_known).check(status);
    element_part.indices(is_valid, a.base, parts.max(0) as usize);
    node_part.indices(is_valid, a.base, parts.max(0) as usize);
}

/// Both calls give permutations, and one by parts takes the parts in turn.
pub fn orderings<I: Width>(a: &Csr<I>, dice: &mut Dice<'_>) {
    let (parts, settings) = (some_parts(dice, a.rows), Settings::new::<I>(dice, a.rows));
    let (mut perm, mut sizes) = (Output::new(a.rows), vec![0; (2 * parts - 1).max(0) as usize]);
    // SAFETY: the arrays have the lengths that the arguments claim.
    let status = unsafe {
        let (n, sizes, call) = (a.sizes[0], sizes.as_mut_ptr(), I::CALLS.order_subdomains);
        call(n, a.row_ptr(), a.col_idx(), I::of(parts), settings.get(), perm.pointer(), sizes)
    };
    perm.places(settings.verdict(a.is_damaged || parts < 1).check(status), a.base);

    let part: Vec<i64> = (0..a.rows).map(|_| dice.random(9) as i64 + a.base).collect();
    let (given, mut perm) = (I::all(part.clone()), Output::new(a.rows));
    // SAFETY: the arrays have the lengths that the arguments claim.
    let status = unsafe {
        let call = I::CALLS.order_by_parts;
        call(a.sizes[0], a.row_ptr(), a.col_idx(), given.as_ptr(), settings.get(), perm.pointer())
    };
    let is_valid = settings.verdict(a.is_damaged).check(status);
    perm.places(is_valid, a.base);
    let order = perm.indices(is_valid, a.base, a.rows).unwrap_or_default();
    assert!(order.is_sorted_by_key(|&row| part[row]));
}

/// A separator stays one.
pub fn refined_separator<I: Width>(a: &Csr<I>, dice: &mut Dice<'_>) {
    let mut side: Vec<usize> = (0..a.rows).map(|_| dice.random(3)).collect();
    for &(from, to) in &a.entries {
        if side[from] + side[to] == 1 {
            side[from] = SIDE_SEPARATOR;
        }
    }
    let side = I::all(side.iter().map(|&it| it as i64));
    let allowed = dice.one_in(2).then(|| I::all((0..a.rows).map(|_| dice.random(4) as i64)));
    let (settings, mut refined) = (Settings::new::<I>(dice, a.rows), Output::new(a.rows));
    // SAFETY: the arrays have the lengths that the arguments claim.
    let status = unsafe {
        let (n, side, call) = (a.sizes[0], side.as_ptr(), I::CALLS.refine_separator);
        let allowed = optional(&allowed);
        call(n, a.row_ptr(), a.col_idx(), side, allowed, settings.get(), refined.pointer())
    };
    if let Some(side) = refined.indices(settings.verdict(a.is_damaged).check(status), 0, 3) {
        assert!(a.entries.iter().all(|&(from, to)| side[from] + side[to] != 1));
    }
}

/// The graph of a mesh has a row for each element or node, and an even number of entries.
pub fn mesh_graph<I: Width>(a: &Csr<I>, dice: &mut Dice<'_>) {
    let ((graph, is_known), common) = (dice.constant(2), dice.pick(&[1, 2, 3, 100, 0, -1]));
    let verdict = Verdict::of(a.is_damaged || !is_known || (graph == 0 && common < 1), false);
    let [m, n] = a.sizes;
    // SAFETY: the arrays have the lengths that the arguments claim, and the handle is live.
    unsafe {
        let make = |made| {
            (I::CALLS.matrix_from_mesh)(m, n, a.row_ptr(), a.col_idx(), graph, I::of(common), made)
        };
        let Some(matrix) = Handle::make(verdict, vmo_matrix_free, make) else { return };
        assert_eq!(
            vmo_matrix_num_rows(matrix.0) as usize,
            if graph == 0 { a.rows } else { a.cols }
        );
        assert_eq!(vmo_matrix_num_entries(matrix.0) % 2, 0);
    }
}
