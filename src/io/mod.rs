//! Reading and writing matrices, graphs, permutations, layouts and trees.
//!
//! Readers see through gzip, bzip2, tar, zip and UTF-16, parse in parallel, and refuse what they
//! cannot read for certain, naming the file, the line and the cause. `docs/formats.md` has each
//! format.
//!
//! | contents | read by | written by |
//! |---|---|---|
//! | a matrix, graph or hypergraph | [`read_matrix`], [`MatrixFile::read`] | [`write_matrix`], [`MatrixFile::write_permuted`] |
//! | a mesh | [`MeshFile::read`] | |
//! | a permutation | [`read_permutation`] | [`write_permutation`] |
//! | parts, weights or groups | [`read_integers`] | [`write_integers`] |
//! | right-hand sides or solutions | [`read_vectors`] | [`write_vectors`] |
//! | points | [`read_layout`] | [`write_layout`] |
//! | a separator tree | [`read_tree`] | [`write_tree`] |
//!
//! ```
//! use vmo::io::{Input, MatrixFile, ReadOptions};
//!
//! let text = "%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 1 4\n2 1 -1\n";
//! let file = MatrixFile::read(Input::new("tiny", text.as_bytes()), &ReadOptions::default())?;
//! assert_eq!(file.matrix.row(0), [0, 1]);
//! # Ok::<(), vmo::Error>(())
//! ```

mod archive;
mod arrays;
mod detect;
mod dimacs;
mod edge_list;
mod edges;
mod encoding;
mod entries;
mod faults;
mod fields;
mod format;
mod fortran;
mod harwell_boeing;
mod hmetis;
mod indices;
mod input;
mod integer_lines;
mod konect;
mod limits;
mod matrix_file;
mod matrix_market;
mod mesh;
mod meter;
mod metis;
mod networkx;
mod options;
mod scotch;
mod sections;
mod stream;
mod supplement;
mod table;
mod text;
mod tree;
mod triplets;
mod vector_files;
mod vectors;
mod whole_file;
mod write;
mod zip_file;

pub use detect::read_matrix;
pub use entries::{Field, Symmetry};
pub use format::Format;
pub use indices::{read_integers, read_permutation};
pub use input::Input;
pub use limits::Limits;
pub use matrix_file::MatrixFile;
pub use mesh::MeshFile;
pub use options::{IndexBase, ReadOptions};
pub use tree::{read_tree, write_tree};
pub use vector_files::{read_layout, read_vectors};
pub use vectors::Vectors;
pub use whole_file::StagedFile;
pub use write::{write_integers, write_layout, write_matrix, write_permutation, write_vectors};
