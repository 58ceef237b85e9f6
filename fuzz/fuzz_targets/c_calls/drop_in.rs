//! The drop-in for METIS, with 32-bit indices, and with no METIS behind it.

use std::ptr::null_mut;

use crate::dice::Dice;
use crate::matrices::{Csr, optional};
use crate::memory::ran_out;
use crate::outcome::Output;
use crate::partitions::some_parts;
use crate::symbols::{SIDE_SEPARATOR, Width};

type In = *const i32;
type Out = *mut i32;
type Reals = *const f32;

#[rustfmt::skip]
unsafe extern "C" {
    fn METIS_SetDefaultOptions(options: Out) -> i32;
    fn METIS_NodeND(n: In, xadj: In, adjncy: In, weights: In, options: In, perm: Out, iperm: Out)
        -> i32;
    fn METIS_NodeNDP(n: i32, xadj: In, adjncy: In, weights: In, subdomains: i32, options: In,
        perm: Out, iperm: Out, sizes: Out) -> i32;
    fn METIS_ComputeVertexSeparator(n: In, xadj: In, adjncy: In, weights: In, options: In,
        weight: Out, side: Out) -> i32;
    fn METIS_NodeRefine(n: i32, xadj: In, weights: In, adjncy: In, side: Out, allowed: In,
        tolerance: f32) -> i32;
    fn METIS_CacheFriendlyReordering(n: i32, xadj: In, adjncy: In, part: In, places: Out) -> i32;
    fn METIS_PartGraphKway(n: In, constraints: In, xadj: In, adjncy: In, weights: In, sizes: In,
        costs: In, parts: In, shares: Reals, tolerances: Reals, options: In, objective: Out,
        part: Out) -> i32;
    fn METIS_PartGraphRecursive(n: In, constraints: In, xadj: In, adjncy: In, weights: In,
        sizes: In, costs: In, parts: In, shares: Reals, tolerances: Reals, options: In,
        objective: Out, part: Out) -> i32;
    fn METIS_PartMeshDual(elements: In, nodes: In, eptr: In, eind: In, weights: In, sizes: In,
        common: In, parts: In, shares: Reals, options: In, objective: Out, element_part: Out,
        node_part: Out) -> i32;
    fn METIS_PartMeshNodal(elements: In, nodes: In, eptr: In, eind: In, weights: In, sizes: In,
        parts: In, shares: Reals, options: In, objective: Out, element_part: Out, node_part: Out)
        -> i32;
    fn METIS_MeshToDual(elements: In, nodes: In, eptr: In, eind: In, common: In, base: In,
        xadj: *mut Out, adjncy: *mut Out) -> i32;
    fn METIS_MeshToNodal(elements: In, nodes: In, eptr: In, eind: In, base: In, xadj: *mut Out,
        adjncy: *mut Out) -> i32;
    fn METIS_Free(array: Out) -> i32;
}

const OK: i32 = 1;
const ERROR_INPUT: i32 = -2;
const ERROR_MEMORY: i32 = -3;
const OPTIONS: usize = 40;

/// Whether there is a result to check. A call need not notice damage that it has no reason to read.
#[track_caller]
fn has_result(status: i32, a: &Csr<i32>, must_fail: bool) -> bool {
    if status == ERROR_MEMORY {
        ran_out();
    }
    let expected = if must_fail { ERROR_INPUT } else { OK };
    assert!(status == expected || (a.is_damaged && status == ERROR_INPUT), "{status}");
    status == OK && !a.is_damaged
}

/// The base that the drop-in sees. Without vertices it reads no pointer.
fn base_of(a: &Csr<i32>) -> i64 {
    if a.rows > 0 { a.base } else { 0 }
}

/// METIS takes negative weights too.
fn some_amounts(dice: &mut Dice<'_>, count: usize) -> Option<Box<[i32]>> {
    let shift = dice.pick(&[0, 0, 2]);
    dice.one_in(2).then(|| i32::all(dice.weights(count).into_iter().map(|it| it - shift)))
}

/// Any values in any slots, since those differ between releases.
fn some_options(dice: &mut Dice<'_>) -> Option<Box<[i32]>> {
    let mut options: Box<[i32]> = [0; OPTIONS].into();
    // SAFETY: the array has all slots.
    assert_eq!(unsafe { METIS_SetDefaultOptions(options.as_mut_ptr()) }, OK);
    for _ in 0..dice.below(5) {
        options[dice.below(20)] = dice.pick(&[1, 1, 0, 2, 30, 1000, i32::MAX, i32::MIN]);
    }
    (!dice.one_in(4)).then_some(options)
}

/// Shares that sum to 1 under each constraint.
fn some_shares(dice: &mut Dice<'_>, parts: i32, constraints: usize) -> Option<Box<[f32]>> {
    let sizes: Vec<f32> = (0..parts).map(|_| 1.0 + dice.random(9) as f32).collect();
    let total: f32 = sizes.iter().sum();
    let shares = sizes.iter().flat_map(|size| std::iter::repeat_n(size / total, constraints));
    (parts > 0 && dice.one_in(3)).then(|| shares.collect())
}

pub fn orderings(a: &Csr<i32>, dice: &mut Dice<'_>) {
    let (n, xadj, adjncy) = (a.sizes[0], a.row_ptr(), a.col_idx());
    let (weights, options) = (some_amounts(dice, a.rows), some_options(dice));
    let (weights, options) = (optional(&weights), optional(&options));
    let [mut perm, mut inverse] = [a.rows; 2].map(Output::<i32>::new);
    let (call, parts) = (dice.below(3), some_parts(dice, a.rows) as i32);
    let mut sizes = Output::new((2 * parts - 1).max(0) as usize);
    let part = i32::all((0..a.rows).map(|_| dice.random(9) as i64 + a.base));
    // SAFETY: the arrays have the lengths that the arguments claim.
    let status = unsafe {
        let (perm, inverse, sizes) = (perm.pointer(), inverse.pointer(), sizes.pointer());
        match call {
            0 => METIS_NodeND(&n, xadj, adjncy, weights, options, perm, inverse),
            1 => METIS_NodeNDP(n, xadj, adjncy, weights, parts, options, perm, inverse, sizes),
            _ => METIS_CacheFriendlyReordering(n, xadj, adjncy, part.as_ptr(), perm),
        }
    };
    if has_result(status, a, call == 1 && parts < 1) {
        let places = perm.places(true, a.base);
        assert!(call == 2 || places == inverse.indices(true, a.base, a.rows));
    }
}

/// No entry joins the two sides, before or after refinement.
pub fn separators(a: &Csr<i32>, dice: &mut Dice<'_>) {
    let (n, xadj, adjncy) = (a.sizes[0], a.row_ptr(), a.col_idx());
    let (weights, options) = (some_amounts(dice, a.rows), some_options(dice));
    let (weights, options, mut side) =
        (optional(&weights), optional(&options), Output::new(a.rows));
    let allowed = dice.one_in(2).then(|| i32::all((0..a.rows).map(|_| dice.random(4) as i64 - 1)));
    let tolerance = dice.pick(&[1.03, 1.0, 1.5, 9.0]);
    for is_refining in [false, true] {
        // SAFETY: the arrays have the lengths that the arguments claim.
        let status = unsafe {
            let side = side.pointer();
            match is_refining {
                false => {
                    METIS_ComputeVertexSeparator(&n, xadj, adjncy, weights, options, &mut 0, side)
                }
                true => {
                    METIS_NodeRefine(n, xadj, weights, adjncy, side, optional(&allowed), tolerance)
                }
            }
        };
        if !has_result(status, a, false) {
            return;
        }
        let side = side.indices(true, 0, SIDE_SEPARATOR + 1).unwrap_or_default();
        assert!(a.entries.iter().all(|&(from, to)| side[from] + side[to] != 1));
    }
}

pub fn partition(a: &Csr<i32>, dice: &mut Dice<'_>) {
    let (constraints, parts) = (dice.pick(&[1, 1, 2, 3]), some_parts(dice, a.rows) as i32);
    let [weights, sizes, costs] =
        [a.rows * constraints, a.rows, a.entries.len()].map(|count| some_amounts(dice, count));
    let (shares, options) = (some_shares(dice, parts, constraints), some_options(dice));
    let tolerances = dice.one_in(3).then(|| vec![dice.pick(&[1.0, 1.03, 2.0]); constraints].into());
    let call = dice.pick(&[METIS_PartGraphKway, METIS_PartGraphRecursive]);
    let (mut part, mut objective) = (Output::new(a.rows), -1);
    // SAFETY: the arrays have the lengths that the arguments claim.
    let status = unsafe {
        let (n, constraints) = (&a.sizes[0], &(constraints as i32));
        let [weights, sizes, costs, options] = [&weights, &sizes, &costs, &options].map(optional);
        let [shares, tolerances] = [&shares, &tolerances].map(optional);
        let (xadj, adjncy, part) = (a.row_ptr(), a.col_idx(), part.pointer());
        let objective = &raw mut objective;
        call(
            n,
            constraints,
            xadj,
            adjncy,
            weights,
            sizes,
            costs,
            &parts,
            shares,
            tolerances,
            options,
            objective,
            part,
        )
    };
    if has_result(status, a, parts < 1) {
        assert!(part.indices(true, a.base, parts as usize).is_some() && objective >= 0);
    }
}

/// Each row is an element.
pub fn mesh_partition(a: &Csr<i32>, dice: &mut Dice<'_>) {
    let (is_dual, common) = (dice.one_in(2), dice.pick(&[1, 2, 3, 0, -1, 100]));
    let vertices = if is_dual { a.rows } else { a.cols };
    let [weights, sizes] = [vertices; 2].map(|count| some_amounts(dice, count));
    let parts = some_parts(dice, vertices) as i32;
    let (shares, options) = (some_shares(dice, parts, 1), some_options(dice));
    let [mut element_part, mut node_part] = [a.rows, a.cols].map(Output::new);
    // SAFETY: the arrays have the lengths that the arguments claim.
    let status = unsafe {
        let ([m, n], ptr, ind, shares) = (&a.sizes, a.row_ptr(), a.col_idx(), optional(&shares));
        let [weights, sizes, options] = [&weights, &sizes, &options].map(optional);
        let (cut, of_elements, of_nodes) = (&mut 0, element_part.pointer(), node_part.pointer());
        match is_dual {
            true => METIS_PartMeshDual(
                m,
                n,
                ptr,
                ind,
                weights,
                sizes,
                &common,
                &parts,
                shares,
                options,
                cut,
                of_elements,
                of_nodes,
            ),
            false => METIS_PartMeshNodal(
                m,
                n,
                ptr,
                ind,
                weights,
                sizes,
                &parts,
                shares,
                options,
                cut,
                of_elements,
                of_nodes,
            ),
        }
    };
    if has_result(status, a, parts < 1) {
        element_part.indices(true, base_of(a), parts as usize);
        node_part.indices(true, base_of(a), parts as usize);
    }
}

/// Each edge is listed at both ends.
pub fn mesh_graph(a: &Csr<i32>, dice: &mut Dice<'_>) {
    let (is_dual, common, base) = (dice.one_in(2), dice.pick(&[1, 2, 3, 0]), a.base as i32);
    let ([m, n], ptr, ind) = (&a.sizes, a.row_ptr(), a.col_idx());
    let (mut xadj, mut adjncy) = (null_mut(), null_mut());
    // SAFETY: the arrays have the lengths that the arguments claim, and so have those returned.
    unsafe {
        let status = match is_dual {
            true => METIS_MeshToDual(m, n, ptr, ind, &common, &base, &mut xadj, &mut adjncy),
            false => METIS_MeshToNodal(m, n, ptr, ind, &base, &mut xadj, &mut adjncy),
        };
        assert_eq!([xadj, adjncy].map(|it| it.is_null()), [status != OK; 2]);
        if has_result(status, a, false) {
            let starts =
                std::slice::from_raw_parts(xadj, if is_dual { a.rows } else { a.cols } + 1);
            let ends = |v: usize| (starts[v]..starts[v + 1]).map(move |at| (v, at - base));
            let edges = (0..starts.len() - 1).flat_map(ends);
            let difference =
                |(v, at): (usize, i32)| i64::from(*adjncy.add(at as usize) - base) - v as i64;
            assert_eq!(edges.map(difference).sum::<i64>(), 0);
        }
        METIS_Free(xadj);
        METIS_Free(adjncy);
    }
}
