//! The `vmo` program, run as a user runs it.
#![cfg(all(feature = "cli", unix))]

mod browser;
mod commands;
mod comparing;
mod conduct;
mod interface;
mod limits;
mod partitions;
mod pictures;
mod promised;
mod wheel;

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};

use serde_json::Value;

const PROGRAM: &str = env!("CARGO_BIN_EXE_vmo");

/// An arrow whose first row touches all others. It fills completely unless that row goes last.
const ARROW: &str = "%%MatrixMarket matrix coordinate real symmetric\n4 4 7\n\
                     1 1 9\n2 1 0.1\n3 1 0.2\n4 1 0.3\n2 2 2\n3 3 3\n4 4 4\n";

/// Its diagonal is empty, and A (1, 2, 3) = (4, 9, 9).
const UNSYMMETRIC: &str =
    "%%MatrixMarket matrix coordinate real general\n3 3 4\n1 2 2\n2 3 3\n3 1 1\n3 2 4\n";

const OBLONG: &str =
    "%%MatrixMarket matrix coordinate pattern general\n2 4 4\n1 1\n1 3\n2 2\n2 4\n";

/// An empty folder to run in, but for the bundled matrix and the three above.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write("wheel.mtx", include_str!("../../data/wheel.mtx"));
        folder.write("wheel_coord.mtx", include_str!("../../data/wheel_coord.mtx"));
        folder.write("arrow.mtx", ARROW);
        folder.write("unsymmetric.mtx", UNSYMMETRIC);
        folder.write("oblong.mtx", OBLONG);
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The files that are there, in sorted order.
    fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(&self.0).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    fn numbers(&self, name: &str) -> Vec<usize> {
        self.read(name).lines().map(|line| line.parse().unwrap()).collect()
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(PROGRAM);
        command.args(arguments.split_whitespace()).current_dir(&self.0);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn run(&self, arguments: &str, input: &str) -> Output {
        let mut child = self.command(arguments).spawn().unwrap();
        // A command that fails early does not read its input.
        drop(child.stdin.take().unwrap().write_all(input.as_bytes()));
        child.wait_with_output().unwrap()
    }

    /// Runs the program at the end of a line of shell that begins with `prelude`.
    fn run_after(&self, prelude: &str, arguments: &str) -> Output {
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!("{prelude} exec \"$0\" {arguments}"), PROGRAM]);
        shell.current_dir(&self.0).env("RUST_BACKTRACE", "0").output().unwrap()
    }

    /// The figures of a command that succeeds.
    #[track_caller]
    fn json(&self, arguments: &str) -> Value {
        let output = self.run(&format!("{arguments} --json"), "");
        assert!(output.status.success(), "{arguments}: {}", text(&output.stderr));
        serde_json::from_slice(&output.stdout).unwrap()
    }

    #[track_caller]
    fn assert_fails(&self, arguments: &str, code: i32, message: &str) {
        let output = self.run(arguments, "");
        let said = text(&output.stderr);
        assert_eq!(output.status.code(), Some(code), "{arguments}: {said}");
        assert!(said.contains(message) && output.stdout.is_empty(), "{arguments}: {said}");
    }
}

/// Whether this build has the command that a line starts with.
fn is_built(line: &str) -> bool {
    cfg!(feature = "lu") || !line.starts_with("solve")
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into()
}

/// Holds `found` to each field of `expected`.
#[track_caller]
fn assert_has(found: &Value, expected: Value) {
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(&found[key], value, "{key}");
    }
}
