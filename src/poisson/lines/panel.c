#include "poisson/lines/panel.h"

#include <stdlib.h>

#include "common/arena.h"

enum { PREFETCH_BYTES = 2048 }; /* in flight from memory */

static size_t carve(struct sweep_state *state, struct capacity capacity, void *scratch)
{
    const struct sweep *sweep = state->sweep;
    const size_t n = sweep->matrix.n, row = strip_bytes(sweep);
    const bool copies = !sweep->in_place && capacity.factor_rows > 0;
    struct arena arena = {scratch, 0};
    state->work = arena_take(&arena, symfft_delicate_work_bytes(sweep));
    state->panel.strips = arena_take(&arena, capacity.strips * sizeof(struct strip));
    state->panel.settled = arena_take(&arena, capacity.strips * row);
    state->factors = arena_take(&arena, capacity.factor_rows * row);
    state->copy = arena_take(&arena, copies ? n * row : 0);
    state->delicate.pitch = capacity.delicate_lines;
    state->delicate.lines =
        arena_take(&arena, capacity.delicate_lines * sizeof(struct delicate_line));
    state->delicate.values = arena_take(&arena, capacity.delicate_lines * n * sizeof(double));
    return arena.used;
}

size_t symfft_sweep_scratch_bytes(const struct sweep *sweep, struct capacity capacity)
{
    struct sweep_state state = {.sweep = sweep};
    return carve(&state, capacity, NULL);
}

static void add_strip(struct sweep_state *state, const struct strip_needs *needs, size_t rows_used)
{
    const struct sweep *sweep = state->sweep;
    for (size_t i = 0; i < needs->delicate_count; i++) {
        const size_t line = needs->first_line + needs->delicate[i];
        state->delicate.lines[state->delicate.count++] =
            (struct delicate_line){line_offset(&sweep->set, line), line_slice(&sweep->set, line),
                                   line_sigma(&sweep->set, state->data.lambda, line)};
    }
    if (needs->factor_rows == 0)
        return;
    struct panel *panel = &state->panel;
    panel->strips[panel->count] =
        (struct strip){line_offset(&sweep->set, needs->first_line), needs->width, needs->head,
                       (char *)state->factors + rows_used * strip_bytes(sweep)};
    sweep->kernels->factor(panel, panel->count++, needs->sigmas);
}

size_t symfft_sweep_begin(struct sweep_state *state, const struct sweep *sweep,
                          struct line_data data, size_t first, size_t end, struct capacity capacity,
                          void *scratch)
{
    *state = (struct sweep_state){.sweep = sweep, .data = data};
    state->panel = (struct panel){.matrix = &sweep->matrix,
                                  .data = data.values,
                                  .stride = sweep->set.box.stride[sweep->set.along]};
    (void)carve(state, capacity, scratch);

    size_t next = first;
    for (size_t rows_used = 0; next < end && state->panel.count < capacity.strips; next++) {
        struct strip_needs needs;
        symfft_strip_needs(sweep, data.lambda, next, &needs);
        if (rows_used + needs.factor_rows > capacity.factor_rows ||
            state->delicate.count + needs.delicate_count > capacity.delicate_lines)
            break;
        add_strip(state, &needs, rows_used);
        rows_used += needs.factor_rows;
    }
    const size_t level_bytes = state->panel.count * strip_bytes(sweep);
    const size_t pitch_bytes =
        (size_t)labs(state->panel.stride) * element_size(sweep->set.precision);
    /* The hardware follows runs that are longer than a page. */
    if (level_bytes > 0 && level_bytes <= PAGE_BYTES && pitch_bytes > level_bytes)
        state->panel.lookahead = greater(divide_up(PREFETCH_BYTES, level_bytes), SWEPT_LEVELS);
    return next;
}

/* Copy levels first..end-1 of the delicate lines out of the array, or back into it. */
static void exchange_delicate(const struct sweep_state *state, size_t first, size_t end, bool back)
{
    const struct line_set *set = &state->sweep->set;
    const struct delicate_set *delicate = &state->delicate;
    for (size_t k = first; delicate->count > 0 && k < end; k++) {
        void *level = element_at(set->precision, state->data.values,
                                 (ptrdiff_t)k * set->box.stride[set->along]);
        double *copy = delicate->values + k * delicate->pitch;
        for (size_t i = 0; i < delicate->count; i++) {
            if (back)
                element_set(set->precision, level, delicate->lines[i].offset, copy[i]);
            else
                copy[i] = element_get(set->precision, level, delicate->lines[i].offset);
        }
    }
}

static void solve_delicate(const struct sweep_state *state)
{
    symfft_delicate_solve(state->sweep, state->data.lambda, &state->delicate, state->data.means,
                          state->work);
}

void symfft_sweep_eliminate(struct sweep_state *state, size_t first, size_t end)
{
    exchange_delicate(state, first, end, false);
    if (state->panel.count > 0) /* otherwise the rows may not even fit the precision */
        state->sweep->kernels->eliminate(&state->panel, first, end);
    if (end == state->sweep->matrix.n)
        solve_delicate(state);
}

void symfft_sweep_substitute(const struct sweep_state *state, size_t first, size_t end)
{
    state->sweep->kernels->substitute(&state->panel, first, end);
    exchange_delicate(state, first, end, true);
}

/* Sweep a panel's one strip in a contiguous copy. */
static void sweep_copy(struct sweep_state *state)
{
    const struct sweep *sweep = state->sweep;
    const struct line_set *set = &sweep->set;
    struct panel *panel = &state->panel;
    void *array = element_at(set->precision, state->data.values, panel->strips->offset);
    const struct box outside = {.count = {panel->strips->width, sweep->matrix.n, 1},
                                .stride = {set->box.stride[set->inner], panel->stride}};
    struct box inside = outside;
    inside.stride[0] = 1;
    inside.stride[1] = panel->stride = (ptrdiff_t)sweep->kernels->strip_lines;
    panel->data = state->copy;
    panel->strips->offset = 0;

    copy_box(set->precision, &outside, array, state->copy, inside.stride);
    sweep->kernels->eliminate(panel, 0, sweep->matrix.n);
    sweep->kernels->substitute(panel, 0, sweep->matrix.n);
    copy_box(set->precision, &inside, state->copy, array, outside.stride);
}

void symfft_sweep_solve(const struct sweep *sweep, struct line_data data, size_t first, size_t end,
                        void *scratch)
{
    const size_t n = sweep->matrix.n;
    while (first < end) {
        struct sweep_state state;
        first = symfft_sweep_begin(&state, sweep, data, first, end, sweep->usual, scratch);
        if (sweep->in_place || state.panel.count == 0) {
            symfft_sweep_eliminate(&state, 0, n);
            symfft_sweep_substitute(&state, 0, n);
        } else {
            exchange_delicate(&state, 0, n, false);
            sweep_copy(&state);
            solve_delicate(&state);
            exchange_delicate(&state, 0, n, true);
        }
    }
}
