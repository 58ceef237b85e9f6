//! The errors of reading, each with its place in the file.

use std::fmt::Display;
use std::io;

use crate::error::{Error, ErrorKind};

pub(super) fn malformed(cause: impl Into<String>) -> Error {
    Error::new(ErrorKind::Format, cause)
}

pub(super) fn on_line(line: u64, error: Error) -> Error {
    within(&format!("line {line}"), error)
}

pub(super) fn fault(line: u64, cause: impl Display) -> Error {
    on_line(line, malformed(cause.to_string()))
}

/// The same failure, said of `place`: a file or a line.
pub(super) fn within(place: &str, error: Error) -> Error {
    let place = place.replace(char::is_control, "\u{fffd}");
    error.reworded(|message| format!("{place}: {message}"))
}

pub(super) fn read_error(error: io::Error) -> Error {
    use io::ErrorKind::{InvalidData, InvalidInput, UnexpectedEof};
    match error.downcast::<Error>() {
        Ok(own) => own,
        Err(error) if matches!(error.kind(), InvalidData | InvalidInput | UnexpectedEof) => {
            malformed(format!("the file is damaged or cut short ({error})"))
        }
        Err(error) => Error::new(ErrorKind::Io, error.to_string()),
    }
}
