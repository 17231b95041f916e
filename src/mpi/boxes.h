/* Boxes of the global grid, two at a time, and how the library's own arrays hold them. */
#ifndef SYMFFT_MPI_BOXES_H
#define SYMFFT_MPI_BOXES_H

#include <symfft_mpi.h>

#include "poisson/grid/box.h"

enum { AXES = GRID_AXES };

/** What the elements of an array are, and which axes vary fastest in the library's own arrays. */
struct format {
    symfft_precision precision;
    int order[AXES]; /* from the contiguous axis to the slowest */
    bool is_complex;
};

/** Strides count such values. */
static inline size_t format_bytes(const struct format *format)
{
    return element_size(format->precision) * (format->is_complex ? 2 : 1);
}

static inline size_t box_end(const struct box *box, int axis)
{
    return box->start[axis] + box->count[axis];
}

/** To and from the public type, which has no strides. */
struct box symfft_block_box(const symfft_mpi_block *block);
symfft_mpi_block symfft_box_block(const struct box *box);

/** The box without its strides; all zeros if it is empty. */
struct box symfft_box_bounds(const struct box *box);

/** The bounds of the points that lie in both. */
struct box symfft_box_intersection(const struct box *a, const struct box *b);

/** Give `box` compact strides in the format's order. @return the bytes that it then takes. */
size_t symfft_box_pack(struct box *box, const struct format *format);

/** Where `part` of a box begins, in elements from its first point. */
ptrdiff_t symfft_box_offset(const struct box *box, const struct box *part);

/** Copy the points that two boxes have in common, on at most `threads` threads. */
void symfft_box_copy_common(const struct format *format, const struct box *from, const void *in,
                            const struct box *to, void *out, int threads);

#endif
