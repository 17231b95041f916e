#include "poisson/lines.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>

#include "common/error.h"
#include "exec/threads.h"
#include "poisson/modes.h"
#include "poisson/pass.h"
#include "poisson/pivoting.h"

/* A line solved by itself costs about as much as this many transformed ones. */
enum { HELD_LINE_COST = 32 };

/* Times any mass, this stays finite. */
#define MOST_LAMBDA 1e100

/* A whole uniform axis has modes, and has a sweep too if that is the faster for lambda <= 0. */
struct lines {
    struct bundle bundle;
    bool has_sweep, has_modes;
    struct sweep sweep;
    struct modes modes;
};

static struct bundle bundle_of(const struct grid *grid, symfft_precision precision,
                               const struct box *box, int axis, bool by_index)
{
    int order[GRID_AXES];
    symfft_box_order(box, by_index, order);
    const int inner = order[0] != axis ? order[0] : order[1];
    const int outer = order[2] != axis ? order[2] : order[1];
    return (struct bundle){.precision = precision,
                           .box = *box,
                           .along = axis,
                           .inner = inner,
                           .outer = outer,
                           .inner_eigenvalues = grid->axes[inner].eigenvalues + box->start[inner],
                           .outer_eigenvalues = grid->axes[outer].eigenvalues + box->start[outer]};
}

static symfft_status prepare(struct lines *lines, const struct grid_axis *axis,
                             const symfft_options *options)
{
    const struct bundle *bundle = &lines->bundle;
    const struct tridiagonal_kernels *kernels =
        symfft_tridiagonal_kernels(symfft_best_isa(options->isa), bundle->precision);
    const size_t count = bundle_lines(bundle);

    lines->has_modes = !axis->stretched && bundle->box.count[bundle->along] == axis->n;
    if (lines->has_modes) {
        const symfft_status status =
            symfft_modes_init(&lines->modes, bundle, axis, kernels, options);
        if (status != SYMFFT_OK || axis->spectral || count < STRIP_VECTORS)
            return status;
    }
    if (!symfft_sweep_init(&lines->sweep, bundle, axis, kernels, options->reproducible != 0))
        return symfft_fail(SYMFFT_ERROR_MEMORY, "no memory for the rows of axis %d", bundle->along);
    lines->has_sweep =
        !lines->has_modes || lines->sweep.whole.held_lines <= 1 + count / HELD_LINE_COST;
    return SYMFFT_OK;
}

symfft_status symfft_lines_create(struct lines **lines, const struct grid *grid,
                                  symfft_precision precision, const struct box *box, int axis,
                                  const symfft_options *options)
{
    const symfft_options given = options ? *options : (symfft_options){0};
    *lines = calloc(1, sizeof **lines);
    if (!*lines)
        return symfft_fail(SYMFFT_ERROR_MEMORY, "no memory for the lines of axis %d", axis);
    (*lines)->bundle = bundle_of(grid, precision, box, axis, given.reproducible != 0);
    const symfft_status status = prepare(*lines, &grid->axes[axis], &given);
    if (status != SYMFFT_OK) {
        symfft_lines_destroy(*lines);
        *lines = NULL;
    }
    return status;
}

void symfft_lines_destroy(struct lines *lines)
{
    if (!lines)
        return;
    symfft_sweep_release(&lines->sweep);
    symfft_modes_release(&lines->modes);
    free(lines);
}

size_t symfft_lines_scratch_bytes(const struct lines *lines)
{
    const struct sweep *sweep = &lines->sweep;
    return most_of(lines->has_sweep ? symfft_pass_scratch_bytes(sweep, sweep->usual) : 0,
                   lines->has_modes ? symfft_modes_scratch_bytes(&lines->modes) : 0);
}

const struct sweep *symfft_lines_sweep(const struct lines *lines, double lambda)
{
    return lines->has_sweep && (lambda <= 0 || !lines->has_modes) ? &lines->sweep : NULL;
}

/* ---- Checking lambda ------------------------------------------------------------------------- */

struct check {
    const struct lines *lines;
    double lambda;
    void *const *scratch;
    atomic_bool singular;
};

static bool is_singular(const struct lines *lines, double lambda, size_t line, void *scratch)
{
    const double shift = bundle_shift(&lines->bundle, lambda, line);
    const double tolerance = lambda_tolerance(lines->bundle.precision, lambda);
    if (lines->has_modes)
        return shift <= tolerance && symfft_modes_is_singular(&lines->modes, shift, tolerance);
    return symfft_sweep_is_indefinite(&lines->sweep, lambda, shift) &&
           symfft_pivoting_is_singular(&lines->sweep.chain, shift, tolerance, scratch);
}

static void check_range(void *context, int thread, size_t first, size_t end)
{
    struct check *check = context;
    for (size_t line = first; line < end; line++) {
        if (is_singular(check->lines, check->lambda, line, check->scratch[thread])) {
            atomic_store(&check->singular, true);
            return;
        }
    }
}

symfft_status symfft_lines_check(const struct lines *lines, double lambda, int threads,
                                 void *const scratch[])
{
    if (!isfinite(lambda) || fabs(lambda) > MOST_LAMBDA)
        return symfft_fail(SYMFFT_ERROR_LAMBDA,
                           "lambda is %g; it must be finite, and at most %g in size", lambda,
                           MOST_LAMBDA);
    if (lambda <= 0 && lines->sweep.chain.dominant_shift == 0)
        return SYMFFT_OK;

    struct check check = {lines, lambda, scratch, false};
    symfft_parallel_for(threads, bundle_lines(&lines->bundle), check_range, &check);
    if (atomic_load(&check.singular))
        return symfft_fail(SYMFFT_ERROR_LAMBDA,
                           "lambda = %.17g cancels an eigenvalue of the Laplacian, so the problem "
                           "is singular",
                           lambda);
    return SYMFFT_OK;
}

/* ---- Solving --------------------------------------------------------------------------------- */

struct job {
    const struct lines *lines;
    const struct sweep *sweep;
    double lambda;
    void *data;
    void *const *scratch;
    double removed_mean;
};

static void solve_range(void *context, int thread, size_t first, size_t end)
{
    struct job *job = context;
    void *scratch = job->scratch[thread];
    const double mean =
        job->sweep
            ? symfft_pass_solve(job->sweep, job->lambda, job->data, first, end, scratch)
            : symfft_modes_solve(&job->lines->modes, job->lambda, job->data, first, end, scratch);
    if (first == 0 && end > 0) /* only the first line can be singular */
        job->removed_mean = mean;
}

double symfft_lines_solve(const struct lines *lines, double lambda, void *data, int threads,
                          void *const scratch[])
{
    struct job job = {lines, symfft_lines_sweep(lines, lambda), lambda, data, scratch, 0};
    symfft_parallel_for(threads, job.sweep ? job.sweep->strips : lines->modes.tiling.tiles,
                        solve_range, &job);
    return job.removed_mean;
}
