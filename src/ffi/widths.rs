//! Recognises arrays of one index width that have reached a call for the other.

use crate::{Error, ErrorKind, Index, Result};

const TOO_WIDE: &str = "every second item is 0, as when 64-bit indices reach a 32-bit call";
const TOO_NARROW: &str = "this happens when 32-bit indices reach a 64-bit call";

/// No index, weight or length of a list is as large as this. Two 32-bit items read as one are,
/// unless the second is 0.
const TWO_ITEMS: i64 = 1 << 32;

/// Adds a hint to an error about an item of the array `name`, if it seems to have the other width.
///
/// An array that is too narrow holds only half of `items`. The library stops at the first item that
/// is out of range, and so does this.
pub(super) fn hinted<I: Index + Into<i64>, T>(
    name: &str,
    items: &[I],
    result: Result<T>,
) -> Result<T> {
    result.map_err(|error| {
        if error.argument_name() != Some(name) || error.position().is_none() {
            return error;
        }
        let mut numbers = items.iter().map(|&item| item.into());
        let hint = if size_of::<I>() == size_of::<i64>() {
            let outside = numbers.find(|number| !(0..TWO_ITEMS).contains(number));
            outside.is_some_and(|number| number > 0).then_some(TOO_NARROW)
        } else {
            (items.len() > 1 && numbers.skip(1).step_by(2).all(|it| it == 0)).then_some(TOO_WIDE)
        };
        let Some(hint) = hint else { return error };
        error.reworded(|message| format!("{message}; {hint}"))
    })
}

/// The number of indices that compressed lists hold; 0 if their pointers are faulty in a way that
/// the library will name. It reads no further than the first fault.
pub(super) fn span<I: Index + Into<i64>>(name: &str, pointers: &[I]) -> Result<usize> {
    let mut before = 0;
    for (at, &pointer) in pointers.iter().enumerate() {
        let pointer: i64 = pointer.into();
        if pointer >= before && pointer - before >= TWO_ITEMS {
            let fault = if at == 0 { "not the index base" } else { "2^32 or more past the last" };
            let rest = format!(", {fault}; {TOO_NARROW}");
            return Err(Error::of_value(ErrorKind::Index, name, Some(at), pointer, rest));
        }
        if pointer < before || (at == 0 && pointer > 1) {
            return Ok(0);
        }
        before = pointer;
    }
    Ok(usize::try_from(before - pointers[0].into()).unwrap_or(usize::MAX))
}
