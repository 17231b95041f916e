/* Solving on a grid with several unbounded axes, by convolving f with the lattice Green's function. */
#ifndef SYMFFT_POISSON_OPEN_CONVOLUTION_H
#define SYMFFT_POISSON_OPEN_CONVOLUTION_H

#include "poisson/grid/call.h"

struct convolution;

/** For a box that holds the whole of each axis but an independent one. `grid` must outlive the
 *  convolution, which is to be destroyed even after a failure. */
symfft_status symfft_convolution_create(struct convolution **convolution, const struct grid *grid,
                                        const struct box *box, const symfft_options *options);
void symfft_convolution_destroy(struct convolution *convolution);

/** What each thread needs, and what they share. */
size_t symfft_convolution_scratch_bytes(const struct convolution *convolution);
size_t symfft_convolution_work_bytes(const struct convolution *convolution);

/** `work` is a buffer of a pool. It keeps the table of the latest lambda. */
void symfft_convolution_solve(const struct convolution *convolution, const struct solve_call *call,
                              void *work);

#endif
