//! No command, flag, word or exit code of `interface.txt` goes missing, and none is added unlisted.

use std::collections::{BTreeMap, BTreeSet};

use crate::{ARROW, Folder, is_built, text};

/// The lines under each command, and under `exit`.
fn promised() -> BTreeMap<&'static str, Vec<&'static str>> {
    let (mut all, mut commands) = (BTreeMap::<_, Vec<_>>::new(), "");
    for line in include_str!("interface.txt").lines() {
        if line.starts_with('[') {
            commands = line.trim_matches(['[', ']']);
        } else if !line.is_empty() && !line.starts_with('#') {
            let built = commands.split(' ').filter(|command| is_built(command));
            built.for_each(|command| all.entry(command).or_default().push(line));
        }
    }
    all
}

#[test]
fn each_command_takes_the_listed_flags_and_no_others() {
    let (folder, mut promised) = (Folder::new(), promised());
    promised.remove("exit");
    let help = text(&folder.run("--help", "").stdout);
    let offered = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let mut offered: BTreeSet<_> =
        offered.map_while(|line| line.split_whitespace().next()).collect();
    assert!(offered.remove("help") && offered.iter().eq(promised.keys()), "{offered:?}");
    for flag in ["--version", "-V"] {
        let version = text(&folder.run(flag, "").stdout);
        assert_eq!(version, format!("vmo {}\n", env!("CARGO_PKG_VERSION")));
    }

    // Arguments are checked as far as `--help`.
    let takes = |arguments: String| folder.run(&format!("{arguments} --help"), "").status.success();
    assert!(!takes("order --unknown".into()) && !takes("order --for unknown".into()));
    for (command, lines) in promised {
        let mut listed = BTreeSet::new();
        for line in lines {
            let (spellings, words) = line.split_once(' ').unwrap_or((line, ""));
            for flag in spellings.split(',') {
                listed.insert(flag);
                for word in words.split(' ') {
                    assert!(takes(format!("{command} {flag} {word}")), "{command} {flag} {word}");
                }
            }
        }
        let help = text(&folder.run(&format!("{command} --help"), "").stdout);
        let is_flag = |word: &&str| word.starts_with('-') && word.len() > 1;
        let flags = help.lines().flat_map(|line| line.split_whitespace().take_while(is_flag));
        assert_eq!(flags.map(|flag| flag.trim_end_matches(',')).collect::<BTreeSet<_>>(), listed);
    }
}

#[test]
fn a_limit_on_memory_comes_from_the_flag_or_else_the_environment() {
    let folder = Folder::new();
    for (variable, flag, code, said) in [
        ("", "--memory-limit 300k", 7, "under the limit of 307200"),
        ("300k", "", 7, "under the limit of 307200"),
        ("300k", "--memory-limit 0", 0, ""),
        ("1G", "", 0, ""),
        ("lots", "", 2, "VMO_MEMORY_LIMIT is \"lots\", but must be a size"),
        ("", "--memory-limit lots", 2, "must be a size"),
    ] {
        let mut command = folder.command(format!("order wheel.mtx {flag}").trim_end());
        let output = command.env("VMO_MEMORY_LIMIT", variable).output().unwrap();
        assert!(
            output.status.code() == Some(code) && text(&output.stderr).contains(said),
            "{output:?}"
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn each_exit_code_keeps_its_number_and_is_in_the_manual() {
    let (folder, banner) = (Folder::new(), "%%MatrixMarket matrix coordinate real general");
    folder.write("malformed.mtx", ARROW.replace("3 3 3", "3 0 3"));
    folder.write("singular.mtx", format!("{banner}\n1 1 1\n1 1 0\n"));
    folder.write("vast.mtx", format!("{banner}\n2000000000 9 0\n"));
    for line in &promised()["exit"] {
        let (code, command) = line.split_once(' ').unwrap();
        let output = folder.run_after("ulimit -v 1000000;", command);
        assert!(
            !is_built(command) || output.status.code() == code.parse().ok(),
            "{line}: {output:?}"
        );
        assert!(include_str!("../../docs/command-line.md").contains(&format!("\n| {code} | ")));
    }
}
