/* Fills libvmo's table of collectives from MPI. */
#define _GNU_SOURCE
#include "link.h"

#include <sched.h>
#include <stdlib.h>
#include <string.h>

/* Messages go in pieces of this many bytes, and a rank has about that many under way at a time. So no
 * count passes an `int`, and MPI's own buffers stay small. Longer pieces wait less for each other. */
#ifndef VMO_MPI_LONGEST_MESSAGE
#define VMO_MPI_LONGEST_MESSAGE (1 << 17)
#endif

struct context {
    MPI_Comm comm;
    int rank, ranks;
    /* Two for each rank. */
    MPI_Request *requests;
};

/* The length of the piece that starts at `done`; 0 past the end. */
static int piece(size_t length, size_t done, size_t longest) {
    return done >= length ? 0 : (int)(length - done < longest ? length - done : longest);
}

static int32_t all_reduce(void *context, uint64_t *words, size_t count, int32_t is_max) {
    const struct context *own = context;
    const size_t longest = VMO_MPI_LONGEST_MESSAGE / sizeof *words;
    /* Maxima are of numbers below 2^63, and some releases compare unsigned types as signed. */
    const MPI_Datatype type = is_max ? MPI_INT64_T : MPI_UINT64_T;
    for (size_t done = 0; done < count; done += longest)
        if (MPI_Allreduce(MPI_IN_PLACE, words + done, piece(count, done, longest), type,
                          is_max ? MPI_MAX : MPI_SUM, own->comm))
            return 1;
    return 0;
}

static int32_t transpose(void *context, const uint64_t *sent, uint64_t *received) {
    const struct context *own = context;
    return MPI_Alltoall(sent, 1, MPI_UINT64_T, received, 1, MPI_UINT64_T, own->comm);
}

/* Waits for the requests from `first` on. After a failure it cancels them too, because whatever has
 * started must end before its buffer is freed. */
static int finish(MPI_Request *requests, int first, int *count, int has_failed) {
    while (*count > first) {
        MPI_Request *request = &requests[--*count];
        if (has_failed && *request != MPI_REQUEST_NULL) MPI_Cancel(request);
        has_failed |= MPI_Wait(request, MPI_STATUS_IGNORE) != MPI_SUCCESS;
    }
    return has_failed;
}

/* In each round, every pair of ranks that has bytes left exchanges one piece. A rank posts all of a
 * round's receives before it waits for anything, so no two can wait for each other. */
static int32_t all_to_all(void *context, size_t item_bytes, const char *sent,
                          const size_t *sent_offsets, char *received,
                          const size_t *received_offsets) {
    const struct context *own = context;
    const size_t longest = VMO_MPI_LONGEST_MESSAGE;
    const size_t kept = sent_offsets[own->rank + 1] - sent_offsets[own->rank];
    if (kept > 0)
        memcpy(received + received_offsets[own->rank] * item_bytes,
               sent + sent_offsets[own->rank] * item_bytes, kept * item_bytes);
    for (size_t done = 0;; done += longest) {
        int count = 0, has_failed = 0, is_last = 1;
        for (int step = 1; step < own->ranks && !has_failed; step++) {
            const int from = (own->rank + own->ranks - step) % own->ranks;
            const size_t start = received_offsets[from] * item_bytes;
            const int bytes = piece(received_offsets[from + 1] * item_bytes - start, done, longest);
            if (bytes == 0) continue;
            own->requests[count] = MPI_REQUEST_NULL;
            has_failed = MPI_Irecv(received + start + done, bytes, MPI_BYTE, from, 0, own->comm,
                                   &own->requests[count++]);
            is_last = 0;
        }
        const int receives = count;
        size_t under_way = 0;
        for (int step = 1; step < own->ranks && !has_failed; step++) {
            const int to = (own->rank + step) % own->ranks;
            const size_t start = sent_offsets[to] * item_bytes;
            const int bytes = piece(sent_offsets[to + 1] * item_bytes - start, done, longest);
            if (bytes == 0) continue;
            own->requests[count] = MPI_REQUEST_NULL;
            has_failed = MPI_Isend(sent + start + done, bytes, MPI_BYTE, to, 0, own->comm,
                                   &own->requests[count++]);
            is_last = 0;
            under_way += (size_t)bytes;
            if (under_way < longest) continue;
            has_failed = finish(own->requests, receives, &count, has_failed);
            under_way = 0;
        }
        if (finish(own->requests, 0, &count, has_failed)) return 1;
        if (is_last) return 0;
    }
}

/* This rank's share of the CPUs that the ranks on its machine may use, or 0 if the environment
 * names a number of threads. Ranks that each took all would only slow each other down. */
static int32_t fair_threads(MPI_Comm comm) {
    cpu_set_t own, all;
    MPI_Comm machine;
    int ranks = 1;
    if (sched_getaffinity(0, sizeof own, &own)) CPU_ZERO(&own);
    all = own;
    if (!MPI_Comm_split_type(comm, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine)) {
        MPI_Comm_size(machine, &ranks);
        MPI_Allreduce(&own, &all, sizeof own, MPI_BYTE, MPI_BOR, machine);
        MPI_Comm_free(&machine);
    }
    if (ranks == 1 || getenv("VMO_NUM_THREADS") || getenv("OMP_NUM_THREADS")) return 0;
    const int share = CPU_COUNT(&all) / ranks;
    const int threads = share < CPU_COUNT(&own) ? share : CPU_COUNT(&own);
    return threads > 1 ? threads : 1;
}

static const char *unusable(MPI_Comm comm) {
    int has_started, has_ended, joins_two_groups;
    MPI_Initialized(&has_started);
    MPI_Finalized(&has_ended);
    if (!has_started) return "MPI has not been initialised";
    if (has_ended) return "MPI has been finalised";
    if (comm == MPI_COMM_NULL) return "comm is MPI_COMM_NULL";
    if (MPI_Comm_test_inter(comm, &joins_two_groups)) return "comm is no communicator";
    return joins_two_groups ? "comm is an intercommunicator" : NULL;
}

int count_ranks(MPI_Comm comm) {
    int ranks = 0;
    const char *fault = unusable(comm);
    if (fault)
        vmo_set_last_error(fault);
    else
        MPI_Comm_size(comm, &ranks);
    return ranks;
}

MPI_Comm from_fortran(MPI_Fint comm) {
    return unusable(MPI_COMM_SELF) ? MPI_COMM_NULL : MPI_Comm_f2c(comm);
}

int32_t count_nodes(int ranks) {
    int32_t nodes = 0;
    for (; ranks > 0; ranks /= 2) nodes = 2 * nodes + 1;
    return nodes;
}

vmo_status order_across(MPI_Comm comm, struct arguments given) {
    struct context own = {.ranks = count_ranks(comm)};
    if (own.ranks == 0) return VMO_ERROR_ARGUMENT;
    if (MPI_Comm_dup(comm, &own.comm)) {
        vmo_set_last_error("MPI could not duplicate the communicator");
        return VMO_ERROR_INTERNAL;
    }
    MPI_Comm_rank(own.comm, &own.rank);
    given.threads = fair_threads(own.comm);
    own.requests = calloc((size_t)own.ranks, 2 * sizeof *own.requests);
    if (!own.requests) {
        given.fault = "out of memory: no room for MPI's requests";
        given.fault_status = VMO_ERROR_OUT_OF_MEMORY;
    }
    const struct link link = {&own, own.rank, own.ranks, all_reduce, transpose, all_to_all};
    const vmo_status status = vmo_private_order_across_ranks_1(&link, &given);
    free(own.requests);
    MPI_Comm_free(&own.comm);
    return status;
}
