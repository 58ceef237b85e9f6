//! A file as people really save it gives the same result as a clean one.

use proptest::prelude::*;
use vmo::io::MatrixFile;

use crate::{bzip2, gzip, read, samples};

pub fn variants(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let lines =
        |change: &dyn Fn(&str) -> String| text.lines().map(change).collect::<String>().into();
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let tabbed = |line: &str| line.split_whitespace().collect::<Vec<_>>().join("\t") + "\n";
    // A Harwell-Boeing file's only comment is its title.
    let at = if text.starts_with(['%', '#']) { text.find('\n').unwrap() + 1 } else { 0 };
    let legacy =
        [&text.as_bytes()[..at], b"% M\xfcller \x93 \x81\n", &text.as_bytes()[at..]].concat();
    vec![
        ("UTF-8 mark", marked.clone().into()),
        ("UTF-16LE", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("UTF-16BE", marked.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("UTF-16 without a mark", text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("UTF-32", marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect()),
        ("CRLF", lines(&|line| format!("{line}\r\n"))),
        ("CRLF twice converted", lines(&|line| format!("{line}\r\r\n"))),
        ("CR", lines(&|line| format!("{line}\r"))),
        ("tabs", lines(&tabbed)),
        ("blank lines", lines(&|line| format!("\n{line}\n \n"))),
        ("indented", lines(&|line| format!("   {line}  \n"))),
        ("trimmed", lines(&|line| format!("{}\n", line.trim()))),
        ("upper case", text.to_uppercase().into()),
        ("lower case", text.to_lowercase().into()),
        ("legacy code page", legacy),
        ("no last newline", text.trim_end().into()),
        ("DOS end mark", format!("{text}\x1a").into()),
        ("gzip", gzip(text)),
        ("bzip2", bzip2(text)),
        (
            "gzip of UTF-16",
            gzip(marked.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()),
        ),
    ]
}

pub fn assert_variants_agree(name: &str, text: &str) {
    let without_comments = |mut file: MatrixFile| {
        file.comments.clear();
        file
    };
    let clean = read(name, text).map(without_comments).unwrap();
    for (way, bytes) in variants(text) {
        match read(name, bytes).map(without_comments) {
            Ok(file) => assert!(file == clean, "{name} saved as {way} reads differently"),
            Err(error) => panic!("saved as {way}: {error}"),
        }
    }
}

#[test]
fn every_sample_survives_every_way_of_saving() {
    for (name, text) in samples::ALL {
        assert_variants_agree(name, text);
        assert_variants_agree("nameless", text);
    }
}

#[test]
fn comments_are_kept_as_plain_text() {
    let text = b"%%MatrixMarket matrix coordinate real general\n% M\xfcller\x1b[2J\n%---\n0 0 0\n";
    assert_eq!(read("", text).unwrap().comments, ["Müller [2J"]);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 4000,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_damaged_file_is_refused_or_gives_a_sound_matrix(
        (name, text) in prop::sample::select(&samples::ALL[..]),
        edits in prop::collection::vec(
            (any::<prop::sample::Index>(), 0..3usize, "[0-9 \n.,;%eDSUZRE()-]{0,2}|9{10,20}"),
            1..4,
        ),
    ) {
        let mut text = text.to_owned();
        for (at, length, new) in edits {
            let at = at.index(text.len());
            text.replace_range(at..text.len().min(at + length), &new);
        }
        match read(name, &text) {
            Ok(MatrixFile { matrix: m, .. }) => {
                prop_assert!(vmo::Matrix::from_csr(m.rows(), m.cols(), m.row_ptr(), m.col_idx())
                    .and_then(|pattern| pattern.with_values(m.values().clone()))
                    .is_ok());
            }
            Err(error) => prop_assert!(error.to_string().starts_with(name)),
        }
    }
}
