/* A nest of slabs for each trip, and in that a nest of tiles or groups for each stage. */
#include "exec/stages.h"

struct trip_call {
    const struct stage *first;
    int count, step; /* the latter is -1 if they run last to first */
    enum direction direction;
    struct sides sides;
    ptrdiff_t size; /* of a real */
    void *const *scratch;
    int threads; /* for each block */
};

/* One stage on one block of a trip. */
struct stage_call {
    const struct script *script;
    enum direction direction;
    char *in, *out;
    ptrdiff_t in_imaginary, out_imaginary;
    ptrdiff_t size, sequences; /* the latter along the first loop */
    void *const *scratch;
    ptrdiff_t steps[SCRIPT_SPACES]; /* in bytes, from one sequence of a group to the next */
    int halves;                     /* as in struct lookahead */
};

static inline void run_group(void *context, int thread, const struct block *block)
{
    const struct stage_call *call = context;
    const bool is_last = block->start[0] + block->count == call->sequences;
    char *in = call->in + block->offset[SIDE_IN] * call->size;
    char *out = call->out + block->offset[SIDE_OUT] * call->size;
    run_script(call->script, call->direction,
               (char *[]){call->scratch[thread], in, out, in + call->in_imaginary,
                          out + call->out_imaginary},
               block->count, call->steps, is_last ? 0 : call->halves);
}

static void run_stage(const struct trip_call *trip, const struct stage *stage, void *in, void *out,
                      ptrdiff_t in_imaginary, int thread)
{
    const struct walk *walk = &stage->walks[trip->direction];
    const ptrdiff_t size = trip->size;
    const ptrdiff_t in_step = walk->loops->stride[SIDE_IN] * size,
                    out_step = walk->loops->stride[SIDE_OUT] * size;
    struct stage_call call = {
        &stage->script,
        trip->direction,
        (char *)in + walk->origin[SIDE_IN] * size,
        (char *)out + walk->origin[SIDE_OUT] * size,
        in_imaginary,
        trip->sides.imaginary[SIDE_OUT],
        size,
        walk->loops->n,
        trip->scratch + thread,
        {(ptrdiff_t)stage->script.scratch_bytes, in_step, out_step, in_step, out_step},
        stage->prefetch[in != out] == PREFETCH_OFF ? 0 : 1 + (in != out)};
    struct nest nest = {walk->loops, .rank = walk->rank};
    if (walk->least) {
        const uintptr_t first = (uintptr_t)(walk->aligned == SIDE_IN ? call.in : call.out);
        nest.head = (unsigned)((0 - first) % CACHE_LINE) /
                    (unsigned)call.steps[SPACE_INPUT + walk->aligned];
        nest.tail = walk->least - 1;
    }
    run_nest(nest, trip->threads, run_group, &call);
}

static inline void run_stages(void *context, int thread, const struct block *block)
{
    const struct trip_call *trip = context;
    const ptrdiff_t out_imaginary = trip->sides.imaginary[SIDE_OUT];
    ptrdiff_t in_imaginary = trip->sides.imaginary[SIDE_IN];
    char *in = trip->sides.in + block->offset[SIDE_IN] * trip->size;
    char *out = trip->sides.out + block->offset[SIDE_OUT] * trip->size;
    for (ptrdiff_t i = 0; i < trip->count; i++, in = out, in_imaginary = out_imaginary) {
        const struct stage *stage = trip->first + i * trip->step;
        run_stage(trip, stage, in, out, in_imaginary, thread);
        if (stage->walks[trip->direction].twice)
            run_stage(trip, stage, in + in_imaginary, out + out_imaginary, 0, thread);
    }
}

void symfft_run_trips(const symfft_plan *plan, enum direction direction, const struct sides *sides,
                      int threads, void *const scratch[])
{
    const bool reversed = direction == BACKWARD && plan->reverses;
    if (plan->lone_sequence) {
        run_script_once(plan->lone_sequence, direction, sides->in, sides->out, scratch[0], threads);
        return;
    }
    for (int i = 0; i < plan->trip_count && plan->elements > 0; i++) {
        const struct trip *trip = &plan->trips[reversed ? plan->trip_count - 1 - i : i];
        const struct loop slabs = seen_from(trip->slabs, direction, i == 0);
        const struct nest nest = {&slabs, .rank = 1};
        const int across = threads > 1 ? threads_across(count_blocks(nest), threads) : 1;
        const ptrdiff_t *imaginary = sides->imaginary;
        run_nest(nest, across, run_stages,
                 &(struct trip_call){plan->stages + trip->first + (reversed ? trip->count - 1 : 0),
                                     trip->count,
                                     reversed ? -1 : 1,
                                     direction,
                                     {i ? sides->out : sides->in,
                                      sides->out,
                                      {imaginary[i ? SIDE_OUT : SIDE_IN], imaginary[SIDE_OUT]}},
                                     (ptrdiff_t)element_size(plan->precision),
                                     scratch,
                                     across > 1 ? 1 : threads});
    }
}
