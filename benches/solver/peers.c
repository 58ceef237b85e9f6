/* Times one of the peers in the table at the end of this file on a system A x = b.
 *
 * Usage: peers NAME RUNS < system > result
 * The system is n, the column pointers and the row indices as ints, then the values and b as
 * doubles. The result is the best time in seconds, the entries of L and U, and x, as doubles.
 * The peers that only order take a symmetric pattern, and give their permutation in place of x. */

#define _POSIX_C_SOURCE 200809L

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <metis.h>
#include <suitesparse/amd.h>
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

static double count_nonzeros(const double *values, int count) {
    double nonzeros = 0;
    for (int k = 0; k < count; k++) nonzeros += values[k] != 0;
    return nonzeros;
}

/* SuperLU without relaxed supernodes, and with two steps of refinement. In the order given it prefers
 * the diagonal, and otherwise it pivots partially. Returns the nonzeros of the factors. */
static double superlu_under(colperm_t ordering, const linear_system *s, double *x) {
    int n = s->n, info, *perm_c = allocate(n, sizeof(int)), *perm_r = allocate(n, sizeof(int));
    int *etree = allocate(n, sizeof(int));
    double *residual = allocate(n, sizeof(double));
    SuperMatrix a, permuted, b, l, u;
    superlu_options_t options;
    SuperLUStat_t stat;
    GlobalLU_t workspace;
    dCreate_CompCol_Matrix(&a, n, n, s->col_ptr[n], s->values, s->row_idx, s->col_ptr, SLU_NC,
                           SLU_D, SLU_GE);
    dCreate_Dense_Matrix(&b, n, 1, residual, n, SLU_DN, SLU_D, SLU_GE);
    set_default_options(&options);
    options.ColPerm = ordering;
    options.SymmetricMode = ordering == NATURAL ? YES : NO;
    options.DiagPivotThresh = ordering == NATURAL ? 1e-6 : 1;
    StatInit(&stat);
    get_perm_c(ordering, &a, perm_c);
    sp_preorder(&options, &a, perm_c, etree, &permuted);
    dgstrf(&options, &permuted, 1, sp_ienv(1), etree, NULL, 0, perm_c, perm_r, &l, &u, &workspace,
           &stat, &info);
    require(info == 0, "SuperLU failed");

    memset(x, 0, (size_t)n * sizeof *x);
    for (int step = 0; step < 3; step++) {
        memcpy(residual, s->b, (size_t)n * sizeof *residual);
        for (int col = 0; col < n; col++)
            for (int at = s->col_ptr[col]; at < s->col_ptr[col + 1]; at++)
                residual[s->row_idx[at]] -= s->values[at] * x[col];
        dgstrs(NOTRANS, &l, &u, perm_c, perm_r, &b, &stat, &info);
        for (int row = 0; row < n; row++) x[row] += residual[row];
    }
    const SCformat *lower = l.Store;
    const NCformat *upper = u.Store;
    double entries = count_nonzeros(lower->nzval, lower->nzval_colptr[n]) +
                     count_nonzeros(upper->nzval, upper->colptr[n]);
    StatFree(&stat);
    Destroy_SuperMatrix_Store(&a);
    Destroy_SuperMatrix_Store(&b);
    Destroy_CompCol_Permuted(&permuted);
    Destroy_SuperNode_Matrix(&l);
    Destroy_CompCol_Matrix(&u);
    free(perm_c);
    free(perm_r);
    free(etree);
    free(residual);
    return entries;
}

static double under_colamd(const linear_system *s, double *x) {
    return superlu_under(COLAMD, s, x);
}

static double under_mmd(const linear_system *s, double *x) {
    return superlu_under(MMD_ATA, s, x);
}

static double as_given(const linear_system *s, double *x) {
    return superlu_under(NATURAL, s, x);
}

static double order_by_amd(const linear_system *s, double *x) {
    int *perm = allocate(s->n, sizeof(int));
    require(amd_order(s->n, s->col_ptr, s->row_idx, perm, NULL, NULL) >= AMD_OK, "AMD failed");
    for (int k = 0; k < s->n; k++) x[k] = perm[k];
    free(perm);
    return 0;
}

static double order_by_metis(const linear_system *s, double *x) {
    int n = s->n, *perm = allocate(n, sizeof(int)), *inverse = allocate(n, sizeof(int));
    require(METIS_NodeND(&n, s->col_ptr, s->row_idx, NULL, NULL, perm, inverse) == METIS_OK,
            "METIS failed");
    for (int k = 0; k < n; k++) x[k] = perm[k];
    free(perm);
    free(inverse);
    return 0;
}

static const struct {
    const char *name;
    double (*run)(const linear_system *, double *);
} peers[] = {
    {"superlu", superlu}, {"umfpack", umfpack},  {"colamd", under_colamd},  {"mmd", under_mmd},
    {"given", as_given},  {"amd", order_by_amd}, {"metis", order_by_metis},
};

int main(int argc, char **argv) {
    linear_system s;
    require(argc == 3, "usage: peers NAME RUNS < system > result");
    size_t peer = 0;
    while (strcmp(argv[1], peers[peer].name) != 0)
        require(++peer < sizeof peers / sizeof *peers, "there is no such peer");
    require(fread(&s.n, sizeof s.n, 1, stdin) == 1, "there is no system");
    s.col_ptr = read_items(s.n + 1, sizeof(int));
    s.row_idx = read_items(s.col_ptr[s.n], sizeof(int));
    s.values = read_items(s.col_ptr[s.n], sizeof(double));
    s.b = read_items(s.n, sizeof(double));

    double *result = allocate(s.n + 2, sizeof(double));
    for (int run = 0; run < atoi(argv[2]); run++) {
        double start = now();
        result[1] = peers[peer].run(&s, result + 2);
        double seconds = now() - start;
        result[0] = run == 0 || seconds < result[0] ? seconds : result[0];
    }
    size_t count = (size_t)s.n + 2;
    require(fwrite(result, sizeof(double), count, stdout) == count, "cannot write the result");
    return 0;
}
