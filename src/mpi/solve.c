/* One distributed solve. The ranks agree on all that can fail before the first write to u. */
#include <string.h>

#include "bridge/mpi.h"
#include "mpi/solver.h"

static symfft_status check_solve(const symfft_mpi_poisson *solver, const struct solve_call *call,
                                 const struct mpi_run *run)
{
    if (box_points(&solver->domain.own) != 0 && !(call->f && call->u))
        return null_argument(call->f ? "u" : "f");
    const symfft_status status = LENT.check_solve(&solver->grid, call->lambda, call->faces);
    if (status != SYMFFT_OK)
        return status;
    if (is_partitioned(solver, call->lambda))
        return symfft_partition_check(solver->partition, call->lambda, run);
    return symfft_run_check_lines(run, solver->lines, call->lambda);
}

/* The right-hand side with its boundary data: f, or else u. */
static const void *right_side(const symfft_mpi_poisson *solver, const struct solve_call *call,
                              int threads)
{
    const struct box *own = &solver->domain.own;
    if (box_points(own) == 0 || !LENT.faces_touch(&solver->grid, call->faces, own))
        return call->f;
    symfft_box_copy_common(&solver->domain.format, own, call->f, own, call->u, threads);
    LENT.faces_add(&solver->grid, call->faces, own->start, own, callers_units(&solver->grid),
                   call->u);
    return call->u;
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
        LENT.lines_solve(solver->lines, (struct line_data){lambda, data, solver->means},
                         run->threads, run->scratch);
    return lambda == 0 ? share_means(solver, wants_means) : SYMFFT_OK;
}

/* ---- For poisson/grid/range.h ------------------------------------------------------------------ */

struct running {
    const symfft_mpi_poisson *solver;
    struct mpi_run run;
};

static symfft_status solve_plainly(void *context, const struct solve_call *call)
{
    const symfft_mpi_poisson *solver = ((struct running *)context)->solver;
    struct mpi_run *run = &((struct running *)context)->run;
    const int last = last_stage(solver, call->lambda);
    run->store[STORE_SAMPLES] = (void *)right_side(solver, call, run->threads);
    run->store[STORE_RESULT] = call->u;
    symfft_status status = symfft_pipeline_forward(&solver->pipeline, last, run);
    if (status == SYMFFT_OK)
        status = solve_lines(solver, call->lambda, run, call->means != NULL);
    run->store[STORE_SAMPLES] = call->u;
    if (status == SYMFFT_OK)
        status = symfft_pipeline_backward(&solver->pipeline, last, run);
    if (status == SYMFFT_OK && call->means)
        memcpy(call->means, solver->means, solver->grid.slices * sizeof *call->means);
    return status;
}

static symfft_status solve_in_double(void *context, const struct box *box,
                                     const struct solve_call *call)
{
    const symfft_mpi_poisson *given = ((const struct running *)context)->solver;
    symfft_mpi_poisson solver = {
        .domain = given->domain, .grid = given->grid, .options = given->options};
    struct running running = {.solver = &solver};
    solver.grid.precision = solver.domain.format.precision = SYMFFT_F64;
    solver.domain.own = *box;
    symfft_status status = symfft_mpi_solver_build(&solver);
    if (status == SYMFFT_OK)
        status = team_agree(&solver.domain.team,
                            symfft_run_begin(&running.run, &solver.pipeline, SYMFFT_F64), NULL);
    if (status == SYMFFT_OK)
        status = solve_plainly(&running, call);
    symfft_run_end(&running.run);
    symfft_mpi_solver_release(&solver);
    return status;
}

static symfft_status agree(void *context, symfft_status status)
{
    return team_agree(&((const struct running *)context)->solver->domain.team, status, NULL);
}

static symfft_status share_largest(void *context, int *number)
{
    MPI_Comm comm = ((const struct running *)context)->solver->domain.team.comm;
    return symfft_mpi_result(MPI_Allreduce(MPI_IN_PLACE, number, 1, MPI_INT, MPI_MAX, comm),
                             "MPI_Allreduce");
}

/* ---- The calls ------------------------------------------------------------------------------- */

static symfft_status solve_alone(const symfft_poisson *serial, symfft_precision precision,
                                 struct solve_call call)
{
    return precision == SYMFFT_F32 ? symfft_poisson_solve_faces_f32(serial, call.lambda, call.faces,
                                                                    call.f, call.u, call.means)
                                   : symfft_poisson_solve_faces_f64(serial, call.lambda, call.faces,
                                                                    call.f, call.u, call.means);
}

static symfft_status agree_and_solve(symfft_mpi_poisson *solver, symfft_precision precision,
                                     struct solve_call call)
{
    if (!solver)
        return null_argument("solver");
    symfft_status status = symfft_team_check(solver->domain.team.comm);
    if (status != SYMFFT_OK)
        return status;
    if (solver->serial)
        return team_agree(&solver->domain.team, solve_alone(solver->serial, precision, call), NULL);
    struct running running = {.solver = solver};
    status = symfft_run_begin(&running.run, &solver->pipeline, precision);
    if (status == SYMFFT_OK)
        status = check_solve(solver, &call, &running.run);
    struct facts facts = symfft_facts_of_call(CALL_SOLVE);
    symfft_facts_add(&facts, "lambda", NO_AXIS, symfft_fact_of_real(call.lambda));
    status = team_agree(&solver->domain.team, status, &facts);
    call.threads = running.run.threads;
    if (status == SYMFFT_OK)
        status = LENT.solve_in_range(&(struct plain_solver){&running, &solver->grid,
                                                            &solver->domain.own, solve_plainly,
                                                            solve_in_double, agree, share_largest},
                                     &call);
    if (status == SYMFFT_OK)
        symfft_run_charge(&running.run, &solver->pipeline, FORWARD, call.f, call.u);
    symfft_run_end(&running.run);
    return status;
}

symfft_status symfft_mpi_poisson_solve_f64(symfft_mpi_poisson *solver, double lambda,
                                           const symfft_face faces[], const double *f, double *u,
                                           double *removed_mean)
{
    return agree_and_solve(solver, SYMFFT_F64,
                           (struct solve_call){lambda, faces, f, u, .means = removed_mean});
}

symfft_status symfft_mpi_poisson_solve_f32(symfft_mpi_poisson *solver, double lambda,
                                           const symfft_face faces[], const float *f, float *u,
                                           double *removed_mean)
{
    return agree_and_solve(solver, SYMFFT_F32,
                           (struct solve_call){lambda, faces, f, u, .means = removed_mean});
}
