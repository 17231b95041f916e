/* What planning produces: a flat list of steps that transforms one tile. */
#ifndef SYMFFT_ALGORITHM_PROGRAM_H
#define SYMFFT_ALGORITHM_PROGRAM_H

#include "common/buffer.h"
#include "kernels/kernel.h"

/** Owns the steps of several programs, and the tables that they share. */
struct code {
    struct step *steps;
    void *from, *to, *constants, *roots;
    struct buffer tables; /* pointers to any others that the programs' users need */
    size_t bytes;         /* of all these */
};

struct program {
    const struct step *const *steps; /* where the builder will note its code's steps */
    size_t first, count;             /* of those */
    size_t origin, extent; /* bytes of scratch below row 0, and in all: whole cache lines */
    int lanes, element_size;
};

/** The tile's rows may end in part of a vector, if they are longer than one. If there is a gap in
 *  them, they must then be complex, with a gap of one vector. */
void symfft_run_program(const struct program *program, const struct tile *tile);

void symfft_code_free(struct code *code);

#endif
