//! What a call runs in: its threads, its memory, its progress, and its random streams.

mod affinity;
mod allocator;
mod buffer;
pub(crate) mod collections;
mod context;
mod cow;
mod float_mode;
mod guard;
mod limit;
pub(crate) mod memory;
mod openmp;
pub(crate) mod par;
mod phases;
mod pool;
mod quota;
mod random;
mod storage;
mod thread_state;
mod threads;
#[cfg(feature = "phases")]
pub mod trace;

pub(crate) use allocator::{HostAllocator, set_allocator};
pub(crate) use buffer::{Buffer, ToBuffer, buffer, sort_stably};
pub use context::Progress;
pub(crate) use context::{Context, Pace, poll, poll_at};
pub(crate) use cow::Cow;
pub(crate) use guard::guarded;
pub(crate) use limit::Charge;
pub use limit::{memory_limit, parse_size, set_memory_limit};
pub(crate) use phases::phase;
pub(crate) use pool::run;
pub(crate) use random::{Random, mix};
