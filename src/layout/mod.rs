//! Force-directed layout in four dimensions.

mod nets;

pub use nets::*;
