/* What each call of the drop-in gives on a mesh, and after an error. */
#include "metis_calls.h"

enum { SIDE = 36, N = SIDE * SIDE };

static void node_nd_is_vmos_ordering(struct grid *a, idx *weights) {
    idx options[METIS_NOPTIONS + 1] = {0}, perm[N], iperm[N], expected[N];
    CHECK(METIS_SetDefaultOptions(options) == METIS_OK);
    CHECK(options[0] == -1 && options[METIS_NOPTIONS - 1] == -1 && options[METIS_NOPTIONS] == 0);
    vmo_options *weighted = vmo_options_new();
    OK(X(vmo_options_set_vertex_weights)(weighted, N, weights));
    OK(X(vmo_order_cholesky)(N, a->ptr, a->idx, weighted, expected));
    vmo_options_free(weighted);
    CHECK(METIS_NodeND(&a->n, a->ptr, a->idx, weights, options, perm, iperm) == METIS_OK);
    CHECK(same(perm, expected, N) && are_inverses(perm, iperm, N, a->ptr[0]));
}

static void node_ndp_reports_its_top_separators(struct grid *a) {
    const idx base = a->ptr[0];
    idx perm[N], iperm[N], label[N], s[7];
    CHECK(METIS_NodeNDP(N, a->ptr, a->idx, NULL, 1, NULL, perm, iperm, s) == METIS_OK && s[0] == N);
    const int64_t plain_fill = fill(a, perm);
    CHECK(METIS_NodeNDP(N, a->ptr, a->idx, NULL, 4, NULL, perm, iperm, s) == METIS_OK);
    CHECK(are_inverses(perm, iperm, N, base) && fill(a, perm) < plain_fill * 11 / 10);

    /* The sizes are of the leaves, then of the separators from the lowest up. */
    const idx in_order[] = {0, 1, 4, 2, 3, 5, 6};
    for (int level = 0; level < 2; level++) {
        idx place = 0;
        for (int k = 0; k < 7; k++) {
            const idx block = in_order[k], quarter = block < 4 ? block : -1,
                      half = k < 6 ? k / 3 : -1;
            CHECK(block < 4 ? s[block] > N / 8 : s[block] < 3 * SIDE);
            for (idx end = place + s[block]; place < end; place++)
                label[perm[place] - base] = level ? quarter : half;
        }
        CHECK(place == N && !is_crossed(a, label));
    }
}

/* Returns the weight of the separator. */
static idx separate(struct grid *a, idx *weights, bool is_even) {
    idx part[N], size, sum[3] = {0};
    CHECK(METIS_ComputeVertexSeparator(&a->n, a->ptr, a->idx, weights, NULL, &size, part) ==
          METIS_OK);
    for (idx v = 0; v < a->n; v++) {
        CHECK(part[v] >= 0 && part[v] <= 2);
        sum[part[v]] += weights ? weights[v] : 1;
        if (part[v] == 2) part[v] = -1;
    }
    CHECK(size == sum[2] && !is_crossed(a, part));
    CHECK(!is_even || (sum[0] <= 2 * sum[1] && sum[1] <= 2 * sum[0]));
    return size;
}

static void odd_graphs_have_separators(void) {
    struct grid path = grid_new(99, 1, 1, 0), small = grid_new(8, 8, 1, 0);
    struct grid star = {5, IDX(0, 4, 5, 6, 7, 8), IDX(1, 2, 3, 4, 0, 0, 0, 0), NULL};
    struct grid dust = {4, IDX(0, 0, 0, 0, 0), NULL, NULL},
                pair = {2, IDX(0, 1, 2), IDX(1, 0), NULL};
    CHECK(separate(&path, NULL, true) == 1);
    CHECK(separate(&small, NULL, true) <= 12);
    CHECK(separate(&star, NULL, true) == 1);
    CHECK(separate(&dust, NULL, true) == 0);
    CHECK(separate(&pair, NULL, false) > 0);
    grid_free(&path);
    grid_free(&small);
}

static void partitions(partitioner *call, struct grid *a, idx objective) {
    const idx base = a->ptr[0];
    idx options[METIS_NOPTIONS], part[N], sizes[N], one = 1, parts = 3, objval, count[3] = {0},
                                                    cut = 0, volume = 0;
    float shares[] = {0.5f, 0.25f, 0.25f}, tolerance = 1.02f;
    for (idx v = 0; v < N; v++) sizes[v] = 2;
    METIS_SetDefaultOptions(options);
    options[METIS_OPTION_OBJTYPE] = objective;
    CHECK(call(&a->n, &one, a->ptr, a->idx, NULL, sizes, NULL, &parts, shares, &tolerance, options,
               &objval, part) == METIS_OK);
    for (idx v = 0; v < N; v++) {
        CHECK(part[v] >= base && part[v] < parts + base);
        count[part[v] - base]++;
        int touched = 1 << part[v];
        for (idx at = a->ptr[v]; at < a->ptr[v + 1]; at++) {
            cut += part[a->idx[at - base] - base] > part[v];
            touched |= 1 << part[a->idx[at - base] - base];
        }
        volume += sizes[v] * (__builtin_popcount(touched) - 1);
    }
    CHECK(objval == (objective == METIS_OBJTYPE_VOL ? volume : cut) && cut < 4 * SIDE);
    for (int p = 0; p < 3; p++) CHECK(count[p] <= shares[p] * tolerance * N);
}

/* Release 5.2 has the options of this test one slot later than 5.1. */
static void options_of_either_release(struct grid *a, int later) {
    idx options[METIS_NOPTIONS], plain[N], seeded[N], iperm[N], one = 1, parts = 6, cut;
    METIS_SetDefaultOptions(options);
    options[METIS_OPTION_NUMBERING + later] = a->ptr[0];
    CHECK(METIS_NodeND(&a->n, a->ptr, a->idx, NULL, options, plain, iperm) == METIS_OK);
    options[METIS_OPTION_SEED + later] = 7;
    CHECK(METIS_NodeND(&a->n, a->ptr, a->idx, NULL, options, seeded, iperm) == METIS_OK);
    CHECK(!same(plain, seeded, N));

    options[METIS_OPTION_UFACTOR + later] = 1;
    CHECK(METIS_PartGraphKway(&a->n, &one, a->ptr, a->idx, NULL, NULL, NULL, &parts, NULL, NULL,
                              options, &cut, plain) == METIS_OK);
    CHECK(heaviest_part(a, NULL, 1, parts, plain) == N / parts);
}

/* Slot 16 is UFACTOR in release 5.1 and NSEPS in 5.2, and nothing here says which is meant. */
static void a_doubtful_slot_leaves_the_balance_alone(struct grid *a) {
    idx options[METIS_NOPTIONS], plain[N], part[N], one = 1, parts = 7, cut;
    METIS_SetDefaultOptions(options);
    CHECK(METIS_PartGraphKway(&a->n, &one, a->ptr, a->idx, NULL, NULL, NULL, &parts, NULL, NULL,
                              options, &cut, plain) == METIS_OK);
    for (idx value = 1; value <= 400; value *= 20) {
        options[METIS_OPTION_UFACTOR] = value;
        CHECK(METIS_PartGraphKway(&a->n, &one, a->ptr, a->idx, NULL, NULL, NULL, &parts, NULL, NULL,
                                  options, &cut, part) == METIS_OK);
        CHECK(same(part, plain, N));
    }
}

static void reals_may_be_doubles(struct grid *a) {
    idx part[N], one = 1, parts = 4, cut;
    double tolerances[] = {1.03, 1.001, 1.05, 1.25}, shares[] = {0.25, 0.25, 0.25, 0.25};
    for (int k = 0; k < 8; k++) {
        CHECK(METIS_PartGraphKway(&a->n, &one, a->ptr, a->idx, NULL, NULL, NULL, &parts,
                                  k < 4 ? NULL : (float *)shares, (float *)&tolerances[k % 4], NULL,
                                  &cut, part) == METIS_OK);
        CHECK(heaviest_part(a, NULL, 1, parts, part) <= tolerances[k % 4] * N / parts);
    }
}

static void a_thick_separator_is_thinned(struct grid *a) {
    idx side[N], allowed[N], label[N];
    for (idx way = -1; way <= 2; way++) {
        idx count[3] = {0};
        for (idx v = 0; v < N; v++) {
            side[v] = v < 16 * SIDE ? 0 : v < 19 * SIDE ? 2 : 1;
            allowed[v] = way;
        }
        CHECK(METIS_NodeRefine(N, a->ptr, NULL, a->idx, side, allowed, 1.2f) == METIS_OK);
        for (idx v = 0; v < N; v++) count[side[v]]++, label[v] = side[v] == 2 ? -1 : side[v];
        CHECK(!is_crossed(a, label) && count[2] == (way == 2 ? 3 * SIDE : SIDE));
        CHECK((way != 1 || count[0] <= 16 * SIDE) && (way != 0 || count[1] <= 17 * SIDE));
    }
}

static void parts_are_numbered_in_turn(struct grid *a) {
    const idx base = a->ptr[0];
    idx part[N], places[N];
    for (idx v = 0; v < N; v++) part[v] = base + (v % SIDE < SIDE / 2);
    CHECK(METIS_CacheFriendlyReordering(N, a->ptr, a->idx, part, places) == METIS_OK);
    CHECK(is_permutation(places, N, base));
    for (idx v = 0; v < N; v++) CHECK((places[v] - base) / (N / 2) == part[v] - base);
}

/* A comb, whose teeth a good partition deals out to parts that they do not touch. */
static void contiguous_parts(int later) {
    enum { TEETH = 40, LENGTH = 9, COMB = TEETH * LENGTH };
    idx ptr[COMB + 1] = {0}, ends[3 * COMB], costs[3 * COMB], held = 0;
    for (idx v = 0; v < COMB; v++) {
        const idx along = v % LENGTH, near[] = {v - 1, v + 1, v - LENGTH, v + LENGTH};
        const bool is_joined[] = {along > 0, along < LENGTH - 1, !along && v > 0,
                                  !along && v + LENGTH < COMB};
        for (int k = 0; k < 4; k++) {
            if (!is_joined[k]) continue;
            ends[held] = near[k];
            costs[held++] = k < 2 ? 1 : 100;
        }
        ptr[v + 1] = held;
    }
    struct grid comb = {COMB, ptr, ends, NULL};
    idx options[METIS_NOPTIONS], part[COMB], one = 1, parts = 4, cut;
    METIS_SetDefaultOptions(options);
    for (idx is_asked = 0; is_asked < 2; is_asked++) {
        options[METIS_OPTION_CONTIG + later] = is_asked;
        CHECK(METIS_PartGraphKway(&comb.n, &one, ptr, ends, NULL, NULL, costs, &parts, NULL, NULL,
                                  options, &cut, part) == METIS_OK);
        idx cut_edges = 0, cost = 0;
        for (idx v = 0; v < COMB; v++) {
            for (idx at = ptr[v]; at < ptr[v + 1]; at++) {
                if (part[ends[at]] > part[v]) cut_edges++, cost += costs[at];
            }
        }
        /* Each edge that is cut from a tree makes one more piece. */
        CHECK(cut == cost && (cut_edges == parts - 1) == is_asked);
    }
}

/* Random costs make ragged parts, which fall into pieces. */
static void contiguous_parts_are_balanced(struct grid *a) {
    const idx base = a->ptr[0];
    idx options[METIS_NOPTIONS], part[N], costs[5 * N], one = 1, parts = 12, cut;
    for (idx v = 0; v < N; v++) {
        for (idx at = a->ptr[v] - base; at < a->ptr[v + 1] - base; at++) {
            const idx u = a->idx[at] - base;
            costs[at] = (u * v + u + v) % 11 < 6 ? 0 : 50;
        }
    }
    METIS_SetDefaultOptions(options);
    for (idx is_asked = 0; is_asked < 2; is_asked++) {
        options[METIS_OPTION_CONTIG] = is_asked;
        CHECK(METIS_PartGraphKway(&a->n, &one, a->ptr, a->idx, NULL, NULL, costs, &parts, NULL,
                                  NULL, options, &cut, part) == METIS_OK);
        CHECK((pieces(a, part) == parts) == is_asked);
        CHECK(heaviest_part(a, NULL, 1, parts, part) <= (is_asked ? 1.06 : 1.03) * N / parts);
    }
}

static void errors_leave_valid_results(void) {
    idx n = 3, none = 0, one = 1, two = 2, xadj[] = {1, 2, 3, 3}, good[] = {2, 1}, bad[] = {2, 9};
    idx perm[3], iperm[3], sizes[3], number;
    CHECK(METIS_NodeND(&n, xadj, bad, NULL, NULL, perm, iperm) == METIS_ERROR_INPUT);
    CHECK(are_inverses(perm, iperm, 3, 1));
    CHECK(METIS_NodeNDP(n, xadj, bad, NULL, 2, NULL, perm, iperm, sizes) == METIS_ERROR_INPUT);
    HOLDS(idx, sizes, 0, 0, 3);
    CHECK(METIS_ComputeVertexSeparator(&n, xadj, bad, NULL, NULL, &number, perm) ==
          METIS_ERROR_INPUT);
    HOLDS(idx, perm, 2, 2, 2);
    CHECK(METIS_PartGraphKway(&n, &none, xadj, good, NULL, NULL, NULL, &two, NULL, NULL, NULL,
                              &number, perm) == METIS_ERROR_INPUT);
    HOLDS(idx, perm, 1, 1, 2);
    CHECK(METIS_PartGraphKway(&n, &one, xadj, good, NULL, NULL, NULL, &two, (float[]){1, 1}, NULL,
                              NULL, &number, perm) == METIS_ERROR_INPUT);
    CHECK(METIS_PartGraphKway(&n, &one, xadj, good, NULL, NULL, NULL, &none, NULL, NULL, NULL,
                              &number, perm) == METIS_ERROR_INPUT);
    CHECK(METIS_PartGraphKway(&n, &one, xadj, good, NULL, NULL, NULL, &one, NULL, NULL, NULL,
                              &number, perm) == METIS_OK);
    HOLDS(idx, perm, 1, 1, 1);
    CHECK(METIS_NodeND(NULL, xadj, good, NULL, NULL, perm, iperm) == METIS_ERROR_INPUT);
    CHECK(METIS_NodeND(&none, NULL, NULL, NULL, NULL, NULL, NULL) == METIS_OK);
    CHECK(METIS_ComputeVertexSeparator(&none, NULL, NULL, NULL, NULL, &number, NULL) == METIS_OK &&
          number == 0);
}

int main(void) {
    idx weights[N];
    for (idx v = 0; v < N; v++) weights[v] = v < N / 4 ? 3 : 1;
    for (idx base = 0; base < 2; base++) {
        struct grid a = grid_in_base(SIDE, SIDE, base);
        node_nd_is_vmos_ordering(&a, base ? weights : NULL);
        node_ndp_reports_its_top_separators(&a);
        CHECK(separate(&a, base ? weights : NULL, true) < 3 * SIDE);
        partitions(METIS_PartGraphKway, &a, base);
        partitions(METIS_PartGraphRecursive, &a, -1);
        options_of_either_release(&a, 0);
        options_of_either_release(&a, 1);
        if (base == 0) a_doubtful_slot_leaves_the_balance_alone(&a);
        reals_may_be_doubles(&a);
        a_thick_separator_is_thinned(&a);
        parts_are_numbered_in_turn(&a);
        contiguous_parts((int)base);
        contiguous_parts_are_balanced(&a);
        grid_free(&a);
    }
    odd_graphs_have_separators();
    errors_leave_valid_results();
    return 0;
}
