//! An installed copy of the library that cargo has built, and the compilers that use it.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

/// Runs a command that must succeed, and returns what it printed.
pub fn run(command: &mut Command) -> String {
    let hint = "packaging/test-packages.txt lists what the tests need";
    // Not the command's `Debug`, which would put the whole environment in the log.
    let line = format!("{:?} {:?}", command.get_program(), command.get_args().collect::<Vec<_>>());
    let output = command.output().unwrap_or_else(|error| panic!("{line}: {error}; {hint}"));
    let [out, err] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    assert!(output.status.success(), "{line}: {}\n{out}{err}", output.status);
    out.into()
}

/// Where cargo has put libvmo.a and libvmo.so: beside this test.
pub fn built() -> PathBuf {
    std::env::current_exe().unwrap().parent().unwrap().into()
}

/// A folder that is emptied once a run.
static SCRATCH: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("abi");
    if folder.exists() {
        fs::remove_dir_all(&folder).unwrap();
    }
    fs::create_dir_all(&folder).unwrap();
    folder
});

pub fn scratch(name: &str) -> PathBuf {
    SCRATCH.join(name)
}

/// `make`, told to take the existing build.
pub fn make(target: &str, prefix: &Path) -> Command {
    // Make cannot take blanks in the names of the files that it builds, and the checkout's own
    // path may have some.
    let local = |path: &Path| {
        path.strip_prefix(env!("CARGO_MANIFEST_DIR")).unwrap_or(path).display().to_string()
    };
    let mut make = Command::new("make");
    make.args([target, "LDCONFIG=true", "CFLAGS=-O2 -g -Werror -pedantic", "DESTDIR=", "MPICC="]);
    make.arg(format!("BUILT={}", local(&built())));
    make.arg(format!("PROGRAM={}", local(env!("CARGO_BIN_EXE_vmo").as_ref())));
    make.arg(format!("OUT={}", local(&scratch("out"))));
    make.arg(format!("PREFIX={}", prefix.display()));
    make
}

pub static PREFIX: LazyLock<PathBuf> = LazyLock::new(|| {
    let prefix = scratch("prefix");
    run(&mut make("install", &prefix));
    prefix
});

/// The compiler for a source file, with warnings as errors.
pub fn compiler(source: &str) -> Command {
    let extension = source.rsplit('.').next().unwrap();
    let mut command = if extension == "f90" {
        let mut gfortran = Command::new("gfortran");
        gfortran.args(["-std=f2018", "-fcheck=bounds,pointer"]);
        gfortran
    } else {
        let mut build = cc::Build::new();
        build.target(env!("VMO_TARGET")).host(env!("VMO_TARGET")).cargo_metadata(false);
        build.opt_level(0).debug(false).cpp(extension == "cpp");
        build.std(if extension == "cpp" { "c++11" } else { "c11" });
        build.get_compiler().to_command()
    };
    command.args(["-Wall", "-Wextra", "-pedantic", "-Werror"]);
    command
}

/// Compiles a Fortran module into a folder of its own.
pub fn compile_module(source: PathBuf, folder: &str, flags: &[&str]) -> PathBuf {
    let folder = scratch(folder);
    fs::create_dir_all(&folder).unwrap();
    run(compiler("vmo.f90").current_dir(&folder).args(flags).arg("-c").arg(source));
    folder
}

pub static MODULE: LazyLock<PathBuf> =
    LazyLock::new(|| compile_module(PREFIX.join("include/vmo.f90"), "module", &[]));

/// A program that has been built against the installed shared library.
pub struct Program(PathBuf);

impl Program {
    pub fn build(source: &str, flags: &[&str]) -> Self {
        Self::with_module(source, flags, source.ends_with(".f90").then(|| MODULE.as_path()))
    }

    pub fn with_module(source: &str, flags: &[&str], module: Option<&Path>) -> Self {
        let folder = tempfile::tempdir_in(&*SCRATCH).unwrap().keep();
        let (path, mut command) = (folder.join("program"), compiler(source));
        command.arg(source).arg("-o").arg(&path);
        if let Some(module) = module {
            command.arg("-J").arg(&folder).arg("-I").arg(module).arg(module.join("vmo.o"));
        }
        // Headers that the flags name come before the installed ones.
        command.arg("-Wl,--as-needed").args(flags).arg("-I").arg(PREFIX.join("include"));
        run(command.arg("-L").arg(PREFIX.join("lib")).arg("-lvmo"));
        Self(path)
    }

    pub fn command(&self) -> Command {
        with_library(&self.0)
    }

    pub fn run(&self) -> String {
        run(&mut self.command())
    }

    /// Runs it with 1 GB of address space, and an argument that says so.
    pub fn run_capped(&self) -> String {
        let script = r#"ulimit -v 1000000 && exec "$0" capped"#;
        run(with_library("sh").args(["-c", script]).arg(&self.0))
    }

    /// Runs it under Valgrind, which fails it for a bad access or a leak.
    pub fn run_checked(&self) -> String {
        run(&mut self.checked())
    }

    pub fn checked(&self) -> Command {
        let mut valgrind = with_library("valgrind");
        valgrind.args(["--quiet", "--error-exitcode=99", "--leak-check=full"]);
        valgrind.arg("--errors-for-leak-kinds=definite,indirect").arg(&self.0);
        valgrind
    }
}

fn with_library(program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(program);
    command.env("LD_LIBRARY_PATH", PREFIX.join("lib"));
    command
}
