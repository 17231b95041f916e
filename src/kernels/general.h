/* The butterflies whose radix is known only at run time. They are matrix products: the rows are
 * copied to the stack, and GENERAL_BLOCK sums at a time stay in registers. */
#ifndef SYMFFT_KERNELS_GENERAL_H
#define SYMFFT_KERNELS_GENERAL_H

#include "kernels/loops.h"

enum { HALF_BLOCK = GENERAL_BLOCK / 2, MAX_GENERAL_HALF = MAX_GENERAL_RADIX / 2 + 1 };

/* The sums of odd_sums() for HALF_BLOCK frequencies, on even[0..half] and odd[1..half].
 * @return the roots of the next block. */
INLINE const real *odd_block(int half, const vec even[], const vec odd[], const real *roots,
                             vec cosines[HALF_BLOCK], vec sines[HALF_BLOCK])
{
    UNROLL
    for (int i = 0; i < HALF_BLOCK; i++) {
        cosines[i] = even[0];
        sines[i] = vec_zero();
    }
    for (int t = 1; t <= half; t++, roots += GENERAL_BLOCK) {
        UNROLL
        for (int i = 0; i < HALF_BLOCK; i++) {
            cosines[i] = vec_fmadd(even[t], vec_splat(load_value(roots + i)), cosines[i]);
            sines[i] = vec_fmadd(odd[t], vec_splat(load_value(roots + HALF_BLOCK + i)), sines[i]);
        }
    }
    return roots;
}

INLINE void general_analysis_butterfly(operands at, int p, int shift)
{
    (void)shift;
    const int half = p / 2;
    vec even[MAX_GENERAL_HALF], odd[MAX_GENERAL_HALF];
    vec total = even[0] = vec_mul(load_row(at, 0), constant(at, 0));
    for (int k = 1; k <= half; k++) {
        const vec low = vec_mul(load_row(at, k), constant(at, k));
        const vec high = vec_mul(load_row(at, p - k), constant(at, p - k));
        even[k] = vec_add(high, low);
        odd[k] = vec_sub(high, low);
        total = vec_add(total, even[k]);
    }
    store_row(at, 0, total);
    for (int first = 1; first <= half; first += HALF_BLOCK) {
        vec re[HALF_BLOCK], im[HALF_BLOCK];
        at.roots = odd_block(half, even, odd, at.roots, re, im);
        UNROLL
        for (int i = 0; i < HALF_BLOCK; i++) {
            if (first + i <= half) {
                store_row(at, first + i, re[i]);
                store_row(at, p - first - i, im[i]);
            }
        }
    }
}

INLINE void general_synthesis_butterfly(operands at, int p, int shift)
{
    (void)shift;
    const int half = p / 2;
    vec re[MAX_GENERAL_HALF], im[MAX_GENERAL_HALF];
    vec total = re[0] = load_row(at, 0);
    for (int t = 1; t <= half; t++) {
        re[t] = load_row(at, t);
        im[t] = load_row(at, p - t);
        total = vec_add(total, re[t]);
    }
    store_row(at, 0, vec_mul(total, constant(at, 0)));
    for (int first = 1; first <= half; first += HALF_BLOCK) {
        vec even[HALF_BLOCK], odd[HALF_BLOCK];
        at.roots = odd_block(half, re, im, at.roots, even, odd);
        UNROLL
        for (int i = 0; i < HALF_BLOCK; i++) {
            const int k = first + i;
            if (k <= half) {
                store_row(at, k, vec_mul(vec_sub(even[i], odd[i]), constant(at, k)));
                store_row(at, p - k, vec_mul(vec_add(even[i], odd[i]), constant(at, p - k)));
            }
        }
    }
}

/* The matrix has zero rows added up to whole blocks, and is stored block by block. */
INLINE void general_dense_butterfly(operands at, int p, int shift)
{
    (void)shift;
    vec x[MAX_GENERAL_HALF];
    for (int j = 0; j < p; j++)
        x[j] = load_row(at, j);
    for (int first = 0; first < p; first += GENERAL_BLOCK) {
        vec y[GENERAL_BLOCK];
        UNROLL
        for (int i = 0; i < GENERAL_BLOCK; i++)
            y[i] = vec_zero();
        for (int j = 0; j < p; j++, at.constants += GENERAL_BLOCK) {
            UNROLL
            for (int i = 0; i < GENERAL_BLOCK; i++)
                y[i] = vec_fmadd(x[j], constant(at, i), y[i]);
        }
        UNROLL
        for (int i = 0; i < GENERAL_BLOCK; i++) {
            if (first + i < p)
                store_row(at, first + i, y[i]);
        }
    }
}

#endif
