//! From C's sizes and pointers to checked values, slices and outputs.

use std::borrow::Cow;
use std::fmt::Display;

use crate::sparse::check_dimension;
use crate::{Error, ErrorKind, Index, Matrix, Result, Values};

/// `int32_t` or `int64_t`.
pub(super) trait CIndex: Index + Into<i64> + From<i32> {}
impl CIndex for i32 {}
impl CIndex for i64 {}

/// A count that cannot be negative.
pub(super) fn count<T: TryFrom<i64>>(name: &str, value: impl Into<i64>) -> Result<T> {
    let value = value.into();
    let fault = if value < 0 { "must not be negative" } else { "must be smaller" };
    T::try_from(value).map_err(|_| Error::argument(format!("{name} is {value}, but {fault}")))
}

/// A number of rows, columns, vertices or nets.
pub(super) fn dimension(name: &str, value: impl Into<i64>) -> Result<usize> {
    let size = count(name, value)?;
    let named = |error| Error::new(ErrorKind::TooLarge, format!("{name} is too large: {error}"));
    check_dimension("items", size).map(|()| size).map_err(named)
}

/// The choice that a constant stands for. Constants count from 0.
pub(super) fn choice<T: Copy>(name: &str, code: i32, choices: &[(i32, T)]) -> Result<T> {
    let chosen = choices.iter().find(|choice| choice.0 == code).map(|choice| choice.1);
    chosen.ok_or_else(|| outside(name, code, choices.len() - 1))
}

fn outside(name: impl Display, value: impl Display, last: impl Display) -> Error {
    Error::argument(format!("{name} is {value}, outside the range 0 to {last}"))
}

/// A handle that the call cannot do without.
pub(super) fn required<T>(name: &str, handle: Option<T>) -> Result<T> {
    handle.ok_or_else(|| Error::argument(format!("{name} is NULL")))
}

fn check_pointer<T>(name: &str, pointer: *const T, len: usize) -> Result<()> {
    if pointer.is_null() {
        return required(name, None);
    }
    if !pointer.is_aligned() {
        return Err(Error::argument(format!("{name} is not aligned to {} bytes", align_of::<T>())));
    }
    if len > isize::MAX as usize / size_of::<T>() {
        let message = format!("{name} would have {len} items, more than memory can hold");
        return Err(Error::new(ErrorKind::TooLarge, message));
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

/// A copy of an optional array of `len` numbers from 0 to 2^32 - 1.
pub(super) unsafe fn amounts<I: CIndex>(
    name: &str,
    pointer: *const I,
    len: I,
) -> Result<Option<Vec<u32>>> {
    let read = |(at, &amount): (usize, &I)| {
        u32::try_from(amount.into()).map_err(|_| outside(format!("{name}[{at}]"), amount, u32::MAX))
    };
    let given = optional(name, pointer, dimension("n", len)?)?;
    given.map(|amounts| amounts.iter().enumerate().map(read).collect()).transpose()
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
pub(super) struct Compressed<'a, I> {
    pub(super) pointers: &'a [I],
    pub(super) indices: &'a [I],
    pub(super) base: Base,
}

impl<I: CIndex> Compressed<'_, I> {
    pub(super) unsafe fn read(
        names: [&str; 2],
        lists: usize,
        pointers: *const I,
        indices: *const I,
    ) -> Result<Self> {
        let pointers = input(names[0], pointers, lists + 1)?;
        let (first, last) = (pointers[0].into(), pointers[lists].into());
        // Faulty pointers say nothing of how many indices there are. The library names the fault.
        let is_sound = matches!(first, 0 | 1) && pointers.is_sorted();
        let len = if is_sound { count(names[0], last - first)? } else { 0 };
        Ok(Self {
            pointers,
            indices: input(names[1], indices, len)?,
            base: Base((first == 1).into()),
        })
    }
}

/// A checked pattern that borrows the caller's arrays, and their base.
pub(super) unsafe fn csr<'a, I: CIndex>(
    rows: usize,
    cols: usize,
    row_ptr: *const I,
    col_idx: *const I,
) -> Result<(Matrix<'a>, Base)> {
    let lists = Compressed::read(["row_ptr", "col_idx"], rows, row_ptr, col_idx)?;
    Ok((Matrix::from_csr(rows, cols, lists.pointers, lists.indices)?, lists.base))
}

/// Optional real values.
pub(super) unsafe fn real_values<'a>(values: *const f64, len: usize) -> Result<Values<'a>> {
    Ok(optional("values", values, len)?.map(Cow::Borrowed).map_or(Values::Pattern, Values::Real))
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
    /// Writes indices below [`crate::MAX_DIMENSION`] in the caller's base.
    pub(super) fn fill_indices(self, indices: &[u32], base: Base) {
        self.fill(indices.iter().map(|&index| I::from(index as i32 + base.0)));
    }
}
