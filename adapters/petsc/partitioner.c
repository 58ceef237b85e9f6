/* The partitioner "vmo". It gathers the graph on the first rank, splits it there, and sends each
 * rank the parts of its own vertices. So the result does not depend on the number of ranks.
 */
#include <petsc/private/matimpl.h>
#include <petscsf.h>

#include "plugin.h"

/* What the first rank tells all others. */
struct outcome {
    vmo_status status;
    int64_t cut;
    double imbalance;
    char message[512];
};

/* Compressed rows. Weights and costs are NULL if there are none. */
struct graph {
    PetscInt vertices, *row_ptr, *col_idx, *weights, *costs;
};

/* A map from the first rank, which holds a whole array, to the `count` items that each rank holds. */
static PetscErrorCode new_gather(MPI_Comm comm, PetscInt count, PetscSF *gather, PetscInt *held) {
    PetscLayout layout;
    PetscInt64 total = count;

    PetscFunctionBeginUser;
    PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, &total, 1, MPIU_INT64, MPI_SUM, comm));
    PetscCheck(total == (PetscInt)total, comm, PETSC_ERR_SUP,
               "vmo cannot gather a graph of %" PetscInt64_FMT " entries with 32-bit indices", total);
    PetscCall(PetscLayoutCreateFromSizes(comm, count, (PetscInt)total, 1, &layout));
    PetscCall(PetscSFCreate(comm, gather));
    PetscCall(PetscSFSetGraphWithPattern(*gather, layout, PETSCSF_PATTERN_GATHER));
    PetscCall(PetscLayoutDestroy(&layout));
    PetscCall(PetscSFGetGraph(*gather, NULL, held, NULL, NULL));
    PetscFunctionReturn(0);
}

/* Gathers an array into a new one, which has room for one more item. */
static PetscErrorCode gathered(PetscSF gather, PetscInt held, const PetscInt *own, PetscInt **all) {
    PetscFunctionBeginUser;
    PetscCall(PetscMalloc1((size_t)held + 1, all));
    PetscCall(PetscSFBcastBegin(gather, MPIU_INT, own, *all, MPI_REPLACE));
    PetscCall(PetscSFBcastEnd(gather, MPIU_INT, own, *all, MPI_REPLACE));
    PetscFunctionReturn(0);
}

/* Gathers the edges of a MATMPIADJ, and their costs if they are wanted. */
static PetscErrorCode gather_edges(Mat adjacency, PetscSF by_vertex, PetscBool has_costs,
                                   struct graph *graph) {
    PetscInt rows, first, held, *degrees, *costs;
    const PetscInt *row_ptr, *col_idx;
    PetscBool has_rows;
    PetscSF by_entry;

    PetscFunctionBeginUser;
    PetscCall(MatGetOwnershipRange(adjacency, &first, NULL));
    PetscCall(MatGetRowIJ(adjacency, 0, PETSC_FALSE, PETSC_FALSE, &rows, &row_ptr, &col_idx,
                          &has_rows));
    const PetscInt entries = rows > 0 ? row_ptr[rows] : 0;
    PetscCall(PetscMalloc2(rows, &degrees, has_costs ? entries : 0, &costs));
    for (PetscInt row = 0; row < rows; row++) {
        degrees[row] = row_ptr[row + 1] - row_ptr[row];
        if (!has_costs) continue;
        const PetscScalar *values;
        PetscInt count;
        PetscCall(MatGetRow(adjacency, first + row, &count, NULL, &values));
        for (PetscInt k = 0; k < count; k++) {
            costs[row_ptr[row] + k] = (PetscInt)PetscRealPart(values[k]);
        }
        PetscCall(MatRestoreRow(adjacency, first + row, &count, NULL, &values));
    }

    PetscCall(new_gather(PetscObjectComm((PetscObject)adjacency), entries, &by_entry, &held));
    PetscCall(gathered(by_entry, held, col_idx, &graph->col_idx));
    if (has_costs) PetscCall(gathered(by_entry, held, costs, &graph->costs));
    PetscCall(gathered(by_vertex, graph->vertices, degrees, &graph->row_ptr));
    for (PetscInt vertex = 0, start = 0; vertex <= graph->vertices; vertex++) {
        const PetscInt degree = vertex < graph->vertices ? graph->row_ptr[vertex] : 0;
        graph->row_ptr[vertex] = start;
        start += degree;
    }

    PetscCall(PetscSFDestroy(&by_entry));
    PetscCall(PetscFree2(degrees, costs));
    PetscCall(MatRestoreRowIJ(adjacency, 0, PETSC_FALSE, PETSC_FALSE, &rows, &row_ptr, &col_idx,
                              &has_rows));
    PetscFunctionReturn(0);
}

/* How far the part that is fullest exceeds its share, rounded up. `loads` starts as zeros. */
static double imbalance_of(const struct graph *graph, const PetscInt *part, PetscInt parts,
                           const double *shares, double *loads) {
    double total = 0, all_shares = 0, fullest = 1;
    for (PetscInt vertex = 0; vertex < graph->vertices; vertex++) {
        const double weight = graph->weights ? (double)graph->weights[vertex] : 1;
        loads[part[vertex]] += weight;
        total += weight;
    }
    for (PetscInt p = 0; p < parts; p++) all_shares += shares[p];
    for (PetscInt p = 0; p < parts; p++) {
        if (loads[p] > 0) fullest = fmax(fullest, loads[p] / ceil(total * shares[p] / all_shares));
    }
    return fullest - 1;
}

/* The call to vmo, on the first rank. */
static struct outcome split(MatPartitioning partitioner, const struct graph *graph,
                            const struct settings *settings, PetscInt *part) {
    const PetscInt parts = partitioner->n;
    const PetscReal *given = partitioner->part_weights;
    struct outcome outcome = {0};
    struct call call;

    vmo_status status = begin_call(settings, &call);
    /* The share of each part, and then its load. */
    double *shares = calloc(2 * (size_t)PetscMax(parts, 1), sizeof *shares);
    if (!shares) vmo_set_last_error(vmo_status_text(status = VMO_ERROR_OUT_OF_MEMORY));
    for (PetscInt p = 0; shares && p < parts; p++) shares[p] = given ? (double)given[p] : 1;
    if (status >= 0) {
        status = INDEXED(vmo_partition_graph)(graph->vertices, graph->row_ptr, graph->col_idx, 1,
                                              graph->weights, NULL, graph->costs, parts,
                                              given ? shares : NULL, NULL, call.options, part,
                                              &outcome.cut);
    }
    if (status >= 0) outcome.imbalance = imbalance_of(graph, part, parts, shares, shares + parts);
    if (status < 0) snprintf(outcome.message, sizeof outcome.message, "%s", vmo_last_error());
    outcome.status = status;
    free(shares);
    end_call(&call);
    return outcome;
}

/* Finds the part of each of this rank's rows of a MATMPIADJ, unless `outcome` says otherwise. */
static PetscErrorCode find_parts(MatPartitioning partitioner, Mat adjacency, PetscInt *own_parts,
                                 struct outcome *outcome) {
    const MPI_Comm comm = PetscObjectComm((PetscObject)adjacency);
    const PetscInt rows = adjacency->rmap->n;
    struct settings settings;
    struct graph graph = {0};
    PetscSF by_vertex;
    PetscInt *all_parts;
    PetscMPIInt rank;

    PetscFunctionBeginUser;
    PetscCall(read_settings((PetscObject)partitioner, &settings));
    /* A rank without rows may have no array of weights while the others do. */
    int has[] = {partitioner->vertex_weights != NULL, rows > 0 && !partitioner->vertex_weights,
                 partitioner->use_edge_weights};
    PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, has, 3, MPI_INT, MPI_LOR, comm));
    const int has_weights = has[0], lacks_weights = has[1], has_costs = has[2];
    PetscCheck(!has_weights || !lacks_weights, comm, PETSC_ERR_ARG_WRONG,
               "Some ranks have set vertex weights, and others that have rows have not");

    PetscCall(new_gather(comm, rows, &by_vertex, &graph.vertices));
    PetscCall(gather_edges(adjacency, by_vertex, has_costs ? PETSC_TRUE : PETSC_FALSE, &graph));
    if (has_weights) {
        PetscCall(gathered(by_vertex, graph.vertices, partitioner->vertex_weights, &graph.weights));
    }
    PetscCall(PetscMalloc1(graph.vertices, &all_parts));
    PetscCallMPI(MPI_Comm_rank(comm, &rank));
    if (rank == 0) *outcome = split(partitioner, &graph, &settings, all_parts);
    PetscCallMPI(MPI_Bcast(outcome, sizeof *outcome, MPI_BYTE, 0, comm));
    if (outcome->status >= 0) {
        PetscCall(PetscSFReduceBegin(by_vertex, MPIU_INT, all_parts, own_parts, MPI_REPLACE));
        PetscCall(PetscSFReduceEnd(by_vertex, MPIU_INT, all_parts, own_parts, MPI_REPLACE));
    }

    PetscCall(PetscSFDestroy(&by_vertex));
    PetscCall(PetscFree(all_parts));
    PetscCall(PetscFree(graph.row_ptr));
    PetscCall(PetscFree(graph.col_idx));
    PetscCall(PetscFree(graph.weights));
    PetscCall(PetscFree(graph.costs));
    PetscFunctionReturn(0);
}

static PetscErrorCode apply(MatPartitioning partitioner, IS *partitioning) {
    const MPI_Comm comm = PetscObjectComm((PetscObject)partitioner);
    struct outcome *outcome = partitioner->data;
    Mat matrix = partitioner->adj, adjacency = matrix;
    PetscBool is_adjacency;
    PetscInt *parts;

    PetscFunctionBeginUser;
    PetscCheck(partitioner->ncon <= 1, comm, PETSC_ERR_SUP,
               "vmo's partitioner takes one weight for each vertex, not %" PetscInt_FMT,
               partitioner->ncon);
    PetscCheck(matrix->rmap->N == matrix->cmap->N, comm, PETSC_ERR_ARG_WRONG,
               "vmo needs a square adjacency matrix, not %" PetscInt_FMT " by %" PetscInt_FMT,
               matrix->rmap->N, matrix->cmap->N);
    PetscCall(PetscObjectTypeCompare((PetscObject)matrix, MATMPIADJ, &is_adjacency));
    if (!is_adjacency) PetscCall(MatConvert(matrix, MATMPIADJ, MAT_INITIAL_MATRIX, &adjacency));

    /* The graph of a matrix of blocks has a vertex for each block, whose rows all get its part. */
    const PetscInt rows = matrix->rmap->n, vertices = adjacency->rmap->n;
    PetscCall(PetscMalloc1(rows, &parts));
    PetscCall(find_parts(partitioner, adjacency, parts, outcome));
    if (!is_adjacency) PetscCall(MatDestroy(&adjacency));
    if (outcome->status < 0) {
        PetscCall(PetscFree(parts));
        SETERRQ(comm, error_code(outcome->status), "vmo: %s", outcome->message);
    }
    for (PetscInt row = rows - 1; row >= 0; row--) parts[row] = parts[row / (rows / vertices)];
    PetscCall(ISCreateGeneral(comm, rows, parts, PETSC_OWN_POINTER, partitioning));
    PetscCall(PetscInfo(partitioner, "vmo made %" PetscInt_FMT " parts, with an edge cut of %lld\n",
                        partitioner->n, (long long)outcome->cut));
    PetscFunctionReturn(0);
}

static PetscErrorCode view(MatPartitioning partitioner, PetscViewer viewer) {
    const struct outcome *outcome = partitioner->data;
    PetscBool is_text;

    PetscFunctionBeginUser;
    PetscCall(PetscObjectTypeCompare((PetscObject)viewer, PETSCVIEWERASCII, &is_text));
    if (is_text) {
        PetscCall(PetscViewerASCIIPrintf(viewer, "vmo %s: edge cut %lld, imbalance %g\n",
                                         vmo_version(), (long long)outcome->cut,
                                         outcome->imbalance));
    }
    PetscFunctionReturn(0);
}

static PetscErrorCode destroy(MatPartitioning partitioner) {
    PetscFunctionBeginUser;
    PetscCall(PetscFree(partitioner->data));
    PetscFunctionReturn(0);
}

PetscErrorCode create_partitioner(MatPartitioning partitioner) {
    struct outcome *outcome;

    PetscFunctionBeginUser;
    PetscCall(PetscNew(&outcome));
    partitioner->data = outcome;
    partitioner->ops->apply = apply;
    partitioner->ops->view = view;
    partitioner->ops->destroy = destroy;
    PetscFunctionReturn(0);
}
