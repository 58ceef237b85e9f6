//! From C's sizes and pointers to checked values, slices and outputs.

use std::fmt::Display;

use super::status::{VMO_OK, guard_with_warning, vmo_status};
use super::widths::{hinted, span};
use crate::runtime::{Buffer, Cow};
use crate::sparse::{NONE, read_amounts, read_indices};
use crate::{Error, ErrorKind, Index, MAX_DIMENSION, Matrix, Permutation, Result};

/// `int32_t` or `int64_t`.
pub(super) trait CIndex: Index + Into<i64> + From<i32> + TryFrom<i64> {
    /// The pointers of no lists, which a caller may give as NULL.
    const NO_LISTS: &[Self];
}

impl CIndex for i32 {
    const NO_LISTS: &[Self] = &[0];
}

impl CIndex for i64 {
    const NO_LISTS: &[Self] = &[0];
}

/// A count that cannot be negative.
pub(super) fn count<T: TryFrom<i64>>(name: &str, value: impl Into<i64>) -> Result<T> {
    let value = value.into();
    let fault = if value < 0 { "must not be negative" } else { "must be smaller" };
    T::try_from(value).map_err(|_| Error::refusing(name, value, fault))
}

/// A number of rows, columns, vertices or nets.
pub(super) fn dimension(name: &str, value: impl Into<i64>) -> Result<usize> {
    let size = count(name, value)?;
    if size <= MAX_DIMENSION {
        return Ok(size);
    }
    let rest = format!(", more than the limit of {MAX_DIMENSION}");
    Err(Error::of_value(ErrorKind::TooLarge, name, None, size, rest))
}

/// The choice that a constant stands for. Constants count from 0.
pub(super) fn choice<T: Copy>(name: &str, code: i32, choices: &[(i32, T)]) -> Result<T> {
    let chosen = choices.iter().find(|choice| choice.0 == code).map(|choice| choice.1);
    chosen.ok_or_else(|| outside(name, code, choices.len() - 1))
}

pub(super) fn outside(name: &str, value: impl Display, last: impl Display) -> Error {
    Error::of_value(
        ErrorKind::Argument,
        name,
        None,
        value,
        format!(", outside the range 0 to {last}"),
    )
}

/// A handle that the call cannot do without.
pub(super) fn required<T>(name: &str, handle: Option<T>) -> Result<T> {
    handle.ok_or_else(|| Error::of_value(ErrorKind::Argument, name, None, "NULL", ""))
}

fn check_pointer<T>(name: &str, pointer: *const T, len: usize) -> Result<()> {
    if pointer.is_null() {
        return required(name, None);
    }
    if !pointer.is_aligned() {
        let bytes = align_of::<T>();
        let hint = if pointer.cast::<i32>().is_aligned() { "; are its items 32-bit?" } else { "" };
        return Err(
            Error::argument(format!("{name} is not aligned to {bytes} bytes{hint}")).about(name)
        );
    }
    if len > isize::MAX as usize / size_of::<T>() {
        let message = format!("{name} would have {len} items, more than memory can hold");
        return Err(Error::new(ErrorKind::TooLarge, message).about(name));
    }
    Ok(())
}

/// An array that the call reads.
pub(super) unsafe fn input<'a, T>(name: &str, pointer: *const T, len: usize) -> Result<&'a [T]> {
    if len == 0 {
        return Ok(&[]);
    }
    check_pointer(name, pointer, len)?;
    // SAFETY: the pointer is aligned and not NULL, and the caller vouches for its length.
    Ok(unsafe { std::slice::from_raw_parts(pointer, len) })
}

/// An array that the call reads if it is given.
pub(super) unsafe fn optional<'a, T>(
    name: &str,
    pointer: *const T,
    len: usize,
) -> Result<Option<&'a [T]>> {
    (!pointer.is_null()).then(|| input(name, pointer, len)).transpose()
}

/// A copy of an optional array of `len` numbers from 0 to 2^32 - 1, unless it is empty.
pub(super) unsafe fn amounts<I: CIndex>(
    name: &str,
    pointer: *const I,
    len: I,
) -> Result<Option<Vec<u32>>> {
    let given = optional(name, pointer, dimension("n", len)?)?.filter(|it| !it.is_empty());
    let read_all = |it: &[I]| hinted(name, it, read_amounts(name, it));
    Ok(given.map(read_all).transpose()?.map(Buffer::into_vec))
}

/// The number of the first row: 0 or 1.
#[derive(Clone, Copy)]
pub(super) struct Base(pub(super) i32);

impl Base {
    pub(super) fn read(base: i32) -> Result<Self> {
        choice("base", base, &[(0, Self(0)), (1, Self(1))])
    }
}

/// Compressed lists as the caller holds them, not yet checked.
pub(super) struct CompressedArrays<'a, I> {
    pub(super) pointers: &'a [I],
    pub(super) indices: &'a [I],
    pub(super) base: Base,
}

impl<I: CIndex> CompressedArrays<'_, I> {
    pub(super) unsafe fn read(
        names: [&str; 2],
        lists: usize,
        pointers: *const I,
        indices: *const I,
    ) -> Result<Self> {
        let is_absent = lists == 0 && pointers.is_null();
        let pointers = if is_absent { I::NO_LISTS } else { input(names[0], pointers, lists + 1)? };
        let indices = input(names[1], indices, span(names[0], pointers)?)?;
        Ok(Self { pointers, indices, base: Base((pointers[0].into() == 1).into()) })
    }
}

/// A checked pattern that borrows the caller's arrays, and their base.
pub(super) unsafe fn csr<'a, I: CIndex>(
    rows: usize,
    cols: usize,
    row_ptr: *const I,
    col_idx: *const I,
) -> Result<(Matrix<'a>, Base)> {
    let lists = CompressedArrays::read(["row_ptr", "col_idx"], rows, row_ptr, col_idx)?;
    Ok((lists.checked(rows, cols)?, lists.base))
}

impl<'a, I: CIndex> CompressedArrays<'a, I> {
    /// The pattern. Within a call that has started, all of its threads check it.
    pub(super) fn checked(&self, rows: usize, cols: usize) -> Result<Matrix<'a>> {
        hinted("col_idx", self.indices, Matrix::from_csr(rows, cols, self.pointers, self.indices))
    }
}

/// `len` checked indices below `bound`, counted from 0.
pub(super) unsafe fn indices<'a, I: CIndex>(
    name: &str,
    pointer: *const I,
    len: usize,
    base: Base,
    bound: usize,
) -> Result<Cow<'a, [u32]>> {
    let items = input(name, pointer, len)?;
    hinted(name, items, read_indices(name, items, base.0.into(), bound))
}

/// A checked permutation of `len` items.
pub(super) unsafe fn permutation<I: CIndex>(
    name: &str,
    perm: *const I,
    len: usize,
    base: Base,
) -> Result<Permutation> {
    let items = input(name, perm, len)?;
    hinted(name, items, Permutation::read(name, items, base.0.into()))
}

/// [`permutation`], or the identity for NULL.
pub(super) unsafe fn permutation_or_identity<I: CIndex>(
    name: &str,
    perm: *const I,
    len: usize,
    base: Base,
) -> Result<Permutation> {
    if perm.is_null() { Permutation::identity(len) } else { permutation(name, perm, len, base) }
}

/// A size of what a handle holds; 0 for NULL.
pub(super) fn size<H>(handle: Option<&H>, of: impl FnOnce(&H) -> usize) -> i64 {
    handle.map_or(0, of) as i64
}

/// Writes a new handle to `out` if `make` succeeds.
pub(super) unsafe fn create<H>(
    name: &str,
    out: *mut *mut H,
    make: impl FnOnce() -> Result<H>,
) -> vmo_status {
    create_with_warning(name, out, || Ok((make()?, VMO_OK)))
}

/// [`create`] for a handle that may come with a warning.
pub(super) unsafe fn create_with_warning<H>(
    name: &str,
    out: *mut *mut H,
    make: impl FnOnce() -> Result<(H, vmo_status)>,
) -> vmo_status {
    guard_with_warning(|| {
        let out = Output::new(name, out, 1)?;
        let (handle, status) = make()?;
        out.fill([Box::into_raw(Box::new(handle))]);
        Ok(status)
    })
}

/// An array or a scalar that the call writes once nothing can fail any more.
pub(super) struct Output<T> {
    pointer: *mut T,
    len: usize,
}

impl<T> Output<T> {
    pub(super) unsafe fn new(name: &str, pointer: *mut T, len: usize) -> Result<Self> {
        if len > 0 {
            check_pointer(name, pointer, len)?;
        }
        Ok(Self { pointer, len })
    }

    /// An output that the caller may decline with NULL.
    pub(super) unsafe fn optional(name: &str, pointer: *mut T, len: usize) -> Result<Self> {
        Self::new(name, pointer, if pointer.is_null() { 0 } else { len })
    }

    pub(super) fn fill(self, items: impl IntoIterator<Item = T>) {
        for (at, item) in (0..self.len).zip(items) {
            // SAFETY: `new` checked the pointer, and its caller vouched for `len` items.
            unsafe { self.pointer.add(at).write(item) };
        }
    }
}

impl<I: CIndex> Output<I> {
    /// Writes indices in the caller's base. [`NONE`] becomes the number below the base.
    pub(super) fn fill_indices(self, indices: &[u32], base: Base) {
        const _: () = assert!(NONE as i32 == -1);
        self.fill(indices.iter().map(|&index| I::from(index as i32 + base.0)));
    }

    /// Refuses an output that would have to hold a `largest` that its type cannot.
    pub(super) fn holding(self, name: &str, largest: i64) -> Result<Self> {
        if self.len == 0 || I::try_from(largest).is_ok() {
            return Ok(self);
        }
        let message =
            format!("{name} would hold {largest}, which needs the call for 64-bit indices");
        Err(Error::new(ErrorKind::TooLarge, message).about(name))
    }

    /// Writes numbers that are known to fit.
    pub(super) fn fill_numbers(self, numbers: impl IntoIterator<Item = i64>) {
        self.fill(numbers.into_iter().map_while(|number| I::try_from(number).ok()));
    }
}

/// Room for compressed lists. Either array may be declined.
pub(super) struct CompressedOutput<I> {
    pointers: Output<I>,
    indices: Output<I>,
    base: Base,
}

impl<I: CIndex> CompressedOutput<I> {
    pub(super) unsafe fn new(
        names: [&str; 2],
        (lists, items): (usize, usize),
        pointers: *mut I,
        indices: *mut I,
        base: Base,
    ) -> Result<Self> {
        let last = items as i64 + i64::from(base.0);
        let pointers = Output::optional(names[0], pointers, lists + 1)?.holding(names[0], last)?;
        Ok(Self { pointers, indices: Output::optional(names[1], indices, items)?, base })
    }

    pub(super) fn fill(self, offsets: &[usize], indices: &[u32]) {
        self.pointers.fill_numbers(offsets.iter().map(|&at| at as i64 + i64::from(self.base.0)));
        self.indices.fill_indices(indices, self.base);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pointers_past_two_to_the_31_need_and_fit_the_wide_call() {
        let (items, names, base) = (3 << 30, ["row_ptr", "col_idx"], Base(1));
        let (mut narrow, mut wide) = ([0i32; 2], [0i64; 2]);
        // SAFETY: both arrays hold the two pointers of one list, and the indices are declined.
        let (refused, taken) = unsafe {
            (
                CompressedOutput::new(
                    names,
                    (1, items),
                    narrow.as_mut_ptr(),
                    std::ptr::null_mut(),
                    base,
                ),
                CompressedOutput::new(
                    names,
                    (1, items),
                    wide.as_mut_ptr(),
                    std::ptr::null_mut(),
                    base,
                ),
            )
        };
        assert_eq!(refused.err().map(|error| error.kind()), Some(ErrorKind::TooLarge));
        taken.unwrap().fill(&[0, items], &[]);
        assert_eq!(wide, [1, (3 << 30) + 1]);
    }
}
