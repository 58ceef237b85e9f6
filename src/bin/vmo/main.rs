//! The `vmo` program.

fn main() {}
