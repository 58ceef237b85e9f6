//! Hypergraphs, their partitions, layouts and clusters.

use std::ptr::null;

use crate::dice::Dice;
use crate::matrices::{Csr, optional};
use crate::outcome::{Handle, Output, Verdict, succeeds};
use crate::settings::Settings;
use crate::symbols::*;

pub fn some_parts(dice: &mut Dice<'_>, vertices: usize) -> i64 {
    let few = vertices.min(200) as i64;
    dice.pick(&[2, 2, 3, 4, 7, 16, 64, 1, few, few + 1, 0, -1])
}

/// Each row is a net.
pub fn in_one_call<I: Width>(a: &Csr<I>, dice: &mut Dice<'_>) {
    let [weights, costs] =
        [a.cols, a.rows].map(|count| dice.one_in(2).then(|| I::all(dice.weights(count))));
    let (parts, settings) = (some_parts(dice, a.cols), Settings::new::<I>(dice, a.cols));
    let ([nets, vertices], mut part) = (a.sizes, Output::new(a.cols));
    // SAFETY: the arrays have the lengths that the arguments claim.
    let status = unsafe {
        let (weights, costs, parts) = (optional(&weights), optional(&costs), I::of(parts));
        (I::CALLS.partition)(
            vertices,
            nets,
            a.row_ptr(),
            a.col_idx(),
            weights,
            costs,
            parts,
            settings.get(),
            part.pointer(),
        )
    };
    let is_valid = settings.verdict(a.is_damaged || parts < 1).check(status);
    part.indices(is_valid, a.base, parts.max(0) as usize);
}

/// The cut that is reported is that of the parts.
pub fn through_handles<I: Width>(a: &Csr<I>, dice: &mut Dice<'_>) {
    let Some(hypergraph) = hypergraph(a, dice) else { return };
    // SAFETY: the handle is live.
    let [vertices, nets, pins] =
        [vmo_hypergraph_num_vertices, vmo_hypergraph_num_nets, vmo_hypergraph_num_pins]
            .map(|count| unsafe { count(hypergraph.0) } as usize);
    let [mut net_ptr, mut members] = [nets + 1, pins].map(Output::<I>::new);
    // SAFETY: the handle is live, and the arrays have its sizes.
    Verdict::Succeeds.check(unsafe {
        (I::CALLS.hypergraph_get_nets)(hypergraph.0, net_ptr.pointer(), members.pointer())
            | match dice.below(3) {
                0 => 0,
                1 => vmo_hypergraph_set_degree_weights(hypergraph.0),
                _ => (I::CALLS.hypergraph_set_vertex_weights)(
                    hypergraph.0,
                    I::all(dice.weights(vertices)).as_ptr(),
                ),
            }
    });
    let net_ptr = net_ptr.indices(true, a.base, pins + 1).unwrap_or_default();
    let members = members.indices(true, a.base, vertices).unwrap_or_default();

    let settings = Settings::new::<I>(dice, vertices);
    // SAFETY: the handles are live.
    let make =
        |made| unsafe { vmo_partitioner_from_hypergraph(hypergraph.0, settings.get(), made) };
    let Some(partitioner) = Handle::make(settings.verdict(false), vmo_partitioner_free, make)
    else {
        return;
    };
    drop(hypergraph);

    let (parts, settings) = (some_parts(dice, vertices), Settings::new::<I>(dice, vertices));
    let mut shares = dice.one_in(3).then(|| dice.numbers(parts.max(0) as usize));
    shares.iter_mut().flatten().for_each(|share| *share = share.abs());
    let verdict = Verdict::of(parts < 1, settings.may_fail || shares.is_some());
    // SAFETY: the handles are live, and there is a share for each part.
    let make = |made| unsafe {
        vmo_partitioning_from_partitioner(
            partitioner.0,
            parts,
            optional(&shares),
            settings.get(),
            made,
        )
    };
    let Some(result) = Handle::make(verdict, vmo_partitioning_free, make) else { return };
    drop(partitioner);
    let mut part = Output::new(vertices);
    // SAFETY: the handle is live, and the array has an item for each vertex.
    let (status, cut) = unsafe {
        (
            (I::CALLS.partitioning_get_parts)(result.0, part.pointer()),
            vmo_partitioning_cut(result.0),
        )
    };
    let part =
        part.indices(Verdict::Succeeds.check(status), a.base, parts as usize).unwrap_or_default();
    let is_cut = |ends: &&[usize]| {
        members[ends[0]..ends[1]].windows(2).any(|two| part[two[0]] != part[two[1]])
    };
    assert_eq!(net_ptr.windows(2).filter(is_cut).count() as i64, cut);
}

/// A model, and whether the matrix has it.
fn model<I: Width>(a: &Csr<I>, dice: &mut Dice<'_>) -> (i32, bool) {
    let (model, is_known) = dice.constant(5);
    (model, is_known && (model != 0 || a.rows == a.cols))
}

fn hypergraph<I: Width>(a: &Csr<I>, dice: &mut Dice<'_>) -> Option<Handle> {
    let (matrix, (model, fits)) = (a.handle(0, &[])?, model(a, dice));
    // SAFETY: the handle is live.
    let make = |made| unsafe { vmo_hypergraph_from_matrix(matrix.0, model, made) };
    let hypergraph = Handle::make(Verdict::of(!fits, false), vmo_hypergraph_free, make)?;
    if !dice.one_in(8) {
        return Some(hypergraph);
    }
    // SAFETY: the handle is live.
    let make = |made| unsafe { vmo_hypergraph_dual(hypergraph.0, made) };
    Handle::make(Verdict::Succeeds, vmo_hypergraph_free, make)
}

/// Every coordinate is finite, and every point is in a cluster.
pub fn by_clusters<I: Width>(a: &Csr<I>, dice: &mut Dice<'_>) {
    let Some(matrix) = a.handle(1, &dice.numbers(a.entries.len())) else { return };
    let ((model, fits), settings) = (model(a, dice), Settings::new::<I>(dice, a.rows));
    // SAFETY: the handles are live.
    let make = |made| unsafe { vmo_layout_from_matrix(matrix.0, model, settings.get(), made) };
    let Some(mut layout) = Handle::make(settings.verdict(!fits), vmo_layout_free, make) else {
        return;
    };
    if dice.one_in(4) {
        let (count, given) = (a.rows as i64, dice.numbers(2 * a.rows));
        // SAFETY: the array has two items for each point.
        let make = |made| unsafe { vmo_layout_from_coordinates(count, 2, given.as_ptr(), made) };
        layout = Handle::make(Verdict::Succeeds, vmo_layout_free, make).expect("it has succeeded");
    }
    // SAFETY: the handle is live.
    let points = unsafe { vmo_layout_num_points(layout.0) } as usize;
    let mut coordinates = vec![f32::NAN; 4 * points];
    // SAFETY: the handle is live, and the array has four items for each point.
    Verdict::Succeeds
        .check(unsafe { vmo_layout_get_coordinates(layout.0, coordinates.as_mut_ptr()) });
    assert!(coordinates.iter().all(|x| x.is_finite()));

    let clusters = some_parts(dice, points);
    let verdict = Verdict::of(clusters < 1, settings.may_fail || clusters as usize > points);
    // SAFETY: the handles are live.
    let make =
        |made| unsafe { vmo_clustering_from_layout(layout.0, clusters, settings.get(), made) };
    let Some(clustering) = Handle::make(verdict, vmo_clustering_free, make) else { return };
    let mut labels = Output::new(points);
    // SAFETY: the handle is live, and the array has an item for each point.
    let status = unsafe { (I::CALLS.clustering_get_labels)(clustering.0, 1, labels.pointer()) };
    labels.indices(Verdict::Succeeds.check(status), 1, clusters as usize);
    // SAFETY: the handle is live, and the array has four items for each cluster.
    let centres = unsafe {
        let mut centres = vec![f32::NAN; 4 * vmo_clustering_num_clusters(clustering.0) as usize];
        succeeds(vmo_clustering_get_centres(clustering.0, centres.as_mut_ptr()));
        centres
    };
    assert!(centres.iter().all(|x| x.is_finite()));
}

/// A hypergraph gives back its amounts, and a partition measures the same when it is given back.
pub fn measured_again<I: Width>(a: &Csr<I>, dice: &mut Dice<'_>) {
    let ([m, n], ptr, idx, calls) = (a.sizes, a.row_ptr(), a.col_idx(), I::CALLS);
    let (weights, is_graph) = (I::all(dice.weights(a.cols)), a.rows == a.cols && dice.one_in(2));
    let (settings, parts) = (Settings::new::<I>(dice, a.cols), 1 + dice.below(9));
    // SAFETY: the handles are live, and the arrays have the lengths that the arguments claim.
    unsafe {
        let make = |made| match is_graph {
            true => (calls.hypergraph_from_graph)(n, ptr, idx, weights.as_ptr(), null(), made),
            false => (calls.hypergraph_from_nets)(n, m, ptr, idx, weights.as_ptr(), null(), made),
        };
        let Some(nets) = Handle::make(Verdict::of(a.is_damaged, false), vmo_hypergraph_free, make)
        else {
            return;
        };
        let costs = I::all(dice.weights(vmo_hypergraph_num_nets(nets.0) as usize));
        succeeds((calls.hypergraph_set_net_costs)(nets.0, costs.as_ptr()));
        for (get, given) in [
            (calls.hypergraph_get_net_costs, &costs),
            (calls.hypergraph_get_vertex_weights, &weights),
        ] {
            let mut held = I::all(0..given.len() as i64);
            succeeds(get(nets.0, held.as_mut_ptr()));
            assert!(held == *given);
        }
        let mut labels = Output::new(a.cols);
        succeeds((calls.hypergraph_get_components)(nets.0, labels.pointer()));
        labels.indices(true, a.base, a.cols);

        let (options, verdict) = (settings.get(), settings.verdict(false));
        if dice.one_in(3) {
            let make = |made| vmo_layout_from_hypergraph(nets.0, options, made);
            let Some(layout) = Handle::make(verdict, vmo_layout_free, make) else { return };
            succeeds(vmo_options_set_layout(options, layout.0));
        }
        let make =
            |made| vmo_partitioning_from_hypergraph(nets.0, parts as i64, null(), options, made);
        let Some(found) = Handle::make(verdict, vmo_partitioning_free, make) else { return };
        succeeds((calls.partitioning_get_parts)(found.0, labels.pointer()));
        let make = |made| {
            (calls.partitioning_from_parts)(
                nets.0,
                I::of(parts as i64),
                labels.pointer(),
                options,
                made,
            )
        };
        let Some(given) = Handle::make(verdict, vmo_partitioning_free, make) else { return };
        let [one, other] = [found, given].map(|it| {
            let mut loads: Box<[i64]> = vec![-1; parts].into();
            succeeds(vmo_partitioning_get_part_weights(it.0, loads.as_mut_ptr()));
            (loads, vmo_partitioning_cut(it.0))
        });
        assert_eq!(one, other);
    }
}
