"""Solves a Poisson problem on a cube with SciPy's SuperLU, under its own ordering and under vmo's.

The argument, 30 by default, is the number of points on an edge.
"""

import sys
import time

import numpy as np
import scipy.sparse.linalg
import vmo_sparse

side = int(sys.argv[1]) if len(sys.argv) > 1 else 30
laplacian = scipy.sparse.linalg.LaplacianNd((side,) * 3, boundary_conditions="dirichlet")
A = scipy.sparse.csc_array(-laplacian.tosparse(), dtype=float)
b = np.ones(side**3)

for name in ("scipy", "vmo"):
    start = time.perf_counter()
    factors = vmo_sparse.splu(A) if name == "vmo" else scipy.sparse.linalg.splu(A)
    x = factors.solve(b)
    seconds = time.perf_counter() - start
    print(f"{name}: {factors.nnz} entries, {seconds:.2f} s, residual {abs(A @ x - b).max():.0e}")
