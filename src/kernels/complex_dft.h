/* Complex DFTs of a few points, in registers. */
#ifndef SYMFFT_KERNELS_COMPLEX_DFT_H
#define SYMFFT_KERNELS_COMPLEX_DFT_H

#include "kernels/kernel.h"
#include "kernels/vocabulary.h"

enum { MAX_BASE_RADIX = 13 };

/* ---- Complex vectors ------------------------------------------------------------------------- */

typedef struct {
    vec re, im;
} cvec;

INLINE cvec cvec_add(cvec a, cvec b) { return (cvec){vec_add(a.re, b.re), vec_add(a.im, b.im)}; }
INLINE cvec cvec_sub(cvec a, cvec b) { return (cvec){vec_sub(a.re, b.re), vec_sub(a.im, b.im)}; }
INLINE cvec cvec_conj(cvec a) { return (cvec){a.re, vec_neg(a.im)}; }
INLINE cvec cvec_times_i(cvec a) { return (cvec){vec_neg(a.im), a.re}; }
INLINE cvec cvec_splat(const real pair[2])
{
    return (cvec){vec_splat(load_value(pair)), vec_splat(load_value(pair + 1))};
}

INLINE cvec cvec_scale(cvec a, vec gain)
{
    return (cvec){vec_mul(a.re, gain), vec_mul(a.im, gain)};
}

/* A vector's worth of values, each with its two parts side by side. Only the first `count` are touched. */
INLINE cvec cvec_load_values(const real *p, int count)
{
    const int low = 2 * count < VEC_LANES ? 2 * count : VEC_LANES, high = 2 * count - low;
    vec x[] = {load_lanes(p, low, false),
               high ? load_lanes(p + VEC_LANES, high, false) : vec_zero()};
    vec_deinterleave(x);
    return (cvec){x[0], x[1]};
}

/* The same for values that lie `step` apart. They are merged in registers, since a vector that is loaded
 * from several stores must wait for them all. */
INLINE cvec cvec_load_apart(const real *p, ptrdiff_t step, int count)
{
    if (VEC_LANES == 1)
        return cvec_load_values(p, 1);
    vec x[VEC_LANES + 1];
    UNROLL
    for (int i = 0; i < VEC_LANES; i++)
        x[i] = i < count ? load_lanes(p + i * step, 2, false) : vec_zero();
    UNROLL
    for (int round = 1; round < __builtin_ctz(VEC_LANES); round++) {
        UNROLL
        for (ptrdiff_t i = 0; i < VEC_LANES >> round; i++) {
            vec_interleave_runs(x + 2 * i, 1 << round);
            x[i] = x[2 * i];
        }
    }
    vec_deinterleave(x);
    return (cvec){x[0], x[1]};
}

INLINE void cvec_store_values(real *p, cvec z, int count)
{
    const int low = 2 * count < VEC_LANES ? 2 * count : VEC_LANES, high = 2 * count - low;
    vec x[] = {z.re, z.im};
    vec_interleave(x);
    store_lanes(p, x[0], low, false);
    if (high)
        store_lanes(p + VEC_LANES, x[1], high, false);
}

INLINE cvec cvec_mul(cvec a, cvec b)
{
    return (cvec){vec_fnmadd(a.im, b.im, vec_mul(a.re, b.re)),
                  vec_fmadd(a.im, b.re, vec_mul(a.re, b.im))};
}

/* a * conj b */
INLINE cvec cvec_mul_conj(cvec a, cvec b)
{
    return (cvec){vec_fmadd(a.im, b.im, vec_mul(a.re, b.re)),
                  vec_fnmadd(a.re, b.im, vec_mul(a.im, b.re))};
}

/* ---- Roots of unity -------------------------------------------------------------------------- */

/* A kernel of radix p needs only multiples of 1/4p turn, and one quadrant of their cosines. */
typedef struct {
    const real *cosine;
    int quarter; /* p */
} circle;

/* cos(2 pi j / n), for n that divides 4p */
INLINE vec root_cos(circle roots, int j, int n)
{
    const int half = 2 * roots.quarter;
    const int angle = j % n * (2 * half / n);
    const int upper = angle > half ? 2 * half - angle : angle;
    return upper > roots.quarter ? vec_neg(vec_splat(load_value(roots.cosine + half - upper)))
                                 : vec_splat(load_value(roots.cosine + upper));
}

INLINE vec root_sin(circle roots, int j, int n)
{
    const int turn = 4 * roots.quarter;
    return root_cos(roots, j * (turn / n) + 3 * roots.quarter, turn);
}

/* z exp(sign 2 pi i j / n) */
INLINE cvec rotate(cvec z, int sign, int j, int n, circle roots)
{
    if (j == 0)
        return z;
    if (4 * j == n)
        return sign > 0 ? cvec_times_i(z) : (cvec){z.im, vec_neg(z.re)};
    const cvec root = {root_cos(roots, j, n), root_sin(roots, j, n)};
    return sign > 0 ? cvec_mul(z, root) : cvec_mul_conj(z, root);
}

/* The heart of every odd butterfly. With t and k in 1..(p-1)/2:
 *     x[k]     <- x[0] + sum_t x[t] cos(2 pi tk / p),   and likewise for k = 0
 *     x[p - k] <-        sum_t x[p - t] sin(2 pi tk / p) */
INLINE void odd_sums(int p, vec x[], circle roots)
{
    vec y[MAX_BASE_RADIX];
    y[0] = x[0];
    UNROLL
    for (int k = 1; k <= p / 2; k++) {
        y[0] = vec_add(y[0], x[k]);
        y[k] = vec_fmadd(x[1], root_cos(roots, k, p), x[0]);
        y[p - k] = vec_mul(x[p - 1], root_sin(roots, k, p));
        UNROLL
        for (int t = 2; t <= p / 2; t++) {
            y[k] = vec_fmadd(x[t], root_cos(roots, t * k, p), y[k]);
            y[p - k] = vec_fmadd(x[p - t], root_sin(roots, t * k, p), y[p - k]);
        }
    }
    UNROLL
    for (int k = 0; k < p; k++)
        x[k] = y[k];
}

/* ---- z[s] <- sum_l z[l] exp(sign 2 pi i ls / p) ---------------------------------------------- */

/* (plus, minus) <- a +- sign i b */
INLINE void quarter_turns(cvec a, cvec b, int sign, cvec *plus, cvec *minus)
{
    *(sign > 0 ? plus : minus) = (cvec){vec_sub(a.re, b.im), vec_add(a.im, b.re)};
    *(sign > 0 ? minus : plus) = (cvec){vec_add(a.re, b.im), vec_sub(a.im, b.re)};
}

INLINE void dft_2(cvec z[2])
{
    const cvec sum = cvec_add(z[0], z[1]);
    z[1] = cvec_sub(z[0], z[1]);
    z[0] = sum;
}

INLINE void dft_4(int sign, cvec z[4])
{
    const cvec even_sum = cvec_add(z[0], z[2]), even_diff = cvec_sub(z[0], z[2]);
    const cvec odd_sum = cvec_add(z[1], z[3]), odd_diff = cvec_sub(z[1], z[3]);
    z[0] = cvec_add(even_sum, odd_sum);
    z[2] = cvec_sub(even_sum, odd_sum);
    quarter_turns(even_diff, odd_diff, sign, &z[1], &z[3]);
}

INLINE void dft_odd(int p, int sign, cvec z[], circle roots)
{
    vec re[MAX_BASE_RADIX], im[MAX_BASE_RADIX];
    re[0] = z[0].re;
    im[0] = z[0].im;
    UNROLL
    for (int t = 1; t <= p / 2; t++) {
        re[t] = vec_add(z[t].re, z[p - t].re);
        re[p - t] = vec_sub(z[t].re, z[p - t].re);
        im[t] = vec_add(z[t].im, z[p - t].im);
        im[p - t] = vec_sub(z[t].im, z[p - t].im);
    }
    odd_sums(p, re, roots);
    odd_sums(p, im, roots);
    z[0] = (cvec){re[0], im[0]};
    UNROLL
    for (int k = 1; k <= p / 2; k++)
        quarter_turns((cvec){re[k], im[k]}, (cvec){re[p - k], im[p - k]}, sign, &z[k], &z[p - k]);
}

INLINE void dft_base(int p, int sign, cvec z[], circle roots)
{
    if (p == 2)
        dft_2(z);
    else if (p == 4)
        dft_4(sign, z);
    else
        dft_odd(p, sign, z, roots);
}

/* For p = qr: Good and Thomas if q and r are coprime, which needs no twiddles, else Cooley and
 * Tukey. (Among these radices, factors are coprime unless r divides q.) */
INLINE void dft(int p, int sign, cvec z[], circle roots)
{
    const int q = radix_facts(p).first_round;
    if (!q) {
        if (p > 1)
            dft_base(p, sign, z, roots);
        return;
    }
    const int r = p / q;
    const bool coprime = q % r != 0;
    cvec y[MAX_UNROLLED_RADIX];
    UNROLL
    for (int t = 0; t < r; t++) {
        cvec column[MAX_BASE_RADIX];
        UNROLL
        for (int l = 0; l < q; l++)
            column[l] = z[(l * r + (coprime ? t * q : t)) % p];
        dft_base(q, sign, column, roots);
        UNROLL
        for (int s = 0; s < q; s++)
            y[s * r + t] = rotate(column[s], sign, coprime ? 0 : t * s, p, roots);
    }
    UNROLL
    for (int first = 0; first < p; first += r)
        dft_base(r, sign, y + first, roots);
    UNROLL
    for (int k = 0; k < p; k++)
        z[k] = y[k % q * r + (coprime ? k % r : k / q)];
}

#endif
