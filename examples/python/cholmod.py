"""Factors with scikit-sparse's CHOLMOD under vmo's ordering.

scikit-sparse takes no permutation, so the matrix is permuted first and CHOLMOD keeps that order.
"""

import numpy as np
import scipy.sparse.linalg
import vmo_sparse
from sksparse import cholmod

laplacian = scipy.sparse.linalg.LaplacianNd((20, 20, 20), boundary_conditions="dirichlet")
A = scipy.sparse.csc_matrix(-laplacian.tosparse(), dtype=float)
b = np.ones(A.shape[0])

p = vmo_sparse.order_cholesky(A)
x = np.empty_like(b)
if hasattr(cholmod, "cho_factor"):  # scikit-sparse 0.5
    factor = cholmod.cho_factor(A[p][:, p], order="natural")
    x[p] = factor.solve(b[p])
    L = factor.get_factor()
else:  # scikit-sparse 0.4
    factor = cholmod.cholesky(A[p][:, p], ordering_method="natural")
    x[p] = factor(b[p])
    L = factor.L()

print(f"{L.count_nonzero()} entries, {vmo_sparse.analyse_cholesky(A, p).nnz} predicted")
print(f"residual {abs(A @ x - b).max():.0e}")
