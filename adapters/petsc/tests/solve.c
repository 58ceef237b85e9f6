/* Solves a system as the options say. Prints whether it did, and the factor's entries if any. */
#include <petscksp.h>

#include "grid.h"

int main(int argc, char **argv) {
    Mat matrix, factor;
    Vec x, b, wanted;
    KSP solver;
    PC preconditioner;
    PetscBool is_factored;
    PetscReal error;
    MatInfo info = {0};

    PetscCall(PetscInitialize(&argc, &argv, NULL, NULL));
    PetscCall(new_grid(&matrix));
    PetscCall(MatCreateVecs(matrix, &x, &b));
    PetscCall(VecDuplicate(x, &wanted));
    PetscCall(VecSetRandom(wanted, NULL));
    PetscCall(MatMult(matrix, wanted, b));

    PetscCall(KSPCreate(PETSC_COMM_WORLD, &solver));
    PetscCall(KSPSetOperators(solver, matrix, matrix));
    PetscCall(KSPSetTolerances(solver, 1e-12, 0, 1e5, 500));
    PetscCall(KSPSetErrorIfNotConverged(solver, PETSC_TRUE));
    PetscCall(KSPSetFromOptions(solver));
    PetscCall(KSPSolve(solver, b, x));
    PetscCall(VecAXPY(x, -1, wanted));
    PetscCall(VecNorm(x, NORM_INFINITY, &error));

    PetscCall(KSPGetPC(solver, &preconditioner));
    PetscCall(PetscObjectTypeCompareAny((PetscObject)preconditioner, &is_factored, PCLU, PCCHOLESKY, ""));
    if (is_factored) {
        PetscCall(PCFactorGetMatrix(preconditioner, &factor));
        PetscCall(MatGetInfo(factor, MAT_LOCAL, &info));
    }
    PetscCall(PetscPrintf(PETSC_COMM_WORLD, "solved %d\nentries %.0f\n", error < 1e-8, info.nz_used));

    PetscCall(KSPDestroy(&solver));
    PetscCall(VecDestroy(&x));
    PetscCall(VecDestroy(&b));
    PetscCall(VecDestroy(&wanted));
    PetscCall(MatDestroy(&matrix));
    PetscCall(PetscFinalize());
    return 0;
}
