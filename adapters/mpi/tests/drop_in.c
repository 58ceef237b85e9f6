/* ParMETIS's calls, as its callers make them. With -DWIDE, with 64-bit indices. */
#include <string.h>

#include "grid.h"

int ParMETIS_V3_NodeND(idx *, idx *, idx *, idx *, idx *, idx *, idx *, MPI_Comm *);
int ParMETIS_V32_NodeND(idx *, idx *, idx *, idx *, idx *, idx *, idx *, idx *, idx *, float *,
                        idx *, idx *, idx *, idx *, MPI_Comm *);
int parmetis_v3_nodend_(idx *, idx *, idx *, idx *, idx *, idx *, idx *, MPI_Fint *);

enum { OK = 1, FAILED = -4, GUARD = -9 };

static MPI_Comm comm;
static idx sizes[2 * MOST_RANKS];

static int first_call(struct grid *it, idx *options, idx *order) {
    return ParMETIS_V3_NodeND(it->starts, it->row_ptr, it->col_idx, &it->base, options, order, sizes,
                              &comm);
}

static int second_call(struct grid *it, idx *weights, idx *seed, idx *order) {
    return ParMETIS_V32_NodeND(it->starts, it->row_ptr, it->col_idx, weights, &it->base, NULL, NULL,
                               NULL, NULL, NULL, seed, NULL, order, sizes, &comm);
}

/* Each fault is met by the last rank alone. */
static void check_faults(struct grid it, idx *order, idx *weights) {
    const int is_last = it.rank == it.ranks - 1;
    if (is_last) weights[0] = -1;
    CHECK(second_call(&it, weights, NULL, order) == FAILED);
    for (idx row = 0; row < it.rows; row++) CHECK(order[row] == it.starts[it.rank] + row);
    CHECK(sizes[it.nodes - 1] == it.n);
    CHECK(first_call(&it, NULL, is_last ? NULL : order) == FAILED);
    it.base += is_last;
    CHECK(first_call(&it, NULL, order) == FAILED);
    it.base -= is_last;
    if (it.ranks < 3) return;
    it.starts[1] += is_last;
    CHECK(first_call(&it, NULL, order) == FAILED);
}

int main(int argc, char **argv) {
    MPI_Init(&argc, &argv);
    comm = MPI_COMM_WORLD;
    struct grid large = make_grid(35, 0, 1), small = make_grid(12, 1, 0);
    idx *order = indices(large.n), *again = indices(small.n), *weights = indices(small.n);
    idx unset[] = {0, 0, 0, 1}, seeded[] = {1, 0, 5};

    sizes[large.nodes] = GUARD;
    CHECK(first_call(&large, unset, order) == OK && sizes[large.nodes] == GUARD);
    check_tree(&large, order, sizes);
    uint64_t digest = 0;
    for (idx row = 0; row < large.rows; row++) digest = 31 * digest + (uint64_t)order[row];
    if (large.rank == 0) printf("digest %llu\n", (unsigned long long)digest);

    const size_t bytes = (size_t)small.rows * sizeof *order;
    MPI_Fint handle = MPI_Comm_c2f(comm);
    CHECK(second_call(&small, NULL, &seeded[2], order) == OK);
    CHECK(parmetis_v3_nodend_(small.starts, small.row_ptr, small.col_idx, &small.base, seeded, again,
                              sizes, &handle) == OK);
    CHECK(!memcmp(order, again, bytes));

    for (idx row = 0; row < small.rows; row++) weights[row] = 3;
    CHECK(second_call(&small, weights, NULL, order) == OK);
    /* The sizes count vertices, not weights. */
    idx total = 0;
    for (int node = 0; node < small.nodes; node++) total += sizes[node];
    CHECK(total == small.n);

    check_faults(small, order, weights);
    MPI_Finalize();
    return 0;
}
