"""Brings matrices and arrays to the types that the compiled module takes, with few copies."""

import operator
from typing import Any, NamedTuple, SupportsIndex, TypeAlias, TypeVar, cast

import numpy as np
import scipy.sparse
from numpy.typing import ArrayLike, NDArray

Sparse: TypeAlias = "scipy.sparse.sparray[Any, Any] | scipy.sparse.spmatrix[Any]"
Indices: TypeAlias = NDArray[np.int32]

_Scalar = TypeVar("_Scalar", bound=np.generic)


class Compressed(NamedTuple):
    """The compressed rows of a matrix, or of its transpose."""

    shape: tuple[int, int]
    pattern: tuple[NDArray[Any], NDArray[Any]]
    values: NDArray[Any] | None
    is_transposed: bool


def plain(array: ArrayLike, dtype: type[_Scalar]) -> NDArray[_Scalar]:
    """Return the array if it is contiguous, aligned and of this type, and otherwise such a copy."""
    return np.require(np.asarray(array), dtype, ["C", "A"])


def shape_of(A: Any, *, square_for: str | None = None) -> tuple[int, int]:
    """Check that A is a sparse matrix, and a square one if a purpose is named."""
    if not scipy.sparse.issparse(A):
        raise TypeError(
            f"A must be a SciPy sparse array or matrix, not {type(A).__name__}; "
            "scipy.sparse.csr_array(A) converts a dense one"
        )
    shape: tuple[int, ...] = cast(Any, A).shape
    if len(shape) != 2:
        raise ValueError(f"A must have two dimensions, but its shape is {shape}")
    rows, cols = map(int, shape)
    if square_for and rows != cols:
        raise ValueError(f"{square_for} needs a square matrix, not {rows} by {cols}")
    return rows, cols


def compress(A: Any, *, may_transpose: bool, with_values: bool = False) -> Compressed:
    """View A in compressed rows.

    Compressed columns are the compressed rows of the transpose. A caller that can work from those
    says so, and then a CSC matrix is not converted either.
    """
    shape = shape_of(A)
    is_transposed = may_transpose and A.format == "csc"
    held = A if is_transposed or A.format == "csr" else A.tocsr()
    # To vmo, a first pointer of 1 would mean that the indices count from 1.
    if held.indptr[0] != 0:
        raise ValueError(f"A.indptr[0] is {held.indptr[0]}, but must be 0")
    is_narrow = all(np.can_cast(array.dtype, np.int32) for array in (held.indptr, held.indices))
    index: type[np.signedinteger[Any]] = np.int32 if is_narrow else np.int64
    values = None
    if with_values:
        field: type[np.inexact[Any]] = np.complex128 if held.dtype.kind == "c" else np.float64
        values = plain(held.data[: held.indptr[-1]], field)
        # vmo would refuse these too, but could name the place only in the transpose.
        if not np.isfinite(values).all():
            at = int(np.argmin(np.isfinite(values)))
            place = int(np.searchsorted(held.indptr, at, side="right")) - 1, int(held.indices[at])
            row, col = place[::-1] if is_transposed else place
            raise ValueError(f"A[{row}, {col}] is {values[at]}, but must be finite")
    pattern = plain(held.indptr, index), plain(held.indices, index)
    return Compressed(shape[::-1] if is_transposed else shape, pattern, values, is_transposed)


def integer(name: str, value: SupportsIndex, *, low: int = 0, high: int = 2**32 - 1) -> int:
    """Check one integer argument."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}") from None
    if not low <= number <= high:
        raise ValueError(f"{name} is {number}, but must be from {low} to {high}")
    return number


def reals(name: str, values: ArrayLike, dimensions: int) -> NDArray[Any]:
    """Check an array of real numbers, which keeps its type."""
    array = np.asarray(values)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{name} must hold real numbers, not {array.dtype}")
    if array.ndim != dimensions:
        wanted = "one dimension" if dimensions == 1 else f"{dimensions} dimensions"
        raise ValueError(f"{name} must have {wanted}, but its shape is {array.shape}")
    return array


def whole_numbers(name: str, values: ArrayLike, dtype: type[_Scalar]) -> NDArray[_Scalar]:
    """Convert a vector of whole numbers below 2**32, and refuse any that would change."""
    array = reals(name, values, 1)
    is_sound = (array >= 0) & (array < np.float64(2**32))
    if array.dtype.kind == "f":
        is_sound &= np.floor(array) == array
    if not is_sound.all():
        at = int(np.argmin(is_sound))
        raise ValueError(
            f"{name}[{at}] is {array[at]}, but must be a whole number from 0 to 2**32 - 1"
        )
    return plain(array, dtype)
