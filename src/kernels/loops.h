/* The loops that every kernel shares: over sibling nodes, over butterflies, across the tile. */
#ifndef SYMFFT_KERNELS_LOOPS_H
#define SYMFFT_KERNELS_LOOPS_H

#include "kernels/kernel.h"
#include "kernels/vocabulary.h"

/* One butterfly on one vector of sequences. */
typedef struct {
    const real *in;
    real *out, *carry;
    const int32_t *from, *to;
    const real *constants, *roots;
    ptrdiff_t stride; /* bytes */
} operands;

/* A butterfly must load all its rows before it stores any. One that has no shift may take another
 * variant in its place. */
typedef void butterfly(operands at, int p, int shift);

INLINE vec load_row(operands at, int row) { return vec_load(at.in + load_offset(at.from + row)); }
INLINE void store_row(operands at, int row, vec x)
{
    vec_store(at.out + load_offset(at.to + row), x);
}
INLINE vec constant(operands at, int i) { return vec_splat(load_value(at.constants + i)); }

/* The first of several rows. Hiding where it comes from makes the compiler reach the others from it,
 * and not keep a pointer for each. */
INLINE real *first_of_rows(const real *base, int32_t offset)
{
    real *first = (real *)base + offset;
    __asm__ volatile("" : "+r"(first));
    return first;
}

/* Rows that are evenly spaced, to be visited in order. One pointer and three multiples of the stride
 * reach four of them, so that even the largest butterfly leaves registers for the loops. */
typedef struct {
    char *first;
    ptrdiff_t stride; /* bytes */
} spaced_rows;

INLINE spaced_rows spaced_from(const real *base, ptrdiff_t offset, ptrdiff_t stride)
{
    return (spaced_rows){(char *)first_of_rows(base + offset, 0), stride};
}

INLINE real *spaced_row(spaced_rows *rows, int index)
{
    if (index > 0 && index % 4 == 0)
        *rows = spaced_from((real *)(rows->first + 4 * rows->stride), 0, rows->stride);
    return (real *)(rows->first + index % 4 * rows->stride);
}

/* What each butterfly of a kernel takes from the step's tables. */
struct form {
    int from, to, constants;
    bool roots;   /* of an unrolled radix */
    bool doubled; /* each listed row of the array is two vectors */
};

/* A store may alias anything, so the compiler reloads a table for every vector. A private copy of
 * a short one lets it stay in registers. */
enum { PRIVATE_ROWS = 4, PRIVATE_CONSTANTS = 6 };

INLINE const int32_t *private_rows(const int32_t *table, int count, int32_t copy[PRIVATE_ROWS])
{
    if (!__builtin_constant_p(count) || count > PRIVATE_ROWS)
        return table;
    UNROLL
    for (int i = 0; i < PRIVATE_ROWS; i++)
        copy[i] = i < count ? load_offset(table + i) : 0;
    return copy;
}

INLINE const real *private_reals(const real *table, int count, int most, real copy[])
{
    if (!__builtin_constant_p(count) || count == 0 || count > most)
        return table;
    UNROLL
    for (int i = 0; i < most; i++)
        copy[i] = i < count ? load_value(table + i) : 0;
    return copy;
}

/* ---- Prefetching ----------------------------------------------------------------------------- */

/* A side that lists only a row or two is in scratch, and scalar kernels are too slow to wait for
 * memory. */
INLINE bool can_prefetch(int rows)
{
    return __builtin_constant_p(rows) && rows > 2 && VEC_LANES > 1;
}

INLINE void prefetch_rows(const real *base, const int32_t *rows, int count, bool doubled)
{
    UNROLL
    for (int i = 0; i < count; i++) {
        __builtin_prefetch(base + rows[i]);
        if (doubled && sizeof(vec) >= CACHE_LINE)
            __builtin_prefetch(base + rows[i] + VEC_LANES);
    }
}

/* The elements from one column of the tile to one that is so many whole vectors further on. */
INLINE ptrdiff_t distance_of(const struct tile *tile, enum space space, ptrdiff_t columns)
{
    return columns + (columns >> __builtin_ctz(VEC_LANES)) * tile->gap[space];
}

/* In a wide tile, once for each cache line: further along the butterfly's own rows, and then along
 * those of the next. */
INLINE void prefetch_onwards(const struct tile *tile, enum space space, const real *base,
                             const int32_t *rows, int count, bool doubled, ptrdiff_t column)
{
    const ptrdiff_t ahead = tile->lookahead[space];
    if (!can_prefetch(count) || ahead == 0 ||
        (column % (CACHE_LINE / (ptrdiff_t)sizeof(real)) >= VEC_LANES && !tile->gap[space]))
        return;
    const bool beyond = ahead <= tile->width && column + ahead >= tile->width;
    prefetch_rows(base + distance_of(tile, space, ahead - (beyond ? tile->width : 0)),
                  rows + (beyond ? count : 0), count, doubled);
}

/* ---- Loops ----------------------------------------------------------------------------------- */

/* A tile of one vector needs no loop across it, which would cost a fifth of the time. A kernel that
 * stays in scratch meets no gaps. */
enum loops { LOOPS_ONE_VECTOR, LOOPS_IN_SCRATCH, LOOPS_ANY };

/* What the innermost loop needs of the tile, read once for the whole step. */
struct columns {
    ptrdiff_t width, step_in, step_out; /* the latter lead from one vector to the next */
    ptrdiff_t ahead_in, ahead_out;
};

/* A tile of one vector looks at most one vector ahead. */
INLINE ptrdiff_t ahead_of(const struct tile *tile, enum space space, enum loops loops)
{
    const ptrdiff_t ahead = tile->lookahead[space];
    return ahead && loops == LOOPS_ONE_VECTOR ? ahead + tile->gap[space] : ahead;
}

INLINE struct columns columns_of(const struct step *step, const struct tile *tile, enum loops loops,
                                 struct form form)
{
    return (struct columns){tile->width,
                            VEC_LANES + (loops == LOOPS_ANY ? tile->gap[step->source] : 0),
                            VEC_LANES + (loops == LOOPS_ANY ? tile->gap[step->target] : 0),
                            can_prefetch(form.from) ? ahead_of(tile, step->source, loops) : 0,
                            can_prefetch(form.to) ? ahead_of(tile, step->target, loops) : 0};
}

INLINE void run_one_vector(operands at, struct columns columns, butterfly *body, int p, int shift,
                           struct form form)
{
    body(at, p, shift);
    if (__builtin_expect(columns.ahead_in != 0, 0))
        prefetch_rows(at.in + columns.ahead_in, at.from, form.from, form.doubled);
    if (__builtin_expect(columns.ahead_out != 0, 0))
        prefetch_rows(at.out + columns.ahead_out, at.to, form.to, form.doubled);
}

/* The compiler would reach the two rows of a tiny butterfly from each other, by a subtraction. */
INLINE real *next_vector(const real *row, ptrdiff_t step, int p)
{
    return __builtin_constant_p(p) && p <= 2 ? first_of_rows(row + step, 0) : (real *)row + step;
}

INLINE void cross_tile(const struct step *step, const struct tile *tile, operands at,
                       struct columns columns, butterfly *body, int p, int shift, struct form form)
{
    const int32_t *const tables[] = {at.from, at.to};
    int32_t from[PRIVATE_ROWS], to[PRIVATE_ROWS];
    real constants[PRIVATE_CONSTANTS];
    at.from = private_rows(at.from, form.from, from);
    at.to = private_rows(at.to, form.to, to);
    at.constants = private_reals(at.constants, form.constants, PRIVATE_CONSTANTS, constants);

    ptrdiff_t column = 0;
    do {
        if (__builtin_expect((columns.ahead_in | columns.ahead_out) != 0, 0)) {
            prefetch_onwards(tile, step->source, at.in, tables[0], form.from, form.doubled, column);
            prefetch_onwards(tile, step->target, at.out, tables[1], form.to, form.doubled, column);
        }
        body(at, p, shift);
        at.in = next_vector(at.in, columns.step_in, p);
        at.out = next_vector(at.out, columns.step_out, p);
        at.carry += VEC_LANES;
        column += VEC_LANES;
    } while (column < columns.width);
}

/* The radix and the shift travel as plain arguments, so that they are known to be constants by the
 * time that the compiler unrolls. */
INLINE void run_step(const struct step *step, const struct tile *tile, enum loops loops,
                     butterfly *body, int p, int shift, struct form form)
{
    const struct columns columns = columns_of(step, tile, loops, form);
    real roots[MAX_UNROLLED_RADIX + 1];
    operands at = {
        .in = (const real *)tile->base[step->source] + step->origin,
        .out = (real *)tile->base[step->target] + step->origin,
        .carry = (real *)tile->base[SPACE_SCRATCH] + step->carry,
        .roots = private_reals(step->roots, form.roots ? p + 1 : 0, MAX_UNROLLED_RADIX + 1, roots),
        .stride = step->stride};
    for (int32_t blocks = load_offset(&step->blocks);;) {
        at.from = step->from;
        at.to = step->to;
        at.constants = step->constants;
        do {
            if (loops == LOOPS_ONE_VECTOR)
                run_one_vector(at, columns, body, p, shift, form);
            else
                cross_tile(step, tile, at, columns, body, p, shift, form);
            at.from += form.from;
            at.to += form.to;
            at.constants += step->advance;
        } while (at.from < step->end);
        if (--blocks == 0)
            break;
        at.in += step->block_stride;
        at.out += step->block_stride;
    }
}

#endif
