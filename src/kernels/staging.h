/* Copying tiles between an array and scratch, when its sequences do not lie side by side or are too
 * few to fill a vector. Unused lanes are zeroed, so that they raise no floating-point exception. */
#ifndef SYMFFT_KERNELS_STAGING_H
#define SYMFFT_KERNELS_STAGING_H

#include "kernels/sweep.h"

/* ---- Each sequence is contiguous: transpose square blocks in registers ----------------------- */

INLINE void gather_block(const real *array, ptrdiff_t lane_stride, int lanes, real *scratch,
                         const int32_t rows[VEC_LANES])
{
    vec x[VEC_LANES];
    UNROLL
    for (int i = 0; i < VEC_LANES; i++)
        x[i] = i < lanes ? vec_load(array + i * lane_stride) : vec_zero();
    vec_transpose(x);
    UNROLL
    for (int j = 0; j < VEC_LANES; j++)
        vec_store(scratch + rows[j], x[j]);
}

INLINE void scatter_block(real *array, ptrdiff_t lane_stride, int lanes, const real *scratch,
                          const int32_t rows[VEC_LANES])
{
    vec x[VEC_LANES];
    UNROLL
    for (int j = 0; j < VEC_LANES; j++)
        x[j] = vec_load(scratch + rows[j]);
    vec_transpose(x);
    UNROLL
    for (int i = 0; i < VEC_LANES; i++) {
        if (i < lanes)
            vec_store(array + i * lane_stride, x[i]);
    }
}

/* The last block overlaps the one before, unless n is a whole number of vectors. */
INLINE void gather_blocks(struct staging how, const real *array, real *scratch, int lanes)
{
    for (ptrdiff_t next = 0; next < how.n; next += VEC_LANES) {
        const ptrdiff_t j = smaller(next, how.n - VEC_LANES);
        gather_block(array + j, how.lane_stride, lanes, scratch, how.rows + j);
    }
}

INLINE void scatter_blocks(struct staging how, const real *scratch, real *array, int lanes)
{
    for (ptrdiff_t next = 0; next < how.n; next += VEC_LANES) {
        const ptrdiff_t j = smaller(next, how.n - VEC_LANES);
        scatter_block(array + j, how.lane_stride, lanes, scratch, how.rows + j);
    }
}

/* ---- Any other layout: one row of one vector at a time --------------------------------------- */

INLINE void gather_row(const real *array, ptrdiff_t lane_stride, real *row, ptrdiff_t width)
{
    for (ptrdiff_t column = 0; column < width; column += VEC_LANES) {
        const int lanes = (int)smaller(VEC_LANES, width - column);
        if (lane_stride == 1) {
            vec_store(row + column, vec_load_first(array + column, lanes));
            continue;
        }
        vec_store(row + column, vec_zero());
        for (ptrdiff_t i = column; i < column + lanes; i++)
            row[i] = array[i * lane_stride];
    }
}

INLINE void scatter_row(real *array, ptrdiff_t lane_stride, const real *row, ptrdiff_t width)
{
    ptrdiff_t i = 0;
    for (; lane_stride == 1 && i + VEC_LANES <= width; i += VEC_LANES)
        vec_store(array + i, vec_load(row + i));
    for (; i < width; i++)
        array[i * lane_stride] = row[i];
}

static void gather(const struct staging *how, const void *from, void *to, ptrdiff_t width)
{
    const real *array = from;
    real *scratch = to;
    if (how->stride != 1 || how->n < VEC_LANES) {
        for (ptrdiff_t j = 0; j < how->n; j++)
            gather_row(array + j * how->stride, how->lane_stride, scratch + how->rows[j], width);
        return;
    }
    ptrdiff_t i = 0;
    for (; i + VEC_LANES <= width; i += VEC_LANES)
        gather_blocks(*how, array + i * how->lane_stride, scratch + i, VEC_LANES);
    if (i < width)
        gather_blocks(*how, array + i * how->lane_stride, scratch + i, (int)(width - i));
}

static void scatter(const struct staging *how, const void *from, void *to, ptrdiff_t width)
{
    const real *scratch = from;
    real *array = to;
    if (how->stride != 1 || how->n < VEC_LANES) {
        for (ptrdiff_t j = 0; j < how->n; j++)
            scatter_row(array + j * how->stride, how->lane_stride, scratch + how->rows[j], width);
        return;
    }
    ptrdiff_t i = 0;
    for (; i + VEC_LANES <= width; i += VEC_LANES)
        scatter_blocks(*how, scratch + i, array + i * how->lane_stride, VEC_LANES);
    if (i < width)
        scatter_blocks(*how, scratch + i, array + i * how->lane_stride, (int)(width - i));
}

#endif
