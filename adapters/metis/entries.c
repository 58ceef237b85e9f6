/* The names that the drop-in exports, and who answers each call. */
#include <errno.h>

#include "shim.h"

/* What VMO_ONLY_ORDERINGS leaves to vmo. */
enum subject { ORDERING, OTHER };

/* Why the METIS behind must answer, or NULL. */
static const char *reason_to_pass_on(const struct metis *metis, enum subject subject) {
    if (!metis->entry) return NULL;
    if (!metis->index_bytes) return "it is not of release 5";
    if (metis->index_bytes != sizeof(idx_t))
        return metis->index_bytes == 8 ? "its indices have 64 bits" : "its indices have 32 bits";
    return subject == OTHER && is_on("VMO_ONLY_ORDERINGS") ? "VMO_ONLY_ORDERINGS is set" : NULL;
}

static int dispatch(const char *name, const void *site, answer *ours, enum subject subject,
                    struct arguments arguments) {
    /* METIS calls its own public names, and those lead here. It gets them back. */
    const struct metis *outer = enclosing_metis();
    void *inner = outer ? metis_symbol(outer, name) : NULL;
    if (inner) return run_metis(outer, inner, &arguments);

    const int host_errno = errno;
    struct call call = {name, arguments, metis_behind(name, site), is_on("VMO_LOG"), ""};
    const double start = call.is_logged ? seconds_now() : 0;
    const char *reason = reason_to_pass_on(call.metis, subject);
    int status = reason ? PASS_ON : ours(&call);
    if (status == PASS_ON) {
        if (!reason) {
            reason = "only it can read these options or reals";
        } else if (ours != set_default_options && ours != free_array) {
            /* Every other call starts with its size, whose low half will do in either width. */
            const bool is_by_value =
                ours == node_ndp || ours == node_refine || ours == cache_friendly_reordering;
            const int32_t *size = arguments.word[0];
            if (call.is_logged && (is_by_value || size))
                note(&call, "size %d", is_by_value ? (int32_t)(intptr_t)size : *size);
        }
        status = run_metis(call.metis, call.metis->entry, &arguments);
    }
    if (call.is_logged) log_call(&call, reason, status, seconds_now() - start);
    errno = host_errno;
    return status;
}

/* So many arguments, each taken as a whole word. */
#define TAKE_1 void *a
#define TAKE_5 TAKE_1, void *b, void *c, void *d, void *e
#define TAKE_7 TAKE_5, void *f, void *g
#define TAKE_8 TAKE_7, void *h
#define TAKE_9 TAKE_8, void *i
#define TAKE_12 TAKE_9, void *j, void *k, void *l
#define TAKE_13 TAKE_12, void *m
#define GIVE_1 a
#define GIVE_5 GIVE_1, b, c, d, e
#define GIVE_7 GIVE_5, f, g
#define GIVE_8 GIVE_7, h
#define GIVE_9 GIVE_8, i
#define GIVE_12 GIVE_9, j, k, l
#define GIVE_13 GIVE_12, m

/* Exports `name`. Its C name differs, since metis.h declares it with METIS's types. */
#define EXPORT(name, ours, subject, parameters, ...)                                               \
    __attribute__((visibility("default"))) int entry_##name parameters __asm__(#name);             \
    int entry_##name parameters {                                                                  \
        return dispatch(#name, __builtin_return_address(0), ours, subject,                         \
                        (struct arguments){__VA_ARGS__});                                          \
    }
#define CALL(name, ours, subject, count)                                                           \
    EXPORT(name, ours, subject, (TAKE_##count), .word = {GIVE_##count})

/* Also under each name that a Fortran compiler may give it. A call is passed on under the name by
 * which it came, so these are no aliases. */
#define CALL_FROM_FORTRAN_TOO(name, upper, lower, ...)                                             \
    CALL(name, __VA_ARGS__)                                                                        \
    CALL(upper, __VA_ARGS__)                                                                       \
    CALL(lower, __VA_ARGS__)                                                                       \
    CALL(lower##_, __VA_ARGS__)                                                                    \
    CALL(lower##__, __VA_ARGS__)

CALL_FROM_FORTRAN_TOO(METIS_SetDefaultOptions, METIS_SETDEFAULTOPTIONS, metis_setdefaultoptions,
                      set_default_options, ORDERING, 1)
CALL_FROM_FORTRAN_TOO(METIS_NodeND, METIS_NODEND, metis_nodend, node_nd, ORDERING, 7)
CALL_FROM_FORTRAN_TOO(METIS_PartGraphKway, METIS_PARTGRAPHKWAY, metis_partgraphkway,
                      part_graph_kway, OTHER, 13)
CALL_FROM_FORTRAN_TOO(METIS_PartGraphRecursive, METIS_PARTGRAPHRECURSIVE, metis_partgraphrecursive,
                      part_graph_recursive, OTHER, 13)
CALL_FROM_FORTRAN_TOO(METIS_PartMeshDual, METIS_PARTMESHDUAL, metis_partmeshdual, part_mesh_dual,
                      OTHER, 13)
CALL_FROM_FORTRAN_TOO(METIS_PartMeshNodal, METIS_PARTMESHNODAL, metis_partmeshnodal,
                      part_mesh_nodal, OTHER, 12)
CALL_FROM_FORTRAN_TOO(METIS_MeshToDual, METIS_MESHTODUAL, metis_meshtodual, mesh_to_dual, OTHER, 8)
CALL_FROM_FORTRAN_TOO(METIS_MeshToNodal, METIS_MESHTONODAL, metis_meshtonodal, mesh_to_nodal, OTHER,
                      7)
CALL_FROM_FORTRAN_TOO(METIS_Free, METIS_FREE, metis_free, free_array, OTHER, 1)

CALL(METIS_NodeNDP, node_ndp, ORDERING, 9)
CALL(METIS_ComputeVertexSeparator, compute_vertex_separator, ORDERING, 7)
CALL(METIS_CacheFriendlyReordering, cache_friendly_reordering, OTHER, 5)
/* A float that comes by value fills the low half of the register that a double would. */
EXPORT(METIS_NodeRefine, node_refine, ORDERING, (TAKE_5, void *f, double real),
       .word = {GIVE_5, f}, .real = real)
