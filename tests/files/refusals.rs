//! What is wrong or ambiguous is refused with the file, the line and the cause.

use vmo::io::{Input, read_layout, read_permutation, read_tree, read_vectors};
use vmo::{Error, ErrorKind};

use crate::samples::*;
use crate::{read, serial};

#[track_caller]
pub fn assert_names(error: Error, name: &str, line: u32, cause: &str) {
    let message = error.to_string();
    assert_eq!(error.kind(), ErrorKind::Format, "{message}");
    assert!(message.starts_with(&format!("{name}: line {line}: ")), "{message}");
    assert!(message.contains(cause), "{message}");
}

/// Each case replaces a piece of the sample, and gives the line and a part of the message.
#[track_caller]
pub fn assert_refused(name: &str, sample: &str, cases: &[(&str, &str, u32, &str)]) {
    for &(old, new, line, cause) in cases {
        assert!(sample.contains(old), "{old}");
        assert_names(read(name, sample.replacen(old, new, 1)).expect_err(new), name, line, cause);
    }
}

#[test]
fn matrix_market() {
    let cases = [
        ("2 2 4", "0 2 4", 6, "counts from 1"),
        ("2 2 4", "2 5 4", 6, "range 1 to 4"),
        ("2 2 4", "-2 2 4", 6, "negative"),
        ("2 2 4", "2 2.5 4", 6, "whole number"),
        ("2 2 4", "2 1.000 4", 6, "whole number"),
        ("2 2 4", "2 2", 6, "value is missing"),
        ("2 2 4", "2 2 4 0", 6, "one field too many"),
        ("2 2 4", "2 2 4e999", 6, "too large"),
        ("2 2 4", "2 2 \u{2212}4", 6, "outside ASCII"),
        ("2 2 4", "2 2 \x1b[2J", 6, "\\u{1b}[2J"),
        ("1.5", "1,5", 4, "decimal comma"),
        ("3 4 5", "3 4 6", 8, "after 5 of the 6 entries"),
        ("3 4 5", "3 4 3", 7, "more entries than the 3"),
        ("3 4 5", "3 4", 3, "number of entries is missing"),
        ("real", "complex", 4, "imaginary part is missing"),
        ("real", "quaternion", 1, "\"quaternion\""),
        ("general", "symmetric", 3, "must be square"),
        ("%%MatrixMarket", "%", 1, "no banner"),
    ];
    assert_refused("a.mtx", MARKET, &cases);
    assert_refused("a.mtx", ARRAY, &[("1.5\n0", "1.5 0", 3, "one field too many")]);
    let both = "%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n2 1 5\n1 2 5\n";
    assert_names(read("a", both).unwrap_err(), "a", 1, "both (1, 2) and (2, 1)");
    assert_names(read("a", " \n").unwrap_err(), "a", 1, "empty");
}

#[test]
fn harwell_boeing() {
    let cases = [
        (" 1 3 2 1 3", " 1 3 0 1 3", 7, "counts from 1"),
        (" 1 3 2 1 3", " 1 3 2 1", 7, "calls for 5 numbers"),
        ("    4    4    6", "    5    4    6", 6, "must not fall"),
        ("    4    4    6", "    4    4    5", 6, "the last must be 6"),
        (" 1.000D+02", " 1,000D+02", 9, "decimal comma"),
        (" 1.000D+02", " 1.00D+999", 9, "double precision"),
        ("RRA", "RXA", 3, "not a type"),
        ("(40I2)", "(40A2)", 4, "(40A2)"),
        ("  1.0  2.0  3.0\n  9.0  9.0  9.0\n", "", 9, "0 of the 3 right-hand side values"),
    ];
    assert_refused("a.rra", BOEING, &cases);
    let cases =
        [("-2.0   2.0\n", "-2.0   2.0\n 1\n", 8, "more cards"), ("rse", "rue", 3, "need 8")];
    assert_refused("a.rse", ELEMENTS, &cases);
}

#[test]
fn graphs_and_hypergraphs() {
    let cases = [
        ("2 4\n1 4", "2 4\n0 4", 4, "counts from 1"),
        ("6 4", "6 8", 2, "lists 8 neighbours"),
        ("1 2 5", "1 2 3", 6, "vertex 4 lists 3, but 3 does not list 4"),
        ("6 4", "6 4 2", 2, "format code"),
    ];
    assert_refused("a.graph", GRAPH, &cases);
    let cases =
        [("5 6 2 6", "5 6 2 7", 3, "same weight"), ("5 6 2 6", "5 6 2", 4, "no edge weight")];
    assert_refused("a.graph", WEIGHTED_GRAPH, &cases);
    let cases = [
        ("2 1 2", "2 0 2", 3, "counts from 1"),
        ("9\n", "", 8, "3 of the 4 vertex weights"),
        ("9\n", "9\n9\n", 10, "after the 3 nets"),
        ("3 4 11", "2 4 11", 5, "one vertex weight"),
    ];
    assert_refused("a.hgr", HYPERGRAPH, &cases);
}

#[test]
fn bare_numbers_that_could_be_two_things() {
    assert_names(read("a", "3 5\n1 2\n4 5\n2 3\n").unwrap_err(), "a", 1, "both");
    for with_sizes in ["3 3 2\n1 1 5\n3 2 6\n", "3 2\n0 1\n1 2\n"] {
        assert_names(read("a.edges", with_sizes).unwrap_err(), "a.edges", 1, "sizes or the first");
    }
    assert_refused("a.edges", EDGES, &[("0.5", "0,5", 2, "comma"), (" -2", "", 3, "3 numbers")]);
    let cases = [
        ("\n1,2", "\n#N/A,2", 3, "#N/A"),
        ("\n0,1", "\n#N/A,1", 2, "#N/A"),
        ("source,target", "weight,source", 2, "headed"),
    ];
    assert_refused("a.csv", "source,target\n0,1\n1,2\n", &cases);
    let lopsided = read("a", GRAPH.replace("1 2 5", "1 2 3")).unwrap_err().to_string();
    assert!(lopsided.contains("as a METIS graph: line 6"), "{lopsided}");
}

#[test]
fn coordinates() {
    for (text, line, cause) in [
        ("0,5 1,5\n2,5 3,5\n", 1, "decimal comma"),
        ("0;1\n2,5;3,5\n", 2, "decimal comma"),
        ("\"0,5\",\"1,5\"\n", 1, "decimal comma"),
        ("0,5\n-2,25\n", 1, "could be decimal commas"),
        ("x,y\n#DIV/0!,1.5\n2,3\n", 2, "#DIV/0!"),
        ("#N/A #N/A\n2 3\n", 1, "#N/A"),
        ("NA NA\n2 3\n", 1, "NA"),
        ("\u{2212}1 \u{2212}2\n2 3\n", 1, "typographic minus"),
        ("0 1\n2 3 4\n", 2, "one field too many"),
        ("ID x y\n2 0.5 1.5\n1 2.5 3.5\n", 2, "sort the rows"),
        ("x,y\n7,0.5,1.5\n", 2, "3 cells under 2 headings"),
        ("2\n2\n0 1 1\n", 3, "1 of the 2 vertices"),
    ] {
        let error = read_layout(Input::new("a", text.as_bytes()), &serial()).expect_err(text);
        assert_names(error, "a", line, cause);
    }
    let error = read_layout(Input::new("a", &b"0 1\n2 nan\n"[..]), &serial()).unwrap_err();
    assert_eq!(error.to_string(), "a: point 2 has the coordinate NaN");
}

#[test]
fn permutations() {
    for (text, line, cause) in [
        ("0\n1\n1\n", 3, "second time"),
        ("0\n\n% a gap\n1\n2\n1\n", 6, "second time"),
        ("\n0 1 1\n", 2, "second time"),
        ("t\nords  BEST     i 2 1\n(2I2)\n 2 1\n", 2, "goes with a Rutherford-Boeing matrix"),
        ("0\n3\n1\n", 2, "too high"),
        ("1 2\n3 4\n", 2, "one number on each line"),
    ] {
        let error = read_permutation(Input::new("a", text.as_bytes()), &serial()).unwrap_err();
        assert_names(error, "a", line, cause);
    }
}

#[test]
fn supplementary_data() {
    assert_names(read("a.rb", DENSE_SIDES).unwrap_err(), "a.rb", 2, "goes with");
    for (old, new, line, cause) in [
        ("rhsrs", "rhsre", 2, "dense or sparse"),
        ("rhsrs", "evl  ", 2, "\"evl\""),
        ("    3    1", "    4    1", 5, "range 1 to 3"),
        (" 4.0-5.0\n", "", 5, "0 of the 2 values"),
    ] {
        let text = SPARSE_SIDES.replace(old, new);
        let error = read_vectors(Input::new("a", text.as_bytes()), &serial()).expect_err(new);
        assert_names(error, "a", line, cause);
    }
}

#[test]
fn trees() {
    for (old, new, line, cause) in [
        ("version 1", "version 2", 1, "reads version 1, not 2"),
        ("# vmo tree version 1\n", "", 1, "first line"),
        ("parent leaf", "leaf parent", 2, "\"parent\""),
        ("\n1 0 1", "\n2 0 1", 4, "block 1 should come"),
        ("\n1 0 1", "\n1 1 1", 4, "earlier block"),
        ("0 -1 0", "0 -1 1", 4, "do not fit"),
        ("2 0 1 2 3", "2 0 1 2 4", 5, "do not fit"),
        ("2 0 1 2 3", "2 0 1 3 2", 5, "no range"),
        ("2 0 1 2 3 2 3 2 3 2 3\n", "", 4, "all of block 0"),
    ] {
        let text = TREE.replace(old, new);
        let error = read_tree(Input::new("a", text.as_bytes()), &serial()).expect_err(new);
        assert_names(error, "a", line, cause);
    }
}
