#include "poisson/lines/delicate.h"

#include "poisson/lines/pivoting.h"

enum treatment { DOMINANT, SINGULAR, INDEFINITE };

/* Neighbours in a set that get one treatment, and fit one strip. */
struct group {
    const struct sweep *sweep;
    const struct delicate_line *lines;
    size_t width, pitch;
    double *values, *work;
};

size_t symfft_delicate_work_bytes(const struct sweep *sweep)
{
    /* A strip's factors and their settled row, or a line and the work of pivoting. */
    const size_t n = sweep->matrix.n;
    const size_t factors = (strip_rows(&sweep->matrix, n - 1) + 1) * sweep->exact->strip_lines;
    return greater(factors, (1 + PIVOTING_WORK) * n) * sizeof(double);
}

static double *level_at(const struct group *group, size_t k)
{
    return group->values + k * group->pitch;
}

static void solve_dominant(const struct group *group, const struct tridiagonal_matrix *matrix)
{
    const struct solver_kernels *kernels = group->sweep->exact;
    struct strip strip = {0, group->width, matrix->n - 1, group->work + kernels->strip_lines};
    const struct panel panel = {matrix,     group->values,    (ptrdiff_t)group->pitch,
                                .count = 1, .strips = &strip, .settled = group->work};
    double sigmas[MAX_STRIP_LINES];
    for (size_t i = 0; i < kernels->strip_lines; i++)
        sigmas[i] = group->lines[lesser(i, group->width - 1)].sigma;
    kernels->factor(&panel, 0, sigmas);
    kernels->eliminate(&panel, 0, matrix->n);
    kernels->substitute(&panel, 0, matrix->n);
}

static void solve_indefinite(const struct group *group)
{
    const struct tridiagonal_matrix *matrix = &group->sweep->matrix;
    double *line = group->work;
    for (size_t k = 0; k < matrix->n; k++)
        line[k] = *level_at(group, k);
    /* Lambda has been checked. */
    (void)symfft_pivoting_solve(matrix, group->lines->sigma, line, line + matrix->n);
    for (size_t k = 0; k < matrix->n; k++)
        *level_at(group, k) = line[k];
}

/* ---- Singular lines -------------------------------------------------------------------------- */

/* The sum of each line, weighted by volume. @return the whole volume. */
static double weigh(const struct group *group, double *restrict sums)
{
    const struct tridiagonal_matrix *matrix = &group->sweep->matrix;
    double volume = 0;
    for (size_t i = 0; i < group->width; i++)
        sums[i] = 0;
    for (size_t k = 0; k < matrix->n; k++) {
        for (size_t i = 0; i < group->width; i++)
            sums[i] += matrix->rows[k].volume * level_at(group, k)[i];
        volume += matrix->rows[k].volume;
    }
    return volume;
}

static void subtract(const struct group *group, const double *restrict constants)
{
    for (size_t k = 0; k < group->sweep->matrix.n; k++)
        for (size_t i = 0; i < group->width; i++)
            level_at(group, k)[i] -= constants[i];
}

static void remove_means(const struct group *group, double means[])
{
    const double volume = weigh(group, means);
    for (size_t i = 0; i < group->width; i++)
        means[i] /= volume;
    subtract(group, means);
}

/* Once f sums to zero, the solutions differ by constants. Adding u[n-1] to the last equation picks
 * the one with u[n-1] = 0, exactly, since the weighted sum of the equations is then that term. */
static void solve_balanced(const struct group *group)
{
    struct tridiagonal_matrix grounded = group->sweep->matrix;
    grounded.grounding = 1;
    solve_dominant(group, &grounded);
}

static void solve_closed(const struct group *group, double means[])
{
    double own[MAX_STRIP_LINES];
    remove_means(group, own);
    for (size_t i = 0; means && i < group->width; i++)
        means[group->lines[i].slice] = own[i];
    solve_balanced(group);
    remove_means(group, own);
}

/* The Green's function is |distance| / 2. So the whole source flows out through the unbounded ends, in
 * equal shares, and u there is that flux times the distance to the wall, or on average to the middle. */
static void solve_open(const struct group *group)
{
    const struct tridiagonal_matrix *matrix = &group->sweep->matrix;
    const symfft_boundary *ends = group->sweep->axis->ends;
    const size_t last = matrix->n - 1;
    const size_t exits[2] = {ends[LOW] == SYMFFT_UNBOUNDED ? 0 : last,
                             ends[HIGH] == SYMFFT_UNBOUNDED ? last : 0};
    const bool staggered =
        ends[LOW] == SYMFFT_NEUMANN_STAGGERED || ends[HIGH] == SYMFFT_NEUMANN_STAGGERED;
    const double reach =
        ends[LOW] == ends[HIGH] ? (double)last / 4 : (double)last + 0.5 * staggered;
    double *low = level_at(group, exits[0]), *high = level_at(group, exits[1]);

    double flux[MAX_STRIP_LINES], offsets[MAX_STRIP_LINES];
    (void)weigh(group, flux);
    for (size_t i = 0; i < group->width; i++) {
        flux[i] /= matrix->rows[exits[0]].volume;
        low[i] -= flux[i] / 2;
        high[i] -= flux[i] / 2;
    }
    solve_balanced(group);
    for (size_t i = 0; i < group->width; i++)
        offsets[i] = (low[i] + high[i]) / 2 - flux[i] * reach * matrix->open_mass;
    subtract(group, offsets);
}

/* ---- A set ----------------------------------------------------------------------------------- */

static enum treatment treatment_of(const struct sweep *sweep, double lambda, double sigma)
{
    if (symfft_sweep_is_indefinite(sweep, lambda, sigma))
        return INDEFINITE;
    return sweep->matrix.floating && sigma == 0 ? SINGULAR : DOMINANT;
}

void symfft_delicate_solve(const struct sweep *sweep, double lambda, const struct delicate_set *set,
                           double means[], void *work)
{
    for (size_t first = 0; first < set->count;) {
        struct group group = {sweep, set->lines + first, 1, set->pitch, set->values + first, work};
        const enum treatment treatment = treatment_of(sweep, lambda, group.lines->sigma);
        const size_t most =
            treatment == INDEFINITE ? 1 : lesser(sweep->exact->strip_lines, set->count - first);
        while (group.width < most &&
               treatment_of(sweep, lambda, group.lines[group.width].sigma) == treatment)
            group.width++;
        if (treatment == INDEFINITE)
            solve_indefinite(&group);
        else if (treatment == DOMINANT)
            solve_dominant(&group, &sweep->matrix);
        else if (is_open(sweep->axis))
            solve_open(&group);
        else
            solve_closed(&group, means);
        first += group.width;
    }
}
