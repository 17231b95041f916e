/* The prices that serve without a profile. */
#include "cost/model.h"

#include <string.h>

#include "cost/counts.h"
#include "dispatch/isa.h"

/* Only their ratios matter. They come from a least-squares fit to some 5000 timed candidates on an
 * AMD Zen 3, but for `row`: that CPU hides a jump between rows, and many with wider vectors do not. */
static const struct {
    const char *name;
    double price;
} TERMS[TERM_COUNT] = {
    [TERM_ARITHMETIC] = {"arithmetic", 0.11},
    [TERM_ACCESS] = {"access", 0.05},
    [TERM_SPILL] = {"spill", 0.14},
    [TERM_SHUFFLE] = {"shuffle", 0.3},
    [TERM_BUTTERFLY] = {"butterfly", 0.4},
    [TERM_CALL] = {"call", 5},
    [TERM_ROW] = {"row", 5},
    [TERM_CONFLICT] = {"conflict", 0.6},
    [TERM_L2_BYTES] = {"l2_bytes", 0.003},
    [TERM_L3_BYTES] = {"l3_bytes", 0.006},
    [TERM_MEMORY_BYTES] = {"memory_bytes", 0.02},
};

const char *symfft_term_name(enum term term) { return TERMS[term].name; }

/* A butterfly holds all its rows, and a few temporaries. Each vector too many is spilt and reloaded
 * about once in each round of the butterfly. */
static double estimated_spills(enum family family, int radix, int registers)
{
    const bool twiddled = family >= FAMILY_TWIDDLED_ANALYSIS && family <= FAMILY_LISTED_SYNTHESIS;
    const int excess = (twiddled ? 2 * radix : radix) + 4 - registers;
    return excess > 0 ? 5 * excess : 0;
}

void symfft_model_builtin(symfft_isa isa, symfft_precision precision, struct model *model)
{
    const struct kernels *kernels = symfft_kernels(isa, precision);
    for (int term = 0; term < TERM_COUNT; term++)
        model->price[term] = TERMS[term].price;
    memcpy(model->cache_bytes, symfft_typical_caches(isa), sizeof model->cache_bytes);
    for (enum family family = 0; family < FAMILY_COUNT; family++) {
        for (int radix = 0; radix <= MAX_UNROLLED_RADIX; radix++)
            model->spills[family][radix] =
                kernels ? estimated_spills(family, radix, kernels->registers) : 0;
    }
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
