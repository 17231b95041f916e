/* Running a plan: a nest of slabs for each trip, and in that a nest of tiles or groups for each stage. */
#include "exec/execute.h"

#include "plan/plan.h"

struct trip_call {
    const struct stage *stages, *end;
    enum direction direction;
    char *in, *out;
    ptrdiff_t size; /* of a real */
    void *const *scratch;
    int threads; /* for each block */
};

/* One stage on one block of a trip. */
struct stage_call {
    const struct script *script;
    enum direction direction;
    char *in, *out;
    ptrdiff_t size, sequences; /* the latter along the first loop */
    void *const *scratch;
    ptrdiff_t steps[SPACE_COUNT]; /* in bytes, from one sequence of a group to the next */
    int halves;                   /* as in struct lookahead */
};

static inline void run_group(void *context, int thread, const struct block *block)
{
    const struct stage_call *call = context;
    const bool is_last = block->start[0] + block->count == call->sequences;
    run_script(call->script, call->direction,
               (char *[]){call->scratch[thread], call->in + block->offset[SIDE_IN] * call->size,
                          call->out + block->offset[SIDE_OUT] * call->size},
               block->count, call->steps, is_last ? 0 : call->halves);
}

static void run_stage(const struct trip_call *trip, const struct stage *stage, char *in, char *out,
                      int thread)
{
    const struct walk *walk = &stage->walks[trip->direction];
    const ptrdiff_t size = trip->size, *stride = walk->loops->stride;
    struct stage_call call = {
        &stage->script,
        trip->direction,
        in + walk->origin[SIDE_IN] * size,
        out + walk->origin[SIDE_OUT] * size,
        size,
        walk->loops->n,
        trip->scratch + thread,
        {(ptrdiff_t)stage->script.scratch_bytes, stride[SIDE_IN] * size, stride[SIDE_OUT] * size},
        stage->prefetch[in != out] == PREFETCH_OFF ? 0 : 1 + (in != out)};
    struct nest nest = {walk->loops, .rank = walk->rank};
    if (walk->least) {
        const uintptr_t first = (uintptr_t)(walk->aligned == SIDE_IN ? call.in : call.out);
        nest.head = (unsigned)((0 - first) % CACHE_LINE) / (unsigned)(stride[walk->aligned] * size);
        nest.tail = walk->least - 1;
    }
    run_nest(nest, trip->threads, run_group, &call);
}

static inline void run_stages(void *context, int thread, const struct block *block)
{
    const struct trip_call *trip = context;
    char *in = trip->in + block->offset[SIDE_IN] * trip->size;
    char *out = trip->out + block->offset[SIDE_OUT] * trip->size;
    for (const struct stage *stage = trip->stages; stage < trip->end; stage++, in = out)
        run_stage(trip, stage, in, out, thread);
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
        const int across = threads > 1 ? threads_across(count_blocks(nest), threads) : 1;
        const struct stage *first = plan->stages + trip->first;
        run_nest(nest, across, run_stages,
                 &(struct trip_call){first, first + trip->count, direction, (char *)in, out,
                                     (ptrdiff_t)element_size(plan->precision), scratch,
                                     across > 1 ? 1 : threads});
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
