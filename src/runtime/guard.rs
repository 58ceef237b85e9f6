//! The one entry to the library.

use std::panic::{self, AssertUnwindSafe};

use super::{memory, thread_state};
use crate::error::{Error, Result};

/// Runs the body of a public call under IEEE defaults, and reports it if memory runs out. Every
/// public function that returns a `Result` and computes or allocates goes through here. Calls nest.
pub(crate) fn guarded<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
    if thread_state::is_inside() {
        return body();
    }
    memory::check_headroom()?;
    let outcome = thread_state::enter(None, || panic::catch_unwind(AssertUnwindSafe(body)));
    outcome.unwrap_or_else(|payload| {
        Err(*payload.downcast::<Error>().unwrap_or_else(|other| panic::resume_unwind(other)))
    })
}

#[cfg(test)]
mod tests {
    use super::thread_state::{as_host, can_abandon};
    use super::*;
    use crate::error::ErrorKind;
    use crate::runtime::Buffer;

    #[test]
    fn a_call_from_the_hosts_callback_fails_on_its_own() {
        let too_much = || guarded(|| Ok(Buffer::<u8>::with_capacity(1 << 60).len()));
        let outer = guarded(|| Ok(as_host(too_much)));
        assert_eq!(outer.unwrap().unwrap_err().kind(), ErrorKind::OutOfMemory);
        assert!(guarded(|| Ok(too_much())).is_err());
        assert!(!can_abandon());
    }

    #[test]
    fn other_panics_pass_through() {
        let outcome = panic::catch_unwind(|| guarded::<()>(|| panic::resume_unwind(Box::new(7))));
        assert_eq!(outcome.unwrap_err().downcast_ref(), Some(&7));
        assert!(!can_abandon());
    }
}
