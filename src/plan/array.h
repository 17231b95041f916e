/* The two arrays of a plan, past the checks. */
#ifndef SYMFFT_PLAN_ARRAY_H
#define SYMFFT_PLAN_ARRAY_H

#include "algorithm/transform.h"

/** Here the two sides of a loop are the samples and the spectrum, and its n is that of the samples. */
struct array {
    symfft_precision precision;
    enum element elements[2];
    int rank;
    symfft_kind kinds[SYMFFT_MAX_RANK];
    struct loop loops[SYMFFT_MAX_RANK];
};

/** A loop of an array, as one direction sees it. A stage or a trip that does not run first reads what
 *  an earlier one wrote. */
static inline struct loop seen_from(struct loop loop, enum direction direction, bool runs_first)
{
    const ptrdiff_t in = loop.stride[direction], out = loop.stride[!direction];
    return (struct loop){loop.n, {runs_first ? in : out, out}, loop.depth};
}

#endif
