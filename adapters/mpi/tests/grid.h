/* A cube of grid points in blocks of rows, and the checks on an ordering of it. */
#ifndef GRID_H
#define GRID_H

#include <mpi.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef WIDE
typedef int64_t idx;
#define MPI_IDX MPI_INT64_T
#else
typedef int32_t idx;
#define MPI_IDX MPI_INT32_T
#endif

#define CHECK(condition)                                                                           \
    do {                                                                                           \
        if (condition) break;                                                                      \
        fprintf(stderr, "%s:%d: %s is false\n", __FILE__, __LINE__, #condition);                   \
        MPI_Abort(MPI_COMM_WORLD, 1);                                                              \
    } while (0)

enum { MOST_RANKS = 64 };

struct grid {
    int rank, ranks, nodes;
    idx side, n, rows, base;
    /* These count from the base. */
    idx starts[MOST_RANKS + 1], *row_ptr, *col_idx;
};

static inline idx *indices(idx count) {
    idx *items = calloc((size_t)count + 1, sizeof *items);
    CHECK(items);
    return items;
}

/* Writes a point's neighbours, not in rising order, and counts them. */
static inline int neighbours(idx side, idx point, idx *found) {
    int count = 0;
    for (idx step = 1; step <= side * side; step *= side) {
        if (point / step % side < side - 1) found[count++] = point + step;
        if (point / step % side > 0) found[count++] = point - step;
    }
    return count;
}

/* With `has_idle`, rank 1 of several holds no rows. */
static inline struct grid make_grid(idx side, idx base, int has_idle) {
    struct grid it = {.side = side, .n = side * side * side, .base = base};
    MPI_Comm_rank(MPI_COMM_WORLD, &it.rank);
    MPI_Comm_size(MPI_COMM_WORLD, &it.ranks);
    CHECK(it.ranks <= MOST_RANKS);
    for (int left = it.ranks; left > 0; left /= 2) it.nodes = 2 * it.nodes + 1;
    for (int rank = 0; rank <= it.ranks; rank++) it.starts[rank] = base + it.n * rank / it.ranks;
    if (has_idle && it.ranks > 1) it.starts[1] = it.starts[2];
    it.rows = it.starts[it.rank + 1] - it.starts[it.rank];
    it.row_ptr = indices(it.rows + 1);
    it.col_idx = indices(6 * it.rows);
    idx entries = 0;
    for (idx row = 0; row < it.rows; row++) {
        it.row_ptr[row] = base + entries;
        entries += neighbours(side, it.starts[it.rank] - base + row, it.col_idx + entries);
    }
    it.row_ptr[it.rows] = base + entries;
    for (idx entry = 0; entry < entries; entry++) it.col_idx[entry] += base;
    return it;
}

/* All ranks' blocks of indices, counted from 0. */
static inline idx *gathered(const struct grid *it, const idx *own) {
    int counts[MOST_RANKS], starts[MOST_RANKS];
    for (int rank = 0; rank < it->ranks; rank++) {
        starts[rank] = (int)(it->starts[rank] - it->base);
        counts[rank] = (int)(it->starts[rank + 1] - it->starts[rank]);
    }
    idx *all = indices(it->n);
    MPI_Allgatherv(own, (int)it->rows, MPI_IDX, all, counts, starts, MPI_IDX, MPI_COMM_WORLD);
    for (idx row = 0; row < it->n; row++) all[row] -= it->base;
    return all;
}

/* Notes for each place of a subtree where the subtree of its own node starts, and returns its end.
 * Nodes count from the end of `sizes`. */
static inline idx visit(const struct grid *it, const idx *sizes, int node, idx start, idx *starts) {
    idx own = start;
    if (2 * node < it->nodes)
        own = visit(it, sizes, 2 * node, visit(it, sizes, 2 * node + 1, start, starts), starts);
    const idx size = sizes[it->nodes - node];
    CHECK(size > 0 && own + size <= it->n);
    for (idx place = own; place < own + size; place++) starts[place] = start;
    return own + size;
}

/* The places are a permutation, no edge joins two subtrees, and the root is no worse than a plane. */
static inline void check_tree(const struct grid *it, const idx *inverse, const idx *sizes) {
    idx *places = gathered(it, inverse), *starts = indices(it->n), *uses = indices(it->n), around[6];
    CHECK(visit(it, sizes, 1, 0, starts) == it->n);
    CHECK(it->nodes == 1 || sizes[it->nodes - 1] <= it->side * it->side);
    for (idx point = 0; point < it->n; point++) {
        CHECK(places[point] >= 0 && places[point] < it->n && uses[places[point]]++ == 0);
        for (int at = neighbours(it->side, point, around); at-- > 0;)
            CHECK(places[around[at]] >= starts[places[point]]);
    }
    free(places);
    free(starts);
    free(uses);
}

#endif
