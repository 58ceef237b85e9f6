//! What a call runs in: its threads, its progress, and its random streams.

mod context;
mod float_mode;
pub(crate) mod par;
mod pool;
mod random;

pub(crate) use context::Context;
pub use context::Progress;
pub(crate) use pool::run;
pub(crate) use random::{Random, mix};
