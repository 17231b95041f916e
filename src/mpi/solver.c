/* Creating, describing and destroying a distributed solver. */
#include "mpi/solver.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>

#include "bridge/mpi.h"
#include "mpi/cores.h"

struct request {
    symfft_precision precision;
    const symfft_grid_axis *axes;
    const symfft_mpi_block *block;
    const symfft_stretching *stretching;
    const symfft_options *options;
};

/* FNV-1a, a word at a time, with a rotation so that high bits reach low ones. */
static uint64_t mix(uint64_t hash, double x)
{
    return ((hash << 23 | hash >> 41) ^ symfft_fact_of_real(x)) * 0x100000001b3U;
}

/* A digest of the caller's own numbers, since the operator could round differently by CPU. */
static uint64_t digest(const symfft_stretching *stretching, const symfft_grid_axis *axis)
{
    const size_t n = axis->n;
    const size_t skip_low = axis->low == SYMFFT_NEUMANN, skip_high = axis->high == SYMFFT_NEUMANN;
    const struct {
        const double *values;
        size_t first, end;
    } arrays[] = {{stretching->coordinates, skip_low, n + 2 - skip_high},
                  {stretching->edges, 0, n + 1},
                  {stretching->lower, 0, n},
                  {stretching->diagonal, 0, n},
                  {stretching->upper, 0, n},
                  {stretching->weights, 0, n}};
    uint64_t hash = mix(0, stretching->coordinates ? 0 : axis->spacing);
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++) {
        hash = mix(hash, (double)i);
        for (size_t k = arrays[i].first; arrays[i].values && k < arrays[i].end; k++)
            hash = mix(hash, arrays[i].values[k]);
    }
    return hash;
}

static void add_facts(struct facts *facts, const struct request *request, int stretched_axis)
{
    symfft_facts_add(facts, "options.eigenvalues", NO_AXIS, request->options->eigenvalues);
    symfft_facts_add(facts, "which axis is stretched", NO_AXIS, (uint64_t)stretched_axis);
    for (int a = 0; a < AXES; a++) {
        const symfft_grid_axis *axis = &request->axes[a];
        symfft_facts_add(facts, "the low boundary", a, axis->low);
        symfft_facts_add(facts, "the high boundary", a, axis->high);
        if (a == stretched_axis)
            symfft_facts_add(facts, "the stretching", a, digest(request->stretching, axis));
        else if (axis->low != SYMFFT_INDEPENDENT)
            symfft_facts_add(facts, "the spacing", a, symfft_fact_of_real(axis->spacing));
    }
}

/* A single rank refuses the same, so that a program cannot come to depend on it. */
static symfft_status check_support(const struct grid *grid)
{
    if (grid->open_axes > 1)
        return CORE.fail(
            SYMFFT_ERROR_BOUNDARY,
            "%d axes are unbounded; a distributed solver takes only one, which it sweeps",
            grid->open_axes);
    if (grid->slices > INT_MAX)
        return CORE.fail(SYMFFT_ERROR_TOO_LARGE,
                         "there are %zu independent slices; the limit is %d", grid->slices,
                         INT_MAX);
    return SYMFFT_OK;
}

static symfft_status set_problem(symfft_mpi_poisson *solver, const struct request *request,
                                 struct facts *facts)
{
    if (!request->axes || !request->block)
        return null_argument(request->axes ? "block" : "axes");
    struct box own = symfft_block_box(request->block);
    size_t n[AXES];
    for (int axis = 0; axis < AXES; axis++) {
        n[axis] = request->axes[axis].n;
        own.stride[axis] = request->axes[axis].stride;
    }
    symfft_status status = symfft_domain_set(&solver->domain, request->precision, n, &own, facts);
    if (solver->domain.overlap.found)
        status = LENT.refuse_overlap(&solver->domain.overlap);
    if (status == SYMFFT_OK)
        status = LENT.grid_init(&solver->grid, request->precision, AXES, request->axes,
                                request->stretching, request->options);
    solver->has_grid = status == SYMFFT_OK;
    if (solver->has_grid)
        add_facts(facts, request, solver->grid.stretched_axis);
    return solver->has_grid ? check_support(&solver->grid) : status;
}

/* Lines run along a stretched or unbounded axis, or else the one that needs least communication. Among equals
 * the slowest in memory wins, since its lines lie side by side. */
static symfft_status choose_route(symfft_mpi_poisson *solver, struct route *best)
{
    const struct grid *grid = &solver->grid;
    symfft_status status = SYMFFT_OK;
    axis_set coupled = 0;
    for (int axis = 0; axis < AXES; axis++)
        coupled |= is_independent(&grid->axes[axis]) ? 0 : only(axis);
    *best = (struct route){.cost = INFINITY};
    for (int i = AXES - 1; i >= 0 && status == SYMFFT_OK; i--) {
        const int axis = solver->domain.format.order[i];
        if (!(coupled & only(axis)) || (grid_line_axis(grid) >= 0 && axis != grid_line_axis(grid)))
            continue;
        const struct goal goal = {.transformed = coupled & ~only(axis),
                                  .joined = axis,
                                  .may_partition = coupled == ALL_AXES &&
                                                   symfft_partition_applies(&grid->axes[axis])};
        struct route route;
        status = symfft_route_find(&route, &solver->domain, &goal);
        if (status == SYMFFT_OK && route.cost < best->cost) {
            symfft_route_free(best);
            *best = route;
            solver->axis = axis;
        } else {
            symfft_route_free(&route);
        }
    }
    return status;
}

static symfft_status plan_route(symfft_mpi_poisson *solver, const struct route *route,
                                const symfft_options *options)
{
    const struct grid *grid = &solver->grid;
    struct pipeline *pipeline = &solver->pipeline;
    struct pipeline_job job = {.options = *options};
    job.options.scaling = SYMFFT_SCALE_FORWARD;
    for (int axis = 0; axis < AXES; axis++)
        job.kinds[axis] = grid->axes[axis].kind;
    symfft_status status = symfft_pipeline_plan(pipeline, &solver->domain, route, &job);
    if (status == SYMFFT_OK)
        status = symfft_pipeline_add_lines(pipeline, &solver->lines, grid, grid->precision,
                                           &pipeline->stage[pipeline->stages - 1].after.box,
                                           solver->axis, options);
    if (status == SYMFFT_OK && route->shortcut)
        status = symfft_partition_create(&solver->partition, &solver->domain, grid, pipeline,
                                         route->layout[route->stages - 2], solver->axis, options);
    return status;
}

/* Collective, once the blocks are shared. */
symfft_status symfft_mpi_solver_build(symfft_mpi_poisson *solver)
{
    const struct team *team = &solver->domain.team;
    struct route route;
    symfft_status status = choose_route(solver, &route);
    if (status == SYMFFT_OK)
        status = plan_route(solver, &route, &solver->options);
    symfft_route_free(&route);
    if (status == SYMFFT_OK && !(solver->means = calloc(solver->grid.slices, sizeof(double))))
        status = out_of_memory("the means of the slices");
    status = symfft_pipeline_reserve(&solver->pipeline, team, status);
    if (status == SYMFFT_OK && solver->partition)
        status = symfft_partition_connect(solver->partition, team);
    return status;
}

static void announce(symfft_mpi_poisson *solver, const symfft_grid_axis axes[])
{
    char shape[LEDGER_TEXT_SIZE], steps[LEDGER_TEXT_SIZE];
    struct text text = text_begin(shape, sizeof shape);
    LENT.spell_grid(&text, &solver->grid, axes);
    symfft_mpi_poisson_describe(solver, steps, sizeof steps);
    symfft_pipeline_announce(&solver->pipeline, SUBJECT_MPI_SOLVER, &text, steps);
    LENT.ledger_charge_planning(solver->domain.opened);
}

symfft_status symfft_mpi_poisson_create(symfft_mpi_poisson **result, MPI_Comm comm,
                                        symfft_precision precision, const symfft_grid_axis axes[3],
                                        const symfft_mpi_block *block,
                                        const symfft_stretching *stretching,
                                        const symfft_options *options)
{
    const struct request request = {precision, axes, block, stretching, or_defaults(options)};
    if (result)
        *result = NULL;
    struct domain domain;
    symfft_status status = symfft_domain_open(&domain, comm);
    if (status != SYMFFT_OK)
        return status;
    symfft_mpi_poisson *solver = result ? calloc(1, sizeof *solver) : NULL;
    if (!solver)
        return symfft_domain_abandon(&domain,
                                     result ? out_of_memory("a solver") : null_argument("solver"));

    solver->domain = domain;
    solver->options = *request.options;
    struct facts facts = symfft_facts_of_call(CALL_POISSON_CREATE);
    status = symfft_domain_share(&solver->domain, set_problem(solver, &request, &facts), &facts);
    if (status == SYMFFT_OK)
        status = symfft_cores_settle(&domain.team, &solver->options.threads);
    if (status == SYMFFT_OK && domain.team.size == 1)
        status = team_agree(&domain.team,
                            symfft_poisson_create_stretched(&solver->serial, precision, AXES, axes,
                                                            stretching, &solver->options),
                            NULL);
    else if (status == SYMFFT_OK)
        status = symfft_mpi_solver_build(solver);
    if (status == SYMFFT_OK && !solver->serial && CORE.ledger_is_kept())
        announce(solver, axes);
    if (status == SYMFFT_OK)
        *result = solver;
    else
        symfft_mpi_poisson_destroy(solver);
    return status;
}

void symfft_mpi_solver_release(symfft_mpi_poisson *solver)
{
    symfft_poisson_destroy(solver->serial);
    symfft_partition_destroy(solver->partition);
    LENT.lines_destroy(solver->lines);
    free(solver->means);
    symfft_pipeline_release(&solver->pipeline);
}

void symfft_mpi_poisson_destroy(symfft_mpi_poisson *solver)
{
    if (!solver)
        return;
    symfft_mpi_solver_release(solver);
    if (solver->has_grid)
        LENT.grid_release(&solver->grid);
    symfft_domain_close(&solver->domain);
    free(solver);
}

size_t symfft_mpi_poisson_slices(const symfft_mpi_poisson *solver)
{
    return solver ? solver->grid.slices : 0;
}

size_t symfft_mpi_poisson_describe(const symfft_mpi_poisson *solver, char *text, size_t size)
{
    struct text lines = text_begin(text, size);
    if (solver && solver->serial) {
        text_add(&lines, "step=serial\n");
    } else if (solver) {
        symfft_pipeline_describe(&solver->pipeline, last_stage(solver, 0), &lines);
        text_add(&lines, "step=solve axis=%d pieces=%d\n", solver->axis,
                 solver->partition ? symfft_partition_pieces(solver->partition) : 1);
    }
    return lines.length;
}
