/* The counts of the paths that take one sequence at a time. */
#include <math.h>

#include "algorithm/radix.h"
#include "algorithm/sequence/chirp.h"
#include "algorithm/sequence/complex_split.h"
#include "algorithm/sequence/matrix.h"
#include "algorithm/sequence/split.h"
#include "cost/counts.h"

/* The work on one vector. Arithmetic is counted in the kernels. Accesses stand for all other
 * overheads too, and are fitted to timings. */
struct work {
    double arithmetic, accesses;
};

/* clang-format off */
static const struct work
    MATRIX_PRODUCT  = {1, 1.6},    /* while the sums stay in registers */
    TALL_PRODUCT    = {1, 5},      /* when they do not */
    MATRIX_COLUMN   = {0, 1},      /* stepping to the next, if the loop is unrolled ... */
    ROLLED_COLUMN   = {0, 5},      /* ... and if not */
    SMOOTH_PART     = {30, 15},    /* all of row zero or column zero ... */
    AWKWARD_PART    = {200, 100},  /* ... and of one with a large prime factor */
    PART_VALUE      = {0, 2},      /* each value, on its way there and back */
    FOLDING         = {0.5, 4},
    RAGGED_FOLDING  = {0.5, 6},
    LEAF            = {0, 4},      /* beside its rows */
    LEAF_ROW        = {1, 6},
    MIRRORED_ROW    = {1.5, 6},
    COLUMN_ROW      = {0, 3},
    TRANSPOSED_ROW  = {2.5, 10},   /* twiddled on the way */
    PERIODIC_OUTER  = {1, 0},      /* beside the butterfly, for each complex value ... */
    SYMMETRIC_OUTER = {4.5, 0},    /* ... and in a DCT or DST */
    COMPLEX_ROW     = {2, 8},      /* of a complex sequence: twiddled and transposed ... */
    COMPLEX_OUTER   = {1, 2},      /* ... and stored in the array ... */
    COMPLEX_RAGGED  = {1, 18},     /* ... masked, or across cache lines ... */
    COMPLEX_UNFUSED = {0, 10},     /* ... or in a second tile */
    COMPLEX_HELD    = {0, 1},      /* of a sequence that is held in registers ... */
    REAL_HELD       = {8, 11},     /* ... if it is real ... */
    REGISTER_PASS   = {0, 2},      /* ... and in each of its passes */
    PASS_LATENCY    = {0, 20},     /* of a further pass, with no other sequence to fill the wait */
    MASKED_ROW      = {0, 12},
    STRADDLING_ROW  = {0, 6},      /* that lies in two cache lines */
    UNFUSED_ROW     = {0, 30},
    RECOMBINED_ROW  = {2, 34},     /* the same in an RFFT */
    RAGGED_SQUARE   = {0, 20},     /* for each row: it takes a slower loop */
    COPIED_ROW      = {0, 10},
    CHIRP_ROW       = {20, 30},
    CHIRP_LANE      = {0, 3},      /* for each lane of that row */
    MATRIX_GATHER   = {0, 13},     /* for each value of a sequence that is not contiguous */
    GATHER          = {0, 26},
    /* In a batch, the next sequence's loads wait for the part of a vector that ends this one. */
    MATRIX_WAIT     = {0, 150},    /* only for a masked store */
    MASKED_WAIT     = {0, 200},
    PIECES_WAIT     = {0, 50};
/* clang-format on */

/* What each sequence pays for a call, and what a group of them shares. */
static const double OWN_CALL = 0.2, SHARED_CALL = 1.5;

/* Over the tile's rows: what the split path and the chirp path move, and what they keep meanwhile. */
static const double SPLIT_MOVED = 1.2, SPLIT_KEPT = 3, CHIRP_MOVED = 4.5, CHIRP_KEPT = 1.5;

enum {
    SEQUENCE_SPILLS = 4, /* for each vector that has no register */
    PART_CALLS = 6,
    TILE_CALLS = 3,
    CHIRP_CALLS = 6,
    LONGEST_PART_MATRIX = 64,
    LARGEST_SMOOTH_PRIME = 7,
    SHUFFLE_ROUNDS = 3 /* of a transposition, that TERM_SHUFFLE prices as one */
};

static void count_work(struct counts *c, double vectors, struct work work)
{
    c->terms[TERM_ARITHMETIC] += vectors * work.arithmetic;
    c->terms[TERM_ACCESS] += vectors * work.accesses;
}

static void count_calls(struct counts *c, double calls)
{
    const struct problem *problem = c->problem;
    const double group =
        (double)group_size(reals_in(problem), problem->precision, problem->sequences);
    c->terms[TERM_SCRIPT_CALL] += calls * (OWN_CALL + SHARED_CALL / group);
}

static void count_butterflies(struct counts *c, double count, int operations, int64_t rows)
{
    const int64_t excess = greater(rows + TEMPORARIES - c->kernels->registers, 0);
    c->terms[TERM_ARITHMETIC] += count * operations;
    c->terms[TERM_SPILL] += count * SEQUENCE_SPILLS * (double)excess;
}

static void count_transposes(struct counts *c, double vectors)
{
    c->terms[TERM_SHUFFLE] += vectors * log2(c->kernels->lanes) / SHUFFLE_ROUNDS;
}

/* Narrower vectors are stored in pieces. */
static bool masks_its_stores(const struct counts *c) { return c->isa == SYMFFT_ISA_AVX512; }

/* The shuffles of AVX2 work within the halves of a vector, or else move whole halves. */
static int interleaving_steps(const struct counts *c) { return c->isa == SYMFFT_ISA_AVX2 ? 2 : 1; }

static void count_matrix(struct counts *c, int64_t n)
{
    const double vectors = (double)divide_up(n, c->kernels->lanes);
    const struct transform whole = {c->problem->kind, n, .pair_stride = 0};
    const double share = symfft_is_halved(&whole, c->kernels->lanes) ? 0.5 : 1;
    const bool tall = vectors > MATRIX_VECTORS;
    count_work(c, (double)n * vectors * share, tall ? TALL_PRODUCT : MATRIX_PRODUCT);
    if (!tall)
        count_work(c, (double)n * share, n <= MAX_UNROLLED_MATRIX ? MATRIX_COLUMN : ROLLED_COLUMN);
    if (n % c->kernels->lanes && c->problem->sequences > 1 && masks_its_stores(c))
        count_work(c, 1, MATRIX_WAIT);
    count_calls(c, 1);
    c->vectors = 1;
    symfft_count_traffic(c, (double)n * vectors / 2, (double)n * vectors);
}

/* Row zero or column zero is a small part of the whole, so a rough count will do. */
static void count_part(struct counts *c, int64_t period, int64_t n)
{
    const int64_t prime = symfft_largest_prime_factor(period);
    const bool awkward = prime > MAX_GENERAL_RADIX;
    count_work(c, (double)n, PART_VALUE);
    if (n <= LONGEST_PART_MATRIX &&
        (prime > LARGEST_SMOOTH_PRIME || n <= (int64_t)MATRIX_VECTORS * c->kernels->lanes)) {
        count_matrix(c, n);
    } else {
        count_work(c, (double)n / c->kernels->lanes, awkward ? AWKWARD_PART : SMOOTH_PART);
        count_calls(c, PART_CALLS);
    }
}

/* FFTs of `length` points on so many lanes, a tile at a time. @return the vectors of a row. */
static double count_ffts(struct counts *c, int64_t length, int64_t lanes, int tile_width,
                         bool folded)
{
    const double vectors = (double)divide_up(lanes, c->kernels->lanes);
    const double tiles = (double)divide_up(lanes, tile_width), rows = tiles * (double)length;
    c->vectors = vectors / tiles;
    symfft_count_periodic(c, tiles, length, FAMILY_ANALYSIS);
    if (folded) {
        count_work(c, rows * c->vectors, lanes % c->kernels->lanes ? RAGGED_FOLDING : FOLDING);
        c->terms[TERM_CALL] += tiles;
    }
    return vectors;
}

static void count_column(struct counts *c, const struct split_shape *s)
{
    int factors[SYMFFT_MAX_FACTORS];
    const int levels = symfft_plain_factors(s->m, factors), leaf = factors[levels - 1];
    const double m = (double)s->m;
    count_butterflies(c, m / leaf, radix_facts(leaf).real_operations, leaf);
    count_work(c, m / leaf, LEAF);
    count_work(c, m, s->form == OUTER_PERIODIC ? LEAF_ROW : MIRRORED_ROW);
    c->vectors = 1;
    for (int64_t i = 0, length = s->m; i + 1 < levels; length /= factors[i++]) {
        const int p = factors[i];
        count_butterflies(c, m / (2 * p), radix_facts(p).twiddled_operations, (int64_t)2 * p);
        count_work(c, m, COLUMN_ROW);
        symfft_count_traffic(c, m, (double)length);
    }
    count_calls(c, levels);
}

static void count_outer_pass(struct counts *c, const struct split_shape *s, int tile_width)
{
    const int lanes = c->kernels->lanes;
    const double blocks =
        (double)divide_up(s->count, lanes) - (s->shared && c->problem->sequences > 1 ? 0.5 : 0);
    const double w = (double)s->width;
    const bool periodic = s->form == OUTER_PERIODIC;
    count_transposes(c, blocks * 2 * (double)round_up(s->width, lanes));
    count_work(c, blocks * 2 * (double)round_up(s->width, lanes), TRANSPOSED_ROW);
    count_calls(c, s->shared && s->shared < s->count ? 2 : 1);
    if (s->fused) {
        count_butterflies(c, blocks, 2 * radix_facts(s->width).real_operations, 2 * s->width);
        count_work(c, blocks * w, periodic ? PERIODIC_OUTER : SYMMETRIC_OUTER);
        if (s->width % lanes)
            count_work(c, (double)s->m, MASKED_ROW);
        else if (s->m % lanes && s->shared < s->count)
            count_work(c, (double)s->m, STRADDLING_ROW);
        return;
    }
    for (int part = 0; part <= periodic; part++)
        count_ffts(c, s->p, s->count, tile_width, true);
    c->terms[TERM_CALL] += TILE_CALLS * (double)divide_up(s->count, tile_width);
    count_work(c, blocks * 2 * w, periodic ? RECOMBINED_ROW : UNFUSED_ROW);
    if (s->width % lanes)
        count_work(c, blocks * 2 * lanes, RAGGED_SQUARE);
}

static void count_split(struct counts *c, const struct choice *choice)
{
    const struct problem *problem = c->problem;
    struct split_shape s = symfft_split_shape(choice->isa, problem->precision, problem->kind,
                                              problem->n, choice->factors);
    if (group_size(reals_in(problem), problem->precision, problem->sequences) == 1)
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
        count_work(c, rows, COPIED_ROW);
    c->vectors = 1;
    symfft_count_traffic(c, SPLIT_MOVED * rows, SPLIT_KEPT * rows);
}

static void count_complex_split(struct counts *c, const struct choice *choice)
{
    const struct problem *problem = c->problem;
    const struct complex_shape s =
        symfft_complex_shape(choice->isa, problem->precision, choice->factors);
    const int64_t lanes = c->kernels->lanes, sides[] = {s.p, s.m};
    const double squares = (double)(divide_up(s.p, lanes) * divide_up(s.m, lanes));
    const double rows = 2 * (double)(s.m * divide_up(s.p, lanes));
    const bool side_by_side = s.fused && s.p == lanes;
    for (int outer = 0; outer <= !s.fused; outer++) {
        const int64_t width = sides[outer], length = sides[!outer];
        const double group =
            side_by_side
                ? (double)group_size(reals_in(problem), problem->precision, problem->sequences)
                : 1;
        const double tiles = (double)divide_up(width, choice->tile) / group;
        c->vectors = (double)divide_up(width, lanes) / tiles;
        symfft_count_complex(c, tiles, length, !outer && width >= lanes, outer && width >= lanes);
        count_work(c, width < lanes ? 2 * (double)length : 0, COMPLEX_RAGGED);
        const struct problem columns = {SYMFFT_C2C, (size_t)length, (size_t)width,
                                        problem->precision, .layout = LAYOUT_BATCH};
        if (tiles > 1)
            symfft_count_jumps(c, &columns, tiles * (double)length);
        c->terms[TERM_CALL] += tiles * (side_by_side ? 1 : TILE_CALLS);
    }
    count_transposes(c, 2 * squares * (double)lanes);
    c->terms[TERM_SHUFFLE] += 2 * squares * (double)lanes * interleaving_steps(c);
    count_work(c, 2 * squares * (double)lesser(s.m, lanes), COMPLEX_ROW);
    if (s.fused)
        count_butterflies(c, squares, 2 * (radix_facts(s.p).real_operations + (int)s.p), 2 * s.p);
    count_work(c, 2 * squares * (double)lesser(s.p, lanes),
               !s.fused          ? COMPLEX_UNFUSED
               : 2 * s.m % lanes ? COMPLEX_RAGGED
                                 : COMPLEX_OUTER);
    count_calls(c, 2);
    c->vectors = 1;
    symfft_count_traffic(c, SPLIT_MOVED * rows, SPLIT_KEPT * rows);
}

static void count_registers(struct counts *c, int vectors)
{
    const int lanes = c->kernels->lanes;
    const symfft_kind kind = c->problem->kind;
    const double parts = 2.0 * vectors, rounds = log2(lanes) + (is_periodic(kind) ? 2 : 3);
    for (int run = 1, radix = 1; run < lanes; run *= radix) {
        radix = radix_in_registers(vectors, lanes, run);
        c->terms[TERM_ARITHMETIC] +=
            (double)vectors / radix * radix_facts(radix).twiddled_operations;
        count_work(c, parts, REGISTER_PASS);
        count_work(c, c->problem->sequences == 1 && run > 1, PASS_LATENCY);
    }
    count_butterflies(c, 1, 2 * (radix_facts(vectors).real_operations + vectors),
                      (int64_t)2 * vectors);
    c->terms[TERM_SHUFFLE] += parts * rounds * interleaving_steps(c) / SHUFFLE_ROUNDS;
    count_work(c, parts, kind == SYMFFT_C2C ? COMPLEX_HELD : REAL_HELD);
    count_calls(c, 1);
}

static void count_chirp(struct counts *c, int64_t n)
{
    const int lanes = c->kernels->lanes, w = chirp_width(lanes);
    const int64_t m = symfft_chirp_rows(n, lanes);
    double vectors = 0;
    for (int fft = 0; fft < 2; fft++)
        vectors = (double)m * count_ffts(c, m, (int64_t)2 * w, 2 * w, false);
    count_transposes(c, 2 * vectors);
    count_work(c, vectors, CHIRP_ROW);
    count_work(c, vectors * w, CHIRP_LANE);
    c->terms[TERM_CALL] += CHIRP_CALLS;
    c->vectors = 1;
    symfft_count_traffic(c, CHIRP_MOVED * vectors, CHIRP_KEPT * vectors);
}

double symfft_count_sequence(struct counts *c, const struct choice *choice)
{
    const struct problem *problem = c->problem;
    const double n = (double)reals_in(problem);
    const int registers = choice->path == SYMFFT_PATH_SPLIT
                              ? symfft_split_shape(choice->isa, problem->precision, problem->kind,
                                                   problem->n, choice->factors)
                                    .registers
                              : 0;
    if (registers > 0)
        count_registers(c, registers);
    else if (choice->path == SYMFFT_PATH_MATRIX)
        count_matrix(c, (int64_t)reals_in(problem));
    else if (choice->path == SYMFFT_PATH_SPLIT && problem->kind == SYMFFT_C2C)
        count_complex_split(c, choice);
    else if (choice->path == SYMFFT_PATH_SPLIT)
        count_split(c, choice);
    else
        count_chirp(c, (int64_t)problem->n);
    if (choice->path == SYMFFT_PATH_SPLIT && problem->sequences > 1 &&
        reals_in(problem) % (size_t)c->kernels->lanes)
        count_work(c, 1, masks_its_stores(c) ? MASKED_WAIT : PIECES_WAIT);
    /* Interleaved sequences are copied value by value, and each fetches the cache lines of all. */
    if (problem->layout == LAYOUT_BATCH || problem->components) {
        const double sharers = CACHE_LINE / (double)value_bytes(problem);
        count_work(c, (double)problem->n,
                   choice->path == SYMFFT_PATH_MATRIX ? MATRIX_GATHER : GATHER);
        symfft_count_array(
            c, n * (fmin(problem->components ? problem->components : (double)problem->sequences,
                         sharers) -
                    1));
    }
    return n;
}
