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
    size_t first, count;   /* of its code's steps */
    size_t origin, extent; /* bytes of scratch below row 0, and in all: whole cache lines */
};

static inline void run_program(const struct step steps[], const struct program *program,
                               const struct tile *tile)
{
    for (size_t i = program->first; i < program->first + program->count; i++)
        steps[i].run(&steps[i], tile);
}

void symfft_code_free(struct code *code);

#endif
