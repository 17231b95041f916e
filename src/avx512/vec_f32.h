/* The vector vocabulary of kernels/vocabulary.h: sixteen floats in AVX-512F. */
#ifndef SYMFFT_AVX512_VEC_F32_H
#define SYMFFT_AVX512_VEC_F32_H

#include <immintrin.h>

typedef float real;
typedef __m512 vec;
enum { VEC_LANES = 16, VEC_REGISTERS = 32 };

#include "kernels/vocabulary.h"

INLINE vec vec_splat(real a) { return _mm512_set1_ps(a); }
INLINE vec vec_load(const real *p) { return _mm512_loadu_ps(p); }
INLINE void vec_store(real *p, vec a) { _mm512_storeu_ps(p, a); }
INLINE vec vec_add(vec a, vec b) { return _mm512_add_ps(a, b); }
INLINE vec vec_sub(vec a, vec b) { return _mm512_sub_ps(a, b); }
INLINE vec vec_mul(vec a, vec b) { return _mm512_mul_ps(a, b); }
INLINE vec vec_div(vec a, vec b) { return _mm512_div_ps(a, b); }
INLINE vec vec_fmadd(vec a, vec b, vec c) { return _mm512_fmadd_ps(a, b, c); }
INLINE vec vec_fnmadd(vec a, vec b, vec c) { return _mm512_fnmadd_ps(a, b, c); }

INLINE vec vec_reverse(vec a)
{
    return _mm512_permutexvar_ps(
        _mm512_set_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), a);
}

INLINE __mmask16 first_lanes(int count) { return (__mmask16)((1U << count) - 1); }
INLINE vec vec_load_first(const real *p, int count)
{
    return _mm512_maskz_loadu_ps(first_lanes(count), p);
}
INLINE void vec_store_first(real *p, vec a, int count)
{
    _mm512_mask_storeu_ps(p, first_lanes(count), a);
}

INLINE vec vec_load_halves(const real *low, const real *high)
{
    const __m512d lower = _mm512_castps_pd(_mm512_castps256_ps512(_mm256_loadu_ps(low)));
    return _mm512_castpd_ps(_mm512_insertf64x4(lower, _mm256_castps_pd(_mm256_loadu_ps(high)), 1));
}
INLINE void vec_store_halves(real *low, real *high, vec a)
{
    _mm256_storeu_ps(low, _mm512_castps512_ps256(a));
    _mm256_storeu_ps(high, _mm256_castpd_ps(_mm512_extractf64x4_pd(_mm512_castps_pd(a), 1)));
}

/* Transpose four vectors within each 128-bit quarter. */
INLINE void transpose_quarters(const vec x[4], vec y[4])
{
    const vec ab_low = _mm512_unpacklo_ps(x[0], x[1]);  /* a0 b0 a1 b1 */
    const vec ab_high = _mm512_unpackhi_ps(x[0], x[1]); /* a2 b2 a3 b3 */
    const vec cd_low = _mm512_unpacklo_ps(x[2], x[3]);
    const vec cd_high = _mm512_unpackhi_ps(x[2], x[3]);
    y[0] = _mm512_shuffle_ps(ab_low, cd_low, 0x44); /* a0 b0 c0 d0 */
    y[1] = _mm512_shuffle_ps(ab_low, cd_low, 0xee);
    y[2] = _mm512_shuffle_ps(ab_high, cd_high, 0x44);
    y[3] = _mm512_shuffle_ps(ab_high, cd_high, 0xee);
}

INLINE void vec_transpose(vec x[VEC_LANES])
{
    vec y[VEC_LANES];
    UNROLL
    for (int i = 0; i < VEC_LANES; i += 4)
        transpose_quarters(x + i, y + i);
    /* What is left is to transpose 4 x 4 matrices of quarters. */
    UNROLL
    for (int i = 0; i < 4; i++) {
        const vec ab_even = _mm512_shuffle_f32x4(y[i], y[i + 4], 0x88); /* A0 A2 B0 B2 */
        const vec ab_odd = _mm512_shuffle_f32x4(y[i], y[i + 4], 0xdd);  /* A1 A3 B1 B3 */
        const vec cd_even = _mm512_shuffle_f32x4(y[i + 8], y[i + 12], 0x88);
        const vec cd_odd = _mm512_shuffle_f32x4(y[i + 8], y[i + 12], 0xdd);
        x[i] = _mm512_shuffle_f32x4(ab_even, cd_even, 0x88); /* A0 B0 C0 D0 */
        x[i + 4] = _mm512_shuffle_f32x4(ab_odd, cd_odd, 0x88);
        x[i + 8] = _mm512_shuffle_f32x4(ab_even, cd_even, 0xdd);
        x[i + 12] = _mm512_shuffle_f32x4(ab_odd, cd_odd, 0xdd);
    }
}

/* Permutations use only the low bits of an index. */
INLINE vec vec_reverse_first(vec a, int count)
{
    const __m512i lanes = _mm512_set_epi32(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
    return _mm512_permutexvar_ps(_mm512_sub_epi32(_mm512_set1_epi32(count - 1), lanes), a);
}

/* Pick from both vectors by `first`, and then by `first` plus `offset`. */
INLINE void pick_both(vec x[2], __m512i first, int offset)
{
    const vec a = x[0], b = x[1];
    x[0] = _mm512_permutex2var_ps(a, first, b);
    x[1] = _mm512_permutex2var_ps(a, _mm512_add_epi32(first, _mm512_set1_epi32(offset)), b);
}

INLINE vec vec_replace_first(vec a, vec first) { return _mm512_mask_blend_ps(1, a, first); }

INLINE void vec_interleave_runs(vec x[2], int run)
{
    pick_both(x,
              _mm512_set_epi32(
                  interleaved_lane(15, run), interleaved_lane(14, run), interleaved_lane(13, run),
                  interleaved_lane(12, run), interleaved_lane(11, run), interleaved_lane(10, run),
                  interleaved_lane(9, run), interleaved_lane(8, run), interleaved_lane(7, run),
                  interleaved_lane(6, run), interleaved_lane(5, run), interleaved_lane(4, run),
                  interleaved_lane(3, run), interleaved_lane(2, run), interleaved_lane(1, run),
                  interleaved_lane(0, run)),
              VEC_LANES / 2);
}

INLINE void vec_deinterleave(vec x[2])
{
    pick_both(x, _mm512_set_epi32(30, 28, 26, 24, 22, 20, 18, 16, 14, 12, 10, 8, 6, 4, 2, 0), 1);
}

#endif
