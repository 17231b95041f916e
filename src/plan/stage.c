#include "plan/stage.h"

#include <stdlib.h>

#include "algorithm/batch/emit.h"
#include "common/error.h"
#include "common/threads.h"
#include "cost/prefetch.h"
#include "dispatch/isa.h"
#include "plan/decide.h"
#include "plan/sequence.h"
#include "plan/tiled.h"

enum {
    WIDE_BATCH = 64, /* an axis this long fills any tile, so only the total matters */
    GROUP_SCRATCH_BYTES = 24 << 10
};

static struct problem problem_of(const struct stage *stage, symfft_precision precision,
                                 const struct shape *shape, const struct walk *walk)
{
    const struct loop *lanes = walk->loops;
    const ptrdiff_t across = lanes->n * walk->components;
    const ptrdiff_t parts[] = {unit_on(shape, SIDE_IN), unit_on(shape, SIDE_OUT)};
    const bool contiguous =
        across > 1 && walk->components == 1 &&
        (lanes->stride[SIDE_IN] == parts[SIDE_IN] || lanes->stride[SIDE_OUT] == parts[SIDE_OUT]);
    struct problem problem = {.kind = real_kind(stage->kind),
                              .n = stage->n,
                              .sequences = (size_t)across,
                              .precision = precision,
                              .layout = contiguous ? LAYOUT_BATCH : LAYOUT_TRANSFORM,
                              .components = walk->interleaved ? (int)walk->components : 0};
    for (int i = 1; i < walk->rank && across >= WIDE_BATCH; i++)
        problem.sequences *= (size_t)walk->loops[i].n;
    const size_t values = (size_t)(labs(shape->along.stride[SIDE_IN]) / parts[SIDE_IN]);
    const size_t sequences = (size_t)(labs(lanes->stride[SIDE_IN]) / parts[SIDE_IN]);
    if (values != 1)
        problem.stride = contiguous && values == problem.sequences ? 0 : values;
    else if (lanes->n > 1 && sequences != stage->n * (size_t)walk->components)
        problem.stride = sequences;
    return problem;
}

/* @return false if memory is short. */
static bool build_order(struct stage *stage, symfft_order order)
{
    const bool interleaved = order == SYMFFT_ORDER_FFTPACK && stage->kind == SYMFFT_RFFT;
    const bool permuted = order == SYMFFT_ORDER_PERMUTED && !is_periodic(stage->kind) &&
                          stage->choice.path == SYMFFT_PATH_COMPACT;
    if (!interleaved && !permuted)
        return true;
    const int32_t n = (int32_t)stage->n;
    int32_t *natural = calloc(stage->n, sizeof *natural);
    stage->place = natural ? calloc(stage->n, sizeof *stage->place) : NULL;
    if (stage->place) {
        if (permuted)
            symfft_compact_order(symfft_symmetry(stage->kind, stage->n), stage->choice.factors,
                                 natural);
        for (int32_t i = 0; i < n; i++)
            stage->place[permuted ? natural[i] : i] = permuted ? i : (int32_t)paired_index(n, i);
    }
    free(natural);
    return stage->place != NULL;
}

static struct transform transform_of(const struct stage *stage, const struct shape *shape,
                                     enum direction direction)
{
    const ptrdiff_t *stride = shape->along.stride;
    struct transform transform = {.kind = stage->problem.kind,
                                  .n = (int64_t)stage->n,
                                  .direction = direction,
                                  .stride = {stride[SIDE_IN], stride[SIDE_OUT]},
                                  .place = stage->place,
                                  .is_r2c = stage->kind == SYMFFT_R2C};
    const enum side spectral = spectral_side(&transform);
    if (transform.is_r2c) {
        transform.pair_stride = stride[spectral];
        transform.stride[spectral] = 1;
    } else if (stage->place && stage->kind == SYMFFT_RFFT) {
        transform.pair_stride = 2 * stride[spectral];
    }
    return transform;
}

/* Each sequence of a group has scratch of its own. */
static void script_groups(struct stage *stage, const struct shape shapes[2],
                          const struct transform transforms[2])
{
    struct script *script = &stage->script;
    script->group =
        group_size(reals_in(&stage->problem), script->precision, (size_t)stage->walks->loops->n);
    symfft_script_sequence(script, &stage->choice, shapes, transforms);
    const ptrdiff_t group =
        greater(1, lesser(script->group, GROUP_SCRATCH_BYTES / greater(script->scratch_bytes, 1)));
    stage->walks[FORWARD].loops->depth = stage->walks[BACKWARD].loops->depth = group;
    stage->scratch_bytes = (size_t)group * script->scratch_bytes;
}

/* A DCT or DST sees the parts of complex values as one more batch axis, unless they are split. */
static struct shape shape_for(symfft_kind kind, struct shape shape)
{
    if (kind == SYMFFT_C2C || kind == SYMFFT_R2C || shape.elements[SIDE_IN] == ELEMENT_REAL)
        return shape;
    if (!has_split_side(&shape))
        shape.others[shape.count++] = (struct loop){2, {1, 1}, 1};
    shape.elements[SIDE_IN] = shape.elements[SIDE_OUT] = ELEMENT_REAL;
    return shape;
}

symfft_status symfft_build_stage(struct stage *stage, symfft_precision precision,
                                 const struct shape given[2], const symfft_options *options,
                                 double scale)
{
    const struct shape shapes[] = {shape_for(stage->kind, given[FORWARD]),
                                   shape_for(stage->kind, given[BACKWARD])};
    const symfft_isa isa = symfft_best_isa(options->isa);
    const int lanes = symfft_kernels(isa, precision)->lanes;
    const struct walk in_tiles = symfft_walk(&shapes[FORWARD], lanes, true);
    stage->problem = problem_of(stage, precision, &shapes[FORWARD], &in_tiles);
    stage->source = "options";
    const symfft_status status = stage->choice.path
                                     ? SYMFFT_OK
                                     : symfft_decide(stage->axis, &stage->problem, isa, options,
                                                     &stage->choice, &stage->source);
    if (status != SYMFFT_OK)
        return status;
    for (int apart = 0; apart < 2; apart++)
        stage->prefetch[apart] =
            symfft_prefetching(symfft_this_processor(), &stage->problem, &stage->choice, apart);
    stage->script = (struct script){precision, .failed = !build_order(stage, options->order)};
    if (count_blocks((struct nest){in_tiles.loops, .rank = in_tiles.rank}) == 1 &&
        stage->problem.sequences == 1)
        stage->script.team = symfft_thread_count(options->threads, reals_in(&stage->problem));
    const bool tiles = takes_tiles(stage->choice.path);
    struct transform transforms[2];
    for (enum direction d = FORWARD; d <= BACKWARD; d++) {
        stage->walks[d] = symfft_walk(&shapes[d], lanes, tiles);
        stage->walks[d].twice = has_split_side(&given[d]) && !has_split_side(&shapes[d]);
        transforms[d] = transform_of(stage, &shapes[d], d);
        symfft_scale_transform(&transforms[d],
                               stage->axis < 0 ? SYMFFT_SCALE_NONE : options->scaling, scale);
    }
    if (tiles) {
        symfft_script_tiles(stage, shapes, transforms);
        stage->scratch_bytes = stage->script.scratch_bytes;
    } else {
        script_groups(stage, shapes, transforms);
    }
    return stage->script.failed
               ? symfft_fail(SYMFFT_ERROR_MEMORY, "axis %d: no memory for the tables of n = %zu",
                             stage->axis, stage->n)
               : SYMFFT_OK;
}

void symfft_stage_free(struct stage *stage)
{
    symfft_script_free(&stage->script);
    free(stage->place);
}
