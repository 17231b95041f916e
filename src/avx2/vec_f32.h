/* The vector vocabulary of kernels/vocabulary.h: eight floats in AVX2. */
#ifndef SYMFFT_AVX2_VEC_F32_H
#define SYMFFT_AVX2_VEC_F32_H

#include <immintrin.h>

typedef float real;
typedef __m256 vec;
enum { VEC_LANES = 8, VEC_REGISTERS = 16 };

#include "kernels/vocabulary.h"

INLINE vec vec_splat(real a) { return _mm256_set1_ps(a); }
INLINE vec vec_load(const real *p) { return _mm256_loadu_ps(p); }
INLINE void vec_store(real *p, vec a) { _mm256_storeu_ps(p, a); }
INLINE vec vec_add(vec a, vec b) { return _mm256_add_ps(a, b); }
INLINE vec vec_sub(vec a, vec b) { return _mm256_sub_ps(a, b); }
INLINE vec vec_mul(vec a, vec b) { return _mm256_mul_ps(a, b); }
INLINE vec vec_div(vec a, vec b) { return _mm256_div_ps(a, b); }
INLINE vec vec_fmadd(vec a, vec b, vec c) { return _mm256_fmadd_ps(a, b, c); }
INLINE vec vec_fnmadd(vec a, vec b, vec c) { return _mm256_fnmadd_ps(a, b, c); }

INLINE vec vec_reverse(vec a)
{
    return _mm256_permutevar8x32_ps(a, _mm256_setr_epi32(7, 6, 5, 4, 3, 2, 1, 0));
}

INLINE __m256i first_lanes(int count)
{
    return _mm256_cmpgt_epi32(_mm256_set1_epi32(count), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
}

INLINE vec vec_load_first(const real *p, int count)
{
    return _mm256_maskload_ps(p, first_lanes(count));
}
/* In pieces: a masked store is microcoded on AMD's CPUs. */
INLINE void vec_store_first(real *p, vec a, int count)
{
    if (count == 8) {
        vec_store(p, a);
        return;
    }
    __m128 rest = _mm256_castps256_ps128(a);
    if (count & 4) {
        _mm_storeu_ps(p, rest);
        rest = _mm256_extractf128_ps(a, 1);
    }
    if (count & 2) {
        _mm_storeu_si64(p + (count & 4), _mm_castps_si128(rest));
        rest = _mm_movehl_ps(rest, rest);
    }
    if (count & 1)
        _mm_store_ss(p + (count & 6), rest);
}

INLINE vec vec_load_halves(const real *low, const real *high)
{
    return _mm256_insertf128_ps(_mm256_castps128_ps256(_mm_loadu_ps(low)), _mm_loadu_ps(high), 1);
}
INLINE void vec_store_halves(real *low, real *high, vec a)
{
    _mm_storeu_ps(low, _mm256_castps256_ps128(a));
    _mm_storeu_ps(high, _mm256_extractf128_ps(a, 1));
}

/* Transpose four vectors within each 128-bit half. */
INLINE void transpose_halves(const vec x[4], vec y[4])
{
    const vec ab_low = _mm256_unpacklo_ps(x[0], x[1]);  /* a0 b0 a1 b1 */
    const vec ab_high = _mm256_unpackhi_ps(x[0], x[1]); /* a2 b2 a3 b3 */
    const vec cd_low = _mm256_unpacklo_ps(x[2], x[3]);
    const vec cd_high = _mm256_unpackhi_ps(x[2], x[3]);
    y[0] = _mm256_shuffle_ps(ab_low, cd_low, 0x44); /* a0 b0 c0 d0 */
    y[1] = _mm256_shuffle_ps(ab_low, cd_low, 0xee);
    y[2] = _mm256_shuffle_ps(ab_high, cd_high, 0x44);
    y[3] = _mm256_shuffle_ps(ab_high, cd_high, 0xee);
}

INLINE void vec_transpose(vec x[VEC_LANES])
{
    vec y[VEC_LANES];
    transpose_halves(x, y);
    transpose_halves(x + 4, y + 4);
    UNROLL
    for (int i = 0; i < 4; i++) {
        x[i] = _mm256_permute2f128_ps(y[i], y[i + 4], 0x20);
        x[i + 4] = _mm256_permute2f128_ps(y[i], y[i + 4], 0x31);
    }
}

/* The permutation uses only the low bits of an index. */
INLINE vec vec_reverse_first(vec a, int count)
{
    const __m256i lanes = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
    return _mm256_permutevar8x32_ps(a, _mm256_sub_epi32(_mm256_set1_epi32(count - 1), lanes));
}

INLINE vec vec_replace_first(vec a, vec first) { return _mm256_blend_ps(a, first, 1); }

INLINE void vec_interleave_runs(vec x[2], int run)
{
    const vec low = run == 1   ? _mm256_unpacklo_ps(x[0], x[1])      /* a0 b0 a1 b1 a4 b4 a5 b5 */
                    : run == 2 ? _mm256_shuffle_ps(x[0], x[1], 0x44) /* a0 a1 b0 b1 a4 a5 b4 b5 */
                               : x[0];
    const vec high = run == 1   ? _mm256_unpackhi_ps(x[0], x[1])
                     : run == 2 ? _mm256_shuffle_ps(x[0], x[1], 0xee)
                                : x[1];
    x[0] = _mm256_permute2f128_ps(low, high, 0x20);
    x[1] = _mm256_permute2f128_ps(low, high, 0x31);
}

INLINE void vec_deinterleave(vec x[2])
{
    const vec low = _mm256_permute2f128_ps(x[0], x[1], 0x20);  /* a0 b0 a1 b1 a4 b4 a5 b5 */
    const vec high = _mm256_permute2f128_ps(x[0], x[1], 0x31); /* a2 b2 a3 b3 a6 b6 a7 b7 */
    x[0] = _mm256_shuffle_ps(low, high, 0x88);
    x[1] = _mm256_shuffle_ps(low, high, 0xdd);
}

#endif
