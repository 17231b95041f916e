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
    ptrdiff_t stride;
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

/* The first of several rows a stride apart. Hiding where it comes from makes the compiler keep the
 * multiples of the stride in registers, which all such rows share, and not a pointer for each. */
INLINE real *first_of_rows(const real *base, int32_t offset)
{
    real *first = (real *)base + offset;
    __asm__ volatile("" : "+r"(first));
    return first;
}

/* What each butterfly of a kernel takes from the step's tables. */
struct form {
    int from, to, constants;
    bool roots; /* of an unrolled radix */
};

/* The columns of a tile, as a step sees them. There is no tail code: with 4 lanes and a width of 10,
 *
 *     vector               1st    2nd    3rd
 *     caller's columns     0-3    4-7    6-9      back by 2, to end with the row
 *     scratch columns      0-3    4-7    8-11     so sequences 6 and 7 are there twice
 *
 * Both copies meet the same instructions, and the last step stores the same bits twice. */
struct columns {
    ptrdiff_t all, whole;        /* the latter are those in whole vectors */
    ptrdiff_t step_in, step_out; /* from one vector to the next */
    ptrdiff_t back_in, back_out; /* how far a ragged last vector overlaps the one before */
    ptrdiff_t stretch; /* the columns from one round of prefetches to the next; 0 for none */
    ptrdiff_t ahead_in, ahead_out;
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

/* A side that lists only a row or two is in scratch, and scalar kernels are too slow to wait for memory. */
INLINE bool can_prefetch(int rows)
{
    return __builtin_constant_p(rows) && rows > 2 && VEC_LANES > 1;
}

INLINE void prefetch_rows(const real *base, const int32_t *rows, int count, ptrdiff_t ahead,
                          ptrdiff_t column, ptrdiff_t width)
{
    if (!can_prefetch(count) || ahead == 0)
        return;
    if (column + ahead >= width) {
        ahead -= width;
        rows += count;
    }
    UNROLL
    for (int i = 0; i < count; i++)
        __builtin_prefetch(base + ahead + rows[i]);
}

INLINE void cross_tile(operands at, struct columns columns, bool plain, butterfly *body, int p,
                       int shift, struct form form)
{
    const int32_t *const tables[] = {at.from, at.to};
    int32_t from[PRIVATE_ROWS], to[PRIVATE_ROWS];
    real constants[PRIVATE_CONSTANTS];
    at.from = private_rows(at.from, form.from, from);
    at.to = private_rows(at.to, form.to, to);
    at.constants = private_reals(at.constants, form.constants, PRIVATE_CONSTANTS, constants);

    real *const carry = at.carry;
    for (ptrdiff_t column = 0;;) {
        ptrdiff_t stop = columns.whole;
        if ((can_prefetch(form.from) || can_prefetch(form.to)) &&
            __builtin_expect(columns.stretch != 0, 0)) {
            prefetch_rows(at.in, tables[0], form.from, columns.ahead_in, column, columns.all);
            prefetch_rows(at.out, tables[1], form.to, columns.ahead_out, column, columns.all);
            stop = lesser(stop, column + columns.stretch);
        }
        do {
            at.carry = carry + column;
            body(at, p, shift);
            at.in += columns.step_in;
            at.out += columns.step_out;
            column += VEC_LANES;
        } while (column < stop);
        if (plain || __builtin_expect(column >= columns.all, 1))
            break;
        if (column == columns.whole) {
            at.in -= columns.back_in;
            at.out -= columns.back_out;
        }
    }
}

/* Whether a step needs no gap, no overlap and no prefetches. */
INLINE bool is_plain(const struct step *step, const struct tile *tile)
{
    const enum space in = step->source, out = step->target;
    return (in == SPACE_SCRATCH && out == SPACE_SCRATCH) ||
           !((tile->width & (VEC_LANES - 1)) | tile->gap[in] | tile->gap[out] |
             tile->lookahead[in] | tile->lookahead[out]);
}

INLINE struct columns columns_of(const struct step *step, const struct tile *tile, bool plain)
{
    if (plain)
        return (struct columns){.whole = tile->width, .step_in = VEC_LANES, .step_out = VEC_LANES};
    const ptrdiff_t overlap = -tile->width & (VEC_LANES - 1);
    const ptrdiff_t gap_in = tile->gap[step->source], gap_out = tile->gap[step->target];
    const ptrdiff_t ahead_in = tile->lookahead[step->source],
                    ahead_out = tile->lookahead[step->target];
    const ptrdiff_t line = gap_in || gap_out ? VEC_LANES : CACHE_LINE / sizeof(real);
    return (struct columns){tile->width,
                            tile->width & -VEC_LANES,
                            VEC_LANES + gap_in,
                            VEC_LANES + gap_out,
                            step->source == SPACE_SCRATCH ? 0 : overlap << (gap_in != 0),
                            step->target == SPACE_SCRATCH ? 0 : overlap << (gap_out != 0),
                            ahead_in || ahead_out ? line : 0,
                            ahead_in,
                            ahead_out};
}

/* The radix and the shift travel as plain arguments, so that they are known to be constants by the
 * time that the compiler unrolls. */
INLINE void run_step(const struct step *step, const struct tile *tile, bool plain, butterfly *body,
                     int p, int shift, struct form form)
{
    const struct columns columns = columns_of(step, tile, plain);
    const ptrdiff_t advance = step->uniform ? 0 : form.constants;
    const int32_t *const end = step->from + (ptrdiff_t)load_offset(&step->count) * form.from;
    real roots[MAX_UNROLLED_RADIX + 1];
    operands at = {
        .carry = (real *)tile->base[SPACE_SCRATCH] + step->carry,
        .roots = private_reals(step->roots, form.roots ? p + 1 : 0, MAX_UNROLLED_RADIX + 1, roots),
        .stride = step->stride};
    for (ptrdiff_t block = 0; block < step->blocks; block++) {
        const ptrdiff_t offset = step->origin + block * step->block_stride;
        at.in = (const real *)tile->base[step->source] + offset;
        at.out = (real *)tile->base[step->target] + offset;
        at.from = step->from;
        at.to = step->to;
        at.constants = step->constants;
        do {
            cross_tile(at, columns, plain, body, p, shift, form);
            at.from += form.from;
            at.to += form.to;
            at.constants += advance;
        } while (at.from < end);
    }
}

#endif
