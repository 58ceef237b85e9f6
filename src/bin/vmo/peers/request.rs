//! Which peer to run, and where to find it.

use std::ffi::OsStr;
use std::path::PathBuf;

use vmo::Matrix;

use super::calls::{self, Timed};
use super::library::Library;

struct Peer {
    name: &'static str,
    /// The stem of its library's name, and the versions in the names that it is installed under.
    stem: &'static str,
    versions: &'static [&'static str],
    order: fn(&Library, &Matrix<'_>) -> Timed,
}

static PEERS: [Peer; 3] = [
    Peer { name: "METIS", stem: "metis", versions: &["5"], order: calls::metis },
    Peer { name: "AMD", stem: "amd", versions: &["3", "2"], order: calls::amd },
    Peer {
        name: "Scotch",
        stem: "scotch",
        versions: &["7.0", "7", "6.1", "6", "0"],
        order: calls::scotch,
    },
];

#[derive(Clone)]
pub struct PeerRequest {
    peer: &'static Peer,
    library: Option<PathBuf>,
}

impl PeerRequest {
    pub fn all() -> Vec<Self> {
        PEERS.iter().map(|peer| Self { peer, library: None }).collect()
    }

    /// `NAME` or `NAME=LIBRARY`.
    pub fn parse(text: &str) -> Result<Self, &'static str> {
        let (name, library) =
            text.split_once('=').map_or((text, None), |(name, path)| (name, Some(path.into())));
        let peer = PEERS.iter().find(|peer| peer.stem.eq_ignore_ascii_case(name));
        Ok(Self {
            peer: peer.ok_or("it must be metis, amd or scotch, or one of them and =LIBRARY")?,
            library,
        })
    }

    pub fn name(&self) -> &'static str {
        self.peer.name
    }

    /// Loads the library, and gives what orders a graph with it.
    pub fn load(&self) -> Result<impl Fn(&Matrix<'_>) -> Timed + use<>, String> {
        let peer = self.peer;
        if peer.stem == "scotch" {
            // Some builds leave Scotch's error routines to a library that they do not link.
            find("scotcherr", peer.versions);
        }
        let library = match &self.library {
            Some(path) => Library::open(path.as_os_str())?,
            None => find(peer.stem, peer.versions).ok_or("it is not installed")?,
        };
        Ok(move |graph: &Matrix<'_>| (peer.order)(&library, graph))
    }
}

/// The library under its plain name, else under one with a version, as it is without its headers.
fn find(stem: &str, versions: &[&str]) -> Option<Library> {
    let with_version =
        |version| [format!("lib{stem}.so.{version}"), format!("lib{stem}-{version}.so")];
    let plain = libloading::library_filename(stem);
    Library::open(&plain).ok().or_else(|| {
        versions
            .iter()
            .flat_map(with_version)
            .find_map(|name| Library::open(OsStr::new(&name)).ok())
    })
}
