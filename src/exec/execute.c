/* Walking slices, stages and tiles. */
#include "exec/execute.h"

#include "common/integers.h"
#include "common/threads.h"
#include "dispatch/isa.h"
#include "plan/plan.h"

/* One stage on one slice. Its items are tiles, or on the split path sequences. */
struct task {
    const struct stage *stage;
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
    run_program(&task->stage->code, &tiled->program, &tile);
    if (tiled->staging[SIDE_OUT].rows)
        kernels->scatter(&tiled->staging[SIDE_OUT], rows,
                         out + tiled->origin[SIDE_OUT] * task->size, width);
}

/* Every part has read its input before any writes its output. */
static void run_split(const struct task *task, const char *in, char *out, char *scratch)
{
    const struct split *split = &task->binding->split;
    const struct kernels *kernels = task->stage->kernels;
    const struct run *runs = split->runs.data;
    const size_t t_pieces = split->parts * split->t_pieces,
                 s_pieces = split->parts * split->s_pieces;
    const struct piece *s_piece = split->pieces + t_pieces;
    char *samples = scratch, *work = scratch + split->samples_bytes;
    char *analyses = work + split->analysis.origin;
    char *syntheses = work + split->analysis.extent + split->synthesis.origin;
    const char *twiddles = split->twiddles;

    for (size_t i = 0; i < t_pieces; i++) {
        const struct piece *t = &split->pieces[i];
        kernels->copy_runs(runs + t->first_run, t->run_count, in, samples);
        run_program(&task->stage->code, &split->analysis,
                    &(struct tile){{analyses, samples}, t->width});
        const size_t first = i < split->t_pieces ? 0 : split->s_pieces;
        for (size_t j = first; j < first + split->s_pieces; j++) {
            const struct transposition how = {split->s_rows + 2 * s_piece[j].first_lane,
                                              split->t_rows + 2 * t->first_lane, twiddles,
                                              s_piece[j].width, t->width};
            kernels->transpose(&how, analyses, syntheses + j * split->synthesis.extent);
            twiddles += 2 * how.s_count * how.t_count * task->size;
        }
    }
    for (size_t j = 0; j < s_pieces; j++, syntheses += split->synthesis.extent) {
        run_program(&task->stage->code, &split->synthesis,
                    &(struct tile){{syntheses, NULL, samples}, s_piece[j].width});
        kernels->copy_runs(runs + s_piece[j].first_run, s_piece[j].run_count, samples, out);
    }
}

/* ---- One stage ------------------------------------------------------------------------------- */

static bool is_split(const struct task *task)
{
    return task->stage->choice.path == SYMFFT_PATH_SPLIT;
}

/* The first sequence of an item. */
static ptrdiff_t boundary(const struct task *task, ptrdiff_t item)
{
    if (item == task->items_across)
        return task->binding->walk.lanes.n;
    return item == 0 || is_split(task) ? item : task->head + item * task->stage->choice.tile;
}

static void run_items(void *context, int thread, size_t first, size_t end)
{
    const struct task *task = context;
    const struct walk *walk = &task->binding->walk;
    ptrdiff_t outer = first ? (ptrdiff_t)first / task->items_across : 0;
    ptrdiff_t item = (ptrdiff_t)first - outer * task->items_across, offset[2];
    for (size_t left = end - first; left > 0; outer++, item = 0) {
        outer_offsets(walk, outer, offset);
        for (; item < task->items_across && left > 0; item++, left--) {
            const ptrdiff_t lane = boundary(task, item);
            const char *in =
                task->in + (offset[SIDE_IN] + lane * walk->lanes.stride[SIDE_IN]) * task->size;
            char *out =
                task->out + (offset[SIDE_OUT] + lane * walk->lanes.stride[SIDE_OUT]) * task->size;
            if (is_split(task))
                run_split(task, in, out, task->scratch[thread]);
            else
                run_tile(task, in, out, boundary(task, item + 1) - lane, task->scratch[thread]);
        }
    }
}

/* Tiles of the array's own rows begin on cache lines, if the rows allow it, and none of them is
 * narrower than a vector. */
static void cut_into_items(struct task *task)
{
    const struct walk *walk = &task->binding->walk;
    const struct staging *staging = task->binding->tiled.staging;
    ptrdiff_t absorbed = 0;
    if (!is_split(task) && (!staging[SIDE_IN].rows || !staging[SIDE_OUT].rows)) {
        const enum side side = staging[SIDE_OUT].rows ? SIDE_IN : SIDE_OUT;
        const uintptr_t address =
            (uintptr_t)((side == SIDE_IN ? task->in : task->out) + walk->origin[side] * task->size);
        task->head = (ptrdiff_t)((0 - address) % CACHE_LINE) / task->size;
        absorbed = task->head + task->stage->kernels->lanes - 1;
    }
    task->items_across =
        is_split(task) ? walk->lanes.n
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
