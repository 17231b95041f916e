/* The one way through an array: nested loops cut it into blocks, and a task runs on each block.
 *
 * A task may run a nest of its own. A solver's blocks of slices hold blocks of planes, those hold a
 * plan's blocks of slabs, and those hold tiles. Threads share out the blocks of one of these nests. */
#ifndef SYMFFT_SCHEDULE_NEST_H
#define SYMFFT_SCHEDULE_NEST_H

#include <stdbool.h>
#include <stddef.h>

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

size_t symfft_count_blocks(struct nest nest);

/** Run `task` on the blocks first..end-1, or up to the last, on the calling thread. */
void symfft_visit_blocks(struct nest nest, size_t first, size_t end, block_task *task,
                         void *context, int thread);

/** Run it on all of them, and on up to so many threads. */
void symfft_run_nest(struct nest nest, int threads, block_task *task, void *context);

/** How many of the `threads` should share out a nest whose tasks can use threads too. It is all of
 *  them if the blocks go round evenly enough. Otherwise it is 1, and each task takes them all. */
static inline int threads_across(size_t blocks, int threads)
{
    return blocks >= (size_t)4 * (size_t)threads || blocks % (size_t)threads == 0 ? threads : 1;
}

#endif
