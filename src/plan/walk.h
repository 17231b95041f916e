/* How the sequences along one axis are visited: tiles along one other axis, loops over the rest. */
#ifndef SYMFFT_PLAN_WALK_H
#define SYMFFT_PLAN_WALK_H

#include <stdbool.h>
#include <symfft.h>

/** An axis, with the strides of the input and of the output. */
struct loop {
    ptrdiff_t n;
    ptrdiff_t stride[2];
};

struct walk {
    struct loop lanes; /* a tile is consecutive sequences along this axis */
    struct loop outer[SYMFFT_MAX_RANK];
    int outer_rank;
    ptrdiff_t outer_count;
    ptrdiff_t origin[2]; /* of the first sequence; not 0 if an axis is walked backwards */
};

/** Plan a visit to every point of `count` axes, for vectors of `lanes` sequences. */
struct walk symfft_walk(int count, const struct loop loops[], int lanes);

/** The offsets of the first sequence of outer iteration `index`. */
static inline void outer_offsets(const struct walk *walk, ptrdiff_t index, ptrdiff_t offset[2])
{
    offset[0] = walk->origin[0];
    offset[1] = walk->origin[1];
    for (int i = 0; i < walk->outer_rank; i++) {
        const struct loop *loop = &walk->outer[i];
        offset[0] += index % loop->n * loop->stride[0];
        offset[1] += index % loop->n * loop->stride[1];
        index /= loop->n;
    }
}

#endif
