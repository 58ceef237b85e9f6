//! A small file cannot ask for much memory, and each limit can be raised.

use std::io::{Read, repeat};

use vmo::io::{
    Input, Limits, MatrixFile, ReadOptions, read_integers, read_layout, read_permutation,
    read_tree, read_vectors,
};
use vmo::{ErrorKind, Result};

use crate::{gzip, read, read_with, samples, serial, zip};

const BANNER: &str = "%%MatrixMarket matrix coordinate pattern general\n";
const OCTAVE: &str = "# name: A\n# type: sparse matrix\n";

#[track_caller]
fn assert_past<T>(outcome: Result<T>, limit: &str) {
    let error = outcome.map(drop).unwrap_err();
    assert!(error.kind() == ErrorKind::TooLarge && error.to_string().contains(limit), "{error}");
}

#[test]
fn huge_headers_are_refused() {
    let (huge, large) = (1_000_000_000_000u64, 2_000_000_000);
    for (name, text, limit) in [
        ("a.mtx", format!("{BANNER}5 5 {huge}\n"), "max-entries"),
        ("a.mtx", format!("{BANNER}{huge} 5 1\n"), "limit of 2147483646"),
        ("a.mtx", format!("{BANNER}5 {large} 1\n1 1\n"), "max-empty"),
        (
            "a.mtx",
            format!("%%MatrixMarket matrix array real general\n{large} {large}"),
            "max-entries",
        ),
        ("a.rb", format!("t\n1 1 1 1\nrua 5 5 {huge}\n(1I1)\n"), "max-entries"),
        ("a.rb", format!("t\n1 1 1 1 1\npse 1 0 0\n(1I1)\nM {large}\n1\n"), "max-empty"),
        ("a.graph", format!("5 {huge}\n"), "max-entries"),
        ("a.graph", format!("{large} 0\n"), "max-empty"),
        ("a.hgr", format!("1 {large}\n1\n"), "max-empty"),
        ("a.edges", format!("1 {large}\n"), "max-empty"),
        ("out.a", format!("% bip unweighted\n% {huge} 5 5\n1 1\n"), "max-entries"),
        ("out.a", format!("% bip unweighted\n% 1 5 {large}\n1 1\n"), "max-empty"),
        ("a.edgelist", format!("1 {large} {{}}\n"), "max-empty"),
        ("a.gr", format!("p tw 5 {huge}\n"), "max-entries"),
        ("a.gr", format!("p tw {large} 0\n"), "max-empty"),
        ("a.gr", format!("p hs {large} 1\n1\n"), "max-empty"),
        ("a.stp", format!("SECTION Graph\nNodes {large}\nEdges 0\nEND\n"), "max-empty"),
        ("a.grf", format!("0\n5 {huge}\n0 0\n"), "max-entries"),
        ("a.grf", format!("0\n{large} 0\n0 0\n"), "max-empty"),
        ("a.txt", format!("{OCTAVE}# nnz: {huge}\n# rows: 5\n# columns: 5\n"), "max-entries"),
        ("a.txt", format!("{OCTAVE}# nnz: 0\n# rows: {large}\n# columns: 5\n"), "max-empty"),
        ("a.m", format!("% Size = {large} 5\nzzz = [\n1 1 1\n];\n"), "max-empty"),
        ("a.txt", format!("row 0: ({large}, 1.)\n"), "max-empty"),
    ] {
        assert_past(read(name, text), limit);
    }
}

#[test]
fn a_header_within_the_limits_reserves_nothing() {
    let (rows, entries) = (2_000_000_000, 9_000_000_000u64);
    for text in [
        format!("{BANNER}{rows} {rows} {entries}\n1 1\n"),
        format!("t\n1 1 1 1\nrua {rows} {rows} {entries}\n(1I1) (1I1) (1F5.1)\n1\n"),
    ] {
        assert!(read("", text).unwrap_err().to_string().contains("the file ends after 1 of"));
    }
}

type Reader = fn(Input<'_>, &ReadOptions) -> Result<()>;

/// Each reader, with the start of a file that it takes.
const READERS: [(Reader, &str); 6] = [
    (|input, options| MatrixFile::read(input, options).map(drop), samples::MARKET),
    (|input, options| read_vectors(input, options).map(drop), "1\n"),
    (|input, options| read_layout(input, options).map(drop), "1\n"),
    (|input, options| read_integers(input, options).map(drop), "1\n"),
    (|input, options| read_permutation(input, options).map(drop), "1\n"),
    (|input, options| read_tree(input, options).map(drop), samples::TREE),
];

#[test]
fn every_reader_refuses_an_endless_line_and_a_bomb() {
    let padding = gzip(" ".repeat(1 << 20) + "\n").repeat(4000);
    for (reader, start) in READERS {
        let endless = Input::new("", start.as_bytes().chain(repeat(b'1')));
        let line = start.lines().count() + 1;
        assert_past(reader(endless, &serial()), &format!("line {line}: the line is too long"));
        let bomb = [&gzip(start)[..], &padding].concat();
        assert_past(reader(Input::new("", &bomb[..]), &serial()), "max-expansion");
    }
}

/// A `.npy` file of 64-bit integers.
fn npy(shape: &str, items: &[i64]) -> Vec<u8> {
    let header = format!("{{'descr': '<i8', 'fortran_order': False, 'shape': ({shape},), }}\n");
    let items: Vec<_> = items.iter().flat_map(|item| item.to_le_bytes()).collect();
    [b"\x93NUMPY\x01\0", &[header.len() as u8, 0][..], header.as_bytes(), &items].concat()
}

fn big_endian(words: &[u32]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_be_bytes()).collect()
}

/// A big-endian MATLAB file with one element.
fn matlab(kind: u32, contents: &[u8]) -> Vec<u8> {
    [&[b' '; 124], &b"\x01\0MI"[..], &big_endian(&[kind, contents.len() as u32]), contents].concat()
}

#[test]
fn a_binary_header_reserves_nothing() {
    let npz = |rows| {
        let (shape, one) = (npy("2", &[rows, 1]), npy("1", &[0]));
        zip(&[("shape.npy", &shape), ("row.npy", &one), ("col.npy", &one), ("data.npy", &one)])
    };
    // Flags, sizes, the name A, and then the row, the pointers and the value of one entry.
    let sparse = |rows| {
        let start = [6, 8, 5, 1, 5, 8, rows, 1, 0x1_0001, 0x4100_0000];
        matlab(14, &big_endian(&[&start[..], &[0x4_0005, 0, 5, 8, 0, 1, 0x4_0005, 7]].concat()))
    };
    let petsc = |cols| big_endian(&[1_211_216, 1, cols, 0, 0]);
    assert_eq!(crate::real_parts(&read("", sparse(2)).unwrap().matrix), [[7.0], [0.0]]);
    assert!(read("", npz(2)).is_ok() && read("", petsc(2)).is_ok());
    for bytes in [npz(2_000_000_000), sparse(2_000_000_000), petsc(2_000_000_000)] {
        assert_past(read("", bytes), "max-empty");
    }
    for bytes in [
        npy("2000000000, 2000000000", &[1]),
        matlab(14, &big_endian(&[6, 8, 6, 0, 5, 8, 1 << 30, 1 << 30, 0x1_0001, 0x4100_0000, 9, 0])),
        big_endian(&[1_211_216, 2_000_000_000, 2_000_000_000, 2_000_000_000]),
        big_endian(&[1_211_216, 2_000_000_000, 2_000_000_000, u32::MAX]),
    ] {
        assert_eq!(read("", bytes).unwrap_err().kind(), ErrorKind::Format);
    }
}

#[test]
fn zip_archives_and_matlab_files_cannot_expand_without_bound() {
    let (mut options, zeros) = (serial(), vec![0; 1 << 20]);
    options.limits.free_expansion_bytes = 1 << 16;
    let mut deflated = Vec::new();
    let mut encoder = flate2::read::ZlibEncoder::new(&zeros[..], flate2::Compression::best());
    encoder.read_to_end(&mut deflated).unwrap();
    for bomb in [zip(&[("a.mtx", &zeros)]), zip(&[("a.npy", &zeros)]), matlab(15, &deflated)] {
        assert_past(read_with("", bomb, &options), "max-expansion");
    }
}

#[test]
fn huge_headers_of_vectors_and_lists_are_refused() {
    for (reader, _) in &READERS[1..5] {
        for object in [
            "matrix array real general\n1000000000000 1",
            "vector array real general\n1000000000000",
        ] {
            let text = format!("%%MatrixMarket {object}\n1\n");
            assert_past(reader(Input::new("", text.as_bytes()), &serial()), "max-entries");
        }
    }
    let sparse = samples::SPARSE_SIDES.replace("   3             2", "   2147483646 2");
    assert_past(read_vectors(Input::new("", sparse.as_bytes()), &serial()), "max-empty");
}

#[test]
fn lifted_limits_overflow_nothing() {
    let mut options = serial();
    options.limits.max_entries = u64::MAX;
    let most = "9999999999999999999";
    let text =
        format!("t\n1 1 1 1 1\ncua 1 1 {most}\n(1I1) (1I1) (1F3.0) (1F3.0)\nM 2 {most}\n1\n");
    assert_past(read_with("", text, &options), "more than any memory");
}

/// The columns would take 16 petabytes, which is more than an address space.
#[test]
fn an_array_that_cannot_be_had_is_an_error() {
    let mut options = serial();
    options.limits.max_empty = u64::MAX;
    let text = "%%MatrixMarket matrix coordinate real general\n1000000 2000000000 0\n";
    let error = read_vectors(Input::new("a", text.as_bytes()), &options).unwrap_err();
    assert!(
        error.kind() == ErrorKind::OutOfMemory && error.to_string().starts_with("a: "),
        "{error}"
    );
}

#[test]
fn one_huge_element_is_refused() {
    let indices: String = (1..=20_000).map(|index| format!("{index}\n")).collect();
    let text = format!("t\n1 1 1 0\npse 20000 1 20000 0\n(2I6) (1I6)\n1 20001\n{indices}");
    assert_past(read("", text), "max-expansion");
}

#[test]
fn each_limit_refuses_what_a_higher_one_takes() {
    let padding = gzip(" ".repeat(1 << 20) + "\n").repeat(48);
    let bomb = [gzip(samples::MARKET), padding].concat();
    let sparse = format!("{BANNER}1000 1000 0\n");
    type Setter = fn(&mut Limits, u64);
    let cases: [(&str, Setter, &[u8], [u64; 2]); 5] = [
        ("max-expansion", |limits, to| limits.free_expansion_bytes = to, &bomb, [0, 50 << 20]),
        ("max-expansion", |limits, to| limits.max_expansion = to, &bomb, [200, 2000]),
        ("max-entries", |limits, to| limits.max_entries = to, samples::MARKET.as_bytes(), [4, 5]),
        ("max-empty", |limits, to| limits.max_empty = to, sparse.as_bytes(), [999, 1000]),
        ("max-line-bytes", |limits, to| limits.max_line_bytes = to, sparse.as_bytes(), [47, 48]),
    ];
    for (name, set, bytes, [low, high]) in cases {
        let mut options = serial();
        set(&mut options.limits, low);
        assert_past(read_with("", bytes, &options), name);
        set(&mut options.limits, high);
        assert!(read_with("", bytes, &options).is_ok(), "{name}");
    }
}
