#include "poisson/grid/tiling.h"

#include "exec/execute.h"
#include "kernels/kernel.h"
#include "plan/part.h"

enum {
    TILE_BYTES = 128 * 1024,
    BATCH = 16,     /* sequences that fill whole vectors on every instruction set */
    ROW_BYTES = 512 /* the least worth fetching from one place in memory */
};

/* A tile spans the transformed axes, and grows along the others, innermost first, until it is full.
 * `sequences` is the least batch that any of its transforms gets. */
static void choose_extent(struct tiling *tiling, symfft_precision precision,
                          const symfft_kind kinds[GRID_AXES])
{
    const size_t *count = tiling->box.count, element = element_size(precision);
    size_t bytes = element, sequences = 1, longest = 1;
    for (int a = 0; a < GRID_AXES; a++) {
        if (kinds[a] != SYMFFT_BATCH) {
            tiling->extent[a] = count[a];
            bytes *= count[a];
            sequences *= lesser(longest, count[a]);
            longest = greater(count[a], longest);
        }
    }
    tiling->tiles = 1;
    for (int place = 0; place < GRID_AXES; place++) {
        const int a = tiling->order[place];
        if (kinds[a] != SYMFFT_BATCH)
            continue;
        const size_t least = place == 0 ? ROW_BYTES / element : divide_up(BATCH, sequences);
        size_t extent = greater(TILE_BYTES / bytes, least);
        if (extent > BATCH)
            extent -= extent % BATCH;
        tiling->extent[a] = lesser(extent, count[a]);
        tiling->tiles *= divide_up(count[a], tiling->extent[a]);
        bytes *= tiling->extent[a];
        sequences *= tiling->extent[a];
    }
}

static void pack(struct tiling *tiling, symfft_precision precision, symfft_axis axes[GRID_AXES])
{
    size_t lines = 1;
    for (int place = 0; place < GRID_AXES; place++) {
        const int a = tiling->order[place];
        if (axes[a].kind == SYMFFT_BATCH) {
            axes[a].spectral_stride = (ptrdiff_t)lines;
            lines *= tiling->extent[a];
        }
    }
    tiling->pitch = spread_pitch((int64_t)lines, precision);
    for (int a = 0; a < GRID_AXES; a++)
        if (axes[a].kind != SYMFFT_BATCH)
            axes[a].spectral_stride = tiling->pitch;
}

symfft_status symfft_tiling_init(struct tiling *tiling, symfft_precision precision,
                                 const struct box *box, const symfft_kind kinds[GRID_AXES],
                                 bool packed, const symfft_options *options)
{
    symfft_options serial = options ? *options : (symfft_options){0};
    serial.threads = 1;
    serial.scaling = SYMFFT_SCALE_FORWARD;
    *tiling = (struct tiling){.box = *box};
    symfft_box_order(box, serial.reproducible != 0, tiling->order);
    choose_extent(tiling, precision, kinds);

    symfft_axis axes[GRID_AXES];
    for (int a = 0; a < GRID_AXES; a++)
        axes[a] = (symfft_axis){kinds[a], 0, box->stride[a], 0};
    if (packed)
        pack(tiling, precision, axes);

    for (unsigned shape = 0; shape < 1U << GRID_AXES; shape++) {
        for (unsigned a = 0; a < GRID_AXES; a++)
            axes[a].n = shape >> a & 1U ? box->count[a] % tiling->extent[a] : tiling->extent[a];
        if (axes[0].n == 0 || axes[1].n == 0 || axes[2].n == 0)
            continue;
        const symfft_status status =
            symfft_plan_part(&tiling->plans[shape], precision, GRID_AXES, axes, &serial);
        if (status != SYMFFT_OK)
            return status;
        tiling->scratch_bytes =
            greater(tiling->scratch_bytes, symfft_scratch_bytes(tiling->plans[shape]));
    }
    return SYMFFT_OK;
}

void symfft_tiling_release(struct tiling *tiling)
{
    for (unsigned shape = 0; shape < 1U << GRID_AXES; shape++)
        symfft_plan_destroy(tiling->plans[shape]);
}

struct tiling_tile symfft_tiling_tile(const struct tiling *tiling, size_t index)
{
    struct tiling_tile tile = {.box = tiling->box};
    unsigned shape = 0;
    for (int place = 0; place < GRID_AXES; place++) {
        const int a = tiling->order[place];
        const size_t tiles = divide_up(tiling->box.count[a], tiling->extent[a]);
        const size_t first = index % tiles * tiling->extent[a];
        index /= tiles;
        tile.box.start[a] += first;
        tile.box.count[a] = lesser(tiling->extent[a], tiling->box.count[a] - first);
        tile.offset += (ptrdiff_t)first * tiling->box.stride[a];
        if (tile.box.count[a] < tiling->extent[a])
            shape |= 1U << (unsigned)a;
    }
    tile.plan = tiling->plans[shape];
    return tile;
}
