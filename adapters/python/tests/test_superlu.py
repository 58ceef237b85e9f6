"""`splu`, against the matrix itself and SciPy's `splu`."""

from typing import Any

import numpy as np
import pytest
import scipy.sparse as sp
import scipy.sparse.linalg
import vmo_sparse as vmo
from matrices import FORMS, grid, unsymmetric


def backward_error(A: Any, x: Any, b: Any) -> float:
    dense = A.toarray().astype(np.complex128)
    return float((abs(dense @ x - b) / (abs(dense).sum(axis=1) * abs(x).max() + abs(b))).max())


def test_a_solid_fills_far_less_than_under_scipys_ordering() -> None:
    A = grid(13, 13, 13).tocsc()
    factors = vmo.splu(A)
    assert factors.shape == A.shape
    assert factors.nnz < 0.65 * scipy.sparse.linalg.splu(A).nnz
    assert factors.L.nnz + factors.U.nnz - A.shape[0] == vmo.count_lu_entries(A, *vmo.order_lu(A))


@pytest.mark.parametrize("form", FORMS)
def test_every_form_is_solved_and_left_alone(form: str) -> None:
    A, b = unsymmetric(60), np.arange(60)
    held = FORMS[form](A)
    assert backward_error(A, vmo.splu(held).solve(b), b) < 1e-15
    assert np.array_equal(held.toarray(), A.toarray())


@pytest.mark.parametrize("trans", ["N", "T", "H"])
@pytest.mark.parametrize("dtype", [np.float32, np.float64, np.complex64, np.complex128])
def test_each_type_and_each_transposition(dtype: Any, trans: Any) -> None:
    A = unsymmetric(60)
    A.data = A.data * (np.exp(1j * np.arange(A.nnz)) if np.dtype(dtype).kind == "c" else 1)
    A = sp.csr_array(sp.diags(np.logspace(-4, 4, 60)) @ A).astype(dtype)
    b = np.random.default_rng(0).random((60, 3)).astype(dtype)
    x = vmo.splu(A).solve(b, trans)
    assert (x.dtype, x.shape) == (dtype, b.shape)
    operator = {"N": A, "T": A.T, "H": A.conj().T}[trans]
    assert np.allclose(x, np.linalg.solve(operator.toarray().astype(complex), b), rtol=1e-2, atol=0)


@pytest.mark.parametrize("threshold", [None, 1.0])
def test_the_factors_multiply_to_the_matrix_as_scipys_do(threshold: float | None) -> None:
    A = sp.diags(np.logspace(-3, 3, 50)) @ sp.csr_array(np.random.default_rng(0).random((50, 50)))
    factors = vmo.splu(A, diag_pivot_thresh=threshold)
    L, U = factors.L.toarray(), factors.U.toarray()
    assert np.array_equal(np.triu(L), np.eye(50))
    assert not np.tril(U, -1).any()
    assert np.allclose((L @ U)[factors.perm_r][:, factors.perm_c], A.toarray(), rtol=1e-6, atol=0)


def test_refinement_makes_up_for_weak_pivots() -> None:
    A, b = sp.csr_array(np.random.default_rng(0).normal(size=(200, 200))), np.ones(200)
    factors = vmo.splu(A, diag_pivot_thresh=0)
    unrefined = np.linalg.solve(factors.L.toarray(), b)
    unrefined = np.linalg.solve(factors.U.toarray(), unrefined)[factors.perm_c]
    assert backward_error(A, factors.solve(b), b) < 1e-15 < backward_error(A, unrefined, b)


def test_repeated_entries_add_up_and_integers_become_doubles() -> None:
    A = sp.csc_array(([1, 1, 4], [0, 0, 1], [0, 2, 3]), shape=(2, 2))
    assert vmo.splu(A).solve([1, 1]).tolist() == [0.5, 0.25]
    assert A.data.tolist() == [1, 1, 4]


def test_rows_of_extreme_sizes() -> None:
    sizes = np.array([1e-300, 1.0, 1e300])
    A = sp.diags(sizes) @ grid(3)
    assert np.allclose(vmo.splu(A).solve(sizes), [1.5, 2, 1.5])


def test_odd_right_hand_sides() -> None:
    factors = vmo.splu(grid(3))
    assert np.allclose(factors.solve([1j, 0, 1j]), 1j)
    assert not factors.solve(np.zeros(3)).any()
    assert factors.solve(np.zeros((3, 0))).shape == (3, 0)
    x = factors.solve(np.array([[np.nan, 1], [0, 0], [0, 1]]))
    assert np.isnan(x[:, 0]).all()
    assert np.allclose(x[:, 1], 1)
    assert vmo.splu(sp.csc_array((0, 0))).solve([]).shape == (0,)
    with pytest.raises(ValueError, match="must have 3 rows"):
        factors.solve(np.ones(4))
    with pytest.raises(ValueError, match="trans is 'X'"):
        factors.solve(np.ones(3), "X")  # type: ignore[arg-type]


@pytest.mark.parametrize("rows", [[[1.0, 2.0], [2.0, 4.0]], [[1.0, 2.0], [0.0, 0.0]]])
def test_a_singular_matrix_raises_what_scipy_raises(rows: Any) -> None:
    with pytest.raises(RuntimeError, match="singular"):
        vmo.splu(sp.csc_array(rows))
