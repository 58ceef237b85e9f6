//! What a caller can say about a file.

use super::format::Format;
use super::limits::Limits;
use crate::runtime::Progress;

/// How to read a file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format of a matrix file. `None` tells it from the content and the name.
    pub format: Option<Format>,
    /// Where an edge list's numbering starts. `None` is 0 if there is a vertex 0, else 1.
    pub edge_base: Option<IndexBase>,
    /// The variable that is the matrix, in a file that holds several. A field of a structure is
    /// named as in `Problem.A`.
    pub variable: Option<String>,
    /// What is refused as too large.
    pub limits: Limits,
    /// The most threads to use, as in [`Options::threads`](crate::Options::threads).
    pub threads: usize,
    /// Hears how much of a file has been read, and can cancel.
    pub progress: Option<Progress>,
}

/// The number that a file gives to the first row, column or vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IndexBase {
    /// As in C and METIS's output.
    Zero,
    /// As in Fortran and MATLAB.
    One,
}

impl IndexBase {
    pub(super) fn first(self) -> u32 {
        (self == Self::One).into()
    }
}
