#include "algorithm/sequence/copier.h"

#include "algorithm/sequence/matrix.h"
#include "dispatch/isa.h"

struct copier symfft_copier(struct script *script, symfft_isa isa)
{
    return (struct copier){script, symfft_sequence_kernels(isa, script->precision),
                           symfft_builder(isa, script->precision, 1, 1),
                           .buffer = {SPACE_INPUT, 0}};
}

static void take_buffer(struct copier *c, int64_t reals)
{
    if (c->buffer.space != SPACE_SCRATCH)
        c->buffer =
            symfft_script_scratch(c->script, (size_t)(reals + MAX_LANES) * c->b.element_size);
}

void symfft_plan_complex_copy(struct copier *c, enum element element, enum side side,
                              bool takes_strides, struct placed_transform *placed)
{
    struct transform *transform = &placed->transform;
    ptrdiff_t *stride = transform->is_r2c ? &transform->pair_stride : &transform->stride[side];
    if (element == ELEMENT_REAL || (element == ELEMENT_COMPLEX && (takes_strides || *stride == 2)))
        return;
    const int64_t n = stored_length(transform, side);
    const enum direction d = transform->direction;
    const bool split = element == ELEMENT_SPLIT;
    take_buffer(c, 2 * n);
    for (int part = 0; part <= split; part++) {
        const struct place array = part ? imaginary_start_of(side) : start_of(side);
        const struct place buffer = beyond(c->script, c->buffer, part);
        c->copies[d][side][c->count[d][side]++] =
            side == SIDE_IN ? (struct copy){{*stride, 2, n, {1, 1}}, array, buffer, !split}
                            : (struct copy){{2, *stride, n, {1, 1}}, buffer, array, !split};
    }
    placed->sides[side] = c->buffer;
    *stride = 2;
}

/* The run goes from index `at` of the transform's side to index `to` of the buffer, or the other way. The
 * kernel is fastest on runs that store forwards. */
static void add_run(struct copier *c, const struct placed_transform *placed, enum side side,
                    ptrdiff_t at, ptrdiff_t to, struct run run)
{
    take_buffer(c, placed->transform.n);
    struct copy copy = {run, beyond(c->script, placed->sides[side], at),
                        beyond(c->script, c->buffer, to), false};
    if (side == SIDE_OUT)
        copy = (struct copy){{run.to_step, run.from_step, run.count, {run.gains[0], run.gains[1]}},
                             copy.to,
                             copy.from,
                             false};
    const ptrdiff_t last = run.count - 1;
    if (copy.run.to_step < 0 && last >= 0)
        copy = (struct copy){{-copy.run.from_step,
                              -copy.run.to_step,
                              run.count,
                              {run.gains[last % 2], run.gains[1 - last % 2]}},
                             beyond(c->script, copy.from, last * copy.run.from_step),
                             beyond(c->script, copy.to, last * copy.run.to_step),
                             false};
    const enum direction d = placed->transform.direction;
    c->copies[d][side][c->count[d][side]++] = copy;
}

static void use_buffer(const struct copier *c, struct placed_transform *placed, enum side side)
{
    placed->sides[side] = c->buffer;
    placed->transform.stride[side] = 1;
}

/* The buffer has the pairs side by side if it `keeps` them, and is otherwise in natural order. */
static void copy_pairs(struct copier *c, struct placed_transform *placed, bool keeps)
{
    struct transform *transform = &placed->transform;
    const enum side side = spectral_side(transform);
    const ptrdiff_t n = transform->n, pair = transform->pair_stride;
    add_run(c, placed, side, first_of_pairs(transform), 0, (struct run){1, 1, 1, {1, 1}});
    add_run(c, placed, side, pair - transform->stride[side], 1,
            (struct run){pair, keeps ? 2 : 1, n / 2, {1, 1}});
    add_run(c, placed, side, pair, keeps ? 2 : n - 1,
            (struct run){pair, keeps ? 2 : -1, (n - 1) / 2, {1, 1}});
    transform->pair_stride = keeps ? 2 : 0;
    transform->is_r2c = false;
    use_buffer(c, placed, side);
}

/* In the buffer the values may be reversed. Their signs alternate from `first_sign`, unless it is 0. */
static void copy_side(struct copier *c, struct placed_transform *placed, enum side side,
                      bool reversed, int first_sign)
{
    const ptrdiff_t n = placed->transform.n, stride = placed->transform.stride[side];
    add_run(c, placed, side, reversed ? (n - 1) * stride : 0, 0,
            (struct run){reversed ? -stride : stride,
                         1,
                         n,
                         {first_sign ? first_sign : 1, first_sign ? -first_sign : 1}});
    use_buffer(c, placed, side);
}

static void copy_as_type5(struct copier *c, struct placed_transform *placed)
{
    const struct symmetry in = input_symmetry(&placed->transform);
    const struct plain_sum sum = plain_sum_of(in);
    const int shifts[] = {[SIDE_IN] = in.shift, [SIDE_OUT] = in.frequency_shift};
    for (enum side side = SIDE_IN; side <= SIDE_OUT; side++)
        copy_side(c, placed, side, shifts[side], shifts[1 - side] * (sum.sine ? -1 : 1));
    placed->transform.kind = sum.sine ? SYMFFT_DST5 : SYMFFT_DCT5;
    placed->transform.gain *= sum.sign;
}

void symfft_call_copy(struct copier *c, enum direction direction, const struct copy *copy)
{
    symfft_script_call(
        c->script, &c->b, direction,
        (struct kernel_call){copy->is_complex ? c->kernels->copy_complex : c->kernels->copy,
                             &copy->run, copy->from, copy->to},
        sizeof copy->run);
}

void symfft_clear_vector(struct copier *c, enum direction direction, struct place at)
{
    symfft_script_call(c->script, &c->b, direction,
                       (struct kernel_call){c->kernels->clear, NULL, at, at}, 0);
}

/* With an odd m, type I has t = L/2 in its last lane: a sine's zero, or a cosine's weighted end. */
static void copy_last_sample(struct copier *c, struct placed_transform *placed)
{
    const ptrdiff_t n = placed->transform.n;
    const double gain = placed->transform.end_gain[SIDE_IN];
    if (placed->transform.kind == SYMFFT_DCT1 && gain == 1)
        return;
    copy_side(c, placed, SIDE_IN, false, 0);
    if (placed->transform.kind == SYMFFT_DCT1)
        add_run(c, placed, SIDE_IN, n - 1, n - 1, (struct run){1, 1, 1, {gain, gain}});
    else
        symfft_clear_vector(c, placed->transform.direction, beyond(c->script, c->buffer, n));
}

void symfft_plan_copies(struct copier *c, symfft_path path, const struct split_shape *shape,
                        struct placed_transform *placed)
{
    const struct transform *transform = &placed->transform;
    const bool takes_pairs = shape && (!shape->registers || is_dense_r2c(transform));
    const bool takes_strides =
        path == SYMFFT_PATH_MATRIX && !symfft_is_halved(transform, c->b.kernels->lanes);
    if (transform->pair_stride && !takes_strides && !(takes_pairs && transform->pair_stride == 2))
        copy_pairs(c, placed, takes_pairs);
    if (shape && shape->form == OUTER_UNSHIFTED) {
        const struct symmetry in = input_symmetry(transform);
        if (in.shift || in.frequency_shift)
            copy_as_type5(c, placed);
        else if (shape->p % 2 < shape->m % 2)
            copy_last_sample(c, placed);
    }
    for (enum side side = SIDE_IN; side <= SIDE_OUT; side++) {
        if (transform->stride[side] != 1 && !takes_strides)
            copy_side(c, placed, side, false, 0);
    }
}

void symfft_call_copies(struct copier *c, enum side side)
{
    for (enum direction d = FORWARD; d <= BACKWARD; d++) {
        for (int i = 0; i < c->count[d][side]; i++)
            symfft_call_copy(c, d, &c->copies[d][side][i]);
    }
}
