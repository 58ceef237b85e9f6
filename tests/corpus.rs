//! The benchmarks' matrices: their generators, and their download from a server on loopback.

#![cfg(feature = "io")]

mod common;

use std::collections::BTreeSet;
use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;

use common::corpus::collection::{Entry, Store, checksum, manifest};
use common::corpus::{delaunay::triangulate, families::families};
use common::generators::{Stream, grid};

const PATH_OF_THREE: &str =
    "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 5\n3 2 7\n";

/// Gives each reply to one request, and then stops. Returns its address.
fn serve(replies: Vec<Vec<u8>>) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = format!("http://{}/MM/Group/path.tar.gz", listener.local_addr().unwrap());
    std::thread::spawn(move || {
        for (reply, stream) in replies.iter().zip(listener.incoming().map(Result::unwrap)) {
            BufReader::new(&stream).lines().find(|line| line.as_ref().unwrap().is_empty());
            (&stream).write_all(reply).unwrap();
        }
    });
    address
}

fn reply(status: &str, body: &[u8]) -> Vec<u8> {
    let head =
        format!("HTTP/1.1 {status}\r\nConnection: close\r\nContent-Length: {}\r\n\r\n", body.len());
    [head.as_bytes(), body].concat()
}

/// As the SuiteSparse Matrix Collection packs a matrix.
fn archive(matrix: &str) -> Vec<u8> {
    let mut archive = tar::Builder::new(flate2::write::GzEncoder::new(vec![], Default::default()));
    let mut header = tar::Header::new_ustar();
    header.set_size(matrix.len() as u64);
    archive.append_data(&mut header, "path/path.mtx", matrix.as_bytes()).unwrap();
    archive.into_inner().unwrap().finish().unwrap()
}

#[test]
fn a_download_is_cached_only_when_it_is_whole_and_right() {
    let good = reply("200 OK", &archive(PATH_OF_THREE));
    let address = serve(vec![
        reply("404 Not Found", b""),
        good[..good.len() - 9].to_vec(),
        reply("200 OK", b"<html>Please log in.</html>"),
        reply("200 OK", &archive(&PATH_OF_THREE.replace("3 2 7", "3 1 7"))),
        reply("302 Found\r\nLocation: /moved", b""),
        good,
    ]);
    let (cache, sum) = (tempfile::tempdir().unwrap(), checksum(&grid(&[3])));
    let store = Store { data: None, cache: cache.path().into() };
    let entry = Entry { name: "path", sets: "", address: Some(&address), checksum: &sum };
    for cause in ["404", "curl: (18)", "path.tar.gz", "has the checksum"] {
        let error = store.load(entry).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
        assert_eq!(cache.path().read_dir().unwrap().count(), 0);
    }
    // The server has no reply left for the second.
    assert_eq!([(); 2].map(|()| store.load(entry).unwrap().rows()), [3, 3]);
    assert!(!store.can_supply(Entry { address: None, ..entry }));
}

#[test]
#[ignore = "needs VMO_DATA"]
fn the_manifest_has_the_checksums_of_the_real_matrices() {
    let store = Store { data: Some(common::data("")), ..Store::from_environment() };
    for entry in manifest() {
        store.load(Entry { address: None, ..entry }).unwrap();
    }
}

#[test]
fn every_family_has_members_of_about_its_size_that_repeat() {
    for family in families() {
        let scale = if family.sets == "kinds" { 0.1 } else { 0.005 };
        let [first, again, last] = [0, 0, 2].map(|index| family.member(index, 3, scale));
        assert!(first == again && first.rows() == first.cols(), "{}", family.name);
        assert!((250..8000).contains(&first.rows()), "{}: {}", family.name, first.rows());
        assert!(last.rows() <= first.rows() && last.entries() > 2 * last.rows(), "{}", family.name);
    }
}

#[test]
fn a_delaunay_mesh_is_a_ball_that_holds_every_gabriel_edge() {
    for dimensions in [2, 3] {
        let mut random = Stream(7);
        let mut coordinate = |axis| if axis < dimensions { random.fraction() } else { 0.0 };
        let points: Vec<[f64; 3]> = (0..150).map(|_| [0, 1, 2].map(&mut coordinate)).collect();
        let mut faces = BTreeSet::new();
        for corners in triangulate(&points, dimensions) {
            let face = |mask: usize| {
                BTreeSet::from_iter(
                    (0..=dimensions).filter(|k| mask >> k & 1 == 1).map(|k| corners[k]),
                )
            };
            faces.extend((1..2 << dimensions).map(face));
        }
        let euler: i32 = faces.iter().map(|face| [-1, 1][face.len() % 2]).sum();
        assert_eq!(euler, 1);
        // An edge is Gabriel's if the ball that has it as a diameter holds no other point.
        for (a, b) in (0..points.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let is_outside = |p: &[f64; 3]| {
                (0..3).map(|k| (points[a][k] - p[k]) * (points[b][k] - p[k])).sum::<f64>() >= 0.0
            };
            assert!(!points.iter().all(is_outside) || faces.contains(&[a, b].into()), "{a} {b}");
        }
    }
}
