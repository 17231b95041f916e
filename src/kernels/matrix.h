/* A short sequence times its whole matrix: each value is broadcast, and meets its column. */
#ifndef SYMFFT_KERNELS_MATRIX_H
#define SYMFFT_KERNELS_MATRIX_H

#include "kernels/loops.h"
#include "kernels/real_dft.h"
#include "kernels/sequence.h"

enum { MOST_PARTIAL_SUMS = 4 };

INLINE real *step_on(const real *at, ptrdiff_t steps[2])
{
    const ptrdiff_t step = steps[0];
    steps[0] = steps[1];
    steps[1] = step;
    return __builtin_constant_p(step) ? (real *)at + step : first_of_rows(at + step, 0);
}

INLINE bool fits_registers(int unrolled, int vectors)
{
    return unrolled > 0 && unrolled * vectors <= VEC_REGISTERS / 2;
}

/* The sequences that share each load of a column: one, or two that lie `apart`. Their products follow
 * one another in an array of vectors. */
struct sharers {
    int count;
    ptrdiff_t apart;
};

static const struct sharers ALONE = {1, 0};

/* The next `parts` columns, each into sums of its own. The first ones have none to add to. */
INLINE void add_columns(struct matrix *how, ptrdiff_t height, const real **in,
                        struct sharers sharers, int parts, int vectors, bool first,
                        vec sums[][MATRIX_VECTORS])
{
    UNROLL
    for (int part = 0; part < parts; part++) {
        const real *value = *in + (first && part == 0 ? how->first : 0);
        const vec x[] = {vec_splat(load_value(value)),
                         sharers.count > 1 ? vec_splat(load_value(value + sharers.apart))
                                           : vec_zero()};
        UNROLL
        for (ptrdiff_t v = 0; v < vectors; v++) {
            const vec entries = vec_load((const real *)how->columns + v * VEC_LANES);
            if (sharers.count > 1 && !fits_registers((int)how->n, vectors))
                __asm__ volatile("" ::: "memory"); /* or GCC would load them again for the second */
            UNROLL
            for (ptrdiff_t i = 0; i < sharers.count; i++) {
                vec *sum = &sums[part][i * vectors + v];
                *sum = first ? vec_mul(x[i], entries) : vec_fmadd(x[i], entries, *sum);
            }
        }
        how->columns = (const real *)how->columns + height;
        *in = step_on(*in, how->in_steps);
    }
}

/* A few vectors are summed in several parts, which hides the latency. */
INLINE int parts_for(int unrolled, int vectors)
{
    return vectors > 4 || unrolled == 1                 ? 1
           : vectors > 2 || (unrolled && unrolled < 12) ? 2
                                                        : MOST_PARTIAL_SUMS;
}

/* Some vectors of the product. `unrolled` is n if that is a constant, and otherwise 0, for an n of
 * at least MOST_PARTIAL_SUMS. */
INLINE void sum_columns(struct matrix how, ptrdiff_t height, const real *in, struct sharers sharers,
                        int unrolled, int vectors, vec y[])
{
    const int parts = parts_for(unrolled, vectors);
    vec sums[MOST_PARTIAL_SUMS][MATRIX_VECTORS];
    add_columns(&how, height, &in, sharers, parts, vectors, true, sums);
    UNROLL
    for (int j = parts; j < unrolled; j += parts)
        add_columns(&how, height, &in, sharers, j + parts <= unrolled ? parts : unrolled - j,
                    vectors, false, sums);
    ptrdiff_t left = unrolled ? 0 : how.n - parts;
    for (; left >= parts; left -= parts)
        add_columns(&how, height, &in, sharers, parts, vectors, false, sums);
    for (; parts > 1 && left > 0; left--)
        add_columns(&how, height, &in, sharers, 1, vectors, false, sums);
    UNROLL
    for (int v = 0; v < sharers.count * vectors; v++) {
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
        out = k ? step_on(out, how.out_steps) : out;
        store_value(out, values[k]);
    }
    for (ptrdiff_t k = 0; !unrolled && k < how.n; k++) {
        out = k ? step_on(out, how.out_steps) : out;
        store_value(out, values[k]);
    }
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
    if (how.in_steps[0] == 1)                        /* as a constant */
        sum_columns((struct matrix){how.columns, how.n, {1, 1}, .first = how.first},
                    (ptrdiff_t)vectors * VEC_LANES, in, ALONE, unrolled, vectors, y);
    else
        sum_columns(how, (ptrdiff_t)vectors * VEC_LANES, in, ALONE, unrolled, vectors, y);
    if (how.out_steps[0] != 1) {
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

/* Two contiguous sequences of whole vectors. One alone would wait for the loads of the matrix. */
INLINE void multiply_two(const real *columns, const real *in, real *out, struct group group, int n)
{
    const int vectors = n / VEC_LANES;
    vec y[MATRIX_VECTORS];
    if (!fits_registers(n, vectors))
        columns = first_of_rows(columns, 0);
    sum_columns((struct matrix){columns, n, .in_steps = {1, 1}}, n, in,
                (struct sharers){2, group.from_step / (ptrdiff_t)sizeof(real)}, n, vectors, y);
    UNROLL
    for (ptrdiff_t v = 0; v < vectors; v++) {
        vec_store(out + v * VEC_LANES, y[v]);
        vec_store((real *)((char *)out + group.to_step) + v * VEC_LANES, y[vectors + v]);
    }
}

INLINE void multiply_group(struct matrix how, const char *in, char *out, struct group group,
                           int unrolled, int vectors)
{
    vec copy[VEC_REGISTERS / 2];
    how = keep_near(how, unrolled, vectors, copy);
    const bool by_twos = VEC_LANES > 1 && unrolled == vectors * VEC_LANES &&
                         2 * vectors <= MATRIX_VECTORS &&
                         2 * vectors * parts_for(unrolled, vectors) < VEC_REGISTERS &&
                         how.in_steps[0] == 1 && how.out_steps[0] == 1 && how.first == 0;
    ptrdiff_t left = group.count;
    for (; by_twos && left > 1; left -= 2, in += 2 * group.from_step, out += 2 * group.to_step)
        multiply_two(how.columns, (const real *)in, (real *)out, group, unrolled);
    for (; left > 0; left--, in += group.from_step, out += group.to_step)
        multiply(how, (const real *)in, (real *)out, unrolled, vectors);
}

INLINE void multiply_halves(struct matrix how, const real *in, real *out, int vectors, bool forward)
{
    const ptrdiff_t half = (ptrdiff_t)vectors * VEC_LANES, step = forward ? 1 : 2;
    vec folded[MATRIX_VECTORS], y[2][MATRIX_VECTORS];
    UNROLL
    for (ptrdiff_t v = 0; v < vectors; v++) {
        folded[v] = vec_load(in + v * VEC_LANES);
        folded[vectors + v] = vec_load(in + half + v * VEC_LANES);
        sum_and_difference(&folded[v], &folded[vectors + v]);
    }
    in = forward ? first_of_rows((const real *)folded, 0) : in;
    UNROLL
    for (ptrdiff_t odd = 0; odd < 2; odd++) {
        const struct matrix part = {first_of_rows(how.columns, 0) + odd * half * half, half,
                                    .in_steps = {step, step}};
        sum_columns(part, half, in + odd * (forward ? half : 1), ALONE,
                    half <= MAX_LANES ? (int)half : 0, vectors, y[odd]);
    }
    UNROLL
    for (ptrdiff_t v = 0; v < vectors; v++) {
        vec pair[] = {y[0][v], y[1][v]};
        if (forward)
            vec_interleave(pair);
        else
            sum_and_difference(&pair[0], &pair[1]);
        vec_store(out + (forward ? 2 * v : v) * VEC_LANES, pair[0]);
        vec_store(out + (forward ? 2 * v + 1 : vectors + v) * VEC_LANES, pair[1]);
    }
}

INLINE void multiply_any(struct matrix how, const real *in, real *out)
{
    const ptrdiff_t height = round_up(how.n, VEC_LANES);
    vec y[MAX_MATRIX_LENGTH / VEC_LANES];
    for (ptrdiff_t v = 0; v * VEC_LANES < height; v++) {
        sum_columns(how, height, in, ALONE, 0, 1, &y[v]);
        how.columns = (const real *)how.columns + VEC_LANES;
    }
    store_apart(how, 0, y, out);
}

#endif
