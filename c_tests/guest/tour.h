/* A tour of the calls that compute. Each stop gives a digest of every bit that it gets back.
 *
 * The stops do no floating-point arithmetic of their own, so they can run in any mode. */
#ifndef TOUR_H
#define TOUR_H

#include "../check.h"

enum { PRESETS = 4, PARTS = 5, RIGHT_SIDES = 3 };

/* A matrix with all that goes with it. Stops only read it, so threads may share one. */
struct input {
    int32_t n, entries, dense_n, *ptr, *idx, *weights;
    /* Enough for complex entries, right-hand sides and points. */
    double *values, shares[PARTS];
    vmo_matrix *matrix, *complex;
    vmo_hypergraph *hypergraph;
    vmo_layout *layout;
    vmo_partitioner *partitioner;
    vmo_lu_analysis *analysis;
    vmo_lu_factors *factors;
};

struct stop {
    const struct input *in;
    const vmo_options *options;
    /* Room for any output. */
    int32_t *rows, *cols;
    double *reals;
    uint64_t digest;
};

/* Runs after every export. */
static void (*after_export)(void);

static inline void digest(struct stop *s, const void *bytes, size_t count) {
    for (size_t at = 0; at < count; at++)
        s->digest = (s->digest ^ ((const unsigned char *)bytes)[at]) * 0x100000001B3u;
    if (after_export) after_export();
}

#define NOTE(type, value) digest(s, &(type){value}, sizeof(type))
#define NOTE_ALL(array, count) digest(s, array, (count) * sizeof *(array))
#define DO(call) CHECK(note_status(s, call) >= VMO_OK)

static inline vmo_status note_status(struct stop *s, vmo_status status) {
    NOTE(vmo_status, status);
    if (status != VMO_OK) NOTE_ALL(vmo_last_error(), strlen(vmo_last_error()));
    return status;
}

static inline void note_orders(struct stop *s) {
    NOTE_ALL(s->rows, s->in->n);
    NOTE_ALL(s->cols, s->in->n);
}

static inline void cholesky(struct stop *s) {
    const struct input *in = s->in;
    DO(vmo_order_cholesky(in->n, in->ptr, in->idx, s->options, s->rows));
    DO(vmo_analyse_cholesky(in->n, in->ptr, in->idx, s->rows, NULL, s->reals, NULL, s->cols));
    note_orders(s);
    NOTE_ALL(s->reals, 1);
}

static inline void separator(struct stop *s) {
    DO(vmo_find_separator(s->in->n, s->in->ptr, s->in->idx, s->options, s->rows));
    NOTE_ALL(s->rows, s->in->n);
}

static inline void lu_of_pattern(struct stop *s) {
    DO(vmo_order_lu(s->in->n, s->in->ptr, s->in->idx, NULL, s->options, s->rows, s->cols));
    note_orders(s);
}

static inline void lu_of_values(struct stop *s) {
    DO(vmo_order_lu(s->in->n, s->in->ptr, s->in->idx, s->in->values, s->options, s->rows, s->cols));
    note_orders(s);
}

static inline void product(struct stop *s) {
    DO(vmo_order_spmv(s->in->n, s->in->n, s->in->ptr, s->in->idx, s->options, s->rows, s->cols));
    note_orders(s);
}

static inline void note_ordering(struct stop *s, int32_t purpose, vmo_options *options) {
    vmo_ordering *ordering;
    DO(vmo_ordering_from_matrix(s->in->complex, purpose, options, &ordering));
    DO(vmo_ordering_get_row_perm(ordering, s->rows, NULL));
    DO(vmo_ordering_get_col_perm(ordering, s->cols, NULL));
    note_orders(s);
    NOTE(int64_t, vmo_ordering_num_blocks(ordering));
    vmo_ordering_free(ordering);
    vmo_options_free(options);
}

static inline void product_by_edge_costs(struct stop *s) {
    vmo_options *options = vmo_options_copy(s->options);
    DO(vmo_options_set_edge_costs(options, 1));
    note_ordering(s, VMO_PURPOSE_SPMV, options);
}

static inline void cholesky_by_points(struct stop *s) {
    vmo_options *options = vmo_options_copy(s->options);
    DO(vmo_options_set_layout(options, s->in->layout));
    DO(vmo_options_set_vertex_weights(options, s->in->n, s->in->weights));
    note_ordering(s, VMO_PURPOSE_CHOLESKY, options);
}

static inline void matching(struct stop *s) {
    const int32_t n = s->in->n;
    DO(vmo_matrix_match_diagonal(s->in->complex, s->options, s->cols, s->rows, s->reals,
                                 s->reals + n, NULL));
    note_orders(s);
    NOTE_ALL(s->reals, 2 * n);
}

static inline void partition(struct stop *s) {
    const struct input *in = s->in;
    DO(vmo_partition(in->n, in->n, in->ptr, in->idx, in->weights, in->weights, 2, s->options,
                     s->rows));
    NOTE_ALL(s->rows, in->n);
}

static inline void graph_and_mesh(struct stop *s) {
    const struct input *in = s->in;
    int64_t cut;
    DO(vmo_partition_graph(in->n, in->ptr, in->idx, 1, in->weights, NULL, NULL, PARTS, in->shares,
                           NULL, s->options, s->rows, &cut));
    DO(vmo_order_by_parts(in->n, in->ptr, in->idx, s->rows, s->options, s->cols));
    note_orders(s);
    NOTE(int64_t, cut);
    DO(vmo_partition_mesh(in->n, in->n, in->ptr, in->idx, VMO_MESH_NODAL, 1, NULL, NULL, 2, NULL,
                          s->options, s->rows, s->cols, NULL));
    note_orders(s);
}

static inline void subdomains(struct stop *s) {
    const struct input *in = s->in;
    int64_t sizes[2 * PARTS - 1];
    DO(vmo_order_subdomains(in->n, in->ptr, in->idx, PARTS, s->options, s->rows, sizes));
    NOTE_ALL(sizes, 2 * PARTS - 1);
    for (int32_t k = 0; k < in->n; k++)
        s->cols[s->rows[k]] = k < in->n / 2 ? VMO_SIDE_LEFT : VMO_SIDE_SEPARATOR;
    DO(vmo_refine_separator(in->n, in->ptr, in->idx, s->cols, NULL, s->options, s->cols));
    note_orders(s);
}

static inline void note_partitioning(struct stop *s, vmo_partitioning *partitioning) {
    DO(vmo_partitioning_get_parts(partitioning, s->rows));
    NOTE_ALL(s->rows, s->in->n);
    NOTE(double, vmo_partitioning_imbalance(partitioning));
    NOTE(int32_t, vmo_partitioning_is_balanced(partitioning));
    NOTE(int64_t, vmo_partitioning_volume(partitioning));
    vmo_partitioning_free(partitioning);
}

static inline void partition_by_shares(struct stop *s) {
    const struct input *in = s->in;
    vmo_partitioning *found;
    DO(vmo_partitioning_from_partitioner(in->partitioner, PARTS, in->shares, s->options, &found));
    note_partitioning(s, found);
    DO(vmo_partitioning_from_parts(in->hypergraph, PARTS, s->rows, s->options, &found));
    note_partitioning(s, found);
}

static inline void partition_of_handle(struct stop *s) {
    vmo_partitioning *found;
    DO(vmo_partitioning_from_hypergraph(s->in->hypergraph, 2, NULL, s->options, &found));
    note_partitioning(s, found);
}

static inline void note_layout(struct stop *s, vmo_layout *layout) {
    vmo_clustering *clustering;
    float *points = new_array(4 * vmo_layout_num_points(layout), sizeof *points);
    DO(vmo_layout_get_coordinates(layout, points));
    NOTE_ALL(points, 4 * vmo_layout_num_points(layout));
    DO(vmo_clustering_from_layout(layout, PARTS, s->options, &clustering));
    DO(vmo_clustering_get_centres(clustering, points));
    NOTE_ALL(points, 4 * PARTS);
    vmo_clustering_free(clustering);
    vmo_layout_free(layout);
    free(points);
}

static inline void layout_of_entries(struct stop *s) {
    vmo_layout *layout;
    DO(vmo_layout_from_matrix(s->in->matrix, VMO_MODEL_FINEGRAIN, s->options, &layout));
    note_layout(s, layout);
}

static inline void layout_of_nets(struct stop *s) {
    vmo_layout *layout;
    DO(vmo_layout_from_hypergraph(s->in->hypergraph, s->options, &layout));
    note_layout(s, layout);
}

static inline void note_solutions(struct stop *s, const vmo_lu_factors *factors, int32_t field) {
    const int count = field == VMO_FIELD_REAL ? RIGHT_SIDES : 1;
    double error;
    NOTE(double, vmo_lu_factors_pivot_ratio(factors));
    NOTE(int64_t, vmo_lu_factors_num_delayed_pivots(factors));
    DO(vmo_lu_factors_solve(factors, VMO_TRANSPOSE_NO, field, count, s->in->values, s->options,
                            s->reals, &error, NULL));
    NOTE_ALL(s->reals, count * field * s->in->n);
    NOTE(double, error);
}

static inline void solver(struct stop *s) {
    vmo_lu_factors *factors;
    DO(vmo_lu_factors_from_matrix(s->in->matrix, s->options, &factors));
    note_solutions(s, factors, VMO_FIELD_REAL);
    vmo_lu_factors_free(factors);
}

static inline void shared_factors(struct stop *s) {
    vmo_lu_factors *factors;
    note_solutions(s, s->in->factors, VMO_FIELD_REAL);
    DO(vmo_lu_factors_from_analysis(s->in->analysis, VMO_FIELD_COMPLEX, s->in->values, s->options,
                                    &factors));
    note_solutions(s, factors, VMO_FIELD_COMPLEX);
    vmo_lu_factors_free(factors);
}

static inline void given_order(struct stop *s) {
    vmo_lu_analysis *analysis;
    vmo_lu_factors *factors;
    DO(vmo_lu_analysis_get_perms(s->in->analysis, s->rows, s->cols));
    DO(vmo_lu_analysis_from_perms(s->in->matrix, s->rows, s->cols, s->options, &analysis));
    DO(vmo_lu_factors_from_analysis(analysis, VMO_FIELD_REAL, s->in->values, s->options, &factors));
    DO(vmo_lu_factors_refactor(factors, VMO_FIELD_REAL, s->in->values, s->options));
    note_solutions(s, factors, VMO_FIELD_REAL);
    vmo_lu_factors_free(factors);
    vmo_lu_analysis_free(analysis);
}

static inline void dense(struct stop *s) {
    const int32_t n = s->in->dense_n;
    int32_t rank;
    DO(vmo_factor_dense(n, VMO_FIELD_REAL, s->in->values, n / 2, 0, s->options, s->reals, s->rows,
                        s->cols, &rank));
    NOTE_ALL(s->reals, n * n);
}

#define STOP(name, presets) {#name, name, presets}
static const struct {
    const char *name;
    void (*run)(struct stop *);
    /* How many of the presets make a difference to it. */
    int presets;
} TOUR[] = {
    STOP(cholesky, PRESETS),
    STOP(separator, PRESETS),
    STOP(lu_of_pattern, PRESETS),
    STOP(lu_of_values, PRESETS),
    STOP(product, PRESETS),
    STOP(product_by_edge_costs, PRESETS),
    STOP(cholesky_by_points, PRESETS),
    STOP(partition, PRESETS),
    STOP(partition_by_shares, PRESETS),
    STOP(layout_of_entries, PRESETS),
    STOP(layout_of_nets, PRESETS),
    STOP(solver, PRESETS),
    STOP(shared_factors, 1),
    STOP(given_order, 1),
    STOP(graph_and_mesh, 1),
    STOP(subdomains, 1),
    STOP(partition_of_handle, 1),
    STOP(matching, 1),
    STOP(dense, 1),
};
enum { STOPS = sizeof TOUR / sizeof *TOUR };

static inline uint64_t visit(void (*run)(struct stop *), const struct input *in,
                             const vmo_options *options) {
    struct stop s = {in, options, new_indices(in->n), new_indices(in->n),
                     new_array(2 * in->entries, sizeof(double)), 1};
    run(&s);
    free(s.rows);
    free(s.cols);
    free(s.reals);
    return s.digest;
}

static inline vmo_options *options_new(int32_t preset, int32_t threads) {
    vmo_options *options = vmo_options_new();
    OK(vmo_options_set_preset(options, preset));
    OK(vmo_options_set_threads(options, threads));
    return options;
}

static inline uint32_t draw(uint64_t *state, uint32_t bound) {
    *state = *state * 6364136223846793005u + 1;
    return (uint32_t)((*state >> 32) * bound >> 32);
}

/* A scattered grid that leaves no method idle: it has hubs, small components, missing reverse
 * entries, repeated ones, and values of up to `scale` that need a matching. It makes no call. */
static inline struct input input_arrays(int32_t side, double scale) {
    enum { HUBS = 3, LOOSE_LINES = 4, MOST_IN_ROW = 8 };
    const int32_t n = side * side, loose = n - LOOSE_LINES * side;
    struct input in = {.n = n, .ptr = new_indices(n + 1), .weights = new_indices(n)};
    int32_t *old = new_indices(n), *name = new_indices(n);
    uint64_t state = 1;
    for (int32_t k = 0; k < n; k++) {
        const int32_t other = draw(&state, k + 1);
        old[k] = old[other];
        old[other] = k;
    }
    for (int32_t k = 0; k < n; k++) name[old[k]] = k;
    in.idx = new_indices(MOST_IN_ROW * n);
    for (int32_t row = 0; row < n; row++) {
        const int32_t v = old[row];
        const int32_t near[] = {v + 1, v - 1, v + side, v - side, v + side + 1, v + 1};
        in.idx[in.entries++] = row;
        if (v >= loose) in.idx[in.entries++] = name[v ^ 1];
        for (int k = 0; k < 6 && v < loose; k++)
            if (near[k] >= 0 && near[k] < loose && draw(&state, 8))
                in.idx[in.entries++] = name[near[k]];
        if (v < loose && !draw(&state, 40)) in.idx[in.entries++] = name[draw(&state, HUBS)];
        in.ptr[row + 1] = in.entries;
        in.weights[row] = 1 + draw(&state, 3);
    }
    in.values = new_array(2 * in.entries, sizeof *in.values);
    for (int32_t at = 0; at < 2 * in.entries; at++)
        in.values[at] = (draw(&state, 1 << 30) / 1073741824.0 - 0.45) * scale;
    for (int32_t row = 0; row < n; row++) in.values[in.ptr[row]] += 0.3 * scale;
    for (int part = 0; part < PARTS; part++) in.shares[part] = (part + 2) * scale / 7;
    while ((in.dense_n + 1) * (in.dense_n + 1) < in.entries) in.dense_n++;
    free(old);
    free(name);
    return in;
}

/* The same with its handles. `side` is even. */
static inline struct input input_new(int32_t side, double scale) {
    struct input in = input_arrays(side, scale);
    const int32_t n = in.n;
    vmo_options *serial = options_new(VMO_PRESET_DEFAULT, 1);
    OK(vmo_matrix_from_csr(n, n, in.ptr, in.idx, VMO_FIELD_REAL, in.values, &in.matrix));
    OK(vmo_matrix_from_csr(n, n, in.ptr, in.idx, VMO_FIELD_COMPLEX, in.values, &in.complex));
    OK(vmo_hypergraph_from_nets(n, n, in.ptr, in.idx, in.weights, NULL, &in.hypergraph));
    OK(vmo_layout_from_matrix(in.matrix, VMO_MODEL_SYMMETRIC, serial, &in.layout));
    OK(vmo_partitioner_from_hypergraph(in.hypergraph, serial, &in.partitioner));
    OK(vmo_lu_analysis_from_matrix(in.matrix, serial, &in.analysis));
    OK(vmo_lu_factors_from_analysis(in.analysis, VMO_FIELD_REAL, in.values, serial, &in.factors));
    vmo_options_free(serial);
    return in;
}

/* The side of a grid that is just worth two threads. */
enum { SIDE_FOR_TWO_THREADS = 90 };

#endif
