#include "poisson/lines/delicate.h"

#include "dispatch/isa.h"
#include "kernels/sweep.h"
#include "poisson/grid/box.h"
#include "poisson/lines/pivoting.h"

size_t symfft_delicate_work_bytes(const struct tridiagonal_matrix *matrix)
{
    /* The scalar kernels' factors, and their settled row. */
    const size_t factors = (strip_rows(matrix, matrix->n - 1) + 1) * STRIP_VECTORS;
    return greater(factors, PIVOTING_WORK * matrix->n) * sizeof(double);
}

static void solve_dominant(const struct tridiagonal_matrix *matrix, double sigma, void *line,
                           double work[])
{
    const struct tridiagonal_kernels *kernels =
        symfft_tridiagonal_kernels(SYMFFT_ISA_SCALAR, SYMFFT_F64);
    struct strip strip = {.width = 1, .head = matrix->n - 1};
    struct panel panel = {
        .matrix = matrix, .data = line, .stride = 1, .count = 1, .strips = &strip};
    panel.settled = work;
    strip.factors = work + STRIP_VECTORS;
    double sigmas[STRIP_VECTORS];
    for (int i = 0; i < STRIP_VECTORS; i++)
        sigmas[i] = sigma;
    kernels->factor(&panel, 0, sigmas);
    kernels->eliminate(&panel, 0, matrix->n);
    kernels->substitute(&panel, 0, matrix->n);
}

static double remove_mean(const struct tridiagonal_matrix *matrix, double line[])
{
    double sum = 0, volume = 0;
    for (size_t k = 0; k < matrix->n; k++) {
        sum += matrix->rows[k].volume * line[k];
        volume += matrix->rows[k].volume;
    }
    const double mean = sum / volume;
    for (size_t k = 0; k < matrix->n; k++)
        line[k] -= mean;
    return mean;
}

/* Once f has zero mean, the solutions differ by constants. Adding u[n-1] to the last equation picks
 * the one with u[n-1] = 0, exactly, since the weighted sum of the equations is then that term. */
static double solve_singular(const struct tridiagonal_matrix *matrix, double line[], double work[])
{
    struct tridiagonal_matrix grounded = *matrix;
    grounded.grounding = 1;
    const double mean = remove_mean(matrix, line);
    solve_dominant(&grounded, 0, line, work);
    (void)remove_mean(matrix, line);
    return mean;
}

double symfft_delicate_solve(const struct tridiagonal_matrix *matrix, double sigma, bool indefinite,
                             double line[], void *work)
{
    if (indefinite)
        (void)symfft_pivoting_solve(matrix, sigma, line, work); /* lambda has been checked */
    else if (matrix->floating && sigma == 0)
        return solve_singular(matrix, line, work);
    else
        solve_dominant(matrix, sigma, line, work);
    return 0;
}
