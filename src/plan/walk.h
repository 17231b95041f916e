/* How the sequences along one axis are visited: tiles along one other axis, loops over the rest. */
#ifndef SYMFFT_PLAN_WALK_H
#define SYMFFT_PLAN_WALK_H

#include <stdbool.h>
#include <symfft.h>

/** An axis, with the strides of the input and of the output, each in its own elements. */
struct loop {
    ptrdiff_t n;
    ptrdiff_t stride[2];
};

struct walk {
    struct loop lanes; /* a tile is consecutive sequences along this axis */
    /* If not 1, each point of that axis is so many sequences, which fill one contiguous run. They
     * are interleaved, or else follow one another. */
    ptrdiff_t components;
    bool interleaved;
    struct loop outer[SYMFFT_MAX_RANK];
    int outer_rank;
    ptrdiff_t outer_count;
    ptrdiff_t origin[2]; /* of the first sequence; not 0 if an axis is walked backwards */
};

/** Plan a visit to every point of `count` axes, for vectors of `lanes` sequences. It has components
 *  only if it is told the transformed axis, and they follow one another only if both sides are real. */
struct walk symfft_walk(int count, const struct loop loops[], const struct loop *along, bool real,
                        int lanes);

/** Where an outer iteration's first sequence is. Start from zero. */
struct visit {
    ptrdiff_t offset[2];
    ptrdiff_t
        steps_left; /* of the innermost loop. They take no division, which a small tile would feel. */
};

/** Go to iteration `index`, which is the first that `at` sees or else the one after its last. */
static inline void visit_next(const struct walk *walk, ptrdiff_t index, struct visit *at)
{
    if (at->steps_left > 0) {
        at->steps_left--;
        at->offset[0] += walk->outer->stride[0];
        at->offset[1] += walk->outer->stride[1];
        return;
    }
    *at = (struct visit){{walk->origin[0], walk->origin[1]}, 0};
    for (int i = 0; i < walk->outer_rank; i++) {
        const struct loop *loop = &walk->outer[i];
        const ptrdiff_t place = index % loop->n;
        at->offset[0] += place * loop->stride[0];
        at->offset[1] += place * loop->stride[1];
        at->steps_left = i == 0 ? loop->n - 1 - place : at->steps_left;
        index /= loop->n;
    }
}

#endif
