/* Creating, describing and destroying a solver. */
#include "poisson/solver/solver.h"

#include <stdlib.h>

#include "common/error.h"
#include "common/threads.h"
#include "plan/check.h"
#include "plan/decide.h"
#include "poisson/grid/check.h"

enum { BLOCK_BYTES = 256 * 1024 };

static symfft_status check_layout(symfft_precision precision, int rank,
                                  const symfft_grid_axis axes[])
{
    symfft_axis batches[GRID_AXES];
    for (int a = 0; a < rank; a++)
        batches[a] = (symfft_axis){SYMFFT_BATCH, axes[a].n, axes[a].stride, 0};
    return symfft_check_axes(precision, rank, batches);
}

static struct box box_of(const struct grid *grid, const symfft_grid_axis axes[])
{
    struct box box = {0};
    for (int a = 0; a < GRID_AXES; a++) {
        box.count[a] = grid->axes[a].n;
        box.stride[a] = box.count[a] > 1 ? axes[a].stride : 1;
    }
    return box;
}

/* Blocks go along the outermost independent axis. The innermost is left whole, to fill the lanes. */
static void cut_into_blocks(symfft_poisson *solver, const int order[GRID_AXES])
{
    const struct box *box = &solver->box;
    int axis = order[0];
    for (int place = 1; place < GRID_AXES; place++)
        if (is_independent(&solver->grid.axes[order[place]]) && box->count[order[place]] > 1)
            axis = order[place];
    const size_t bytes = box_points(box) / box->count[axis] * element_size(solver->grid.precision);
    const size_t depth = solver->grid.open_axes > 1 ? 1 : greater(BLOCK_BYTES / bytes, 1);
    const ptrdiff_t n = (ptrdiff_t)box->count[axis], stride = box->stride[axis];
    solver->slice_axis = axis;
    solver->slices =
        (struct loop){n, {stride, stride}, axis == order[0] ? n : lesser(n, (ptrdiff_t)depth)};
}

static symfft_status create_pools(symfft_poisson *solver)
{
    const struct method *methods = solver->methods;
    solver->scratch =
        symfft_pool_create(greater(methods[0].scratch_bytes, methods[1].scratch_bytes));
    if (methods->convolution)
        solver->work = symfft_pool_create(symfft_convolution_work_bytes(methods->convolution));
    if (!solver->scratch || (methods->convolution && !solver->work))
        return symfft_fail(SYMFFT_ERROR_MEMORY, "no memory for a solver's scratch");
    return SYMFFT_OK;
}

symfft_status symfft_solver_prepare(symfft_poisson *solver, struct box box,
                                    const symfft_options *options)
{
    int order[GRID_AXES];
    symfft_box_order(&box, options->reproducible != 0, order);
    solver->box = box;
    solver->options = *options;
    if (box.count[order[1]] == 1) /* there is only one line */
        solver->options.threads = 1;
    solver->isa = symfft_best_isa(options->isa);
    cut_into_blocks(solver, order);

    const ptrdiff_t depths[] = {solver->slices.depth, solver->slices.n % solver->slices.depth};
    symfft_status status = SYMFFT_OK;
    for (int shape = 0; status == SYMFFT_OK && shape < 2 && depths[shape]; shape++) {
        box.count[solver->slice_axis] = (size_t)depths[shape];
        status = symfft_method_init(&solver->methods[shape], &solver->grid, &box, options);
    }
    return status == SYMFFT_OK ? create_pools(solver) : status;
}

/* The method ends with that of the transforms. */
static struct account *open_account(const symfft_poisson *solver, const symfft_grid_axis axes[])
{
    char shape[LEDGER_TEXT_SIZE], method[LEDGER_TEXT_SIZE];
    struct text text = text_begin(shape, sizeof shape);
    symfft_spell_grid(&text, &solver->grid, axes);
    text_add(&text, " threads=%d",
             symfft_thread_count(solver->options.threads, box_points(&solver->box)));
    text = text_begin(method, sizeof method);
    text.length = symfft_poisson_describe(solver, method, sizeof method);
    for (int i = 0; i < solver->methods->transform_count; i++) {
        char plan[LEDGER_TEXT_SIZE];
        symfft_plan_describe(solver->methods->transforms[i].plans[0], plan, sizeof plan);
        text_add(&text, "%s\n", plan);
    }
    const bool tunable = solver->methods->slabs.count > 0 && solver->grid.stretched_axis < 0 &&
                         !symfft_is_fixed(&solver->options);
    return symfft_ledger_open(SUBJECT_SOLVER, shape, tunable ? " fixed=0" : "", method);
}

symfft_status symfft_poisson_create_stretched(symfft_poisson **solver, symfft_precision precision,
                                              int rank, const symfft_grid_axis axes[],
                                              const symfft_stretching *stretching,
                                              const symfft_options *options)
{
    if (!solver)
        return symfft_fail(SYMFFT_ERROR_NULL, "solver is null");
    *solver = NULL;
    symfft_status status = symfft_grid_check(precision, rank, axes, stretching, options);
    if (status == SYMFFT_OK)
        status = check_layout(precision, rank, axes);
    if (status != SYMFFT_OK)
        return status;

    const int64_t began = symfft_ledger_is_kept() ? symfft_ledger_clock() : 0;
    symfft_poisson *made = calloc(1, sizeof *made);
    if (!made)
        return symfft_fail(SYMFFT_ERROR_MEMORY, "no memory for a solver");
    status = symfft_grid_init(&made->grid, precision, rank, axes, stretching, options);
    if (status == SYMFFT_OK)
        status = symfft_solver_prepare(made, box_of(&made->grid, axes),
                                       options ? options : &(symfft_options){0});
    if (status == SYMFFT_OK && began) {
        made->account = open_account(made, axes);
        symfft_ledger_charge_planning(began);
    }
    if (status == SYMFFT_OK)
        *solver = made;
    else
        symfft_poisson_destroy(made);
    return status;
}

symfft_status symfft_poisson_create(symfft_poisson **solver, symfft_precision precision, int rank,
                                    const symfft_grid_axis axes[], const symfft_options *options)
{
    return symfft_poisson_create_stretched(solver, precision, rank, axes, NULL, options);
}

void symfft_solver_release(symfft_poisson *solver)
{
    symfft_pool_destroy(solver->work);
    symfft_pool_destroy(solver->scratch);
    for (int shape = 0; shape < 2; shape++)
        symfft_method_release(&solver->methods[shape]);
}

void symfft_poisson_destroy(symfft_poisson *solver)
{
    if (!solver)
        return;
    symfft_solver_release(solver);
    symfft_grid_release(&solver->grid);
    free(solver);
}

size_t symfft_poisson_slices(const symfft_poisson *solver)
{
    return solver ? solver->grid.slices : 0;
}

static const char *treatment_of(const struct method *method, int a)
{
    const struct grid_axis *axis = &method->grid->axes[a];
    if (is_independent(axis))
        return "none";
    if (a == method->line_axis && symfft_lines_sweep(method->lines, 0))
        return "tridiagonal";
    return is_open(axis) ? "convolution" : "transform";
}

size_t symfft_poisson_describe(const symfft_poisson *solver, char *text, size_t size)
{
    struct text lines = text_begin(text, size);
    for (int a = 0; solver && a < solver->grid.rank; a++) {
        const struct grid_axis *axis = &solver->grid.axes[a];
        text_add(&lines, "axis=%d n=%zu ends=%s,%s grid=%s method=%s isa=%s\n", a, axis->n,
                 symfft_boundary_name(axis->ends[LOW]), symfft_boundary_name(axis->ends[HIGH]),
                 axis->stretched ? "stretched" : "uniform", treatment_of(solver->methods, a),
                 symfft_isa_name(solver->isa));
    }
    return lines.length;
}
