/* The transforms along some axes of a box, in blocks that one thread does while they are in cache. */
#ifndef SYMFFT_POISSON_GRID_TRANSFORMS_H
#define SYMFFT_POISSON_GRID_TRANSFORMS_H

#include "poisson/grid/box.h"
#include "schedule/nest.h"

struct transforms {
    struct box box;
    int order[GRID_AXES];
    struct loop loops[GRID_AXES]; /* in that order */
    size_t extent[GRID_AXES];     /* of a full block, by axis */
    /* Bit a of the index says that the end of axis a cuts the block short. */
    symfft_plan *plans[1U << GRID_AXES];
    size_t scratch_bytes; /* for symfft_execute() */
    ptrdiff_t pitch;      /* of a packed spectrum */
};

static inline struct nest nest_of(const struct transforms *transforms)
{
    return (struct nest){transforms->loops, .rank = GRID_AXES};
}

/** Plan the transforms of `kinds`, natural in order and scaled so that frequency 0 is a mean.
 *  The spectrum is laid out like the box, unless it is `packed`: then there is one transformed
 *  axis, `pitch` apart, and a block's lines lie side by side in their set's order.
 *  Release them even after a failure. */
symfft_status symfft_transforms_init(struct transforms *transforms, symfft_precision precision,
                                     const struct box *box, const symfft_kind kinds[GRID_AXES],
                                     bool packed, const symfft_options *options);
void symfft_transforms_release(struct transforms *transforms);

/** @return the plan of one block of the nest, and in `box` its points. */
const symfft_plan *symfft_plan_of_block(const struct transforms *transforms,
                                        const struct block *block, struct box *box);

#endif
