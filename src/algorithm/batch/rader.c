/* Large primes, by Rader's algorithm on half the data.
 *
 * Up to signs, a symmetric transform of prime period p is a plain cosine or sine sum over integers
 * (see plain_sum_of()). Let g generate the residues modulo p, and
 * h = (p - 1) / 2. With sample i at g^-i and frequency k at g^k, that sum is
 *
 *     Y[k] = 2 sum_{i < h} x[i] trig(2 pi g^(k - i) / p),
 *
 * and g^h = -1. So it is a convolution of h reals: cyclic for cosines and negacyclic for sines,
 * which a plain and a shifted periodic FFT diagonalise. If h is awkward itself, the convolution is
 * padded with zeros to a cyclic one of at least 2h - 1, so Rader's algorithm never nests. */
#include <stdlib.h>

#include "algorithm/batch/emit.h"
#include "algorithm/radix.h"
#include "common/integers.h"

/* What all the transforms of one prime and parity share. The convolution is a pattern of steps, on
 * rows 0..length-1 and, for a cosine sum's sample and frequency at 0, on row `length`. */
struct convolution {
    int64_t prime, half, length;
    bool sine;
    int shift; /* of its FFTs */
    int factors[SYMFFT_MAX_FACTORS];
    const struct pattern *pattern;
    int64_t temporaries; /* that the pattern uses below row 0 */
    struct point {
        int32_t power; /* g^k */
        int32_t row;   /* of the convolution's k-th input, and of its k-th output */
    } points[];        /* k = 0..h */
};

/* ---- The filter ------------------------------------------------------------------------------ */

static void sample_filter(const struct convolution *c, double samples[])
{
    const struct circle circle = circle_of(c->prime);
    for (int64_t k = 0; k < c->half; k++) {
        const struct root root = symfft_root_on(circle, c->points[k].power);
        samples[k] = c->sine ? root.im : root.re;
        if (c->length > c->half && k > 0) /* the lag k - h */
            samples[c->length + k - c->half] = c->sine ? -samples[k] : samples[k];
    }
}

/* Replace samples by 2 / length times their analysis: by a program of its own, in double precision
 * whatever the plan's is. @return false if memory is short. */
static bool analyse_filter(const struct convolution *c, double filter[])
{
    struct builder b = symfft_builder(SYMFFT_ISA_SCALAR, SYMFFT_F64, 1, 1);
    struct row *rows = symfft_allocate(&b, c->length, sizeof *rows);
    for (int64_t k = 0; rows && k < c->length; k++)
        rows[k] = (struct row){(int32_t)k, SPACE_INPUT, 1};
    const struct hermitian fft = {c->length, c->shift, c->factors, symfft_keep_rows(&b, c->length)};
    symfft_emit_periodic(&b, FORWARD, fft, rows, NULL);
    free(rows);

    const struct program program = symfft_end_program(&b);
    char *scratch = symfft_allocate(&b, 1, program.extent);
    struct code code;
    const bool built = symfft_builder_finish(&b, &code) && scratch;
    if (built) {
        double *slots = (void *)(scratch + program.origin);
        symfft_run_program(&program, &(struct tile){{slots, filter, NULL}, .width = 1});
        for (int64_t i = 0; i < c->length; i++)
            filter[i] = 2 * slots[i] / (double)c->length;
    }
    symfft_code_free(&code);
    free(scratch);
    return built;
}

/* ---- The convolution ------------------------------------------------------------------------- */

/* Multiply the slots by the filter's, doubling those that synthesis counts once for t and -t.
 * A cosine sum's sample and frequency at 0 meet the others in slot 0. */
static void emit_product(struct builder *b, const struct convolution *c, const double filter[])
{
    for (int64_t position = c->shift; position <= c->length; position += 2) {
        const int64_t own = position / 2, mirror = (2 * c->length - position) / 2;
        struct row rows[] = {scratch_row(b, own), scratch_row(b, mirror)};
        if (position == 0 && !c->sine) {
            symfft_emit_matrix(b, FORWARD, 2, (const double[]){filter[0], 1, 2, 1}, rows, rows);
        } else if (is_end(c->length, position)) {
            symfft_emit_copy(b, rows[0], times(rows[0], filter[own]));
        } else {
            const double re = 2 * filter[own], im = 2 * filter[mirror];
            symfft_emit_matrix(b, FORWARD, 2, (const double[]){re, -im, im, re}, rows, rows);
        }
    }
}

static void emit_convolution(struct builder *b, struct convolution *c, const double filter[])
{
    int32_t *order = symfft_allocate(b, c->length, sizeof *order);
    struct row *samples = symfft_allocate(b, c->length, sizeof *samples);
    if (order && samples) {
        symfft_hermitian_order(c->length, c->factors, 0, 1, order);
        for (int32_t i = 0; i < c->length; i++) {
            samples[i] = scratch_row(b, i);
            if (order[i] < c->half)
                c->points[order[i]].row = i;
            else
                symfft_emit_clear(b, samples[i]);
        }
        const struct hermitian fft = {c->length, c->shift, c->factors, 0};
        symfft_emit_hermitian(b, FORWARD, fft, 1, samples);
        emit_product(b, c, filter);
        symfft_emit_hermitian(b, BACKWARD, fft, 1, samples);
    }
    free(order);
    free(samples);
}

static void build_pattern(struct builder *b, struct convolution *c)
{
    double *filter = symfft_allocate(b, c->length, sizeof *filter);
    if (!filter)
        return;
    sample_filter(c, filter);
    b->failed |= !analyse_filter(c, filter);

    const int64_t temporaries = b->temporaries, most = b->most_temporaries;
    const size_t mark = symfft_mark(b);
    b->temporaries = b->most_temporaries = 0;
    emit_convolution(b, c, filter);
    c->pattern =
        symfft_cut_pattern(b, (struct memo_key){MEMO_CONVOLUTION, c->sine, c->prime}, mark);
    c->temporaries = b->most_temporaries;
    b->temporaries = temporaries;
    b->most_temporaries = most;
    free(filter);
}

/* NULL if memory is short. */
static const struct convolution *convolution_of(struct builder *b, int64_t prime, bool sine)
{
    const struct memo_key key = {MEMO_RADER, sine, prime};
    const int64_t half = prime / 2;
    struct convolution *c = symfft_recall(b, key);
    if (!c && (c = symfft_remember(b, key, sizeof *c + (size_t)(half + 1) * sizeof *c->points))) {
        const int64_t length = symfft_rader_length(prime), generator = symfft_primitive_root(prime);
        *c = (struct convolution){.prime = prime,
                                  .half = half,
                                  .length = length,
                                  .sine = sine,
                                  .shift = sine && length == half};
        symfft_plain_factors(length, c->factors);
        for (int64_t k = 0, power = 1; k <= half; k++, power = power * generator % prime)
            c->points[k].power = (int32_t)power;
        build_pattern(b, c);
    }
    return b->failed ? NULL : c;
}

/* The row of the plain sum's integer position +-residue, with the sign that the shifts give it. */
static struct row row_of_residue(struct symmetry side, const struct row rows[], bool sine,
                                 int64_t residue)
{
    const int64_t p = side.period, distance = lesser(residue, p - residue);
    const bool negated = distance != residue;
    const bool alternated = side.frequency_shift && distance % 2;
    const struct row row = rows[index_at(side, side.shift ? p - 2 * distance : 2 * distance)];
    return times(row, (sine && negated) != alternated ? -1 : 1);
}

void symfft_emit_symmetric_rader(struct builder *b, struct symmetry node, const struct row in[],
                                 const struct row out[])
{
    const int64_t p = node.period;
    const bool sine = plain_sum_of(node).sine;
    const int sign = plain_sum_of(node).sign;
    const struct convolution *c = convolution_of(b, p, sine);
    if (!c)
        return;
    const int64_t temporaries = b->temporaries, first = symfft_borrow_rows(b, c->length + 1);
    symfft_borrow_rows(b, c->temporaries);

    const struct row origin = scratch_row(b, first + c->length);
    if (!sine)
        symfft_emit_copy(b, row_of_residue(node, in, sine, 0), origin);
    for (int64_t i = 0; i < c->half; i++) {
        const int64_t residue = p - c->points[c->half - i].power; /* g^-i = -g^(h - i) */
        symfft_emit_copy(b, row_of_residue(node, in, sine, residue),
                         scratch_row(b, first + c->points[i].row));
    }
    symfft_stamp(b, c->pattern, first, 1, c->length);
    for (int64_t k = 0; k < c->half; k++) {
        symfft_emit_copy(b, times(scratch_row(b, first + c->points[k].row), sign),
                         row_of_residue(dual(node), out, sine, c->points[k].power));
    }
    if (!sine)
        symfft_emit_copy(b, times(origin, sign), row_of_residue(dual(node), out, sine, 0));
    b->temporaries = temporaries;
}

/* ---- Periodic transforms: a cosine transform for the real parts, a sine transform for the rest - */

/* One of the two halves. Its nodes weigh all but the ends by 2, which synthesis does not. */
static void emit_half(struct builder *b, enum direction direction, struct symmetry node,
                      const struct row slots[], struct row work[], int64_t first_row)
{
    const int64_t p = node.period, n = stored_count(node);
    const struct symmetry input = direction == FORWARD ? dual(node) : node;
    struct row *parts = work, *folded = work + n, *in = direction == FORWARD ? folded : parts;
    for (int64_t i = 0; i < n; i++) {
        const int64_t t = position_at(node, i);
        parts[i] = node.odd ? times(slots[(2 * p - t) / 2], -1) : slots[t / 2];
        const int64_t k = position_at(dual(node), i) / 2;
        folded[i] = scratch_row(b, first_row + (node.odd ? p - k : k));
        in[i].gain *= is_end(p, position_at(input, i)) ? 1 : 0.5;
    }
    symfft_emit_symmetric_rader(b, input, in, direction == FORWARD ? parts : folded);
}

/* Samples k and p - k, to and from their sum and difference in rows k and p - k. */
static void emit_fold(struct builder *b, enum direction direction, int64_t p, int shift,
                      struct row samples[], int64_t first_row)
{
    const double mirror = shift ? -1 : 1;
    symfft_emit_matrix(b, direction, 1, (const double[]){1}, samples,
                       (struct row[]){scratch_row(b, first_row)});
    for (int64_t k = 1; k <= p / 2; k++) {
        symfft_emit_matrix(
            b, direction, 2, (const double[]){1, mirror, 1, -mirror},
            (struct row[]){samples[k], samples[p - k]},
            (struct row[]){scratch_row(b, first_row + k), scratch_row(b, first_row + p - k)});
    }
}

void symfft_emit_periodic_rader(struct builder *b, enum direction direction, int p, int shift,
                                struct row samples[], struct row slots[])
{
    struct row *work = symfft_allocate(b, (int64_t)p + 1, sizeof *work);
    if (!work)
        return;
    const int64_t first_row = symfft_borrow_rows(b, p);
    if (direction == FORWARD)
        emit_fold(b, direction, p, shift, samples, first_row);
    emit_half(b, direction, (struct symmetry){p, shift, 0, false}, slots, work, first_row);
    emit_half(b, direction, (struct symmetry){p, shift, 0, true}, slots, work, first_row);
    if (direction == BACKWARD)
        emit_fold(b, direction, p, shift, samples, first_row);
    b->temporaries -= p;
    free(work);
}
