#include "fftw3/planner.h"

#include <stdio.h>
#include <stdlib.h>

#include "common/stop.h"
#include "fftw3/foreign.h"

enum { FLAG_UNALIGNED = 1 << 1, FLAG_ESTIMATE = 1 << 6 }; /* FFTW's */
enum { LEAST_BLOCK = 1 << 14 };                           /* points that are worth a thread */

/* A program that has threads of its own for FFTW gets its slowest batch dimension cut up for them. */
static struct plan *plan_blocks(const struct problem *problem, const struct arithmetic *arithmetic,
                                int threads)
{
    int cut = problem->rank - 1;
    while (cut >= 0 && problem->dimensions[cut].task != TASK_NONE)
        cut--;
    const ptrdiff_t worthwhile = problem->points / LEAST_BLOCK;
    const ptrdiff_t most = threads < worthwhile ? threads : worthwhile;
    if (cut < 0 || most < 2 || problem->nothing_to_do ||
        !symfft_fftw_output_is_nested(problem->rank, problem->dimensions))
        return NULL;
    const struct dimension *whole = &problem->dimensions[cut];
    struct plan *plan = symfft_fftw_new_plan(problem, arithmetic);
    if (!plan)
        return NULL;
    plan->batch = (struct loop){
        whole->n, {whole->in_stride, whole->out_stride}, (whole->n + most - 1) / most};
    struct problem block = *problem;
    for (int last = 0; last < 2; last++) {
        block.dimensions[cut].n = last ? (whole->n - 1) % plan->batch.depth + 1 : plan->batch.depth;
        plan->blocks[last] = symfft_fftw_build(&block, arithmetic, 1, MEANS_DIRECT);
    }
    if (plan->blocks[0] && plan->blocks[1])
        return plan;
    symfft_fftw_destroy(plan);
    return NULL;
}

/* FFTW only moves the data: release 3.3.10 gets cosines and sines wrong if it has to do both. A program
 * that knows nothing of FFTW may count on its arrays to survive planning. */
static struct plan *plan_transposing(const struct problem *problem,
                                     const struct arithmetic *arithmetic, int threads,
                                     unsigned flags)
{
    struct iodim64 dimensions[MAX_DIMENSIONS];
    for (int i = 0; i < problem->rank; i++) {
        const struct dimension *dimension = &problem->dimensions[i];
        dimensions[i] = (struct iodim64){dimension->n, dimension->in_stride, dimension->out_stride};
    }
    const struct request request = {
        .arrays = problem->arrays,
        .flags = symfft_program_has_fftw() ? flags : FLAG_ESTIMATE | FLAG_UNALIGNED,
        .batch_rank = problem->rank,
        .dimensions = dimensions};
    void *transposition = symfft_foreign_plan(arithmetic->partner, &request);
    struct plan *plan =
        transposition ? symfft_fftw_build_transposing(problem, arithmetic, threads, transposition)
                      : NULL;
    if (transposition && !plan)
        symfft_foreign_destroy(arithmetic->partner, transposition);
    return plan;
}

/* What would take a second array is FFTW's, if it is there and can do it. */
static void *serve(const struct arithmetic *arithmetic, const struct request *request)
{
    const struct problem problem = symfft_fftw_problem(request);
    if (problem.impossible)
        return NULL;
    const struct settings settings = symfft_partner_settings(arithmetic->partner);
    const int threads = settings.loop ? 1 : settings.threads;
    void *plan = settings.loop ? plan_blocks(&problem, arithmetic, settings.threads) : NULL;
    if (!plan)
        plan = symfft_fftw_build(&problem, arithmetic, threads, MEANS_DIRECT);
    if (!plan && problem.arrays.family != FAMILY_R2R)
        plan = symfft_foreign_plan(arithmetic->partner, request);
    else if (!plan && problem.arrays.in == problem.arrays.out &&
             symfft_fftw_layouts_differ(&problem))
        plan = plan_transposing(&problem, arithmetic, threads, request->flags);
    return plan ? plan : symfft_fftw_build(&problem, arithmetic, threads, MEANS_BUFFER);
}

static void *hand_over(struct partner *partner, const struct request *request)
{
    symfft_program_needs_fftw();
    void *plan = symfft_foreign_plan(partner, request);
    if (!plan && !symfft_partner_find(partner, true))
        (void)fprintf(stderr,
                      "symfft: a %s transform needs FFTW, but %s.so.3 was not found; install it, "
                      "or name its folder in SYMFFT_FFTW\n",
                      request->arrays.family == FAMILY_DFT ? "complex"
                                                           : "multi-dimensional real-to-complex",
                      partner->library);
    return plan;
}

void *symfft_fftw_plan(const struct arithmetic *arithmetic, struct request request)
{
    if (CORE.version != BRIDGE_VERSION)
        symfft_compat_stop("libsymfft-fftw3 is not of the same release as libsymfft");
    if (!request.dimensions)
        return NULL;
    void *plan = is_servable(&request) ? serve(arithmetic, &request)
                                       : hand_over(arithmetic->partner, &request);
    free(request.dimensions);
    return plan;
}
