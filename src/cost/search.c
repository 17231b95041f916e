/* The cheapest choice according to a model. */
#include <math.h>
#include <stdlib.h>

#include "algorithm/radix.h"
#include "algorithm/sequence/split.h"
#include "common/integers.h"
#include "cost/counts.h"
#include "cost/prefetch.h"
#include "dispatch/isa.h"

enum {
    MAX_DIVISORS = 1344, /* of any number below 10^9 */
    WIDEST_TILE_BYTES = 1024,
    LONG_SEQUENCE = 1 << 12 /* from here on, a tile may be too large for the caches */
};

/* What an operation on the next narrower vectors costs, on most CPUs, over one on the widest. */
static const double NARROWER_PRICE = 0.85;

/* The cheapest way to finish nodes of one length. */
struct divisor {
    int64_t length;
    bool is_radix;
    int first; /* radix */
    double cost;
};

struct search {
    const struct model *model;
    const struct problem *problem;
    const struct choice *forced;
    struct divisor *divisors; /* rising */
    int divisor_count;
    struct choice best;
    double best_cost;
};

/* Rader's tables take some 200 bytes for each unit of a prime, and time to match, so several sequences
 * or subsequences must share them. Tiles are best for a contiguous batch, unless it cannot fill them
 * or the caches hold them. */
bool symfft_is_promising(symfft_path path, const struct problem *problem, symfft_isa isa)
{
    enum { LEAST_SEQUENCES = 4, LEAST_SUBSEQUENCES = 16 };
    const size_t lanes = (size_t)symfft_kernels(isa, problem->precision)->lanes,
                 n = reals_in(problem);
    const int64_t prime =
        symfft_largest_prime_factor((int64_t)symfft_period(problem->kind, problem->n));
    if (takes_tiles(path) && !is_modest(problem, (int64_t)lanes))
        return false;
    if (takes_tiles(path))
        return problem->sequences >= LEAST_SEQUENCES ||
               prime < (problem->sequences > 1 ? 16 * LARGE_PRIME : LARGE_PRIME);
    if (problem->layout == LAYOUT_BATCH && problem->sequences >= 2 * lanes && n < LONG_SEQUENCE &&
        prime < LARGE_PRIME)
        return false;
    if (path == SYMFFT_PATH_MATRIX)
        return n <= lanes * 2 * MATRIX_VECTORS;
    if (path == SYMFFT_PATH_SPLIT)
        return prime < LARGE_PRIME || (int64_t)problem->n / prime >= LEAST_SUBSEQUENCES;
    return !is_unrolled(prime);
}

static void list_divisors(struct search *s, int64_t length)
{
    int small = 0;
    for (int64_t d = 1; d * d <= length; d++) {
        if (length % d == 0)
            s->divisors[small++].length = d;
    }
    s->divisor_count = small;
    for (int i = small - 1; i >= 0; i--) {
        if (s->divisors[i].length * s->divisors[i].length != length)
            s->divisors[s->divisor_count++].length = length / s->divisors[i].length;
    }
    for (int i = 0; i < s->divisor_count; i++)
        s->divisors[i].is_radix = symfft_is_radix((size_t)s->divisors[i].length);
}

/* The entry of node / radix, which lies before `node`. */
static const struct divisor *remainder_of(const struct divisor *node, int64_t radix)
{
    const int64_t length = node->length / radix;
    while (node->length != length)
        node--;
    return node;
}

/* Only a prime radix, which has no smaller one to give way to, may overfill a set of L1. */
static bool is_ruled_out(const struct counts *counts, int64_t length, int p)
{
    return is_unrolled(p) && symfft_smallest_prime_factor(p) < p &&
           symfft_overfills_a_set(counts, length, p);
}

static void order_factors(struct search *s, struct choice *choice)
{
    const struct counts empty = symfft_no_counts(s->model, s->problem, choice);
    struct divisor *const first = s->divisors, *const last = first + s->divisor_count - 1;
    *first = (struct divisor){.length = 1, .first = 1};
    for (struct divisor *node = first + 1; node <= last; node++) {
        node->cost = INFINITY;
        node->first = 0;
        for (const struct divisor *radix = first + 1; radix <= node; radix++) {
            if (!radix->is_radix || node->length % radix->length != 0 ||
                is_ruled_out(&empty, node->length, (int)radix->length))
                continue;
            struct counts counts = empty;
            symfft_count_pass(&counts, node->length, (int)radix->length);
            const double cost = price_of(&counts) + remainder_of(node, radix->length)->cost;
            if (!node->first || cost < node->cost) {
                node->cost = cost;
                node->first = (int)radix->length;
            }
        }
    }
    const struct divisor *node = last;
    do {
        choice->factors[choice->factor_count++] = node->first;
        node = remainder_of(node, node->first);
    } while (node > first);
}

static int widest_tile(const struct search *s)
{
    return WIDEST_TILE_BYTES / (int)value_bytes(s->problem);
}

static void consider(struct search *s, const struct choice *choice)
{
    const double cost = symfft_model_predict(s->model, s->problem, choice, NULL) *
                        (choice->isa == s->forced->isa ? 1 : NARROWER_PRICE);
    if (!s->best.path || cost < s->best_cost) {
        s->best = *choice;
        s->best_cost = cost;
    }
}

/* The first factor is the outer pass's. One that is not fused should be near the other, and narrower
 * vectors pay only in the column kernels. */
static void consider_splits(struct search *s, struct choice choice)
{
    enum { NEAR = 6 }; /* divisors */
    const struct problem *problem = s->problem;
    const int lanes = symfft_kernels(choice.isa, problem->precision)->lanes;
    const int last = s->divisor_count - 1;
    const int64_t prime = symfft_largest_prime_factor(s->divisors[last].length);
    choice.factor_count = 2;
    for (int i = 1; i < last; i++) {
        choice.factors[0] = (int)s->divisors[i].length;
        choice.factors[1] = (int)s->divisors[last - i].length;
        const struct split_shape shape = symfft_split_shape(
            choice.isa, problem->precision, problem->kind, problem->n, choice.factors);
        const bool near = 2 * i <= last && (i + NEAR > last / 2 || !s->best.path);
        bool wanted = shape.fused ? shape.p == choice.factors[0] : near;
        if (s->forced->factor_count)
            wanted = choice.factors[0] == s->forced->factors[0];
        else if (choice.isa != s->forced->isa)
            wanted &= shape.column;
        else if (prime >= LARGE_PRIME && !s->forced->path) /* each of its butterflies has tables */
            wanted &= shape.m % prime != 0 || shape.m <= 2 * prime;
        const int widest = shape.fused ? (int)round_up(shape.width, lanes) : widest_tile(s);
        choice.tile = s->forced->tile ? s->forced->tile : shape.fused ? widest : lanes;
        for (; wanted; choice.tile *= 2) {
            consider(s, &choice);
            if (s->forced->tile || choice.tile >= lesser(widest, greater(shape.width, shape.count)))
                break;
        }
    }
}

/* A wider tile spares calls. But one that is staged shares L2 with its own input and output. If it
 * comes from afar, it prefetches only while it is copied, and so must be done before those arrive. */
static bool can_widen_to(const struct search *s, int tile)
{
    enum { BYTES_IN_FLIGHT = 96 * CACHE_LINE };
    const struct problem *problem = s->problem;
    const double bytes =
        (double)reals_in(problem) * tile * (double)element_size(problem->precision);
    const double staged_room =
        symfft_is_far(s->model->cpu, problem) ? BYTES_IN_FLIGHT : s->model->cache_bytes[1] / 3;
    const int64_t pitch = tile + 3 * (CACHE_LINE / (int)element_size(problem->precision));
    return (size_t)tile / 2 < problem->sequences && pitch_is_in_reach(reals_in(problem), tile) &&
           is_modest(problem, pitch) && (problem->layout == LAYOUT_BATCH || bytes <= staged_room);
}

static void consider_tiles(struct search *s, const struct choice *partial)
{
    const struct problem *problem = s->problem;
    const int lanes = symfft_kernels(partial->isa, problem->precision)->lanes;
    const int narrowest = partial->tile ? partial->tile : lanes * greater(problem->components, 1);
    for (int tile = narrowest;
         tile <= (partial->tile ? partial->tile : greater(narrowest, widest_tile(s))); tile *= 2) {
        if (tile > narrowest && !can_widen_to(s, tile))
            break;
        struct choice choice = *partial;
        choice.tile = tile;
        if (!choice.factor_count)
            order_factors(s, &choice);
        consider(s, &choice);
    }
}

/* Far beyond the caches, two trips in wide strips beat the fused pass, whose FFTs take several. They alone
 * can be shared among threads, which must not change the choice. */
static bool takes_two_trips(const struct search *s)
{
    const size_t least_bytes = (size_t)(s->problem->kind == SYMFFT_C2C ? 8 : 12) << 20;
    return !s->forced->tile && !s->forced->factor_count &&
           s->problem->n * value_bytes(s->problem) >= least_bytes &&
           is_unrolled(symfft_largest_prime_factor(
               (int64_t)symfft_period(s->problem->kind, s->problem->n)));
}

/* The strips have runs that are long enough for memory, and the outer pass's own tile about fills an L2. */
static void consider_two_trips(struct search *s, struct choice choice)
{
    enum { RUN_BYTES = 512, MOST_LANES = 1024 };
    const struct divisor *p = s->divisors + (s->divisor_count - 1) / 2;
    while (p->length > (is_periodic(s->problem->kind) ? MOST_LANES : 2 * MOST_LANES))
        p--;
    choice.tile = RUN_BYTES / (int)element_size(s->problem->precision);
    choice.factor_count = 2;
    choice.factors[0] = (int)p->length;
    choice.factors[1] = (int)(s->divisors[s->divisor_count - 1].length / p->length);
    consider(s, &choice);
}

static void consider_path(struct search *s, symfft_isa isa, symfft_path path)
{
    const struct problem *problem = s->problem;
    const int64_t length = (int64_t)symfft_path_length(path, problem->kind, problem->n);
    if (length == 0)
        return;
    struct choice choice = *s->forced;
    choice.isa = isa;
    choice.path = path;
    if (path > SYMFFT_PATH_SPLIT) {
        choice.tile = symfft_kernels(isa, problem->precision)->lanes;
        choice.factor_count = 1;
        choice.factors[0] = (int)length;
        consider(s, &choice);
        return;
    }
    list_divisors(s, length);
    if (path == SYMFFT_PATH_SPLIT && takes_two_trips(s))
        consider_two_trips(s, choice);
    else if (path == SYMFFT_PATH_SPLIT)
        consider_splits(s, choice);
    else
        consider_tiles(s, &choice);
}

/* A sequence that cannot fill the widest vectors may do better on the next narrower ones. */
static void consider_sequence_paths(struct search *s)
{
    const symfft_isa isa = s->forced->isa, narrower = symfft_narrower_isa(isa);
    for (symfft_path path = SYMFFT_PATH_SPLIT; path < (symfft_path)PATH_COUNT; path++) {
        if (symfft_is_promising(path, s->problem, isa))
            consider_path(s, isa, path);
    }
    if (narrower > SYMFFT_ISA_SCALAR && !takes_two_trips(s) &&
        symfft_is_promising(SYMFFT_PATH_SPLIT, s->problem, isa))
        consider_path(s, narrower, SYMFFT_PATH_SPLIT);
}

/* The pre/post path makes one pass more than the compact one, so only measurements choose it. */
static bool choose(const struct model *model, const struct problem *problem, bool tiles,
                   struct choice *choice)
{
    struct search s = {.model = model,
                       .problem = problem,
                       .forced = choice,
                       .divisors = malloc(MAX_DIVISORS * sizeof *s.divisors)};
    if (!s.divisors)
        return false;
    const bool is_free = !choice->path && !choice->tile;
    if (tiles && (!is_free || symfft_is_promising(SYMFFT_PATH_COMPACT, problem, choice->isa)))
        consider_path(&s, choice->isa, choice->path ? choice->path : SYMFFT_PATH_COMPACT);
    if (is_free)
        consider_sequence_paths(&s);
    if (!s.best.path)
        consider_path(&s, choice->isa, SYMFFT_PATH_CHIRP);
    free(s.divisors);
    *choice = s.best;
    return true;
}

bool symfft_model_choose(const struct model *model, const struct problem *problem,
                         struct choice *choice)
{
    return choose(model, problem, true, choice);
}

bool symfft_choose_for_part(const struct problem *problem, struct choice *choice)
{
    struct model model;
    symfft_model_for(&symfft_typical_processor, choice->isa, problem->precision, &model);
    return choose(&model, problem, false, choice);
}
