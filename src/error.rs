//! The one error type.

use std::borrow::Cow;
use std::fmt::{self, Display, Write};

/// The result of a call that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What went wrong, for programs to branch on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A size, length or option that the call cannot take.
    Argument,
    /// An index out of range, or row pointers that fall.
    Index,
    /// A NaN or an infinity.
    NotFinite,
    /// Input past a stated limit.
    TooLarge,
    /// A matrix that has no inverse.
    Singular,
    /// The progress callback asked to stop.
    Cancelled,
    /// Memory that ran out, or reached its limit. All that the call had taken has been given back.
    OutOfMemory,
    /// A file that does not follow its format.
    Format,
    /// A file that could not be read or written.
    Io,
}

/// A failure, with the argument, the position and the value at fault where there are such. Its
/// message names them too, in words that may change between versions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: Cow<'static, str>,
    /// Boxed, to keep every `Result` small.
    fault: Option<Box<Fault>>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Fault {
    argument: Option<String>,
    position: Option<usize>,
    value: Option<String>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: Cow::Owned(message.into()), fault: None }
    }

    pub(crate) fn argument(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Argument, message)
    }

    /// Says "`name` is `value`", or "`name`[`position`] is `value`", and then `rest`.
    pub(crate) fn of_value(
        kind: ErrorKind,
        name: &str,
        position: Option<usize>,
        value: impl Display,
        rest: impl Display,
    ) -> Self {
        let index = position.map_or(String::new(), |at| format!("[{at}]"));
        let message = format!("{name}{index} is {value}{rest}");
        let fault = Fault { argument: Some(name.into()), position, value: Some(value.to_string()) };
        Self { fault: Some(Box::new(fault)), ..Self::new(kind, message) }
    }

    /// Says "`name` is `value`, but `rule`".
    pub(crate) fn refusing(name: &str, value: impl Display, rule: impl Display) -> Self {
        Self::of_value(ErrorKind::Argument, name, None, value, format_args!(", but {rule}"))
    }

    /// Can be made even when no memory at all is left.
    pub(crate) fn out_of_memory(bytes: usize) -> Self {
        let mut text = String::new();
        let is_written = text.try_reserve(80).is_ok()
            && write!(text, "out of memory: no room for {bytes} more bytes").is_ok();
        let message = if is_written { text.into() } else { "out of memory".into() };
        Self { kind: ErrorKind::OutOfMemory, message, fault: None }
    }

    /// Records the argument that the message speaks of.
    pub(crate) fn about(mut self, name: &str) -> Self {
        self.fault.get_or_insert_default().argument = Some(name.into());
        self
    }

    /// Records the position that the message speaks of.
    #[cfg(feature = "lu")]
    pub(crate) fn at(mut self, position: usize) -> Self {
        self.fault.get_or_insert_default().position = Some(position);
        self
    }

    /// The same failure in other words.
    pub(crate) fn reworded(self, reword: impl FnOnce(&str) -> String) -> Self {
        Self { message: reword(&self.message).into(), ..self }
    }

    pub(crate) fn message(&self) -> &str {
        &self.message
    }

    /// The class of the failure.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The argument, setting or limit at fault, as the message names it.
    ///
    /// ```
    /// let error = vmo::Matrix::from_csr(2, 2, &[0, 1, 2], &[0, 7]).unwrap_err();
    /// assert_eq!(error.argument_name(), Some("col_idx"));
    /// assert_eq!((error.position(), error.value()), (Some(1), Some("7")));
    /// ```
    pub fn argument_name(&self) -> Option<&str> {
        self.fault.as_ref()?.argument.as_deref()
    }

    /// The item at fault in that argument, or the column in which a singular matrix has no pivot.
    /// Both count from 0.
    pub fn position(&self) -> Option<usize> {
        self.fault.as_ref()?.position
    }

    /// The value at fault, as text, since it may be of any type.
    pub fn value(&self) -> Option<&str> {
        self.fault.as_ref()?.value.as_deref()
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

/// Refuses an array that does not hold one item for each of `expected` things.
pub(crate) fn check_length(name: &str, length: usize, expected: usize, of: &str) -> Result<()> {
    if length == expected {
        return Ok(());
    }
    Err(Error::argument(format!("{name} has {length} items, but there are {expected} {of}"))
        .about(name))
}
