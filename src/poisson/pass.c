#include "poisson/pass.h"

#include "poisson/arena.h"
#include "poisson/line.h"

enum {
    PREFETCH_BYTES = 2048,   /* in flight from memory */
    STREAM_BYTES = 32 * 1024 /* a level longer than this is left to the hardware's prefetcher */
};

static size_t carve(struct pass *pass, struct capacity capacity, void *scratch)
{
    const struct sweep *sweep = pass->sweep;
    const size_t n = sweep->chain.n, row = strip_bytes(sweep);
    const bool copies = !sweep->in_place && capacity.factor_rows > 0;
    struct arena arena = {scratch, 0};
    pass->work = arena_take(&arena, symfft_line_work_bytes(&sweep->chain));
    pass->panel.strips = arena_take(&arena, capacity.strips * sizeof(struct strip));
    pass->panel.settled = arena_take(&arena, capacity.strips * row);
    pass->factors = arena_take(&arena, capacity.factor_rows * row);
    pass->copy = arena_take(&arena, copies ? n * row : 0);
    pass->held = arena_take(&arena, capacity.held_lines * sizeof(struct held_line));
    pass->held_values = arena_take(&arena, capacity.held_lines * n * sizeof(double));
    return arena.used;
}

size_t symfft_pass_scratch_bytes(const struct sweep *sweep, struct capacity capacity)
{
    struct pass pass = {.sweep = sweep};
    return carve(&pass, capacity, NULL);
}

static void add_strip(struct pass *pass, const struct survey *survey, size_t rows_used)
{
    const struct sweep *sweep = pass->sweep;
    for (size_t i = 0; i < survey->held_count; i++) {
        const size_t line = survey->first_line + survey->held[i];
        pass->held[pass->held_count++] = (struct held_line){
            bundle_offset(&sweep->bundle, line), bundle_shift(&sweep->bundle, pass->lambda, line)};
    }
    if (survey->factor_rows == 0)
        return;
    struct panel *panel = &pass->panel;
    panel->strips[panel->count] =
        (struct strip){bundle_offset(&sweep->bundle, survey->first_line), survey->width,
                       survey->head, (char *)pass->factors + rows_used * strip_bytes(sweep)};
    sweep->kernels->factor(panel, panel->count++, survey->shifts);
}

size_t symfft_pass_begin(struct pass *pass, const struct sweep *sweep, double lambda, void *data,
                         size_t first, size_t end, struct capacity capacity, void *scratch)
{
    *pass = (struct pass){.sweep = sweep, .lambda = lambda, .data = data};
    pass->panel = (struct panel){.chain = &sweep->chain,
                                 .data = data,
                                 .stride = sweep->bundle.box.stride[sweep->bundle.along]};
    (void)carve(pass, capacity, scratch);

    size_t next = first;
    for (size_t rows_used = 0; next < end && pass->panel.count < capacity.strips; next++) {
        struct survey survey;
        symfft_sweep_survey(sweep, lambda, next, &survey);
        if (rows_used + survey.factor_rows > capacity.factor_rows ||
            pass->held_count + survey.held_count > capacity.held_lines)
            break;
        add_strip(pass, &survey, rows_used);
        rows_used += survey.factor_rows;
    }
    const size_t level_bytes = pass->panel.count * strip_bytes(sweep);
    if (level_bytes > 0 && level_bytes <= STREAM_BYTES)
        pass->panel.lookahead = pieces_of(PREFETCH_BYTES, level_bytes);
    return next;
}

/* Copy levels first..end-1 of the held lines out of the array, or back into it. */
static void exchange_held(const struct pass *pass, size_t first, size_t end, bool back)
{
    const struct bundle *bundle = &pass->sweep->bundle;
    for (size_t i = 0; i < pass->held_count; i++) {
        double *line = pass->held_values + i * pass->sweep->chain.n;
        for (size_t k = first; k < end; k++) {
            const ptrdiff_t at =
                pass->held[i].offset + (ptrdiff_t)k * bundle->box.stride[bundle->along];
            if (back)
                element_set(bundle->precision, pass->data, at, line[k]);
            else
                line[k] = element_get(bundle->precision, pass->data, at);
        }
    }
}

static void solve_held(struct pass *pass)
{
    const struct chain *chain = &pass->sweep->chain;
    for (size_t i = 0; i < pass->held_count; i++) {
        const double shift = pass->held[i].shift;
        const bool indefinite = symfft_sweep_is_indefinite(pass->sweep, pass->lambda, shift);
        pass->removed_mean += symfft_line_solve(chain, shift, indefinite,
                                                pass->held_values + i * chain->n, pass->work);
    }
}

void symfft_pass_eliminate(struct pass *pass, size_t first, size_t end)
{
    exchange_held(pass, first, end, false);
    if (pass->panel.count > 0) /* otherwise the rows may not even fit the precision */
        pass->sweep->kernels->eliminate(&pass->panel, first, end);
    if (end == pass->sweep->chain.n)
        solve_held(pass);
}

void symfft_pass_substitute(const struct pass *pass, size_t first, size_t end)
{
    pass->sweep->kernels->substitute(&pass->panel, first, end);
    exchange_held(pass, first, end, true);
}

/* Sweep a panel's one strip in a contiguous copy. */
static void sweep_copy(struct pass *pass)
{
    const struct sweep *sweep = pass->sweep;
    const struct bundle *bundle = &sweep->bundle;
    struct panel *panel = &pass->panel;
    void *array = element_at(bundle->precision, pass->data, panel->strips->offset);
    const struct box outside = {.count = {panel->strips->width, sweep->chain.n, 1},
                                .stride = {bundle->box.stride[bundle->inner], panel->stride}};
    struct box inside = outside;
    inside.stride[0] = 1;
    inside.stride[1] = panel->stride = (ptrdiff_t)sweep->kernels->strip_lines;
    panel->data = pass->copy;
    panel->strips->offset = 0;

    symfft_box_copy(bundle->precision, &outside, array, pass->copy, inside.stride);
    sweep->kernels->eliminate(panel, 0, sweep->chain.n);
    sweep->kernels->substitute(panel, 0, sweep->chain.n);
    symfft_box_copy(bundle->precision, &inside, pass->copy, array, outside.stride);
}

double symfft_pass_solve(const struct sweep *sweep, double lambda, void *data, size_t first,
                         size_t end, void *scratch)
{
    const size_t n = sweep->chain.n;
    double removed_mean = 0;
    while (first < end) {
        struct pass pass;
        first = symfft_pass_begin(&pass, sweep, lambda, data, first, end, sweep->usual, scratch);
        if (sweep->in_place || pass.panel.count == 0) {
            symfft_pass_eliminate(&pass, 0, n);
            symfft_pass_substitute(&pass, 0, n);
        } else {
            exchange_held(&pass, 0, n, false);
            sweep_copy(&pass);
            solve_held(&pass);
            exchange_held(&pass, 0, n, true);
        }
        removed_mean += pass.removed_mean;
    }
    return removed_mean;
}
