/* Creating, describing and destroying a solver. */
#include "poisson/solver/solver.h"

#include <stdlib.h>

#include "common/error.h"
#include "common/threads.h"
#include "dispatch/caches.h"
#include "plan/check.h"
#include "poisson/lines/panel.h"

enum {
    THIN = 16,                     /* fewer levels are cheaper to transform than a long axis */
    PLANE_BYTES = 8 * 1024 * 1024, /* a plane that may still stay in cache */
    CACHED_BYTES = 256 * 1024      /* a grid that certainly does */
};

/* A panel of all lines may take the largest of these, up to half of the grid. */
enum {
    SPARE_BYTES = 4 * 1024 * 1024,
    SPARE_FRACTION = 12, /* of the grid */
    SPARE_LEVELS = 21    /* equal spacings between walls need about 18 */
};

static symfft_status check_layout(symfft_precision precision, int rank,
                                  const symfft_grid_axis axes[])
{
    symfft_axis batches[GRID_AXES];
    for (int a = 0; a < rank; a++)
        batches[a] = (symfft_axis){SYMFFT_BATCH, axes[a].n, axes[a].stride, 0};
    return symfft_check_axes(precision, rank, batches);
}

/* The outermost axis leaves whole planes to the transforms, and contiguous lines to the sweeps. */
static int choose_line_axis(const struct grid *grid, const struct box *box,
                            const int order[GRID_AXES])
{
    if (grid->stretched_axis >= 0)
        return grid->stretched_axis;
    if (box->count[order[1]] == 1)
        return order[0];
    const size_t outermost = box->count[order[2]];
    return outermost < THIN && box->count[order[1]] > outermost ? order[1] : order[2];
}

static symfft_status add_tiling(symfft_poisson *solver, const int axes[], int count,
                                const symfft_options *options)
{
    symfft_kind kinds[GRID_AXES] = {SYMFFT_BATCH, SYMFFT_BATCH, SYMFFT_BATCH};
    for (int i = 0; i < count; i++)
        kinds[axes[i]] = solver->grid.axes[axes[i]].kind;
    return symfft_tiling_init(&solver->tilings[solver->tiling_count++], solver->grid.precision,
                              &solver->box, kinds, false, options);
}

static symfft_status add_tilings(symfft_poisson *solver, const int order[GRID_AXES],
                                 const symfft_options *options)
{
    int axes[GRID_AXES], count = 0; /* an axis of one point is its own transform */
    for (int place = 0; place < GRID_AXES; place++)
        if (order[place] != solver->line_axis && solver->box.count[order[place]] > 1)
            axes[count++] = order[place];

    const size_t plane_bytes = box_points(&solver->box) / solver->box.count[solver->line_axis] *
                               element_size(solver->grid.precision);
    if (count == 2 && order[0] != solver->line_axis && plane_bytes <= PLANE_BYTES)
        return add_tiling(solver, axes, 2, options);
    symfft_status status = SYMFFT_OK;
    for (int i = 0; status == SYMFFT_OK && i < count; i++)
        status = add_tiling(solver, &axes[i], 1, options);
    return status;
}

/* A fused sweep uses its level, the one before and their factors, and the transforms have a scratch
 * of their own. Where all that leaves the near caches, it loses to a trip of its own in panels. */
static bool levels_stay_near(size_t level_bytes)
{
    const double *caches = symfft_cpu_caches();
    return 16 * (double)level_bytes <= (has_fast_l3(caches) ? caches[2] / 2 : caches[1]);
}

/* The scratch that fusing the sweeps with the transforms takes; 0 if that cannot pay. */
static size_t fused_bytes(const symfft_poisson *solver)
{
    const struct sweep *sweep = symfft_lines_sweep(solver->lines, 0);
    const size_t grid_bytes = box_points(&solver->box) * element_size(solver->grid.precision);
    if (!sweep || !sweep->in_place || solver->tiling_count != 1 || grid_bytes <= CACHED_BYTES ||
        !levels_stay_near(grid_bytes / sweep->matrix.n))
        return 0;
    const struct tiling *tiling = &solver->tilings[0];
    const bool tiles_are_slabs =
        tiling->extent[sweep->set.inner] * tiling->extent[sweep->set.outer] ==
        line_count(&sweep->set);
    const size_t bytes = symfft_sweep_scratch_bytes(sweep, sweep->whole);
    const size_t spare = greater(greater(SPARE_BYTES, grid_bytes / SPARE_FRACTION),
                                 grid_bytes / sweep->matrix.n * SPARE_LEVELS);
    return tiles_are_slabs && bytes <= lesser(spare, grid_bytes / 2) ? bytes : 0;
}

static symfft_status create_pools(symfft_poisson *solver)
{
    size_t bytes = symfft_lines_scratch_bytes(solver->lines);
    for (int i = 0; i < solver->tiling_count; i++)
        bytes = greater(bytes, solver->tilings[i].scratch_bytes);
    solver->scratch = symfft_pool_create(bytes);
    const size_t panel_bytes = fused_bytes(solver);
    if (panel_bytes > 0)
        solver->panel = symfft_pool_create(panel_bytes);
    if (!solver->scratch || (panel_bytes > 0 && !solver->panel))
        return symfft_fail(SYMFFT_ERROR_MEMORY, "no memory for a solver's scratch");
    return SYMFFT_OK;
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

static symfft_status prepare(symfft_poisson *solver, struct box box, const symfft_options *options)
{
    int order[GRID_AXES];
    symfft_box_order(&box, options->reproducible != 0, order);
    solver->box = box;
    solver->options = *options;
    if (box.count[order[1]] == 1) /* there is only one line */
        solver->options.threads = 1;
    solver->isa = symfft_best_isa(options->isa);
    solver->line_axis = choose_line_axis(&solver->grid, &solver->box, order);

    symfft_status status = add_tilings(solver, order, options);
    if (status == SYMFFT_OK)
        status = symfft_lines_create(&solver->lines, &solver->grid, solver->grid.precision,
                                     &solver->box, solver->line_axis, options);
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
    for (int i = 0; i < solver->tiling_count; i++) {
        char plan[LEDGER_TEXT_SIZE];
        symfft_plan_describe(solver->tilings[i].plans[0], plan, sizeof plan);
        text_add(&text, "%s\n", plan);
    }
    return symfft_ledger_open(SUBJECT_SOLVER, shape, "", method);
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

    symfft_poisson *made = calloc(1, sizeof *made);
    if (!made)
        return symfft_fail(SYMFFT_ERROR_MEMORY, "no memory for a solver");
    status = symfft_grid_init(&made->grid, precision, rank, axes, stretching, options);
    if (status == SYMFFT_OK)
        status = prepare(made, box_of(&made->grid, axes), options ? options : &(symfft_options){0});
    if (status == SYMFFT_OK && symfft_ledger_is_kept())
        made->account = open_account(made, axes);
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

symfft_status symfft_solver_init_twin(symfft_poisson *twin, const symfft_poisson *solver)
{
    *twin = (symfft_poisson){.grid = solver->grid};
    twin->grid.precision = SYMFFT_F64;
    struct box box = solver->box;
    int order[GRID_AXES];
    symfft_box_order(&box, solver->options.reproducible != 0, order);
    for (size_t place = 0, stride = 1; place < GRID_AXES; stride *= box.count[order[place++]])
        box.stride[order[place]] = (ptrdiff_t)stride;
    return prepare(twin, box, &solver->options);
}

void symfft_solver_release(symfft_poisson *solver)
{
    symfft_pool_destroy(solver->panel);
    symfft_pool_destroy(solver->scratch);
    symfft_lines_destroy(solver->lines);
    for (int i = 0; i < solver->tiling_count; i++)
        symfft_tiling_release(&solver->tilings[i]);
}

void symfft_poisson_destroy(symfft_poisson *solver)
{
    if (!solver)
        return;
    symfft_solver_release(solver);
    symfft_grid_release(&solver->grid);
    free(solver);
}

size_t symfft_poisson_describe(const symfft_poisson *solver, char *text, size_t size)
{
    struct text lines = text_begin(text, size);
    for (int a = 0; solver && a < solver->grid.rank; a++) {
        const struct grid_axis *axis = &solver->grid.axes[a];
        const bool swept = a == solver->line_axis && symfft_lines_sweep(solver->lines, 0);
        text_add(&lines, "axis=%d n=%zu ends=%s,%s grid=%s method=%s isa=%s\n", a, axis->n,
                 symfft_boundary_name(axis->ends[LOW]), symfft_boundary_name(axis->ends[HIGH]),
                 axis->stretched ? "stretched" : "uniform", swept ? "tridiagonal" : "transform",
                 symfft_isa_name(solver->isa));
    }
    return lines.length;
}
