/* The algorithms that take one sequence in each lane, as writers of programs. docs/architecture.md derives the splitting rule.
 *
 * Every function takes its input and output as lists of rows, each list in one space. It places
 * those that are UNPLACED, and reads all of its input before it writes to the caller's array.
 * `factors` are radices, first pass first, that multiply to the period. "Samples" and "slots" are
 * the two sides of a periodic transform, as kernels/kernel.h defines them: FORWARD is its analysis
 * and BACKWARD its synthesis. */
#ifndef SYMFFT_ALGORITHM_BATCH_EMIT_H
#define SYMFFT_ALGORITHM_BATCH_EMIT_H

#include "algorithm/builder.h"
#include "algorithm/kind.h"
#include "common/direction.h"

/* ---- leaf.c: single butterflies -------------------------------------------------------------- */

void symfft_emit_clear(struct builder *b, struct row row);
void symfft_emit_copy(struct builder *b, struct row in, struct row out);

/** FORWARD: right = M left. BACKWARD: left = M^T right. M is n x n, stored by rows. */
void symfft_emit_matrix(struct builder *b, enum direction direction, int n, const double matrix[],
                        struct row left[], struct row right[]);

/** A periodic transform whose length is a radix, or 1. The gains of the samples may differ only
 *  as gain_index() allows. */
void symfft_emit_periodic_leaf(struct builder *b, enum direction direction, int p, int shift,
                               struct row samples[], struct row slots[]);

/** A symmetric transform whose period is a radix, or that has few values. */
void symfft_emit_symmetric_leaf(struct builder *b, struct symmetry node, struct row in[],
                                struct row out[]);

/* ---- rader.c: large primes ------------------------------------------------------------------- */

/** For leaf.c, which has placed the rows. */
void symfft_emit_symmetric_rader(struct builder *b, struct symmetry node, const struct row in[],
                                 const struct row out[]);
void symfft_emit_periodic_rader(struct builder *b, enum direction direction, int p, int shift,
                                struct row samples[], struct row slots[]);

/* ---- complex.c: complex transforms ----------------------------------------------------------- */

/** `in` and `out` have two rows for each value, one for each part. A list is unplaced, or else in the
 *  caller's array, where a value's first row is the place of both its vectors. Unplaced, `out` comes to be
 *  the first 2n rows that this keeps. */
void symfft_emit_complex(struct builder *b, enum direction direction, int64_t n, const int *factors,
                         double gain, struct row in[], struct row out[]);

/** A twiddled butterfly of an odd radix, made of two real ones. FORWARD, it is
 *
 *      parent[l] + i parent[p + l] = sum_s conj(w^s) (children[2s] + i children[2s + 1]) exp(-2 pi i ls / p),
 *
 *  where w is the root of `circle` at `position`. BACKWARD, it is the transpose. */
void symfft_emit_composed(struct builder *b, enum direction direction, int p, struct circle circle,
                          int64_t position, struct row children[], struct row parent[]);

/* ---- hermitian.c: periodic transforms -------------------------------------------------------- */

/** A Hermitian node, and the scratch rows first_row.. in which its passes work. */
struct hermitian {
    int64_t length;
    int shift;
    const int *factors;
    int64_t first_row;
};

/** Visit the passes and the leaves of `blocks` consecutive nodes, in the order in which they run. That
 *  is depth first, but as many siblings as fit in L1 go together. */
typedef void pass_visitor(void *context, struct hermitian first, int64_t nodes);
void symfft_walk_passes(const struct builder *b, enum direction direction, struct hermitian node,
                        int64_t blocks, pass_visitor *visit, void *context);

/** Transform `blocks` consecutive nodes, whose slots are their own rows. `samples` are in the order
 *  of symfft_hermitian_order(), node after node. */
void symfft_emit_hermitian(struct builder *b, enum direction direction, struct hermitian node,
                           int64_t blocks, struct row samples[]);

/** The same for one node with `samples` in natural order, and with `slots` in the caller's array
 *  or unplaced; NULL means the node's own rows.
 *  Only the ends among the slots may have a gain. */
void symfft_emit_periodic(struct builder *b, enum direction direction, struct hermitian node,
                          struct row samples[], struct row slots[]);

/** The same with a complex `spectrum` in the caller's array, unless that is NULL. It has two rows for
 *  each frequency, as paired_butterflies does. `slots` are unplaced, and only give their gains. */
void symfft_emit_half_spectrum(struct builder *b, enum direction direction, struct hermitian node,
                               struct row samples[], struct row slots[],
                               const struct row spectrum[]);

/** Fill `order` with first + step * k, for the samples k in the order that passes leave them. */
void symfft_hermitian_order(int64_t length, const int *factors, int64_t first, int64_t step,
                            int32_t order[]);

/* ---- compact.c: the compact algorithm ------------------------------------------------------ */

/** Both lists are in natural order. Only the ends among `in` may have a gain. */
void symfft_emit_compact(struct builder *b, struct symmetry node, const int *factors,
                         struct row in[], struct row out[]);

/** Fill `order` with the natural indices of the outputs, in the order that passes leave them. */
void symfft_compact_order(struct symmetry node, const int *factors, int32_t order[]);

/* ---- prepost.c: types I-IV around a periodic transform --------------------------------------- */

/** As symfft_emit_compact(), but `factors` multiply to half the period. */
void symfft_emit_prepost(struct builder *b, struct symmetry node, const int *factors,
                         struct row in[], struct row out[]);

#endif
