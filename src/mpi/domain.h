/* The grid, and the blocks in which the caller has spread it over a team. */
#ifndef SYMFFT_MPI_DOMAIN_H
#define SYMFFT_MPI_DOMAIN_H

#include "mpi/layout.h"
#include "mpi/team.h"
#include "plan/check.h"

struct domain {
    struct team team;
    struct extent extent;
    struct format format;
    struct box own;         /* the caller's array on this rank */
    struct overlap overlap; /* of its elements */
    struct box *blocks;
    int r2c_axis;   /* or NO_AXIS */
    int64_t opened; /* by the ledger's clock */
};

/** The grid of the transformed array. It borrows the team, and has no blocks. */
struct domain symfft_spectral_domain(const struct domain *samples);

/** The half spectrum of a box that spans the R2C axis, or is empty. */
struct box symfft_spectral_box(const struct domain *samples, struct box box);

/** Fail if a grid passes the limits. Local. */
symfft_status symfft_extent_check(const size_t n[AXES]);

/** Collective. After a failure there is nothing to close. */
symfft_status symfft_domain_open(struct domain *domain, MPI_Comm comm);
void symfft_domain_close(struct domain *domain);

/** Check and keep this rank's arguments, and note those that all must share. Local. */
symfft_status symfft_domain_set(struct domain *domain, symfft_precision precision,
                                const size_t n[AXES], const struct box *own, struct facts *facts);

/** Check and keep another array of the caller's, and check `options`, which may be NULL. Local. */
symfft_status symfft_domain_check_array(const struct domain *domain, const struct box *given,
                                        const symfft_options *options, struct box *kept,
                                        struct overlap *overlap);

/** Collective: agree on `status` and `facts`, then learn everyone's block and the order of the axes
 *  in memory. `status` covers symfft_domain_set(). All ranks return the same status. */
symfft_status symfft_domain_share(struct domain *domain, symfft_status status,
                                  const struct facts *facts);

/** Stand in for symfft_domain_share() on a rank that has failed, and close the domain. */
symfft_status symfft_domain_abandon(struct domain *domain, symfft_status failure);

/** Collective: fill `layout` with everyone's `own`, and check that they cover the grid. All ranks
 *  return the same status. `what` names the boxes in an error. */
symfft_status symfft_domain_gather(const struct domain *domain, const struct box *own,
                                   const char *what, struct box layout[]);

#endif
