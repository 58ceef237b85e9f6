/* A handle of each type for the problem in arguments.h, and a digest of what the mutable ones hold.
 */
#ifndef HANDLES_H
#define HANDLES_H

#include "arguments.h"

#define EACH_HANDLE(DO)                                                                            \
    DO(options)                                                                                    \
    DO(matrix) DO(ordering) DO(layout) DO(clustering) DO(hypergraph) DO(partitioner)               \
        DO(partitioning) DO(lu_analysis) DO(lu_factors)

#define AS_TYPE(name) TYPE_vmo_##name,
enum type {
    EACH_HANDLE(AS_TYPE) HANDLES,
    TYPE_int32_t,
    TYPE_int64_t,
    TYPE_uint64_t,
    TYPE_vmo_status,
    TYPE_float,
    TYPE_double,
    TYPE_void,
    TYPE_char,
    /* Only callbacks follow. */
    TYPE_vmo_progress,
    TYPE_vmo_allocator,
    TYPE_vmo_deallocator,
};

#define AS_MEMBER(name) vmo_##name *name;
struct handles {
    EACH_HANDLE(AS_MEMBER)
};

static void *handle_of(const struct handles *handles, enum type type) {
#define AS_ITEM(name) handles->name,
    return (void *[]){EACH_HANDLE(AS_ITEM)}[type];
}

static void free_handle(enum type type, void *handle) {
#define AS_FREE(name)                                                                              \
    if (type == TYPE_vmo_##name) vmo_##name##_free(handle);
    EACH_HANDLE(AS_FREE)
}

static void free_handles(const struct handles *handles) {
    for (enum type type = 0; type < HANDLES; type++) free_handle(type, handle_of(handles, type));
}

static const int32_t ROW_PTR[] = {0, 2, 4, 5, 7, 9, 10}, COL_IDX[] = {0, 1, 1, 2, 2, 3, 5, 4, 3, 5};
static const double VALUES[] = {4, 1, 5, 1, 6, 7, 1, 8, 1, 9, 2, 3};

/* Rows without entries are singular, so they have neither analysis nor factors. */
static struct handles make_handles(enum shape shape) {
    static const int32_t zeros[ORDER + 1];
    const int32_t n = shape == NO_ROWS ? 0 : ORDER, *row_ptr = shape == FULL ? ROW_PTR : zeros;
    struct handles h = {.options = vmo_options_new()};
    OK(vmo_options_set_threads(h.options, 1));
    OK(vmo_matrix_from_csr(n, n, row_ptr, COL_IDX, VMO_FIELD_REAL, VALUES, &h.matrix));
    OK(vmo_ordering_from_matrix(h.matrix, VMO_PURPOSE_CHOLESKY, h.options, &h.ordering));
    OK(vmo_layout_from_coordinates(n, 2, VALUES, &h.layout));
    OK(vmo_clustering_from_layout(h.layout, PARTS, h.options, &h.clustering));
    OK(vmo_hypergraph_from_matrix(h.matrix, VMO_MODEL_ROW_NET, &h.hypergraph));
    OK(vmo_partitioner_from_hypergraph(h.hypergraph, h.options, &h.partitioner));
    OK(vmo_partitioning_from_partitioner(h.partitioner, PARTS, NULL, h.options, &h.partitioning));
    if (shape == NO_ENTRIES) return h;
    OK(vmo_lu_analysis_from_matrix(h.matrix, h.options, &h.lu_analysis));
    OK(vmo_lu_factors_from_matrix(h.matrix, h.options, &h.lu_factors));
    return h;
}

/* Results that depend on everything that a setter can change. */
struct digest {
    double values[ENTRIES], x[ORDER], pivot_ratio;
    int32_t perms[5][ORDER], part[ORDER], weights[ORDER], costs[ORDER];
};

static struct digest digest_of(const struct handles *h) {
    struct digest d;
    memset(&d, 0, sizeof d);
    OK(vmo_order_cholesky(ORDER, ROW_PTR, COL_IDX, h->options, d.perms[0]));
    OK(vmo_order_lu(ORDER, ROW_PTR, COL_IDX, VALUES, h->options, d.perms[1], d.perms[2]));
    OK(vmo_order_spmv(ORDER, ORDER, ROW_PTR, COL_IDX, h->options, d.perms[3], d.perms[4]));
    OK(vmo_partition(ORDER, ORDER, ROW_PTR, COL_IDX, NULL, NULL, 3, h->options, d.part));
    OK(vmo_matrix_get_values(h->matrix, VMO_FIELD_REAL, d.values));
    OK(vmo_hypergraph_get_vertex_weights(h->hypergraph, d.weights));
    OK(vmo_hypergraph_get_net_costs(h->hypergraph, d.costs));
    OK(vmo_lu_factors_solve(h->lu_factors, VMO_TRANSPOSE_NO, VMO_FIELD_REAL, 1, VALUES, h->options,
                            d.x, NULL, NULL));
    vmo_lu_factors *factors;
    OK(vmo_lu_factors_from_analysis(h->lu_analysis, VMO_FIELD_REAL, VALUES, h->options, &factors));
    d.pivot_ratio = vmo_lu_factors_pivot_ratio(factors);
    vmo_lu_factors_free(factors);
    return d;
}

#endif
