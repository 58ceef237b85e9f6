/* The calls of vmo_mpi.h. With -DWIDE, those for 64-bit indices. */
#include <string.h>
#include <vmo_mpi.h>

#include "grid.h"

#ifdef WIDE
#define ORDER vmo_mpi_order_cholesky_i64
#else
#define ORDER vmo_mpi_order_cholesky
#endif

static int32_t cancel(double fraction, void *data) {
    int is_main;
    (void)data;
    MPI_Is_thread_main(&is_main);
    CHECK(is_main);
    return fraction > 0.1;
}

static void check_blame(int rank, const char *cause) {
    char start[80];
    snprintf(start, sizeof start, "rank %d: %s", rank, cause);
    CHECK(!strncmp(vmo_last_error(), start, strlen(start)));
}

/* Each fault is met by the last rank alone. */
static void check_faults(const struct grid *it, vmo_options *options) {
    const int last = it->ranks - 1, is_last = it->rank == last;
    idx *perm = indices(it->rows), column = it->col_idx[0];
    if (is_last) it->col_idx[0] = it->n + it->base;
    CHECK(ORDER(MPI_COMM_WORLD, it->rows, it->row_ptr, it->col_idx, NULL, perm, NULL, NULL) ==
          VMO_ERROR_INDEX);
    check_blame(last, "col_idx[0] is");
    it->col_idx[0] = column;

    CHECK(ORDER(MPI_COMM_WORLD, is_last ? -1 : it->rows, it->row_ptr, it->col_idx, NULL, perm, NULL,
                NULL) == VMO_ERROR_ARGUMENT);
    check_blame(last, "rows is -1");
    CHECK(ORDER(MPI_COMM_WORLD, it->rows, it->row_ptr, is_last ? NULL : it->col_idx, NULL, perm,
                NULL, NULL) == VMO_ERROR_ARGUMENT);
    check_blame(last, "col_idx is NULL");

    if (it->ranks > 1) {
        if (is_last) vmo_options_set_progress(options, cancel, NULL);
        CHECK(ORDER(MPI_COMM_WORLD, it->rows, it->row_ptr, it->col_idx, options, perm, NULL,
                    NULL) == VMO_ERROR_CANCELLED);
        check_blame(last, "cancelled");
        CHECK((is_last ? vmo_mpi_order_cholesky_i64(MPI_COMM_WORLD, 0, 0, 0, 0, 0, 0, 0)
                       : vmo_mpi_order_cholesky(MPI_COMM_WORLD, 0, 0, 0, 0, 0, 0, 0)) ==
              VMO_ERROR_ARGUMENT);
        check_blame(last, "indices have 64 bits");
    }
    for (idx row = 0; row < it->rows; row++) CHECK(perm[row] == 0);
    free(perm);
}

/* A part of the ranks orders on its own, here a matrix without rows. */
static void check_communicators(int rank) {
    MPI_Comm half;
    idx sizes[MOST_RANKS] = {1};
    MPI_Comm_split(MPI_COMM_WORLD, rank % 2, 0, &half);
    CHECK(ORDER(half, 0, NULL, NULL, NULL, NULL, NULL, sizes) == VMO_OK && sizes[0] == 0);
    MPI_Comm_free(&half);
    CHECK(ORDER(half, 0, NULL, NULL, NULL, NULL, NULL, NULL) == VMO_ERROR_ARGUMENT);
    CHECK(strstr(vmo_last_error(), "MPI_COMM_NULL") && vmo_mpi_tree_nodes(half) == 0);
}

int main(int argc, char **argv) {
    if (ORDER(MPI_COMM_WORLD, 0, NULL, NULL, NULL, NULL, NULL, NULL) != VMO_ERROR_ARGUMENT) return 1;
    int provided, is_received, word;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
    const struct grid it = make_grid(35, sizeof(idx) == 8, 0);
    CHECK(vmo_mpi_tree_nodes(MPI_COMM_WORLD) == it.nodes);

    /* A receive of the host's that takes any message must get none of the library's. */
    MPI_Request pending;
    MPI_Irecv(&word, 1, MPI_INT, MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &pending);
    vmo_options *options = vmo_options_new();
    vmo_options_set_threads(options, 1 + it.rank % 2);
    idx *perm = indices(it.rows), *inverse = indices(it.rows), sizes[2 * MOST_RANKS];
    /* One rank declines the permutation, which the others still get. */
    CHECK(ORDER(MPI_COMM_WORLD, it.rows, it.row_ptr, it.col_idx, options, it.rank == 1 ? NULL : perm,
                inverse, sizes) == VMO_OK);
    MPI_Test(&pending, &is_received, MPI_STATUS_IGNORE);
    CHECK(!is_received);
    MPI_Cancel(&pending);
    MPI_Wait(&pending, MPI_STATUS_IGNORE);

    check_tree(&it, inverse, sizes);
    idx *places = gathered(&it, inverse);
    for (idx row = 0; row < it.rows && it.rank != 1; row++)
        CHECK(places[perm[row] - it.base] == it.starts[it.rank] - it.base + row);
    uint64_t digest = 0;
    for (idx row = 0; row < it.n; row++) digest = 31 * digest + (uint64_t)places[row];
    if (it.rank == 0) printf("digest %llu\n", (unsigned long long)digest);

    check_faults(&it, options);
    check_communicators(it.rank);
    vmo_options_free(options);
    MPI_Finalize();
    return ORDER(MPI_COMM_WORLD, 0, NULL, NULL, NULL, NULL, NULL, NULL) != VMO_ERROR_ARGUMENT;
}
