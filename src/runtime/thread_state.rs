//! What a thread knows of the call that it works for, and how it ends that call early.
//!
//! Exhausted memory and cancellation can strike in any loop. Rather than pass an error up through
//! all of them, the loop [`abandon`]s the call: it unwinds to `guarded`, which frees all that the
//! call held. No panic hook runs, and nothing is printed.

use std::cell::RefCell;
use std::mem::ManuallyDrop;
use std::panic;
use std::sync::Arc;

use super::float_mode::FloatMode;
use crate::error::{Error, Result};

/// A call that its caller may cancel.
pub(super) trait Cancellable: Send + Sync {
    /// Fails once the caller has cancelled.
    fn check(&self) -> Result<()>;
}

/// What a thread knows while it is inside the library.
struct Inside {
    /// The floating-point mode that it came in with.
    host_mode: FloatMode,
    /// The call that it works for, if that can be cancelled.
    call: Option<Arc<dyn Cancellable>>,
}

thread_local! {
    // Without a destructor, this serves a host that calls while its thread is ending, too.
    static INSIDE: ManuallyDrop<RefCell<Option<Inside>>> =
        const { ManuallyDrop::new(RefCell::new(None)) };
}

fn look<T>(at: impl FnOnce(&Inside) -> T) -> Option<T> {
    INSIDE.with(|inside| inside.borrow().as_ref().map(at))
}

pub(super) fn is_inside() -> bool {
    look(|_| ()).is_some()
}

/// Runs `body` inside the library, under IEEE defaults, for a call that may be cancelled.
pub(super) fn enter<T>(call: Option<Arc<dyn Cancellable>>, body: impl FnOnce() -> T) -> T {
    let host_mode = look(|inside| inside.host_mode).unwrap_or_else(FloatMode::current);
    let _saved = SavedState::replace(FloatMode::STANDARD, Some(Inside { host_mode, call }));
    body()
}

/// Runs the host's own code, in the host's own mode. It may call the library in turn.
pub(super) fn as_host<T>(body: impl FnOnce() -> T) -> T {
    let _saved = look(|inside| inside.host_mode).map(|mode| SavedState::replace(mode, None));
    body()
}

pub(super) fn current_call() -> Option<Arc<dyn Cancellable>> {
    look(|inside| inside.call.clone()).flatten()
}

pub(super) fn can_abandon() -> bool {
    cfg!(panic = "unwind") && is_inside()
}

/// Ends the call with an error, if it [`can_abandon`].
#[cold]
pub(super) fn abandon(error: Error) {
    if can_abandon() {
        panic::resume_unwind(Box::new(error));
    }
}

/// A thread's earlier state, which dropping this puts back.
struct SavedState {
    mode: FloatMode,
    inside: Option<Inside>,
}

impl SavedState {
    fn replace(mode: FloatMode, inside: Option<Inside>) -> Self {
        let before =
            Self { mode: FloatMode::current(), inside: INSIDE.with(|it| it.replace(inside)) };
        mode.set();
        before
    }
}

impl Drop for SavedState {
    fn drop(&mut self) {
        self.mode.set();
        INSIDE.with(|inside| inside.replace(self.inside.take()));
    }
}
