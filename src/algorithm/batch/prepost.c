/* Types I-IV the way of VFFTPK: fold the input, run one periodic FFT of N = L/2 points, unfold. */
#include <stdlib.h>

#include "algorithm/batch/emit.h"

/* ---- Types II, III and IV -------------------------------------------------------------------- */

/* Every other sample of a staggered node, x(2q + 1/2), covers all that is stored, so the fold is a
 * reordering and costs nothing (Makhoul, 1980). If V is their analysis, shifted for type IV,
 *
 *     X(f) = 2 Re[V(f) exp(-2 pi i f / 2L)],   times i inside for sines,
 *
 * and V(N - f) = conj V(f). Type III is the transpose of type II. */
static void emit_quarter_wave_unfold(struct builder *b, enum direction direction,
                                     struct symmetry node, int64_t first_row, struct row spectrum[])
{
    const struct symmetry side = dual(node);
    const struct circle circle = circle_of(4 * node.period);
    const int64_t length = node.period / 2;
    for (int64_t f = side.shift; f <= length; f += 2) {
        const int64_t frequencies[] = {f, node.period - f};
        const int count = is_end(length, f) ? 1 : 2;
        struct row slots[] = {scratch_row(b, first_row + f / 2),
                              scratch_row(b, first_row + frequencies[1] / 2)};
        struct row results[2];
        int64_t indices[2];
        double matrix[4];
        for (int64_t i = 0; i < count; i++) {
            const int64_t frequency = frequencies[is_stored(side, f) ? i : 1];
            const struct root w = symfft_root_on(circle, frequency - (node.odd ? node.period : 0));
            /* The transpose weighs an end of its input by 1. */
            const double weight = direction == BACKWARD && is_end(node.period, frequency) ? 1 : 2;
            matrix[i * count] = weight * w.re;
            matrix[i * count + 1] = weight * (i ? -w.im : w.im);
            indices[i] = index_at(side, frequency);
            results[i] = spectrum[indices[i]];
        }
        symfft_emit_matrix(b, direction, count, matrix, slots, results);
        for (int i = 0; i < count; i++)
            spectrum[indices[i]] = results[i];
    }
}

static void emit_quarter_wave(struct builder *b, enum direction direction, struct symmetry node,
                              struct hermitian fft, struct row values[], struct row spectrum[],
                              struct row samples[])
{
    for (int64_t q = 0; q < fft.length; q++) {
        const struct image image = image_of(node, 4 * q + 1);
        samples[q] = times(values[image.index], image.sign);
    }
    if (direction == BACKWARD)
        emit_quarter_wave_unfold(b, direction, node, fft.first_row, spectrum);
    symfft_emit_periodic(b, direction, fft, samples, NULL);
    if (direction == FORWARD)
        emit_quarter_wave_unfold(b, direction, node, fft.first_row, spectrum);
    for (int64_t q = 0; q < fft.length; q++)
        move_row(&values[image_of(node, 4 * q + 1).index], samples[q]);
}

/* ---- Type I ---------------------------------------------------------------------------------- */

/* With s and d the sum and the difference of x(j) and x(N - j), and V the analysis of v:
 *
 *     cosines:  v(j) = s - 2 sin(pi j / N) d,   X(2k) =  Re V(k),   X(2k + 1) = X(2k - 1) - Im V(k)
 *     sines:    v(j) = d + 2 sin(pi j / N) s,   X(2k) = -Im V(k),   X(2k + 1) = X(2k - 1) + Re V(k)
 *
 * The running sum starts from X(1), which is sum_j d cos(pi j / N) for cosines and V(0) / 2 for
 * sines. It lives in the row `carry`, and is why this path loses digits as N grows. */
static void emit_type1_fold(struct builder *b, struct symmetry node, struct row in[],
                            struct row v[], struct row carry)
{
    const int64_t length = node.period / 2;
    if (node.odd) {
        symfft_emit_clear(b, v[0]);
    } else {
        struct row ends[] = {in[0], in[length]};
        symfft_emit_matrix(b, FORWARD, 2, (const double[]){1, 1, 1, -1}, ends,
                           (struct row[]){v[0], carry});
        in[0] = ends[0];
        in[length] = ends[1];
    }
    for (int64_t j = 1; 2 * j < length; j++) {
        struct row *low = &in[index_at(node, 2 * j)], *high = &in[index_at(node, 2 * (length - j))];
        symfft_place(b, 1, low, &v[j]);
        symfft_place(b, 1, high, &v[length - j]);
        const struct root w = root_of_unity(j, node.period);
        const double plus = 2 * w.im + 1, minus = node.odd ? 2 * w.im - 1 : 1 - 2 * w.im;
        const double own = node.odd ? plus : minus, other = node.odd ? minus : plus;
        symfft_emit(
            b, &(struct butterfly){.kernel = node.odd ? b->kernels->butterflies[FAMILY_DENSE][2]
                                                      : b->kernels->fold_sum,
                                   .radix = 2,
                                   .in_count = 2,
                                   .out_count = 2,
                                   .in = (struct row[]){*low, *high},
                                   .out = (struct row[]){v[j], v[length - j]},
                                   .constants = (const double[]){own, other, other, own, 2 * w.re},
                                   .constant_count = node.odd ? 4 : 5,
                                   .carry = carry.offset});
    }
    if (length % 2 == 0)
        symfft_emit_matrix(b, FORWARD, 1, (const double[]){node.odd ? 4 : 2},
                           &in[index_at(node, length)], &v[length / 2]);
}

static void emit_type1_unfold(struct builder *b, struct symmetry node, int64_t first_row,
                              struct row carry, struct row out[])
{
    const int64_t length = node.period / 2;
    struct row mean = scratch_row(b, first_row), first_odd = unplaced_row();
    if (node.odd) {
        symfft_emit_copy(b, times(mean, 0.5), carry);
        first_odd = mean;
    } else {
        symfft_emit_matrix(b, FORWARD, 1, (const double[]){1}, &mean, out);
    }
    struct row *x1 = &out[index_at(node, 2)];
    if (x1->space == UNPLACED)
        symfft_place(b, 1, x1, &first_odd);
    symfft_emit_copy(b, carry, *x1);

    for (int64_t k = 1; is_stored(node, 4 * k); k++) {
        const struct row re = scratch_row(b, first_row + k),
                         im = scratch_row(b, first_row + length - k);
        struct row parts[] = {node.odd ? im : re, node.odd ? re : im};
        struct row *results = &out[index_at(node, 4 * k)];
        const double sign = node.odd ? -1 : 1;
        if (!is_stored(node, 4 * k + 2)) {
            symfft_emit_matrix(b, FORWARD, 1, &sign, parts, results);
            break;
        }
        symfft_place(b, 2, parts, results);
        symfft_emit(b,
                    &(struct butterfly){.kernel = b->kernels->running_sum,
                                        .radix = 2,
                                        .in_count = 2,
                                        .out_count = 2,
                                        .in = parts,
                                        .out = results,
                                        .constants = (const double[]){-sign, sign * results[0].gain,
                                                                      results[1].gain},
                                        .constant_count = 3,
                                        .carry = carry.offset});
    }
}

static void emit_type1(struct builder *b, struct symmetry node, struct hermitian fft,
                       struct row in[], struct row out[], struct row v[])
{
    const struct row carry = scratch_row(b, symfft_keep_rows(b, 1));
    for (int64_t j = 0; j < fft.length; j++)
        v[j] = unplaced_row();
    const size_t start = symfft_mark(b);
    symfft_emit_periodic(b, FORWARD, fft, v, NULL);
    if (b->failed)
        return;
    const size_t fold = symfft_mark(b);
    emit_type1_fold(b, node, in, v, carry);
    symfft_hoist(b, start, fold);
    emit_type1_unfold(b, node, fft.first_row, carry, out);
}

void symfft_emit_prepost(struct builder *b, struct symmetry node, const int *factors,
                         struct row in[], struct row out[])
{
    const int64_t length = node.period / 2;
    const struct hermitian fft = {length, node.shift && node.frequency_shift, factors,
                                  symfft_keep_rows(b, length)};
    struct row *samples = symfft_allocate(b, length, sizeof *samples);
    if (!samples)
        return;
    if (node.shift)
        emit_quarter_wave(b, FORWARD, node, fft, in, out, samples);
    else if (node.frequency_shift)
        emit_quarter_wave(b, BACKWARD, dual(node), fft, out, in, samples);
    else
        emit_type1(b, node, fft, in, out, samples);
    free(samples);
}
