//! What a call runs in: its threads, its memory, its progress, and its random streams.

mod affinity;
mod buffer;
pub(crate) mod collections;
mod context;
mod float_mode;
mod guard;
pub(crate) mod memory;
mod openmp;
pub(crate) mod par;
mod phases;
mod pool;
mod quota;
mod random;
mod thread_state;
mod threads;
#[cfg(feature = "phases")]
pub mod trace;

pub(crate) use buffer::{Buffer, ToBuffer, buffer, sort_stably};
pub use context::Progress;
pub(crate) use context::{Context, Pace, poll, poll_at};
pub(crate) use guard::guarded;
pub(crate) use phases::phase;
pub(crate) use pool::run;
pub(crate) use random::{Random, mix};
