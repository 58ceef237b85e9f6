/* Times SuperLU and UMFPACK, at their defaults, on one system A x = b.
 *
 * Usage: peers superlu|umfpack RUNS < system > result
 * The system is n, the column pointers and the row indices as ints, then the values and b as
 * doubles. The result is the best time in seconds, the entries of L and U, and x, as doubles. */

#define _POSIX_C_SOURCE 200809L

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <suitesparse/umfpack.h>
#include <superlu/slu_ddefs.h>

typedef struct {
    int n, *col_ptr, *row_idx;
    double *values, *b;
} linear_system;

static void require(int holds, const char *what) {
    if (!holds) {
        fprintf(stderr, "peers: %s\n", what);
        exit(1);
    }
}

static void *allocate(int count, size_t size) {
    void *items = calloc((size_t)count + 1, size);
    require(items != NULL, "out of memory");
    return items;
}

static void *read_items(int count, size_t size) {
    void *items = allocate(count, size);
    require(fread(items, size, (size_t)count, stdin) == (size_t)count, "the system is cut short");
    return items;
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* The simple driver: COLAMD and partial pivoting. Returns the entries of the factors. */
static double superlu(const linear_system *s, double *x) {
    int n = s->n, info, *perm_c = allocate(n, sizeof(int)), *perm_r = allocate(n, sizeof(int));
    SuperMatrix a, b, l, u;
    superlu_options_t options;
    SuperLUStat_t stat;
    memcpy(x, s->b, (size_t)n * sizeof *x);
    dCreate_CompCol_Matrix(&a, n, n, s->col_ptr[n], s->values, s->row_idx, s->col_ptr, SLU_NC,
                           SLU_D, SLU_GE);
    dCreate_Dense_Matrix(&b, n, 1, x, n, SLU_DN, SLU_D, SLU_GE);
    set_default_options(&options);
    StatInit(&stat);
    dgssv(&options, &a, perm_c, perm_r, &l, &u, &b, &stat, &info);
    require(info == 0, "SuperLU failed");
    double entries = (double)((SCformat *)l.Store)->nnz + ((NCformat *)u.Store)->nnz - n;
    StatFree(&stat);
    Destroy_SuperMatrix_Store(&a);
    Destroy_SuperMatrix_Store(&b);
    Destroy_SuperNode_Matrix(&l);
    Destroy_CompCol_Matrix(&u);
    free(perm_c);
    free(perm_r);
    return entries;
}

static double umfpack(const linear_system *s, double *x) {
    const int *ptr = s->col_ptr, *idx = s->row_idx;
    void *symbolic = NULL, *numeric = NULL;
    double info[UMFPACK_INFO];
    require(umfpack_di_symbolic(s->n, s->n, ptr, idx, s->values, &symbolic, NULL, info) == 0 &&
                umfpack_di_numeric(ptr, idx, s->values, symbolic, &numeric, NULL, info) == 0 &&
                umfpack_di_solve(UMFPACK_A, ptr, idx, s->values, x, s->b, numeric, NULL, NULL) == 0,
            "UMFPACK failed");
    umfpack_di_free_symbolic(&symbolic);
    umfpack_di_free_numeric(&numeric);
    return info[UMFPACK_LNZ] + info[UMFPACK_UNZ] - s->n;
}

int main(int argc, char **argv) {
    linear_system s;
    require(argc == 3, "usage: peers superlu|umfpack RUNS < system > result");
    require(fread(&s.n, sizeof s.n, 1, stdin) == 1, "there is no system");
    s.col_ptr = read_items(s.n + 1, sizeof(int));
    s.row_idx = read_items(s.col_ptr[s.n], sizeof(int));
    s.values = read_items(s.col_ptr[s.n], sizeof(double));
    s.b = read_items(s.n, sizeof(double));

    double *result = allocate(s.n + 2, sizeof(double));
    for (int run = 0; run < atoi(argv[2]); run++) {
        double start = now();
        result[1] = (strcmp(argv[1], "superlu") == 0 ? superlu : umfpack)(&s, result + 2);
        double seconds = now() - start;
        result[0] = run == 0 || seconds < result[0] ? seconds : result[0];
    }
    size_t count = (size_t)s.n + 2;
    require(fwrite(result, sizeof(double), count, stdout) == count, "cannot write the result");
    return 0;
}
