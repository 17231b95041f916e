#include "poisson/line.h"

#include "poisson/box.h"
#include "poisson/kernels.h"
#include "poisson/pivoting.h"

size_t symfft_line_work_bytes(const struct chain *chain)
{
    /* The scalar kernels' factors, and their settled row. */
    const size_t factors = (strip_rows(chain, chain->n - 1) + 1) * STRIP_VECTORS;
    return most_of(factors, PIVOTING_WORK * chain->n) * sizeof(double);
}

static void solve_dominant(const struct chain *chain, double shift, void *line, double work[])
{
    const struct tridiagonal_kernels *kernels = &symfft_tridiagonal_scalar_f64;
    struct strip strip = {.width = 1, .head = chain->n - 1};
    struct panel panel = {.chain = chain, .data = line, .stride = 1, .count = 1, .strips = &strip};
    panel.settled = work;
    strip.factors = work + STRIP_VECTORS;
    double shifts[STRIP_VECTORS];
    for (int i = 0; i < STRIP_VECTORS; i++)
        shifts[i] = shift;
    kernels->factor(&panel, 0, shifts);
    kernels->eliminate(&panel, 0, chain->n);
    kernels->substitute(&panel, 0, chain->n);
}

static double remove_mean(const struct chain *chain, double line[])
{
    double sum = 0, volume = 0;
    for (size_t k = 0; k < chain->n; k++) {
        sum += chain->rows[k].volume * line[k];
        volume += chain->rows[k].volume;
    }
    const double mean = sum / volume;
    for (size_t k = 0; k < chain->n; k++)
        line[k] -= mean;
    return mean;
}

/* Once f has zero mean, the solutions differ by constants. Adding u[n-1] to the last equation picks
 * the one with u[n-1] = 0, exactly, since the weighted sum of the equations is then that term. */
static double solve_singular(const struct chain *chain, double line[], double work[])
{
    struct chain grounded = *chain;
    grounded.grounding = 1;
    const double mean = remove_mean(chain, line);
    solve_dominant(&grounded, 0, line, work);
    (void)remove_mean(chain, line);
    return mean;
}

double symfft_line_solve(const struct chain *chain, double shift, bool indefinite, double line[],
                         void *work)
{
    if (indefinite)
        (void)symfft_pivoting_solve(chain, shift, line, work); /* lambda has been checked */
    else if (chain->floating && shift == 0)
        return solve_singular(chain, line, work);
    else
        solve_dominant(chain, shift, line, work);
    return 0;
}
