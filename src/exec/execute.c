/* Running a plan: a nest of slabs for each trip, and in that a nest of tiles or groups for each stage. */
#include "exec/execute.h"

#include "plan/plan.h"

/* A trip, or one of its stages on one block. */
struct run_on {
    const struct stage *stages;
    int count;
    enum direction direction;
    char *arrays[2]; /* by side */
    ptrdiff_t size;  /* of a real */
    void *const *scratch;
    int threads;                  /* for each block of a trip */
    ptrdiff_t steps[SPACE_COUNT]; /* in bytes, from one sequence of a stage's group to the next */
    int halves;                   /* as in struct lookahead */
};

static void run_group(void *context, int thread, const struct block *block)
{
    const struct run_on *on = context;
    const bool is_last =
        block->start[0] + block->count == on->stages->walks[on->direction].loops->n;
    run_script(&on->stages->script, on->direction,
               (char *[]){on->scratch[thread],
                          on->arrays[SIDE_IN] + block->offset[SIDE_IN] * on->size,
                          on->arrays[SIDE_OUT] + block->offset[SIDE_OUT] * on->size},
               block->count, on->steps, is_last ? 0 : on->halves);
}

static void run_stage(struct run_on on)
{
    const struct walk *walk = &on.stages->walks[on.direction];
    const bool apart = on.arrays[SIDE_IN] != on.arrays[SIDE_OUT];
    struct nest nest = {walk->loops, .rank = walk->rank};
    on.halves = on.stages->prefetch[apart] == PREFETCH_OFF ? 0 : 1 + apart;
    on.steps[SPACE_SCRATCH] = (ptrdiff_t)on.stages->script.scratch_bytes;
    for (enum side side = SIDE_IN; side <= SIDE_OUT; side++) {
        on.arrays[side] += walk->origin[side] * on.size;
        on.steps[SPACE_INPUT + side] = walk->loops->stride[side] * on.size;
    }
    if (walk->least) {
        const unsigned to_line = (unsigned)((0 - (uintptr_t)on.arrays[walk->aligned]) % CACHE_LINE);
        nest.head = to_line / (unsigned)on.steps[SPACE_INPUT + walk->aligned];
        nest.tail = walk->least - 1;
    }
    symfft_run_nest(nest, on.threads, run_group, &on);
}

static void run_stages(void *context, int thread, const struct block *block)
{
    struct run_on on = *(const struct run_on *)context;
    on.scratch += thread;
    for (enum side side = SIDE_IN; side <= SIDE_OUT; side++)
        on.arrays[side] += block->offset[side] * on.size;
    for (; on.count > 0; on.count--, on.stages++, on.arrays[SIDE_IN] = on.arrays[SIDE_OUT])
        run_stage(on);
}

static void run_trips(const symfft_plan *plan, enum direction direction, const void *in, void *out,
                      int threads, void *const scratch[])
{
    if (plan->lone_sequence) {
        run_script_once(plan->lone_sequence, direction, in, out, scratch[0]);
        return;
    }
    for (int i = 0; i < plan->trip_count && plan->elements > 0; i++, in = out) {
        const struct trip *trip = &plan->trips[i];
        const struct loop slabs = seen_from(trip->slabs, direction, i == 0);
        const struct nest nest = {&slabs, .rank = 1};
        const int across = threads > 1 ? threads_across(symfft_count_blocks(nest), threads) : 1;
        struct run_on on = {plan->stages + trip->first,
                            trip->count,
                            direction,
                            {(char *)in, out},
                            (ptrdiff_t)element_size(plan->precision),
                            scratch,
                            .threads = across > 1 ? 1 : threads};
        symfft_run_nest(nest, across, run_stages, &on);
    }
}

void symfft_execute_threads(const symfft_plan *plan, enum direction direction, const void *in,
                            void *out, int threads, void *const scratch[])
{
    const int64_t began = ledger_begin(plan->account);
    run_trips(plan, direction, in, out, threads, scratch);
    if (plan->account)
        symfft_ledger_charge(plan->account, (struct use){direction, in, out, threads}, began);
}

void symfft_execute(const symfft_plan *plan, enum direction direction, const void *in, void *out,
                    void *scratch)
{
    symfft_execute_threads(plan, direction, in, out, 1, &scratch);
}

size_t symfft_scratch_bytes(const symfft_plan *plan) { return plan->scratch_bytes; }
