#include "cost/counts.h"

#include <math.h>

#include "algorithm/kind.h"
#include "algorithm/radix.h"
#include "common/integers.h"
#include "cost/prefetch.h"
#include "dispatch/isa.h"

/* What the kernels do beside their arithmetic, in accesses: loads and stores, and instructions that
 * cost about as much. These are read from the compiled loops. */
enum {
    LOOP_ACCESSES = 11,       /* one round of a kernel's loop */
    TRANSPOSING_ACCESSES = 5, /* a vector's way into a staged tile or out, beside its shuffles */
    MASKING_ACCESSES = 14,    /* the same for a row that is shorter than a vector */
    STAGING_ACCESSES = 60,    /* beginning to move one vector of sequences */
    LISTED_ROW_ACCESSES = 1,  /* its entry in a table */
    TILE_CALLS = 6            /* what beginning a tile costs, in calls */
};

/* For each row of a real butterfly: its gain, and in a symmetric one its share of a twiddle. */
static const double GAIN_OPERATIONS = 1, TWIDDLE_OPERATIONS = 1.5, REAL_ROW_ACCESSES = 3;

/* For each product and for each row of a general butterfly, which keeps its rows on the stack. */
static const double GENERAL_PRODUCT_ACCESSES = 1.6, GENERAL_ROW_ACCESSES = 5;

/* The share of each cache that rows can take before they begin to leave it. L1 has the tables and the
 * caller's lines to hold too. */
static const double FREE_SHARE[CACHE_LEVELS] = {0.2, 0.5, 0.5};

/* Moving a row this long hides the jump to the next, and a shorter one the wait for a set of L1. */
static const double STREAMING_ROW_BYTES = 1024, SET_HIDING_ROW_BYTES = 512;

/* For each vector of a complex butterfly, which has two to a row, if its rows leave their sets no way free. */
static const double FULL_SETS_CONFLICTS = 2;

/* A jump within L2, or one that is prefetched from L3, costs this share of another. */
static const double NEAR_JUMP_SHARE = 0.3;

struct counts symfft_no_counts(const struct model *model, const struct problem *problem,
                               const struct choice *choice)
{
    const struct kernels *kernels = symfft_kernels(choice->isa, problem->precision);
    return (struct counts){.model = model,
                           .problem = problem,
                           .kernels = kernels,
                           .isa = choice->isa,
                           .path = choice->path,
                           .length =
                               (int64_t)symfft_path_length(choice->path, problem->kind, problem->n),
                           .vectors = (double)divide_up(choice->tile, kernels->lanes)};
}

/* ---- Butterflies ----------------------------------------------------------------------------- */

/* Each row is loaded and stored. `lookups` are the constants and the row offsets that come with it. */
static void count_kernel(struct counts *c, double count, double rows, double arithmetic,
                         double lookups, double spills)
{
    c->terms[TERM_ARITHMETIC] += count * c->vectors * arithmetic;
    c->terms[TERM_ACCESS] += count * c->vectors * (2 * rows + lookups + LOOP_ACCESSES);
    c->terms[TERM_SPILL] += count * c->vectors * spills;
    c->terms[TERM_BUTTERFLY] += c->vectors > 1 ? count : 0;
}

static void count_dense(struct counts *c, double count, double n)
{
    const double entries =
        n * (n <= MAX_UNROLLED_DENSE ? n : GENERAL_BLOCK * ceil(n / GENERAL_BLOCK));
    count_kernel(c, count, n, entries, n > 2 ? 2 * entries + 2 * n : 0,
                 n <= MAX_UNROLLED_DENSE ? c->model->spills[FAMILY_DENSE][(int)ceil(n)] : 0);
}

/* A symmetric transform of prime period. */
static void count_rader(struct counts *c, double count, int p)
{
    const int64_t length = symfft_rader_length(p);
    symfft_count_periodic(c, count, length, FAMILY_ANALYSIS);
    count_dense(c, count * (double)length / 2, 2);
    count_dense(c, count * p, 1);
    symfft_count_periodic(c, count, length, FAMILY_SYNTHESIS);
    c->terms[TERM_CALL] += 4 * count;
    symfft_count_traffic(c, count * (2 * (double)length + p), (double)length + p);
}

static void count_real(struct counts *c, double count, int p, enum family family)
{
    if (is_unrolled(p)) {
        const bool twiddles = family == FAMILY_SYMMETRIC || family == FAMILY_SYMMETRIC_SHIFTED;
        const double per_row = GAIN_OPERATIONS + (twiddles ? TWIDDLE_OPERATIONS : 0);
        count_kernel(c, count, p, radix_facts(p).real_operations + per_row * p,
                     REAL_ROW_ACCESSES * p, c->model->spills[family][p]);
    } else if (symfft_uses_rader(p)) {
        count_rader(c, 2 * count, p);
        count_dense(c, count * p / 2, 2);
    } else {
        const double products = (p - 1.0) * (double)round_up(p / 2, GENERAL_BLOCK / 2);
        count_kernel(c, count, p, products + 2 * p,
                     GENERAL_PRODUCT_ACCESSES * products + GENERAL_ROW_ACCESSES * p, 0);
    }
}

static void count_symmetric_leaf(struct counts *c, double count, int p)
{
    if (symfft_uses_rader(p))
        count_rader(c, count, p);
    else
        count_dense(c, count, p / 2.0);
    c->terms[TERM_CALL] += count;
}

/* ---- Passes ---------------------------------------------------------------------------------- */

static double row_bytes(const struct counts *c)
{
    return c->vectors * c->kernels->lanes * (double)element_size(c->problem->precision);
}

/* Rows that are written, and read again after `between` rows have been, leave a cache gradually as
 * those outgrow it. */
void symfft_count_traffic(struct counts *c, double rows, double between)
{
    for (int level = 0; level < CACHE_LEVELS; level++) {
        const double excess =
            between * row_bytes(c) / c->model->cache_bytes[level] - FREE_SHARE[level];
        c->terms[TERM_L2_BYTES + level] += 2 * rows * row_bytes(c) * fmin(1, fmax(0, excess));
    }
}

/* `family` is that of the real butterflies: analysis or synthesis. */
static void count_hermitian_pass(struct counts *c, double nodes, int64_t length, int p,
                                 enum family family)
{
    const double m = (double)length / p;
    if (length == p) {
        count_real(c, nodes, p, family);
        return;
    }
    const double ends = length / p % 2 ? 1 : 2, interior = nodes * (m - ends) / 2;
    for (int shift = 0; shift < ends; shift++)
        count_real(c, nodes, p, family + shift);
    if (has_twiddled_kernel(p)) {
        const bool listed = length == c->length && c->problem->kind == SYMFFT_RFFT &&
                            c->problem->layout == LAYOUT_BATCH;
        /* An RFFT goes back by the syntheses, where a symmetric transform keeps its kernels. */
        const enum family there = listed                      ? FAMILY_LISTED_ANALYSIS
                                  : family == FAMILY_ANALYSIS ? FAMILY_TWIDDLED_ANALYSIS
                                                              : FAMILY_TWIDDLED_SYNTHESIS;
        const enum family back = there + (family == FAMILY_ANALYSIS);
        count_kernel(c, interior, 2 * p, radix_facts(p).twiddled_operations,
                     2 * (p - 1) + (listed ? 2 * p * LISTED_ROW_ACCESSES : 0),
                     (c->model->spills[there][p] + c->model->spills[back][p]) / 2);
        c->terms[TERM_CALL] +=
            3 * fmin(nodes, 1 + nodes * (double)length * row_bytes(c) / DEPTH_FIRST_BYTES);
    } else {
        count_real(c, 2 * interior, p, FAMILY_ANALYSIS);
        count_dense(c, interior * p / 2, 4);
        c->terms[TERM_CALL] += 3 * interior;
    }
    symfft_count_traffic(c, nodes * (double)length, (double)length);
}

void symfft_count_periodic(struct counts *c, double count, int64_t length, enum family family)
{
    int factors[SYMFFT_MAX_FACTORS];
    const int passes = symfft_plain_factors(length, factors);
    for (int64_t i = 0, rest = length; i < passes; rest /= factors[i++])
        count_hermitian_pass(c, count * (double)length / (double)rest, rest, factors[i], family);
    c->terms[TERM_CALL] += count * passes;
}

/* `in_array` says that the pass reads or writes the array itself, and so shuffles its values. */
static void count_complex_pass(struct counts *c, double nodes, int64_t length, int p, bool in_array)
{
    const bool leaf = length == p;
    const double butterflies = nodes * (double)length / p;
    if (leaf ? !is_unrolled(p) : !has_twiddled_kernel(p)) {
        count_real(c, 2 * butterflies, p, FAMILY_SYNTHESIS);
        count_dense(c, butterflies * p / 2, 4);
        count_dense(c, in_array ? butterflies * p : 0, 2);
        c->terms[TERM_CALL] += 3 * butterflies;
    } else {
        const enum family family =
            (leaf ? FAMILY_COMPLEX_LEAF : FAMILY_COMPLEX_TWIDDLED) + in_array;
        const int twiddling = 4 * (p - 1), known = radix_facts(p).twiddled_operations;
        const int operations =
            known ? known - twiddling : 2 * (radix_facts(p).real_operations + p - 1);
        count_kernel(c, butterflies, 2 * p,
                     operations + (leaf ? 0 : twiddling + 2) + (in_array ? 2 * p : 0),
                     (leaf ? 0 : 2 * p - 1) + (in_array ? p * LISTED_ROW_ACCESSES : 0),
                     c->model->spills[family][p]);
        c->terms[TERM_CALL] +=
            fmin(nodes, 1 + 2 * nodes * (double)length * row_bytes(c) / DEPTH_FIRST_BYTES);
    }
    if (!leaf)
        symfft_count_traffic(c, 2 * nodes * (double)length, 2 * (double)length);
}

void symfft_count_complex(struct counts *c, double count, int64_t length, bool reads, bool writes)
{
    int factors[SYMFFT_MAX_FACTORS];
    const int passes = symfft_complex_factors(length, c->kernels->registers, factors);
    for (int64_t i = 0, rest = length; i < passes; rest /= factors[i++])
        count_complex_pass(c, count * (double)length / (double)rest, rest, factors[i],
                           (reads && i + 1 == passes) || (writes && i == 0));
}

/* Each holds half of its period. */
static void count_symmetric_pass(struct counts *c, double nodes, int64_t length, int p, int shift)
{
    if (p == c->length && !symfft_uses_rader(p)) {
        count_dense(c, 1, (double)c->problem->n);
        c->terms[TERM_CALL] += 1;
        return;
    }
    if (length == p || length / 2 <= MAX_DENSE_NODE) {
        /* A node that is finished early is counted again by later passes, which adds little. */
        count_symmetric_leaf(c, nodes, (int)length);
        return;
    }
    const double interior = nodes * ((double)length / p - 1) / 2;
    count_symmetric_leaf(c, nodes, p);
    count_real(c, interior, p, FAMILY_SYMMETRIC + shift);
    if (!is_unrolled(p)) {
        count_dense(c, interior * p / 2, 2);
        c->terms[TERM_CALL] += 2 * interior;
    }
    c->terms[TERM_CALL] += 2 * nodes;
    symfft_count_traffic(c, nodes * (double)length / 2, (double)length / 2);
}

/* If all rows fall in this many sets, then rows t and -t share one in every other butterfly. */
enum { MIRRORED_SETS = 4 };

/* How many rows share a set of L1, in the butterfly of a pass that touches the caller's array. Its
 * rows are length / p apart, in one run, or in two runs that are mirror images. */
static double rows_in_a_set(const struct counts *c, int64_t length, int p)
{
    const bool first = length == c->length, last = length == p;
    const bool periodic = is_periodic(c->problem->kind);
    if (c->problem->layout != LAYOUT_BATCH || !(last || (first && c->path == SYMFFT_PATH_COMPACT)))
        return 0;
    const int rows = c->problem->kind == SYMFFT_RFFT && !last ? 2 * p : p,
              run = periodic ? p : (p + 1) / 2;
    const bool runs_meet = symfft_sets_reached(c->model->cpu, c->problem, 1) <= MIRRORED_SETS;
    return (double)(runs_meet ? rows : run) /
           symfft_sets_reached(c->model->cpu, c->problem, c->length / p);
}

/* In both directions, the root of a DCT or DST only loads, and so do the leaves of C2C. */
static bool stores_to_array(const struct counts *c, int64_t length, int p)
{
    if (c->problem->kind == SYMFFT_C2C)
        return length == c->length;
    return length == p || c->problem->kind == SYMFFT_RFFT;
}

bool symfft_overfills_a_set(const struct counts *c, int64_t length, int p)
{
    return stores_to_array(c, length, p) && rows_in_a_set(c, length, p) > c->model->cpu->l1_ways;
}

/* A line that is loaded whole may leave at once. One that is stored to, or that a narrower vector
 * comes back to, must outlast the scratch rows that pass through its set and take half of the ways. */
static void count_conflicts(struct counts *c, int64_t length, int p)
{
    const size_t vector_bytes = (size_t)c->kernels->lanes * value_bytes(c->problem);
    const bool stays = stores_to_array(c, length, p) || vector_bytes < CACHE_LINE;
    const double ways = c->model->cpu->l1_ways;
    const double rows = rows_in_a_set(c, length, p), excess = rows - (stays ? ways / 2 : ways);
    const bool fills_two = c->problem->kind == SYMFFT_C2C && rows >= ways;
    c->terms[TERM_CONFLICT] += (double)reals_in(c->problem) * c->vectors *
                               (fills_two ? FULL_SETS_CONFLICTS : fmin(1, fmax(0, excess / ways)));
}

void symfft_count_pass(struct counts *c, int64_t length, int p)
{
    const int64_t ancestry = c->length / length;
    count_conflicts(c, length, p);
    if (c->problem->kind == SYMFFT_C2C) {
        const bool direct = c->problem->layout == LAYOUT_BATCH;
        count_complex_pass(c, (double)ancestry, length, p,
                           direct && (length == p || ancestry == 1));
        count_dense(c, direct && p == c->length ? p : 0, 2);
        return;
    }
    if (c->problem->kind == SYMFFT_RFFT || c->path == SYMFFT_PATH_PREPOST) {
        count_hermitian_pass(c, (double)ancestry, length, p, FAMILY_ANALYSIS);
        return;
    }
    /* An odd radix leaves one symmetric child; an even one leaves two, or none if it is shifted. */
    const int shift = symfft_symmetry(c->problem->kind, c->problem->n).frequency_shift;
    const int symmetric = ancestry % 2 ? 1 : 2 - 2 * shift;
    if (symmetric)
        count_symmetric_pass(c, symmetric, length, p, shift);
    if (ancestry > 1)
        count_hermitian_pass(c, (double)(ancestry - symmetric) / 2, length, p, FAMILY_SYNTHESIS);
}

/* ---- Whole choices --------------------------------------------------------------------------- */

/* The array is read once and written once, from whichever level holds it. */
void symfft_count_array(struct counts *c, double elements)
{
    const double size = (double)element_size(c->problem->precision);
    for (int level = 0; level < CACHE_LEVELS; level++) {
        if (array_bytes(c->problem) > c->model->cache_bytes[level])
            c->terms[TERM_L2_BYTES + level] += 2 * elements * size;
    }
}

/* The lines at a row's ends come to L1 whole, though the tile may need only part of them. */
void symfft_count_jumps(struct counts *c, const struct problem *problem, double jumps)
{
    const double *caches = c->model->cache_bytes, bytes = array_bytes(problem);
    const double row = row_bytes(c) * parts_of(problem->kind);
    const double lines = row / CACHE_LINE;
    const double exposed = jumps * fmax(0, 1 - row / STREAMING_ROW_BYTES);
    const bool prefetched = symfft_is_far(c->model->cpu, problem) && 2 * bytes <= caches[2];
    const bool aligned = value_stride(problem) * value_bytes(problem) % CACHE_LINE == 0;
    c->terms[TERM_ROW] += exposed * (bytes < caches[1] || prefetched ? NEAR_JUMP_SHARE : 1);
    c->terms[TERM_ROW_IN_SET] += jumps * fmax(0, 1 - row / SET_HIDING_ROW_BYTES) /
                                 symfft_sets_reached(c->model->cpu, problem, 1);
    c->terms[TERM_ROW_IN_MEMORY] += bytes > caches[2] ? exposed : 0;
    c->terms[TERM_L2_BYTES] += jumps * (aligned ? ceil(lines) - lines : 1) * CACHE_LINE;
}

/* @return the reals of a tile that are in use, on average. */
static double count_tiled(struct counts *c, const struct choice *choice)
{
    const struct problem *problem = c->problem;
    const double n = (double)reals_in(problem);
    const int64_t sequences = greater(1, (int64_t)problem->sequences), lanes = c->kernels->lanes;
    const double tiles = (double)divide_up(sequences, (int64_t)c->vectors * lanes);
    c->vectors = (double)divide_up(sequences, lanes) / tiles;
    for (int64_t i = 0, rest = c->length; i < choice->factor_count && rest > 1;
         rest /= choice->factors[i++])
        symfft_count_pass(c, rest, choice->factors[i]);
    if (c->path == SYMFFT_PATH_PREPOST) {
        const int folds = problem->kind == SYMFFT_DCT1 || problem->kind == SYMFFT_DST1 ? 2 : 1;
        count_dense(c, folds * n / 2, 2);
        symfft_count_traffic(c, folds * n, n);
    }
    if (problem->layout == LAYOUT_BATCH && sequences >= lanes) {
        /* A tile as wide as the batch is likely to be one piece of memory. */
        if (tiles > 1)
            symfft_count_jumps(c, problem, 2 * (double)problem->n);
        symfft_count_traffic(c, 2 * n, n);
    } else if (problem->layout == LAYOUT_BATCH) {
        c->terms[TERM_ACCESS] += 2 * n * MASKING_ACCESSES;
        symfft_count_traffic(c, 2 * n, 2 * n);
    } else {
        /* The two copies have no arithmetic to run beside their shuffles. */
        c->terms[TERM_SHUFFLE] += n * c->vectors * fmax(2, log2((double)lanes));
        c->terms[TERM_ACCESS] += 2 * c->vectors * (n * TRANSPOSING_ACCESSES + STAGING_ACCESSES);
        symfft_count_traffic(c, 4 * n, n);
    }
    c->terms[TERM_CALL] += TILE_CALLS;
    return n * (double)sequences / tiles;
}

void symfft_count_choice(struct counts *c, const struct choice *choice)
{
    const double elements =
        takes_tiles(c->path) ? count_tiled(c, choice) : symfft_count_sequence(c, choice);
    symfft_count_array(c, elements);
    for (int term = 0; term < TERM_COUNT; term++)
        c->terms[term] /= elements;
}
