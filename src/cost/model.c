/* The model that serves without a profile. */
#include "cost/model.h"

#include <string.h>

#include "common/integers.h"
#include "cost/counts.h"
#include "cost/microarchitecture.h"
#include "dispatch/isa.h"

static const char *const TERM_NAMES[TERM_COUNT] = {
    [TERM_ARITHMETIC] = "arithmetic",
    [TERM_ACCESS] = "access",
    [TERM_SPILL] = "spill",
    [TERM_SHUFFLE] = "shuffle",
    [TERM_BUTTERFLY] = "butterfly",
    [TERM_CALL] = "call",
    [TERM_SCRIPT_CALL] = "script_call",
    [TERM_ROW] = "row",
    [TERM_ROW_IN_SET] = "row_in_set",
    [TERM_ROW_IN_MEMORY] = "row_in_memory",
    [TERM_CONFLICT] = "conflict",
    [TERM_L2_BYTES] = "l2_bytes",
    [TERM_L3_BYTES] = "l3_bytes",
    [TERM_MEMORY_BYTES] = "memory_bytes",
};

const char *symfft_term_name(enum term term) { return TERM_NAMES[term]; }

/* A butterfly holds all its rows, a few temporaries, and if its radix is a prime above 5, as many sums.
 * Each vector too many is spilt and reloaded about once in each round of the butterfly, of
 * which a complex one has fewer. */
static double estimated_spills(enum family family, int radix, int registers)
{
    const int spills_per_vector = family >= FAMILY_COMPLEX_LEAF ? 3 : 5;

    const bool twiddled =
        (family >= FAMILY_TWIDDLED_ANALYSIS && family <= FAMILY_LISTED_SYNTHESIS) ||
        family >= FAMILY_COMPLEX_LEAF;
    const int sums = radix > 5 && symfft_largest_prime_factor(radix) == radix ? radix - 1 : 0;
    const int excess = (twiddled ? 2 * radix : radix) + sums + TEMPORARIES - registers;
    return excess > 0 ? spills_per_vector * excess : 0;
}

void symfft_model_for(const struct processor *cpu, symfft_isa isa, symfft_precision precision,
                      struct model *model)
{
    const struct kernels *kernels = symfft_kernels(isa, precision);
    model->cpu = cpu;
    memcpy(model->price, symfft_prices(cpu, isa), sizeof model->price);
    memcpy(model->cache_bytes, cpu->cache_bytes, sizeof model->cache_bytes);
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
