//! Reading and writing matrices, graphs, permutations, layouts and trees.
//!
//! Readers see through gzip, bzip2, tar and UTF-16, parse in parallel, and refuse what they cannot
//! read for certain, naming the file, the line and the cause. `docs/formats.md` has each format.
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
mod columns;
mod detect;
mod edge_list;
mod encoding;
mod fields;
mod fortran;
mod harwell_boeing;
mod hmetis;
mod indices;
mod input;
mod integer_lines;
mod limits;
mod matrix_file;
mod matrix_market;
mod metis;
mod text;
mod triplets;
mod vectors;
mod whole_file;
mod write;

pub use indices::{IndexBase, read_integers, read_permutation};
pub use input::{Input, ReadOptions};
pub use limits::Limits;
pub use matrix_file::{Field, Format, MatrixFile, Symmetry, read_matrix};
pub use vectors::{Vectors, read_coordinates, read_vectors};
pub use whole_file::StagedFile;
pub use write::{write_indices, write_layout, write_matrix, write_tree, write_vectors};
