/* An allocator to give to vmo_set_allocator, as awkward as the header allows: its blocks lie at odd
 * addresses and are full of junk. It keeps accounts, and can refuse one request. */
#ifndef HOST_ALLOCATOR_H
#define HOST_ALLOCATOR_H

#include <stdatomic.h>

#include "../check.h"

void *__libc_malloc(size_t), __libc_free(void *);

struct account {
    atomic_long blocks, bytes, peak_bytes, peak_blocks, requests;
    /* The request to refuse, counted from 1. */
    long refused_request;
};

/* This lies before each block. */
struct label {
    struct account *account;
    size_t bytes;
};
enum { LABEL_ROOM = sizeof(struct label) + 3 };

static inline void raise_to(atomic_long *peak, long now) {
    for (long seen = *peak; seen < now && !atomic_compare_exchange_weak(peak, &seen, now);) {}
}

static inline void *take(size_t bytes, void *data) {
    struct account *account = data;
    CHECK(bytes > 0);
    if (++account->requests == account->refused_request) return NULL;
    char *start = __libc_malloc(LABEL_ROOM + bytes);
    CHECK(start);
    memcpy(start, &(struct label){account, bytes}, sizeof(struct label));
    raise_to(&account->peak_blocks, ++account->blocks);
    raise_to(&account->peak_bytes, account->bytes += (long)bytes);
    return memset(start + LABEL_ROOM, 0xA5, bytes);
}

static inline void give_back(void *block, size_t bytes, void *data) {
    struct label label;
    char *start = (char *)block - LABEL_ROOM;
    memcpy(&label, start, sizeof label);
    CHECK(label.account == data && label.bytes == bytes);
    label.account->blocks--;
    label.account->bytes -= (long)bytes;
    __libc_free(start);
}

#endif
