/* The prices that serve without a profile. */
#include "cost/model.h"

#include <string.h>

#include "common/integers.h"
#include "cost/counts.h"
#include "dispatch/isa.h"

/* Only their ratios matter. They are fitted to thousands of timed candidates: for narrow vectors on
 * an AMD Zen 3, and for vectors of a whole cache line on two Intel Xeons, of family 6, models 85
 * and 207. */
static const struct {
    const char *name;
    double narrow, wide;
} TERMS[TERM_COUNT] = {
    [TERM_ARITHMETIC] = {"arithmetic", 0.11, 0.1},
    [TERM_ACCESS] = {"access", 0.05, 0.045},
    [TERM_SPILL] = {"spill", 0.2, 0.45},
    [TERM_SHUFFLE] = {"shuffle", 0.3, 0.2},
    [TERM_BUTTERFLY] = {"butterfly", 1, 1.5},
    [TERM_CALL] = {"call", 5, 6},
    [TERM_ROW] = {"row", 20, 2.2},
    [TERM_CONFLICT] = {"conflict", 0.8, 0.6},
    [TERM_L2_BYTES] = {"l2_bytes", 0.0025, 0.003},
    [TERM_L3_BYTES] = {"l3_bytes", 0.002, 0.006},
    [TERM_MEMORY_BYTES] = {"memory_bytes", 0.02, 0.018},
};

const char *symfft_term_name(enum term term) { return TERMS[term].name; }

/* A butterfly holds all its rows, a few temporaries, and if its radix is a large prime, as many sums.
 * Each vector too many is spilt and reloaded about once in each round of the butterfly. */
static double estimated_spills(enum family family, int radix, int registers)
{
    const bool twiddled = family >= FAMILY_TWIDDLED_ANALYSIS && family <= FAMILY_LISTED_SYNTHESIS;
    const int sums = radix > 5 && symfft_largest_prime_factor(radix) == radix ? radix - 1 : 0;
    const int excess = (twiddled ? 2 * radix : radix) + sums + 4 - registers;
    return excess > 0 ? 5 * excess : 0;
}

void symfft_model_builtin(symfft_isa isa, symfft_precision precision, struct model *model)
{
    const struct kernels *kernels = symfft_kernels(isa, precision);
    const bool wide = kernels && fills_a_line(kernels, precision);
    for (int term = 0; term < TERM_COUNT; term++)
        model->price[term] = wide ? TERMS[term].wide : TERMS[term].narrow;
    memcpy(model->cache_bytes, symfft_cpu_caches(), sizeof model->cache_bytes);
    for (enum family family = 0; family < FAMILY_COUNT; family++) {
        for (int radix = 0; radix <= MAX_UNROLLED_RADIX; radix++)
            model->spills[family][radix] =
                kernels ? estimated_spills(family, radix, kernels->registers) : 0;
    }
}

void symfft_model_portable(symfft_isa isa, symfft_precision precision, struct model *model)
{
    symfft_model_builtin(isa, precision, model);
    memcpy(model->cache_bytes, symfft_typical_caches, sizeof model->cache_bytes);
}

double symfft_model_predict(const struct model *model, const struct problem *problem,
                            const struct choice *choice, double terms[TERM_COUNT])
{
    struct counts counts = symfft_no_counts(model, problem, choice);
    symfft_count_choice(&counts, choice);
    if (terms)
        memcpy(terms, counts.terms, sizeof counts.terms);
    return price_of(&counts);
}
