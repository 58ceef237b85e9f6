//! The public Rust items with their signatures, as the library behind `cargo public-api` lists them.

use std::collections::HashSet;
use std::env;
use std::process::Command;

use crate::outputs::{Output, Result};

/// Traits that the compiler implements by itself, and that are not promised as Send and Sync are.
const UNPROMISED: [&str; 5] =
    ["::Freeze ", "Unpin ", "UnwindSafe ", "::StructuralPartialEq ", "::TrivialClone "];

pub fn generate() -> Result<Output> {
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.env("RUSTDOC", env::current_dir()?.join("tools/unstable-rustdoc.sh"));
    cargo.args(["rustdoc", "--quiet", "--locked", "--lib", "--"]);
    if !cargo.args(["-Zunstable-options", "--output-format=json"]).status()?.success() {
        return Err("rustdoc failed".into());
    }
    let target = env::var("CARGO_TARGET_DIR").unwrap_or("target".into());
    let listing = public_api::Builder::from_rustdoc_json(format!("{target}/doc/vmo.json"));
    let api = listing.omit_blanket_impls(true).build()?;

    // A trait fixes the signatures of its methods, so the line that implements it says enough.
    let is_trait_impl = |line: &str| line.starts_with("impl") && line.contains(" for ");
    let impls: HashSet<_> =
        api.items().filter(|item| is_trait_impl(&item.to_string())).map(|item| item.id()).collect();
    let items = api.items().filter(|item| item.parent_id().is_none_or(|id| !impls.contains(&id)));
    let mut lines: Vec<String> = items.map(ToString::to_string).collect();
    lines.retain(|line| {
        !line.starts_with("impl")
            || is_trait_impl(line) && !UNPROMISED.iter().any(|name| line.contains(name))
    });
    lines.sort_unstable();
    lines.dedup();
    Output::promises("packaging/rust-api.txt", lines)
}
