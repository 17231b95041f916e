/* How one box is solved: by transforms along all axes but one and lines along that one, or else by a
 * convolution. method.c plans that, and trips.c runs it. */
#ifndef SYMFFT_POISSON_SOLVER_METHOD_H
#define SYMFFT_POISSON_SOLVER_METHOD_H

#include "common/pool.h"
#include "poisson/grid/transforms.h"
#include "poisson/lines/lines.h"
#include "poisson/open/convolution.h"
#include "profile/slabs.h"

struct method {
    const struct grid *grid;
    struct box box;
    size_t scratch_bytes;            /* for each thread */
    struct convolution *convolution; /* takes the place of all the rest */
    int line_axis;
    struct lines *lines;
    /* One if it can do both axes of a plane in cache; none if there is nothing to transform. */
    int transform_count;
    struct transforms transforms[GRID_AXES - 1];
    struct pool *panel; /* for a panel of all lines; NULL if the sweeps never join the transforms */
    struct slabs slabs; /* its levels, on the threads that it was planned for */
    enum trips trips;   /* on so many threads */
};

/** For a box that holds the whole of each axis but the independent ones. Release it even after a failure. */
symfft_status symfft_method_init(struct method *method, const struct grid *grid,
                                 const struct box *box, const symfft_options *options);
void symfft_method_release(struct method *method);

/** Whether the sweeps of a method with a panel join the transforms on so many threads, if no profile says. */
enum trips symfft_usual_trips(const struct method *method, int threads);

/** For a method with lines. */
void symfft_solve_in_trips(const struct method *method, const struct solve_call *call);

#endif
