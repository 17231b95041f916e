/* The cost model: time per element is a sum of counts, each with a price. It descends from the
 * model of Bradford's thesis (section 4.6), with terms added for caches and registers. */
#ifndef SYMFFT_COST_MODEL_H
#define SYMFFT_COST_MODEL_H

#include "cost/choice.h"
#include "dispatch/caches.h"
#include "kernels/kernel.h"

/** What a choice does, counted per element. */
enum term {
    TERM_ARITHMETIC,   /* vector additions, multiplications and fused multiply-adds */
    TERM_ACCESS,       /* vector loads and stores of rows and constants */
    TERM_SPILL,        /* vector loads and stores that a shortage of registers adds */
    TERM_SHUFFLE,      /* vectors transposed */
    TERM_BUTTERFLY,    /* entries into a butterfly's loop over the tile */
    TERM_CALL,         /* kernel calls */
    TERM_ROW,          /* jumps between the caller's rows that are too short to hide them */
    TERM_CONFLICT,     /* accesses to more of the caller's rows at once than a cache set holds */
    TERM_L2_BYTES,     /* bytes moved between L1 and L2 */
    TERM_L3_BYTES,     /* ... between L2 and L3 */
    TERM_MEMORY_BYTES, /* ... between L3 and memory */
    TERM_COUNT
};

/** One machine, for one instruction set and precision. */
struct model {
    double price[TERM_COUNT]; /* nanoseconds; none is negative */
    double cache_bytes[CACHE_LEVELS];
    /* Spill loads and stores per butterfly, indexed as struct kernels is. */
    double spills[FAMILY_COUNT][MAX_UNROLLED_RADIX + 1];
};

/** A term's name in profiles and reports, such as "l2_bytes". */
const char *symfft_term_name(enum term term);

/** The model that serves without a profile. Its spills are estimates from the register count. */
void symfft_model_builtin(symfft_isa isa, symfft_precision precision, struct model *model);

/** The same with typical caches, so that it chooses alike on every CPU. */
void symfft_model_portable(symfft_isa isa, symfft_precision precision, struct model *model);

/** Count the terms of a well-formed choice, and return its predicted nanoseconds per element. */
double symfft_model_predict(const struct model *model, const struct problem *problem,
                            const struct choice *choice, double terms[TERM_COUNT]);

/** Complete `choice` with the cheapest values for the fields that are zero. Its isa must be set,
 *  and its path, if set, must apply. @return false if memory is short. */
bool symfft_model_choose(const struct model *model, const struct problem *problem,
                         struct choice *choice);

/** The same by the portable model, among the paths that take one sequence at a time. */
bool symfft_choose_for_part(const struct problem *problem, struct choice *choice);

#endif
