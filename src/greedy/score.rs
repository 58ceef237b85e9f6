//! The rules by which a greedy ordering picks its next pivot.

/// What the next pivot has least of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Score {
    /// The external degree, as bounded by Amestoy, Davis and Duff (SIMAX 17, 1996).
    Degree,
    /// The fill that its elimination would make, less what its elements already cover, for its size
    /// (after Rothberg and Eisenstat, SIMAX 19, 1998).
    Fill,
}

impl Score {
    /// For `size` twins of this external degree, whose elimination makes at most `twice_fill` / 2
    /// new edges.
    ///
    /// The degree breaks ties among variables that make little fill. Dividing by the size favours
    /// large sets of twins, which go at the price of one; its root does better than the size itself.
    #[inline(always)]
    pub(super) fn of(self, twice_fill: f32, degree: f32, size: u32) -> f32 {
        match self {
            Self::Degree => degree,
            Self::Fill => (twice_fill.max(0.0) + degree) / (size as f32).sqrt(),
        }
    }
}

/// Twice the pairs among `degree` neighbours that are not within a clique of `joined` of them.
#[inline(always)]
pub(super) fn twice_fill_beside(degree: u32, joined: u32) -> f32 {
    let (degree, joined) = (degree as f32, joined as f32);
    (degree - joined) * (degree + joined - 1.0)
}
