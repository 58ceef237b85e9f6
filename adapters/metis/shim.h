/* What the files of the drop-in share. */
#ifndef VMO_METIS_SHIM_H
#define VMO_METIS_SHIM_H

#include <stdbool.h>
#include <stdlib.h>

/* The copy that has this library's widths. */
#include <metis.h>

#include "vmo.h"

#if IDXTYPEWIDTH == 64
#define INDEXED(call) call##_i64
#else
#define INDEXED(call) call
#endif

enum { UNSET = -1 };

static inline int metis_status(vmo_status status) {
    if (status >= VMO_OK) return METIS_OK;
    if (status == VMO_ERROR_OUT_OF_MEMORY) return METIS_ERROR_MEMORY;
    return status == VMO_ERROR_INTERNAL ? METIS_ERROR : METIS_ERROR_INPUT;
}

/* Zeroed room, which is not NULL for an empty array. */
static inline void *allocate(int64_t items, size_t item_bytes) {
    return (uint64_t)items < SIZE_MAX ? calloc((size_t)items + 1, item_bytes) : NULL;
}

/* behind.c */

enum { MOST_ARGUMENTS = 13 };

/* The arguments of a call as its registers and stack slots hold them. Nothing is narrowed, so they
 * can be passed on to a METIS whose types are not ours. `real` is the one that comes by value. */
struct arguments {
    void *word[MOST_ARGUMENTS];
    double real;
};

/* The METIS that a caller would have reached without the drop-in. */
struct metis {
    /* Its version of the call at hand, or NULL if there is no such METIS. */
    void *entry;
    /* The bytes of its idx_t; 0 if it is not of release 5. */
    int index_bytes;
    /* The bytes of its real_t and the slot of its UFACTOR; 0 until they are asked for, and UNSET if
     * it would not tell. */
    int real_bytes, ufactor_slot;
};

/* For the call `name` that returns to `site`. The result holds until this thread's next call. */
struct metis *metis_behind(const char *name, const void *site);

/* Whether the dynamic linker found the drop-in under this file name. */
bool is_loaded_as(const char *name);

/* The path of a METIS's file. */
const char *metis_path(const struct metis *metis);

/* Another of its calls, or NULL. */
void *metis_symbol(const struct metis *metis, const char *name);

/* Runs one of its calls. Meanwhile, this thread's `enclosing_metis` is that METIS. */
int run_metis(const struct metis *metis, void *entry, const struct arguments *arguments);
const struct metis *enclosing_metis(void);

/* probe.c: both ask a METIS of our index width once, and return 0 if it would not tell. */

int real_bytes_of(struct metis *metis);
int ufactor_slot_of(struct metis *metis);

/* log.c */

/* A call that is being answered. */
struct call {
    const char *name;
    struct arguments arguments;
    struct metis *metis;
    /* What the log will say of the sizes and the result. */
    bool is_logged;
    char notes[400];
};

/* Whether an environment variable is set to something other than nothing or 0. */
bool is_on(const char *variable);

/* Adds to the call's line in the log. */
__attribute__((format(printf, 2, 3))) void note(struct call *call, const char *format, ...);

/* METIS_ERROR_INPUT, with its cause in the log. */
int refuse(struct call *call, const char *cause);

/* The status as METIS's, with the cause of an error or a warning in the log. */
int noted(struct call *call, vmo_status status);

double seconds_now(void);

/* Prints the line. `reason` says why the call went to METIS, and is NULL if vmo answered. */
void log_call(const struct call *call, const char *reason, int status, double seconds);

/* The answers. Each takes METIS's arguments in METIS's order, and returns a METIS status, or
 * PASS_ON, before it has written anything, if only the METIS behind can read them. */

enum { PASS_ON = 0 };
typedef int answer(struct call *call);
answer set_default_options, node_nd, node_ndp, compute_vertex_separator, node_refine,
    cache_friendly_reordering, part_graph_kway, part_graph_recursive, part_mesh_dual,
    part_mesh_nodal, mesh_to_dual, mesh_to_nodal, free_array;

/* An argument that is an idx_t by value. */
static inline idx_t index_argument(const struct call *call, int place) {
    return (idx_t)(intptr_t)call->arguments.word[place];
}

/* options.c */

/* What a partition takes from METIS's options. */
struct settings {
    /* Negative if it is not set. */
    double imbalance;
    bool is_by_volume, is_connected, has_few_neighbours;
};

/* False if only the METIS behind can read them. `base` is that of the caller's arrays. */
bool read_settings(struct call *call, const idx_t *options, idx_t base, struct settings *settings);

/* vmo's options with the caller's seed and the environment's preset; NULL if there is no memory. */
vmo_options *new_options(struct call *call, const idx_t *options);

/* reals.c */

/* The bytes of the caller's real_t, or 0 if only the METIS behind can know. `shares` holds `parts`
 * times `constraints` items. Either array may be NULL. */
int real_bytes(struct call *call, const void *shares, const void *tolerances, int64_t parts,
               int64_t constraints);

double real_at(const void *reals, int bytes, int64_t place);

/* Whether the shares of each constraint sum to 1, as nearly as METIS demands. */
bool are_shares(const void *shares, int bytes, int64_t parts, int64_t constraints);

/* graph.c */

/* A caller's graph, or the node lists of a mesh's elements. */
struct graph {
    idx_t vertices, base;
    const idx_t *xadj, *adjncy;
};

/* Whether the sizes say how long the outputs are, so that they may be written. `things` is what
 * the log calls the vertices. */
bool read_graph(struct call *call, struct graph *graph, const char *things, const idx_t *vertices,
                const idx_t *xadj, const idx_t *adjncy);

/* The length of `adjncy`; 0 if the pointers are faulty, which the library will report. */
int64_t count_entries(const struct graph *graph);

/* Weights or costs as vmo takes them. METIS also takes negative ones and any that fit its index. */
struct amounts {
    const idx_t *items;
    /* The copy to free, if one was needed, and the bits that it dropped from each item. */
    idx_t *copy;
    int shift;
};

/* False if there is no memory. NULL stays NULL. */
bool fit_amounts(struct amounts *fitted, const idx_t *given, int64_t count);

/* A sum of fitted amounts in the caller's units, which stops at the largest index. */
static inline idx_t unfitted(const struct amounts *fitted, int64_t sum) {
    return sum > IDX_MAX >> fitted->shift ? IDX_MAX : (idx_t)(sum << fitted->shift);
}

#endif
