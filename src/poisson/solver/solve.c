/* One solve. All that can fail comes before the first write to u. */
#include <string.h>

#include "common/error.h"
#include "common/threads.h"
#include "poisson/grid/check.h"
#include "poisson/grid/range.h"
#include "poisson/solver/solver.h"

/* The buffers that a solve has borrowed. */
struct loan {
    const symfft_poisson *solver;
    int threads;
    int across; /* those that take blocks of their own: each of the threads, or one for all */
    void *scratch[SYMFFT_MAX_THREADS], *work[SYMFFT_MAX_THREADS];
    const struct solve_call *call; /* that is under way */
};

static struct nest blocks_of(const symfft_poisson *solver)
{
    return (struct nest){&solver->slices, .rank = 1};
}

static symfft_status borrow(struct loan *loan, const symfft_poisson *solver, int threads)
{
    loan->solver = solver;
    loan->threads = threads;
    loan->across = threads_across(count_blocks(blocks_of(solver)), threads);
    if (!symfft_pool_take(solver->scratch, threads, loan->scratch))
        return symfft_fail(SYMFFT_ERROR_MEMORY, "no memory for the scratch of %d threads", threads);
    if (!solver->work || symfft_pool_take(solver->work, loan->across, loan->work))
        return SYMFFT_OK;
    symfft_pool_return(threads, loan->scratch);
    return symfft_fail(SYMFFT_ERROR_MEMORY, "no memory for the arrays of a convolution");
}

static void give_back(const struct loan *loan)
{
    symfft_pool_return(loan->solver->work ? loan->across : 0, loan->work);
    symfft_pool_return(loan->threads, loan->scratch);
}

static void solve_block(void *context, int thread, const struct block *block)
{
    const struct loan *loan = context;
    const symfft_poisson *solver = loan->solver;
    const symfft_precision precision = solver->grid.precision;
    const struct method *method = &solver->methods[block->count < solver->slices.depth];
    const ptrdiff_t first = block->start[0];
    struct solve_call call = *loan->call;
    symfft_face faces[2 * GRID_AXES];
    for (int i = 0; call.faces && i < 2 * solver->grid.rank; i++) {
        faces[i] = call.faces[i];
        if (faces[i].values)
            faces[i].values = const_element_at(precision, faces[i].values,
                                               first * faces[i].strides[solver->slice_axis]);
    }
    call.faces = call.faces ? faces : NULL;
    call.f = const_element_at(precision, call.f, block->offset[SIDE_IN]);
    call.u = element_at(precision, call.u, block->offset[SIDE_OUT]);
    call.means = call.means
                     ? call.means + (size_t)first * solver->grid.axes[solver->slice_axis].slice_step
                     : NULL;
    call.scratch = loan->scratch + thread;
    if (block->count < solver->slices.n)
        call.threads = symfft_thread_count(call.threads / loan->across, box_points(&method->box));
    if (method->convolution)
        symfft_convolution_solve(method->convolution, &call, loan->work[thread]);
    else
        symfft_solve_in_trips(method, &call);
}

static symfft_status solve_plainly(void *context, const struct solve_call *call)
{
    struct loan *loan = context;
    if (call->means)
        memset(call->means, 0, loan->solver->grid.slices * sizeof(double));
    loan->call = call;
    run_nest(blocks_of(loan->solver), loan->across, solve_block, loan);
    return SYMFFT_OK;
}

static symfft_status solve_in_double(void *context, const struct box *box,
                                     const struct solve_call *call)
{
    const symfft_poisson *given = ((const struct loan *)context)->solver;
    symfft_poisson solver = {.grid = given->grid};
    struct loan loan;
    solver.grid.precision = SYMFFT_F64;
    symfft_status status = symfft_solver_prepare(&solver, *box, &given->options);
    if (status == SYMFFT_OK && (status = borrow(&loan, &solver, call->threads)) == SYMFFT_OK) {
        status = solve_plainly(&loan, call);
        give_back(&loan);
    }
    symfft_solver_release(&solver);
    return status;
}

/* ---- The calls ------------------------------------------------------------------------------- */

static symfft_status solve(const symfft_poisson *solver, symfft_precision precision, double lambda,
                           const symfft_face faces[], const void *f, void *u, double *removed_mean)
{
    if (!solver)
        return symfft_fail(SYMFFT_ERROR_NULL, "solver is null");
    if (!f || !u)
        return symfft_fail(SYMFFT_ERROR_NULL, "%s is null", f ? "u" : "f");
    if (precision != solver->grid.precision)
        return symfft_fail(SYMFFT_ERROR_PRECISION, "the solver was created for %s data",
                           precision == SYMFFT_F32 ? "double (F64)" : "float (F32)");
    symfft_status status = symfft_check_solve(&solver->grid, lambda, faces);
    if (status != SYMFFT_OK)
        return status;

    const int threads = symfft_thread_count(solver->options.threads, box_points(&solver->box));
    struct solve_call call = {lambda, faces, f, u, .threads = threads};
    call.means = removed_mean;
    struct loan loan;
    status = borrow(&loan, solver, threads);
    if (status != SYMFFT_OK)
        return status;
    const int64_t began = ledger_begin(solver->account);
    if (solver->methods->lines) /* every block has the same sigmas */
        status = symfft_lines_check(solver->methods->lines, lambda, threads, loan.scratch);
    if (status == SYMFFT_OK)
        status = symfft_solve_in_range(&(struct plain_solver){&loan, &solver->grid, &solver->box,
                                                              solve_plainly, solve_in_double, NULL,
                                                              NULL},
                                       &call);
    if (status == SYMFFT_OK && solver->account)
        symfft_ledger_charge(solver->account, (struct use){FORWARD, f, u, threads}, began);
    give_back(&loan);
    return status;
}

symfft_status symfft_poisson_solve_f64(const symfft_poisson *solver, double lambda, const double *f,
                                       double *u, double *removed_mean)
{
    return solve(solver, SYMFFT_F64, lambda, NULL, f, u, removed_mean);
}

symfft_status symfft_poisson_solve_f32(const symfft_poisson *solver, double lambda, const float *f,
                                       float *u, double *removed_mean)
{
    return solve(solver, SYMFFT_F32, lambda, NULL, f, u, removed_mean);
}

symfft_status symfft_poisson_solve_faces_f64(const symfft_poisson *solver, double lambda,
                                             const symfft_face faces[], const double *f, double *u,
                                             double *removed_mean)
{
    return solve(solver, SYMFFT_F64, lambda, faces, f, u, removed_mean);
}

symfft_status symfft_poisson_solve_faces_f32(const symfft_poisson *solver, double lambda,
                                             const symfft_face faces[], const float *f, float *u,
                                             double *removed_mean)
{
    return solve(solver, SYMFFT_F32, lambda, faces, f, u, removed_mean);
}
