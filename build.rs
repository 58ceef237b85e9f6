//! Settings that depend on the target.

use std::env::{self, VarError};

fn main() -> Result<(), VarError> {
    println!("cargo::rerun-if-changed=build.rs");
    // The tests build C programs for the same target.
    println!("cargo::rustc-env=VMO_TARGET={}", env::var("TARGET")?);
    // Rust's runtime leaves destructors with the threads that call it. They run when those threads
    // end, which may be after `dlclose`, so the code must stay mapped.
    if env::var("CARGO_CFG_TARGET_OS")? == "linux" {
        println!("cargo::rustc-link-arg-cdylib=-Wl,-z,nodelete");
    }
    Ok(())
}
