//! What a file says of its entries: their kind of number and their symmetry.

use std::fmt;

use crate::runtime::Buffer;
use crate::sparse::Values;

/// The kind of number that a file stores.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Field {
    /// None: positions only.
    Pattern,
    /// Whole numbers, which are held in double precision.
    Integer,
    /// Real numbers.
    Real,
    /// Complex numbers.
    Complex,
}

/// How entry (j, i) follows from entry (i, j).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Symmetry {
    /// It does not.
    General,
    /// It is the same.
    Symmetric,
    /// It is the negative.
    SkewSymmetric,
    /// It is the conjugate.
    Hermitian,
}

impl Symmetry {
    /// Where a dense column starts, when only what symmetry does not imply is stored.
    pub(super) fn first_stored_row(self, col: usize) -> usize {
        match self {
            Self::General => 0,
            Self::Symmetric | Self::Hermitian => col,
            Self::SkewSymmetric => col + 1,
        }
    }

    /// The factors on the real and imaginary parts of a mirrored entry.
    pub(super) fn mirror(self) -> Option<[f64; 2]> {
        match self {
            Self::General => None,
            Self::Symmetric => Some([1.0, 1.0]),
            Self::SkewSymmetric => Some([-1.0, -1.0]),
            Self::Hermitian => Some([1.0, -1.0]),
        }
    }
}

impl Field {
    /// The numbers in one value.
    pub(super) fn width(self) -> usize {
        match self {
            Self::Pattern => 0,
            Self::Integer | Self::Real => 1,
            Self::Complex => 2,
        }
    }

    pub(super) fn values(self, mut numbers: Buffer<f64>) -> Values<'static> {
        numbers.shrink_to_fit();
        match self {
            Self::Pattern => Values::Pattern,
            Self::Integer | Self::Real => Values::Real(numbers.into()),
            Self::Complex => Values::Complex(bytemuck::cast_vec(numbers.into_vec()).into()),
        }
    }
}

/// The numbers of each value in turn, and how many make one.
pub(super) fn numbers<'v>(values: &'v Values<'_>) -> (&'v [f64], usize) {
    match values {
        Values::Pattern => (&[], 0),
        Values::Real(values) => (values, 1),
        Values::Complex(values) => (bytemuck::cast_slice(values), 2),
    }
}

/// The word in a Matrix Market banner.
impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Pattern => "pattern",
            Self::Integer => "integer",
            Self::Real => "real",
            Self::Complex => "complex",
        })
    }
}

/// The word in a Matrix Market banner.
impl fmt::Display for Symmetry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::General => "general",
            Self::Symmetric => "symmetric",
            Self::SkewSymmetric => "skew-symmetric",
            Self::Hermitian => "hermitian",
        })
    }
}
