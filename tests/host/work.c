#include "work.h"

#include <stdlib.h>
#include <symfft.h>

static double *ones(size_t count)
{
    double *values = malloc(count * sizeof *values);
    for (size_t i = 0; values && i < count; i++)
        values[i] = 1;
    return values;
}

static bool all_near(const double values[], size_t count, double expected)
{
    bool near = true;
    for (size_t i = 0; i < count; i++)
        near &= values[i] - expected < 1e-12 && expected - values[i] < 1e-12;
    return near;
}

/* The tile is narrow, so that there are many to share out on any instruction set. */
bool transform_ones(size_t sequences, int threads)
{
    const symfft_axis axes[] = {{SYMFFT_DCT2, 128, (ptrdiff_t)sequences, 0},
                                {SYMFFT_BATCH, sequences, 1, 0}};
    const symfft_options options = {.threads = threads, .tile = 16};
    double *data = ones(128 * sequences);
    symfft_plan *plan = NULL;
    const bool right =
        data && symfft_plan_create(&plan, SYMFFT_F64, 2, axes, &options) == SYMFFT_OK &&
        symfft_forward_f64(plan, data, data) == SYMFFT_OK && all_near(data, sequences, 256);
    symfft_plan_destroy(plan);
    free(data);
    return right;
}

bool solve_ones(size_t planes, int threads)
{
    const symfft_grid_axis axes[] = {{64, 1, 1, SYMFFT_CYCLIC, SYMFFT_CYCLIC},
                                     {64, 64, 1, SYMFFT_CYCLIC, SYMFFT_CYCLIC},
                                     {planes, 4096, 1, SYMFFT_CYCLIC, SYMFFT_CYCLIC}};
    const symfft_options options = {.threads = threads};
    double *data = ones(4096 * planes);
    symfft_poisson *solver = NULL;
    const bool right = data &&
                       symfft_poisson_create(&solver, SYMFFT_F64, 3, axes, &options) == SYMFFT_OK &&
                       symfft_poisson_solve_f64(solver, -2, data, data, NULL) == SYMFFT_OK &&
                       all_near(data, 4096 * planes, -0.5);
    symfft_poisson_destroy(solver);
    free(data);
    return right;
}
