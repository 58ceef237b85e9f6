/* METIS 5's types and constants, and what the files of the drop-in share. */
#ifndef VMO_METIS_SHIM_H
#define VMO_METIS_SHIM_H

#include <stdbool.h>
#include <stdlib.h>

#include "vmo.h"

#ifdef VMO_METIS_I64
typedef int64_t idx_t;
#define IDX_MAX INT64_MAX
#define INDEXED(call) call##_i64
#else
typedef int32_t idx_t;
#define IDX_MAX INT32_MAX
#define INDEXED(call) call
#endif

#ifndef VMO_METIS_REAL
#define VMO_METIS_REAL float
#endif
typedef VMO_METIS_REAL real_t;

enum { METIS_OK = 1, METIS_ERROR_INPUT = -2, METIS_ERROR_MEMORY = -3, METIS_ERROR = -4 };
enum { METIS_NOPTIONS = 40 };

#define EXPORT __attribute__((visibility("default")))

/* Exports a call again under each name that a Fortran compiler may give it. */
#define ALIAS(call, name) EXPORT extern __typeof__(call) name __attribute__((alias(#call)))
#define FORTRAN_SPELLINGS(call, upper, lower)                                                      \
    ALIAS(call, upper);                                                                            \
    ALIAS(call, lower);                                                                            \
    ALIAS(call, lower##_);                                                                         \
    ALIAS(call, lower##__)

static inline int metis_status(vmo_status status) {
    if (status >= VMO_OK) return METIS_OK;
    if (status == VMO_ERROR_OUT_OF_MEMORY) return METIS_ERROR_MEMORY;
    return status == VMO_ERROR_INTERNAL ? METIS_ERROR : METIS_ERROR_INPUT;
}

/* Zeroed room, which is not NULL for an empty array. */
static inline void *allocate(int64_t items, size_t item_bytes) {
    return (uint64_t)items < SIZE_MAX ? calloc((size_t)items + 1, item_bytes) : NULL;
}

/* forward.c */

typedef void any_call(void);

/* This call of the METIS that the program would use without the drop-in, or NULL. */
any_call *original(const char *name);

/* Whether that METIS is of release 4 or has another index width. All calls are then its own. */
bool is_foreign(void);

/* Returns from `call` with what the original answers, if there is one. */
#define FORWARD(call, ...)                                                                         \
    do {                                                                                           \
        any_call *theirs = original(#call);                                                        \
        if (theirs) return ((__typeof__(call) *)theirs)(__VA_ARGS__);                              \
    } while (0)

/* options.c */

/* What vmo can use of METIS's options. */
struct settings {
    uint64_t seed;
    /* Negative if it is not set. */
    double imbalance;
    bool is_by_volume, is_contiguous;
};

struct settings read_settings(const idx_t *options, idx_t base);

/* vmo's options with this seed, or NULL if there is no memory. */
vmo_options *new_options(uint64_t seed);

/* graph.c */

/* A caller's graph. Its weights may be NULL. */
struct graph {
    idx_t vertices, base;
    const idx_t *xadj, *adjncy, *weights;
};

/* Whether the sizes say how long the outputs are, so that they may be written. */
bool read_graph(struct graph *graph, const idx_t *vertices, const idx_t *xadj, const idx_t *adjncy,
                const idx_t *weights);

/* METIS_OK if the graph's arrays may be followed. It then gives the length of `adjncy`. */
int check_graph(const struct graph *graph, int64_t *entries);

/* The weight of a vertex counted from 0. A negative one counts for nothing. */
static inline int64_t weight_of(const struct graph *graph, idx_t vertex) {
    return !graph->weights ? 1 : graph->weights[vertex] > 0 ? graph->weights[vertex] : 0;
}

/* A sum of amounts that are not negative, which stops at the largest index. */
static inline idx_t add(idx_t sum, int64_t amount) {
    return amount < IDX_MAX - sum ? (idx_t)(sum + amount) : IDX_MAX;
}

/* Weights or costs as vmo takes them. METIS also takes negative ones and any that fit its index. */
struct amounts {
    const idx_t *items;
    /* The copy to free, if one was needed, and the bits that it dropped from each item. */
    idx_t *copy;
    int shift;
};

/* False if there is no memory. NULL stays NULL. */
bool fit_amounts(struct amounts *fitted, const idx_t *given, idx_t count);

/* contiguity.c */

/* Makes each part of a sound graph connected, and then brings the parts within their `limits` as
 * far as that allows. Parts count from the graph's base. Returns a METIS status. */
int connect_parts(const struct graph *graph, idx_t parts, const double *limits, idx_t *part);

#endif
