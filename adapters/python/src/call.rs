//! Runs a call with the GIL released, lets signals cancel it, and turns failures into exceptions.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use pyo3::exceptions::{PyMemoryError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use vmo::{ErrorKind, Progress};

/// The time between two visits to the interpreter. Each may wait 5 ms for a busy thread to give up
/// the GIL, so a shorter time would slow the call, and a longer one would delay Ctrl-C.
const VISIT_INTERVAL: Duration = Duration::from_millis(100);

/// What the progress callback of one call shares with its caller.
struct Watch {
    callback: Option<Py<PyAny>>,
    next_visit: Mutex<Instant>,
    /// The exception, from a signal's handler or from `callback`, that cancelled the call.
    raised: OnceLock<PyErr>,
}

impl Watch {
    /// Runs the handlers of pending signals and the callback, if it is time. Says whether to go on.
    fn visit(&self, fraction: f64) -> bool {
        let mut next_visit = self.next_visit.lock().unwrap_or_else(PoisonError::into_inner);
        if Instant::now() >= *next_visit {
            // There is nothing to attach to once the interpreter has begun to shut down.
            let outcome = Python::try_attach(|py| {
                py.check_signals()?;
                self.callback.iter().try_for_each(|it| it.call1(py, (fraction,)).map(drop))
            });
            if let Some(Err(error)) = outcome {
                self.raised.get_or_init(|| error);
            }
            *next_visit = Instant::now() + VISIT_INTERVAL;
        }
        self.raised.get().is_none()
    }
}

/// Runs `job`, which should hand the progress callback that it gets to vmo.
pub fn watched<T: Send>(
    py: Python<'_>,
    callback: Option<Py<PyAny>>,
    job: impl FnOnce(Progress) -> vmo::Result<T> + Send,
) -> PyResult<T> {
    // A callback hears the start of the call. Without one, a short call never takes the GIL.
    let wait = if callback.is_some() { Duration::ZERO } else { VISIT_INTERVAL };
    let next_visit = Mutex::new(Instant::now() + wait);
    let watch = Arc::new(Watch { callback, next_visit, raised: OnceLock::new() });
    let visitor = Arc::clone(&watch);
    let progress = Progress::new(move |fraction| visitor.visit(fraction));
    let outcome = py.detach(|| catch_unwind(AssertUnwindSafe(|| job(progress))));
    if let Some(error) = watch.raised.get() {
        return Err(error.clone_ref(py));
    }
    // PyO3's own exception for a panic is not an `Exception`, so most handlers would miss it.
    let fault = |_| PyRuntimeError::new_err("this is a fault in vmo, not in its input");
    outcome.map_err(fault)?.map_err(exception)
}

pub fn exception(error: vmo::Error) -> PyErr {
    let message = error.to_string();
    match error.kind() {
        ErrorKind::Argument | ErrorKind::Index | ErrorKind::NotFinite | ErrorKind::TooLarge => {
            PyValueError::new_err(message)
        }
        ErrorKind::OutOfMemory => PyMemoryError::new_err(message),
        _ => PyRuntimeError::new_err(message),
    }
}
