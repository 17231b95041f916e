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
static struct root twiddle(const struct split_shape *shape, struct circle circle, int64_t s,
                           int64_t f)
{
    const int64_t quarter = shape->node.period;
    const int64_t turns = (f > shape->m ? quarter : 0) - (shape->node.odd ? quarter : 0);
    const struct root w = root_times(symfft_root_on(circle, s * f + turns),
                                     shape->form == OUTER_PERIODIC || s == shape->p ? 1 : 2);
    return f == shape->m ? (struct root){(w.re - w.im) / 2, (w.re + w.im) / 2} : w;
}

static const void *add_twiddles(struct builder *b, const struct split_shape *shape)
{
    const int64_t lanes = b->kernels->lanes, count = shape->count,
                  width = round_up(shape->width, lanes);
    const int first_s = shape->form == OUTER_PERIODIC ? 0 : first_lane(shape->node.shift);
    const struct circle circle = circle_of(4 * shape->node.period);
    void *table = symfft_add_table(b, 2 * width * round_up(count, lanes), b->element_size);
    for (int64_t block = 0; table && block < count; block += lanes) {
        const int64_t own =
            block + shape->shared == count ? lanes / 2 : lanes; /* of one sequence */
        const int64_t first = shape->fused ? fused_block(block, count, own) : block;
        for (int64_t i = 0; i < lanes && (shape->fused || first + i < count); i++) {
            const int64_t f =
                first_lane(shape->node.frequency_shift) + 2 * (first + (i < own ? i : i - own));
            for (int64_t s = 0, lane = 0; s < shape->width;
                 s++, lane = lane + 1 < lanes ? lane + 1 : 0)
                store_complex(b, table, 2 * (block * width + (s - lane + i) * lanes) + lane, lanes,
                              twiddle(shape, circle, first_s + 2 * s, f));
        }
    }
    return table;
}

struct outer_pass symfft_outer_pass(struct builder *b, const struct split *split)
{
    const struct split_shape *shape = &split->shape;
    /* An RFFT's real and imaginary parts lie as those of an even sequence of twice the period. */
    const int64_t rows = shape->form == OUTER_PERIODIC ? 2 * shape->p : shape->p;
    return (struct outer_pass){.array = symfft_mirrored_rows(dual(shape->node), rows, shape->m),
                               .width = shape->width,
                               .pitch = split->pitch,
                               .first_slot = 1 - shape->node.frequency_shift,
                               .count = shape->count,
                               .column_zero = (split->column_zero.offset - split->tile.offset) /
                                              (ptrdiff_t)b->element_size,
                               .twiddles = add_twiddles(b, shape),
                               .roots =
                                   shape->fused ? symfft_add_roots(b, (int)shape->width) : NULL,
                               .sign = mirror_sign(dual(shape->node))};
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

/* The butterflies have a tile of their own, for a tile of frequencies. */
struct unfused {
    struct outer_pass pass;
    const struct sequence_kernels *kernels;
    struct program program;
    ptrdiff_t tile_width, size, own_tile; /* the last in bytes from the split's */
    bool outer_last, has_column_zero;
};

static void run_unfused(const struct unfused *u, const void *from, void *to)
{
    static const int32_t SLOT_0 = 0;
    static const struct folding COLUMN_ZERO = {&SLOT_0, .count = {1, 0}};
    char *array = u->outer_last ? to : (char *)from, *tile = u->outer_last ? (char *)from : to,
         *own = tile + u->own_tile;
    for (ptrdiff_t first = 0; first < u->pass.count; first += u->tile_width) {
        const ptrdiff_t width = lesser(u->tile_width, u->pass.count - first);
        if (u->has_column_zero)
            u->kernels->fold(&COLUMN_ZERO, tile + u->pass.column_zero * u->size, own, first, width);
        if (u->outer_last)
            u->kernels->unfused_passes[0](&u->pass, tile, own, first, width);
        else
            u->kernels->fold(&u->pass.array, array, own, first, width);
        symfft_run_program(&u->program, &(struct tile){{own}, .width = width});
        if (u->outer_last)
            u->kernels->unfold(&u->pass.array, own, array, first, width);
        else
            u->kernels->unfused_passes[1](&u->pass, tile, own, first, width);
    }
}

static void call_unfused(const void *how, const void *from, void *to, const struct group *group)
{
    for (ptrdiff_t i = 0; i < group->count; i++)
        run_unfused(how, (const char *)from + i * group->from_step,
                    (char *)to + i * group->to_step);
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
        symfft_locate_rows(b, &u->pass.array, x);
        for (int64_t i = 0; i < part_count; i++)
            offsets[i] = parts[i].offset;
    }
    u->pass.parts = offsets;
    u->program = symfft_end_program(b);
    free(parts);
}

/* ---- The pass -------------------------------------------------------------------------------- */

void symfft_script_outer(struct script *script, const struct split *split, struct outer_pass pass,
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
    struct unfused unfused = {pass,
                              kernels,
                              .tile_width = tile_width,
                              .size = (ptrdiff_t)b.element_size,
                              .outer_last = outer_last,
                              .has_column_zero = shape->form == OUTER_UNSHIFTED};
    build_butterflies(&b, shape, &unfused);
    unfused.own_tile = symfft_script_scratch(script, unfused.program.extent).offset +
                       (ptrdiff_t)unfused.program.origin - split->tile.offset;
    call.run = call_unfused;
    call.how = &unfused;
    symfft_script_call(script, &b, direction, call, sizeof unfused);
    symfft_script_keep(script, &b);
}
