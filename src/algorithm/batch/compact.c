/* The compact algorithm: one rule for the sixteen symmetric transforms of Bradford's thesis. For a
 * radix p, and m = L / p, a pass computes, for 0 <= t <= m/2,
 *
 *     y_s(t) = exp(-2 pi i ts / L) sum_{l < p} x(t + lm) exp(-2 pi i ls / p),     0 <= s <= p/2,
 *
 * where s is shifted as the frequencies are. Frequencies pk + s are the transform of y_s. The
 * children s = 0 and s = p/2 are symmetric again, once the twiddle is left out. Each s between them
 * is Hermitian, and stands for p - s too: its upper frequencies are those, mirrored.
 *
 * A DCT2 of 12 points, with the factors 4 x 6. L = 24, and x[j] lies at t = j + 1/2.
 *
 * 1. The pass has p = 4 and m = 6, so it has butterflies at t = 1/2, 3/2 and 5/2. Those samples
 *    t + 6l that lie past L/2 are read from their mirror images:
 *
 *        t = 1/2:  x[0] x[6] x[11] x[5]        t = 3/2:  x[1] x[7] x[10] x[4]
 *        t = 5/2:  x[2] x[8] x[9]  x[3]
 *
 * 2. Each is a real DFT of 4 points, which gives y_0(t) and y_2(t), both real, and the two parts of
 *    y_1(t). So 12 reals go in, and 12 come out:
 *
 *        child   node                  values   its transform gives
 *        s = 0   a DCT2 of period 6    3        X[0] X[4] X[8]
 *        s = 2   a DCT4 of period 6    3        X[2] X[6] X[10]
 *        s = 1   Hermitian, 6 points   6        X[1] X[5] X[9], and X(13) X(17) X(21)
 *
 * 3. X(L - f) = -X(f), so the last three are -X[11], -X[7] and -X[3]: the frequencies of s = 3. The
 *    leaves store each result in its own row, with that sign in its gain. */
#include <stdlib.h>

#include "algorithm/batch/emit.h"
#include "algorithm/radix.h"

/* A node's outputs are those of its Hermitian children, then those of its symmetric ones. */
struct children {
    int64_t p, m;
    int64_t hermitian_count, first_hermitian; /* the latter is the position of its s */
    int64_t first_row;                        /* of the Hermitian ones */
    struct symmetry ends[2];                  /* s = 0 and s = p/2 */
    int64_t end_counts[2];                    /* their values; 0 if there is no such s */
    struct row *end_rows[2];
    struct circle circle; /* of 4L */
};

static bool is_leaf(struct symmetry node, const int *factors)
{
    return stored_count(node) <= MAX_DENSE_NODE || node.period == factors[0];
}

static struct children children_of(struct symmetry node, int64_t p)
{
    const int shift = node.frequency_shift;
    struct children c = {.p = p,
                         .m = node.period / p,
                         .hermitian_count = (p - 1 + shift) / 2,
                         .first_hermitian = 2 - shift};
    for (int end = 0; end < 2; end++) {
        c.ends[end] = (struct symmetry){c.m, node.shift, end, node.odd};
        c.end_counts[end] = end * p % 2 == shift ? stored_count(c.ends[end]) : 0;
    }
    return c;
}

/* The row of child s that takes the real part of position t, or the imaginary part of 2m - t. */
static inline struct row child_row(const struct builder *b, const struct children *c, int64_t s,
                                   int64_t t)
{
    if (is_end(c->p, s))
        return c->end_rows[s != 0][index_at(c->ends[s != 0], t)];
    return scratch_row(b, c->first_row + ((s - c->first_hermitian) >> 1) * c->m + (t >> 1));
}

/* ---- Butterflies ----------------------------------------------------------------------------- */

/* At t = 0 and t = m/2, the samples t + lm are a symmetric sequence themselves, and y_s(t) is real
 * and is their transform. `work` has room for 2p rows. */
static void emit_end(struct builder *b, struct symmetry node, const struct children *c, int64_t t,
                     struct row in[], struct row work[])
{
    const struct symmetry end_node = {c->p, t != 0, node.frequency_shift, node.odd};
    const int64_t n = stored_count(end_node);
    struct row *samples = work, *results = work + n;
    for (int64_t i = 0; i < n; i++) {
        samples[i] = in[index_at(node, position_at(end_node, i) * c->m)];
        results[i] = child_row(b, c, position_at(dual(end_node), i), t);
    }
    symfft_emit_symmetric_leaf(b, end_node, samples, results);
    for (int64_t i = 0; i < n; i++)
        in[index_at(node, position_at(end_node, i) * c->m)] = samples[i];
}

/* A Hermitian child takes w conj(sum), which is 2 conj y_s(t): synthesis turns the other way, and
 * counts t and -t once. An odd node's children are times i, so that their transforms are real. */
static struct root twiddle(struct symmetry node, const struct children *c, int64_t s, int64_t t)
{
    const struct root w = symfft_root_on(c->circle, t * s - (node.odd ? node.period : 0));
    return (struct root){2 * w.re, 2 * w.im};
}

static void emit_unrolled(struct builder *b, struct symmetry node, const struct children *c,
                          int64_t t, const struct row samples[], const struct row slots[])
{
    double constants[MAX_UNROLLED_RADIX + 1] = {mirror_sign(node)};
    int count = 1;
    for (int64_t s = c->first_hermitian; s < c->p; s += 2) {
        const struct root w = twiddle(node, c, s, t);
        constants[count++] = w.re;
        constants[count++] = w.im;
    }
    symfft_emit(
        b, &(struct butterfly){
               .kernel = b->kernels->butterflies[FAMILY_SYMMETRIC + node.frequency_shift][c->p],
               .radix = (int)c->p,
               .has_roots = true,
               .in_count = (int)c->p,
               .out_count = (int)c->p,
               .in = samples,
               .out = slots,
               .constants = constants,
               .constant_count = count});
}

static void emit_composed(struct builder *b, struct symmetry node, const struct children *c,
                          int64_t t, struct row samples[], struct row slots[])
{
    for (int64_t l = (c->p + 1) / 2; l < c->p; l++)
        samples[l].gain = mirror_sign(node);
    symfft_emit_periodic_leaf(b, FORWARD, (int)c->p, node.frequency_shift, samples, slots);
    for (int64_t s = c->first_hermitian; s < c->p; s += 2) {
        const struct root w = twiddle(node, c, s, t);
        struct row pair[] = {slots[s / 2], slots[(2 * c->p - s) / 2]};
        symfft_emit_matrix(b, FORWARD, 2, (const double[]){w.re, w.im, w.im, -w.re}, pair, pair);
    }
}

static void emit_interior(struct builder *b, struct symmetry node, const struct children *c,
                          int64_t t, struct row in[], struct row work[])
{
    const int64_t p = c->p;
    struct row *samples = work, *slots = work + p;
    for (int64_t l = 0; l < p; l++) {
        const int64_t s = 2 * l + node.frequency_shift;
        slots[l] = s <= p ? child_row(b, c, s, t) : child_row(b, c, 2 * p - s, 2 * c->m - t);
        struct row *sample = &in[mirrored_index(node, t + 2 * l * c->m)];
        if (sample->space == UNPLACED)
            move_row(sample, slots[l]);
        samples[l] = *sample;
    }
    if (is_unrolled(p))
        emit_unrolled(b, node, c, t, samples, slots);
    else
        emit_composed(b, node, c, t, samples, slots);
}

/* ---- The tree -------------------------------------------------------------------------------- */

/* `out` is in the order of append_frequencies(). */
static void emit_node(struct builder *b, struct symmetry node, const int *factors, struct row in[],
                      struct row out[])
{
    if (is_leaf(node, factors)) {
        symfft_emit_symmetric_leaf(b, node, in, out);
        return;
    }
    struct children c = children_of(node, factors[0]);
    const int64_t hermitian_rows = c.hermitian_count * c.m,
                  end_rows = c.end_counts[0] + c.end_counts[1];
    struct row *rows = symfft_allocate(b, end_rows + 2 * c.p, sizeof *rows);
    if (!rows)
        return;
    for (int64_t i = 0; i < end_rows; i++)
        rows[i] = unplaced_row();
    c.circle = circle_of(4 * node.period);
    c.end_rows[0] = rows;
    c.end_rows[1] = rows + c.end_counts[0];
    c.first_row = symfft_keep_rows(b, hermitian_rows);

    const size_t start = symfft_mark(b);
    for (int end = 0; end < 2; end++) {
        if (c.end_counts[end] > 0)
            emit_node(b, c.ends[end], factors + 1, c.end_rows[end],
                      out + hermitian_rows + end * c.end_counts[0]);
    }
    const size_t pass = symfft_mark(b);
    for (int64_t t = node.shift; t <= c.m && !b->failed; t += 2)
        (is_end(c.m, t) ? emit_end : emit_interior)(b, node, &c, t, in, rows + end_rows);
    symfft_hoist(b, start, pass);
    free(rows);

    const struct hermitian child = {c.m, node.shift, factors + 1, c.first_row};
    symfft_emit_hermitian(b, BACKWARD, child, c.hermitian_count, out);
}

/* The positions, times `step`, of the frequencies that a node leaves. Some lie past L/2. */
static int32_t *append_frequencies(struct symmetry node, const int *factors, int64_t step,
                                   int32_t *next)
{
    if (is_leaf(node, factors)) {
        for (int64_t k = 0; k < stored_count(node); k++)
            *next++ = (int32_t)(step * position_at(dual(node), k));
        return next;
    }
    const struct children c = children_of(node, factors[0]);
    for (int64_t s = c.first_hermitian; s < c.p; s += 2, next += c.m)
        symfft_hermitian_order(c.m, factors + 1, step * s, 2 * step * c.p, next);
    for (int end = 0; end < 2; end++) {
        if (c.end_counts[end] > 0)
            next = append_frequencies(c.ends[end], factors + 1, step * c.p, next);
    }
    return next;
}

void symfft_compact_order(struct symmetry node, const int *factors, int32_t order[])
{
    const int32_t *end = append_frequencies(node, factors, 1, order);
    for (; order < end; order++)
        *order = (int32_t)mirrored_index(dual(node), *order);
}

void symfft_emit_compact(struct builder *b, struct symmetry node, const int *factors,
                         struct row in[], struct row out[])
{
    const int64_t n = stored_count(node);
    int32_t *frequencies = symfft_allocate(b, n, sizeof *frequencies);
    struct row *permuted = symfft_allocate(b, n, sizeof *permuted);
    if (frequencies && permuted) {
        append_frequencies(node, factors, 1, frequencies);
        for (int64_t i = 0; i < n; i++) {
            const int sign = frequencies[i] > node.period ? mirror_sign(dual(node)) : 1;
            permuted[i] = times(out[mirrored_index(dual(node), frequencies[i])], sign);
        }
        emit_node(b, node, factors, in, permuted);
        for (int64_t i = 0; i < n; i++)
            move_row(&out[mirrored_index(dual(node), frequencies[i])], permuted[i]);
    }
    free(frequencies);
    free(permuted);
}
