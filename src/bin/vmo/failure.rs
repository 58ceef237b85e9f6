//! Why the program stops, and with which exit code.

use std::io::{self, Write};
use std::process::ExitCode;

use vmo::ErrorKind;

use crate::exit_code::Code;

pub type Outcome<T = ()> = Result<T, Failure>;

pub struct Failure {
    code: Code,
    message: String,
}

impl Failure {
    pub fn usage(message: impl Into<String>) -> Self {
        Self { code: Code::Usage, message: message.into() }
    }

    pub fn io(message: impl Into<String>) -> Self {
        Self { code: Code::Io, message: message.into() }
    }

    /// Some crates panic when they get no memory.
    pub fn after_panic() -> Self {
        #[cfg(unix)]
        if crate::sudden_end::is_memory_short() {
            return Self { code: Code::OutOfMemory, message: "out of memory".into() };
        }
        Self { code: Code::Other, message: "this is a fault in vmo, not in its input".into() }
    }

    pub fn is_malformed(&self) -> bool {
        matches!(self.code, Code::Malformed)
    }

    /// The same failure, with a remark after its message.
    pub fn with_remark(self, remark: &str) -> Self {
        Self { message: format!("{}; {remark}", self.message), ..self }
    }

    pub fn report(self) -> ExitCode {
        tell("error", &self.message);
        ExitCode::from(self.code as u8)
    }
}

/// The library's settings for reading, which it names as their flags do.
const SETTINGS: [&str; 6] =
    ["format", "max-empty", "max-entries", "max-expansion", "max-line-bytes", "variable"];

impl From<vmo::Error> for Failure {
    fn from(error: vmo::Error) -> Self {
        let code = match error.kind() {
            ErrorKind::Argument => Code::Usage,
            ErrorKind::Format | ErrorKind::Index | ErrorKind::NotFinite => Code::Malformed,
            ErrorKind::Io => Code::Io,
            ErrorKind::TooLarge => Code::TooLarge,
            ErrorKind::Singular => Code::Singular,
            ErrorKind::OutOfMemory => Code::OutOfMemory,
            _ => Code::Other,
        };
        let flag = error.argument_name().filter(|name| SETTINGS.contains(name));
        let hint = flag.map_or(String::new(), |flag| format!(" (see --{flag})"));
        Self { code, message: format!("{error}{hint}") }
    }
}

/// Writes to standard error, where a failure has nowhere to be reported.
pub fn tell(kind: &str, message: &str) {
    drop(writeln!(io::stderr(), "vmo: {kind}: {message}"));
}

/// Writes to standard output. A reader that has seen enough, as `head` does, is no failure.
pub fn print(contents: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome {
    let mut out = io::BufWriter::new(io::stdout().lock());
    match contents(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error
            .downcast::<vmo::Error>()
            .map_or_else(|error| Failure::io(format!("standard output: {error}")), Failure::from)),
        _ => Ok(()),
    }
}
