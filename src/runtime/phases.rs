//! Names for the phases of a call. They cost nothing unless the `phases` feature records them.

#[cfg(feature = "phases")]
pub(crate) use super::trace::phase;

/// Counts the time until its result is dropped, forked tasks included, as the phase `name`.
#[cfg(not(feature = "phases"))]
#[inline(always)]
#[must_use]
pub(crate) fn phase(_name: &'static str) -> impl Sized {}
