/* How the sequences along one axis are visited: tiles along one other axis, loops over the rest. */
#ifndef SYMFFT_PLAN_WALK_H
#define SYMFFT_PLAN_WALK_H

#include <symfft.h>

#include "algorithm/transform.h"

/** What one direction of a stage reads and writes. */
struct shape {
    enum element elements[2]; /* by side */
    struct loop along;        /* the transformed axis */
    struct loop others[SYMFFT_MAX_RANK + 1];
    int count;
};

struct walk {
    /* A tile, or a group, is consecutive sequences along the first. */
    struct loop loops[SYMFFT_MAX_RANK + 1];
    int rank;
    /* If not 1, each point of that loop is so many sequences, which fill one contiguous run. They
     * are interleaved, or else follow one another. */
    ptrdiff_t components;
    bool interleaved;
    ptrdiff_t origin[2]; /* of the first sequence; not 0 if an axis is walked backwards */
    /* Unless `least` is 0, tiles use the array's own rows. None has fewer sequences than that, and they
     * begin on the cache lines of one side. */
    ptrdiff_t least;
    enum side aligned;
    bool twice; /* a real transform takes the parts of a split array one after the other */
};

static inline ptrdiff_t unit_on(const struct shape *shape, enum side side)
{
    return unit_of(shape->elements[side]);
}

static inline bool has_split_side(const struct shape *shape)
{
    return shape->elements[SIDE_IN] == ELEMENT_SPLIT || shape->elements[SIDE_OUT] == ELEMENT_SPLIT;
}

/** Plan a visit to every sequence, for vectors of so many `lanes`. Only `tiles` can have components. */
struct walk symfft_walk(const struct shape *shape, int lanes, bool tiles);

#endif
