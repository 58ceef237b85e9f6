/* Orders a grid with PETSc's MatPartitioningApplyND, which calls ParMETIS_V32_NodeND, and then
 * solves on it with the solver that PETSc's options name. It knows nothing of vmo.
 *
 *   petsc SIDE [PETSc's options] */
#include <petscksp.h>

#include "grid.h"

/* Prints the number of rows in separators. */
static PetscErrorCode dissect(Mat matrix, const struct grid *it) {
    MatPartitioning partitioner;
    IS labels;
    PetscFunctionBeginUser;
    PetscCall(MatPartitioningCreate(PETSC_COMM_WORLD, &partitioner));
    PetscCall(MatPartitioningSetAdjacency(partitioner, matrix));
    PetscCall(MatPartitioningSetType(partitioner, MATPARTITIONINGPARMETIS));
    PetscCall(MatPartitioningApplyND(partitioner, &labels));
    const PetscInt *own;
    PetscCall(ISGetIndices(labels, &own));
    idx *all = gathered(it, own), around[6];
    PetscCall(ISRestoreIndices(labels, &own));
    /* Separators have negative labels, and no edge may join two leaves. */
    idx separated = 0;
    for (idx point = 0; point < it->n; point++) {
        separated += all[point] < 0;
        for (int at = neighbours(it->side, point, around); at-- > 0;)
            CHECK(all[point] < 0 || all[around[at]] < 0 || all[point] == all[around[at]]);
    }
    free(all);
    PetscCall(PetscPrintf(PETSC_COMM_WORLD, "separators %d\n", separated));
    PetscCall(ISDestroy(&labels));
    PetscCall(MatPartitioningDestroy(&partitioner));
    PetscFunctionReturn(PETSC_SUCCESS);
}

static PetscErrorCode solve(Mat matrix) {
    KSP solver;
    Vec x, b;
    PetscReal error;
    PetscFunctionBeginUser;
    PetscCall(MatCreateVecs(matrix, &x, &b));
    PetscCall(VecSet(x, 1));
    PetscCall(MatMult(matrix, x, b));
    PetscCall(VecSet(x, 0));
    PetscCall(KSPCreate(PETSC_COMM_WORLD, &solver));
    PetscCall(KSPSetOperators(solver, matrix, matrix));
    PetscCall(KSPSetFromOptions(solver));
    PetscCall(KSPSolve(solver, b, x));
    PetscCall(VecShift(x, -1));
    PetscCall(VecNorm(x, NORM_INFINITY, &error));
    CHECK(error < 1e-11);
    PetscCall(KSPDestroy(&solver));
    PetscCall(VecDestroy(&x));
    PetscCall(VecDestroy(&b));
    PetscFunctionReturn(PETSC_SUCCESS);
}

int main(int argc, char **argv) {
    Mat matrix;
    PetscCall(PetscInitialize(&argc, &argv, NULL, NULL));
    CHECK(argc > 1);
    const struct grid it = make_grid(atoi(argv[1]), 0, 0);
    PetscCall(MatCreateAIJ(PETSC_COMM_WORLD, it.rows, it.rows, it.n, it.n, 7, NULL, 6, NULL, &matrix));
    for (idx row = 0; row < it.rows; row++) {
        const idx point = it.starts[it.rank] + row;
        PetscCall(MatSetValue(matrix, point, point, 7, INSERT_VALUES));
        for (idx entry = it.row_ptr[row]; entry < it.row_ptr[row + 1]; entry++)
            PetscCall(MatSetValue(matrix, point, it.col_idx[entry], -1, INSERT_VALUES));
    }
    PetscCall(MatAssemblyBegin(matrix, MAT_FINAL_ASSEMBLY));
    PetscCall(MatAssemblyEnd(matrix, MAT_FINAL_ASSEMBLY));
    PetscCall(dissect(matrix, &it));
    PetscCall(solve(matrix));
    PetscCall(MatDestroy(&matrix));
    PetscCall(PetscFinalize());
    return 0;
}
