/* Partitions a grid as the options say, and prints figures that it has counted itself.
 *
 * With -heavy W, the first eighth of the rows weigh W. With -first_share S, the first part is to get
 * S percent of the weight. With -survive 1, it counts the ranks that get an error.
 */
#include "grid.h"

static PetscInt weight_of(PetscInt row, PetscInt rows, PetscInt heavy) {
    return row < rows / 8 ? heavy : 1;
}

static PetscErrorCode report(Mat matrix, IS partitioning, PetscInt parts, PetscInt heavy) {
    IS whole;
    const PetscInt *part;
    PetscInt rows, block, first, end, *weights, sums[2] = {0, 0}, split_blocks = 0;
    unsigned digest = 0;

    PetscFunctionBeginUser;
    PetscCall(ISAllGather(partitioning, &whole));
    PetscCall(ISGetSize(whole, &rows));
    PetscCall(ISGetIndices(whole, &part));
    PetscCall(MatGetBlockSize(matrix, &block));
    PetscCall(PetscCalloc1(parts, &weights));
    for (PetscInt row = 0; row < rows; row++) {
        PetscCheck(part[row] >= 0 && part[row] < parts, PETSC_COMM_SELF, PETSC_ERR_PLIB, "No such part");
        weights[part[row]] += weight_of(row, rows, heavy);
        split_blocks += part[row] != part[row - row % block];
        digest = digest * 31 + (unsigned)part[row];
    }
    PetscCall(MatGetOwnershipRange(matrix, &first, &end));
    for (PetscInt row = first; row < end; row++) {
        const PetscInt *cols;
        const PetscScalar *values;
        PetscInt count;
        PetscCall(MatGetRow(matrix, row, &count, &cols, &values));
        for (PetscInt k = 0; k < count; k++) {
            if (cols[k] < row || part[cols[k]] == part[row]) continue;
            sums[0] += 1;
            sums[1] += (PetscInt)PetscAbsScalar(values[k]);
        }
        PetscCall(MatRestoreRow(matrix, row, &count, &cols, &values));
    }
    PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, sums, 2, MPIU_INT, MPI_SUM, PETSC_COMM_WORLD));
    PetscInt heaviest = 0;
    for (PetscInt p = 0; p < parts; p++) heaviest = PetscMax(heaviest, weights[p]);
    PetscCall(PetscPrintf(PETSC_COMM_WORLD,
                          "rows %d\ncut %d\ncost %d\nfirst %d\nheaviest %d\nsplit_blocks %d\ndigest %u\n",
                          (int)rows, (int)sums[0], (int)sums[1], (int)weights[0], (int)heaviest,
                          (int)split_blocks, digest));
    PetscCall(PetscFree(weights));
    PetscCall(ISRestoreIndices(whole, &part));
    PetscCall(ISDestroy(&whole));
    PetscFunctionReturn(0);
}

int main(int argc, char **argv) {
    Mat matrix;
    MatPartitioning partitioner;
    IS partitioning;
    PetscInt parts = 8, heavy = 1, first_share = 0, survive = 0, rows, first, end;

    PetscCall(PetscInitialize(&argc, &argv, NULL, NULL));
    PetscCall(option("-parts", &parts));
    PetscCall(option("-heavy", &heavy));
    PetscCall(option("-first_share", &first_share));
    PetscCall(option("-survive", &survive));
    PetscCall(new_grid(&matrix));
    PetscCall(MatGetSize(matrix, &rows, NULL));
    PetscCall(MatGetOwnershipRange(matrix, &first, &end));

    PetscCall(MatPartitioningCreate(PETSC_COMM_WORLD, &partitioner));
    PetscCall(MatPartitioningSetAdjacency(partitioner, matrix));
    PetscCall(MatPartitioningSetNParts(partitioner, parts));
    /* The partitioner takes over both arrays. */
    if (heavy != 1) {
        PetscInt *weights;
        PetscCall(PetscMalloc1(end - first, &weights));
        for (PetscInt row = first; row < end; row++) weights[row - first] = weight_of(row, rows, heavy);
        PetscCall(MatPartitioningSetVertexWeights(partitioner, weights));
    }
    if (first_share) {
        PetscReal *shares;
        PetscCall(PetscMalloc1(parts, &shares));
        shares[0] = (PetscReal)first_share / 100;
        for (PetscInt p = 1; p < parts; p++) shares[p] = (1 - shares[0]) / (PetscReal)(parts - 1);
        PetscCall(MatPartitioningSetPartitionWeights(partitioner, shares));
    }
    PetscCall(MatPartitioningSetFromOptions(partitioner));

    if (survive) {
        PetscCall(PetscPushErrorHandler(PetscReturnErrorHandler, NULL));
        int failures = MatPartitioningApply(partitioner, &partitioning) != 0;
        PetscCall(PetscPopErrorHandler());
        PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, &failures, 1, MPI_INT, MPI_SUM, PETSC_COMM_WORLD));
        PetscCall(PetscPrintf(PETSC_COMM_WORLD, "failures %d\n", failures));
    } else {
        PetscCall(MatPartitioningApply(partitioner, &partitioning));
        PetscCall(report(matrix, partitioning, parts, heavy));
        PetscCall(ISDestroy(&partitioning));
    }
    PetscCall(MatPartitioningDestroy(&partitioner));
    PetscCall(MatDestroy(&matrix));
    PetscCall(PetscFinalize());
    return 0;
}
