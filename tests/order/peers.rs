//! Matrices that defeat one way of ordering or another, against the better of METIS and AMD.
//!
//! The figures are nnz(L) under METIS_NodeND 5.1.0 and AMD 2.4.6, both with default options.

use vmo::{Matrix, Method, Options, Preset, analyse_cholesky};

use crate::checks::{checked, fill};
use crate::samples::*;

#[track_caller]
fn assert_near_peers(matrix: &Matrix<'_>, metis: u64, amd: u64) {
    for (preset, most) in [(Preset::Default, 1.03), (Preset::Quality, 1.03), (Preset::Fast, 1.3)] {
        let ratio = fill(matrix, &Options::new(preset)) as f64 / metis.min(amd) as f64;
        assert!(ratio <= most, "{preset:?} fills {ratio} times as much");
    }
}

/// Each of the `len` rows from `first` on, joined to the `reach` before it.
fn band(first: u32, len: u32, reach: u32) -> impl Iterator<Item = (u32, u32)> {
    (0..len).flat_map(move |v| (v.saturating_sub(reach)..v).map(move |u| (first + v, first + u)))
}

/// The edges of the 27-point stencil among those points of a cube that are kept, and their number.
fn voxels(side: u32, keep: impl Fn([u32; 3]) -> bool) -> (u32, Edges) {
    let point = |at: u32| [at % side, at / side % side, at / side / side];
    let kept: Vec<u32> = (0..side.pow(3)).filter(|&at| keep(point(at))).collect();
    let mut edges = Edges::new();
    for (&at, own) in kept.iter().zip(0..) {
        for step in 0..27 {
            let other = (at + step % 3 + side * (step / 3 % 3) + side * side * (step / 9))
                .wrapping_sub(1 + side + side * side);
            let touches = point(at).iter().zip(point(other)).all(|(a, b)| a.abs_diff(b) <= 1);
            edges.extend(
                kept.binary_search(&other).ok().filter(|_| touches).map(|to| (own, to as u32)),
            );
        }
    }
    (kept.len() as u32, edges)
}

/// A chain of phases, each with five parameters that act on all of its steps.
fn phases(count: u32, steps: u32) -> Matrix<'static> {
    let len = count * steps;
    let parameters = (0..len).flat_map(|v| (0..5).map(move |k| (v, len + v / steps * 5 + k)));
    matrix(len + 5 * count, &Edges::from_iter(band(0, len, 2).chain(parameters)))
}

fn solid_with_tail() -> Matrix<'static> {
    let (len, mut edges) = voxels(10, |_| true);
    edges.extend(band(len, 9000, 15).chain((0..15).map(|k| (k, len + k))));
    matrix(len + 9000, &edges)
}

#[test]
fn dense_rows_count_in_the_choice() {
    assert_near_peers(&phases(4, 450), 18_489, 28_092);
    assert_near_peers(&phases(12, 1500), 186_479, 640_772);
}

#[test]
fn a_greedy_order_finishes_beside_many_hubs() {
    // A ring of 20 buses in each of 400 hours, with storage, and capacities that bound every hour.
    let (buses, hours) = (20, 400);
    let len = buses * hours;
    let links = |v: u32| {
        [(v, v - v % buses + (v + 1) % buses), (v, len + v % buses), (v, len + buses + v % buses)]
    };
    let storage = (buses..len).filter(|v| v % 4 == 0).map(|v| (v, v - buses));
    let edges = Edges::from_iter((0..len).flat_map(links).chain(storage));
    assert_near_peers(&matrix(len + 2 * buses, &edges), 116_161, 105_679);
}

#[test]
fn a_greedy_order_is_tried_on_a_tail_and_on_shortcuts() {
    assert_near_peers(&solid_with_tail(), 384_187, 221_386);
    let edges = Edges::from_iter(band(0, 12_000, 3).chain(random_edges(12_000, 600, 1)));
    assert_near_peers(&matrix(12_000, &edges), 233_264, 191_328);
}

#[test]
fn a_tail_is_swept_while_its_solid_is_dissected() {
    let (len, edges) = voxels(10, |_| true);
    let apart = fill(&matrix(len, &edges), &Options::default()) + 16 * 9000;
    assert!(fill(&solid_with_tail(), &Options::default()) as f64 <= 1.02 * apart as f64);
}

#[test]
fn separators_are_found_where_no_plane_is_near_them() {
    let (len, struts) = voxels(62, |at| at.iter().filter(|&&x| x % 12 < 2).count() >= 2);
    assert_near_peers(&matrix(len, &struts), 485_092, 501_676);
    // Thirty copies of a mesh, each tied node by node to one mean field.
    let (nodes, mesh) = voxels(18, |at| at[2] == 0);
    let copy = |k: u32| mesh.iter().map(move |&(a, b)| (k * nodes + a, k * nodes + b));
    let ties = (0..30 * nodes).map(|v| (v, 30 * nodes + v % nodes));
    assert_near_peers(
        &matrix(31 * nodes, &Edges::from_iter((0..30).flat_map(copy).chain(ties))),
        943_964,
        2_757_072,
    );
}

#[test]
fn a_coupled_boundary_goes_last() {
    let rim = Vec::from_iter((0..90 * 90).filter(|v| [v % 90, v / 90].iter().any(|x| x % 89 == 0)));
    let mut edges = voxels(90, |at| at[2] == 0).1;
    edges.extend(rim.iter().flat_map(|&a| rim.iter().map(move |&b| (a, b))));
    assert_near_peers(&matrix(90 * 90, &edges), 454_601, 396_067);
}

#[test]
fn small_matrices_get_the_same_care() {
    let (len, cube) = voxels(7, |_| true);
    assert_near_peers(&matrix(len, &cube), 12_037, 13_843);
    // A factor model: 200 assets, each exposed to about half of 100 factors.
    let mut below = random(2);
    let pairs = (0..200).flat_map(|asset| (200..300).map(move |factor| (asset, factor)));
    assert_near_peers(
        &matrix(300, &Edges::from_iter(pairs.filter(|_| below(2) == 0))),
        15_182,
        15_182,
    );
}

#[test]
fn a_full_band_needs_no_search() {
    let edges = Edges::from_iter(band(0, 1500, 200));
    let ordering = checked(&matrix(1500, &edges), &Options::default());
    assert_eq!((ordering.method(), ordering.candidates().len()), (Some(Method::Band), 1));
    assert_eq!(ordering.candidates()[0].nnz, 1500 + edges.len() as u64);
}

#[test]
fn the_winner_reports_the_counts_of_the_whole_matrix() {
    for matrix in (0..6).map(medley).chain([phases(4, 450), solid_with_tail(), grid(&[9, 9, 9])]) {
        let ordering = checked(&matrix, &Options::default());
        let analysis = analyse_cholesky(&matrix, ordering.row_perm()).unwrap();
        let won = ordering.candidates().iter().find(|it| Some(it.method) == ordering.method());
        let won = won.expect("these are small, or no meshes");
        assert_eq!((won.nnz, won.flops, won.is_complete), (analysis.nnz(), analysis.flops(), true));
    }
    let mesh = checked(&grid(&[150, 150]), &Options::default());
    assert_eq!((mesh.method(), mesh.candidates()), (Some(Method::Dissection), &[][..]));
}

#[test]
fn blocks_below_a_depth_limit_are_ordered_as_well_as_the_whole() {
    let (len, edges) = voxels(20, |_| true);
    let (solid, limited) =
        (matrix(len, &edges), options(Preset::Default, |it| it.max_depth = Some(1)));
    assert_eq!(checked(&solid, &limited).blocks().len(), 3);
    assert!(fill(&solid, &limited) as f64 <= 1.03 * fill(&solid, &Options::default()) as f64);
}
