/* Distributes a DMPlex as the options say, and prints the most cells that a rank gets. */
#include <petscdmplex.h>

int main(int argc, char **argv) {
    DM mesh;
    PetscInt first, end;

    PetscCall(PetscInitialize(&argc, &argv, NULL, NULL));
    PetscCall(DMCreate(PETSC_COMM_WORLD, &mesh));
    PetscCall(DMSetType(mesh, DMPLEX));
    PetscCall(DMSetFromOptions(mesh));
    PetscCall(DMPlexGetHeightStratum(mesh, 0, &first, &end));
    int cells = (int)(end - first);
    PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, &cells, 1, MPI_INT, MPI_MAX, PETSC_COMM_WORLD));
    PetscCall(PetscPrintf(PETSC_COMM_WORLD, "most_cells %d\n", cells));
    PetscCall(DMDestroy(&mesh));
    PetscCall(PetscFinalize());
    return 0;
}
