#include "plan/stage.h"

#include <stdlib.h>

#include "algorithm/emit.h"
#include "common/error.h"
#include "common/integers.h"
#include "cost/microarchitecture.h"
#include "cost/prefetch.h"
#include "dispatch/isa.h"
#include "plan/decide.h"

enum {
    WIDE_BATCH = 64, /* an axis this long fills any tile, so only the total matters */
    GROUP_SCRATCH_BYTES = 24 << 10
};

/* Tables have offsets of 32 bits. */
static bool is_in_reach(const struct stage *stage, const struct loop *along, enum side side)
{
    const ptrdiff_t reach = stage->kind == SYMFFT_R2C ? INT32_MAX / 2 - MAX_LANES : INT32_MAX;
    return (along->n - 1) * labs(along->stride[side]) <= reach;
}

/* Passes can use the array's own rows if each of their vectors is contiguous. Components that fill
 * one exactly are, but then on both sides or neither, as staging puts them in other lanes. */
static bool is_direct(const struct stage *stage, const struct walk *walk, const struct loop *along,
                      enum side side)
{
    const int lanes = stage->kernels->lanes;
    if (walk->components > 1)
        return walk->interleaved && walk->components == lanes &&
               is_in_reach(stage, along, SIDE_IN) && is_in_reach(stage, along, SIDE_OUT);
    return walk->lanes.stride[side] == 1 && walk->lanes.n >= lanes &&
           is_in_reach(stage, along, side);
}

static struct problem problem_of(const struct stage *stage, symfft_precision precision,
                                 const struct walk *walk, const struct loop *along)
{
    const ptrdiff_t across = walk->lanes.n * walk->components;
    const bool contiguous = across > 1 && walk->components == 1 &&
                            (walk->lanes.stride[SIDE_IN] == 1 || walk->lanes.stride[SIDE_OUT] == 1);
    struct problem problem = {
        .kind = real_kind(stage->kind),
        .n = stage->n,
        .sequences = (size_t)(across < WIDE_BATCH ? across : across * walk->outer_count),
        .precision = precision,
        .layout = contiguous ? LAYOUT_BATCH : LAYOUT_TRANSFORM,
        .components = walk->interleaved ? (int)walk->components : 0};
    const size_t values = (size_t)labs(along->stride[SIDE_IN]);
    if (values != 1)
        problem.stride = contiguous && values == problem.sequences ? 0 : values;
    else if (walk->lanes.n > 1 && labs(walk->lanes.stride[SIDE_IN]) != along->n * walk->components)
        problem.stride = (size_t)labs(walk->lanes.stride[SIDE_IN]);
    return problem;
}

/* @return false if memory is short. */
static bool build_order(struct stage *stage, symfft_order order)
{
    const bool interleaved = order == SYMFFT_ORDER_FFTPACK && stage->kind == SYMFFT_RFFT;
    const bool permuted = order == SYMFFT_ORDER_PERMUTED && real_kind(stage->kind) != SYMFFT_RFFT &&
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

/* The distance between scratch rows. A tile of the array's own rows may be wider than the rest: the
 * first reaches to a cache line's boundary, and the last takes what is less than a vector. */
static int64_t pitch_for(const struct stage *stage, symfft_precision precision,
                         const struct binding *binding, bool direct)
{
    const int64_t per_line = CACHE_LINE / (int64_t)element_size(precision);
    const int64_t lanes = stage->kernels->lanes, tile = binding->item * binding->walk.components;
    return (int32_t)spread_pitch(
        direct && binding->walk.components == 1
            ? lesser(tile + per_line + lanes, round_up(binding->walk.lanes.n, lanes))
            : tile,
        precision);
}

/* Components that fill two vectors exactly are direct too, one vector at a time. Such sequences are
 * short, and so always in reach. */
static void halve_components(struct binding *binding, int lanes)
{
    struct walk *walk = &binding->walk;
    binding->halved = walk->interleaved && lanes > 1 && walk->components == 2 * (ptrdiff_t)lanes;
    walk->components /= 1 + binding->halved;
}

static bool bind_tiles(struct stage *stage, symfft_precision precision, const struct shape *shape,
                       const struct transform transforms[2])
{
    const int lanes = stage->kernels->lanes;
    bool direct[2][2];
    int64_t pitch = 0;
    for (enum direction d = FORWARD; d <= BACKWARD; d++) {
        struct binding *binding = &stage->bindings[d];
        halve_components(binding, lanes);
        binding->item = greater(1, stage->choice.tile / (lanes * binding->walk.components)) * lanes;
        const int64_t widest = pitch_for(stage, precision, binding, true);
        const bool affordable =
            pitch_is_in_reach(stage->n, widest) && is_modest(&stage->problem, widest);
        for (enum side side = SIDE_IN; side <= SIDE_OUT; side++) {
            direct[d][side] =
                affordable && is_direct(stage, &binding->walk, &shape->along[d], side);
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

static struct transform transform_of(const struct stage *stage, const struct loop *along,
                                     enum direction direction)
{
    struct transform transform = {.kind = real_kind(stage->kind),
                                  .n = (int64_t)stage->n,
                                  .direction = direction,
                                  .stride = {along->stride[0], along->stride[1]},
                                  .place = stage->place,
                                  .is_complex = stage->kind == SYMFFT_R2C};
    const enum side spectral = spectral_side(&transform);
    if (transform.is_complex || (stage->place && stage->kind == SYMFFT_RFFT))
        transform.pair_stride = 2 * along->stride[spectral];
    if (transform.is_complex)
        transform.stride[spectral] = 1;
    return transform;
}

static bool bind(struct stage *stage, symfft_precision precision, const struct shape *shape,
                 symfft_scaling scaling, double scale)
{
    struct transform transforms[2];
    for (enum direction d = FORWARD; d <= BACKWARD; d++) {
        transforms[d] = transform_of(stage, &shape->along[d], d);
        symfft_scale_transform(&transforms[d], stage->axis < 0 ? SYMFFT_SCALE_NONE : scaling,
                               scale);
    }
    if (takes_tiles(stage->choice.path))
        return bind_tiles(stage, precision, shape, transforms);
    const ptrdiff_t group =
        group_size(stage->n, precision, (size_t)stage->bindings[FORWARD].walk.lanes.n);
    stage->script = (struct script){precision, .grouped = group > 1};
    symfft_script_sequence(&stage->script, &stage->choice, transforms);
    stage->bindings[FORWARD].item = stage->bindings[BACKWARD].item = 1;
    const size_t room = GROUP_SCRATCH_BYTES / greater(stage->script.scratch_bytes, 1);
    stage->group = greater(1, lesser(group, room));
    stage->scratch_bytes = (size_t)stage->group * stage->script.scratch_bytes;
    return !stage->script.failed;
}

/* Only tiles can take components. */
static void plan_walks(struct stage *stage, const struct shape *shape, int lanes, bool tiles)
{
    for (enum direction d = FORWARD; d <= BACKWARD; d++)
        stage->bindings[d].walk =
            symfft_walk(shape->count, shape->others[d], tiles ? &shape->along[d] : NULL,
                        stage->kind != SYMFFT_R2C, lanes);
}

symfft_status symfft_build_stage(struct stage *stage, symfft_precision precision,
                                 const struct shape *shape, const symfft_options *options,
                                 double scale)
{
    const symfft_isa isa = symfft_best_isa(options->isa);
    const int lanes = symfft_kernels(isa, precision)->lanes;
    plan_walks(stage, shape, lanes, true);
    stage->problem =
        problem_of(stage, precision, &stage->bindings[FORWARD].walk, &shape->along[FORWARD]);
    stage->source = "options";
    const symfft_status status = stage->choice.path
                                     ? SYMFFT_OK
                                     : symfft_decide(stage->axis, &stage->problem, isa, options,
                                                     &stage->choice, &stage->source);
    if (status != SYMFFT_OK)
        return status;
    if (!takes_tiles(stage->choice.path))
        plan_walks(stage, shape, lanes, false);
    stage->kernels = symfft_kernels(stage->choice.isa, precision);
    const struct processor *cpu = symfft_this_processor();
    for (int apart = 0; apart < 2; apart++)
        stage->prefetch[apart] = symfft_prefetching(cpu, &stage->problem, &stage->choice, apart);
    stage->refetches = !l3_is_fast(cpu);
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
