/* The public life of a plan: create, run, destroy. */
#include "common/error.h"
#include "exec/execute.h"
#include "exec/pool.h"
#include "exec/threads.h"
#include "plan/plan.h"

symfft_status symfft_plan_create(symfft_plan **plan, symfft_precision precision, int rank,
                                 const symfft_axis axes[], const symfft_options *options)
{
    if (!plan)
        return symfft_fail(SYMFFT_ERROR_NULL, "the pointer that should receive the plan is null");
    *plan = NULL;
    symfft_plan *built = NULL;
    const symfft_status status = symfft_plan_build(&built, precision, rank, axes, options);
    if (status != SYMFFT_OK)
        return status;
    built->pool = symfft_pool_create(built->scratch_bytes);
    if (!built->pool) {
        symfft_plan_free(built);
        return symfft_fail(SYMFFT_ERROR_MEMORY, "no memory for a plan");
    }
    *plan = built;
    return SYMFFT_OK;
}

void symfft_plan_destroy(symfft_plan *plan)
{
    if (plan) {
        symfft_pool_destroy(plan->pool);
        symfft_plan_free(plan);
    }
}

size_t symfft_plan_bytes(const symfft_plan *plan)
{
    size_t bytes = plan ? sizeof *plan + symfft_pool_bytes(plan->pool) : 0;
    for (int i = 0; plan && i < plan->stage_count; i++)
        bytes += sizeof *plan->stages + plan->stages[i].code.bytes +
                 (plan->stages[i].place ? plan->stages[i].n * sizeof(int32_t) : 0);
    return bytes;
}

/* Threads share tiles, so there is no use for more of them than some stage has. */
static int thread_count(const symfft_plan *plan)
{
    const int offered = symfft_thread_count(plan->threads, plan->elements);
    ptrdiff_t useful = 1;
    for (int i = 0; i < plan->stage_count && useful < offered; i++) {
        const struct stage *stage = &plan->stages[i];
        const ptrdiff_t tile = stage->choice.path == SYMFFT_PATH_SPLIT ? 1 : stage->choice.tile;
        const ptrdiff_t tiles = ((ptrdiff_t)(plan->elements / stage->n) + tile - 1) / tile;
        useful = tiles > useful ? tiles : useful;
    }
    return useful < offered ? (int)useful : offered;
}

static symfft_status transform(const symfft_plan *plan, symfft_precision precision,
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
                           "in == out, but stride and spectral_stride differ");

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
