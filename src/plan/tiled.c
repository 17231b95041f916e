#include "plan/tiled.h"

#include <stdlib.h>

#include "algorithm/batch/emit.h"
#include "cost/microarchitecture.h"
#include "dispatch/isa.h"

/* One direction. */
struct tiler {
    struct stage *stage;
    const struct shape *shape;
    const struct transform *transform;
    struct walk *walk;
    bool direct[2]; /* by side: the program reads or writes the array itself */
    int halves; /* 2 if the walk has half of the components, and a second tile takes the others */
};

/* ---- Running the program --------------------------------------------------------------------- */

struct tile_call {
    struct program program;
    ptrdiff_t gap[2];        /* by side, as in struct tile */
    ptrdiff_t components;    /* of each point of the walk */
    ptrdiff_t unit;          /* what the points are rounded up to */
    ptrdiff_t most_ahead[2]; /* the columns that it may prefetch, in place and out of place */
    bool refetches;          /* in place too, a wide tile prefetches the rows that it writes */
};

/* In place, a narrow tile prefetches as it writes, just before the next one reads. */
static void run_tile(const void *how, const void *in, void *out, const struct group *group)
{
    const struct tile_call *call = how;
    const ptrdiff_t width = ((group->count + call->unit - 1) & -call->unit) * call->components;
    const bool apart = in != out, narrow = width <= call->program.lanes;
    const ptrdiff_t ahead = lesser(call->most_ahead[apart], width);
    symfft_run_program(&call->program,
                       &(struct tile){{group->scratch + call->program.origin, (void *)in, out},
                                      width,
                                      {0, apart || !narrow ? ahead : 0,
                                       apart || narrow || call->refetches ? ahead : 0},
                                      {0, call->gap[SIDE_IN], call->gap[SIDE_OUT]}});
}

static struct tile_call tile_call_of(const struct tiler *t, struct program program)
{
    enum { NEAR_BYTES = 4 * CACHE_LINE };
    const struct walk *walk = t->walk;
    struct tile_call call = {program, .components = walk->components,
                             .unit =
                                 walk->components > 1 && !t->direct[SIDE_IN] ? program.lanes : 1,
                             .refetches = !l3_is_fast(symfft_this_processor())};
    for (enum side side = SIDE_IN; side <= SIDE_OUT; side++) {
        const ptrdiff_t step = walk->components > 1 ? walk->loops->stride[side]
                                                    : program.lanes * unit_on(t->shape, side);
        call.gap[side] = t->direct[side] ? step - program.lanes : 0;
    }
    for (int apart = 0; apart < 2; apart++) {
        const enum prefetch prefetch = t->stage->prefetch[apart];
        const bool near = prefetch == PREFETCH_NEAR && walk->components == 1;
        call.most_ahead[apart] =
            near ? NEAR_BYTES / program.element_size / parts_of(t->transform->kind)
            : prefetch == PREFETCH_OFF ? 0
                                       : PTRDIFF_MAX;
    }
    return call;
}

/* ---- Writing it ------------------------------------------------------------------------------ */

/* Only the samples of an RFFT can take a gain. */
static void apply_gains(const struct transform *transform, struct row *rows[2])
{
    const int64_t n = transform->n, ends[] = {0, n / 2, n - 1};
    for (enum side side = SIDE_IN; side <= SIDE_OUT; side++) {
        for (int i = 0; i < 3; i++)
            rows[side][ends[i]].gain = symfft_end_gain(transform, side, ends[i]);
    }
    const bool analysis = transform->kind == SYMFFT_RFFT && transform->direction == FORWARD;
    for (int64_t j = 0; j < n; j++)
        rows[analysis ? SIDE_IN : SIDE_OUT][j].gain *= transform->gain;
}

static void emit_transform(struct builder *b, const struct transform *transform,
                           const struct choice *choice, struct row *rows[2],
                           const struct row spectrum[])
{
    if (transform->kind == SYMFFT_RFFT) {
        const struct hermitian fft = {transform->n, 0, choice->factors,
                                      symfft_keep_rows(b, transform->n)};
        const enum side slots = spectral_side(transform);
        symfft_emit_half_spectrum(b, transform->direction, fft, rows[slots == SIDE_IN], rows[slots],
                                  spectrum);
    } else if (choice->path == SYMFFT_PATH_PREPOST) {
        symfft_emit_prepost(b, input_symmetry(transform), choice->factors, rows[SIDE_IN],
                            rows[SIDE_OUT]);
    } else {
        symfft_emit_compact(b, input_symmetry(transform), choice->factors, rows[SIDE_IN],
                            rows[SIDE_OUT]);
    }
}

/* From natural order to the array's. The ends of a complex spectrum take a spare row as their
 * imaginary parts. */
static void order_as_stored(struct builder *b, const struct transform *transform, enum side side,
                            const struct row natural[], struct row stored[])
{
    const int64_t n = transform->n;
    if (!is_half_spectrum(transform, side)) {
        for (int64_t j = 0; j < n; j++)
            stored[stored_index(transform, side, j)] = natural[j];
        return;
    }
    const struct row zero = scratch_row(b, symfft_keep_rows(b, 1));
    if (side == SIDE_OUT)
        symfft_emit_clear(b, zero);
    for (int64_t k = 0; 2 * k <= n; k++) {
        stored[2 * k] = natural[k];
        stored[2 * k + 1] = is_end(n, 2 * k) ? zero : natural[n - k];
    }
}

static struct row array_row(enum side side, int64_t offset)
{
    return (struct row){(int32_t)offset, side == SIDE_IN ? SPACE_INPUT : SPACE_OUTPUT, 1};
}

/* `all` has room for 3n + 2. The first 2n are left as the two sides' rows, in natural order. */
static void emit_program(struct builder *b, const struct tiler *t, struct row all[])
{
    const struct transform *transform = t->transform;
    const int64_t n = transform->n;
    const enum side spectral = spectral_side(transform);
    struct row *rows[] = {all, all + n}, *spectrum = all + 2 * n;
    for (enum side side = SIDE_IN; side <= SIDE_OUT; side++) {
        const bool placed = t->direct[side] && !is_half_spectrum(transform, side);
        for (int64_t j = 0; j < n; j++) {
            const int64_t offset = stored_index(transform, side, j) * transform->stride[side];
            rows[side][j] = placed ? array_row(side, offset) : unplaced_row();
        }
    }
    const bool complex_rows = transform->is_r2c && t->direct[spectral];
    for (int64_t i = 0; complex_rows && i < n / 2 * 2 + 2; i++)
        spectrum[i] =
            array_row(spectral, i / 2 * transform->pair_stride + i % 2 * b->kernels->lanes);
    apply_gains(transform, rows);
    emit_transform(b, transform, &t->stage->choice, rows, complex_rows ? spectrum : NULL);
}

/* The same for C2C, whose sides have 2n rows each. */
static void emit_complex_program(struct builder *b, const struct tiler *t, struct row all[])
{
    const struct transform *transform = t->transform;
    const int64_t n = transform->n;
    for (enum side side = SIDE_IN; side <= SIDE_OUT; side++) {
        for (int64_t i = 0; i < 2 * n; i++)
            all[2 * n * side + i] =
                t->direct[side] ? array_row(side, i / 2 * transform->stride[side]) : unplaced_row();
    }
    symfft_emit_complex(b, transform->direction, n, t->stage->choice.factors, transform->gain, all,
                        all + 2 * n);
}

/* ---- Staging --------------------------------------------------------------------------------- */

/* The copies of one side: two if it is split. */
struct copies {
    int count;
    struct staging staging[2];
    ptrdiff_t origin; /* an axis that runs backwards is copied from its far end */
};

/* The program has placed the rows where they suit it, and staging takes the values there. `rows` has
 * those of each value, part by part. Complex values that follow one another are one run of reals. */
static struct copies copies_of(struct builder *b, const struct tiler *t, enum side side,
                               const struct row rows[])
{
    const struct walk *walk = t->walk;
    const enum element element = t->shape->elements[side];
    const int64_t n = stored_length(t->transform, side), parts = element == ELEMENT_REAL ? 1 : 2;
    const int64_t stride = t->shape->along.stride[side], components = walk->components;
    const int64_t values = n * components, unit = unit_of(element);
    const bool one_run = components > 1 || labs(stride) == unit;
    int32_t *table = symfft_add_table(b, values * parts, sizeof *table);
    for (int64_t j = 0; table && j < n; j++) {
        const int64_t place = stride < 0 ? n - 1 - j : j;
        for (int32_t i = 0; i < components; i++) {
            const int64_t at = walk->interleaved ? place * components + i : i * n + place;
            for (int64_t part = 0; part < parts; part++)
                table[element == ELEMENT_SPLIT ? part * values + at : at * parts + part] =
                    rows[j * parts + part].offset + i * b->kernels->lanes;
        }
    }
    struct copies copies = {(int)(parts / unit), .origin = lesser((n - 1) * stride, 0)};
    for (int part = 0; table && part < copies.count; part++)
        copies.staging[part] = (struct staging){table + part * values,
                                                one_run ? values * unit : values,
                                                one_run ? 1 : labs(stride),
                                                walk->loops->stride[side],
                                                components,
                                                unit == 2 && !one_run};
    return copies;
}

static void call_copies(struct builder *b, const struct tiler *t, enum side side,
                        const struct copies *copies, struct place rows)
{
    struct script *script = &t->stage->script;
    const struct sequence_kernels *kernels =
        symfft_sequence_kernels(t->stage->choice.isa, script->precision);
    for (int part = 0; part < copies->count; part++) {
        const struct place array =
            beyond(script, part ? imaginary_start_of(side) : start_of(side), copies->origin);
        const struct staging *how = &copies->staging[part];
        symfft_script_call(script, b, t->transform->direction,
                           side == SIDE_IN
                               ? (struct kernel_call){kernels->gather, how, array, rows}
                               : (struct kernel_call){kernels->scatter, how, rows, array},
                           sizeof *how);
    }
}

/* ---- A tile ---------------------------------------------------------------------------------- */

static void script_tile(struct builder *b, const struct tiler *t)
{
    struct script *script = &t->stage->script;
    const int64_t n = t->transform->n;
    const bool is_complex = t->transform->kind == SYMFFT_C2C;
    struct row *rows = symfft_allocate(b, is_complex ? 4 * n : 3 * n + 2, sizeof *rows);
    if (!rows)
        return;
    (is_complex ? emit_complex_program : emit_program)(b, t, rows);
    struct copies copies[2] = {{0}, {0}};
    for (enum side side = SIDE_IN; side <= SIDE_OUT; side++) {
        if (t->direct[side])
            continue;
        if (!is_complex)
            order_as_stored(b, t->transform, side, rows + side * n, rows + 2 * n);
        copies[side] = copies_of(b, t, side, rows + (is_complex && side == SIDE_IN ? 0 : 2 * n));
    }
    free(rows);
    const struct tile_call call = tile_call_of(t, symfft_end_program(b));
    const struct place scratch = {SPACE_SCRATCH, (ptrdiff_t)call.program.origin};
    call_copies(b, t, SIDE_IN, &copies[SIDE_IN], scratch);
    for (ptrdiff_t half = 0; half < t->halves; half++) {
        const ptrdiff_t skipped = half * call.components;
        symfft_script_call(
            script, b, t->transform->direction,
            (struct kernel_call){
                run_tile, &call,
                beyond(script, start_of(SIDE_IN), skipped * unit_on(t->shape, SIDE_IN)),
                beyond(script, start_of(SIDE_OUT), skipped * unit_on(t->shape, SIDE_OUT))},
            sizeof call);
    }
    call_copies(b, t, SIDE_OUT, &copies[SIDE_OUT], scratch);
    script->scratch_bytes = greater(script->scratch_bytes, call.program.extent);
}

/* Tables have offsets of 32 bits. */
static bool is_in_reach(const struct shape *shape, enum side side)
{
    return (shape->along.n - 1) * labs(shape->along.stride[side]) <= INT32_MAX - 2 * MAX_LANES;
}

/* Passes can use the array's own rows if each of their vectors is contiguous. Components that fill
 * one exactly are, but then on both sides or neither, as staging puts them in other lanes. */
static bool can_be_direct(const struct tiler *t, int lanes, enum side side)
{
    const struct walk *walk = t->walk;
    if (t->shape->elements[side] == ELEMENT_SPLIT)
        return false;
    if (walk->components > 1)
        return walk->interleaved && walk->components == lanes && !has_split_side(t->shape) &&
               is_in_reach(t->shape, SIDE_IN) && is_in_reach(t->shape, SIDE_OUT);
    return walk->loops->stride[side] == unit_on(t->shape, side) && walk->loops->n >= lanes &&
           is_in_reach(t->shape, side);
}

/* The distance between scratch rows. A tile of the array's own rows may be wider than the rest: the
 * first reaches to a cache line's boundary, and the last takes what is less than a vector. */
static int64_t pitch_for(const struct tiler *t, int lanes, bool direct)
{
    const symfft_precision precision = t->stage->script.precision;
    const struct loop *across = t->walk->loops;
    const int64_t tile = across->depth * t->walk->components;
    const int64_t widest = tile + CACHE_LINE / (int64_t)element_size(precision) + lanes;
    return spread_pitch(
        direct && t->walk->components == 1 ? lesser(widest, round_up(across->n, lanes)) : tile,
        precision);
}

/* Components that fill two vectors exactly are direct too, one vector at a time. Such sequences are
 * short, and so always in reach. @return the pitch that the tiles need. */
static int64_t cut_into_tiles(struct tiler *t, int lanes)
{
    struct walk *walk = t->walk;
    const struct stage *stage = t->stage;
    t->halves = walk->interleaved && lanes > 1 && !has_split_side(t->shape) &&
                        walk->components == 2 * (ptrdiff_t)lanes
                    ? 2
                    : 1;
    walk->components /= t->halves;
    walk->loops->depth = greater(1, stage->choice.tile / (lanes * walk->components)) * lanes;
    const int64_t widest = pitch_for(t, lanes, true);
    const bool affordable =
        pitch_is_in_reach(reals_in(&stage->problem), widest) && is_modest(&stage->problem, widest);
    for (enum side side = SIDE_IN; side <= SIDE_OUT; side++)
        t->direct[side] = affordable && can_be_direct(t, lanes, side);
    const bool any = t->direct[SIDE_IN] || t->direct[SIDE_OUT];
    if (any && walk->components == 1) {
        walk->aligned = t->direct[SIDE_OUT] ? SIDE_OUT : SIDE_IN;
        walk->least = lanes;
    }
    return pitch_for(t, lanes, any);
}

void symfft_script_tiles(struct stage *stage, const struct shape shapes[2],
                         const struct transform transforms[2])
{
    const struct choice *choice = &stage->choice;
    const int lanes = symfft_kernels(choice->isa, stage->script.precision)->lanes;
    struct tiler tilers[2];
    int64_t pitch = 0;
    for (enum direction d = FORWARD; d <= BACKWARD; d++) {
        tilers[d] = (struct tiler){stage, &shapes[d], &transforms[d], .walk = &stage->walks[d]};
        pitch = greater(pitch, cut_into_tiles(&tilers[d], lanes));
    }
    struct builder b =
        symfft_builder(choice->isa, stage->script.precision, choice->tile, (int32_t)pitch);
    for (enum direction d = FORWARD; d <= BACKWARD; d++)
        script_tile(&b, &tilers[d]);
    symfft_script_keep(&stage->script, &b);
}
