"""Matrices for the tests, and the forms in which SciPy can hold them."""

from collections.abc import Callable
from typing import Any

import numpy as np
import scipy.sparse as sp
from numpy.typing import NDArray


def grid(*sides: int) -> Any:
    """Return the Laplacian of a grid, in compressed rows."""
    total: Any = sp.csr_array((1, 1))
    for side in sides:
        line = sp.eye(side, k=1)
        total = sp.kronsum(total, 2 * sp.identity(side) - line - line.T, "csr")
    return sp.csr_array(total)


def scattered(rows: int, cols: int, entries: int, seed: int = 0) -> Any:
    """Return a matrix with random entries in random places."""
    random = np.random.default_rng(seed)
    places = (random.integers(size, size=entries, dtype=np.int32) for size in (rows, cols))
    return sp.csr_array((random.uniform(0.1, 1, entries), tuple(places)), shape=(rows, cols))


def unsymmetric(size: int) -> Any:
    """Return a regular matrix whose large entries are far from its diagonal."""
    dominant = scattered(size, size, 2 * size) + 10 * sp.csr_array(sp.identity(size))
    return dominant[np.random.default_rng(1).permutation(size)]


def with_indices(A: Any, pointers: Any, indices: Any) -> Any:
    """Return a copy whose two index arrays have these types, which SciPy would not choose."""
    copy = A.copy()
    copy.indptr, copy.indices = A.indptr.astype(pointers), A.indices.astype(indices)
    return copy


def strided(A: Any) -> Any:
    """Return a copy whose arrays are not contiguous."""
    copy = A.copy()
    for name in ("indptr", "indices", "data"):
        setattr(copy, name, np.repeat(getattr(A, name), 2)[::2])
    return copy


def read_only(A: Any) -> Any:
    """Return a copy that cannot be written to."""
    copy = A.copy()
    for array in (copy.indptr, copy.indices, copy.data):
        array.flags.writeable = False
    return copy


FORMS: dict[str, Callable[[Any], Any]] = {
    f"{name}_{kind}": getattr(sp, f"{name}_{kind}")
    for name in ("csr", "csc", "coo", "lil", "dok")
    for kind in ("array", "matrix")
} | {
    "bsr": lambda A: sp.bsr_array(A, blocksize=(1, 1)),
    "wide csr": lambda A: with_indices(A, np.int64, np.int64),
    "wide csc": lambda A: with_indices(A.tocsc(), np.int64, np.int64),
    "mixed widths": lambda A: with_indices(A, np.int64, np.int32),
    "strided": strided,
    "read-only": read_only,
}


def is_permutation(p: NDArray[Any], size: int) -> bool:
    """Say whether p holds each index once."""
    return p.dtype == np.int32 and np.array_equal(np.sort(p), np.arange(size))


def eliminated(A: Any) -> NDArray[np.bool_]:
    """Return the pattern of L + U, found by dense elimination without pivoting."""
    pattern: NDArray[np.bool_] = (A.toarray() != 0) | np.eye(A.shape[0], dtype=bool)
    for k in range(len(pattern)):
        pattern[k + 1 :, k + 1 :] |= np.outer(pattern[k + 1 :, k], pattern[k, k + 1 :])
    return pattern
