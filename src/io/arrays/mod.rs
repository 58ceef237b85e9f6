//! Files of variables: NumPy's, MATLAB's, Octave's and PETSc's. Each reader lists the numeric
//! variables of its file, and `variables.rs` chooses the one that is wanted.

mod array;
mod matlab;
mod npy;
mod npz;
mod numbers;
mod octave;
mod petsc_binary;
mod petsc_text;
mod recognise;
mod variables;

pub(super) use array::DenseArray;
pub(super) use npz::{is_npz, read_npz};
pub(super) use recognise::{binary_reader, read_text, text_format};
pub(super) use variables::{Companion, Variables};
