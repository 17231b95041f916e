/* Copying tiles between an array and scratch, when its sequences do not lie side by side or are too
 * few to fill a vector. As struct tile says, a ragged last vector overlaps the one before. If there
 * is none before, its idle lanes are zeroed, so that they raise no floating-point exception. */
#ifndef SYMFFT_KERNELS_STAGING_H
#define SYMFFT_KERNELS_STAGING_H

#include "kernels/loops.h"

/* ---- Each sequence is contiguous: transpose square blocks in registers ----------------------- */

/* The next block of a row, or -1. The last overlaps the one before if the row is ragged. */
INLINE ptrdiff_t next_block(ptrdiff_t first, ptrdiff_t last)
{
    return __builtin_expect(first + VEC_LANES <= last, 1) ? first + VEC_LANES
           : first < last                                 ? last
                                                          : -1;
}

INLINE void prefetch_block(const real *block, ptrdiff_t lane_stride, ptrdiff_t ahead)
{
    if (!ahead)
        return;
    block = first_of_rows(block + ahead, 0);
    UNROLL
    for (int i = 0; i < VEC_LANES; i++)
        __builtin_prefetch(block + i * lane_stride);
}

/* A block has `count` values of `lanes` sequences. */
INLINE void gather_blocks(struct staging how, const real *array, real *scratch, int lanes,
                          int count, ptrdiff_t ahead)
{
    for (ptrdiff_t first = 0; first >= 0; first = next_block(first, how.n - count)) {
        const real *block = first_of_rows(array + first, 0);
        vec x[VEC_LANES];
        UNROLL
        for (int i = 0; i < VEC_LANES; i++)
            x[i] = i < lanes ? load_lanes(block + i * how.lane_stride, count, false) : vec_zero();
        prefetch_block(block, how.lane_stride, ahead);
        vec_transpose(x);
        UNROLL
        for (int j = 0; j < VEC_LANES; j++) {
            if (j < count)
                vec_store(scratch + load_offset(how.rows + first + j), x[j]);
        }
    }
}

INLINE void scatter_blocks(struct staging how, const real *scratch, real *array, int lanes,
                           int count, ptrdiff_t ahead)
{
    for (ptrdiff_t first = 0; first >= 0; first = next_block(first, how.n - count)) {
        vec x[VEC_LANES];
        UNROLL
        for (int j = 0; j < VEC_LANES; j++)
            x[j] = j < count ? vec_load(scratch + load_offset(how.rows + first + j)) : vec_zero();
        vec_transpose(x);
        real *block = first_of_rows(array + first, 0);
        UNROLL
        for (int i = 0; i < VEC_LANES; i++) {
            if (i < lanes)
                store_lanes(block + i * how.lane_stride, x[i], count, false);
        }
        prefetch_block(block, how.lane_stride, ahead);
    }
}

/* Apart, so that their loops have the registers to themselves. */
static __attribute__((noinline)) void gather_vector(const struct staging *how, const real *array,
                                                    real *scratch, ptrdiff_t ahead)
{
    gather_blocks(*how, array, scratch, VEC_LANES, VEC_LANES, ahead);
}

static __attribute__((noinline)) void scatter_vector(const struct staging *how, const real *scratch,
                                                     real *array, ptrdiff_t ahead)
{
    scatter_blocks(*how, scratch, array, VEC_LANES, VEC_LANES, ahead);
}

/* ---- Any other layout: one row at a time ----------------------------------------------------- */

INLINE void gather_row(const real *array, ptrdiff_t lane_stride, real *row, ptrdiff_t width)
{
    const int lanes = (int)lesser(width, VEC_LANES);
    for (ptrdiff_t column = 0; column < width; column += VEC_LANES) {
        const real *from = array + lesser(column, width - lanes) * lane_stride;
        vec_store(row + column, vec_zero());
        for (int i = 0; i < lanes; i++)
            row[column + i] = load_value(from + i * lane_stride);
    }
}

INLINE void scatter_row(real *array, ptrdiff_t lane_stride, const real *row, ptrdiff_t width)
{
    const int lanes = (int)lesser(width, VEC_LANES);
    for (ptrdiff_t column = 0; column < width; column += VEC_LANES) {
        real *to = array + lesser(column, width - lanes) * lane_stride;
        for (int i = 0; i < lanes; i++)
            store_value(to + i * lane_stride, load_value(row + column + i));
    }
}

/* ---- Sequences side by side: too few for a vector, or too far apart for a program's tables ---- */

INLINE void gather_columns(struct staging how, const real *array, real *scratch, int lanes)
{
    for (ptrdiff_t j = 0; j < how.n; j++)
        vec_store(scratch + load_offset(how.rows + j),
                  vec_load_first(array + j * how.stride, lanes));
}

INLINE void scatter_columns(struct staging how, const real *scratch, real *array, int lanes)
{
    for (ptrdiff_t j = 0; j < how.n; j++)
        vec_store_first(array + j * how.stride, vec_load(scratch + load_offset(how.rows + j)),
                        lanes);
}

static void gather(const struct staging *how, const void *from, void *to, ptrdiff_t width,
                   ptrdiff_t ahead)
{
    const bool blocks = how->stride == 1 && how->n > 1;
    const int lanes = (int)lesser(width, VEC_LANES), count = (int)lesser(how->n, VEC_LANES);
    if (!blocks && how->lane_stride != 1) {
        for (ptrdiff_t j = 0; j < how->n; j++)
            gather_row((const real *)from + j * how->stride, how->lane_stride,
                       (real *)to + load_offset(how->rows + j), width);
        return;
    }
    for (ptrdiff_t column = 0; column < width; column += VEC_LANES) {
        const real *array = (const real *)from + lesser(column, width - lanes) * how->lane_stride;
        real *scratch = (real *)to + column * how->components;
        if (!blocks)
            gather_columns(*how, array, scratch, lanes);
        else if (lanes == VEC_LANES && count == VEC_LANES)
            gather_vector(how, array, scratch, ahead);
        else if (count == VEC_LANES)
            gather_blocks(*how, array, scratch, lanes, VEC_LANES, ahead);
        else
            gather_blocks(*how, array, scratch, lanes, count, ahead);
    }
}

static void scatter(const struct staging *how, const void *from, void *to, ptrdiff_t width,
                    ptrdiff_t ahead)
{
    const bool blocks = how->stride == 1 && how->n > 1;
    const int lanes = (int)lesser(width, VEC_LANES), count = (int)lesser(how->n, VEC_LANES);
    if (!blocks && how->lane_stride != 1) {
        for (ptrdiff_t j = 0; j < how->n; j++)
            scatter_row((real *)to + j * how->stride, how->lane_stride,
                        (const real *)from + load_offset(how->rows + j), width);
        return;
    }
    for (ptrdiff_t column = 0; column < width; column += VEC_LANES) {
        const real *scratch = (const real *)from + column * how->components;
        real *array = (real *)to + lesser(column, width - lanes) * how->lane_stride;
        if (!blocks)
            scatter_columns(*how, scratch, array, lanes);
        else if (lanes == VEC_LANES && count == VEC_LANES)
            scatter_vector(how, scratch, array, ahead);
        else if (count == VEC_LANES)
            scatter_blocks(*how, scratch, array, lanes, VEC_LANES, ahead);
        else
            scatter_blocks(*how, scratch, array, lanes, count, ahead);
    }
}

#endif
