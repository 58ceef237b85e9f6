/* Makes every call of the drop-in with each of its arguments wrong in turn. */
#include "metis_calls.h"

enum { N = 4, MOST_ARGUMENTS = 13 };

/* The drop-in takes each argument as a whole word, and ignores those that a call does not have. */
typedef int entry(void *, void *, void *, void *, void *, void *, void *, void *, void *, void *,
                  void *, void *, void *);

static int node_refine(void *n, void *xadj, void *weights, void *adjncy, void *side, void *allowed) {
    return METIS_NodeRefine((idx)(intptr_t)n, xadj, weights, adjncy, side, allowed, 1.5f);
}

/* A letter for each argument:
 *
 *   n, N  a size, by pointer or by value       x  the pointers of the lists
 *   k, K  a number of parts, likewise          a  their items
 *   c     a number of constraints              s  sides or parts that go in
 *   1, 0  a number that cannot be wrong        O  an array or a number that comes out
 *   .     an optional one, which is NULL       P  a pointer that comes out
 */
#define CALL(name, letters) {#name, (void (*)(void))name, letters}
static const struct call {
    const char *name;
    void (*entry)(void);
    const char *letters;
} CALLS[] = {
    CALL(METIS_SetDefaultOptions, "O"),
    CALL(METIS_NodeND, "nxa..OO"),
    CALL(METIS_NodeNDP, "Nxa.K.OOO"),
    CALL(METIS_ComputeVertexSeparator, "nxa..OO"),
    CALL(node_refine, "Nx.as."),
    CALL(METIS_CacheFriendlyReordering, "NxasO"),
    CALL(METIS_PartGraphKway, "ncxa...k...OO"),
    CALL(METIS_PartGraphRecursive, "ncxa...k...OO"),
    CALL(METIS_PartMeshDual, "nnxa..1k..OOO"),
    CALL(METIS_PartMeshNodal, "nnxa..k..OOO"),
    CALL(METIS_MeshToDual, "nnxa10PP"),
    CALL(METIS_MeshToNodal, "nnxa0PP"),
    CALL(METIS_Free, "."),
};

enum fault { SOUND, MISSING, NEGATIVE, TOO_LARGE, FAULTS };

static bool can_be(enum fault fault, char letter) {
    const char *letters[] = {[MISSING] = "nkcxas1OP", [NEGATIVE] = "nNkKcxas", [TOO_LARGE] = "nNkKcas"};
    return strchr(letters[fault], letter);
}

/* The input is a path, whose lists of neighbours are also a mesh's elements. */
static int make(const struct call *call, int spoilt, enum fault fault) {
    idx arrays[MOST_ARGUMENTS][METIS_NOPTIONS] = {{0}}, *made[MOST_ARGUMENTS] = {0};
    void *w[MOST_ARGUMENTS] = {0};
    for (int k = 0; call->letters[k]; k++) {
        const char letter = call->letters[k];
        idx *items = arrays[k];
        items[0] = strchr("nN", letter) ? N : strchr("kK", letter) ? 2 : strchr("c1", letter) != NULL;
        if (letter == 'x') memcpy(items, IDX(0, 1, 3, 5, 6), 5 * sizeof *items);
        if (letter == 'a') memcpy(items, IDX(1, 0, 2, 1, 3, 2), 6 * sizeof *items);
        if (letter == 's') memcpy(items, IDX(0, 2, 2, 1), N * sizeof *items);
        if (k == spoilt) items[strchr("xas", letter) ? 2 : 0] = fault == NEGATIVE ? -1 : INT32_MAX;
        w[k] = strchr("NK", letter) ? (void *)(intptr_t)items[0] : items;
        if (letter == 'P') w[k] = &made[k];
        if (letter == '.' || (k == spoilt && fault == MISSING)) w[k] = NULL;
    }
    const int status = ((entry *)call->entry)(w[0], w[1], w[2], w[3], w[4], w[5], w[6], w[7], w[8],
                                              w[9], w[10], w[11], w[12]);
    for (int k = 0; k < MOST_ARGUMENTS; k++) {
        CHECK(status == METIS_OK || !made[k]);
        METIS_Free(made[k]);
    }
    return status;
}

int main(void) {
    int failures = 0;
    for (const struct call *call = CALLS; call < CALLS + sizeof CALLS / sizeof *CALLS; call++) {
        CHECK(make(call, -1, SOUND) == METIS_OK);
        for (int k = 0; call->letters[k]; k++) {
            for (enum fault fault = MISSING; fault < FAULTS; fault++) {
                if (!can_be(fault, call->letters[k])) continue;
                if (make(call, k, fault) == METIS_ERROR_INPUT) continue;
                fprintf(stderr, "%s takes fault %d in argument %d\n", call->name, fault, k);
                failures++;
            }
        }
    }
    return failures > 0;
}
