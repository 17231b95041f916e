/* Carving one scratch buffer into arrays. The same calls on a null buffer measure it. */
#ifndef SYMFFT_COMMON_ARENA_H
#define SYMFFT_COMMON_ARENA_H

#include "common/integers.h"
#include "common/sizes.h"

struct arena {
    void *buffer;
    size_t used; /* bytes */
};

/** The next `bytes` of the buffer, which begin on a cache line if it does. */
static inline void *arena_take(struct arena *arena, size_t bytes)
{
    void *start = arena->buffer ? (char *)arena->buffer + arena->used : NULL;
    arena->used += round_up(bytes, CACHE_LINE);
    return start;
}

#endif
