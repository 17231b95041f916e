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
#include "poisson/grid/transforms.h"
#include "poisson/open/green.h"

/* The transforms along one axis. The branches have the same blocks. */
struct axis_transforms {
    const struct branches *branches;
    struct transforms transforms[MAX_BRANCHES];
    size_t spare_bytes; /* for the second branch */
};

/* A grid of two axes has no COLUMNS, and its one plane is the whole array. */
enum { OUTERMOST, COLUMNS, ROWS, DEPTHS };

struct convolution {
    struct green green;
    struct box own, padded; /* the caller's array, and the work arrays */
    struct axis_transforms axes[DEPTHS];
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

static symfft_status plan_axis(struct convolution *c, int index, int axis, const struct box *box,
                               const symfft_options *options)
{
    struct axis_transforms *along = &c->axes[index];
    along->branches = &c->green.axes[axis];
    for (int b = 0; b < along->branches->count; b++) {
        symfft_kind kinds[GRID_AXES] = {SYMFFT_BATCH, SYMFFT_BATCH, SYMFFT_BATCH};
        kinds[axis] = along->branches->kinds[b];
        const symfft_status status = symfft_transforms_init(
            &along->transforms[b], c->green.grid->precision, box, kinds, false, options);
        if (status != SYMFFT_OK)
            return status;
        c->transform_bytes = greater(c->transform_bytes, along->transforms[b].scratch_bytes);
    }
    if (along->branches->count > 1)
        along->spare_bytes = span_bytes(c, index == ROWS ? along->transforms->extent : box->count);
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
    const int rank = order_axes(grid, box, options->reproducible != 0, order);
    symfft_status status = symfft_green_init(&c->green, grid, box, order, options);
    if (status != SYMFFT_OK)
        return status;
    c->own = *box;
    struct box plane = c->padded = padded_box(&c->green);
    plane.count[order[2]] = 1;
    status = plan_axis(c, OUTERMOST, order[rank - 1], &c->padded, options);
    if (status == SYMFFT_OK && rank == GRID_AXES)
        status = plan_axis(c, COLUMNS, order[1], &plane, options);
    return status == SYMFFT_OK ? plan_axis(c, ROWS, order[0], &plane, options) : status;
}

void symfft_convolution_destroy(struct convolution *convolution)
{
    if (!convolution)
        return;
    for (int index = 0; index < DEPTHS; index++)
        for (int b = 0; b < MAX_BRANCHES; b++)
            symfft_transforms_release(&convolution->axes[index].transforms[b]);
    symfft_green_release(&convolution->green);
    free(convolution);
}

/* ---- Memory ---------------------------------------------------------------------------------- */

struct table_label {
    bool filled;
    double lambda;
};

struct workspace {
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
static size_t carve_work(struct workspace *space, void *work)
{
    const struct convolution *c = space->c;
    struct arena arena = {work, 0};
    space->label = arena_take(&arena, sizeof *space->label);
    space->table = arena_take(&arena, c->green.entries * sizeof(double));
    const size_t to_fill = arena.used + symfft_green_scratch_bytes(&c->green);
    space->arrays[0] = arena_take(&arena, span_bytes(c, c->padded.count));
    space->arrays[1] = arena_take(&arena, c->axes[OUTERMOST].spare_bytes);
    return greater(arena.used, to_fill);
}

static size_t carve_scratch(struct worker *worker, void *scratch)
{
    struct arena arena = {scratch, 0};
    worker->transform = arena_take(&arena, worker->c->transform_bytes);
    worker->spare_plane = arena_take(&arena, worker->c->axes[COLUMNS].spare_bytes);
    worker->spare_rows = arena_take(&arena, worker->c->axes[ROWS].spare_bytes);
    return arena.used;
}

size_t symfft_convolution_work_bytes(const struct convolution *convolution)
{
    return carve_work(&(struct workspace){.c = convolution}, NULL);
}

size_t symfft_convolution_scratch_bytes(const struct convolution *convolution)
{
    return carve_scratch(&(struct worker){.c = convolution}, NULL);
}

static struct worker worker_of(const struct workspace *space, int thread)
{
    struct worker worker = {.c = space->c};
    (void)carve_scratch(&worker, space->call->scratch[thread]);
    return worker;
}

/* ---- One block ------------------------------------------------------------------------------- */

/* A block of one axis's transforms, in each of its branches. */
struct branched {
    int count;
    const symfft_plan *plans[MAX_BRANCHES];
    void *data[MAX_BRANCHES];
    struct box box;
};

static void *element_of(const struct convolution *c, void *array, ptrdiff_t index)
{
    return element_at(c->green.grid->precision, array, index);
}

static struct branched branched_of(const struct convolution *c, int depth,
                                   const struct block *block, void *const arrays[MAX_BRANCHES])
{
    struct branched part = {.count = c->axes[depth].branches->count};
    for (int b = 0; b < part.count; b++) {
        part.plans[b] = symfft_plan_of_block(&c->axes[depth].transforms[b], block, &part.box);
        part.data[b] =
            element_of(c, arrays[b], depth == ROWS && b > 0 ? 0 : block->offset[SIDE_IN]);
    }
    return part;
}

static void split(const struct worker *worker, const struct branched *branched)
{
    for (int b = branched->count; b-- > 0;)
        symfft_execute(branched->plans[b], FORWARD, branched->data[0], branched->data[b],
                       worker->transform);
}

static void join(const struct worker *worker, const struct branched *branched)
{
    const struct green *green = &worker->c->green;
    const int branches = branched->count;
    for (int b = branches; b-- > 0;)
        symfft_execute(branched->plans[b], BACKWARD, branched->data[b], branched->data[b],
                       worker->transform);
    for (size_t row = 0; branches > 1 && row < box_rows(&branched->box, green->order); row++) {
        const ptrdiff_t at = box_row_offset(&branched->box, green->order, row);
        green->kernels->add(element_of(worker->c, branched->data[0], at),
                            element_of(worker->c, branched->data[1], at),
                            branched->box.count[green->order[0]]);
    }
}

/* The part of the table that holds mode k of one branch. */
static const double *entry_of(const double *table, const struct branches *axis, int branch,
                              size_t k)
{
    return table + (ptrdiff_t)(axis->first[branch] + k * axis->step) * axis->stride;
}

/* ---- Planes ---------------------------------------------------------------------------------- */

/* A plane, in each branch of its columns. Its rows are convolved in one `branch` at a time. */
struct plane {
    struct worker worker;
    void *data[MAX_BRANCHES];
    const double *table;
    int branch;
};

static void convolve_rows(void *context, int thread, const struct block *block)
{
    const struct plane *plane = context;
    const struct convolution *c = plane->worker.c;
    const int x = c->green.order[0], y = c->green.order[1];
    const struct branches *along = &c->green.axes[x];
    const struct branched rows = branched_of(
        c, ROWS, block, (void *[]){plane->data[plane->branch], plane->worker.spare_rows});
    (void)thread;
    split(&plane->worker, &rows);
    for (size_t j = 0; j < rows.box.count[y]; j++) {
        const double *row =
            entry_of(plane->table, &c->green.axes[y], plane->branch, rows.box.start[y] + j);
        for (int b = 0; b < along->count; b++)
            c->green.kernels->multiply(
                element_of(c, rows.data[b], (ptrdiff_t)j * rows.box.stride[y]), rows.box.count[x],
                entry_of(row, along, b, 0), along->step);
    }
    join(&plane->worker, &rows);
}

/* Before the rows of any branch it splits them, and after those of all it joins them. */
static void transform_columns(void *context, int thread, const struct block *block)
{
    const struct plane *plane = context;
    const struct branched columns = branched_of(plane->worker.c, COLUMNS, block, plane->data);
    (void)thread;
    (plane->branch == 0 ? split : join)(&plane->worker, &columns);
}

static void convolve_plane(struct plane plane)
{
    const struct axis_transforms *axes = plane.worker.c->axes;
    run_nest(nest_of(axes[COLUMNS].transforms), 1, transform_columns, &plane);
    for (; plane.branch < axes[COLUMNS].branches->count; plane.branch++)
        run_nest(nest_of(axes[ROWS].transforms), 1, convolve_rows, &plane);
    run_nest(nest_of(axes[COLUMNS].transforms), 1, transform_columns, &plane);
}

/* The branches take turns, since they use nearly the same part of the table. */
static void convolve_inside(void *context, int thread, size_t first, size_t end)
{
    const struct workspace *space = context;
    const struct convolution *c = space->c;
    const struct branches *outermost = c->axes[OUTERMOST].branches;
    struct plane whole = {
        worker_of(space, thread), {space->arrays[0], space->arrays[1]}, space->table, 0};
    for (size_t k = first; k < end; k++) {
        for (whole.branch = 0; whole.branch < outermost->count; whole.branch++) {
            const ptrdiff_t at = (ptrdiff_t)k * c->padded.stride[c->green.order[2]];
            if (c->axes[COLUMNS].branches)
                convolve_plane((struct plane){
                    whole.worker,
                    {element_of(c, whole.data[whole.branch], at), whole.worker.spare_plane},
                    entry_of(space->table, outermost, whole.branch, k),
                    0});
            else
                visit_blocks(nest_of(c->axes[ROWS].transforms), k, k + 1, convolve_rows, &whole,
                             thread);
        }
    }
}

/* ---- The outermost axis ---------------------------------------------------------------------- */

/* The unknowns in a block, which may be none, and where they begin in the caller's array and in the work. */
struct unknowns {
    struct box outside, inside;
    ptrdiff_t outside_offset, inside_offset;
};

static struct unknowns unknowns_in(const struct convolution *c, const struct box *box)
{
    struct unknowns part = {.outside = c->own, .inside = c->padded};
    for (int a = 0; a < GRID_AXES; a++) {
        const size_t below = c->green.axes[a].padding_below;
        const size_t first = greater(box->start[a], below);
        const size_t end = lesser(box->start[a] + box->count[a], below + c->own.count[a]);
        part.outside.start[a] = part.inside.start[a] = first - below;
        part.outside.count[a] = part.inside.count[a] = greater(first, end) - first;
        part.outside_offset += (ptrdiff_t)(first - below) * c->own.stride[a];
        part.inside_offset += (ptrdiff_t)first * c->padded.stride[a];
    }
    return part;
}

static void clear(const struct convolution *c, const struct branched *branched)
{
    const int *order = c->green.order;
    for (size_t row = 0; row < box_rows(&branched->box, order); row++)
        memset(element_of(c, branched->data[0], box_row_offset(&branched->box, order, row)), 0,
               branched->box.count[order[0]] * element_size(c->green.grid->precision));
}

static void enter(void *context, int thread, const struct block *block)
{
    const struct workspace *space = context;
    const struct grid *grid = space->c->green.grid;
    const struct worker worker = worker_of(space, thread);
    const struct branched branched = branched_of(space->c, OUTERMOST, block, space->arrays);
    const struct unknowns part = unknowns_in(space->c, &branched.box);
    void *inside = element_of(space->c, space->arrays[0], part.inside_offset);
    if (box_points(&part.inside) < box_points(&branched.box))
        clear(space->c, &branched);
    if (box_points(&part.inside) > 0) {
        copy_box(grid->precision, &part.outside,
                 const_element_at(grid->precision, space->call->f, part.outside_offset), inside,
                 part.inside.stride);
        add_call_faces(grid, space->call, &part.inside, inside);
    }
    split(&worker, &branched);
}

static void leave(void *context, int thread, const struct block *block)
{
    const struct workspace *space = context;
    const struct worker worker = worker_of(space, thread);
    const struct branched branched = branched_of(space->c, OUTERMOST, block, space->arrays);
    const struct unknowns part = unknowns_in(space->c, &branched.box);
    if (box_points(&part.inside) == 0)
        return;
    join(&worker, &branched);
    copy_box(space->c->green.grid->precision, &part.inside,
             element_of(space->c, space->arrays[0], part.inside_offset),
             element_of(space->c, space->call->u, part.outside_offset), part.outside.stride);
}

void symfft_convolution_solve(const struct convolution *convolution, const struct solve_call *call,
                              void *work)
{
    const struct axis_transforms *axes = convolution->axes;
    struct workspace space = {convolution, .call = call};
    (void)carve_work(&space, work);
    if (!space.label->filled || space.label->lambda != call->lambda)
        symfft_green_fill(&convolution->green, call->lambda, space.table, call->threads,
                          space.arrays[0]);
    *space.label = (struct table_label){true, call->lambda};

    const size_t parts = axes[COLUMNS].branches ? axes[OUTERMOST].branches->n
                                                : count_blocks(nest_of(axes[ROWS].transforms));
    run_nest(nest_of(axes[OUTERMOST].transforms), call->threads, enter, &space);
    symfft_parallel_for(call->threads, parts, convolve_inside, &space);
    run_nest(nest_of(axes[OUTERMOST].transforms), call->threads, leave, &space);
}
