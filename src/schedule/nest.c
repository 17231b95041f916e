#include "schedule/nest.h"

#include "common/threads.h"

struct shared_nest {
    struct nest nest;
    block_task *task;
    void *context;
};

static void visit_range(void *context, int thread, size_t first, size_t end)
{
    const struct shared_nest *shared = context;
    visit_blocks(shared->nest, first, end, shared->task, shared->context, thread);
}

void symfft_share_nest(struct nest nest, int threads, block_task *task, void *context)
{
    symfft_parallel_for(threads, count_blocks(nest), visit_range,
                        &(struct shared_nest){nest, task, context});
}
