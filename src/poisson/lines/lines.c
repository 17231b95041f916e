#include "poisson/lines/lines.h"

#include <stdatomic.h>
#include <stdlib.h>

#include "common/error.h"
#include "common/threads.h"
#include "dispatch/isa.h"
#include "poisson/lines/modes.h"
#include "poisson/lines/panel.h"
#include "poisson/lines/pivoting.h"

/* A line solved by itself costs about as much as this many transformed ones. */
enum { DELICATE_LINE_COST = 32 };

/* A whole, closed, uniform axis has modes, and has a sweep too if that is the faster for lambda <= 0. */
struct lines {
    struct line_set set;
    bool has_sweep, has_modes;
    struct sweep sweep;
    struct modes modes;
};

static struct line_set line_set_of(const struct grid *grid, symfft_precision precision,
                                   const struct box *box, int axis, bool by_index)
{
    int order[GRID_AXES];
    symfft_box_order(box, by_index, order);
    const int inner = order[0] != axis ? order[0] : order[1];
    const int outer = order[2] != axis ? order[2] : order[1];
    return (struct line_set){.precision = precision,
                             .box = *box,
                             .along = axis,
                             .inner = inner,
                             .outer = outer,
                             .inner_eigenvalues = grid->axes[inner].eigenvalues + box->start[inner],
                             .outer_eigenvalues = grid->axes[outer].eigenvalues + box->start[outer],
                             .inner_slice_step = grid->axes[inner].slice_step,
                             .outer_slice_step = grid->axes[outer].slice_step};
}

static symfft_status prepare(struct lines *lines, const struct grid_axis *axis,
                             const symfft_options *options)
{
    const struct line_set *set = &lines->set;
    const symfft_isa isa = symfft_best_isa(options->isa);
    const size_t count = line_count(set);

    lines->has_modes = axis->eigenvalues && set->box.count[set->along] == axis->n;
    if (lines->has_modes) {
        const symfft_status status = symfft_modes_init(
            &lines->modes, set, axis, symfft_solver_kernels(isa, set->precision), options);
        if (status != SYMFFT_OK || axis->modal || count < STRIP_VECTORS)
            return status;
    }
    if (!symfft_sweep_init(&lines->sweep, set, axis, isa, options->reproducible != 0))
        return symfft_fail(SYMFFT_ERROR_MEMORY, "no memory for the rows of axis %d", set->along);
    lines->has_sweep =
        !lines->has_modes || lines->sweep.whole.delicate_lines <= 1 + count / DELICATE_LINE_COST;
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
    (*lines)->set = line_set_of(grid, precision, box, axis, given.reproducible != 0);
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
    return greater(lines->has_sweep ? symfft_sweep_scratch_bytes(sweep, sweep->usual) : 0,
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
    const double sigma = line_sigma(&lines->set, lambda, line);
    const double tolerance = lambda_tolerance(lines->set.precision, lambda);
    if (lines->has_modes)
        return sigma <= tolerance && symfft_modes_is_singular(&lines->modes, sigma, tolerance);
    return symfft_sweep_is_indefinite(&lines->sweep, lambda, sigma) &&
           symfft_pivoting_is_singular(&lines->sweep.matrix, sigma, tolerance, scratch);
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
    if (lambda <= 0 && lines->sweep.matrix.dominant_sigma == 0)
        return SYMFFT_OK;

    struct check check = {lines, lambda, scratch, false};
    symfft_parallel_for(threads, line_count(&lines->set), check_range, &check);
    if (atomic_load(&check.singular))
        return symfft_fail(SYMFFT_ERROR_LAMBDA,
                           "lambda = %.17g cancels an eigenvalue of the Laplacian, so the problem "
                           "is singular",
                           lambda);
    return SYMFFT_OK;
}

/* ---- Solving --------------------------------------------------------------------------------- */

struct sweep_call {
    const struct sweep *sweep;
    struct line_data data;
    void *const *scratch;
};

static void sweep_strips(void *context, int thread, size_t first, size_t end)
{
    const struct sweep_call *call = context;
    symfft_sweep_solve(call->sweep, call->data, first, end, call->scratch[thread]);
}

void symfft_lines_solve(const struct lines *lines, struct line_data data, int threads,
                        void *const scratch[])
{
    struct sweep_call call = {symfft_lines_sweep(lines, data.lambda), data, scratch};
    if (call.sweep)
        symfft_parallel_for(threads, call.sweep->strips, sweep_strips, &call);
    else
        symfft_modes_solve(&lines->modes, data, threads, scratch);
}
