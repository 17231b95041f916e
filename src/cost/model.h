/* The cost model: time per element is a sum of counts, each with a price. It descends from the
 * model of Bradford's thesis (section 4.6), with terms added for caches and registers. */
#ifndef SYMFFT_COST_MODEL_H
#define SYMFFT_COST_MODEL_H

#include "cost/choice.h"
#include "cost/terms.h"
#include "dispatch/processor.h"
#include "kernels/kernel.h"

/** One machine, for one instruction set and precision. */
struct model {
    double price[TERM_COUNT]; /* nanoseconds; none is negative */
    const struct processor *cpu;
    double cache_bytes[CACHE_LEVELS]; /* the CPU's, unless they have been fitted */
    /* Spill loads and stores per butterfly, indexed as struct kernels is. */
    double spills[FAMILY_COUNT][MAX_UNROLLED_RADIX + 1];
};

/** A term's name in profiles and reports, such as "l2_bytes". */
const char *symfft_term_name(enum term term);

/** The model that serves a CPU without a profile. Its spills are estimates from the register count. */
void symfft_model_for(const struct processor *cpu, symfft_isa isa, symfft_precision precision,
                      struct model *model);

static inline void builtin_model(symfft_isa isa, symfft_precision precision, struct model *model)
{
    symfft_model_for(symfft_this_processor(), isa, precision, model);
}

/** Count the terms of a well-formed choice, and return its predicted nanoseconds per element. */
double symfft_model_predict(const struct model *model, const struct problem *problem,
                            const struct choice *choice, double terms[TERM_COUNT]);

/** Complete `choice` with the cheapest values for the fields that are zero. Its isa must be set,
 *  and its path, if set, must apply. @return false if memory is short. */
bool symfft_model_choose(const struct model *model, const struct problem *problem,
                         struct choice *choice);

/** The same by the model of the typical CPU, among the paths that take one sequence at a time. */
bool symfft_choose_for_part(const struct problem *problem, struct choice *choice);

#endif
