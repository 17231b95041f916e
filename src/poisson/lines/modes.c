#include "poisson/lines/modes.h"

#include "common/arena.h"
#include "exec/execute.h"

struct buffers {
    void *transform, *spectrum;
    double *sigmas;
};

symfft_status symfft_modes_init(struct modes *modes, const struct line_set *set,
                                const struct grid_axis *axis, const struct solver_kernels *kernels,
                                const symfft_options *options)
{
    *modes = (struct modes){.set = *set, .axis = axis, .kernels = kernels};
    symfft_kind kinds[GRID_AXES] = {SYMFFT_BATCH, SYMFFT_BATCH, SYMFFT_BATCH};
    kinds[set->along] = axis->kind;
    return symfft_transforms_init(&modes->transforms, set->precision, &set->box, kinds, true,
                                  options);
}

void symfft_modes_release(struct modes *modes) { symfft_transforms_release(&modes->transforms); }

static size_t carve(const struct modes *modes, void *scratch, struct buffers *buffers)
{
    const size_t pitch = (size_t)modes->transforms.pitch;
    struct arena arena = {scratch, 0};
    buffers->transform = arena_take(&arena, modes->transforms.scratch_bytes);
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

/* Only a line's first mode can have the eigenvalue 0. It is the mean, and is set aside. */
static void divide_modes(const struct modes *modes, size_t first_line, size_t lines,
                         const struct buffers *buffers, double means[])
{
    const symfft_precision precision = modes->set.precision;
    const double *eigenvalues = modes->axis->eigenvalues;
    const ptrdiff_t pitch = modes->transforms.pitch;
    for (size_t i = 0; i < lines; i++) {
        const double value = element_get(precision, buffers->spectrum, (ptrdiff_t)i);
        const double divisor = eigenvalues[0] - buffers->sigmas[i];
        if (divisor == 0 && means)
            means[line_slice(&modes->set, first_line + i)] = value;
        element_set(precision, buffers->spectrum, (ptrdiff_t)i, divisor == 0 ? 0 : value / divisor);
    }
    modes->kernels->divide(element_at(precision, buffers->spectrum, pitch), pitch,
                           modes->axis->n - 1, eigenvalues + 1, lines, buffers->sigmas);
}

struct modes_call {
    const struct modes *modes;
    struct line_data data;
    void *const *scratch;
};

static void solve_block(void *context, int thread, const struct block *block)
{
    const struct modes_call *call = context;
    const struct modes *modes = call->modes;
    const struct line_set *set = &modes->set;
    const int inner = set->inner, outer = set->outer;
    struct buffers buffers;
    struct box box;
    (void)carve(modes, call->scratch[thread], &buffers);
    const symfft_plan *plan = symfft_plan_of_block(&modes->transforms, block, &box);
    const size_t lines = box.count[inner] * box.count[outer];
    const size_t first_line = (box.start[inner] - set->box.start[inner]) +
                              (box.start[outer] - set->box.start[outer]) * set->box.count[inner];
    void *array = element_at(set->precision, call->data.values, block->offset[SIDE_IN]);

    line_sigmas(set, call->data.lambda, first_line, lines, buffers.sigmas);
    symfft_execute(plan, FORWARD, array, buffers.spectrum, buffers.transform);
    divide_modes(modes, first_line, lines, &buffers, call->data.means);
    symfft_execute(plan, BACKWARD, buffers.spectrum, array, buffers.transform);
}

void symfft_modes_solve(const struct modes *modes, struct line_data data, int threads,
                        void *const scratch[])
{
    run_nest(nest_of(&modes->transforms), threads, solve_block,
             &(struct modes_call){modes, data, scratch});
}
