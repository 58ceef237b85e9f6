//! Shared libraries, which stay loaded until the program ends.

use std::error::Error;
use std::ffi::OsStr;

pub struct Library(&'static libloading::Library);

impl Library {
    /// Loads a library by its path, or by a name that the system looks for. Its symbols serve
    /// libraries that are loaded later, which Scotch needs for its error routines.
    pub fn open(name: &OsStr) -> Result<Self, String> {
        #[cfg(unix)]
        use libloading::os::unix::{Library as Native, RTLD_GLOBAL, RTLD_NOW};
        // SAFETY: this is a library that the user has installed or named, to be run.
        #[cfg(unix)]
        let loaded = unsafe { Native::open(Some(name), RTLD_NOW | RTLD_GLOBAL) }.map(Into::into);
        // SAFETY: as above.
        #[cfg(not(unix))]
        let loaded = unsafe { libloading::Library::new(name) };
        let cause = |error: libloading::Error| {
            error.source().map_or_else(|| error.to_string(), ToString::to_string)
        };
        Ok(Self(Box::leak(Box::new(loaded.map_err(cause)?))))
    }

    pub fn has(&self, name: &str) -> bool {
        // SAFETY: the symbol is not used.
        unsafe { self.function::<unsafe extern "C" fn()>(name) }.is_ok()
    }

    /// # Safety
    /// `F` must be a pointer to a function of the symbol's type.
    pub unsafe fn function<F: Copy>(&self, name: &str) -> Result<F, String> {
        // SAFETY: the caller vouches for the type, and the library is never unloaded.
        let symbol = unsafe { self.0.get::<F>(name) };
        symbol.map(|symbol| *symbol).map_err(|_| format!("the library has no {name}"))
    }
}
