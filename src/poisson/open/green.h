/* The spectrum of the lattice Green's function, for a grid with several unbounded axes.
 *
 * Hockney pads such an axis with zeros, so that a periodic convolution gives the open one. But padded
 * data are the mean of two symmetric extensions: one with a Neumann wall in place of each unbounded end,
 * and one with a Dirichlet wall. So an unbounded axis becomes two *branches*, each a closed axis of about
 * the same length. The Green's function is even, and merely multiplies the modes of both. */
#ifndef SYMFFT_POISSON_OPEN_GREEN_H
#define SYMFFT_POISSON_OPEN_GREEN_H

#include "kernels/sweep.h"
#include "poisson/grid/box.h"

enum { MAX_BRANCHES = 2 };

/** A closed or independent axis is its own only branch. */
struct branches {
    int count;
    symfft_kind kinds[MAX_BRANCHES];
    size_t n, padding_below; /* the length is rounded up to a fast one, at an unbounded end */
    /* Along this axis of the table, mode k of branch b is entry first[b] + k step. */
    size_t entries, first[MAX_BRANCHES], step;
    ptrdiff_t stride;
    size_t reach;          /* the greatest distance between an unknown and another, or its image */
    symfft_plan *spectrum; /* DCT1 over that distance */
};

struct green {
    const struct grid *grid;
    const struct solver_kernels *kernels;
    int order[GRID_AXES]; /* of the table's axes, innermost first */
    struct branches axes[GRID_AXES];
    size_t entries;
};

/** For a box that holds the whole of each axis but an independent one. Release it even after a failure. */
symfft_status symfft_green_init(struct green *green, const struct grid *grid, const struct box *box,
                                const int order[GRID_AXES], const symfft_options *options);
void symfft_green_release(struct green *green);

size_t symfft_green_scratch_bytes(const struct green *green);

/** Fill the table for one lambda. It includes the halves that average the branches. */
void symfft_green_fill(const struct green *green, double lambda, double table[], int threads,
                       void *scratch);

#endif
