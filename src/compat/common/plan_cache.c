#include "common/plan_cache.h"

#include <pthread.h>
#include <stdbool.h>
#include <string.h>

struct entry {
    struct shape shape;
    symfft_plan *plan;
    size_t bytes; /* when it was last returned */
};

/* The most recently used entry comes first. */
struct cache {
    int count, borrowed;
    size_t bytes; /* of all entries */
    struct entry entries[PLAN_CACHE_SIZE];
};

static _Thread_local struct cache thread_cache;

/* The key serves only to have empty_cache() called when a thread ends. */
static pthread_key_t exit_key;
static _Atomic bool has_exit_key;

static void drop_oldest(struct cache *cache)
{
    const struct entry *oldest = &cache->entries[--cache->count];
    cache->bytes -= oldest->bytes;
    symfft_plan_destroy(oldest->plan);
}

static void empty_cache(void *pointer)
{
    struct cache *cache = pointer;
    while (cache->count > 0)
        drop_oldest(cache);
}

/* Not at first use, which would take a lock that a forked child could inherit. */
__attribute__((constructor)) static void load(void)
{
    has_exit_key = pthread_key_create(&exit_key, empty_cache) == 0;
}

/* After dlclose(), a thread that ends must not call into this library. */
__attribute__((destructor)) static void unload(void)
{
    if (has_exit_key) {
        has_exit_key = false;
        pthread_key_delete(exit_key);
    }
    empty_cache(&thread_cache);
}

static bool same_shape(const struct shape *a, const struct shape *b)
{
    return a->n == b->n && a->kind == b->kind && a->inner == b->inner && a->stride == b->stride &&
           a->outer == b->outer && a->outer_stride == b->outer_stride && a->scale == b->scale &&
           a->precision == b->precision;
}

static symfft_plan *create_plan(const struct shape *shape)
{
    symfft_axis axes[3];
    int rank = 0;
    if (shape->inner > 1)
        axes[rank++] = (symfft_axis){SYMFFT_BATCH, shape->inner, 1, 0};
    axes[rank++] = (symfft_axis){shape->kind, shape->n, shape->stride, 0};
    if (shape->outer > 1)
        axes[rank++] = (symfft_axis){SYMFFT_BATCH, shape->outer, shape->outer_stride, 0};

    const symfft_options options = {
        .order = SYMFFT_ORDER_FFTPACK, .scale = shape->scale, .threads = 1};
    symfft_plan *plan;
    return symfft_plan_create(&plan, shape->precision, rank, axes, &options) == SYMFFT_OK ? plan
                                                                                          : NULL;
}

/* Plan `shape` into the last entry, in place of the least recently used plan if need be. */
static bool append(struct cache *cache, const struct shape *shape)
{
    symfft_plan *plan = create_plan(shape);
    if (!plan)
        return false;
    if (has_exit_key)
        pthread_setspecific(exit_key, cache);
    if (cache->count == PLAN_CACHE_SIZE)
        drop_oldest(cache);
    cache->entries[cache->count++] = (struct entry){*shape, plan, 0};
    return true;
}

const symfft_plan *symfft_borrow_plan(const struct shape *shape)
{
    struct cache *cache = &thread_cache;
    int index = 0;
    while (index < cache->count && !same_shape(&cache->entries[index].shape, shape))
        index++;
    if (index == cache->count) {
        if (!append(cache, shape))
            return NULL;
        index = cache->count - 1;
    }
    if (index > 0) {
        const struct entry found = cache->entries[index];
        memmove(&cache->entries[1], &cache->entries[0], (size_t)index * sizeof found);
        cache->entries[0] = found;
    }
    cache->borrowed += index >= cache->borrowed;
    return cache->entries[0].plan;
}

void symfft_return_plans(void)
{
    struct cache *cache = &thread_cache;
    for (struct entry *entry = cache->entries; entry < cache->entries + cache->borrowed; entry++) {
        cache->bytes -= entry->bytes;
        entry->bytes = symfft_plan_bytes(entry->plan);
        cache->bytes += entry->bytes;
    }
    /* A call that needs more plans than the least would otherwise plan again every time. */
    while (cache->bytes > PLAN_CACHE_BYTES && cache->count > PLAN_CACHE_LEAST &&
           cache->count > cache->borrowed)
        drop_oldest(cache);
    cache->borrowed = 0;
}
