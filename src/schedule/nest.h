/* The one way through an array: nested loops cut it into blocks, and a task runs on each block.
 *
 * A task may run a nest of its own. A solver's blocks of slices hold blocks of planes, those hold a
 * plan's blocks of slabs, and those hold tiles. Threads share out the blocks of one of these nests. */
#ifndef SYMFFT_SCHEDULE_NEST_H
#define SYMFFT_SCHEDULE_NEST_H

#include <stdbool.h>

#include "common/integers.h"

enum { MAX_LOOPS = 64 }; /* an array with more axes of two points could not be addressed */

enum side { SIDE_IN, SIDE_OUT };

/** An axis of two arrays. It has at least one point. */
struct loop {
    ptrdiff_t n;
    ptrdiff_t stride[2]; /* by side, in reals */
    ptrdiff_t depth;     /* the points in a block; 0 means 1 */
};

struct nest {
    const struct loop *loops; /* innermost first */
    int rank;                 /* at least 1 */
    /* Along the innermost loop, the first block takes `head` more points, and the last block takes up
     * to `tail` more, which would otherwise make a block of their own. */
    ptrdiff_t head, tail;
};

struct block {
    ptrdiff_t offset[2]; /* by side, in reals */
    ptrdiff_t count;     /* of its points along the innermost loop */
    ptrdiff_t start[MAX_LOOPS];
};

/** `thread` counts from 0, and says which scratch the task may use. */
typedef void block_task(void *context, int thread, const struct block *block);

static inline ptrdiff_t depth_of(const struct loop *loop) { return loop->depth ? loop->depth : 1; }

static inline ptrdiff_t blocks_along(const struct nest *nest, int i)
{
    const struct loop *loop = &nest->loops[i];
    return greater(1, divide_up(loop->n - (i ? 0 : nest->head + nest->tail), depth_of(loop)));
}

static inline size_t count_blocks(struct nest nest)
{
    size_t count = 1;
    for (int i = 0; i < nest.rank; i++)
        count *= (size_t)blocks_along(&nest, i);
    return count;
}

static inline void move_block(const struct nest *nest, int i, ptrdiff_t points, struct block *block)
{
    block->start[i] += points;
    for (enum side side = SIDE_IN; side <= SIDE_OUT; side++)
        block->offset[side] += points * nest->loops[i].stride[side];
}

static inline void seek_block(const struct nest *nest, ptrdiff_t index, struct block *block)
{
    block->offset[SIDE_IN] = block->offset[SIDE_OUT] = block->start[0] = 0;
    for (int i = 0; i < nest->rank; i++) {
        block->start[i] = 0;
        if (index == 0)
            continue;
        const ptrdiff_t blocks = blocks_along(nest, i), place = index % blocks;
        move_block(nest, i, place * depth_of(&nest->loops[i]) + (i == 0 && place ? nest->head : 0),
                   block);
        index /= blocks;
    }
}

/* @return false after the last block. */
static inline bool advance_block(const struct nest *nest, struct block *block)
{
    for (int i = 0; i < nest->rank; i++) {
        const ptrdiff_t step = i ? depth_of(&nest->loops[i]) : block->count;
        const bool within = block->start[i] + step < nest->loops[i].n;
        move_block(nest, i, within ? step : -block->start[i], block);
        if (within)
            return true;
    }
    return false;
}

/** Run `task` on the blocks first..end-1, or up to the last, on the calling thread. This is inline, since
 *  a small transform would feel the calls. */
static inline __attribute__((always_inline)) void visit_blocks(struct nest nest, size_t first,
                                                               size_t end, block_task *task,
                                                               void *context, int thread)
{
    const ptrdiff_t n = nest.loops->n, depth = depth_of(nest.loops);
    struct block block;
    seek_block(&nest, (ptrdiff_t)first, &block);
    for (size_t index = first; index < end; index++) {
        const ptrdiff_t left = n - block.start[0], usual = depth + (left == n ? nest.head : 0);
        block.count = left <= usual + nest.tail ? left : usual;
        task(context, thread, &block);
        if (!advance_block(&nest, &block))
            break;
    }
}

void symfft_share_nest(struct nest nest, int threads, block_task *task, void *context);

/** Run it on all of them, and on up to so many threads. */
static inline __attribute__((always_inline)) void run_nest(struct nest nest, int threads,
                                                           block_task *task, void *context)
{
    if (threads > 1)
        symfft_share_nest(nest, threads, task, context);
    else
        visit_blocks(nest, 0, SIZE_MAX, task, context, 0);
}

/** How many of the `threads` should share out a nest whose tasks can use threads too. It is all of
 *  them if the blocks go round evenly enough. Otherwise it is 1, and each task takes them all. */
static inline int threads_across(size_t blocks, int threads)
{
    return blocks >= (size_t)4 * (size_t)threads || blocks % (size_t)threads == 0 ? threads : 1;
}

#endif
