/* The copies around a path that takes one sequence at a time. */
#ifndef SYMFFT_ALGORITHM_SEQUENCE_COPIER_H
#define SYMFFT_ALGORITHM_SEQUENCE_COPIER_H

#include "algorithm/sequence/split.h"

/* A side that a path cannot use as it is goes through a buffer. Every path reads all of its input
 * before it writes, so one buffer serves both sides. */
struct copier {
    struct script *script;
    const struct sequence_kernels *kernels;
    struct builder b;
    struct place buffer; /* in SPACE_INPUT until it is needed */
    int count[2][2];     /* by direction and side */
    struct copy {
        struct run run;
        struct place from, to;
        bool is_complex; /* its values are two reals each */
    } copies[2][2][3];
};

/** Hand its builder to the script at the end. */
struct copier symfft_copier(struct script *script, symfft_isa isa);

/** Make a complex side of the caller's array contiguous, unless it is interleaved and the path `takes_strides`. */
void symfft_plan_complex_copy(struct copier *c, enum element element, enum side side,
                              bool takes_strides, struct placed_transform *placed);

/** Leave `placed` as what happens between the copies. `shape` is NULL off the split path. */
void symfft_plan_copies(struct copier *c, symfft_path path, const struct split_shape *shape,
                        struct placed_transform *placed);

/** Append those of one side, in both directions. */
void symfft_call_copies(struct copier *c, enum side side);

void symfft_call_copy(struct copier *c, enum direction direction, const struct copy *copy);
void symfft_clear_vector(struct copier *c, enum direction direction, struct place at);

#endif
