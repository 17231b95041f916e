/* The split path: one sequence, whose own subsequences fill the lanes.
 *
 * With L = pm, read the samples as m rows of p, so that lane s of row k is x(pk + s). A symmetric
 * sequence needs only the lanes 0 < s <= p/2, and has its upper rows as mirror images, which are
 * reversed vectors. Those rows are an ordinary tile, whose periodic FFT of m points is Y_s(f). Then
 *
 *     X(f + lm) = sum over s of  exp(-2 pi i sf / L) Y_s(f) exp(-2 pi i sl / p),     0 < f <= m/2.
 *
 * This outer pass transposes a vector of f into the lanes, so that its results are runs of the
 * spectrum. It comes last, and writes the array. Backward RFFT and type III are the transposes, in
 * which it comes first and reads the array. Two small transforms do what the lanes leave out:
 *
 *     row zero      f = 0, unless f is shifted: p points, from slot 0 of the tile to every m-th value
 *     column zero   s = 0, for types I and V: m points, from every p-th sample to a term of the sum
 *
 * Types VI to VIII are type V with other signs, and one side or both reversed. */
#ifndef SYMFFT_ALGORITHM_SEQUENCE_SPLIT_H
#define SYMFFT_ALGORITHM_SEQUENCE_SPLIT_H

#include "algorithm/sequence/strips.h"

struct split_shape {
    struct symmetry node; /* the input if the outer pass is last; of RFFT, the period */
    enum outer_form form;
    int64_t p, m;
    int64_t width, count; /* of s and of f */
    /* Whether the outer pass, and the FFTs of m points, have kernels made for this path. Otherwise
     * they are programs, on tiles as wide as they need. */
    bool fused, column;
    int64_t shared; /* the last frequencies, for which two sequences share the fused pass */
    int registers;  /* if not 0, registers.h does it all instead, on so many complex vectors */
};

/** p is the first factor if that has a fused kernel or is the smaller one, and otherwise the second.
 *  A sequence that fits in registers stays there if that factor is the number of lanes. p takes a 2 from m if only m is even. For C2C it is the shape of complex_split.h, in these terms. */
struct split_shape symfft_split_shape(symfft_isa isa, symfft_precision precision, symfft_kind kind,
                                      size_t n, const int factors[2]);

/** The shape for sequences that do not go in groups. One shares a vector with itself only if it
 *  cannot fill one. The bits are the same. */
static inline struct split_shape ungrouped(struct split_shape shape)
{
    shape.shared = shape.shared == shape.count ? shape.shared : 0;
    return shape;
}

/** Whether this direction begins with the FFTs of m points. */
bool symfft_outer_is_last(const struct split_shape *shape, const struct transform *transform);

/** One split transform, as far as its three parts need to know. */
struct split {
    struct split_shape shape;
    symfft_isa isa;
    int tile_width; /* the lanes that go through a program at once */
    int32_t pitch;
    struct strips strips;
    struct place tile;        /* slot 0 of the first strip */
    struct place row_zero;    /* slot 0 of all of them, side by side */
    struct place column_zero; /* its term for the lowest f of the outer pass */
};

/** Take the scratch. */
struct split symfft_split(struct script *script, symfft_isa isa, struct split_shape shape,
                          int tile_width);

/** The whole is RFFT or of types I-V, and contiguous, perhaps in pairs. Where
 *  t = L/2 falls in a lane, its input must have that value, with its end gain.
 *
 *  If the outer pass is last, the order is column zero, the FFTs, the outer pass, row zero. Otherwise it is
 *  the reverse. A row or column zero that does not exist has n = 0. */
void symfft_script_split(struct script *script, const struct split *split,
                         const struct placed_transform whole[2]);
struct placed_transform symfft_split_row_zero(const struct script *script,
                                              const struct split *split,
                                              const struct placed_transform *whole);
struct placed_transform symfft_split_column_zero(const struct script *script,
                                                 const struct split *split,
                                                 const struct placed_transform *whole);

/* ---- Inside the path ------------------------------------------------------------------------- */

/** The lowest position of a side, doubled, that is not in row zero or column zero. */
static inline int first_lane(int shift) { return 2 - shift; }

/** `count` rows of one side of the array, of which the upper half are mirror images. */
struct folding symfft_mirrored_rows(struct symmetry side, int64_t count, int64_t stride);

/** Fill in the folding's `rows`, once a program has placed them. */
void symfft_locate_rows(struct builder *b, struct folding *folding, const struct row rows[]);

/** split_inner.c: the FFTs of m points, between `array` and the tile. */
void symfft_script_inner(struct script *script, const struct split *split, enum direction direction,
                         bool outer_last, struct place array, double gain);

/** split_outer.c: the pass, and its tables, which serve both directions. */
struct outer {
    struct outer_pass pass;
    struct unfused_pass unfused;
};

struct outer symfft_outer(struct builder *b, const struct split *split);
void symfft_script_outer(struct script *script, const struct split *split, struct outer outer,
                         const struct placed_transform *whole);

#endif
