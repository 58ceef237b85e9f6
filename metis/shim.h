/* METIS 5's types and constants, and what the files of the drop-in share. */
#ifndef VMO_METIS_SHIM_H
#define VMO_METIS_SHIM_H

#include <stdbool.h>
#include <stdlib.h>

#include "vmo.h"

#ifdef VMO_METIS_I64
typedef int64_t idx_t;
#define INDEXED(call) call##_i64
#else
typedef int32_t idx_t;
#define INDEXED(call) call
#endif

#ifndef VMO_METIS_REAL
#define VMO_METIS_REAL float
#endif
typedef VMO_METIS_REAL real_t;

enum { METIS_OK = 1, METIS_ERROR_INPUT = -2, METIS_ERROR_MEMORY = -3, METIS_ERROR = -4 };

/* Of METIS's option slots, this is the one that we read: it has stayed put in every 5.x. */
enum { METIS_OPTION_OBJTYPE = 1, METIS_OBJTYPE_VOL = 1, METIS_NOPTIONS = 40 };

#define EXPORT __attribute__((visibility("default")))

/* Exports a call again under each name that a Fortran compiler may give it. */
#define ALIAS(call, name) EXPORT extern __typeof__(call) name __attribute__((alias(#call)))
#define FORTRAN_SPELLINGS(call, upper, lower)                                                      \
    ALIAS(call, upper);                                                                            \
    ALIAS(call, lower);                                                                            \
    ALIAS(call, lower##_);                                                                         \
    ALIAS(call, lower##__)

/* A caller's graph. Its weights may be NULL. */
struct graph {
    idx_t vertices, base;
    const idx_t *xadj, *adjncy, *weights;
};

/* Whether the sizes say how long the outputs are, so that they may be written. */
static inline bool read_graph(struct graph *graph, const idx_t *vertices, const idx_t *xadj,
                              const idx_t *adjncy, const idx_t *weights) {
    if (!vertices || *vertices < 0 || *vertices > VMO_MAX_DIMENSION) return false;
    *graph =
        (struct graph){*vertices, *vertices > 0 && xadj && xadj[0] == 1, xadj, adjncy, weights};
    return true;
}

static inline int metis_status(vmo_status status) {
    if (status >= VMO_OK) return METIS_OK;
    return status == VMO_ERROR_INTERNAL ? METIS_ERROR : METIS_ERROR_INPUT;
}

/* Zeroed room, which is not NULL for an empty array. */
static inline void *allocate(idx_t items, size_t item_bytes) {
    return calloc((size_t)items + 1, item_bytes);
}

/* METIS's numbers for the three parts that a separator makes. */
enum side { LEFT = 0, RIGHT = 1, SEPARATOR = 2 };

/* What a split gives each side. */
struct split {
    idx_t count[3];
    int64_t weight[3];
};

/* Room to split a graph that is known to be sound. NULL if there is no memory. */
struct splitter *splitter_new(const struct graph *graph);
void splitter_free(struct splitter *splitter);

/* Rearranges some vertices, which come in a good order for elimination, into a left side, a right
 * side and their separator. Each keeps its order. */
struct split split_vertices(struct splitter *splitter, idx_t *vertices, idx_t count);

#endif
