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
    /// A line `from to [weight]` for each entry, in a plain table or as KONECT and NetworkX write it.
    EdgeList,
    /// A plain table with a line for each row of the matrix.
    Dense,
    /// A graph, or sets or clauses as rows, from the DIMACS or the PACE challenges.
    Dimacs,
    /// A Scotch source graph.
    Scotch,
    /// NumPy's `.npy` and `.npz`, and SciPy's sparse `.npz`.
    Numpy,
    /// A MATLAB Level 5 file, as `save -v7` writes it.
    Matlab,
    /// Octave's text format.
    Octave,
    /// What PETSc's binary and text viewers write.
    Petsc,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::MatrixMarket => "Matrix Market",
            Self::HarwellBoeing => "Harwell-Boeing",
            Self::Metis => "METIS graph",
            Self::Hmetis => "hMETIS hypergraph",
            Self::EdgeList => "edge list",
            Self::Dense => "dense table",
            Self::Dimacs => "DIMACS or PACE",
            Self::Scotch => "Scotch graph",
            Self::Numpy => "NumPy",
            Self::Matlab => "MATLAB",
            Self::Octave => "Octave",
            Self::Petsc => "PETSc",
        })
    }
}

pub(super) fn without_compression(name: &str) -> &str {
    name.trim_end_matches(".gz").trim_end_matches(".bz2")
}

fn has_ending(name: &str, endings: &[&str]) -> bool {
    let ending = without_compression(name).rsplit_once('.').map_or("", |(_, ending)| ending);
    endings.iter().any(|known| ending.eq_ignore_ascii_case(known))
}

/// Whether a member of an archive may be a matrix. KONECT's are named `out.NAME`.
pub(super) fn is_matrix_name(name: &str) -> bool {
    format_by_name(name).is_some()
        || has_ending(name, &["npz", "npy", "mat", "grf", "gr", "col", "clq", "stp", "cnf"])
        || name.rsplit('/').next().is_some_and(|own| own.starts_with("out."))
}

/// Whether the name promises edges, and not just a table.
pub(super) fn is_edge_list_name(name: &str) -> bool {
    has_ending(name, &["edges", "edgelist", "el"])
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
