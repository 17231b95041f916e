/* The public calls that run a plan: checks, threads and scratch. */
#include "common/error.h"
#include "common/pool.h"
#include "common/threads.h"
#include "exec/execute.h"
#include "exec/stages.h"

enum { STACK_SCRATCH_BYTES = 6 << 10, STACK_ELEMENTS = 1 << 12 /* too few for threads */ };

/* Threads share tiles, groups and strips, so there is no use for more of them than some stage has. */
static int thread_count(const symfft_plan *plan)
{
    const int offered = symfft_thread_count(plan->threads, plan->elements);
    ptrdiff_t useful = plan->lone_sequence ? greater(1, plan->lone_sequence->busy) : 1;
    for (int i = 0; i < plan->stage_count && useful < offered; i++) {
        const struct stage *stage = &plan->stages[i];
        const ptrdiff_t each = stage->walks->loops->depth * stage->walks->components;
        useful = greater(useful,
                         divide_up((ptrdiff_t)(plan->elements / reals_in(&stage->problem)), each));
    }
    return useful < offered ? (int)useful : offered;
}

static __attribute__((noinline)) symfft_status
run_with_pool(const symfft_plan *plan, enum direction direction, const struct sides *sides)
{
    void *scratch[SYMFFT_MAX_THREADS];
    const int threads = thread_count(plan);
    const int buffers = plan->lone_sequence ? 1 : threads;
    if (!symfft_pool_take(plan->pool, buffers, scratch))
        return symfft_fail(SYMFFT_ERROR_MEMORY,
                           "no memory for %zu bytes of scratch on each of %d threads",
                           plan->scratch_bytes, buffers);
    symfft_execute_sides(plan, direction, sides, threads, scratch);
    symfft_pool_return(buffers, scratch);
    return SYMFFT_OK;
}

/* Taking a buffer from the pool costs as much as a short transform does. */
static __attribute__((noinline)) void
run_on_stack(const symfft_plan *plan, enum direction direction, const void *in, void *out)
{
    _Alignas(CACHE_LINE) char scratch[STACK_SCRATCH_BYTES];
    if (plan->lone_sequence)
        run_script_once(plan->lone_sequence, direction, in, out, scratch, 1);
    else
        symfft_execute(plan, direction, in, out, scratch);
}

/* An empty batch passes with any arrays. */
static inline symfft_status check_call(const symfft_plan *plan, symfft_precision precision,
                                       bool split, enum direction direction, const void *in,
                                       const void *out)
{
    if (!plan)
        return symfft_fail(SYMFFT_ERROR_NULL, "the plan is null");
    if (plan->precision != precision)
        return symfft_fail(SYMFFT_ERROR_PRECISION, "the plan is for %s",
                           plan->precision == SYMFFT_F64 ? "double, but the arrays are float"
                                                         : "float, but the arrays are double");
    if (plan->is_split != split)
        return symfft_fail(
            SYMFFT_ERROR_LAYOUT, "the plan was made %s the option split_complex, so call %s",
            split ? "without" : "with",
            split ? "symfft_forward_f64() or its kin" : "symfft_forward_split_f64() or its kin");
    if (plan->elements == 0)
        return SYMFFT_OK;
    if (!in || !out)
        return symfft_fail(SYMFFT_ERROR_NULL, "the %s array is null", in ? "output" : "input");
    if (plan->overlap[direction].found)
        return symfft_refuse_overlap(&plan->overlap[direction]);
    if (in == out && !plan->one_layout)
        return symfft_fail(SYMFFT_ERROR_IN_PLACE,
                           plan->stages->kind == SYMFFT_R2C && !split
                               ? "in == out, but the sequences are not contiguous and padded"
                               : "in == out, but stride and spectral_stride differ");
    return SYMFFT_OK;
}

static inline symfft_status transform(const symfft_plan *plan, symfft_precision precision,
                                      enum direction direction, const void *in, void *out)
{
    const symfft_status status = check_call(plan, precision, false, direction, in, out);
    const ptrdiff_t size = (ptrdiff_t)element_size(precision);
    if (status != SYMFFT_OK || plan->elements == 0)
        return status;
    if (plan->scratch_bytes > STACK_SCRATCH_BYTES || plan->elements > STACK_ELEMENTS ||
        plan->account)
        return run_with_pool(plan, direction, &(struct sides){(char *)in, out, {size, size}});
    if (plan->is_one_call) {
        const struct kernel_call *call = plan->stages->script.calls[direction].data;
        call->run(call->how, in, out, &ONE_SEQUENCE);
    } else {
        run_on_stack(plan, direction, in, out);
    }
    return SYMFFT_OK;
}

/* The real side of R2C is given the other's imaginary parts, which serves the stages in place. */
static symfft_status transform_split(const symfft_plan *plan, symfft_precision precision,
                                     enum direction direction, const void *in_re, const void *in_im,
                                     void *out_re, void *out_im)
{
    const void *const parts[2][2] = {{in_re, in_im}, {out_re, out_im}};
    const symfft_status status =
        check_call(plan, precision, true, direction, parts[SIDE_IN][0], parts[SIDE_OUT][0]);
    if (status != SYMFFT_OK || plan->elements == 0)
        return status;
    const bool r2c = plan->stages->kind == SYMFFT_R2C;
    struct sides sides = {(char *)in_re, .out = out_re};
    for (enum side side = SIDE_IN; side <= SIDE_OUT; side++) {
        const void *const *own = parts[!r2c ? side : direction == FORWARD ? SIDE_OUT : SIDE_IN];
        if (!own[1])
            return symfft_fail(SYMFFT_ERROR_NULL, "the imaginary parts of the %s are null",
                               own == parts[SIDE_IN] ? "input" : "output");
        sides.imaginary[side] = (ptrdiff_t)((uintptr_t)own[1] - (uintptr_t)own[0]);
    }
    if (sides.imaginary[SIDE_OUT] == 0 && !(r2c && direction == BACKWARD))
        return symfft_fail(SYMFFT_ERROR_OVERLAP, "the two parts of the output are one array");
    return run_with_pool(plan, direction, &sides);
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

symfft_status symfft_forward_split_f64(const symfft_plan *plan, const double *in_re,
                                       const double *in_im, double *out_re, double *out_im)
{
    return transform_split(plan, SYMFFT_F64, FORWARD, in_re, in_im, out_re, out_im);
}

symfft_status symfft_forward_split_f32(const symfft_plan *plan, const float *in_re,
                                       const float *in_im, float *out_re, float *out_im)
{
    return transform_split(plan, SYMFFT_F32, FORWARD, in_re, in_im, out_re, out_im);
}

symfft_status symfft_backward_split_f64(const symfft_plan *plan, const double *in_re,
                                        const double *in_im, double *out_re, double *out_im)
{
    return transform_split(plan, SYMFFT_F64, BACKWARD, in_re, in_im, out_re, out_im);
}

symfft_status symfft_backward_split_f32(const symfft_plan *plan, const float *in_re,
                                        const float *in_im, float *out_re, float *out_im)
{
    return transform_split(plan, SYMFFT_F32, BACKWARD, in_re, in_im, out_re, out_im);
}
