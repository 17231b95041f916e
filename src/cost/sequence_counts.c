/* The counts of the paths that take one sequence at a time. Their arithmetic is counted; their
 * accesses and calls stand for all other overheads too, and are fitted to timings. */
#include <math.h>

#include "algorithm/chirp.h"
#include "algorithm/matrix.h"
#include "algorithm/radix.h"
#include "algorithm/split.h"
#include "cost/counts.h"

static void count_vectors(struct counts *c, double vectors, double arithmetic, double accesses)
{
    c->terms[TERM_ARITHMETIC] += vectors * arithmetic;
    c->terms[TERM_ACCESS] += vectors * accesses;
}

/* A call costs about twice a step's, and the sequences of a group share it. */
static void count_calls(struct counts *c, double calls)
{
    const struct problem *problem = c->problem;
    c->terms[TERM_CALL] += calls * (0.2 + 1.5 / (double)group_size(problem->n, problem->precision,
                                                                   problem->sequences));
}

static void count_spills(struct counts *c, double butterflies, int64_t rows)
{
    c->terms[TERM_SPILL] += butterflies * 4 * (double)greater(rows + 4 - c->kernels->registers, 0);
}

static void count_matrix(struct counts *c, int64_t n)
{
    const double vectors = (double)divide_up(n, c->kernels->lanes);
    const struct transform whole = {c->problem->kind, n, .pair_stride = 0};
    const double share = symfft_is_halved(&whole, c->kernels->lanes) ? 0.5 : 1;
    const double stepping = n <= MAX_UNROLLED_MATRIX ? 1 : 5; /* to the next column */
    count_vectors(c, (double)n * vectors * share, 1,
                  vectors <= MATRIX_VECTORS ? 1.6 + stepping / vectors : 5);
    /* In place, the next sequence's loads wait for a masked store that spans them. Narrower vectors
     * are stored in pieces. */
    if (n % c->kernels->lanes && c->problem->sequences > 1 &&
        fills_a_line(c->kernels, c->problem->precision))
        c->terms[TERM_ACCESS] += 150;
    count_calls(c, 1);
    c->vectors = 1;
    symfft_count_traffic(c, (double)n * vectors / 2, (double)n * vectors);
}

/* A spine or an edge is a small part of the whole, so a rough count will do. */
static void count_part(struct counts *c, int64_t period, int64_t n)
{
    const int64_t prime = symfft_largest_prime_factor(period);
    const bool awkward = prime > MAX_GENERAL_RADIX;
    c->terms[TERM_ACCESS] += 2 * (double)n;
    if (n <= 64 && (prime > 7 || n <= (int64_t)MATRIX_VECTORS * c->kernels->lanes)) {
        count_matrix(c, n);
    } else {
        count_vectors(c, (double)n / c->kernels->lanes, awkward ? 200 : 30, awkward ? 100 : 15);
        count_calls(c, 6);
    }
}

/* FFTs of `length` points on so many lanes, a strip at a time. @return the vectors of a row. */
static double count_ffts(struct counts *c, int64_t length, int64_t lanes, int strip, bool folded)
{
    const double vectors = (double)divide_up(lanes, c->kernels->lanes);
    const double strips = (double)divide_up(lanes, strip), rows = strips * (double)length;
    c->vectors = vectors / strips;
    symfft_count_periodic(c, strips, length, FAMILY_ANALYSIS);
    if (folded) {
        count_vectors(c, rows * c->vectors, 0.5, lanes % c->kernels->lanes ? 6 : 4);
        c->terms[TERM_CALL] += strips;
    }
    return vectors;
}

static void count_column(struct counts *c, const struct split_shape *s)
{
    int factors[SYMFFT_MAX_FACTORS];
    const int levels = symfft_plain_factors(s->m, factors), leaf = factors[levels - 1];
    const double m = (double)s->m;
    count_vectors(c, m / leaf,
                  radix_facts(leaf).real_operations + leaf * (s->form == OUTER_PERIODIC ? 1 : 1.5),
                  6 * leaf + 4);
    count_spills(c, m / leaf, leaf);
    c->vectors = 1;
    for (int64_t i = 0, length = s->m; i + 1 < levels; length /= factors[i++]) {
        const int p = factors[i];
        count_vectors(c, m / (2 * p), radix_facts(p).twiddled_operations, 6 * p);
        count_spills(c, m / (2 * p), (int64_t)2 * p);
        symfft_count_traffic(c, m, (double)length);
    }
    count_calls(c, levels);
}

static void count_outer_pass(struct counts *c, const struct split_shape *s, int strip)
{
    const int lanes = c->kernels->lanes;
    const double blocks =
        (double)divide_up(s->count, lanes) - (s->twins && c->problem->sequences > 1 ? 0.5 : 0);
    const double w = (double)s->width;
    const bool periodic = s->form == OUTER_PERIODIC;
    c->terms[TERM_SHUFFLE] += blocks * 2 * (double)round_up(s->width, lanes) * log2(lanes) / 3;
    count_vectors(c, blocks * 2 * (double)round_up(s->width, lanes), 2.5, 10);
    count_calls(c, s->twins && s->twins < s->count ? 2 : 1);
    if (s->fused) {
        const struct radix radix = radix_facts(s->width);
        count_vectors(c, blocks, 2 * radix.real_operations + (periodic ? 1 : 4.5) * w, 0);
        count_spills(c, blocks, 2 * s->width);
        if (s->width % lanes) /* each row of the array is masked */
            count_vectors(c, (double)s->m, 0, 12);
        else if (s->m % lanes && s->twins < s->count) /* the rows straddle cache lines */
            count_vectors(c, (double)s->m, 0, 6);
        return;
    }
    for (int part = 0; part <= periodic; part++)
        count_ffts(c, s->p, s->count, strip, true);
    count_vectors(c, blocks * 2 * w, 2 * periodic, 30 + 4 * periodic);
    if (s->width % lanes) /* a ragged square takes a slower loop */
        count_vectors(c, blocks * 2 * lanes, 0, 20);
}

static void count_split(struct counts *c, const struct choice *choice)
{
    const struct problem *problem = c->problem;
    struct split_shape s = symfft_split_shape(choice->isa, problem->precision, problem->kind,
                                              problem->n, choice->factors);
    if (group_size(problem->n, problem->precision, problem->sequences) == 1)
        s = ungrouped(s);
    const bool periodic = s.form == OUTER_PERIODIC;
    const double rows = (double)(s.m * divide_up(s.width, c->kernels->lanes));
    if (s.column)
        count_column(c, &s);
    else
        count_ffts(c, s.m, s.width, choice->tile, !periodic || s.width % c->kernels->lanes);
    count_outer_pass(c, &s, choice->tile);
    if (!s.node.frequency_shift)
        count_part(c, s.p, s.width);
    if (s.form == OUTER_UNSHIFTED)
        count_part(c, s.m, s.count);
    if (s.form == OUTER_UNSHIFTED && s.m % 2) /* most kinds then go by way of a copy */
        count_vectors(c, rows, 0, 10);
    c->vectors = 1;
    symfft_count_traffic(c, 1.2 * rows, 3 * rows); /* the tile, and the twiddles */
}

static void count_chirp(struct counts *c, int64_t n)
{
    const int lanes = c->kernels->lanes, w = chirp_width(lanes);
    const int64_t m = symfft_chirp_rows(n, lanes);
    double vectors = 0;
    for (int fft = 0; fft < 2; fft++)
        vectors = (double)m * count_ffts(c, m, (int64_t)2 * w, 2 * w, false);
    c->terms[TERM_SHUFFLE] += 2 * vectors * log2(lanes) / 3;
    count_vectors(c, vectors, 20, 30 + 3 * w);
    c->terms[TERM_CALL] += 6;
    c->vectors = 1;
    symfft_count_traffic(c, 4.5 * vectors, 1.5 * vectors);
}

double symfft_count_sequence(struct counts *c, const struct choice *choice)
{
    const struct problem *problem = c->problem;
    const double n = (double)problem->n;
    if (choice->path == SYMFFT_PATH_MATRIX)
        count_matrix(c, (int64_t)problem->n);
    else if (choice->path == SYMFFT_PATH_SPLIT)
        count_split(c, choice);
    else
        count_chirp(c, (int64_t)problem->n);
    /* As measured: in a batch, a sequence that ends in part of a vector delays the next one. */
    if (choice->path == SYMFFT_PATH_SPLIT && problem->sequences > 1 &&
        problem->n % (size_t)c->kernels->lanes)
        c->terms[TERM_ACCESS] += fills_a_line(c->kernels, problem->precision) ? 200 : 50;
    /* Interleaved sequences are copied value by value, and each fetches the cache lines of all. */
    if (problem->layout == LAYOUT_BATCH || problem->components) {
        const double sharers = CACHE_LINE / (double)element_size(problem->precision);
        c->terms[TERM_ACCESS] += (choice->path == SYMFFT_PATH_MATRIX ? 13 : 26) * n;
        symfft_count_array(
            c, n * (fmin(problem->components ? problem->components : (double)problem->sequences,
                         sharers) -
                    1));
    }
    return n;
}
