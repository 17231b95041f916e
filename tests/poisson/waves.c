#include "waves.h"

#include <math.h>

double margin_of(symfft_boundary boundary)
{
    if (boundary == SYMFFT_DIRICHLET)
        return 1;
    return boundary == SYMFFT_NEUMANN ? 0 : 0.5;
}

bool is_dirichlet(symfft_boundary boundary)
{
    return boundary == SYMFFT_DIRICHLET || boundary == SYMFFT_DIRICHLET_STAGGERED;
}

/* In radians per spacing. */
static double wavenumber(const symfft_grid_axis *axis, int mode)
{
    const double length = (double)(axis->n - 1) + margin_of(axis->low) + margin_of(axis->high);
    if (axis->low == SYMFFT_CYCLIC)
        return 2 * PI * mode / length;
    return PI * (mode + 0.5 * is_dirichlet(axis->low) + 0.5 * is_dirichlet(axis->high)) / length;
}

double wave_at(const struct problem *problem, const int mode[AXES], size_t point)
{
    ptrdiff_t index[AXES];
    problem_index(problem, point, index);
    double product = 1;
    for (int a = 0; a < AXES; a++) {
        const symfft_grid_axis *axis = &problem->axes[a];
        const double phase = wavenumber(axis, mode[a]) * ((double)index[a] + margin_of(axis->low));
        product *= is_dirichlet(axis->low) ? sin(phase) : cos(phase);
    }
    return product;
}

double wave_eigenvalue(const struct problem *problem, const int mode[AXES])
{
    double sum = 0;
    for (int a = 0; a < AXES; a++) {
        const double k = wavenumber(&problem->axes[a], mode[a]), half = sin(k / 2), whole = sin(k);
        const double squares[] = {[SYMFFT_EIGENVALUES_DIFFERENCE] = 4 * half * half,
                                  [SYMFFT_EIGENVALUES_SPECTRAL] = k * k,
                                  [SYMFFT_EIGENVALUES_FOURTH_ORDER] =
                                      (16 * half * half - whole * whole) / 3};
        sum -= squares[a == problem->stretched_axis ? 0 : problem->options.eigenvalues] /
               pow(problem->axes[a].spacing, 2);
    }
    return sum;
}
