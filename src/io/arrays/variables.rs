//! The numeric variables of a file, and which of them is meant. Nothing is chosen at random: where
//! several could be, the file is refused with their names.

use super::array::{Array, DenseArray};
use crate::error::{Error, Result};
use crate::io::faults::{malformed, within};
use crate::io::format::Format;
use crate::io::limits::Limits;
use crate::io::matrix_file::MatrixFile;
use crate::io::options::ReadOptions;
use crate::io::vectors::Vectors;
use crate::runtime::Buffer;

/// The variables that a message names.
const NAMES_SHOWN: usize = 8;

/// Where the SuiteSparse collection keeps its matrix.
const COLLECTION_MATRIX: &str = "Problem.A";

/// Data that goes with a matrix.
#[derive(Clone, Copy, PartialEq)]
pub enum Companion {
    RightHandSides,
    Points,
    List,
}

impl Companion {
    /// The names that it usually has.
    fn names(self) -> &'static [&'static str] {
        match self {
            Self::RightHandSides => &["b", "rhs"],
            Self::Points => &["coord", "coords", "xy", "xyz"],
            Self::List => &["p", "perm", "part"],
        }
    }
}

pub struct Variables {
    pub format: Format,
    /// A field of a structure is named `structure.field`.
    all: Buffer<(String, Array)>,
}

impl Variables {
    pub fn new(format: Format) -> Self {
        Self { format, all: Buffer::new() }
    }

    pub fn add(&mut self, name: String, array: Array) {
        self.all.push((name, array));
    }

    /// The variable that the options name, else the only sparse one, else the only one that is no
    /// vector. A variable `b` beside it that fits gives the right-hand sides.
    pub fn into_matrix(mut self, options: &ReadOptions) -> Result<MatrixFile> {
        let at = match &options.variable {
            Some(wanted) => self.only(|name, _| name == wanted).ok_or_else(|| {
                self.refusal(&format!("there is no numeric variable {wanted:?}"), "")
                    .about("variable")
            })?,
            None => (self.only(|name, _| name == COLLECTION_MATRIX))
                .or_else(|| {
                    self.sole_or_only(
                        |_, array| matches!(array, Array::Sparse(_)),
                        |_, array| !is_vector(array),
                    )
                })
                .ok_or_else(|| {
                    self.refusal("no one variable is the matrix", "; name the variable")
                        .about("variable")
                })?,
        };
        let (name, array) = self.all.remove(at);
        let (format, limits) = (self.format, &options.limits);
        if options.format.is_none()
            && let Array::Dense(dense) = &array
            && dense.may_list_entries()
        {
            let DenseArray { rows, cols, .. } = dense;
            let cause = format!(
                "this {rows} by {cols} array could be a dense matrix or a list of entries; save a \
                 list as a sparse matrix, or, for a dense matrix, name the format"
            );
            return Err(within(&name, malformed(cause).about("format")));
        }
        let file = array.into_file(format, limits).map_err(|error| within(&name, error))?;
        let rows = file.matrix.rows();
        let is_side = |other: &str, array: &Array| {
            split(other) == (split(&name).0, "b")
                && matches!(array, Array::Dense(b) if b.rows == rows)
        };
        let sides = self.only(is_side).map(|at| self.all.remove(at).1.into_vectors(format, limits));
        Ok(MatrixFile { right_hand_sides: sides.transpose()?, variable: Some(name), ..file })
    }

    /// The variable with the usual name, else the only dense one, else the only vector.
    pub fn into_companion(mut self, companion: Companion, limits: &Limits) -> Result<Vectors> {
        let named = |same: fn(&str, &str) -> bool| {
            self.only(|name, _| companion.names().iter().any(|usual| same(split(name).1, usual)))
        };
        // The collection has other dense data too, such as solutions.
        let is_collection = self.only(|name, _| name == COLLECTION_MATRIX).is_some();
        let is_dense = |_: &str, array: &Array| matches!(array, Array::Dense(_));
        let by_shape = || {
            self.only(is_dense)
                .or_else(|| self.sole_or_only(|_, array| is_vector(array), |_, _| false))
        };
        let at = named(str::eq)
            .or_else(|| named(str::eq_ignore_ascii_case))
            .or_else(|| by_shape().filter(|_| !is_collection));
        let usual = companion.names()[0];
        let at =
            at.ok_or_else(|| self.refusal(&format!("no one variable is named {usual}"), ""))?;
        let (name, array) = self.all.remove(at);
        array.into_vectors(self.format, limits).map_err(|error| within(&name, error))
    }

    /// The place of the variable that passes a test, if just one does.
    fn only(&self, test: impl Fn(&str, &Array) -> bool) -> Option<usize> {
        let mut passing =
            self.all.iter().enumerate().filter(|(_, (name, array))| test(name, array));
        passing.next().filter(|_| passing.next().is_none()).map(|(at, _)| at)
    }

    /// The file's variable if it has just one. Otherwise the only one that passes the `first` test, or
    /// if none passes that, the only one that passes the `second`.
    fn sole_or_only(
        &self,
        first: impl Fn(&str, &Array) -> bool,
        second: impl Fn(&str, &Array) -> bool,
    ) -> Option<usize> {
        let passes_first = self.all.iter().any(|(name, array)| first(name, array));
        self.only(|_, _| true)
            .or_else(|| if passes_first { self.only(first) } else { self.only(second) })
    }

    fn refusal(&self, cause: &str, remedy: &str) -> Error {
        if self.all.is_empty() {
            return malformed("the file holds no numeric array of one or two dimensions");
        }
        let described = self.all.iter().take(NAMES_SHOWN).map(|(name, array)| {
            let [rows, cols] = array.sizes();
            format!("{name} ({rows} by {cols})")
        });
        let more = if self.all.len() > NAMES_SHOWN { " and more" } else { "" };
        let held = described.collect::<Buffer<_>>().join(", ");
        malformed(format!("{cause}: the file holds {held}{more}{remedy}"))
    }
}

fn is_vector(array: &Array) -> bool {
    array.sizes().iter().any(|&size| size <= 1)
}

/// The structure that a variable is in, and its own name.
fn split(name: &str) -> (&str, &str) {
    name.rsplit_once('.').unwrap_or(("", name))
}
