#include "poisson/grid/box.h"

#include <string.h>

static size_t outwardness(const struct box *box, bool by_index, int axis)
{
    if (box->count[axis] == 1)
        return SIZE_MAX;
    const ptrdiff_t stride = box->stride[axis];
    if (by_index)
        return (size_t)axis;
    if (stride == 0) /* an axis that only repeats is a poor one to make contiguous elsewhere */
        return SIZE_MAX - 1;
    return (size_t)(stride < 0 ? -stride : stride);
}

void symfft_box_order(const struct box *box, bool by_index, int order[GRID_AXES])
{
    for (int axis = 0; axis < GRID_AXES; axis++) {
        const size_t key = outwardness(box, by_index, axis);
        int place = axis;
        for (; place > 0 && outwardness(box, by_index, order[place - 1]) > key; place--)
            order[place] = order[place - 1];
        order[place] = axis;
    }
}

static void copy_row(symfft_precision precision, size_t count, const void *from,
                     ptrdiff_t from_stride, void *to, ptrdiff_t to_stride)
{
    if (from_stride == 1 && to_stride == 1) {
        memcpy(to, from, count * element_size(precision));
    } else if (precision == SYMFFT_F32) {
        for (ptrdiff_t i = 0; i < (ptrdiff_t)count; i++)
            ((float *)to)[i * to_stride] = ((const float *)from)[i * from_stride];
    } else {
        for (ptrdiff_t i = 0; i < (ptrdiff_t)count; i++)
            ((double *)to)[i * to_stride] = ((const double *)from)[i * from_stride];
    }
}

void symfft_box_copy(symfft_precision precision, const struct box *box, const void *from, void *to,
                     const ptrdiff_t to_stride[GRID_AXES])
{
    int order[GRID_AXES];
    symfft_box_order(box, false, order);
    const int x = order[0], y = order[1], z = order[2];
    for (ptrdiff_t k = 0; k < (ptrdiff_t)box->count[z]; k++)
        for (ptrdiff_t j = 0; j < (ptrdiff_t)box->count[y]; j++)
            copy_row(precision, box->count[x],
                     const_element_at(precision, from, j * box->stride[y] + k * box->stride[z]),
                     box->stride[x], element_at(precision, to, j * to_stride[y] + k * to_stride[z]),
                     to_stride[x]);
}
