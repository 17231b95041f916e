/* One solve. All that can fail comes before the first write to u. */
#include <stdlib.h>

#include "common/error.h"
#include "common/threads.h"
#include "exec/execute.h"
#include "poisson/grid/faces.h"
#include "poisson/lines/panel.h"
#include "poisson/solver/solver.h"

struct job {
    const symfft_poisson *solver;
    double lambda;
    const symfft_face *faces;
    const void *f;
    void *u;
    int threads;
    void *const *scratch;
    const struct tiling *tiling; /* the one being run */
};

/* Bring a box of the right-hand side into u, with the boundary data. */
static void gather(const struct job *job, const struct box *box, const void *f, void *u)
{
    static const size_t origin[GRID_AXES] = {0};
    if (f != u)
        symfft_box_copy(job->solver->grid.precision, box, f, u, box->stride);
    symfft_faces_add(&job->solver->grid, job->faces, origin, box, callers_units(&job->solver->grid),
                     u);
}

static void analyse(void *context, int thread, size_t first, size_t end)
{
    const struct job *job = context;
    const struct grid *grid = &job->solver->grid;
    const bool reads_f = job->tiling == job->solver->tilings;
    for (size_t index = first; index < end; index++) {
        const struct tiling_tile tile = symfft_tiling_tile(job->tiling, index);
        void *out = element_at(grid->precision, job->u, tile.offset);
        const void *in = reads_f ? const_element_at(grid->precision, job->f, tile.offset) : out;
        if (reads_f && symfft_faces_touch(grid, job->faces, &tile.box)) {
            gather(job, &tile.box, in, out);
            in = out;
        }
        symfft_execute(tile.plan, FORWARD, in, out, job->scratch[thread]);
    }
}

static void synthesise(void *context, int thread, size_t first, size_t end)
{
    const struct job *job = context;
    for (size_t index = first; index < end; index++) {
        const struct tiling_tile tile = symfft_tiling_tile(job->tiling, index);
        void *u = element_at(job->solver->grid.precision, job->u, tile.offset);
        symfft_execute(tile.plan, BACKWARD, u, u, job->scratch[thread]);
    }
}

/* Three trips through memory, each shared among the threads. */
static double solve_in_phases(struct job *job)
{
    const symfft_poisson *solver = job->solver;
    if (solver->tiling_count == 0)
        gather(job, &solver->box, job->f, job->u);
    for (int i = 0; i < solver->tiling_count; i++) {
        job->tiling = &solver->tilings[i];
        symfft_parallel_for(job->threads, job->tiling->tiles, analyse, job);
    }
    const double mean =
        symfft_lines_solve(solver->lines, job->lambda, job->u, job->threads, job->scratch);
    for (int i = solver->tiling_count; i-- > 0;) {
        job->tiling = &solver->tilings[i];
        symfft_parallel_for(job->threads, job->tiling->tiles, synthesise, job);
    }
    return mean;
}

/* The same arithmetic in two trips: each slab is swept while it is in cache for its transforms. The
 * threads take the slabs by turns, so that one sweeps while the others transform. */
struct relay {
    struct job *job;
    struct sweep_state *state;
    atomic_size_t turn; /* the slabs that are eliminated, and then those that are substituted too */
};

static void run_relay(void *context, int member, int members)
{
    struct relay *relay = context;
    struct job *job = relay->job;
    const struct tridiagonal_matrix *matrix = &relay->state->sweep->matrix;
    const size_t slabs = job->tiling->tiles, depth = job->tiling->extent[job->solver->line_axis];
    size_t slab = (size_t)member;
    for (; slab < slabs; slab += (size_t)members) {
        analyse(job, member, slab, slab + 1);
        symfft_wait_for_turn(&relay->turn, slab);
        symfft_sweep_eliminate(relay->state, slab * depth, lesser((slab + 1) * depth, matrix->n));
        atomic_fetch_add(&relay->turn, 1);
    }
    /* Substitution reads the level above, so it stays one level ahead of the transforms. On a ring
     * it reads the last level too, so the last slab waits until the end. */
    bool holds_last = false;
    while (slab >= (size_t)members) {
        slab -= (size_t)members;
        const bool last = slab + 1 == slabs;
        symfft_wait_for_turn(&relay->turn, 2 * slabs - 1 - slab);
        symfft_sweep_substitute(relay->state, slab > 0 ? slab * depth - 1 : 0,
                                last ? matrix->n : (slab + 1) * depth - 1);
        atomic_fetch_add(&relay->turn, 1);
        if (last && matrix->cyclic)
            holds_last = true;
        else
            synthesise(job, member, slab, slab + 1);
    }
    if (holds_last) {
        symfft_wait_for_turn(&relay->turn, 2 * slabs);
        synthesise(job, member, slabs - 1, slabs);
    }
}

static double solve_fused(struct job *job, struct sweep_state *state)
{
    struct relay relay = {job, state, 0};
    job->tiling = &job->solver->tilings[0];
    symfft_parallel_team(job->threads, run_relay, &relay);
    return state->removed_mean;
}

/* Fusing needs lines that are swept for this lambda, and a solver with room for the factors of all
 * its lines at once, which fused_bytes() in solver.c decides.
 *
 * The sweeps are about a quarter of the work, so only a few threads can take turns at them. Each
 * turn hands a level to another core, so slabs must be deep; and a ring has too many factors for one
 * thread to prepare. */
static bool can_fuse(const struct job *job)
{
    enum { MOST_THREADS = 4, LEAST_DEPTH = 16 };
    const symfft_poisson *solver = job->solver;
    const struct sweep *sweep = symfft_lines_sweep(solver->lines, job->lambda);
    if (!solver->panel || !sweep)
        return false;
    return job->threads == 1 || (job->threads <= MOST_THREADS && !sweep->matrix.cyclic &&
                                 solver->tilings->extent[solver->line_axis] >= LEAST_DEPTH);
}

/* It also goes in phases if memory is short, or this lambda needs more factors than 0 does. */
static double solve_checked(struct job *job)
{
    const symfft_poisson *solver = job->solver;
    void *panel = NULL;
    if (!can_fuse(job) || !symfft_pool_take(solver->panel, 1, &panel))
        return solve_in_phases(job);

    const struct sweep *sweep = symfft_lines_sweep(solver->lines, job->lambda);
    struct sweep_state state;
    const size_t fitted = symfft_sweep_begin(&state, sweep, job->lambda, job->u, 0, sweep->strips,
                                             sweep->whole, panel);
    const double mean = fitted == sweep->strips ? solve_fused(job, &state) : solve_in_phases(job);
    symfft_pool_return(1, &panel);
    return mean;
}

/* Solve in `work`, which has the layout and the precision of the job's solver. */
static double solve_in_units(struct job job, const struct right_side *side, struct units units,
                             void *work)
{
    void *u = job.u;
    job.faces = NULL;
    job.f = job.u = work;
    symfft_units_enter(side, units, &job.solver->box, work, job.threads);
    const double mean = solve_checked(&job);
    symfft_units_leave(side, units, &job.solver->box, work, u, job.threads);
    return ldexp(mean, -units.exponent);
}

static symfft_status solve_in_double(struct job job, const struct right_side *side,
                                     struct units units, double *mean)
{
    symfft_poisson twin;
    symfft_status status = symfft_solver_init_twin(&twin, job.solver);
    void *scratch[SYMFFT_MAX_THREADS];
    double *work = calloc(box_points(side->box), sizeof *work);
    if (status == SYMFFT_OK && work && symfft_pool_take(twin.scratch, job.threads, scratch)) {
        job.solver = &twin;
        job.scratch = scratch;
        *mean = solve_in_units(job, side, units, work);
        symfft_pool_return(job.threads, scratch);
    } else if (status == SYMFFT_OK) {
        status = symfft_fail(SYMFFT_ERROR_MEMORY, "the problem spans more than float's range, and "
                                                  "there is no memory to solve it in double");
    }
    free(work);
    symfft_solver_release(&twin);
    return status;
}

static symfft_status solve_in_range(struct job *job, double *mean)
{
    const struct grid *grid = &job->solver->grid;
    const struct right_side side = {grid, &job->solver->box, job->faces, job->f};
    struct units units = callers_units(grid);
    if (!symfft_units_suffice(grid, job->lambda, symfft_peak_sample(&side)))
        units = symfft_units_choose(grid, job->lambda, symfft_peak_find(&side, job->threads));
    if (units.precision != grid->precision)
        return solve_in_double(*job, &side, units, mean);
    *mean = units.exponent == 0 ? solve_checked(job) : solve_in_units(*job, &side, units, job->u);
    return SYMFFT_OK;
}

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
    if (status != SYMFFT_OK)
        return status;

    void *scratch[SYMFFT_MAX_THREADS];
    const int threads = symfft_thread_count(solver->options.threads, box_points(&solver->box));
    if (!symfft_pool_take(solver->scratch, threads, scratch))
        return symfft_fail(SYMFFT_ERROR_MEMORY, "no memory for the scratch of %d threads", threads);
    struct job job = {solver, lambda, faces, f, u, threads, scratch, NULL};
    double mean = 0;
    const int64_t began = ledger_begin(solver->account);
    status = symfft_lines_check(solver->lines, lambda, threads, scratch);
    if (status == SYMFFT_OK)
        status = solve_in_range(&job, &mean);
    if (status == SYMFFT_OK && removed_mean)
        *removed_mean = mean;
    if (status == SYMFFT_OK && solver->account)
        symfft_ledger_charge(solver->account, (struct use){FORWARD, f, u, threads}, began);
    symfft_pool_return(threads, scratch);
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
