/* symfft: the fast Poisson and Helmholtz solver. <symfft.h> includes this header.
 *
 * Copyright (c) 2026 The symfft authors. SPDX-License-Identifier: BSD-3-Clause
 *
 * It solves (Laplacian + lambda) u = f by second differences on a box of 1, 2 or 3 dimensions:
 *
 *     const symfft_grid_axis axes[] = {
 *         {nx, 1, dx, SYMFFT_CYCLIC, SYMFFT_CYCLIC},
 *         {ny, nx, dy, SYMFFT_NEUMANN_STAGGERED, SYMFFT_DIRICHLET}};
 */
#ifndef SYMFFT_POISSON_H
#define SYMFFT_POISSON_H

#include "symfft.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { SYMFFT_MAX_GRID_RANK = 3 /**< axes in a solver */ };

/** A SYMFFT_DIRICHLET boundary lies one spacing beyond the last unknown, a staggered one half a
 *  spacing beyond it, and a SYMFFT_NEUMANN one on it.
 *
 *  SYMFFT_UNBOUNDED ends need second differences and lambda <= 0, and no axis may be stretched. Each
 *  index of the SYMFFT_INDEPENDENT axes names a *slice*, which is a problem of its own. At least one axis
 *  must be of another sort. */
typedef struct symfft_grid_axis {
    size_t n;         /**< unknowns: at least 1, or 2 between two SYMFFT_NEUMANN ends */
    ptrdiff_t stride; /**< of both f and u, in elements, of either sign */
    double spacing;   /**< between unknowns; positive, unless the axis is independent */
    symfft_boundary low, high;
} symfft_grid_axis;

/** One axis whose operator changes from level to level. Start from `{0}`, and set `axis` and
 *  either `coordinates` or `lower` and `upper`. The arrays are double in both precisions. */
typedef struct symfft_stretching {
    int axis; /**< its index in `axes`, from 0 */

    /** n + 2 rising positions: the low boundary, the n unknowns, the high boundary. The entry of a
     *  SYMFFT_NEUMANN boundary is not read, nor is the axis's `spacing`. On a cyclic axis the
     *  period is the last entry minus the first, and an unknown may lie on one of them. */
    const double *coordinates;
    /** Optional with `coordinates`: the n + 1 rising edges of the cells around the unknowns. The
     *  difference of two slopes is divided by the cell's width. NULL puts edges halfway between
     *  points, and on Neumann and staggered boundaries. */
    const double *edges;

    /** n coefficients each. With H the Laplacian of the other axes, level k solves
     *
     *    lower[k] u[k-1] + diagonal[k] u[k] + upper[k] u[k+1] + weights[k] (H + lambda) u[k] = f[k]
     *
     *  where u[-1] and u[n] follow from the axis's boundaries. `lower`, `upper` and `weights` are
     *  positive, but lower[0] and upper[n-1] may be 0 unless the axis is cyclic. A NULL `diagonal`
     *  means -(lower + upper), and NULL `weights` mean 1. The axis's `spacing` only turns Neumann
     *  data into differences. */
    const double *lower, *diagonal, *upper, *weights;

    /** Room for later fields. Must be zero. */
    uint64_t reserved[8];
} symfft_stretching;

/** The data on one face of the box: u at a Dirichlet boundary, and at a Neumann one du/dx towards
 *  rising index, at both ends (not along the outward normal). */
typedef struct symfft_face {
    /** In the solver's precision; NULL means zero. It may point into the halo of f or u. */
    const void *values;
    /** The value facing unknown (i, j, k) is values[i strides[0] + j strides[1] + k strides[2]],
     *  without the term of the face's own axis. Strides of 0 repeat one value. */
    ptrdiff_t strides[SYMFFT_MAX_GRID_RANK];
} symfft_face;

typedef struct symfft_poisson symfft_poisson;

/** Prepare a solver for a uniform grid of 1..SYMFFT_MAX_GRID_RANK axes. `options` may be NULL; its
 *  `scaling`, `order` and `scale` do not apply and must be zero. No argument is needed afterwards.
 *  @return SYMFFT_OK, or an error, in which case `*solver` is NULL. */
SYMFFT_API symfft_status symfft_poisson_create(symfft_poisson **solver, symfft_precision precision,
                                               int rank, const symfft_grid_axis axes[],
                                               const symfft_options *options);

/** The same with one stretched axis, or with none if `stretching` is NULL. */
SYMFFT_API symfft_status symfft_poisson_create_stretched(symfft_poisson **solver,
                                                         symfft_precision precision, int rank,
                                                         const symfft_grid_axis axes[],
                                                         const symfft_stretching *stretching,
                                                         const symfft_options *options);

/** Release a solver. NULL is allowed. */
SYMFFT_API void symfft_poisson_destroy(symfft_poisson *solver);

/** How many slices its independent axes make: 1 if it has none, and 0 for NULL. */
SYMFFT_API size_t symfft_poisson_slices(const symfft_poisson *solver);

/** Solve (Laplacian + lambda) u = f with zero boundary data. Both arrays point at the unknown whose
 *  indices are all 0. Pass the same pointer twice to work in place; otherwise they must share no
 *  element, and `f` is left unchanged. Nothing but the unknowns is read or written.
 *
 *  With lambda = 0 and no Dirichlet end the problem is singular. The solver then subtracts from f
 *  its mean, weighted by cell volume, and returns the solution whose weighted mean is zero. Unless
 *  `removed_mean` is NULL it receives that mean of f, or 0 if the problem is not singular. A lambda
 *  that cancels any other eigenvalue is refused with SYMFFT_ERROR_LAMBDA. With an unbounded end nothing
 *  is removed, and where no solution decays, the Green's function is taken to be 0 at its source.
 *
 *  With independent axes, `removed_mean` is NULL or an array with a value for each slice. The index of
 *  the first such axis runs fastest.
 *
 *  The units are free: data near the ends of the precision's range are rescaled on the way. That is
 *  judged from a sample of f, which can miss a lone value over 1e9 times the rest.
 *
 *  No solve depends on an earlier one, and any number of threads may use one solver at once.
 *  @return SYMFFT_OK, or an error, in which case `u` and `*removed_mean` are untouched. */
SYMFFT_API symfft_status symfft_poisson_solve_f64(const symfft_poisson *solver, double lambda,
                                                  const double *f, double *u, double *removed_mean);
SYMFFT_API symfft_status symfft_poisson_solve_f32(const symfft_poisson *solver, double lambda,
                                                  const float *f, float *u, double *removed_mean);

/** The same with boundary data: faces[2 a] is the low face of axis a, and faces[2 a + 1] the high
 *  one. NULL means zero on all 2 * rank faces. Only Dirichlet and Neumann ends take data, and only with
 *  second differences. In the singular case the removed mean is that of f less the net flux
 *  through the faces per volume, so it is 0 when the two agree. */
SYMFFT_API symfft_status symfft_poisson_solve_faces_f64(const symfft_poisson *solver, double lambda,
                                                        const symfft_face faces[], const double *f,
                                                        double *u, double *removed_mean);
SYMFFT_API symfft_status symfft_poisson_solve_faces_f32(const symfft_poisson *solver, double lambda,
                                                        const symfft_face faces[], const float *f,
                                                        float *u, double *removed_mean);

/** Describe how the solver treats each axis when lambda <= 0, one line per axis:
 *
 *      axis=2 n=256 ends=neumann_staggered,dirichlet grid=uniform method=tridiagonal isa=avx2
 *
 *  `grid` is uniform or stretched, and `method` is transform, tridiagonal, convolution or none. Like
 *  snprintf, this writes at most `size` bytes, terminator included, and returns the length of the whole text. */
SYMFFT_API size_t symfft_poisson_describe(const symfft_poisson *solver, char *text, size_t size);

#ifdef __cplusplus
}
#endif

#endif
