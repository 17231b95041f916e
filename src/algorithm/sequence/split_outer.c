/* The split path's outer pass: its twiddles, and its butterflies where no kernel has them. */
#include <stdlib.h>

#include "algorithm/batch/emit.h"
#include "algorithm/radix.h"
#include "algorithm/sequence/split.h"
#include "dispatch/isa.h"

/* ---- Tables ---------------------------------------------------------------------------------- */

/* The kernels take the slots f and m - f as the two parts of u Y(f), and the twiddle undoes u:
 *
 *     f < m/2   Re Y and Im Y                         u = 1
 *     f = m/2   the same slot twice, as Y is real     u = 1 + i
 *     f > m/2   Im and Re of Y(m - f) = conj Y(f)     u = i
 *
 * A symmetric node counts s and -s at once. If it is odd, its sum is times i, which makes it real. */
struct twiddles {
    const struct split_shape *shape;
    struct circle circle; /* of four times the period, as s and f are doubled */
    int64_t lanes;
};

static int64_t position_of(const struct split_shape *shape, int64_t lane)
{
    return (shape->form == OUTER_PERIODIC ? 0 : first_lane(shape->node.shift)) + 2 * lane;
}

static int64_t frequency_of(const struct split_shape *shape, int64_t index)
{
    return first_lane(shape->node.frequency_shift) + 2 * index;
}

static struct root undoing_u(const struct split_shape *shape, struct root w, int64_t f)
{
    return f == shape->m  ? (struct root){(w.re - w.im) / 2, (w.re + w.im) / 2}
           : f > shape->m ? (struct root){-w.im, w.re}
                          : w;
}

static struct root twiddle_but_for_u(const struct twiddles *t, int64_t lane, int64_t f)
{
    const struct split_shape *shape = t->shape;
    const int64_t s = position_of(shape, lane);
    return root_times(symfft_root_on(t->circle, s * f - (shape->node.odd ? shape->node.period : 0)),
                      shape->form == OUTER_PERIODIC || s == shape->p ? 1 : 2);
}

static struct root fused_twiddle(const void *context, int64_t lane, int64_t index)
{
    const struct twiddles *t = context;
    const int64_t i = index & (t->lanes - 1), block = index - i, count = t->shape->count;
    const int64_t own =
        block + t->shape->shared == count ? t->lanes / 2 : t->lanes; /* of one sequence */
    const int64_t f =
        frequency_of(t->shape, fused_block(block, count, own) + (i < own ? i : i - own));
    return undoing_u(t->shape, twiddle_but_for_u(t, lane, f), f);
}

static struct root whole_twiddle(const void *context, int64_t lane, int64_t index)
{
    const struct twiddles *t = context;
    const int64_t f = frequency_of(t->shape, lesser(index, t->shape->count - 1));
    return undoing_u(t->shape, twiddle_but_for_u(t, lane, f), f);
}

static struct root coarse_twiddle(const void *context, int64_t lane, int64_t index)
{
    const struct twiddles *t = context;
    return twiddle_but_for_u(t, lane, frequency_of(t->shape, index * t->lanes));
}

static struct root fine_twiddle(const void *context, int64_t lane, int64_t index)
{
    const struct twiddles *t = context;
    return symfft_root_on(t->circle, position_of(t->shape, lane) * 2 * index % t->circle.n);
}

static struct root last_twiddle(const void *context, int64_t lane, int64_t index)
{
    const struct twiddles *t = context;
    const int64_t f = frequency_of(t->shape, ((t->shape->count - 1) & -t->lanes) + index);
    return undoing_u(t->shape, fine_twiddle(t, lane, index), f);
}

struct outer symfft_outer(struct builder *b, const struct split *split)
{
    const struct split_shape *shape = &split->shape;
    const int64_t lanes = b->kernels->lanes, width = shape->width;
    const struct twiddles t = {shape, circle_of(4 * shape->node.period), lanes};
    /* An RFFT's real and imaginary parts lie as those of an even sequence of twice the period. */
    const int64_t rows = shape->form == OUTER_PERIODIC ? 2 * shape->p : shape->p;
    struct outer outer = {{.array = symfft_mirrored_rows(dual(shape->node), rows, shape->m),
                           .width = width,
                           .pitch = split->pitch,
                           .first_slot = 1 - shape->node.frequency_shift,
                           .count = shape->count,
                           .column_zero = (split->column_zero.offset - split->tile.offset) /
                                          (ptrdiff_t)b->element_size,
                           .sign = mirror_sign(dual(shape->node))},
                          {.strips = strips_in_memory(split->strips)}};
    outer.pass.array.prefetches = split->strips.is_far;
    if (shape->fused) {
        outer.pass.twiddles =
            symfft_add_twiddles(b, width, round_up(shape->count, lanes), true, fused_twiddle, &t);
        outer.pass.roots = symfft_add_roots(b, (int)width);
    } else if (!split->strips.is_far) {
        outer.unfused.twiddles.fine =
            symfft_add_twiddles(b, width, round_up(shape->count, lanes), false, whole_twiddle, &t);
    } else {
        outer.unfused.twiddles = (struct twiddle_factors){
            symfft_add_twiddles(b, width, divide_up(shape->count, lanes), true, coarse_twiddle, &t),
            symfft_add_twiddles(b, width, lanes, false, fine_twiddle, &t),
            symfft_add_twiddles(b, width, lanes, false, last_twiddle, &t)};
    }
    return outer;
}

/* ---- Butterflies as programs ----------------------------------------------------------------- */

/* The sum over s of a symmetric node is the synthesis of a Hermitian one. Slot 0 is column zero's. */
static void emit_symmetric_butterfly(struct builder *b, enum direction direction,
                                     const struct split_shape *shape, const int *factors,
                                     struct row x[], struct row parts[])
{
    const int64_t p = shape->p, first = symfft_keep_rows(b, p + 1);
    for (int64_t s = 0; s < shape->width; s++) {
        const int64_t position = first_lane(shape->node.shift) + 2 * s;
        parts[2 * s] = scratch_row(b, first + position / 2);
        parts[2 * s + 1] = scratch_row(b, first + (position < p ? (2 * p - position) / 2 : p));
    }
    for (int64_t l = 0; l < p; l++)
        x[l] = times(unplaced_row(), 2 * l < p ? 1 : mirror_sign(dual(shape->node)));
    symfft_emit_periodic(b, direction == FORWARD ? BACKWARD : FORWARD,
                         (struct hermitian){p, shape->node.shift, factors, first}, x, NULL);
}

/* With U and V the analyses of the parts of y, the results are U_l - i V_l and, at p - l, the same
 * of their conjugates. The upper ones are then times i. */
static void emit_recombination(struct builder *b, enum direction direction, int64_t p,
                               int64_t first, struct row x[])
{
    for (int64_t l = 0; 2 * l <= p; l++) {
        struct row re[] = {scratch_row(b, first + l), scratch_row(b, first + p + l)};
        if (is_end(p, 2 * l)) {
            x[l] = re[l != 0];
            x[p + l] = re[l == 0];
            if (l == 0)
                symfft_emit_copy(b, x[p], times(x[p], -1));
            continue;
        }
        struct row u[] = {re[0], scratch_row(b, first + 2 * p - l)};
        struct row v[] = {re[1], scratch_row(b, first + p - l)};
        symfft_emit_matrix(b, direction, 2, (const double[]){1, 1, 1, -1}, u, u);
        symfft_emit_matrix(b, direction, 2, (const double[]){-1, 1, 1, 1}, v, v);
        x[l] = u[0];
        x[2 * p - l] = u[1];
        x[p + l] = v[0];
        x[p - l] = v[1];
    }
}

static void emit_periodic_butterfly(struct builder *b, enum direction direction, int64_t p,
                                    const int *factors, struct row x[], struct row parts[])
{
    const int64_t first = symfft_keep_rows(b, 2 * p);
    struct row *samples = symfft_allocate(b, p, sizeof *samples);
    if (direction == BACKWARD)
        emit_recombination(b, direction, p, first, x);
    for (int part = 0; samples && part < 2; part++) {
        for (int64_t s = 0; s < p; s++)
            samples[s] = unplaced_row();
        symfft_emit_periodic(b, direction, (struct hermitian){p, 0, factors, first + part * p},
                             samples, NULL);
        for (int64_t s = 0; s < p; s++)
            parts[2 * s + part] = samples[s];
    }
    if (direction == FORWARD)
        emit_recombination(b, direction, p, first, x);
    free(samples);
}

/* Each thread has a tile of its own for the butterflies of a block of frequencies. */
struct unfused {
    struct outer outer;
    const struct sequence_kernels *kernels;
    struct program program;
    struct loop frequencies;
    ptrdiff_t own_tile; /* the first, in bytes from the split's */
    bool outer_last, has_column_zero;
};

struct unfused_call {
    const struct unfused *unfused;
    char *array, *tile;
};

static inline void run_block(void *context, int thread, const struct block *block)
{
    static const int32_t SLOT_0 = 0;
    static const struct folding COLUMN_ZERO = {&SLOT_0, .count = {1, 0}};
    const struct unfused_call *call = context;
    const struct unfused *u = call->unfused;
    const struct outer_pass *pass = &u->outer.pass;
    const ptrdiff_t first = block->start[0], width = block->count;
    char *own = call->tile + u->own_tile + (size_t)thread * u->program.extent;
    if (u->has_column_zero)
        u->kernels->fold(&COLUMN_ZERO, call->tile + pass->column_zero * u->program.element_size,
                         own, first, width);
    if (u->outer_last)
        u->kernels->unfused_passes[0](pass, &u->outer.unfused, call->tile, own, first, width);
    else
        u->kernels->fold(&pass->array, call->array, own, first, width);
    symfft_run_program(&u->program, &(struct tile){{own}, .width = width});
    if (u->outer_last)
        u->kernels->unfold(&pass->array, own, call->array, first, width);
    else
        u->kernels->unfused_passes[1](pass, &u->outer.unfused, call->tile, own, first, width);
}

static void call_unfused(const void *how, const void *from, void *to, const struct group *group)
{
    const struct unfused *u = how;
    for (ptrdiff_t i = 0; i < group->count; i++) {
        char *in = (char *)from + i * group->from_step, *out = (char *)to + i * group->to_step;
        run_nest((struct nest){&u->frequencies, .rank = 1}, group->threads, run_block,
                 &(struct unfused_call){u, u->outer_last ? out : in, u->outer_last ? in : out});
    }
}

static void build_butterflies(struct builder *b, const struct split_shape *shape, struct unfused *u)
{
    const enum direction direction = u->outer_last ? FORWARD : BACKWARD;
    const int64_t part_count = 2 * shape->width;
    struct row *parts = symfft_allocate(b, 2 * part_count + 1, sizeof *parts);
    int32_t *offsets = symfft_add_table(b, part_count, sizeof *offsets);
    if (offsets) {
        struct row *x = parts + part_count;
        int factors[SYMFFT_MAX_FACTORS];
        symfft_plain_factors(shape->p, factors);
        if (shape->form == OUTER_PERIODIC)
            emit_periodic_butterfly(b, direction, shape->p, factors, x, parts);
        else
            emit_symmetric_butterfly(b, direction, shape, factors, x, parts);
        symfft_locate_rows(b, &u->outer.pass.array, x);
        for (int64_t i = 0; i < part_count; i++)
            offsets[i] = parts[i].offset;
    }
    u->outer.unfused.parts = offsets;
    u->program = symfft_end_program(b);
    free(parts);
}

/* ---- The pass -------------------------------------------------------------------------------- */

void symfft_script_outer(struct script *script, const struct split *split, struct outer outer,
                         const struct placed_transform *whole)
{
    const struct split_shape *shape = &split->shape;
    const struct sequence_kernels *kernels = symfft_sequence_kernels(split->isa, script->precision);
    const enum direction direction = whole->transform.direction;
    const bool outer_last = symfft_outer_is_last(shape, &whole->transform);
    const int tile_width =
        (int)lesser(split->tile_width,
                    round_up(shape->count, symfft_kernels(split->isa, script->precision)->lanes));
    struct builder b = symfft_builder(split->isa, script->precision, tile_width,
                                      (int32_t)spread_pitch(tile_width, script->precision));
    struct outer_pass pass = outer.pass;
    struct kernel_call call = {.how = &pass,
                               .from = outer_last ? split->tile : whole->sides[SIDE_IN],
                               .to = outer_last ? whole->sides[SIDE_OUT] : split->tile};
    if (shape->fused) {
        const enum outer_form form = whole->transform.pair_stride ? OUTER_PAIRED : shape->form;
        pass.count -= shape->shared;
        call.run = kernels->fused_passes[!outer_last][false][form][shape->width];
        if (pass.count > 0)
            symfft_script_call(script, &b, direction, call, sizeof pass);
        if (shape->shared > 0) {
            pass.twiddles =
                (const char *)pass.twiddles + 2 * pass.count * b.kernels->lanes * b.element_size;
            pass.count = shape->count;
            call.run = kernels->fused_passes[!outer_last][true][form][shape->width];
            symfft_script_call(script, &b, direction, call, sizeof pass);
        }
        symfft_script_keep(script, &b);
        return;
    }
    outer.pass.array.is_paired = whole->transform.pair_stride != 0;
    struct unfused unfused = {outer, kernels, .frequencies = {shape->count, .depth = tile_width},
                              .outer_last = outer_last,
                              .has_column_zero = shape->form == OUTER_UNSHIFTED};
    build_butterflies(&b, shape, &unfused);
    unfused.own_tile =
        symfft_own_tiles(script, unfused.program.extent, divide_up(shape->count, tile_width))
            .offset +
        (ptrdiff_t)unfused.program.origin - split->tile.offset;
    call.run = call_unfused;
    call.how = &unfused;
    symfft_script_call(script, &b, direction, call, sizeof unfused);
    symfft_script_keep(script, &b);
}
