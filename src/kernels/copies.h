/* Copying one sequence, or the rows that it folds into. */
#ifndef SYMFFT_KERNELS_COPIES_H
#define SYMFFT_KERNELS_COPIES_H

#include <string.h>

#include "kernels/complex_dft.h"
#include "kernels/sequence.h"
#include "kernels/vocabulary.h"

/* ---- Runs ------------------------------------------------------------------------------------ */

/* For a run that stores forwards, and loads with a step of 1 or -1. @return how much is done. */
INLINE ptrdiff_t copy_vectors(const struct run *run, const real *from, real *to, bool reversed)
{
    real lanes[VEC_LANES];
    UNROLL
    for (int i = 0; i < VEC_LANES; i++)
        lanes[i] = (real)run->gains[i % 2];
    const vec gains = vec_load(lanes);
    const ptrdiff_t end = VEC_LANES > 1 ? run->count & -VEC_LANES : 0;
    for (ptrdiff_t i = 0; i < end; i += VEC_LANES) {
        const vec x =
            reversed ? vec_reverse(vec_load(from - i - (VEC_LANES - 1))) : vec_load(from + i);
        vec_store(to + i, vec_mul(x, gains));
    }
    return end;
}

INLINE void move_values(struct run run, const real *from, real *to)
{
    for (ptrdiff_t i = 0; i < run.count; i++)
        store_value(to + i * run.to_step, load_value(from + i * run.from_step));
}

INLINE void copy_value(const struct run *run, const real *from, real *to, ptrdiff_t i, real gain)
{
    store_value(to + i * run->to_step, load_value(from + i * run->from_step) * gain);
}

INLINE void scale_run(struct run run, const real *from, real *to)
{
    const real gains[] = {(real)run.gains[0], (real)run.gains[1]};
    ptrdiff_t i = 0;
    if (run.to_step == 1 && run.from_step == 1)
        i = copy_vectors(&run, from, to, false);
    else if (run.to_step == 1 && run.from_step == -1)
        i = copy_vectors(&run, from, to, true);
    for (; i + 1 < run.count; i += 2) {
        copy_value(&run, from, to, i, gains[0]);
        copy_value(&run, from, to, i + 1, gains[1]);
    }
    if (i < run.count)
        copy_value(&run, from, to, i, gains[0]);
}

INLINE void copy_run(struct run run, const real *from, real *to)
{
    if (VEC_LANES > 1 || run.gains[0] != 1 || run.gains[1] != 1)
        scale_run(run, from, to);
    else if (run.to_step == 1 && run.from_step == 1)
        memmove(to, from, (size_t)run.count * sizeof *to);
    else
        move_values(run, from, to);
}

INLINE void move_complex_values(struct run run, const real *from, real *to)
{
    for (ptrdiff_t i = 0; i < run.count; i++, from += run.from_step, to += run.to_step)
        copy_pair(to, from);
}

INLINE void complete_real_ends(ptrdiff_t last, real *spectrum)
{
    spectrum[0] = spectrum[1];
    spectrum[1] = spectrum[last] = 0;
}

/* ---- Rows ------------------------------------------------------------------------------------ */

INLINE void move_lanes(real *array, real *row, int count, bool reversed, bool inwards)
{
    if (inwards)
        vec_store(row, load_lanes(array, count, reversed));
    else
        store_lanes(array, vec_load(row), count, reversed);
}

/* It prefetches the lanes that lie `ahead`, unless that is 0. */
INLINE void move_row_of_array(real *array, real *row, ptrdiff_t width, ptrdiff_t ahead,
                              bool reversed, bool inwards)
{
    for (; width >= VEC_LANES;
         width -= VEC_LANES, array += reversed ? -VEC_LANES : VEC_LANES, row += VEC_LANES) {
        if (ahead)
            __builtin_prefetch(array + ahead);
        move_lanes(array, row, VEC_LANES, reversed, inwards);
    }
    if (width > 0)
        move_lanes(array, row, (int)width, reversed, inwards);
}

/* `count` frequencies, which rise from the pair at `array`, or fall from it. */
INLINE void move_paired_lanes(real *array, real *re, real *im, int count, bool reversed,
                              bool inwards)
{
    array -= reversed ? 2 * (count - 1) : 0;
    cvec z = inwards ? cvec_load_values(array, count) : (cvec){vec_load(re), vec_load(im)};
    if (reversed)
        z = (cvec){vec_reverse_first(z.re, count), vec_reverse_first(z.im, count)};
    if (inwards) {
        vec_store(re, z.re);
        vec_store(im, z.im);
    } else {
        cvec_store_values(array, z, count);
    }
}

INLINE void move_paired_row(real *array, real *re, real *im, ptrdiff_t width, ptrdiff_t ahead,
                            bool reversed, bool inwards)
{
    for (; width >= VEC_LANES; width -= VEC_LANES,
                               array += reversed ? -2 * VEC_LANES : 2 * VEC_LANES, re += VEC_LANES,
                               im += VEC_LANES) {
        if (ahead) {
            __builtin_prefetch(array + ahead);
            __builtin_prefetch(array + ahead + VEC_LANES);
        }
        move_paired_lanes(array, re, im, VEC_LANES, reversed, inwards);
    }
    if (width > 0)
        move_paired_lanes(array, re, im, (int)width, reversed, inwards);
}

/* Rows of either sort by turns, which is the order of the array. Of a spectrum in pairs, the lower half of
 * the rows are real parts, and the imaginary ones are in the row of the other sort that mirrors each. */
INLINE void move_rows(struct folding how, real *array, real *scratch, ptrdiff_t first,
                      ptrdiff_t width, bool inwards)
{
    enum { ROWS_AHEAD = 4 };
    const int32_t *rows[] = {how.rows, how.rows + how.count[0]};
    const ptrdiff_t ahead = how.prefetches ? ROWS_AHEAD * how.stride : 0, last = how.count[0] - 1;
    ptrdiff_t forward = how.origin[0] + first, reversed = how.origin[1] - first;
    for (ptrdiff_t r = 0; how.is_paired && 2 * r <= last;
         r++, forward += how.stride, reversed += how.stride) {
        move_paired_row(array + 2 * forward - 1, scratch + load_offset(rows[0] + r),
                        scratch + load_offset(rows[1] + last - r), width, ahead, false, inwards);
        if (2 * r < last)
            move_paired_row(array + 2 * reversed - 1, scratch + load_offset(rows[1] + r),
                            scratch + load_offset(rows[0] + last - r), width, ahead, true, inwards);
    }
    for (ptrdiff_t r = 0; !how.is_paired && r <= last;
         r++, forward += how.stride, reversed += how.stride) {
        move_row_of_array(array + forward, scratch + load_offset(rows[0] + r), width, ahead, false,
                          inwards);
        if (r < how.count[1])
            move_row_of_array(array + reversed, scratch + load_offset(rows[1] + r), width, ahead,
                              true, inwards);
    }
}

/* In a cache, it is faster to go down the rows a vector at a time. */
INLINE void move_columns(struct folding how, real *array, real *scratch, ptrdiff_t first,
                         ptrdiff_t width, bool inwards)
{
    if (how.prefetches) {
        move_rows(how, array, scratch, first, width, inwards);
        return;
    }
    for (; width >= VEC_LANES; width -= VEC_LANES, first += VEC_LANES, scratch += VEC_LANES)
        move_rows(how, array, scratch, first, VEC_LANES, inwards);
    if (width > 0)
        move_rows(how, array, scratch, first, width & (VEC_LANES - 1), inwards);
}

static void fold(const struct folding *how, const void *array, void *scratch, ptrdiff_t first,
                 ptrdiff_t width)
{
    move_columns(*how, (real *)array, scratch, first, width, true);
}

static void unfold(const struct folding *how, const void *scratch, void *array, ptrdiff_t first,
                   ptrdiff_t width)
{
    move_columns(*how, array, (real *)scratch, first, width, false);
}

#endif
