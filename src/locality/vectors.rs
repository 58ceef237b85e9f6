//! Moving vectors into a permutation's order and back.

use crate::error::{Result, check_length};
use crate::runtime::{Buffer, guarded};
use crate::sparse::Permutation;

impl Permutation {
    /// The vector in the new order: item `k` is `old[perm[k]]`. Apply the column permutation to the
    /// x of y = Ax, and the row permutation to the b of Ax = b.
    ///
    /// # Errors
    /// If the vector's length is not the permutation's.
    pub fn apply<T: Copy>(&self, old: &[T]) -> Result<Vec<T>> {
        guarded(|| Ok(Buffer::from_iter(gathered(old, self.new_to_old())?).into_vec()))
    }

    /// The vector back in the old order, which undoes [`apply`](Self::apply).
    ///
    /// # Errors
    /// If the vector's length is not the permutation's.
    pub fn apply_inverse<T: Copy>(&self, new: &[T]) -> Result<Vec<T>> {
        guarded(|| Ok(Buffer::from_iter(gathered(new, self.old_to_new())?).into_vec()))
    }

    /// [`apply`](Self::apply), without allocating.
    ///
    /// # Errors
    /// If either length is not the permutation's. `new` is then left as it was.
    pub fn apply_into<T: Copy>(&self, old: &[T], new: &mut [T]) -> Result<()> {
        fill(new, gathered(old, self.new_to_old())?)
    }

    /// [`apply_inverse`](Self::apply_inverse), without allocating.
    ///
    /// # Errors
    /// If either length is not the permutation's. `old` is then left as it was.
    pub fn apply_inverse_into<T: Copy>(&self, new: &[T], old: &mut [T]) -> Result<()> {
        fill(old, gathered(new, self.old_to_new())?)
    }
}

fn gathered<T: Copy>(vector: &[T], places: &[u32]) -> Result<impl ExactSizeIterator<Item = T>> {
    check_length("the vector", vector.len(), places.len(), "in the permutation")?;
    Ok(places.iter().map(|&place| vector[place as usize]))
}

fn fill<T>(output: &mut [T], items: impl ExactSizeIterator<Item = T>) -> Result<()> {
    check_length("the output", output.len(), items.len(), "in the permutation")?;
    output.iter_mut().zip(items).for_each(|(slot, item)| *slot = item);
    Ok(())
}
