#include "schedule/nest.h"

#include <stdint.h>

#include "common/integers.h"
#include "common/threads.h"

static ptrdiff_t depth_of(const struct loop *loop) { return loop->depth ? loop->depth : 1; }

static ptrdiff_t blocks_along(const struct nest *nest, int i)
{
    const struct loop *loop = &nest->loops[i];
    return greater(1, divide_up(loop->n - (i ? 0 : nest->head + nest->tail), depth_of(loop)));
}

size_t symfft_count_blocks(struct nest nest)
{
    size_t count = 1;
    for (int i = 0; i < nest.rank; i++)
        count *= (size_t)blocks_along(&nest, i);
    return count;
}

static void move(const struct nest *nest, int i, ptrdiff_t points, struct block *block)
{
    block->start[i] += points;
    for (enum side side = SIDE_IN; side <= SIDE_OUT; side++)
        block->offset[side] += points * nest->loops[i].stride[side];
}

/* Only this divides, which a small transform would feel. */
static void seek(const struct nest *nest, ptrdiff_t index, struct block *block)
{
    block->offset[SIDE_IN] = block->offset[SIDE_OUT] = 0;
    for (int i = 0; i < nest->rank; i++) {
        block->start[i] = 0;
        if (index == 0)
            continue;
        const ptrdiff_t blocks = blocks_along(nest, i), place = index % blocks;
        move(nest, i, place * depth_of(&nest->loops[i]) + (i == 0 && place ? nest->head : 0),
             block);
        index /= blocks;
    }
}

/* @return false after the last block. */
static bool advance(const struct nest *nest, struct block *block)
{
    for (int i = 0; i < nest->rank; i++) {
        const ptrdiff_t step = i ? depth_of(&nest->loops[i]) : block->count;
        const bool within = block->start[i] + step < nest->loops[i].n;
        move(nest, i, within ? step : -block->start[i], block);
        if (within)
            return true;
    }
    return false;
}

void symfft_visit_blocks(struct nest nest, size_t first, size_t end, block_task *task,
                         void *context, int thread)
{
    const ptrdiff_t n = nest.loops->n, depth = depth_of(nest.loops);
    struct block block;
    seek(&nest, (ptrdiff_t)first, &block);
    for (size_t index = first; index < end; index++) {
        const ptrdiff_t left = n - block.start[0], usual = depth + (left == n ? nest.head : 0);
        block.count = left <= usual + nest.tail ? left : usual;
        task(context, thread, &block);
        if (!advance(&nest, &block))
            break;
    }
}

struct shared_nest {
    struct nest nest;
    block_task *task;
    void *context;
};

static void visit_range(void *context, int thread, size_t first, size_t end)
{
    const struct shared_nest *shared = context;
    symfft_visit_blocks(shared->nest, first, end, shared->task, shared->context, thread);
}

void symfft_run_nest(struct nest nest, int threads, block_task *task, void *context)
{
    if (threads > 1)
        symfft_parallel_for(threads, symfft_count_blocks(nest), visit_range,
                            &(struct shared_nest){nest, task, context});
    else
        symfft_visit_blocks(nest, 0, SIZE_MAX, task, context, 0);
}
