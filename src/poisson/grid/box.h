/* A block of the grid in memory, in either precision. */
#ifndef SYMFFT_POISSON_GRID_BOX_H
#define SYMFFT_POISSON_GRID_BOX_H

#include <float.h>

#include "common/integers.h"
#include "common/sizes.h"
#include "poisson/grid/grid.h"
#include "schedule/copy.h"

/** The points start[a] <= i < start[a] + count[a] of each axis. A pointer that goes with a box
 *  points at its first point. Axes past the grid's rank have start 0 and count 1. */
struct box {
    size_t start[GRID_AXES];
    size_t count[GRID_AXES];
    ptrdiff_t stride[GRID_AXES]; /* in elements */
};

static inline size_t box_points(const struct box *box)
{
    return box->count[0] * box->count[1] * box->count[2];
}

/** A box is so many rows along order[0]. */
static inline size_t box_rows(const struct box *box, const int order[GRID_AXES])
{
    return box->count[order[1]] * box->count[order[2]];
}

static inline ptrdiff_t box_row_offset(const struct box *box, const int order[GRID_AXES],
                                       size_t row)
{
    const size_t run = box->count[order[1]];
    return (ptrdiff_t)(row % run) * box->stride[order[1]] +
           (ptrdiff_t)(row / run) * box->stride[order[2]];
}

static inline double element_epsilon(symfft_precision precision)
{
    return precision == SYMFFT_F32 ? FLT_EPSILON : DBL_EPSILON;
}

static inline void *element_at(symfft_precision precision, void *array, ptrdiff_t index)
{
    return (char *)array + index * (ptrdiff_t)element_size(precision);
}

static inline const void *const_element_at(symfft_precision precision, const void *array,
                                           ptrdiff_t index)
{
    return (const char *)array + index * (ptrdiff_t)element_size(precision);
}

static inline double element_get(symfft_precision precision, const void *array, ptrdiff_t index)
{
    return precision == SYMFFT_F32 ? ((const float *)array)[index] : ((const double *)array)[index];
}

static inline void element_set(symfft_precision precision, void *array, ptrdiff_t index,
                               double value)
{
    if (precision == SYMFFT_F32)
        ((float *)array)[index] = (float)value;
    else
        ((double *)array)[index] = value;
}

/** The axes from innermost to outermost, those of one point last. With `by_index` the strides are
 *  ignored, so that the order of operations cannot depend on the layout. */
void symfft_box_order(const struct box *box, bool by_index, int order[GRID_AXES]);

/** The loops from an array that is laid out as `box` says, to one that is laid out by `to_stride`. */
static inline struct loop *box_loops(const struct box *box, const ptrdiff_t to_stride[GRID_AXES],
                                     struct loop loops[GRID_AXES])
{
    for (int a = 0; a < GRID_AXES; a++)
        loops[a] = (struct loop){(ptrdiff_t)box->count[a], {box->stride[a], to_stride[a]}, 1};
    return loops;
}

static inline void copy_box(symfft_precision precision, const struct box *box, const void *from,
                            void *to, const ptrdiff_t to_stride[GRID_AXES])
{
    struct loop loops[GRID_AXES];
    if (from != to)
        symfft_copy(precision, GRID_AXES, box_loops(box, to_stride, loops), 1, from, to, 1);
}

#endif
