/* The split path's FFTs of m points: by the column kernels, or else by a program. */
#include <stdlib.h>

#include "algorithm/emit.h"
#include "algorithm/radix.h"
#include "algorithm/split.h"
#include "dispatch/isa.h"

struct inner {
    struct script *script;
    struct builder b;
    const struct split *split;
    const struct sequence_kernels *kernels;
    enum direction direction;
    bool closes;
    struct place array;
    struct folding rows;
    double gains[2]; /* of the forward and of the reversed rows */
    int factors[SYMFFT_MAX_FACTORS], levels;
    struct column_pass passes[SYMFFT_MAX_FACTORS];
};

static void *call_between(struct inner *in, sequence_kernel *run, const void *how, size_t size)
{
    const struct place tile = in->split->tile;
    const struct kernel_call call = {run, how, in->closes ? in->array : tile,
                                     in->closes ? tile : in->array};
    return symfft_script_call(in->script, &in->b, in->direction, call, size);
}

/* ---- Column kernels -------------------------------------------------------------------------- */

static void add_leaves(struct inner *in)
{
    const struct split_shape *shape = &in->split->shape;
    const int p = in->factors[in->levels - 1];
    struct leaves leaves = {in->rows,
                            shape->m / p,
                            shape->width,
                            {in->gains[0], in->gains[1]},
                            symfft_add_roots(&in->b, p)};
    int32_t *order = symfft_allocate(&in->b, shape->m, sizeof *order);
    int32_t *places = symfft_add_table(&in->b, leaves.count, sizeof *places);
    if (places) {
        symfft_hermitian_order(shape->m, in->factors, 0, 1, order);
        for (int32_t slot = 0; slot < shape->m; slot += p)
            places[order[slot]] = slot * in->split->pitch;
    }
    free(order);
    leaves.array.rows = places;
    const int form =
        shape->form == OUTER_PERIODIC ? LEAF_PERIODIC : LEAF_MIRRORED + shape->node.frequency_shift;
    call_between(in, in->kernels->leaves[!in->closes][form][p], &leaves, sizeof leaves);
}

/* As in hermitian.c, for the positions that are not ends. */
static struct column_pass pass_over(struct builder *b, int64_t length, int p, int shift)
{
    const int64_t m = length / p;
    const struct circle circle = symfft_circle(b, 2 * length);
    void *twiddles = symfft_add_table(b, m * (p - 1), b->element_size);
    for (int64_t position = first_lane(shift), next = 0; twiddles && position < m; position += 2) {
        for (int s = 1; s < p; s++, next += 2)
            store_complex(b, twiddles, next, 1, symfft_root_on(circle, position * s));
    }
    return (struct column_pass){1, m, shift, twiddles, symfft_add_roots(b, p)};
}

static void add_passes(struct inner *in, int level, int64_t first_row, int64_t nodes)
{
    if (level + 1 == in->levels)
        return;
    struct column_pass pass = in->passes[level];
    const int p = in->factors[level];
    const int64_t length = p * pass.child_length;
    const int64_t group = greater(1, DEPTH_FIRST_BYTES / (length * (int64_t)in->b.row_bytes));
    for (; nodes > 0; nodes -= group, first_row += group * length) {
        const struct place at = beyond(in->script, in->split->tile, first_row * in->split->pitch);
        pass.nodes = lesser(group, nodes);
        if (in->closes)
            add_passes(in, level + 1, first_row, pass.nodes * p);
        symfft_script_call(
            in->script, &in->b, in->direction,
            (struct kernel_call){in->kernels->column_passes[!in->closes][p], &pass, at, at},
            sizeof pass);
        if (!in->closes)
            add_passes(in, level + 1, first_row, pass.nodes * p);
    }
}

static void add_column(struct inner *in)
{
    const struct split_shape *shape = &in->split->shape;
    for (int64_t level = 0, length = shape->m; level + 1 < in->levels;
         length /= in->factors[level++])
        in->passes[level] =
            pass_over(&in->b, length, in->factors[level], shape->node.frequency_shift);
    if (in->closes)
        add_leaves(in);
    add_passes(in, 0, 0, 1);
    if (!in->closes)
        add_leaves(in);
    symfft_script_keep(in->script, &in->b);
}

/* ---- A program, a strip of lanes at a time --------------------------------------------------- */

struct strips {
    const struct step *steps;
    struct program program;
    struct folding rows; /* without `rows`, the program uses the array itself */
    fold_kernel *move;
    ptrdiff_t width, strip, size;
    bool closes;
};

static void run_strips(const struct strips *s, const void *from, void *to)
{
    char *array = s->closes ? (char *)from : to, *tile = s->closes ? to : (char *)from;
    for (ptrdiff_t first = 0; first < s->width; first += s->strip) {
        const ptrdiff_t width = lesser(s->strip, s->width - first), at = first * s->size;
        if (s->rows.rows && s->closes)
            s->move(&s->rows, array, tile + at, first, width);
        symfft_run_program(s->steps, &s->program,
                           &(struct tile){{tile + at, array + at, array + at}, .width = width});
        if (s->rows.rows && !s->closes)
            s->move(&s->rows, tile + at, array, first, width);
    }
}

static void call_strips(const void *how, const void *from, void *to, const struct group *group)
{
    for (ptrdiff_t i = 0; i < group->count; i++)
        run_strips(how, (const char *)from + i * group->from_step, (char *)to + i * group->to_step);
}

static void add_program(struct inner *in)
{
    struct builder *b = &in->b;
    const struct split_shape *shape = &in->split->shape;
    const bool direct = shape->form == OUTER_PERIODIC && shape->width % b->kernels->lanes == 0;
    struct row *samples = symfft_allocate(b, shape->m, sizeof *samples);
    if (samples) {
        for (int64_t k = 0; k < shape->m; k++) {
            const struct row own = {(int32_t)(k * shape->p),
                                    in->closes ? SPACE_INPUT : SPACE_OUTPUT, 1};
            samples[k] = times(direct ? own : unplaced_row(), in->gains[k >= in->rows.count[0]]);
        }
        const struct hermitian fft = {shape->m, shape->node.frequency_shift, in->factors,
                                      symfft_keep_rows(b, shape->m)};
        symfft_emit_periodic(b, in->closes ? FORWARD : BACKWARD, fft, samples, NULL);
        if (!direct)
            symfft_locate_rows(b, &in->rows, samples);
    }
    free(samples);
    const struct strips strips = {NULL,
                                  symfft_end_program(b),
                                  in->rows,
                                  in->closes ? in->kernels->fold : in->kernels->unfold,
                                  shape->width,
                                  in->split->strip,
                                  (ptrdiff_t)b->element_size,
                                  in->closes};
    struct strips *kept = call_between(in, call_strips, &strips, sizeof strips);
    const struct step *steps = symfft_script_keep(in->script, b);
    if (steps)
        kept->steps = steps;
}

void symfft_script_inner(struct script *script, const struct split *split, enum direction direction,
                         bool closes, struct place array, double gain)
{
    const struct split_shape *shape = &split->shape;
    struct inner in = {script,
                       symfft_builder(split->isa, script->precision,
                                      lesser(split->strip, split->pitch), split->pitch),
                       split,
                       symfft_sequence_kernels(split->isa, script->precision),
                       direction,
                       closes,
                       array,
                       shape->form == OUTER_PERIODIC
                           ? (struct folding){.count = {shape->m, 0}, .stride = shape->p}
                           : symfft_mirrored_rows(shape->node, shape->m, shape->p),
                       .gains = {gain, gain * mirror_sign(shape->node)}};
    in.levels = symfft_plain_factors(shape->m, in.factors);
    (shape->column ? add_column : add_program)(&in);
}
