/* Tridiagonal solves along an axis that is cut among ranks, without moving the grid.
 *
 * This is a partition method. Each rank eliminates the inner levels of its piece of a line, which
 * leaves two equations, for its first and last level. Those of all the pieces are gathered into one
 * small tridiagonal system per line. Its solution gives each piece the values just beyond its ends,
 * and with those the serial solver finishes the piece. Eight numbers travel for each piece.
 *
 * Nothing pivots, so the system must be diagonally dominant: lambda <= 0, and no excess < 0. */
#ifndef SYMFFT_MPI_PARTITION_H
#define SYMFFT_MPI_PARTITION_H

#include "mpi/pipeline.h"

struct partition;

/** Whether the method applies to an axis when lambda <= 0. */
bool symfft_partition_applies(const struct grid_axis *axis);

/** Whether the pieces of a layout line up, and are thick enough to gain by it. `cuts` is scratch
 *  for ranks + 1 entries. */
bool symfft_partition_suits(const struct domain *domain, const struct box layout[], int axis,
                            size_t cuts[]);

/** Prepare for the lines along `axis` at the end of the pipeline's last stage but one, whose boxes
 *  are `layout`, and raise its work and scratch to suit. `grid` must outlive the partition. Local.
 *  Whatever it returns, `*result` is to be destroyed. */
symfft_status symfft_partition_create(struct partition **result, const struct domain *domain,
                                      const struct grid *grid, struct pipeline *pipeline,
                                      const struct box layout[], int axis,
                                      const symfft_options *options);

/** Collective, once every rank has created its part. All ranks return the same status. */
symfft_status symfft_partition_connect(struct partition *partition, const struct team *team);
void symfft_partition_destroy(struct partition *partition);

int symfft_partition_pieces(const struct partition *partition);

/** As symfft_lines_check(). Local. */
symfft_status symfft_partition_check(const struct partition *partition, double lambda,
                                     const struct mpi_run *run);

/** Collective: solve every line in place. `*mean` is what the singular line lost, on every rank. */
symfft_status symfft_partition_solve(const struct partition *partition, const struct team *team,
                                     double lambda, const struct mpi_run *run, double *mean);

#endif
