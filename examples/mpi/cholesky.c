/* Orders a square grid whose rows are spread over the ranks, and prints the top of its tree. */
#include <stdio.h>
#include <stdlib.h>
#include <vmo_mpi.h>

enum { SIDE = 300, N = SIDE * SIDE };

int main(int argc, char **argv) {
    int rank, ranks;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);

    const int32_t first = (int32_t)((int64_t)N * rank / ranks);
    const int32_t rows = (int32_t)((int64_t)N * (rank + 1) / ranks) - first;
    const int32_t nodes = vmo_mpi_tree_nodes(MPI_COMM_WORLD);
    int32_t *row_ptr = calloc(4 * (size_t)rows + 1 + (size_t)nodes, sizeof *row_ptr);
    if (!row_ptr) MPI_Abort(MPI_COMM_WORLD, 1);
    int32_t *col_idx = row_ptr + rows + 1, *perm = col_idx + 2 * rows, *sizes = perm + rows;

    /* One triangle is enough: each point names its neighbours to the left and below. */
    for (int32_t row = 0, entries = 0; row < rows; row++) {
        const int32_t point = first + row;
        if (point % SIDE > 0) col_idx[entries++] = point - 1;
        if (point >= SIDE) col_idx[entries++] = point - SIDE;
        row_ptr[row + 1] = entries;
    }

    const vmo_status status =
        vmo_mpi_order_cholesky(MPI_COMM_WORLD, rows, row_ptr, col_idx, NULL, perm, NULL, sizes);
    if (rank == 0 && status < 0) fprintf(stderr, "%s\n", vmo_last_error());
    if (rank == 0 && status >= 0)
        printf("%d leaves; the root holds %d of %d rows\n", (nodes + 1) / 2, sizes[nodes - 1], N);
    free(row_ptr);
    MPI_Finalize();
    return status < 0;
}
