//! What `make install` leaves, and programs built against it outside the checkout.

use std::collections::BTreeSet;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use tempfile::TempDir;

use crate::tools::{PREFIX, built, make, run};

const EXPECTED: &str = "nnz(L) falls from 15 to 9\n";

fn symbols(library: &Path, table: &str) -> BTreeSet<String> {
    let listing = run(Command::new("nm").args(["--defined-only", table]).arg(library));
    listing.lines().filter_map(|line| line.split(' ').nth(2)).map(String::from).collect()
}

#[test]
fn each_library_exports_its_symbols_and_nothing_else() {
    let mut promised: BTreeSet<_> =
        include_str!("../../packaging/symbols.txt").lines().map(String::from).collect();
    // The way in for libvmo_mpi, which no header shows.
    promised.insert("vmo_private_order_across_ranks_1".into());
    assert_eq!(symbols(&built().join("libvmo.so"), "--dynamic"), promised);
    assert_eq!(symbols(&PREFIX.join("lib/libvmo.so"), "--dynamic"), promised);
    assert_eq!(symbols(&PREFIX.join("lib/libvmo.a"), "--extern-only"), promised);

    let from_c_only =
        ["NodeNDP", "ComputeVertexSeparator", "NodeRefine", "CacheFriendlyReordering"];
    let mut metis = BTreeSet::from(from_c_only.map(|call| format!("METIS_{call}")));
    metis.insert("vmo_metis_index_bytes".into());
    let others = "NodeND SetDefaultOptions PartGraphKway PartGraphRecursive PartMeshDual \
                  PartMeshNodal MeshToDual MeshToNodal Free";
    for call in others.split(' ') {
        let name = format!("METIS_{call}");
        metis.extend(["", "_", "__"].map(|tail| name.to_lowercase() + tail));
        metis.extend([name.to_uppercase(), name]);
    }
    for drop_in in
        ["lib/libvmo_metis.so", "lib/libvmo_metis_i64.so", "lib/vmo/metis/lib/libmetis.so.5"]
    {
        assert_eq!(symbols(&PREFIX.join(drop_in), "--dynamic"), metis);
    }
}

#[test]
fn the_library_cannot_exit_or_touch_the_hosts_signals_and_random_numbers() {
    let imports = run(Command::new("nm")
        .args(["--dynamic", "--undefined-only"])
        .arg(PREFIX.join("lib/libvmo.so")));
    assert!(imports.contains(" malloc@"));
    for name in ["exit", "signal", "sigaction", "rand", "srand", "printf", "getaddrinfo"] {
        assert!(!imports.contains(&format!(" {name}@")), "libvmo.so calls {name}");
    }
}

fn files_under(folder: &Path) -> Vec<String> {
    let listing =
        run(Command::new("find").arg(folder).args(["!", "-type", "d", "-printf", "%P\\n"]));
    listing.lines().map(String::from).collect()
}

#[test]
fn a_staged_install_names_its_final_place_and_can_be_undone() {
    let mut installed = files_under(&PREFIX);
    let stage = TempDir::new().unwrap();
    let destdir = format!("DESTDIR={}", stage.path().display());
    run(make("install", "/opt/vmo".as_ref()).arg(&destdir));

    let root = stage.path().join("opt/vmo");
    let mut staged = files_under(&root);
    installed.sort();
    staged.sort();
    assert_eq!(staged, installed);
    let pc = fs::read_to_string(root.join("lib/pkgconfig/vmo.pc")).unwrap();
    assert!(pc.starts_with("prefix=/opt/vmo\nlibdir=/opt/vmo/lib\n"), "{pc}");
    assert!(
        run(Command::new(root.join("bin/vmo")).arg("--version"))
            .contains(env!("CARGO_PKG_VERSION"))
    );

    run(make("uninstall", "/opt/vmo".as_ref()).arg(&destdir));
    assert_eq!(files_under(stage.path()), [""; 0]);
}

/// Fills a new folder with links to the programs on `PATH`, except for cargo, rustc and their like.
fn link_all_tools_but_rusts(folder: &Path) {
    fs::create_dir(folder).unwrap();
    let path = env::var_os("PATH").unwrap();
    for entry in env::split_paths(&path).filter_map(|it| it.read_dir().ok()).flatten().flatten() {
        let name = entry.file_name().to_string_lossy().into_owned();
        let link = folder.join(&name);
        if !name.starts_with("cargo") && !name.starts_with("rust") && !link.is_symlink() {
            symlink(entry.path(), link).unwrap();
        }
    }
}

/// A folder outside the checkout, with a copy of one language's first example and an install. Its
/// commands have no Rust on their `PATH`, and nothing else of the test's environment.
struct Elsewhere {
    folder: TempDir,
    prefix: PathBuf,
    source: String,
}

impl Elsewhere {
    fn without_install(language: &str, extension: &str, prefix: &str) -> Self {
        // The first install also builds the libraries, which later ones must not race to do.
        assert!(PREFIX.exists());
        let (folder, source) = (TempDir::new().unwrap(), format!("cholesky.{extension}"));
        for name in [&source, "CMakeLists.txt"] {
            fs::copy(format!("examples/{language}/{name}"), folder.path().join(name)).unwrap();
        }
        let (prefix, tools) = (folder.path().join(prefix), folder.path().join("tools"));
        link_all_tools_but_rusts(&tools);
        Self { folder, prefix, source }
    }

    fn new(language: &str, extension: &str, prefix: &str) -> Self {
        let elsewhere = Self::without_install(language, extension, prefix);
        run(&mut make("install", &elsewhere.prefix));
        elsewhere
    }

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(&self.folder).env_clear().env("PATH", self.folder.path().join("tools"));
        command.env("PKG_CONFIG_PATH", self.prefix.join("lib/pkgconfig"));
        command
    }

    /// Checks that a program runs, and whether it needs the shared library, by its SONAME.
    fn check(&self, program: &str, is_static: bool) {
        let needs = run(self.command("readelf").args(["--dynamic", program]));
        assert_eq!(needs.contains("[libvmo.so.0]"), !is_static, "{needs}");
        let mut command = self.command(self.folder.path().join(program).to_str().unwrap());
        assert_eq!(run(command.env("LD_LIBRARY_PATH", self.prefix.join("lib"))), EXPECTED);
    }

    fn build_every_way(&self, compiler: &str) {
        for (is_static, query, link) in [(false, "", ""), (true, "--static", "-static")] {
            // `eval` reads pkg-config's escapes, as make's shell would.
            let line = format!(
                "eval {compiler} {} $(pkg-config {query} --cflags --libs vmo) {link} -o direct",
                self.source
            );
            run(self.command("sh").args(["-c", &line]));
            self.check("direct", is_static);

            let mut configure = self.command("cmake");
            configure.args([
                "-S",
                ".",
                "-B",
                "build",
                &format!("-Dvmo_USE_STATIC_LIBS={is_static}"),
            ]);
            run(configure.arg(format!("-DCMAKE_PREFIX_PATH={}", self.prefix.display())));
            run(self.command("cmake").args(["--build", "build"]));
            self.check("build/cholesky", is_static);
        }
    }
}

#[test]
fn c_builds_through_pkg_config_and_cmake() {
    Elsewhere::new("c", "c", "Ada's R&D tools").build_every_way("cc -Wl,--fatal-warnings");
}

#[test]
fn cpp_builds_through_pkg_config_and_cmake() {
    Elsewhere::new("cpp", "cpp", "prefix").build_every_way("c++");
}

#[test]
fn fortran_builds_through_pkg_config_and_cmake() {
    let compiler = "gfortran $(pkg-config --variable=fortran_source vmo)";
    Elsewhere::new("fortran", "f90", "prefix").build_every_way(compiler);
}

#[test]
fn the_archive_works_wherever_it_is_unpacked_and_without_rust() {
    let elsewhere = Elsewhere::without_install("c", "c", "unpacked here");
    let archive = elsewhere.folder.path().join("vmo.tar.gz");
    run(make("archive", "/not/used".as_ref()).arg(format!("ARCHIVE={}", archive.display())));
    run(elsewhere.command("tar").arg("-xzf").arg(&archive));
    let unpacked = elsewhere.folder.path().join(concat!("vmo-", env!("CARGO_PKG_VERSION")));
    fs::rename(unpacked, &elsewhere.prefix).unwrap();

    run(elsewhere.command("sh").args(["-c", "! command -v cargo && ! command -v rustc"]));
    elsewhere.build_every_way("cc -Wl,--fatal-warnings");
    let program = elsewhere.prefix.join("bin/vmo");
    let version = run(elsewhere.command(program.to_str().unwrap()).arg("--version"));
    assert!(version.contains(env!("CARGO_PKG_VERSION")));
    let needs = run(elsewhere.command("ldd").arg(elsewhere.prefix.join("lib/libvmo_metis.so")));
    assert!(needs.contains("unpacked here/lib/libvmo.so.0"), "{needs}");
}

/// Installs for another system, from empty files that have the names which cargo gives there. This
/// checks the names, the places and the CMake package, and no code. `libraries` are the files to
/// expect: first the shared one, then the static one, then the import library or the links.
fn check_install_rules(target: &str, cargos_files: &[&str], libraries: &[&str]) {
    let folder = TempDir::new().unwrap();
    let (built, prefix) = (folder.path().join("built"), folder.path().join("prefix"));
    fs::create_dir(&built).unwrap();
    cargos_files.iter().for_each(|name| fs::write(built.join(name), "").unwrap());
    let linker = folder.path().join("linker.sh");
    fs::write(&linker, r#"for output; do :; done; : > "$output""#).unwrap();
    let make = |goal| {
        let mut make = Command::new("make");
        make.args([goal, "DESTDIR=", &format!("RUST_TARGET={target}")]);
        make.arg(format!("BUILT={}", built.display())).arg(format!("PREFIX={}", prefix.display()));
        run(make.arg(format!("CC=sh {}", linker.display())));
    };

    make("install");
    let is_binary = |name: &String| {
        !["include/", "lib/cmake/", "lib/pkgconfig/"].iter().any(|it| name.starts_with(it))
    };
    let installed: BTreeSet<_> = files_under(&prefix).into_iter().filter(is_binary).collect();
    let program = format!("bin/{}", cargos_files[0]);
    let expected = libraries.iter().copied().chain([program.as_str()]).map(String::from);
    assert_eq!(installed, expected.collect());
    assert!(installed.iter().all(|name| prefix.join(name).is_file()), "a link leads nowhere");

    let project = "cmake_minimum_required(VERSION 3.13)
        project(probe NONE)
        set_property(GLOBAL PROPERTY TARGET_SUPPORTS_SHARED_LIBS TRUE)
        find_package(vmo REQUIRED)
        foreach(property IMPORTED_LOCATION IMPORTED_IMPLIB)
          get_target_property(file vmo::vmo ${property})
          message(STATUS \"${property} ${file}\")
        endforeach()";
    fs::write(folder.path().join("CMakeLists.txt"), project).unwrap();
    let found = |is_static| {
        let mut cmake = Command::new("cmake");
        cmake.current_dir(&folder).args([".", &format!("-Dvmo_USE_STATIC_LIBS={is_static}")]);
        run(cmake.arg(format!("-DCMAKE_PREFIX_PATH={}", prefix.display())))
    };
    let line = |property, name| format!("{property} {}\n", prefix.join(name).display());
    let shared = found(false);
    assert!(shared.contains(&line("LOCATION", libraries[0])), "{shared}");
    assert!(found(true).contains(&line("LOCATION", libraries[1])));
    assert_eq!(shared.contains(&line("IMPLIB", libraries[2])), target.contains("windows"));

    make("uninstall");
    assert_eq!(files_under(&prefix), [""; 0]);
}

#[test]
fn the_libraries_of_macos_have_their_names() {
    let shared = concat!("lib/libvmo.", env!("CARGO_PKG_VERSION"), ".dylib");
    let libraries = [shared, "lib/libvmo.a", "lib/libvmo.0.dylib", "lib/libvmo.dylib"];
    check_install_rules("aarch64-apple-darwin", &["vmo", "libvmo.a"], &libraries);
}

#[test]
fn the_libraries_of_windows_have_their_names() {
    check_install_rules(
        "x86_64-pc-windows-msvc",
        &["vmo.exe", "vmo.dll", "vmo.lib", "vmo.dll.lib"],
        &["bin/vmo.dll", "lib/vmo.lib", "lib/vmo.dll.lib"],
    );
    check_install_rules(
        "x86_64-pc-windows-gnu",
        &["vmo.exe", "vmo.dll", "libvmo.a", "libvmo.dll.a"],
        &["bin/vmo.dll", "lib/libvmo.a", "lib/libvmo.dll.a"],
    );
}

#[test]
fn relative_paths_are_those_of_realpath() {
    let paths =
        ["/", "/usr/lib", "/usr/lib/x86_64-linux-gnu/", "/usr//a b/../include", "/01", "/1"];
    for (from, to) in paths.iter().flat_map(|from| paths.map(|to| (*from, to))) {
        assert_eq!(
            run(Command::new("sh").args(["packaging/relative-path.sh", from, to])),
            run(Command::new("realpath").args(["-ms", "--relative-to", from, to]))
        );
    }
}
