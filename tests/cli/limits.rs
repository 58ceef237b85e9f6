//! Hostile files are refused within a gigabyte, and no shortage of memory kills the program.
#![cfg(target_os = "linux")]

use std::io::Read;

use crate::{Folder, is_built, text};

const GIGABYTE: &str = "ulimit -v 1000000; export VMO_NUM_THREADS=2;";
const BANNER: &str = "%%MatrixMarket matrix coordinate pattern general\n";
const ARRAY_BANNER: &str = "%%MatrixMarket matrix array real general\n";

const MATRIX_READERS: [&str; 8] = [
    "order FILE",
    "partition FILE --parts 2",
    "solve FILE",
    "info FILE",
    "eval FILE FILE",
    "compare FILE",
    "layout FILE",
    "plot FILE -o out.png",
];

const COMPANION_READERS: [&str; 10] = [
    "order arrow.mtx --coords FILE",
    "order arrow.mtx --weights FILE",
    "order arrow.mtx --groups FILE",
    "order arrow.mtx --matching FILE",
    "partition arrow.mtx --parts 2 --weights FILE",
    "solve arrow.mtx FILE",
    "eval arrow.mtx FILE",
    "eval arrow.mtx FILE --partition",
    "compare arrow.mtx FILE",
    "plot arrow.mtx -o out.png --perm FILE",
];

#[track_caller]
fn assert_refused(
    folder: &Folder,
    readers: &[&str],
    feed: &str,
    file: &str,
    code: i32,
    cause: &str,
) {
    let before = folder.names();
    for reader in readers.iter().filter(|reader| is_built(reader)) {
        let output = folder.run_after(&format!("{GIGABYTE} {feed}"), &reader.replace("FILE", file));
        let said = text(&output.stderr);
        assert!(
            output.status.code() == Some(code) && said.contains(cause),
            "{reader}, {file}: {said}"
        );
    }
    assert_eq!(folder.names(), before);
}

#[test]
fn every_command_refuses_a_header_that_claims_too_much() {
    let (folder, huge, most) = (Folder::new(), 1_000_000_000_000u64, 2_147_483_646u64);
    // Each of these is one short of a limit, and the file does not live up to it.
    let (entries, edges) = (19_999_999_999u64, 9_999_999_999u64);
    let boeing = |sizes| format!("t\n1 1 1 1\nrua {sizes}\n(1I1) (1I1) (1F5.1)\n1\n");
    let past_rows = "limit of 2147483646";
    for (name, contents, code, cause) in [
        ("a.mtx", format!("{BANNER}9 9 {huge}\n"), 5, "--max-entries"),
        ("a.mtx", format!("{BANNER}{huge} 9 0\n"), 5, past_rows),
        ("a.mtx", format!("{BANNER}{most} {most} 0\n"), 5, "--max-empty"),
        ("a.mtx", format!("{BANNER}{most} {most} {entries}\n1 1\n"), 3, "ends after 1 of"),
        ("a.mtx", format!("{ARRAY_BANNER}1000000 1000000\n"), 5, "--max-entries"),
        ("a.mtx", format!("{ARRAY_BANNER}141421 141421\n1\n"), 3, "ends after 1 of"),
        ("a.rb", boeing(format!("9 9 {huge}")), 5, "--max-entries"),
        ("a.rb", boeing(format!("{huge} 9 0")), 5, past_rows),
        ("a.rb", boeing(format!("{most} {most} 0")), 5, "--max-empty"),
        ("a.rb", boeing(format!("{most} {most} {entries}")), 3, "ends after 1 of"),
        ("a.graph", format!("9 {huge}\n"), 5, "--max-entries"),
        ("a.graph", format!("{huge} 0\n"), 5, past_rows),
        ("a.graph", format!("{most} 0\n"), 5, "--max-empty"),
        ("a.graph", format!("{most} {edges}\n2\n1\n"), 3, "lists 2 neighbours"),
        ("a.hgr", format!("{huge} 9\n"), 5, "--max-entries"),
        ("a.hgr", format!("{most} {most}\n1\n"), 3, "ends after 1 of"),
        ("a.hgr", format!("0 {most}\n"), 5, "--max-empty"),
        ("a.edges", format!("1 {huge}\n"), 5, past_rows),
        ("a.edges", format!("1 {most}\n"), 5, "--max-empty"),
        ("nameless", format!("{huge} {huge}\n"), 5, "--max-entries"),
    ] {
        folder.write(name, contents);
        assert_refused(&folder, &MATRIX_READERS, "", name, code, cause);
    }
    for (sizes, code, cause) in [(huge, 5, "--max-entries"), (most, 3, "declared")] {
        folder.write("list", format!("{ARRAY_BANNER}{sizes} 1\n1\n"));
        assert_refused(&folder, &COMPANION_READERS, "", "list", code, cause);
    }
    folder.write("a.mtx", format!("{BANNER}{most} {most} 0\n"));
    let raised = format!("a.mtx --max-empty {most}");
    assert_refused(&folder, &MATRIX_READERS[..4], "", &raised, 7, "out of memory");
}

#[test]
fn every_command_refuses_an_endless_line() {
    let (folder, feed) = (Folder::new(), "tr '\\0' 1 < /dev/zero |");
    for readers in [&MATRIX_READERS[..], &COMPANION_READERS] {
        assert_refused(&folder, readers, feed, "-", 5, "--max-line-bytes");
        assert_refused(&folder, readers, "", "/dev/zero", 3, "not a text file");
    }
}

fn drained(mut stream: impl Read) -> Vec<u8> {
    let mut bytes = Vec::new();
    stream.read_to_end(&mut bytes).unwrap();
    bytes
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    drained(flate2::read::GzEncoder::new(bytes, flate2::Compression::best()))
}

fn bzip2(bytes: &[u8]) -> Vec<u8> {
    drained(bzip2::read::BzEncoder::new(bytes, bzip2::Compression::best()))
}

/// `head` and then four gigabytes of `line`.
fn bomb(pack: fn(&[u8]) -> Vec<u8>, head: &[u8], line: &str) -> Vec<u8> {
    [pack(head), pack(line.repeat((1 << 20) / line.len()).as_bytes()).repeat(4000)].concat()
}

#[test]
fn every_command_refuses_a_compression_bomb() {
    let (folder, head) = (Folder::new(), format!("{BANNER}9 9 9000000000\n"));
    let member = |name: &str, start: &str| {
        let mut header = tar::Header::new_gnu();
        header.set_path(name).unwrap();
        header.set_size(1 << 40);
        header.set_cksum();
        [header.as_bytes(), start.as_bytes()].concat()
    };
    // Wide lines keep most of these quick; the last of each kind has the most numbers to hold.
    let (wide, entry) = (format!("{:1023}\n", 1), format!("{:1021} 1\n", 1));
    for (readers, bytes) in [
        (&MATRIX_READERS[..], bomb(gzip, head.as_bytes(), &entry)),
        (&MATRIX_READERS[..2], bomb(bzip2, head.as_bytes(), &entry)),
        (&MATRIX_READERS[..], bomb(gzip, &member("a/a.mtx", &head), &entry)),
        (&MATRIX_READERS[..1], gzip(&bomb(gzip, b"", &entry))),
        (&MATRIX_READERS[..1], bomb(gzip, head.as_bytes(), "1 1\n")),
        (&COMPANION_READERS[..], bomb(gzip, b"", &wide)),
        (&COMPANION_READERS[..2], bomb(bzip2, b"", &wide)),
        (&COMPANION_READERS[..], bomb(gzip, &member("notes.txt", ""), &wide)),
        (&COMPANION_READERS[..2], bomb(gzip, b"", "1\n")),
    ] {
        folder.write("bomb", bytes);
        assert_refused(&folder, readers, "", "bomb", 5, "--max-expansion");
    }
}

#[test]
fn a_list_that_fits_its_matrix_may_compress_without_bound() {
    let (folder, rows) = (Folder::new(), 1 << 20);
    let ones = bzip2(format!("{:63}\n", 1).repeat(1 << 10).as_bytes());
    folder.write(
        "ones.bz2",
        [bzip2(b"1\n".repeat(rows - 600 * 1024).as_slice()), ones.repeat(600)].concat(),
    );
    folder.write("a.mtx", format!("{BANNER}{rows} {rows} 0\n"));
    // The list is read before the output turns out to have no folder.
    let arguments = "--weights ones.bz2 -o missing/out";
    folder.assert_fails(&format!("order a.mtx {arguments}"), 4, "no such folder");
    folder.assert_fails(&format!("order arrow.mtx {arguments}"), 5, "--max-expansion");
}

/// Raises the limit on address space, from the least under which the program loads, until the
/// command succeeds.
#[test]
fn every_command_ends_tidily_under_any_limit_on_memory() {
    let folder = Folder::new();
    folder.write("same", (0..5082).map(|index| format!("{index}\n")).collect::<String>());
    folder.write("wheel.bz2", bzip2(folder.read("wheel.mtx").as_bytes()));
    let under =
        |kib: u32, arguments: &str| folder.run_after(&format!("ulimit -v {kib};"), arguments);
    let least =
        (4000..).step_by(200).find(|&kib| under(kib, "--version").status.success()).unwrap();
    for command in [
        "order wheel.mtx -o out --write perm,iperm,tree,matrix --plot out.png --report out.html",
        "partition wheel.mtx --parts 2 --preset fast -o out.bz2",
        "solve wheel.mtx -o out.gz",
        "info wheel.bz2",
        "eval wheel.mtx same",
        "compare wheel.mtx same --presets fast --no-peers --report out.html",
        "layout wheel.mtx -o out",
        "plot wheel.mtx --panels before --size 2000 -o out.png",
        "completions zsh",
    ] {
        let (before, mut kib) = (folder.names(), least);
        while is_built(command) {
            let output = under(kib, command);
            if output.status.success() {
                break;
            }
            let said = text(&output.stderr);
            let is_clear = output.status.code() == Some(7) && said.contains("out of memory");
            assert!(is_clear && kib < 1_000_000, "{command}, {kib} KiB: {}, {said}", output.status);
            assert_eq!(folder.names(), before, "{command}, {kib} KiB");
            kib += 200 + (kib - least) / 6;
        }
    }
}
