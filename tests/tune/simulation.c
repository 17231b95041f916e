#include "simulation.h"

#include <stdlib.h>

#include "plan/plan.h"
#include "poisson/solver/solver.h"

typedef symfft_status transform(const symfft_plan *plan, const double *in, double *out);

/* The names that the linker's --wrap option gives them. */
extern transform real_forward __asm__("__real_symfft_forward_f64");
extern transform real_backward __asm__("__real_symfft_backward_f64");
extern transform simulated_forward __asm__("__wrap_symfft_forward_f64");
extern transform simulated_backward __asm__("__wrap_symfft_backward_f64");
extern __typeof__(symfft_poisson_solve_f64)
    simulated_solve __asm__("__wrap_symfft_poisson_solve_f64");
extern double simulated_clock(void) __asm__("__wrap_clock_seconds");
extern double simulated_busy_clock(void) __asm__("__wrap_clock_busy_seconds");

size_t faulty_element = 5;
double slowdowns[] = {1, 1, 1};
static simulation *current;
static double seconds;

void simulate(simulation *behave) { current = behave; }

double simulated_clock(void) { return seconds; }
double simulated_busy_clock(void) { return seconds; }

static struct behaviour behaviour_of(const symfft_plan *plan)
{
    return current(&plan->stages->problem, &plan->stages->choice);
}

/* The tuner times zeros, whose transform need not be computed. */
static struct behaviour run(transform *real, const symfft_plan *plan, const double *in, double *out)
{
    const struct behaviour behaviour = behaviour_of(plan);
    seconds += 1e-9 * behaviour.ns * slowdowns[plan_trips(plan)];
    if (in[0] != 0 && real(plan, in, out) != SYMFFT_OK)
        abort();
    return behaviour;
}

symfft_status simulated_forward(const symfft_plan *plan, const double *in, double *out)
{
    const bool checking = in[0] != 0;
    const struct behaviour behaviour = run(real_forward, plan, in, out);
    out[faulty_element] += checking ? behaviour.fault : 0;
    return SYMFFT_OK;
}

symfft_status simulated_backward(const symfft_plan *plan, const double *in, double *out)
{
    run(real_backward, plan, in, out);
    return SYMFFT_OK;
}

/* NOLINTBEGIN(readability-non-const-parameter): the real one writes */
symfft_status simulated_solve(const symfft_poisson *solver, double lambda, const double *f,
                              double *u, double *removed_mean)
{
    (void)lambda, (void)f, (void)u, (void)removed_mean;
    seconds += 1e-3 * slowdowns[solver->methods->trips];
    return SYMFFT_OK;
}
/* NOLINTEND(readability-non-const-parameter) */
