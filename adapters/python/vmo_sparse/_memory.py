"""The limit on the memory that calls may take."""

import sys

from . import _native
from ._arrays import integer


def set_memory_limit(limit: int) -> None:
    """Limit the bytes that vmo's own arrays hold at once, over all calls in this process.

    A call that would need more raises `MemoryError`. NumPy's arrays and SuperLU's factors are not
    counted.

    Parameters
    ----------
    limit : int
        A number of bytes, or 0 for no limit. It starts as ``VMO_MEMORY_LIMIT`` gives it.
    """
    _native.set_memory_limit(integer("limit", limit, high=sys.maxsize))


def memory_limit() -> int:
    """Return the limit of `set_memory_limit`, in bytes; 0 if there is none."""
    return _native.memory_limit()
