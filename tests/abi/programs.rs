//! The programs of `c_tests` and the examples.

use std::fmt::Display;
use std::fs;
use std::path::Path;

use vmo::partition::partition;
use vmo::{Hypergraph, Matrix, Options, Preset, Values, order_cholesky, order_lu, order_spmv};

use crate::header;
use crate::tools::{PREFIX, Program, built, compile_module, run, scratch};

/// Runs a C test under Valgrind, with 32-bit indices and with 64-bit ones.
fn both_widths(source: &str) {
    assert_eq!(Program::build(source, &[]).run_checked(), "");
    assert_eq!(Program::build(source, &["-DWIDE"]).run_checked(), "");
}

#[test]
fn c_orderings() {
    both_widths("c_tests/orderings.c");
}

#[test]
fn c_matrices_and_solver() {
    both_widths("c_tests/matrices.c");
}

#[test]
fn c_partitions() {
    both_widths("c_tests/partitions.c");
}

#[test]
fn c_errors() {
    both_widths("c_tests/errors.c");
}

#[test]
fn the_library_is_a_good_guest() {
    let program = Program::build("c_tests/host.c", &["-pthread", "-ldl", "-lm"]);
    program.run_checked();
    // Valgrind runs one thread at a time.
    program.run();
}

#[test]
fn the_library_can_be_unloaded() {
    let program = Program::build("c_tests/unload.c", &["-pthread", "-ldl"]);
    for library in [built().join("libvmo.so"), PREFIX.join("lib/libvmo.so")] {
        for threads in ["1", "2"] {
            run(program.command().env("VMO_NUM_THREADS", threads).arg(&library));
        }
    }
}

#[test]
fn cpp_wrappers() {
    let program = Program::build("c_tests/wrappers.cpp", &["-Wshadow", "-Wconversion"]);
    program.run_checked();
    program.run_capped();
}

#[test]
fn fortran_module() {
    Program::build("c_tests/module.f90", &[]).run_checked();
    let wide = ["-fdefault-integer-8"];
    let module = compile_module(PREFIX.join("include/vmo.f90"), "wide", &wide);
    Program::with_module("c_tests/module.f90", &wide, Some(&module)).run_capped();
}

#[test]
fn the_fortran_module_shows_only_names_of_the_header() {
    let module = fs::read_to_string(PREFIX.join("include/vmo.f90")).unwrap();
    assert!(module.contains("\n  private\n") && !module.contains("allocatable ::"));
    let lists = module.lines().filter_map(|line| Some(line.split_once("public :: ")?.1));
    let names: Vec<_> = lists.flat_map(|list| list.split(", ")).collect();
    let known = |name: &str| header::TEXT.contains(name.split(' ').next().unwrap());
    assert!(names.len() > 100);
    assert!(names.iter().all(|name| name.to_lowercase().starts_with("vmo_") && known(name)));
}

#[test]
fn metis_drop_in() {
    Program::build("c_tests/metis.c", &["-lvmo_metis"]).run_checked();
    Program::build("c_tests/metis.c", &["-DWIDE", "-lvmo_metis_i64"]).run();
    Program::with_module("c_tests/metis.f90", &["-lvmo_metis"], None).run();
}

#[test]
fn the_drop_in_survives_odd_graphs_wrong_arguments_and_scarce_memory() {
    for flags in [&["-lvmo_metis"][..], &["-DWIDE", "-lvmo_metis_i64"]] {
        Program::build("c_tests/metis_odd.c", flags).run_checked();
        Program::build("c_tests/metis_errors.c", flags).run_checked();
    }
    let program = Program::build("c_tests/metis_memory.c", &["-lvmo_metis", "-ldl"]);
    program.run();
    run(program.command().env("VMO_MEMORY_LIMIT", "1M").arg("limited"));
}

#[test]
fn the_drop_in_passes_on_what_it_cannot_do() {
    let source = "c_tests/metis_behind.c";
    Program::build(source, &["-lvmo_metis", "-Wl,--no-as-needed", "-lmetis", "-ldl"]).run();
    run(Program::build(source, &["-lvmo_metis", "-ldl"]).command().arg("libmetis.so"));
}

#[test]
fn examples_print_the_same_from_c_and_fortran() {
    let examples = [
        ("cholesky", "nnz(L) falls from 15 to 9\n"),
        ("spmv", "y = 2001 30 5400\n"),
        ("solve", "x = 1.0 2.0 3.0, then 2.0 4.0 6.0\n"),
    ];
    let outputs = |name: &str| {
        let sources = [format!("examples/c/{name}.c"), format!("examples/fortran/{name}.f90")];
        sources.map(|source| Program::build(&source, &[]).run())
    };
    for (name, expected) in examples {
        assert_eq!(outputs(name), [expected; 2]);
    }
    assert_eq!(
        outputs("partition"),
        ["with the first vertex: 2 4\n", "with the first vertex: 3 5\n"]
    );
    let [c, fortran] = outputs("tree");
    assert!(c.starts_with("block 0: parent -1") && fortran.starts_with("block 1: parent 0"));
    assert!(c.lines().count() >= 3 && fortran.lines().count() >= 3);
}

#[test]
fn the_program_for_the_largest_matrix_works_on_a_small_one() {
    let printed = run(Program::build("c_tests/largest.c", &[]).command().args(["10", "3", "2"]));
    // 300 points with 3 entries each, and 740 edges with 4.
    assert!(printed.starts_with("600 rows and 3860 entries") && printed.contains("nnz(L)"));
}

fn lines<T: Display>(items: &[T]) -> String {
    items.iter().map(|item| format!("{item}\n")).collect()
}

#[test]
fn c_fortran_and_rust_get_the_same_results() {
    // A mesh with scattered numbering and uneven values, large enough to be dissected.
    let (side, n) = (45, 45 * 45);
    let (mut row_ptr, mut col_idx, mut values) = (vec![0], Vec::new(), Vec::new());
    let mut vertices: Vec<usize> = (0..n).collect();
    vertices.sort_by_key(|vertex| vertex * 97 % n);
    for vertex in vertices {
        let near = [0, 1, side, n - 1, n - side].map(|step| (vertex + step) % n);
        col_idx.extend(near.map(|other| other * 97 % n));
        values.extend(near.map(|other| (1 + (vertex * 7 + other * 3) % 11) as f64));
        row_ptr.push(col_idx.len());
    }
    assert_same_results("mesh.txt", &row_ptr, &col_idx, values);
}

#[test]
#[ignore = "needs VMO_DATA"]
fn c_fortran_and_rust_get_the_same_results_on_a_real_mesh() {
    let data = std::env::var_os("VMO_DATA").expect("this test needs VMO_DATA");
    let mesh = vmo::io::read_matrix(Path::new(&data).join("corpus/4elt.mtx.gz")).unwrap();
    let with_diagonal =
        (0..mesh.rows()).flat_map(|row| mesh.row(row).iter().copied().chain([row as u32]));
    let col_idx: Vec<usize> = with_diagonal.map(|col| col as usize).collect();
    let row_ptr: Vec<usize> =
        mesh.row_ptr().iter().zip(0..).map(|(start, row)| start + row).collect();
    assert_same_results("4elt.txt", &row_ptr, &col_idx, vec![1.0; col_idx.len()]);
}

fn assert_same_results(name: &str, row_ptr: &[usize], col_idx: &[usize], values: Vec<f64>) {
    let (n, file) = (row_ptr.len() - 1, scratch(name));
    fs::write(&file, lines(&[n]) + &lines(row_ptr) + &lines(col_idx) + &lines(&values)).unwrap();

    let pattern = Matrix::from_csr(n, n, row_ptr, col_idx).unwrap();
    let matrix = pattern.clone().with_values(Values::Real(values.into())).unwrap();
    let hypergraph = Hypergraph::from_nets(n, n, row_ptr, col_idx).unwrap();
    let mut expected = String::new();
    for preset in [Preset::Default, Preset::Fast, Preset::Quality, Preset::Paper] {
        let options = Options::new(preset);
        expected += &lines(order_cholesky(&pattern, &options).unwrap().row_perm().new_to_old());
        for ordering in [order_lu(&matrix, &options), order_spmv(&pattern, &options)] {
            let ordering = ordering.unwrap();
            expected += &(lines(ordering.row_perm().new_to_old())
                + &lines(ordering.col_perm().new_to_old()));
        }
        expected += &lines(partition(&hypergraph, 5, &options).unwrap().part_of());
    }

    // The C programs take the shared library just as cargo leaves it.
    let cargos = built().join("libvmo.so").display().to_string();
    let builds: [(_, &[&str]); 3] = [
        ("c_tests/same.c", &[&cargos]),
        ("c_tests/same.c", &["-DWIDE", &cargos]),
        ("c_tests/same.f90", &[]),
    ];
    for (source, flags) in builds {
        let printed = run(Program::build(source, flags).command().arg(&file));
        assert!(printed == expected, "{source} {flags:?} differs from the Rust API");
    }
}
