//! A permutation and its inverse, each under a name that says its direction.

use super::{Index, NONE, check_dimension, places_in, read_indices};
use crate::error::{Error, ErrorKind, Result};
use crate::runtime::{Buffer, buffer, guarded, par};

/// A reordering of `0..len`, held in both directions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Permutation {
    new_to_old: Buffer<u32>,
    old_to_new: Buffer<u32>,
}

impl Permutation {
    /// The permutation that moves nothing.
    pub fn identity(len: usize) -> Result<Self> {
        guarded(|| {
            check_dimension("items", len)?;
            Ok(Self::from_order((0..len as u32).collect()))
        })
    }

    /// The permutation that puts item `perm[k]` in place `k`, counted from 0.
    pub fn from_new_to_old<I: Index>(perm: &[I]) -> Result<Self> {
        Self::read("perm", perm, 0)
    }

    /// The permutation that puts item `k` in place `inverse[k]`, counted from 0.
    pub fn from_old_to_new<I: Index>(inverse: &[I]) -> Result<Self> {
        Ok(Self::read("inverse", inverse, 0)?.inverse())
    }

    /// Checks a caller's new-to-old array, which messages call `name`.
    pub(crate) fn read<I: Index>(name: &str, perm: &[I], base: i64) -> Result<Self> {
        guarded(|| {
            check_dimension("items", perm.len())?;
            let new_to_old = Buffer::from(read_indices(name, perm, base, perm.len())?);
            let mut old_to_new = buffer![NONE; perm.len()];
            for (new, &old) in new_to_old.iter().enumerate() {
                let first = std::mem::replace(&mut old_to_new[old as usize], new as u32);
                if first != NONE {
                    let rest = format!(", and so is {name}[{first}]");
                    return Err(Error::of_value(
                        ErrorKind::Index,
                        name,
                        Some(new),
                        perm[new],
                        rest,
                    ));
                }
            }
            Ok(Self { new_to_old, old_to_new })
        })
    }

    /// From the library's own list of items in their new order.
    ///
    /// # Panics
    /// If it is no permutation, so that a fault here never reaches a solver.
    pub(crate) fn from_order(new_to_old: Buffer<u32>) -> Self {
        let mut old_to_new = places_in(&new_to_old, new_to_old.len());
        let gaps =
            par::map_chunks(&mut old_to_new, par::ITEMS_PER_TASK, |_, it| it.contains(&NONE));
        assert!(!gaps.contains(&true), "an ordering left out an item");
        Self { new_to_old, old_to_new }
    }

    /// A clone, made by the call's threads.
    pub(crate) fn copied(&self) -> Self {
        let copy = |items: &[u32]| par::convert(items, |item| item);
        Self { new_to_old: copy(&self.new_to_old), old_to_new: copy(&self.old_to_new) }
    }

    /// The number of items.
    pub fn len(&self) -> usize {
        self.new_to_old.len()
    }

    /// Whether there are no items.
    pub fn is_empty(&self) -> bool {
        self.new_to_old.is_empty()
    }

    /// `perm[new] = old`: what CHOLMOD takes, and METIS's `perm`.
    pub fn new_to_old(&self) -> &[u32] {
        &self.new_to_old
    }

    /// `inverse[old] = new`: what SuperLU and MUMPS take, and METIS's `iperm`.
    pub fn old_to_new(&self) -> &[u32] {
        &self.old_to_new
    }

    /// The permutation that undoes this one.
    pub fn inverse(self) -> Self {
        Self { new_to_old: self.old_to_new, old_to_new: self.new_to_old }
    }
}
