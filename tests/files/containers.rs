//! Compression and archives.

use vmo::io::{Input, read_layout, read_matrix, read_vectors};
use vmo::{ErrorKind, Progress};

use crate::samples::{ARRAY, GRAPH, KONECT, MARKET};
use crate::{bzip2, gzip, read, read_with, serial, zip};

fn archive(members: &[(&str, &str)]) -> Vec<u8> {
    let mut builder = tar::Builder::new(Vec::new());
    for (name, text) in members {
        let mut header = tar::Header::new_gnu();
        header.set_size(text.len() as u64);
        builder.append_data(&mut header, name, text.as_bytes()).unwrap();
    }
    gzip(builder.into_inner().unwrap())
}

#[test]
fn a_suitesparse_archive_gives_its_matrix_sides_and_coordinates() {
    let side = "%%MatrixMarket matrix array real general\n3 1\n1\n2\n3\n";
    let bytes = archive(&[
        ("a_b/a_b_b.mtx", side),
        ("a_b/._a_b.mtx", "\0"),
        ("a_b/a_b_names.txt", "first"),
        ("a_b/a_b.mtx", MARKET),
        ("a_b/a_b_coord.mtx", ARRAY),
    ]);
    assert_eq!(read("a.tar.gz", &bytes), read("", MARKET));
    assert_eq!(read_vectors(Input::new("", &bytes[..]), &serial()).unwrap().cols(), 1);
    assert_eq!(read_layout(Input::new("", &bytes[..]), &serial()).unwrap().len(), 3);
}

#[test]
fn another_archive_must_hold_one_matrix() {
    assert_eq!(read("", archive(&[("notes.txt", ""), ("x.graph", GRAPH)])), read("", GRAPH));
    let message = |members| read("a.tgz", archive(members)).unwrap_err().to_string();
    assert!(message(&[("x.mtx", MARKET), ("y.mtx", MARKET)]).contains("holds 2 matrices"));
    assert!(message(&[("notes.txt", "")]).contains("holds no file"));
    assert!(message(&[("x/x.mtx", "1")]).starts_with("a.tgz: x/x.mtx: line 1: "));
}

#[test]
fn a_zip_archive_is_searched_as_a_tar_archive_is() {
    let [market, graph] = [MARKET, GRAPH].map(str::as_bytes);
    assert_eq!(read("", zip(&[("a/a_b.mtx", graph), ("a/a.mtx", market)])), read("", MARKET));
    assert_eq!(read("", zip(&[("readme.html", b""), ("x.graph", graph)])), read("", GRAPH));
    assert_eq!(read("", zip(&[("any name", &gzip(MARKET))])), read("", MARKET));
    let message = |members: &[(&str, &[u8])]| read("a", zip(members)).unwrap_err().to_string();
    assert!(message(&[("x.mtx", market), ("y.mtx", market)]).contains("holds 2 matrices"));
    let inner = zip(&[("x.mtx", market)]);
    assert!(message(&[("x.zip", &inner)]).contains("an archive within an archive"));
}

#[test]
fn a_konect_archive_gives_its_edges() {
    let bytes = archive(&[("a/README.a", "notes"), ("a/meta.a", "name: a"), ("a/out.a", KONECT)]);
    assert_eq!(read("", bytes), read("", KONECT));
}

#[test]
fn members_may_have_long_names_or_be_compressed() {
    let name = format!("{0}/{0}.mtx", "m".repeat(70));
    assert_eq!(read("", archive(&[("other.mtx", ARRAY), (&name, MARKET)])), read("", MARKET));

    let (mut builder, packed) = (tar::Builder::new(Vec::new()), bzip2(MARKET));
    let (name, size) = (name + ".bz2", packed.len().to_string());
    builder.append_pax_extensions([("path", name.as_bytes()), ("size", size.as_bytes())]).unwrap();
    // A size past 8 GiB leaves 0 in the header, as here.
    let mut header = tar::Header::new_ustar();
    header.set_size(0);
    builder.append_data(&mut header, "stub", &packed[..]).unwrap();
    assert_eq!(read("", builder.into_inner().unwrap()), read("", MARKET));
}

#[test]
fn streams_in_several_pieces_or_layers_are_read_to_the_end() {
    let (start, end) = MARKET.split_at(70);
    for bytes in
        [[gzip(start), gzip(end)].concat(), [bzip2(start), bzip2(end)].concat(), gzip(gzip(MARKET))]
    {
        assert_eq!(read("", bytes), read("", MARKET));
    }
}

#[test]
fn a_download_that_was_cut_short_or_damaged_is_refused() {
    for whole in [gzip(MARKET), bzip2(MARKET), archive(&[("x/x.mtx", MARKET)])] {
        for length in 1..whole.len() {
            assert_eq!(read("a.mtx", &whole[..length]).unwrap_err().kind(), ErrorKind::Format);
        }
        let mut damaged = whole.clone();
        damaged[whole.len() / 2] ^= 4;
        assert_eq!(read("a.mtx", damaged).unwrap_err().kind(), ErrorKind::Format);
    }
}

#[test]
fn what_is_not_text_is_named() {
    assert!(read("", b"PK\x03\x04\0\0").unwrap_err().to_string().contains("zip"));
    assert!(read("", b"\x7fELF\0\0").unwrap_err().to_string().contains("not a text file"));
    let missing = read_matrix("no/such.mtx").unwrap_err();
    assert!(missing.kind() == ErrorKind::Io && missing.to_string().starts_with("no/such.mtx: "));
}

#[test]
fn reading_can_be_cancelled() {
    let mut options = serial();
    options.progress = Some(Progress::new(|_| false));
    assert_eq!(read_with("", MARKET, &options).unwrap_err().kind(), ErrorKind::Cancelled);
}
