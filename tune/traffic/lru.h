/* Simulated caches. Each set drops its least recently used line, a write fetches as a read does, and
 * a level sees only the misses of the one before. Nothing is prefetched. */
#ifndef TUNE_TRAFFIC_LRU_H
#define TUNE_TRAFFIC_LRU_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "dispatch/processor.h"

struct hierarchy {
    double bytes[CACHE_LEVELS];
    int ways[CACHE_LEVELS];
    bool scattered; /* pages lie anywhere in physical memory, by which lines find their sets */
};

struct lru {
    struct cache {
        size_t sets, ways;
        uintptr_t *lines; /* of each set, the most recent first */
        double misses;
    } levels[CACHE_LEVELS];
    bool scattered;
};

/** Empty caches. */
void lru_open(struct lru *lru, const struct hierarchy *hierarchy);
void lru_close(struct lru *lru);

void lru_touch(struct lru *lru, const void *first, size_t bytes);

#endif
