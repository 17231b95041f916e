/* FFTs down a tile of one vector. The butterflies are those of any tile, but a short sequence has so
 * few that their loops would cost more than they do. So these loops know the pitch, take the ends
 * along, and read or write the array themselves. */
#ifndef SYMFFT_KERNELS_COLUMN_H
#define SYMFFT_KERNELS_COLUMN_H

#include "kernels/butterflies.h"
#include "kernels/copies.h"
#include "kernels/prefetch.h"

/* ---- Leaves ---------------------------------------------------------------------------------- */

INLINE void move_sample(real *row, vec *x, vec gain, int lanes, bool reversed, bool analyses)
{
    if (analyses)
        *x = vec_mul(load_lanes(row, lanes, reversed), gain);
    else
        store_lanes(row, vec_mul(*x, gain), lanes, reversed);
}

/* The upper samples of a mirrored leaf fall through the reversed rows. The middle sample of an odd
 * radix is a forward row in the first half of the leaves. */
INLINE void move_samples(struct leaves how, real *array, ptrdiff_t j, const vec gains[2], vec x[],
                         int p, int lanes, bool mirrored, bool analyses)
{
    const ptrdiff_t step = how.count * how.array.stride, middle = p / 2;
    real *lower = first_of_rows(array + how.array.origin[0] + j * how.array.stride, 0);
    real *upper = first_of_rows(mirrored ? array + how.array.origin[1] +
                                               (how.count - 1 - j) * how.array.stride
                                         : lower + (p - middle) * step,
                                0);
    UNROLL
    for (ptrdiff_t i = 0; i < middle; i++) {
        move_sample(lower + i * step, &x[i], gains[0], lanes, false, analyses);
        move_sample(upper + i * step, &x[mirrored ? p - 1 - i : p - middle + i], gains[mirrored],
                    lanes, mirrored, analyses);
    }
    if (p % 2 && (!mirrored || 2 * j < how.count))
        move_sample(lower + middle * step, &x[middle], gains[0], lanes, false, analyses);
    else if (p % 2)
        move_sample(upper + middle * step, &x[middle], gains[1], lanes, true, analyses);
}

INLINE void run_leaves(struct leaves how, real *array, real *tile, struct lookahead next, int p,
                       enum leaf_form form, bool analyses)
{
    const bool mirrored = form != LEAF_PERIODIC;
    const vec gains[] = {vec_splat((real)how.gains[0]), vec_splat((real)how.gains[1])};
    const circle roots = {how.roots, p};
    struct prefetcher ahead = prefetcher_for(array, how.count * p * how.width, next, !analyses);
    ptrdiff_t j = 0;
    do {
        real *slots = tile + load_offset(how.array.rows + j);
        vec x[MAX_UNROLLED_RADIX];
        prefetch_share(&ahead, p, p * how.width);
        if (!analyses) {
            UNROLL
            for (ptrdiff_t i = 0; i < p; i++)
                x[i] = vec_load(slots + i * VEC_LANES);
            synthesis(p, form == LEAF_MIRRORED_SHIFTED, x, roots);
        }
        if (__builtin_expect(how.width == VEC_LANES, 1))
            move_samples(how, array, j, gains, x, p, VEC_LANES, mirrored, analyses);
        else
            move_samples(how, array, j, gains, x, p, (int)lesser(how.width, VEC_LANES - 1),
                         mirrored, analyses);
        if (analyses) {
            analysis(p, form == LEAF_MIRRORED_SHIFTED, x, roots);
            UNROLL
            for (ptrdiff_t i = 0; i < p; i++)
                vec_store(slots + i * VEC_LANES, x[i]);
        }
    } while (++j < how.count);
}

/* ---- Passes ---------------------------------------------------------------------------------- */

INLINE void run_end(real *first, ptrdiff_t stride, int p, int shift, circle roots, bool analyses)
{
    vec x[MAX_UNROLLED_RADIX];
    first = first_of_rows(first, 0);
    UNROLL
    for (int i = 0; i < p; i++)
        x[i] = vec_load(first + i * stride);
    if (analyses)
        analysis(p, shift, x, roots);
    else
        synthesis(p, shift, x, roots);
    UNROLL
    for (int i = 0; i < p; i++)
        vec_store(first + i * stride, x[i]);
}

/* Two rows walk towards each other through the first child. If they meet, it is at t = m/2. */
INLINE void run_column_pass(struct column_pass how, real *node, int p, bool analyses)
{
    const ptrdiff_t stride = how.child_length * VEC_LANES;
    const circle roots = {how.roots, p};
    for (ptrdiff_t left = how.nodes; left > 0; left--, node += p * stride) {
        real *re = node, *im = node + stride - VEC_LANES;
        if (!how.shift) {
            run_end(re, stride, p, 0, roots, analyses);
            re += VEC_LANES;
        }
        operands at = {.constants = how.twiddles, .roots = how.roots};
        for (; re < im; re += VEC_LANES, im -= VEC_LANES, at.constants += 2 * p - 2) {
            const pairs rows = {.parts = {{(char *)re, stride * (ptrdiff_t)sizeof(real)},
                                          {(char *)im, stride * (ptrdiff_t)sizeof(real)}}};
            if (analyses)
                analyse_pairs(at, rows, rows, p, false);
            else
                synthesise_pairs(at, rows, rows, p, false);
        }
        if (re == im)
            run_end(re, stride, p, 1, roots, analyses);
    }
}

#endif
