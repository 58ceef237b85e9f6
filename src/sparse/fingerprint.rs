//! A test of whether adjacency lists are symmetric, in one pass and without a search.

use crate::runtime::mix;

/// A hash of one listing of an edge, which is the negative of that of its reverse, and 0 for a loop.
/// So the wrapping sum over all listings is 0 if every edge is listed alike at both ends, and
/// otherwise only with a chance of about 2^-64.
#[inline]
pub(crate) fn edge_fingerprint(from: u32, to: u32, cost: Option<u32>) -> u64 {
    let ends = u64::from(from.min(to)) << 32 | u64::from(from.max(to));
    let hash = mix(cost.map_or(ends, |cost| mix(ends) ^ u64::from(cost)));
    hash.wrapping_mul(from.cmp(&to) as i64 as u64)
}
