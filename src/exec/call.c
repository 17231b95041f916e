/* The public calls that run a plan: checks, threads and scratch. */
#include "common/error.h"
#include "common/pool.h"
#include "common/threads.h"
#include "exec/execute.h"
#include "plan/plan.h"

enum { STACK_SCRATCH_BYTES = 6 << 10, STACK_ELEMENTS = 1 << 12 /* too few for threads */ };

/* Threads share tiles and groups, so there is no use for more of them than some stage has. */
static int thread_count(const symfft_plan *plan)
{
    const int offered = symfft_thread_count(plan->threads, plan->elements);
    ptrdiff_t useful = 1;
    for (int i = 0; i < plan->stage_count && useful < offered; i++) {
        const struct stage *stage = &plan->stages[i];
        const ptrdiff_t each = stage->walks->loops->depth * stage->walks->components;
        useful = greater(useful, divide_up((ptrdiff_t)(plan->elements / stage->n), each));
    }
    return useful < offered ? (int)useful : offered;
}

static __attribute__((noinline)) symfft_status
run_with_pool(const symfft_plan *plan, enum direction direction, const void *in, void *out)
{
    void *scratch[SYMFFT_MAX_THREADS];
    const int threads = thread_count(plan);
    if (!symfft_pool_take(plan->pool, threads, scratch))
        return symfft_fail(SYMFFT_ERROR_MEMORY,
                           "no memory for %zu bytes of scratch on each of %d threads",
                           plan->scratch_bytes, threads);
    symfft_execute_threads(plan, direction, in, out, threads, scratch);
    symfft_pool_return(threads, scratch);
    return SYMFFT_OK;
}

/* Taking a buffer from the pool costs as much as a short transform does. */
static __attribute__((noinline)) void
run_on_stack(const symfft_plan *plan, enum direction direction, const void *in, void *out)
{
    _Alignas(CACHE_LINE) char scratch[STACK_SCRATCH_BYTES];
    if (plan->lone_sequence)
        run_script_once(plan->lone_sequence, direction, in, out, scratch);
    else
        symfft_execute(plan, direction, in, out, scratch);
}

static inline symfft_status transform(const symfft_plan *plan, symfft_precision precision,
                                      enum direction direction, const void *in, void *out)
{
    if (!plan)
        return symfft_fail(SYMFFT_ERROR_NULL, "the plan is null");
    if (plan->precision != precision)
        return symfft_fail(SYMFFT_ERROR_PRECISION, "the plan is for %s",
                           plan->precision == SYMFFT_F64 ? "double, but the arrays are float"
                                                         : "float, but the arrays are double");
    if (plan->elements == 0)
        return SYMFFT_OK;
    if (!in || !out)
        return symfft_fail(SYMFFT_ERROR_NULL, "the %s array is null", in ? "output" : "input");
    if (plan->overlap[direction].found)
        return symfft_refuse_overlap(&plan->overlap[direction]);
    if (in == out && !plan->one_layout)
        return symfft_fail(SYMFFT_ERROR_IN_PLACE,
                           plan->parts[0] != plan->parts[1]
                               ? "in == out, but the sequences are not contiguous and padded"
                               : "in == out, but stride and spectral_stride differ");

    if (plan->scratch_bytes > STACK_SCRATCH_BYTES || plan->elements > STACK_ELEMENTS ||
        plan->account)
        return run_with_pool(plan, direction, in, out);
    if (plan->lone_sequence && plan->scratch_bytes == 0 && plan->parts[1] == 1) {
        const struct kernel_call *matrix = plan->lone_sequence->calls[direction].data;
        matrix->run(matrix->how, in, out, &ONE_SEQUENCE);
    } else {
        run_on_stack(plan, direction, in, out);
    }
    return SYMFFT_OK;
}

symfft_status symfft_forward_f64(const symfft_plan *plan, const double *in, double *out)
{
    return transform(plan, SYMFFT_F64, FORWARD, in, out);
}

symfft_status symfft_forward_f32(const symfft_plan *plan, const float *in, float *out)
{
    return transform(plan, SYMFFT_F32, FORWARD, in, out);
}

symfft_status symfft_backward_f64(const symfft_plan *plan, const double *in, double *out)
{
    return transform(plan, SYMFFT_F64, BACKWARD, in, out);
}

symfft_status symfft_backward_f32(const symfft_plan *plan, const float *in, float *out)
{
    return transform(plan, SYMFFT_F32, BACKWARD, in, out);
}
