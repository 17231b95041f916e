/* DFTs between p real samples and the p slots of a Hermitian sequence, in registers:
 *
 *     analysis:   y(t) = sum_k x[k] exp(-2 pi i tk / p)
 *     synthesis:  x[k] = sum_{t <= p/2} Re y(t) exp(2 pi i tk / p), its transpose
 *
 * `shift` is 1 if t runs over the half-integers. */
#ifndef SYMFFT_KERNELS_REAL_DFT_H
#define SYMFFT_KERNELS_REAL_DFT_H

#include "kernels/complex_dft.h"

/* (a, b) <- (a + b, a - b) */
INLINE void sum_and_difference(vec *a, vec *b)
{
    const vec sum = vec_add(*a, *b);
    *b = vec_sub(*a, *b);
    *a = sum;
}

/* ---- Base radices ---------------------------------------------------------------------------- */

/* Its own transpose. */
INLINE void real_dft_2(int shift, vec x[2])
{
    if (shift)
        x[1] = vec_neg(x[1]);
    else
        sum_and_difference(&x[0], &x[1]);
}

INLINE void analysis_of_4(int shift, vec x[4], circle roots)
{
    const vec x0 = x[0], x2 = x[2];
    const vec sum = vec_add(x[1], x[3]), diff = vec_sub(x[3], x[1]);
    if (shift) {
        const vec root_half = root_cos(roots, 1, 8);
        x[0] = vec_fnmadd(diff, root_half, x0);
        x[1] = vec_fmadd(diff, root_half, x0);
        x[2] = vec_fnmadd(sum, root_half, x2);
        x[3] = vec_fnmadd(sum, root_half, vec_neg(x2));
    } else {
        x[0] = vec_add(vec_add(x0, x2), sum);
        x[1] = vec_sub(x0, x2);
        x[2] = vec_sub(vec_add(x0, x2), sum);
        x[3] = diff;
    }
}

INLINE void synthesis_of_4(int shift, vec x[4], circle roots)
{
    const vec x0 = x[0], x1 = x[1], x2 = x[2], x3 = x[3];
    if (shift) {
        const vec root_half = root_cos(roots, 1, 8);
        const vec re = vec_sub(x1, x0), im = vec_add(x2, x3);
        x[0] = vec_add(x0, x1);
        x[1] = vec_neg(vec_mul(vec_add(re, im), root_half));
        x[2] = vec_sub(x2, x3);
        x[3] = vec_mul(vec_sub(re, im), root_half);
    } else {
        const vec sum = vec_add(x0, x2), diff = vec_sub(x0, x2);
        x[0] = vec_add(sum, x1);
        x[1] = vec_sub(diff, x3);
        x[2] = vec_sub(sum, x1);
        x[3] = vec_add(diff, x3);
    }
}

/* For odd p, counting t down from p/2 turns a shifted DFT into a plain one, whose sample k is
 * (-1)^k x[(p - k) % p] and whose slots are in this order. */
INLINE int unshifted_slot(int p, int slot) { return (p + p / 2 - slot) % p; }

INLINE vec alternate(int k, vec x) { return k % 2 ? vec_neg(x) : x; }

INLINE void analysis_of_odd(int p, int shift, vec x[], circle roots)
{
    vec y[MAX_BASE_RADIX];
    y[0] = x[0];
    UNROLL
    for (int k = 1; k <= p / 2; k++) {
        y[p - k] = shift ? alternate(k, x[k]) : x[k];
        y[k] = shift ? alternate(p - k, x[p - k]) : x[p - k];
        const vec sum = vec_add(y[k], y[p - k]);
        y[p - k] = shift ? vec_sub(y[p - k], y[k]) : vec_sub(y[k], y[p - k]);
        y[k] = sum;
    }
    odd_sums(p, y, roots);
    UNROLL
    for (int slot = 0; slot < p; slot++)
        x[slot] = y[shift ? unshifted_slot(p, slot) : slot];
}

INLINE void synthesis_of_odd(int p, int shift, vec x[], circle roots)
{
    vec y[MAX_BASE_RADIX];
    UNROLL
    for (int slot = 0; slot < p; slot++)
        y[shift ? unshifted_slot(p, slot) : slot] = x[slot];
    odd_sums(p, y, roots);
    x[0] = y[0];
    UNROLL
    for (int k = 1; k <= p / 2; k++) {
        sum_and_difference(&y[k], &y[p - k]);
        x[k] = shift ? alternate(k, y[k]) : y[p - k];
        x[p - k] = shift ? alternate(p - k, y[p - k]) : y[k];
    }
}

INLINE void analysis_base(int p, int shift, vec x[], circle roots)
{
    if (p == 2)
        real_dft_2(shift, x);
    else if (p == 4)
        analysis_of_4(shift, x, roots);
    else
        analysis_of_odd(p, shift, x, roots);
}

INLINE void synthesis_base(int p, int shift, vec x[], circle roots)
{
    if (p == 2)
        real_dft_2(shift, x);
    else if (p == 4)
        synthesis_of_4(shift, x, roots);
    else
        synthesis_of_odd(p, shift, x, roots);
}

/* ---- Composite radices: the planner's splitting rule once more, for p = qm ------------------- */

/* y(t) for t = position / 2, which is not an end. Past p/2 it is conj y(p - t). */
INLINE cvec read_slots(int p, const vec x[], int position)
{
    const vec own = x[position / 2], mirror = x[(2 * p - position) / 2];
    return position < p ? (cvec){own, mirror} : (cvec){mirror, vec_neg(own)};
}

INLINE void write_slots(int p, vec x[], int position, cvec y)
{
    x[position / 2] = position < p ? y.re : vec_neg(y.im);
    x[(2 * p - position) / 2] = position < p ? y.im : y.re;
}

INLINE void analysis(int p, int shift, vec x[], circle roots)
{
    const int q = radix_facts(p).first_round;
    if (!q) {
        analysis_base(p, shift, x, roots);
        return;
    }
    const int m = p / q;
    vec child[MAX_BASE_RADIX][MAX_BASE_RADIX];
    UNROLL
    for (int s = 0; s < q; s++) {
        UNROLL
        for (int k = 0; k < m; k++)
            child[s][k] = x[q * k + s];
        analysis_base(m, shift, child[s], roots);
    }
    UNROLL
    for (int position = shift; position <= m; position += 2) {
        if (position % m == 0) {
            vec edge[MAX_BASE_RADIX];
            UNROLL
            for (int s = 0; s < q; s++)
                edge[s] = child[s][position / 2];
            analysis_base(q, position / m, edge, roots);
            UNROLL
            for (int l = 0; l < q; l++)
                x[position / 2 + l * m] = edge[l];
        } else {
            cvec z[MAX_BASE_RADIX];
            UNROLL
            for (int s = 0; s < q; s++)
                z[s] = rotate(read_slots(m, child[s], position), -1, position * s, 2 * p, roots);
            dft_base(q, -1, z, roots);
            UNROLL
            for (int l = 0; l < q; l++)
                write_slots(p, x, position + 2 * l * m, z[l]);
        }
    }
}

INLINE void synthesis(int p, int shift, vec x[], circle roots)
{
    const int q = radix_facts(p).first_round;
    if (!q) {
        synthesis_base(p, shift, x, roots);
        return;
    }
    const int m = p / q;
    vec child[MAX_BASE_RADIX][MAX_BASE_RADIX];
    UNROLL
    for (int position = shift; position <= m; position += 2) {
        if (position % m == 0) {
            vec edge[MAX_BASE_RADIX];
            UNROLL
            for (int l = 0; l < q; l++)
                edge[l] = x[position / 2 + l * m];
            synthesis_base(q, position / m, edge, roots);
            UNROLL
            for (int s = 0; s < q; s++)
                child[s][position / 2] = edge[s];
        } else {
            cvec z[MAX_BASE_RADIX];
            UNROLL
            for (int l = 0; l < q; l++)
                z[l] = read_slots(p, x, position + 2 * l * m);
            dft_base(q, 1, z, roots);
            UNROLL
            for (int s = 0; s < q; s++)
                write_slots(m, child[s], position, rotate(z[s], 1, position * s, 2 * p, roots));
        }
    }
    UNROLL
    for (int s = 0; s < q; s++) {
        synthesis_base(m, shift, child[s], roots);
        UNROLL
        for (int k = 0; k < m; k++)
            x[q * k + s] = child[s][k];
    }
}

/* ---- Twice any of those radices, by one more round of radix 2 -------------------------------- */

INLINE void doubled_synthesis(int p, int shift, vec x[], circle roots)
{
    vec even[MAX_UNROLLED_RADIX], odd[MAX_UNROLLED_RADIX];
    UNROLL
    for (int position = shift; position <= p; position += 2) {
        if (position == 0) {
            even[0] = vec_add(x[0], x[p]);
            odd[0] = vec_sub(x[0], x[p]);
        } else if (position == p) {
            even[p / 2] = read_slots(2 * p, x, p).re;
            odd[p / 2] = vec_neg(read_slots(2 * p, x, p).im);
        } else {
            const cvec a = read_slots(2 * p, x, position);
            const cvec b = cvec_conj(read_slots(2 * p, x, 2 * p - position));
            write_slots(p, even, position, cvec_add(a, b));
            write_slots(p, odd, position, rotate(cvec_sub(a, b), 1, position, 4 * p, roots));
        }
    }
    synthesis(p, shift, even, roots);
    synthesis(p, shift, odd, roots);
    UNROLL
    for (int k = 0; k < 2 * p; k++)
        x[k] = k % 2 ? odd[k / 2] : even[k / 2];
}

INLINE void doubled_shifted_analysis(int p, vec x[], circle roots)
{
    vec even[MAX_UNROLLED_RADIX], odd[MAX_UNROLLED_RADIX];
    UNROLL
    for (int k = 0; k < 2 * p; k++)
        (k % 2 ? odd : even)[k / 2] = x[k];
    analysis(p, 1, even, roots);
    analysis(p, 1, odd, roots);
    UNROLL
    for (int position = 1; position <= p; position += 2) {
        if (position == p) {
            write_slots(2 * p, x, p, (cvec){even[p / 2], vec_neg(odd[p / 2])});
        } else {
            const cvec a = read_slots(p, even, position);
            const cvec b = rotate(read_slots(p, odd, position), -1, position, 4 * p, roots);
            write_slots(2 * p, x, position, cvec_add(a, b));
            write_slots(2 * p, x, 2 * p - position,
                        (cvec){vec_sub(a.re, b.re), vec_sub(b.im, a.im)});
        }
    }
}

#endif
