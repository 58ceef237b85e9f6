/* What the tests of the drop-in share. They use METIS's own header where its index width allows. */
#ifndef METIS_CALLS_H
#define METIS_CALLS_H

#include "check.h"

#ifdef WIDE
/* This is found from the folder of the installed vmo.h. */
#include <../lib/vmo/metis_i64/include/metis.h>
#else
#include <metis.h>
int METIS_CacheFriendlyReordering(idx, idx *, idx *, idx *, idx *);
#endif
typedef int partitioner(idx *, idx *, idx *, idx *, idx *, idx *, idx *, idx *, float *, float *,
                        idx *, idx *, idx *);

/* Whether an edge joins two vertices whose labels differ and are both at least 0. */
static inline bool is_crossed(const struct grid *a, const idx *label) {
    for (idx v = 0; v < a->n; v++) {
        for (idx at = a->ptr[v]; at < a->ptr[v + 1]; at++) {
            const idx theirs = label[a->idx[at - a->ptr[0]] - a->ptr[0]];
            if (label[v] >= 0 && theirs >= 0 && theirs != label[v]) return true;
        }
    }
    return false;
}

/* The connected pieces that a partition of a symmetric graph makes. */
static inline idx pieces(const struct grid *a, const idx *part) {
    idx *stack = new_indices(a->n), *is_seen = new_indices(a->n), count = 0;
    for (idx root = 0; root < a->n; root++) {
        if (is_seen[root]) continue;
        count++;
        is_seen[stack[0] = root] = true;
        for (idx height = 1; height > 0;) {
            const idx v = stack[--height];
            for (idx at = a->ptr[v]; at < a->ptr[v + 1]; at++) {
                const idx u = a->idx[at - a->ptr[0]] - a->ptr[0];
                if (!is_seen[u] && part[u] == part[v]) is_seen[stack[height++] = u] = true;
            }
        }
    }
    free(stack);
    free(is_seen);
    return count;
}

/* The weight of vertex v is weights[v * stride], or 1. Every vertex must be in a part that exists.
 */
static inline idx heaviest_part(const struct grid *a, const idx *weights, idx stride, idx parts,
                                const idx *part) {
    idx *loads = new_indices(parts), most = 0;
    for (idx v = 0; v < a->n; v++) {
        const idx p = part[v] - a->ptr[0];
        CHECK(p >= 0 && p < parts);
        loads[p] += weights ? weights[v * stride] : 1;
        if (loads[p] > most) most = loads[p];
    }
    free(loads);
    return most;
}

/* The calls that take a graph, with the options that lead down each path. */
enum task {
    ORDER,
    ORDER_IN_PARALLEL,
    SEPARATE,
    BISECT,
    KWAY,
    KWAY_CONNECTED,
    KWAY_BY_VOLUME,
    KWAY_FEW_NEIGHBOURS,
    MESH_DUAL,
    MESH_NODAL,
    REFINE,
    BY_PARTS,
    DUAL_GRAPH,
    NODAL_GRAPH,
    TASKS
};

/* Returns METIS's status, after checking that the result is valid whatever that is. */
static inline int perform(enum task task, struct grid *a, idx *weights, idx parts, idx *result,
                          idx *other) {
    idx options[METIS_NOPTIONS], sizes[64], one = 1, number;
    METIS_SetDefaultOptions(options);
    options[METIS_OPTION_CONTIG] = task == KWAY_CONNECTED;
    options[METIS_OPTION_MINCONN] = task == KWAY_FEW_NEIGHBOURS;
    if (task == KWAY_BY_VOLUME) options[METIS_OPTION_OBJTYPE] = METIS_OBJTYPE_VOL;
    const idx n = a->n, base = n > 0 ? a->ptr[0] : 0;
    int status;
    if (task <= ORDER_IN_PARALLEL) {
        status =
            task == ORDER
                ? METIS_NodeND(&a->n, a->ptr, a->idx, weights, options, result, other)
                : METIS_NodeNDP(n, a->ptr, a->idx, weights, parts, options, result, other, sizes);
        for (idx k = 0; k < n; k++)
            CHECK(result[k] >= base && result[k] < n + base && other[result[k] - base] == k + base);
    } else if (task == SEPARATE) {
        status =
            METIS_ComputeVertexSeparator(&a->n, a->ptr, a->idx, weights, options, &number, result);
        for (idx v = 0; v < n; v++) other[v] = result[v] == 2 ? -1 : result[v];
        CHECK(number >= 0 && !is_crossed(a, other));
    } else if (task == REFINE) {
        for (idx v = 0; v < n; v++) result[v] = 2;
        status = METIS_NodeRefine(n, a->ptr, weights, a->idx, result, NULL, 1.5f);
        for (idx v = 0; v < n; v++) other[v] = result[v] == 2 ? -1 : result[v];
        CHECK(!is_crossed(a, other));
    } else if (task == BY_PARTS) {
        for (idx v = 0; v < n; v++) other[v] = v % parts + base;
        status = METIS_CacheFriendlyReordering(n, a->ptr, a->idx, other, result);
        CHECK(is_permutation(result, n, base));
    } else if (task >= DUAL_GRAPH) {
        /* Here and below, each list of neighbours is an element. */
        idx *xadj, *adjncy, first = base;
        status = task == DUAL_GRAPH
                     ? METIS_MeshToDual(&a->n, &a->n, a->ptr, a->idx, &one, &first, &xadj, &adjncy)
                     : METIS_MeshToNodal(&a->n, &a->n, a->ptr, a->idx, &first, &xadj, &adjncy);
        CHECK(status == METIS_OK ? xadj[0] == base && xadj[n] >= base : !xadj && !adjncy);
        CHECK(METIS_Free(xadj) == METIS_OK && METIS_Free(adjncy) == METIS_OK);
    } else if (task >= MESH_DUAL) {
        status = task == MESH_DUAL
                     ? METIS_PartMeshDual(&a->n, &a->n, a->ptr, a->idx, weights, NULL, &one, &parts,
                                          NULL, options, &number, result, other)
                     : METIS_PartMeshNodal(&a->n, &a->n, a->ptr, a->idx, weights, NULL, &parts,
                                           NULL, options, &number, result, other);
        CHECK(number >= 0 && heaviest_part(a, NULL, 1, parts, result) <= n &&
              heaviest_part(a, NULL, 1, parts, other) <= n);
    } else {
        status = (task == BISECT ? METIS_PartGraphRecursive : METIS_PartGraphKway)(
            &a->n, &one, a->ptr, a->idx, weights, weights, NULL, &parts, NULL, NULL, options,
            &number, result);
        CHECK(number >= 0 && heaviest_part(a, NULL, 1, parts, result) <= n);
    }
    return status;
}

#endif
