/* The vector vocabulary of kernels/vocabulary.h: eight doubles in AVX-512F. */
#ifndef SYMFFT_AVX512_VEC_F64_H
#define SYMFFT_AVX512_VEC_F64_H

#include <immintrin.h>

typedef double real;
typedef __m512d vec;
enum { VEC_LANES = 8, VEC_REGISTERS = 32 };

#include "kernels/vocabulary.h"

INLINE vec vec_splat(real a) { return _mm512_set1_pd(a); }
INLINE vec vec_load(const real *p) { return _mm512_loadu_pd(p); }
INLINE void vec_store(real *p, vec a) { _mm512_storeu_pd(p, a); }
INLINE vec vec_add(vec a, vec b) { return _mm512_add_pd(a, b); }
INLINE vec vec_sub(vec a, vec b) { return _mm512_sub_pd(a, b); }
INLINE vec vec_mul(vec a, vec b) { return _mm512_mul_pd(a, b); }
INLINE vec vec_div(vec a, vec b) { return _mm512_div_pd(a, b); }
INLINE vec vec_fmadd(vec a, vec b, vec c) { return _mm512_fmadd_pd(a, b, c); }
INLINE vec vec_fnmadd(vec a, vec b, vec c) { return _mm512_fnmadd_pd(a, b, c); }

INLINE vec vec_reverse(vec a)
{
    return _mm512_permutexvar_pd(_mm512_set_epi64(0, 1, 2, 3, 4, 5, 6, 7), a);
}

INLINE __mmask8 first_lanes(int count) { return (__mmask8)((1U << count) - 1); }
INLINE vec vec_load_first(const real *p, int count)
{
    return _mm512_maskz_loadu_pd(first_lanes(count), p);
}
INLINE void vec_store_first(real *p, vec a, int count)
{
    _mm512_mask_storeu_pd(p, first_lanes(count), a);
}

INLINE vec vec_load_halves(const real *low, const real *high)
{
    return _mm512_insertf64x4(_mm512_castpd256_pd512(_mm256_loadu_pd(low)), _mm256_loadu_pd(high),
                              1);
}
INLINE void vec_store_halves(real *low, real *high, vec a)
{
    _mm256_storeu_pd(low, _mm512_castpd512_pd256(a));
    _mm256_storeu_pd(high, _mm512_extractf64x4_pd(a, 1));
}

INLINE void vec_transpose(vec x[VEC_LANES])
{
    vec y[VEC_LANES];
    UNROLL
    for (int i = 0; i < VEC_LANES; i += 2) {
        y[i] = _mm512_unpacklo_pd(x[i], x[i + 1]);     /* a0 b0 a2 b2 ... */
        y[i + 1] = _mm512_unpackhi_pd(x[i], x[i + 1]); /* a1 b1 a3 b3 ... */
    }
    /* What is left is to transpose 4 x 4 matrices of quarters. */
    UNROLL
    for (int i = 0; i < 2; i++) {
        const vec ab_even = _mm512_shuffle_f64x2(y[i], y[i + 2], 0x88); /* A0 A2 B0 B2 */
        const vec ab_odd = _mm512_shuffle_f64x2(y[i], y[i + 2], 0xdd);  /* A1 A3 B1 B3 */
        const vec cd_even = _mm512_shuffle_f64x2(y[i + 4], y[i + 6], 0x88);
        const vec cd_odd = _mm512_shuffle_f64x2(y[i + 4], y[i + 6], 0xdd);
        x[i] = _mm512_shuffle_f64x2(ab_even, cd_even, 0x88); /* A0 B0 C0 D0 */
        x[i + 2] = _mm512_shuffle_f64x2(ab_odd, cd_odd, 0x88);
        x[i + 4] = _mm512_shuffle_f64x2(ab_even, cd_even, 0xdd);
        x[i + 6] = _mm512_shuffle_f64x2(ab_odd, cd_odd, 0xdd);
    }
}

/* Permutations use only the low bits of an index. */
INLINE vec vec_reverse_first(vec a, int count)
{
    const __m512i lanes = _mm512_set_epi64(7, 6, 5, 4, 3, 2, 1, 0);
    return _mm512_permutexvar_pd(_mm512_sub_epi64(_mm512_set1_epi64(count - 1), lanes), a);
}

/* Pick from both vectors by `first`, and then by `first` plus `offset`. */
INLINE void pick_both(vec x[2], __m512i first, int offset)
{
    const vec a = x[0], b = x[1];
    x[0] = _mm512_permutex2var_pd(a, first, b);
    x[1] = _mm512_permutex2var_pd(a, _mm512_add_epi64(first, _mm512_set1_epi64(offset)), b);
}

INLINE vec vec_replace_first(vec a, vec first) { return _mm512_mask_blend_pd(1, a, first); }

INLINE void vec_interleave_runs(vec x[2], int run)
{
    pick_both(x,
              _mm512_set_epi64(interleaved_lane(7, run), interleaved_lane(6, run),
                               interleaved_lane(5, run), interleaved_lane(4, run),
                               interleaved_lane(3, run), interleaved_lane(2, run),
                               interleaved_lane(1, run), interleaved_lane(0, run)),
              VEC_LANES / 2);
}

INLINE void vec_deinterleave(vec x[2])
{
    pick_both(x, _mm512_set_epi64(14, 12, 10, 8, 6, 4, 2, 0), 1);
}

#endif
