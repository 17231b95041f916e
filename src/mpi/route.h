/* The cheapest series of layouts in which each axis that must be transformed is uncut once.
 * Every rank finds the same series from the same table of blocks. */
#ifndef SYMFFT_MPI_ROUTE_H
#define SYMFFT_MPI_ROUTE_H

#include "mpi/domain.h"

enum { MAX_STAGES = AXES + 2 }; /* the caller's blocks, one layout for each axis, and a target */

struct goal {
    axis_set transformed;
    const struct box *target; /* the layout to end in; NULL for any */
    int joined;               /* an axis that must end uncut, or NO_AXIS */
    bool may_partition;       /* its lines could be solved in pieces */
};

struct route {
    int stages;
    struct box *layout[MAX_STAGES];   /* the first is the caller's */
    axis_set transformed[MAX_STAGES]; /* in each layout */
    /* The stage that transforms an R2C axis, or -1. It begins in the layout `real` of the samples.
     * Its own layout and the later ones are of the half spectrum. */
    int r2c_stage;
    struct box *real;
    /* The last stage only joins an axis, and the partition method suits the stage before it. */
    bool shortcut;
    double cost; /* about one for each exchange */
};

/** Local. Whatever it returns, `route` is to be freed. */
symfft_status symfft_route_find(struct route *route, const struct domain *domain,
                                const struct goal *goal);
void symfft_route_free(struct route *route);

#endif
