/* All that a kernel knows of an instruction set. Each src/<isa>/vec_<precision>.h defines `real`,
 * `vec`, VEC_LANES and VEC_REGISTERS, includes this file, and then defines what it declares. */
#ifndef SYMFFT_KERNELS_VOCABULARY_H
#define SYMFFT_KERNELS_VOCABULARY_H

#include <stdbool.h>
#include <stdint.h>

/* Kernels pass their radix down as an argument, and arrays of vectors by pointer. Inlining makes
 * the radix a constant, and unrolling turns the arrays into registers. Unoptimised and sanitised
 * builds would gain only compile time from either. */
#if defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__) &&    \
    !defined(SYMFFT_ROLLED_KERNELS)
#define INLINE static inline __attribute__((always_inline))
#if defined(__clang__)
#define UNROLL _Pragma("clang loop unroll(full)")
#else
#define UNROLL _Pragma("GCC unroll 32")
#endif
#else
#define INLINE static inline
#define UNROLL
#endif

INLINE vec vec_splat(real a);

/* Pointers need only the alignment of `real`. */
INLINE vec vec_load(const real *p);
INLINE void vec_store(real *p, vec a);

/* Touch only p[0..count-1], where 1 <= count <= VEC_LANES. The other lanes load as zero. */
INLINE vec vec_load_first(const real *p, int count);
INLINE void vec_store_first(real *p, vec a, int count);

/* The lower half of the lanes is at one place, and the upper half at another. */
INLINE vec vec_load_halves(const real *low, const real *high);
INLINE void vec_store_halves(real *low, real *high, vec a);

INLINE vec vec_add(vec a, vec b);
INLINE vec vec_sub(vec a, vec b);
INLINE vec vec_mul(vec a, vec b);
INLINE vec vec_div(vec a, vec b);
INLINE vec vec_fmadd(vec a, vec b, vec c);  /* c + ab */
INLINE vec vec_fnmadd(vec a, vec b, vec c); /* c - ab */

INLINE vec vec_reverse(vec a);               /* lane i <- lane VEC_LANES - 1 - i */
INLINE void vec_transpose(vec x[VEC_LANES]); /* lane i of x[j] <- lane j of x[i] */

/* Reverse the first `count` lanes among themselves, and the others among themselves. */
INLINE vec vec_reverse_first(vec a, int count);

INLINE vec vec_replace_first(vec a, vec first); /* a, but for lane 0 */

/* a0 a1 a2 ... and b0 b1 b2 ..., to a0 b0 a1 b1 ... through both vectors; and back. On the way there,
 * each of those may be a run of lanes, whose length is a power of two below VEC_LANES. */
INLINE void vec_interleave_runs(vec x[2], int run);
INLINE void vec_deinterleave(vec x[2]);

/* Single entries of arrays and tables. Only the vocabulary with which symfft-tune watches the
 * addresses has its own. It misses what a kernel reads in any other way. */
#ifndef WATCHED_VOCABULARY
INLINE real load_value(const real *p) { return *p; }
INLINE void store_value(real *p, real a) { *p = a; }
INLINE int32_t load_offset(const int32_t *p) { return *p; }
INLINE void copy_pair(real *to, const real *from) { __builtin_memcpy(to, from, 2 * sizeof *to); }
#endif

/* As an operator, a negation folds into the addition or multiply-add that uses it. */
INLINE vec vec_neg(vec a) { return -a; }
INLINE vec vec_zero(void) { return vec_splat(0); }
INLINE void vec_interleave(vec x[2]) { vec_interleave_runs(x, 1); }

INLINE real first_lane_of(vec a)
{
    real first;
    __builtin_memcpy(&first, &a, sizeof first);
    return first;
}

/* The lane of the two vectors from which an interleaving takes lane i of its first. */
INLINE int interleaved_lane(int i, int run)
{
    return i / run % 2 * VEC_LANES + i / (2 * run) * run + i % run;
}

/* `count` lanes that rise from p, or that fall from it. */
INLINE vec load_lanes(const real *p, int count, bool reversed)
{
    if (count == VEC_LANES)
        return reversed ? vec_reverse(vec_load(p - (count - 1))) : vec_load(p);
    return reversed ? vec_reverse_first(vec_load_first(p - (count - 1), count), count)
                    : vec_load_first(p, count);
}

INLINE void store_lanes(real *p, vec x, int count, bool reversed)
{
    if (count == VEC_LANES)
        vec_store(reversed ? p - (count - 1) : p, reversed ? vec_reverse(x) : x);
    else if (reversed)
        vec_store_first(p - (count - 1), vec_reverse_first(x, count), count);
    else
        vec_store_first(p, x, count);
}

#endif
