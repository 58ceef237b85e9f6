//! What the test programs share. Each includes it with `#[path = "../common/mod.rs"] mod common;`.

#![allow(dead_code, unused_imports, reason = "each program uses its own few")]

#[path = "../../benches/corpus/mod.rs"]
pub mod corpus;

use std::path::PathBuf;

pub use corpus::generators;
use vmo::{Options, Preset};

pub const PRESETS: [Preset; 4] = [Preset::Default, Preset::Fast, Preset::Quality, Preset::Paper];

/// A preset's options after `change`.
pub fn options(preset: Preset, change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::new(preset);
    change(&mut options);
    options
}

/// A path below `VMO_DATA`, for a test that is marked `#[ignore = "needs VMO_DATA"]`.
pub fn data(path: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("VMO_DATA").expect("this test needs VMO_DATA")).join(path)
}
