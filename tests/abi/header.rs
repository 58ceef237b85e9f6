//! What the C header declares.

#[allow(dead_code, reason = "the generators use the rest")]
#[path = "../../xtask/src/header.rs"]
mod parser;

pub use parser::{Call, Typed};

pub const TEXT: &str = include_str!("../../include/vmo.h");

pub fn calls() -> Vec<Call<'static>> {
    parser::calls(TEXT)
}
