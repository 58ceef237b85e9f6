"""Bad input raises an ordinary exception that names its cause."""

import re
from collections.abc import Callable
from typing import Any

import numpy as np
import pytest
import scipy.sparse as sp
import vmo_sparse
from matrices import grid, scattered

# These calls break their annotations on purpose.
vmo: Any = vmo_sparse
A, OBLONG = grid(2, 2), scattered(3, 5, 9).tocsc()


def damaged(name: str, at: int, value: float, form: str = "csr") -> Any:
    copy = A.asformat(form).copy()
    getattr(copy, name)[at] = value
    return copy


VALUE_ERRORS: dict[str, Callable[[], object]] = {
    "a Cholesky ordering needs a square matrix, not 3 by 5": lambda: vmo.order_cholesky(OBLONG),
    "an LU factorisation needs a square matrix, not 3 by 5": lambda: vmo.splu(OBLONG),
    "a symmetric ordering needs a square": lambda: vmo.order_spmv(OBLONG, symmetric=True),
    "the symmetric model needs a square": lambda: vmo.layout(OBLONG, model="symmetric"),
    "[2] is 9, outside the range 0 to 3": lambda: vmo.order_cholesky(damaged("indices", 2, 9)),
    "[2] is -1, outside": lambda: vmo.partition(damaged("indices", 2, -1), 2),
    "[2] is 1, below the 3 before it": lambda: vmo.order_lu(damaged("indptr", 2, 1)),
    "A.indptr[0] is 1": lambda: vmo.order_cholesky(damaged("indptr", 0, 1)),
    "A[0, 1] is nan": lambda: vmo.order_lu(damaged("data", 1, np.nan)),
    "A[1, 0] is inf": lambda: vmo.splu(damaged("data", 1, np.inf, "csc")),
    "preset is 'best', but must be one of 'default'": lambda: vmo.order_lu(A, preset="best"),
    "model is 'rows'": lambda: vmo.partition(A, 2, model="rows"),
    "purpose is 'qr'": lambda: vmo.dissect(A, "qr"),
    "objective is 'size'": lambda: vmo.partition(A, 2, objective="size"),
    "threads is -1": lambda: vmo.order_cholesky(A, threads=-1),
    "seed is 18446744073709551616": lambda: vmo.order_cholesky(A, seed=2**64),
    "parts is 0": lambda: vmo.partition(A, 0),
    "imbalance is -1": lambda: vmo.partition(A, 2, imbalance=-1),
    "shares has 1 items, but there are 2 parts": lambda: vmo.partition(A, 2, shares=[1]),
    "weights[1] is 0.5": lambda: vmo.order_cholesky(A, weights=[1, 0.5, 1, 1]),
    "weights[0] is 4294967296": lambda: vmo.partition(A, 2, weights=[2**32, 1, 1, 1]),
    "weights is 'rows'": lambda: vmo.partition(A, 2, weights="rows"),
    "groups has 2 items, but there are 4": lambda: vmo.order_cholesky(A, groups=[0, 1]),
    "abs(A.data)[1] is 0.5": lambda: vmo.partition(A / 2, 2, edge_costs=True),
    "edge_costs needs the symmetric model": lambda: vmo.partition(OBLONG, 2, edge_costs=True),
    "net_costs needs": lambda: vmo.partition(A, 2, net_costs=[1]),
    "its shape is (4, 5)": lambda: vmo.order_cholesky(A, coordinates=np.ones((4, 5))),
    "the layout has 3": lambda: vmo.order_cholesky(A, coordinates=np.ones((3, 2))),
    "coordinates[0] is NaN": lambda: vmo.order_lu(A, coordinates=np.full((4, 2), np.nan)),
    "p[0] is -1": lambda: vmo.analyse_cholesky(A, [-1, 0, 1, 2]),
    "perm[3]": lambda: vmo.analyse_cholesky(A, [0, 1, 2, 2]),
    "has 3 items": lambda: vmo.count_lu_entries(A, [0, 1, 2]),
    "part[3] is 5": lambda: vmo.measure_partition(A, [0, 0, 1, 5], 2),
    "diag_pivot_thresh is 2": lambda: vmo.splu(A, diag_pivot_thresh=2),
    "more than the limit": lambda: vmo.order_spmv(sp.csr_array((1, 2**31))),
}

TYPE_ERRORS: dict[str, Callable[[], object]] = {
    "not ndarray; scipy.sparse.csr_array(A) converts": lambda: vmo.order_cholesky(np.eye(2)),
    "not NoneType": lambda: vmo.splu(None),
    "parts must be an integer, not float": lambda: vmo.partition(A, 2.0),
    "preset must be a string": lambda: vmo.order_cholesky(A, preset=1),
    "progress must be callable": lambda: vmo.order_cholesky(A, progress=True),
    "groups must hold real numbers": lambda: vmo.order_cholesky(A, groups=list("abcd")),
    "rhs must hold numbers": lambda: vmo.splu(A).solve(list("abcd")),
}


@pytest.mark.parametrize("message", VALUE_ERRORS)
def test_a_bad_value(message: str) -> None:
    with pytest.raises(ValueError, match=re.escape(message)):
        VALUE_ERRORS[message]()


@pytest.mark.parametrize("message", TYPE_ERRORS)
def test_a_bad_type(message: str) -> None:
    with pytest.raises(TypeError, match=re.escape(message)):
        TYPE_ERRORS[message]()
