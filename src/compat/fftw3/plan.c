/* Turning a problem into steps. */
#include "fftw3/plan.h"

#include <inttypes.h>
#include <stdlib.h>

struct builder {
    const struct problem *problem;
    symfft_precision precision;
    int threads;
    ptrdiff_t strides[ARRAY_COUNT][MAX_DIMENSIONS];
    enum array data; /* where the steps so far leave the data */
    double scale;    /* what they have yet to apply */
    struct step **end;
};

/* A set of the problem's dimensions, one bit for each. */
typedef uint64_t dimension_set;

static dimension_set only(int dimension) { return (dimension_set)1 << dimension; }

static void add_dimensions(const struct builder *builder, struct step *step, dimension_set set)
{
    for (int i = 0; i < builder->problem->rank; i++) {
        if (!(set & only(i)))
            continue;
        struct dimension *dimension = &step->dimensions[step->rank++];
        *dimension = builder->problem->dimensions[i];
        dimension->in_stride = builder->strides[step->from][i];
        dimension->out_stride = builder->strides[step->to][i];
    }
}

/* Append a step that lists the dimensions in `first` first. The others follow by rising stride, so
 * the action holds those that are closest in memory. */
static struct step *append_step(struct builder *builder, enum action action, enum array to,
                                dimension_set first)
{
    const size_t room = (size_t)builder->problem->rank + PLANE_RANK;
    struct step *step = malloc(sizeof *step + room * sizeof *step->dimensions);
    if (!step)
        return NULL;
    *step =
        (struct step){.action = action, .from = builder->data, .to = to, .scale = builder->scale};
    add_dimensions(builder, step, first);
    add_dimensions(builder, step, ~first);
    builder->data = to;
    builder->scale = 1;
    *builder->end = step;
    builder->end = &step->next;
    return step;
}

static symfft_status append_plane_step(struct builder *builder, enum action action, enum array to,
                                       dimension_set first)
{
    struct step *step = append_step(builder, action, to, first);
    if (!step)
        return SYMFFT_ERROR_MEMORY;
    while (step->rank < PLANE_RANK)
        step->dimensions[step->rank++] = (struct dimension){.n = 1};
    step->covered = PLANE_RANK;
    return SYMFFT_OK;
}

/* A copy holds the closest dimension of each array, so that a transposition can be done in tiles. */
static symfft_status append_copy(struct builder *builder, enum array to)
{
    const ptrdiff_t *strides = builder->strides[builder->data];
    int closest = 0;
    for (int i = 1; i < builder->problem->rank; i++)
        if (imaxabs(strides[i]) < imaxabs(strides[closest]))
            closest = i;
    return append_plane_step(builder, ACTION_COPY, to, only(0) | only(closest));
}

/* A native plan may have one layout that overlaps, and refuses only the call that writes to it. A
 * copy within the output's layout has no other, so it is refused now. */
static symfft_status check_output(const struct builder *builder, const struct step *step)
{
    symfft_axis axes[SYMFFT_MAX_RANK];
    for (int i = 0; i < step->covered; i++)
        axes[i] = (symfft_axis){SYMFFT_BATCH, (size_t)step->dimensions[i].n,
                                step->dimensions[i].out_stride, 0};
    symfft_plan *copy = NULL;
    const symfft_status status =
        symfft_plan_create(&copy, builder->precision, step->covered, axes, NULL);
    symfft_plan_destroy(copy);
    return status;
}

/* Transform along `set`, which has `count` members: at most SYMFFT_MAX_RANK. */
static symfft_status append_native(struct builder *builder, enum action action, enum array to,
                                   dimension_set set, int count)
{
    struct step *step = append_step(builder, action, to, set);
    if (!step)
        return SYMFFT_ERROR_MEMORY;
    step->covered = step->rank < SYMFFT_MAX_RANK ? step->rank : SYMFFT_MAX_RANK;
    const symfft_status status = check_output(builder, step);
    if (status != SYMFFT_OK)
        return status;

    const bool forward = action == ACTION_FORWARD;
    symfft_axis axes[SYMFFT_MAX_RANK];
    for (int i = 0; i < step->covered; i++) {
        const struct dimension *dimension = &step->dimensions[i];
        /* To the native interface, a spectral stride of 0 would mean the other stride. */
        if (!forward && dimension->in_stride == 0)
            return SYMFFT_ERROR_OVERLAP;
        axes[i] = (symfft_axis){i < count ? dimension->kind : SYMFFT_BATCH, (size_t)dimension->n,
                                forward ? dimension->in_stride : dimension->out_stride,
                                forward ? dimension->out_stride : dimension->in_stride};
    }
    const symfft_options options = {.scaling = SYMFFT_SCALE_NONE,
                                    .scale = forward ? step->scale : 1 / step->scale,
                                    .threads = builder->threads};
    return symfft_plan_create(&step->native, builder->precision, step->covered, axes, &options);
}

/* Transform along every dimension that needs `action`, in as few native steps as will do. */
static symfft_status append_direction(struct builder *builder, enum action action, enum array to)
{
    const struct problem *problem = builder->problem;
    symfft_status status = SYMFFT_OK;
    for (int i = 0; i < problem->rank && status == SYMFFT_OK;) {
        dimension_set set = 0;
        int count = 0;
        for (; i < problem->rank && count < SYMFFT_MAX_RANK; i++) {
            const enum task task = problem->dimensions[i].task;
            if (task != TASK_NONE && (task == TASK_BACKWARD) == (action == ACTION_BACKWARD)) {
                set |= only(i);
                count++;
            }
        }
        if (count > 0)
            status = append_native(builder, action, to, set, count);
    }
    return status;
}

/* Where the transforms are done, and whether the input is first copied there. */
struct route {
    enum array work;
    bool copy_in;
};

static symfft_status append_route(struct builder *builder, struct route route)
{
    symfft_status status = route.copy_in ? append_copy(builder, route.work) : SYMFFT_OK;
    if (status == SYMFFT_OK)
        status = append_direction(builder, ACTION_FORWARD, route.work);
    if (status == SYMFFT_OK)
        status = append_direction(builder, ACTION_BACKWARD, route.work);
    for (int i = 0; i < builder->problem->rank && status == SYMFFT_OK; i++)
        if (builder->problem->dimensions[i].task == TASK_HARTLEY)
            status = append_plane_step(builder, ACTION_HARTLEY, route.work, only(i));
    /* If nothing is transformed, the data has yet to leave the input. */
    if (status == SYMFFT_OK && builder->data != route.work)
        status = append_copy(builder, route.work);
    if (status == SYMFFT_OK && builder->data != ARRAY_OUT)
        status = append_copy(builder, ARRAY_OUT);
    return status;
}

static symfft_status build(struct r2r_plan *plan, const struct problem *problem, int threads,
                           struct route route)
{
    struct builder builder = {.problem = problem,
                              .precision = plan->arithmetic->precision,
                              .threads = threads,
                              .data = ARRAY_IN,
                              .scale = problem->scale,
                              .end = &plan->steps};
    ptrdiff_t points = 1;
    for (int i = 0; i < problem->rank; i++) {
        builder.strides[ARRAY_IN][i] = problem->dimensions[i].in_stride;
        builder.strides[ARRAY_OUT][i] = problem->dimensions[i].out_stride;
        builder.strides[ARRAY_BUFFER][i] = points;
        points *= problem->dimensions[i].n;
    }
    plan->buffer_bytes = route.work == ARRAY_BUFFER ? (size_t)points * plan->arithmetic->size : 0;
    return append_route(&builder, route);
}

static bool layouts_differ(const struct problem *problem)
{
    for (int i = 0; i < problem->rank; i++)
        if (problem->dimensions[i].in_stride != problem->dimensions[i].out_stride)
            return true;
    return false;
}

/* Take the shortest route whose strides the native interface accepts. */
static symfft_status choose_route(struct r2r_plan *plan, const struct problem *problem, int threads)
{
    static const struct route ROUTES[] = {
        {ARRAY_OUT, false}, {ARRAY_OUT, true}, {ARRAY_BUFFER, false}, {ARRAY_BUFFER, true}};
    symfft_status status = SYMFFT_ERROR_OVERLAP;
    for (size_t i = 0; i < sizeof ROUTES / sizeof *ROUTES && status == SYMFFT_ERROR_OVERLAP; i++) {
        plan->needs_two_arrays = ROUTES[i].work == ARRAY_OUT && layouts_differ(problem);
        if (plan->needs_two_arrays && plan->in == plan->out)
            continue;
        symfft_r2r_clear(plan);
        status = build(plan, problem, threads, ROUTES[i]);
    }
    return status;
}

struct r2r_plan *symfft_r2r_plan(const struct problem *problem, const struct arithmetic *arithmetic,
                                 int threads, void *in, void *out)
{
    struct r2r_plan *plan = problem->impossible ? NULL : malloc(sizeof *plan);
    if (!plan)
        return NULL;
    *plan = (struct r2r_plan){.tag = PLAN_TAG, .arithmetic = arithmetic, .in = in, .out = out};
    if (problem->nothing_to_do || choose_route(plan, problem, threads) == SYMFFT_OK)
        return plan;
    symfft_r2r_destroy(plan);
    return NULL;
}

void symfft_r2r_clear(struct r2r_plan *plan)
{
    while (plan->steps) {
        struct step *step = plan->steps;
        plan->steps = step->next;
        symfft_plan_destroy(step->native);
        free(step);
    }
}
