/* Orders one matrix across the ranks, and prints a row of the table that run.sh describes.
 *
 * Usage: mpiexec -n RANKS main NAME FILE.mtx, or main NAME for a seven-point grid. */
#define _POSIX_C_SOURCE 200809L
#include <malloc.h>
#include <metis.h>
#include <time.h>
#include <vmo_mpi.h>

#include "../common/read_graph.h"

enum { GRID_SIDE = 80 };

static struct grid whole_graph(const char *path) {
    if (path) {
        FILE *file = fopen(path, "r");
        require(file != NULL, "the matrix cannot be opened");
        struct grid g = read_graph(file);
        fclose(file);
        return g;
    }
    struct grid g = grid_new(GRID_SIDE, GRID_SIDE, GRID_SIDE, 0);
    int kept = 0;
    for (int row = 0, at = 0; row < g.n; row++) {
        for (; at < g.ptr[row + 1]; at++)
            if (g.idx[at] != row) g.idx[kept++] = g.idx[at];
        g.ptr[row + 1] = kept;
    }
    return g;
}

/* The peak resident size of this process, in bytes, as Linux gives it. */
static double peak_bytes(void) {
    FILE *status = fopen("/proc/self/status", "r");
    require(status != NULL, "measuring memory needs /proc");
    char line[256];
    double kilobytes = 0;
    while (fgets(line, sizeof line, status) && sscanf(line, "VmHWM: %lf", &kilobytes) != 1) {}
    fclose(status);
    return 1024 * kilobytes;
}

static void reset_peak(void) {
    malloc_trim(0);
    FILE *control = fopen("/proc/self/clear_refs", "w");
    require(control && fputs("5", control) >= 0 && fclose(control) == 0, "cannot reset the peak");
}

static double flops_under(const struct grid *g, const int *perm) {
    double flops;
    require(vmo_analyse_cholesky(g->n, g->ptr, g->idx, perm, NULL, &flops, NULL, NULL) == VMO_OK,
            vmo_last_error());
    return flops;
}

/* The largest leaf of the top of the separator tree, over their mean. */
static double largest_leaf(const int *sizes, int leaves) {
    double largest = 0, sum = 0;
    for (int leaf = 0; leaf < leaves; leaf++) {
        if (sizes[leaf] > largest) largest = sizes[leaf];
        sum += sizes[leaf];
    }
    return largest * leaves / sum;
}

int main(int argc, char **argv) {
    int rank, ranks;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    require(argc == 2 || argc == 3, "usage: NAME [FILE.mtx]");

    /* Every rank holds the whole graph, but hands over only its own block of rows. */
    struct grid g = whole_graph(argv[2]);
    int *starts = new_array(ranks + 1, sizeof *starts), *counts = new_array(ranks, sizeof *counts);
    for (int k = 0; k < ranks; k++) {
        starts[k + 1] = (int)((int64_t)g.n * (k + 1) / ranks);
        counts[k] = starts[k + 1] - starts[k];
    }
    const int first = starts[rank], rows = counts[rank], nodes = vmo_mpi_tree_nodes(MPI_COMM_WORLD);
    int *row_ptr = new_array(rows + 1, sizeof *row_ptr), *own = new_array(rows, sizeof *own);
    int *sizes = new_array(nodes, sizeof *sizes);
    for (int k = 0; k <= rows; k++) row_ptr[k] = g.ptr[first + k] - g.ptr[first];

    MPI_Barrier(MPI_COMM_WORLD);
    reset_peak();
    const double before = peak_bytes(), start = MPI_Wtime();
    require(vmo_mpi_order_cholesky(MPI_COMM_WORLD, rows, row_ptr, g.idx + g.ptr[first], NULL, own,
                                   NULL, sizes) == VMO_OK,
            vmo_last_error());
    const double spent[] = {MPI_Wtime() - start, peak_bytes() - before};
    double most[2];
    MPI_Reduce(spent, most, 2, MPI_DOUBLE, MPI_MAX, 0, MPI_COMM_WORLD);
    int *perm = new_array(g.n, sizeof *perm), *inverse = new_array(g.n, sizeof *inverse);
    MPI_Gatherv(own, rows, MPI_INT, perm, counts, starts, MPI_INT, 0, MPI_COMM_WORLD);
    MPI_Finalize();
    if (rank > 0) return 0;

    const double flops = flops_under(&g, perm);
    const clock_t metis_start = clock();
    require(METIS_NodeND(&g.n, g.ptr, g.idx, NULL, NULL, perm, inverse) == METIS_OK, "METIS failed");
    const double metis_seconds = (double)(clock() - metis_start) / CLOCKS_PER_SEC;
    const double graph_bytes = sizeof(int) * ((double)g.n + g.ptr[g.n]);
    printf("| %s | %d | %.2f | %.2f | %.2f | %.2f |\n", argv[1], ranks, flops / flops_under(&g, perm),
           metis_seconds / most[0], most[1] / graph_bytes, largest_leaf(sizes, (nodes + 1) / 2));
    return 0;
}
