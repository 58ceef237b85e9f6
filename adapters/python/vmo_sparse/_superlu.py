"""SciPy's SuperLU under vmo's ordering.

SuperLU factors B = (D A)[rows][:, cols] in the order given, and keeps a diagonal pivot unless it is
far smaller than the rest of its column. D holds the matching's row scaling, rounded to powers of
two, which makes that comparison fair and rounds no entry. So weak a test allows more growth than
partial pivoting does, and iterative refinement makes up for that in each solve.
"""

from functools import cached_property
from typing import Any, Literal

import numpy as np
import scipy.sparse
import scipy.sparse.linalg
from numpy.typing import ArrayLike, NDArray

from ._arrays import Indices, Sparse, shape_of
from ._options import Preset, Progress, documents_options
from ._orderings import match_diagonal, order_lu

# Each step at least halves the error, and one is nearly always enough.
_MOST_REFINEMENTS = 10


def _inverse(perm: Indices) -> Indices:
    inverse = np.empty_like(perm)
    inverse[perm] = np.arange(len(perm), dtype=perm.dtype)
    return inverse


class SuperLU:
    """The LU factors that `splu` returns, with the members of `scipy.sparse.linalg.SuperLU`.

    ``L @ U`` is A with row ``i`` moved to row ``perm_r[i]`` and column ``j`` to column
    ``perm_c[j]``.

    Attributes
    ----------
    shape : tuple of int
        The shape of A.
    nnz : int
        The entries that SuperLU stores for L and U.
    """

    def __init__(
        self, matrix: Any, scaling: NDArray[Any], rows: Indices, cols: Indices, threshold: float
    ) -> None:
        """Factor `matrix`, which is in compressed columns. Use `splu` in place of this."""
        self._rows, self._cols, self._scaling = rows, cols, scaling[rows]
        by_column = matrix[:, cols]
        # SuperLU takes 32-bit indices alone.
        pattern = _inverse(rows)[by_column.indices], by_column.indptr.astype(np.int32)
        values = by_column.data * scaling[by_column.indices]
        self._matrix = scipy.sparse.csc_array((values, *pattern), shape=matrix.shape)
        self._factors: Any = scipy.sparse.linalg.splu(
            self._matrix, "NATURAL", threshold, options={"SymmetricMode": True}
        )
        self.shape: tuple[int, int] = matrix.shape
        self.nnz: int = self._factors.nnz

    @cached_property
    def perm_r(self) -> Indices:
        """The place of each row of A in ``L @ U``."""
        return np.asarray(self._factors.perm_r[_inverse(self._rows)])

    @cached_property
    def perm_c(self) -> Indices:
        """The place of each column of A in ``L @ U``."""
        return np.asarray(self._factors.perm_c[_inverse(self._cols)])

    @cached_property
    def L(self) -> "scipy.sparse.csc_array[Any]":
        """The lower triangular factor, with ones on its diagonal."""
        lower = self._without_scaling(self._factors.L)
        lower.data *= np.repeat(self._pivot_scaling, np.diff(lower.indptr))
        return lower

    @cached_property
    def U(self) -> "scipy.sparse.csc_array[Any]":
        """The upper triangular factor."""
        return self._without_scaling(self._factors.U)

    @property
    def _pivot_scaling(self) -> NDArray[Any]:
        return self._scaling[_inverse(self._factors.perm_r)]

    def _without_scaling(self, factor: Any) -> "scipy.sparse.csc_array[Any]":
        values = factor.data / self._pivot_scaling[factor.indices]
        return scipy.sparse.csc_array((values, factor.indices, factor.indptr), shape=self.shape)

    def solve(self, rhs: ArrayLike, trans: Literal["N", "T", "H"] = "N") -> NDArray[Any]:
        """Solve ``A @ x = rhs``, and refine x until its backward error is at rounding level.

        Parameters
        ----------
        rhs : array_like
            One right-hand side of shape (n,), or several of shape (n, k). It is converted to the
            type of the factors. With real factors it may be complex.
        trans : {"N", "T", "H"}
            Solve with A, with its transpose, or with its conjugate transpose.

        Returns
        -------
        x : ndarray
            It has the shape of `rhs`.
        """
        if trans not in ("N", "T", "H"):
            raise ValueError(f"trans is {trans!r}, but must be 'N', 'T' or 'H'")
        given, size = np.asarray(rhs), self.shape[0]
        if given.dtype.kind not in "biufc":
            raise TypeError(f"rhs must hold numbers, not {given.dtype}")
        if given.ndim not in (1, 2) or len(given) != size:
            raise ValueError(f"rhs has the shape {given.shape}, but must have {size} rows")
        if given.dtype.kind == "c" and self._matrix.dtype.kind != "c":
            return np.asarray(self.solve(given.real, trans) + 1j * self.solve(given.imag, trans))
        columns = given.astype(self._matrix.dtype, copy=False)
        columns, scaling = columns[:, None] if given.ndim == 1 else columns, self._scaling[:, None]
        x = np.empty_like(columns)
        if x.size and trans == "N":
            x[self._cols] = self._refined(columns[self._rows] * scaling, trans)
        elif x.size:
            x[self._rows] = self._refined(columns[self._cols], trans) * scaling
        return x.reshape(given.shape)

    @cached_property
    def _absolute_sums(self) -> tuple[NDArray[Any], NDArray[Any]]:
        """The 1-norms of the rows and of the columns of B."""
        absolute = abs(self._matrix)
        return absolute.sum(axis=1)[:, None], absolute.sum(axis=0)[:, None]

    def _refined(self, b: NDArray[Any], trans: str) -> NDArray[Any]:
        """Solve with B. The error is the largest ``|b - B x|_i / (|B_i|_1 |x|_max + |b_i|)``."""
        norms, precision = self._absolute_sums[trans != "N"], np.finfo(b.dtype)

        def measured(x: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any]]:
            if trans == "H":
                residual = b - (self._matrix.T @ x.conj()).conj()
            else:
                residual = b - (self._matrix if trans == "N" else self._matrix.T) @ x
            bound = norms * abs(x).max(axis=0) + abs(b) + precision.tiny
            return residual, (abs(residual) / bound).max(axis=0)

        # A NaN or an infinity in b goes through to x, as in SciPy, and ends the refinement.
        with np.errstate(all="ignore"):
            x: NDArray[Any] = self._factors.solve(b, trans)
            residual, error = measured(x)
            is_open = error > 4 * precision.eps
            for _ in range(_MOST_REFINEMENTS):
                if not is_open.any():
                    break
                trial = x.copy()
                trial[:, is_open] += self._factors.solve(residual[:, is_open], trans)
                residual, new_error = measured(trial)
                x = np.where(new_error < error, trial, x)
                is_open &= (new_error < error / 2) & (new_error > 4 * precision.eps)
                error = np.minimum(error, new_error)
        return x


@documents_options
def splu(
    A: Sparse,
    *,
    diag_pivot_thresh: float | None = None,
    coordinates: ArrayLike | None = None,
    preset: Preset = "default",
    seed: int = 0,
    threads: int = 0,
    progress: Progress = None,
) -> SuperLU:
    """Factor a matrix as `scipy.sparse.linalg.splu` does, under the ordering of `order_lu`.

    Parameters
    ----------
    A : sparse array or matrix
        A square matrix of finite values. Single precision stays single, and integers become
        doubles.
    diag_pivot_thresh : float, optional
        A diagonal pivot is kept if it is at least this fraction of the largest in its column. 1 is
        partial pivoting, which discards much of the ordering. The default is 1e-4 in double
        precision and 1e-2 in single.
    coordinates : array_like, optional
        As for `order_lu`.
    {options}

    Returns
    -------
    SuperLU
        The factors, with SciPy's ``solve``, ``nnz``, ``shape``, ``L``, ``U``, ``perm_r`` and
        ``perm_c``.

    Raises
    ------
    RuntimeError
        If A is singular, as in SciPy.

    Notes
    -----
    `progress` and Ctrl-C reach the ordering, but not SuperLU's own work.

    Examples
    --------
    >>> import scipy.sparse, vmo_sparse
    >>> A = scipy.sparse.csc_array([[0.0, 2.0], [4.0, 1.0]])
    >>> vmo_sparse.splu(A).solve([2.0, 9.0])
    array([2., 1.])
    """
    size, _ = shape_of(A, square_for="an LU factorisation")
    given: Any = A
    is_single = given.dtype in (np.float32, np.complex64)
    real: Any = np.float32 if is_single else np.float64
    if diag_pivot_thresh is None:
        diag_pivot_thresh = 1e-2 if is_single else 1e-4
    if not 0 <= diag_pivot_thresh <= 1:
        raise ValueError(f"diag_pivot_thresh is {diag_pivot_thresh}, but must be from 0 to 1")
    dtype = np.result_type(real, np.complex64) if given.dtype.kind == "c" else real
    matrix = scipy.sparse.csc_array(given, dtype=dtype)
    if matrix.nnz > np.iinfo(np.int32).max:
        raise ValueError(f"A has {matrix.nnz} entries, but SuperLU takes fewer than 2**31")

    matching = match_diagonal(matrix, threads=threads)
    if matching.structural_rank < size:
        rank = matching.structural_rank
        raise RuntimeError(f"A is singular: its structural rank is {rank}, and its size {size}")
    rows, cols = order_lu(
        matrix,
        coordinates=coordinates,
        preset=preset,
        seed=seed,
        threads=threads,
        progress=progress,
    )
    return SuperLU(
        matrix, _powers_of_two(matching.row_scaling, real), rows, cols, diag_pivot_thresh
    )


def _powers_of_two(scaling: NDArray[np.float64], real: Any) -> NDArray[Any]:
    """Round a scaling, and keep it so near 1 that it takes no sound value out of range."""
    exponents = np.frexp(scaling)[1]
    if exponents.size:
        exponents -= (exponents.min() + exponents.max()) // 2
    reach = np.finfo(real).maxexp // 4
    return np.asarray(np.ldexp(real(1), exponents.clip(-reach, reach)), dtype=real)
