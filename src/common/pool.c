/* A list that only grows, of buffers that are claimed with a flag: no lock, and no ABA problem. */
#include "common/pool.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "common/integers.h"
#include "common/sizes.h"

/* The cache line before a buffer. */
struct header {
    struct header *next;
    atomic_bool taken;
};

struct pool {
    size_t bytes;
    _Atomic(struct header *) first;
};

struct pool *symfft_pool_create(size_t bytes)
{
    struct pool *pool = malloc(sizeof *pool);
    if (pool) {
        pool->bytes = round_up(bytes, CACHE_LINE);
        atomic_init(&pool->first, NULL);
    }
    return pool;
}

void symfft_pool_destroy(struct pool *pool)
{
    for (struct header *next = pool ? atomic_load(&pool->first) : NULL; next;) {
        struct header *header = next;
        next = header->next;
        free(header);
    }
    free(pool);
}

size_t symfft_pool_bytes(const struct pool *pool)
{
    size_t bytes = sizeof *pool;
    for (const struct header *header = atomic_load(&pool->first); header; header = header->next)
        bytes += CACHE_LINE + pool->bytes;
    return bytes;
}

static struct header *claim(struct pool *pool)
{
    struct header *header = atomic_load(&pool->first);
    while (header && atomic_exchange_explicit(&header->taken, true, memory_order_acquire))
        header = header->next;
    if (header)
        return header;
    header = aligned_alloc(CACHE_LINE, CACHE_LINE + pool->bytes);
    if (!header)
        return NULL;
    memset((char *)header + CACHE_LINE, 0, lesser(pool->bytes, (size_t)CACHE_LINE));
    atomic_init(&header->taken, true);
    header->next = atomic_load(&pool->first);
    while (!atomic_compare_exchange_weak(&pool->first, &header->next, header)) {
    }
    return header;
}

bool symfft_pool_take(struct pool *pool, int count, void *buffers[])
{
    for (int i = 0; i < count; i++) {
        struct header *header = claim(pool);
        if (!header) {
            symfft_pool_return(i, buffers);
            return false;
        }
        buffers[i] = (char *)header + CACHE_LINE;
    }
    return true;
}

void symfft_pool_return(int count, void *const buffers[])
{
    for (int i = 0; i < count; i++) {
        struct header *header = (void *)((char *)buffers[i] - CACHE_LINE);
        atomic_store_explicit(&header->taken, false, memory_order_release);
    }
}
