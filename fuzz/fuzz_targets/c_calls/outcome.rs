//! What every call promises: a fitting status, and outputs that an error leaves as they were.

use std::ffi::{CStr, c_void};

use crate::memory::ran_out;
use crate::symbols::{ERROR_INTERNAL, ERROR_OUT_OF_MEMORY, Status, Width, vmo_last_error};

/// What outputs hold before a call. No call writes it.
const UNTOUCHED: i64 = -77;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    Succeeds,
    Fails,
    Either,
}

impl Verdict {
    pub fn of(must_fail: bool, may_fail: bool) -> Self {
        match (must_fail, may_fail) {
            (true, _) => Self::Fails,
            (_, true) => Self::Either,
            _ => Self::Succeeds,
        }
    }

    /// Holds a status to this verdict. Returns whether the outputs are valid.
    #[track_caller]
    pub fn check(self, status: Status) -> bool {
        if status == ERROR_OUT_OF_MEMORY {
            ran_out();
        }
        // SAFETY: the text ends in a zero byte, and stays until this thread's next call.
        let message = unsafe { CStr::from_ptr(vmo_last_error()) };
        let ruled_out = if status < 0 { Self::Succeeds } else { Self::Fails };
        assert!(status > ERROR_INTERNAL && self != ruled_out, "{self:?}: {status}, {message:?}");
        assert!(status == 0 || !message.is_empty());
        status >= 0
    }
}

#[track_caller]
pub fn succeeds(status: Status) {
    Verdict::Succeeds.check(status);
}

/// An array of indices for a call to fill.
pub struct Output<I>(Box<[I]>);

impl<I: Width> Output<I> {
    pub fn new(count: usize) -> Self {
        Self(vec![I::of(UNTOUCHED); count].into())
    }

    pub fn pointer(&mut self) -> *mut I {
        self.0.as_mut_ptr()
    }

    /// The indices from 0, each below `bound`; or nothing, if the call failed and left them alone.
    #[track_caller]
    pub fn indices(&self, is_valid: bool, base: i64, bound: usize) -> Option<Vec<usize>> {
        let items = self.0.iter().map(|&item| item.into());
        let allowed = if is_valid { base..base + bound as i64 } else { UNTOUCHED..UNTOUCHED + 1 };
        assert_eq!(items.clone().find(|item| !allowed.contains(item)), None);
        is_valid.then(|| items.map(|item| (item - base) as usize).collect())
    }

    /// As [`Self::indices`], but gives the new place of each old index.
    #[track_caller]
    pub fn places(&self, is_valid: bool, base: i64) -> Option<Vec<usize>> {
        let order = self.indices(is_valid, base, self.0.len())?;
        let mut places = vec![usize::MAX; order.len()];
        order.iter().enumerate().for_each(|(new, &old)| places[old] = new);
        assert!(!places.contains(&usize::MAX), "an index is repeated");
        Some(places)
    }
}

type Free = unsafe extern "C" fn(*mut c_void);

/// Any of the library's objects, freed when it is dropped.
pub struct Handle(pub *mut c_void, pub Free);

impl Handle {
    #[track_caller]
    pub fn make(
        verdict: Verdict,
        free: Free,
        call: impl FnOnce(*mut *mut c_void) -> Status,
    ) -> Option<Self> {
        let mut made = std::ptr::null_mut();
        let is_valid = verdict.check(call(&mut made));
        assert_eq!(made.is_null(), !is_valid);
        is_valid.then(|| Self(made, free))
    }
}

impl Drop for Handle {
    fn drop(&mut self) {
        // SAFETY: the object is live, and this is the call that frees its kind.
        unsafe { (self.1)(self.0) }
    }
}
