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
    ptrdiff_t size; /* of an element */
    void *const *scratch;
    ptrdiff_t head, items_across; /* the first item along the lanes is wider by `head` */
};

/* ---- One item -------------------------------------------------------------------------------- */

static void run_tile(const struct task *task, const char *in, char *out, ptrdiff_t width,
                     char *scratch)
{
    const struct tiled *tiled = &task->binding->tiled;
    const struct kernels *kernels = task->stage->kernels;
    char *rows = scratch + tiled->program.origin;
    const struct tile tile = {{rows, (void *)in, out}, width};
    if (tiled->staging[SIDE_IN].rows)
        kernels->gather(&tiled->staging[SIDE_IN], in + tiled->origin[SIDE_IN] * task->size, rows,
                        width);
    run_program(task->stage->code.steps, &tiled->program, &tile);
    if (tiled->staging[SIDE_OUT].rows)
        kernels->scatter(&tiled->staging[SIDE_OUT], rows,
                         out + tiled->origin[SIDE_OUT] * task->size, width);
}

/* ---- One stage ------------------------------------------------------------------------------- */

/* The first sequence of a tile. */
static ptrdiff_t boundary(const struct task *task, ptrdiff_t item)
{
    if (item == task->items_across)
        return task->binding->walk.lanes.n;
    return item == 0 ? 0 : task->head + item * task->stage->choice.tile;
}

/* Items first..end-1 of those that lie along the lanes from `in` and `out`. */
static void run_across(const struct task *task, const char *in, char *out, ptrdiff_t first,
                       ptrdiff_t end, char *scratch)
{
    const ptrdiff_t *stride = task->binding->walk.lanes.stride;
    const ptrdiff_t in_step = stride[SIDE_IN] * task->size,
                    out_step = stride[SIDE_OUT] * task->size;
    if (takes_tiles(task->stage->choice.path)) {
        for (ptrdiff_t item = first; item < end; item++) {
            const ptrdiff_t lane = boundary(task, item);
            run_tile(task, in + lane * in_step, out + lane * out_step,
                     boundary(task, item + 1) - lane, scratch);
        }
        return;
    }
    const struct stage *stage = task->stage;
    const ptrdiff_t steps[] = {(ptrdiff_t)stage->script.scratch_bytes, in_step, out_step};
    for (ptrdiff_t item = first; item < end; item += stage->group) {
        run_script(&stage->script, task->direction,
                   (char *[]){scratch, (char *)in + item * in_step, out + item * out_step},
                   lesser(stage->group, end - item), steps,
                   item + 2 * stage->group > end ? 0
                   : in == out                   ? 1
                                                 : 2);
    }
}

static void run_items(void *context, int thread, size_t first, size_t end)
{
    const struct task *task = context;
    ptrdiff_t outer = first ? (ptrdiff_t)first / task->items_across : 0;
    ptrdiff_t item = (ptrdiff_t)first - outer * task->items_across, offset[2];
    for (ptrdiff_t left = (ptrdiff_t)(end - first); left > 0; outer++, item = 0) {
        const ptrdiff_t count = lesser(left, task->items_across - item);
        outer_offsets(&task->binding->walk, outer, offset);
        run_across(task, task->in + offset[SIDE_IN] * task->size,
                   task->out + offset[SIDE_OUT] * task->size, item, item + count,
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
    if (takes_tiles(task->stage->choice.path) &&
        (!staging[SIDE_IN].rows || !staging[SIDE_OUT].rows)) {
        const enum side side = staging[SIDE_OUT].rows ? SIDE_IN : SIDE_OUT;
        const uintptr_t address =
            (uintptr_t)((side == SIDE_IN ? task->in : task->out) + walk->origin[side] * task->size);
        task->head = (ptrdiff_t)((0 - address) % CACHE_LINE) / task->size;
        absorbed = task->head + task->stage->kernels->lanes - 1;
    }
    task->items_across =
        !takes_tiles(task->stage->choice.path)
            ? walk->lanes.n
            : greater(1, divide_up(walk->lanes.n - absorbed, task->stage->choice.tile));
}

/* ---- The plan -------------------------------------------------------------------------------- */

struct call {
    const symfft_plan *plan;
    enum direction direction;
    const char *in;
    char *out;
    void *const *scratch;
    int threads_per_slice;
};

static void run_slices(void *context, int thread, size_t first, size_t end)
{
    const struct call *call = context;
    const symfft_plan *plan = call->plan;
    const bool forward = call->direction == FORWARD;
    const ptrdiff_t size = (ptrdiff_t)element_size(plan->precision);
    for (ptrdiff_t slice = (ptrdiff_t)first; slice < (ptrdiff_t)end; slice++) {
        const char *in = call->in + slice * plan->slices.stride[!forward] * size;
        char *out = call->out + slice * plan->slices.stride[forward] * size;
        for (int i = 0; i < plan->stage_count; i++, in = out) {
            const struct stage *stage = &plan->stages[forward ? i : plan->stage_count - 1 - i];
            struct task task = {.stage = stage,
                                .direction = call->direction,
                                .binding = &stage->bindings[call->direction],
                                .in = in,
                                .out = out,
                                .size = size,
                                .scratch = call->scratch + thread};
            cut_into_items(&task);
            symfft_parallel_for(call->threads_per_slice,
                                (size_t)(task.items_across * task.binding->walk.outer_count),
                                run_items, &task);
        }
    }
}

void symfft_execute_threads(const symfft_plan *plan, enum direction direction, const void *in,
                            void *out, int threads, void *const scratch[])
{
    enum { SLICES_PER_THREAD = 4 }; /* with fewer, whole slices would not share out evenly */
    const bool by_slices = plan->slices.n >= (ptrdiff_t)SLICES_PER_THREAD * threads;
    struct call call = {plan, direction, in, out, scratch, by_slices ? 1 : threads};
    if (plan->elements > 0)
        symfft_parallel_for(by_slices ? threads : 1, (size_t)plan->slices.n, run_slices, &call);
}

void symfft_execute(const symfft_plan *plan, enum direction direction, const void *in, void *out,
                    void *scratch)
{
    symfft_execute_threads(plan, direction, in, out, 1, &scratch);
}

size_t symfft_scratch_bytes(const symfft_plan *plan) { return plan->scratch_bytes; }
