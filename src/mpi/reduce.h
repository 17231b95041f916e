/* The arithmetic of the partition method, always in double.
 *
 * An equation is kept as  lower (u[k-1] - u[k]) + upper (u[k+1] - u[k]) - excess u[k] = f[k],  with
 * no coefficient negative. Eliminating an unknown then only adds and multiplies them, so nothing
 * cancels however near a line is to singular. */
#ifndef SYMFFT_MPI_REDUCE_H
#define SYMFFT_MPI_REDUCE_H

#include "mpi/boxes.h"

/** The equation of an end of a piece. Its coupling to the neighbouring piece is that of its level,
 *  which every rank knows; INNER is its coupling to the other end of its own piece. */
enum { INNER, EXCESS, RIGHT_SIDE, NUMBERS_PER_END, NUMBERS_PER_PIECE = 2 * NUMBERS_PER_END };

/** Couplings decay geometrically as unknowns are eliminated. This floor, far below any rounding
 *  error, keeps them out of the subnormal range, where some CPUs are very slow. */
#define LEAST_SHARE 1e-100

/** A rank's pieces of the lines along `axis`, and the array for their reduced equations. That has
 *  NUMBERS_PER_PIECE entries along `axis`, and stride 1 along `fast`. */
struct pieces {
    const struct grid *grid;
    int axis, fast, slow;
    struct box data, reduced;
};

/** Reduce each piece to the equations of its two ends. */
void symfft_reduce_pieces(const struct pieces *pieces, double lambda, const void *data,
                          double *reduced, int threads);

/** Solve the reduced systems in `box`, whose lines hold the equations of all the pieces, which
 *  begin at `cuts`. Each RIGHT_SIDE becomes the term that the neighbouring piece adds to that end.
 *  A singular line gets finite nonsense. */
void symfft_reduce_solve(const struct pieces *pieces, const size_t cuts[], const struct box *box,
                         double *reduced, int threads);

/** Move those terms to the right-hand side, so that each piece is a problem of its own. */
void symfft_reduce_decouple(const struct pieces *pieces, const double *reduced, void *data);

#endif
