/* A short sequence that stays in registers from its load to its store; see struct in_registers. */
#ifndef SYMFFT_KERNELS_REGISTERS_H
#define SYMFFT_KERNELS_REGISTERS_H

#include "kernels/complex_dft.h"
#include "kernels/loops.h"
#include "kernels/sequence.h"

/* ---- The complex FFT ------------------------------------------------------------------------- */

/* Take runs of lanes from each of the `radix` vectors in turn. */
INLINE void interleave_results(const cvec y[], int radix, int run, cvec z[])
{
    cvec merged[2][MOST_VECTORS];
    UNROLL
    for (int t = 0; t < radix; t++)
        merged[0][t] = y[t];
    UNROLL
    for (int round = 0; round < __builtin_ctz((unsigned)radix); round++) {
        const int size = 1 << round;
        const cvec *from = merged[round % 2];
        cvec *to = 2 * size == radix ? z : merged[1 - round % 2];
        UNROLL
        for (int pair = 0; pair < radix / 2; pair++) {
            const int first = pair + pair / size * size;
            vec re[] = {from[first].re, from[first + size].re},
                im[] = {from[first].im, from[first + size].im};
            vec_interleave_runs(re, run * size);
            vec_interleave_runs(im, run * size);
            to[2 * (ptrdiff_t)pair] = (cvec){re[0], im[0]};
            to[2 * (ptrdiff_t)pair + 1] = (cvec){re[1], im[1]};
        }
    }
}

/* @return the twiddles of the next pass. */
INLINE const real *stockham_pass(cvec z[], int vectors, int run, int sign, const real *twiddles,
                                 circle roots)
{
    const int radix = radix_in_registers(vectors, VEC_LANES, run), count = vectors / radix;
    cvec results[MOST_VECTORS];
    UNROLL
    for (ptrdiff_t v = 0; v < count; v++) {
        cvec y[MAX_UNROLLED_RADIX];
        UNROLL
        for (ptrdiff_t l = 0; l < radix; l++)
            y[l] = z[v + l * count];
        dft(radix, sign, y, roots);
        UNROLL
        for (int t = 1; t < radix; t++, twiddles += (ptrdiff_t)2 * VEC_LANES)
            y[t] = (sign < 0 ? cvec_mul : cvec_mul_conj)(
                y[t], (cvec){vec_load(twiddles), vec_load(twiddles + VEC_LANES)});
        interleave_results(y, radix, run, results + v * radix);
    }
    UNROLL
    for (int v = 0; v < vectors; v++)
        z[v] = results[v];
    return twiddles;
}

INLINE void fft_in_registers(const struct in_registers *how, cvec z[], int vectors, int sign)
{
    const circle roots = {first_of_rows(how->roots, 0), vectors};
    const real *twiddles = first_of_rows(how->twiddles, 0);
    const int bits = __builtin_ctz((unsigned)vectors);
    UNROLL
    for (int done = 0; done < __builtin_ctz(VEC_LANES); done += bits)
        twiddles = stockham_pass(z, vectors, 1 << done, sign, twiddles, roots);
    dft(vectors, sign, z, roots);
}

/* ---- The samples ----------------------------------------------------------------------------- */

INLINE cvec reversed_and_swapped(cvec z, bool negated)
{
    const cvec result = {vec_reverse(z.im), vec_reverse(z.re)};
    return negated ? (cvec){vec_neg(result.re), vec_neg(result.im)} : result;
}

/* Makhoul's order has the even samples, and then the odd ones backwards. */
INLINE void load_sequence(const real *x, cvec z[], int vectors, enum register_form form)
{
    cvec y[MOST_VECTORS];
    UNROLL
    for (ptrdiff_t v = 0; v < vectors; v++)
        z[v] = y[v] = cvec_load_values(x + 2 * v * VEC_LANES, VEC_LANES);
    if (form < REGISTERS_COSINE)
        return;
    UNROLL
    for (ptrdiff_t v = 0; v < vectors / 2; v++) {
        vec even[] = {y[2 * v].re, y[2 * v + 1].re}, odd[] = {y[2 * v].im, y[2 * v + 1].im};
        vec_deinterleave(even);
        vec_deinterleave(odd);
        z[v] = (cvec){even[0], even[1]};
        z[vectors - 1 - v] = reversed_and_swapped((cvec){odd[0], odd[1]}, form == REGISTERS_SINE);
    }
}

INLINE void store_sequence(real *x, const cvec z[], int vectors, enum register_form form)
{
    UNROLL
    for (ptrdiff_t v = 0; v < vectors / 2; v++) {
        cvec y[] = {z[2 * v], z[2 * v + 1]};
        if (form >= REGISTERS_COSINE) {
            const cvec upper = reversed_and_swapped(z[vectors - 1 - v], form == REGISTERS_SINE);
            vec even[] = {z[v].re, z[v].im}, odd[] = {upper.re, upper.im};
            vec_interleave(even);
            vec_interleave(odd);
            y[0] = (cvec){even[0], odd[0]};
            y[1] = (cvec){even[1], odd[1]};
        }
        cvec_store_values(x + 4 * v * VEC_LANES, y[0], VEC_LANES);
        cvec_store_values(x + (4 * v + 2) * VEC_LANES, y[1], VEC_LANES);
    }
}

/* ---- The spectrum of a real sequence --------------------------------------------------------- */

/* Vector v of z(N - k), where z(N) is z(0). */
INLINE cvec mirror_image(const cvec z[], int vectors, int v)
{
    const cvec most = z[vectors - 1 - v], first = z[(vectors - v) % vectors];
    return (cvec){vec_reverse_first(vec_replace_first(most.re, first.re), 1),
                  vec_reverse_first(vec_replace_first(most.im, first.im), 1)};
}

/* Two of a frequency's eight weights, `apart` from each other, times the two parts of z. */
INLINE vec weigh(const real *weights, ptrdiff_t first, ptrdiff_t apart, cvec z)
{
    return vec_fmadd(vec_load(weights + (first + apart) * VEC_LANES), z.im,
                     vec_mul(vec_load(weights + first * VEC_LANES), z.re));
}

INLINE vec add_weighed(vec sum, const real *weights, ptrdiff_t first, ptrdiff_t apart, cvec z)
{
    return vec_fmadd(vec_load(weights + (first + apart) * VEC_LANES), z.im,
                     vec_fmadd(vec_load(weights + first * VEC_LANES), z.re, sum));
}

/* Where vector v of the values 0..n-1 begins. A sine has them backwards. */
INLINE ptrdiff_t place_in_spectrum(ptrdiff_t v, ptrdiff_t vectors, enum register_form form)
{
    return form == REGISTERS_SINE ? (2 * vectors - v) * VEC_LANES - 1 : v * VEC_LANES;
}

INLINE void store_spectrum(real *x, const real *weights, const cvec z[], int vectors,
                           enum register_form form)
{
    const ptrdiff_t n = (ptrdiff_t)2 * vectors * VEC_LANES;
    UNROLL
    for (ptrdiff_t v = 0; v < vectors; v++, weights += (ptrdiff_t)8 * VEC_LANES) {
        const cvec image = mirror_image(z, vectors, (int)v);
        cvec y = {add_weighed(weigh(weights, 0, 1, z[v]), weights, 2, 1, image),
                  add_weighed(weigh(weights, 4, 1, z[v]), weights, 6, 1, image)};
        if (form != REGISTERS_R2C) {
            store_lanes(x + place_in_spectrum(v, vectors, form), y.re, VEC_LANES,
                        form == REGISTERS_SINE);
            store_lanes(x + place_in_spectrum(vectors + v, vectors, form), y.im, VEC_LANES,
                        form == REGISTERS_SINE);
            continue;
        }
        if (v == 0) {
            store_value(x + n, first_lane_of(y.im));
            store_value(x + n + 1, 0);
            y.im = vec_replace_first(y.im, vec_zero());
        }
        cvec_store_values(x + 2 * v * VEC_LANES, y, VEC_LANES);
    }
}

INLINE void load_spectrum(const real *x, const real *weights, cvec z[], int vectors,
                          enum register_form form)
{
    cvec y[MOST_VECTORS], images[MOST_VECTORS];
    UNROLL
    for (ptrdiff_t v = 0; v < vectors; v++) {
        y[v] = form == REGISTERS_R2C
                   ? cvec_load_values(x + 2 * v * VEC_LANES, VEC_LANES)
                   : (cvec){load_lanes(x + place_in_spectrum(v, vectors, form), VEC_LANES,
                                       form == REGISTERS_SINE),
                            load_lanes(x + place_in_spectrum(vectors + v, vectors, form), VEC_LANES,
                                       form == REGISTERS_SINE)};
        if (form == REGISTERS_R2C && v == 0)
            y->im = vec_replace_first(
                y->im, vec_splat(load_value(x + (ptrdiff_t)2 * vectors * VEC_LANES)));
        const real *own = weights + 8 * v * VEC_LANES;
        images[v] = (cvec){weigh(own, 2, 4, y[v]), weigh(own, 3, 4, y[v])};
    }
    UNROLL
    for (ptrdiff_t v = 0; v < vectors; v++, weights += (ptrdiff_t)8 * VEC_LANES) {
        const cvec image = mirror_image(images, vectors, (int)v);
        z[v] = (cvec){add_weighed(image.re, weights, 0, 4, y[v]),
                      add_weighed(image.im, weights, 1, 4, y[v])};
    }
}

/* ---- The kernel ------------------------------------------------------------------------------ */

INLINE void transform_in_registers(const struct in_registers *how, const real *in, real *out,
                                   int vectors, enum register_form form, bool analyses)
{
    const bool is_real = form != REGISTERS_COMPLEX;
    cvec z[MAX_UNROLLED_RADIX];
    if (is_real && !analyses)
        load_spectrum(in, first_of_rows(how->weights, 0), z, vectors, form);
    else
        load_sequence(in, z, vectors, form);
    if (!is_real && how->weights) {
        UNROLL
        for (int v = 0; v < vectors; v++)
            z[v] = cvec_scale(z[v], vec_splat(load_value(how->weights)));
    }
    fft_in_registers(how, z, vectors, analyses ? -1 : 1);
    if (is_real && analyses)
        store_spectrum(out, first_of_rows(how->weights, 0), z, vectors, form);
    else
        store_sequence(out, z, vectors, form);
}

#endif
