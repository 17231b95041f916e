/* Turning a problem into steps. */
#include "fftw3/plan.h"

#include <math.h>
#include <stdlib.h>

#include "fftw3/foreign.h"

struct builder {
    const struct problem *problem;
    symfft_precision precision;
    int threads;
    ptrdiff_t strides[ARRAY_COUNT][MAX_DIMENSIONS];
    enum array data; /* where the steps so far leave the data */
    double scale;    /* what they have yet to apply */
    struct step **end;
    struct dimension listed[MAX_DIMENSIONS]; /* as the latest step has them */
};

/* A set of the problem's dimensions, one bit for each. */
typedef uint64_t dimension_set;

static dimension_set only(int dimension) { return (dimension_set)1 << dimension; }

static struct dimension seen_by(const struct builder *builder, const struct step *step, int i)
{
    struct dimension dimension = builder->problem->dimensions[i];
    dimension.in_stride = builder->strides[step->from][i];
    dimension.out_stride = builder->strides[step->to][i];
    if (dimension.kind == SYMFFT_R2C && step->action == ACTION_COPY)
        dimension.n = dimension.n / 2 + 1; /* only spectra are copied */
    return dimension;
}

/* Append a step that lists the dimensions in `first` first. The others follow by rising stride, so
 * the action holds those that are closest in memory. */
static struct step *append_step(struct builder *builder, enum action action, enum array to,
                                dimension_set first)
{
    const int rank = builder->problem->rank;
    struct step *step = malloc(sizeof *step + (size_t)(rank + PLANE_RANK) * sizeof *step->loops);
    if (!step)
        return NULL;
    *step =
        (struct step){.action = action, .from = builder->data, .to = to, .scale = builder->scale};
    for (int i = 0; i < 2 * rank; i++) {
        if (((first & only(i % rank)) != 0) != (i < rank))
            continue;
        const struct dimension own = builder->listed[step->rank] = seen_by(builder, step, i % rank);
        step->loops[step->rank++] = (struct loop){own.n, {own.in_stride, own.out_stride}, 1};
    }
    while (action == ACTION_HARTLEY && step->rank < PLANE_RANK)
        step->loops[step->rank++] = (struct loop){.n = 1};
    step->covered = action == ACTION_HARTLEY ? PLANE_RANK : step->rank;
    builder->data = to;
    builder->scale = 1;
    *builder->end = step;
    builder->end = &step->next;
    return step;
}

static symfft_status append_copy(struct builder *builder, enum array to)
{
    return append_step(builder, ACTION_COPY, to, 0) ? SYMFFT_OK : SYMFFT_ERROR_MEMORY;
}

/* Transform along `set`, which has `count` members: at most SYMFFT_MAX_RANK. */
static symfft_status append_native(struct builder *builder, enum action action, enum array to,
                                   dimension_set set, int count)
{
    struct step *step = append_step(builder, action, to, set);
    if (!step)
        return SYMFFT_ERROR_MEMORY;
    step->covered = step->rank < SYMFFT_MAX_RANK ? step->rank : SYMFFT_MAX_RANK;
    if (!symfft_fftw_output_is_nested(step->covered, builder->listed))
        return SYMFFT_ERROR_OVERLAP;

    const bool forward = action == ACTION_FORWARD;
    const ptrdiff_t parts = builder->problem->arrays.family == FAMILY_R2R ? 1 : 2;
    symfft_axis axes[SYMFFT_MAX_RANK];
    for (int i = 0; i < step->covered; i++) {
        const struct dimension *dimension = &builder->listed[i];
        const ptrdiff_t spectral = forward ? dimension->out_stride : dimension->in_stride;
        /* To the native interface, a spectral stride of 0 would mean the other stride. */
        if (spectral == 0 || spectral % parts != 0)
            return SYMFFT_ERROR_OVERLAP;
        axes[i] =
            (symfft_axis){i < count ? dimension->kind : SYMFFT_BATCH, (size_t)dimension->n,
                          forward ? dimension->in_stride : dimension->out_stride, spectral / parts};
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

static symfft_status append_real_route(struct builder *builder, struct route route)
{
    symfft_status status = route.copy_in ? append_copy(builder, route.work) : SYMFFT_OK;
    if (status == SYMFFT_OK)
        status = append_direction(builder, ACTION_FORWARD, route.work);
    if (status == SYMFFT_OK)
        status = append_direction(builder, ACTION_BACKWARD, route.work);
    for (int i = 0; i < builder->problem->rank && status == SYMFFT_OK; i++)
        if (builder->problem->dimensions[i].task == TASK_HARTLEY)
            status = append_step(builder, ACTION_HARTLEY, route.work, only(i))
                         ? SYMFFT_OK
                         : SYMFFT_ERROR_MEMORY;
    /* If nothing is transformed, the data has yet to leave the input. */
    if (status == SYMFFT_OK && builder->data != route.work)
        status = append_copy(builder, route.work);
    if (status == SYMFFT_OK && builder->data != ARRAY_OUT)
        status = append_copy(builder, ARRAY_OUT);
    return status;
}

static symfft_status copy_both_parts(struct builder *builder, const enum array from[2],
                                     const enum array to[2])
{
    symfft_status status = SYMFFT_OK;
    for (int part = 0; part < 2 && status == SYMFFT_OK; part++) {
        builder->data = from[part];
        status = append_copy(builder, to[part]);
    }
    builder->data = to[0];
    return status;
}

static bool is_interleaved(const struct arrays *arrays, size_t size)
{
    const bool forward = arrays->family == FAMILY_R2C;
    return !arrays->split || (uintptr_t)(forward ? arrays->out_imaginary : arrays->in_imaginary) ==
                                 (uintptr_t)(forward ? arrays->out : arrays->in) + size;
}

/* Here a buffer holds the spectrum, whichever way the transform goes. */
static symfft_status append_complex_route(struct builder *builder, struct route route, size_t size)
{
    static const enum array BUFFER[] = {ARRAY_BUFFER, ARRAY_BUFFER_IMAGINARY},
                            INPUT[] = {ARRAY_IN, ARRAY_IMAGINARY},
                            OUTPUT[] = {ARRAY_OUT, ARRAY_IMAGINARY};
    const struct arrays *arrays = &builder->problem->arrays;
    const bool buffered = route.work == ARRAY_BUFFER;
    if (route.copy_in || !(buffered || is_interleaved(arrays, size)))
        return SYMFFT_ERROR_OVERLAP;
    if (arrays->family == FAMILY_R2C) {
        const symfft_status status = append_direction(builder, ACTION_FORWARD, route.work);
        return status == SYMFFT_OK && buffered ? copy_both_parts(builder, BUFFER, OUTPUT) : status;
    }
    const symfft_status status = buffered ? copy_both_parts(builder, INPUT, BUFFER) : SYMFFT_OK;
    return status == SYMFFT_OK ? append_direction(builder, ACTION_BACKWARD, ARRAY_OUT) : status;
}

static symfft_status build(struct plan *plan, const struct problem *problem, int threads,
                           struct route route)
{
    const enum family family = problem->arrays.family;
    const size_t size = plan->arithmetic->size;
    struct builder builder = {.problem = problem,
                              .precision = plan->arithmetic->precision,
                              .threads = threads,
                              .data = ARRAY_IN,
                              .scale = problem->scale,
                              .end = &plan->steps};
    ptrdiff_t reals = family == FAMILY_R2R ? 1 : 2;
    for (int i = 0; i < problem->rank; i++) {
        const struct dimension *dimension = &problem->dimensions[i];
        builder.strides[ARRAY_IN][i] = dimension->in_stride;
        builder.strides[ARRAY_OUT][i] = dimension->out_stride;
        builder.strides[ARRAY_IMAGINARY][i] =
            family == FAMILY_R2C ? dimension->out_stride : dimension->in_stride;
        builder.strides[ARRAY_BUFFER][i] = builder.strides[ARRAY_BUFFER_IMAGINARY][i] = reals;
        reals *= dimension->kind == SYMFFT_R2C ? dimension->n / 2 + 1 : dimension->n;
    }
    plan->buffer_bytes = route.work == ARRAY_BUFFER ? (size_t)reals * size : 0;
    return family == FAMILY_R2R ? append_real_route(&builder, route)
                                : append_complex_route(&builder, route, size);
}

static void clear(struct plan *plan)
{
    while (plan->steps) {
        struct step *step = plan->steps;
        plan->steps = step->next;
        symfft_plan_destroy(step->native);
        if (step->foreign)
            symfft_foreign_destroy(plan->arithmetic->partner, step->foreign);
        free(step);
    }
}

/* Take the shortest route whose strides the native interface accepts. */
static symfft_status choose_route(struct plan *plan, const struct problem *problem, int threads,
                                  enum means means)
{
    static const struct route ROUTES[] = {
        {ARRAY_OUT, false}, {ARRAY_OUT, true}, {ARRAY_BUFFER, false}, {ARRAY_BUFFER, true}};
    symfft_status status = SYMFFT_ERROR_OVERLAP;
    for (size_t i = 0; i < sizeof ROUTES / sizeof *ROUTES && status == SYMFFT_ERROR_OVERLAP; i++) {
        const bool direct = ROUTES[i].work == ARRAY_OUT;
        plan->needs_two_arrays = direct && symfft_fftw_layouts_differ(problem);
        if (direct ? plan->needs_two_arrays && plan->arrays.in == plan->arrays.out
                   : means == MEANS_DIRECT)
            continue;
        clear(plan);
        status = build(plan, problem, threads, ROUTES[i]);
    }
    const struct step *step = plan->steps;
    plan->is_one_call = step && !step->next && step->rank == step->covered &&
                        step->from == ARRAY_IN && step->to == ARRAY_OUT;
    return status;
}

struct plan *symfft_fftw_new_plan(const struct problem *problem,
                                  const struct arithmetic *arithmetic)
{
    struct plan *plan = malloc(sizeof *plan);
    if (!plan)
        return NULL;
    *plan = (struct plan){
        .tag = PLAN_TAG, .arithmetic = arithmetic, .arrays = problem->arrays, .copies = 1};
    /* The customary count for real data, as in FFTW's own benchmarks. */
    for (int i = 0; i < problem->rank && !problem->nothing_to_do; i++)
        if (problem->dimensions[i].task != TASK_NONE)
            plan->operations +=
                2.5 * (double)problem->points * log2((double)problem->dimensions[i].n);
    return plan;
}

struct plan *symfft_fftw_build(const struct problem *problem, const struct arithmetic *arithmetic,
                               int threads, enum means means)
{
    struct plan *plan = symfft_fftw_new_plan(problem, arithmetic);
    if (!plan || problem->nothing_to_do || choose_route(plan, problem, threads, means) == SYMFFT_OK)
        return plan;
    symfft_fftw_destroy(plan);
    return NULL;
}

struct plan *symfft_fftw_build_transposing(const struct problem *problem,
                                           const struct arithmetic *arithmetic, int threads,
                                           void *transposition)
{
    struct problem unmoved = *problem;
    bool computes = problem->scale != 1;
    for (int i = 0; i < problem->rank; i++) {
        unmoved.dimensions[i].out_stride = problem->dimensions[i].in_stride;
        computes |= problem->dimensions[i].task != TASK_NONE;
    }
    unmoved.nothing_to_do = !computes;
    struct plan *plan = symfft_fftw_build(&unmoved, arithmetic, threads, MEANS_DIRECT);
    struct step *step = plan ? malloc(sizeof *step) : NULL;
    if (!step || !(plan->apart = symfft_fftw_build(problem, arithmetic, threads, MEANS_BUFFER))) {
        free(step);
        symfft_fftw_destroy(plan);
        return NULL; /* NOLINT(clang-analyzer-unix.Malloc): it has no other copy */
    }
    *step = (struct step){
        .action = ACTION_TRANSPOSE, .from = ARRAY_OUT, .to = ARRAY_OUT, .foreign = transposition};
    struct step **end = &plan->steps;
    while (*end)
        end = &(*end)->next;
    *end = step;
    plan->is_one_call = false;
    return plan;
}

void symfft_fftw_destroy(struct plan *plan)
{
    if (!plan || --plan->copies > 0)
        return;
    clear(plan);
    symfft_fftw_destroy(plan->apart);
    symfft_fftw_destroy(plan->blocks[0]);
    symfft_fftw_destroy(plan->blocks[1]);
    free(plan);
}
