//! Compiles the drop-in for METIS into the targets, which have the library that it calls.

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=../adapters/metis");
    println!("cargo::rerun-if-changed=../include/vmo.h");
    let mut build = cc::Build::new();
    for entry in std::fs::read_dir("../adapters/metis")? {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "c") {
            build.file(path);
        }
    }
    build.std("c11").includes(["../include", "../adapters/metis"]).compile("drop_in");
    Ok(())
}
