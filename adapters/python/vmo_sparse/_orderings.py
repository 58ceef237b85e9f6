"""Orderings for Cholesky, for LU and for products, and the matching that LU starts from."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arrays import Indices, Sparse, compress, integer, shape_of, whole_numbers
from ._options import Preset, Progress, documents_options, options

_FACTORISATIONS = {"cholesky": "a Cholesky ordering", "lu": "an LU ordering"}


def _order(
    A: Sparse, purpose: str, settings: _native.Options, *, has_points: bool
) -> tuple[Indices, Indices, Indices]:
    """Return the rows, the columns, and a row of nine fields for each block."""
    shape_of(A, square_for=_FACTORISATIONS.get(purpose))
    # Points may come for the rows and then for the columns, which a transpose would confuse.
    may_transpose = purpose == "cholesky" or not has_points
    matrix = compress(A, may_transpose=may_transpose, with_values=purpose == "lu")
    rows, cols, fields = _native.order(matrix, purpose, settings)
    blocks = fields.reshape(-1, 9)
    if matrix.is_transposed:
        return cols, rows, blocks[:, [0, 3, 4, 1, 2, 7, 8, 5, 6]]
    return rows, cols, blocks


@documents_options
def order_cholesky(
    A: Sparse,
    *,
    coordinates: ArrayLike | None = None,
    weights: ArrayLike | None = None,
    groups: ArrayLike | None = None,
    preset: Preset = "default",
    seed: int = 0,
    threads: int = 0,
    progress: Progress = None,
) -> Indices:
    """Find a permutation ``p`` under which ``A[p][:, p]`` has a sparse Cholesky factor.

    Parameters
    ----------
    A : sparse array or matrix
        A square matrix. Only the pattern of ``A + A.T`` matters, so one triangle is enough.
    coordinates : array_like, optional
        A point of 1 to 4 numbers for each row, to cut in place of a computed `layout`.
    weights : array_like, optional
        How many unknowns each row stands for.
    groups : array_like, optional
        A whole number for each row. Lower groups are eliminated first, so for a Schur complement
        put its rows in group 1 and the rest in group 0.
    {options}

    Returns
    -------
    p : ndarray of int32
        Row ``k`` of the reordered matrix is row ``p[k]`` of A.

    See Also
    --------
    analyse_cholesky : The exact fill under this or any other permutation.
    """
    settings = options(preset, seed, threads, progress, coordinates)
    if weights is not None:
        settings.set_vertex_weights(whole_numbers("weights", weights, np.uint32))
    if groups is not None:
        settings.set_groups(whole_numbers("groups", groups, np.uint32))
    return _order(A, "cholesky", settings, has_points=coordinates is not None)[0]


@documents_options
def order_lu(
    A: Sparse,
    *,
    coordinates: ArrayLike | None = None,
    preset: Preset = "default",
    seed: int = 0,
    threads: int = 0,
    progress: Progress = None,
) -> tuple[Indices, Indices]:
    """Find permutations that give ``A[rows][:, cols]`` a large diagonal and sparse LU factors.

    The fill holds only if the solver prefers pivots on that diagonal, as `splu` makes SuperLU do.
    A structurally singular matrix still gets permutations; `match_diagonal` gives its rank.

    Parameters
    ----------
    A : sparse array or matrix
        A square matrix of finite values, real or complex.
    coordinates : array_like, optional
        Points of 1 to 4 numbers, to cut in place of a computed `layout`: n for rows and columns
        alike, or 2 n with the rows first.
    {options}

    Returns
    -------
    rows, cols : ndarray of int32
        Pivot ``k`` is ``A[rows[k], cols[k]]``.

    See Also
    --------
    count_lu_entries : The exact fill under these or any other permutations.
    """
    settings = options(preset, seed, threads, progress, coordinates)
    return _order(A, "lu", settings, has_points=coordinates is not None)[:2]


@documents_options
def order_spmv(
    A: Sparse,
    *,
    symmetric: bool = False,
    preset: Preset = "default",
    seed: int = 0,
    threads: int = 0,
    progress: Progress = None,
) -> tuple[Indices, Indices]:
    """Find permutations under which products with ``B = A[rows][:, cols]`` run faster.

    ``B @ x[cols]`` equals ``(A @ x)[rows]``. A CSC matrix is ordered for products by columns, and
    any other for products by rows. Call ``B.sort_indices()`` before using B.

    Parameters
    ----------
    A : sparse array or matrix
        A matrix of any shape. Only its pattern matters.
    symmetric : bool
        Give the rows and columns of a square matrix the same permutation, as an iterative solver
        needs.
    {options}

    Returns
    -------
    rows, cols : ndarray of int32
    """
    settings = options(preset, seed, threads, progress)
    _set_symmetric(A, settings, symmetric)
    return _order(A, "spmv", settings, has_points=False)[:2]


def _set_symmetric(A: Sparse, settings: _native.Options, is_symmetric: bool) -> None:
    if is_symmetric:
        shape_of(A, square_for="a symmetric ordering")
        settings.set_symmetric(True)


@dataclass(frozen=True)
class Block:
    """A node of a separator tree. Its slices index the reordered matrix.

    Attributes
    ----------
    parent : int or None
        The position in `Dissection.blocks` of the block that this one was split from.
    rows, cols : slice
        The rows and the columns of this block and of all blocks below it.
    own_rows, own_cols : slice
        Those that no block below has: the separator, or all of a leaf.
    """

    parent: int | None
    rows: slice
    cols: slice
    own_rows: slice
    own_cols: slice


@dataclass(frozen=True, eq=False)
class Dissection:
    """An ordering, with the nested blocks that it brings out in ``A[rows][:, cols]``.

    Attributes
    ----------
    rows, cols : ndarray of int32
        The permutations.
    blocks : list of Block
        The root first, and each block before those below it. No entry joins two blocks that have
        the same parent, except that the children of an LU ordering's root may be the diagonal
        blocks of a block triangular form.
    """

    rows: Indices
    cols: Indices
    blocks: list[Block]


@documents_options
def dissect(
    A: Sparse,
    purpose: Literal["cholesky", "lu", "spmv"] = "cholesky",
    *,
    max_depth: int | None = None,
    symmetric: bool = False,
    coordinates: ArrayLike | None = None,
    preset: Preset = "default",
    seed: int = 0,
    threads: int = 0,
    progress: Progress = None,
) -> Dissection:
    """Order a matrix, and return its separator tree too.

    Parameters
    ----------
    A : sparse array or matrix
    purpose : {"cholesky", "lu", "spmv"}
        Which of `order_cholesky`, `order_lu` and `order_spmv` to follow. A separator comes after
        its two sides for a factorisation, and between them for products.
    max_depth : int, optional
        The most levels of separators, all of which then appear in the tree. Without it, a subtree
        that is better ordered in another way is one block.
    symmetric : bool
        As for `order_spmv`.
    coordinates : array_like, optional
        As for `order_cholesky` and `order_lu`.
    {options}

    Returns
    -------
    Dissection
    """
    settings = options(preset, seed, threads, progress, coordinates)
    _set_symmetric(A, settings, symmetric)
    if max_depth is not None:
        settings.set_max_depth(integer("max_depth", max_depth))
    rows, cols, fields = _order(A, purpose, settings, has_points=coordinates is not None)
    blocks = [
        Block(None if parent < 0 else parent, *map(slice, ends[::2], ends[1::2]))
        for parent, *ends in fields.tolist()
    ]
    return Dissection(rows, cols, blocks)


@dataclass(frozen=True, eq=False)
class Matching:
    """The entries to put on the diagonal, and the scalings that make them the largest.

    Attributes
    ----------
    col_of_row, row_of_col : ndarray of int32
        The mate of each row and of each column, or -1 if it has none.
    row_scaling, col_scaling : ndarray of float64
        No ``abs(row_scaling[i] * A[i, j] * col_scaling[j])`` is above 1, and those of a perfect
        matching without zeros are 1, both to five digits.
    structural_rank : int
        The number of matched entries.
    """

    col_of_row: Indices
    row_of_col: Indices
    row_scaling: NDArray[np.float64]
    col_scaling: NDArray[np.float64]
    structural_rank: int


def match_diagonal(A: Sparse, *, threads: int = 0, progress: Progress = None) -> Matching:
    """Match rows with columns so that the product of the matched entries is largest, as MC64 does.

    Parameters
    ----------
    A : sparse array or matrix
        A matrix of any shape, with finite values.
    threads, progress
        As for `order_lu`.

    Returns
    -------
    Matching
        If it is perfect, ``A[:, col_of_row]`` has the matched entries on its diagonal.
    """
    matrix = compress(A, may_transpose=True, with_values=True)
    rows, cols, rank = _native.match_diagonal(matrix, options(threads=threads, progress=progress))
    if matrix.is_transposed:
        rows, cols = cols, rows
    return Matching(rows[0], cols[0], rows[1], cols[1], rank)
