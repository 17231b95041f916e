/* A short sequence times its whole matrix: each value is broadcast, and meets its column. */
#ifndef SYMFFT_KERNELS_MATRIX_H
#define SYMFFT_KERNELS_MATRIX_H

#include "kernels/loops.h"
#include "kernels/sequence.h"

enum { MOST_PARTIAL_SUMS = 4 };

/* The next `parts` columns, each into sums of its own. The first ones have none to add to. */
INLINE void add_columns(struct matrix *how, ptrdiff_t height, const real **in, int parts,
                        int vectors, bool first, vec sums[][MATRIX_VECTORS])
{
    UNROLL
    for (int part = 0; part < parts; part++) {
        const vec x = vec_splat(**in);
        UNROLL
        for (ptrdiff_t v = 0; v < vectors; v++) {
            const vec entries = vec_load((const real *)how->columns + v * VEC_LANES);
            sums[part][v] = first ? vec_mul(x, entries) : vec_fmadd(x, entries, sums[part][v]);
        }
        how->columns = (const real *)how->columns + height;
        *in = __builtin_constant_p(how->in_stride) ? *in + how->in_stride
                                                   : first_of_rows(*in + how->in_stride, 0);
    }
}

/* Some vectors of the product. A few are summed in several parts, which hides the latency. `unrolled`
 * is n if that is a constant, and otherwise 0, for an n of at least MOST_PARTIAL_SUMS. */
INLINE void sum_columns(struct matrix how, ptrdiff_t height, const real *in, int unrolled,
                        int vectors, vec y[])
{
    const int parts = vectors > 4 || unrolled == 1                 ? 1
                      : vectors > 2 || (unrolled && unrolled < 12) ? 2
                                                                   : MOST_PARTIAL_SUMS;
    vec sums[MOST_PARTIAL_SUMS][MATRIX_VECTORS];
    add_columns(&how, height, &in, parts, vectors, true, sums);
    UNROLL
    for (int j = parts; j < unrolled; j += parts)
        add_columns(&how, height, &in, j + parts <= unrolled ? parts : unrolled - j, vectors, false,
                    sums);
    ptrdiff_t left = unrolled ? 0 : how.n - parts;
    for (; left >= parts; left -= parts)
        add_columns(&how, height, &in, parts, vectors, false, sums);
    for (; parts > 1 && left > 0; left--)
        add_columns(&how, height, &in, 1, vectors, false, sums);
    UNROLL
    for (int v = 0; v < vectors; v++) {
        y[v] = parts > 1 ? vec_add(sums[0][v], sums[1][v]) : sums[0][v];
        if (parts > 2)
            y[v] = vec_add(y[v], vec_add(sums[2][v], sums[3][v]));
    }
}

INLINE void store_apart(struct matrix how, int unrolled, const vec y[], real *out)
{
    const real *values = first_of_rows((const real *)y, 0); /* from memory, not by shuffles */
    UNROLL
    for (ptrdiff_t k = 0; k < unrolled; k++) {
        out = k ? first_of_rows(out + how.out_stride, 0) : out;
        *out = values[k];
    }
    for (ptrdiff_t k = 0; !unrolled && k < how.n; k++)
        out[k * how.out_stride] = values[k];
}

INLINE bool fits_registers(int unrolled, int vectors)
{
    return unrolled > 0 && unrolled * vectors <= VEC_REGISTERS / 2;
}

/* A private copy of a small matrix stays in registers for a whole group. */
INLINE struct matrix keep_near(struct matrix how, int unrolled, int vectors,
                               vec copy[VEC_REGISTERS / 2])
{
    if (!fits_registers(unrolled, vectors))
        return how;
    UNROLL
    for (ptrdiff_t i = 0; i < (ptrdiff_t)unrolled * vectors; i++)
        copy[i] = vec_load((const real *)how.columns + i * VEC_LANES);
    how.columns = copy;
    return how;
}

INLINE void multiply(struct matrix how, const real *in, real *out, int unrolled, int vectors)
{
    vec y[MATRIX_VECTORS];
    how.n = unrolled ? unrolled : how.n;
    if (!fits_registers(unrolled, vectors))
        how.columns = first_of_rows(how.columns, 0); /* or a group would copy them to the stack */
    if (how.in_stride == 1)                          /* as a constant */
        sum_columns((struct matrix){how.columns, how.n, 1, 0}, (ptrdiff_t)vectors * VEC_LANES, in,
                    unrolled, vectors, y);
    else
        sum_columns(how, (ptrdiff_t)vectors * VEC_LANES, in, unrolled, vectors, y);
    if (how.out_stride != 1) {
        vec apart[MATRIX_VECTORS];
        UNROLL
        for (int v = 0; v < vectors; v++)
            apart[v] = y[v];
        store_apart(how, unrolled, apart, out);
        return;
    }
    UNROLL
    for (ptrdiff_t v = 0; v < vectors; v++) {
        if (v + 1 < vectors || how.n == (ptrdiff_t)vectors * VEC_LANES)
            vec_store(out + v * VEC_LANES, y[v]);
        else
            vec_store_first(out + v * VEC_LANES, y[v], (int)(how.n - v * VEC_LANES));
    }
}

INLINE void multiply_group(struct matrix how, const char *in, char *out, struct group group,
                           int unrolled, int vectors)
{
    vec copy[VEC_REGISTERS / 2];
    how = keep_near(how, unrolled, vectors, copy);
    for (ptrdiff_t left = group.count;; in += group.from_step, out += group.to_step) {
        multiply(how, (const real *)in, (real *)out, unrolled, vectors);
        if (--left == 0)
            break;
    }
}

INLINE void multiply_any(struct matrix how, const real *in, real *out)
{
    const ptrdiff_t height = round_up(how.n, VEC_LANES);
    vec y[MAX_MATRIX_LENGTH / VEC_LANES];
    for (ptrdiff_t v = 0; v * VEC_LANES < height; v++) {
        sum_columns(how, height, in, 0, 1, &y[v]);
        how.columns = (const real *)how.columns + VEC_LANES;
    }
    store_apart(how, 0, y, out);
}

#endif
