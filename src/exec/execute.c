/* Walking slices, stages and tiles. */
#include "exec/execute.h"

#include "common/integers.h"
#include "common/threads.h"
#include "dispatch/isa.h"
#include "plan/plan.h"

/* One stage on one slice. Its items are tiles, or single sequences. */
struct task {
    const struct stage *stage;
    enum direction direction;
    const struct binding *binding;
    const char *in;
    char *out;
    ptrdiff_t size, sizes[2]; /* of a real, and of each side's elements */
    void *const *scratch;
    ptrdiff_t head, items_across; /* the first item along the lanes is wider by `head` */
};

/* ---- One item -------------------------------------------------------------------------------- */

/* See struct tile. */
static ptrdiff_t lookahead_of(const struct task *task, enum prefetch prefetch, ptrdiff_t columns)
{
    enum { NEAR_BYTES = 4 * CACHE_LINE };
    const ptrdiff_t *gap = task->binding->tiled.gap;
    if (prefetch == PREFETCH_NEAR && !gap[SIDE_IN] && !gap[SIDE_OUT])
        return lesser(NEAR_BYTES / task->size, columns);
    return prefetch == PREFETCH_OFF ? 0 : columns;
}

/* A tile of so many sequences, but for its bases. In place, a narrow tile prefetches as it writes,
 * just before the next one reads. */
static struct tile tile_of(const struct task *task, ptrdiff_t width)
{
    const struct tiled *tiled = &task->binding->tiled;
    const ptrdiff_t components = task->binding->walk.components,
                    lanes = task->stage->kernels->lanes;
    const bool transposed = components > 1 && tiled->staging[SIDE_IN].rows;
    const ptrdiff_t columns = (transposed ? round_up(width, lanes) : width) * components;
    const bool apart = task->in != task->out, narrow = columns <= lanes;
    const ptrdiff_t lookahead = lookahead_of(task, task->stage->prefetch[apart], columns);
    return (struct tile){
        .width = columns,
        .lookahead = {[SPACE_INPUT] = apart || !narrow ? lookahead : 0,
                      [SPACE_OUTPUT] = apart || narrow || task->stage->refetches ? lookahead : 0},
        .gap = {[SPACE_INPUT] = tiled->gap[SIDE_IN], [SPACE_OUTPUT] = tiled->gap[SIDE_OUT]}};
}

/* A staged tile prefetches the next one's input as it reads its own, and likewise for the output. */
static void run_tile(const struct task *task, struct tile *tile, const char *in, char *out,
                     ptrdiff_t width, char *scratch)
{
    const struct tiled *tiled = &task->binding->tiled;
    const struct kernels *kernels = task->stage->kernels;
    const struct staging *staging = tiled->staging, *imaginary = tiled->imaginary;
    char *rows = scratch + tiled->program.origin;
    if (staging[SIDE_IN].rows) {
        const char *from = in + tiled->origin[SIDE_IN] * task->size;
        const ptrdiff_t next = task->stage->prefetch[in != out] == PREFETCH_OFF ? 0 : width;
        kernels->gather(&staging[SIDE_IN], from, rows, width, next * staging[SIDE_IN].lane_stride);
        if (imaginary[SIDE_IN].rows)
            kernels->gather(&imaginary[SIDE_IN], from + task->size, rows, width, 0);
    }
    tile->base[SPACE_SCRATCH] = rows;
    tile->base[SPACE_INPUT] = (char *)in;
    tile->base[SPACE_OUTPUT] = out;
    symfft_run_program(task->stage->code.steps, &tiled->program, tile);
    if (staging[SIDE_OUT].rows) {
        char *to = out + tiled->origin[SIDE_OUT] * task->size;
        const ptrdiff_t next = in == out || task->stage->prefetch[1] == PREFETCH_OFF ? 0 : width;
        kernels->scatter(&staging[SIDE_OUT], rows, to, width, next * staging[SIDE_OUT].lane_stride);
        if (imaginary[SIDE_OUT].rows)
            kernels->scatter(&imaginary[SIDE_OUT], rows, to + task->size, width, 0);
    }
}

/* ---- One stage ------------------------------------------------------------------------------- */

/* The first sequence of a tile. */
static ptrdiff_t boundary(const struct task *task, ptrdiff_t item)
{
    if (item == task->items_across)
        return task->binding->walk.lanes.n;
    return item == 0 ? 0 : task->head + item * task->binding->item;
}

/* Items first..end-1 of those that lie along the lanes from `in` and `out`. */
static void run_across(const struct task *task, const char *in, char *out, ptrdiff_t first,
                       ptrdiff_t end, char *scratch)
{
    const ptrdiff_t *stride = task->binding->walk.lanes.stride;
    const ptrdiff_t in_step = stride[SIDE_IN] * task->sizes[SIDE_IN],
                    out_step = stride[SIDE_OUT] * task->sizes[SIDE_OUT];
    if (takes_tiles(task->stage->choice.path)) {
        struct tile tile;
        for (ptrdiff_t item = first, known = 0; item < end; item++) {
            const ptrdiff_t lane = boundary(task, item), width = boundary(task, item + 1) - lane;
            if (width != known)
                tile = tile_of(task, known = width);
            for (ptrdiff_t half = 0; half <= task->binding->halved; half++) {
                const ptrdiff_t skipped = half * task->binding->walk.components;
                run_tile(task, &tile, in + lane * in_step + skipped * task->sizes[SIDE_IN],
                         out + lane * out_step + skipped * task->sizes[SIDE_OUT], width, scratch);
            }
        }
        return;
    }
    const struct stage *stage = task->stage;
    const ptrdiff_t steps[] = {(ptrdiff_t)stage->script.scratch_bytes, in_step, out_step};
    const int halves = stage->prefetch[in != out] == PREFETCH_OFF ? 0 : in == out ? 1 : 2;
    for (ptrdiff_t item = first; item < end; item += stage->group) {
        run_script(&stage->script, task->direction,
                   (char *[]){scratch, (char *)in + item * in_step, out + item * out_step},
                   lesser(stage->group, end - item), steps,
                   item + 2 * stage->group > end ? 0 : halves);
    }
}

static void run_items(void *context, int thread, size_t first, size_t end)
{
    const struct task *task = context;
    const struct walk *walk = &task->binding->walk;
    ptrdiff_t outer = first ? (ptrdiff_t)first / task->items_across : 0;
    ptrdiff_t item = (ptrdiff_t)first - outer * task->items_across;
    struct visit at = {0};
    for (ptrdiff_t left = (ptrdiff_t)(end - first); left > 0; outer++, item = 0) {
        const ptrdiff_t count = lesser(left, task->items_across - item);
        visit_next(walk, outer, &at);
        run_across(task, task->in + at.offset[SIDE_IN] * task->sizes[SIDE_IN],
                   task->out + at.offset[SIDE_OUT] * task->sizes[SIDE_OUT], item, item + count,
                   task->scratch[thread]);
        left -= count;
    }
}

/* Tiles of the array's own rows begin on cache lines, if the rows allow it, and none of them is
 * narrower than a vector. */
static void cut_into_items(struct task *task)
{
    const struct walk *walk = &task->binding->walk;
    const struct staging *staging = task->binding->tiled.staging;
    ptrdiff_t absorbed = 0;
    if (takes_tiles(task->stage->choice.path) && walk->components == 1 &&
        (!staging[SIDE_IN].rows || !staging[SIDE_OUT].rows)) {
        const enum side side = staging[SIDE_OUT].rows ? SIDE_IN : SIDE_OUT;
        const uintptr_t address = (uintptr_t)((side == SIDE_IN ? task->in : task->out) +
                                              walk->origin[side] * task->sizes[side]);
        task->head = (unsigned)((0 - address) % CACHE_LINE) / (unsigned)task->sizes[side];
        absorbed = task->head + task->stage->kernels->lanes - 1;
    }
    const ptrdiff_t rest = walk->lanes.n - absorbed;
    task->items_across = rest > task->binding->item ? divide_up(rest, task->binding->item) : 1;
}

/* ---- The plan -------------------------------------------------------------------------------- */

/* Some consecutive stages. */
struct call {
    const struct stage *stages;
    int count;
    enum direction direction;
    const char *in;
    char *out;
    ptrdiff_t size,
        slice_steps[2]; /* in bytes: of an element, and to the next slice of each array */
    void *const *scratch;
    int threads_per_slice;
};

static void run_slices(void *context, int thread, size_t first, size_t end)
{
    const struct call *call = context;
    for (ptrdiff_t slice = (ptrdiff_t)first; slice < (ptrdiff_t)end; slice++) {
        const char *in = call->in + slice * call->slice_steps[SIDE_IN];
        char *out = call->out + slice * call->slice_steps[SIDE_OUT];
        for (int i = 0; i < call->count; i++, in = out) {
            const struct stage *stage = &call->stages[i];
            struct task task = {.stage = stage,
                                .direction = call->direction,
                                .binding = &stage->bindings[call->direction],
                                .in = in,
                                .out = out,
                                .size = call->size,
                                .sizes = {call->size, call->size},
                                .scratch = call->scratch + thread};
            if (stage->kind == SYMFFT_R2C)
                task.sizes[call->direction == FORWARD ? SIDE_OUT : SIDE_IN] *= 2;
            cut_into_items(&task);
            symfft_parallel_for(call->threads_per_slice,
                                (size_t)(task.items_across * task.binding->walk.outer_count),
                                run_items, &task);
        }
    }
}

static void run_trips(const symfft_plan *plan, enum direction direction, const void *in, void *out,
                      int threads, void *const scratch[])
{
    enum { SLICES_PER_THREAD = 4 }; /* with fewer, whole slices would not share out evenly */
    const bool forward = direction == FORWARD;
    const ptrdiff_t size = (ptrdiff_t)element_size(plan->precision);
    if (plan->lone_sequence) {
        run_script_once(plan->lone_sequence, direction, in, out, scratch[0]);
        return;
    }
    for (int i = 0; i < plan->trip_count && plan->elements > 0; i++, in = out) {
        const struct trip *trip = &plan->trips[i];
        const ptrdiff_t *stride = trip->slices.stride;
        const bool by_slices = trip->slices.n >= (ptrdiff_t)SLICES_PER_THREAD * threads;
        struct call call = {plan->stages + trip->first,
                            trip->count,
                            direction,
                            in,
                            out,
                            size,
                            {stride[i == 0 ? !forward : forward] * size, stride[forward] * size},
                            scratch,
                            by_slices ? 1 : threads};
        symfft_parallel_for(by_slices ? threads : 1, (size_t)trip->slices.n, run_slices, &call);
    }
}

void symfft_execute_threads(const symfft_plan *plan, enum direction direction, const void *in,
                            void *out, int threads, void *const scratch[])
{
    const int64_t began = ledger_begin(plan->account);
    run_trips(plan, direction, in, out, threads, scratch);
    if (plan->account)
        symfft_ledger_charge(plan->account, (struct use){direction, in, out, threads}, began);
}

void symfft_execute(const symfft_plan *plan, enum direction direction, const void *in, void *out,
                    void *scratch)
{
    symfft_execute_threads(plan, direction, in, out, 1, &scratch);
}

size_t symfft_scratch_bytes(const symfft_plan *plan) { return plan->scratch_bytes; }
