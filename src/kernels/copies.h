/* Copying one sequence, or the rows that it folds into. */
#ifndef SYMFFT_KERNELS_COPIES_H
#define SYMFFT_KERNELS_COPIES_H

#include <string.h>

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

/* Rows of either sort by turns, which is the order of the array. */
INLINE void move_rows(struct folding how, real *array, real *scratch, ptrdiff_t first, int count,
                      bool inwards)
{
    const int32_t *reversed_rows = how.rows + how.count[0];
    ptrdiff_t forward = how.origin[0] + first, reversed = how.origin[1] - first, r = 0;
    for (; r < how.count[1]; r++, forward += how.stride, reversed += how.stride) {
        move_lanes(array + forward, scratch + load_offset(how.rows + r), count, false, inwards);
        move_lanes(array + reversed, scratch + load_offset(reversed_rows + r), count, true,
                   inwards);
    }
    for (; r < how.count[0]; r++, forward += how.stride)
        move_lanes(array + forward, scratch + load_offset(how.rows + r), count, false, inwards);
}

INLINE void move_columns(const struct folding *how, real *array, real *scratch, ptrdiff_t first,
                         ptrdiff_t width, bool inwards)
{
    for (; width >= VEC_LANES; width -= VEC_LANES, first += VEC_LANES, scratch += VEC_LANES)
        move_rows(*how, array, scratch, first, VEC_LANES, inwards);
    if (width > 0)
        move_rows(*how, array, scratch, first, (int)width, inwards);
}

static void fold(const struct folding *how, const void *array, void *scratch, ptrdiff_t first,
                 ptrdiff_t width)
{
    move_columns(how, (real *)array, scratch, first, width, true);
}

static void unfold(const struct folding *how, const void *scratch, void *array, ptrdiff_t first,
                   ptrdiff_t width)
{
    move_columns(how, array, (real *)scratch, first, width, false);
}

#endif
