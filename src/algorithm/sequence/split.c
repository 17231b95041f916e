#include "algorithm/sequence/split.h"

#include "algorithm/radix.h"
#include "algorithm/sequence/complex_split.h"
#include "algorithm/sequence/registers.h"
#include "dispatch/isa.h"

/* ---- The shape ------------------------------------------------------------------------------- */

static struct split_shape shape_for(struct symmetry node, enum outer_form form, int64_t p)
{
    const int64_t m = node.period / p;
    return (struct split_shape){node,
                                form,
                                p,
                                m,
                                form == OUTER_PERIODIC ? p : p / 2,
                                (m + node.frequency_shift) / 2,
                                .fused = false};
}

static int64_t shared_frequencies(const struct split_shape *s, symfft_isa isa,
                                  symfft_precision precision)
{
    const int lanes = symfft_kernels(isa, precision)->lanes;
    const bool built =
        s->width <= MAX_LANES &&
        symfft_sequence_kernels(isa, precision)->fused_passes[0][true][s->form][s->width];
    const int64_t rest = s->count % lanes;
    return built && 2 * s->count >= lanes && 2 * rest <= lanes ? rest : 0;
}

/* With fewer frequencies than lanes, the kernel's lanes run on past m/2, where column zero has none. */
static bool can_fuse(const struct split_shape *s, symfft_isa isa, symfft_precision precision)
{
    const int lanes = symfft_kernels(isa, precision)->lanes;
    const bool even = s->p % 2 == 0, odd_rfft = s->form == OUTER_PERIODIC && s->node.period % 2;
    const bool can_run_on =
        even && s->form != OUTER_UNSHIFTED && s->m + s->node.frequency_shift > lanes;
    return (even || odd_rfft) &&
           (s->count >= lanes || can_run_on || shared_frequencies(s, isa, precision)) &&
           s->width <= MAX_LANES &&
           symfft_sequence_kernels(isa, precision)->fused_passes[0][false][s->form][s->width];
}

static bool has_column_kernels(const struct sequence_kernels *kernels, int64_t m)
{
    int factors[SYMFFT_MAX_FACTORS];
    const int count = symfft_plain_factors(m, factors);
    bool all = true;
    for (int i = 0; i < count; i++)
        all &= is_unrolled(factors[i]) && (i + 1 == count || kernels->column_passes[0][factors[i]]);
    return all;
}

struct split_shape symfft_split_shape(symfft_isa isa, symfft_precision precision, symfft_kind kind,
                                      size_t n, const int factors[2])
{
    struct symmetry node = {.period = (int64_t)n};
    enum outer_form form = OUTER_PERIODIC;
    const int registers = factors[0] == symfft_kernels(isa, precision)->lanes
                              ? symfft_vectors_in_registers(isa, precision, kind, n)
                              : 0;
    if (registers > 0)
        return (struct split_shape){node,       form,       factors[0],
                                    factors[1], factors[0], factors[1],
                                    true,       true,       .registers = registers};
    if (kind == SYMFFT_C2C) {
        const struct complex_shape own = symfft_complex_shape(isa, precision, factors);
        return (struct split_shape){node,  form,  own.p,     own.m,
                                    own.p, own.m, own.fused, .column = own.fused};
    }
    if (kind != SYMFFT_RFFT) {
        node = symfft_symmetry(kind, n);
        if (node.period % 2)
            node = (struct symmetry){.period = node.period, .odd = plain_sum_of(node).sine};
        node = node.shift ? node : dual(node);
        form = node.shift ? OUTER_SHIFTED : OUTER_UNSHIFTED;
    }
    struct split_shape shape = shape_for(node, form, factors[0]);
    if (!can_fuse(&shape, isa, precision)) {
        const int64_t p = lesser(factors[0], factors[1]);
        shape = shape_for(node, form, p % 2 > node.period % 2 ? 2 * p : p);
    }
    shape.fused = can_fuse(&shape, isa, precision);
    shape.shared = shape.fused ? shared_frequencies(&shape, isa, precision) : 0;
    shape.column =
        shape.fused && has_column_kernels(symfft_sequence_kernels(isa, precision), shape.m);
    return shape;
}

bool symfft_outer_is_last(const struct split_shape *shape, const struct transform *transform)
{
    if (shape->form == OUTER_UNSHIFTED)
        return true;
    const bool type3 = transform->kind != SYMFFT_RFFT && !symfft_symmetry(transform->kind, 1).shift;
    return (transform->direction == FORWARD) != type3;
}

/* ---- Rows ------------------------------------------------------------------------------------ */

struct folding symfft_mirrored_rows(struct symmetry side, int64_t count, int64_t stride)
{
    const int lane = first_lane(side.shift);
    return (struct folding){.count = {count - count / 2, count / 2},
                            .origin = {index_at(side, lane), index_at(side, 2 * stride - lane)},
                            .stride = stride};
}

void symfft_locate_rows(struct builder *b, struct folding *folding, const struct row rows[])
{
    const int64_t forward = folding->count[0], count = forward + folding->count[1];
    int32_t *offsets = symfft_add_table(b, count, sizeof *offsets);
    for (int64_t i = 0; offsets && i < count; i++)
        offsets[i] = rows[i < forward ? i : count - 1 - (i - forward)].offset;
    folding->rows = offsets;
}

/* ---- The parts ------------------------------------------------------------------------------- */

/* A program borrows rows below slot 0, and column zero's value at 0 comes just before that slot. */
struct split symfft_split(struct script *script, symfft_isa isa, struct split_shape shape,
                          int tile_width)
{
    const size_t size = element_size(script->precision);
    const int lanes = symfft_kernels(isa, script->precision)->lanes;
    const int64_t whole = round_up(shape.width, lanes);
    const struct strips strips =
        symfft_strips(script, shape.width, lesser(tile_width, whole), 0, shape.width * shape.m);
    const int64_t apart = strips.is_far ? strips.count : 1;
    struct split split = {
        shape, isa, tile_width,
        (int32_t)spread_pitch(strips.is_far ? strips.width : whole, script->precision),
        .strips = strips};
    if (shape.form == OUTER_UNSHIFTED) {
        symfft_script_scratch(script, CACHE_LINE);
        split.column_zero = symfft_script_scratch(script, (size_t)(shape.count + lanes) * size);
    }
    const size_t row_bytes = (size_t)split.pitch * size;
    const size_t below =
        round_up(CACHE_LINE + (size_t)symfft_borrowed_rows(shape.m) * row_bytes, CACHE_LINE);
    const size_t strip_bytes = below + round_up((size_t)shape.m * row_bytes, CACHE_LINE);
    split.tile = symfft_script_scratch(script, (size_t)apart * strip_bytes);
    split.tile.offset += (ptrdiff_t)below;
    split.row_zero = split.tile;
    if (apart > 1) {
        split.strips.step = (ptrdiff_t)(strip_bytes / size);
        symfft_script_scratch(script, CACHE_LINE);
        split.row_zero = symfft_script_scratch(script, (size_t)whole * size);
    }
    return split;
}

/* A sine has no value at 0, so the first of its column zero, or of its row zero, comes one stride later. */
struct placed_transform symfft_split_row_zero(const struct script *script,
                                              const struct split *split,
                                              const struct placed_transform *whole)
{
    const struct transform *of = &whole->transform;
    const int64_t m = split->shape.m;
    const enum side spectrum = symfft_outer_is_last(&split->shape, of) ? SIDE_OUT : SIDE_IN;
    struct symmetry node = split->shape.node;
    node.period = split->shape.p;
    const int64_t n = of->kind == SYMFFT_RFFT ? node.period : stored_count(node);
    struct placed_transform row_zero = {
        .transform = {of->kind, node.frequency_shift ? 0 : n, of->direction, .gain = 1,
                      .end_gain = {1, 1}, .stride = {1, 1}, .pair_stride = of->pair_stride * m,
                      .is_r2c = of->is_r2c}};
    row_zero.transform.end_gain[spectrum] = of->end_gain[spectrum];
    row_zero.transform.stride[spectrum] = of->pair_stride ? 1 : m;
    row_zero.sides[spectrum] = beyond(script, whole->sides[spectrum], node.odd ? m - 1 : 0);
    row_zero.sides[1 - spectrum] =
        beyond(script, split->row_zero, split->shape.form == OUTER_UNSHIFTED && !node.odd ? -1 : 0);
    return row_zero;
}

struct placed_transform symfft_split_column_zero(const struct script *script,
                                                 const struct split *split,
                                                 const struct placed_transform *whole)
{
    static const symfft_kind KINDS[2][2] = {{SYMFFT_DCT1, SYMFFT_DST1}, {SYMFFT_DCT5, SYMFFT_DST5}};
    const struct split_shape *shape = &split->shape;
    const struct transform *of = &whole->transform;
    const struct symmetry node = {.period = shape->m, .odd = shape->node.odd};
    return (struct placed_transform){
        {KINDS[shape->m % 2][node.odd], shape->form == OUTER_UNSHIFTED ? stored_count(node) : 0,
         of->direction, of->gain, .end_gain = {of->end_gain[SIDE_IN], 1}, .stride = {shape->p, 1}},
        {beyond(script, whole->sides[SIDE_IN], node.odd ? shape->p - 1 : 0),
         beyond(script, split->column_zero, node.odd ? 0 : -1)}};
}

void symfft_script_split(struct script *script, const struct split *split,
                         const struct placed_transform whole[2])
{
    struct builder b = symfft_builder(split->isa, script->precision, 1, 1);
    const struct outer outer = symfft_outer(&b, split);
    for (enum direction d = FORWARD; d <= BACKWARD; d++) {
        const double gain = whole[d].transform.gain;
        const bool outer_last = symfft_outer_is_last(&split->shape, &whole[d].transform);
        if (outer_last)
            symfft_script_inner(script, split, d, true, whole[d].sides[SIDE_IN], gain);
        symfft_script_outer(script, split, outer, &whole[d]);
        if (!outer_last)
            symfft_script_inner(script, split, d, false, whole[d].sides[SIDE_OUT], gain);
    }
    symfft_script_keep(script, &b);
}
