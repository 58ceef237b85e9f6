/* The interface of METIS 5, as vmo provides it.
 *
 * The names, types and numbers are those of METIS 5.1.0, by George Karypis, so that a program built
 * with either header runs with either library. The names that release 5.2 added are here too.
 * vmo's docs/solvers.md says what each call and option does. */
#ifndef _METIS_H_
#define _METIS_H_

#include <float.h>
#include <inttypes.h>

/* `make` writes the widths of each library into its copy of this file. */
#define IDXTYPEWIDTH 32
#define REALTYPEWIDTH 32

#define METIS_VER_MAJOR 5
#define METIS_VER_MINOR 1
#define METIS_VER_SUBMINOR 0

#if IDXTYPEWIDTH == 64
typedef int64_t idx_t;
#define IDX_MIN INT64_MIN
#define IDX_MAX INT64_MAX
#define PRIDX PRId64
#define SCIDX SCNd64
#define iabs labs
#define strtoidx strtoll
#else
typedef int32_t idx_t;
#define IDX_MIN INT32_MIN
#define IDX_MAX INT32_MAX
#define PRIDX PRId32
#define SCIDX SCNd32
#define iabs abs
#define strtoidx strtol
#endif

#if REALTYPEWIDTH == 64
typedef double real_t;
#define REAL_EPSILON DBL_EPSILON
#define REAL_MIN DBL_MIN
#define REAL_MAX DBL_MAX
#define PRREAL "lf"
#define SCREAL "lf"
#define rabs fabs
#define strtoreal strtod
#else
typedef float real_t;
#define REAL_EPSILON FLT_EPSILON
#define REAL_MIN FLT_MIN
#define REAL_MAX FLT_MAX
#define PRREAL "f"
#define SCREAL "f"
#define rabs fabsf
#define strtoreal strtof
#endif
#define REALEQ(a, b) (rabs((a) - (b)) <= REAL_EPSILON)

#define METIS_API(result) result

/* What every call returns. */
typedef enum {
    METIS_ERROR = -4,
    METIS_ERROR_MEMORY = -3,
    METIS_ERROR_INPUT = -2,
    METIS_OK = 1
} rstatus_et;

/* An array of options has this many slots. -1 in a slot asks for the default. */
#define METIS_NOPTIONS 40

typedef enum {
    /* vmo reads these. */
    METIS_OPTION_PTYPE = 0,
    METIS_OPTION_OBJTYPE = 1,
    METIS_OPTION_SEED = 8,
    METIS_OPTION_MINCONN = 10,
    METIS_OPTION_CONTIG = 11,
    METIS_OPTION_UFACTOR = 16,
    METIS_OPTION_NUMBERING = 17,
    /* These steer METIS's own algorithms. */
    METIS_OPTION_CTYPE = 2,
    METIS_OPTION_IPTYPE = 3,
    METIS_OPTION_RTYPE = 4,
    METIS_OPTION_DBGLVL = 5,
    METIS_OPTION_NITER = 6,
    METIS_OPTION_NCUTS = 7,
    METIS_OPTION_NO2HOP = 9,
    METIS_OPTION_COMPRESS = 12,
    METIS_OPTION_CCORDER = 13,
    METIS_OPTION_PFACTOR = 14,
    METIS_OPTION_NSEPS = 15,
    /* These belong to its programs. */
    METIS_OPTION_HELP = 18,
    METIS_OPTION_TPWGTS = 19,
    METIS_OPTION_NCOMMON = 20,
    METIS_OPTION_NOOUTPUT = 21,
    METIS_OPTION_BALANCE = 22,
    METIS_OPTION_GTYPE = 23,
    METIS_OPTION_UBVEC = 24,
    /* Release 5.2 added these. Here they take slots that 5.1 leaves free. */
    METIS_OPTION_NIPARTS = 35,
    METIS_OPTION_ONDISK = 36,
    METIS_OPTION_DROPEDGES = 37,
    METIS_OPTION_TWOHOP = 38,
    METIS_OPTION_FAST = 39
} moptions_et;

/* The values of the options that vmo reads. */
typedef enum { METIS_PTYPE_RB = 0, METIS_PTYPE_KWAY = 1 } mptype_et;
typedef enum { METIS_OBJTYPE_CUT = 0, METIS_OBJTYPE_VOL = 1, METIS_OBJTYPE_NODE = 2 } mobjtype_et;

/* The values of the others. */
typedef enum { METIS_OP_PMETIS = 0, METIS_OP_KMETIS = 1, METIS_OP_OMETIS = 2 } moptype_et;
typedef enum { METIS_GTYPE_DUAL = 0, METIS_GTYPE_NODAL = 1 } mgtype_et;
typedef enum { METIS_CTYPE_RM = 0, METIS_CTYPE_SHEM = 1 } mctype_et;
typedef enum {
    METIS_IPTYPE_GROW = 0,
    METIS_IPTYPE_RANDOM = 1,
    METIS_IPTYPE_EDGE = 2,
    METIS_IPTYPE_NODE = 3,
    METIS_IPTYPE_METISRB = 4
} miptype_et;
typedef enum {
    METIS_RTYPE_FM = 0,
    METIS_RTYPE_GREEDY = 1,
    METIS_RTYPE_SEP2SIDED = 2,
    METIS_RTYPE_SEP1SIDED = 3
} mrtype_et;
typedef enum {
    METIS_DBG_INFO = 1 << 0,
    METIS_DBG_TIME = 1 << 1,
    METIS_DBG_COARSEN = 1 << 2,
    METIS_DBG_REFINE = 1 << 3,
    METIS_DBG_IPART = 1 << 4,
    METIS_DBG_MOVEINFO = 1 << 5,
    METIS_DBG_SEPINFO = 1 << 6,
    METIS_DBG_CONNINFO = 1 << 7,
    METIS_DBG_CONTIGINFO = 1 << 8,
    METIS_DBG_MEMORY = 1 << 11
} mdbglvl_et;

#ifdef __cplusplus
extern "C" {
#endif

/* Sets every slot to -1. */
int METIS_SetDefaultOptions(idx_t *options);

/* Vertex v of a graph has the neighbours from adjncy[xadj[v]] up to adjncy[xadj[v + 1]]. Weights,
 * sizes, costs, shares, tolerances and options may all be NULL. */

/* Orders a graph for Cholesky: perm[new] = old, and iperm[old] = new. */
int METIS_NodeND(idx_t *vertices, idx_t *xadj, idx_t *adjncy, idx_t *weights, idx_t *options,
                 idx_t *perm, idx_t *iperm);

/* The same, under separators that leave so many subdomains. `sizes` gets the weights of the
 * subdomains and then of the separators, 2 * subdomains - 1 in all. */
int METIS_NodeNDP(idx_t vertices, idx_t *xadj, idx_t *adjncy, idx_t *weights, idx_t subdomains,
                  idx_t *options, idx_t *perm, idx_t *iperm, idx_t *sizes);

/* Puts each vertex on side 0, on side 1, or in the separator, 2. */
int METIS_ComputeVertexSeparator(idx_t *vertices, idx_t *xadj, idx_t *adjncy, idx_t *weights,
                                 idx_t *options, idx_t *separator_weight, idx_t *side);

/* Lightens a separator. A vertex may leave it for the side that `allowed` names, or for either if
 * that is -1. No side grows past `tolerance` times the heavier one. */
int METIS_NodeRefine(idx_t vertices, idx_t *xadj, idx_t *weights, idx_t *adjncy, idx_t *side,
                     idx_t *allowed, real_t tolerance);

/* Splits a graph into parts. `weights` has an item for each vertex and constraint, `shares` for
 * each part and constraint, and `tolerances` for each constraint. A part may be 3% too heavy unless
 * the tolerances or the options say otherwise. `objective` gets the cut, or the volume. */
int METIS_PartGraphKway(idx_t *vertices, idx_t *constraints, idx_t *xadj, idx_t *adjncy,
                        idx_t *weights, idx_t *sizes, idx_t *edge_costs, idx_t *parts,
                        real_t *shares, real_t *tolerances, idx_t *options, idx_t *objective,
                        idx_t *part);

/* The same with 0.1% by default, or 1% under several constraints. */
int METIS_PartGraphRecursive(idx_t *vertices, idx_t *constraints, idx_t *xadj, idx_t *adjncy,
                             idx_t *weights, idx_t *sizes, idx_t *edge_costs, idx_t *parts,
                             real_t *shares, real_t *tolerances, idx_t *options, idx_t *objective,
                             idx_t *part);

/* Numbers the vertices part after part, with neighbours close together. */
int METIS_CacheFriendlyReordering(idx_t vertices, idx_t *xadj, idx_t *adjncy, idx_t *part,
                                  idx_t *old_to_new);

/* Element e of a mesh has the nodes from eind[eptr[e]] up to eind[eptr[e + 1]]. The dual graph joins
 * elements that have `common` nodes in common, and the nodal graph joins the nodes of an element. */

/* Partition the dual or the nodal graph, and give the nodes or the elements parts to match. */
int METIS_PartMeshDual(idx_t *elements, idx_t *nodes, idx_t *eptr, idx_t *eind, idx_t *weights,
                       idx_t *sizes, idx_t *common, idx_t *parts, real_t *shares, idx_t *options,
                       idx_t *objective, idx_t *element_part, idx_t *node_part);
int METIS_PartMeshNodal(idx_t *elements, idx_t *nodes, idx_t *eptr, idx_t *eind, idx_t *weights,
                        idx_t *sizes, idx_t *parts, real_t *shares, idx_t *options,
                        idx_t *objective, idx_t *element_part, idx_t *node_part);

/* Make the two graphs, in arrays that METIS_Free takes back. */
int METIS_MeshToDual(idx_t *elements, idx_t *nodes, idx_t *eptr, idx_t *eind, idx_t *common,
                     idx_t *base, idx_t **xadj, idx_t **adjncy);
int METIS_MeshToNodal(idx_t *elements, idx_t *nodes, idx_t *eptr, idx_t *eind, idx_t *base,
                      idx_t **xadj, idx_t **adjncy);
int METIS_Free(void *array);

#ifdef __cplusplus
}
#endif

#endif
