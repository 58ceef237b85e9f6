"""Exact counts of the fill that any ordering leaves."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arrays import Indices, Sparse, compress, shape_of, whole_numbers
from ._options import options


@dataclass(frozen=True, eq=False)
class CholeskyAnalysis:
    """What a Cholesky factor L is like. Its columns are numbered in the new order.

    Attributes
    ----------
    nnz : int
        The entries in L, with its diagonal.
    flops : float
        The sum of the squared column counts.
    parents : ndarray of int32
        The parent of each column in the elimination tree, or -1 for a root.
    column_counts : ndarray of int32
        The entries in each column of L, with the diagonal.
    """

    nnz: int
    flops: float
    parents: Indices
    column_counts: Indices


def _permutation(name: str, perm: ArrayLike | None) -> NDArray[np.int64] | None:
    return None if perm is None else whole_numbers(name, perm, np.int64)


def analyse_cholesky(A: Sparse, p: ArrayLike | None = None) -> CholeskyAnalysis:
    """Count the fill of the Cholesky factor of ``A[p][:, p]`` exactly, without forming it.

    This takes near-linear time, however large the factor is.

    Parameters
    ----------
    A : sparse array or matrix
        A square matrix. Only the pattern of ``A + A.T`` matters.
    p : array_like, optional
        A permutation from any source. The default is the order that A has.

    Returns
    -------
    CholeskyAnalysis
    """
    shape_of(A, square_for="a Cholesky analysis")
    matrix = compress(A, may_transpose=True)
    return CholeskyAnalysis(*_native.analyse_cholesky(matrix, _permutation("p", p)))


def count_lu_entries(
    A: Sparse, rows: ArrayLike | None = None, cols: ArrayLike | None = None
) -> int:
    """Count the entries of L and U when ``A[rows][:, cols]`` is factored without pivoting.

    The time and the memory grow with the count.

    Parameters
    ----------
    A : sparse array or matrix
        A square matrix. Only its pattern matters.
    rows, cols : array_like, optional
        Permutations from any source. The default of each is the order that A has.

    Returns
    -------
    int
        ``nnz(L) + nnz(U) - n``, in which the diagonal counts once.
    """
    shape_of(A, square_for="an LU count")
    matrix = compress(A, may_transpose=True)
    first, second = _permutation("rows", rows), _permutation("cols", cols)
    if matrix.is_transposed:
        first, second = second, first
    return _native.count_lu_entries(matrix, first, second, options())
