//! The graphs of KONECT, NetworkX, DIMACS, PACE and Scotch, and Scotch's lists.

use vmo::io::{Format, Input, read_integers, read_permutation};

use crate::refusals::{assert_names, assert_refused};
use crate::resaved::variants;
use crate::samples::{ARCS, KONECT, NETWORKX, PACE, SCOTCH, STEINER};
use crate::{read, real_parts, serial};

#[track_caller]
fn assert_reads<const R: usize, const C: usize>(text: &str, expected: [[u8; C]; R]) {
    let matrix = read("", text).unwrap().matrix;
    assert_eq!(real_parts(&matrix), expected.map(|row| row.map(f64::from)));
}

const PATH: [[u8; 3]; 3] = [[0, 1, 0], [1, 0, 1], [0, 1, 0]];
const WEIGHTED_PATH: [[u8; 3]; 3] = [[0, 5, 0], [5, 0, 6], [0, 6, 0]];

#[test]
fn konect_headers_give_the_shape_and_the_symmetry() {
    assert_reads(KONECT, [[2, 0, 0, 0], [0, 3, 4, 0]]);
    assert!(!read("", KONECT).unwrap().is_graph);
    assert_reads("% bip unweighted\n1 3\n2 1\n", [[0, 0, 1], [1, 0, 0]]);
    assert_reads("% sym unweighted\n% 2 3 3\n1 2\n3 2\n", PATH);
    assert_reads("% asym positive\n1 2 1 99\n1 2 1 100\n", [[0, 2], [0, 0]]);
    let cases = [
        ("2 3 4", "3 3 4", 5, "range 1 to 2"),
        ("% 3 2", "% 4 2", 5, "3 of the 4 edges"),
        ("posweighted", "dynamic", 1, "come and go"),
    ];
    assert_refused("out.a", KONECT, &cases);
}

#[test]
fn networkx_weights_come_from_the_dictionaries() {
    assert_reads(NETWORKX, [[0, 1, 0], [0, 0, 5], [7, 0, 0]]);
    assert_refused(
        "a.edgelist",
        NETWORKX,
        &[(": 5", ": 'x'", 2, "weight"), ("5}", "5", 2, "such as {}")],
    );
}

#[test]
fn named_vertices_are_numbered_as_they_first_appear() {
    let expected = [[0, 1, 0], [0, 0, 0], [1, 0, 0]];
    assert_reads("Oslo Bergen {}\nÅs Oslo {}\n", expected);
    assert_reads("(0, 1) (0, 0) {}\n(1, 1) (0, 1) {}\n", expected);
    for text in ["Oslo Bergen\nÅs Oslo\n", "b a 1\nc b 1.0\n"] {
        let matrix = read("a.edgelist", text).unwrap().matrix;
        assert_eq!(real_parts(&matrix), expected.map(|row| row.map(f64::from)));
    }
    assert!(read("a.edgelist", "source target\nOslo Bergen\n").is_err());
}

#[test]
fn each_dimacs_and_pace_problem_has_its_matrix() {
    assert_reads(PACE, PATH);
    assert_reads("p edge 3 2\nn 1 9\ne 1 2\ne 3 2\n", PATH);
    assert_reads("p col 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", PATH);
    assert_reads(ARCS, [[0, 5, 0], [0, 0, 6], [0, 7, 0]]);
    assert_reads("p max 2 1\nn 1 s\nn 2 t\na 1 2 9\n", [[0, 9], [0, 0]]);
    assert_reads("p min 2 1\na 1 2 0 4 3\n", [[0, 3], [0, 0]]);
    assert_reads("p ocr 2 3 2\n1 5\n2 3\n", [[0, 0, 1], [1, 0, 0]]);
    assert_reads("p hs 3 2\n1 3\n2\n", [[1, 0, 1], [0, 1, 0]]);
    assert_reads("p htd 3 2\n2 2\n1 1 3\n", [[1, 0, 1], [0, 1, 0]]);
    assert_reads("p cnf 3 2\n1\n-3 0 2 0\n", [[1, 0, 1], [0, 1, 0]]);
    assert_reads(STEINER, WEIGHTED_PATH);
    assert_eq!(read("a.edges", PACE).unwrap().format, Format::Dimacs);
    let cases = [
        ("3 2\n1", "3 3\n1", 5, "2 of the 3 edges"),
        ("\n2 3", "\n2 4", 5, "range 1 to 3"),
        ("\n1 2", "\n0 2", 3, "counts from 1"),
        ("tw", "xyz", 2, "\"xyz\" is no graph"),
    ];
    assert_refused("a.gr", PACE, &cases);
    assert_refused("a.gr", ARCS, &[("3 3", "3 2", 1, "but there are 3"), (" 7", "", 4, "weight")]);
    assert_refused("a.stp", STEINER, &[("Edges 2", "Edges 3", 6, "2 of the 3 edges")]);
}

#[test]
fn scotch_graphs_count_from_their_base_or_by_their_labels() {
    assert_reads("0\n3 4\n0 000\n1 1\n2 0 2\n1 1\n", PATH);
    assert_reads("0\n3 4\n1 000\n1 2 2 1\n3 1 2\n", PATH);
    assert_reads(SCOTCH, WEIGHTED_PATH);
    assert_eq!(read("", SCOTCH).unwrap().vertex_weights, [[7, 8, 9]]);
    let cases = [
        ("9 1 6 20", "9 1 4 20", 6, "same weight"),
        ("9 1 6 20", "9 1 6 21", 4, "21 is no vertex"),
        ("3 4", "3 6", 2, "6 arcs are declared"),
        ("3 4", "4 4", 6, "3 of the 4 vertices"),
        ("10 7", "30 7", 5, "label 30 is used a second time"),
    ];
    assert_refused("a.grf", SCOTCH, &cases);
}

#[test]
fn an_arc_that_one_end_repeats_leaves_a_scotch_graph_symmetric() {
    let matrix = read("", "0\n3 5\n0 000\n1 1\n3 0 2 0\n1 1\n").unwrap().matrix;
    assert_eq!((matrix.row_ptr(), matrix.col_idx()), (&[0, 1, 3, 4][..], &[1, 0, 2, 1][..]));
}

#[test]
fn a_scotch_ordering_gives_the_new_place_of_each_vertex() {
    for text in ["3\n0\t1\n1\t2\n2\t0\n", "3\n3 1\n1 2\n2 3\n"] {
        for (way, bytes) in variants(text) {
            let read = read_permutation(Input::new("", &bytes[..]), &serial()).expect(way);
            assert_eq!(read.new_to_old(), [2, 0, 1], "{way}");
        }
    }
    let mapping = |text: &str| read_integers(Input::new("a", text.as_bytes()), &serial());
    assert_eq!(mapping("3\n2 0\n1 1\n3 1\n").unwrap(), [1, 0, 1]);
    assert_names(mapping("3\n2 0\n1 1\n2 1\n").unwrap_err(), "a", 4, "second time");
    assert_names(mapping("3\n2 0\n1 1\n").unwrap_err(), "a", 3, "2 of the 3 vertices");
}
