/* One distributed solve. The ranks agree on all that can fail before the first write to u. */
#include <stdlib.h>
#include <string.h>

#include "bridge/bridge.h"
#include "mpi/solver.h"

struct solve {
    symfft_precision precision;
    double lambda;
    const symfft_face *faces;
    const void *f;
    void *u;
};

static symfft_status check_solve(const symfft_mpi_poisson *solver, const struct solve *solve,
                                 const struct mpi_run *run)
{
    if (box_points(&solver->domain.own) != 0 && !(solve->f && solve->u))
        return null_argument(solve->f ? "u" : "f");
    symfft_status status = CORE.grid_check_lambda(&solver->grid, solve->lambda);
    if (status == SYMFFT_OK)
        status = CORE.faces_check(&solver->grid, solve->faces);
    if (status != SYMFFT_OK)
        return status;
    if (is_partitioned(solver, solve->lambda))
        return symfft_partition_check(solver->partition, solve->lambda, run);
    return symfft_run_check_lines(run, solver->lines, solve->lambda);
}

/* The right-hand side with its boundary data: f, or else u. */
static const void *right_side(const symfft_mpi_poisson *solver, const struct solve *solve,
                              int threads)
{
    const struct box *own = &solver->domain.own;
    if (box_points(own) == 0 || !CORE.faces_touch(&solver->grid, solve->faces, own))
        return solve->f;
    symfft_box_copy_common(&solver->domain.format, own, solve->f, own, solve->u, threads);
    CORE.faces_add(&solver->grid, solve->faces, own->start, own, callers_units(&solver->grid),
                   solve->u);
    return solve->u;
}

/* Each singular line lies on one rank. The means of many slices travel only if some rank wants them. */
static symfft_status share_means(const symfft_mpi_poisson *solver, bool wanted)
{
    MPI_Comm comm = solver->domain.team.comm;
    int any = wanted || solver->grid.slices == 1, code = MPI_SUCCESS;
    if (solver->grid.slices > 1)
        code = MPI_Allreduce(MPI_IN_PLACE, &any, 1, MPI_INT, MPI_MAX, comm);
    if (code == MPI_SUCCESS && any)
        code = MPI_Allreduce(MPI_IN_PLACE, solver->means, (int)solver->grid.slices, MPI_DOUBLE,
                             MPI_SUM, comm);
    return symfft_mpi_result(code, "MPI_Allreduce");
}

static symfft_status solve_lines(const symfft_mpi_poisson *solver, double lambda,
                                 const struct mpi_run *run, bool wants_means)
{
    memset(solver->means, 0, solver->grid.slices * sizeof *solver->means);
    if (is_partitioned(solver, lambda))
        return symfft_partition_solve(solver->partition, &solver->domain.team, lambda, run,
                                      solver->means);
    void *data = run->store[solver->pipeline.stage[last_stage(solver, lambda)].after.store];
    if (solver->lines)
        CORE.lines_solve(solver->lines, (struct line_data){lambda, data, solver->means},
                         run->threads, run->scratch);
    return lambda == 0 ? share_means(solver, wants_means) : SYMFFT_OK;
}

static symfft_status run_solve(const symfft_mpi_poisson *solver, const struct solve *solve,
                               struct mpi_run *run, double *removed_mean)
{
    const int last = last_stage(solver, solve->lambda);
    run->store[STORE_SAMPLES] = (void *)right_side(solver, solve, run->threads);
    run->store[STORE_RESULT] = solve->u;
    symfft_status status = symfft_pipeline_forward(&solver->pipeline, last, run);
    if (status == SYMFFT_OK)
        status = solve_lines(solver, solve->lambda, run, removed_mean != NULL);
    run->store[STORE_SAMPLES] = solve->u;
    if (status == SYMFFT_OK)
        status = symfft_pipeline_backward(&solver->pipeline, last, run);
    if (status == SYMFFT_OK && removed_mean)
        memcpy(removed_mean, solver->means, solver->grid.slices * sizeof *removed_mean);
    return status;
}

/* ---- Keeping in range (poisson/grid/units.h) ------------------------------------------------------ */

/* Solve in `work`, which has the layout and the precision of `solver`. */
static symfft_status solve_in_units(const symfft_mpi_poisson *solver, const struct solve *solve,
                                    const struct right_side *side, struct units units, void *work,
                                    struct mpi_run *run, double *mean)
{
    const struct solve scaled = {units.precision, solve->lambda, NULL, work, work};
    CORE.units_enter(side, units, &solver->domain.own, work, run->threads);
    const symfft_status status = run_solve(solver, &scaled, run, mean);
    CORE.units_leave(side, units, &solver->domain.own, work, solve->u, run->threads);
    if (status == SYMFFT_OK)
        restore_means(side->grid, units, mean);
    return status;
}

static symfft_status solve_in_double(const symfft_mpi_poisson *solver, const struct solve *solve,
                                     const struct right_side *side, struct units units,
                                     double *mean)
{
    symfft_mpi_poisson twin;
    struct mpi_run run = {0};
    size_t bytes = 0;
    symfft_status status = symfft_mpi_solver_init_twin(&twin, solver, &bytes);
    void *work = malloc(greater(bytes, 1));
    if (status == SYMFFT_OK)
        status = team_agree(&twin.domain.team,
                            work ? symfft_run_begin(&run, &twin.pipeline, SYMFFT_F64)
                                 : out_of_memory("a copy of the block in double"),
                            NULL);
    if (status == SYMFFT_OK)
        status = solve_in_units(&twin, solve, side, units, work, &run, mean);
    symfft_run_end(&run);
    free(work);
    symfft_mpi_solver_release(&twin);
    return status;
}

static symfft_status share_peak(const struct team *team, int own, int *peak)
{
    return symfft_mpi_result(MPI_Allreduce(&own, peak, 1, MPI_INT, MPI_MAX, team->comm),
                             "MPI_Allreduce");
}

static symfft_status solve_in_range(const symfft_mpi_poisson *solver, const struct solve *solve,
                                    struct mpi_run *run, double *mean)
{
    const struct team *team = &solver->domain.team;
    const struct grid *grid = &solver->grid;
    const struct right_side side = {grid, &solver->domain.own, solve->faces, solve->f};
    struct units units = callers_units(grid);
    int peak = NO_EXPONENT;
    symfft_status status = share_peak(team, CORE.peak_sample(&side), &peak);
    if (status == SYMFFT_OK && !CORE.units_suffice(grid, solve->lambda, peak)) {
        status = share_peak(team, CORE.peak_find(&side, run->threads), &peak);
        units = CORE.units_choose(grid, solve->lambda, peak);
    }
    if (status != SYMFFT_OK)
        return status;
    if (units.precision != grid->precision)
        return solve_in_double(solver, solve, &side, units, mean);
    return units.exponent == 0 ? run_solve(solver, solve, run, mean)
                               : solve_in_units(solver, solve, &side, units, solve->u, run, mean);
}

/* ---- The calls ------------------------------------------------------------------------------- */

static symfft_status solve_alone(const symfft_poisson *serial, const struct solve *solve,
                                 double *removed_mean)
{
    if (solve->precision == SYMFFT_F32)
        return symfft_poisson_solve_faces_f32(serial, solve->lambda, solve->faces, solve->f,
                                              solve->u, removed_mean);
    return symfft_poisson_solve_faces_f64(serial, solve->lambda, solve->faces, solve->f, solve->u,
                                          removed_mean);
}

static symfft_status agree_and_solve(symfft_mpi_poisson *solver, const struct solve *solve,
                                     double *removed_mean)
{
    if (!solver)
        return null_argument("solver");
    symfft_status status = symfft_team_check(solver->domain.team.comm);
    if (status != SYMFFT_OK)
        return status;
    if (solver->serial)
        return team_agree(&solver->domain.team, solve_alone(solver->serial, solve, removed_mean),
                          NULL);
    struct mpi_run run;
    status = symfft_run_begin(&run, &solver->pipeline, solve->precision);
    if (status == SYMFFT_OK)
        status = check_solve(solver, solve, &run);
    struct facts facts = symfft_facts_of_call(CALL_SOLVE);
    symfft_facts_add(&facts, "lambda", NO_AXIS, symfft_fact_of_real(solve->lambda));
    status = team_agree(&solver->domain.team, status, &facts);
    if (status == SYMFFT_OK)
        status = solve_in_range(solver, solve, &run, removed_mean);
    if (status == SYMFFT_OK)
        symfft_run_charge(&run, &solver->pipeline, FORWARD, solve->f, solve->u);
    symfft_run_end(&run);
    return status;
}

symfft_status symfft_mpi_poisson_solve_f64(symfft_mpi_poisson *solver, double lambda,
                                           const symfft_face faces[], const double *f, double *u,
                                           double *removed_mean)
{
    return agree_and_solve(solver, &(struct solve){SYMFFT_F64, lambda, faces, f, u}, removed_mean);
}

symfft_status symfft_mpi_poisson_solve_f32(symfft_mpi_poisson *solver, double lambda,
                                           const symfft_face faces[], const float *f, float *u,
                                           double *removed_mean)
{
    return agree_and_solve(solver, &(struct solve){SYMFFT_F32, lambda, faces, f, u}, removed_mean);
}
