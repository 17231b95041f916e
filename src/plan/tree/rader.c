/* Large primes, by Rader's algorithm on half the data.
 *
 * Counting half-integers down from p/2 turns any symmetric transform of prime period p into a plain
 * cosine or sine sum over integers, up to signs. Let g generate the residues modulo p, and
 * h = (p - 1) / 2. With sample i at g^-i and frequency k at g^k, that sum is
 *
 *     Y[k] = 2 sum_{i < h} x[i] trig(2 pi g^(k - i) / p),
 *
 * and g^h = -1. So it is a convolution of h reals: cyclic for cosines and negacyclic for sines,
 * which a plain and a shifted periodic FFT diagonalise. If h is awkward itself, the convolution is
 * padded with zeros to a cyclic one of at least 2h - 1, so Rader's algorithm never nests. */
#include <stdlib.h>

#include "plan/integers.h"
#include "plan/radix.h"
#include "plan/tree/tree.h"
#include "plan/trig.h"

struct convolution {
    int64_t prime, half;
    bool sine;
    int factors[SYMFFT_MAX_FACTORS];
    struct hermitian fft;
    const int32_t *powers; /* g^k, for k = 0..h */
    const double *filter;  /* the slots of the analysis of 2 trig(2 pi g^k / p), over fft.length */
};

/* ---- The filter ------------------------------------------------------------------------------ */

static void sample_filter(const struct convolution *c, double samples[])
{
    const int64_t length = c->fft.length;
    for (int64_t k = 0; k < c->half; k++) {
        const struct root root = symfft_root(c->powers[k], c->prime);
        samples[k] = c->sine ? root.im : root.re;
        if (length > c->half && k > 0) /* the lag k - h */
            samples[length + k - c->half] = c->sine ? -samples[k] : samples[k];
    }
}

/* By a program of its own, in double precision whatever the plan's is. */
static bool analyse_filter(const struct convolution *c, double filter[])
{
    const int64_t length = c->fft.length;
    struct builder b = symfft_builder(SYMFFT_ISA_SCALAR, SYMFFT_F64, 1, 1);
    struct row *rows = symfft_allocate(&b, length, sizeof *rows);
    double *samples = symfft_allocate(&b, length, sizeof *samples);
    if (rows && samples) {
        sample_filter(c, samples);
        for (int64_t k = 0; k < length; k++)
            rows[k] = (struct row){(int32_t)k, SPACE_INPUT, 1};
        const struct hermitian fft = {length, c->fft.shift, c->factors,
                                      symfft_keep_rows(&b, length)};
        symfft_emit_periodic(&b, FORWARD, fft, rows, NULL);
    }
    const struct program program = symfft_end_program(&b);
    char *scratch = symfft_allocate(&b, 1, program.extent);
    struct code code;
    const bool built = symfft_builder_finish(&b, &code) && scratch;
    if (built) {
        double *slots = (void *)(scratch + program.origin);
        run_program(&code, &program, &(struct tile){{slots, samples, NULL}, 1});
        for (int64_t i = 0; i < length; i++)
            filter[i] = 2 * slots[i] / (double)length;
    }
    symfft_code_free(&code);
    free(scratch);
    free(samples);
    free(rows);
    return built;
}

/* Describe the convolution, and borrow its rows. @return false if memory is short. */
static bool prepare(struct builder *b, int64_t prime, bool sine, struct convolution *c)
{
    const int64_t half = prime / 2, length = symfft_rader_length(prime);
    *c = (struct convolution){.prime = prime, .half = half, .sine = sine};
    symfft_plain_factors(length, c->factors);
    c->fft = (struct hermitian){length, sine && length == half, c->factors,
                                symfft_borrow_rows(b, length)};

    const struct memo_key key = {MEMO_RADER, sine, prime};
    double *filter = symfft_recall(b, key);
    const bool known = filter != NULL;
    if (!known)
        filter = symfft_remember(
            b, key, (size_t)length * sizeof *filter + (size_t)(half + 1) * sizeof *c->powers);
    if (!filter)
        return false;
    int32_t *powers = (void *)(filter + length);
    c->filter = filter;
    c->powers = powers;
    if (!known) {
        const int64_t generator = symfft_primitive_root(prime);
        powers[0] = 1;
        for (int64_t k = 1; k <= half; k++)
            powers[k] = (int32_t)(powers[k - 1] * generator % prime);
        b->failed = !analyse_filter(c, filter);
    }
    return !b->failed;
}

/* ---- The convolution ------------------------------------------------------------------------- */

/* Multiply the slots by the filter's, doubling those that synthesis counts once for t and -t.
 * A cosine sum also has a sample and a frequency at 0, which meet the others in slot 0. */
static void emit_product(struct builder *b, const struct convolution *c, struct row *origin)
{
    const int64_t length = c->fft.length;
    for (int64_t position = c->fft.shift; position <= length; position += 2) {
        const int64_t own = position / 2, mirror = (2 * length - position) / 2;
        struct row rows[] = {scratch_row(b, c->fft.first_row + own),
                             scratch_row(b, c->fft.first_row + mirror)};
        if (position == 0 && origin) {
            rows[1] = *origin;
            symfft_emit_matrix(b, FORWARD, 2, (const double[]){c->filter[0], 1, 2, 1}, rows, rows);
        } else if (is_end(length, position)) {
            symfft_emit_copy(b, rows[0], times(rows[0], c->filter[own]));
        } else {
            const double re = 2 * c->filter[own], im = 2 * c->filter[mirror];
            symfft_emit_matrix(b, FORWARD, 2, (const double[]){re, -im, im, re}, rows, rows);
        }
    }
}

/* One of the two FFTs, on the h rows at the head of `samples`. The padding is a single scratch row,
 * of zeros going in and of waste coming out. Then the rest must be in scratch too. */
static void emit_padded_fft(struct builder *b, enum direction direction,
                            const struct convolution *c, struct row samples[])
{
    const int64_t temporaries = b->temporaries;
    const bool padded = c->fft.length > c->half,
               detour = padded && samples[0].space != SPACE_SCRATCH;
    const int64_t first = symfft_borrow_rows(b, detour ? c->half + 1 : 1);
    struct row *callers = samples + c->fft.length;
    for (int64_t i = c->half; i < c->fft.length; i++)
        samples[i] = scratch_row(b, first);
    if (padded && direction == FORWARD)
        symfft_emit_clear(b, scratch_row(b, first));
    for (int64_t i = 0; detour && i < c->half; i++) {
        callers[i] = samples[i];
        samples[i] = scratch_row(b, first + 1 + i);
        if (direction == FORWARD)
            symfft_emit_copy(b, callers[i], samples[i]);
    }
    symfft_emit_periodic(b, direction, c->fft, samples, NULL);
    for (int64_t i = 0; detour && direction == BACKWARD && i < c->half; i++)
        symfft_emit_copy(b, samples[i], callers[i]);
    b->temporaries = temporaries;
}

/* The row of the plain sum's integer position +-residue, with the sign that the shifts give it. */
static struct row row_of_residue(struct symmetry side, const struct row rows[], bool sine,
                                 int64_t residue)
{
    const int64_t p = side.period, distance = lesser(residue, p - residue);
    const bool negated = (distance != residue) != (side.shift != 0);
    const bool alternated = side.frequency_shift && distance % 2;
    const struct row row = rows[index_at(side, side.shift ? p - 2 * distance : 2 * distance)];
    return times(row, (sine && negated) != alternated ? -1 : 1);
}

void symfft_emit_symmetric_rader(struct builder *b, struct symmetry node, const struct row in[],
                                 const struct row out[])
{
    /* trig is the plain sum's cosine, advanced by this many quarter turns. */
    const int64_t p = node.period,
                  quarters = (p * node.shift * node.frequency_shift + (node.odd ? 3 : 0)) % 4;
    const bool sine = quarters % 2;
    const int sign = quarters == 1 || quarters == 2 ? -1 : 1;
    const int64_t temporaries = b->temporaries;
    struct convolution c;
    struct row *samples =
        prepare(b, p, sine, &c) ? symfft_allocate(b, c.fft.length + c.half, sizeof *samples) : NULL;
    if (samples) {
        struct row origin = scratch_row(b, symfft_borrow_rows(b, 1));
        if (!sine)
            symfft_emit_copy(b, row_of_residue(node, in, sine, 0), origin);
        for (int64_t i = 0; i < c.half; i++) /* g^-i = -g^(h - i) */
            samples[i] = row_of_residue(node, in, sine, p - c.powers[c.half - i]);
        emit_padded_fft(b, FORWARD, &c, samples);
        emit_product(b, &c, sine ? NULL : &origin);
        for (int64_t k = 0; k < c.half; k++)
            samples[k] = times(row_of_residue(dual(node), out, sine, c.powers[k]), sign);
        emit_padded_fft(b, BACKWARD, &c, samples);
        if (!sine)
            symfft_emit_copy(b, origin, times(row_of_residue(dual(node), out, sine, 0), sign));
    }
    free(samples);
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
