/* Stands in front of the GNU C library's allocator, to count blocks and bytes, and to refuse one. */
#ifndef ALLOCATOR_H
#define ALLOCATOR_H

#include <errno.h>
#include <malloc.h>
#include <stdatomic.h>
#include <stdbool.h>

void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t);
void *__libc_memalign(size_t, size_t), __libc_free(void *);

/* Smaller requests may be for boxes and messages, which the library's headroom is kept for. */
enum { LARGE = 4096 };

/* The library asks for this much, and gives it straight back, to see that its headroom is there. */
enum { HEADROOM = 4 << 20 };

static atomic_long live_blocks, large_requests, live_bytes, peak_bytes;
/* The large request to refuse, counted from 1. */
static atomic_long refused_request;

static bool is_refused(size_t bytes) {
    return bytes >= LARGE && ++large_requests == refused_request;
}

static long bytes_of(void *block) {
    const long bytes = (long)malloc_usable_size(block);
    return bytes < HEADROOM ? bytes : 0;
}

static void *counted(void *block) {
    live_blocks += block != NULL;
    if ((live_bytes += bytes_of(block)) > peak_bytes) peak_bytes = live_bytes;
    return block;
}

void *malloc(size_t bytes) {
    return is_refused(bytes) ? NULL : counted(__libc_malloc(bytes));
}

void *calloc(size_t items, size_t bytes) {
    return is_refused(items * bytes) ? NULL : counted(__libc_calloc(items, bytes));
}

void *realloc(void *block, size_t bytes) {
    if (!block) return malloc(bytes);
    const bool grows = bytes > malloc_usable_size(block);
    if (grows && is_refused(bytes)) return NULL;
    live_blocks--;
    live_bytes -= bytes_of(block);
    return counted(__libc_realloc(block, bytes));
}

/* Never refused: the solver's matrix products take these, after the library has seen that there is
   room. The test under real limits covers them. */
int posix_memalign(void **block, size_t alignment, size_t bytes) {
    *block = counted(__libc_memalign(alignment, bytes));
    return *block ? 0 : ENOMEM;
}

void free(void *block) {
    live_blocks -= block != NULL;
    live_bytes -= bytes_of(block);
    __libc_free(block);
}

#endif
