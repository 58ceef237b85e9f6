//! The programs of release 0.1, compiled against its own headers, run on today's libraries.
//!
//! `releases/0.1.tar.gz` holds those files as they were released, so that this works in a clone
//! without history. It is never remade. `tools/check-release.sh` compares it with its commit.

use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use crate::tools::{PREFIX, Program, built, compile_module, run, scratch};

static RELEASE: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = scratch("0.1");
    fs::create_dir(&folder).unwrap();
    run(Command::new("tar").args(["-xzf", "tests/abi/releases/0.1.tar.gz", "-C"]).arg(&folder));
    folder
});

fn path(name: &str) -> String {
    RELEASE.join(name).display().to_string()
}

/// What a program in C or C++ prints.
fn output(source: &str, flags: &[&str]) -> String {
    let include = format!("-I{}", path("include"));
    Program::build(&path(source), &[&[include.as_str()], flags].concat()).run()
}

/// Rewrites a check of the release's own tests that no later version can pass.
fn amend(source: &str, then: &str, now: &str) {
    let text = fs::read_to_string(path(source)).unwrap();
    assert_eq!(text.matches(then).count(), 1, "{source}");
    fs::write(path(source), text.replace(then, now)).unwrap();
}

const CHOLESKY: &str = "nnz(L) falls from 15 to 9\n";

#[test]
fn its_programs_in_c_and_cpp_run() {
    amend(
        "c_tests/errors.c",
        "!strcmp(vmo_version(), version)",
        "strcmp(vmo_version(), version) > 0",
    );
    for test in ["orderings.c", "matrices.c", "partitions.c", "errors.c"] {
        for width in ["-UWIDE", "-DWIDE"] {
            output(&format!("c_tests/{test}"), &[width]);
        }
    }
    output("c_tests/wrappers.cpp", &[]);
    assert_eq!(output("examples/c/cholesky.c", &[]), CHOLESKY);
    assert_eq!(output("examples/cpp/cholesky.cpp", &[]), CHOLESKY);
}

#[test]
fn its_callers_of_the_drop_in_run() {
    // The release refused two constraints, which are now taken. A count of 0 is still refused.
    amend("c_tests/metis.c", "(&n, &two, xadj", "(&n, &none, xadj");
    for test in ["c_tests/metis.c", "c_tests/metis_odd.c"] {
        output(test, &["-lvmo_metis"]);
        output(test, &["-DWIDE", "-lvmo_metis_i64"]);
    }
    Program::with_module(&path("c_tests/metis.f90"), &["-lvmo_metis"], None).run();
}

#[test]
fn its_programs_in_fortran_run() {
    let module = compile_module(RELEASE.join("include/vmo.f90"), "module of 0.1", &[]);
    let output = |source| Program::with_module(&path(source), &[], Some(&module)).run();
    amend("c_tests/module.f90", "vmo_version() == version", "vmo_version() > version");
    output("c_tests/module.f90");
    assert_eq!(output("examples/fortran/cholesky.f90"), CHOLESKY);
}

#[test]
fn a_project_that_asks_cmake_for_it_gets_todays() {
    let build = path("build");
    let mut configure = Command::new("cmake");
    configure.args(["-S", &path("examples/c"), "-B", &build]);
    run(configure.arg(format!("-DCMAKE_PREFIX_PATH={}", PREFIX.display())));
    run(Command::new("cmake").args(["--build", &build]));
    assert_eq!(run(&mut Command::new(path("build/cholesky"))), CHOLESKY);
}

#[test]
fn its_programs_in_rust_run() {
    for example in ["cholesky", "partition", "solve", "spmv"] {
        let program = RELEASE.join(example);
        let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
        rustc.args(["--edition=2024", &path(&format!("examples/{example}.rs"))]);
        rustc.arg("--extern").arg(format!("vmo={}", built().join("libvmo.rlib").display()));
        run(rustc.arg("-L").arg(built()).arg("-o").arg(&program));
        run(&mut Command::new(program));
    }
}

/// Other tests hold the product to these lists, which would not help if a line were taken out.
#[test]
fn its_promises_are_still_listed() {
    for list in ["symbols.txt", "declarations.txt", "fortran/signatures.txt"] {
        let [then, now] = [path(&format!("packaging/{list}")), format!("packaging/{list}")]
            .map(|file| fs::read_to_string(file).unwrap());
        let gone: Vec<_> = then.lines().filter(|&old| now.lines().all(|it| it != old)).collect();
        assert!(gone.is_empty(), "{list} has lost {gone:?}");
    }
    let rust_api = include_str!("../../packaging/rust-api.txt");
    let without_generics =
        ["<'a>", "<'_>", "<T>"].iter().fold(rust_api.to_owned(), |all, it| all.replace(it, ""));
    let words: Vec<_> = without_generics.split([' ', '\n', '(', '<']).collect();
    for item in fs::read_to_string(path("packaging/rust-items.txt")).unwrap().lines() {
        let name = format!("vmo::{item}");
        assert!(words.iter().any(|word| word.trim_end_matches(':') == name), "{name} is gone");
    }
}

#[test]
fn its_flags_are_still_taken() {
    let (interface, mut commands) =
        (fs::read_to_string(path("tests/cli/interface.txt")).unwrap(), "");
    for line in interface.lines() {
        if line.starts_with('[') {
            commands = line.trim_matches(['[', ']']);
        } else if line.starts_with('-') {
            let (spellings, words) = line.split_once(' ').unwrap_or((line, ""));
            for (command, flag) in
                commands.split(' ').flat_map(|it| spellings.split(',').map(move |flag| (it, flag)))
            {
                for word in words.split(' ') {
                    let arguments = [command, flag, word, "--help"].into_iter();
                    run(Command::new(PREFIX.join("bin/vmo"))
                        .args(arguments.filter(|it| !it.is_empty())));
                }
            }
        }
    }
}
