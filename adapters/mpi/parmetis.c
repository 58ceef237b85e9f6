/* ParMETIS's two calls for nested dissection. Its other calls are not defined here, so a program
 * gets them from the ParMETIS that it is linked with. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "link.h"

#ifdef VMO_PARMETIS_I64
typedef int64_t idx_t;
#define INDEXED(call) call##_i64
#else
typedef int32_t idx_t;
#define INDEXED(call) call
#endif

#define EXPORT __attribute__((visibility("default")))

enum { METIS_OK = 1, METIS_ERROR = -4, METIS_NOPTIONS = 40 };

typedef void any_call(void);

/* This call of the library behind the drop-in, or NULL. */
static any_call *behind(const char *name) {
    void *address = dlsym(RTLD_NEXT, name);
    /* The host must not find an error of ours there. */
    dlerror();
    any_call *call;
    memcpy(&call, &address, sizeof call);
    return call;
}

/* ParMETIS's own call, if its METIS has the other index width: the options that it sets show which. */
static any_call *of_other_width(const char *name) {
    any_call *set_defaults = behind("METIS_SetDefaultOptions");
    if (!set_defaults) return NULL;
    int64_t options[METIS_NOPTIONS] = {0};
    ((int (*)(void *))set_defaults)(options);
    const int is_wide = options[METIS_NOPTIONS - 1] != 0;
    return is_wide == (sizeof(idx_t) == sizeof(int64_t)) ? NULL : behind(name);
}

/* Returns from `call` with what that one answers, if there is one. */
#define FORWARD(call, ...)                                                                         \
    do {                                                                                           \
        any_call *theirs = of_other_width(#call);                                                  \
        if (theirs) return ((__typeof__(call) *)theirs)(__VA_ARGS__);                              \
    } while (0)

/* The slots of the first call's options. The first says whether the others are set. */
enum { ARE_SET = 0, SEED = 2 };

struct request {
    const idx_t *vtxdist, *xadj, *adjncy, *vwgt, *numflag, *seed;
    idx_t *order, *sizes;
};

/* What is wrong with the arguments that libvmo does not see, or NULL. */
static const char *fault_in(const struct request *it, int rank) {
    if (!it->vtxdist) return "vtxdist is NULL";
    if (!it->numflag) return "numflag is NULL";
    if (*it->numflag != 0 && *it->numflag != 1) return "numflag is neither 0 nor 1";
    const idx_t first = it->vtxdist[rank], end = it->vtxdist[rank + 1];
    if (it->vtxdist[0] != *it->numflag) return "vtxdist does not start at numflag";
    if (first < *it->numflag || end < first) return "vtxdist falls";
    if (!it->sizes) return "sizes is NULL";
    if (end == first) return NULL;
    if (!it->order) return "order is NULL";
    if (!it->xadj) return "xadj is NULL";
    return it->xadj[0] == *it->numflag ? NULL : "xadj does not start at numflag";
}

/* SuperLU_DIST ignores the status, so a failure leaves a valid answer: the given order, as one
 * separator. */
static void keep_order(const struct request *it, int rank, int ranks) {
    const idx_t first = it->vtxdist[rank];
    for (idx_t row = first; row < it->vtxdist[rank + 1]; row++) it->order[row - first] = row;
    memset(it->sizes, 0, (size_t)count_nodes(ranks) * sizeof *it->sizes);
    if (it->vtxdist[ranks] > it->vtxdist[0])
        it->sizes[count_nodes(ranks) - 1] = it->vtxdist[ranks] - it->vtxdist[0];
}

static const char *const PRESETS[] = {[VMO_PRESET_DEFAULT] = "default",
                                      [VMO_PRESET_FAST] = "fast",
                                      [VMO_PRESET_QUALITY] = "quality",
                                      [VMO_PRESET_PAPER] = "paper"};
enum { NO_PRESET = -1 };

/* The preset that VMO_PRESET asks for, or NO_PRESET if that is not the name of one. */
static int32_t wanted_preset(void) {
    const char *name = getenv("VMO_PRESET");
    if (!name || !*name) return VMO_PRESET_DEFAULT;
    for (int32_t preset = 0; preset < (int32_t)(sizeof PRESETS / sizeof *PRESETS); preset++)
        if (!strcmp(name, PRESETS[preset])) return preset;
    return NO_PRESET;
}

static void tell(vmo_status status, const struct request *it, int ranks) {
    const char *wanted = getenv("VMO_LOG");
    if (!wanted || !*wanted || !strcmp(wanted, "0")) return;
    const int32_t preset = wanted_preset();
    if (status < VMO_OK)
        fprintf(stderr, "vmo could not order the graph: %s\n", vmo_last_error());
    else
        fprintf(stderr, "vmo ordered %" PRId64 " vertices on %d ranks; %s%s\n",
                (int64_t)(it->vtxdist[ranks] - it->vtxdist[0]), ranks,
                preset == NO_PRESET ? "VMO_PRESET is ignored, as it is not " : "preset ",
                preset == NO_PRESET ? "default, fast, quality or paper" : PRESETS[preset]);
}

static int dissect(const struct request *it, const MPI_Comm *comm) {
    const int ranks = count_ranks(comm ? *comm : MPI_COMM_NULL);
    if (ranks == 0) {
        tell(VMO_ERROR_ARGUMENT, it, ranks);
        return METIS_ERROR;
    }
    int rank;
    MPI_Comm_rank(*comm, &rank);
    const char *const fault = fault_in(it, rank);
    const idx_t rows = fault ? 0 : it->vtxdist[rank + 1] - it->vtxdist[rank];
    vmo_options *const options = vmo_options_new();
    struct arguments given = {
        .rows = rows,
        .row_starts = it->vtxdist,
        /* The base alone is the pointers of no rows. */
        .row_ptr = rows > 0 ? it->xadj : it->numflag,
        .col_idx = it->adjncy,
        .options = options,
        .inverse = it->order,
        .tree_sizes = it->sizes,
        .fault = fault ? fault : vmo_last_error(),
        .is_wide = sizeof(idx_t) == sizeof(int64_t),
    };
    if (fault) {
        given.fault_status = VMO_ERROR_ARGUMENT;
    } else if (!options) {
        given.fault_status = VMO_ERROR_OUT_OF_MEMORY;
    } else {
        if (wanted_preset() != NO_PRESET) vmo_options_set_preset(options, wanted_preset());
        vmo_options_set_seed(options, it->seed ? (uint64_t)*it->seed : 0);
        given.fault_status = INDEXED(vmo_options_set_vertex_weights)(options, rows, it->vwgt);
    }
    const vmo_status status = order_across(*comm, given);
    vmo_options_free(options);
    if (status < VMO_OK && !fault) keep_order(it, rank, ranks);
    if (rank == 0) tell(status, it, ranks);
    return status < VMO_OK ? METIS_ERROR : METIS_OK;
}

EXPORT int ParMETIS_V3_NodeND(idx_t *vtxdist, idx_t *xadj, idx_t *adjncy, idx_t *numflag,
                              idx_t *options, idx_t *order, idx_t *sizes, MPI_Comm *comm) {
    FORWARD(ParMETIS_V3_NodeND, vtxdist, xadj, adjncy, numflag, options, order, sizes, comm);
    const idx_t *const seed = options && options[ARE_SET] ? &options[SEED] : NULL;
    return dissect(&(struct request){vtxdist, xadj, adjncy, NULL, numflag, seed, order, sizes},
                   comm);
}

/* The arguments from `mtype` to `ubfrac`, and `dbglvl`, steer ParMETIS's own method. */
EXPORT int ParMETIS_V32_NodeND(idx_t *vtxdist, idx_t *xadj, idx_t *adjncy, idx_t *vwgt,
                               idx_t *numflag, idx_t *mtype, idx_t *rtype, idx_t *p_nseps,
                               idx_t *s_nseps, void *ubfrac, idx_t *seed, idx_t *dbglvl,
                               idx_t *order, idx_t *sizes, MPI_Comm *comm) {
    FORWARD(ParMETIS_V32_NodeND, vtxdist, xadj, adjncy, vwgt, numflag, mtype, rtype, p_nseps,
            s_nseps, ubfrac, seed, dbglvl, order, sizes, comm);
    return dissect(&(struct request){vtxdist, xadj, adjncy, vwgt, numflag, seed, order, sizes},
                   comm);
}

static int from_fortran_caller(idx_t *vtxdist, idx_t *xadj, idx_t *adjncy, idx_t *numflag,
                               idx_t *options, idx_t *order, idx_t *sizes, MPI_Fint *handle) {
    MPI_Comm comm = handle ? from_fortran(*handle) : MPI_COMM_NULL;
    return ParMETIS_V3_NodeND(vtxdist, xadj, adjncy, numflag, options, order, sizes, &comm);
}

#define FORTRAN_SPELLING(name)                                                                     \
    EXPORT extern __typeof__(from_fortran_caller) name __attribute__((alias("from_fortran_caller")))
FORTRAN_SPELLING(PARMETIS_V3_NODEND);
FORTRAN_SPELLING(parmetis_v3_nodend);
FORTRAN_SPELLING(parmetis_v3_nodend_);
FORTRAN_SPELLING(parmetis_v3_nodend__);
