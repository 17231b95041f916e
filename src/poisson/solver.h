/* A solver: transforms along all axes but one, and lines along that one. */
#ifndef SYMFFT_POISSON_SOLVER_H
#define SYMFFT_POISSON_SOLVER_H

#include "exec/pool.h"
#include "poisson/lines.h"
#include "poisson/tiling.h"

struct symfft_poisson {
    struct grid grid;
    struct box box;
    int threads; /* at most; 0 means OpenMP's own count */
    symfft_isa isa;
    int line_axis;
    struct lines *lines;
    /* One if it can do both axes of a plane in cache; none if there is nothing to transform. */
    int tiling_count;
    struct tiling tilings[GRID_AXES - 1];
    struct pool *scratch; /* a buffer for each thread */
    struct pool *panel;   /* for a panel of all lines; NULL if the sweeps are never fused */
};

#endif
