/* One solve. All that can fail comes before the first write to u. */
#include <stdlib.h>
#include <string.h>

#include "common/error.h"
#include "common/threads.h"
#include "poisson/grid/check.h"
#include "poisson/solver/solver.h"

/* A call, and the buffers that it has borrowed. */
struct job {
    const symfft_poisson *solver;
    struct solve_call call;
    int teams; /* that work on portions of their own: one of all the threads, or one of each */
    void *scratch[SYMFFT_MAX_THREADS], *work[SYMFFT_MAX_THREADS];
};

static symfft_status begin(struct job *job, const symfft_poisson *solver, struct solve_call call)
{
    const size_t threads = (size_t)call.threads, portions = solver->portions;
    job->solver = solver;
    job->call = call;
    job->call.scratch = job->scratch;
    job->teams = portions % threads == 0 || portions >= 4 * threads ? call.threads : 1;
    if (!symfft_pool_take(solver->scratch, call.threads, job->scratch))
        return symfft_fail(SYMFFT_ERROR_MEMORY, "no memory for the scratch of %d threads",
                           call.threads);
    if (!solver->work || symfft_pool_take(solver->work, job->teams, job->work))
        return SYMFFT_OK;
    symfft_pool_return(call.threads, job->scratch);
    return symfft_fail(SYMFFT_ERROR_MEMORY, "no memory for the arrays of a convolution");
}

static void end(const struct job *job)
{
    symfft_pool_return(job->solver->work ? job->teams : 0, job->work);
    symfft_pool_return(job->call.threads, job->scratch);
}

/* ---- Portions -------------------------------------------------------------------------------- */

/* Move a call to the portion that begins at index `first`. It then uses `faces`. */
static void advance(const symfft_poisson *solver, size_t first, struct solve_call *call,
                    symfft_face faces[])
{
    const symfft_precision precision = solver->grid.precision;
    const int axis = solver->portion_axis;
    const ptrdiff_t offset = (ptrdiff_t)first * solver->box.stride[axis];
    call->f = const_element_at(precision, call->f, offset);
    call->u = element_at(precision, call->u, offset);
    call->means = call->means ? call->means + first * solver->grid.axes[axis].slice_step : NULL;
    for (int i = 0; call->faces && i < 2 * solver->grid.rank; i++) {
        faces[i] = call->faces[i];
        if (faces[i].values)
            faces[i].values = const_element_at(precision, faces[i].values,
                                               (ptrdiff_t)first * faces[i].strides[axis]);
    }
    call->faces = call->faces ? faces : NULL;
}

static void solve_portions(void *context, int team, size_t first, size_t end)
{
    const struct job *job = context;
    const symfft_poisson *solver = job->solver;
    for (size_t portion = first; portion < end; portion++) {
        const size_t start = portion * solver->portion_depth;
        const bool full = start + solver->portion_depth <= solver->box.count[solver->portion_axis];
        const struct method *method = &solver->methods[full ? FULL_PORTION : LAST_PORTION];
        struct solve_call call = job->call;
        symfft_face faces[2 * GRID_AXES];
        advance(solver, start, &call, faces);
        call.scratch += team;
        if (solver->portions > 1)
            call.threads = symfft_thread_count(call.threads / job->teams, box_points(&method->box));
        if (method->convolution)
            symfft_convolution_solve(method->convolution, &call, job->work[team]);
        else
            symfft_solve_in_trips(method, &call);
    }
}

static void solve_checked(struct job *job)
{
    if (job->call.means)
        memset(job->call.means, 0, job->solver->grid.slices * sizeof(double));
    symfft_parallel_for(job->teams, job->solver->portions, solve_portions, job);
}

/* ---- Keeping in range (poisson/grid/units.h) ------------------------------------------------- */

/* Solve in `work`, which has the layout and the precision of the job's solver. */
static void solve_in_units(struct job *job, const struct right_side *side, struct units units,
                           void *work)
{
    struct solve_call *call = &job->call;
    void *u = call->u;
    call->faces = NULL;
    call->f = call->u = work;
    symfft_units_enter(side, units, &job->solver->box, work, call->threads);
    solve_checked(job);
    symfft_units_leave(side, units, &job->solver->box, work, u, call->threads);
    restore_means(side->grid, units, call->means);
}

static symfft_status solve_in_double(const struct job *job, const struct right_side *side,
                                     struct units units)
{
    symfft_poisson twin;
    struct job twin_job;
    symfft_status status = symfft_solver_init_twin(&twin, job->solver);
    double *work = calloc(box_points(side->box), sizeof *work);
    if (status == SYMFFT_OK && work && begin(&twin_job, &twin, job->call) == SYMFFT_OK) {
        solve_in_units(&twin_job, side, units, work);
        end(&twin_job);
    } else if (status == SYMFFT_OK) {
        status = symfft_fail(SYMFFT_ERROR_MEMORY, "the problem spans more than float's range, and "
                                                  "there is no memory to solve it in double");
    }
    free(work);
    symfft_solver_release(&twin);
    return status;
}

static symfft_status solve_in_range(struct job *job)
{
    const struct grid *grid = &job->solver->grid;
    const struct solve_call *call = &job->call;
    const struct right_side side = {grid, &job->solver->box, call->faces, call->f};
    struct units units = callers_units(grid);
    if (!symfft_units_suffice(grid, call->lambda, symfft_peak_sample(&side)))
        units = symfft_units_choose(grid, call->lambda, symfft_peak_find(&side, call->threads));
    if (units.precision != grid->precision)
        return solve_in_double(job, &side, units);
    if (units.exponent == 0)
        solve_checked(job);
    else
        solve_in_units(job, &side, units, call->u);
    return SYMFFT_OK;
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
    symfft_status status = symfft_faces_check(&solver->grid, faces);
    if (status == SYMFFT_OK)
        status = symfft_grid_check_lambda(&solver->grid, lambda);
    if (status != SYMFFT_OK)
        return status;

    const int threads = symfft_thread_count(solver->options.threads, box_points(&solver->box));
    struct solve_call call = {lambda, faces, f, u, .threads = threads};
    call.means = removed_mean;
    struct job job;
    status = begin(&job, solver, call);
    if (status != SYMFFT_OK)
        return status;
    const int64_t began = ledger_begin(solver->account);
    if (solver->methods->lines) /* every portion has the same sigmas */
        status = symfft_lines_check(solver->methods->lines, lambda, threads, job.scratch);
    if (status == SYMFFT_OK)
        status = solve_in_range(&job);
    if (status == SYMFFT_OK && solver->account)
        symfft_ledger_charge(solver->account, (struct use){FORWARD, f, u, threads}, began);
    end(&job);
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
