//! Generated files, to be written or compared with the committed ones.

use std::fs;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

pub struct Output {
    pub path: String,
    pub text: String,
}

/// All paths are relative to the project's root.
pub fn enter_project() -> Result<()> {
    Ok(std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))?)
}

pub fn read(path: &str) -> Result<String> {
    Ok(fs::read_to_string(path).map_err(|error| format!("{path}: {error}"))?)
}

impl Output {
    /// A list to which lines may be added, but in which none may go or change.
    pub fn promises(path: &str, mut lines: Vec<String>) -> Result<Self> {
        lines.sort_unstable();
        let broken = absent(&read(path)?, &lines.join("\n"));
        if !broken.is_empty() {
            return Err(format!("programs rely on these lines of {path}:\n{broken}").into());
        }
        Ok(Self { path: path.into(), text: lines.join("\n") + "\n" })
    }

    fn is_stale(&self) -> bool {
        !read(&self.path).is_ok_and(|text| text == self.text)
    }
}

/// The first lines of `text` that `other` lacks.
fn absent(text: &str, other: &str) -> String {
    let other: std::collections::HashSet<&str> = other.lines().collect();
    let lines = text.lines().filter(|line| !other.contains(line));
    lines.take(40).map(|line| format!("    {line}\n")).collect()
}

/// Leaves a current file untouched, so that nothing is built again for it.
pub fn write(outputs: &[Output]) -> Result<()> {
    for Output { path, text } in outputs.iter().filter(|output| output.is_stale()) {
        fs::write(path, text).map_err(|error| format!("{path}: {error}"))?;
        println!("wrote {path}");
    }
    Ok(())
}

pub fn compare(outputs: &[Output], remedy: &str) -> Result<()> {
    let Some(Output { path, text }) = outputs.iter().find(|it| it.is_stale()) else {
        return Ok(());
    };
    let added = absent(text, &read(path).unwrap_or_default());
    Err(format!("{path} is stale: run `{remedy}`. It would gain\n{added}").into())
}

#[test]
fn a_promise_may_be_added_but_not_changed() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, "f(int)\n").unwrap();
    let promise = |lines: [&str; 2]| {
        Output::promises(file.path().to_str().unwrap(), lines.map(String::from).into())
    };
    assert!(promise(["f(long)", "g()"]).err().unwrap().to_string().contains("f(int)"));
    let grown = [promise(["g()", "f(int)"]).unwrap()];
    assert!(compare(&grown, "").unwrap_err().to_string().contains("g()"));
    write(&grown).unwrap();
    assert_eq!(fs::read_to_string(&file).unwrap(), "f(int)\ng()\n");
}
