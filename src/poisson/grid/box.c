#include "poisson/grid/box.h"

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
