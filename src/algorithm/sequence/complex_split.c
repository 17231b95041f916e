#include "algorithm/sequence/complex_split.h"

#include <stdlib.h>

#include "algorithm/batch/emit.h"
#include "algorithm/radix.h"
#include "algorithm/sequence/strips.h"
#include "dispatch/isa.h"

struct complex_shape symfft_complex_shape(symfft_isa isa, symfft_precision precision,
                                          const int factors[2])
{
    sequence_kernel *const *fused =
        symfft_sequence_kernels(isa, precision)->complex_passes[FORWARD];
    const bool first = factors[0] <= factors[1] || (factors[0] <= MAX_LANES && fused[factors[0]]);
    const int p = factors[!first];
    return (struct complex_shape){p, factors[first], p <= MAX_LANES && fused[p]};
}

/* ---- Running --------------------------------------------------------------------------------- */

/* The FFTs down the columns, or the butterflies of an unfused pass. Each has the array on one side. */
struct ffts {
    struct program program;
    struct loop columns;
    struct staging staging; /* without `rows`, the program uses the array itself */
    const struct sequence_kernels *kernels;
    struct unfused_pass unfused; /* of which the FFTs down the columns need only the strips */
    /* Only for the butterflies. The first thread's own tile is `own_tile` bytes from the other. */
    struct complex_pass pass;
    complex_transpose_kernel *transpose;
    ptrdiff_t own_tile;
};

struct ffts_call {
    const struct ffts *ffts;
    char *array, *tile;
};

static inline void run_tile(void *context, int thread, const struct block *block)
{
    const struct ffts_call *call = context;
    const struct ffts *ffts = call->ffts;
    const ptrdiff_t first = block->start[0], size = ffts->program.element_size,
                    gap = ffts->program.lanes;
    char *array = call->array + 2 * first * size;
    const struct strips *strips = &ffts->unfused.strips;
    const ptrdiff_t ahead = strips->is_far ? block->count : 0;
    char *rows =
        call->tile + (ffts->transpose ? ffts->own_tile + thread * (ptrdiff_t)ffts->program.extent
                                      : start_of_strip(strips, first) * size);
    const struct group group = {.count = block->count};
    if (ffts->transpose)
        ffts->transpose(&ffts->pass, &ffts->unfused, call->tile, rows, first, block->count);
    else if (ffts->staging.rows)
        ffts->kernels->gather(&ffts->staging, array, rows, &group);
    symfft_run_program(
        &ffts->program,
        &(struct tile){{rows, array, array}, block->count, {0, ahead, ahead}, {0, gap, gap}});
    if (ffts->transpose && ffts->staging.rows)
        ffts->kernels->scatter(&ffts->staging, rows, array, &group);
}

static void run_ffts(const void *how, const void *from, void *to, const struct group *group)
{
    const struct ffts *ffts = how;
    const struct nest nest = {&ffts->columns, 1, .tail = ffts->program.lanes - 1};
    for (ptrdiff_t i = 0; i < group->count; i++) {
        char *in = (char *)from + i * group->from_step, *out = (char *)to + i * group->to_step;
        run_nest(nest, group->threads, run_tile,
                 &(struct ffts_call){ffts, ffts->transpose ? out : in, ffts->transpose ? in : out});
    }
}

/* Each sequence fills one vector, so a group is one wide tile, with gaps in the array. */
static void run_side_by_side(const void *how, const void *from, void *to, const struct group *group)
{
    const struct program *program = &((const struct ffts *)how)->program;
    const ptrdiff_t width = group->count * program->lanes;
    const ptrdiff_t step = group->from_step >> __builtin_ctz((unsigned)program->element_size);
    /* In place the outer pass prefetches, and only a long sequence gains by doing so here too. */
    const bool prefetches = group->ahead.halves >= (group->count > 1 ? 2 : 1);
    const ptrdiff_t ahead = !prefetches ? 0 : group->count > 1 ? 2 * width : width;

    symfft_run_program(program, &(struct tile){{to, (void *)from, NULL},
                                               width,
                                               {0, ahead, 0},
                                               {0, step - program->lanes, 0}});
}

/* ---- Planning -------------------------------------------------------------------------------- */

struct planner {
    struct script *script;
    symfft_isa isa;
    int lanes, tile_width;
    struct complex_shape shape;
    struct complex_pass pass;
    struct unfused_pass unfused;
    struct circle circle;
};

/* The place of a lane, or of a frequency, if the last vector of `count` overlaps the one before. */
static int64_t overlapped(const struct planner *planner, int64_t index, int64_t count)
{
    return fused_block(index & -planner->lanes, count, planner->lanes) +
           (index & (planner->lanes - 1));
}

static struct root fine_twiddle(const void *context, int64_t lane, int64_t index)
{
    const struct planner *planner = context;
    const int64_t s = overlapped(planner, lane, planner->shape.p);
    return index < planner->shape.m && s < planner->shape.p
               ? symfft_root_on(planner->circle, -index * s)
               : (struct root){0, 0};
}

static struct root whole_twiddle(const void *context, int64_t lane, int64_t index)
{
    const struct planner *planner = context;
    return fine_twiddle(planner, lane, overlapped(planner, index, planner->shape.m));
}

static struct root coarse_twiddle(const void *context, int64_t lane, int64_t index)
{
    return whole_twiddle(context, lane, index * ((const struct planner *)context)->lanes);
}

static void add_twiddles(struct builder *b, struct planner *planner)
{
    const int64_t lanes = planner->lanes, width = round_up(planner->shape.p, lanes),
                  m = round_up(planner->shape.m, lanes);
    if (planner->shape.fused) {
        planner->pass.twiddles = symfft_add_twiddles(b, width, m, true, whole_twiddle, planner);
        planner->pass.roots = symfft_add_roots(b, (int)planner->shape.p);
    } else if (!planner->unfused.strips.is_far) {
        planner->unfused.twiddles.fine =
            symfft_add_twiddles(b, width, m, false, whole_twiddle, planner);
    } else {
        planner->unfused.twiddles.coarse =
            symfft_add_twiddles(b, width, m / lanes, true, coarse_twiddle, planner);
        planner->unfused.twiddles.fine = planner->unfused.twiddles.last =
            symfft_add_twiddles(b, width, lanes, false, fine_twiddle, planner);
    }
}

static const int32_t *add_offsets(struct builder *b, const struct row rows[], int64_t count)
{
    int32_t *offsets = symfft_add_table(b, count, sizeof *offsets);
    for (int64_t i = 0; offsets && i < count; i++)
        offsets[i] = rows[i].offset;
    return offsets;
}

/* Those that have the array on one `side`. */
static struct ffts build_ffts(struct builder *b, const struct planner *planner,
                              const struct transform *transform, enum side side, double gain)
{
    const enum direction direction = transform->direction;
    const ptrdiff_t stride = transform->stride[side];
    const struct complex_shape *shape = &planner->shape;
    const int64_t length = side == SIDE_IN ? shape->m : shape->p,
                  width = shape->p * shape->m / length;
    const bool direct = width >= planner->lanes;
    struct ffts ffts = {.columns = {width, .depth = planner->tile_width},
                        .kernels =
                            symfft_sequence_kernels(planner->isa, planner->script->precision),
                        .unfused = planner->unfused,
                        .pass = planner->pass};
    struct row *all = symfft_allocate(b, 4 * length, sizeof *all);
    if (!all)
        return ffts;
    struct row *rows[] = {all, all + 2 * length};
    int factors[SYMFFT_MAX_FACTORS];
    for (int64_t i = 0; i < 4 * length; i++)
        all[i] = unplaced_row();
    for (int64_t k = 0; direct && k < length; k++)
        rows[side][2 * k] =
            (struct row){(int32_t)(2 * k * width), side == SIDE_IN ? SPACE_INPUT : SPACE_OUTPUT, 1};
    symfft_complex_factors(length, b->kernels->registers, factors);
    symfft_emit_complex(b, direction, length, factors, gain, rows[SIDE_IN], rows[SIDE_OUT]);
    if (!direct)
        ffts.staging = (struct staging){
            add_offsets(b, rows[side], 2 * length), length, stride * width, stride, 1, true};
    if (side == SIDE_OUT) {
        ffts.unfused.strips = strips_in_memory(ffts.unfused.strips);
        ffts.unfused.parts = add_offsets(b, rows[SIDE_IN], 2 * length);
        ffts.transpose = ffts.kernels->complex_transposes[direction];
    }
    free(all);
    ffts.program = symfft_end_program(b);
    return ffts;
}

/* The tile of a group that lies side by side is all the scratch that its sequences have between them. */
static bool can_lie_side_by_side(const struct planner *planner,
                                 const struct placed_transform *placed)
{
    return planner->shape.fused && planner->shape.p == planner->lanes &&
           planner->script->scratch_bytes == 0 && placed->sides[SIDE_IN].space == SPACE_INPUT &&
           symfft_largest_prime_factor(planner->shape.m) <= 7;
}

static void add_unfused(const struct planner *planner, struct place tile,
                        const struct placed_transform both[2])
{
    struct script *script = planner->script;
    const int width = (int)lesser(planner->tile_width + planner->lanes,
                                  round_up(planner->shape.m, planner->lanes));
    struct builder b = symfft_builder(planner->isa, script->precision, width,
                                      (int32_t)spread_pitch(width, script->precision));
    struct place own = {0};
    for (enum direction d = FORWARD; d <= BACKWARD; d++) {
        struct ffts ffts =
            build_ffts(&b, planner, &both[d].transform, SIDE_OUT, both[d].transform.gain);
        own = d == FORWARD ? symfft_own_tiles(script, ffts.program.extent,
                                              divide_up(planner->shape.m, planner->tile_width))
                           : own;
        ffts.own_tile = own.offset + (ptrdiff_t)ffts.program.origin - tile.offset;
        symfft_script_call(script, &b, d,
                           (struct kernel_call){run_ffts, &ffts, tile, both[d].sides[SIDE_OUT]},
                           sizeof ffts);
    }
    symfft_script_keep(script, &b);
}

void symfft_script_complex_split(struct script *script, symfft_isa isa, struct complex_shape shape,
                                 int tile_width, const struct placed_transform both[2])
{
    const int lanes = symfft_kernels(isa, script->precision)->lanes;
    struct planner planner = {script,         isa,
                              lanes,          (int)round_up(tile_width, lanes),
                              .shape = shape, .circle = circle_of(shape.p * shape.m)};
    const struct strips strips =
        symfft_strips(script, shape.p, planner.tile_width, lanes - 1, 2 * shape.p * shape.m);
    const int64_t apart = strips.is_far ? strips.count : 1;
    const int64_t widest =
        greater(apart > 1 ? strips.width : 0, shape.p - (apart - 1) * strips.width);
    const bool side_by_side = can_lie_side_by_side(&planner, both);
    const int64_t group = side_by_side ? script->group : 1;
    const int64_t pitch =
        side_by_side ? group * lanes : spread_pitch(round_up(widest, lanes), script->precision);
    struct builder b = symfft_builder(
        isa, script->precision, (int)lesser(group * planner.tile_width, pitch), (int32_t)pitch);
    planner.pass = (struct complex_pass){shape.p, shape.m, pitch, .side_by_side = side_by_side};
    planner.unfused.strips = strips;
    add_twiddles(&b, &planner);
    struct place tile = {0};
    for (enum direction d = FORWARD; d <= BACKWARD; d++) {
        struct ffts ffts = build_ffts(&b, &planner, &both[d].transform, SIDE_IN,
                                      shape.fused ? both[d].transform.gain : 1);
        if (apart > 1)
            ffts.unfused.strips.step = planner.unfused.strips.step =
                (ptrdiff_t)(ffts.program.extent / b.element_size);
        if (d == FORWARD) {
            tile = symfft_script_scratch(
                script, divide_up((size_t)apart * ffts.program.extent, (size_t)group));
            tile.offset += (ptrdiff_t)ffts.program.origin;
        }
        symfft_script_call(script, &b, d,
                           (struct kernel_call){side_by_side ? run_side_by_side : run_ffts, &ffts,
                                                both[d].sides[SIDE_IN], tile},
                           sizeof ffts);
        if (shape.fused)
            symfft_script_call(script, &b, d,
                               (struct kernel_call){ffts.kernels->complex_passes[d][shape.p],
                                                    &planner.pass, tile, both[d].sides[SIDE_OUT]},
                               sizeof planner.pass);
    }
    symfft_script_keep(script, &b);
    if (!shape.fused)
        add_unfused(&planner, tile, both);
}
