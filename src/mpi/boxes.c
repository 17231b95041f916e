#include "mpi/boxes.h"

#include <string.h>

#include "bridge/mpi.h"
#include "common/sizes.h"

enum { PADDING_BYTES = 128 };

struct box symfft_block_box(const symfft_mpi_block *block)
{
    struct box box = {0};
    memcpy(box.start, block->start, sizeof box.start);
    memcpy(box.count, block->count, sizeof box.count);
    return box;
}

symfft_mpi_block symfft_box_block(const struct box *box)
{
    symfft_mpi_block block;
    memcpy(block.start, box->start, sizeof block.start);
    memcpy(block.count, box->count, sizeof block.count);
    return block;
}

struct box symfft_box_bounds(const struct box *box)
{
    if (box->count[0] == 0 || box->count[1] == 0 || box->count[2] == 0)
        return (struct box){0};
    struct box bounds = *box;
    memset(bounds.stride, 0, sizeof bounds.stride);
    return bounds;
}

struct box symfft_box_intersection(const struct box *a, const struct box *b)
{
    struct box both = {0};
    for (int axis = 0; axis < AXES; axis++) {
        const size_t start = greater(a->start[axis], b->start[axis]);
        const size_t end = lesser(box_end(a, axis), box_end(b, axis));
        both.start[axis] = start;
        both.count[axis] = end > start ? end - start : 0;
    }
    return symfft_box_bounds(&both);
}

size_t symfft_box_pack(struct box *box, const struct format *format)
{
    const int *order = format->order;
    const size_t bytes = format_bytes(format);
    size_t plane = box->count[order[0]] * box->count[order[1]];
    /* Planes that are a whole number of pages apart would compete for the same cache sets. */
    if (plane * bytes % PAGE_BYTES == 0)
        plane += PADDING_BYTES / bytes;
    box->stride[order[0]] = 1;
    box->stride[order[1]] = (ptrdiff_t)box->count[order[0]];
    box->stride[order[2]] = (ptrdiff_t)plane;
    return plane * box->count[order[2]] * bytes;
}

ptrdiff_t symfft_box_offset(const struct box *box, const struct box *part)
{
    ptrdiff_t offset = 0;
    for (int axis = 0; axis < AXES; axis++)
        offset += (ptrdiff_t)(part->start[axis] - box->start[axis]) * box->stride[axis];
    return offset;
}

void symfft_box_copy_common(const struct format *format, const struct box *from, const void *in,
                            const struct box *to, void *out, int threads)
{
    struct box common = symfft_box_intersection(from, to);
    if (box_points(&common) == 0 || in == out)
        return;
    const ptrdiff_t parts = format->is_complex ? 2 : 1;
    struct loop loops[1 + AXES] = {{parts, {1, 1}, 1}};
    for (int i = 0; i < AXES; i++) {
        const int axis = format->order[i];
        loops[1 + i] = (struct loop){(ptrdiff_t)common.count[axis],
                                     {parts * from->stride[axis], parts * to->stride[axis]},
                                     1};
    }
    CORE.copy(format->precision, 1 + AXES, loops, 1,
              const_element_at(format->precision, in, parts * symfft_box_offset(from, &common)),
              element_at(format->precision, out, parts * symfft_box_offset(to, &common)),
              LENT.thread_count(threads, box_points(&common)));
}
