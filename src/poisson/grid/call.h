/* One solve on one box, with all that could fail behind it. */
#ifndef SYMFFT_POISSON_GRID_CALL_H
#define SYMFFT_POISSON_GRID_CALL_H

#include "poisson/grid/faces.h"

struct solve_call {
    double lambda;
    const symfft_face *faces; /* may be NULL */
    const void *f;
    void *u;
    double *means; /* by slice, and 0 until a singular line sets its own; may be NULL */
    int threads;
    void *const *scratch; /* for each thread */
};

/** Add the boundary data to the right-hand side on `box`. */
static inline void add_call_faces(const struct grid *grid, const struct solve_call *call,
                                  const struct box *box, void *f)
{
    const size_t origin[GRID_AXES] = {0};
    symfft_faces_add(grid, call->faces, origin, box, callers_units(grid), f);
}

#endif
