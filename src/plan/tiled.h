/* The compact and the pre/post path, bound to an array: one sequence per lane, a tile at a time. */
#ifndef SYMFFT_PLAN_TILED_H
#define SYMFFT_PLAN_TILED_H

#include "algorithm/builder.h"
#include "algorithm/transform.h"
#include "cost/choice.h"
#include "plan/walk.h"

struct tiled {
    struct program program;
    /* By side. Without rows, the program reads or writes the array itself. */
    struct staging staging[2];
    /* The imaginary parts of a complex side, if its values do not follow one another. */
    struct staging imaginary[2];
    ptrdiff_t origin[2]; /* a staged axis that runs backwards is copied from its far end */
    ptrdiff_t gap[2];    /* as in struct tile */
};

/** A side that is `direct` has the sequences of each vector contiguous. The strides of the walk
 *  count a side's own elements, real or complex. */
void symfft_build_tiled(struct builder *b, const struct transform *transform,
                        const struct choice *choice, const struct walk *walk, const bool direct[2],
                        struct tiled *tiled);

#endif
