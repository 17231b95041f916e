#include "common/plan_cache.h"

#include <pthread.h>
#include <stdbool.h>
#include <string.h>

struct entry {
    struct shape shape;
    symfft_plan *plan;
};

/* The most recently used entry comes first. */
struct cache {
    int count;
    struct entry entries[PLAN_CACHE_SIZE];
};

static _Thread_local struct cache thread_cache;

/* The key serves only to have empty_cache() called when a thread ends. */
static pthread_key_t exit_key;
static pthread_once_t exit_key_once = PTHREAD_ONCE_INIT;
static _Atomic bool has_exit_key;

static void empty_cache(void *pointer)
{
    struct cache *cache = pointer;
    while (cache->count > 0)
        symfft_plan_destroy(cache->entries[--cache->count].plan);
}

static void create_exit_key(void)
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
    pthread_once(&exit_key_once, create_exit_key);
    if (has_exit_key)
        pthread_setspecific(exit_key, cache);
    if (cache->count == PLAN_CACHE_SIZE)
        symfft_plan_destroy(cache->entries[--cache->count].plan);
    cache->entries[cache->count++] = (struct entry){*shape, plan};
    return true;
}

const symfft_plan *symfft_cached_plan(const struct shape *shape)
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
    return cache->entries[0].plan;
}
