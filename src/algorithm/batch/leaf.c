/* Single butterflies: choosing the kernel, and folding the gains of the rows into its constants. */
#include <stdlib.h>

#include "algorithm/batch/emit.h"
#include "algorithm/radix.h"
#include "common/integers.h"

enum { MAX_DENSE = MAX_GENERAL_RADIX / 2 + 1 };

/* A butterfly from the caller's array straight back into it would, in place, read an overlapping
 * last vector after it had written part of it. Such a butterfly goes by way of scratch. */
static bool bypasses_scratch(struct row a, struct row b)
{
    return a.space != SPACE_SCRATCH && b.space != SPACE_SCRATCH;
}

void symfft_emit_clear(struct builder *b, struct row row)
{
    symfft_emit(
        b,
        &(struct butterfly){
            .kernel = b->kernels->clear, .in_count = 1, .out_count = 1, .in = &row, .out = &row});
}

void symfft_emit_copy(struct builder *b, struct row in, struct row out)
{
    const double gain = in.gain * out.gain;
    symfft_emit(b, &(struct butterfly){.kernel = b->kernels->butterflies[FAMILY_DENSE][1],
                                       .radix = 1,
                                       .in_count = 1,
                                       .out_count = 1,
                                       .in = &in,
                                       .out = &out,
                                       .constants = &gain,
                                       .constant_count = 1});
}

/* Entry (k, j) of the matrix is matrix[k * down + j * across]. */
static inline void emit_dense(struct builder *b, int n, const double matrix[], int down, int across,
                              const struct row in[], const struct row out[])
{
    const bool unrolled = n <= MAX_UNROLLED_DENSE;
    const int block = unrolled ? n : GENERAL_BLOCK;
    double constants[(MAX_DENSE + GENERAL_BLOCK) * MAX_DENSE];
    int count = 0;
    for (int first = 0; first < n; first += block) {
        for (int j = 0; j < n; j++) {
            for (int k = first; k < first + block; k++)
                constants[count++] =
                    k < n ? out[k].gain * matrix[k * down + j * across] * in[j].gain : 0;
        }
    }
    symfft_emit(
        b, &(struct butterfly){.kernel = b->kernels->butterflies[FAMILY_DENSE][unrolled ? n : 0],
                               .radix = n,
                               .in_count = n,
                               .out_count = n,
                               .in = in,
                               .out = out,
                               .constants = constants,
                               .constant_count = count});
}

void symfft_emit_matrix(struct builder *b, enum direction direction, int n, const double matrix[],
                        struct row left[], struct row right[])
{
    symfft_place(b, n, left, right);
    const struct row *in = direction == FORWARD ? left : right;
    const struct row *out = direction == FORWARD ? right : left;
    const int64_t temporaries = b->temporaries;
    struct row copies[MAX_DENSE];
    if (bypasses_scratch(in[0], out[0])) {
        for (int j = 0; j < n; j++) {
            /* The gain stays in the matrix, to round as it does in other layouts. */
            copies[j] = scratch_row(b, symfft_borrow_rows(b, 1));
            symfft_emit_copy(b, (struct row){in[j].offset, in[j].space, 1}, copies[j]);
            copies[j].gain = in[j].gain;
        }
        in = copies;
    }
    const int down = direction == FORWARD ? n : 1, across = direction == FORWARD ? 1 : n;
    if (n == 2) /* by far the most common, and worth its own copy of the loops */
        emit_dense(b, 2, matrix, down, across, in, out);
    else
        emit_dense(b, n, matrix, down, across, in, out);
    b->temporaries = temporaries;
}

/* ---- Periodic -------------------------------------------------------------------------------- */

static void emit_unrolled(struct builder *b, enum direction direction, int p, int shift,
                          const struct row samples[], const struct row slots[])
{
    const bool forward = direction == FORWARD;
    const double gains[] = {samples[0].gain, samples[p - 1].gain, samples[p / 2].gain};
    symfft_emit(
        b,
        &(struct butterfly){
            .kernel =
                b->kernels->butterflies[(forward ? FAMILY_ANALYSIS : FAMILY_SYNTHESIS) + shift][p],
            .radix = p,
            .has_roots = true,
            .in = forward ? samples : slots,
            .out = forward ? slots : samples,
            .in_count = forward ? p : 1,
            .out_count = forward ? 1 : p,
            .stride = slots[1].offset - slots[0].offset,
            .constants = gains,
            .constant_count = 2 + p % 2});
}

/* The general kernels have no shifted form, and get one by the change of variable that
 * unshifted_slot() in kernels/real_dft.h describes. */
static void emit_general(struct builder *b, enum direction direction, int p, int shift,
                         const struct row samples[], const struct row slots[])
{
    const bool forward = direction == FORWARD;
    struct row own_samples[MAX_GENERAL_RADIX], own_slots[MAX_GENERAL_RADIX];
    double gains[MAX_GENERAL_RADIX];
    for (int i = 0; i < p; i++) {
        const int k = shift ? (p - i) % p : i;
        own_samples[i] = samples[k];
        own_slots[i] = slots[shift ? (p + p / 2 - i) % p : i];
        gains[i] = shift && k % 2 ? -samples[k].gain : samples[k].gain;
    }
    symfft_emit(
        b, &(struct butterfly){
               .kernel = b->kernels->butterflies[forward ? FAMILY_ANALYSIS : FAMILY_SYNTHESIS][0],
               .radix = p,
               .has_roots = true,
               .in = forward ? own_samples : own_slots,
               .out = forward ? own_slots : own_samples,
               .in_count = p,
               .out_count = p,
               .constants = gains,
               .constant_count = p});
}

/* No kernel gives its slots a gain, and an unrolled one needs them evenly spaced. */
static bool suits_kernel(int p, const struct row slots[])
{
    const int64_t stride = (int64_t)slots[1].offset - slots[0].offset;
    for (int i = 0; i < p; i++) {
        if (slots[i].gain != 1 ||
            (is_unrolled(p) && slots[i].offset != slots[0].offset + i * stride))
            return false;
    }
    return true;
}

static void emit_real_kernel(struct builder *b, enum direction direction, int p, int shift,
                             const struct row samples[], const struct row slots[])
{
    (is_unrolled(p) ? emit_unrolled : emit_general)(b, direction, p, shift, samples, slots);
}

static void emit_real_by_scratch(struct builder *b, enum direction direction, int p, int shift,
                                 const struct row samples[], const struct row slots[])
{
    struct row copies[MAX_GENERAL_RADIX] = {0};
    for (int i = 0; i < p; i++)
        copies[i] = scratch_row(b, symfft_borrow_rows(b, 1));
    for (int i = 0; direction == BACKWARD && i < p; i++)
        symfft_emit_copy(b, slots[i], copies[i]);
    emit_real_kernel(b, direction, p, shift, samples, copies);
    for (int i = 0; direction == FORWARD && i < p; i++)
        symfft_emit_copy(b, copies[i], slots[i]);
    b->temporaries -= p;
}

void symfft_emit_periodic_leaf(struct builder *b, enum direction direction, int p, int shift,
                               struct row samples[], struct row slots[])
{
    if (p == 1) {
        symfft_emit_matrix(b, direction, 1, (const double[]){1}, samples, slots);
        return;
    }
    symfft_place(b, p, samples, slots);
    if (symfft_uses_rader(p)) {
        symfft_emit_periodic_rader(b, direction, p, shift, samples, slots);
        return;
    }
    if (bypasses_scratch(samples[0], slots[0]) || !suits_kernel(p, slots))
        emit_real_by_scratch(b, direction, p, shift, samples, slots);
    else
        emit_real_kernel(b, direction, p, shift, samples, slots);
}

/* ---- Symmetric ------------------------------------------------------------------------------- */

/* The definition, as a matrix. Its angles are multiples of 1/4L turn. */
static void emit_definition(struct builder *b, struct symmetry node, struct row in[],
                            struct row out[])
{
    const int n = (int)stored_count(node), quarter = (int)node.period, turn = 4 * quarter;
    const struct circle circle = circle_of(turn);
    double matrix[MAX_DENSE * MAX_DENSE];
    for (int k = 0; k < n; k++) {
        for (int j = 0; j < n; j++) {
            const int64_t t = position_at(node, j), f = position_at(dual(node), k);
            const int angle = (int)(t * f + (node.odd ? 3 * quarter : 0)) % turn;
            matrix[k * n + j] = (is_end(node.period, t) ? 1 : 2) * symfft_root_on(circle, angle).re;
        }
    }
    symfft_emit_matrix(b, FORWARD, n, matrix, in, out);
}

void symfft_emit_symmetric_leaf(struct builder *b, struct symmetry node, struct row in[],
                                struct row out[])
{
    if (symfft_uses_rader(node.period)) {
        symfft_place(b, stored_count(node), in, out);
        symfft_emit_symmetric_rader(b, node, in, out);
    } else if (stored_count(node) > 0) {
        emit_definition(b, node, in, out);
    }
}
