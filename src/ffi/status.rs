//! Status codes, the per-thread message, and the guard that every export runs in.

use std::cell::Cell;
use std::ffi::{CStr, c_char};
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use crate::runtime::guarded;
use crate::{Error, ErrorKind, Result};

/// VMO_OK, a negative error or a positive warning.
pub type vmo_status = i32;

/// Success.
pub const VMO_OK: i32 = 0;
/// No permutation fills the diagonal. The results are valid.
pub const VMO_WARNING_STRUCTURALLY_SINGULAR: i32 = 1;
/// The weights allowed no partition within the imbalance. The result is the closest found.
pub const VMO_WARNING_UNBALANCED: i32 = 2;
/// A NULL pointer, or a size or option that the call cannot take.
pub const VMO_ERROR_ARGUMENT: i32 = -1;
/// An index out of range, or row pointers that fall.
pub const VMO_ERROR_INDEX: i32 = -2;
/// A NaN or an infinity.
pub const VMO_ERROR_NOT_FINITE: i32 = -3;
/// Input past a stated limit.
pub const VMO_ERROR_TOO_LARGE: i32 = -4;
/// A matrix that has no inverse.
pub const VMO_ERROR_SINGULAR: i32 = -5;
/// The progress callback asked to stop.
pub const VMO_ERROR_CANCELLED: i32 = -6;
/// A fault in vmo itself.
pub const VMO_ERROR_INTERNAL: i32 = -7;
/// Memory ran out, or reached its limit. All that the call had taken has been given back.
pub const VMO_ERROR_OUT_OF_MEMORY: i32 = -8;

/// The most rows, columns, vertices or nets, with either index width. Entries are limited by the
/// index type and by memory alone.
pub const VMO_MAX_DIMENSION: i32 = 2147483646;
const _: () = assert!(VMO_MAX_DIMENSION as usize == crate::MAX_DIMENSION);

const MESSAGE_BYTES: usize = 512;

// The message never moves, so C may keep a pointer to it for as long as its thread runs.
thread_local! {
    static MESSAGE: Cell<[u8; MESSAGE_BYTES]> = const { Cell::new([0; MESSAGE_BYTES]) };
    static IS_IN_CALL: Cell<bool> = const { Cell::new(false) };
}

/// The library's version, such as "1.2.3".
#[unsafe(no_mangle)]
pub extern "C" fn vmo_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The text of this thread's latest error or warning; empty if there has been none. It names the
/// argument, the position (counted from 0) and the value at fault. The next error overwrites it.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_last_error() -> *const c_char {
    MESSAGE.with(|message| message.as_ptr().cast_const().cast())
}

/// Replaces this thread's message, so that a binding for another language can report the faults
/// that it finds in the same way. A long text is cut short, and NULL clears the message.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_set_last_error(text: *const c_char) {
    // A copy comes first, because the text may be the message itself.
    MESSAGE.set(message(if text.is_null() { &[] } else { CStr::from_ptr(text).to_bytes() }));
}

/// What a status means in general, such as "cancelled". The text is never NULL and never freed.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_status_text(status: vmo_status) -> *const c_char {
    let text = match status {
        VMO_OK => c"success",
        VMO_WARNING_STRUCTURALLY_SINGULAR => c"structurally singular matrix",
        VMO_WARNING_UNBALANCED => c"unbalanced partition",
        VMO_ERROR_ARGUMENT => c"invalid argument",
        VMO_ERROR_INDEX => c"invalid index",
        VMO_ERROR_NOT_FINITE => c"number that is not finite",
        VMO_ERROR_TOO_LARGE => c"input too large",
        VMO_ERROR_SINGULAR => c"singular matrix",
        VMO_ERROR_CANCELLED => c"cancelled",
        VMO_ERROR_INTERNAL => c"internal error",
        VMO_ERROR_OUT_OF_MEMORY => c"out of memory",
        _ => c"unknown status",
    };
    text.as_ptr()
}

/// A text as C holds it, cut between the characters of UTF-8 if it is too long.
fn message(text: &[u8]) -> [u8; MESSAGE_BYTES] {
    let is_boundary = |&end: &usize| text.get(end).is_none_or(|byte| byte & 0xC0 != 0x80);
    let length = (0..=text.len().min(MESSAGE_BYTES - 1)).rfind(is_boundary).unwrap_or(0);
    let mut message = [0; MESSAGE_BYTES];
    message[..length].copy_from_slice(&text[..length]);
    message
}

/// Keeps the text for [`vmo_last_error`], and returns the status that it explains.
pub(super) fn report(status: vmo_status, text: &str) -> vmo_status {
    MESSAGE.set(message(text.as_bytes()));
    status
}

/// Runs the body of an export, and turns its error or its panic into a status.
pub(super) fn guard(body: impl FnOnce() -> Result<()>) -> vmo_status {
    guard_with_warning(|| body().map(|()| VMO_OK))
}

/// [`guard`] for a body that may [`report`] a warning.
pub(super) fn guard_with_warning(body: impl FnOnce() -> Result<vmo_status>) -> vmo_status {
    let body = || {
        guarded(|| {
            silence_own_panics();
            body()
        })
    };
    let was_in_call = IS_IN_CALL.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(body));
    IS_IN_CALL.set(was_in_call);
    match outcome {
        Ok(Ok(status)) => status,
        Ok(Err(error)) => report(code(&error), error.message()),
        Err(payload) => {
            let formatted = payload.downcast_ref::<String>().map(String::as_str);
            let cause = formatted.or(payload.downcast_ref::<&str>().copied()).unwrap_or("a panic");
            report(VMO_ERROR_INTERNAL, &format!("internal error in vmo: {cause}"))
        }
    }
}

fn code(error: &Error) -> vmo_status {
    match error.kind() {
        ErrorKind::Argument | ErrorKind::Format | ErrorKind::Io => VMO_ERROR_ARGUMENT,
        ErrorKind::Index => VMO_ERROR_INDEX,
        ErrorKind::NotFinite => VMO_ERROR_NOT_FINITE,
        ErrorKind::TooLarge => VMO_ERROR_TOO_LARGE,
        ErrorKind::Singular => VMO_ERROR_SINGULAR,
        ErrorKind::Cancelled => VMO_ERROR_CANCELLED,
        ErrorKind::OutOfMemory => VMO_ERROR_OUT_OF_MEMORY,
    }
}

/// Keeps a panic in a call or its workers off the host's standard error. A host written in Rust
/// shares the hook, so other panics go on to the one that it had.
fn silence_own_panics() {
    // A `Once` would hang a child that is forked while another thread is inside it.
    static IS_INSTALLED: AtomicBool = AtomicBool::new(false);
    if thread::panicking() || IS_INSTALLED.swap(true, Ordering::Relaxed) {
        return;
    }
    let previous = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if !IS_IN_CALL.get() && thread::current().name() != Some("vmo") {
            previous(info);
        }
    }));
}

#[cfg(test)]
mod tests {
    use super::*;

    fn last_error() -> String {
        CStr::from_bytes_until_nul(&MESSAGE.get()).unwrap().to_str().unwrap().into()
    }

    #[test]
    fn a_panic_becomes_a_status() {
        assert_eq!(guard(|| panic!("lost row {}", 7)), VMO_ERROR_INTERNAL);
        assert_eq!(last_error(), "internal error in vmo: lost row 7");
        assert!(!IS_IN_CALL.get());
    }

    #[test]
    fn a_long_message_is_cut_between_characters() {
        report(VMO_ERROR_ARGUMENT, &"é".repeat(MESSAGE_BYTES));
        assert_eq!(last_error(), "é".repeat(MESSAGE_BYTES / 2 - 1));
    }
}
