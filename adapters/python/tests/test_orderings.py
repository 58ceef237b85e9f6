"""The orderings and the counts, against dense elimination and SciPy."""

from typing import Any

import numpy as np
import pytest
import scipy.optimize
import scipy.sparse as sp
import vmo_sparse as vmo
from matrices import FORMS, eliminated, grid, is_permutation, scattered, unsymmetric

every_form = pytest.mark.parametrize("form", FORMS)


def test_the_permutation_indexes_the_matrix_and_its_inverse_does_not() -> None:
    A = grid(40, 40)
    p = vmo.order_cholesky(A)
    assert is_permutation(p, 1600)
    nnz = vmo.analyse_cholesky(A[p][:, p]).nnz
    assert nnz == vmo.analyse_cholesky(A, p).nnz
    assert nnz < vmo.analyse_cholesky(A).nnz / 2
    assert nnz < vmo.analyse_cholesky(A, np.argsort(p)).nnz / 2


@every_form
def test_every_form_gives_the_same_cholesky_ordering(form: str) -> None:
    A = scattered(150, 150, 400)
    assert np.array_equal(vmo.order_cholesky(FORMS[form](A)), vmo.order_cholesky(A + A.T))


@pytest.mark.parametrize("dtype", [bool, np.int8, np.float32, np.longdouble, np.complex64])
def test_diagonal_storage_and_any_type_of_value_are_taken(dtype: Any) -> None:
    A = grid(6, 7)
    held = sp.dia_array(A.astype(dtype))
    assert np.array_equal(vmo.order_cholesky(held), vmo.order_cholesky(A))
    assert vmo.match_diagonal(held).structural_rank == 42


def test_the_cholesky_counts_are_those_of_an_elimination() -> None:
    A = scattered(60, 60, 70)
    p = np.random.default_rng(0).permutation(60)
    lower = np.tril(eliminated((A + A.T)[p][:, p]))
    below = np.tril(lower, -1)
    analysis = vmo.analyse_cholesky(A, p.tolist())
    assert np.array_equal(analysis.column_counts, lower.sum(axis=0))
    assert np.array_equal(analysis.parents, np.where(below.any(axis=0), below.argmax(axis=0), -1))
    assert (analysis.nnz, analysis.flops) == (lower.sum(), (lower.sum(axis=0) ** 2).sum())


@every_form
def test_an_lu_ordering_has_the_large_diagonal_and_is_counted_exactly(form: str) -> None:
    A = unsymmetric(80)
    rows, cols = vmo.order_lu(FORMS[form](A))
    assert is_permutation(rows, 80)
    assert is_permutation(cols, 80)
    ordered = A[rows][:, cols]
    assert ordered.diagonal().min() >= 10
    entries = vmo.count_lu_entries(FORMS[form](A), rows, cols)
    assert entries == eliminated(ordered).sum() == vmo.count_lu_entries(ordered)
    assert entries < vmo.count_lu_entries(A, cols=vmo.match_diagonal(A).col_of_row)


@pytest.mark.parametrize("form", ["csr_array", "csc_array"])
def test_the_matching_has_the_largest_product_of_moduli(form: str) -> None:
    A = 1j * scattered(30, 30, 400)
    matching = vmo.match_diagonal(FORMS[form](A))
    moduli = abs(A.toarray())
    _, best = scipy.optimize.linear_sum_assignment(np.log(moduli + 1e-300), maximize=True)
    assert np.array_equal(matching.col_of_row, best)
    assert np.array_equal(matching.row_of_col, np.argsort(best))
    scaled = matching.row_scaling[:, None] * moduli * matching.col_scaling
    assert scaled.max() < 1.0001
    assert scaled[np.arange(30), best].min() > 0.9999


def test_rows_without_a_mate_are_marked() -> None:
    matching = vmo.match_diagonal(sp.csc_array([[0, 0], [0, 3], [0, 0]]))
    assert matching.structural_rank == 1
    assert (matching.col_of_row.tolist(), matching.row_of_col.tolist()) == ([-1, 1, -1], [-1, 1])


@every_form
def test_an_oblong_matrix_is_ordered_for_products(form: str) -> None:
    A, x = scattered(50, 70, 200), np.arange(70.0)
    rows, cols = vmo.order_spmv(FORMS[form](A))
    assert is_permutation(rows, 50)
    assert is_permutation(cols, 70)
    assert np.allclose(A[rows][:, cols] @ x[cols], (A @ x)[rows])


def test_a_shuffled_grid_gets_its_band_back() -> None:
    shuffle = np.random.default_rng(0).permutation(160_000)
    A = grid(400, 400)[shuffle][:, shuffle]
    rows, cols = vmo.order_spmv(A, symmetric=True)
    assert np.array_equal(rows, cols)
    ordered = A[rows][:, cols].tocoo()
    assert abs(ordered.row - ordered.col).max() < 2000


@pytest.mark.parametrize("form", ["csr_array", "csc_array"])
@pytest.mark.parametrize("purpose", ["cholesky", "lu", "spmv"])
def test_no_entry_joins_two_sibling_blocks(purpose: Any, form: str) -> None:
    A = grid(35, 35)[:, : 1000 if purpose == "spmv" else None]
    found = vmo.dissect(FORMS[form](A), purpose, max_depth=2)
    ordered, root = A[found.rows][:, found.cols], found.blocks[0]
    assert (root.parent, root.rows.stop, root.cols.stop) == (None, *A.shape)
    for own, size in [("own_rows", A.shape[0]), ("own_cols", A.shape[1])]:
        assert sum(len(range(size)[getattr(block, own)]) for block in found.blocks) == size
    pairs = [
        (a, b) for a in found.blocks for b in found.blocks if a is not b and a.parent == b.parent
    ]
    assert len(pairs) >= 6
    assert not any(ordered[a.rows][:, b.cols].nnz for a, b in pairs)


def test_each_argument_reaches_the_ordering() -> None:
    A = grid(40, 40)
    points = np.indices((40, 40)).reshape(2, -1).T
    variants: list[dict[str, Any]] = [
        {},
        {"seed": 2**64 - 1},
        {"preset": "fast"},
        {"preset": "paper"},
        {"coordinates": points},
        {"weights": 1.0 + 8 * (points[:, 0] < 10)},
    ]
    orders = [vmo.order_cholesky(A, **variant) for variant in variants]
    assert len({p.tobytes() for p in orders}) == len(variants)
    assert max(vmo.analyse_cholesky(A, p).nnz for p in orders) < vmo.analyse_cholesky(A).nnz


def test_later_groups_come_last() -> None:
    is_late = np.arange(100) % 7 == 0
    p = vmo.order_cholesky(grid(10, 10), groups=is_late)
    assert np.array_equal(is_late[p], np.sort(is_late))


def test_points_for_rows_and_then_columns_mean_the_same_in_compressed_columns() -> None:
    A = unsymmetric(300)
    points = vmo.layout(A, model="bipartite")
    by_rows = vmo.order_lu(A, coordinates=points, preset="paper")
    assert np.array_equal(by_rows, vmo.order_lu(A.tocsc(), coordinates=points, preset="paper"))


def test_the_threads_do_not_change_the_result() -> None:
    A = grid(110, 110)
    assert np.array_equal(vmo.order_cholesky(A, threads=1), vmo.order_cholesky(A, threads=3))


@pytest.mark.parametrize("size", [0, 1, 5])
def test_matrices_without_entries(size: int) -> None:
    A = sp.csr_array((size, size))
    for p in (vmo.order_cholesky(A), *vmo.order_lu(A), *vmo.order_spmv(A), vmo.dissect(A).rows):
        assert is_permutation(p, size)
    assert vmo.analyse_cholesky(A, list(range(size))).nnz == vmo.count_lu_entries(A) == size
    assert vmo.layout(A).shape == (size, 4)
    assert vmo.measure_partition(A, vmo.partition(A, 2)).cut == 0
