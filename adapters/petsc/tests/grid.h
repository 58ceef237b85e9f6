/* The matrix of the test programs, which know nothing of vmo. */
#include <petscmat.h>

static PetscErrorCode option(const char *name, PetscInt *value) {
    return PetscOptionsGetInt(NULL, NULL, name, value, NULL);
}

/* A Laplacian on a cube with -side points on each edge and -block unknowns at each point, of any
 * -mat_type. Edges along the first axis are -strength times as strong as the others. Row i moves to
 * row i + -shift. With -idle_rank, that rank holds no rows. */
static PetscErrorCode new_grid(Mat *matrix) {
    PetscInt side = 12, block = 1, strength = 1, shift = 0, idle_rank = -1, first, end;
    PetscMPIInt rank, ranks;

    PetscFunctionBeginUser;
    PetscCall(option("-side", &side));
    PetscCall(option("-block", &block));
    PetscCall(option("-strength", &strength));
    PetscCall(option("-shift", &shift));
    PetscCall(option("-idle_rank", &idle_rank));
    PetscCallMPI(MPI_Comm_rank(PETSC_COMM_WORLD, &rank));
    PetscCallMPI(MPI_Comm_size(PETSC_COMM_WORLD, &ranks));
    const PetscInt points = side * side * side, n = points * block;
    const PetscInt busy = ranks - (idle_rank >= 0), place = rank - (idle_rank >= 0 && rank > idle_rank);
    const PetscInt own = rank == idle_rank ? 0 : (points * (place + 1) / busy - points * place / busy);

    PetscCall(MatCreate(PETSC_COMM_WORLD, matrix));
    PetscCall(MatSetSizes(*matrix, own * block, own * block, n, n));
    PetscCall(MatSetBlockSize(*matrix, block));
    PetscCall(MatSetFromOptions(*matrix));
    PetscInt *room;
    PetscCall(PetscMalloc1(own, &room));
    for (PetscInt point = 0; point < own; point++) room[point] = PetscMin(16, own);
    PetscCall(MatXAIJSetPreallocation(*matrix, block, room, room, room, room));
    PetscCall(PetscFree(room));
    PetscBool is_triangle;
    PetscCall(PetscObjectTypeCompareAny((PetscObject)*matrix, &is_triangle, MATSEQSBAIJ, MATMPISBAIJ, ""));

    PetscCall(MatGetOwnershipRange(*matrix, &first, &end));
    for (PetscInt row = first; row < end; row++) {
        const PetscInt source = (row + n - shift) % n, point = source / block;
        /* PETSc's factorisations want every diagonal entry stored, if only as a zero. */
        PetscCall(MatSetValue(*matrix, row, row, 0, INSERT_VALUES));
        const PetscInt strides[] = {0, 1, -1, side, -side, side * side, -side * side};
        for (int k = 0; k < 7; k++) {
            const PetscInt stride = PetscAbsInt(strides[k]), sign = strides[k] < 0 ? -1 : 1;
            const PetscInt along = k == 0 ? 0 : point / stride % side + sign;
            if (along < 0 || along >= side || (is_triangle && sign < 0)) continue;
            for (PetscInt unknown = 0; unknown < block; unknown++) {
                const PetscInt col = (point + strides[k]) * block + unknown;
                const PetscInt link = stride == 1 ? -strength : -1;
                const PetscInt value = col == source ? block * (5 + 2 * strength) : link;
                PetscCall(MatSetValue(*matrix, row, col, (PetscReal)value, INSERT_VALUES));
            }
        }
    }
    PetscCall(MatAssemblyBegin(*matrix, MAT_FINAL_ASSEMBLY));
    PetscCall(MatAssemblyEnd(*matrix, MAT_FINAL_ASSEMBLY));
    PetscFunctionReturn(0);
}
