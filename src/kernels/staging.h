/* Copying tiles between an array and scratch, when its sequences do not lie side by side or are too
 * few to fill a vector. As struct tile says, a ragged last vector overlaps the one before. If there
 * is none before, its idle lanes are zeroed, so that they raise no floating-point exception. */
#ifndef SYMFFT_KERNELS_STAGING_H
#define SYMFFT_KERNELS_STAGING_H

#include "kernels/complex_dft.h"
#include "kernels/copies.h"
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
INLINE void transpose_blocks(struct staging how, real *array, real *scratch, int lanes, int count,
                             ptrdiff_t ahead, bool inwards)
{
    const int loaded = inwards ? lanes : count;
    for (ptrdiff_t first = 0; first >= 0; first = next_block(first, how.n - count)) {
        real *block = first_of_rows(array + first, 0);
        vec x[VEC_LANES];
        UNROLL
        for (int i = 0; i < VEC_LANES; i++)
            x[i] = i >= loaded ? vec_zero()
                   : inwards   ? load_lanes(block + i * how.lane_stride, count, false)
                               : vec_load(scratch + load_offset(how.rows + first + i));
        if (inwards)
            prefetch_block(block, how.lane_stride, ahead);
        vec_transpose(x);
        UNROLL
        for (int i = 0; i < VEC_LANES; i++) {
            if (inwards && i < count)
                vec_store(scratch + load_offset(how.rows + first + i), x[i]);
            else if (!inwards && i < lanes)
                store_lanes(block + i * how.lane_stride, x[i], count, false);
        }
        if (!inwards)
            prefetch_block(block, how.lane_stride, ahead);
    }
}

/* Apart, so that their loops have the registers to themselves. */
static __attribute__((noinline)) void gather_vector(const struct staging *how, real *array,
                                                    real *scratch, ptrdiff_t ahead)
{
    transpose_blocks(*how, array, scratch, VEC_LANES, VEC_LANES, ahead, true);
}

static __attribute__((noinline)) void scatter_vector(const struct staging *how, real *array,
                                                     real *scratch, ptrdiff_t ahead)
{
    transpose_blocks(*how, array, scratch, VEC_LANES, VEC_LANES, ahead, false);
}

/* ---- Any other layout: one row at a time ----------------------------------------------------- */

INLINE void move_staged_row(real *array, ptrdiff_t step, real *row, int lanes, bool inwards)
{
    if (step == 1) {
        move_lanes(array, row, lanes, false, inwards);
    } else if (inwards) {
        vec_store(row, vec_zero());
        move_values((struct run){step, 1, .count = lanes}, array, row);
    } else {
        move_values((struct run){1, step, .count = lanes}, row, array);
    }
}

INLINE void move_staged_rows(struct staging how, real *array, real *scratch, int lanes,
                             bool inwards)
{
    for (ptrdiff_t j = 0; !how.is_complex && j < how.n; j++, array += how.stride)
        move_staged_row(array, how.lane_stride, scratch + load_offset(how.rows + j), lanes,
                        inwards);
    for (ptrdiff_t j = 0; how.is_complex && j < how.n; j++, array += how.stride) {
        real *re = scratch + load_offset(how.rows + 2 * j),
             *im = scratch + load_offset(how.rows + 2 * j + 1);
        if (inwards) {
            const cvec z = how.lane_stride == 2 ? cvec_load_values(array, lanes)
                                                : cvec_load_apart(array, how.lane_stride, lanes);
            vec_store(re, z.re);
            vec_store(im, z.im);
        } else if (how.lane_stride != 2) {
            move_staged_row(array, how.lane_stride, re, lanes, inwards);
            move_staged_row(array + 1, how.lane_stride, im, lanes, inwards);
        } else {
            cvec_store_values(array, (cvec){vec_load(re), vec_load(im)}, lanes);
        }
    }
}

/* ---- The kernels ----------------------------------------------------------------------------- */

INLINE void move_tile(const struct staging *how, real *first, real *tile, ptrdiff_t width,
                      ptrdiff_t ahead, bool inwards)
{
    const int lanes = (int)lesser(width, VEC_LANES), count = (int)lesser(how->n, VEC_LANES);
    for (ptrdiff_t column = 0; column < width; column += VEC_LANES) {
        real *array = first + lesser(column, width - lanes) * how->lane_stride;
        real *scratch = tile + column * how->components;
        if (how->stride != 1 || how->n == 1 || how->is_complex)
            move_staged_rows(*how, array, scratch, lanes, inwards);
        else if (lanes == VEC_LANES && count == VEC_LANES)
            (inwards ? gather_vector : scatter_vector)(how, array, scratch, ahead);
        else if (count == VEC_LANES)
            transpose_blocks(*how, array, scratch, lanes, VEC_LANES, ahead, inwards);
        else
            transpose_blocks(*how, array, scratch, lanes, count, ahead, inwards);
    }
}

/* A tile prefetches the next one's input as it reads its own, and out of place its output too. */
static void gather(const void *how, const void *from, void *to, const struct group *group)
{
    const ptrdiff_t ahead = group->ahead.halves > 0 ? group->ahead.bytes : 0;
    move_tile(how, (real *)from, to, group->count, ahead / (ptrdiff_t)sizeof(real), true);
}

static void scatter(const void *how, const void *from, void *to, const struct group *group)
{
    const ptrdiff_t ahead = group->ahead.halves > 1 ? group->ahead.bytes : 0;
    move_tile(how, to, (real *)from, group->count, ahead / (ptrdiff_t)sizeof(real), false);
}

#endif
