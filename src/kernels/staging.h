/* Copying tiles between an array and scratch, when its sequences do not lie side by side or are too
 * few to fill a vector. As struct tile says, a ragged last vector overlaps the one before. If there
 * is none before, its idle lanes are zeroed, so that they raise no floating-point exception. */
#ifndef SYMFFT_KERNELS_STAGING_H
#define SYMFFT_KERNELS_STAGING_H

#include "kernels/sweep.h"

/* ---- Each sequence is contiguous: transpose square blocks in registers ----------------------- */

/* `lanes` sequences. The last block overlaps the one before, unless n is a whole number of them. */
INLINE void gather_blocks(struct staging how, const real *array, real *scratch, int lanes)
{
    for (ptrdiff_t next = 0; next < how.n; next += VEC_LANES) {
        const ptrdiff_t first = smaller(next, how.n - VEC_LANES);
        vec x[VEC_LANES];
        UNROLL
        for (int i = 0; i < VEC_LANES; i++)
            x[i] = i < lanes ? vec_load(array + i * how.lane_stride + first) : vec_zero();
        vec_transpose(x);
        UNROLL
        for (int j = 0; j < VEC_LANES; j++)
            vec_store(scratch + how.rows[first + j], x[j]);
    }
}

INLINE void scatter_blocks(struct staging how, const real *scratch, real *array, int lanes)
{
    for (ptrdiff_t next = 0; next < how.n; next += VEC_LANES) {
        const ptrdiff_t first = smaller(next, how.n - VEC_LANES);
        vec x[VEC_LANES];
        UNROLL
        for (int j = 0; j < VEC_LANES; j++)
            x[j] = vec_load(scratch + how.rows[first + j]);
        vec_transpose(x);
        UNROLL
        for (int i = 0; i < VEC_LANES; i++) {
            if (i < lanes)
                vec_store(array + i * how.lane_stride + first, x[i]);
        }
    }
}

/* ---- Any other layout: one row at a time ----------------------------------------------------- */

INLINE void gather_row(const real *array, ptrdiff_t lane_stride, real *row, ptrdiff_t width)
{
    const int lanes = (int)smaller(width, VEC_LANES);
    for (ptrdiff_t column = 0; column < width; column += VEC_LANES) {
        const real *from = array + smaller(column, width - lanes) * lane_stride;
        vec_store(row + column, lane_stride == 1 ? vec_load_first(from, lanes) : vec_zero());
        for (int i = 0; lane_stride != 1 && i < lanes; i++)
            row[column + i] = from[i * lane_stride];
    }
}

/* Masked stores are slow on some CPUs, and a few scalar ones are slow on none. */
INLINE void scatter_row(real *array, ptrdiff_t lane_stride, const real *row, ptrdiff_t width)
{
    const int lanes = (int)smaller(width, VEC_LANES);
    const bool whole = lane_stride == 1 && lanes == VEC_LANES;
    for (ptrdiff_t column = 0; column < width; column += VEC_LANES) {
        real *to = array + smaller(column, width - lanes) * lane_stride;
        if (whole)
            vec_store(to, vec_load(row + column));
        for (int i = 0; !whole && i < lanes; i++)
            to[i * lane_stride] = row[column + i];
    }
}

static void gather(const struct staging *how, const void *from, void *to, ptrdiff_t width)
{
    const real *array = from;
    real *scratch = to;
    if (how->stride != 1 || how->n < VEC_LANES) {
        for (ptrdiff_t j = 0; j < how->n; j++)
            gather_row(array + j * how->stride, how->lane_stride, scratch + how->rows[j], width);
    } else if (width < VEC_LANES) {
        gather_blocks(*how, array, scratch, (int)width);
    } else {
        for (ptrdiff_t i = 0; i < width; i += VEC_LANES)
            gather_blocks(*how, array + smaller(i, width - VEC_LANES) * how->lane_stride,
                          scratch + i, VEC_LANES);
    }
}

static void scatter(const struct staging *how, const void *from, void *to, ptrdiff_t width)
{
    const real *scratch = from;
    real *array = to;
    if (how->stride != 1 || how->n < VEC_LANES) {
        for (ptrdiff_t j = 0; j < how->n; j++)
            scatter_row(array + j * how->stride, how->lane_stride, scratch + how->rows[j], width);
    } else if (width < VEC_LANES) {
        scatter_blocks(*how, scratch, array, (int)width);
    } else {
        for (ptrdiff_t i = 0; i < width; i += VEC_LANES)
            scatter_blocks(*how, scratch + i,
                           array + smaller(i, width - VEC_LANES) * how->lane_stride, VEC_LANES);
    }
}

#endif
