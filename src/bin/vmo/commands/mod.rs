//! One file for each command: its flags, its help and what it does.

pub mod compare;
pub mod completions;
pub mod eval;
mod eval_partition;
pub mod info;
pub mod layout;
pub mod order;
pub mod partition;
pub mod plot;
#[cfg(feature = "lu")]
pub mod solve;
