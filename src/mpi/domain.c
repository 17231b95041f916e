#include "mpi/domain.h"

#include <stdlib.h>
#include <string.h>

#include "bridge/mpi.h"

symfft_status symfft_extent_check(const size_t n[AXES])
{
    size_t room = PTRDIFF_MAX / 128; /* so that no count of bytes overflows, padding included */
    for (int axis = 0; axis < AXES; axis++) {
        if (n[axis] > SYMFFT_MAX_LENGTH)
            return CORE.fail(SYMFFT_ERROR_TOO_LARGE, "axis %d: n = %zu passes the limit of %d",
                             axis, n[axis], SYMFFT_MAX_LENGTH);
        room /= n[axis] > 0 ? n[axis] : 1;
    }
    if (room == 0)
        return CORE.fail(SYMFFT_ERROR_TOO_LARGE, "a grid of %zu x %zu x %zu points is too large",
                         n[0], n[1], n[2]);
    return SYMFFT_OK;
}

symfft_status symfft_domain_open(struct domain *domain, MPI_Comm comm)
{
    *domain = (struct domain){.r2c_axis = NO_AXIS};
    const symfft_status status = symfft_team_open(&domain->team, comm);
    domain->extent.ranks = domain->team.size;
    domain->opened = status == SYMFFT_OK ? CORE.ledger_clock() : 0;
    return status;
}

void symfft_domain_close(struct domain *domain)
{
    free(domain->blocks);
    symfft_team_close(&domain->team);
}

struct domain symfft_spectral_domain(const struct domain *samples)
{
    struct domain spectrum = {samples->team, samples->extent, samples->format, .r2c_axis = NO_AXIS};
    if (samples->r2c_axis != NO_AXIS) {
        spectrum.extent.n[samples->r2c_axis] = samples->extent.n[samples->r2c_axis] / 2 + 1;
        spectrum.format.is_complex = true;
    }
    return spectrum;
}

struct box symfft_spectral_box(const struct domain *samples, struct box box)
{
    if (samples->r2c_axis != NO_AXIS && box_points(&box) != 0)
        box.count[samples->r2c_axis] = box.count[samples->r2c_axis] / 2 + 1;
    return box;
}

symfft_status symfft_domain_check_array(const struct domain *domain, const struct box *given,
                                        const symfft_options *options, struct box *kept,
                                        struct overlap *overlap)
{
    *kept = symfft_box_bounds(given);
    const struct box *b = kept;
    symfft_axis axes[AXES];
    ptrdiff_t dense = 1;
    for (int axis = 0; axis < AXES; axis++) {
        const size_t n = domain->extent.n[axis];
        if (b->start[axis] > n || b->count[axis] > n - b->start[axis])
            return CORE.fail(
                SYMFFT_ERROR_MISMATCH,
                "axis %d: a block of %zu points from index %zu does not fit in n = %zu", axis,
                b->count[axis], b->start[axis], n);
        kept->stride[axis] = given->stride[axis];
        axes[axis] = (symfft_axis){SYMFFT_BATCH, b->count[axis], kept->stride[axis], dense};
        dense *= (ptrdiff_t)b->count[axis];
    }
    /* The serial planner is the judge of precisions, strides and options, for a copy of it. */
    symfft_plan *plan;
    const symfft_status status = LENT.plan_part(&plan, domain->format.precision,
                                                domain->format.is_complex, AXES, axes, options);
    symfft_plan_destroy(plan);
    if (status == SYMFFT_OK && box_points(b) != 0)
        *overlap = LENT.find_overlap(AXES, axes, false);
    return status;
}

symfft_status symfft_domain_set(struct domain *domain, symfft_precision precision,
                                const size_t n[AXES], const struct box *own, struct facts *facts)
{
    domain->format.precision = precision;
    symfft_facts_add(facts, "the precision", NO_AXIS, precision);
    for (int axis = 0; axis < AXES; axis++) {
        domain->extent.n[axis] = n[axis];
        symfft_facts_add(facts, "n, the length of the whole grid", axis, n[axis]);
    }
    domain->blocks = calloc((size_t)domain->team.size, sizeof *domain->blocks);
    if (!domain->blocks)
        return out_of_memory("the table of blocks");
    const symfft_status status = symfft_extent_check(n);
    return status == SYMFFT_OK
               ? symfft_domain_check_array(domain, own, NULL, &domain->own, &domain->overlap)
               : status;
}

/* Each rank looks only for overlaps with its own box, which keeps the work linear in the ranks. */
static symfft_status check_cover(const struct domain *domain, const struct box layout[],
                                 const char *what)
{
    const size_t *n = domain->extent.n, points = n[0] * n[1] * n[2];
    size_t covered = 0;
    for (int rank = 0; rank < domain->team.size; rank++) {
        const struct box both = symfft_box_intersection(&layout[rank], &layout[domain->team.rank]);
        if (rank != domain->team.rank && box_points(&both) != 0)
            return CORE.fail(SYMFFT_ERROR_MISMATCH, "its %s overlaps rank %d's at (%zu, %zu, %zu)",
                             what, rank, both.start[0], both.start[1], both.start[2]);
        covered += covered < points ? box_points(&layout[rank]) : 0;
    }
    if (covered < points)
        return CORE.fail(SYMFFT_ERROR_MISMATCH, "the %ss cover only %zu of the grid's %zu points",
                         what, covered, points);
    return SYMFFT_OK;
}

symfft_status symfft_domain_gather(const struct domain *domain, const struct box *own,
                                   const char *what, struct box layout[])
{
    const struct box bounds = symfft_box_bounds(own);
    const int code = MPI_Allgather(&bounds, sizeof bounds, MPI_BYTE, layout, sizeof bounds,
                                   MPI_BYTE, domain->team.comm);
    symfft_status status = symfft_mpi_result(code, "MPI_Allgather");
    if (status == SYMFFT_OK)
        status = check_cover(domain, layout, what);
    return team_agree(&domain->team, status, NULL);
}

symfft_status symfft_domain_abandon(struct domain *domain, symfft_status failure)
{
    const symfft_status status = team_agree(&domain->team, failure, NULL);
    symfft_domain_close(domain);
    return status;
}

symfft_status symfft_domain_share(struct domain *domain, symfft_status status,
                                  const struct facts *facts)
{
    status = team_agree(&domain->team, status, facts);
    if (status == SYMFFT_OK)
        status = symfft_domain_gather(domain, &domain->own, "block", domain->blocks);
    if (status != SYMFFT_OK)
        return status;

    /* Ranks may store their blocks in different orders. The largest block sets the library's. */
    int largest = 0;
    for (int rank = 1; rank < domain->team.size; rank++)
        if (box_points(&domain->blocks[rank]) > box_points(&domain->blocks[largest]))
            largest = rank;
    LENT.box_order(&domain->own, false, domain->format.order);
    const int code = MPI_Bcast(domain->format.order, AXES, MPI_INT, largest, domain->team.comm);
    return symfft_mpi_result(code, "MPI_Bcast");
}
