/* From a list of axes to a list of stages. */
#include "plan/plan.h"

#include <stdlib.h>

#include "common/error.h"

enum { SMALLEST_SLICE = 4096 }; /* elements; smaller ones are better transformed many at a time */

/* An axis with the strides of the forward transform. Those of an empty array mean nothing. */
static struct loop loop_of(const symfft_axis *axis, bool empty)
{
    if (empty || axis->n == 1)
        return (struct loop){axis->kind == SYMFFT_BATCH ? 1 : (ptrdiff_t)axis->n, {1, 1}};
    return (struct loop){(ptrdiff_t)axis->n, {axis->stride, spectral_stride(axis)}};
}

/* The same axis as a stage sees it. All but the first to run read what an earlier one wrote. */
static struct loop seen_from(struct loop loop, enum direction direction, bool runs_first)
{
    const ptrdiff_t in = loop.stride[direction == BACKWARD],
                    out = loop.stride[direction == FORWARD];
    return (struct loop){loop.n, {runs_first ? in : out, out}};
}

/* With several stages, take out a batch axis that encloses all the others. */
static struct loop take_slices(const symfft_plan *plan, const symfft_axis axes[],
                               struct loop loops[])
{
    for (int i = 0; i < plan->rank && plan->stage_count > 1; i++) {
        const struct loop slices = loops[i];
        bool encloses = axes[i].kind == SYMFFT_BATCH && slices.n > 1 &&
                        plan->elements / (size_t)slices.n >= SMALLEST_SLICE;
        for (int j = 0; j < plan->rank; j++) {
            for (int side = 0; side < 2; side++)
                encloses &= labs(slices.stride[side]) >= labs(loops[j].stride[side]);
        }
        if (encloses) {
            loops[i].n = 1;
            return slices;
        }
    }
    return (struct loop){.n = 1};
}

static symfft_status build_stage(symfft_plan *plan, int index, const struct loop loops[],
                                 const symfft_options *options)
{
    struct stage *stage = &plan->stages[index];
    const bool runs_first[] = {[FORWARD] = index == 0, [BACKWARD] = index == plan->stage_count - 1};
    struct shape shape = {.along = {{1, {1, 1}}, {1, {1, 1}}}};
    for (int i = 0; i < plan->rank; i++) {
        for (enum direction d = FORWARD; d <= BACKWARD; d++)
            *(i == stage->axis ? &shape.along[d] : &shape.others[d][shape.count]) =
                seen_from(loops[i], d, runs_first[d]);
        shape.count += i != stage->axis;
    }
    const double scale = index == 0 && options->scale != 0 ? options->scale : 1;
    const symfft_status status = symfft_build_stage(stage, plan->precision, &shape, options, scale);
    if (stage->scratch_bytes > plan->scratch_bytes)
        plan->scratch_bytes = stage->scratch_bytes;
    return status;
}

static symfft_status build_stages(symfft_plan *plan, const symfft_axis axes[],
                                  const symfft_options *options)
{
    struct loop loops[SYMFFT_MAX_RANK];
    plan->stages[0] = (struct stage){.axis = -1, .kind = SYMFFT_RFFT, .n = 1};
    for (int i = 0, next = 0; i < plan->rank; i++) {
        loops[i] = loop_of(&axes[i], plan->elements == 0);
        plan->one_layout &= loops[i].stride[0] == loops[i].stride[1];
        if (axes[i].kind != SYMFFT_BATCH)
            plan->stages[next++] = (struct stage){.axis = i, .kind = axes[i].kind, .n = axes[i].n};
    }
    plan->slices = take_slices(plan, axes, loops);
    symfft_status status = SYMFFT_OK;
    for (int i = 0; i < plan->stage_count && status == SYMFFT_OK; i++) {
        for (int j = 0; j < plan->rank && plan->elements == 0; j++)
            loops[j].n = j == plan->stages[i].axis ? (ptrdiff_t)axes[j].n : 1;
        status = build_stage(plan, i, loops, options);
    }
    if (plan->stage_count == 1 && plan->elements == plan->stages->n &&
        !takes_tiles(plan->stages->choice.path))
        plan->lone_sequence = &plan->stages->script;
    return status;
}

symfft_status symfft_plan_create(symfft_plan **plan, symfft_precision precision, int rank,
                                 const symfft_axis axes[], const symfft_options *options)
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
                           .one_layout = true,
                           .stage_count = stage_count};
    for (enum direction d = FORWARD; d <= BACKWARD && elements > 0; d++)
        built->overlap[d] = symfft_find_overlap(rank, axes, d == FORWARD);
    status = build_stages(built, axes, options);
    if (status == SYMFFT_OK && !(built->pool = symfft_pool_create(built->scratch_bytes)))
        status = symfft_fail(SYMFFT_ERROR_MEMORY, "no memory for a plan");
    if (status == SYMFFT_OK)
        *plan = built;
    else
        symfft_plan_destroy(built);
    return status;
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
