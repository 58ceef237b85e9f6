//! Reductions that shrink a graph before it is dissected, and are undone afterwards.

mod compress;
mod peel;
mod twins;

pub(super) use compress::Compressed;
pub(super) use peel::Peeled;
