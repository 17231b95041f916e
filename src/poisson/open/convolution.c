/* Each axis in turn, outermost first, splits an array into its branches (green.h) and transforms them.
 * After the last, the modes meet the table, and the way back adds the branches up again.
 *
 * That goes depth first. Only the outermost axis needs two whole arrays; each of their planes is then a
 * problem of its own, which stays in cache. No zeros are transformed but those that round a length up. */
#include "poisson/open/convolution.h"

#include <stdlib.h>
#include <string.h>

#include "common/arena.h"
#include "common/error.h"
#include "common/threads.h"
#include "exec/execute.h"
#include "poisson/grid/tiling.h"
#include "poisson/open/green.h"

/* The transforms along one axis. The branches have the same tiles. */
struct stage {
    const struct branches *branches;
    struct tiling tilings[MAX_BRANCHES];
    size_t spare_bytes; /* for the second branch */
};

/* A grid of two axes has no COLUMNS, and its one plane is the whole array. */
enum { OUTERMOST, COLUMNS, ROWS, STAGES };

struct convolution {
    struct green green;
    struct box own, padded; /* the caller's array, and the work arrays */
    struct stage stages[STAGES];
    size_t transform_bytes;
};

/* ---- Planning -------------------------------------------------------------------------------- */

/* An axis of one point has two branches if it is unbounded, and otherwise goes last. */
static int order_axes(const struct grid *grid, const struct box *box, bool by_index,
                      int order[GRID_AXES])
{
    struct box branched = *box;
    int count = 0;
    for (int a = 0; a < GRID_AXES; a++) {
        if (box->count[a] == 1 && is_open(&grid->axes[a])) {
            branched.count[a] = MAX_BRANCHES;
            branched.stride[a] = PTRDIFF_MAX;
        }
        count += branched.count[a] > 1;
    }
    symfft_box_order(&branched, by_index, order);
    return count;
}

/* An odd number of cache lines keeps rows and planes from colliding in the cache. */
static struct box padded_box(const struct green *green)
{
    const symfft_precision precision = green->grid->precision;
    struct box box = {0};
    for (size_t place = 0, stride = 1; place < GRID_AXES; place++) {
        const int a = green->order[place];
        box.count[a] = green->axes[a].n;
        box.stride[a] = (ptrdiff_t)stride;
        stride *= box.count[a];
        if (stride * element_size(precision) >= (size_t)4 * CACHE_LINE)
            stride = (size_t)spread_pitch((int64_t)stride, precision);
    }
    return box;
}

static size_t span_bytes(const struct convolution *c, const size_t count[GRID_AXES])
{
    size_t span = 1;
    for (int a = 0; a < GRID_AXES; a++)
        span += (count[a] - 1) * (size_t)c->padded.stride[a];
    return span * element_size(c->green.grid->precision);
}

static symfft_status plan_stage(struct convolution *c, int index, int axis, const struct box *box,
                                const symfft_options *options)
{
    struct stage *stage = &c->stages[index];
    stage->branches = &c->green.axes[axis];
    for (int b = 0; b < stage->branches->count; b++) {
        symfft_kind kinds[GRID_AXES] = {SYMFFT_BATCH, SYMFFT_BATCH, SYMFFT_BATCH};
        kinds[axis] = stage->branches->kinds[b];
        const symfft_status status = symfft_tiling_init(
            &stage->tilings[b], c->green.grid->precision, box, kinds, false, options);
        if (status != SYMFFT_OK)
            return status;
        c->transform_bytes = greater(c->transform_bytes, stage->tilings[b].scratch_bytes);
    }
    if (stage->branches->count > 1)
        stage->spare_bytes = span_bytes(c, index == ROWS ? stage->tilings->extent : box->count);
    return SYMFFT_OK;
}

symfft_status symfft_convolution_create(struct convolution **convolution, const struct grid *grid,
                                        const struct box *box, const symfft_options *options)
{
    if (box_points(box) > SIZE_MAX >> 12) /* no size below can overflow */
        return symfft_fail(SYMFFT_ERROR_TOO_LARGE, "%zu unknowns are too many to convolve",
                           box_points(box));
    struct convolution *c = *convolution = calloc(1, sizeof *c);
    if (!c)
        return symfft_fail(SYMFFT_ERROR_MEMORY, "no memory for a convolution");
    int order[GRID_AXES];
    const int axes = order_axes(grid, box, options->reproducible != 0, order);
    symfft_status status = symfft_green_init(&c->green, grid, box, order, options);
    if (status != SYMFFT_OK)
        return status;
    c->own = *box;
    struct box plane = c->padded = padded_box(&c->green);
    plane.count[order[2]] = 1;
    status = plan_stage(c, OUTERMOST, order[axes - 1], &c->padded, options);
    if (status == SYMFFT_OK && axes == GRID_AXES)
        status = plan_stage(c, COLUMNS, order[1], &plane, options);
    return status == SYMFFT_OK ? plan_stage(c, ROWS, order[0], &plane, options) : status;
}

void symfft_convolution_destroy(struct convolution *convolution)
{
    if (!convolution)
        return;
    for (int index = 0; index < STAGES; index++)
        for (int b = 0; b < MAX_BRANCHES; b++)
            symfft_tiling_release(&convolution->stages[index].tilings[b]);
    symfft_green_release(&convolution->green);
    free(convolution);
}

/* ---- Memory ---------------------------------------------------------------------------------- */

struct table_label {
    bool filled;
    double lambda;
};

struct job {
    const struct convolution *c;
    const struct solve_call *call;
    struct table_label *label;
    double *table;
    void *arrays[MAX_BRANCHES];
};

struct worker {
    const struct convolution *c;
    void *transform, *spare_plane, *spare_rows;
};

/* The arrays are idle while the table is filled, and serve as its scratch. */
static size_t carve_work(struct job *job, void *work)
{
    const struct convolution *c = job->c;
    struct arena arena = {work, 0};
    job->label = arena_take(&arena, sizeof *job->label);
    job->table = arena_take(&arena, c->green.entries * sizeof(double));
    const size_t to_fill = arena.used + symfft_green_scratch_bytes(&c->green);
    job->arrays[0] = arena_take(&arena, span_bytes(c, c->padded.count));
    job->arrays[1] = arena_take(&arena, c->stages[OUTERMOST].spare_bytes);
    return greater(arena.used, to_fill);
}

static size_t carve_scratch(struct worker *worker, void *scratch)
{
    struct arena arena = {scratch, 0};
    worker->transform = arena_take(&arena, worker->c->transform_bytes);
    worker->spare_plane = arena_take(&arena, worker->c->stages[COLUMNS].spare_bytes);
    worker->spare_rows = arena_take(&arena, worker->c->stages[ROWS].spare_bytes);
    return arena.used;
}

size_t symfft_convolution_work_bytes(const struct convolution *convolution)
{
    return carve_work(&(struct job){.c = convolution}, NULL);
}

size_t symfft_convolution_scratch_bytes(const struct convolution *convolution)
{
    return carve_scratch(&(struct worker){.c = convolution}, NULL);
}

static struct worker worker_of(const struct job *job, int thread)
{
    struct worker worker = {.c = job->c};
    (void)carve_scratch(&worker, job->call->scratch[thread]);
    return worker;
}

/* ---- One tile -------------------------------------------------------------------------------- */

/* A tile of a stage, in each of its branches. */
struct twins {
    const struct stage *stage;
    size_t index;
    struct box box;
    void *data[MAX_BRANCHES];
};

static void *element_of(const struct convolution *c, void *array, ptrdiff_t index)
{
    return element_at(c->green.grid->precision, array, index);
}

static struct twins twins_of(const struct convolution *c, int stage, size_t index,
                             void *const arrays[MAX_BRANCHES])
{
    const struct tiling_tile tile = symfft_tiling_tile(c->stages[stage].tilings, index);
    struct twins twins = {&c->stages[stage], index, .box = tile.box};
    for (int b = 0; b < twins.stage->branches->count; b++)
        twins.data[b] = stage == ROWS && b > 0 ? arrays[b] : element_of(c, arrays[b], tile.offset);
    return twins;
}

static const symfft_plan *plan_of(const struct twins *twins, int branch)
{
    return symfft_tiling_tile(&twins->stage->tilings[branch], twins->index).plan;
}

static void split(const struct worker *worker, const struct twins *twins)
{
    for (int b = twins->stage->branches->count; b-- > 0;)
        symfft_execute(plan_of(twins, b), FORWARD, twins->data[0], twins->data[b],
                       worker->transform);
}

static void join(const struct worker *worker, const struct twins *twins)
{
    const struct green *green = &worker->c->green;
    const int branches = twins->stage->branches->count;
    for (int b = branches; b-- > 0;)
        symfft_execute(plan_of(twins, b), BACKWARD, twins->data[b], twins->data[b],
                       worker->transform);
    for (size_t row = 0; branches > 1 && row < box_rows(&twins->box, green->order); row++) {
        const ptrdiff_t at = box_row_offset(&twins->box, green->order, row);
        green->kernels->add(element_of(worker->c, twins->data[0], at),
                            element_of(worker->c, twins->data[1], at),
                            twins->box.count[green->order[0]]);
    }
}

/* The part of the table that holds mode k of one branch. */
static const double *entry_of(const double *table, const struct branches *axis, int branch,
                              size_t k)
{
    return table + (ptrdiff_t)(axis->first[branch] + k * axis->step) * axis->stride;
}

/* ---- Planes ---------------------------------------------------------------------------------- */

/* One tile of the rows of a plane that is transformed already along its columns, by their `branch`. */
static void convolve_rows(const struct worker *worker, size_t index, void *plane, int branch,
                          const double *table)
{
    const struct convolution *c = worker->c;
    const int x = c->green.order[0], y = c->green.order[1];
    const struct branches *along = &c->green.axes[x];
    const struct twins rows = twins_of(c, ROWS, index, (void *[]){plane, worker->spare_rows});
    split(worker, &rows);
    for (size_t j = 0; j < rows.box.count[y]; j++) {
        const double *row = entry_of(table, &c->green.axes[y], branch, rows.box.start[y] + j);
        for (int b = 0; b < along->count; b++)
            c->green.kernels->multiply(
                element_of(c, rows.data[b], (ptrdiff_t)j * rows.box.stride[y]), rows.box.count[x],
                entry_of(row, along, b, 0), along->step);
    }
    join(worker, &rows);
}

static void convolve_plane(const struct worker *worker, void *plane, const double *table)
{
    const struct convolution *c = worker->c;
    const struct stage *columns = &c->stages[COLUMNS];
    void *const planes[] = {plane, worker->spare_plane};
    for (size_t index = 0; index < columns->tilings->tiles; index++) {
        const struct twins twins = twins_of(c, COLUMNS, index, planes);
        split(worker, &twins);
    }
    for (int b = 0; b < lesser(columns->branches->count, MAX_BRANCHES); b++)
        for (size_t index = 0; index < c->stages[ROWS].tilings->tiles; index++)
            convolve_rows(worker, index, planes[b], b, table);
    for (size_t index = 0; index < columns->tilings->tiles; index++) {
        const struct twins twins = twins_of(c, COLUMNS, index, planes);
        join(worker, &twins);
    }
}

/* The branches take turns, since they use nearly the same part of the table. */
static void convolve_inside(void *context, int thread, size_t first, size_t end)
{
    const struct job *job = context;
    const struct convolution *c = job->c;
    const struct worker worker = worker_of(job, thread);
    const struct branches *outermost = c->stages[OUTERMOST].branches;
    for (size_t k = first; k < end; k++) {
        for (int b = 0; b < outermost->count; b++) {
            const ptrdiff_t plane = (ptrdiff_t)k * c->padded.stride[c->green.order[2]];
            if (c->stages[COLUMNS].branches)
                convolve_plane(&worker, element_of(c, job->arrays[b], plane),
                               entry_of(job->table, outermost, b, k));
            else
                convolve_rows(&worker, k, job->arrays[b], b, job->table);
        }
    }
}

/* ---- The outermost axis ---------------------------------------------------------------------- */

/* The unknowns in a tile, which may be none, and where they begin in the caller's array and in the work. */
struct unknowns {
    struct box outside, inside;
    ptrdiff_t outside_offset, inside_offset;
};

static struct unknowns unknowns_in(const struct convolution *c, const struct box *tile)
{
    struct unknowns part = {.outside = c->own, .inside = c->padded};
    for (int a = 0; a < GRID_AXES; a++) {
        const size_t below = c->green.axes[a].padding_below;
        const size_t first = greater(tile->start[a], below);
        const size_t end = lesser(tile->start[a] + tile->count[a], below + c->own.count[a]);
        part.outside.start[a] = part.inside.start[a] = first - below;
        part.outside.count[a] = part.inside.count[a] = greater(first, end) - first;
        part.outside_offset += (ptrdiff_t)(first - below) * c->own.stride[a];
        part.inside_offset += (ptrdiff_t)first * c->padded.stride[a];
    }
    return part;
}

static void clear(const struct convolution *c, const struct twins *twins)
{
    const int *order = c->green.order;
    for (size_t row = 0; row < box_rows(&twins->box, order); row++)
        memset(element_of(c, twins->data[0], box_row_offset(&twins->box, order, row)), 0,
               twins->box.count[order[0]] * element_size(c->green.grid->precision));
}

static void enter(void *context, int thread, size_t first, size_t end)
{
    const struct job *job = context;
    const struct grid *grid = job->c->green.grid;
    const struct worker worker = worker_of(job, thread);
    for (size_t index = first; index < end; index++) {
        const struct twins twins = twins_of(job->c, OUTERMOST, index, job->arrays);
        const struct unknowns part = unknowns_in(job->c, &twins.box);
        void *inside = element_of(job->c, job->arrays[0], part.inside_offset);
        if (box_points(&part.inside) < box_points(&twins.box))
            clear(job->c, &twins);
        if (box_points(&part.inside) > 0) {
            symfft_box_copy(grid->precision, &part.outside,
                            const_element_at(grid->precision, job->call->f, part.outside_offset),
                            inside, part.inside.stride);
            add_call_faces(grid, job->call, &part.inside, inside);
        }
        split(&worker, &twins);
    }
}

static void leave(void *context, int thread, size_t first, size_t end)
{
    const struct job *job = context;
    const struct worker worker = worker_of(job, thread);
    for (size_t index = first; index < end; index++) {
        const struct twins twins = twins_of(job->c, OUTERMOST, index, job->arrays);
        const struct unknowns part = unknowns_in(job->c, &twins.box);
        if (box_points(&part.inside) == 0)
            continue;
        join(&worker, &twins);
        symfft_box_copy(job->c->green.grid->precision, &part.inside,
                        element_of(job->c, job->arrays[0], part.inside_offset),
                        element_of(job->c, job->call->u, part.outside_offset), part.outside.stride);
    }
}

void symfft_convolution_solve(const struct convolution *convolution, const struct solve_call *call,
                              void *work)
{
    const struct stage *stages = convolution->stages;
    struct job job = {convolution, .call = call};
    (void)carve_work(&job, work);
    if (!job.label->filled || job.label->lambda != call->lambda)
        symfft_green_fill(&convolution->green, call->lambda, job.table, call->threads,
                          job.arrays[0]);
    *job.label = (struct table_label){true, call->lambda};

    const size_t parts =
        stages[COLUMNS].branches ? stages[OUTERMOST].branches->n : stages[ROWS].tilings->tiles;
    symfft_parallel_for(call->threads, stages[OUTERMOST].tilings->tiles, enter, &job);
    symfft_parallel_for(call->threads, parts, convolve_inside, &job);
    symfft_parallel_for(call->threads, stages[OUTERMOST].tilings->tiles, leave, &job);
}
