/* From an array to its stages and trips. */
#include "plan/plan.h"

#include <stdlib.h>

#include "common/error.h"
#include "common/threads.h"
#include "dispatch/processor.h"
#include "plan/c2r.h"
#include "plan/decide.h"

/* In elements. Smaller slabs are better transformed many at a time. */
enum { SMALLEST_SLAB = 1 << 12, LEAST_JOINED = 1 << 14, MOST_JOINED = 1 << 16 };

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

static bool starts_with_r2c(const symfft_plan *plan) { return plan->stages->kind == SYMFFT_R2C; }

/* An axis of the spectrum alone, on which the stages after R2C work in both directions. */
static struct loop spectral_loop(const struct array *array, int axis)
{
    struct loop loop = seen_from(array->loops[axis], FORWARD, false);
    loop.n = (ptrdiff_t)spectral_length(array->kinds[axis], (size_t)loop.n);
    return loop;
}

/* Two or more stages may share a trip, in blocks of the outermost axis. If that is transformed too, it
 * takes a trip of its own, which must be the first or the last. @return that axis, or -1. */
static int list_trips(symfft_plan *plan, const struct array *array, const symfft_options *options,
                      enum trips trips)
{
    const int count = plan->stage_count, axis = outermost_axis(plan->rank, array->loops);
    const struct loop whole = {.n = 1};
    plan->trips[0] = (struct trip){0, count, whole};
    plan->trip_count = 1;
    if (axis < 0 || plan->elements == 0)
        return -1;
    const bool first = plan->stages[0].axis == axis, last = plan->stages[count - 1].axis == axis;
    const bool is_batch = array->kinds[axis] == SYMFFT_BATCH;
    if (is_batch ? count < 2 : count < 3 || first == last)
        return -1;
    struct loop slabs =
        first && starts_with_r2c(plan) ? spectral_loop(array, axis) : array->loops[axis];
    slabs.depth = block_depth(slabs.n, (ptrdiff_t)plan->elements / slabs.n);
    if (slabs.depth == slabs.n)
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
    if (first || last) {
        plan->trips[last] = (struct trip){last ? count - 1 : 0, 1, whole};
        plan->trip_count = 2;
    }
    return axis;
}

static struct shape shape_of(const symfft_plan *plan, const struct array *array, int index,
                             int blocked, enum direction direction)
{
    const struct stage *stage = &plan->stages[index];
    const struct trip *trip = &plan->trips[index >= plan->trips[0].count];
    const bool spectral = index > 0 && starts_with_r2c(plan);
    const bool reversed = direction == BACKWARD && plan->reverses && !starts_with_r2c(plan);
    const bool reads_input = index == (reversed ? plan->stage_count - 1 : 0);
    const enum element out = array->elements[spectral || direction == FORWARD];
    struct shape shape = {{reads_input ? array->elements[direction] : out, out},
                          .along = {1, {1, 1}, 1}};
    for (int i = 0; i < plan->rank; i++) {
        struct loop loop =
            spectral ? spectral_loop(array, i) : seen_from(array->loops[i], direction, reads_input);
        if (i != stage->axis && (plan->elements == 0 || (i == blocked && trip->slabs.n > 1)))
            loop.n = plan->elements == 0 ? 1 : trip->slabs.depth;
        *(i == stage->axis ? &shape.along : &shape.others[shape.count++]) = loop;
    }
    return shape;
}

static bool goes_before(const struct array *array, int axis, int other, bool by_index)
{
    if (array->kinds[axis] == SYMFFT_R2C || array->kinds[other] == SYMFFT_R2C)
        return array->kinds[axis] == SYMFFT_R2C;
    return !by_index && labs(array->loops[axis].stride[0]) < labs(array->loops[other].stride[0]);
}

/* After R2C, the innermost axis goes first, as its sequences are the easiest to fetch ahead. But rounding
 * depends on the order, so in reproducible mode the strides have no say. */
static void list_stages(symfft_plan *plan, const struct array *array, bool by_index)
{
    int order[SYMFFT_MAX_RANK], count = 0;
    for (int axis = 0; axis < plan->rank; axis++) {
        if (array->kinds[axis] == SYMFFT_BATCH)
            continue;
        int place = count++;
        for (; place > 0 && goes_before(array, axis, order[place - 1], by_index); place--)
            order[place] = order[place - 1];
        order[place] = axis;
    }
    plan->stages[0] = (struct stage){.axis = -1, .kind = SYMFFT_RFFT, .n = 1};
    for (int i = 0; i < count; i++)
        plan->stages[i] = (struct stage){.axis = order[i],
                                         .kind = array->kinds[order[i]],
                                         .n = (size_t)array->loops[order[i]].n};
}

static symfft_status build_stages(symfft_plan *plan, const struct array *array,
                                  const symfft_options *options, struct chosen given)
{
    list_stages(plan, array, options->reproducible != 0);
    const int blocked = list_trips(plan, array, options, given.trips);
    symfft_status status = SYMFFT_OK;
    for (int i = 0; i < plan->stage_count && status == SYMFFT_OK; i++) {
        struct stage *stage = &plan->stages[i];
        const struct shape shapes[] = {shape_of(plan, array, i, blocked, FORWARD),
                                       shape_of(plan, array, i, blocked, BACKWARD)};
        if (given.choices)
            stage->choice = given.choices[i];
        status = symfft_build_stage(stage, plan->precision, shapes, options,
                                    i == 0 && options->scale != 0 ? options->scale : 1);
        plan->scratch_bytes = greater(plan->scratch_bytes, stage->scratch_bytes);
    }
    return status;
}

symfft_status symfft_plan_array(symfft_plan **plan, const struct array *array,
                                const symfft_options *options, struct chosen given)
{
    int transformed = 0;
    size_t elements = array->elements[0] == ELEMENT_REAL ? 1 : 2;
    for (int i = 0; i < array->rank; i++) {
        transformed += array->kinds[i] != SYMFFT_BATCH;
        elements *= (size_t)array->loops[i].n;
    }
    const int stage_count = greater(transformed, 1);
    symfft_plan *built = *plan =
        calloc(1, sizeof *built + (size_t)stage_count * sizeof *built->stages);
    if (!built)
        return symfft_fail(SYMFFT_ERROR_MEMORY, "no memory for a plan");
    *built = (symfft_plan){.precision = array->precision,
                           .eigenvalues = options->eigenvalues,
                           .threads = options->threads,
                           .rank = array->rank,
                           .elements = elements,
                           .is_split = array->elements[0] == ELEMENT_SPLIT ||
                                       array->elements[1] == ELEMENT_SPLIT,
                           .reverses = array->elements[1] != ELEMENT_REAL,
                           .stage_count = stage_count};
    symfft_status status = build_stages(built, array, options, given);
    const struct stage *first = built->stages;
    if (status != SYMFFT_OK || elements == 0)
        return status;
    if (stage_count == 1 && elements == reals_in(&first->problem) &&
        !takes_tiles(first->choice.path) && !built->is_split)
        built->lone_sequence = &first->script;
    built->is_one_call = built->lone_sequence && built->scratch_bytes == 0 &&
                         script_length(&first->script, FORWARD) == 1;
    if (stage_count > 1 && starts_with_r2c(built))
        status = symfft_plan_c2r(built, array, options, given.choices != NULL);
    return status;
}

void symfft_plan_free(symfft_plan *plan)
{
    if (!plan)
        return;
    symfft_pool_destroy(plan->pool);
    symfft_c2r_destroy(plan->c2r);
    for (int i = 0; i < plan->stage_count; i++)
        symfft_stage_free(&plan->stages[i]);
    free(plan);
}
