/* What the native call and the drop-in share: the way from a communicator to libvmo. */
#ifndef VMO_MPI_LINK_H
#define VMO_MPI_LINK_H

#include <mpi.h>
#include <stddef.h>

#include "vmo.h"

/* The two structures mirror those of src/ffi/ranks.rs. */

/* Collectives that return 0 if they succeed. */
struct link {
    void *context;
    int32_t rank, ranks;
    /* Sums if `is_max` is 0. */
    int32_t (*all_reduce)(void *context, uint64_t *words, size_t count, int32_t is_max);
    /* One word to and from each rank. */
    int32_t (*transpose)(void *context, const uint64_t *sent, uint64_t *received);
    /* The items from offsets[r] to offsets[r + 1] go to, or come from, rank r. */
    int32_t (*all_to_all)(void *context, size_t item_bytes, const char *sent,
                          const size_t *sent_offsets, char *received,
                          const size_t *received_offsets);
};

struct arguments {
    int64_t rows;
    /* ParMETIS's vtxdist, to be checked, or NULL. */
    const void *row_starts;
    const void *row_ptr, *col_idx;
    const vmo_options *options;
    void *perm, *inverse, *tree_sizes;
    /* A failure that this rank has met already, and which the others must hear of. */
    const char *fault;
    vmo_status fault_status;
    /* Whether indices have 64 bits. */
    int32_t is_wide;
    /* The threads to use unless the options say; 0 leaves it to the environment. */
    int32_t threads;
};

vmo_status vmo_private_order_across_ranks_1(const struct link *link, const struct arguments *given);

/* The number of ranks, or 0 if the communicator cannot be used. vmo_last_error() then says why. */
int count_ranks(MPI_Comm comm);

/* The communicator of a Fortran handle; MPI_COMM_NULL while MPI is not running. */
MPI_Comm from_fortran(MPI_Fint comm);

/* The nodes of the tree for so many ranks. */
int32_t count_nodes(int ranks);

/* Makes the call on a duplicate of the communicator. */
vmo_status order_across(MPI_Comm comm, struct arguments given);

#endif
