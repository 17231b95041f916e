/* Running and printing the plans of this library. A null plan stops the program. */
#ifndef SYMFFT_COMPAT_FFTW3_EXECUTE_H
#define SYMFFT_COMPAT_FFTW3_EXECUTE_H

#include <stdio.h>

#include "common/stop.h"
#include "fftw3/plan.h"

static inline const struct plan *checked(const struct plan *plan)
{
    if (!plan)
        symfft_compat_stop("the FFTW plan is null: its planner refused the problem");
    return plan;
}

static inline void act(const struct arithmetic *arithmetic, const struct step *step,
                       const symfft_plan *native, const struct operands *at)
{
    if (arithmetic->actions[step->action](step, native, at) != SYMFFT_OK)
        symfft_compat_stop("cannot execute an FFTW plan: %s", symfft_last_error());
}

void symfft_fftw_run_route(const struct arithmetic *arithmetic, const struct route *route,
                           const struct operands *at);

/** A split plan may be executed as an interleaved one, or the reverse, if its parts do lie side by side. */
void symfft_fftw_join_parts(const struct plan *plan, const struct arrays *arrays,
                            struct operands *at);

/** This is inline, since one short transform would feel the call. */
static inline void execute_plan(const struct plan *plan, const struct arrays *arrays)
{
    if (checked(plan)->distributed) {
        plan->distributed->execute(plan, arrays->in, arrays->out);
        return;
    }
    if (plan->arrays.family != arrays->family)
        symfft_compat_stop("an FFTW plan was executed as another type of transform");
    const struct route *route = arrays->in == arrays->out ? plan->in_place : plan->routes;
    if (!route)
        symfft_compat_stop("an out-of-place FFTW plan was executed in place");
    struct operands at = {arrays->in, arrays->out, arrays->in_imaginary, arrays->out_imaginary};
    if (plan->arrays.split != arrays->split)
        symfft_fftw_join_parts(plan, arrays, &at);
    if (route->is_one_call)
        act(plan->arithmetic, route->steps, route->steps->native[0], &at);
    else
        symfft_fftw_run_route(plan->arithmetic, route, &at);
}

/** A line for each step. */
void symfft_fftw_print(const struct plan *plan, FILE *file);

#endif
