#include "fftw3/route.h"

#include <stdio.h>
#include <stdlib.h>

enum { LEAST_PIECE = 1 << 14 }; /* points that are worth a thread */

/* The loops that an action needs, if it does not take all. Those that are missing have one point. */
static const int OWN_LOOPS[ACTION_COUNT] = {[ACTION_HARTLEY] = 2, [ACTION_TRANSPOSE] = 3};

const char *const symfft_fftw_action_names[ACTION_COUNT] = {[ACTION_FORWARD] = "forward",
                                                            [ACTION_BACKWARD] = "backward",
                                                            [ACTION_HARTLEY] = "hartley",
                                                            [ACTION_COPY] = "copy",
                                                            [ACTION_TRANSPOSE] = "transposition"};

struct builder {
    const struct problem *problem;
    struct means means;
    ptrdiff_t strides[ARRAY_COUNT][MAX_DIMENSIONS];
    /* What the steps so far leave. */
    enum array data;
    bool is_complex;
    double scale; /* that they have yet to apply */
    struct step **end;
    struct dimension listed[MAX_DIMENSIONS]; /* as the latest step has them */
};

/* A set of the problem's dimensions, one bit for each. */
typedef uint64_t dimension_set;

static dimension_set only(int dimension) { return (dimension_set)1 << dimension; }

static bool is_native(enum action action) { return action <= ACTION_BACKWARD; }

/* ---- Steps ----------------------------------------------------------------------------------- */

/* A loop that continues the one before is part of it, unless that is among the first `fixed`. */
static void add_loop(struct step *step, struct loop loop, int fixed)
{
    struct loop *last = step->rank > fixed ? &step->loops[step->rank - 1] : NULL;
    if (last && loop.stride[SIDE_IN] == last->n * last->stride[SIDE_IN] &&
        loop.stride[SIDE_OUT] == last->n * last->stride[SIDE_OUT])
        last->n *= loop.n;
    else
        step->loops[step->rank++] = loop;
}

/* The dimensions in `own` come first. The others follow by rising stride, so the action holds those
 * that are closest in memory. An action that only moves reals sees two parts as one more loop. */
static void list_loops(struct builder *builder, struct step *step, dimension_set own)
{
    const struct problem *problem = builder->problem;
    const int fixed = is_native(step->action) ? MAX_LOOPS : __builtin_popcountll(own);
    int count = 0;
    for (int others = 0; others < 2; others++) {
        if (others && !is_native(step->action) && builder->is_complex && !step->split)
            add_loop(step, (struct loop){2, {1, 1}, 1}, fixed);
        for (int i = 0; i < problem->rank; i++) {
            if (((own & only(i)) == 0) != others)
                continue;
            struct dimension d = problem->dimensions[i];
            d.in_stride = builder->strides[step->from][i];
            d.out_stride = builder->strides[step->to][i];
            d.n = others && d.kind == SYMFFT_R2C && builder->is_complex ? d.n / 2 + 1 : d.n;
            d.kind = others ? SYMFFT_BATCH : d.kind;
            builder->listed[count++] = d;
            add_loop(step, (struct loop){d.n, {d.in_stride, d.out_stride}, 1}, fixed);
        }
    }
}

static struct step *append_step(struct builder *builder, enum action action, enum array to,
                                dimension_set own)
{
    const size_t loops = (size_t)builder->problem->rank + (size_t)OWN_LOOPS[ACTION_TRANSPOSE];
    struct step *step = malloc(sizeof *step + loops * sizeof *step->loops);
    if (!step)
        return NULL;
    *step = (struct step){.action = action,
                          .from = builder->data,
                          .to = to,
                          .split = builder->problem->arrays.split &&
                                   (builder->is_complex || is_native(action)),
                          .pieces = 1,
                          .scale = builder->scale};
    list_loops(builder, step, own);
    while (step->rank < OWN_LOOPS[action])
        step->loops[step->rank++] = (struct loop){.n = 1};
    step->covered = OWN_LOOPS[action] ? OWN_LOOPS[action] : step->rank;
    builder->data = to;
    builder->scale = 1;
    *builder->end = step;
    builder->end = &step->next;
    return step;
}

static struct account *open_account(const struct step *step)
{
    char text[LEDGER_TEXT_SIZE] = "";
    FILE *stream = symfft_note(NULL) ? fmemopen(text, sizeof text - 1, "w") : NULL;
    if (!stream)
        return NULL;
    (void)fputs(symfft_fftw_action_names[step->action], stream);
    for (int i = 0; i < step->rank; i++)
        (void)fprintf(stream, "%s%td", i ? "x" : " shape=", step->loops[i].n);
    for (enum side side = SIDE_IN; side <= SIDE_OUT; side++)
        for (int i = 0; i < step->rank; i++)
            (void)fprintf(stream, "%s%td",
                          i      ? ","
                          : side ? " output_strides="
                                 : " strides=",
                          step->loops[i].stride[side]);
    (void)fclose(stream);
    return CORE.ledger_open(SUBJECT_STEP, text, "", "");
}

/* One that is not native. */
static symfft_status append_plain(struct builder *builder, enum action action, enum array to,
                                  dimension_set own)
{
    struct step *step = append_step(builder, action, to, own);
    if (!step)
        return SYMFFT_ERROR_MEMORY;
    step->account = open_account(step);
    return SYMFFT_OK;
}

static symfft_status plan_native(const struct builder *builder, const struct step *step, int rank,
                                 symfft_plan **native)
{
    const bool forward = step->action == ACTION_FORWARD;
    const enum family family = builder->problem->arrays.family;
    const ptrdiff_t parts = family == FAMILY_R2R || step->split ? 1 : 2;
    symfft_axis axes[SYMFFT_MAX_RANK];
    bool has_reals = false;
    for (int i = 0; i < rank; i++)
        has_reals |= builder->listed[i].kind == SYMFFT_R2C;
    for (int i = 0; i < rank; i++) {
        const struct dimension *d = &builder->listed[i];
        axes[i] = (symfft_axis){d->kind, (size_t)d->n,
                                (forward ? d->in_stride : d->out_stride) / (has_reals ? 1 : parts),
                                (forward ? d->out_stride : d->in_stride) / parts};
        if (axes[i].spectral_stride == 0) /* to the native interface, that means the other stride */
            return SYMFFT_ERROR_OVERLAP;
    }
    const symfft_options options = {.scaling = SYMFFT_SCALE_NONE,
                                    .scale = forward ? step->scale : 1 / step->scale,
                                    .threads = builder->means.threads,
                                    .split_complex = step->split};
    return symfft_plan_create(native, builder->means.precision, rank, axes, &options);
}

/* Transform along `own`, which has at most SYMFFT_MAX_RANK members. */
static symfft_status append_native(struct builder *builder, enum action action, enum array to,
                                   dimension_set own)
{
    struct step *step = append_step(builder, action, to, own);
    if (!step)
        return SYMFFT_ERROR_MEMORY;
    if (!symfft_fftw_output_is_nested(step->rank, builder->listed))
        return SYMFFT_ERROR_OVERLAP;
    const int rank = step->covered = lesser(step->rank, SYMFFT_MAX_RANK);
    struct dimension *slowest = &builder->listed[rank - 1];
    if (builder->means.pieces > 1 && rank == step->rank && slowest->kind == SYMFFT_BATCH) {
        const ptrdiff_t n = slowest->n, depth = divide_up(n, builder->means.pieces);
        step->loops[--step->covered].depth = depth;
        step->pieces = (int)divide_up(n, depth);
        slowest->n = (n - 1) % depth + 1;
        const symfft_status status = plan_native(builder, step, rank, &step->native[1]);
        if (status != SYMFFT_OK)
            return status;
        slowest->n = depth;
    }
    return plan_native(builder, step, rank, &step->native[0]);
}

/* ---- Routes ---------------------------------------------------------------------------------- */

/* Share the dimensions that need `action` among as few native steps as will do. An R2C one is in the
 * first set. For pieces, each step must leave a dimension to cut. @return the number of sets. */
static int list_sets(const struct builder *builder, enum action action,
                     dimension_set sets[MAX_DIMENSIONS])
{
    const struct problem *problem = builder->problem;
    const int most = lesser(
        SYMFFT_MAX_RANK, builder->means.pieces > 1 ? greater(problem->rank - 1, 1) : problem->rank);
    int count = 0;
    for (int i = 0; i < 2 * problem->rank; i++) {
        const struct dimension *d = &problem->dimensions[i % problem->rank];
        if (d->task == TASK_NONE || (d->task == TASK_BACKWARD) != (action == ACTION_BACKWARD) ||
            (d->kind == SYMFFT_R2C) != (i < problem->rank))
            continue;
        if (count == 0 || __builtin_popcountll(sets[count - 1]) == most)
            sets[count++] = 0;
        sets[count - 1] |= only(i % problem->rank);
    }
    return count;
}

static symfft_status append_direction(struct builder *builder, enum action action, enum array to)
{
    dimension_set sets[MAX_DIMENSIONS];
    const int count = list_sets(builder, action, sets);
    symfft_status status = SYMFFT_OK;
    for (int i = 0; i < count && status == SYMFFT_OK; i++) {
        status = append_native(builder, action, to, sets[i]);
        builder->is_complex = builder->problem->arrays.family != FAMILY_R2R;
    }
    return status;
}

/* The R2C dimension goes last. Any steps before it work in the spectrum, wherever that lies. */
static symfft_status append_c2r(struct builder *builder, enum array to)
{
    dimension_set sets[MAX_DIMENSIONS];
    int count = list_sets(builder, ACTION_BACKWARD, sets);
    if (count > 1 && builder->data == ARRAY_IN && builder->problem->keeps_input)
        return SYMFFT_ERROR_OVERLAP;
    symfft_status status = SYMFFT_OK;
    while (count-- > 0 && status == SYMFFT_OK)
        status = append_native(builder, ACTION_BACKWARD, count ? builder->data : to, sets[count]);
    builder->is_complex = false;
    return status;
}

static symfft_status append_transforms(struct builder *builder, enum array to)
{
    const struct problem *problem = builder->problem;
    if (problem->arrays.family == FAMILY_C2R)
        return append_c2r(builder, to);
    symfft_status status = append_direction(builder, ACTION_FORWARD, to);
    if (status == SYMFFT_OK)
        status = append_direction(builder, ACTION_BACKWARD, to);
    for (int i = 0; i < problem->rank && status == SYMFFT_OK; i++)
        if (problem->dimensions[i].task == TASK_HARTLEY)
            status = append_plain(builder, ACTION_HARTLEY, to, only(i));
    return status;
}

/* Where the input is first copied to, unless that is ARRAY_IN, and where the transforms write. */
struct way {
    enum array source, result;
};

static symfft_status append_way(struct builder *builder, struct way way)
{
    symfft_status status =
        way.source != ARRAY_IN ? append_plain(builder, ACTION_COPY, way.source, 0) : SYMFFT_OK;
    if (status == SYMFFT_OK)
        status = append_transforms(builder, way.result);
    /* If nothing is transformed, the data has yet to leave the input. */
    if (status == SYMFFT_OK && builder->data != way.result)
        status = append_plain(builder, ACTION_COPY, way.result, 0);
    if (status == SYMFFT_OK && builder->data != ARRAY_OUT)
        status = append_plain(builder, ACTION_COPY, ARRAY_OUT, 0);
    return status;
}

/* The buffers are dense, and have the parts of a complex value side by side. */
static void begin(struct builder *builder, struct route *route, const struct problem *problem,
                  struct means means, struct way way)
{
    const enum family family = problem->arrays.family;
    means.pieces = (int)lesser(means.pieces, problem->points / LEAST_PIECE);
    builder->problem = problem;
    builder->means = means;
    builder->data = ARRAY_IN;
    builder->is_complex = family == FAMILY_DFT || family == FAMILY_C2R;
    builder->scale = problem->scale;
    builder->end = &route->steps;
    ptrdiff_t buffered = family == FAMILY_R2R ? 1 : 2, reals = 1;
    for (int i = 0; i < problem->rank; i++) {
        const struct dimension *d = &problem->dimensions[i];
        builder->strides[ARRAY_IN][i] = d->in_stride;
        builder->strides[ARRAY_OUT][i] = d->out_stride;
        builder->strides[ARRAY_BUFFER][i] = buffered;
        builder->strides[ARRAY_REALS][i] = reals;
        buffered *= d->kind == SYMFFT_R2C ? d->n / 2 + 1 : d->n;
        reals *= d->n;
    }
    const size_t size = means.precision == SYMFFT_F32 ? sizeof(float) : sizeof(double);
    symfft_fftw_route_clear(route);
    if (way.source == ARRAY_BUFFER || way.result == ARRAY_BUFFER)
        route->reals_at = (size_t)buffered * size;
    route->buffer_bytes = route->reals_at + (way.result == ARRAY_REALS ? (size_t)reals * size : 0);
}

/* Transform in the input's layout, and then transpose. */
static symfft_status transpose_in_place(struct route *route, const struct problem *problem,
                                        struct means means)
{
    int pair[2];
    if (!symfft_fftw_is_square_transposition(problem, pair))
        return SYMFFT_ERROR_OVERLAP;
    const struct way way = {ARRAY_IN, ARRAY_OUT};
    struct builder builder;
    begin(&builder, route, problem, means, way);
    for (int i = 0; i < 2; i++)
        builder.strides[ARRAY_OUT][pair[i]] = builder.strides[ARRAY_IN][pair[i]];
    const symfft_status status = append_way(&builder, way);
    return status == SYMFFT_OK
               ? append_plain(&builder, ACTION_TRANSPOSE, ARRAY_OUT, only(pair[0]) | only(pair[1]))
               : status;
}

bool symfft_fftw_route_find(struct route *route, const struct problem *problem, struct means means,
                            bool in_place)
{
    /* From the shortest. Any strides will do for the last. */
    /* clang-format off */
    static const struct way WAYS[][4] = {
        [FAMILY_R2R] = {{ARRAY_IN, ARRAY_OUT}, {ARRAY_OUT, ARRAY_OUT},    {ARRAY_IN, ARRAY_BUFFER},
                        {ARRAY_BUFFER, ARRAY_BUFFER}},
        [FAMILY_R2C] = {{ARRAY_IN, ARRAY_OUT}, {ARRAY_IN, ARRAY_BUFFER}},
        [FAMILY_C2R] = {{ARRAY_IN, ARRAY_OUT}, {ARRAY_BUFFER, ARRAY_OUT}, {ARRAY_BUFFER, ARRAY_REALS}}};
    /* clang-format on */
    const enum family family = problem->arrays.family;
    const struct way *ways = WAYS[family == FAMILY_DFT ? FAMILY_R2R : family];
    symfft_status status =
        in_place ? transpose_in_place(route, problem, means) : SYMFFT_ERROR_OVERLAP;
    for (int i = 0; i < 4 && ways[i].result != ARRAY_IN && status == SYMFFT_ERROR_OVERLAP; i++) {
        struct builder builder;
        begin(&builder, route, problem, means, ways[i]);
        if (!in_place || route->buffer_bytes > 0)
            status = append_way(&builder, ways[i]);
    }
    const struct step *step = route->steps;
    route->is_one_call = step && !step->next && step->rank == step->covered && !step->account;
    return status == SYMFFT_OK;
}

void symfft_fftw_route_clear(struct route *route)
{
    while (route->steps) {
        struct step *step = route->steps;
        route->steps = step->next;
        symfft_plan_destroy(step->native[0]);
        symfft_plan_destroy(step->native[1]);
        free(step);
    }
    *route = (struct route){0};
}
