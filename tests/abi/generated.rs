//! The committed header, Fortran module and list of symbols are what the source makes.

use std::fs;

use crate::{fortran_module, header};

/// Compares a committed file with what it should be, or writes it for `make bindings`.
fn hold(path: &str, expected: &str) {
    if std::env::var_os("VMO_WRITE_BINDINGS").is_some() {
        fs::write(path, expected).unwrap();
    }
    assert!(fs::read_to_string(path).unwrap() == expected, "{path} is stale: run `make bindings`");
}

#[test]
fn the_header_is_current() {
    hold("include/vmo.h", header::TEXT);
}

#[test]
fn the_fortran_module_is_current_and_binds_every_call() {
    let module = fortran_module::generate();
    let (_, procedures) = module.split_once("\ncontains\n").unwrap();
    for name in header::calls().iter().map(header::Call::name) {
        assert!(procedures.contains(&format!("c_{name}(")), "{name} has no Fortran binding");
    }
    hold("include/vmo.f90", &module);
}

#[test]
fn the_list_of_symbols_only_grows() {
    let path = "packaging/symbols.txt";
    let mut declared: Vec<_> = header::calls().iter().map(header::Call::name).collect();
    declared.sort_unstable();
    for promised in fs::read_to_string(path).unwrap().lines() {
        assert!(declared.contains(&promised), "{promised} is gone, which breaks linked programs");
    }
    hold(path, &(declared.join("\n") + "\n"));
}
