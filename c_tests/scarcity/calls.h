/* Every call that can fail, in one form, so that a test can put each in trouble. */
#ifndef CALLS_H
#define CALLS_H

#include "../check.h"

/* The input: a mesh, or a mesh that has hubs, chains and a weak diagonal too. */
static struct grid a;
static idx n, *reversed, *amounts, *row_of, *separating;
static double *numbers, *part_shares;
static vmo_matrix *matrix;
static vmo_hypergraph *hypergraph;
static vmo_layout *layout;
static vmo_options *options;

/* All that a call writes. */
static idx *out;
static size_t out_bytes;
/* As much room, for what the earlier steps of a call write. */
static void *spare;
enum { UNTOUCHED = 0x5A };

static inline void roughen(void) {
    uint32_t random = 1;
    for (idx row = 0; row < n; row++) {
        for (idx at = a.ptr[row]; at < a.ptr[row + 1]; at++) {
            random = random * 1664525 + 1013904223;
            a.values[at] *= 1 + (random >> 8) % 97;
            if (a.idx[at] == row) continue;
            if (random >> 28 == 0) a.idx[at] = (idx)((random >> 8) % 7);
            if (row > n - n / 4) a.idx[at] = row - 1;
        }
    }
}

static inline void prepare(int side, bool is_rough) {
    a = grid_new(side, side, 1, 0.3);
    n = a.n;
    if (is_rough) roughen();
    reversed = new_indices(n), amounts = new_indices(n), row_of = new_indices(a.ptr[n]);
    separating = new_indices(n);
    numbers = new_array(2 * n, sizeof *numbers), part_shares = new_ones(n / 2);
    for (idx k = 0; k < n; k++) {
        reversed[k] = n - 1 - k, amounts[k] = k * 7 % 5;
        separating[k] = k < n / 2 ? VMO_SIDE_LEFT : VMO_SIDE_SEPARATOR;
        numbers[2 * k] = k % side, numbers[2 * k + 1] = k / side;
        for (idx at = a.ptr[k]; at < a.ptr[k + 1]; at++) row_of[at] = k;
    }
    part_shares[0] = 0;
    out_bytes = 3 * (size_t)a.ptr[n] * sizeof(double);
    out = new_array(out_bytes, 1), spare = new_array(out_bytes, 1);
    matrix = matrix_of(&a);
    OK(vmo_hypergraph_from_matrix(matrix, VMO_MODEL_ROW_NET, &hypergraph));
    OK(vmo_layout_from_coordinates(n, 2, numbers, &layout));
    CHECK((options = vmo_options_new()));
}

static inline void clear_outputs(void) {
    memset(out, UNTOUCHED, out_bytes);
}

static inline bool are_outputs_untouched(void) {
    const unsigned char *bytes = (const unsigned char *)out;
    return bytes[0] == UNTOUCHED && !memcmp(bytes, bytes + 1, out_bytes - 1);
}

static inline uint64_t fingerprint(void) {
    uint64_t sum = 0;
    for (size_t k = 0; k < out_bytes / sizeof *out; k++) sum = sum * 1000003 + (uint32_t)out[k];
    return sum;
}

/* Defines a call as steps, of which only the last may write `out`. What they make is freed. */
#define CALL(name, ...)                                                                            \
    static vmo_status name(void) {                                                                 \
        struct made made = {0};                                                                    \
        vmo_status status = VMO_OK;                                                                \
        (void)(__VA_ARGS__);                                                                       \
        free_made(&made);                                                                          \
        return status;                                                                             \
    }
#define STEP(call) ((status = (call)) >= 0)
#define OWN_OPTIONS STEP((made.options = vmo_options_copy(options)) ? 0 : VMO_ERROR_OUT_OF_MEMORY)

struct made {
    vmo_options *options, *copy;
    vmo_matrix *matrix[4];
    vmo_ordering *ordering;
    vmo_layout *layout;
    vmo_clustering *clustering;
    vmo_hypergraph *hypergraph[2];
    vmo_partitioner *partitioner;
    vmo_partitioning *partitioning;
    vmo_lu_analysis *analysis, *first_analysis;
    vmo_lu_factors *factors;
};

static void free_made(struct made *made) {
    vmo_options_free(made->options), vmo_options_free(made->copy);
    for (int k = 0; k < 4; k++) vmo_matrix_free(made->matrix[k]);
    for (int k = 0; k < 2; k++) vmo_hypergraph_free(made->hypergraph[k]);
    vmo_ordering_free(made->ordering), vmo_layout_free(made->layout);
    vmo_clustering_free(made->clustering), vmo_partitioner_free(made->partitioner);
    vmo_partitioning_free(made->partitioning), vmo_lu_analysis_free(made->analysis);
    vmo_lu_analysis_free(made->first_analysis), vmo_lu_factors_free(made->factors);
}

CALL(cholesky, STEP(vmo_order_cholesky(n, a.ptr, a.idx, options, out)))
CALL(lu, STEP(vmo_order_lu(n, a.ptr, a.idx, a.values, options, out, out + n)))
CALL(spmv, STEP(vmo_order_spmv(n, n, a.ptr, a.idx, options, out, out + n)))
CALL(partition, STEP(vmo_partition(n, n, a.ptr, a.idx, amounts, NULL, 5, options, out)))
CALL(graph, STEP(vmo_partition_graph(n, a.ptr, a.idx, 1, amounts, NULL, NULL, 5, NULL, NULL, options,
                                     out, NULL)))
CALL(graph_with_rules,
     OWN_OPTIONS && STEP(vmo_options_set_connected(made.options, 1)) &&
         STEP(vmo_options_set_few_neighbours(made.options, 1)) &&
         STEP(vmo_options_set_objective(made.options, VMO_OBJECTIVE_GRAPH_VOLUME)) &&
         STEP(vmo_partition_graph(n, a.ptr, a.idx, 2, row_of, amounts, row_of, 7, NULL, NULL,
                                  made.options, out, NULL)))
CALL(mesh, STEP(vmo_matrix_from_mesh(n, n, a.ptr, a.idx, VMO_MESH_NODAL, 1, &made.matrix[0])) &&
               STEP(vmo_partition_mesh(n, n, a.ptr, a.idx, VMO_MESH_DUAL, 2, amounts, NULL, 5, NULL,
                                       options, out, out + n, NULL)))
CALL(subdomains, STEP(vmo_order_subdomains(n, a.ptr, a.idx, 3, options, out + 10, (int64_t *)out)))
CALL(by_parts, STEP(vmo_order_by_parts(n, a.ptr, a.idx, amounts, options, out)))
CALL(refined, STEP(vmo_refine_separator(n, a.ptr, a.idx, separating, NULL, options, out)))
CALL(groups, OWN_OPTIONS && STEP(vmo_options_set_groups(made.options, n, amounts)) &&
                 STEP(vmo_options_set_vertex_weights(made.options, n, amounts)) &&
                 STEP(vmo_options_set_coordinates(made.options, n, 2, numbers)) &&
                 STEP((made.copy = vmo_options_copy(made.options)) ? 0 : VMO_ERROR_OUT_OF_MEMORY) &&
                 STEP(vmo_order_cholesky(n, a.ptr, a.idx, made.copy, out)))
CALL(cut_codes,
     OWN_OPTIONS && STEP(vmo_options_set_cut_order(made.options, VMO_CUT_ORDER_CODED, 8)) &&
         STEP(vmo_options_set_max_depth(made.options, 3)) &&
         STEP(vmo_options_set_edge_costs(made.options, 1)) &&
         STEP(vmo_ordering_from_matrix(matrix, VMO_PURPOSE_SPMV, made.options, &made.ordering)) &&
         STEP(vmo_ordering_get_blocks(made.ordering, VMO_BLOCK_PARENT, out)))
CALL(separator, STEP(vmo_find_separator(n, a.ptr, a.idx, options, out)))
CALL(matching, STEP(vmo_matrix_match_diagonal(matrix, options, out, out + n, NULL, NULL, NULL)))
CALL(counts, STEP(vmo_analyse_cholesky(n, a.ptr, a.idx, reversed, NULL, NULL, out, out + n)))
CALL(inverse, STEP(vmo_invert_permutation(n, reversed, 0, out)))
CALL(vector, STEP(vmo_permute_vector(n, reversed, 0, sizeof *numbers, numbers, out)))
CALL(permuted, STEP(vmo_permute_csr(n, n, a.ptr, a.idx, NULL, reversed, reversed, out, out + n + 1,
                                    NULL)))
CALL(matrices, STEP(vmo_matrix_from_triplets(n, n, a.ptr[n], row_of, a.idx, 0, VMO_FIELD_REAL,
                                             a.values, &made.matrix[0])) &&
                   STEP(vmo_matrix_transposed(made.matrix[0], &made.matrix[1])) &&
                   STEP(vmo_matrix_set_values(made.matrix[1], VMO_FIELD_REAL, a.values)) &&
                   STEP(vmo_matrix_canonical(made.matrix[1], &made.matrix[2])) &&
                   STEP(vmo_matrix_from_csr(n, n, a.ptr, a.idx, VMO_FIELD_REAL, a.values,
                                            &made.matrix[3])) &&
                   STEP(vmo_matrix_get_csr(made.matrix[2], out, out + n + 1)))
CALL(clusters,
     STEP(vmo_layout_from_matrix(matrix, VMO_MODEL_BIPARTITE, options, &made.layout)) &&
         STEP(vmo_clustering_from_layout(made.layout, 5, options, &made.clustering)) &&
         STEP(vmo_clustering_get_labels(made.clustering, 0, out)))
CALL(hypergraphs,
     STEP(vmo_hypergraph_from_graph(n, a.ptr, a.idx, amounts, row_of, &made.hypergraph[0])) &&
         STEP(vmo_hypergraph_dual(made.hypergraph[0], &made.hypergraph[1])) &&
         STEP(vmo_hypergraph_set_net_costs(made.hypergraph[1], amounts)) &&
         STEP(vmo_layout_from_hypergraph(made.hypergraph[0], options, &made.layout)) &&
         STEP(vmo_hypergraph_get_components(made.hypergraph[1], out)))
/* So many parts, of uneven vertices, need packing. */
CALL(shares, STEP(vmo_hypergraph_from_nets(n, n, a.ptr, a.idx, reversed, NULL,
                                           &made.hypergraph[0])) &&
                 STEP(vmo_partitioner_from_hypergraph(made.hypergraph[0], options,
                                                      &made.partitioner)) &&
                 STEP(vmo_partitioning_from_partitioner(made.partitioner, n / 2, part_shares,
                                                        options, &made.partitioning)) &&
                 STEP(vmo_partitioning_get_parts(made.partitioning, out)))
CALL(solver, STEP(vmo_lu_analysis_from_matrix(matrix, options, &made.analysis)) &&
                 STEP(vmo_lu_factors_from_analysis(made.analysis, VMO_FIELD_REAL, a.values, options,
                                                   &made.factors)) &&
                 STEP(vmo_lu_factors_refactor(made.factors, VMO_FIELD_REAL, a.values, options)) &&
                 STEP(vmo_lu_factors_solve(made.factors, VMO_TRANSPOSE_NO, VMO_FIELD_REAL, 2,
                                           numbers, options, (double *)out, NULL, NULL)))
CALL(dense, STEP(vmo_factor_dense(40, VMO_FIELD_REAL, a.values, 30, 0, options,
                                  (double *)(out + 100), out, out + 40, out + 80)))

CALL(settings,
     OWN_OPTIONS && STEP(vmo_options_set_seed(made.options, 7)) &&
         STEP(vmo_options_set_form(made.options, VMO_FORM_BORDERED)) &&
         STEP(vmo_options_set_symmetric(made.options, 1)) &&
         STEP(vmo_options_set_imbalance(made.options, 0.1)) &&
         STEP(vmo_options_set_kernighan_lin_passes(made.options, 1)) &&
         STEP(vmo_options_set_layout(made.options, layout)) &&
         STEP(vmo_options_set_matching(made.options, n, reversed, 0)) &&
         STEP(vmo_ordering_from_matrix(matrix, VMO_PURPOSE_CHOLESKY, made.options, &made.ordering)) &&
         STEP(vmo_ordering_get_candidate(made.ordering, VMO_METHOD_BAND, spare, NULL, NULL)) &&
         STEP(vmo_ordering_get_col_perm(made.ordering, spare, NULL)) &&
         STEP(vmo_ordering_get_row_perm(made.ordering, out, out + n)))
CALL(moved, STEP(vmo_unpermute_vector(n, reversed, 0, sizeof *numbers, numbers, spare)) &&
                STEP(vmo_matrix_permuted(matrix, reversed, reversed, &made.matrix[0])) &&
                STEP(vmo_matrix_get_values(made.matrix[0], VMO_FIELD_REAL, (double *)out)))
CALL(centres, STEP(vmo_layout_from_coordinates(n, 2, numbers, &made.layout)) &&
                  STEP(vmo_layout_get_coordinates(made.layout, spare)) &&
                  STEP(vmo_clustering_from_layout(made.layout, 5, options, &made.clustering)) &&
                  STEP(vmo_clustering_get_centres(made.clustering, (float *)out)))
CALL(weighed,
     STEP(vmo_hypergraph_from_matrix(matrix, VMO_MODEL_COLUMN_NET, &made.hypergraph[0])) &&
         STEP(vmo_hypergraph_set_degree_weights(made.hypergraph[0])) &&
         STEP(vmo_hypergraph_set_vertex_weights(made.hypergraph[0], amounts)) &&
         STEP(vmo_hypergraph_get_vertex_weights(made.hypergraph[0], spare)) &&
         STEP(vmo_hypergraph_get_net_costs(made.hypergraph[0], spare)) &&
         STEP(vmo_hypergraph_get_nets(made.hypergraph[0], NULL, spare)) &&
         STEP(vmo_partitioning_from_hypergraph(made.hypergraph[0], 2, NULL, options,
                                               &made.partitioning)) &&
         STEP(vmo_partitioning_get_parts(made.partitioning, out)))
CALL(measured, STEP(vmo_partitioning_from_parts(hypergraph, 5, amounts, options,
                                                &made.partitioning)) &&
                   STEP(vmo_partitioning_get_part_weights(made.partitioning, (int64_t *)out)))
CALL(replanned,
     STEP(vmo_lu_factors_from_matrix(matrix, options, &made.factors)) &&
         STEP(vmo_lu_analysis_from_factors(made.factors, &made.first_analysis)) &&
         STEP(vmo_lu_analysis_get_perms(made.first_analysis, spare, (idx *)spare + n)) &&
         STEP(vmo_lu_analysis_from_perms(matrix, spare, (idx *)spare + n, options, &made.analysis)) &&
         STEP(vmo_lu_analysis_set_pivot_threshold(made.analysis, 0.5)) &&
         STEP(vmo_lu_analysis_get_perms(made.analysis, out, out + n)))

struct call {
    const char *name;
    vmo_status (*run)(void);
    /* How many of the presets, from the default on, it is tried under. */
    int presets;
    /* How many arrays of a matrix's values it holds at once. These never come from a host. */
    int copies_of_values;
};

#define UNDER(presets, call) {#call, call, presets, 0}
#define WITH_VALUES(presets, call, copies) {#call, call, presets, copies}
static const struct call CALLS[] = {
    UNDER(4, cholesky),      WITH_VALUES(4, lu, 2),        UNDER(4, spmv),
    UNDER(4, partition),     WITH_VALUES(1, solver, 2),    UNDER(3, graph),
    UNDER(1, groups),        UNDER(1, cut_codes),          WITH_VALUES(1, matching, 1),
    UNDER(1, counts),        UNDER(1, inverse),            UNDER(1, vector),
    UNDER(1, permuted),      WITH_VALUES(1, matrices, 4),  UNDER(1, clusters),
    UNDER(1, hypergraphs),   UNDER(1, shares),             UNDER(1, dense),
    UNDER(1, separator),     UNDER(1, graph_with_rules),   UNDER(1, mesh),
    UNDER(1, subdomains),    UNDER(1, by_parts),           UNDER(1, refined),
    UNDER(1, settings),      WITH_VALUES(1, moved, 1),     UNDER(1, centres),
    UNDER(1, weighed),       UNDER(1, measured),           WITH_VALUES(1, replanned, 2),
};
/* The first so many of them are the ones that use threads most. */
enum { MAIN_CALLS = 6, ALL_CALLS = sizeof CALLS / sizeof *CALLS };

/* Puts each of the first `calls` to a test, which gets the fingerprint of its untroubled result.
   The output names the case at which a test fails. */
static inline void try_each(int calls, int presets, void (*test)(const struct call *, uint64_t)) {
    for (const struct call *call = CALLS; call < CALLS + calls; call++) {
        for (int preset = 0; preset < call->presets && preset < presets; preset++) {
            printf("%s, preset %d, %d rows\n", call->name, preset, (int)n), fflush(stdout);
            OK(vmo_options_set_preset(options, preset));
            clear_outputs();
            CHECK(call->run() >= 0);
            test(call, fingerprint());
        }
    }
}

#endif
