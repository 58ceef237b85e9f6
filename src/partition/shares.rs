//! How much each part should weigh, and how much it may.

use crate::error::{Error, ErrorKind, Result};
use crate::options::Options;
use crate::runtime::{Buffer, guarded};
use crate::sparse::{Hypergraph, check_dimension};

/// Keeps a target that is whole on paper, such as 0.1 times 300, from being rounded up by one.
const ROUNDING_GUARD: f64 = 1.0 - 1e-12;

/// The balance that a call asks for.
pub(super) struct Shares {
    pub(super) parts: usize,
    /// The fraction of the total for each part, or nothing when they are equal.
    fractions: Buffer<f64>,
    pub(super) total: u64,
    pub(super) imbalance: f64,
}

impl Shares {
    pub(super) fn equal(total: u64, parts: usize, imbalance: f64) -> Result<Self> {
        check_dimension("parts", parts)?;
        if parts == 0 {
            return Err(Error::refusing("parts", 0, "must be at least 1"));
        }
        let imbalance = check_amount("imbalance", None, imbalance)?;
        Ok(Self { parts, fractions: Buffer::new(), total, imbalance })
    }

    /// In proportion to the items of `shares` that lie `stride` apart, from `first` on.
    pub(super) fn given(
        total: u64,
        shares: &[f64],
        (first, stride): (usize, usize),
        imbalance: f64,
    ) -> Result<Self> {
        let own = || shares.iter().copied().enumerate().skip(first).step_by(stride);
        let mut largest = 0.0f64;
        for (at, share) in own() {
            largest = largest.max(check_amount("shares", Some(at), share)?);
        }
        if largest == 0.0 {
            return Err(Error::argument("shares must hold at least one positive number"));
        }
        let equal = Self::equal(total, own().len(), imbalance)?;
        if own().all(|(_, share)| share == largest) {
            return Ok(equal);
        }
        let sum: f64 = own().map(|(_, share)| share / largest).sum();
        let fractions = own().map(|(_, share)| share / largest / sum);
        guarded(|| Ok(Self { fractions: fractions.collect(), ..equal }))
    }

    pub(super) fn equal_in(
        hypergraph: &Hypergraph,
        parts: usize,
        options: &Options,
    ) -> Result<Self> {
        Self::equal(total_weight(hypergraph), parts, options.imbalance)
    }

    pub(super) fn given_in(
        hypergraph: &Hypergraph,
        shares: &[f64],
        options: &Options,
    ) -> Result<Self> {
        Self::given(total_weight(hypergraph), shares, (0, 1), options.imbalance)
    }

    /// The same shares of another total.
    pub(super) fn of(&self, total: u64) -> Self {
        Self { total, fractions: self.fractions.clone(), ..*self }
    }

    /// Whether the parts are equal, and so many that each vertex gets its own.
    pub(super) fn is_one_each(&self, vertices: usize) -> bool {
        self.fractions.is_empty() && self.parts >= vertices
    }

    pub(super) fn fraction(&self, part: usize) -> f64 {
        self.fractions.get(part).copied().unwrap_or(1.0 / self.parts as f64)
    }

    /// A part's share of the total, rounded up.
    pub(super) fn target(&self, part: usize) -> u64 {
        match self.fractions.get(part) {
            Some(fraction) => (fraction * self.total as f64 * ROUNDING_GUARD).ceil() as u64,
            None => self.total.div_ceil(self.parts as u64),
        }
    }

    pub(super) fn limit(&self, part: usize) -> u64 {
        let target = self.target(part);
        (((1.0 + self.imbalance) * target as f64) as u64).max(target).min(self.total)
    }
}

fn total_weight(hypergraph: &Hypergraph) -> u64 {
    hypergraph.weights.iter().map(|&weight| u64::from(weight)).sum()
}

pub(super) fn check_amount(name: &str, at: Option<usize>, amount: f64) -> Result<f64> {
    if amount.is_finite() && amount >= 0.0 {
        return Ok(amount);
    }
    let kind = if amount.is_finite() { ErrorKind::Argument } else { ErrorKind::NotFinite };
    Err(Error::of_value(kind, name, at, amount, ", but must be finite and at least 0"))
}
