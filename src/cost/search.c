/* The cheapest choice according to a model. */
#include <math.h>
#include <stdlib.h>

#include "algorithm/radix.h"
#include "common/integers.h"
#include "cost/counts.h"
#include "dispatch/isa.h"

enum {
    MAX_DIVISORS = 1344, /* of any number below 10^9 */
    WIDEST_TILE_BYTES = 1024,
    SMALL_TILE_ELEMENTS = 4096
};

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

static void order_factors(struct search *s, struct choice *choice)
{
    const struct counts empty = symfft_no_counts(s->model, s->problem, choice);
    struct divisor *const first = s->divisors, *const last = first + s->divisor_count - 1;
    *first = (struct divisor){.length = 1, .first = 1};
    for (struct divisor *node = first + 1; node <= last; node++) {
        node->cost = INFINITY;
        node->first = 0;
        for (const struct divisor *radix = first + 1; radix <= node; radix++) {
            if (!radix->is_radix || node->length % radix->length != 0)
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

/* The longer batch of a split has the fewer lanes, but its rows are a whole tile wide all the same.
 * A path that was forced keeps its narrowest tile, so that there is something to choose. */
static bool wastes_scratch(const struct search *s, const struct choice *choice)
{
    const int lanes = symfft_kernels(choice->isa, s->problem->precision)->lanes;
    if (choice->path != SYMFFT_PATH_SPLIT ||
        (s->forced->path && (s->forced->tile || choice->tile == lanes)))
        return false;
    const int64_t rows = greater(choice->factors[0], choice->factors[1]);
    const int64_t used = lesser(choice->factors[0], choice->factors[1]) / 2 + 1;
    return !pitch_is_in_reach((size_t)rows, choice->tile) ||
           (choice->tile > round_up(used, lanes) && rows * choice->tile > SMALL_TILE_ELEMENTS);
}

static void consider(struct search *s, const struct choice *choice)
{
    if (wastes_scratch(s, choice))
        return;
    const double cost = symfft_model_predict(s->model, s->problem, choice, NULL);
    if (!s->best.path || cost < s->best_cost) {
        s->best = *choice;
        s->best_cost = cost;
    }
}

/* Unless it is forced, the split path needs two factors that each give about a vector of lanes. */
static void consider_splits(struct search *s, struct choice choice, int lanes)
{
    const int64_t length = s->divisors[s->divisor_count - 1].length;
    choice.factor_count = 2;
    for (int i = 1; i < s->divisor_count - 1; i++) {
        const int64_t p = s->divisors[i].length, m = length / p;
        const int64_t nearer =
            s->divisors[p < m ? lesser(i + 4, s->divisor_count - 1) : greater(i - 4, 0)].length;
        const bool balanced = p < m ? nearer * nearer >= length : nearer * nearer <= length;
        choice.factors[0] = (int)p;
        choice.factors[1] = (int)m;
        if (balanced && (s->forced->path || 2 * lesser(p, m) >= lanes + 4))
            consider(s, &choice);
    }
}

static void consider_path(struct search *s, symfft_path path)
{
    const struct problem *problem = s->problem;
    const int64_t length = (int64_t)symfft_path_length(path, problem->kind, problem->n);
    if (length == 0)
        return;
    list_divisors(s, length);
    const int lanes = symfft_kernels(s->forced->isa, problem->precision)->lanes;
    const bool split = path == SYMFFT_PATH_SPLIT;
    const int narrowest = s->forced->tile ? s->forced->tile : lanes;
    const int widest = s->forced->tile ? s->forced->tile
                                       : WIDEST_TILE_BYTES / (int)element_size(problem->precision);
    for (int tile = narrowest; tile <= widest; tile *= 2) {
        if (tile > narrowest && !split &&
            ((size_t)tile / 2 >= problem->sequences || !pitch_is_in_reach(problem->n, tile)))
            break;
        struct choice choice = *s->forced;
        choice.path = path;
        choice.tile = tile;
        if (!choice.factor_count && split) {
            consider_splits(s, choice, lanes);
            continue;
        }
        if (!choice.factor_count)
            order_factors(s, &choice);
        consider(s, &choice);
    }
}

/* The pre/post path makes one pass more than the compact one, so only measurements choose it. */
bool symfft_model_choose(const struct model *model, const struct problem *problem,
                         struct choice *choice)
{
    struct search s = {.model = model,
                       .problem = problem,
                       .forced = choice,
                       .divisors = malloc(MAX_DIVISORS * sizeof *s.divisors)};
    if (!s.divisors)
        return false;
    consider_path(&s, choice->path ? choice->path : SYMFFT_PATH_COMPACT);
    if (!choice->path && !choice->tile && choice->isa != SYMFFT_ISA_SCALAR &&
        symfft_may_split(problem, choice->isa))
        consider_path(&s, SYMFFT_PATH_SPLIT);
    free(s.divisors);
    *choice = s.best;
    return true;
}
