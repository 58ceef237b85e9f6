//! The methods that compete for a Cholesky ordering, and the record of how each did.

use std::fmt;

use crate::runtime::Buffer;
use crate::symbolic::Cost;

/// A way to order for Cholesky.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Nested dissection, with a greedy order in its leaves and wherever else that fills less.
    Dissection,
    /// Approximate minimum degree.
    MinimumDegree,
    /// Approximate minimum fill.
    MinimumFill,
    /// A breadth-first search in reverse, which suits a band.
    Band,
}

/// `dissection`, `minimum-degree`, `minimum-fill` or `band`.
impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Dissection => "dissection",
            Self::MinimumDegree => "minimum-degree",
            Self::MinimumFill => "minimum-fill",
            Self::Band => "band",
        })
    }
}

/// What one method counted for the whole matrix. With vertex weights, a row counts as that many.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Candidate {
    /// The method.
    pub method: Method,
    /// The entries in L, the diagonal included.
    pub nnz: u64,
    /// The sum of the squared column counts.
    pub flops: f64,
    /// If not, it was stopped once it could no longer win, and these are its counts until then.
    pub is_complete: bool,
}

// Flops are a sum of squares of integers, and so never NaN.
impl Eq for Candidate {}

impl Candidate {
    pub(super) fn new(method: Method, cost: Cost, is_complete: bool) -> Self {
        Self { method, nnz: cost.entries, flops: cost.flops, is_complete }
    }
}

/// Which method won, and the candidates that were counted. By default there was no choice.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Choice {
    pub(crate) method: Option<Method>,
    pub(crate) candidates: Buffer<Candidate>,
}

impl Choice {
    pub(crate) fn unopposed(method: Method) -> Self {
        Self { method: Some(method), candidates: Buffer::new() }
    }
}
