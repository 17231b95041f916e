/* symfft-mpi: transforms and the Poisson solver on a 3-D grid that is spread over MPI ranks.
 *
 * Copyright (c) 2026 The symfft authors. SPDX-License-Identifier: BSD-3-Clause
 *
 * Axes are described as in <symfft.h>. Their `n` is that of the whole grid, their strides are those
 * of the calling rank's own array, and a block says which part of the grid that array holds.
 *
 * Unless it is marked local, a function is collective: every rank of the communicator calls it, in
 * the same order, from a thread that may call MPI. If it fails on any rank it returns the same
 * status on all, symfft_last_error() names that rank and the cause on all, and no data has changed.
 * The exceptions are a null plan, solver or communicator, through which no other rank can be
 * reached, and a failure of MPI itself. A plan or solver runs one call at a time.
 *
 * Under MPI_THREAD_SINGLE no thread is started. Otherwise the ranks of a node share its cores,
 * unless `options.threads` or OMP_NUM_THREADS asks for a count.
 */
#ifndef SYMFFT_MPI_H
#define SYMFFT_MPI_H

#include <mpi.h>

#include "symfft.h"
#include "symfft_poisson.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Blocks ---------------------------------------------------------------------------------- */

/** A rank's part of the grid: count[a] points from index start[a] along each axis a. The blocks
 *  must cover the grid without overlap. They may be uneven, and one with a count of 0 is empty.
 *  Slabs and pencils, which leave an axis uncut, are the fastest. */
typedef struct symfft_mpi_block {
    size_t start[3];
    size_t count[3];
} symfft_mpi_block;

/** Propose balanced slabs or pencils for a grid of n[0] x n[1] x n[2] points. Local.
 *
 *  parts[a] is the number of pieces along axis a. As with MPI_Dims_create, entries that are 0 are
 *  chosen and filled in; the last axes are cut first. `parts` may be NULL. Ranks are placed as by
 *  MPI_Cart_create(comm, 3, parts, ...) without reordering. */
SYMFFT_API symfft_status symfft_mpi_decompose(MPI_Comm comm, const size_t n[3], int parts[3],
                                              symfft_mpi_block *block);

/* ---- Transforms ------------------------------------------------------------------------------ */

typedef struct symfft_mpi_plan symfft_mpi_plan;

/** Find the block in which the forward transform ends if it is not sent back to `block`. A plan
 *  with this `spectral_block` communicates least. The `spectral_stride`s are not read. */
SYMFFT_API symfft_status symfft_mpi_transposed_block(MPI_Comm comm, const symfft_axis axes[3],
                                                     const symfft_mpi_block *block,
                                                     symfft_mpi_block *spectral_block);

/** Plan both directions. This rank holds `block` of the samples, laid out by `stride`, and
 *  `spectral_block` of the transformed array, laid out by `spectral_stride`. NULL for the latter
 *  means `block`. `options` may be NULL; SYMFFT_ORDER_PERMUTED and `split_complex` are refused. The
 *  plan communicates on a communicator of its own, and no argument is needed afterwards.
 *
 *  Along a SYMFFT_R2C axis the spectral blocks cover n/2 + 1 entries. If `block` spans that axis,
 *  NULL means its half spectrum. If `block` cuts it, NULL is refused.
 *  @return SYMFFT_OK, or an error, in which case `*plan` is NULL. */
SYMFFT_API symfft_status symfft_mpi_plan_create(symfft_mpi_plan **plan, MPI_Comm comm,
                                                symfft_precision precision,
                                                const symfft_axis axes[3],
                                                const symfft_mpi_block *block,
                                                const symfft_mpi_block *spectral_block,
                                                const symfft_options *options);

/** Release a plan. NULL is allowed. */
SYMFFT_API void symfft_mpi_plan_destroy(symfft_mpi_plan *plan);

/** As symfft_forward_f64() and its kin. Each pointer is to the first element of this rank's block,
 *  and may be NULL if that is empty. To work in place, the rank's two blocks and their strides must
 *  be the same, or for SYMFFT_R2C as in <symfft.h>. Out of place, the elements of `in` may repeat or
 *  overlap. */
SYMFFT_API symfft_status symfft_mpi_forward_f64(symfft_mpi_plan *plan, const double *in,
                                                double *out);
SYMFFT_API symfft_status symfft_mpi_forward_f32(symfft_mpi_plan *plan, const float *in, float *out);
SYMFFT_API symfft_status symfft_mpi_backward_f64(symfft_mpi_plan *plan, const double *in,
                                                 double *out);
SYMFFT_API symfft_status symfft_mpi_backward_f32(symfft_mpi_plan *plan, const float *in,
                                                 float *out);

/** Describe what this rank does going forward, one line per step. Local, and like snprintf:
 *
 *      step=transform axes=0,1 block=256x256x128
 *      step=exchange partners=1 bytes=33554432
 */
SYMFFT_API size_t symfft_mpi_plan_describe(const symfft_mpi_plan *plan, char *text, size_t size);

/* ---- The solver ------------------------------------------------------------------------------ */

typedef struct symfft_mpi_poisson symfft_mpi_poisson;

/** As symfft_poisson_create_stretched(). `stretching` describes its whole axis, on every rank
 *  alike. It and `options` may be NULL. Only one axis may have unbounded ends.
 *  @return SYMFFT_OK, or an error, in which case `*solver` is NULL. */
SYMFFT_API symfft_status symfft_mpi_poisson_create(symfft_mpi_poisson **solver, MPI_Comm comm,
                                                   symfft_precision precision,
                                                   const symfft_grid_axis axes[3],
                                                   const symfft_mpi_block *block,
                                                   const symfft_stretching *stretching,
                                                   const symfft_options *options);

/** Release a solver. NULL is allowed. */
SYMFFT_API void symfft_mpi_poisson_destroy(symfft_mpi_poisson *solver);

/** As symfft_poisson_slices(), of the whole grid. Local. */
SYMFFT_API size_t symfft_mpi_poisson_slices(const symfft_mpi_poisson *solver);

/** As symfft_poisson_solve_faces_f64(). `f` and `u` point at the first unknown of this rank's
 *  block, and may be NULL if it is empty. `faces` is NULL or six faces of the whole grid. A rank
 *  reads only those that its block touches, and indexes them from the start of its block.
 *  `lambda` must be the same on every rank, and so will `removed_mean` be: with independent axes, it covers
 *  all the slices of the grid. */
SYMFFT_API symfft_status symfft_mpi_poisson_solve_f64(symfft_mpi_poisson *solver, double lambda,
                                                      const symfft_face faces[], const double *f,
                                                      double *u, double *removed_mean);
SYMFFT_API symfft_status symfft_mpi_poisson_solve_f32(symfft_mpi_poisson *solver, double lambda,
                                                      const symfft_face faces[], const float *f,
                                                      float *u, double *removed_mean);

/** Describe this rank's steps when lambda <= 0, as symfft_mpi_plan_describe() does, up to the one
 *  after which they are retraced. Local, and like snprintf:
 *
 *      step=transform axes=0,1 block=256x256x128
 *      step=solve axis=2 pieces=2
 *
 *  A single rank runs the serial solver, which is "step=serial". */
SYMFFT_API size_t symfft_mpi_poisson_describe(const symfft_mpi_poisson *solver, char *text,
                                              size_t size);

#ifdef __cplusplus
}
#endif

#endif
