/* Writes programs. The algorithms of batch/ describe a transform one butterfly at a time, as
 * if they were computing it, but on rows in place of numbers. The builder packs runs of like
 * butterflies into steps.
 *
 * Running out of memory is remembered, not returned: after it nothing more is written, and
 * symfft_builder_finish() says so. */
#ifndef SYMFFT_ALGORITHM_BUILDER_H
#define SYMFFT_ALGORITHM_BUILDER_H

#include <symfft.h>

#include "algorithm/program.h"
#include "algorithm/twiddles.h"
#include "common/buffer.h"

/** The space of a row that may go wherever suits the butterfly that uses it. */
#define UNPLACED SPACE_COUNT

/** A value, one per sequence. It is multiplied by `gain` on its way out of the row or into it,
 *  which is how signs, weights and scaling reach the constants of a butterfly for free. */
struct row {
    int32_t offset;
    enum space space;
    double gain;
};

/** What the builder makes once and uses again. */
enum memo_kind { MEMO_ROOTS, MEMO_PASS, MEMO_COMPLEX_PASS, MEMO_CONVOLUTION, MEMO_RADER };

struct memo_key {
    enum memo_kind kind;
    int variant;
    int64_t length;
};

struct builder {
    const struct kernels *kernels;
    size_t element_size;
    int32_t pitch;       /* elements from one scratch row to the next */
    size_t row_bytes;    /* of a row that are in use */
    int64_t rows;        /* scratch rows from 0 up, which the current program keeps */
    int64_t temporaries; /* scratch rows below 0, a stack: restore this count to release them */
    int64_t most_temporaries;
    size_t first_step; /* of the current program */
    size_t sealed;     /* steps that take no more butterflies */
    struct buffer drafts, from, to, constants, roots, tables, memos;
    const struct step **steps; /* a table, for the programs */
    size_t table_bytes;
    bool failed;
};

struct builder symfft_builder(symfft_isa isa, symfft_precision precision, int tile, int32_t pitch);

/** Close the current program, and begin another. */
struct program symfft_end_program(struct builder *b);

/** Hand over the code of all the programs, and release the rest. False if memory ran short. */
bool symfft_builder_finish(struct builder *b, struct code *code);

/** calloc() that remembers a failure. NULL after any earlier one too. */
void *symfft_allocate(struct builder *b, int64_t count, size_t size);

/** The same for a table that the finished code will own, and that begins on a cache line. */
void *symfft_add_table(struct builder *b, int64_t count, size_t size);

/** Bytes that last as long as the builder, or NULL. */
void *symfft_recall(const struct builder *b, struct memo_key key);
void *symfft_remember(struct builder *b, struct memo_key key, size_t bytes);

/** struct step's `roots` for an unrolled radix, as a table of their own. */
const void *symfft_add_roots(struct builder *b, int p);

/** table[index] = value, in the builder's precision. */
static inline void store_real(const struct builder *b, void *table, int64_t index, double value)
{
    if (b->element_size == sizeof(double))
        ((double *)table)[index] = value;
    else
        ((float *)table)[index] = (float)value;
}

/** The real part at `index`, and the imaginary part `apart` further on. */
static inline void store_complex(const struct builder *b, void *table, int64_t index, int64_t apart,
                                 struct root value)
{
    store_real(b, table, index, value.re);
    store_real(b, table, index + apart, value.im);
}

/* ---- Rows ------------------------------------------------------------------------------------ */

/** Both return the number of the first of `count` consecutive scratch rows. */
int64_t symfft_keep_rows(struct builder *b, int64_t count);
int64_t symfft_borrow_rows(struct builder *b, int64_t count);

static inline struct row scratch_row(const struct builder *b, int64_t number)
{
    return (struct row){(int32_t)(number * b->pitch), SPACE_SCRATCH, 1};
}

static inline struct row unplaced_row(void) { return (struct row){0, UNPLACED, 1}; }

static inline struct row times(struct row row, double gain)
{
    row.gain *= gain;
    return row;
}

/** Put `row` where `model` is. It keeps its own gain. */
static inline void move_row(struct row *row, struct row model)
{
    row->offset = model.offset;
    row->space = model.space;
}

/** Place the unplaced among a butterfly's rows, so that it works in place if it can. */
void symfft_place(struct builder *b, int64_t count, struct row in[], struct row out[]);

/* ---- Steps ----------------------------------------------------------------------------------- */

/** Each list of rows is placed, and in one space. Gains are ignored: fold them into `constants`. */
struct butterfly {
    const struct kernel *kernel;
    int radix;
    bool has_roots;
    int in_count, out_count, constant_count;
    const struct row *in, *out;
    const double *constants;
    int32_t stride, carry; /* as in struct step, but in elements */
};

void symfft_emit(struct builder *b, const struct butterfly *butterfly);

/** The number of steps so far. Later butterflies start a new one. */
size_t symfft_mark(struct builder *b);

/** Move the steps from `mark` on back to `earlier`. A pass is written after its children, once they
 *  have placed their rows, but runs before them. */
void symfft_hoist(struct builder *b, size_t earlier, size_t mark);

/** Like nodes share their tables. Take back the steps from `mark` on, which work in place on
 *  scratch rows counted from 0, and keep them as a pattern. */
struct pattern;
const struct pattern *symfft_cut_pattern(struct builder *b, struct memo_key key, size_t mark);

/** Emit a pattern for `blocks` nodes of `length` rows each, the first of which is at `first_row`.
 *  A pattern that has stamps of its own, or temporary rows, serves one node at a time. */
void symfft_stamp(struct builder *b, const struct pattern *pattern, int64_t first_row,
                  int64_t blocks, int64_t length);

#endif
