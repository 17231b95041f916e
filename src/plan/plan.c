/* From a list of axes to a list of stages. */
#include "plan/plan.h"

#include <stdlib.h>

#include "common/error.h"
#include "common/threads.h"
#include "dispatch/processor.h"
#include "plan/decide.h"

/* In elements. Smaller slabs are better transformed many at a time. */
enum { SMALLEST_SLAB = 1 << 12, LEAST_JOINED = 1 << 14, MOST_JOINED = 1 << 16 };

/* An axis with the strides of the forward transform. Those of an empty array mean nothing. */
static struct loop loop_of(const symfft_axis *axis, const ptrdiff_t parts[2], bool empty)
{
    if (empty || axis->n == 1)
        return (struct loop){
            axis->kind == SYMFFT_BATCH ? 1 : (ptrdiff_t)axis->n, {parts[0], parts[1]}, 1};
    return (struct loop){
        (ptrdiff_t)axis->n, {axis->stride * parts[0], spectral_stride(axis) * parts[1]}, 1};
}

/* The axis that encloses all the others in both layouts, or -1. */
static int outermost_axis(int rank, const struct loop loops[])
{
    for (int i = 0; i < rank; i++) {
        bool encloses = loops[i].n > 1;
        for (int j = 0; j < rank; j++) {
            for (int side = 0; side < 2; side++)
                encloses &= labs(loops[i].stride[side]) >= labs(loops[j].stride[side]);
        }
        if (encloses)
            return i;
    }
    return -1;
}

/* How many of n slabs make a block. */
static ptrdiff_t block_depth(ptrdiff_t n, ptrdiff_t slab)
{
    if (slab >= SMALLEST_SLAB)
        return 1;
    for (ptrdiff_t depth = divide_up(LEAST_JOINED, slab); depth * slab <= MOST_JOINED; depth++) {
        if (n % depth == 0)
            return depth;
    }
    return n;
}

/* Two or more stages may share a trip, in blocks of the outermost axis. If that is transformed too, it
 * takes a trip of its own, which must be the first or the last. @return that axis, or -1. */
static int list_trips(symfft_plan *plan, const symfft_axis axes[], const struct loop loops[],
                      const symfft_options *options, enum trips trips)
{
    const int count = plan->stage_count, axis = outermost_axis(plan->rank, loops);
    const struct loop whole = {.n = 1};
    plan->trips[0] = (struct trip){0, count, whole};
    plan->trip_count = 1;
    if (axis < 0 || plan->elements == 0)
        return -1;
    const bool first = plan->stages[0].axis == axis, last = plan->stages[count - 1].axis == axis;
    const bool is_batch = axes[axis].kind == SYMFFT_BATCH;
    if (is_batch ? count < 2 : count < 3 || first == last)
        return -1;
    const struct loop slabs = loops[axis];
    const ptrdiff_t depth = block_depth(slabs.n, (ptrdiff_t)plan->elements / slabs.n);
    if (depth == slabs.n)
        return -1;
    plan->slabs = (struct slabs){.isa = symfft_best_isa(options->isa),
                                 .precision = plan->precision,
                                 .count = (size_t)slabs.n,
                                 .points = plan->elements / (size_t)slabs.n,
                                 .threads = symfft_thread_count(plan->threads, plan->elements)};
    const bool cached = (double)(plan->elements * element_size(plan->precision)) <=
                        symfft_this_processor()->cache_bytes[1];
    const enum trips usual = is_batch || !cached ? TRIPS_JOINED : TRIPS_APART;
    if ((trips ? trips : symfft_decide_trips(&plan->slabs, options, usual)) == TRIPS_APART)
        return -1;
    plan->trips[first] = (struct trip){first, count - first - last, slabs};
    plan->trips[first].slabs.depth = depth;
    if (first || last) {
        plan->trips[last] = (struct trip){last ? count - 1 : 0, 1, whole};
        plan->trip_count = 2;
    }
    return axis;
}

static symfft_status build_stage(symfft_plan *plan, int index, const struct loop loops[],
                                 const symfft_options *options)
{
    struct stage *stage = &plan->stages[index];
    struct shape shapes[2];
    for (enum direction d = FORWARD; d <= BACKWARD; d++) {
        struct shape *shape = &shapes[d];
        *shape = (struct shape){{plan->parts[d], plan->parts[!d]}, .along = {1, {1, 1}, 1}};
        for (int i = 0; i < plan->rank; i++)
            *(i == stage->axis ? &shape->along : &shape->others[shape->count++]) =
                seen_from(loops[i], d, index == 0);
    }
    const double scale = index == 0 && options->scale != 0 ? options->scale : 1;
    const symfft_status status = symfft_build_stage(stage, plan->precision, shapes, options, scale);
    if (stage->scratch_bytes > plan->scratch_bytes)
        plan->scratch_bytes = stage->scratch_bytes;
    return status;
}

/* The innermost axis goes first, as its sequences are the easiest to fetch ahead. But rounding depends
 * on the order, so in reproducible mode the strides have no say. */
static void list_stages(symfft_plan *plan, const symfft_axis axes[], const struct loop loops[],
                        bool by_index)
{
    int order[SYMFFT_MAX_RANK], count = 0;
    for (int axis = 0; axis < plan->rank; axis++) {
        if (axes[axis].kind == SYMFFT_BATCH)
            continue;
        int place = count++;
        for (; !by_index && place > 0 &&
               labs(loops[order[place - 1]].stride[0]) > labs(loops[axis].stride[0]);
             place--)
            order[place] = order[place - 1];
        order[place] = axis;
    }
    for (int i = 0; i < count; i++)
        plan->stages[i] =
            (struct stage){.axis = order[i], .kind = axes[order[i]].kind, .n = axes[order[i]].n};
    if (count == 0)
        plan->stages[0] = (struct stage){.axis = -1, .kind = SYMFFT_RFFT, .n = 1};
}

static symfft_status build_stages(symfft_plan *plan, const symfft_axis axes[],
                                  const symfft_options *options, struct chosen given)
{
    struct loop loops[SYMFFT_MAX_RANK];
    for (int i = 0; i < plan->rank; i++)
        loops[i] = loop_of(&axes[i], plan->parts, plan->elements == 0);
    list_stages(plan, axes, loops, options->reproducible != 0);
    const int blocked = list_trips(plan, axes, loops, options, given.trips);
    symfft_status status = SYMFFT_OK;
    for (int i = 0; i < plan->stage_count && status == SYMFFT_OK; i++) {
        for (int j = 0; j < plan->rank && plan->elements == 0; j++)
            loops[j].n = j == plan->stages[i].axis ? (ptrdiff_t)axes[j].n : 1;
        const struct trip *trip = &plan->trips[i >= plan->trips[0].count];
        if (blocked >= 0)
            loops[blocked].n = trip->slabs.n > 1 ? trip->slabs.depth : (ptrdiff_t)axes[blocked].n;
        if (given.choices)
            plan->stages[i].choice = given.choices[i];
        status = build_stage(plan, i, loops, options);
    }
    if (plan->stage_count == 1 && plan->elements == plan->stages->n &&
        !takes_tiles(plan->stages->choice.path))
        plan->lone_sequence = &plan->stages->script;
    return status;
}

static struct account *open_account(enum subject subject, const symfft_plan *plan,
                                    const symfft_axis axes[], const symfft_options *options)
{
    char shape[LEDGER_TEXT_SIZE], recorded[80], method[LEDGER_TEXT_SIZE];
    (void)snprintf(recorded, sizeof recorded, " precision=%s order=%d scaling=%d fixed=%d",
                   plan->precision == SYMFFT_F64 ? "f64" : "f32", (int)options->order,
                   (int)options->scaling, symfft_is_fixed(options));
    struct text text = text_begin(shape, sizeof shape);
    symfft_spell_axes(&text, plan->rank, axes);
    text_add(&text, " threads=%d", symfft_thread_count(plan->threads, plan->elements));
    symfft_plan_describe(plan, method, sizeof method);
    return symfft_ledger_open(subject, shape, recorded, method);
}

static symfft_status create(enum subject subject, symfft_plan **plan, symfft_precision precision,
                            int rank, const symfft_axis axes[], const symfft_options *options,
                            struct chosen given)
{
    static const symfft_options DEFAULTS = {0};
    if (!plan)
        return symfft_fail(SYMFFT_ERROR_NULL, "the pointer that should receive the plan is null");
    *plan = NULL;
    options = options ? options : &DEFAULTS;
    symfft_status status = symfft_check_axes(precision, rank, axes);
    if (status != SYMFFT_OK || (status = symfft_check_options(precision, options)) != SYMFFT_OK)
        return status;

    int transformed = 0;
    size_t elements = 1;
    for (int i = 0; i < rank; i++) {
        transformed += axes[i].kind != SYMFFT_BATCH;
        elements *= axes[i].n;
    }
    const int stage_count = transformed ? transformed : 1;
    symfft_plan *built = calloc(1, sizeof *built + (size_t)stage_count * sizeof *built->stages);
    if (!built)
        return symfft_fail(SYMFFT_ERROR_MEMORY, "no memory for a plan");
    *built = (symfft_plan){.precision = precision,
                           .eigenvalues = options->eigenvalues,
                           .threads = options->threads,
                           .rank = rank,
                           .elements = elements,
                           .parts = {1, symfft_complex_axis(rank, axes) < 0 ? 1 : 2},
                           .one_layout = elements == 0 || symfft_layouts_agree(rank, axes),
                           .stage_count = stage_count};
    for (enum direction d = FORWARD; d <= BACKWARD && elements > 0; d++)
        built->overlap[d] = symfft_find_overlap(rank, axes, d == FORWARD);
    status = build_stages(built, axes, options, given);
    if (status == SYMFFT_OK && !(built->pool = symfft_pool_create(built->scratch_bytes)))
        status = symfft_fail(SYMFFT_ERROR_MEMORY, "no memory for a plan");
    if (status != SYMFFT_OK) {
        symfft_plan_destroy(built);
        return status;
    }
    if (symfft_ledger_is_kept())
        built->account = open_account(subject, built, axes, options);
    *plan = built;
    return SYMFFT_OK;
}

symfft_status symfft_plan_create(symfft_plan **plan, symfft_precision precision, int rank,
                                 const symfft_axis axes[], const symfft_options *options)
{
    return create(SUBJECT_PLAN, plan, precision, rank, axes, options, (struct chosen){0});
}

symfft_status symfft_plan_part(symfft_plan **plan, symfft_precision precision, int rank,
                               const symfft_axis axes[], const symfft_options *options)
{
    return create(SUBJECT_PART, plan, precision, rank, axes, options, (struct chosen){0});
}

symfft_status symfft_plan_chosen(symfft_plan **plan, symfft_precision precision, int rank,
                                 const symfft_axis axes[], const symfft_options *options,
                                 struct chosen given)
{
    return create(SUBJECT_PART, plan, precision, rank, axes, options, given);
}

void symfft_plan_destroy(symfft_plan *plan)
{
    if (!plan)
        return;
    symfft_pool_destroy(plan->pool);
    for (int i = 0; i < plan->stage_count; i++)
        symfft_stage_free(&plan->stages[i]);
    free(plan);
}
