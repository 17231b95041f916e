/* The split path's FFTs of m points: by the column kernels, or else by a program. */
#include <stdlib.h>
#include <string.h>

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

/* ---- A program, a strip at a time ------------------------------------------------------------ */

struct strip_ffts {
    struct program program;
    struct folding rows; /* without `rows`, the program uses the array itself */
    fold_kernel *move;
    struct loop lanes;
    struct strips strips;
    ptrdiff_t row_zero; /* in bytes from the tile; 0 if it is the tile's own slot 0 */
    bool outer_last;
};

struct strip_call {
    const struct strip_ffts *ffts;
    char *array, *tile;
};

static inline void run_strip(void *context, int thread, const struct block *block)
{
    const struct strip_call *call = context;
    const struct strip_ffts *s = call->ffts;
    const ptrdiff_t first = block->start[0], width = block->count, size = s->program.element_size;
    const ptrdiff_t ahead = s->strips.is_far ? width : 0;
    const size_t row_bytes = (size_t)(round_up(width, s->program.lanes) * size);
    char *strip = call->tile + start_of_strip(&s->strips, first) * size;
    char *columns = call->array + first * size, *row_zero = call->tile + s->row_zero + first * size;
    (void)thread;
    if (s->row_zero && !s->outer_last)
        memcpy(strip, row_zero, row_bytes);
    if (s->rows.rows && s->outer_last)
        s->move(&s->rows, call->array, strip, first, width);
    symfft_run_program(
        &s->program,
        &(struct tile){{strip, columns, columns}, width, .lookahead = {0, ahead, ahead}});
    if (s->rows.rows && !s->outer_last)
        s->move(&s->rows, strip, call->array, first, width);
    if (s->row_zero && s->outer_last)
        memcpy(row_zero, strip, row_bytes);
}

static void run_strips(const void *how, const void *from, void *to, const struct group *group)
{
    const struct strip_ffts *s = how;
    for (ptrdiff_t i = 0; i < group->count; i++) {
        char *in = (char *)from + i * group->from_step, *out = (char *)to + i * group->to_step;
        run_nest((struct nest){&s->lanes, .rank = 1}, group->threads, run_strip,
                 &(struct strip_call){s, s->outer_last ? in : out, s->outer_last ? out : in});
    }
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
    const struct split *split = in->split;
    in->rows.prefetches = split->strips.is_far;
    const struct strip_ffts ffts = {
        symfft_end_program(b),
        in->rows,
        in->outer_last ? in->kernels->fold : in->kernels->unfold,
        {shape->width, .depth = split->strips.width},
        split->strips,
        shape->node.frequency_shift ? 0 : split->row_zero.offset - split->tile.offset,
        in->outer_last};
    call_between(in, run_strips, &ffts, sizeof ffts);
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
