/* A user's program. It is valid C and C++, and is built as both. */
#include <symfft.h>

#include <stdio.h>

static int differs(const double found[4], const double expected[4])
{
    for (int i = 0; i < 4; i++) {
        const double error = found[i] - expected[i];
        if (!(error * error < 1e-24)) {
            printf("entry %d is %g, not %g\n", i, found[i], expected[i]);
            return 1;
        }
    }
    return 0;
}

int main(void)
{
    const symfft_axis axis = {SYMFFT_RFFT, 4, 1, 0};
    const symfft_grid_axis grid = {4, 1, 1.0, SYMFFT_NEUMANN_STAGGERED, SYMFFT_NEUMANN_STAGGERED};
    const double spectrum[] = {10, -2, -2, 2};
    const double solution[] = {-1.5, -0.5, 0.5, 1.5};
    double x[] = {1, 2, 3, 4};
    double u[] = {1, 0, 0, -1};
    symfft_plan *plan = NULL;
    symfft_poisson *solver = NULL;

    const int failed = symfft_plan_create(&plan, SYMFFT_F64, 1, &axis, NULL) != SYMFFT_OK ||
                       symfft_forward_f64(plan, x, x) != SYMFFT_OK ||
                       symfft_poisson_create(&solver, SYMFFT_F64, 1, &grid, NULL) != SYMFFT_OK ||
                       symfft_poisson_solve_f64(solver, 0, u, u, NULL) != SYMFFT_OK;
    if (failed)
        puts(symfft_last_error());
    symfft_plan_destroy(plan);
    symfft_poisson_destroy(solver);
    return failed || differs(x, spectrum) || differs(u, solution);
}
