/* From a half spectrum of several axes back to reals, out of place and with the input left alone.
 *
 * The complex axes must come first, and their results need room. Call the values at one frequency of the
 * R2C axis a column. All columns but the last fit in the real output, so there are two trips:
 *
 *     1. The outermost complex axis takes those columns from the input to the output. The last column goes
 *        through all the complex axes, into an array of its own.
 *     2. A block at a time, the other complex axes take the output to a buffer, the last column is
 *        copied beside it, and the R2C axis takes the buffer back to the output. */
#ifndef SYMFFT_PLAN_C2R_H
#define SYMFFT_PLAN_C2R_H

#include "plan/plan.h"

/** Loops for symfft_copy(), with one for the two parts. */
struct copy_loops {
    int rank;
    struct loop loops[SYMFFT_MAX_RANK + 1];
};

/** The second trip, on one shape of block. Its plans all run backward. */
struct c2r_block {
    symfft_plan *inner; /* NULL if there are no other complex axes: then `most` is copied */
    struct copy_loops most, last;
    symfft_plan *real;
};

struct c2r {
    symfft_plan *outermost; /* NULL if there is only one column */
    symfft_plan *last;
    /* In reals: to the last column in the input and in the buffer, and between two parts in the output. */
    ptrdiff_t last_in_input, last_in_buffer, imaginary;
    struct loop
        loops[SYMFFT_MAX_RANK]; /* of the blocks, through the output and the last column's array */
    int rank;
    struct c2r_block blocks[2]; /* a full one, and one that the end of the first loop cuts short */
    size_t buffer_at, last_column_at; /* in each thread's scratch, and in the first thread's */
};

/** Give a plan its `c2r`, and the scratch for it. With `same_choices`, that computes as the stages do. */
symfft_status symfft_plan_c2r(symfft_plan *plan, const struct array *array,
                              const symfft_options *options, bool same_choices);

/** NULL is allowed in both. */
size_t symfft_c2r_bytes(const struct c2r *c2r);
void symfft_c2r_destroy(struct c2r *c2r);

#endif
