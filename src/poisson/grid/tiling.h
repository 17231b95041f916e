/* The transforms along some axes of a box, cut into tiles that one thread does while in cache. */
#ifndef SYMFFT_POISSON_GRID_TILING_H
#define SYMFFT_POISSON_GRID_TILING_H

#include "poisson/grid/box.h"

struct tiling {
    struct box box;
    int order[GRID_AXES];
    size_t extent[GRID_AXES]; /* of a full tile */
    size_t tiles;
    /* Bit a of the index says that the end of axis a cuts the tile short. */
    symfft_plan *plans[1U << GRID_AXES];
    size_t scratch_bytes; /* for symfft_execute() */
    ptrdiff_t pitch;      /* of a packed spectrum */
};

struct tiling_tile {
    struct box box;
    ptrdiff_t offset; /* from the start of the tiling's box, in elements */
    const symfft_plan *plan;
};

/** Plan the transforms of `kinds`, natural in order and scaled so that frequency 0 is a mean.
 *  The spectrum is laid out like the box, unless it is `packed`: then there is one transformed
 *  axis, `pitch` apart, and a tile's lines lie side by side in their set's order.
 *  Release the tiling even after a failure. */
symfft_status symfft_tiling_init(struct tiling *tiling, symfft_precision precision,
                                 const struct box *box, const symfft_kind kinds[GRID_AXES],
                                 bool packed, const symfft_options *options);
void symfft_tiling_release(struct tiling *tiling);

struct tiling_tile symfft_tiling_tile(const struct tiling *tiling, size_t index);

#endif
