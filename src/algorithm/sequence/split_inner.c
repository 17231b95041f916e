/* The split path's FFTs of m points: by the column kernels, or else by a program. */
#include <stdlib.h>

#include "algorithm/batch/emit.h"
#include "algorithm/radix.h"
#include "algorithm/sequence/split.h"
#include "dispatch/isa.h"

struct inner {
    struct script *script;
    struct builder b;
    const struct split *split;
    const struct sequence_kernels *kernels;
    enum direction direction;
    bool outer_last;
    struct place array;
    struct folding rows;
    double gains[2]; /* of the forward and of the reversed rows */
    int factors[SYMFFT_MAX_FACTORS], levels;
    struct column_pass passes[SYMFFT_MAX_FACTORS]; /* by level, once they have tables */
};

static void call_between(struct inner *in, sequence_kernel *run, const void *how, size_t size)
{
    const struct place tile = in->split->tile;
    const struct kernel_call call = {run, how, in->outer_last ? in->array : tile,
                                     in->outer_last ? tile : in->array};
    symfft_script_call(in->script, &in->b, in->direction, call, size);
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
    call_between(in, in->kernels->leaves[!in->outer_last][form][p], &leaves, sizeof leaves);
}

/* The leaves are all in one call of their own. */
static void add_pass(void *context, struct hermitian node, int64_t nodes)
{
    struct inner *in = context;
    const int p = node.factors[0];
    const int64_t m = node.length / p;
    struct column_pass *pass = &in->passes[node.factors - in->factors];
    if (m == 1)
        return;
    if (!pass->twiddles) {
        void *twiddles = symfft_add_table(&in->b, m * (p - 1), in->b.element_size);
        const struct circle circle = circle_of(2 * node.length);
        for (int64_t position = first_lane(node.shift), next = 0; twiddles && position < m;
             position += 2)
            for (int s = 1; s < p; s++, next += 2)
                store_complex(&in->b, twiddles, next, 1, symfft_root_on(circle, position * s));
        *pass = (struct column_pass){1, m, node.shift, twiddles, symfft_add_roots(&in->b, p)};
    }
    const struct place at = beyond(in->script, in->split->tile, node.first_row * in->split->pitch);
    pass->nodes = nodes;
    symfft_script_call(
        in->script, &in->b, in->direction,
        (struct kernel_call){in->kernels->column_passes[!in->outer_last][p], pass, at, at},
        sizeof *pass);
}

static void add_column(struct inner *in)
{
    const struct split_shape *shape = &in->split->shape;
    if (in->outer_last)
        add_leaves(in);
    symfft_walk_passes(&in->b, in->outer_last ? FORWARD : BACKWARD,
                       (struct hermitian){shape->m, shape->node.frequency_shift, in->factors, 0}, 1,
                       add_pass, in);
    if (!in->outer_last)
        add_leaves(in);
}

/* ---- A program, a tile of lanes at a time --------------------------------------------------- */

struct tiled_ffts {
    struct program program;
    struct folding rows; /* without `rows`, the program uses the array itself */
    fold_kernel *move;
    ptrdiff_t width, tile_width, size;
    bool outer_last;
};

static void run_tiles(const struct tiled_ffts *s, const void *from, void *to)
{
    char *array = s->outer_last ? (char *)from : to, *tile = s->outer_last ? to : (char *)from;
    for (ptrdiff_t first = 0; first < s->width; first += s->tile_width) {
        const ptrdiff_t width = lesser(s->tile_width, s->width - first), at = first * s->size;
        if (s->rows.rows && s->outer_last)
            s->move(&s->rows, array, tile + at, first, width);
        symfft_run_program(&s->program,
                           &(struct tile){{tile + at, array + at, array + at}, .width = width});
        if (s->rows.rows && !s->outer_last)
            s->move(&s->rows, tile + at, array, first, width);
    }
}

static void call_tiles(const void *how, const void *from, void *to, const struct group *group)
{
    for (ptrdiff_t i = 0; i < group->count; i++)
        run_tiles(how, (const char *)from + i * group->from_step, (char *)to + i * group->to_step);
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
                                    in->outer_last ? SPACE_INPUT : SPACE_OUTPUT, 1};
            samples[k] = times(direct ? own : unplaced_row(), in->gains[k >= in->rows.count[0]]);
        }
        const struct hermitian fft = {shape->m, shape->node.frequency_shift, in->factors,
                                      symfft_keep_rows(b, shape->m)};
        symfft_emit_periodic(b, in->outer_last ? FORWARD : BACKWARD, fft, samples, NULL);
        if (!direct)
            symfft_locate_rows(b, &in->rows, samples);
    }
    free(samples);
    const struct tiled_ffts tiles = {symfft_end_program(b),
                                     in->rows,
                                     in->outer_last ? in->kernels->fold : in->kernels->unfold,
                                     shape->width,
                                     in->split->tile_width,
                                     (ptrdiff_t)b->element_size,
                                     in->outer_last};
    call_between(in, call_tiles, &tiles, sizeof tiles);
}

void symfft_script_inner(struct script *script, const struct split *split, enum direction direction,
                         bool outer_last, struct place array, double gain)
{
    const struct split_shape *shape = &split->shape;
    struct inner in = {script,
                       symfft_builder(split->isa, script->precision,
                                      lesser(split->tile_width, split->pitch), split->pitch),
                       split,
                       symfft_sequence_kernels(split->isa, script->precision),
                       direction,
                       outer_last,
                       array,
                       shape->form == OUTER_PERIODIC
                           ? (struct folding){.count = {shape->m, 0}, .stride = shape->p}
                           : symfft_mirrored_rows(shape->node, shape->m, shape->p),
                       .gains = {gain, gain * mirror_sign(shape->node)}};
    in.levels = symfft_plain_factors(shape->m, in.factors);
    (shape->column ? add_column : add_program)(&in);
    symfft_script_keep(script, &in.b);
}
