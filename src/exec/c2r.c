#include "plan/c2r.h"

#include "common/threads.h"
#include "exec/stages.h"
#include "schedule/copy.h"

struct c2r_call {
    const symfft_plan *plan;
    char *out, *last_column;
    void *const *scratch;
};

static void run_block(void *context, int thread, const struct block *block)
{
    const struct c2r_call *call = context;
    const struct c2r *c2r = call->plan->c2r;
    const struct c2r_block *how = &c2r->blocks[block->count < c2r->loops->depth];
    const symfft_precision precision = call->plan->precision;
    const ptrdiff_t size = (ptrdiff_t)element_size(precision);
    char *out = call->out + block->offset[0] * size,
         *buffer = (char *)call->scratch[thread] + c2r->buffer_at;
    if (how->inner)
        symfft_run_trips(how->inner, BACKWARD,
                         &(struct sides){out, buffer, {c2r->imaginary * size, size}}, 1,
                         call->scratch + thread);
    else if (c2r->outermost)
        symfft_copy(precision, how->most.rank, how->most.loops, 1, out, buffer, 1);
    symfft_copy(precision, how->last.rank, how->last.loops, 1,
                call->last_column + block->offset[1] * size, buffer + c2r->last_in_buffer * size,
                1);
    symfft_run_trips(how->real, BACKWARD, &(struct sides){buffer, out, {size, 0}}, 1,
                     call->scratch + thread);
}

void symfft_run_c2r(const symfft_plan *plan, const struct sides *sides, int threads,
                    void *const scratch[])
{
    const struct c2r *c2r = plan->c2r;
    const ptrdiff_t size = (ptrdiff_t)element_size(plan->precision),
                    imaginary = sides->imaginary[SIDE_IN];
    struct c2r_call call = {plan, sides->out, (char *)scratch[0] + c2r->last_column_at, scratch};
    if (c2r->outermost)
        symfft_run_trips(c2r->outermost, BACKWARD,
                         &(struct sides){sides->in, sides->out, {imaginary, c2r->imaginary * size}},
                         threads, scratch);
    symfft_run_trips(
        c2r->last, BACKWARD,
        &(struct sides){sides->in + c2r->last_in_input * size, call.last_column, {imaginary, size}},
        symfft_thread_count(threads, c2r->last->elements), scratch);
    run_nest((struct nest){c2r->loops, .rank = c2r->rank}, threads, run_block, &call);
}
