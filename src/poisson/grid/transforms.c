#include "poisson/grid/transforms.h"

#include "exec/execute.h"
#include "kernels/kernel.h"
#include "plan/part.h"

enum {
    BLOCK_BYTES = 128 * 1024,
    BATCH = 16,     /* sequences that fill whole vectors on every instruction set */
    ROW_BYTES = 512 /* the least worth fetching from one place in memory */
};

/* A block spans the transformed axes, and grows along the others, innermost first, until it is full.
 * `sequences` is the least batch that any of its transforms gets. */
static void choose_extent(struct transforms *transforms, symfft_precision precision,
                          const symfft_kind kinds[GRID_AXES])
{
    const size_t *count = transforms->box.count, element = element_size(precision);
    size_t bytes = element, sequences = 1, longest = 1;
    for (int a = 0; a < GRID_AXES; a++) {
        if (kinds[a] != SYMFFT_BATCH) {
            transforms->extent[a] = count[a];
            bytes *= count[a];
            sequences *= lesser(longest, count[a]);
            longest = greater(count[a], longest);
        }
    }
    for (int place = 0; place < GRID_AXES; place++) {
        const int a = transforms->order[place];
        if (kinds[a] != SYMFFT_BATCH)
            continue;
        const size_t least = place == 0 ? ROW_BYTES / element : divide_up(BATCH, sequences);
        size_t extent = greater(BLOCK_BYTES / bytes, least);
        if (extent > BATCH)
            extent -= extent % BATCH;
        transforms->extent[a] = lesser(extent, count[a]);
        bytes *= transforms->extent[a];
        sequences *= transforms->extent[a];
    }
}

static void pack(struct transforms *transforms, symfft_precision precision,
                 symfft_axis axes[GRID_AXES])
{
    size_t lines = 1;
    for (int place = 0; place < GRID_AXES; place++) {
        const int a = transforms->order[place];
        if (axes[a].kind == SYMFFT_BATCH) {
            axes[a].spectral_stride = (ptrdiff_t)lines;
            lines *= transforms->extent[a];
        }
    }
    transforms->pitch = spread_pitch((int64_t)lines, precision);
    for (int a = 0; a < GRID_AXES; a++)
        if (axes[a].kind != SYMFFT_BATCH)
            axes[a].spectral_stride = transforms->pitch;
}

symfft_status symfft_transforms_init(struct transforms *transforms, symfft_precision precision,
                                     const struct box *box, const symfft_kind kinds[GRID_AXES],
                                     bool packed, const symfft_options *options)
{
    symfft_options serial = options ? *options : (symfft_options){0};
    serial.threads = 1;
    serial.scaling = SYMFFT_SCALE_FORWARD;
    *transforms = (struct transforms){.box = *box};
    symfft_box_order(box, serial.reproducible != 0, transforms->order);
    choose_extent(transforms, precision, kinds);

    symfft_axis axes[GRID_AXES];
    for (int place = 0; place < GRID_AXES; place++) {
        const int a = transforms->order[place];
        axes[a] = (symfft_axis){kinds[a], 0, box->stride[a], 0};
        transforms->loops[place] = (struct loop){(ptrdiff_t)box->count[a],
                                                 {box->stride[a], box->stride[a]},
                                                 (ptrdiff_t)transforms->extent[a]};
    }
    if (packed)
        pack(transforms, precision, axes);

    for (unsigned shape = 0; shape < 1U << GRID_AXES; shape++) {
        for (unsigned a = 0; a < GRID_AXES; a++)
            axes[a].n =
                shape >> a & 1U ? box->count[a] % transforms->extent[a] : transforms->extent[a];
        if (axes[0].n == 0 || axes[1].n == 0 || axes[2].n == 0)
            continue;
        const symfft_status status =
            symfft_plan_part(&transforms->plans[shape], precision, false, GRID_AXES, axes, &serial);
        if (status != SYMFFT_OK)
            return status;
        transforms->scratch_bytes =
            greater(transforms->scratch_bytes, symfft_scratch_bytes(transforms->plans[shape]));
    }
    return SYMFFT_OK;
}

void symfft_transforms_release(struct transforms *transforms)
{
    for (unsigned shape = 0; shape < 1U << GRID_AXES; shape++)
        symfft_plan_destroy(transforms->plans[shape]);
}

const symfft_plan *symfft_plan_of_block(const struct transforms *transforms,
                                        const struct block *block, struct box *box)
{
    unsigned shape = 0;
    *box = transforms->box;
    for (int place = 0; place < GRID_AXES; place++) {
        const int a = transforms->order[place];
        box->start[a] += (size_t)block->start[place];
        box->count[a] = lesser(transforms->extent[a], box->count[a] - (size_t)block->start[place]);
        shape |= (unsigned)(box->count[a] < transforms->extent[a]) << (unsigned)a;
    }
    return transforms->plans[shape];
}
