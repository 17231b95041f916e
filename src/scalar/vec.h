/* The vector vocabulary with one lane, for either `real`. Its multiply-add rounds twice, since a
 * CPU that needs these kernels has no fused one. */
#ifndef SYMFFT_SCALAR_VEC_H
#define SYMFFT_SCALAR_VEC_H

typedef real vec;
enum { VEC_LANES = 1, VEC_REGISTERS = 16 };

#include "kernels/vocabulary.h"

INLINE vec vec_splat(real a) { return a; }
INLINE vec vec_load(const real *p) { return *p; }
INLINE void vec_store(real *p, vec a) { *p = a; }
INLINE vec vec_load_halves(const real *low, const real *high)
{
    (void)low;
    return *high;
}
INLINE void vec_store_halves(real *low, real *high, vec a) { *low = *high = a; }

INLINE vec vec_add(vec a, vec b) { return a + b; }
INLINE vec vec_sub(vec a, vec b) { return a - b; }
INLINE vec vec_mul(vec a, vec b) { return a * b; }
INLINE vec vec_div(vec a, vec b) { return a / b; }
INLINE vec vec_fmadd(vec a, vec b, vec c) { return a * b + c; }
INLINE vec vec_fnmadd(vec a, vec b, vec c) { return c - a * b; }
INLINE vec vec_reverse(vec a) { return a; }
INLINE vec vec_load_first(const real *p, int count) { return count ? *p : 0; }

INLINE void vec_store_first(real *p, vec a, int count)
{
    if (count)
        *p = a;
}

/* NOLINTBEGIN(readability-non-const-parameter): with more lanes, they write */
INLINE void vec_transpose(vec x[VEC_LANES]) { (void)x; }
INLINE vec vec_replace_first(vec a, vec first) { return (void)a, first; }
INLINE void vec_interleave_runs(vec x[2], int run) { (void)x, (void)run; }
INLINE void vec_deinterleave(vec x[2]) { (void)x; }
/* NOLINTEND(readability-non-const-parameter) */

INLINE vec vec_reverse_first(vec a, int count)
{
    (void)count;
    return a;
}

#endif
