/* What a CPU says of itself, apart from its instruction sets. */
#ifndef SYMFFT_DISPATCH_PROCESSOR_H
#define SYMFFT_DISPATCH_PROCESSOR_H

enum { CACHE_LEVELS = 3, VENDOR_SIZE = 13 };

struct processor {
    char vendor[VENDOR_SIZE]; /* as CPUID spells it; empty if this is no x86 */
    unsigned family, model;
    /* Of the L1 for data, L2 and L3, as far as one core can count on them. */
    double cache_bytes[CACHE_LEVELS];
    int l1_ways, l1_sets; /* the sets are a power of two */
};

/** For choices whose bits must be the same on every CPU, and for what a CPU does not report. */
extern const struct processor symfft_typical_processor;

const struct processor *symfft_this_processor(void);

#endif
