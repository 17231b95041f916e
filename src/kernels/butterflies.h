/* The butterflies of kernel.h whose radix is a compile-time constant. */
#ifndef SYMFFT_KERNELS_BUTTERFLIES_H
#define SYMFFT_KERNELS_BUTTERFLIES_H

#include "kernels/loops.h"
#include "kernels/real_dft.h"

/* ---- Real ------------------------------------------------------------------------------------ */

INLINE void analysis_butterfly(operands at, int p, int shift)
{
    vec x[MAX_UNROLLED_RADIX];
    UNROLL
    for (int k = 0; k < p; k++)
        x[k] = vec_mul(load_row(at, k), constant(at, gain_index(p, k)));
    analysis(p, shift, x, (circle){at.roots, p});
    spaced_rows slots = spaced_from(at.out, load_offset(at.to), at.stride);
    UNROLL
    for (int slot = 0; slot < p; slot++)
        vec_store(spaced_row(&slots, slot), x[slot]);
}

INLINE void synthesis_butterfly(operands at, int p, int shift)
{
    vec x[MAX_UNROLLED_RADIX];
    spaced_rows slots = spaced_from(at.in, load_offset(at.from), at.stride);
    UNROLL
    for (int slot = 0; slot < p; slot++)
        x[slot] = vec_load(spaced_row(&slots, slot));
    synthesis(p, shift, x, (circle){at.roots, p});
    UNROLL
    for (int k = 0; k < p; k++)
        store_row(at, k, vec_mul(x[k], constant(at, gain_index(p, k))));
}

/* The upper half of a period is not stored: those rows hold its mirror image, which c[0] signs.
 * The twiddles follow, one for each frequency that is not an end. */
INLINE void symmetric_butterfly(operands at, int p, int shift)
{
    vec x[MAX_UNROLLED_RADIX];
    UNROLL
    for (int l = 0; l < p; l++)
        x[l] = 2 * l < p ? load_row(at, l) : vec_mul(load_row(at, l), constant(at, 0));
    analysis(p, shift, x, (circle){at.roots, p});
    UNROLL
    for (int position = shift; position <= p; position += 2) {
        if (position % p == 0) {
            store_row(at, position / 2, x[position / 2]);
        } else {
            const cvec w = cvec_splat(&at.constants[position + shift - 1]);
            const cvec y = cvec_mul_conj(w, read_slots(p, x, position));
            store_row(at, position / 2, y.re);
            store_row(at, (2 * p - position) / 2, y.im);
        }
    }
}

/* ---- Twiddled -------------------------------------------------------------------------------- */

/* The 2p rows are slots t, m - t, m + t, 2m - t, ... of the parent. Those are laid out as a shifted
 * sequence of period 2p would be, and y(t + lm) is at its position 4l + 1. On the children's side,
 * rows 2s and 2s + 1 are the two parts of y_s(t). */
typedef struct {
    const real *base;
    const int32_t *table; /* if they are listed */
    bool listed;
    spaced_rows parts[2]; /* otherwise: the even rows, and the odd ones */
} pairs;

INLINE pairs listed_pairs(const real *base, const int32_t *table)
{
    return (pairs){.base = base, .table = table, .listed = true};
}

INLINE pairs spaced_pairs(const real *base, const int32_t firsts[2], ptrdiff_t stride)
{
    return (pairs){.parts = {{(char *)(base + load_offset(firsts)), stride},
                             {(char *)(base + load_offset(firsts + 1)), stride}}};
}

/* Or the compiler would keep the address of every row from its load to its store, on the stack. */
INLINE pairs afresh(pairs rows)
{
    for (int i = 0; i < 2 && !rows.listed; i++)
        rows.parts[i].first = (char *)first_of_rows((real *)rows.parts[i].first, 0);
    return rows;
}

INLINE real *part_at(pairs *rows, int pair, int part)
{
    return rows->listed ? (real *)rows->base + load_offset(&rows->table[2 * pair + part])
                        : spaced_row(&rows->parts[part], pair);
}

INLINE cvec load_pair(pairs *rows, int pair)
{
    const vec first = vec_load(part_at(rows, pair, 0));
    return (cvec){first, vec_load(part_at(rows, pair, 1))};
}

INLINE void store_pair(pairs *rows, int pair, cvec z)
{
    vec_store(part_at(rows, pair, 0), z.re);
    vec_store(part_at(rows, pair, 1), z.im);
}

INLINE void load_parent(pairs rows, int p, bool paired, vec x[])
{
    UNROLL
    for (int k = 0; k < p; k++) {
        const cvec z = load_pair(&rows, k);
        vec pair[] = {z.re, z.im};
        if (paired)
            vec_deinterleave(pair);
        x[paired ? k : 2 * k] = pair[0];
        x[paired ? 2 * p - 1 - k : 2 * k + 1] = pair[1];
    }
}

INLINE void store_parent(pairs rows, int p, bool paired, const vec x[])
{
    UNROLL
    for (int k = 0; k < p; k++) {
        vec pair[] = {x[paired ? k : 2 * k], x[paired ? 2 * p - 1 - k : 2 * k + 1]};
        if (paired)
            vec_interleave(pair);
        store_pair(&rows, k, (cvec){pair[0], pair[1]});
    }
}

INLINE cvec twiddle(operands at, int s) { return cvec_splat(&at.constants[2 * s - 2]); }

/* y(t + lm) = sum_s conj(twiddle_s) y_s(t) exp(-2 pi i ls / p) */
INLINE void analyse_pairs(operands at, pairs children, pairs parent, int p, bool paired)
{
    cvec z[MAX_UNROLLED_RADIX];
    vec x[2 * MAX_UNROLLED_RADIX];
    children = afresh(children);
    UNROLL
    for (int s = 0; s < p; s++) {
        const cvec y = load_pair(&children, s);
        z[s] = s ? cvec_mul_conj(y, twiddle(at, s)) : y;
    }
    dft(p, -1, z, (circle){at.roots, p});
    UNROLL
    for (int l = 0; l < p; l++)
        write_slots(2 * p, x, 4 * l + 1, z[l]);
    store_parent(afresh(parent), p, paired, x);
}

/* y_s(t) = twiddle_s sum_l y(t + lm) exp(2 pi i ls / p) */
INLINE void synthesise_pairs(operands at, pairs parent, pairs children, int p, bool paired)
{
    cvec z[MAX_UNROLLED_RADIX];
    vec x[2 * MAX_UNROLLED_RADIX];
    load_parent(afresh(parent), p, paired, x);
    UNROLL
    for (int l = 0; l < p; l++)
        z[l] = read_slots(2 * p, x, 4 * l + 1);
    dft(p, 1, z, (circle){at.roots, p});
    children = afresh(children);
    UNROLL
    for (int s = 0; s < p; s++)
        store_pair(&children, s, s ? cvec_mul(z[s], twiddle(at, s)) : z[s]);
}

INLINE void twiddled_analysis_butterfly(operands at, int p, int shift)
{
    (void)shift;
    const pairs rows = spaced_pairs(at.in, at.from, at.stride);
    analyse_pairs(at, rows, rows, p, false);
}

INLINE void twiddled_synthesis_butterfly(operands at, int p, int shift)
{
    (void)shift;
    const pairs rows = spaced_pairs(at.in, at.from, at.stride);
    synthesise_pairs(at, rows, rows, p, false);
}

INLINE void listed_analysis_butterfly(operands at, int p, int paired)
{
    analyse_pairs(at, spaced_pairs(at.in, at.from, at.stride), listed_pairs(at.out, at.to), p,
                  paired);
}

INLINE void listed_synthesis_butterfly(operands at, int p, int paired)
{
    synthesise_pairs(at, listed_pairs(at.in, at.from), spaced_pairs(at.out, at.to, at.stride), p,
                     paired);
}

INLINE void interleaving_butterfly(operands at, int p, int backward)
{
    (void)p;
    vec pair[] = {load_row(at, 0), load_row(at, 1)};
    if (backward)
        vec_deinterleave(pair);
    else
        vec_interleave(pair);
    store_row(at, 0, pair[0]);
    store_row(at, 1, pair[1]);
}

/* ---- Complex --------------------------------------------------------------------------------- */

INLINE void complex_butterfly(operands at, int p, int family)
{
    const bool twiddled = family == FAMILY_COMPLEX_TWIDDLED || family == FAMILY_COMPLEX_LAST;
    const pairs own = family == FAMILY_COMPLEX_FIRST ? spaced_pairs(at.out, at.to, at.stride)
                                                     : spaced_pairs(at.in, at.from, at.stride);
    pairs rows = afresh(own);
    cvec z[MAX_UNROLLED_RADIX];
    UNROLL
    for (int s = 0; s < p; s++) {
        z[s] = family == FAMILY_COMPLEX_FIRST
                   ? cvec_load_values(at.in + load_offset(at.from + s), VEC_LANES)
                   : load_pair(&rows, s);
        if (twiddled)
            z[s] = s ? cvec_mul(z[s], cvec_splat(&at.constants[2 * s - 1]))
                     : cvec_scale(z[s], constant(at, 0));
    }
    dft(p, -1, z, (circle){at.roots, p});
    rows = afresh(own);
    UNROLL
    for (int l = 0; l < p; l++) {
        if (family == FAMILY_COMPLEX_LAST)
            cvec_store_values(at.out + load_offset(at.to + l), z[l], VEC_LANES);
        else
            store_pair(&rows, l, z[l]);
    }
}

/* ---- Small matrices -------------------------------------------------------------------------- */

INLINE void dense_butterfly(operands at, int p, int shift)
{
    (void)shift;
    vec y[MAX_UNROLLED_DENSE];
    UNROLL
    for (int j = 0; j < p; j++) {
        const vec x = load_row(at, j);
        UNROLL
        for (int k = 0; k < p; k++)
            y[k] = j ? vec_fmadd(x, constant(at, j * p + k), y[k]) : vec_mul(x, constant(at, k));
    }
    UNROLL
    for (int k = 0; k < p; k++)
        store_row(at, k, y[k]);
}

INLINE void clear_butterfly(operands at, int p, int shift)
{
    (void)p, (void)shift;
    store_row(at, 0, vec_zero());
}

INLINE void fold_sum_butterfly(operands at, int p, int shift)
{
    const vec difference = vec_sub(load_row(at, 0), load_row(at, 1));
    dense_butterfly(at, p, shift);
    vec_store(at.carry, vec_fmadd(difference, constant(at, 4), vec_load(at.carry)));
}

INLINE void running_sum_butterfly(operands at, int p, int shift)
{
    (void)p, (void)shift;
    const vec u = load_row(at, 0);
    const vec sum = vec_fmadd(load_row(at, 1), constant(at, 0), vec_load(at.carry));
    vec_store(at.carry, sum);
    store_row(at, 0, vec_mul(u, constant(at, 1)));
    store_row(at, 1, vec_mul(sum, constant(at, 2)));
}

#endif
