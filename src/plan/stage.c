#include "plan/stage.h"

#include <stdlib.h>

#include "algorithm/emit.h"
#include "common/error.h"
#include "common/integers.h"
#include "dispatch/isa.h"
#include "plan/decide.h"

enum {
    WIDE_BATCH = 64, /* an axis this long fills any tile, so only the total matters */
    GROUP_SCRATCH_BYTES = 24 << 10
};

/* Passes can use the array's own rows if they are contiguous, fill a vector, and are in reach of
 * the 32-bit offsets of the tables. */
static bool is_direct(const struct walk *walk, const struct loop *along, enum side side, int lanes)
{
    return walk->components == 1 && walk->lanes.stride[side] == 1 && walk->lanes.n >= lanes &&
           (along->n - 1) * labs(along->stride[side]) <= INT32_MAX;
}

static struct problem problem_of(const struct stage *stage, symfft_precision precision,
                                 const struct walk *walk)
{
    const ptrdiff_t across = walk->lanes.n * walk->components;
    const bool contiguous = across > 1 && walk->components == 1 &&
                            (walk->lanes.stride[SIDE_IN] == 1 || walk->lanes.stride[SIDE_OUT] == 1);
    return (struct problem){.kind = stage->kind,
                            .n = stage->n,
                            .sequences =
                                (size_t)(across < WIDE_BATCH ? across : across * walk->outer_count),
                            .precision = precision,
                            .layout = contiguous ? LAYOUT_BATCH : LAYOUT_TRANSFORM,
                            .components = walk->interleaved ? (int)walk->components : 0};
}

/* @return false if memory is short. */
static bool build_order(struct stage *stage, symfft_order order)
{
    const bool periodic = stage->kind == SYMFFT_RFFT;
    const bool interleaved = order == SYMFFT_ORDER_FFTPACK && periodic;
    const bool permuted =
        order == SYMFFT_ORDER_PERMUTED && !periodic && stage->choice.path == SYMFFT_PATH_COMPACT;
    if (!interleaved && !permuted)
        return true;
    const int32_t n = (int32_t)stage->n;
    int32_t *natural = calloc(stage->n, sizeof *natural);
    stage->place = natural ? calloc(stage->n, sizeof *stage->place) : NULL;
    if (stage->place) {
        if (permuted)
            symfft_compact_order(symfft_symmetry(stage->kind, stage->n), stage->choice.factors,
                                 natural);
        for (int32_t i = 1; interleaved && i < n; i++)
            natural[i] = i % 2 ? (i + 1) / 2 : n - i / 2;
        for (int32_t i = 0; i < n; i++)
            stage->place[natural[i]] = i;
    }
    free(natural);
    return stage->place != NULL;
}

/* The distance between scratch rows. A tile of the array's own rows may be wider than the rest: the
 * first reaches to a cache line's boundary, and the last takes what is less than a vector. */
static int64_t pitch_for(const struct stage *stage, symfft_precision precision,
                         const struct binding *binding, bool direct)
{
    const int64_t per_line = CACHE_LINE / (int64_t)element_size(precision);
    const int64_t lanes = stage->kernels->lanes, tile = binding->item * binding->walk.components;
    return spread_pitch(
        direct ? lesser(tile + per_line + lanes, round_up(binding->walk.lanes.n, lanes)) : tile,
        precision);
}

static bool bind_tiles(struct stage *stage, symfft_precision precision, const struct shape *shape,
                       const struct transform transforms[2])
{
    const int lanes = stage->kernels->lanes;
    bool direct[2][2];
    int64_t pitch = 0;
    for (enum direction d = FORWARD; d <= BACKWARD; d++) {
        struct binding *binding = &stage->bindings[d];
        binding->item = greater(1, stage->choice.tile / (lanes * binding->walk.components)) * lanes;
        const bool in_reach =
            pitch_is_in_reach(stage->n, pitch_for(stage, precision, binding, true));
        for (enum side side = SIDE_IN; side <= SIDE_OUT; side++) {
            direct[d][side] = in_reach && is_direct(&binding->walk, &shape->along[d], side, lanes);
            pitch = greater(pitch, pitch_for(stage, precision, binding, direct[d][side]));
        }
    }
    struct builder b =
        symfft_builder(stage->choice.isa, precision, stage->choice.tile, (int32_t)pitch);
    for (enum direction d = FORWARD; d <= BACKWARD; d++) {
        struct binding *binding = &stage->bindings[d];
        symfft_build_tiled(&b, &transforms[d], &stage->choice, &binding->walk, direct[d],
                           &binding->tiled);
        stage->scratch_bytes = greater(stage->scratch_bytes, binding->tiled.program.extent);
    }
    return symfft_builder_finish(&b, &stage->code);
}

static bool bind(struct stage *stage, symfft_precision precision, const struct shape *shape,
                 symfft_scaling scaling, double scale)
{
    struct transform transforms[2];
    for (enum direction d = FORWARD; d <= BACKWARD; d++) {
        const ptrdiff_t *stride = shape->along[d].stride;
        transforms[d] = (struct transform){.kind = stage->kind,
                                           .n = (int64_t)stage->n,
                                           .direction = d,
                                           .stride = {stride[0], stride[1]},
                                           .place = stage->place};
        if (stage->place && stage->kind == SYMFFT_RFFT)
            transforms[d].pair_stride = 2 * stride[spectral_side(&transforms[d])];
        symfft_scale_transform(&transforms[d], stage->axis < 0 ? SYMFFT_SCALE_NONE : scaling,
                               scale);
    }
    if (takes_tiles(stage->choice.path))
        return bind_tiles(stage, precision, shape, transforms);
    const struct place in = {SPACE_INPUT, 0}, out = {SPACE_OUTPUT, 0};
    stage->script.precision = precision;
    symfft_script_sequence(
        &stage->script, &stage->choice,
        (struct job[]){{transforms[FORWARD], {in, out}}, {transforms[BACKWARD], {in, out}}});
    stage->bindings[FORWARD].item = stage->bindings[BACKWARD].item = 1;
    const size_t room = GROUP_SCRATCH_BYTES / greater(stage->script.scratch_bytes, 1);
    stage->group =
        group_size(stage->n, precision, lesser(room, stage->bindings[FORWARD].walk.lanes.n));
    stage->scratch_bytes = (size_t)stage->group * stage->script.scratch_bytes;
    return !stage->script.failed;
}

/* Only tiles can take components. */
static void plan_walks(struct stage *stage, const struct shape *shape, int lanes, bool tiles)
{
    for (enum direction d = FORWARD; d <= BACKWARD; d++)
        stage->bindings[d].walk =
            symfft_walk(shape->count, shape->others[d], tiles ? &shape->along[d] : NULL, lanes);
}

symfft_status symfft_build_stage(struct stage *stage, symfft_precision precision,
                                 const struct shape *shape, const symfft_options *options,
                                 double scale)
{
    const symfft_isa isa = symfft_best_isa(options->isa);
    const int lanes = symfft_kernels(isa, precision)->lanes;
    plan_walks(stage, shape, lanes, true);
    const struct problem problem = problem_of(stage, precision, &stage->bindings[FORWARD].walk);
    const symfft_status status =
        symfft_decide(stage->axis, &problem, isa, options, &stage->choice, &stage->source);
    if (status != SYMFFT_OK)
        return status;
    if (!takes_tiles(stage->choice.path))
        plan_walks(stage, shape, lanes, false);
    stage->kernels = symfft_kernels(stage->choice.isa, precision);
    if (stage->choice.prefetch == PREFETCH_AUTO) {
        struct problem both_arrays = problem;
        both_arrays.sequences *= 2;
        stage->choice.prefetch = symfft_usual_prefetch(&problem, stage->choice.path);
        stage->prefetch_apart =
            symfft_usual_prefetch(&both_arrays, stage->choice.path) == PREFETCH_ON;
    }
    if (!build_order(stage, options->order) ||
        !bind(stage, precision, shape, options->scaling, scale))
        return symfft_fail(SYMFFT_ERROR_MEMORY, "axis %d: no memory for the tables of n = %zu",
                           stage->axis, stage->n);
    return SYMFFT_OK;
}

void symfft_stage_free(struct stage *stage)
{
    symfft_script_free(&stage->script);
    symfft_code_free(&stage->code);
    free(stage->place);
}
