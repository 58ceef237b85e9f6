"""Orderings and partitions for SciPy's sparse matrices, cut from a four-dimensional layout.

======================================  ======================================================
`order_cholesky`, `analyse_cholesky`    An ordering for Cholesky or LDL', and its exact fill
`order_lu`, `count_lu_entries`          An ordering for LU, and its exact fill
`splu`                                  SciPy's SuperLU under that ordering
`match_diagonal`                        A large diagonal, scalings and the structural rank
`order_spmv`                            An ordering for matrix-vector products
`dissect`                               Any of the three orderings, with its tree of blocks
`partition`, `measure_partition`        Balanced parts that cut little
`layout`                                A point in four dimensions for each vertex
`set_memory_limit`, `memory_limit`      The most memory that calls may take
======================================  ======================================================

Each takes any SciPy sparse array or matrix, and never changes it. Every stored entry counts, even a
zero. A call releases the GIL, and Ctrl-C cancels it. Bad input raises `ValueError` or `TypeError`,
and exhausted memory `MemoryError`.

Examples
--------
>>> import scipy.sparse, vmo_sparse
>>> arrow = scipy.sparse.csr_array([[4, 1, 1, 1], [1, 4, 0, 0], [1, 0, 4, 0], [1, 0, 0, 4]])
>>> p = vmo_sparse.order_cholesky(arrow)
>>> vmo_sparse.analyse_cholesky(arrow).nnz, vmo_sparse.analyse_cholesky(arrow[p][:, p]).nnz
(10, 7)
"""

from ._counts import CholeskyAnalysis, analyse_cholesky, count_lu_entries
from ._memory import memory_limit, set_memory_limit
from ._native import VERSION as _VERSION
from ._orderings import (
    Block,
    Dissection,
    Matching,
    dissect,
    match_diagonal,
    order_cholesky,
    order_lu,
    order_spmv,
)
from ._partitions import ImbalanceWarning, PartitionMeasures, layout, measure_partition, partition
from ._superlu import SuperLU, splu

__version__: str = _VERSION

__all__ = [
    "Block",
    "CholeskyAnalysis",
    "Dissection",
    "ImbalanceWarning",
    "Matching",
    "PartitionMeasures",
    "SuperLU",
    "analyse_cholesky",
    "count_lu_entries",
    "dissect",
    "layout",
    "match_diagonal",
    "measure_partition",
    "memory_limit",
    "order_cholesky",
    "order_lu",
    "order_spmv",
    "partition",
    "set_memory_limit",
    "splu",
]
