//! What some columns of a Cholesky factor cost, and the one figure by which orders are compared.

use std::ops::AddAssign;

/// The exact counts of some columns of L.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Cost {
    /// The entries, with the diagonal.
    pub(crate) entries: u64,
    /// The sum of the squared column counts.
    pub(crate) flops: f64,
    /// The flops on the heaviest path from a leaf of the elimination tree to a root.
    pub(crate) path: f64,
}

impl Cost {
    /// The columns of `size` twins that have `degree` other rows below them. `below` is the
    /// heaviest path among their children.
    #[inline]
    pub(crate) fn of_supernode(size: u32, degree: u32, below: f64) -> Self {
        let entries = u64::from(size) * (2 * u64::from(degree) + u64::from(size) + 1) / 2;
        let (s, d) = (f64::from(size), f64::from(degree));
        let flops = s * d * (d + s + 1.0) + s * (s + 1.0) * (2.0 * s + 1.0) / 6.0;
        Self { entries, flops, path: below + flops }
    }

    /// Lower is better: entries * flops^(1/4) * (path + flops/4)^(1/32). So one per cent of the entries
    /// is worth four of the flops, and no critical path, however short, more than five of the entries.
    /// It only rises as columns are added, and square roots are the same on every processor.
    pub(crate) fn merit(&self) -> f64 {
        let parallel_time = self.path + self.flops / 4.0;
        self.entries as f64 * (self.flops * parallel_time.sqrt().sqrt().sqrt()).sqrt().sqrt()
    }
}

/// Adds columns whose path already counts all that lies below them.
impl AddAssign for Cost {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        self.entries += other.entries;
        self.flops += other.flops;
        self.path = self.path.max(other.path);
    }
}
