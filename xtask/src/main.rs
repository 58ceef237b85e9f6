//! The project's generators and checks. docs/contributing.md says when to run each.

mod bindings;
mod fortran;
mod header;
mod imports;
mod outputs;
mod rust_api;
mod twins;

use std::process::ExitCode;

use outputs::Result;

const USAGE: &str = "\
cargo xtask bindings   writes the 64-bit calls, the C header, the Fortran module and their promises
cargo xtask rust-api   adds the new public Rust items to packaging/rust-api.txt
cargo xtask imports    checks that modules import downwards, and that no folder has a circle

With --check, the first two only compare.";

fn main() -> ExitCode {
    let Err(error) = run() else { return ExitCode::SUCCESS };
    eprintln!("{error}");
    ExitCode::FAILURE
}

fn run() -> Result<()> {
    outputs::enter_project()?;
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["bindings"] => outputs::write(&bindings::generate()?),
        ["bindings", "--check"] => outputs::compare(&bindings::generate()?, "make bindings"),
        ["rust-api"] => outputs::write(&[rust_api::generate()?]),
        ["rust-api", "--check"] => {
            outputs::compare(&[rust_api::generate()?], "cargo xtask rust-api")
        }
        ["imports"] => imports::check(),
        _ => Err(USAGE.into()),
    }
}
