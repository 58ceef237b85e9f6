/* What each argument of vmo.h is, by its name: a sound value, and the faults that must be refused.
 * The sound values describe one 6 by 6 matrix, which is also a graph, a hypergraph and a mesh. */
#ifndef ARGUMENTS_H
#define ARGUMENTS_H

#include <math.h>

#include "check.h"

enum { ORDER = 6, ENTRIES = 10, PARTS = 2, MOST_FAULTS = 5 };

/* A whole problem, one with rows and no entries, and one with no rows. */
enum shape { FULL, NO_ENTRIES, NO_ROWS, SHAPES };

/* What the size of a scalar, or the length of an array, follows. */
enum extent {
    FIXED, ROWS, STARTS, ITEMS, SQUARE, PLANE, POINTS, BLOCKS, SHARES, CENTRES, TREE, ONE
};

/* A bad scalar, or a bad item at this place in an array. Messages need not quote a `vast` one. */
struct fault {
    double value;
    vmo_status status;
    int at;
    bool is_vast;
};

struct argument {
    /* Names between blanks. */
    const char *names;
    enum extent extent;
    double items[ORDER * ORDER];
    struct fault faults[MOST_FAULTS];
};

#define REFUSED(bad) {.value = bad, .status = VMO_ERROR_ARGUMENT}
#define TOO_LARGE(bad) {.value = bad, .status = VMO_ERROR_TOO_LARGE}
#define VAST {.value = 0x1p62, .status = VMO_ERROR_TOO_LARGE, .is_vast = true}
#define BAD_INDEX(place, bad) {.value = bad, .status = VMO_ERROR_INDEX, .at = place}
#define BAD_AMOUNT(place, bad) {.value = bad, .status = VMO_ERROR_ARGUMENT, .at = place}
#define NOT_FINITE(place, bad) {.value = bad, .status = VMO_ERROR_NOT_FINITE, .at = place}
#define CHOICE(name, sound, count) {name, FIXED, {sound}, {REFUSED(-1), REFUSED(count)}}

/* Added to a sound number, this is lost by a cut to 32 bits. Narrow calls skip such faults. */
#define WRAP 0x1p32

static const struct argument SCALARS[] = {
    {" n rows cols vertices nets points elements nodes ", ROWS, {0},
     {REFUSED(-1), TOO_LARGE(INT32_MAX), TOO_LARGE(WRAP + ORDER)}},
    {" parts clusters subdomains ", FIXED, {PARTS},
     {REFUSED(-1), REFUSED(0), TOO_LARGE(INT32_MAX), TOO_LARGE(WRAP + PARTS)}},
    {" constraints common_nodes ", FIXED, {1},
     {REFUSED(-1), REFUSED(0), TOO_LARGE(INT32_MAX), TOO_LARGE(WRAP + 1)}},
    {" entries ", ITEMS, {0}, {REFUSED(-1), VAST}},
    {" rhs_count ", FIXED, {1}, {REFUSED(-1), VAST}},
    {" leading ", ROWS, {0}, {REFUSED(-1), REFUSED(ORDER + 1)}},
    {" dimensions ", FIXED, {2}, {REFUSED(-1), REFUSED(0), REFUSED(5), REFUSED(INT32_MAX)}},
    {" item_bytes ", FIXED, {sizeof(double)}, {REFUSED(-1)}},
    {" bytes ", FIXED, {0}, {REFUSED(-1)}},
    {" threads passes ", FIXED, {1}, {REFUSED(-1)}},
    {" imbalance ", FIXED, {0.5}, {REFUSED(-1), NOT_FINITE(0, NAN), NOT_FINITE(0, INFINITY)}},
    {" threshold ", FIXED, {0.5}, {REFUSED(-1), REFUSED(2), NOT_FINITE(0, NAN)}},
    {" on seed depth status ", FIXED, {1}, {{.status = VMO_OK}}},
    CHOICE(" base ", 0, 2),
    CHOICE(" field ", VMO_FIELD_REAL, 3),
    CHOICE(" preset ", VMO_PRESET_FAST, 4),
    CHOICE(" purpose ", VMO_PURPOSE_CHOLESKY, 3),
    CHOICE(" method ", VMO_METHOD_MINIMUM_DEGREE, 4),
    CHOICE(" form ", VMO_FORM_SEPARATED, 3),
    CHOICE(" cut_order ", VMO_CUT_ORDER_CODED, 4),
    CHOICE(" levels ", 32, 33),
    CHOICE(" objective ", VMO_OBJECTIVE_CUT_NET, 3),
    CHOICE(" graph ", VMO_MESH_DUAL, 2),
    CHOICE(" property ", VMO_BLOCK_ROWS, 10),
    CHOICE(" model ", VMO_MODEL_COLUMN_NET, 5),
    CHOICE(" transpose ", VMO_TRANSPOSE_YES, 3),
};

#define OUT_OF_RANGE                                                                               \
    BAD_INDEX(0, -1), BAD_INDEX(5, ORDER), BAD_INDEX(3, INT32_MIN), BAD_INDEX(2, WRAP)
#define NEGATIVE_OR_HUGE BAD_AMOUNT(0, -1), BAD_AMOUNT(5, INT32_MIN), BAD_AMOUNT(2, WRAP)
#define NAN_OR_INFINITE NOT_FINITE(0, NAN), NOT_FINITE(1, INFINITY), NOT_FINITE(5, -INFINITY)

static const struct argument INPUTS[] = {
    {" row_ptr net_ptr xadj element_ptr ", STARTS, {0, 2, 4, 5, 7, 9, 10},
     {BAD_INDEX(0, -1), BAD_INDEX(0, 2), BAD_INDEX(3, 3), BAD_INDEX(6, -9),
      BAD_INDEX(6, WRAP + 10)}},
    {" col_idx pins adjncy element_nodes ", ITEMS, {0, 1, 1, 2, 2, 3, 5, 4, 3, 5}, {OUT_OF_RANGE}},
    {" row_idx ", ITEMS, {0, 0, 1, 1, 2, 3, 3, 4, 4, 5}, {OUT_OF_RANGE}},
    {" perm row_perm col_perm col_of_row ", ROWS, {2, 1, 0, 4, 5, 3},
     {OUT_OF_RANGE, BAD_INDEX(4, 1)}},
    {" vmo_order_by_parts.part ", ROWS, {0, 1, 0, 1, 1, 0}, {BAD_INDEX(0, -1), BAD_INDEX(2, WRAP)}},
    {" side ", ROWS, {0, 2, 2, 1, 1, 2}, {OUT_OF_RANGE, BAD_INDEX(1, VMO_SIDE_EITHER)}},
    {" allowed ", ROWS, {3, 3, 0, 1, 2, 3}, {OUT_OF_RANGE}},
    {" imbalances ", ONE, {0.5}, {BAD_AMOUNT(0, -1), NOT_FINITE(0, NAN), NOT_FINITE(0, INFINITY)}},
    {" part ", ROWS, {0, 1, 0, 1, 1, 0}, {OUT_OF_RANGE, BAD_INDEX(1, PARTS)}},
    {" weights groups vertex_weights vertex_sizes net_costs ", ROWS, {1, 2, 1, 1, 2, 1},
     {NEGATIVE_OR_HUGE}},
    {" edge_costs ", ITEMS, {1, 2, 3, 4, 5, 6, 7, 8, 9, 10}, {NEGATIVE_OR_HUGE}},
    {" vmo_factor_dense.values ", SQUARE, {4, 1, 0, 0, 0, 0, 1, 3}, {NAN_OR_INFINITE}},
    /* Moving values does not look at them. */
    {" vmo_permute_csr.values ", ITEMS, {4, 1, 5, 1, 6, NAN, 1, 8, 1, 9}, {{.status = VMO_OK}}},
    {" x ", ROWS, {1, 2, 3, 4, 5, 6}, {{.status = VMO_OK}}},
    {" values ", ITEMS, {4, 1, 5, 1, 6, 7, 1, 8, 1, 9}, {NAN_OR_INFINITE}},
    {" rhs ", ROWS, {1, 2, 3, 4, 5, 6}, {NAN_OR_INFINITE}},
    {" coordinates ", PLANE, {0, 0, 1, 0, 2, 0, 0, 9, 1, 9, 2, 9}, {NAN_OR_INFINITE}},
    {" shares ", SHARES, {1, 1}, {BAD_AMOUNT(1, -1), NOT_FINITE(0, NAN), NOT_FINITE(1, INFINITY)}},
};

static const struct argument OUTPUTS[] = {
    {.names = " perm inverse row_perm col_perm col_of_row row_of_col row_scaling col_scaling part "
              "side labels components parents column_counts vertex_weights net_costs x y "
              "new_side element_part node_part ",
     .extent = ROWS},
    {.names = " row_ptr new_row_ptr net_ptr ", .extent = STARTS},
    {.names = " col_idx new_col_idx pins values new_values ", .extent = ITEMS},
    {.names = " nnz flops is_complete rank backward_error refinement_steps objective ", .extent = ONE},
    {.names = " sizes ", .extent = TREE},
    {.names = " result ", .extent = SQUARE},
    {.names = " coordinates ", .extent = POINTS},
    {.names = " items ", .extent = BLOCKS},
    {.names = " weights ", .extent = SHARES},
    {.names = " centres ", .extent = CENTRES},
};

/* The pointers that may be NULL although they are not empty. Options that are read always may. */
static const char OPTIONAL[] =
    " shares edge_costs nnz flops parents column_counts row_of_col row_scaling col_scaling "
    " is_complete backward_error refinement_steps callback data text vmo_order_lu.values "
    " vmo_partition.vertex_weights vmo_partition.net_costs vmo_hypergraph_from_nets.vertex_weights "
    " vmo_hypergraph_from_nets.net_costs vmo_hypergraph_from_graph.vertex_weights "
    " vmo_options_set_vertex_weights.weights vmo_options_set_groups.groups "
    " vmo_options_set_matching.col_of_row vmo_options_set_layout.layout "
    " vertex_sizes imbalances objective allowed vmo_partition_graph.vertex_weights "
    " vmo_partition_mesh.vertex_weights "
    " vmo_permute_csr.row_perm vmo_permute_csr.col_perm vmo_analyse_cholesky.perm "
    " vmo_matrix_permuted.row_perm vmo_matrix_permuted.col_perm "
    " vmo_matrix_get_csr.row_ptr vmo_matrix_get_csr.col_idx "
    " vmo_matrix_match_diagonal.col_of_row vmo_matrix_match_diagonal.rank "
    " vmo_ordering_get_row_perm.perm vmo_ordering_get_row_perm.inverse "
    " vmo_ordering_get_col_perm.perm vmo_ordering_get_col_perm.inverse "
    " vmo_hypergraph_get_nets.net_ptr vmo_hypergraph_get_nets.pins "
    " vmo_lu_analysis_get_perms.row_perm vmo_lu_analysis_get_perms.col_perm ";

#endif
