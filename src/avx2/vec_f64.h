/* The vector vocabulary of kernels/vocabulary.h: four doubles in AVX2. */
#ifndef SYMFFT_AVX2_VEC_F64_H
#define SYMFFT_AVX2_VEC_F64_H

#include <immintrin.h>

typedef double real;
typedef __m256d vec;
enum { VEC_LANES = 4, VEC_REGISTERS = 16 };

#include "kernels/vocabulary.h"

INLINE vec vec_splat(real a) { return _mm256_set1_pd(a); }
INLINE vec vec_load(const real *p) { return _mm256_loadu_pd(p); }
INLINE void vec_store(real *p, vec a) { _mm256_storeu_pd(p, a); }
INLINE vec vec_add(vec a, vec b) { return _mm256_add_pd(a, b); }
INLINE vec vec_sub(vec a, vec b) { return _mm256_sub_pd(a, b); }
INLINE vec vec_mul(vec a, vec b) { return _mm256_mul_pd(a, b); }
INLINE vec vec_div(vec a, vec b) { return _mm256_div_pd(a, b); }
INLINE vec vec_fmadd(vec a, vec b, vec c) { return _mm256_fmadd_pd(a, b, c); }
INLINE vec vec_fnmadd(vec a, vec b, vec c) { return _mm256_fnmadd_pd(a, b, c); }
INLINE vec vec_reverse(vec a) { return _mm256_permute4x64_pd(a, 0x1b); }

INLINE __m256i first_lanes(int count)
{
    return _mm256_cmpgt_epi64(_mm256_set1_epi64x(count), _mm256_setr_epi64x(0, 1, 2, 3));
}

INLINE vec vec_load_first(const real *p, int count)
{
    return _mm256_maskload_pd(p, first_lanes(count));
}
/* In pieces: a masked store is microcoded on AMD's CPUs. */
INLINE void vec_store_first(real *p, vec a, int count)
{
    if (count == 4) {
        vec_store(p, a);
        return;
    }
    __m128d rest = _mm256_castpd256_pd128(a);
    if (count & 2) {
        _mm_storeu_pd(p, rest);
        rest = _mm256_extractf128_pd(a, 1);
    }
    if (count & 1)
        _mm_store_sd(p + (count & 2), rest);
}

INLINE vec vec_load_halves(const real *low, const real *high)
{
    return _mm256_insertf128_pd(_mm256_castpd128_pd256(_mm_loadu_pd(low)), _mm_loadu_pd(high), 1);
}
INLINE void vec_store_halves(real *low, real *high, vec a)
{
    _mm_storeu_pd(low, _mm256_castpd256_pd128(a));
    _mm_storeu_pd(high, _mm256_extractf128_pd(a, 1));
}

INLINE void vec_transpose(vec x[VEC_LANES])
{
    const vec ab_even = _mm256_unpacklo_pd(x[0], x[1]); /* a0 b0 a2 b2 */
    const vec ab_odd = _mm256_unpackhi_pd(x[0], x[1]);  /* a1 b1 a3 b3 */
    const vec cd_even = _mm256_unpacklo_pd(x[2], x[3]);
    const vec cd_odd = _mm256_unpackhi_pd(x[2], x[3]);
    x[0] = _mm256_permute2f128_pd(ab_even, cd_even, 0x20);
    x[1] = _mm256_permute2f128_pd(ab_odd, cd_odd, 0x20);
    x[2] = _mm256_permute2f128_pd(ab_even, cd_even, 0x31);
    x[3] = _mm256_permute2f128_pd(ab_odd, cd_odd, 0x31);
}

/* As pairs of floats, whose permutation uses only the low bits of an index. */
INLINE vec vec_reverse_first(vec a, int count)
{
    const __m256i halves =
        _mm256_sub_epi32(_mm256_set1_epi32(2 * count), _mm256_setr_epi32(2, 1, 4, 3, 6, 5, 8, 7));
    return _mm256_castps_pd(_mm256_permutevar8x32_ps(_mm256_castpd_ps(a), halves));
}

INLINE vec vec_replace_first(vec a, vec first) { return _mm256_blend_pd(a, first, 1); }

INLINE void vec_interleave_runs(vec x[2], int run)
{
    const vec even = run == 1 ? _mm256_unpacklo_pd(x[0], x[1]) : x[0]; /* a0 b0 a2 b2 */
    const vec odd = run == 1 ? _mm256_unpackhi_pd(x[0], x[1]) : x[1];  /* a1 b1 a3 b3 */
    x[0] = _mm256_permute2f128_pd(even, odd, 0x20);
    x[1] = _mm256_permute2f128_pd(even, odd, 0x31);
}

INLINE void vec_deinterleave(vec x[2])
{
    const vec even = _mm256_permute2f128_pd(x[0], x[1], 0x20); /* a0 b0 a2 b2 */
    const vec odd = _mm256_permute2f128_pd(x[0], x[1], 0x31);  /* a1 b1 a3 b3 */
    x[0] = _mm256_unpacklo_pd(even, odd);
    x[1] = _mm256_unpackhi_pd(even, odd);
}

#endif
