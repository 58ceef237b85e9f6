/* Times CHOLMOD's analyse plus factorise with vmo's ordering and with METIS's.
 *
 *     make bench-cholmod [ARGS="SIDE_2D SIDE_3D RUNS"] */
#define _POSIX_C_SOURCE 200809L
#include <cholmod.h>
#include <time.h>
#include <vmo.h>

#include "grid.h"

struct timing {
    double analyse, factorise, fill, flops;
};

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static void fail(const char *why) {
    fprintf(stderr, "%s\n", why);
    exit(EXIT_FAILURE);
}

/* The time to analyse includes the time to order. */
static struct timing run(const struct grid *a, int ordering) {
    cholmod_common common;
    cholmod_start(&common);
    common.nmethods = 1;
    common.method[0].ordering = ordering;
    cholmod_sparse matrix = {.nrow = a->n,
                             .ncol = a->n,
                             .nzmax = a->ptr[a->n],
                             .p = a->ptr,
                             .i = a->idx,
                             .x = a->values,
                             .stype = 1,
                             .itype = CHOLMOD_INT,
                             .xtype = CHOLMOD_REAL,
                             .dtype = CHOLMOD_DOUBLE,
                             .sorted = 1,
                             .packed = 1};

    const double start = now();
    int *perm = ordering == CHOLMOD_GIVEN ? new_array(a->n, sizeof *perm) : NULL;
    if (perm && vmo_order_cholesky(a->n, a->ptr, a->idx, NULL, perm) < 0) fail(vmo_last_error());
    cholmod_factor *factor = cholmod_analyze_p(&matrix, perm, NULL, 0, &common);
    const double analysed = now();
    cholmod_factorize(&matrix, factor, &common);
    const struct timing timing = {analysed - start, now() - analysed, common.lnz, common.fl};
    if (common.status != CHOLMOD_OK) fail("CHOLMOD failed");

    free(perm);
    cholmod_free_factor(&factor, &common);
    cholmod_finish(&common);
    return timing;
}

static double total(struct timing timing) {
    return timing.analyse + timing.factorise;
}

/* The two take turns, so that a machine that drifts treats them alike. Each keeps its best run. */
static void compare(int nx, int ny, int nz, int runs) {
    struct grid a = grid_new(nx, ny, nz, 0);
    const int orderings[] = {CHOLMOD_METIS, CHOLMOD_GIVEN};
    const char *names[] = {"METIS", "vmo"};
    struct timing best[2] = {{0}};
    for (int turn = 0; turn < 2 * runs; turn++) {
        const struct timing timing = run(&a, orderings[turn % 2]);
        if (turn < 2 || total(timing) < total(best[turn % 2])) best[turn % 2] = timing;
    }
    for (int k = 0; k < 2; k++) {
        printf("| %d x %d x %d | %s | %.3g | %.3g | %.3f | %.3f | %.3f | %.2f |\n", nx, ny, nz,
               names[k], best[k].fill, best[k].flops, best[k].analyse, best[k].factorise,
               total(best[k]), total(best[0]) / total(best[k]));
    }
    grid_free(&a);
}

static int argument(int argc, char **argv, int at, int otherwise, int most) {
    if (at >= argc) return otherwise;
    char *end;
    const long value = strtol(argv[at], &end, 10);
    if (*end || value < 1 || value > most)
        fail("usage: [SIDE_2D to 4000] [SIDE_3D to 200] [RUNS to 100]");
    return (int)value;
}

int main(int argc, char **argv) {
    const int flat = argument(argc, argv, 1, 600, 4000), solid = argument(argc, argv, 2, 45, 200);
    const int runs = argument(argc, argv, 3, 3, 100);
    puts("| grid | ordering | nnz(L) | flops | analyse, s | factorise, s | both, s | speedup |");
    puts("|---|---|---|---|---|---|---|---|");
    compare(flat, flat, 1, runs);
    compare(solid, solid, solid, runs);
    return 0;
}
