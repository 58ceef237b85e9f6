//! How the program behaves in a shell: streams, exit codes, files and limits.

use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::process::Command;
use std::time::Duration;

use crate::{ARROW, Folder, text};

#[test]
fn each_kind_of_failure_has_its_exit_code() {
    let folder = Folder::new();
    folder.write("bad.mtx", ARROW.replace("3 3 3", "3 0 3"));
    folder.assert_fails("order", 2, "Usage");
    folder.assert_fails("order bad.mtx", 3, "bad.mtx: line 8: the column is 0");
    folder.assert_fails("order missing.mtx", 4, "missing.mtx");
    folder.assert_fails("order arrow.mtx -o missing/a", 4, "missing/a.perm");
    folder.assert_fails(
        "order arrow.mtx --max-entries 6",
        5,
        "of 6, which can be raised (see --max-entries)",
    );
    folder.assert_fails("eval - -", 3, "standard input");
}

#[test]
fn a_name_or_a_number_that_would_mislead_is_wrong_usage() {
    let folder = Folder::new();
    folder.assert_fails("order arrow.mtx -o .", 2, "must end in a name");
    folder.assert_fails("order arrow.mtx -o ./", 2, "must end in a name");
    folder.assert_fails("order arrow.mtx --plot a.pdf", 2, "PNG");
    folder.assert_fails("plot arrow.mtx -o a.SVG", 2, "PNG");
    folder.assert_fails("partition arrow.mtx --shares 1,nan", 2, "finite");
    let output = folder.run("partition arrow.mtx -k 2 --kernighan-lin-passes 1", "");
    assert!(output.status.success() && text(&output.stderr).contains("--preset paper"));
    assert_eq!(folder.json("order arrow.mtx -o /dev/null")["written"][0], "/dev/null");
}

#[test]
fn standard_streams_carry_data_and_keep_the_figures_apart() {
    let output = Folder::new().run("order - -o - --base 1", ARROW);
    let mut indices: Vec<_> = text(&output.stdout).lines().map(String::from).collect();
    indices.sort();
    assert_eq!(indices, ["1", "2", "3", "4"]);
    assert!(text(&output.stderr).contains("10 before, 7 after"));
    assert!(Folder::new().run("order -", ARROW).stderr.is_empty());
}

#[test]
fn a_named_format_settles_an_ambiguous_file() {
    let (folder, ambiguous) = (Folder::new(), "3 5\n1 2\n4 5\n2 3\n");
    assert!(text(&folder.run("info -", ambiguous).stderr).contains("--format"));
    for (flags, size) in
        [("hmetis", "3 by 5"), ("edges", "5 by 5"), ("edges --edge-base 0", "6 by 6")]
    {
        assert!(
            text(&folder.run(&format!("info - --format {flags}"), ambiguous).stdout).contains(size)
        );
    }
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let folder = Folder::new();
    for arguments in [
        "info arrow.mtx --json",
        "order wheel.mtx -q -o -",
        "plot arrow.mtx -q -o -",
        "completions zsh",
        "--help",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = folder.command(arguments).stdout(writer).output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{arguments}: {output:?}");
    }
}

#[test]
fn nothing_is_written_over_an_input_or_by_a_command_that_fails() {
    let folder = Folder::new();
    folder.assert_fails("order arrow.mtx -o ./arrow --write matrix", 2, "would be written over");
    folder.assert_fails("order arrow.mtx --plot x --report x", 2, "would be written over");
    assert_eq!(folder.read("arrow.mtx"), ARROW);
    // The permutation is finished before the matrix turns out to be unwritable.
    folder.write("huge.mtx", "%%MatrixMarket matrix coordinate integer general\n1 1 1\n1 1 1e17");
    folder.write("out.perm", "old");
    let before = folder.names();
    folder.assert_fails("order huge.mtx -o out --write perm,matrix", 4, "exact");
    assert_eq!((folder.read("out.perm"), folder.names()), ("old".into(), before));
}

#[test]
fn a_write_that_fails_half_way_leaves_nothing() {
    let folder = Folder::new();
    let before = folder.names();
    let output = folder.run_after("ulimit -f 8;", "order wheel.mtx -o out");
    assert_eq!((output.status.code(), folder.names()), (Some(4), before), "{output:?}");
}

#[test]
fn an_interrupted_command_leaves_nothing() {
    let folder = Folder::new();
    // Nobody reads this pipe, so the command waits there, with its permutation finished.
    assert!(Command::new("mkfifo").arg(folder.path("out.mtx")).status().unwrap().success());
    let before = folder.names();
    let mut child = folder.command("order arrow.mtx -o out --write perm,matrix").spawn().unwrap();
    let is_staged = |name: &String| {
        !before.contains(name) && fs::metadata(folder.path(name)).is_ok_and(|about| about.len() > 0)
    };
    while !folder.names().iter().any(is_staged) {
        assert_eq!(child.try_wait().unwrap(), None);
        std::thread::sleep(Duration::from_millis(1));
    }
    // SAFETY: the process is this test's own child, and has not been waited for.
    unsafe { libc::kill(child.id() as libc::pid_t, libc::SIGTERM) };
    assert_eq!((child.wait().unwrap().signal(), folder.names()), (Some(libc::SIGTERM), before));
}

#[test]
fn help_has_examples_and_the_manual_has_every_flag() {
    let (folder, manual) = (Folder::new(), include_str!("../../docs/command-line.md"));
    let solve = cfg!(feature = "lu").then_some("solve");
    for command in
        ["order", "partition", "info", "eval", "compare", "layout", "plot", "completions"]
            .into_iter()
            .chain(solve)
    {
        let help = text(&folder.run(&format!("{command} --help"), "").stdout);
        assert!(help.contains(&format!("  vmo {command} ")), "{command} has no example");
        let words = help.split(|c: char| !c.is_ascii_alphabetic() && c != '-');
        for flag in words.filter(|word| word.starts_with("--")) {
            assert!(manual.contains(flag), "the manual lacks {flag}");
        }
    }
    assert!(text(&folder.run("completions bash", "").stdout).contains("--cut-order"));
}
