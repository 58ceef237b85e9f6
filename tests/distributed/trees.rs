//! True trees, even leaves and the serial ordering's fill, on graphs of many shapes.

use vmo::Matrix;

use crate::checks::{order, serial};
use crate::common::corpus::families::families;
use crate::common::generators::*;
use crate::ranks::evenly;

fn edges(matrix: &Matrix<'_>) -> Vec<[usize; 2]> {
    let row = |row: usize| matrix.row(row).iter().map(move |&column| [row, column as usize]);
    (0..matrix.rows()).flat_map(row).collect()
}

fn side_by_side(pieces: &[Matrix<'_>]) -> Matrix<'static> {
    let (mut all, mut len) = (Vec::new(), 0);
    for piece in pieces {
        all.extend(edges(piece).into_iter().map(|edge| edge.map(|end| len + end)));
        len += piece.rows();
    }
    from_cliques(len, all)
}

/// Every node has rows, and the flops and the largest leaf stay within their bounds.
#[track_caller]
fn assert_good(matrix: &Matrix<'_>, counts: &[usize], most_excess: f64) {
    for &ranks in counts {
        let ordered = order(matrix, &evenly(matrix, ranks));
        let (excess, imbalance) = (ordered.excess(matrix), ordered.imbalance());
        println!("{} rows on {ranks}: {excess:.3} {imbalance:.2}", matrix.rows());
        assert!(!ordered.sizes.contains(&0), "{:?}", ordered.sizes);
        assert!(excess <= most_excess && imbalance < 1.7, "{ranks} ranks: {excess}, {imbalance}");
    }
}

#[test]
fn meshes_fill_about_as_they_do_in_one_piece() {
    assert_good(&triangles(260), &[2, 7], 1.15);
    assert_good(&cloud(30), &[3, 16], 1.15);
    assert_good(&bricks(15), &[4], 1.15);
}

#[test]
fn a_band_too_large_for_one_rank_is_refined_in_patches() {
    assert_good(&with_unknowns(&grid(&[24, 24, 24]), 7), &[8], 1.3);
}

#[test]
fn one_rank_gives_the_serial_ordering() {
    for matrix in [triangles(220), sites(3000)] {
        assert!(order(&matrix, &evenly(&matrix, 1)).perm == serial(&matrix));
    }
}

#[test]
fn a_small_graph_keeps_the_serial_fill() {
    assert_good(&triangles(100), &[2, 9], 1.0);
    assert_good(&cloud(18), &[4], 1.0);
}

#[test]
fn components_are_shared_out_and_a_large_one_is_cut() {
    assert_good(&shuffled(&side_by_side(&vec![grid(&[9, 9]); 900])), &[2, 8], 1.05);
    let mixed = [triangles(200), grid(&[20, 20, 20]), grid(&[500]), from_cliques(9000, [[0]])];
    assert_good(&shuffled(&side_by_side(&mixed)), &[4], 1.3);
    assert_good(&from_cliques(300_000, [[0]]), &[5], 1.0);
}

#[test]
fn dense_rows_go_no_higher_than_their_neighbours_need() {
    let (mesh, len) = (grid(&[600, 100]), 60_000);
    let mut all = edges(&mesh);
    // One row touches everything. Two touch an end of the mesh each, and a third touches one of those.
    all.extend((0..len).map(|other| [len, other]));
    for (row, columns) in [(len + 1, 0..40), (len + 2, 560..600), (len + 3, 0..40)] {
        all.extend((0..len).filter(|at| columns.contains(&(at % 600))).map(|other| [row, other]));
    }
    all.push([len + 2, len + 3]);
    let matrix = from_cliques(len + 4, all);
    let ordered = order(&matrix, &evenly(&matrix, 4));
    let is_in_root =
        |row: usize| ordered.perm.old_to_new()[row] as usize >= len + 4 - ordered.sizes[6];
    assert!(is_in_root(len) && !is_in_root(len + 1));
    assert!(ordered.excess(&matrix) < 1.5, "{}", ordered.excess(&matrix));
}

#[test]
fn hubs_and_stars_do_not_stall_the_coarsening() {
    let star = from_cliques(100_000, (1..100_000).map(|leaf| [0, leaf]));
    assert_good(&star, &[4], 1.01);
    let stars =
        (300..120_000).map(|leaf| [leaf % 300, leaf]).chain((1..300).map(|hub| [hub - 1, hub]));
    assert_good(&shuffled(&from_cliques(120_000, stars)), &[6], 1.01);
    assert_good(&sites(20_000), &[4], 2.0);
}

#[test]
fn paths_and_bands_get_a_tree_though_they_need_none() {
    assert_good(&grid(&[2000]), &[8], 2.5);
    assert_good(&grid(&[100_000]), &[4], 2.5);
    assert_good(&from_cliques(2000, (0..1990).map(|at| at..at + 11)), &[4], 4.0);
}

#[test]
fn graphs_without_a_separator_or_with_too_few_rows_still_get_a_true_tree() {
    for len in [0, 1, 2, 3, 7, 600] {
        for matrix in
            [from_cliques(len, Some(0..len)), from_cliques(len, (1..len).map(|at| [at - 1, at]))]
        {
            for ranks in [1, 2, 5, 8] {
                assert_eq!(order(&matrix, &evenly(&matrix, ranks)).perm.len(), len);
            }
        }
    }
    let mut stream = Stream(5);
    let expander =
        from_cliques(8000, (0..160_000).map(|_| [stream.below(8000), stream.below(8000)]));
    assert!(order(&expander, &evenly(&expander, 4)).excess(&expander) < 1.3);
}

#[test]
fn every_kind_of_small_matrix_gets_a_true_tree() {
    for (family, ranks) in
        families().iter().filter(|it| it.sets == "kinds").zip([2, 3, 6, 17].iter().cycle())
    {
        let matrix = family.member(0, 1, 0.05);
        let excess = order(&matrix, &evenly(&matrix, *ranks)).excess(&matrix);
        assert!(excess < 5.0, "{}: {excess}", family.name);
    }
}

#[test]
fn every_preset_works() {
    let matrix = cloud(28);
    let excess = [1, 2, 3].map(|preset| {
        let mut ranks = evenly(&matrix, 2);
        ranks[0].preset = preset;
        order(&matrix, &ranks).excess(&matrix)
    });
    assert!(excess[1] < excess[0] && excess[0] < excess[2], "{excess:?}");
}
