#include "poisson/lines/modes.h"

#include "exec/execute.h"
#include "poisson/lines/arena.h"

struct buffers {
    void *transform, *spectrum;
    double *sigmas;
};

symfft_status symfft_modes_init(struct modes *modes, const struct line_set *set,
                                const struct grid_axis *axis,
                                const struct tridiagonal_kernels *kernels,
                                const symfft_options *options)
{
    *modes = (struct modes){.set = *set, .axis = axis, .kernels = kernels};
    symfft_kind kinds[GRID_AXES] = {SYMFFT_BATCH, SYMFFT_BATCH, SYMFFT_BATCH};
    kinds[set->along] = axis->kind;
    return symfft_tiling_init(&modes->tiling, set->precision, &set->box, kinds, true, options);
}

void symfft_modes_release(struct modes *modes) { symfft_tiling_release(&modes->tiling); }

static size_t carve(const struct modes *modes, void *scratch, struct buffers *buffers)
{
    const size_t pitch = (size_t)modes->tiling.pitch;
    struct arena arena = {scratch, 0};
    buffers->transform = arena_take(&arena, modes->tiling.scratch_bytes);
    buffers->spectrum =
        arena_take(&arena, modes->axis->n * pitch * element_size(modes->set.precision));
    buffers->sigmas = arena_take(&arena, pitch * sizeof(double));
    return arena.used;
}

size_t symfft_modes_scratch_bytes(const struct modes *modes)
{
    struct buffers buffers;
    return carve(modes, NULL, &buffers);
}

bool symfft_modes_is_singular(const struct modes *modes, double sigma, double tolerance)
{
    /* The eigenvalues fall, until those of an RFFT turn and repeat themselves. */
    const struct grid_axis *axis = modes->axis;
    const size_t distinct = axis->kind == SYMFFT_RFFT ? axis->n / 2 + 1 : axis->n;
    size_t low = 0, high = distinct;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (axis->eigenvalues[middle] - sigma > tolerance)
            low = middle + 1;
        else
            high = middle;
    }
    return low < distinct && axis->eigenvalues[low] - sigma >= -tolerance;
}

/* Only the very first mode can have the eigenvalue 0. It is the mean, and is set aside. */
static double divide_modes(const struct modes *modes, size_t lines, const struct buffers *buffers)
{
    const symfft_precision precision = modes->set.precision;
    const double *eigenvalues = modes->axis->eigenvalues;
    const ptrdiff_t pitch = modes->tiling.pitch;
    const size_t skip = eigenvalues[0] == buffers->sigmas[0] ? 1 : 0;
    double mean = 0;
    if (skip > 0) {
        mean = element_get(precision, buffers->spectrum, 0);
        element_set(precision, buffers->spectrum, 0, 0);
        modes->kernels->divide(element_at(precision, buffers->spectrum, 1), pitch, 1, eigenvalues,
                               lines - 1, buffers->sigmas + 1);
    }
    modes->kernels->divide(element_at(precision, buffers->spectrum, (ptrdiff_t)skip * pitch), pitch,
                           modes->axis->n - skip, eigenvalues + skip, lines, buffers->sigmas);
    return mean;
}

double symfft_modes_solve(const struct modes *modes, double lambda, void *data, size_t first,
                          size_t end, void *scratch)
{
    const struct line_set *set = &modes->set;
    const int inner = set->inner, outer = set->outer;
    struct buffers buffers;
    (void)carve(modes, scratch, &buffers);
    double removed_mean = 0;
    for (size_t index = first; index < end; index++) {
        const struct tiling_tile tile = symfft_tiling_tile(&modes->tiling, index);
        const size_t lines = tile.box.count[inner] * tile.box.count[outer];
        const size_t first_line =
            (tile.box.start[inner] - set->box.start[inner]) +
            (tile.box.start[outer] - set->box.start[outer]) * set->box.count[inner];
        void *array = element_at(set->precision, data, tile.offset);

        line_sigmas(set, lambda, first_line, lines, buffers.sigmas);
        symfft_execute(tile.plan, FORWARD, array, buffers.spectrum, buffers.transform);
        removed_mean += divide_modes(modes, lines, &buffers);
        symfft_execute(tile.plan, BACKWARD, buffers.spectrum, array, buffers.transform);
    }
    return removed_mean;
}
