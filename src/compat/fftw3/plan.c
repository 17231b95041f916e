#include "fftw3/plan.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/stop.h"

/* The plan itself is freed afterwards, perhaps by FFTW. */
static void clear(void *methods)
{
    struct plan *plan = plan_of(methods);
    symfft_fftw_route_clear(&plan->routes[0]);
    symfft_fftw_route_clear(&plan->routes[1]);
}

void symfft_fftw_destroy(struct plan *plan)
{
    if (!plan || --plan->header.copies > 0)
        return;
    plan->methods->destroy(&plan->methods);
    free(plan);
}

/* The customary count, as in FFTW's own benchmarks. */
static double count_operations(const struct problem *problem)
{
    const double reals = (double)problem->points * (problem->arrays.family == FAMILY_DFT ? 2 : 1);
    double operations = 0;
    for (int i = 0; i < problem->rank && !problem->nothing_to_do; i++)
        if (problem->dimensions[i].task != TASK_NONE)
            operations += 2.5 * reals * log2((double)problem->dimensions[i].n);
    return operations;
}

/* A plan for one array serves two as well. Programs that plan on null pointers count on that. */
static bool find_routes(struct plan *plan, const struct problem *problem)
{
    const struct settings settings = symfft_partner_settings(plan->arithmetic->partner);
    const struct means means = {plan->arithmetic->precision, settings.loop ? 1 : settings.threads,
                                settings.loop ? settings.threads : 1};
    plan->in_place = plan->routes;
    if (problem->nothing_to_do)
        return true;
    if (!symfft_fftw_route_find(&plan->routes[0], problem, means, false))
        return false;
    if (plan->routes[0].buffer_bytes > 0 || !symfft_fftw_layouts_differ(problem))
        return true;
    plan->in_place = problem->arrays.in == problem->arrays.out ? &plan->routes[1] : NULL;
    return !plan->in_place || symfft_fftw_route_find(&plan->routes[1], problem, means, true);
}

static struct plan *build(const struct arithmetic *arithmetic, const struct problem *problem)
{
    static const struct problem_methods METHODS = {.destroy = clear};
    struct plan *plan = malloc(sizeof *plan);
    if (!plan)
        return NULL;
    *plan = (struct plan){{NULL, &plan->methods, 1},
                          &METHODS,
                          arithmetic,
                          problem->arrays,
                          .operations = count_operations(problem)};
    if (find_routes(plan, problem))
        return plan;
    symfft_fftw_destroy(plan);
    return NULL;
}

static void *serve(const struct arithmetic *arithmetic, const struct request *request)
{
    struct partner *partner = arithmetic->partner;
    if (symfft_is_in_fftw(partner->prefix, request->caller))
        return symfft_foreign_plan(partner, request, REASON_CALLED_BY_FFTW);
    const struct problem problem = symfft_fftw_problem(request);
    if (problem.impossible)
        return NULL;
    if (!problem.too_long || problem.nothing_to_do)
        return build(arithmetic, &problem);
    const bool for_fftw = request->arrays.family != FAMILY_R2R;
    if (for_fftw && !symfft_partner_find(partner))
        symfft_load_fftw(partner->library);
    if (for_fftw && symfft_partner_find(partner))
        return symfft_foreign_plan(partner, request, REASON_TOO_LONG);
    (void)fprintf(stderr, "symfft: no FFTW plan: a dimension passes the limit of %d points\n",
                  SYMFFT_MAX_LENGTH);
    return NULL;
}

void *symfft_fftw_plan(const struct arithmetic *arithmetic, struct request request)
{
    if (CORE.version != BRIDGE_VERSION)
        symfft_compat_stop("libsymfft-fftw3 is not of the same release as libsymfft");
    void *plan = request.dimensions ? serve(arithmetic, &request) : NULL;
    free(request.dimensions);
    return plan;
}
