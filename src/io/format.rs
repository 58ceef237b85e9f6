//! The formats of matrices, and the names that their files have.

use std::fmt;

/// A way of storing a matrix, a graph or a hypergraph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Matrix Market, coordinate or array.
    MatrixMarket,
    /// Harwell-Boeing or Rutherford-Boeing, assembled or elemental.
    HarwellBoeing,
    /// A METIS graph, read as its adjacency matrix with edge weights for values.
    Metis,
    /// An hMETIS hypergraph, read with a row for each net and a column for each vertex.
    Hmetis,
    /// A line `from to [weight]` for each entry of a square matrix.
    EdgeList,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::MatrixMarket => "Matrix Market",
            Self::HarwellBoeing => "Harwell-Boeing",
            Self::Metis => "METIS graph",
            Self::Hmetis => "hMETIS hypergraph",
            Self::EdgeList => "edge list",
        })
    }
}

pub(super) fn without_compression(name: &str) -> &str {
    name.trim_end_matches(".gz").trim_end_matches(".bz2")
}

pub(super) fn format_by_name(name: &str) -> Option<Format> {
    let name = name.to_ascii_lowercase();
    let (_, ending) = without_compression(&name).rsplit_once('.')?;
    match ending.as_bytes() {
        b"mtx" | b"mm" => Some(Format::MatrixMarket),
        b"rb" | b"hb" => Some(Format::HarwellBoeing),
        [b'r' | b'c' | b'p' | b'q' | b'i', b's' | b'u' | b'h' | b'z' | b'r', b'a' | b'e'] => {
            Some(Format::HarwellBoeing)
        }
        b"graph" | b"mgraph" | b"metis" => Some(Format::Metis),
        b"hgr" | b"hmetis" => Some(Format::Hmetis),
        b"edges" | b"edgelist" | b"el" | b"csv" | b"tsv" => Some(Format::EdgeList),
        _ => None,
    }
}
